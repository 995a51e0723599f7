//! The units of the `pseudo` locale. They keep the ids of the original's, so a page differs only in its texts.

use std::sync::Arc;

use serde_json::Value;

use super::dynamic::dynamic_unit;
use super::messages::{common_unit, messages_unit};
use super::selection::Scenario;
use crate::compile::lang::pseudo;
use crate::compile::{Draft, Unit};
use crate::graph::{Db, File};
use crate::project::texts::{common_files, dynamic_file};

/// Where texts come from.
#[derive(Clone, Debug, PartialEq, Eq, Hash, salsa::SalsaValue)]
pub enum Texts<'db> {
    Component(File),
    Common(String, File),
    Dynamic(Scenario<'db>),
}

impl<'db> Texts<'db> {
    /// Those that every component can use.
    pub fn common(db: &'db dyn Db, scenario: Scenario<'db>) -> Vec<Self> {
        let dynamic = dynamic_file(db).map(|_| Self::Dynamic(scenario));
        let files = common_files(db).iter().filter(|(name, _)| name != "dynamic" || dynamic.is_none());
        files.map(|(name, file)| Self::Common(name.clone(), *file)).chain(dynamic.clone()).collect()
    }

    pub fn unit(self, db: &'db dyn Db, locale: String) -> &'db Arc<Unit> {
        match self {
            Self::Component(file) => messages_unit(db, file, locale),
            Self::Common(name, file) => common_unit(db, name, file, locale),
            Self::Dynamic(scenario) => dynamic_unit(db, scenario, locale),
        }
    }
}

#[salsa::tracked]
pub fn pseudo_unit<'db>(db: &'db dyn Db, texts: Texts<'db>, locale: String) -> Arc<Unit> {
    let is_footnotes = matches!(&texts, Texts::Common(name, _) if name == "footnotes");
    let original = texts.unit(db, locale);
    let mut value: Value = original.value().unwrap_or_default();
    let mut pending = vec![&mut value];
    while let Some(value) = pending.pop() {
        match value {
            Value::Object(group) => {
                // A footnote's symbol is a setting.
                let texts = group.iter_mut().filter(|(key, value)| {
                    !(is_footnotes && *key == "symbol" && value.get("text").is_none())
                });
                pending.extend(texts.map(|(_, value)| value));
            }
            Value::Array(list) => pending.extend(list),
            Value::String(text) => *text = pseudo::translate(text),
            _ => {}
        }
    }
    let Unit { id, needs, assets, broken, diagnostics, .. } = &**original;
    let draft = Draft {
        needs: needs.clone(),
        assets: assets.clone(),
        broken: *broken,
        diagnostics: diagnostics.clone(),
    };
    draft.finish(id.clone(), &value)
}
