//! The date patterns of .NET, as `Format` and `FormatDate` read them.

use jiff::civil::DateTime;

use super::date_parse::SYSTEM_OFFSET;
use crate::targets::samples::{Culture, PatternPart, pattern_parts, write_date};

/// A date with no pattern.
pub fn general(date: DateTime, culture: &Culture) -> String {
    let calendar = culture.calendar();
    culture.date(date, &format!("{} {}", calendar.short_date, calendar.long_time))
}

/// None for a single letter that is no standard pattern.
pub fn format(date: DateTime, pattern: &str, culture: &Culture) -> Option<String> {
    if pattern.len() > 1 {
        return Some(custom(date, pattern_parts(pattern), culture));
    }
    let calendar = culture.calendar();
    let both = |date, day: &str, time: &str| culture.date(date, &format!("{day} {time}"));
    let invariant = |pattern| Culture::american().date(date, pattern);
    Some(match pattern {
        "" | "G" => general(date, culture),
        "d" => culture.date(date, &calendar.short_date),
        "D" => culture.date(date, &calendar.long_date),
        "t" => culture.date(date, &calendar.short_time),
        "T" => culture.date(date, &calendar.long_time),
        "m" | "M" => culture.date(date, &calendar.month_day),
        "y" | "Y" => culture.date(date, &calendar.year_month),
        "g" => both(date, &calendar.short_date, &calendar.short_time),
        "f" => both(date, &calendar.long_date, &calendar.short_time),
        "F" => both(date, &calendar.long_date, &calendar.long_time),
        "U" => both(date.checked_sub(SYSTEM_OFFSET).ok()?, &calendar.long_date, &calendar.long_time),
        "o" | "O" => invariant("yyyy-MM-ddTHH:mm:ss.fffffff"),
        "r" | "R" => invariant("ddd, dd MMM yyyy HH:mm:ss 'GMT'"),
        "s" => invariant("yyyy-MM-ddTHH:mm:ss"),
        "u" => invariant("yyyy-MM-dd HH:mm:ssZ"),
        _ => return None,
    })
}

fn custom(date: DateTime, parts: Vec<PatternPart>, culture: &Culture) -> String {
    let hours = SYSTEM_OFFSET.as_hours();
    let resolve = |part| match part {
        PatternPart::Sign('/') => PatternPart::Quoted(culture.calendar().date_separator.clone()),
        // It only keeps a single letter from being a standard pattern.
        PatternPart::Sign('%') | PatternPart::Field('K', _) => PatternPart::Quoted(String::new()),
        PatternPart::Field('Y', width) => PatternPart::Field('y', width),
        PatternPart::Field('g', _) => PatternPart::Quoted("A.D.".to_owned()),
        PatternPart::Field('z', 1) => PatternPart::Quoted(format!("{hours:+}")),
        PatternPart::Field('z', 2) => PatternPart::Quoted(format!("{hours:+03}")),
        PatternPart::Field('z', _) => PatternPart::Quoted(format!("{hours:+03}:00")),
        other => other,
    };
    write_date(date, &parts.into_iter().map(resolve).collect::<Vec<_>>(), || culture)
}

/// The day of `FormatDate`, whose letters may be in any case, so that `mm` is the month.
pub fn day(date: DateTime, pattern: &str, culture: &Culture) -> Option<String> {
    let standard = match pattern.to_ascii_lowercase().as_str() {
        "" | "d" | "s" | "short" => "d",
        "l" | "long" => "D",
        "iso" => "s",
        "rfc" => "r",
        _ => pattern,
    };
    if standard.len() == 1 {
        return format(date, standard, culture);
    }
    let mut parts = Vec::new();
    for part in pattern_parts(pattern) {
        match part {
            PatternPart::Field('m', width) => parts.push(PatternPart::Field('M', width)),
            // Marketing Cloud puts the day's name into the pattern here, and then reads its letters as fields.
            PatternPart::Field('d' | 'D', 3) => parts.extend(pattern_parts(&culture.date(date, "dddd"))),
            PatternPart::Field('d' | 'D', width @ 4..) => parts.push(PatternPart::Field('d', width - 1)),
            PatternPart::Field('D', width) => parts.push(PatternPart::Field('d', width)),
            other => parts.push(other),
        }
    }
    Some(custom(date, parts, culture))
}

/// The time of `FormatDate`, in which `MM` is the minute.
pub fn time(date: DateTime, pattern: &str, culture: &Culture) -> Option<String> {
    match pattern.to_ascii_lowercase().as_str() {
        "s" | "short" => return format(date, "t", culture),
        "l" | "long" => return format(date, "T", culture),
        _ if pattern.len() == 1 => return format(date, pattern, culture),
        _ => {}
    }
    let in_lower_case = |part| match part {
        PatternPart::Field(letter @ ('M' | 'S' | 'T'), width) => {
            PatternPart::Field(letter.to_ascii_lowercase(), width)
        }
        other => other,
    };
    Some(custom(date, pattern_parts(pattern).into_iter().map(in_lower_case).collect(), culture))
}
