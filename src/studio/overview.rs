//! What the studio draws its switchers, outline and gallery from.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use crate::compile::Draft;
use crate::graph::Db;
use crate::project::rules::{Rule, rules};
use crate::project::structure::{Structure, structure};
use crate::project::{self, json, runs_as, themes};
use crate::scenario::catalog::{Catalog, catalog};
use crate::scenario::decision::filtered_by;
use crate::scenario::dynamic::dynamic;
use crate::scenario::{
    GLOBAL, NONE, Scenario, Selection, Subtype, TargetSystem, countries, locales, regions,
};

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "Project")]
pub struct Overview {
    name: String,
    /// Where it is on the disk, for links into an editor.
    folder: String,
    /// The layout, workspace or master that it is made from.
    origin: Option<String>,
    runs_as: project::RunsAs,
    scenario: Selection,
    /// Whether each move is a page load, where the address does not say.
    separates_slides: bool,
    options: Options,
    structure: Structure,
    catalog: Catalog,
    /// By block id.
    rules: BTreeMap<String, Rule>,
}

/// By the name that the value has in an address.
#[derive(Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub struct Options {
    country: Vec<Choice>,
    target_system: Vec<Choice>,
    locale: Vec<Choice>,
    theme: Vec<Choice>,
    subtype: Vec<Choice>,
}

#[derive(Serialize, TS)]
#[ts(rename = "Option")]
pub struct Choice {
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

pub fn overview(db: &dyn Db, scenario: Scenario, separates_slides: bool) -> Overview {
    let or_none = |choices: Vec<Choice>| {
        [Choice::new(NONE, "None", false)].into_iter().chain(choices).collect::<Vec<_>>()
    };
    let channel = runs_as(db).1;
    let filtered = filtered_systems(db, scenario);
    let is_own =
        |system| if filtered.is_empty() { suits(system, channel) } else { filtered.contains(&system) };
    let systems = TargetSystem::ALL.map(|system| Choice::new(system.code(), system.name(), is_own(system)));
    let subtypes = Subtype::ALL.map(|subtype| Choice::new(subtype.code(), subtype.code(), true));
    let pseudo = Choice::new(locales::PSEUDO, "Pseudo (a third longer)", false);
    Overview {
        name: json::text(&project::settings(db).value["name"]).unwrap_or("Untitled project").to_owned(),
        folder: db.files().gate().root().display().to_string(),
        origin: project::origin(db),
        runs_as: channel,
        scenario: scenario.selection(db).clone(),
        separates_slides,
        options: Options {
            country: country_choices(db),
            target_system: or_none(systems.into()),
            locale: locales::all(db).iter().map(|key| locale_choice(key)).chain([pseudo]).collect(),
            theme: or_none(themes::names(db).map(|name| Choice::new(name, name, true)).collect()),
            subtype: or_none(subtypes.into()),
        },
        structure: structure(db).clone(),
        catalog: catalog(db, scenario, &mut Draft::default()),
        rules: rules(db).blocks.clone(),
    }
}

/// Those that a filter of `dynamic.js` names.
fn filtered_systems(db: &dyn Db, scenario: Scenario) -> Vec<TargetSystem> {
    filtered_by(&dynamic(db, scenario).decisions, "targetSystem").filter_map(TargetSystem::parse).collect()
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
    let label = regions::language(key)
        .map_or_else(|| key.to_owned(), |language| format!("{} ({key})", language.name));
    Choice::new(key, &label, true)
}
