//! Keys that one JSON object has twice. Every reader keeps the last value, and says nothing of the first.

use std::collections::HashSet;

use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, ast, parse_to_ast};

use super::json;
use crate::graph::{Code, Diagnostic};

/// A warning for each repetition, with its byte offset. Nothing for a text that is not JSON or JSON5.
pub fn find(text: &str) -> Vec<(Diagnostic, usize)> {
    if json::too_deep(text).is_some() {
        return Vec::new();
    }
    let parsed = parse_to_ast(text, &CollectOptions::default(), &ParseOptions::default());
    let root = parsed.ok().and_then(|parsed| parsed.value);
    let mut pending = Vec::from_iter(&root);
    let mut found = Vec::new();
    while let Some(value) = pending.pop() {
        match value {
            ast::Value::Array(array) => pending.extend(&array.elements),
            ast::Value::Object(object) => {
                let mut seen = HashSet::new();
                for property in &object.properties {
                    pending.push(&property.value);
                    let key = property.name.as_str();
                    if !seen.insert(key) {
                        let message = format!(
                            "\"{key}\" is written twice here, and only the last one counts. Remove or rename one."
                        );
                        found.push((Diagnostic::new(Code::RepeatedKey, message), property.start()));
                    }
                }
            }
            _ => {}
        }
    }
    found
}
