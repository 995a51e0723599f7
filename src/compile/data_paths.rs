//! Paths in JSON and in texts, which become URLs as they do in eWizard's build.

use serde_json::Value;

use super::assets::missing_asset;
use super::lang::template::PDF_DIRECTIVE;
use super::lang::url::is_relative;
use super::resolve::resolve_url_like;
use super::unit::Draft;
use crate::graph::{Db, File, file, paths};
use crate::project::layout;

const EXTENSIONS: [&str; 17] = [
    "png", "jpg", "jpeg", "gif", "svg", "webp", "mp3", "mp4", "pdf", "glb", "doc", "docx", "ttf", "eot",
    "otf", "woff", "woff2",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    /// Any string that names an existing file counts, and so do the links in texts.
    JsonFile,
    /// Only the links in texts count.
    MessageBlock,
}

/// Rewrites the strings of `value`, which was read from `source`. Notes an error for each link to no file.
pub fn link_paths(db: &dyn Db, source: File, holder: Holder, value: &mut Value, draft: &mut Draft) {
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match value {
            Value::Object(group) => pending.extend(group.values_mut()),
            Value::Array(list) => pending.extend(list),
            Value::String(text) if text.contains(PDF_DIRECTIVE) => *text = link_pdfs(db, source, text, draft),
            Value::String(text) if holder == Holder::JsonFile => {
                if let Some(found) = named_file(db, source, text) {
                    *text = draft.asset_url(db, found.path(db));
                }
            }
            _ => {}
        }
    }
}

fn named_file(db: &dyn Db, source: File, text: &str) -> Option<File> {
    let extension = text.rsplit_once('.')?.1;
    if !EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension)) || !is_relative(text) {
        return None;
    }
    if text.starts_with('^') {
        return Some(file(db, &layout(db).lineage.locate(db, text))).filter(|found| found.is_file(db));
    }
    let candidates = [source.folder(db), &layout(db).base].map(|folder| paths::join(folder, text));
    candidates.iter().map(|path| file(db, path)).find(|found| found.is_file(db)).map(|found| found.real(db))
}

fn link_pdfs(db: &dyn Db, source: File, text: &str, draft: &mut Draft) -> String {
    let mut linked = String::new();
    let mut copied = 0;
    for (at, _) in text.match_indices(PDF_DIRECTIVE) {
        let Some(path) = value_after(&text[at..]).filter(|path| at >= copied && is_relative(path)) else {
            continue;
        };
        let (name, suffix) = path.split_at(path.find('#').unwrap_or(path.len()));
        let importer = if name.starts_with('.') { source } else { layout(db).index_html };
        let Some(found) = resolve_url_like(db, importer, name).file() else {
            let error = missing_asset(path).in_file(source.path(db));
            let source_text = source.text(db).map_or("", |text| text);
            draft.diagnostics.push(error.at_offset(source_text, source_text.find(name).unwrap_or(0)));
            continue;
        };
        let start = path.as_ptr().addr() - text.as_ptr().addr();
        linked.extend([&text[copied..start], &draft.asset_url(db, found.path(db)), suffix]);
        copied = start + path.len();
    }
    linked + &text[copied..]
}

/// The path in `v-open.pdf="path"`, or in `v-open.pdf="'path'"` as a template would have it.
fn value_after(attribute: &str) -> Option<&str> {
    let (name, rest) = attribute.split_once('=')?;
    let quote =
        rest.chars().next().filter(|quote| matches!(quote, '"' | '\'') && !name.contains([' ', '>']))?;
    let (value, _) = rest[1..].split_once(quote)?;
    let path = value.trim_matches(['"', '\'', ' ']);
    // Anything else is an expression, or a placeholder of the text.
    (path.to_lowercase().contains(".pdf") && !path.contains(['{', '"', '\''])).then_some(path)
}
