//! The AMPscript functions, by name.

mod call;
mod dates;
mod encodings;
mod numbers;
mod rows;
mod rowsets;
mod text;

use std::ops::RangeInclusive;

pub use call::{Call, Failure, TEXT_LIMIT};

use super::strings;
use super::value::Value;
use crate::targets::samples::{link, url_encode};
use Body::{Compute, Content, IIf, OnText, Output};
use call::Outcome;

const ANY: usize = usize::MAX;

#[derive(Clone, Copy)]
pub enum Body {
    Compute(fn(&Call) -> Outcome),
    /// As `Compute`, but a literal `true` or `false` counts as no text.
    OnText(fn(&Call) -> Outcome),
    /// Evaluates only the branch that it chooses.
    IIf,
    /// Writes its arguments, then this text.
    Output(&'static str),
    /// Runs the argument at this index as content.
    Content(usize),
}

/// A name, how many arguments it takes, and what it does.
pub type Function = (&'static str, RangeInclusive<usize>, Body);

const FUNCTIONS: &[Function] = &[
    ("v", 1..=1, Compute(first)),
    ("AttributeValue", 1..=1, Compute(attribute_value)),
    ("Empty", 1..=1, Compute(|call| Ok(Value::Bool(call.value(0).is_empty())))),
    ("IsNull", 1..=1, Compute(|call| Ok(Value::Bool(matches!(call.value(0), Value::Null))))),
    ("IsNullDefault", 2..=2, Compute(is_null_default)),
    ("IIf", 3..=3, IIf),
    ("Output", 0..=ANY, Output("")),
    ("OutputLine", 0..=ANY, Output("\n")),
    ("RaiseError", 1..=5, Compute(raise_error)),
    ("Concat", 1..=ANY, OnText(text::concat)),
    ("Uppercase", 1..=1, OnText(text::uppercase)),
    ("Lowercase", 1..=1, OnText(text::lowercase)),
    ("ProperCase", 1..=1, OnText(text::proper_case)),
    ("Trim", 1..=1, OnText(|call| Ok(call.text(0).trim().into()))),
    ("Length", 1..=1, OnText(|call| Ok(call.text(0).encode_utf16().count().into()))),
    ("Substring", 2..=3, OnText(text::substring)),
    ("IndexOf", 2..=3, OnText(text::index_of)),
    ("Replace", 2..=3, OnText(text::replace)),
    ("ReplaceList", 3..=ANY, OnText(text::replace_list)),
    ("RegExMatch", 3..=ANY, OnText(text::regex_match)),
    ("Char", 1..=2, Compute(text::character)),
    ("Domain", 1..=1, Compute(text::domain)),
    ("IsEmailAddress", 1..=1, Compute(text::is_email_address)),
    ("IsPhoneNumber", 1..=1, Compute(text::is_phone_number)),
    ("Add", 2..=2, Compute(|call| Ok(Value::Number(call.number(0)? + call.number(1)?)))),
    ("Subtract", 2..=2, Compute(|call| Ok(Value::Number(call.number(0)? - call.number(1)?)))),
    ("Multiply", 2..=2, Compute(|call| Ok(Value::Number(call.number(0)? * call.number(1)?)))),
    ("Divide", 2..=2, Compute(|call| Ok(Value::Number(call.number(0)? / call.number(1)?)))),
    ("Mod", 2..=2, Compute(|call| Ok(Value::Number(call.number(0)? % call.number(1)?)))),
    ("Random", 2..=2, Compute(numbers::random)),
    ("Format", 2..=4, Compute(numbers::format)),
    ("FormatNumber", 2..=3, Compute(numbers::format_number)),
    ("FormatCurrency", 2..=4, Compute(numbers::format_currency)),
    ("Now", 0..=1, Compute(dates::now)),
    ("GetSendTime", 0..=1, Compute(dates::now)),
    ("DateAdd", 3..=3, Compute(dates::add)),
    ("DateDiff", 3..=3, Compute(dates::difference)),
    ("DatePart", 2..=2, Compute(dates::part)),
    ("DateParse", 1..=2, Compute(dates::parse)),
    ("StringToDate", 1..=1, Compute(dates::parse)),
    ("SystemDateToLocalDate", 1..=1, Compute(dates::parse)),
    ("LocalDateToSystemDate", 1..=1, Compute(dates::parse)),
    ("FormatDate", 1..=4, Compute(dates::format)),
    ("Lookup", 4..=ANY, Compute(rows::lookup)),
    ("LookupRows", 3..=ANY, Compute(rows::lookup_rows)),
    ("LookupRowsCS", 3..=ANY, Compute(rows::lookup_rows)),
    ("LookupOrderedRows", 5..=ANY, Compute(rows::lookup_ordered_rows)),
    ("LookupOrderedRowsCS", 5..=ANY, Compute(rows::lookup_ordered_rows)),
    ("DataExtensionRowCount", 1..=1, Compute(rows::extension_row_count)),
    ("RowCount", 1..=1, Compute(|call| Ok(call.rows(0)?.len().into()))),
    ("Row", 2..=2, Compute(rows::row)),
    ("Field", 2..=3, Compute(rows::field)),
    ("BuildRowsetFromString", 2..=2, Compute(rowsets::from_string)),
    ("BuildRowsetFromJSON", 3..=3, Compute(rowsets::from_json)),
    ("BuildRowsetFromXML", 2..=3, Compute(rowsets::from_xml)),
    ("ContentBlockByKey", 1..=5, Compute(content_block)),
    ("ContentBlockByID", 1..=5, Compute(content_block)),
    ("ContentBlockByName", 1..=5, Compute(content_block)),
    ("TreatAsContent", 1..=1, Content(0)),
    ("TreatAsContentArea", 2..=3, Content(1)),
    ("BeginImpressionRegion", 1..=1, Compute(|_| Ok(Value::default()))),
    ("EndImpressionRegion", 0..=1, Compute(|_| Ok(Value::default()))),
    ("RedirectTo", 1..=1, Compute(first)),
    ("WrapLongURL", 1..=1, Compute(first)),
    ("CloudPagesURL", 1..=ANY, Compute(cloud_pages_url)),
    ("URLEncode", 1..=3, Compute(encodings::url)),
    ("Base64Encode", 1..=2, Compute(encodings::to_base64)),
    ("Base64Decode", 1..=3, Compute(encodings::from_base64)),
    ("StringToHex", 1..=2, Compute(encodings::to_hex)),
    ("MD5", 1..=2, Compute(encodings::digest::<md5::Md5>)),
    ("SHA1", 1..=2, Compute(encodings::digest::<sha1::Sha1>)),
    ("SHA256", 1..=2, Compute(encodings::digest::<sha2::Sha256>)),
    ("SHA512", 1..=2, Compute(encodings::digest::<sha2::Sha512>)),
    ("GUID", 0..=0, Compute(encodings::guid)),
];

pub fn find(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.0.eq_ignore_ascii_case(name))
}

pub fn names() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.iter().map(|function| function.0)
}

fn first(call: &Call) -> Outcome {
    Ok(call.value(0).clone())
}

fn attribute_value(call: &Call) -> Outcome {
    Ok(strings::attribute(&call.text(0), call.samples).as_ref().map(Value::from).unwrap_or_default())
}

fn is_null_default(call: &Call) -> Outcome {
    Ok(call.value(if matches!(call.value(0), Value::Null) { 1 } else { 0 }).clone())
}

fn raise_error(call: &Call) -> Outcome {
    Err(Failure::Error(format!("the send is stopped with \"{}\"", call.text(0))))
}

/// The sample, else the call's own fallback if it forgives a missing block, else a label.
fn content_block(call: &Call) -> Outcome {
    let name = call.text(0);
    Ok(match call.samples.token(&name) {
        Some(sample) => sample.into(),
        None if !call.flag(2) && !call.value(3).is_empty() => call.value(3).clone(),
        None => format!("[Content block {name}]").into(),
    })
}

fn cloud_pages_url(call: &Call) -> Outcome {
    Ok(link(&format!("pages/{}", url_encode(&call.text(0)))).into())
}
