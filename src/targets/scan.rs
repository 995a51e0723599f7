//! Splits markup into plain stretches and the tokens of every system, in one pass.

use std::borrow::Cow;

use super::html::{Cursor, Place, attribute, unescape};
pub use crate::compile::lang::tokens::Syntax;
use crate::compile::lang::tokens::{Found, find};
use crate::scenario::TargetSystem;

/// Enough of a token to recognise it in a message and to find it in a file.
const NEEDLE_CHARACTERS: usize = 80;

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

impl<'a> Token<'a> {
    /// The start of the token as the author wrote it.
    pub fn needle(&self) -> String {
        match self.syntax {
            Syntax::FieldSpan => needle(self.expression()),
            _ => needle(&unescape(self.raw)),
        }
    }

    /// What Adobe's field names.
    pub fn expression(&self) -> &'a str {
        attribute(self.raw, "data-nl-expr").unwrap_or(self.raw)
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

/// The pieces, whose raw texts together are `html`.
pub fn pieces(html: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut cursor = Cursor::default();
    let mut markup_start = 0;
    for Found { syntax, range, inner, closed } in find(html) {
        let markup = &html[markup_start..range.start];
        cursor.advance(markup);
        pieces.push(Piece::Markup(markup));

        let inner = &html[inner];
        let inner = if syntax == Syntax::ServerScript { Cow::Borrowed(inner) } else { unescape(inner) };
        let is_helper = syntax == Syntax::Braces && is_helper(inner.trim());
        let syntax = if is_helper { Syntax::Helper } else { syntax };
        markup_start = range.end;
        pieces.push(Piece::Token(Token { syntax, raw: &html[range], inner, closed, place: cursor.place }));
    }
    pieces.push(Piece::Markup(&html[markup_start..]));
    pieces
}

fn is_helper(inner: &str) -> bool {
    inner == "else" || inner.starts_with("else ") || inner.starts_with(['#', '/'])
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
