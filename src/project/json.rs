//! JSON as authors write it: with comments, trailing commas and raw line breaks in strings.

use jsonc_parser::common::Ranged;
use jsonc_parser::tokens::Token;
use jsonc_parser::{CollectOptions, ParseOptions, Scanner, ScannerOptions, ast, parse_to_ast};
use serde_json::Value;

use crate::graph::{Code, Db, Diagnostic, File, Kind, Refusal};

/// As deep as serde_json reads, so that strict and lenient files have one limit.
const MAX_DEPTH: usize = 127;

const LENIENCY: ParseOptions = ParseOptions {
    allow_comments: true,
    allow_trailing_commas: true,
    allow_loose_object_property_names: false,
    allow_missing_commas: false,
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

const JSON5: ParseOptions = ParseOptions {
    allow_loose_object_property_names: true,
    allow_single_quoted_strings: true,
    allow_hexadecimal_numbers: true,
    allow_unary_plus_numbers: true,
    allow_bare_decimal_point_numbers: true,
    allow_non_finite_numbers: true,
    allow_extended_string_escapes: true,
    ..LENIENCY
};

/// Blank text is null. An error comes with its byte offset.
pub fn parse(text: &str) -> Result<Value, (Diagnostic, usize)> {
    parse_with(text, &LENIENCY)
}

pub fn parse_json5(text: &str) -> Result<Value, (Diagnostic, usize)> {
    parse_with(text, &JSON5)
}

fn parse_with(text: &str, options: &ParseOptions) -> Result<Value, (Diagnostic, usize)> {
    if let Ok(value) = serde_json::from_str(text) {
        return Ok(value);
    }
    if let Some(offset) = too_deep(text) {
        let message = format!("Objects and lists nest more than {MAX_DEPTH} deep here. Flatten them.");
        return Err((Diagnostic::new(Code::TooDeep, message), offset));
    }
    match parse_to_ast(text, &CollectOptions::default(), options) {
        Ok(parsed) => Ok(parsed.value.map_or(Value::Null, Value::from)),
        Err(error) => {
            let message =
                format!("This is not valid JSON: {}. Check the commas, quotes and brackets.", error.kind());
            Err((Diagnostic::new(Code::JsonSyntax, message), error.range().start))
        }
    }
}

/// Where a text that [`parse`] accepts first departs from strict JSON.
pub fn first_leniency(text: &str) -> Option<usize> {
    let error = serde_json::from_str::<serde::de::IgnoredAny>(text).err()?;
    parse(text).ok().filter(|value| !value.is_null())?;
    let lines_before: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    Some(text.floor_char_boundary((lines_before + error.column()).saturating_sub(1)))
}

pub(super) fn too_deep(text: &str) -> Option<usize> {
    let mut scanner = Scanner::new(text, &ScannerOptions::default());
    let mut depth = 0_usize;
    while depth <= MAX_DEPTH {
        match scanner.scan().ok()?? {
            Token::OpenBrace | Token::OpenBracket => depth += 1,
            Token::CloseBrace | Token::CloseBracket => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Some(scanner.token_start())
}

/// The offset of the deepest part of `path` (keys and indexes) that the text has.
pub fn offset_of(text: &str, path: &[impl AsRef<str>]) -> usize {
    let root = parse_to_ast(text, &CollectOptions::default(), &LENIENCY).ok().and_then(|parsed| parsed.value);
    let Some(mut value) = root.as_ref() else { return 0 };
    let mut offset = value.start();
    for step in path.iter().map(AsRef::as_ref) {
        let next = match value {
            ast::Value::Object(object) => object.get(step).map(|it| (&it.value, it.start())),
            ast::Value::Array(array) => step
                .parse()
                .ok()
                .and_then(|index: usize| array.elements.get(index))
                .map(|it| (it, it.start())),
            _ => None,
        };
        let Some(next) = next else { break };
        (value, offset) = next;
    }
    offset
}

#[derive(Debug, PartialEq)]
pub struct Document {
    /// Null if the file is absent, blank or broken.
    pub value: Value,
    pub broken: bool,
    pub diagnostics: Vec<Diagnostic>,
}

/// An optional JSON file.
#[salsa::tracked]
pub fn document(db: &dyn Db, file: File) -> Document {
    let parsed = match file.kind(db) {
        Kind::Refused(Refusal::Absent) => Ok(Value::Null),
        _ => file.text(db).and_then(|text| {
            parse(text).map_err(|(error, offset)| error.in_file(file.path(db)).at_offset(text, offset))
        }),
    };
    let diagnostics = parsed.as_ref().err().cloned().into_iter().chain(file.encoding_warning(db)).collect();
    Document { broken: parsed.is_err(), value: parsed.unwrap_or_default(), diagnostics }
}

/// Places a diagnostic on a value of a JSON file.
pub fn locate(db: &dyn Db, file: File, path: &[impl AsRef<str>], diagnostic: Diagnostic) -> Diagnostic {
    let diagnostic = diagnostic.in_file(file.path(db));
    match file.text(db) {
        Ok(text) => diagnostic.at_offset(text, offset_of(text, path)),
        Err(_) => diagnostic,
    }
}

/// A string that is not blank.
pub fn text(value: &Value) -> Option<&str> {
    value.as_str().map(str::trim).filter(|text| !text.is_empty())
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A string, or the strings of a list.
pub fn strings(value: &Value) -> impl Iterator<Item = &str> {
    std::iter::once(value).chain(items(value)).filter_map(text)
}

pub fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// The value at `path`, made on the way if it is missing or something else is in its place.
pub fn slot<'a>(value: &'a mut Value, path: &[&str]) -> &'a mut Value {
    path.iter().fold(value, |value, key| {
        if !value.is_object() {
            *value = Value::Null;
        }
        &mut value[*key]
    })
}

/// Lays `over` on `base`, object by object.
pub fn merge(base: &mut Value, over: &Value) {
    match over {
        Value::Object(over) => over.iter().for_each(|(key, value)| merge(slot(base, &[key]), value)),
        _ => *base = over.clone(),
    }
    if base.is_null() {
        *base = over.clone();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::*;

    #[test]
    fn accepts_what_authors_write() {
        assert_eq!(
            parse("{ // note\n \"a\": \"one\ntwo\", \"b\": [1,], }"),
            Ok(json!({ "a": "one\ntwo", "b": [1] }))
        );
        assert_eq!(parse(" \n"), Ok(Value::Null));
    }

    #[test]
    fn locates_errors_and_values() {
        assert!(parse("{\"a\": 1 \"b\": 2}").is_err());
        let nested = |depth, inner| "[".repeat(depth) + inner + &"]".repeat(depth);
        assert!(parse(&nested(MAX_DEPTH, "1")).is_ok() && parse(&nested(MAX_DEPTH, "1,")).is_ok());
        for depth in [MAX_DEPTH + 1, 100_000] {
            let (error, offset) = parse(&nested(depth, "1")).unwrap_err();
            assert_eq!((error.code.name(), offset), ("too-deep", MAX_DEPTH));
        }
        assert_eq!(offset_of("{\"a\": [1, 22]}", &["a", "1", "deeper"]), 10);
    }

    proptest! {
        #[test]
        fn any_text_gives_a_value_or_a_place(text in r#"(\{|\}|\[|\]|"|:|,|\\|\\u|\\ud83d|/\*|\*/|//|\n|a|é|-|1e999|0|null){0,24}"#) {
            let offset = parse(&text).err().map_or_else(|| offset_of(&text, &["a", "0"]), |(_, offset)| offset);
            prop_assert!(offset <= text.len());
        }

        #[test]
        fn comments_and_trailing_commas_change_nothing(texts: std::collections::BTreeMap<String, (String, i64)>) {
            let entries: String = texts.iter().map(|(key, it)| format!("{}: /* a */ {}, // b\n", json!(key), json!(it))).collect();
            prop_assert_eq!(parse(&format!("{{{entries}}}")), Ok(json!(texts)));
        }
    }

    #[test]
    fn fuzz_json() {
        crate::fuzz::text(r#"{"a":¦[1,]¦}¦/*¦*/¦//¦\ud83d¦1e999¦null"#, |text| match parse(text) {
            Ok(_) => assert!(offset_of(text, &["a", "0"]) <= text.len()),
            Err((_, offset)) => assert!(offset <= text.len()),
        });
    }
}
