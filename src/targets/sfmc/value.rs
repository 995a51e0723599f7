//! AMPscript's values, which change type as freely as they do there.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use jiff::civil::DateTime;
use serde_json::Value as Json;

use super::{date_format, date_parse, number_format};
use crate::targets::samples::{Culture, Formats, Record, parse_date, plain};

#[derive(Clone)]
pub enum Value {
    /// What a lookup gives when it finds nothing.
    Null,
    /// A variable that has no value yet, which `IsNull` does not count.
    Unset,
    Bool(bool),
    Integer(i64),
    Number(f64),
    Text(Rc<str>),
    Date(DateTime),
    /// A date or a fraction of the samples, which shows as it does under every other system.
    Sample(Rc<Json>),
    Row(Rc<Row>),
    Rows(Rc<[Rc<Row>]>),
}

pub struct Row {
    pub fields: Record,
    /// Not built by the script, so a column that it lacks may only be missing from the samples.
    pub is_sample: bool,
}

impl Default for Value {
    fn default() -> Self {
        "".into()
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Integer(count as i64)
    }
}

impl From<&Json> for Value {
    fn from(json: &Json) -> Self {
        match json {
            Json::Null => Self::Null,
            Json::Bool(value) => Self::Bool(*value),
            Json::String(text) if parse_date(text).is_some() => Self::Sample(Rc::new(json.clone())),
            Json::Number(number) if number.is_f64() => Self::Sample(Rc::new(json.clone())),
            _ => json.as_i64().map_or_else(|| plain(json).as_ref().into(), Self::Integer),
        }
    }
}

/// The culture of a call that names none. Marketing Cloud's own is American.
pub fn default_culture(formats: Formats) -> &'static Culture {
    formats.0.map_or_else(Culture::american, Culture::of_country)
}

impl Value {
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Null | Self::Unset | Self::Row(_) | Self::Rows(_) => "".into(),
            Self::Bool(value) => if *value { "True" } else { "False" }.into(),
            Self::Integer(number) => number.to_string().into(),
            Self::Number(number) => number_format::general(*number).into(),
            Self::Text(text) => Cow::Borrowed(text),
            Self::Date(date) => date_format::general(*date, Culture::american()).into(),
            Self::Sample(sample) => {
                sample.as_f64().map_or_else(|| plain(sample), |number| number_format::general(number).into())
            }
        }
    }

    /// As a reader in the country sees it.
    pub fn shown(&self, formats: Formats) -> Cow<'_, str> {
        match (self, formats.0) {
            (Self::Number(_), Some(country)) => self.text().replace('.', &country.decimal_separator).into(),
            (Self::Date(date), _) => date_format::general(*date, default_culture(formats)).into(),
            (Self::Sample(sample), _) => formats.value(sample),
            _ => self.text(),
        }
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Integer(number) => Some(*number as f64),
            Self::Number(number) => Some(*number),
            Self::Text(text) => text.trim().parse().ok().filter(|number: &f64| number.is_finite()),
            Self::Sample(sample) => sample.as_f64(),
            _ => None,
        }
    }

    pub fn whole(&self) -> Option<i64> {
        match self {
            Self::Integer(number) => Some(*number),
            Self::Text(text) => text.trim().parse().ok(),
            _ => self.number().filter(|number| number.fract() == 0.0).map(|number| number as i64),
        }
    }

    pub fn date(&self) -> Option<DateTime> {
        match self {
            Self::Date(date) => Some(*date),
            Self::Text(text) => date_parse::parse(text, None),
            Self::Sample(sample) => parse_date(sample.as_str()?),
            _ => None,
        }
    }

    pub fn is_true(&self) -> bool {
        self.number().map_or_else(|| self.text().eq_ignore_ascii_case("true"), |number| number != 0.0)
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::Row(_) => false,
            Self::Rows(rows) => rows.is_empty(),
            _ => self.text().is_empty(),
        }
    }

    /// Only `1` and `true` switch an option on, as text or not.
    pub fn is_on(&self) -> bool {
        let text = self.text();
        text == "1" || text.eq_ignore_ascii_case("true")
    }

    /// Numbers and dates by size; anything else as text, in any case. A truth value or a missing one is equal to
    /// another value or has no order with it.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let is_equal = match (self, other) {
            (Self::Null | Self::Unset, value) | (value, Self::Null | Self::Unset) => value.is_empty(),
            (Self::Bool(truth), value) | (value, Self::Bool(truth)) => *truth == value.is_on(),
            _ => {
                // Long ids differ in digits that a fraction does not hold.
                let wholes = self.whole().zip(other.whole()).map(|(left, right)| left.cmp(&right));
                let numbers = || self.number()?.partial_cmp(&other.number()?);
                let dates = || Some(self.date()?.cmp(&other.date()?));
                let texts = || self.text().to_lowercase().partial_cmp(&other.text().to_lowercase());
                return wholes.or_else(numbers).or_else(dates).or_else(texts);
            }
        };
        is_equal.then_some(Ordering::Equal)
    }
}
