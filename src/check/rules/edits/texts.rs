//! Compares a block's texts with its original's, language by language. An added language is no difference.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::difference::{Difference, between};
use super::facts::{Fact, Facts, Kind, TEXT, Terms};
use super::markup::read_value;
use crate::check::rules::component::{Source, Spot, sections};
use crate::check::source::find_word;
use crate::check::texts::{Table, leaves};
use crate::graph::{Db, File};
use crate::project::json;
use crate::scenario::locales::same;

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
    let mut differences = Vec::new();
    for (language, original_texts) in json::entries(&theirs.value) {
        let mut languages = json::entries(&ours.value).filter(|(key, _)| same(language, key));
        let (own_language, own_texts) = languages.next().unwrap_or((language, &serde_json::Value::Null));
        let original_texts: BTreeMap<_, _> = leaves(original_texts).into_iter().collect();
        let own_texts: BTreeMap<_, _> = leaves(own_texts).into_iter().collect();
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
    let steps: Vec<_> = [language].into_iter().chain(key.split('.')).collect();
    let mut best = (0, Spot { file: component, offset: 0 });
    for section in sections(db, component, "i18n") {
        let text = section.source.text;
        let (mut offset, mut depth) = (0, 1);
        for step in &steps {
            let Some(found) = find_key(&text[offset..], step) else { continue };
            offset += found;
            depth += 1;
        }
        if depth > best.0 {
            best = (depth, section.source.at(offset));
        }
    }
    best.1
}

/// In JSON, JSON5 or YAML.
fn find_key(text: &str, key: &str) -> Option<usize> {
    let mut from = 0;
    while let Some(found) = find_word(&text[from..], key).filter(|_| !key.is_empty()) {
        from += found + key.len();
        if text[from..].trim_start_matches(['"', '\'']).trim_start().starts_with(':') {
            return Some(from - key.len());
        }
    }
    None
}
