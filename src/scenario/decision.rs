//! What `DynamicFilter` reports of each value that it chooses.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use ts_rs::TS;

/// Why a dynamic value came out as it did.
#[derive(Default, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct Decision {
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

#[derive(Default, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum FilterUse {
    #[default]
    Localization,
    Theme,
}

#[derive(Default, Serialize, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct FilterOutcome {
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
