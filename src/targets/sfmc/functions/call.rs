//! The arguments of one call, read as the kinds that a function needs.

use std::borrow::Cow;
use std::rc::Rc;

use jiff::civil::DateTime;
use sha2::{Digest, Sha256};

use crate::targets::samples::{Culture, Samples};
use crate::targets::sfmc::date_parse;
use crate::targets::sfmc::value::{Row, Value, default_culture};

/// The longest text that a function may give.
pub const TEXT_LIMIT: usize = 256 << 10;

pub enum Failure {
    Error(String),
    TooLarge,
    /// What has no sample, and the value to go on with.
    NoSample(String, Value),
    /// What Marketing Cloud may know and this simulation does not, and the value to go on with.
    NotSimulated(&'static str, Value),
}

pub type Outcome<T = Value> = Result<T, Failure>;

pub fn fits(length: usize) -> Outcome<()> {
    if length > TEXT_LIMIT { Err(Failure::TooLarge) } else { Ok(()) }
}

pub struct Call<'a> {
    pub name: &'static str,
    pub arguments: &'a [Value],
    pub samples: &'a Samples,
    /// Differs between the calls of one run.
    pub serial: usize,
}

impl Call<'_> {
    pub fn value(&self, index: usize) -> &Value {
        self.arguments.get(index).unwrap_or(&Value::Null)
    }

    pub fn has(&self, index: usize) -> bool {
        !matches!(self.value(index), Value::Null)
    }

    pub fn text(&self, index: usize) -> Cow<'_, str> {
        self.value(index).text()
    }

    pub fn number(&self, index: usize) -> Outcome<f64> {
        self.value(index).number().ok_or_else(|| self.wrong(index, "a number"))
    }

    pub fn whole(&self, index: usize) -> Outcome<i64> {
        self.value(index).whole().ok_or_else(|| self.wrong(index, "a whole number"))
    }

    pub fn count(&self, index: usize) -> Outcome<usize> {
        usize::try_from(self.whole(index)?).map_err(|_| self.wrong(index, "0 or more"))
    }

    pub fn flag(&self, index: usize) -> bool {
        self.value(index).is_on()
    }

    pub fn date(&self, index: usize) -> Outcome<DateTime> {
        let time_of_today = || date_parse::parse(&self.text(index), Some(self.samples.now().date()));
        let date = self.value(index).date().or_else(time_of_today);
        date.ok_or_else(|| self.wrong(index, "a date such as 2031-03-04"))
    }

    pub fn rows(&self, index: usize) -> Outcome<&[Rc<Row>]> {
        match self.value(index) {
            Value::Rows(rows) => Ok(rows),
            _ => Err(self.wrong(index, "a set of rows")),
        }
    }

    /// Marketing Cloud takes a code that it does not know for American.
    pub fn culture(&self, index: usize) -> &'static Culture {
        if self.value(index).is_empty() {
            return default_culture(self.samples.formats());
        }
        Culture::named(&self.text(index)).unwrap_or_else(Culture::american)
    }

    /// Stands for chance. Every run gives the same, so that a preview changes only with its source.
    pub fn noise(&self) -> u128 {
        let digest = Sha256::digest((self.serial as u64).to_le_bytes());
        digest.iter().fold(0, |noise, &byte| noise << 8 | u128::from(byte))
    }

    pub fn wrong(&self, index: usize, kind: &str) -> Failure {
        Failure::Error(format!("argument {} of `{}` is not {kind}", index + 1, self.name))
    }
}
