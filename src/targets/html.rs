//! Just enough HTML to know where a token stands. A full parser would not do: tokens hold `<`, `>` and quotes,
//! conditions leave tags unbalanced, and everything else must come through byte for byte.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Place {
    #[default]
    Text,
    /// Inside a tag, outside any quotes.
    Tag,
    /// Inside an attribute value that this quote ends.
    Attribute(u8),
    Comment,
    /// Inside `<title>` or `<textarea>`, where tags are not read.
    Title,
    Style,
    Script,
}

impl Place {
    pub fn is_code(self) -> bool {
        matches!(self, Self::Style | Self::Script)
    }
}

/// Follows markup that arrives in parts.
#[derive(Default)]
pub struct Cursor {
    pub place: Place,
    /// Where the tag being read leads.
    after_tag: Place,
    after_equals: bool,
    between_rows: bool,
}

impl Cursor {
    /// Whether only table rows can stand here.
    pub fn is_between_rows(&self) -> bool {
        self.place == Place::Text && self.between_rows
    }

    pub fn advance(&mut self, mut markup: &str) {
        while let Some(rest) = self.step(markup) {
            markup = rest;
        }
    }

    /// Moves to the next place and returns what is left, or `None` when the markup ends first.
    fn step<'a>(&mut self, markup: &'a str) -> Option<&'a str> {
        let (place, rest) = match self.place {
            Place::Text => {
                let rest = markup.split_once('<')?.1;
                match rest.strip_prefix("!--") {
                    Some(comment) => (Place::Comment, comment),
                    None => (self.open_tag(rest), rest),
                }
            }
            Place::Tag => self.read_tag(markup)?,
            Place::Attribute(quote) => (Place::Tag, markup.split_once(char::from(quote))?.1),
            Place::Comment => (Place::Text, markup.split_once("-->")?.1),
            Place::Title | Place::Style | Place::Script => {
                let rest = &markup[markup.find("</")? + 1..];
                let ends = content_place(tag_name(&rest[1..])) == self.place;
                (if ends { self.open_tag(rest) } else { self.place }, rest)
            }
        };
        self.place = place;
        Some(rest)
    }

    fn open_tag(&mut self, rest: &str) -> Place {
        let is_end = rest.starts_with('/');
        let name = tag_name(&rest[usize::from(is_end)..]);
        if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return Place::Text;
        }
        let before_rows: &[&str] = if is_end { &["tr"] } else { &["table", "tbody", "thead", "tfoot"] };
        self.between_rows = before_rows.iter().any(|it| it.eq_ignore_ascii_case(name));
        self.after_tag = if is_end { Place::Text } else { content_place(name) };
        self.after_equals = false;
        Place::Tag
    }

    fn read_tag<'a>(&mut self, markup: &'a str) -> Option<(Place, &'a str)> {
        for (index, byte) in markup.bytes().enumerate() {
            match byte {
                b'>' => return Some((self.after_tag, &markup[index + 1..])),
                b'"' | b'\'' if self.after_equals => {
                    self.after_equals = false;
                    return Some((Place::Attribute(byte), &markup[index + 1..]));
                }
                _ if byte.is_ascii_whitespace() => {}
                _ => self.after_equals = byte == b'=',
            }
        }
        None
    }
}

fn tag_name(markup: &str) -> &str {
    &markup[..markup.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'-').count()]
}

fn content_place(name: &str) -> Place {
    [("style", Place::Style), ("script", Place::Script), ("title", Place::Title), ("textarea", Place::Title)]
        .into_iter()
        .find(|(tag, _)| tag.eq_ignore_ascii_case(name))
        .map_or(Place::Text, |(_, place)| place)
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Undoes the escaping that serialisers apply. Other entities are the author's own, and stay.
pub fn unescape(text: &str) -> Cow<'_, str> {
    const ENTITIES: [(&str, char); 10] = [
        ("lt;", '<'),
        ("gt;", '>'),
        ("amp;", '&'),
        ("quot;", '"'),
        ("#34;", '"'),
        ("apos;", '\''),
        ("#39;", '\''),
        ("#039;", '\''),
        ("#x27;", '\''),
        ("nbsp;", '\u{a0}'),
    ];
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut parts = text.split('&');
    let mut result = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let known =
            ENTITIES.iter().find_map(|(name, character)| Some((*character, part.strip_prefix(name)?)));
        let (character, rest) = known.unwrap_or(('&', part));
        result.push(character);
        result.push_str(rest);
    }
    Cow::Owned(result)
}

/// The value of a quoted attribute of the tag at the start of `markup`.
pub fn attribute<'a>(markup: &'a str, name: &str) -> Option<&'a str> {
    let tag = &markup[1..];
    let mut rest = &tag[..tag.find(['<', '>'])?];
    loop {
        let (before, after) = rest.split_once('=')?;
        let after = after.trim_start();
        let quote = after.chars().next().filter(|it| matches!(it, '"' | '\''));
        let (value, next) = match quote {
            Some(quote) => after[1..].split_once(quote)?,
            None => after.split_once(char::is_whitespace).unwrap_or((after, "")),
        };
        if before.split_whitespace().next_back()?.eq_ignore_ascii_case(name) {
            return Some(value);
        }
        rest = next;
    }
}

/// The markup from each start tag of this name on.
pub fn tags<'a>(markup: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let from_each = markup.match_indices('<').map(|(index, _)| &markup[index..]);
    from_each.filter(move |rest| is_tag(rest, name))
}

pub fn is_tag(markup: &str, name: &str) -> bool {
    markup.strip_prefix('<').is_some_and(|rest| tag_name(rest).eq_ignore_ascii_case(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cursor_knows_its_place() {
        for (markup, place) in [
            ("a < b", Place::Text),
            ("<a title='x>y'>", Place::Text),
            ("<a href=\"", Place::Attribute(b'"')),
            ("<a it's width=", Place::Tag),
            ("<!--[if mso]><table>", Place::Comment),
            ("<!--[if !mso]><!-->", Place::Text),
            ("<!---->", Place::Text),
            ("<STYLE media=\"all\">a{content:'</b>'}", Place::Style),
            ("<style></style>", Place::Text),
            ("<title><b>", Place::Title),
        ] {
            let mut cursor = Cursor::default();
            cursor.advance(markup);
            assert_eq!(cursor.place, place, "{markup}");
        }
    }

    #[test]
    fn unescaping_takes_one_layer() {
        assert_eq!(unescape("&lt;% a &amp;&amp; b && &amp;lt; &copy; &"), "<% a && b && &lt; &copy; &");
    }

    #[test]
    fn attributes_are_found_by_whole_name() {
        let tag = "<a data-rel=\"x\" title='rel=\"y\"' hidden width=3 REL = 'z'><b id=\"no\">";
        assert_eq!(["rel", "width", "id"].map(|name| attribute(tag, name)), [Some("z"), Some("3"), None]);
    }
}
