//! Turns a whole email into one run of lexemes, since a condition or loop may span several blocks.

use std::borrow::Cow;
use std::ops::Range;

use super::Fault;
use super::guide::{Sections, Tag};
use super::value::Value;
use crate::graph::Code;
use crate::scenario::TargetSystem;
use crate::targets::html::attribute;
use crate::targets::scan::{Piece, Syntax, Token};

const SYMBOLS: [&str; 10] = ["==", "!=", "<=", ">=", "<", ">", "=", "(", ")", ","];

pub enum Kind<'a> {
    Markup(&'a str),
    Personalization(&'a Token<'a>),
    /// A script in another language than AMPscript.
    OtherScript(&'a Token<'a>),
    Guide(&'a Token<'a>, Tag<'a>),
    OutputStart,
    OutputEnd,
    Word(&'a str),
    Variable(&'a str),
    /// `[First Name]`
    Attribute(&'a str),
    Text(Cow<'a, str>),
    Number(Value),
    Symbol(&'static str),
}

pub struct Lexeme<'a> {
    pub kind: Kind<'a>,
    /// The code of the block that holds it.
    code: &'a str,
    range: Range<usize>,
}

impl<'a> Lexeme<'a> {
    /// The source from this lexeme through `last`, or to the end of the block if that comes first.
    pub fn through(&self, last: &Self) -> &'a str {
        let end = if std::ptr::eq(self.code, last.code) { last.range.end } else { self.code.len() };
        &self.code[self.range.start..end.max(self.range.end)]
    }

    pub fn literal(&self) -> Option<&str> {
        if let Kind::Text(text) = &self.kind { Some(text) } else { None }
    }
}

pub fn lex<'a>(pieces: &'a [Piece]) -> Result<Vec<Lexeme<'a>>, Fault> {
    let mut lexemes = Vec::new();
    let outside = |kind| Lexeme { kind, code: "", range: 0..0 };
    let mut sections = Sections::default();
    for (index, piece) in pieces.iter().enumerate() {
        let token = match piece {
            Piece::Markup("") => continue,
            Piece::Token(token) if token.closed && token.syntax.owners().contains(&TargetSystem::Sfmc) => {
                token
            }
            _ => {
                lexemes.push(outside(Kind::Markup(trimmed(pieces, index))));
                continue;
            }
        };
        let code = token.inner.as_ref();
        let is_ampscript =
            || attribute(token.raw, "language").is_some_and(|it| it.eq_ignore_ascii_case("ampscript"));
        match token.syntax {
            Syntax::Personalization => lexemes.push(outside(Kind::Personalization(token))),
            Syntax::ServerScript if !is_ampscript() => lexemes.push(outside(Kind::OtherScript(token))),
            Syntax::Braces | Syntax::TripleBraces | Syntax::Helper => {
                let kind = Kind::Guide(token, sections.read(token));
                lexemes.push(Lexeme { kind, code: token.raw, range: 0..token.raw.len() });
            }
            Syntax::AmpOutput => {
                lexemes.push(Lexeme { kind: Kind::OutputStart, code, range: 0..0 });
                lex_code(code, &mut lexemes)?;
                lexemes.push(Lexeme { kind: Kind::OutputEnd, code, range: code.len()..code.len() });
            }
            _ => lex_code(code, &mut lexemes)?,
        }
    }
    Ok(lexemes)
}

/// A piece of markup, without the white space that a `~` in the tag beside it takes away.
fn trimmed<'a>(pieces: &[Piece<'a>], index: usize) -> &'a str {
    let mut markup = pieces[index].raw();
    if index > 0 && pieces[index - 1].raw().ends_with("~}}") {
        markup = markup.trim_start();
    }
    if pieces.get(index + 1).is_some_and(|next| next.raw().starts_with("{{~")) {
        markup = markup.trim_end();
    }
    markup
}

fn lex_code<'a>(code: &'a str, lexemes: &mut Vec<Lexeme<'a>>) -> Result<(), Fault> {
    let mut rest = code.trim_start();
    while !rest.is_empty() {
        let start = code.len() - rest.len();
        let (kind, length) = next(rest).map_err(|message| Fault::new(Code::MalformedToken, message, rest))?;
        lexemes.extend(kind.map(|kind| Lexeme { kind, code, range: start..start + length }));
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// The lexeme at the start of `rest`, or none for a comment, and its length.
fn next(rest: &str) -> Result<(Option<Kind<'_>>, usize), &'static str> {
    let word = |from: usize| {
        let name = &rest[from..];
        &name[..name.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(name.len())]
    };
    let (kind, length) = match rest.as_bytes() {
        [b'/', b'*', ..] => return Ok((None, rest[2..].find("*/").ok_or("the comment lacks its `*/`")? + 4)),
        [b'"' | b'\'', ..] => text(rest).ok_or("the text lacks its closing quote")?,
        [b'[', ..] => {
            let end = rest.find(']').ok_or("the attribute lacks its `]`")?;
            (Kind::Attribute(rest[1..end].trim()), end + 1)
        }
        [b'@', ..] if !word(1).is_empty() => (Kind::Variable(word(1)), word(1).len() + 1),
        [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] => {
            let length = 1 + rest.bytes().skip(1).take_while(|it| it.is_ascii_digit() || *it == b'.').count();
            (Kind::Number(number(&rest[..length]).ok_or("this is not a number")?), length)
        }
        [b'+' | b'-' | b'*' | b'/', ..] => {
            return Err("there are no arithmetic operators; use Add, Subtract, Multiply, Divide or Concat");
        }
        [b'&' | b'|', ..] => return Err("conditions are joined with `and` or `or`"),
        _ if !word(0).is_empty() => (Kind::Word(word(0)), word(0).len()),
        _ => {
            let symbol = SYMBOLS
                .iter()
                .find(|&it| rest.starts_with(it))
                .ok_or("this character has no meaning here")?;
            (Kind::Symbol(symbol), symbol.len())
        }
    };
    Ok((Some(kind), length))
}

/// Marketing Cloud reads a whole number that is too large as 0.
fn number(digits: &str) -> Option<Value> {
    if digits.contains('.') {
        return digits.parse().ok().map(Value::Number);
    }
    Some(Value::Integer(digits.parse().unwrap_or(0)))
}

/// A quote inside a text is doubled.
fn text(rest: &str) -> Option<(Kind<'_>, usize)> {
    let quote = &rest[..1];
    let mut end = 1 + rest[1..].find(quote)?;
    while rest[end + 1..].starts_with(quote) {
        end += 2 + rest[end + 2..].find(quote)?;
    }
    let inner = &rest[1..end];
    let text =
        if inner.contains(quote) { inner.replace(&quote.repeat(2), quote).into() } else { inner.into() };
    Some((Kind::Text(text), end + 1))
}
