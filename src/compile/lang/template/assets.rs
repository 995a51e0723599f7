//! Finds the paths of media files in attribute values and string literals.

use super::AssetUse;
use super::decoded::Decoded;
use crate::compile::lang::url;

const MEDIA_EXTENSIONS: &[&str] = &[
    "png", "jpg", "jpeg", "svg", "gif", "webp", "avif", "apng", "bmp", "ico", "jfif", "tif", "tiff", "pdf",
    "mp4", "m4v", "mov", "webm", "ogv", "ogg", "mp3", "m4a", "wav", "aac", "flac", "vtt", "woff", "woff2",
    "ttf", "otf", "eot",
];

/// eWizard's builder has no loader for those after `html`, which a warning then says.
const DOCUMENT_EXTENSIONS: &[&str] = &[
    "xlsx", "ics", "ppt", "csv", "glb", "gltf", "unityweb", "html", "htm", "doc", "docx", "xls", "pptx",
    "txt", "zip",
];

/// Its value is a path, whatever gesture follows it.
pub const PDF_DIRECTIVE: &str = "v-open.pdf";

/// Attributes whose value is shown or compared, even when it reads like a file name.
const TEXT_ATTRIBUTES: [&str; 8] =
    ["alt", "title", "download", "placeholder", "aria-label", "id", "class", "key"];

pub fn holds_text(attribute: &str) -> bool {
    TEXT_ATTRIBUTES.contains(&attribute)
}

pub fn in_attribute(name: &str, value: &Decoded, found: &mut Vec<AssetUse>) {
    if !holds_text(name) {
        in_string(name, &Holder { prop: Some(name), is_bound: false }, &value.text, value, found);
    }
}

/// As in [`AssetUse`].
pub struct Holder<'a> {
    pub prop: Option<&'a str>,
    pub is_bound: bool,
}

/// `string` is a slice of `value`; `attribute` is the one that receives it as it is, or empty.
pub fn in_string(attribute: &str, holder: &Holder, string: &str, value: &Decoded, found: &mut Vec<AssetUse>) {
    if !string.contains('.') {
        return;
    }
    let is_css = string.contains("url(");
    let prop = holder.prop.filter(|_| !is_css);
    let mut offer = |path: &str, is_reference: bool| {
        let path = path.trim();
        let is_media = is_path_to(MEDIA_EXTENSIONS, path);
        if is_media || (prop.is_some() && is_path_to(DOCUMENT_EXTENSIONS, path)) {
            let is_marked = ["./", "../", "~", "@/", "^/"].iter().any(|start| path.starts_with(start));
            found.push(AssetUse {
                range: value.source_range(path),
                url: path.to_owned(),
                required: is_reference || is_marked,
                is_media,
                tag: String::new(),
                prop: prop.map(str::to_owned),
                is_bound: holder.is_bound,
            });
        }
    };
    if is_css {
        string.split("url(").skip(1).filter_map(url_argument).for_each(|path| offer(path, true));
    } else if attribute == "srcset" {
        let candidates = string.split(',').filter_map(|candidate| candidate.split_whitespace().next());
        candidates.for_each(|path| offer(path, true));
    } else {
        offer(string, matches!(attribute, "src" | "poster"));
    }
}

fn url_argument(after_parenthesis: &str) -> Option<&str> {
    let rest = after_parenthesis.trim_start();
    let rest = rest.strip_prefix('\\').unwrap_or(rest);
    match rest.chars().next()? {
        quote @ ('"' | '\'') => rest[1..].split_once(quote).map(|(path, _)| path.trim_end_matches('\\')),
        _ => rest.split_once(')').map(|(path, _)| path),
    }
}

fn is_path_to(extensions: &[&str], text: &str) -> bool {
    let is_wanted = |path: &str| {
        path.rsplit_once('.').is_some_and(|(stem, extension)| {
            !stem.is_empty() && extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
        })
    };
    // A `#` starts a fragment, or is part of the file's name.
    (is_wanted(text) || text.split(['?', '#']).next().is_some_and(is_wanted))
        && url::is_relative(text)
        && !text.contains(['<', '>', '"', '\n'])
}
