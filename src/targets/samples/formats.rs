//! How values are written: dates and numbers as in the country, and the text changes that systems share.

use std::borrow::Cow;

use jiff::civil::DateTime;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;

use super::culture::{Culture, PatternPart, pattern_parts, write_date};
use crate::scenario::regions::Country;

/// Without a country: ISO dates, English names, and numbers as JSON writes them.
#[derive(Clone, Copy)]
pub struct Formats(pub Option<&'static Country>);

impl Formats {
    pub fn short_date(self) -> &'static str {
        self.0.map_or("yyyy-MM-dd", |country| &country.short_date)
    }

    pub fn long_date(self) -> &'static str {
        &self.culture().calendar().long_date
    }

    fn culture(self) -> &'static Culture {
        self.0.map_or_else(Culture::british, Culture::of_country)
    }

    pub fn date_and_time(self, time: DateTime) -> String {
        self.date(time, &format!("{} HH:mm", self.short_date()))
    }

    /// A sample as a reader sees it. Whole numbers stay as they are, since most are years, codes or ids.
    pub fn value(self, value: &Value) -> Cow<'_, str> {
        match value {
            Value::Number(number) if self.0.is_some() && number.is_f64() => {
                self.number(&number.to_string()).into()
            }
            Value::String(text) => match parse_date(text) {
                Some(time) if text.contains(':') => self.date_and_time(time).into(),
                Some(time) => self.date(time, self.short_date()).into(),
                None => text.into(),
            },
            _ => plain(value),
        }
    }

    /// Rewrites a number such as `-1234.50` with the country's separators.
    fn number(self, digits: &str) -> String {
        let (decimal, group) = self.0.map_or((".", ","), |it| (&it.decimal_separator, &it.group_separator));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let mut text = String::new();
        for (index, digit) in whole.char_indices() {
            if (whole.len() - index) % 3 == 0 && text.ends_with(|it: char| it.is_ascii_digit()) {
                text.push_str(group);
            }
            text.push(digit);
        }
        if fraction.is_empty() { text } else { text + decimal + fraction }
    }

    /// Writes a pattern of [`Culture::date`].
    pub fn date(self, time: DateTime, pattern: &str) -> String {
        self.date_parts(time, &pattern_parts(pattern))
    }

    pub fn date_parts(self, time: DateTime, parts: &[PatternPart]) -> String {
        write_date(time, parts, || self.culture())
    }
}

/// Reads `2031-03-04`, with or without a time.
pub fn parse_date(text: &str) -> Option<DateTime> {
    let is_iso = matches!(text.as_bytes(), [b'0'..=b'9', _, _, _, b'-', _, _, b'-', _, _, ..]);
    let has_clear_end = text.len() == 10 || text.as_bytes().get(13) == Some(&b':');
    (is_iso && has_clear_end).then(|| text.trim_end_matches('Z').parse().ok())?
}

/// A sample as it is stored.
pub fn plain(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => text.into(),
        _ => value.to_string().into(),
    }
}

pub fn is_set(value: &Value) -> bool {
    !(value.is_null() || value == "" || value == false)
}

pub fn proper_case(text: &str) -> String {
    let mut result = String::new();
    let mut in_word = false;
    for character in text.chars() {
        if in_word {
            result.extend(character.to_lowercase())
        } else {
            result.extend(character.to_uppercase())
        }
        in_word = character.is_alphanumeric() || character == '\'';
    }
    result
}

pub fn url_encode(text: &str) -> String {
    const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');
    utf8_percent_encode(text, RESERVED).to_string()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::scenario::regions::{countries, country};

    #[test]
    fn dates_and_fractions_follow_the_country() {
        let values = [json!("2031-03-04"), json!("2031-03-04T15:05:00Z"), json!(-1234.5), json!(10115)];
        let shown = |name| values.each_ref().map(|value| Formats(country(name)).value(value).into_owned());
        assert_eq!(shown("Germany"), ["4.3.2031", "4.3.2031 15:05", "-1.234,5", "10115"]);
        assert_eq!(shown("US"), ["3/4/2031", "3/4/2031 15:05", "-1,234.5", "10115"]);
        assert_eq!(shown("Global"), ["2031-03-04", "2031-03-04 15:05", "-1234.5", "10115"]);
        assert_eq!(Formats(country("US")).value(&json!("2031-03-04 15 units")), "2031-03-04 15 units");
    }

    #[test]
    fn every_country_can_spell_out_a_date() {
        let long = |formats: Formats| formats.date(parse_date("2031-03-04").unwrap(), formats.long_date());
        assert_eq!(long(Formats(country("Germany"))), "Dienstag, 4. März 2031");
        assert_eq!(long(Formats(country("Spain"))), "martes, 4 de marzo de 2031");
        assert_eq!(long(Formats(country("Japan"))), "2031年3月4日火曜日");
        for country in countries() {
            let formats = Formats(Some(country));
            let short = formats.date(parse_date("2031-03-04").unwrap(), formats.short_date());
            assert!(long(formats).contains("2031"), "{}", country.name);
            assert!(["2031", "3", "4"].iter().all(|it| short.contains(it)), "{}: {short}", country.name);
        }
    }
}
