//! The functions that look up and read rows. A data extension is an object of the sample records.

use std::cmp::Ordering;
use std::rc::Rc;

use super::call::{Call, Failure, Outcome};
use crate::targets::samples::{self, Record, plain};
use crate::targets::sfmc::value::{Row, Value};

pub fn lookup(call: &Call) -> Outcome {
    match matching(call, 2, Value::Null)?.first() {
        Some(record) => column(record, &call.text(1)),
        None => Ok(Value::Null),
    }
}

pub fn lookup_rows(call: &Call) -> Outcome {
    Ok(rowset(&matching(call, 1, rowset(&[]))?))
}

pub fn lookup_ordered_rows(call: &Call) -> Outcome {
    let mut records = matching(call, 3, rowset(&[]))?;
    sort(&mut records, &call.text(2));
    if let Ok(most @ 1..) = usize::try_from(call.whole(1)?) {
        records.truncate(most);
    }
    Ok(rowset(&records))
}

pub fn extension_row_count(call: &Call) -> Outcome {
    Ok(matching(call, 1, Value::Integer(0))?.len().into())
}

pub fn row(call: &Call) -> Outcome {
    let rows = call.rows(0)?;
    let row = call.count(1)?.checked_sub(1).and_then(|index| rows.get(index));
    let missing = || Failure::Error(format!("there is no row {} among {}", call.text(1), rows.len()));
    Ok(Value::Row(row.ok_or_else(missing)?.clone()))
}

/// By name or by number. A third argument that is false forgives a missing column.
pub fn field(call: &Call) -> Outcome {
    let Value::Row(row) = call.value(0) else { return Err(call.wrong(0, "a row")) };
    let name = call.text(1);
    let by_number = || row.fields.values().nth(call.count(1).ok()?.checked_sub(1)?);
    match samples::field(&row.fields, &name).or_else(by_number) {
        Some(value) if row.is_sample => Ok(value.into()),
        Some(value) => Ok(plain(value).as_ref().into()),
        None if call.has(2) && !call.value(2).is_true() => Ok(Value::default()),
        None if row.is_sample => Err(Failure::NoSample(name.into_owned(), Value::Null)),
        None => Err(Failure::Error(format!("the row has no column \"{name}\""))),
    }
}

fn rowset(records: &[&Record]) -> Value {
    let row = |record: &&Record| Rc::new(Row { fields: (*record).clone(), is_sample: true });
    Value::Rows(records.iter().map(row).collect())
}

/// The records that match every pair of column and value from argument `first` on. Without samples, the script
/// goes on with `none`.
fn matching<'a>(call: &Call<'a>, first: usize, none: Value) -> Outcome<Vec<&'a Record>> {
    let (pairs, []) = call.arguments[first..].as_chunks::<2>() else {
        return Err(Failure::Error("each column to search needs a value after it".into()));
    };
    let name = call.text(0);
    let rows = call.samples.rows(&name).ok_or_else(|| Failure::NoSample(name.into_owned(), none))?;
    let minds_case = call.name.ends_with("CS");
    let is_equal = |value: Value, wanted: &Value| match value {
        Value::Text(text) if minds_case => *text == *wanted.text(),
        _ => value.compare(wanted).is_some_and(Ordering::is_eq),
    };
    let matches = |record: &&Record| {
        pairs
            .iter()
            .all(|[name, wanted]| column(record, &name.text()).is_ok_and(|value| is_equal(value, wanted)))
    };
    Ok(rows.iter().filter_map(|row| row.as_object()).filter(matches).collect())
}

/// By an order such as `Day desc, City`.
fn sort(records: &mut [&Record], order: &str) {
    for key in order.to_lowercase().rsplit(',').map(str::trim) {
        let descending = key.strip_suffix(" desc");
        let name = descending.or(key.strip_suffix(" asc")).unwrap_or(key).trim_matches(['[', ']', ' ']);
        // `Value::compare` gives no total order to a column of mixed kinds.
        let rank = |record: &Record| {
            let value = column(record, name).unwrap_or_default();
            (value.number().unwrap_or(f64::NEG_INFINITY), value.date(), value.text().to_lowercase())
        };
        records.sort_by(|one, other| {
            let (left, right) =
                if descending.is_some() { (rank(other), rank(one)) } else { (rank(one), rank(other)) };
            left.0.total_cmp(&right.0).then((left.1, left.2).cmp(&(right.1, right.2)))
        });
    }
}

fn column(record: &Record, name: &str) -> Outcome {
    samples::field(record, name)
        .map(Value::from)
        .ok_or_else(|| Failure::NoSample(name.to_owned(), Value::Null))
}
