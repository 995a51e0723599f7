//! Turns a page with style sheets into what mail clients read: styles on the elements, and no script.
//!
//! It edits the text in place, so whatever it has no reason to touch stays byte for byte. Inlining libraries parse
//! and print instead, which moves or drops the conditions that a target system reads before any parser does.

mod attributes;
mod cascade;
mod declarations;
mod element;
mod head;
mod matching;
mod nesting;
mod outlook;
mod selector;
mod sheets;
mod style;
#[cfg(test)]
mod tests;
mod tree;
mod variables;

use super::markup::{Item, Masked, items};
use crate::compile::lang::edits::Edits;
use attributes::Editor;
use sheets::{Origin, Sheets};
use tree::Tree;

pub struct Inlined {
    pub html: String,
    pub weak_queries: Vec<WeakQuery>,
    /// The markup from the first row or cell that no table holds.
    pub stray_cell: Option<String>,
}

/// A declaration of a media query that was written without `!important`.
#[derive(Debug, PartialEq)]
pub struct WeakQuery {
    pub file: Option<String>,
    pub selector: String,
    pub property: String,
    /// Not where it would then beat what it loses to in the preview.
    pub gains_important: bool,
}

/// `html` has its tokens as typed.
pub fn inline(html: &str) -> Inlined {
    let masked = Masked::new(html);
    let tree = Tree::new(&masked);
    let sheets = Sheets::read(&masked, &tree.sheets);
    let (mut styles, fates) = cascade::place(&tree, &sheets);

    let mut weak_queries = Vec::new();
    let mut in_head = Vec::new();
    for (rule, fates) in sheets.rules.iter().zip(&fates) {
        let file = if let Origin::File(path) = &sheets.sheets[rule.sheet].origin { Some(path) } else { None };
        for (declaration, fate) in rule.declarations.iter().zip(fates) {
            in_head.extend(fate.stays_in_head.then_some(declaration));
            // The compiler adds prefixed copies, which the author cannot mend.
            let plain_name = declaration.name.strip_prefix("-webkit-");
            let is_copy = rule.declarations.iter().any(|other| Some(other.name.as_str()) == plain_name);
            weak_queries.extend((fate.lacks_important && !is_copy).then(|| WeakQuery {
                file: file.cloned(),
                selector: head::without_scopes(&rule.text),
                property: declaration.name.clone(),
                gains_important: fate.gains_important,
            }));
        }
    }
    variables::resolve(&tree.elements, &mut styles, in_head.into_iter());
    outlook::pad_cells(&tree.elements, &mut styles);

    let mut edits = Edits::default();
    let scopes = head::rewrite(&masked, &sheets, &fates, tree.head_end, &mut edits);
    let mut editor = Editor { masked: &masked, scopes: &scopes, edits: &mut edits };
    for item in items(&masked.text, 0..html.len()) {
        match &item {
            Item::Start(tag) if tag.is_program(&masked.text) => editor.edits.remove(item.range()),
            Item::Start(tag) if tag.name != "style" => editor.clean(tag),
            _ => {}
        }
    }
    for (element, style) in tree.elements.iter().zip(&styles).filter(|(element, _)| element.is_shown) {
        editor.style(element, style);
    }
    let stray_cell = tree.stray_cells.first().and_then(|&at| html[at..].split_inclusive('>').next());
    Inlined {
        html: edits.apply(html, 0..html.len()),
        weak_queries,
        stray_cell: stray_cell.map(str::to_owned),
    }
}
