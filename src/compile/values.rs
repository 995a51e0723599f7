//! The values of the units that source files become. `client-overlay/protocol/units.ts` is generated from these.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use ts_rs::TS;

use super::module_id::ModuleId;
use super::unit_id::UnitId;

/// `module:<file>`: what importing the file gives.
#[derive(Serialize, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum ModuleUnit {
    Script,
    Style,
    Value { json: String },
    Component(ComponentUnit),
}

/// Which blocks a component has.
#[derive(Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ComponentUnit {
    pub script: bool,
    pub template: bool,
    pub sheets: u16,
    pub messages: bool,
    /// The attribute that its scoped styles select.
    pub scope: Option<String>,
    pub config: Option<EditorConfig>,
    /// The name that each `<style module>` gets on the instance.
    pub style_modules: Vec<String>,
    /// Each `<animation>` block that animates anything.
    #[ts(type = "object[]")]
    pub animations: Vec<Value>,
}

/// The `ewizard.config.js` beside a component, and the markup of the `ewizard.template.vue` there.
#[derive(Serialize, Deserialize, TS)]
pub struct EditorConfig {
    pub script: String,
    pub template: Option<String>,
}

/// Module ids: a project path, `empty:`, or `own:`, `native:`, `bundle:`, `loaded:`, `stand-in:` or `url:` and a name.
#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[ts(rename = "Links")]
pub struct Imports {
    /// By specifier.
    #[ts(as = "BTreeMap<String, String>")]
    pub imports: BTreeMap<String, ModuleId>,
    /// By folder as written, then by `./<path>`.
    #[ts(as = "BTreeMap<String, BTreeMap<String, String>>")]
    pub contexts: BTreeMap<String, BTreeMap<String, ModuleId>>,
}

/// `script:<file>`.
#[derive(Default, Serialize, Deserialize, TS)]
pub struct ScriptUnit {
    pub code: String,
    #[serde(flatten)]
    pub imports: Imports,
}

/// `template:<file>`.
#[derive(Clone, Default, Serialize, Deserialize, TS)]
pub struct TemplateUnit {
    pub source: String,
    pub comments: bool,
    pub functional: bool,
    #[serde(flatten)]
    pub imports: Imports,
}

/// `sheet:<file>:<index>`.
#[derive(Default, Serialize, Deserialize, TS)]
pub struct SheetUnit {
    pub css: String,
    pub imports: Vec<SheetImport>,
    /// What a script gets by importing the sheet.
    #[ts(type = "Record<string, string>")]
    pub exports: Map<String, Value>,
}

#[derive(Serialize, Deserialize, TS)]
pub struct SheetImport {
    #[ts(type = "string")]
    pub sheet: UnitId,
    pub media: String,
}
