//! What `DynamicFilter` reports of each value that it chooses.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use ts_rs::TS;

use crate::project::json;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct KeyedDecision {
    /// In `dynamic.js`, as `group.key`. Null for a theme's filters.
    pub key: Option<String>,
    #[serde(flatten)]
    pub decision: Decision,
}

/// Why a dynamic value came out as it did.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct Decision {
    #[serde(deserialize_with = "or_default")]
    pub r#use: FilterUse,
    #[ts(type = "unknown")]
    pub value: Value,
    pub has_default: bool,
    #[ts(type = "unknown")]
    pub default_value: Value,
    /// Index into `filters`; null when the default was taken.
    pub winner: Option<usize>,
    pub filters: Vec<FilterOutcome>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum FilterUse {
    #[default]
    Localization,
    Theme,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct FilterOutcome {
    #[serde(deserialize_with = "or_default")]
    #[ts(type = "Record<string, unknown>")]
    pub filter: Map<String, Value>,
    #[ts(type = "unknown")]
    pub value: Value,
    /// The first key that failed, or `specificity` or `order` when the filter matched but lost.
    pub lost_on: Option<String>,
    /// Every key that failed.
    pub failed: Vec<String>,
    /// Keys that are unknown, or that the guide rules out for this use.
    pub inapplicable: Vec<String>,
    /// `file:line`, when the server compiled the script for the studio.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub source: Option<String>,
}

impl FilterOutcome {
    /// The file and line of `source`.
    pub fn place(&self) -> Option<(&str, u32)> {
        let (path, line) = self.source.as_ref()?.rsplit_once(':')?;
        Some((path, line.parse().ok()?))
    }
}

pub fn of_key<'a>(decisions: &'a [KeyedDecision], key: &str) -> Option<&'a Decision> {
    decisions.iter().find(|keyed| keyed.key.as_deref() == Some(key)).map(|keyed| &keyed.decision)
}

/// The strings that any of the filters give for a key such as `country`.
pub fn filtered_by<'a>(decisions: &'a [KeyedDecision], key: &'a str) -> impl Iterator<Item = &'a str> {
    let outcomes = decisions.iter().flat_map(|keyed| &keyed.decision.filters);
    outcomes.filter_map(move |outcome| outcome.filter.get(key)).flat_map(json::strings)
}

/// For what an author wrote, which may be anything, and must not cost the other decisions.
fn or_default<'de, D: Deserializer<'de>, T: DeserializeOwned + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    Ok(T::deserialize(Value::deserialize(deserializer)?).unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_filter_that_is_no_object_costs_no_decision() {
        let filters = r#"[{ "filter": "Spain", "failed": ["0"] }, { "filter": { "country": ["France"] } }]"#;
        let answer = format!(r#"[{{ "key": "claim", "use": 1, "winner": 1, "filters": {filters} }}]"#);
        let decisions: Vec<KeyedDecision> = serde_json::from_str(&answer).unwrap();
        assert_eq!(of_key(&decisions, "claim").unwrap().winner, Some(1));
        assert_eq!(Vec::from_iter(filtered_by(&decisions, "country")), ["France"]);
    }
}
