//! Where the links of a template or a page lead, as far as reading it shows.

use swc_core::ecma::ast::*;

use super::decoded::Decoded;
use super::directives::Directive;
use super::expression::is_translation;
use crate::compile::lang::html::{Lexer, Token};
use crate::compile::lang::script::parse;
use crate::compile::lang::script::requests::literal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Link {
    /// The attribute's whole value.
    Written(String),
    /// A string that the value is chosen from, or worked out of.
    Possible(String),
    /// The key of a text.
    Text(String),
    /// The name of a variable or a property.
    Named(String),
}

/// In source order.
pub fn links(markup: &str) -> Vec<Link> {
    let mut found = Vec::new();
    let mut lexer = Lexer::new(markup);
    while let Some(token) = lexer.next() {
        let Token::Start { name, .. } = token else { continue };
        let link_attribute = match name.to_ascii_lowercase().as_str() {
            "a" | "area" => Some("href"),
            tag if tag.starts_with("wiz") => Some("link"),
            _ => None,
        };
        for attribute in &lexer.attributes {
            let value = || Decoded::new(markup, attribute.value.clone()).text;
            let binds_link = matches!(Directive::parse(attribute.name), Some(Directive::Bind(bound)) if Some(bound) == link_attribute);
            if binds_link || is_opener(attribute.name) {
                read_expression(&value(), &mut found);
            } else if Some(attribute.name) == link_attribute {
                found.push(Link::Written(value().into_owned()));
            }
        }
    }
    found
}

fn is_opener(attribute: &str) -> bool {
    let mut parts = attribute.split('.');
    match parts.next() {
        Some("v-open") => parts.any(|modifier| modifier == "link" || modifier == "pdf"),
        name => name == Some("v-open-pdf"),
    }
}

fn read_expression(code: &str, found: &mut Vec<Link>) {
    let Ok(script) = parse::fragment(&format!("({code}\n)")) else { return };
    let Some(statement) = script.body.first().and_then(Stmt::as_expr) else { return };
    match literal(&statement.expr) {
        Some(url) => found.push(Link::Written(url)),
        None => read_choices(&statement.expr, found),
    }
}

fn read_choices(value: &Expr, found: &mut Vec<Link>) {
    match value.unwrap_parens() {
        Expr::Cond(choice) => {
            read_choices(&choice.cons, found);
            read_choices(&choice.alt, found);
        }
        Expr::Bin(choice) if choice.op.may_short_circuit() => {
            read_choices(&choice.left, found);
            read_choices(&choice.right, found);
        }
        Expr::Call(call) if is_translation(call) => {
            found.extend(call.args.first().and_then(|key| literal(&key.expr)).map(Link::Text));
        }
        Expr::Call(call) => {
            found.extend(call.args.iter().filter_map(|argument| literal(&argument.expr)).map(Link::Possible));
        }
        Expr::Ident(Ident { sym, .. })
        | Expr::Member(MemberExpr { prop: MemberProp::Ident(IdentName { sym, .. }), .. }) => {
            found.push(Link::Named(sym.to_string()));
        }
        other => found.extend(literal(other).map(Link::Possible)),
    }
}
