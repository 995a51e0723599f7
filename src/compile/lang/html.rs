//! Tags and text as Vue 2 reads them. An HTML5 tokenizer would disagree with it on case, on
//! self-closing tags and on broken markup, and so report faults that Vue does not have.

use std::ops::Range;

use super::Fault;
use crate::graph::Code;

/// Browsers flatten a tree at this depth.
pub const MAX_DEPTH: usize = 512;

pub struct Attribute<'a> {
    pub name: &'a str,
    pub start: usize,
    /// Without quotes; empty when there is no value.
    pub value: Range<usize>,
}

pub enum Token<'a> {
    /// Its attributes are in [`Lexer::attributes`] until the next token is read.
    Start {
        name: &'a str,
        start: usize,
        self_closing: bool,
    },
    End {
        name: &'a str,
        start: usize,
    },
    Text(Range<usize>),
    /// A start tag that cannot be read past `at`. Vue drops it and goes on from there.
    Malformed {
        name: &'a str,
        at: usize,
    },
}

pub struct Lexer<'a> {
    text: &'a str,
    pub position: usize,
    pub attributes: Vec<Attribute<'a>>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, attributes: Vec::new() }
    }

    /// Skips the content and the end tag of an element that holds no markup; gives the content.
    pub fn raw_content(&mut self, name: &str) -> Option<Range<usize>> {
        let start = self.position;
        let rest = self.rest();
        let (end, _) = rest.match_indices('<').find(|&(at, _)| {
            rest[at + 1..].strip_prefix('/').is_some_and(|tag| tag_name(tag).eq_ignore_ascii_case(name))
        })?;
        self.position = start + end + rest[end..].find('>')? + 1;
        Some(start..start + end)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn skip_past(&mut self, terminator: &str) -> bool {
        let found = self.rest().find(terminator);
        self.position = found.map_or(self.text.len(), |at| self.position + at + terminator.len());
        found.is_some()
    }

    fn skip_while(&mut self, keep: impl Fn(u8) -> bool) {
        self.position += self.rest().bytes().take_while(|&byte| keep(byte)).count();
    }

    fn skip_space(&mut self) {
        self.position = self.text.len() - self.rest().trim_start().len();
    }

    fn start_tag(&mut self, name: &'a str) -> Token<'a> {
        let start = self.position;
        self.position += 1 + name.len();
        self.attributes.clear();
        loop {
            self.skip_space();
            let self_closing = self.rest().starts_with("/>");
            if self_closing || self.rest().starts_with('>') {
                self.position += 1 + usize::from(self_closing);
                return Token::Start { name, start, self_closing };
            }
            match self.attribute() {
                Some(attribute) => self.attributes.push(attribute),
                None => return Token::Malformed { name, at: self.position },
            }
        }
    }

    fn attribute(&mut self) -> Option<Attribute<'a>> {
        let start = self.position;
        self.skip_while(|byte| !byte.is_ascii_whitespace() && !b"\"'<>/=".contains(&byte));
        let end = self.position;
        if start == end {
            return None;
        }
        let value = self.attribute_value().unwrap_or_else(|| {
            self.position = end;
            end..end
        });
        Some(Attribute { name: &self.text[start..end], start, value })
    }

    fn attribute_value(&mut self) -> Option<Range<usize>> {
        self.skip_space();
        self.rest().strip_prefix('=')?;
        self.position += 1;
        self.skip_space();
        let start = self.position;
        let quote = self.rest().bytes().next()?;
        if quote == b'"' || quote == b'\'' {
            let end = start + 1 + self.rest()[1..].find(char::from(quote))?;
            self.position = end;
            self.skip_while(|byte| byte == quote);
            return Some(start + 1..end);
        }
        self.skip_while(|byte| !byte.is_ascii_whitespace() && !b"\"'=<>`".contains(&byte));
        (self.position > start).then_some(start..self.position)
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let start = self.position;
            let rest = self.rest();
            if rest.is_empty() {
                return None;
            }
            let Some(markup) = markup(rest) else {
                let next = rest.match_indices('<').find(|&(at, _)| markup(&rest[at..]).is_some());
                self.position += next.map_or(rest.len(), |(at, _)| at);
                return Some(Token::Text(start..self.position));
            };
            match markup {
                Markup::Start(name) => return Some(self.start_tag(name)),
                Markup::End(name) => return self.skip_past(">").then_some(Token::End { name, start }),
                Markup::Ignored { until } => self.skip_past(until),
            };
        }
    }
}

enum Markup<'a> {
    Start(&'a str),
    End(&'a str),
    Ignored { until: &'static str },
}

fn markup(text: &str) -> Option<Markup<'_>> {
    let rest = text.strip_prefix('<')?;
    let named = |text| Some(tag_name(text)).filter(|name| !name.is_empty());
    match rest.as_bytes() {
        [b'!', b'-', b'-', ..] => Some(Markup::Ignored { until: "-->" }),
        [b'!', b'[', ..] => Some(Markup::Ignored { until: "]>" }),
        [b'!', b'D' | b'd', ..] => Some(Markup::Ignored { until: ">" }),
        [b'/', ..] => named(&rest[1..]).map(Markup::End),
        _ => named(rest).map(Markup::Start),
    }
}

fn tag_name(text: &str) -> &str {
    if !text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
        return "";
    }
    let end = text.find(|c: char| !c.is_alphanumeric() && !matches!(c, '-' | '.' | '_' | ':'));
    &text[..end.unwrap_or(text.len())]
}

pub fn malformed_tag(name: &str, at: usize) -> Fault {
    let message =
        format!("The tag <{name}> cannot be read from here on. Check its quotes and its closing `>`.");
    Fault::new(Code::MalformedTag, message, at)
}

/// Elements whose content is never markup.
pub fn is_raw_text(name: &str) -> bool {
    ["script", "style", "textarea"].iter().any(|raw| raw.eq_ignore_ascii_case(name))
}

/// Elements that have no end tag.
pub fn is_void(name: &str) -> bool {
    const VOID: [&str; 17] = [
        "area", "base", "br", "col", "embed", "frame", "hr", "img", "input", "isindex", "keygen", "link",
        "meta", "param", "source", "track", "wbr",
    ];
    VOID.contains(&name)
}
