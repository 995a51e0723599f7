//! Tags, comments and text as a browser cuts them, in masked text. Attributes of one name are all kept: each may
//! belong to another branch of a condition.

use std::borrow::Cow;
use std::ops::Range;

use html5gum::{State, Token, Tokenizer};

use super::masked::{LOGIC, VALUE};

/// Elements that hold no markup, or none that shows.
const RAW_TEXT: [&str; 9] =
    ["iframe", "noembed", "noframes", "script", "style", "template", "textarea", "title", "xmp"];

/// The type of a script that mail clients read, and never run.
pub const STRUCTURED_DATA: &str = "application/ld+json";

pub enum Item {
    Start(Tag),
    End {
        name: String,
        range: Range<usize>,
    },
    /// Also the doctype, and Outlook's `<![if]>` and `<![endif]>`.
    Comment(Range<usize>),
    Text(Range<usize>),
}

#[derive(Clone)]
pub struct Tag {
    /// In lower case.
    pub name: String,
    pub range: Range<usize>,
    pub attributes: Vec<Attribute>,
    /// Where one more attribute can go.
    pub attributes_end: usize,
    pub is_self_closing: bool,
    /// Whether a token between the attributes may write more of them.
    pub is_open: bool,
    /// The text of a style sheet, a script or the like, which is no item of its own. Else empty.
    pub content: Range<usize>,
    /// After that text and its end tag.
    pub end: usize,
}

#[derive(Clone)]
pub struct Attribute {
    /// In lower case.
    pub name: String,
    /// With the white space before it.
    pub range: Range<usize>,
    /// Without its quotes.
    pub value: Range<usize>,
    pub quote: Option<char>,
}

impl Item {
    pub fn range(&self) -> Range<usize> {
        match self {
            Self::Start(tag) => tag.range.start..tag.end,
            Self::End { range, .. } | Self::Comment(range) | Self::Text(range) => range.clone(),
        }
    }

    pub fn starts(&self, names: &[&str]) -> bool {
        matches!(self, Self::Start(tag) if names.contains(&tag.name.as_str()))
    }

    pub fn ends(&self, names: &[&str]) -> bool {
        matches!(self, Self::End { name, .. } if names.contains(&name.as_str()))
    }

    pub fn is_blank(&self, text: &str) -> bool {
        matches!(self, Self::Text(range) if text[range.clone()].trim_ascii().is_empty())
    }
}

impl Tag {
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }

    pub fn value<'a>(&self, name: &str, text: &'a str) -> Option<Cow<'a, str>> {
        Some(decode_entities(&text[self.attribute(name)?.value.clone()]))
    }

    pub fn has(&self, name: &str, value: &str, text: &str) -> bool {
        self.value(name, text).is_some_and(|written| written.trim().eq_ignore_ascii_case(value))
    }

    /// A script that would run where the email is read. A server's script is a token.
    pub fn is_program(&self, text: &str) -> bool {
        self.name == "script" && !self.has("type", STRUCTURED_DATA, text)
    }
}

pub fn decode_entities(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut tokenizer = Tokenizer::new(text);
    tokenizer.set_state(State::RcData);
    let mut decoded = String::new();
    for Ok(token) in tokenizer {
        if let Token::String(part) = token {
            decoded += &String::from_utf8_lossy(&part);
        }
    }
    Cow::Owned(decoded)
}

/// The items of a range of `text`, which together cover it.
pub fn items(text: &str, range: Range<usize>) -> impl Iterator<Item = Item> {
    Lexer { text: &text[..range.end], at: range.start }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl Iterator for Lexer<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let start = self.at;
        match &self.text.as_bytes()[start..] {
            [] => None,
            [b'<', b'!', b'-', b'-', ..] => {
                // The dashes of `<!-->` count twice.
                self.at += 2;
                self.skip_past("-->");
                Some(Item::Comment(start..self.at))
            }
            [b'<', b'!' | b'?', ..] => {
                self.skip_past(">");
                Some(Item::Comment(start..self.at))
            }
            [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => {
                self.at += 2;
                let name = self.name();
                self.skip_past(">");
                Some(Item::End { name, range: start..self.at })
            }
            [b'<', first, ..] if first.is_ascii_alphabetic() => Some(self.start_tag()),
            _ => {
                self.at += 1;
                self.skip_while(|byte| byte != b'<');
                Some(Item::Text(start..self.at))
            }
        }
    }
}

fn is_mask(byte: u8) -> bool {
    byte == VALUE as u8 || byte == LOGIC as u8
}

impl Lexer<'_> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|&&byte| skips(byte)).count();
    }

    fn skip_past(&mut self, end: &str) {
        self.at = self.text[self.at..].find(end).map_or(self.text.len(), |at| self.at + at + end.len());
    }

    /// Its first sign may be any.
    fn name(&mut self) -> String {
        let start = self.at;
        self.at += 1;
        self.skip_while(|byte| !byte.is_ascii_whitespace() && !b"/>=".contains(&byte) && !is_mask(byte));
        self.text[start..self.at].to_ascii_lowercase()
    }

    fn start_tag(&mut self) -> Item {
        let start = self.at;
        self.at += 1;
        let name = self.name();
        let mut attributes = Vec::new();
        let mut attributes_end = self.at;
        let mut is_open = false;
        loop {
            self.skip_while(|byte| byte.is_ascii_whitespace() || byte == b'/');
            match self.peek() {
                None => return Item::Text(start..self.at),
                Some(b'>') => break,
                Some(mask) if is_mask(mask) => {
                    is_open |= mask == VALUE as u8;
                    self.skip_while(|byte| byte == mask);
                }
                Some(_) => attributes.push(self.attribute(attributes_end)),
            }
            attributes_end = self.at;
        }
        let is_self_closing = self.text[attributes_end..self.at].ends_with('/');
        self.at += 1;
        let range = start..self.at;
        let content = if RAW_TEXT.contains(&name.as_str()) { self.raw_text(&name) } else { self.at..self.at };
        let end = self.at;
        Item::Start(Tag { name, range, attributes, attributes_end, is_self_closing, is_open, content, end })
    }

    fn attribute(&mut self, start: usize) -> Attribute {
        let name = self.name();
        let name_end = self.at;
        self.skip_while(|byte| byte.is_ascii_whitespace());
        if self.peek() != Some(b'=') {
            self.at = name_end;
            return Attribute { name, range: start..name_end, value: name_end..name_end, quote: None };
        }
        self.at += 1;
        self.skip_while(|byte| byte.is_ascii_whitespace());
        let quote = self.peek().filter(|byte| matches!(byte, b'"' | b'\''));
        self.at += usize::from(quote.is_some());
        let value_start = self.at;
        match quote {
            Some(quote) => self.skip_while(|byte| byte != quote),
            None => self.skip_while(|byte| !byte.is_ascii_whitespace() && byte != b'>'),
        }
        let value = value_start..self.at;
        self.at += usize::from(quote.is_some() && self.peek().is_some());
        Attribute { name, range: start..self.at, value, quote: quote.map(char::from) }
    }

    /// Moves past the end tag.
    fn raw_text(&mut self, name: &str) -> Range<usize> {
        let start = self.at;
        let rest = &self.text[start..];
        let is_end =
            |at: &usize| rest[at + 2..].get(..name.len()).is_some_and(|tag| tag.eq_ignore_ascii_case(name));
        self.at += rest.match_indices("</").map(|(at, _)| at).find(is_end).unwrap_or(rest.len());
        let content = start..self.at;
        self.skip_past(">");
        content
    }
}
