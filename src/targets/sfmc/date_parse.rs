//! Reads a date as Marketing Cloud does: month first, English names, and any offset moved to its own clock.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};

use crate::targets::samples::{Culture, Names};

/// Central Standard Time, all year.
pub const SYSTEM_OFFSET: SignedDuration = SignedDuration::from_hours(-6);

/// Longer than any date, so that comparing long texts stays cheap.
const LENGTH_LIMIT: usize = 80;

/// A time alone is read only if there is a `today` for it.
pub fn parse(text: &str, today: Option<Date>) -> Option<DateTime> {
    if text.len() > LENGTH_LIMIT || !text.contains(|character: char| character.is_ascii_digit()) {
        return None;
    }
    let text = text.trim().to_ascii_lowercase();
    let hour_end = text.find(':').or_else(|| Some(without_half(&text)?.0.trim_end().len()));
    let Some(hour_end) = hour_end else { return day(&text).map(DateTime::from) };
    let before = text[..hour_end].trim_end_matches(|character: char| character.is_ascii_digit());
    let (time, offset) = clock(&text[before.len()..])?;
    let date = if before.is_empty() { today? } else { day(before.strip_suffix('t').unwrap_or(before))? };
    date.to_datetime(time).checked_add(SYSTEM_OFFSET - offset).ok()
}

fn day(text: &str) -> Option<Date> {
    let mut numbers = Vec::new();
    let mut named_month = None;
    for word in text.split([' ', ',', '/', '-', '.']).filter(|word| !word.is_empty()) {
        if let Ok(number) = word.parse::<i16>() {
            numbers.push((number, word.len()));
        } else if let Some(index) = position(word, |names| &names.months) {
            named_month = Some(index as i16 + 1);
        } else {
            position(word, |names| &names.weekdays)?;
        }
    }
    let (year, month, day) = match (named_month, numbers.as_slice()) {
        (None, &[(year, 4), (month, _), (day, _)] | &[(month, _), (day, _), (year, 4)]) => (year, month, day),
        (None, &[(month, _), (day, _), (year, 2)]) if text.contains('/') => (in_century(year), month, day),
        (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, 4)]) => (year, month, day),
        (Some(month), &[(day, _), (year, 2)]) => (in_century(year), month, day),
        (Some(month), &[(year, 4)]) => (year, month, 1),
        _ => return None,
    };
    Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()
}

fn position(word: &str, list: fn(&Names) -> &[String]) -> Option<usize> {
    let calendar = Culture::american().calendar();
    [&calendar.long, &calendar.short]
        .into_iter()
        .find_map(|names| list(names).iter().position(|name| name.eq_ignore_ascii_case(word)))
}

fn in_century(year: i16) -> i16 {
    year + if year < 50 { 2000 } else { 1900 }
}

/// What stands before `am` or `pm`, and whether it is `pm`.
fn without_half(text: &str) -> Option<(&str, bool)> {
    text.strip_suffix("am").map(|rest| (rest, false)).or_else(|| Some((text.strip_suffix("pm")?, true)))
}

/// A time, and the offset from UTC at which it is given.
fn clock(text: &str) -> Option<(Time, SignedDuration)> {
    let (text, offset) = match text.find(['+', '-']) {
        Some(sign) => (text[..sign].trim_end(), Some(offset(&text[sign..])?)),
        None => (text, None),
    };
    let universal = ["z", "gmt", "utc"].iter().find_map(|name| text.strip_suffix(name));
    let offset = offset.or(universal.map(|_| SignedDuration::ZERO)).unwrap_or(SYSTEM_OFFSET);
    let text = universal.unwrap_or(text).trim_end();
    let half = without_half(text);
    let text = half.map_or(text, |half| half.0.trim_end());

    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let fields: Vec<i8> = whole.split(':').map(|field| field.parse().ok()).collect::<Option<_>>()?;
    let (hour, minute, second) = match *fields {
        [hour] => (hour, 0, 0),
        [hour, minute] => (hour, minute, 0),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let hour = match half {
        Some((_, true)) if hour < 12 => hour + 12,
        Some((_, false)) if hour == 12 => 0,
        _ => hour,
    };
    let nanoseconds = format!("{fraction:0<9.9}").parse().ok()?;
    Some((Time::new(hour, minute, second, nanoseconds).ok()?, offset))
}

/// `+02:00`, `-0700` or `+1`.
fn offset(text: &str) -> Option<SignedDuration> {
    let digits = &text[1..];
    let split = || if digits.len() == 4 { digits.split_at_checked(2) } else { Some((digits, "0")) };
    let (hours, minutes) = digits.split_once(':').or_else(split)?;
    let minutes = i64::from(hours.parse::<u8>().ok()?) * 60 + i64::from(minutes.parse::<u8>().ok()?);
    Some(SignedDuration::from_mins(if text.starts_with('-') { -minutes } else { minutes }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_that_marketing_cloud_reads() {
        for (text, expected) in [
            ("2031-8-9", "2031-08-09T00:00:00"),
            ("2031/08/09 7:05", "2031-08-09T07:05:00"),
            ("8/9/31 12:15 am", "2031-08-09T00:15:00"),
            ("Saturday, August 9, 2031 3 PM", "2031-08-09T15:00:00"),
            ("9-Aug-2031 23:59:58.25", "2031-08-09T23:59:58.25"),
            ("August 2031", "2031-08-01T00:00:00"),
            ("2031-08-09T02:00:00Z", "2031-08-08T20:00:00"),
            ("2031-08-09T12:00+0530", "2031-08-09T00:30:00"),
            ("Sat, 09 Aug 2031 12:00:00 GMT-3", "2031-08-09T09:00:00"),
        ] {
            assert_eq!(parse(text, None).unwrap().to_string(), expected, "{text}");
        }
        for text in ["", "20310809", "1.2.3", "13/9/2031", "9th August 2031", "9 août 2031", "7:05", "5 gram"]
        {
            assert_eq!(parse(text, None), None, "{text}");
        }
    }
}
