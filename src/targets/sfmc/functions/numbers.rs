//! The functions that write or draw a number.

use super::call::{Call, Outcome};
use crate::targets::samples::Culture;
use crate::targets::sfmc::value::Value;
use crate::targets::sfmc::{date_format, number_format};

const PLACES_LIMIT: usize = 99;

pub fn random(call: &Call) -> Outcome {
    let (one, other) = (call.whole(0)?, call.whole(1)?);
    let step = call.noise() % (u128::from(one.abs_diff(other)) + 1);
    Ok(Value::Integer(one.min(other).saturating_add_unsigned(step as u64)))
}

/// A number to format may have its thousands marked already.
fn amount(call: &Call) -> Outcome<f64> {
    call.number(0).or_else(|failure| Value::from(call.text(0).replace(',', "")).number().ok_or(failure))
}

/// A pattern that does not suit the number is itself the result.
fn formatted(number: f64, call: &Call, culture: &Culture) -> Value {
    let pattern = call.text(1);
    number_format::format(number, &pattern, culture).unwrap_or_else(|| pattern.into_owned()).into()
}

pub fn format(call: &Call) -> Outcome {
    let culture = call.culture(3);
    if let Ok(number) = amount(call) {
        return Ok(formatted(number, call, culture));
    }
    let date = call.date(0).ok().and_then(|date| date_format::format(date, &call.text(1), culture));
    Ok(date.map_or_else(|| call.value(0).clone(), Value::from))
}

pub fn format_number(call: &Call) -> Outcome {
    if call.value(0).is_empty() {
        return Ok(Value::default());
    }
    Ok(formatted(amount(call)?, call, call.culture(2)))
}

pub fn format_currency(call: &Call) -> Outcome {
    if call.value(0).is_empty() {
        return Ok(Value::default());
    }
    let culture = call.culture(1);
    let places = if call.has(2) { call.count(2)?.min(PLACES_LIMIT) } else { culture.currency_places };
    let is_known = call.value(1).is_empty() || Culture::named(&call.text(1)).is_some();
    let own_symbol = if is_known { culture.currency.as_str() } else { "¤" };
    let symbol = if call.has(3) { call.text(3) } else { own_symbol.into() };
    let number = amount(call)?;
    if !number.is_finite() {
        return Ok(Value::Number(number));
    }
    Ok(number_format::money(number, places, &symbol, culture).into())
}
