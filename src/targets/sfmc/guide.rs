//! Guide Template Language, Marketing Cloud's `{{...}}`: its conditions and fields, as AMPscript's expressions.

use super::syntax::{COMPARISONS, Expression, Located};
use super::value::Value;
use crate::targets::scan::Token;

pub enum Tag<'a> {
    If(Located<'a>),
    ElseIf(Located<'a>),
    Else,
    EndIf,
    Field(Located<'a>),
    /// A comment, or one of the frames in which Content Builder keeps its blocks.
    Nothing,
    Unknown,
    /// An `elseif` whose test is not simulated, so that no branch can be chosen.
    UnknownBranch,
    /// Part of a section that is not simulated.
    Kept,
    /// An end or an `else` that belongs to no section.
    Stray,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Condition,
    Frame,
    Unknown,
}

/// The sections that are open, each with the name that ends it.
#[derive(Default)]
pub struct Sections<'a>(Vec<(&'a str, Section)>);

impl<'a> Sections<'a> {
    pub fn read(&mut self, token: &'a Token) -> Tag<'a> {
        let inner = token.inner.trim_matches('~').trim();
        let (word, rest) = inner.split_once(char::is_whitespace).unwrap_or((inner, ""));
        let name = word.trim_start_matches(['#', '.', '^', '=', '/']);
        let located = |expression| Located { expression, source: token.raw };
        let around = self.0.last().map(|section| section.1);
        let is_kept = around == Some(Section::Unknown);

        if word.starts_with('/') {
            return match self.0.pop_if(|section| section.0.eq_ignore_ascii_case(name)) {
                Some((_, Section::Condition)) => Tag::EndIf,
                Some((_, Section::Frame)) => Tag::Nothing,
                None if !is_kept => Tag::Stray,
                _ => Tag::Kept,
            };
        }
        let keyword = name.to_ascii_lowercase();
        if matches!(keyword.as_str(), "else" | "elseif") || word == "^" {
            let test = rest.trim().strip_prefix("if ").unwrap_or(rest);
            return match around {
                Some(Section::Unknown) => Tag::Kept,
                Some(Section::Condition) if test.is_empty() => Tag::Else,
                Some(Section::Condition) => {
                    condition(test).map(located).map_or(Tag::UnknownBranch, Tag::ElseIf)
                }
                _ => Tag::Stray,
            };
        }
        let opens = word.starts_with(['#', '.', '^']) && !name.is_empty();
        let tag = match keyword.as_str() {
            _ if is_kept => Some(Tag::Kept),
            _ if word.starts_with('!') => Some(Tag::Nothing),
            _ if !opens => field(inner).map(located).map(Tag::Field),
            "if" => condition(rest).map(located).map(Tag::If),
            "unless" => condition(rest).map(|test| Tag::If(located(Expression::Not(Box::new(test))))),
            "slot" | "block" if word.starts_with('.') => Some(Tag::Nothing),
            // A block's settings, which no recipient gets.
            "data" if word.starts_with('.') => {
                Some(Tag::If(located(Expression::Constant(Value::Bool(false)))))
            }
            _ => None,
        };
        if opens {
            self.0.push(match tag {
                Some(Tag::If(_)) => (name, Section::Condition),
                Some(Tag::Nothing) => (name, Section::Frame),
                _ => (name, Section::Unknown),
            });
        }
        tag.unwrap_or(Tag::Unknown)
    }
}

/// `Name`, `[First Name]`, `@variable`, or a path such as `Contact.Attribute.Profile.Tier`.
fn field(text: &str) -> Option<Expression<'_>> {
    let is_name = |name: &str| {
        name.starts_with(|first: char| first.is_alphabetic() || first == '_')
            && name.chars().all(|character| character.is_alphanumeric() || "_.-".contains(character))
    };
    if let Some(name) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        return (!name.contains(']')).then_some(Expression::Attribute(name));
    }
    match text.strip_prefix('@') {
        Some(name) => is_name(name).then(|| Expression::Variable(name.to_lowercase())),
        None => is_name(text).then_some(Expression::Attribute(text)),
    }
}

/// Fields and comparisons, joined by `&&` and `||`. The whole may stand in quotes.
fn condition(text: &str) -> Option<Expression<'_>> {
    let text = text.trim();
    let all = |text| {
        split(text, &["&&", " and "]).into_iter().map(test).collect::<Option<_>>().map(Expression::All)
    };
    let parts = split(unquoted(text).unwrap_or(text), &["||", " or "]);
    parts.into_iter().map(all).collect::<Option<_>>().map(Expression::Any)
}

fn test(text: &str) -> Option<Expression<'_>> {
    for operator in COMPARISONS {
        if let [left, right] = split(text, &[operator])[..] {
            return Some(Expression::Compare(operator, Box::new([operand(left)?, operand(right)?])));
        }
    }
    let is_set = |text| Some(Expression::IsSet(Box::new(operand(text)?)));
    match text.strip_prefix('!').or_else(|| text.strip_prefix("not ")) {
        Some(rest) => Some(Expression::Not(Box::new(is_set(rest.trim())?))),
        None => is_set(text),
    }
}

fn operand(text: &str) -> Option<Expression<'_>> {
    let constant = Value::from(unquoted(text).unwrap_or(text));
    if unquoted(text).is_some() || constant.number().is_some() || matches!(text, "true" | "false") {
        return Some(Expression::Constant(constant));
    }
    Some(match field(text)? {
        // A condition may ask about a field that has no sample.
        Expression::Attribute(name) => {
            Expression::Call("AttributeValue", vec![Expression::Constant(name.into())])
        }
        variable => variable,
    })
}

fn unquoted(text: &str) -> Option<&str> {
    let inside =
        |quote: char| text.strip_prefix(quote)?.strip_suffix(quote).filter(|rest| !rest.contains(quote));
    inside('"').or_else(|| inside('\''))
}

/// At the separators that stand outside quotes and square brackets.
fn split<'a>(text: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let (mut parts, mut start, mut closer) = (Vec::new(), 0, None);
    for (index, character) in text.char_indices() {
        let starts_here = |separator: &&&str| {
            text.get(index..index + separator.len()).is_some_and(|here| here.eq_ignore_ascii_case(separator))
        };
        match (closer, character) {
            _ if index < start => {}
            (Some(end), _) => closer = Some(end).filter(|&end| end != character),
            (None, '"' | '\'') => closer = Some(character),
            (None, '[') => closer = Some(']'),
            (None, _) => {
                if let Some(separator) = separators.iter().find(starts_here) {
                    parts.push(text[start..index].trim());
                    start = index + separator.len();
                }
            }
        }
    }
    parts.push(text[start..].trim());
    parts
}
