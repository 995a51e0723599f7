//! A text as a longer translation would have it: accented, a third longer, and in brackets.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::edits::Edits;
use super::html::{Lexer, Token, is_raw_text};
use super::links::links;
use super::tokens;

/// The Latin ones are in every Western font, so that no other font steps in with other widths.
const PLAIN: &str = "aceinosuyzACEINOSUYZеиігкЕИІГКαεηιουω";
const ACCENTED: &str = "áçéíñöšüýžÁÇÉÍÑÖŠÜÝŽёйїѓќЁЙЇЃЌάέήίόύώ";
const VOWELS: &str = "aeiouyAEIOUYаеиіоуАЕИІОУαεηιουω";

/// Stands for each byte of a token, a link or a placeholder.
const FILLED: &str = "\u{1}";

static PLACEHOLDER: LazyLock<Regex> = LazyLock::new(|| pattern(r"%?\{[^{}<>]*\}|%(\d\$)?[sd]\b"));

/// What shows as it is written, or as one character.
static LITERAL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"&#?\w+;|\b([a-z]+://|www\.)[^\s|]+|[\w.+-]+@[\w-]+\.[\w.-]+"));

/// Authors keep addresses, paths and CSS values among their texts, and code reads them.
static SETTING: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?xi) ^(
            ([a-z][\w+.-]*:|\x01*\.{0,2}/|www\.|\#)\S+
          | \S+@\S+\.\w+
          | (\S+|[^<>\s]*/[^<>]*)\.(png|jpe?g|gif|svg|webp|avif|pdf|mp[34]|webm|ogg|wav|vtt|html?|json|zip)([?\#]\S*)?
          | ((-?[\d.]+(px|r?em|pt|v[wh]|%)?|rgba?\([^)]*\)|hsla?\([^)]*\))\s*)+
          | ([a-z-]+\s*:[^:;]+;\s*)+
          | true | false
        )$",
    )
});

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("the pattern is valid")
}

/// One choice of a plural, or the whole of another text.
#[derive(Default)]
struct Phrase {
    /// From the first thing that shows to the last. Brackets outside its tags would take lines of their own.
    extent: Option<Range<usize>>,
    letters: Vec<(usize, char)>,
    /// In characters on the page.
    length: usize,
}

pub fn translate(text: &str) -> String {
    let masked = masked(text);
    if SETTING.is_match(masked.trim()) {
        return text.to_owned();
    }
    let mut edits = Edits::default();
    for phrase in phrases(&masked) {
        phrase.write(&mut edits);
    }
    edits.apply(text, 0..text.len())
}

/// With [`FILLED`] in place of what something else fills in, so that offsets hold.
fn masked(text: &str) -> String {
    let mut masked = text.to_owned();
    let mut mask = |range: Range<usize>| masked.replace_range(range.clone(), &FILLED.repeat(range.len()));
    tokens::find(text).for_each(|token| mask(token.range));
    for link in links(text) {
        let start = link.written.as_ptr().addr() - text.as_ptr().addr();
        mask(start..start + link.written.len());
    }
    PLACEHOLDER.replace_all(&masked, |found: &regex::Captures| FILLED.repeat(found[0].len())).into_owned()
}

fn phrases(masked: &str) -> Vec<Phrase> {
    let (mut phrases, mut phrase) = (Vec::new(), Phrase::default());
    let mut lexer = Lexer::new(masked);
    // A token alone between the rows of a table is a condition, and a bracket cannot stand there.
    let mut takes_text = true;
    while let Some(token) = lexer.next() {
        match token {
            Token::Start { name, self_closing, .. } => {
                let is_mark = name == "sup"
                    && lexer
                        .attributes
                        .iter()
                        .any(|attribute| matches!(attribute.name, "footnotes" | "refs"));
                if (is_mark || is_raw_text(name)) && !self_closing {
                    lexer.raw_content(name);
                }
                takes_text = !is_table_part(name);
            }
            Token::End { name, .. } => takes_text = !is_table_part(name) && !matches!(name, "td" | "th"),
            Token::Text(range) => {
                let mut start = range.start;
                for (index, choice) in masked[range].split('|').enumerate() {
                    if index > 0 {
                        phrases.push(std::mem::take(&mut phrase));
                    }
                    let is_beside_block = masked[start + choice.len()..].starts_with("<t");
                    if (takes_text && !is_beside_block) || !choice.replace(FILLED, "").trim().is_empty() {
                        phrase.add(choice, start);
                    }
                    start += choice.len() + 1;
                }
            }
            Token::Malformed { .. } => {}
        }
    }
    phrases.push(phrase);
    phrases
}

fn is_table_part(tag: &str) -> bool {
    matches!(tag, "table" | "thead" | "tbody" | "tfoot" | "tr" | "ul" | "ol")
}

impl Phrase {
    fn add(&mut self, run: &str, start: usize) {
        if run.trim().is_empty() {
            return;
        }
        let first =
            self.extent.as_ref().map_or(start + run.len() - run.trim_start().len(), |known| known.start);
        self.extent = Some(first..start + run.trim_end().len());
        let mut literals = LITERAL.find_iter(run).peekable();
        let mut follows_space = self.length == 0;
        for (at, character) in run.trim_end().char_indices() {
            while literals.next_if(|literal| literal.end() <= at).is_some() {}
            let literal = literals.peek().filter(|literal| literal.start() <= at);
            if literal.is_none() && character.is_alphabetic() {
                self.letters.push((start + at, character));
            }
            let is_hidden = literal.is_some_and(|literal| literal.start() < at)
                || FILLED.contains(character)
                || (follows_space && character.is_whitespace());
            self.length += usize::from(!is_hidden);
            follows_space = character.is_whitespace();
        }
    }

    /// The vowels are drawn out, evenly, so that each line and each style of the text grows alike.
    fn write(self, edits: &mut Edits) {
        let Some(extent) = self.extent.filter(|_| !self.letters.is_empty()) else { return };
        let extra = self.length.div_ceil(3);
        let vowels = self.letters.iter().filter(|(_, letter)| VOWELS.contains(*letter)).count();
        let has_few_vowels = vowels * 3 < extra;
        let stretched = if has_few_vowels { self.letters.len() } else { vowels };
        let mut passed = 0;
        for (at, letter) in self.letters {
            let mut copies = 1;
            if has_few_vowels || VOWELS.contains(letter) {
                copies += (extra * (passed + 1)).div_ceil(stretched) - (extra * passed).div_ceil(stretched);
                passed += 1;
            }
            edits.replace(at..at + letter.len_utf8(), accented(letter).to_string().repeat(copies));
        }
        edits.insert(extent.start, "[");
        edits.insert(extent.end, "]");
    }
}

fn accented(letter: char) -> char {
    PLAIN.chars().zip(ACCENTED.chars()).find(|(plain, _)| *plain == letter).map_or(letter, |(_, other)| other)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_text_is_accented_longer_and_in_brackets() {
        let cases = [
            ("Sleep well", "[Šlééééép wééll]"),
            ("Сон", "[Соон]"),
            ("睡眠良好", "[睡睡眠良良好]"),
            ("<p class=\"on\">\n  <b>Go</b> up </p>", "<p class=\"on\">\n  <b>[Göö</b> üüp] </p>"),
            ("one | {n} cats", "[ööñé] | [{n} çááátš]"),
            ("{{accFname}}, hi", "[{{accFname}}, hííí]"),
            ("Up<sup refs=\"a\">one</sup>", "[ÜÜp]<sup refs=\"a\">one</sup>"),
            (
                "%%[ if a ]%%<tr><td>Up</td></tr>%%[ endif ]%%",
                "%%[ if a ]%%<tr><td>[ÜÜp]</td></tr>%%[ endif ]%%",
            ),
        ];
        for (text, expected) in cases {
            assert_eq!(translate(text), expected);
        }
    }

    #[test]
    fn what_something_else_reads_stays_whole() {
        let parts = [
            "<a href=\"<%= link %>\" title=\"a > b | c\">",
            "<style>p { color: red }</style>",
            "<!-- a note -->",
            "{{customText[one|two]}}",
            "*|IF:NAME=one|*",
            "%%=v(@name)=%%",
            "{!Contact.Name}",
            "{name}",
            "%{count}",
            "@:common.title",
            "@.upper:(common.title)",
            "&nbsp;",
            "https://example.com/one",
            "one@example.com",
            "12.5",
        ];
        for part in parts {
            let translated = translate(&format!("See {part} now"));
            assert!(
                translated.starts_with("[Š") && translated.contains(&format!(" {part} ñ")),
                "{translated}"
            );
        }
    }

    #[test]
    fn what_is_no_text_is_left_alone() {
        let values = [
            "",
            " ",
            "42%",
            "@:common.title",
            "{{userName}}",
            "https://example.com/?to={{customText[a b]}}",
            "{{base}}/page",
            "mailto:one@example.com",
            "media/my picture.png",
            "leaflet.pdf#page=2",
            "#ffeecc",
            "0 12px",
            "rgba(0, 0, 0, 0.5)",
            "color: red; top: 0;",
        ];
        for value in values {
            assert_eq!(translate(value), value);
        }
    }

    proptest! {
        #[test]
        fn prose_grows_by_a_third(text in "[A-Za-z]{1,12}( [a-z]{1,12}){1,30}") {
            prop_assert_eq!(translate(&text).chars().count(), text.len() + text.len().div_ceil(3) + 2);
        }
    }

    #[test]
    fn fuzz_pseudo() {
        crate::fuzz::text(
            "<b a=\"¦\">¦</b>¦<sup refs=a>¦{{¦}}¦{n}¦@:a¦|¦&amp;¦é¦%%¦<!--",
            |text| {
                assert!(translate(text).len() >= text.len());
            },
        );
    }
}
