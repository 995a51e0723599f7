//! The facts of a style sheet or a `style` attribute: each declaration, with the rules around it.

use std::collections::HashMap;

use cssparser::color::parse_hash_color;
use cssparser::{ToCss, Token};

use super::facts::{COLOR, Facts, Kind, TEXT, is_color_name};
use crate::check::rules::component::Source;
use crate::compile::lang::css::tokens::{self, Node};
use crate::compile::lang::sass::without_line_comments;

/// Begins the place of an element in a selector, where one of the Editor's ids stood.
pub const ELEMENT_MARK: char = '\u{1}';

pub fn read(facts: &mut Facts, source: Source, lang: &str, is_scoped: bool) {
    let is_css = matches!(lang, "" | "css" | "postcss" | "pcss");
    let text = if is_css { source.text.to_owned() } else { without_line_comments(source.text) };
    let Ok(nodes) = tokens::parse(&text) else { return facts.add(source.text, Kind::Other, source.start) };
    let mut sheet = Sheet { facts, source, variables: HashMap::new() };
    sheet.note_variables(&nodes);
    sheet.statements(&nodes, if is_scoped { "scoped" } else { "" });
}

struct Sheet<'a, 'f> {
    facts: &'a mut Facts<'f>,
    source: Source<'a>,
    /// What each variable is used for. A use that is locked outweighs the others.
    variables: HashMap<String, Kind>,
}

impl Sheet<'_, '_> {
    fn note_variables(&mut self, nodes: &[Node]) {
        for statement in tokens::statements(nodes) {
            self.note_variables(statement.block.unwrap_or_default());
            let Some((name, value)) = statement.declaration() else { continue };
            let Some(kind) = property_name(name).and_then(|name| Kind::named(&name)) else { continue };
            for node in value {
                for name in [node].into_iter().chain(&node.children).filter_map(Node::ident) {
                    let known = self.variables.entry(name.to_owned()).or_insert(kind);
                    if known.is_among(self.facts.terms.editable) {
                        *known = kind;
                    }
                }
            }
        }
    }

    fn statements(&mut self, nodes: &[Node], around: &str) {
        for statement in tokens::statements(nodes) {
            let spot = self.source.at(statement.range.start);
            let declaration =
                statement.declaration().and_then(|(name, value)| Some((property_name(name)?, value)));
            if let Some((name, value)) = declaration {
                self.declaration(&format!("{around}{{{name}:"), &name, value, statement.range.start);
                continue;
            }
            let is_selector = statement.at_rule().is_none();
            let head = if is_selector { self.selector(statement.head) } else { self.value(statement.head) };
            let head = format!("{around}{{{head}");
            match statement.block {
                Some(block) if is_selector || !tokens::trim(block).is_empty() => {
                    self.statements(block, &head)
                }
                _ if statement.head.is_empty() => {}
                _ => self.facts.add(head, Kind::Other, spot),
            }
        }
    }

    fn declaration(&mut self, head: &str, name: &str, value: &[Node], offset: usize) {
        let is_variable = name.starts_with('$') || name.starts_with("--");
        let by_use = self.variables.get(name.trim_start_matches('$')).copied().filter(|_| is_variable);
        let is_text = name == "content" && value.iter().all(|node| node.string().is_some());
        let kind =
            by_use.or_else(|| Kind::named(name).filter(|kind| *kind != TEXT)).or(is_text.then_some(TEXT));
        let spot = self.source.at(offset);
        if let Some(kind) = kind {
            let value = self.value(value);
            return self.facts.add(format!("{head}{value}"), kind, spot);
        }
        // A shorthand such as `border` holds a colour among other values.
        let (mut colors, mut others) = (head.to_owned(), head.to_owned());
        for node in value {
            let text = self.value(std::slice::from_ref(node));
            *(if is_color(node) { &mut colors } else { &mut others }) += &text;
        }
        for (value, kind) in [(others, Kind::Other), (colors, COLOR)] {
            if value != head {
                self.facts.add(value, kind, spot);
            }
        }
    }

    fn value(&mut self, nodes: &[Node]) -> String {
        let mut text = String::new();
        for node in nodes.iter().filter(|node| !node.is_blank()) {
            text += &match (&node.token, node.url().or(node.string())) {
                (_, Some(path)) => format!("{:?}", self.meaning(path)),
                (Token::Hash(digits) | Token::IDHash(digits), _) => match parse_hash_color(digits.as_bytes())
                {
                    Ok(channels) => format!("{channels:?}"),
                    Err(()) => format!("#{digits}"),
                },
                (Token::Number { value, .. }, _) => value.to_string(),
                (Token::Dimension { value, unit, .. }, _) => format!("{value}{}", unit.to_lowercase()),
                (token, _) => format!("{}{})", token.to_css_string(), self.value(&node.children)),
            };
            text.push(' ');
        }
        text
    }

    /// Sass finds `a` as `a.scss` and as `_a.scss`.
    fn meaning(&mut self, path: &str) -> String {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |at| at + 1));
        let spellings = [path.to_owned(), format!("{path}.scss"), format!("{folder}_{name}.scss")];
        for spelling in spellings {
            let meaning = self.facts.meaning(&spelling, self.source.start.file);
            if meaning != spelling {
                return meaning;
            }
        }
        path.to_owned()
    }

    /// Space counts only between two compound selectors.
    fn selector(&mut self, nodes: &[Node]) -> String {
        let is_sign = |sign: char| ",>+~".contains(sign);
        let (mut compounds, mut follows_space) = (String::new(), false);
        for node in nodes {
            if node.is_blank() {
                follows_space |= matches!(node.token, Token::WhiteSpace(_));
                continue;
            }
            let written = node.token.to_css_string();
            if std::mem::take(&mut follows_space)
                && !compounds.ends_with(is_sign)
                && !written.starts_with(is_sign)
            {
                compounds.push(' ');
            }
            let is_class = compounds.ends_with('.');
            match self.facts.editor_marks.get(&if is_class { format!(".{written}") } else { written.clone() })
            {
                Some(number) => compounds += &format!("{ELEMENT_MARK}{number}"),
                None => compounds += &(written + &self.selector(tokens::trim(&node.children))),
            }
        }
        compounds
    }
}

/// A property, a custom property or a Sass variable.
fn property_name(nodes: &[Node]) -> Option<String> {
    match nodes {
        [name] => name
            .ident()
            .map(|name| if name.starts_with("--") { name.to_owned() } else { name.to_lowercase() }),
        [sign, name] if sign.token == Token::Delim('$') => Some(format!("${}", name.ident()?)),
        _ => None,
    }
}

fn is_color(node: &Node) -> bool {
    match &node.token {
        Token::Hash(digits) | Token::IDHash(digits) => parse_hash_color(digits.as_bytes()).is_ok(),
        Token::Ident(name) => is_color_name(name),
        _ => ["rgb", "rgba", "hsl", "hsla"].iter().any(|name| node.is_function(name)),
    }
}
