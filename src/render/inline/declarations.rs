//! The declarations of a rule or of a `style` attribute.

use cssparser::Token;
use cssparser::color::{parse_hash_color, parse_named_color};

use crate::compile::lang::css::tokens::{self, Node};
use crate::render::markup::{LOGIC, has_token};

/// The property that sets every other.
const ALL: &str = "all";

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    /// Empty for what is no declaration. Where a token may write any, it is `all`.
    pub name: String,
    pub value: String,
    pub important: bool,
}

impl Declaration {
    pub fn new(name: &str, value: String) -> Self {
        Self { name: name.to_owned(), value, important: false }
    }

    /// What a token may write.
    pub fn unknown() -> Self {
        Self::new(ALL, String::new())
    }

    pub fn written(&self, important: bool) -> String {
        let colon = if self.name.is_empty() { "" } else { ":" };
        format!("{}{colon}{}{}", self.name, self.value, if important { " !important" } else { "" })
    }
}

/// Those of a block, without its nested rules.
pub fn declarations(block: &[Node], css: &str) -> Vec<Declaration> {
    let statements = tokens::statements(block).filter(|statement| statement.block.is_none());
    statements.filter_map(|statement| declaration(without_logic(statement.head), css)).collect()
}

pub fn declaration(nodes: &[Node], css: &str) -> Option<Declaration> {
    let text =
        |nodes| css[tokens::span(tokens::trim(nodes))].lines().map(str::trim).collect::<Vec<_>>().join(" ");
    let colon = nodes.iter().position(|node| node.token == Token::Colon);
    let (name, value) = colon.map_or((&[][..], nodes), |colon| (&nodes[..colon], &nodes[colon + 1..]));
    let is_flag = |at: &usize| match tokens::trim(&value[at + 1..]) {
        [word] => word.ident().is_some_and(|word| word.eq_ignore_ascii_case("important")),
        _ => false,
    };
    let flag = value.iter().rposition(|node| node.token == Token::Delim('!')).filter(is_flag);
    let (name, value) = (text(name), text(&value[..flag.unwrap_or(value.len())]));
    let is_unknown = has_token(&name) || (has_token(&value) && (name.is_empty() || value.contains(':')));
    let name = match name {
        _ if is_unknown => ALL.to_owned(),
        _ if name.starts_with("--") => name,
        _ => name.to_ascii_lowercase(),
    };
    (!value.is_empty()).then_some(Declaration { name, value, important: flag.is_some() })
}

/// Without the conditions that start or end at either side.
pub fn without_logic<'n, 'a>(nodes: &'n [Node<'a>]) -> &'n [Node<'a>] {
    let is_content = |node: &Node| !node.is_blank() && node.token != Token::Delim(LOGIC);
    match (nodes.iter().position(is_content), nodes.iter().rposition(is_content)) {
        (Some(first), Some(last)) => &nodes[first..=last],
        _ => &[],
    }
}

/// None if it cannot be read.
pub fn of_attribute(style: &str) -> Option<Vec<Declaration>> {
    Some(declarations(&tokens::parse(style).ok()?, style))
}

/// Whether one property can set what the other sets. In doubt it can.
pub fn overlap(one: &str, other: &str) -> bool {
    fn unprefixed(name: &str) -> &str {
        ["-webkit-", "-moz-", "-ms-"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name)
    }
    if one.starts_with("--") || other.starts_with("--") {
        return one == other;
    }
    let (one, other) = (unprefixed(one), unprefixed(other));
    one == other || covers(one, other) || covers(other, one)
}

fn covers(wide: &str, narrow: &str) -> bool {
    let is_logical = |name: &str| name.contains("inline") || name.contains("block");
    let is_part = narrow.strip_prefix(wide).is_some_and(|rest| rest.starts_with('-'));
    match wide {
        ALL => true,
        "color" => false,
        "border" => is_part && !["radius", "collapse", "spacing"].iter().any(|own| narrow.ends_with(own)),
        "border-top" | "border-bottom" => covers("border", narrow) && (is_part || covers_sides(narrow)),
        "border-left" | "border-right" => is_part || covers_sides(narrow),
        _ if covers_sides(wide) || wide == "border-radius" => {
            narrow.starts_with("border-") && narrow.ends_with(&wide["border".len()..])
        }
        "font" => is_part || narrow == "line-height",
        "inset" => is_part || ["top", "right", "bottom", "left"].contains(&narrow),
        "gap" => narrow.ends_with("-gap"),
        "white-space" => is_part || narrow.starts_with("text-wrap"),
        "word-wrap" => narrow == "overflow-wrap",
        _ if wide.starts_with("place-") => narrow.ends_with(&wide["place".len()..]),
        _ if is_logical(wide) && wide.ends_with("size") => {
            narrow.ends_with("width") || narrow.ends_with("height")
        }
        _ if is_logical(wide) => wide.split('-').next() == narrow.split('-').next(),
        _ => is_part,
    }
}

fn covers_sides(name: &str) -> bool {
    matches!(name, "border-color" | "border-style" | "border-width")
}

/// Whether every browser surely takes this value. One that does not falls back to the declaration before it.
pub fn is_surely_valid(Declaration { name, value, .. }: &Declaration) -> bool {
    const WORDS: &str = "auto block bold bottom center collapse dashed dotted hidden inherit inline inline-block italic \
                         justify left middle none normal nowrap right solid top transparent underline uppercase";
    let is_plain = |node: &Node| match &node.token {
        Token::Dimension { unit, .. } => ["px", "pt", "em"].contains(&unit.as_ref()),
        Token::Number { value, .. } => {
            *value == 0.0 || ["line-height", "font-weight", "opacity"].contains(&&**name)
        }
        Token::Hash(digits) | Token::IDHash(digits) => {
            [3, 6].contains(&digits.len()) && parse_hash_color(digits.as_bytes()).is_ok()
        }
        Token::Ident(word) => {
            name == "font-family"
                || WORDS.split(' ').any(|known| known == &**word)
                || parse_named_color(word).is_ok()
        }
        Token::QuotedString(_) | Token::Comma => name == "font-family",
        Token::Percentage { .. } | Token::WhiteSpace(_) => true,
        _ => {
            node.is_function("rgb")
                && node.children.iter().filter(|part| part.token == Token::Comma).count() == 2
        }
    };
    name.starts_with("--") || tokens::parse(value).is_ok_and(|nodes| nodes.iter().all(is_plain))
}

/// The space-separated parts of a value.
pub fn parts(value: &str) -> Vec<&str> {
    let nodes = tokens::parse(value).unwrap_or_default();
    nodes.iter().filter(|node| !node.is_blank()).map(|node| &value[node.range.clone()]).collect()
}
