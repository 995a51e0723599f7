//! Rewrites a style sheet token by token. Whatever is not understood passes through, on its own line.

mod colors;
mod prefixes;
mod scope;
#[cfg(test)]
mod tests;
pub mod tokens;

use cssparser::Token;

use self::tokens::{Node, Statement};
use super::{Fault, url};
use crate::compile::lang::edits::Edits;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Css {
    /// Empty when there are faults.
    pub text: String,
    /// The local `@import` rules, which are no longer in the text.
    pub imports: Vec<CssImport>,
    /// The entries of `:export` blocks, which are no longer in the text.
    pub exports: Vec<(String, String)>,
    /// The name and offset of each `:deep()`, `:global()` and `:slotted()` in a scoped sheet.
    pub scope_functions: Vec<(String, usize)>,
    /// The offset of the first `v-bind()`.
    pub binding: Option<usize>,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CssImport {
    pub url: String,
    pub media: String,
    pub offset: usize,
}

/// Gives the new address for a relative one at an offset, or `None` to keep it.
type RewriteUrl<'a> = dyn FnMut(&str, usize) -> Option<String> + 'a;

/// `scope` is the attribute of a scoped sheet, such as `data-v-1a2b3c4d`.
pub fn process(source: &str, scope: Option<&str>, rewrite_url: &mut RewriteUrl) -> Css {
    let mut css = Css::default();
    let sheet = match tokens::parse(source) {
        Ok(sheet) => sheet,
        Err(fault) => return Css { faults: vec![fault], ..css },
    };
    let mut edits = Edits::default();
    let mut removed = Vec::new();
    for statement in tokens::statements(&sheet) {
        if let Some(import) = import(&statement, source) {
            if url::is_remote(&import.url) {
                // Browsers ignore an `@import` that follows any other rule.
                edits.insert(0, source[tokens::span(statement.head)].replace(['\r', '\n'], " ") + ";");
            } else {
                css.imports.push(import);
            }
            removed.push(statement.range);
        } else if let Some(entries) = export_block(&statement) {
            css.exports.extend(tokens::statements(entries).filter_map(|entry| export(&entry, source)));
            removed.push(statement.range);
        } else if statement.at_rule() != Some("namespace") {
            rewrite_urls(statement.block.unwrap_or(statement.head), false, rewrite_url, &mut edits);
        }
    }
    let mut kept = sheet;
    kept.retain(|node| {
        let next = removed.partition_point(|range| range.end <= node.range.start);
        !removed.get(next).is_some_and(|range| range.contains(&node.range.start))
    });
    removed.into_iter().for_each(|range| edits.replace(range, ""));
    colors::round(&kept, source, &mut edits);
    if let Some(scope) = scope {
        css.scope_functions = scope::apply(&kept, scope, &mut edits);
    }
    if source.contains("v-bind(") {
        css.binding = find_binding(&kept);
    }
    let text = edits.apply_keeping_lines(source, 0..source.len());
    Css { text: if prefixes::are_needed(&kept) { prefixes::add(&text) } else { text }, ..css }
}

fn find_binding(nodes: &[Node]) -> Option<usize> {
    nodes.iter().find_map(|node| {
        if node.is_function("v-bind") { Some(node.range.start) } else { find_binding(&node.children) }
    })
}

fn import(statement: &Statement, source: &str) -> Option<CssImport> {
    statement.at_rule().filter(|rule| rule.eq_ignore_ascii_case("import") && statement.block.is_none())?;
    let (target, media) = tokens::trim(&statement.head[1..]).split_first()?;
    Some(CssImport {
        url: target.url().or(target.string())?.to_owned(),
        media: source[tokens::span(tokens::trim(media))].to_owned(),
        offset: target.range.start,
    })
}

fn export_block<'n, 'a>(statement: &Statement<'n, 'a>) -> Option<&'n [Node<'a>]> {
    let [colon, name] = statement.head else { return None };
    statement.block.filter(|_| colon.token == Token::Colon && name.ident() == Some("export"))
}

fn export(entry: &Statement, source: &str) -> Option<(String, String)> {
    let (name, value) = entry.declaration()?;
    let mut edits = Edits::default();
    colors::round(value, source, &mut edits);
    Some((source[tokens::span(name)].to_owned(), edits.apply_keeping_lines(source, tokens::span(value))))
}

fn rewrite_urls(nodes: &[Node], strings_are_urls: bool, rewrite_url: &mut RewriteUrl, edits: &mut Edits) {
    for node in nodes {
        let Some(url) = node.url().or(node.string().filter(|_| strings_are_urls)).map(str::trim) else {
            let is_image_set = node.is_function("image-set") || node.is_function("-webkit-image-set");
            rewrite_urls(&node.children, is_image_set, rewrite_url, edits);
            continue;
        };
        if url::is_relative(url)
            && let Some(new) = rewrite_url(url, node.range.start)
        {
            let mut text = String::from("url(");
            cssparser::serialize_string(&new, &mut text).expect("writing to memory cannot fail");
            edits.replace(node.range.clone(), text + ")");
        }
    }
}
