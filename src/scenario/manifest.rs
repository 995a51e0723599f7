//! What a page needs to know before it runs anything: settings under a scenario, and the structure.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;

use super::selection::{NONE, Scenario, Selection, stated};
use super::system::TargetSystem;
use super::{locales, regions};
use crate::compile::{Draft, Need, Unit, UnitId, asset_base, installed};
use crate::graph::{Db, File, file, paths};
use crate::project::json::{self, document, slot};
use crate::project::structure::structure;
use crate::project::texts::{common_files, dynamic_file};
use crate::project::themes::{self, ThemeFiles};
use crate::project::{self, RunsAs, blocks, layout, runs_as};

/// Module ids are paths from the project root, with `/`.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Manifest {
    pub runs_as: RunsAs,
    pub scenario: Selection,
    /// The country's ISO codes and aliases.
    pub country_codes: Vec<String>,
    /// Language keys in lookup order: the locale, `original`, `fallbacks`, English.
    pub locales: Vec<String>,
    /// Values for `<html lang dir>`.
    pub lang: String,
    #[ts(type = "'ltr' | 'rtl'")]
    pub dir: &'static str,
    /// `settings.json` with the scenario written in; no other defaults.
    #[ts(type = "JsonObject")]
    pub settings: Value,
    /// `.ewizard/settings.json` with `content.type`, `content.subtype` and every `path` filled in.
    #[ts(type = "JsonObject")]
    pub system_settings: Value,
    pub engine: InstalledEngine,
    /// The root component: `App.vue`, or the demo of a component project.
    pub app: String,
    pub extensions: Vec<String>,
    pub theme: ThemeModules,
    /// Every theme by its id, for `setCurrentTheme`. A page has to fetch their modules.
    pub themes: BTreeMap<String, ThemeModules>,
    /// Each `common/blocks/<folder>/index.vue`.
    pub local_blocks: Vec<String>,
    /// The names of the common units.
    pub common_files: Vec<String>,
    /// The contents of `triggeredEmail.json`.
    #[ts(type = "Json")]
    pub triggered_email: Option<Value>,
    /// What goes before a project path to make its URL.
    pub asset_base: String,
}

#[derive(Serialize, TS)]
pub struct InstalledEngine {
    pub version: Option<String>,
    /// Its default settings for the content type; null without them.
    #[ts(type = "JsonObject | null")]
    pub settings: Option<Value>,
}

/// A theme's `index.js`, style entry and `theme.js`, where they exist.
#[derive(Serialize, TS)]
pub struct ThemeModules {
    pub script: Option<String>,
    pub style: Option<String>,
    pub schemes: Option<String>,
}

impl ThemeModules {
    fn new(files: ThemeFiles, mut id_of: impl FnMut(File) -> String) -> Self {
        Self {
            script: files.script.map(&mut id_of),
            style: files.style.map(&mut id_of),
            schemes: files.schemes.map(&mut id_of),
        }
    }
}

#[salsa::tracked(returns(copy))]
pub fn theme_files<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> ThemeFiles {
    scenario.selection(db).theme.as_ref().map(|theme| themes::files(db, theme)).unwrap_or_default()
}

#[salsa::tracked]
pub fn manifest_unit<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Arc<Unit> {
    let mut draft = Draft::default();
    let manifest = manifest(db, scenario, &mut draft);
    draft.finish(UnitId::Manifest, &manifest)
}

pub fn manifest(db: &dyn Db, scenario: Scenario, draft: &mut Draft) -> Manifest {
    let (layout, selection) = (layout(db), scenario.selection(db));
    for document in [document(db, layout.system_file), project::settings(db)] {
        draft.broken |= document.broken;
        draft.diagnostics.extend(document.diagnostics.iter().cloned());
    }
    draft.diagnostics.extend(stated(db).1.iter().cloned());
    let triggered_email = layout.triggered_email.is_file(db).then(|| document(db, layout.triggered_email));
    draft.diagnostics.extend(triggered_email.iter().flat_map(|it| it.diagnostics.iter().cloned()));

    let mut system = layout.system.clone();
    *slot(&mut system, &["content", "type"]) = json!(runs_as(db).0);
    if system["content"]["type"] != layout.system["content"]["type"]
        && layout.system["content"]["type"] == "brief"
    {
        system["content"]["brief"] = json!(true);
    }
    if selection.subtype.is_some() || stated(db).0.subtype.is_some() {
        *slot(&mut system, &["content", "subtype"]) =
            json!(selection.subtype.map_or("", |subtype| subtype.code()));
    }

    let theme = theme_files(db, scenario);
    let locale = locales::language_of(db, &selection.locale);
    let language = regions::language(locale);
    let has_region = locale.contains(['-', '_']);
    let lang =
        language.filter(|_| !has_region).map_or_else(|| locale.replace('_', "-"), |it| it.codes[0].clone());
    let mut module = |file: File| {
        draft.need(Need::Module(file));
        file.path(db).to_owned()
    };
    let common = common_files(db).iter().map(|(name, _)| name.as_str());
    let country_codes = regions::country(&selection.country).map(regions::Country::other_names);
    Manifest {
        runs_as: runs_as(db).1,
        scenario: selection.clone(),
        country_codes: country_codes.into_iter().flatten().cloned().collect(),
        locales: locales::lookup_order(db, &selection.locale),
        lang,
        dir: if language.is_some_and(|language| language.rtl) { "rtl" } else { "ltr" },
        settings: settings(db, scenario),
        system_settings: system,
        engine: installed_engine(db),
        app: module(layout.app),
        extensions: project::extensions(db).into_iter().map(&mut module).collect(),
        theme: ThemeModules::new(theme, &mut module),
        themes: themes::names(db)
            .map(|id| {
                (id.to_owned(), ThemeModules::new(themes::files(db, id), |file| file.path(db).to_owned()))
            })
            .collect(),
        local_blocks: blocks::components_below(db, layout.local_blocks)
            .into_iter()
            .map(&mut module)
            .collect(),
        common_files: common.chain(dynamic_file(db).map(|_| "dynamic")).map(str::to_owned).collect(),
        triggered_email: triggered_email.map(|document| document.value.clone()),
        asset_base: asset_base(db).to_owned(),
    }
}

fn installed_engine(db: &dyn Db) -> InstalledEngine {
    let home = installed(db, &layout(db).base, "ewizardjs").next();
    let read = |path: &str| {
        let found = Some(file(db, &paths::join(home?.path(db), path))).filter(|found| found.is_file(db))?;
        Some(&document(db, found).value).filter(|value| value.is_object())
    };
    InstalledEngine {
        version: read("package.json").and_then(|package| package["version"].as_str()).map(str::to_owned),
        settings: read(&format!("assets/settings/{}.json", runs_as(db).0)).cloned(),
    }
}

fn settings(db: &dyn Db, scenario: Scenario) -> Value {
    let selection = scenario.selection(db);
    let mut settings = project::settings(db).value.clone();
    *slot(&mut settings, &["localization", "current"]) = json!(locales::language_of(db, &selection.locale));
    *slot(&mut settings, &["localization", "country"]) = json!(selection.country);
    // A project's scripts compare with the code that it states: OCE's other one, or one that we do not know.
    let keeps_code = match json::text(&settings["targetCLM"]["code"]) {
        Some("oce-sales") => selection.target_system == Some(TargetSystem::Oce),
        Some(NONE) | None => false,
        Some(code) => selection.target_system.is_none() && TargetSystem::parse(code).is_none(),
    };
    if !keeps_code {
        let target =
            selection.target_system.map(|system| json!({ "name": system.name(), "code": system.code() }));
        settings["targetCLM"] = target.unwrap_or(json!({}));
    }
    match &selection.theme {
        Some(theme) if settings["theme"].is_object() => settings["theme"]["current"] = json!(theme),
        None if stated(db).0.theme.is_none() => {}
        theme => settings["theme"] = json!(theme.as_deref().unwrap_or_default()),
    }
    settings
}

#[salsa::tracked]
pub fn structure_unit(db: &dyn Db) -> Arc<Unit> {
    let structure = structure(db);
    let draft =
        Draft { broken: structure.broken, diagnostics: structure.diagnostics.clone(), ..Draft::default() };
    draft.finish(UnitId::Structure, structure)
}
