//! The value of a standard token or a field, in the braces or in an option of a dropdown.

use serde_json::Value;

use super::tags::{self, Tag};
use crate::targets::samples::{PatternPart, Samples, parse_date, pattern_parts};

pub enum Merged {
    Sample(Value),
    /// In the author's format, which the country must not change again.
    Date(String),
}

/// None if it has no sample.
pub fn merged(text: &str, samples: &Samples) -> Option<Merged> {
    let (name, format) = tags::without_format(text);
    let value = match tags::parse(name) {
        Ok(Tag::Standard(source)) => {
            samples.tokens().get(name).cloned().unwrap_or_else(|| source.value(samples))
        }
        Ok(Tag::Fields(fields)) => samples.token(name).or_else(|| fields.value(samples))?.clone(),
        _ => samples.token(name)?.clone(),
    };
    Some(
        format
            .and_then(|format| formatted(&value, format, samples))
            .map_or(Merged::Sample(value), Merged::Date),
    )
}

/// A sample in a format such as `eeee d MMMM yyyy`, if it is a date.
fn formatted(value: &Value, format: &str, samples: &Samples) -> Option<String> {
    let date = parse_date(value.as_str()?)?;
    let translate = |part| match part {
        PatternPart::Field('e' | 'E', width) => PatternPart::Field('d', width.max(3)),
        PatternPart::Field('d' | 'D', width) => PatternPart::Field('d', width.min(2)),
        PatternPart::Field('Y', width) => PatternPart::Field('y', width),
        PatternPart::Field('a', _) => PatternPart::Field('t', 2),
        // The samples' times are not moved to any zone.
        PatternPart::Field('z', _) => PatternPart::Quoted("UTC".to_owned()),
        other => other,
    };
    let parts: Vec<_> = pattern_parts(format).into_iter().map(translate).collect();
    Some(samples.formats().date_parts(date, &parts))
}
