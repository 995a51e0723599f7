//! What the studio draws its switchers, outline and gallery from.

use serde::Serialize;
use serde_json::{Value, json};

use crate::graph::Db;
use crate::project::structure::structure;
use crate::project::{self, json, runs_as, themes};
use crate::scenario::dynamic::dynamic;
use crate::scenario::{
    GLOBAL, NONE, Scenario, Subtype, TargetSystem, catalog_unit, countries, locales, regions,
};

#[derive(Serialize)]
struct Choice {
    value: String,
    label: String,
    /// Other spellings to search by.
    codes: Vec<String>,
    /// Whether it is one of the project's own, and so among the first to compare.
    named: bool,
}

impl Choice {
    fn new(value: &str, label: &str, named: bool) -> Self {
        Self { value: value.to_owned(), label: label.to_owned(), codes: Vec::new(), named }
    }
}

pub fn overview(db: &dyn Db, scenario: Scenario) -> Value {
    let or_none = |choices: Vec<Choice>| {
        [Choice::new(NONE, "None", false)].into_iter().chain(choices).collect::<Vec<_>>()
    };
    let channel = runs_as(db).1;
    let filtered = filtered_systems(db, scenario);
    let is_own = |it| if filtered.is_empty() { suits(it, channel) } else { filtered.contains(&it) };
    let systems = TargetSystem::ALL.map(|it| Choice::new(it.code(), it.name(), is_own(it)));
    let subtypes = Subtype::ALL.map(|it| Choice::new(it.code(), it.code(), true));
    json!({
        "name": json::text(&project::settings(db).value["name"]).unwrap_or("Untitled project"),
        "runsAs": channel,
        "scenario": scenario.selection(db),
        "options": {
            "country": country_choices(db),
            "target-system": or_none(systems.into()),
            "locale": locales::all(db).iter().map(|key| locale_choice(key)).collect::<Vec<_>>(),
            "theme": or_none(themes::names(db).map(|name| Choice::new(name, name, true)).collect()),
            "subtype": or_none(subtypes.into()),
        },
        "structure": structure(db),
        "catalog": serde_json::from_str::<Value>(&catalog_unit(db, scenario).json).unwrap_or_default(),
    })
}

/// Those that a filter of `dynamic.js` names.
fn filtered_systems(db: &dyn Db, scenario: Scenario) -> Vec<TargetSystem> {
    let decisions = json::entries(&dynamic(db, scenario).decisions);
    let filters = decisions.flat_map(|(_, decision)| json::items(&decision["filters"]));
    let names = filters.flat_map(|filter| json::strings(&filter["filter"]["targetSystem"]));
    names.filter_map(TargetSystem::parse).collect()
}

fn suits(system: TargetSystem, channel: project::RunsAs) -> bool {
    match channel {
        project::RunsAs::Email => !matches!(system, TargetSystem::Iqvia | TargetSystem::GoogleStudio),
        project::RunsAs::Banner => system == TargetSystem::GoogleStudio,
        _ => matches!(system, TargetSystem::Veeva | TargetSystem::Oce | TargetSystem::Iqvia),
    }
}

/// Those that the project names come first.
fn country_choices(db: &dyn Db) -> Vec<Choice> {
    let named = countries::named(db);
    let iso = regions::countries().iter().map(|country| country.name.as_str());
    let mut names: Vec<_> = named.iter().map(String::as_str).chain([GLOBAL]).chain(iso).collect();
    names.sort_by_key(|name| (!named.contains(*name), *name != GLOBAL, *name));
    names.dedup();
    let choice = |name: &str| {
        let codes = regions::country(name).map(regions::Country::other_names).unwrap_or_default();
        Choice {
            codes: codes.into_iter().cloned().collect(),
            ..Choice::new(name, name, named.contains(name))
        }
    };
    names.into_iter().map(choice).collect()
}

fn locale_choice(key: &str) -> Choice {
    let label = regions::language(key).map_or_else(|| key.to_owned(), |it| format!("{} ({key})", it.name));
    Choice::new(key, &label, true)
}
