//! The block library as one theme, country and language offer it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use super::locales;
use super::regions::{GLOBAL, canonical};
use super::selection::{Scenario, Selection};
use super::system::TargetSystem;
use crate::compile::{Draft, Need, Unit, UnitId};
use crate::graph::Db;
use crate::project::blocks::{self, id_of};
use crate::project::json::{self, document, strings};
use crate::project::{self, layout};

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Catalog {
    /// From `blocks.json` and `modules.json`, then library folders that neither lists.
    pub blocks: Vec<Block>,
    /// The theme's `defaultBlocks` that the scenario's country and language allow, in order.
    pub default_blocks: Vec<String>,
    /// The same for each list, where `defaultBlocks` is an object of lists.
    pub named_blocks: BTreeMap<String, Vec<String>>,
}

#[derive(Serialize, TS)]
pub struct Block {
    pub id: String,
    pub name: String,
    #[ts(type = "'block' | 'module'")]
    pub kind: &'static str,
    /// Module id; null when its source is not in the project.
    pub module: Option<String>,
    /// URL.
    pub icon: Option<String>,
    #[ts(type = "Json[]")]
    pub metadata: Vec<Value>,
    /// Whether the scenario's theme, country and language offer it.
    pub offered: bool,
}

#[salsa::tracked]
pub fn catalog_unit<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Arc<Unit> {
    let mut draft = Draft::default();
    let catalog = catalog(db, scenario, &mut draft);
    draft.finish(UnitId::Catalog, &catalog)
}

pub fn catalog(db: &dyn Db, scenario: Scenario, draft: &mut Draft) -> Catalog {
    let (layout, selection) = (layout(db), scenario.selection(db));
    for file in [layout.blocks_manifest, layout.modules_manifest, layout.blocks_themes] {
        draft.broken |= document(db, file).broken;
        draft.diagnostics.extend(document(db, file).diagnostics.iter().cloned());
    }
    let is_current =
        |name: &str| selection.theme.as_ref().is_some_and(|it| it.to_lowercase() == name.to_lowercase());
    let mut themes = json::entries(&document(db, layout.blocks_themes).value["themes"]);
    let theme = themes.find(|(name, _)| is_current(name)).map_or(&Value::Null, |(_, theme)| theme);
    let listed = |id: &str| json::items(&theme["blocks"]).iter().find(|entry| id_of(entry) == Some(id));

    let library = blocks::library(db);
    let described = library.iter().map(|block| {
        let entries = [listed(&block.id).unwrap_or(&Value::Null), &block.entry];
        let icon = entries.iter().find_map(|it| json::text(&it["icon"]).or(json::text(&it["icon"]["icon"])));
        let is_listed = listed(&block.id).is_some() || !theme["blocks"].is_array() || block.is_module;
        Block {
            id: block.id.clone(),
            name: entries.iter().find_map(|it| json::text(&it["name"])).unwrap_or(&block.id).to_owned(),
            kind: if block.is_module { "module" } else { "block" },
            module: block.source_in(selection.theme.as_deref()).map(|source| source.path(db).to_owned()),
            icon: icon.map(|it| draft.asset_url(db, &layout.lineage.locate(db, it))),
            metadata: json::items(&block.entry["metadata"]).to_vec(),
            offered: is_listed && allows(db, &entries, selection),
        }
    });
    let blocks = described.collect();
    let mut allowed_ids = |list: &Value| {
        let mut ids = Vec::new();
        for entry in json::items(list) {
            let Some(id) = id_of(entry) else { continue };
            let block = library.iter().find(|block| block.id == id);
            let entries = [Some(entry), listed(id), block.map(|block| &block.entry)];
            if allows(db, &entries.map(|entry| entry.unwrap_or(&Value::Null)), selection) {
                let source = block.and_then(|block| block.source_in(selection.theme.as_deref()));
                draft.needs.extend(source.map(Need::Module));
                ids.push(id.to_owned());
            }
        }
        ids
    };
    let lists = &theme["defaultBlocks"];
    let named_blocks = json::entries(lists).map(|(name, list)| (name.clone(), allowed_ids(list))).collect();
    let default_blocks = allowed_ids(usual_list(db, lists, selection));
    Catalog { blocks, default_blocks, named_blocks }
}

/// `defaultBlocks` or, if that is an object of lists, the one for a loader that names none of them.
fn usual_list<'a>(db: &dyn Db, lists: &'a Value, selection: &Selection) -> &'a Value {
    let purpose = &project::settings(db).value["metadata"]["purpose"];
    let purpose = json::text(&purpose["current"]).or(json::text(&purpose["default"]));
    let for_system = || {
        let is_current = |name: &str| {
            TargetSystem::parse(name).is_some_and(|system| Some(system) == selection.target_system)
        };
        json::entries(lists).find(|(name, _)| is_current(name)).map(|(_, list)| list)
    };
    purpose.and_then(|name| lists.get(name)).or_else(for_system).or(lists.get("default")).unwrap_or(lists)
}

/// For countries and for languages, the first of `entries` that has a rule decides.
fn allows(db: &dyn Db, entries: &[&Value], selection: &Selection) -> bool {
    let passes = |key: &str, is_current: &dyn Fn(&str) -> bool| {
        entries.iter().find_map(|entry| entry.get(key)).is_none_or(|rule| {
            let included: Vec<_> = strings(rule).chain(strings(&rule["include"])).collect();
            let is_open = included.is_empty() || included.iter().any(|it| it.eq_ignore_ascii_case(GLOBAL));
            (is_open || included.into_iter().any(is_current)) && !strings(&rule["exclude"]).any(is_current)
        })
    };
    let country = selection.country.to_lowercase();
    passes("countries", &|name| canonical(name).unwrap_or(name).to_lowercase() == country)
        && passes("languages", &|key| locales::same(locales::language_of(db, &selection.locale), key))
}
