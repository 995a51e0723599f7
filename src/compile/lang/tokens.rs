//! Where the target systems' tokens begin and end. `client-overlay/runtime/tokens.ts` is the same rule for the
//! page, and `tests/token-cases.json` holds both to it.

use std::ops::Range;

use super::html::{Lexer, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// `{{x}}`
    Braces,
    /// `{{{x}}}`
    TripleBraces,
    /// `{{#if x}}`, `{{else}}`, `{{/if}}`. Only its words tell it from [`Self::Braces`], so [`find`] gives that.
    Helper,
    /// `{!x}`
    MergeField,
    /// `%%x%%`
    Personalization,
    /// `%%=x=%%`
    AmpOutput,
    /// `%%[x]%%`
    AmpBlock,
    /// `<script runat="server">`
    ServerScript,
    /// `*|x|*`
    MergeTag,
    /// `<% x %>`
    Scriptlet,
    /// `<span data-nl-expr="x">`
    FieldSpan,
}

impl Syntax {
    pub fn closer(self) -> &'static str {
        match self {
            Self::Braces | Self::Helper => "}}",
            Self::TripleBraces => "}}}",
            Self::MergeField => "}",
            Self::Personalization => "%%",
            Self::AmpOutput => "=%%",
            Self::AmpBlock => "]%%",
            Self::ServerScript => "</script>",
            Self::MergeTag => "|*",
            Self::Scriptlet => "%>",
            Self::FieldSpan => "</span>",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Found {
    pub syntax: Syntax,
    /// Without a closer, the opener and the word after it.
    pub range: Range<usize>,
    /// What stands between the delimiters.
    pub inner: Range<usize>,
    pub closed: bool,
}

/// Every token, closed or not. `<`, `>`, `&` and quotes in one may be written as entities.
pub fn find(text: &str) -> impl Iterator<Item = Found> {
    Finder { text, at: 0, closers: Vec::new(), reads_fields: true }
}

/// The closed tokens that a system replaces as text. To HTML, Adobe's field is an element like any other.
pub fn closed(text: &str) -> impl Iterator<Item = Found> {
    Finder { text, at: 0, closers: Vec::new(), reads_fields: false }.filter(|token| token.closed)
}

struct Finder<'a> {
    text: &'a str,
    at: usize,
    /// Where each closer next stands, so that many openers without one do not each search to the end.
    closers: Vec<(&'static str, Option<usize>)>,
    reads_fields: bool,
}

impl Iterator for Finder<'_> {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        let may_open = |byte: &u8| matches!(byte, b'{' | b'%' | b'*' | b'<' | b'&');
        loop {
            let start = self.at + self.text.as_bytes()[self.at..].iter().position(may_open)?;
            self.at = start + 1;
            let Some((syntax, opener)) = self.opening(&self.text[start..]) else { continue };
            let inside = start + opener;
            let closer = self.closing(syntax, &self.text[start..inside], inside);
            let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.:".contains(byte);
            let word_end = inside + self.text[inside..].bytes().take_while(is_in_word).count();
            let closed = closer.is_some();
            let closer = closer.unwrap_or(word_end..word_end);
            self.at = closer.end;
            return Some(Found { syntax, range: start..closer.end, inner: inside..closer.start, closed });
        }
    }
}

impl Finder<'_> {
    /// The kind of token that starts here, and the length of its opener.
    fn opening(&self, rest: &str) -> Option<(Syntax, usize)> {
        let is_name = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'_';
        match rest.as_bytes() {
            [b'{', b'{', b'{', ..] => Some((Syntax::TripleBraces, 3)),
            [b'{', b'{', ..] => Some((Syntax::Braces, 2)),
            [b'{', b'!', ..] => Some((Syntax::MergeField, 2)),
            [b'%', b'%', b'[', ..] => Some((Syntax::AmpBlock, 3)),
            [b'%', b'%', b'=', ..] => Some((Syntax::AmpOutput, 3)),
            [b'%', b'%', b'%', ..] => None,
            [b'%', b'%', first, ..] | [b'%', b'%', b' ', first, ..] if is_name(first) || *first >= 0xc3 => {
                Some((Syntax::Personalization, 2))
            }
            [b'*', b'|', first, ..] if is_name(first) => Some((Syntax::MergeTag, 2)),
            [b'<', b'%', ..] => Some((Syntax::Scriptlet, 2)),
            [b'&', b'l', b't', b';', b'%', ..] => Some((Syntax::Scriptlet, 5)),
            [b'<', b's' | b'S', b'p' | b'P', ..] if self.reads_fields => {
                Some((Syntax::FieldSpan, tag_with(rest, "span", "data-nl-expr")?))
            }
            [b'<', b's' | b'S', b'c' | b'C', ..] => {
                Some((Syntax::ServerScript, tag_with(rest, "script", "runat")?))
            }
            _ => None,
        }
    }

    /// The closer of a token, if it comes before the next token of the same kind.
    fn closing(&mut self, syntax: Syntax, opener: &str, start: usize) -> Option<Range<usize>> {
        let escaped = if syntax == Syntax::Scriptlet { self.next_closer("%&gt;", start) } else { None };
        let closers = self.next_closer(syntax.closer(), start).into_iter().chain(escaped);
        let closer = closers.min_by_key(|closer| closer.start)?;
        let inner = &self.text[start..closer.start];
        if syntax == Syntax::AmpOutput && inner.contains(opener) {
            return closer_outside_strings(&self.text[start..])
                .map(|at| start + at..start + at + closer.len());
        }
        let is_broken = match syntax {
            Syntax::Personalization => {
                inner.contains(['<', '>', '"', '%', '\n'])
                    || ["&lt;", "&gt;", "&quot;"].iter().any(|entity| inner.contains(entity))
            }
            Syntax::MergeField => inner.contains('{'),
            Syntax::ServerScript => false,
            _ => inner.contains(opener),
        };
        (!is_broken).then_some(closer)
    }

    fn next_closer(&mut self, closer: &'static str, from: usize) -> Option<Range<usize>> {
        let known = self.closers.iter().find(|(name, at)| *name == closer && at.is_none_or(|at| at >= from));
        let at = match known {
            Some((_, at)) => *at,
            None => {
                let at = self.text[from..].find(closer).map(|offset| from + offset);
                self.closers.retain(|(name, _)| *name != closer);
                self.closers.push((closer, at));
                at
            }
        }?;
        Some(at..at + closer.len())
    }
}

/// A string of AMPscript can hold another token, for `TreatAsContent`.
fn closer_outside_strings(code: &str) -> Option<usize> {
    const LONGEST_NESTING: usize = 4096;
    let mut quote = None;
    for (at, sign) in code.char_indices().take(LONGEST_NESTING) {
        match quote {
            Some(open) => quote = quote.filter(|_| sign != open),
            None if code[at..].starts_with("=%%") => return Some(at),
            None if code[at..].starts_with("%%=") => return None,
            None => quote = matches!(sign, '"' | '\'').then_some(sign),
        }
    }
    None
}

/// The length of the start tag that begins `markup`, if it has this name and this attribute.
fn tag_with(markup: &str, tag: &str, attribute: &str) -> Option<usize> {
    let end = 1 + markup[1..].find(['<', '>'])?;
    let mut lexer = Lexer::new(&markup[..=end]);
    let is_tag = matches!(lexer.next()?, Token::Start { name, .. } if name.eq_ignore_ascii_case(tag));
    let has_attribute = lexer.attributes.iter().any(|written| written.name.eq_ignore_ascii_case(attribute));
    (is_tag && has_attribute).then_some(end + 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_shared_cases_hold() {
        let cases = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/token-cases.json"));
        for marked in serde_json::from_str::<Vec<String>>(&cases.unwrap()).unwrap() {
            let text = marked.replace(['«', '»'], "");
            let mut found = text.clone();
            for token in super::closed(&text).collect::<Vec<_>>().into_iter().rev() {
                found.insert(token.range.end, '»');
                found.insert(token.range.start, '«');
            }
            assert_eq!(found, marked);
        }
    }
}
