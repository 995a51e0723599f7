//! Authors spell the key of one language in several ways.

use serde_json::Value;

use super::regions;
use crate::project::json;

/// Whether two keys name one language: `ukr`, `UKR` and `uk` do; `pt` and `pt-BR` do not.
pub fn same(a: &str, b: &str) -> bool {
    let codes = || regions::language(a).filter(|_| a.len() <= 3).map_or(&[][..], |it| &it.codes);
    a.eq_ignore_ascii_case(b) || codes().iter().any(|code| code.eq_ignore_ascii_case(b))
}

/// The entry for a language in an object keyed by language.
pub fn pick<'a>(by_language: &'a Value, locale: &str) -> Option<&'a Value> {
    by_language
        .get(locale)
        .or_else(|| json::entries(by_language).find(|(key, _)| same(locale, key)).map(|it| it.1))
}
