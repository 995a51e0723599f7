//! The files of the project that code asks for by a path which the compiler has left as it is.

use std::collections::BTreeSet;

use super::kind::Kind;
use crate::compile::lang::mentions::Mentions;
use crate::compile::{Language, asset_url};
use crate::export::output;
use crate::graph::{self, Db, File, Purpose, file, paths};
use crate::render::decode_entities;

const MAX_PATH_LENGTH: usize = 260;
/// Ends a walk through folders that link to each other.
const MAX_DEPTH: usize = 16;

/// Where a path ends in a string of markup or CSS.
const DELIMITERS: [char; 8] = ['"', '\'', '`', '(', ')', '\n', '?', '#'];
/// Where one ends in a `srcset`, and in an attribute without quotes.
const WORD_ENDS: [char; 8] = ['"', '\'', ' ', '\t', '\n', ',', '=', '>'];

/// Project paths.
#[derive(Default)]
pub struct Named {
    pub files: BTreeSet<String>,
    /// Those written with a leading slash, which only the root of a host can answer.
    pub from_root: BTreeSet<String>,
    /// Scripts and style sheets, which code may load with a tag of its own.
    pub code: BTreeSet<String>,
}

/// The files that the strings name from `folder`, whole or by the start of their paths. The URLs of `linked` do not count.
pub fn named_by(db: &dyn Db, mentions: &Mentions, folder: &str, linked: &[String]) -> Named {
    let linked: BTreeSet<_> = linked.iter().map(|path| asset_url(db, path)).collect();
    let mut named = Named::default();
    for text in mentions.texts() {
        let is_whole = mentions.strings.contains(text);
        let decoded = decode_entities(text);
        for url in possible_urls(&decoded).into_iter().filter(|url| !linked.contains(*url)) {
            if is_whole && url.ends_with('/') && url.trim_matches(['.', '/']).contains('/') {
                // A folder's path is kept in a variable, for names to be added to.
                named.files.extend(starting_with(db, folder, url, "", ""));
                continue;
            }
            let is_code = has_folder(url) && matches!(paths::extension(url).as_str(), "js" | "mjs" | "css");
            if !is_code && !is_content(url) {
                continue;
            }
            let Some(path) = project_path(folder, url).filter(|path| is_served(db, path)) else { continue };
            if url.starts_with('/') {
                if is_whole && !is_code {
                    named.from_root.insert(path);
                }
            } else if is_code {
                named.code.insert(path);
            } else {
                named.files.insert(path);
            }
        }
    }
    for parts in &mentions.sums {
        let beginning =
            |part: &String| part.split(DELIMITERS).next().unwrap_or_default().trim_end().to_owned();
        for (index, pair) in parts.windows(2).enumerate() {
            let start = pair[0].rsplit(DELIMITERS).next().unwrap_or_default().trim_start();
            if start.contains('/') {
                let mut extensions = parts[index + 1..].iter().map(|part| paths::extension(&beginning(part)));
                let extension = extensions.find(|extension| !extension.is_empty()).unwrap_or_default();
                named.files.extend(starting_with(db, folder, start, &beginning(&pair[1]), &extension));
            }
        }
    }
    named
}

/// A file's name may hold what elsewhere ends a path, as in `SmPC (2024).pdf`, so the text is cut in each way.
fn possible_urls(text: &str) -> BTreeSet<&str> {
    let mut urls: BTreeSet<_> = text.split(DELIMITERS).map(str::trim).collect();
    let words = text.split(WORD_ENDS).filter(|word| word.contains('/') || Kind::is_media(word));
    for piece in text.split('"').chain(text.split('\'')).chain(words) {
        urls.insert(piece.split(['?', '#']).next().unwrap_or_default().trim());
    }
    urls
}

/// Without a folder, most names are a program's own words: packages speak of `package.json`, and mean their own.
fn is_content(url: &str) -> bool {
    let extension = paths::extension(url);
    if has_folder(url) {
        Kind::is_content(url) || (!extension.is_empty() && Language::of(url) == Language::Asset)
    } else {
        Kind::is_content(url) && extension != "json"
    }
}

fn has_folder(url: &str) -> bool {
    url.trim_start_matches("./").contains('/')
}

fn is_served(db: &dyn Db, path: &str) -> bool {
    db.files().gate().vet(path, Purpose::Serve).is_ok() && file(db, path).is_file(db)
}

fn project_path(folder: &str, url: &str) -> Option<String> {
    if url.len() > MAX_PATH_LENGTH || url.starts_with("//") {
        return None;
    }
    paths::from_url(&paths::join(folder, url)).filter(|path| !path.is_empty())
}

/// The media and documents whose paths begin with `start`, and have `later` somewhere after it. Pages and JSON may be
/// the project's source, so they count only as the `extension` that the path is written with.
fn starting_with(db: &dyn Db, folder: &str, start: &str, later: &str, extension: &str) -> Vec<String> {
    let Some(path) = project_path(folder, start).filter(|_| !start.starts_with('/')) else {
        return Vec::new();
    };
    let is_wanted = |name: &str| {
        let is_stated = !extension.is_empty() && paths::extension(name) == extension;
        match Language::of(name) {
            Language::Asset => is_stated || Kind::is_content(name),
            Language::Markup | Language::Json => is_stated,
            _ => false,
        }
    };
    let mut found =
        files_below(db, if start.ends_with('/') { &path } else { paths::parent(&path) }, is_wanted);
    found.retain(|candidate| candidate.strip_prefix(&path).is_some_and(|rest| rest.contains(later)));
    found
}

/// Pictures, fonts, videos, sounds and PDFs.
pub fn media_below(db: &dyn Db, folder: &str) -> Vec<String> {
    files_below(db, folder, Kind::is_media)
}

/// Packages and earlier exports are not looked into. A file is found under each path that links give it.
fn files_below(db: &dyn Db, folder: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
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
                _ if is_wanted(name) && is_served(db, &child) => found.push(child),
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
