//! The vendor prefixes that eWizard's builder adds and that a browser we support still needs.

use std::ops::Range;

use cssparser::Token;

use super::tokens::{self, Node};
use crate::compile::lang::edits::Edits;
use crate::compile::lang::tokens as system_tokens;

/// Safari 15 knows these only with `-webkit-`.
const PROPERTIES: &[&str] = &[
    "appearance",
    "backdrop-filter",
    "backface-visibility",
    "box-decoration-break",
    "hyphens",
    "mask",
    "mask-clip",
    "mask-image",
    "mask-origin",
    "mask-position",
    "mask-repeat",
    "mask-size",
    "print-color-adjust",
    "text-size-adjust",
    "user-select",
];

const SIZES: &[&str] = &["width", "min-width", "max-width", "height", "min-height", "max-height"];
const FILLING_SIZES: &[&str] = &["fill", "fill-available", "stretch"];
const PREFIXED_FILLING_SIZES: &[&str] = &["-webkit-fill-available", "-moz-available"];

pub fn are_needed(block: &[Node]) -> bool {
    tokens::statements(block).any(|statement| match statement.block {
        Some(inner) => are_needed(inner),
        None => statement.declaration().is_some_and(|(name, value)| prefixed_part(name, value).is_some()),
    })
}

/// Puts a prefixed copy before each declaration that needs one, on the same line. A copy takes the URLs as they
/// are, so this comes after all other edits.
pub fn add(css: &str) -> String {
    let mut edits = Edits::default();
    let filled_later: Vec<_> = system_tokens::closed(css).map(|token| token.range).collect();
    add_in(&tokens::parse(css).unwrap_or_default(), css, &filled_later, &mut edits);
    edits.apply(css, 0..css.len())
}

fn add_in(block: &[Node], css: &str, filled_later: &[Range<usize>], edits: &mut Edits) {
    let declarations = || tokens::statements(block).filter_map(|statement| statement.declaration());
    for inner in tokens::statements(block).filter_map(|statement| statement.block) {
        add_in(inner, css, filled_later, edits);
    }
    for (name, value) in declarations() {
        let Some(part) = prefixed_part(name, value) else { continue };
        // A copy of a target system's token would open its condition, or run its script, a second time.
        let whole = name[0].range.start..tokens::span(value).end;
        if filled_later.iter().any(|token| token.start < whole.end && whole.start < token.end) {
            continue;
        }
        let property = &css[tokens::span(name)];
        let mut copy = |property: &str, value: &str| {
            edits.insert(name[0].range.start, format!("{property}: {}; ", value.replace(['\r', '\n'], " ")));
        };
        match part {
            Prefixed::Property => {
                let prefixed = format!("-webkit-{property}");
                if !declarations().any(|(other, _)| starts_with_word(other, &[&prefixed])) {
                    copy(&prefixed, &css[tokens::span(value)]);
                }
            }
            Prefixed::Size => {
                for size in PREFIXED_FILLING_SIZES {
                    let is_there = declarations().any(|(other, other_value)| {
                        starts_with_word(other, &[property]) && starts_with_word(other_value, &[size])
                    });
                    if !is_there {
                        copy(property, &[size, &css[tokens::span(&value[1..])]].concat());
                    }
                }
            }
        }
    }
}

enum Prefixed {
    Property,
    Size,
}

fn prefixed_part(name: &[Node], value: &[Node]) -> Option<Prefixed> {
    if starts_with_word(name, SIZES) {
        return starts_with_word(value, FILLING_SIZES).then_some(Prefixed::Size);
    }
    // Without the prefix, Safari takes only the kind of line, and no colour or style.
    let is_decorated = || {
        let words = value.iter().take_while(|node| node.token != Token::Delim('!'));
        words.filter(|node| !node.is_blank()).count() > 1
    };
    let is_prefixed = starts_with_word(name, PROPERTIES)
        || (starts_with_word(name, &["text-decoration"]) && is_decorated());
    is_prefixed.then_some(Prefixed::Property)
}

fn starts_with_word(nodes: &[Node], words: &[&str]) -> bool {
    let first = nodes.first().and_then(Node::ident);
    first.is_some_and(|first| words.iter().any(|word| word.eq_ignore_ascii_case(first)))
}
