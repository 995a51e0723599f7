//! How values are written: dates and numbers as in the country, and the text changes that systems share.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use jiff::civil::DateTime;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Deserialize;
use serde_json::Value;

use crate::scenario::regions::Country;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Calendar {
    long_date: String,
    months: [String; 12],
    short_months: [String; 12],
    /// From Monday.
    weekdays: [String; 7],
    short_weekdays: [String; 7],
}

/// By ISO code. Apart from the countries themselves, because few emails spell out a date.
static CALENDARS: LazyLock<HashMap<String, Calendar>> = LazyLock::new(|| {
    let text = crate::js::bundle("calendars.json").expect("build.rs embeds the calendars");
    serde_json::from_str(text).expect("the generated calendars are well formed")
});

/// Without a country: ISO dates, English names, and numbers as JSON writes them.
#[derive(Clone, Copy)]
pub struct Formats(pub Option<&'static Country>);

impl Formats {
    pub fn short_date(self) -> &'static str {
        self.0.map_or("yyyy-MM-dd", |country| &country.short_date)
    }

    pub fn long_date(self) -> &'static str {
        &self.calendar().long_date
    }

    fn calendar(self) -> &'static Calendar {
        &CALENDARS[self.0.map_or("GB", |country| &country.iso2)]
    }

    pub fn date_and_time(self, time: DateTime) -> String {
        self.date(time, &format!("{} HH:mm", self.short_date()))
    }

    /// A sample as a reader sees it. Whole numbers stay as they are, since most are years, codes or ids.
    pub fn value(self, value: &Value) -> Cow<'_, str> {
        match value {
            Value::Number(number) if self.0.is_some() && number.is_f64() => {
                self.number(&number.to_string(), true).into()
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
    pub fn number(self, digits: &str, grouped: bool) -> String {
        let (decimal, group) = self.0.map_or((".", ","), |it| (&it.decimal_separator, &it.group_separator));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let mut text = String::new();
        for (index, digit) in whole.char_indices() {
            if grouped && (whole.len() - index) % 3 == 0 && text.ends_with(|it: char| it.is_ascii_digit()) {
                text.push_str(group);
            }
            text.push(digit);
        }
        if fraction.is_empty() { text } else { text + decimal + fraction }
    }

    /// Writes a pattern in the manner of .NET: runs of `dMyHhmst`, with quotes or a backslash around other text.
    pub fn date(self, time: DateTime, pattern: &str) -> String {
        let mut text = String::new();
        let mut characters = pattern.chars().peekable();
        while let Some(character) = characters.next() {
            match character {
                '\'' | '"' => text.extend(characters.by_ref().take_while(|&it| it != character)),
                '\\' => text.extend(characters.next()),
                'd' | 'M' | 'y' | 'H' | 'h' | 'm' | 's' | 't' => {
                    let width = 1 + std::iter::from_fn(|| characters.next_if_eq(&character)).count();
                    text += &self.date_field(time, character, width);
                }
                _ => text.push(character),
            }
        }
        text
    }

    fn date_field(self, time: DateTime, letter: char, width: usize) -> String {
        let month = usize::from(time.month().unsigned_abs() - 1);
        let weekday = usize::from(time.weekday().to_monday_zero_offset().unsigned_abs());
        let number = match (letter, width) {
            ('d', 3) => return self.calendar().short_weekdays[weekday].clone(),
            ('d', 4..) => return self.calendar().weekdays[weekday].clone(),
            ('M', 3) => return self.calendar().short_months[month].clone(),
            ('M', 4..) => return self.calendar().months[month].clone(),
            ('y', 3..) => return time.year().to_string(),
            ('y', _) => return format!("{:02}", time.year() % 100),
            ('t', _) => return if time.hour() < 12 { "AM" } else { "PM" }.to_owned(),
            ('d', _) => time.day(),
            ('M', _) => time.month(),
            ('H', _) => time.hour(),
            ('h', _) => (time.hour() + 11) % 12 + 1,
            ('m', _) => time.minute(),
            _ => time.second(),
        };
        if width == 1 { number.to_string() } else { format!("{number:02}") }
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
