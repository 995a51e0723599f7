//! Sass prints a computed colour with fractions, as `rgb(12.5%, 50%, 75%)`. Mail clients and scripts
//! that take colours apart expect whole channels, which is what eWizard's Sass gave them.

use cssparser::Token;

use super::tokens::{self, Node};
use crate::compile::lang::edits::Edits;

pub fn round(nodes: &[Node], source: &str, edits: &mut Edits) {
    for node in nodes {
        match rounded(node, source) {
            Some(color) => edits.replace(node.range.clone(), color),
            None => round(&node.children, source, edits),
        }
    }
}

fn rounded(node: &Node, source: &str) -> Option<String> {
    if !node.is_function("rgb") && !node.is_function("rgba") {
        return None;
    }
    let arguments: Vec<_> =
        node.children.split(|child| child.token == Token::Comma).map(tokens::trim).collect();
    let (channels, alpha) = arguments.split_first_chunk::<3>()?;
    if channels
        .iter()
        .all(|channel| matches!(channel, [Node { token: Token::Number { int_value: Some(_), .. }, .. }]))
    {
        return None;
    }
    let [red, green, blue] = [channel(channels[0])?, channel(channels[1])?, channel(channels[2])?];
    match alpha {
        [] => Some(format!("#{red:02x}{green:02x}{blue:02x}")),
        [[alpha]] if alpha.children.is_empty() => {
            Some(format!("rgba({red}, {green}, {blue}, {})", &source[alpha.range.clone()]))
        }
        _ => None,
    }
}

fn channel(argument: &[Node]) -> Option<u8> {
    let value = match argument {
        [Node { token: Token::Number { value, .. }, .. }] => *value,
        [Node { token: Token::Percentage { unit_value, .. }, .. }] => unit_value * 255.0,
        _ => return None,
    };
    Some(value.round() as u8)
}
