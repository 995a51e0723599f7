//! Why each `dynamic.js` key and each theme filter has its value.

use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use crate::compile::Draft;
use crate::graph::{Db, Diagnostic};
use crate::project::json;
use crate::scenario::decision::{Decision, KeyedDecision, of_key};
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
    keyed: KeyedDecision,
    /// What a `#:` reference gives in the scenario's language.
    text: Option<String>,
}

pub fn explanations(db: &dyn Db, scenario: Scenario) -> Explanations {
    let (messages, theme) = (dynamic(db, scenario), theme_decisions(db, scenario));
    let (of_messages, of_theme) = traced_decisions(db, scenario);
    let order = locales::lookup_order(db, &scenario.selection(db).locale);

    let explain = |keyed: KeyedDecision| {
        let reference = keyed.decision.value.as_str().filter(|_| keyed.key.is_some());
        let text =
            reference.and_then(|reference| referenced_text(db, reference, &order, &mut Draft::default()));
        Explanation { text: text.and_then(Value::as_str).map(str::to_owned), keyed }
    };
    let mut explanations: Vec<_> = of_messages.iter().chain(of_theme).cloned().map(explain).collect();
    // A key without filters is listed too, so that every key can be looked up here.
    for (key, value) in json::entries(&messages.outputs) {
        if !value.is_object() && of_key(of_messages, key).is_none() {
            let decision = Decision { value: value.clone(), ..Decision::default() };
            explanations.push(explain(KeyedDecision { key: Some(key.clone()), decision }));
        }
    }
    Explanations { explanations, diagnostics: [&messages.diagnostics[..], &theme.diagnostics].concat() }
}
