//! A token has two spellings. Inside a page, `<`, `>`, `&` and `"` in it are entities, so that no HTML parser takes
//! a part of it for markup. A target system gets it as the author typed it.

use super::html::unescape;
use crate::compile::lang::edits::Edits;
use crate::compile::lang::tokens::{self, Syntax};

pub fn as_typed(html: &str) -> String {
    respelled(html, |token| unescape(token).into_owned())
}

/// `client-overlay/runtime/markup-tokens.ts` does the same to the texts that Vue renders.
pub fn escaped(html: &str) -> String {
    respelled(
        html,
        |token| {
            if token.starts_with('&') { token.to_owned() } else { super::html::escape(token) }
        },
    )
}

fn respelled(html: &str, respell: impl Fn(&str) -> String) -> String {
    let mut edits = Edits::default();
    // No parser reads entities in a script.
    for token in tokens::closed(html).filter(|token| token.syntax != Syntax::ServerScript) {
        edits.replace(token.range.clone(), respell(&html[token.range]));
    }
    edits.apply(html, 0..html.len())
}
