//! Units as one script of a build. `client-overlay/standalone/chunks.ts` is the other half.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use serde_json::{Value, json};

use super::files::{self, Named};
use super::runtime::library_module;
use crate::compile::lang::mentions::Mentions;
use crate::compile::lang::script::{self, Dialect, minified_factory};
use crate::compile::lang::template;
use crate::compile::values::{Imports, ModuleUnit, ScriptUnit, TemplateUnit};
use crate::compile::{ModuleId, Unit, UnitId, script_mentions, uncommented, units_json};
use crate::graph::{Db, file, package_folder};

/// A unit that is ready for an export, with what the compilers know of it.
pub struct PackedUnit {
    pub unit: Arc<Unit>,
    pub mentions: Mentions,
    /// The files whose paths it holds as plain text. Those that the compiler linked are the unit's `assets`.
    pub named: Named,
    /// Unless it is blank.
    pub template: Option<TemplateUnit>,
    /// Its code as a minified function.
    script: Option<String>,
    /// Its value without its code.
    json: String,
}

#[derive(Clone, Default)]
pub struct Chunk(pub Vec<Arc<PackedUnit>>);

impl Chunk {
    pub fn mentions(&self) -> impl Iterator<Item = &Mentions> + Clone {
        self.0.iter().map(|packed| &packed.mentions)
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.mentions().any(|mentions| mentions.words.contains(word))
    }

    /// The files whose URLs the compiler wrote, once for each place.
    pub fn linked(&self) -> impl Iterator<Item = &String> {
        self.0.iter().flat_map(|packed| &packed.unit.assets)
    }

    pub fn named(&self) -> impl Iterator<Item = &String> {
        self.0.iter().flat_map(|packed| &packed.named.files)
    }

    /// The libraries that we embed and it imports.
    pub fn bundles(&self) -> BTreeSet<&str> {
        let ids = self.0.iter().map(|packed| &packed.unit.id);
        ids.filter_map(|id| if let UnitId::Bundle(name) = id { Some(name.as_str()) } else { None }).collect()
    }

    /// `compiled` has the templates, by the hashes of their units.
    pub(super) fn script(&self, compiled: &HashMap<u64, String>) -> String {
        let (mut units, mut scripts, mut templates) = (Vec::new(), Vec::new(), Vec::new());
        for packed in &self.0 {
            let id = &packed.unit.id;
            let module = json!(id.module());
            units.push(format!("{}:{{value:{}}}", json!(id), packed.json));
            if let Some(code) = &packed.script {
                scripts.push(format!("{module}:{code}"));
            }
            if packed.template.is_some() {
                templates.push(format!("{module}:{}", compiled[&packed.unit.hash]));
            }
        }
        let [units, scripts, templates] = [units, scripts, templates].map(|entries| entries.join(","));
        announced(&format!("{{units:{{{units}}},scripts:{{{scripts}}},templates:{{{templates}}}}}"))
    }
}

/// With the code as the preview has it, for the page to compile.
pub fn readable_script(units: &[Arc<Unit>]) -> String {
    announced(&format!("{{units:{}}}", units_json(units)))
}

fn announced(chunk: &str) -> String {
    format!("(self.wizChunks=self.wizChunks||[]).push({chunk});\n")
}

/// Packs each unit once, however many slides share it.
#[derive(Default)]
pub struct Chunker(HashMap<(UnitId, u64), Arc<PackedUnit>>);

impl Chunker {
    pub fn chunk(&mut self, db: &dyn Db, units: &[Arc<Unit>]) -> Chunk {
        let mut chunk = Chunk::default();
        for unit in units {
            let packed =
                self.0.entry((unit.id.clone(), unit.hash)).or_insert_with(|| Arc::new(pack(db, unit)));
            chunk.0.push(packed.clone());
        }
        chunk
    }
}

fn pack(db: &dyn Db, unit: &Arc<Unit>) -> PackedUnit {
    let mut mentions = Mentions::default();
    let (mut script, mut template) = (None, None);
    let mut json = uncommented(unit).json.get().to_owned();
    match &unit.id {
        UnitId::Script(_) | UnitId::Bundle(_) | UnitId::Loaded(_) => {
            let ScriptUnit { code, imports } = unit.value().unwrap_or_default();
            let mut library = None;
            match &unit.id {
                UnitId::Script(path) => mentions = script_mentions(db, file(db, path)),
                UnitId::Bundle(name) => library = library_module(name),
                _ => mentions = script::mentions(&code, Dialect::Js),
            }
            add_imports(&imports, &mut mentions);
            script = Some(library.unwrap_or_else(|| minified_factory(&code)));
            json = json!(imports).to_string();
        }
        UnitId::Template(_) => {
            let mut value: TemplateUnit = unit.value().unwrap_or_default();
            mentions = template::mentions(&value.source);
            add_imports(&value.imports, &mut mentions);
            if !value.source.trim().is_empty() {
                template = Some(value.clone());
                // The registry only asks whether there is any.
                value.source = "compiled".to_owned();
            }
            json = json!(value).to_string();
        }
        UnitId::Module(path) => {
            mentions.add_words(package_folder(path).unwrap_or_default());
            match unit.value() {
                Some(ModuleUnit::Value { json }) => {
                    add_strings(&serde_json::from_str(&json).unwrap_or_default(), &mut mentions);
                }
                Some(ModuleUnit::Component(component)) => {
                    add_strings(&component.animations.into(), &mut mentions)
                }
                _ => {}
            }
        }
        UnitId::Messages { .. } => add_strings(&unit.value().unwrap_or_default(), &mut mentions),
        UnitId::Common { name, .. } => {
            mentions.add_words(name);
            add_strings(&unit.value().unwrap_or_default(), &mut mentions);
        }
        _ => {}
    }
    let named = files::named_by(db, &mentions, "", &unit.assets);
    PackedUnit { unit: unit.clone(), mentions, named, template, script, json }
}

/// What it imports from us or from packages counts among its words, as `stand-in` or `wiz-menu` does.
fn add_imports(imports: &Imports, mentions: &mut Mentions) {
    for id in imports.imports.values().chain(imports.contexts.values().flat_map(|members| members.values())) {
        match id {
            ModuleId::Url(_) | ModuleId::Loaded(_) => {}
            ModuleId::File(path) => mentions.add_words(package_folder(path).unwrap_or_default()),
            _ => mentions.add_words(&id.to_string()),
        }
    }
}

pub fn add_strings(data: &Value, mentions: &mut Mentions) {
    let mut pending = vec![data];
    while let Some(value) = pending.pop() {
        match value {
            Value::String(string) => mentions.add_string(string),
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => pending.extend(members.values()),
            _ => {}
        }
    }
}
