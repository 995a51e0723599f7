//! Why each `dynamic.js` key and each theme filter has its value.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use crate::compile::Draft;
use crate::graph::{Db, Diagnostic};
use crate::project::json;
use crate::scenario::decision::Decision;
use crate::scenario::dynamic::{dynamic, referenced_text, theme_decisions, traced_decisions};
use crate::scenario::{Scenario, locales};

#[derive(Serialize, TS)]
pub struct Explanations {
    explanations: Vec<Explanation>,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize, TS)]
pub struct Explanation {
    #[serde(flatten)]
    decision: Decision,
    /// Null for a theme's filters.
    key: Option<String>,
    /// What a `#:` reference gives in the scenario's language.
    text: Option<String>,
}

pub fn explanations(db: &dyn Db, scenario: Scenario) -> Explanations {
    let (messages, theme) = (dynamic(db, scenario), theme_decisions(db, scenario));
    let (of_messages, of_theme) = traced_decisions(db, scenario);
    let order = locales::lookup_order(db, &scenario.selection(db).locale);

    let explain = |key: Option<&str>, decision: Decision| {
        let reference = decision.value.as_str().filter(|_| key.is_some());
        let text =
            reference.and_then(|reference| referenced_text(db, reference, &order, &mut Draft::default()));
        let text = text.and_then(Value::as_str).map(str::to_owned);
        Explanation { decision, key: key.map(str::to_owned), text }
    };
    let read = |decision| Decision::deserialize(decision).unwrap_or_default();
    let mut explanations = Vec::new();
    for (key, decision) in json::entries(of_messages) {
        explanations.push(explain(Some(key), read(decision)));
    }
    for decision in json::items(of_theme) {
        explanations.push(explain(None, read(decision)));
    }
    // A key without filters is listed too, so that every key can be looked up here.
    for (key, value) in json::entries(&messages.outputs) {
        if !value.is_object() && of_messages.get(key).is_none() {
            explanations.push(explain(Some(key), Decision { value: value.clone(), ..Decision::default() }));
        }
    }
    Explanations { explanations, diagnostics: [&messages.diagnostics[..], &theme.diagnostics].concat() }
}
