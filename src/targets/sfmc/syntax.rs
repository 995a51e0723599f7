//! What an email's scripts are read into.

use super::value::Value;
use crate::targets::scan::Token;

pub enum Statement<'a> {
    Markup(&'a str),
    Personalization(&'a Token<'a>),
    /// A script in another language than AMPscript.
    OtherScript(&'a Token<'a>),
    /// A tag of Guide Template Language that shows as typed.
    UnknownTag(&'a Token<'a>),
    Output(Located<'a>),
    Call(Located<'a>),
    /// An assignment without its `set`, which Marketing Cloud passes over.
    Idle(&'a str),
    Declare(Vec<String>),
    Set(String, Located<'a>),
    /// Each branch with its condition; `else` has none.
    If(Vec<(Option<Located<'a>>, Vec<Statement<'a>>)>),
    For {
        variable: String,
        from: Located<'a>,
        to: Located<'a>,
        step: f64,
        body: Vec<Statement<'a>>,
    },
}

/// An expression, with the source of its statement up to its end.
#[derive(Clone)]
pub struct Located<'a> {
    pub expression: Expression<'a>,
    pub source: &'a str,
}

#[derive(Clone)]
pub enum Expression<'a> {
    Constant(Value),
    Variable(String),
    Attribute(&'a str),
    Call(&'a str, Vec<Expression<'a>>),
    Compare(&'static str, Box<[Expression<'a>; 2]>),
    /// Neither empty, false nor zero.
    IsSet(Box<Expression<'a>>),
    Not(Box<Expression<'a>>),
    All(Vec<Expression<'a>>),
    Any(Vec<Expression<'a>>),
}

/// Each before any that it starts with.
pub const COMPARISONS: [&str; 6] = ["==", "!=", "<=", ">=", "<", ">"];
