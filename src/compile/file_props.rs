//! The props that a component's `ewizard.config.js` marks as files. The config is a script, so it is run.

use std::collections::{BTreeMap, HashSet};

use super::language::Language;
use super::script::script_unit;
use super::unit::{Need, units_json};
use crate::graph::{Db, File};
use crate::js::{bundle, sandbox};
use crate::project::json::document;

/// Each as in `AssetUse::prop`. `None` if the config cannot be run without a page.
#[salsa::tracked]
pub fn file_props(db: &dyn Db, config: File) -> Option<Vec<String>> {
    let (mut scripts, mut values) = (Vec::new(), BTreeMap::new());
    let mut seen = HashSet::new();
    let mut pending = vec![config];
    while let Some(module) = pending.pop() {
        match Language::of(module.path(db)) {
            _ if !seen.insert(module) => {}
            Language::Json => values.extend([(module.path(db), &document(db, module).value)]),
            Language::Script => {
                let script = script_unit(db, module);
                for need in &script.needs {
                    if let Need::Module(imported) = need {
                        pending.push(*imported);
                    }
                }
                scripts.push(script);
            }
            // A component's template may be the one that asks.
            _ => {}
        }
    }
    let input = (config.path(db), units_json(scripts), serde_json::to_string(&values).ok()?);
    let outcome = sandbox::limited(|context| {
        context.eval::<(), _>(bundle("component-config.js").unwrap_or_default())?;
        context.globals().get::<_, rquickjs::Function>("fileProps")?.call::<_, Vec<String>>(input)
    });
    outcome.ok()
}
