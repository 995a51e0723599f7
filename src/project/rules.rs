//! Reads `.ewizard/rules.json`, format version 1: what may be done with each block.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use super::json::{self, document};
use super::repeated_keys;
use super::settings::in_effect;
use crate::graph::{Code, Db, Diagnostic, File, nearest};

const FILE_KEYS: [&str; 3] = ["version", "blocks", "$schema"];
const RULE_KEYS: [&str; 6] = ["editable", "place", "after", "required", "needs", "approved"];

#[derive(Debug, Default, PartialEq)]
pub struct Rules {
    /// By block id.
    pub blocks: BTreeMap<String, Rule>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "BlockRule")]
pub struct Rule {
    /// Null if anything may be edited.
    pub editable: Option<Vec<Aspect>>,
    pub place: Option<Edge>,
    pub after: Vec<String>,
    pub required: bool,
    pub needs: Vec<String>,
    pub approved: bool,
}

/// What a copy of a block may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Aspect {
    Text,
    Image,
    Color,
    Background,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Edge {
    First,
    Last,
}

impl Aspect {
    const ALL: [Self; 4] = [Self::Text, Self::Image, Self::Color, Self::Background];

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Image => "image",
            Self::Color => "color",
            Self::Background => "background",
        }
    }
}

impl Rule {
    const NONE: Self = Self {
        editable: None,
        place: None,
        after: Vec::new(),
        required: false,
        needs: Vec::new(),
        approved: true,
    };
}

impl Rules {
    /// Whether any says where a block stands, or whether it may.
    pub fn concern_placing(&self) -> bool {
        self.blocks.values().any(|rule| Rule { editable: None, ..rule.clone() } != Rule::NONE)
    }
}

pub fn rules_file(db: &dyn Db) -> File {
    in_effect(db, ".ewizard/rules.json")
}

/// What is sound in the file still holds beside its faults.
#[salsa::tracked]
pub fn rules(db: &dyn Db) -> Rules {
    let file = rules_file(db);
    let document = document(db, file);
    let mut reader = Reader { db, file, diagnostics: document.diagnostics.clone() };
    let blocks = if document.value.is_null() { BTreeMap::new() } else { reader.read(&document.value) };
    if let Ok(text) = file.text(db) {
        // The rule that is lost would go unenforced, so this is more than a warning.
        for (repeated, offset) in repeated_keys::find(text) {
            let error = Diagnostic::new(Code::InvalidRules, repeated.message);
            reader.diagnostics.push(error.in_file(file.path(db)).at_offset(text, offset));
        }
    }
    Rules { blocks, diagnostics: reader.diagnostics }
}

struct Reader<'db> {
    db: &'db dyn Db,
    file: File,
    diagnostics: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn read(&mut self, root: &Value) -> BTreeMap<String, Rule> {
        if !root.is_object() {
            self.fault(&[], "The rules are an object: { \"version\": 1, \"blocks\": {} }.".to_owned());
        }
        if let Some(version) = root.get("version").filter(|version| version.as_f64() != Some(1.0)) {
            let message =
                format!("This wiz reads rules of format version 1, not {version}. Update wiz, or write 1.");
            self.fault(&["version"], message);
            return BTreeMap::new();
        }
        self.refuse_other_keys(&[], root, &FILE_KEYS);
        if root.get("blocks").is_some_and(|blocks| !blocks.is_object()) {
            self.fault(&["blocks"], "\"blocks\" is an object, keyed by block id.".to_owned());
        }
        json::entries(&root["blocks"]).map(|(id, entry)| (id.clone(), self.rule(id, entry))).collect()
    }

    fn rule(&mut self, id: &str, entry: &Value) -> Rule {
        if !entry.is_object() {
            self.fault(
                &["blocks", id],
                "A block's rules are an object, such as { \"required\": true }.".to_owned(),
            );
        }
        self.refuse_other_keys(&["blocks", id], entry, &RULE_KEYS);
        let mut rule = Rule::NONE;
        for (key, value) in json::entries(entry) {
            let path = ["blocks", id, key];
            match (key.as_str(), value) {
                ("editable", Value::Array(names)) => rule.editable = Some(self.aspects(&path, names)),
                ("editable", _) => {
                    self.fault(
                        &path,
                        "\"editable\" is a list, such as [\"text\"]. [] locks everything.".to_owned(),
                    );
                }
                ("place", _) if value == "first" => rule.place = Some(Edge::First),
                ("place", _) if value == "last" => rule.place = Some(Edge::Last),
                ("place", _) => {
                    self.fault(&path, format!("\"place\" is \"first\" or \"last\", not {value}."))
                }
                ("after", _) => rule.after = self.other_ids(&path, value),
                ("needs", _) => rule.needs = self.other_ids(&path, value),
                ("required", Value::Bool(required)) => rule.required = *required,
                ("approved", Value::Bool(approved)) => rule.approved = *approved,
                ("required" | "approved", _) => {
                    self.fault(&path, format!("\"{key}\" is true or false, not {value}."))
                }
                _ => {}
            }
        }
        if rule.required && !rule.approved {
            let message =
                format!("\"{id}\" is required and not approved, so nothing can obey. Remove one of the two.");
            self.fault(&["blocks", id, "required"], message);
        }
        rule
    }

    fn aspects(&mut self, path: &[&str], names: &[Value]) -> Vec<Aspect> {
        let mut aspects = Vec::new();
        for (index, name) in names.iter().enumerate() {
            match Aspect::ALL.into_iter().find(|aspect| name == aspect.name()) {
                Some(aspect) if aspects.contains(&aspect) => {}
                Some(aspect) => aspects.push(aspect),
                None => {
                    let advice = advice(name.as_str().unwrap_or_default(), &Aspect::ALL.map(Aspect::name));
                    self.fault(
                        &[path, &[&index.to_string()]].concat(),
                        format!("{name} cannot be editable. {advice}"),
                    );
                }
            }
        }
        aspects
    }

    fn other_ids(&mut self, path: &[&str; 3], value: &Value) -> Vec<String> {
        let [_, own_id, key] = *path;
        if !value.is_array() {
            self.fault(path, format!("\"{key}\" is a list of block ids, such as [\"safety-note\"]."));
        }
        let mut ids = Vec::new();
        for (index, entry) in json::items(value).iter().enumerate() {
            let message = match entry.as_str() {
                Some(id) if id == own_id => {
                    format!("\"{id}\" names itself under \"{key}\". Name another block.")
                }
                Some(id) => {
                    ids.push(id.to_owned());
                    continue;
                }
                None => format!("A block id is a string, and {entry} is not."),
            };
            self.fault(&[&path[..], &[&index.to_string()]].concat(), message);
        }
        ids
    }

    fn refuse_other_keys(&mut self, path: &[&str], object: &Value, known: &[&str]) {
        for (key, _) in json::entries(object).filter(|(key, _)| !known.contains(&key.as_str())) {
            self.fault(&[path, &[key]].concat(), format!("Unknown key \"{key}\". {}", advice(key, known)));
        }
    }

    fn fault(&mut self, path: &[&str], message: String) {
        self.diagnostics.push(json::locate(
            self.db,
            self.file,
            path,
            Diagnostic::new(Code::InvalidRules, message),
        ));
    }
}

fn advice(written: &str, valid: &[&str]) -> String {
    let guess =
        nearest(written, valid.iter().copied()).filter(|guess| strsim::osa_distance(written, guess) <= 2);
    let guess = guess.map(|guess| format!("Did you mean \"{guess}\"? ")).unwrap_or_default();
    format!("{guess}Valid: {}.", valid.join(", "))
}
