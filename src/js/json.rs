//! Reads what `JSON.stringify` wrote. A script that cuts an emoji in half gets an escape that serde_json refuses.

use serde::de::DeserializeOwned;

const ESCAPE_LENGTH: usize = r"\ud83d".len();

/// Half a surrogate pair becomes U+FFFD, which is also how a browser shows and sends it.
pub fn from_json<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    serde_json::from_str(text).or_else(|_| serde_json::from_str(&well_formed(text)))
}

fn well_formed(text: &str) -> String {
    let code_unit = |escape: &str| u16::from_str_radix(escape.strip_prefix(r"\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(backslash) = rest.find('\\') {
        mended += &rest[..backslash];
        rest = &rest[backslash..];
        let length = match (code_unit(rest), rest.get(ESCAPE_LENGTH..).and_then(code_unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 2 * ESCAPE_LENGTH,
            (Some(0xD800..0xE000), _) => {
                mended.push(char::REPLACEMENT_CHARACTER);
                rest = &rest[ESCAPE_LENGTH..];
                continue;
            }
            _ if rest.starts_with(r"\\") => 2,
            _ => 1,
        };
        mended += &rest[..length];
        rest = &rest[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use super::from_json;

    #[test]
    fn only_half_pairs_are_replaced() {
        let text: String = from_json(r#""\ud83d \ud83d\ude00 \ude00\ud83d\n\\ud83d é""#).unwrap();
        assert_eq!(text, "\u{FFFD} 😀 \u{FFFD}\u{FFFD}\n\\ud83d é");
        assert!(from_json::<String>(r#""\ud8é"#).is_err());
    }
}
