//! The functions on dates.

use jiff::civil::DateTime;
use jiff::{SignedDuration, Span};

use super::call::{Call, Failure, Outcome};
use crate::targets::samples::Culture;
use crate::targets::sfmc::date_format;
use crate::targets::sfmc::date_parse::SYSTEM_OFFSET;
use crate::targets::sfmc::value::Value;

const UNITS: &str = "one of the units Y, M, D, H and MI";

fn out_of_range(_: jiff::Error) -> Failure {
    Failure::Error("the date is out of range".into())
}

pub fn now(call: &Call) -> Outcome {
    Ok(Value::Date(call.samples.now()))
}

pub fn parse(call: &Call) -> Outcome {
    let to_utc = if call.flag(1) { SYSTEM_OFFSET } else { SignedDuration::ZERO };
    call.date(0)?.checked_sub(to_utc).map(Value::Date).map_err(out_of_range)
}

pub fn add(call: &Call) -> Outcome {
    let (date, count) = (call.date(0)?, call.whole(1)?);
    let span = match call.text(2).to_ascii_uppercase().as_str() {
        "Y" => Span::new().try_years(count),
        "M" => Span::new().try_months(count),
        "D" => Span::new().try_days(count),
        "H" => Span::new().try_hours(count),
        "MI" => Span::new().try_minutes(count),
        _ => return Err(call.wrong(2, UNITS)),
    };
    span.and_then(|span| date.checked_add(span)).map(Value::Date).map_err(out_of_range)
}

/// Counts how often the unit changes, not how much time passes.
pub fn difference(call: &Call) -> Outcome {
    fn minutes(date: DateTime) -> i64 {
        date.duration_since(DateTime::MIN).as_mins()
    }
    let count: fn(DateTime) -> i64 = match call.text(2).to_ascii_uppercase().as_str() {
        "Y" => |date| date.year().into(),
        "M" => |date| i64::from(date.year()) * 12 + i64::from(date.month()),
        "D" => |date| minutes(date) / (24 * 60),
        "H" => |date| minutes(date) / 60,
        "MI" => minutes,
        _ => return Err(call.wrong(2, UNITS)),
    };
    Ok(Value::Integer(count(call.date(1)?) - count(call.date(0)?)))
}

pub fn part(call: &Call) -> Outcome {
    let pattern = match call.text(1).to_ascii_lowercase().as_str() {
        "y" | "year" => "yyyy",
        "m" | "month" => "MM",
        "monthname" => "MMMM",
        "d" | "day" => "dd",
        "h" | "hour" => "h",
        "mi" | "minute" => "m",
        _ => return Err(call.wrong(1, "one of year, month, monthName, day, hour and minute")),
    };
    Ok(Culture::american().date(call.date(0)?, pattern).into())
}

pub fn format(call: &Call) -> Outcome {
    let Ok(date) = call.date(0) else { return Ok(Value::default()) };
    let (day, time, culture) = (call.text(1), call.text(2), call.culture(3));
    let mut parts = Vec::new();
    if !day.is_empty() || time.is_empty() {
        parts.push(date_format::day(date, &day, culture).ok_or_else(|| call.wrong(1, "a date pattern"))?);
    }
    if !time.is_empty() {
        let written = date_format::time(date, &time, culture);
        parts.push(written.ok_or_else(|| call.wrong(2, "a time pattern such as HH:mm"))?);
    }
    Ok(parts.join(" ").into())
}
