//! Texts that one language has and another lacks.

use std::collections::{BTreeMap, BTreeSet};

use super::MAX_FINDINGS_PER_FILE;
use super::table::{Table, Translations};
use crate::check::when::{Key, When};
use crate::check::{Found, source};
use crate::graph::{Code, Db, Diagnostic};
use crate::project;
use crate::project::json::strings;
use crate::scenario::{locales, stated};

const KEYS_TO_NAME: usize = 3;

/// The languages that every text should have. English, the last fallback, is one only if the settings say so.
#[salsa::tracked(returns(deref))]
pub fn languages(db: &dyn Db) -> Vec<String> {
    let localization = &project::settings(db).value["localization"];
    let mut chosen = strings(&localization["langs"]).chain([locales::language_of(db, &stated(db).0.locale)]);
    let has_english = chosen.any(|it| locales::same(it, "eng"));
    locales::all(db).iter().filter(|it| has_english || !locales::same(it, "eng")).cloned().collect()
}

fn texts_in<'a>(translations: &'a Translations, locale: &str) -> Option<&'a BTreeMap<String, &'a str>> {
    translations.iter().find(|(it, _)| locales::same(locale, it)).map(|(_, texts)| texts)
}

/// The project's own key for a language, so that `uk` and `ukr` are listed as one.
fn key_for<'a>(db: &'a dyn Db, locale: &'a str) -> &'a str {
    languages(db).iter().find(|it| locales::same(it, locale)).map_or(locale, String::as_str)
}

/// The languages that show this text: its own, and those that fall back on it.
pub fn shown_in(db: &dyn Db, translations: &Translations, locale: &str, key: &str) -> When {
    let has_key = |it: &String| texts_in(translations, it).is_some_and(|texts| texts.contains_key(key));
    let falls_back = |other: &&String| {
        locales::lookup_order(db, other)
            .into_iter()
            .find(has_key)
            .is_some_and(|it| locales::same(&it, locale))
    };
    let others = languages(db).iter().filter(falls_back).map(String::as_str);
    When::of(Key::Locale, others.chain([key_for(db, locale)]))
}

pub fn gaps(db: &dyn Db, table: &Table, translations: &Translations) -> Vec<Found> {
    let all: BTreeMap<_, _> = translations.iter().rev().flat_map(|(_, texts)| texts).collect();
    let Some((first_language, _)) = translations.first() else { return Vec::new() };
    let mut found = Vec::new();
    let mut report = |message: String, lacking: &[&str], text: &str, needle: &str| {
        let warning = Diagnostic::new(Code::MissingTranslation, message);
        let when = When::of(Key::Locale, lacking.iter().copied());
        found.push((source::locate(db, &table.holders, text, needle, warning), when));
    };

    let absent: Vec<_> = languages(db).iter().filter(|it| texts_in(translations, it).is_none()).collect();
    let absent: Vec<_> = absent.into_iter().map(String::as_str).collect();
    if !absent.is_empty() {
        let named: Vec<_> = all.keys().take(KEYS_TO_NAME).map(|key| format!("\"{key}\"")).collect();
        let more = Some(all.len() - named.len()).filter(|it| *it > 0).map(|it| format!(" and {it} more"));
        let (lacking, keys) = (absent.join(", "), named.join(", ") + &more.unwrap_or_default());
        report(
            format!("This file has no texts in {lacking}. Translate {keys}."),
            &absent,
            first_language,
            "\"",
        );
    }
    let mut count = 0;
    for (key, text) in all {
        let lacking = translations.iter().filter(|(_, texts)| !texts.contains_key(key));
        let lacking: BTreeSet<_> = lacking.map(|(locale, _)| key_for(db, locale)).collect();
        if !lacking.is_empty() && count < MAX_FINDINGS_PER_FILE {
            let lacking: Vec<_> = lacking.into_iter().collect();
            let message = format!("\"{key}\" has no text in {}. Translate it.", lacking.join(", "));
            report(message, &lacking, text, key.rsplit('.').next().unwrap_or(key));
            count += 1;
        }
    }
    found
}
