//! The files of the project that code asks for by a path which the compiler has left as it is.

use std::collections::BTreeSet;

use super::kind::Kind;
use crate::compile::asset_url;
use crate::compile::lang::mentions::Mentions;
use crate::export::output;
use crate::graph::{self, Db, File, file, paths};

const MAX_PATH_LENGTH: usize = 260;
/// Ends a walk through folders that link to each other.
const MAX_DEPTH: usize = 16;

/// Where a path ends in a string of markup or CSS.
const DELIMITERS: [char; 8] = ['"', '\'', '`', '(', ')', '\n', '?', '#'];

/// Project paths.
#[derive(Default)]
pub struct Named {
    pub files: BTreeSet<String>,
    /// Those written with a leading slash, which only the root of a host can answer.
    pub from_root: BTreeSet<String>,
}

/// The files that the strings name from `folder`, whole or by the start of their paths. The URLs of `linked` do not count.
pub fn named_by(db: &dyn Db, mentions: &Mentions, folder: &str, linked: &[String]) -> Named {
    let linked: BTreeSet<_> = linked.iter().map(|path| asset_url(db, path)).collect();
    let mut named = Named::default();
    for text in mentions.texts() {
        let is_whole = mentions.strings.contains(text);
        for piece in text.split(DELIMITERS).map(str::trim).filter(|piece| !linked.contains(*piece)) {
            // Packages speak of `package.json`, and mean their own.
            let is_bare_data =
                paths::extension(piece) == "json" && !piece.trim_start_matches("./").contains('/');
            if Kind::is_content(piece) && !is_bare_data {
                let Some(path) = project_path(folder, piece).filter(|path| file(db, path).is_file(db)) else {
                    continue;
                };
                if !piece.starts_with('/') {
                    named.files.insert(path);
                } else if is_whole {
                    named.from_root.insert(path);
                }
            } else if is_whole && piece.ends_with('/') && piece.trim_matches(['.', '/']).contains('/') {
                // A folder's path is kept in a variable, for names to be added to.
                named.files.extend(starting_with(db, folder, piece, ""));
            }
        }
    }
    for pair in mentions.sums.iter().flat_map(|parts| parts.windows(2)) {
        let start = pair[0].rsplit(DELIMITERS).next().unwrap_or_default().trim_start();
        let later = pair[1].split(DELIMITERS).next().unwrap_or_default().trim_end();
        if start.contains('/') {
            named.files.extend(starting_with(db, folder, start, later));
        }
    }
    named
}

fn project_path(folder: &str, url: &str) -> Option<String> {
    if url.len() > MAX_PATH_LENGTH || url.starts_with("//") {
        return None;
    }
    paths::from_url(&paths::join(folder, url)).filter(|path| !path.is_empty())
}

/// The media whose paths begin with `start`, and have `later` somewhere after it.
fn starting_with(db: &dyn Db, folder: &str, start: &str, later: &str) -> Vec<String> {
    let Some(path) = project_path(folder, start).filter(|_| !start.starts_with('/')) else {
        return Vec::new();
    };
    let mut found = media_below(db, if start.ends_with('/') { &path } else { paths::parent(&path) });
    found.retain(|candidate| candidate.strip_prefix(&path).is_some_and(|rest| rest.contains(later)));
    found
}

/// Pictures, fonts, videos, sounds and PDFs. Packages and earlier exports are not looked into.
pub fn media_below(db: &dyn Db, folder: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut pending: Vec<(File, usize)> = vec![(file(db, folder), 0)];
    while let Some((folder, depth)) = pending.pop() {
        let path = folder.path(db);
        let is_output = || path == "build" || output::is_export(&db.files().gate().nominal(path));
        if (depth > 0 && (paths::name(path) == "node_modules" || is_output())) || depth > MAX_DEPTH {
            continue;
        }
        for (name, kind) in folder.children(db) {
            let child = paths::join(path, name);
            match kind {
                graph::Kind::Folder => pending.push((file(db, &child), depth + 1)),
                _ if Kind::is_media(name) => found.push(child),
                _ => {}
            }
        }
    }
    found
}

/// Where a file is in an export: at the path that its URL spells.
pub fn place(path: &str) -> String {
    percent_encoding::percent_decode_str(&paths::to_url(path)).decode_utf8_lossy().into_owned()
}
