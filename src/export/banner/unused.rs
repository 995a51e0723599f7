//! Banners share their style sheets, so a sheet's pictures and fonts are not all for this one.

use std::collections::HashSet;

use cssparser::Token;

use super::css::file_urls;
use crate::compile::lang::css::tokens::{self, Node};
use crate::compile::lang::mentions::Mentions;

/// Vue and its router put these into class names.
const ADDED_BY_LIBRARIES: &str = "v enter leave appear move active to router link exact";

/// All that a banner can spell a class or an id from. Names are often put together, as in `'step-' + name`.
pub struct Vocabulary {
    own: HashSet<String>,
    runtime: HashSet<String>,
}

impl Vocabulary {
    pub fn new<'a>(own: impl Iterator<Item = &'a Mentions>, runtime: &Mentions) -> Self {
        let of_runtime = runtime.words.iter().map(String::as_str).chain([ADDED_BY_LIBRARIES]);
        Self {
            own: own.flat_map(|mentions| &mentions.words).flat_map(|word| words(word)).collect(),
            runtime: of_runtime.flat_map(words).collect(),
        }
    }

    /// Without the rules that bring in a file or a font, yet can match nothing.
    pub fn prune(&self, css: &str) -> String {
        tokens::parse(css).map_or_else(|_| css.to_owned(), |nodes| self.kept(&nodes, css))
    }

    fn kept(&self, nodes: &[Node], css: &str) -> String {
        let kept = |rule: tokens::Statement| {
            let text = &css[rule.range.clone()];
            let mut selectors = rule.head.split(|node| node.token == Token::Comma);
            match (rule.at_rule(), rule.block) {
                (Some("media" | "supports"), Some(block)) => {
                    format!("{}{{{}}}", &css[tokens::span(rule.head)], self.kept(block, css))
                }
                (None, Some(block))
                    if is_costly(block) && !selectors.any(|selector| self.may_match(selector)) =>
                {
                    String::new()
                }
                _ => text.to_owned(),
            }
        };
        tokens::statements(nodes).map(kept).collect()
    }

    /// What stands in brackets, as in `:not(.a)`, is not looked at.
    fn may_match(&self, selector: &[Node]) -> bool {
        selector.iter().enumerate().all(|(index, node)| match &node.token {
            Token::IDHash(id) => self.can_spell(id),
            Token::Delim('.') => {
                selector.get(index + 1).and_then(Node::ident).is_none_or(|name| self.can_spell(name))
            }
            _ => true,
        })
    }

    fn can_spell(&self, name: &str) -> bool {
        words(name).iter().all(|word| {
            let mut halves = word.char_indices().map(|(at, _)| word.split_at(at));
            self.own.contains(word)
                || self.runtime.contains(word)
                || halves.any(|(start, end)| self.own.contains(start) && self.own.contains(end))
        })
    }
}

fn is_costly(block: &[Node]) -> bool {
    let sets_font = |statement: tokens::Statement| match statement.declaration() {
        Some(([name], _)) => {
            name.ident().is_some_and(|name| name.ends_with("font") || name.ends_with("font-family"))
        }
        _ => false,
    };
    !file_urls(block).is_empty() || tokens::statements(block).any(sets_font)
}

/// In lower case. A capital after a small letter starts a new one.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for letter in text.chars() {
        if letter.is_alphabetic() {
            let continues = previous.is_alphabetic() && !(previous.is_lowercase() && letter.is_uppercase());
            match words.last_mut().filter(|_| continues) {
                Some(word) => word.extend(letter.to_lowercase()),
                None => words.push(letter.to_lowercase().collect()),
            }
        }
        previous = letter;
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::lang::template::mentions;

    #[test]
    fn only_a_costly_rule_that_cannot_match_goes() {
        let own = mentions(
            r#"<p id="top" :class="['step-' + name + n, 'bg' + name]" @click="name = 'dark'" transition="fade">"#,
        );
        let vocabulary = Vocabulary::new([&own].into_iter(), &mentions(r#"<i class="wiz-button">"#));
        let picture = |selector: &str| format!("{selector}{{background:url(a.png)}}");
        let possible = "p|#top|.step-dark2|.bgDark|.bgdark|.fade-enter|.wiz-button|.tower,.step|:not(.tower)";
        for css in possible.split('|').map(picture).chain([".tower{top:0}".to_owned()]) {
            assert_eq!(vocabulary.prune(&css), css);
        }
        for css in [".tower", "#tower p", ".step.step-light"].map(picture) {
            assert_eq!(vocabulary.prune(&css), "");
            assert_eq!(vocabulary.prune(&format!("@media print{{{css}}}")), "@media print{}");
        }
        assert_eq!(vocabulary.prune("@import url(a.css);.tower{font:1px Tall}"), "@import url(a.css);");
    }
}
