//! Scans a template for what it refers to and for what Vue 2 would refuse. The browser compiles it.

mod assets;
mod decoded;
mod directives;
mod expression;
mod links;
mod mentions;
mod newer_syntax;
pub mod spoiled;
#[cfg(test)]
mod tests;
mod tree;

use std::collections::HashSet;
use std::ops::Range;

pub use self::assets::PDF_DIRECTIVE;
use self::decoded::Decoded;
pub use self::links::{Link, links};
pub use self::mentions::mentions;
use self::tree::Tree;
use super::html::{self, Lexer, Token};
use super::mentions::Mentions;
use super::{ContextRequest, Fault, NewerFeature, Request, Unportable};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Template {
    /// In source order, and never overlapping.
    pub assets: Vec<AssetUse>,
    pub requests: Vec<Request>,
    pub contexts: Vec<ContextRequest>,
    pub gotos: Vec<Goto>,
    /// The first use of each tag name.
    pub tags: Vec<(String, usize)>,
    pub faults: Vec<Fault>,
    pub unportable: Vec<(Unportable, usize)>,
    /// The first use of each.
    pub newer_features: Vec<NewerFeature>,
    /// Those of its expressions, for whoever asks by starting with some. `scan` does not.
    mentions: Option<Mentions>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssetUse {
    /// The URL's text alone, which a percent-encoded URL can replace.
    pub range: Range<usize>,
    /// With entities decoded.
    pub url: String,
    /// Whether this is surely a file reference, and not a string that only looks like one.
    pub required: bool,
    /// Whether it is a picture, a font, a recording or a PDF. Other kinds count only where a file is expected.
    pub is_media: bool,
    /// The element's tag, as written.
    pub tag: String,
    /// The attribute, without its `:`, and the keys of the object literals on the way to the string, with `.`
    /// between. `None` where the string is only a part of what the attribute gets.
    pub prop: Option<String>,
    pub is_bound: bool,
}

/// The literal parts of a `v-goto` value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Goto {
    pub slide: Option<String>,
    pub chapter: Option<String>,
    pub offset: usize,
}

pub fn scan(text: &str) -> Template {
    let mut template = Template::default();
    let mut tree = Tree::default();
    let mut seen = HashSet::new();
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        match token {
            Token::Start { name, start, self_closing } => {
                if seen.insert(name) {
                    template.tags.push((name.to_owned(), start));
                }
                if let Err(fault) = tree.open(name, start, &lexer.attributes) {
                    template.faults.push(fault);
                    return template;
                }
                let earlier_assets = template.assets.len();
                for attribute in &lexer.attributes {
                    let value = Decoded::new(text, attribute.value.clone());
                    match directives::Directive::parse(attribute.name) {
                        None => assets::in_attribute(attribute.name, &value, &mut template.assets),
                        Some(_) if tree.is_verbatim() => {}
                        Some(directive) => directive.scan(&value, attribute.start, &mut template),
                    }
                }
                for asset in &mut template.assets[earlier_assets..] {
                    name.clone_into(&mut asset.tag);
                }
                if self_closing || html::is_void(name) {
                    tree.close(name);
                } else if html::is_raw_text(name)
                    && let Some(content) = lexer.raw_content(name)
                {
                    if name.eq_ignore_ascii_case("textarea") && !tree.is_verbatim() {
                        directives::scan_text(text, content, &mut template);
                    }
                    tree.close(name);
                }
            }
            Token::End { name, .. } => tree.close(name),
            Token::Text(range) if tree.interpolates() => directives::scan_text(text, range, &mut template),
            Token::Text(_) => {}
            Token::Malformed { name, at } => tree.note_malformed(name, at),
        }
    }
    template.faults.extend(tree.finish());
    template.faults.sort_by_key(|fault| fault.offset);
    template.assets.sort_by_key(|asset| asset.range.start);
    template
}
