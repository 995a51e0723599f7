//! Vue 2's scoped styles.

use std::collections::HashSet;

use cssparser::Token;

use super::tokens::{self, Node, Statement};
use crate::compile::lang::edits::Edits;

/// Gives the name and offset of each `:deep()`, `:global()` and `:slotted()`.
pub fn apply(sheet: &[Node], scope: &str, edits: &mut Edits) -> Vec<(String, usize)> {
    let mut scoper =
        Scoper { scope, edits, keyframes: HashSet::new(), animations: Vec::new(), functions: Vec::new() };
    scoper.block(sheet);
    for name in scoper.animations {
        if name.ident().is_some_and(|name| scoper.keyframes.contains(name)) {
            scoper.edits.insert(name.range.end, format!("-{scope}"));
        }
    }
    scoper.functions
}

struct Scoper<'n, 'a> {
    scope: &'n str,
    edits: &'n mut Edits,
    keyframes: HashSet<&'n str>,
    /// Every token that may name an animation; its keyframes can come later in the sheet.
    animations: Vec<&'n Node<'a>>,
    functions: Vec<(String, usize)>,
}

impl<'n, 'a> Scoper<'n, 'a> {
    fn block(&mut self, nodes: &'n [Node<'a>]) {
        for statement in tokens::statements(nodes) {
            match (statement.at_rule(), statement.block) {
                (Some(rule), Some(_)) if unprefixed(rule).eq_ignore_ascii_case("keyframes") => {
                    if let [_, .., node] = statement.head
                        && let Some(name) = node.ident()
                    {
                        self.keyframes.insert(name);
                        self.animations.push(node);
                    }
                }
                (Some(_), Some(block)) => self.block(block),
                (None, Some(block)) if !is_custom_property(&statement) => {
                    statement
                        .head
                        .split(|node| node.token == Token::Comma)
                        .for_each(|one| self.selector(tokens::trim(one)));
                    self.block(block);
                }
                _ => self.declaration(&statement),
            }
        }
    }

    fn declaration(&mut self, statement: &Statement<'n, 'a>) {
        if let Some(([name], value)) = statement.declaration()
            && let Some(name) = name.ident().map(unprefixed)
            && (name.eq_ignore_ascii_case("animation") || name.eq_ignore_ascii_case("animation-name"))
        {
            self.animations.extend(value);
        }
    }

    /// The attribute goes after the last simple selector that is no pseudo-class and precedes any deep combinator.
    fn selector(&mut self, selector: &[Node]) {
        let Some(first) = selector.first() else { return };
        let mut anchor = first.range.start;
        let mut rest = selector;
        while let Some(node) = rest.first() {
            let colons = rest.iter().take(2).take_while(|node| node.token == Token::Colon).count();
            if let Some(combinator) = legacy_deep(rest) {
                self.edits.replace(tokens::span(combinator), " ");
                break;
            } else if let Some(pseudo) = rest.get(colons).filter(|_| colons > 0) {
                let whole = node.range.start..pseudo.range.end;
                let inside = tokens::span(tokens::trim(&pseudo.children));
                if pseudo.ident() == Some("v-deep") {
                    self.edits.replace(whole, "");
                    break;
                } else if inside.is_empty() {
                    // Nothing to unwrap.
                } else if pseudo.is_function("deep") || pseudo.is_function("v-deep") {
                    self.functions.push(("deep".to_owned(), whole.start));
                    self.edits.replace(whole.start..inside.start, " ");
                    self.edits.replace(inside.end..whole.end, "");
                    break;
                } else if pseudo.is_function("global") || pseudo.is_function("v-global") {
                    self.functions.push(("global".to_owned(), whole.start));
                    self.edits.replace(first.range.start..inside.start, "");
                    self.edits.replace(inside.end..tokens::span(selector).end, "");
                    return;
                } else if pseudo.is_function("slotted") || pseudo.is_function("v-slotted") {
                    self.functions.push(("slotted".to_owned(), whole.start));
                }
            } else if !node.is_blank() && !matches!(node.token, Token::Delim('>' | '+' | '~')) {
                anchor = node.range.end;
            }
            rest = rest.get(colons + 1..).unwrap_or_default();
        }
        self.edits.insert(anchor, format!("[{}]", self.scope));
    }
}

/// `>>>` or `/deep/`, if the nodes begin with one.
fn legacy_deep<'n, 'a>(nodes: &'n [Node<'a>]) -> Option<&'n [Node<'a>]> {
    let three = nodes.get(..3)?;
    match (&three[0].token, &three[1].token, &three[2].token) {
        (Token::Delim('>'), Token::Delim('>'), Token::Delim('>')) => Some(three),
        (Token::Delim('/'), Token::Ident(name), Token::Delim('/')) if *name == "deep" => Some(three),
        _ => None,
    }
}

fn is_custom_property(statement: &Statement) -> bool {
    statement.head.first().and_then(Node::ident).is_some_and(|name| name.starts_with("--"))
}

fn unprefixed(name: &str) -> &str {
    name.strip_prefix('-').and_then(|rest| rest.split_once('-')).map_or(name, |(_, plain)| plain)
}
