//! The letters of `*|DATE:...|*`, which are those of PHP's `date`. The clock is UTC.

use jiff::civil::DateTime;

use crate::targets::samples::Formats;

pub fn format(now: DateTime, format: &str, formats: Formats) -> String {
    let mut pattern = String::new();
    let mut characters = format.chars();
    while let Some(character) = characters.next() {
        if let Some(field) = field(character) {
            // The empty quotes keep two fields of one letter apart.
            pattern.extend([field, "''"]);
            continue;
        }
        let text = match character {
            '\\' => characters.next().into_iter().collect(),
            _ => computed(character, now).unwrap_or_else(|| character.into()),
        };
        pattern.extend(text.chars().flat_map(|sign| ['\\', sign]));
    }
    formats.date(now, &pattern)
}

/// The letters that a date pattern has too.
fn field(letter: char) -> Option<&'static str> {
    Some(match letter {
        'd' => "dd",
        'j' => "d",
        'D' => "ddd",
        'l' => "dddd",
        'm' => "MM",
        'n' => "M",
        'M' => "MMM",
        'F' => "MMMM",
        'y' => "yy",
        'Y' => "yyyy",
        'H' => "HH",
        'G' => "H",
        'h' => "hh",
        'g' => "h",
        'i' => "mm",
        's' => "ss",
        'v' => "fff",
        'u' => "ffffff",
        _ => return None,
    })
}

fn computed(letter: char, now: DateTime) -> Option<String> {
    let pattern = match letter {
        'S' => match now.day() {
            1 | 21 | 31 => "st",
            2 | 22 => "nd",
            3 | 23 => "rd",
            _ => "th",
        },
        'a' => "%P",
        'A' => "%p",
        'N' => "%u",
        'w' => "%w",
        'W' => "%V",
        'o' => "%G",
        'c' => "%Y-%m-%dT%H:%M:%S+00:00",
        'r' => "%a, %d %b %Y %H:%M:%S +0000",
        'e' | 'T' => "UTC",
        'O' => "+0000",
        'P' => "+00:00",
        'p' => "Z",
        'I' | 'Z' => "0",
        'z' => return Some((now.day_of_year() - 1).to_string()),
        't' => return Some(now.days_in_month().to_string()),
        'L' => return Some(u8::from(now.in_leap_year()).to_string()),
        'U' => return Some(now.duration_since(jiff::civil::date(1970, 1, 1).into()).as_secs().to_string()),
        _ => return None,
    };
    Some(now.strftime(pattern).to_string())
}
