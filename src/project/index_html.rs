//! The project's `index.html`: its elements, what it loads, and where to add to it.

use std::collections::HashMap;
use std::ops::Range;

use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::settings::layout;
use crate::graph::{Db, paths};

const PLAIN: &str = r#"<!DOCTYPE html><html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"></head><body><div id="app"></div></body></html>"#;

/// Offsets count bytes.
#[derive(Default)]
pub struct Markup {
    /// In the order of their start tags.
    pub elements: Vec<Element>,
    /// Just after the doctype and the `<html>` and `<head>` tags, any of which may be missing.
    pub head_start: usize,
    /// At `</head>`, or else at `<body>`.
    pub head_end: Option<usize>,
    /// At `</body>`.
    pub body_end: Option<usize>,
}

pub struct Element {
    pub name: String,
    /// Names are in lower case, and values decoded.
    pub attributes: Vec<(String, String)>,
    pub start_tag: Range<usize>,
    /// Just after its end tag, if it has one.
    pub end: Option<usize>,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(it, _)| it == name).map(|(_, value)| value.as_str())
    }

    /// Whether it has this attribute with this value, in any case.
    pub fn has(&self, name: &str, value: &str) -> bool {
        self.attribute(name).is_some_and(|stated| stated.eq_ignore_ascii_case(value))
    }

    /// From its start tag through its end tag.
    pub fn range(&self) -> Range<usize> {
        self.start_tag.start..self.end.unwrap_or(self.start_tag.end)
    }

    pub fn states_charset(&self) -> bool {
        self.name == "meta" && (self.attribute("charset").is_some() || self.has("http-equiv", "content-type"))
    }

    /// The project path that its `src` or `href` names, as seen from `folder`.
    pub fn target(&self, folder: &str) -> Option<String> {
        project_path(folder, self.attribute("src").or(self.attribute("href"))?)
    }
}

/// The file that a browser asks for on meeting this URL in a file of `folder`.
pub fn project_path(folder: &str, url: &str) -> Option<String> {
    let url = url.split(['?', '#']).next()?;
    let is_local = !url.is_empty() && !url.starts_with("//") && !url.contains(':');
    is_local.then(|| paths::join(folder, &percent_encoding::percent_decode_str(url).decode_utf8_lossy()))
}

/// The project's own, or a plain page.
pub fn source(db: &dyn Db) -> &str {
    layout(db).index_html.text(db).map_or(PLAIN, |text| text)
}

/// The two scripts of `wiz dev`, as the official CLI names them: the project, and what runs it.
pub const DEV_SCRIPTS: [&str; 2] = ["build/dev/app.js", "build/dev/index.js"];

/// The folder whose `DEV_SCRIPTS` the page loads. A component's demo loads a build of its own, or the one at the root.
pub fn dev_build_folder(db: &dyn Db) -> Option<&str> {
    let own = layout(db).index_html.folder(db);
    let loaded: Vec<_> = elements(source(db)).iter().filter_map(|element| element.target(own)).collect();
    [own, ""]
        .into_iter()
        .find(|folder| DEV_SCRIPTS.iter().all(|path| loaded.contains(&paths::join(folder, path))))
}

/// From the page that runs a build of `wiz dev`.
#[salsa::tracked(returns(copy))]
pub fn way_to_root(db: &dyn Db) -> &'static str {
    let is_in_folder = !layout(db).index_html.folder(db).is_empty();
    if is_in_folder && dev_build_folder(db).is_some() { "../" } else { "./" }
}

pub fn read(html: &str) -> Markup {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut markup = Markup::default();
    let mut in_prologue = true;
    // By name, the indexes of the elements that wait for their end tags.
    let mut unclosed: HashMap<String, Vec<usize>> = HashMap::new();
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        match token {
            Token::Doctype(doctype) if in_prologue => markup.head_start = doctype.span.end,
            Token::StartTag(tag) => {
                let name = text(&tag.name);
                in_prologue &= name == "html" || name == "head";
                if in_prologue {
                    markup.head_start = tag.span.end;
                }
                if name == "body" {
                    markup.head_end.get_or_insert(tag.span.start);
                }
                unclosed.entry(name.clone()).or_default().push(markup.elements.len());
                markup.elements.push(Element {
                    name,
                    attributes: tag
                        .attributes
                        .iter()
                        .map(|(name, value)| (text(name), text(value)))
                        .collect(),
                    start_tag: tag.span.start..tag.span.end,
                    end: None,
                });
            }
            Token::EndTag(tag) => {
                let name = text(&tag.name);
                match name.as_str() {
                    "head" => markup.head_end = Some(tag.span.start),
                    "body" => markup.body_end = Some(tag.span.start),
                    _ => {}
                }
                if let Some(index) = unclosed.get_mut(&name).and_then(Vec::pop) {
                    markup.elements[index].end = Some(tag.span.end);
                }
            }
            _ => {}
        }
    }
    markup
}

pub fn elements(html: &str) -> Vec<Element> {
    read(html).elements
}

/// Puts `scripts` ahead of a page's own, and changes nothing else.
pub fn prepend(html: &str, scripts: &str) -> String {
    let (before, after) = html.split_at(read(html).head_start);
    [before, scripts, after].concat()
}

/// Puts `scripts` ahead of the project's own, so that a host's globals exist for those, and takes out the
/// official CLI's bundles.
pub fn inject(html: &str, scripts: &str) -> String {
    let Markup { elements, head_start, .. } = read(html);
    let mut page = html[..head_start].to_owned();
    // An empty icon spares the browser a request that could only fail.
    if !elements.iter().any(|element| element.attribute("rel").is_some_and(|rel| rel.contains("icon"))) {
        page += r#"<link rel="icon" href="data:,">"#;
    }
    page += scripts;
    let mut copied = head_start;
    for bundle in elements.iter().filter(|element| is_official_bundle(element)) {
        page += &html[copied..bundle.range().start];
        copied = bundle.range().end;
    }
    page += &html[copied..];
    if !elements.iter().any(|element| element.attribute("id") == Some("app")) {
        page += r#"<div id="app"></div>"#;
    }
    page
}

fn is_official_bundle(element: &Element) -> bool {
    let src = element.attribute("src").unwrap_or_default();
    element.name == "script" && src.trim_start_matches(['.', '/']).starts_with("build/dev/")
}

#[cfg(test)]
mod tests {
    use super::inject;

    #[test]
    fn scripts_go_first_and_bundles_go() {
        let html = r#"<!DOCTYPE html><!-- <head> --><html><head><link rel=icon><script>"<body>"</script></head><div id=app></div><script src="./build/dev/app.js"></script>."#;
        let expected = r#"<!DOCTYPE html><!-- <head> --><html><head>[wiz]<link rel=icon><script>"<body>"</script></head><div id=app></div>."#;
        assert_eq!(inject(html, "[wiz]"), expected);
    }

    #[test]
    fn a_fragment_gets_scripts_and_a_mount() {
        assert_eq!(inject("<link rel=icon>", "[wiz]"), r#"[wiz]<link rel=icon><div id="app"></div>"#);
    }
}
