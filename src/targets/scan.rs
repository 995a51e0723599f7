//! Splits markup into plain stretches and the tokens of every system, in one pass.

use std::borrow::Cow;

use super::html::{Cursor, Place, attribute, is_tag, unescape};
use crate::scenario::TargetSystem;

/// Enough of a token to recognise it in a message and to find it in a file.
const NEEDLE_CHARACTERS: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// `{{x}}`
    Braces,
    /// `{{{x}}}`
    TripleBraces,
    /// `{{#if x}}`, `{{else}}`, `{{/if}}`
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
    /// The systems that read this form, the best known first.
    pub fn owners(self) -> &'static [TargetSystem] {
        match self {
            Self::Braces => &[TargetSystem::Veeva, TargetSystem::Oce, TargetSystem::Sfmc],
            Self::TripleBraces | Self::Helper => &[TargetSystem::Sfdc, TargetSystem::Sfmc],
            Self::MergeField => &[TargetSystem::Sfdc],
            Self::Personalization | Self::AmpOutput | Self::AmpBlock | Self::ServerScript => {
                &[TargetSystem::Sfmc]
            }
            Self::MergeTag => &[TargetSystem::Mailchimp],
            Self::Scriptlet | Self::FieldSpan => &[TargetSystem::Adobe],
        }
    }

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

#[derive(Debug)]
pub enum Piece<'a> {
    Markup(&'a str),
    Token(Token<'a>),
}

#[derive(Debug)]
pub struct Token<'a> {
    pub syntax: Syntax,
    /// As it stands in the markup. Without a closer, the opener and the word after it.
    pub raw: &'a str,
    /// What stands between the delimiters, unescaped.
    pub inner: Cow<'a, str>,
    pub closed: bool,
    pub place: Place,
}

impl Token<'_> {
    /// The start of the token as the author wrote it.
    pub fn needle(&self) -> String {
        match self.syntax {
            Syntax::FieldSpan => needle(attribute(self.raw, "data-nl-expr").unwrap_or(self.raw)),
            _ => needle(&unescape(self.raw)),
        }
    }
}

/// The first line of `text`, cut to a length that suits a message.
pub fn needle(text: &str) -> String {
    let line = text.trim_start().chars().take_while(|&it| it != '\n').take(NEEDLE_CHARACTERS);
    line.collect::<String>().trim_end().to_owned()
}

pub fn tokens<'a, 'b>(pieces: &'b [Piece<'a>]) -> impl Iterator<Item = &'b Token<'a>> {
    pieces.iter().filter_map(|piece| match piece {
        Piece::Token(token) => Some(token),
        Piece::Markup(_) => None,
    })
}

impl<'a> Piece<'a> {
    pub fn raw(&self) -> &'a str {
        match self {
            Self::Markup(markup) => markup,
            Self::Token(token) => token.raw,
        }
    }
}

/// Takes off the elements in which `client-overlay/runtime/markup-tokens.ts` carries tokens between table rows.
pub fn unwrapped(html: &str) -> Cow<'_, str> {
    const WRAPPER: &str = "<script type=\"wiz/token\">";
    match html.split_once(WRAPPER) {
        None => Cow::Borrowed(html),
        Some((before, rest)) => {
            let parts = rest.split(WRAPPER).flat_map(|part| part.splitn(2, "</script>"));
            [before].into_iter().chain(parts).collect()
        }
    }
}

/// The pieces, whose raw texts together are `html`.
pub fn pieces(html: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut cursor = Cursor::default();
    let mut closers = Closers { html, next: Vec::new() };
    let (mut markup_start, mut at) = (0, 0);
    let may_open = |byte: &u8| matches!(byte, b'{' | b'%' | b'*' | b'<' | b'&');
    while let Some(skipped) = html.as_bytes()[at..].iter().position(may_open) {
        at += skipped;
        let Some((syntax, opener)) = opening(&html[at..]) else {
            at += 1;
            continue;
        };
        let markup = &html[markup_start..at];
        cursor.advance(markup);
        pieces.push(Piece::Markup(markup));

        let start = at + opener;
        let closing = closers.closing(syntax, &html[at..start], start);
        let (inner_end, end) = closing.unwrap_or_else(|| {
            let word =
                html[start..].bytes().take_while(|it| it.is_ascii_alphanumeric() || b"_.:".contains(it));
            let end = start + word.count();
            (end, end)
        });
        let inner = &html[start..inner_end];
        let inner = if syntax == Syntax::ServerScript { Cow::Borrowed(inner) } else { unescape(inner) };
        let is_helper = syntax == Syntax::Braces && is_helper(inner.trim());
        let syntax = if is_helper { Syntax::Helper } else { syntax };
        let (raw, closed, place) = (&html[at..end], closing.is_some(), cursor.place);
        pieces.push(Piece::Token(Token { syntax, raw, inner, closed, place }));
        (markup_start, at) = (end, end);
    }
    pieces.push(Piece::Markup(&html[markup_start..]));
    pieces
}

fn is_helper(inner: &str) -> bool {
    inner == "else" || inner.starts_with("else ") || inner.starts_with(['#', '/'])
}

/// The kind of token that starts here, and the length of its opener.
fn opening(rest: &str) -> Option<(Syntax, usize)> {
    let is_name = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'_';
    let whole_tag = |syntax| Some((syntax, rest.find('>')? + 1));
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
        [b'<', b's' | b'S', ..] if is_tag(rest, "span") => {
            attribute(rest, "data-nl-expr").and_then(|_| whole_tag(Syntax::FieldSpan))
        }
        [b'<', b's' | b'S', ..] if is_tag(rest, "script") => {
            attribute(rest, "runat").and_then(|_| whole_tag(Syntax::ServerScript))
        }
        _ => None,
    }
}

/// Remembers where each closer next stands, so that many openers without one do not each search to the end.
struct Closers<'a> {
    html: &'a str,
    next: Vec<(&'static str, Option<usize>)>,
}

impl Closers<'_> {
    /// Where the closer of a token starts and ends, if it comes before the next token of the same kind.
    fn closing(&mut self, syntax: Syntax, opener: &str, start: usize) -> Option<(usize, usize)> {
        let escaped = if syntax == Syntax::Scriptlet { self.find("%&gt;", start) } else { None };
        let (inner_end, end) = self.find(syntax.closer(), start).into_iter().chain(escaped).min()?;
        let inner = &self.html[start..inner_end];
        let is_broken = match syntax {
            Syntax::Personalization => inner.contains(['<', '>', '"', '%', '\n']),
            Syntax::MergeField => inner.contains('{'),
            _ => inner.contains(opener),
        };
        (!is_broken).then_some((inner_end, end))
    }

    fn find(&mut self, closer: &'static str, from: usize) -> Option<(usize, usize)> {
        let known = self.next.iter().find(|it| it.0 == closer && it.1.is_none_or(|at| at >= from));
        let at = known.map(|it| it.1).unwrap_or_else(|| {
            let at = self.html[from..].find(closer).map(|offset| from + offset);
            self.next.retain(|it| it.0 != closer);
            self.next.push((closer, at));
            at
        })?;
        Some((at, at + closer.len()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(html: &str) -> Vec<(Syntax, String, bool)> {
        tokens(&pieces(html)).map(|token| (token.syntax, token.inner.to_string(), token.closed)).collect()
    }

    #[test]
    fn escaped_and_plain_tokens_read_alike() {
        let expected = [(Syntax::Scriptlet, " a < b && \"c\" ".to_owned(), true)];
        assert_eq!(found("<% a < b && \"c\" %>"), expected);
        assert_eq!(found("&lt;% a &lt; b &amp;&amp; &quot;c&quot; %&gt;"), expected);
    }

    #[test]
    fn an_unclosed_token_does_not_swallow_the_next() {
        let braces = |inner: &str, closed| (Syntax::Braces, inner.to_owned(), closed);
        assert_eq!(found("{{a} and {{b}}"), [braces("a", false), braces("b", true)]);
    }

    #[test]
    fn ordinary_markup_holds_no_tokens() {
        let html =
            "<style>@media all{a{width:100%}}*|*{color:red}</style><td width=\"50%\">5 &lt; 6%, 100%%*|</td>";
        assert_eq!(found(html), []);
    }
}
