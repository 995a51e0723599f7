//! What is done to Sass by looking at its text, before or instead of running it.

use super::SassError;
use crate::compile::lang::edits::Edits;

const MAX_DEPTH: usize = 128;

const DEEP_COMBINATORS: [&str; 2] = ["/deep/", ">>>"];

/// Sass rejects `/deep/` and mangles `>>>`, but passes `::v-deep`, which means the same.
pub fn normalize_deep(source: String) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for (at, combinator) in occurrences(&source, &DEEP_COMBINATORS) {
        if at < copied {
            continue;
        }
        text.push_str(&source[copied..at]);
        // A space at the start of a line would change the meaning of indented Sass.
        let is_spaced = text.is_empty() || text.ends_with(char::is_whitespace);
        text.push_str(if is_spaced { "::v-deep " } else { " ::v-deep " });
        copied = at + combinator.len();
    }
    if copied == 0 { source } else { text + &source[copied..] }
}

/// In indented Sass, sasso joins the next line to a variable or an at-rule that ends in `96%` or `$from`, which it
/// takes for an operator. Brackets around that value change nothing else.
pub fn bracket_last_values(source: &str) -> String {
    let mut text = String::with_capacity(source.len());
    for line in source.split_inclusive('\n') {
        let content = line.trim_end();
        match content.rsplit_once(' ') {
            Some((before, last))
                if before.trim_start().starts_with(['$', '@']) && ends_like_operator(last) =>
            {
                text += &format!("{before} ({last}){}", &line[content.len()..]);
            }
            _ => text += line,
        }
    }
    text
}

fn ends_like_operator(value: &str) -> bool {
    const KEYWORDS: &str = "from through to in and or not using as with show hide if else";
    let is_keyword = |name: &str| KEYWORDS.split(' ').any(|keyword| keyword.eq_ignore_ascii_case(name));
    value.strip_suffix('%').is_some_and(|digits| digits.parse::<f64>().is_ok())
        || value.strip_prefix('$').is_some_and(is_keyword)
}

pub fn first_deep(source: &str) -> Option<usize> {
    occurrences(source, &DEEP_COMBINATORS).next().map(|(at, _)| at)
}

pub fn first_module_rule(source: &str) -> Option<usize> {
    occurrences(source, &["@use", "@forward"]).next().map(|(at, _)| at)
}

/// Puts `mark` at the end of each of these paths where an `@import` has it in quotes.
pub fn mark_imports(source: String, paths: &[String], mark: &str) -> String {
    let mut edits = Edits::default();
    for (at, keyword) in occurrences(&source, &["@import"]) {
        let mut start = next_token(&source, at + keyword.len());
        while source[start..].starts_with(['"', '\''])
            && let Some(length) = opaque_length(&source[start..])
        {
            let end = start + length;
            if source.get(start + 1..end - 1).is_some_and(|path| paths.iter().any(|other| other == path)) {
                edits.insert(end - 1, mark);
            }
            start = next_token(&source, end);
        }
    }
    edits.apply(&source, 0..source.len())
}

/// Past spaces and commas.
fn next_token(source: &str, from: usize) -> usize {
    source.len() - source[from..].trim_start_matches(|next: char| next.is_whitespace() || next == ',').len()
}

/// Each of these words outside strings, comments and URLs, with its offset.
fn occurrences<'a>(source: &'a str, words: &'a [&'a str]) -> impl Iterator<Item = (usize, &'a str)> {
    let searched = if words.iter().any(|word| source.contains(word)) { source } else { "" };
    code(searched)
        .filter_map(|(at, _)| Some((at, *words.iter().find(|word| source[at..].starts_with(**word))?)))
}

pub fn check_depth(file: &str, source: &str) -> Result<(), SassError> {
    let mut depth = 0_usize;
    for (at, byte) in code(source) {
        match byte {
            b'{' | b'(' | b'[' if depth == MAX_DEPTH => {
                let message = format!("Brackets nest more than {MAX_DEPTH} deep here. Flatten them.");
                return Err(SassError::at(file, source, at, message));
            }
            b'{' | b'(' | b'[' => depth += 1,
            b'}' | b')' | b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// The offset after each `;`, `{` and `}` of SCSS that is no interpolation, with the number of blocks open there.
pub fn statement_ends(source: &str) -> Vec<(usize, usize)> {
    let (mut blocks, mut interpolations) = (0_usize, 0_usize);
    let ends = code(source).filter_map(|(at, byte)| {
        match byte {
            b'{' if source[..at].ends_with('#') => interpolations += 1,
            b'}' if interpolations > 0 => interpolations -= 1,
            b'{' | b'}' | b';' => {
                blocks = (blocks + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
                return Some((at + 1, blocks));
            }
            _ => {}
        }
        None
    });
    ends.collect()
}

/// The first offset, from `from` on, that is neither space nor comment.
pub fn next_code(source: &str, from: usize) -> usize {
    from + code(&source[from..]).find(|(_, byte)| !byte.is_ascii_whitespace()).map_or(0, |(at, _)| at)
}

/// With spaces in their place, so that offsets hold and a CSS tokenizer can read the rest.
pub fn without_line_comments(source: &str) -> String {
    let (mut text, mut at) = (source.to_owned(), 0);
    while let Some(next) = source[at..].chars().next() {
        let length = opaque_length(&source[at..]).unwrap_or(next.len_utf8());
        if source[at..].starts_with("//") {
            text.replace_range(at..at + length, &" ".repeat(length));
        }
        at += length;
    }
    text
}

/// The likeliest cause of a run that did not end: a `@while`, else a call of something from itself, else a `@for`.
pub fn runaway(source: &str) -> Option<usize> {
    let rules = |keyword: &'static str| {
        code(source).map(|(at, _)| at).filter(move |&at| source[at..].starts_with(keyword))
    };
    let mut definitions = rules("@mixin").chain(rules("@function"));
    (rules("@while").next())
        .or_else(|| definitions.find(|&at| mentions_itself(&source[at..])))
        .or_else(|| rules("@for ").next())
}

fn mentions_itself(definition: &str) -> bool {
    let mut depth = 0;
    let end = code(definition).find(|&(_, byte)| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        byte == b'}' && depth == 0
    });
    let text = &definition[..end.map_or(definition.len(), |(at, _)| at)];
    let mut words =
        text.split(|c: char| !c.is_alphanumeric() && !"-_$".contains(c)).filter(|word| !word.is_empty());
    words.nth(1).is_some_and(|name| words.any(|word| word == name))
}

/// Each ASCII character outside strings, comments and URLs, with its offset.
fn code(source: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        loop {
            let (at, byte) = (next, *source.as_bytes().get(next)?);
            let skipped = if byte.is_ascii() { opaque_length(&source[at..]) } else { Some(1) };
            next += skipped.unwrap_or(1);
            if skipped.is_none() {
                return Some((at, byte));
            }
        }
    })
}

/// The length of the string, comment or URL that `text` begins with.
fn opaque_length(text: &str) -> Option<usize> {
    let through =
        |skip: usize, end: &str| text[skip..].find(end).map_or(text.len(), |at| skip + at + end.len());
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(through(2, "\n")),
        [b'/', b'*', ..] => Some(through(2, "*/")),
        [b'u', b'r', b'l', b'(', next, ..] if !matches!(next, b'"' | b'\'') => Some(through(4, ")")),
        [quote @ (b'"' | b'\''), content @ ..] => {
            let mut escaped = false;
            let end = content.iter().position(|byte| {
                let ends = !escaped && (byte == quote || *byte == b'\n');
                escaped = !escaped && *byte == b'\\';
                ends
            });
            Some(end.map_or(text.len(), |at| at + 2))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn lines_stay_and_offsets_are_in_the_text(
            text in r#"(/deep/|>>>|[{}();#'"\\\n é]|//|/\*|\*/|url\(|@while|@mixin a|a){0,24}"#,
        ) {
            let normal = normalize_deep(text.clone());
            prop_assert_eq!(normal.matches('\n').count(), text.matches('\n').count());
            prop_assert_eq!(normal.replace("::v-deep", "").replace([' ', '>', '/'], "").replace("deep", ""),
                text.replace([' ', '>', '/'], "").replace("deep", ""));
            let starts = statement_ends(&text).into_iter().map(|(end, _)| next_code(&text, end));
            prop_assert!(starts.chain(runaway(&text)).all(|at| text.is_char_boundary(at)));
        }
    }

    #[test]
    fn fuzz_sass_lexical() {
        crate::fuzz::text("/deep/¦>>>¦#{¦//¦/*¦*/¦url(¦@while¦@mixin a¦@import 'a'", |text| {
            assert_eq!(mark_imports(text.to_owned(), &["a".to_owned()], "").as_str(), text);
            assert_eq!(normalize_deep(text.to_owned()).matches('\n').count(), text.matches('\n').count());
            let starts = statement_ends(text).into_iter().map(|(end, _)| next_code(text, end));
            assert!(starts.chain(runaway(text)).all(|offset| text.is_char_boundary(offset)));
        });
    }
}
