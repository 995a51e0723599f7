//! Compares a block's texts with its original's, language by language. An added language is no difference.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde_json::Value;

use super::difference::{Difference, between};
use super::facts::{Fact, Facts, Kind, TEXT, Terms};
use super::markup::read_value;
use crate::check::origin::offset_of;
use crate::check::rules::component::{Section, Source, Spot, sections};
use crate::check::texts::Table;
use crate::graph::{Db, File};
use crate::project::json;
use crate::scenario::locales::{pick, same};

/// `pasted_keys` are those of a pasted block among its holder's, by the original's keys.
pub fn differences(
    terms: Terms,
    copy: File,
    original: File,
    pasted_keys: Option<&HashMap<String, String>>,
) -> Vec<Difference> {
    let db = terms.db;
    // Texts that cannot be read are an error of their own.
    let (Some(ours), Some(theirs)) = (Table::of(db, copy), Table::of(db, original)) else {
        return Vec::new();
    };
    let mut pairs = Vec::new();
    for original @ (language, _) in json::entries(&theirs.value) {
        // A copy may spell one language in two ways, as `eng` and `en`, and a page may get either.
        let is_its_spelling =
            |key: &str| key == language || (same(language, key) && theirs.value.get(key).is_none());
        let mut own: Vec<_> = json::entries(&ours.value).filter(|(key, _)| is_its_spelling(key)).collect();
        if own.is_empty() {
            own.push((language, pick(&ours.value, language).unwrap_or(&Value::Null)));
        }
        pairs.extend(own.into_iter().map(|own| (original, own)));
    }
    let mut differences = Vec::new();
    for ((language, original_texts), (own_language, own_texts)) in pairs {
        let (original_texts, own_texts) = (by_key(original_texts), by_key(own_texts));
        let keys: Vec<(&String, &String)> = match pasted_keys {
            Some(keys) => keys.iter().filter(|(_, own)| own_texts.contains_key(*own)).collect(),
            None => original_texts.keys().chain(own_texts.keys()).map(|key| (key, key)).collect(),
        };
        for (key, own_key) in BTreeMap::from_iter(keys) {
            let (own, wanted) = (own_texts.get(own_key), original_texts.get(key));
            if own == wanted && pasted_keys.is_none() {
                continue;
            }
            let (in_copy, in_original) =
                (spot(db, copy, own_language, own_key), spot(db, original, language, key));
            let kind = match (own, wanted) {
                (Some(own), Some(wanted)) => {
                    let (own, wanted) = (facts(terms, own, in_copy), facts(terms, wanted, in_original));
                    between(&own, &wanted, (in_copy, in_original)).first().map(|difference| difference.kind)
                }
                _ if !TEXT.is_among(terms.editable) => Some(TEXT),
                // A text under a new key may look like any of the original's.
                (Some(own), None) => {
                    let all = original_texts.values().flat_map(|text| facts(terms, text, in_original));
                    let known: HashSet<_> = all.map(|fact| fact.value).collect();
                    facts(terms, own, in_copy)
                        .iter()
                        .find(|fact| !known.contains(&fact.value))
                        .map(|fact| fact.kind)
                }
                (None, _) => None,
            };
            differences.extend(kind.map(|kind| Difference { kind, is_in_text: true, in_copy, in_original }));
        }
    }
    differences
}

/// By dotted key. A number is a text too, since a page can show it.
fn by_key(texts: &Value) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    let mut pending: Vec<_> = json::entries(texts).map(|(key, value)| (key.clone(), value)).collect();
    while let Some((key, value)) = pending.pop() {
        match value {
            Value::Object(group) => {
                pending.extend(group.iter().map(|(inner, value)| (format!("{key}.{inner}"), value)))
            }
            Value::Array(list) => pending
                .extend(list.iter().enumerate().map(|(index, value)| (format!("{key}.{index}"), value))),
            _ => {
                found.insert(key, value.as_str().map_or_else(|| value.to_string(), str::to_owned));
            }
        }
    }
    found
}

fn facts(terms: Terms, text: &str, start: Spot) -> Vec<Fact> {
    let is_address =
        text.starts_with("https://") || text.starts_with("http://") || text.starts_with("mailto:");
    let is_one_word = !text.contains(char::is_whitespace);
    let by_value = Kind::of_value(text).or(is_address.then_some(Kind::Other)).filter(|_| is_one_word);
    let mut facts = Facts::new(terms);
    read_value(&mut facts, Source { text, start }, by_value.or(Some(TEXT)));
    // A new paragraph repeats the style of the one before.
    if TEXT.is_among(terms.editable) {
        let mut seen = HashSet::new();
        facts.locked.retain(|fact| seen.insert(fact.value.clone()));
    }
    facts.locked
}

/// Of a key, or else of the nearest thing around it that the component has.
fn spot(db: &dyn Db, component: File, language: &str, key: &str) -> Spot {
    let path: Vec<_> = [language].into_iter().chain(key.split('.')).collect();
    let mut candidates = Vec::new();
    for Section { source, .. } in sections(db, component, "i18n") {
        // A block with a `locale` attribute leaves the language out.
        for path in [&path[1..], &path[..]] {
            let offset = offset_of(source.text, path);
            let is_found = offset != offset_of(source.text, &path[..path.len() - 1]);
            candidates.push((is_found, source.at(offset)));
        }
    }
    let best = candidates.into_iter().max_by_key(|(is_found, _)| *is_found);
    best.map_or(Spot { file: component, offset: 0 }, |(_, spot)| spot)
}
