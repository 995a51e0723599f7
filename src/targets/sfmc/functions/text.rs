//! The functions on text. Positions count UTF-16 units from 1, and searches ignore case.

use regex::RegexBuilder;

use super::call::{Call, Failure, Outcome, fits};
use crate::targets::sfmc::value::Value;

/// Of a compiled pattern, in bytes, which bounds the time that it takes.
const PATTERN_LIMIT: usize = 4 << 20;

/// How many of the longest texts one call may search.
const SEARCHES_LIMIT: usize = 16;

/// A letter whose other case is two letters, such as ß, stays.
fn upper(character: char) -> char {
    let mut letters = character.to_uppercase();
    if letters.len() == 1 { letters.next().unwrap_or(character) } else { character }
}

fn lower(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

pub fn concat(call: &Call) -> Outcome {
    fits(call.arguments.iter().map(|value| value.text().len()).sum())?;
    Ok(call.arguments.iter().map(Value::text).collect::<String>().into())
}

pub fn uppercase(call: &Call) -> Outcome {
    Ok(call.text(0).chars().map(upper).collect::<String>().into())
}

pub fn lowercase(call: &Call) -> Outcome {
    Ok(call.text(0).chars().map(lower).collect::<String>().into())
}

/// Only a space starts a word.
pub fn proper_case(call: &Call) -> Outcome {
    let mut text = String::new();
    for character in call.text(0).chars() {
        let starts_word = text.is_empty() || text.ends_with(char::is_whitespace);
        text.push(if starts_word { upper(character) } else { lower(character) });
    }
    Ok(text.into())
}

pub fn substring(call: &Call) -> Outcome {
    let skipped = usize::try_from(call.whole(1)?.saturating_sub(1)).unwrap_or(0);
    let length = if call.has(2) { call.count(2)? } else { usize::MAX };
    let units: Vec<_> = call.text(0).encode_utf16().skip(skipped).take(length).collect();
    Ok(String::from_utf16_lossy(&units).into())
}

/// Where `part` stands in `text`, in any case, as ranges of bytes that do not overlap.
fn matches(text: &str, part: &str) -> Vec<std::ops::Range<usize>> {
    // A letter whose other case has another length stays, so that positions carry over.
    let fold =
        |character: char| Some(lower(character)).filter(|small| small.len_utf8() == character.len_utf8());
    let folded =
        |text: &str| text.chars().map(|character| fold(character).unwrap_or(character)).collect::<String>();
    if part.is_empty() {
        return Vec::new();
    }
    folded(text).match_indices(&folded(part)).map(|(start, _)| start..start + part.len()).collect()
}

/// The third argument chooses among several matches; a negative one means the last.
pub fn index_of(call: &Call) -> Outcome {
    let text = call.text(0);
    let all = matches(&text, &call.text(1));
    let chosen = match usize::try_from(if call.has(2) { call.whole(2)? } else { 1 }) {
        Ok(occurrence) => all.get(occurrence.saturating_sub(1)),
        Err(_) => all.last(),
    };
    Ok(chosen.map_or(0, |range| text[..range.start].encode_utf16().count() + 1).into())
}

fn replaced(text: &str, old: &str, new: &str) -> Outcome<String> {
    let (mut result, mut copied) = (String::new(), 0);
    for range in matches(text, old) {
        result.extend([&text[copied..range.start], new]);
        copied = range.end;
        fits(result.len())?;
    }
    Ok(result + &text[copied..])
}

pub fn replace(call: &Call) -> Outcome {
    replaced(&call.text(0), &call.text(1), &call.text(2)).map(Value::from)
}

pub fn replace_list(call: &Call) -> Outcome {
    let mut text = call.text(0).into_owned();
    let mut searched = 0;
    for old in &call.arguments[2..] {
        searched += text.len();
        fits(searched / SEARCHES_LIMIT)?;
        text = replaced(&text, &old.text(), &call.text(1))?;
        fits(text.len())?;
    }
    Ok(text.into())
}

pub fn regex_match(call: &Call) -> Outcome {
    let mut builder = RegexBuilder::new(&call.text(1));
    builder.size_limit(PATTERN_LIMIT);
    for index in 3..call.arguments.len() {
        match call.text(index).to_ascii_lowercase().as_str() {
            "ignorecase" => builder.case_insensitive(true),
            "multiline" => builder.multi_line(true),
            "singleline" => builder.dot_matches_new_line(true),
            "ignorepatternwhitespace" => builder.ignore_whitespace(true),
            "none" | "compiled" | "cultureinvariant" => continue,
            "explicitcapture" | "righttoleft" | "ecmascript" => {
                return Err(Failure::NotSimulated("this option of `RegExMatch`", Value::default()));
            }
            _ => return Err(call.wrong(index, "an option such as IgnoreCase")),
        };
    }
    let pattern = builder.build().map_err(|error| {
        if error.to_string().contains("unclosed") {
            return call.wrong(1, "a regular expression");
        }
        Failure::NotSimulated("a pattern that looks around, refers back or is very large", Value::default())
    })?;
    let text = call.text(0);
    let group = pattern.captures(&text).and_then(|groups| match call.count(2) {
        Ok(index) => groups.get(index),
        Err(_) => groups.name(&call.text(2)),
    });
    Ok(group.map_or("", |group| group.as_str()).into())
}

pub fn character(call: &Call) -> Outcome {
    let code = i32::try_from(call.whole(0)?).map_err(|_| call.wrong(0, "the code of a character"))?;
    let count = if call.has(1) { call.count(1)? } else { 1 };
    fits(count)?;
    Ok(String::from_utf16_lossy(&vec![code as u16; count]).into())
}

pub fn domain(call: &Call) -> Outcome {
    Ok(call.text(0).split_once('@').map_or("", |(_, domain)| domain).into())
}

pub fn is_email_address(call: &Call) -> Outcome {
    let is_dotted = |text: &str, signs: &str| {
        let is_allowed = |character: char| character.is_ascii_alphanumeric() || signs.contains(character);
        text.split('.').all(|label| !label.is_empty() && label.chars().all(is_allowed))
    };
    Ok(Value::Bool(call.text(0).split_once('@').is_some_and(|(name, domain)| {
        is_dotted(name, "!#$%&'*+-/=?^_`{|}~") && is_dotted(domain, "-") && domain.contains('.')
    })))
}

/// By the North American plan, in which neither the area nor the exchange starts with 0 or 1.
pub fn is_phone_number(call: &Call) -> Outcome {
    let digits = call.text(0).replace([' ', '-', '.', '(', ')'], "");
    let has_shape = matches!(digits.as_bytes(), [b'2'..=b'9', _, _, b'2'..=b'9', _, _, _, _, _, _]);
    Ok(Value::Bool(has_shape && digits.bytes().all(|digit| digit.is_ascii_digit())))
}
