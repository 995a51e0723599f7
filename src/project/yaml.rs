//! YAML, read into the same values as JSON.

use serde_json::Value;

use crate::graph::{Code, Diagnostic};

/// Blank text is null. An error comes with its byte offset.
pub fn parse(text: &str) -> Result<Value, (Diagnostic, usize)> {
    let invalid = |reason: String, offset: usize| {
        let reason = reason.split(" at line ").next().unwrap_or_default();
        let message = format!("This is not valid YAML: {reason}. Check the indentation, colons and quotes.");
        (Diagnostic::new(Code::YamlSyntax, message), offset)
    };
    let located =
        |error: serde_norway::Error| invalid(error.to_string(), error.location().map_or(0, |at| at.index()));
    let mut value: serde_norway::Value = serde_norway::from_str(text).map_err(located)?;
    value.apply_merge().map_err(located)?;
    serde_json::to_value(value).map_err(|error| invalid(error.to_string(), 0))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::parse;

    #[test]
    fn words_stay_words_and_keys_become_text() {
        let text = "eng: &base\n  no: yes\n  404: >\n    one\n    two\nukr:\n  <<: *base\n  no: ні\n";
        let expected =
            json!({ "eng": { "no": "yes", "404": "one two\n" }, "ukr": { "no": "ні", "404": "one two\n" } });
        assert_eq!(parse(text), Ok(expected));
        assert_eq!(parse("\n# Nothing yet.\n"), Ok(json!(null)));
    }

    #[test]
    fn what_cannot_be_read_is_refused_at_its_place() {
        let text = "é: é\nb: c: d\n";
        assert_eq!(&text[parse(text).unwrap_err().1..], ": d\n");
        let doubling: String =
            (1..64).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
        for text in ["a: 1\na: 2".to_owned(), "[".repeat(5000), format!("a0: &a0 x\n{doubling}")] {
            assert!(parse(&text).is_err());
        }
    }
}
