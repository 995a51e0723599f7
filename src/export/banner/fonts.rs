//! Which `@font-face` rules a banner keeps, and their files as WOFF2.

use std::collections::BTreeSet;
use std::ops::Range;

use cssparser::Token;
use serde_json::Value;
use ttf2woff2::BrotliQuality;

use super::css;
use super::optimize::Optimize;
use crate::compile::lang::css::tokens::{self, Node};
use crate::graph::{Code, Diagnostic, paths};
use crate::project::json;

/// The formats that can become WOFF2, best source first.
pub const FORMATS: [&str; 4] = ["woff2", "ttf", "otf", "woff"];

struct Face {
    range: Range<usize>,
    /// In lower case.
    family: String,
    /// The rule with one WOFF2 file for a source, if it names a file that can be one.
    single_source: Option<String>,
}

#[derive(Default)]
pub struct Trimmed {
    /// The files of fonts that come from elsewhere.
    pub external_files: BTreeSet<String>,
    pub warnings: Vec<Diagnostic>,
}

/// `external` is `fonts.external` of the settings. `strings` are the code's, where a family may be named or loaded too.
pub fn trim(sheets: &mut [String], strings: &str, external: &Value, optimize: Optimize) -> Trimmed {
    let names =
        json::items(external).iter().filter_map(|font| json::text(font).or(json::text(&font["name"])));
    let external: Vec<_> = names.collect();
    let without_faces = sheets.iter().map(|css| rewrite(css, |_| Some(String::new())));
    let uses = without_faces.fold(strings.to_owned(), |text, css| text + &css).to_lowercase();

    let mut trimmed = Trimmed::default();
    let mut dropped = BTreeSet::new();
    for sheet in sheets {
        *sheet = rewrite(sheet, |face| {
            let files = css::linked(&sheet[face.range.clone()]);
            if !files.is_empty() && external.iter().any(|name| name.to_lowercase() == face.family) {
                trimmed.external_files.extend(files);
                dropped.insert(face.family.clone());
                Some(String::new())
            } else if optimize.remove_unused && !uses.contains(&face.family) {
                Some(String::new())
            } else {
                face.single_source.clone().filter(|_| optimize.fonts)
            }
        });
    }
    let is_loaded = |family: &str| {
        ["+", "%20"].iter().any(|space| uses.contains(&format!("={}", family.replace(' ', space))))
    };
    for family in dropped.iter().filter(|family| uses.contains(*family) && !is_loaded(family)) {
        let message = format!(
            "The font \"{family}\" is in fonts.external, so its files are left out, but no style imports it from \
             Google Fonts. Add the @import, or take it off the list."
        );
        trimmed.warnings.push(Diagnostic::new(Code::ExternalFont, message));
    }
    trimmed
}

/// The CSS with each `@font-face` for which `replace` has a text replaced by that.
fn rewrite(css: &str, mut replace: impl FnMut(&Face) -> Option<String>) -> String {
    let nodes = tokens::parse(css).unwrap_or_default();
    let mut result = String::new();
    let mut copied = 0;
    for face in tokens::statements(&nodes).filter_map(|rule| face(&rule, css)) {
        if let Some(text) = replace(&face) {
            result.extend([&css[copied..face.range.start], &text]);
            copied = face.range.end;
        }
    }
    result + &css[copied..]
}

fn face(rule: &tokens::Statement, css: &str) -> Option<Face> {
    let block =
        rule.block.filter(|_| rule.at_rule().is_some_and(|name| name.eq_ignore_ascii_case("font-face")))?;
    let (mut family, mut sources, mut others) = (None, Vec::<&Node>::new(), String::new());
    for declaration in tokens::statements(block) {
        let Some(([name], value)) = declaration.declaration() else { continue };
        match name.ident()?.to_ascii_lowercase().as_str() {
            "src" => {
                sources.extend(value.iter().filter(|node| node.token != Token::Comma));
                continue;
            }
            "font-family" => {
                let words: Vec<_> = value.iter().filter_map(|node| node.string().or(node.ident())).collect();
                family = Some(words.join(" ").to_lowercase());
            }
            _ => {}
        }
        others.extend([&css[tokens::span(declaration.head)], ";"]);
    }
    let files: Vec<_> = css::file_urls(block).into_iter().map(|url| url.path).collect();
    let best = FORMATS.iter().find_map(|format| files.iter().find(|path| paths::extension(path) == *format));
    let installed = sources
        .iter()
        .filter(|node| node.is_function("local"))
        .flat_map(|node| [&css[node.range.clone()], ","]);
    let installed: String = installed.collect();
    let single_source = best.map(|path| {
        let url = paths::to_url(path);
        format!("@font-face{{{others}src:{installed}url(\"{url}\") format(\"woff2\")}}")
    });
    Some(Face { range: rule.range.clone(), family: family?, single_source })
}

/// Goes by the bytes, since fonts are often misnamed.
pub fn to_woff2(font: &[u8]) -> Result<Vec<u8>, String> {
    let encode =
        |plain: &[u8]| ttf2woff2::encode(plain, BrotliQuality::default()).map_err(|error| error.to_string());
    match font.first_chunk() {
        Some(b"wOF2") => Ok(font.to_vec()),
        Some(b"wOFF") => encode(&wuff::decompress_woff1(font).map_err(|_| "It is not a valid WOFF file")?),
        _ => encode(font),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn trimmed(optimize: Optimize) -> (String, Trimmed) {
        let face = |family: &str, name: &str| {
            format!(
                "@font-face{{font-family:{family};src:url({name}.eot);\
                 src:local(X),url({name}.woff) format('woff'),url({name}.ttf?v=2);font-weight:700}}"
            )
        };
        let faces = [face("Used Sans", "used"), face("'Idle'", "idle"), face("\"Far Away\"", "far")];
        let mut sheets = [faces.concat(), "p{font:12px used sans,Far Away}".to_owned()];
        let trimmed = trim(&mut sheets, "", &json!([{ "name": "Far Away" }]), optimize);
        (sheets[0].clone(), trimmed)
    }

    #[test]
    fn a_face_in_use_keeps_one_file() {
        let (css, trimmed) = trimmed(Optimize::all(true));
        let expected = r#"@font-face{font-family:Used Sans;font-weight:700;src:local(X),url("used.ttf") format("woff2")}"#;
        assert_eq!(css, expected);
        assert_eq!(trimmed.external_files.len(), 3);
        assert!(trimmed.warnings[0].message.contains("far away"));
    }

    #[test]
    fn without_optimizing_only_external_faces_go() {
        let mut files = css::linked(&trimmed(Optimize::all(false)).0);
        files.sort();
        assert_eq!(files, ["idle.eot", "idle.ttf", "idle.woff", "used.eot", "used.ttf", "used.woff"]);
    }
}
