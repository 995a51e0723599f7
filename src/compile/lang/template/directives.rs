//! Where a template holds JavaScript, and of which kind.

use std::ops::Range;

use super::decoded::Decoded;
use super::expression::Scanner;
use super::{Template, assets};
use crate::compile::lang::Fault;
use crate::graph::Code;

pub enum Directive<'a> {
    /// With the name of the attribute that it sets.
    Bind(&'a str),
    On,
    For,
    Slot,
    Goto,
    OpenPdf,
    Other,
}

impl<'a> Directive<'a> {
    pub fn parse(attribute: &'a str) -> Option<Self> {
        let name = attribute.split('.').next().unwrap_or(attribute);
        if let Some(bound) = name.strip_prefix(':').or_else(|| name.strip_prefix("v-bind:")) {
            return Some(Self::Bind(bound));
        }
        match name {
            "v-for" => Some(Self::For),
            "v-goto" => Some(Self::Goto),
            _ if attribute.starts_with(assets::PDF_DIRECTIVE) => Some(Self::OpenPdf),
            "v-slot" | "slot-scope" => Some(Self::Slot),
            _ if name.starts_with('#') || name.starts_with("v-slot:") => Some(Self::Slot),
            _ if name.starts_with('@') || name.starts_with("v-on:") => Some(Self::On),
            _ => name.starts_with("v-").then_some(Self::Other),
        }
    }

    pub fn scan(&self, value: &Decoded, attribute_start: usize, template: &mut Template) {
        let code = value.text.trim();
        if code.is_empty() {
            return;
        }
        let mut scanner = Scanner::new(value, template);
        match *self {
            Self::Bind(name) => {
                scanner.receiver = (!assets::holds_text(name)).then_some(name);
                scanner.prop = Some(name.to_owned());
                filtered(code, &mut scanner);
            }
            Self::On => scanner.handler(code),
            Self::Slot => scanner.parameters(code),
            Self::Goto => scanner.goto(code),
            Self::OpenPdf => {
                scanner.prop = Some(assets::PDF_DIRECTIVE.to_owned());
                scanner.expression(code);
            }
            Self::Other => scanner.expression(code),
            Self::For => match split_for(code) {
                Some((aliases, source)) => {
                    scanner.parameters(aliases);
                    scanner.expression(source);
                }
                None => {
                    let message =
                        "This v-for cannot be read. Write it as `item in items` or `(item, index) in items`.";
                    template.faults.push(Fault::new(Code::InvalidVFor, message, attribute_start));
                }
            },
        }
    }
}

/// Scans each `{{ }}` of a text.
pub fn scan_text(source: &str, range: Range<usize>, template: &mut Template) {
    if !source[range.clone()].contains("{{") {
        return;
    }
    let text = Decoded::new(source, range);
    let mut scanner = Scanner::new(&text, template);
    scanner.receiver = None;
    let mut rest: &str = &text.text;
    while let Some((code, after)) = rest.split_once("{{").and_then(|(_, inside)| inside.split_once("}}")) {
        if !code.trim().is_empty() {
            filtered(code, &mut scanner);
        }
        rest = after;
    }
}

fn split_for(code: &str) -> Option<(&str, &str)> {
    let (at, _) = code.match_indices(char::is_whitespace).find(|&(at, space)| {
        let rest = &code[at + space.len()..];
        (rest.starts_with("in") || rest.starts_with("of")) && rest[2..].starts_with(char::is_whitespace)
    })?;
    let aliases = code[..at].trim();
    let aliases = aliases.strip_prefix('(').unwrap_or(aliases);
    Some((aliases.strip_suffix(')').unwrap_or(aliases), &code[at..].trim_start()[2..]))
}

/// An expression, then any number of `| filter` or `| filter(arguments)`. A filter's name is not JavaScript.
fn filtered(code: &str, scanner: &mut Scanner) {
    let mut parts = split_filters(code).into_iter();
    scanner.expression(parts.next().unwrap_or(code));
    for filter in parts {
        if let Some(open) = filter.find('(') {
            scanner.arguments(&filter[open..]);
        }
    }
}

fn split_filters(code: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    if !code.contains('|') {
        return parts;
    }
    let bytes = code.as_bytes();
    let (mut start, mut depth, mut quote, mut previous) = (0, 0, None, b'(');
    for (at, &byte) in bytes.iter().enumerate() {
        match (quote, byte) {
            (Some(closing), _) => quote = quote.filter(|_| byte != closing || previous == b'\\'),
            (None, b'"' | b'\'' | b'`') => quote = Some(byte),
            (None, b'/') if !previous.is_ascii_alphanumeric() && !b").+-_$]".contains(&previous) => {
                quote = Some(byte);
            }
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, b'|') if depth == 0 && previous != b'|' && bytes.get(at + 1) != Some(&b'|') => {
                parts.push(&code[start..at]);
                start = at + 1;
            }
            _ => {}
        }
        if byte != b' ' {
            previous = byte;
        }
    }
    parts.push(&code[start..]);
    parts
}
