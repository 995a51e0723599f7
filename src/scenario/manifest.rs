//! What a page needs to know before it runs anything: settings under a scenario, and the structure.

use std::sync::Arc;

use serde_json::{Value, json};

use super::selection::{Scenario, stated};
use super::{locales, regions};
use crate::compile::{Draft, Need, Unit, installed};
use crate::graph::{Db, File, file, paths};
use crate::project::json::{document, slot};
use crate::project::structure::structure;
use crate::project::texts::{common_files, dynamic_file};
use crate::project::themes::{self, ThemeFiles};
use crate::project::{self, blocks, layout, runs_as};

#[salsa::tracked(returns(copy))]
pub fn theme_files<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> ThemeFiles {
    scenario.selection(db).theme.as_ref().map(|theme| themes::files(db, theme)).unwrap_or_default()
}

/// `Manifest` in `client-overlay/runtime/content.ts`.
#[salsa::tracked]
pub fn manifest_unit<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Arc<Unit> {
    let (layout, selection) = (layout(db), scenario.selection(db));
    let mut draft = Draft::default();
    for document in [document(db, layout.system_file), project::settings(db)] {
        draft.broken |= document.broken;
        draft.diagnostics.extend(document.diagnostics.iter().cloned());
    }
    draft.diagnostics.extend(stated(db).1.iter().cloned());
    let triggered_email = layout.triggered_email.is_file(db).then(|| document(db, layout.triggered_email));
    draft.diagnostics.extend(triggered_email.iter().flat_map(|it| it.diagnostics.iter().cloned()));

    let mut system = layout.system.clone();
    *slot(&mut system, &["content", "type"]) = json!(runs_as(db).0);
    *slot(&mut system, &["content", "subtype"]) = json!(selection.subtype.map_or("", |it| it.code()));
    *slot(&mut system, &["path", "common", "references"]) = json!(layout.references.path(db));

    let theme = theme_files(db, scenario);
    let language = regions::language(&selection.locale);
    let has_region = selection.locale.contains(['-', '_']);
    let lang = language
        .filter(|_| !has_region)
        .map_or_else(|| selection.locale.replace('_', "-"), |it| it.codes[0].clone());
    let mut module = |file: File| {
        draft.need(Need::Module(file));
        file.path(db)
    };
    let common = common_files(db).iter().map(|(name, _)| name.as_str());
    let value = json!({
        "runsAs": runs_as(db).1,
        "scenario": selection,
        "countryCodes": regions::country(&selection.country).map(regions::Country::other_names).unwrap_or_default(),
        "locales": locales::lookup_order(db, &selection.locale),
        "lang": lang,
        "dir": if language.is_some_and(|it| it.rtl) { "rtl" } else { "ltr" },
        "settings": settings(db, scenario),
        "systemSettings": system,
        "engine": { "settings": engine_settings(db) },
        "app": module(layout.app),
        "extensions": project::extensions(db).into_iter().map(&mut module).collect::<Vec<_>>(),
        "theme": {
            "script": theme.script.map(&mut module),
            "style": theme.style.map(&mut module),
            "schemes": theme.schemes.map(&mut module),
        },
        "localBlocks": blocks::components_below(db, layout.local_blocks).into_iter().map(&mut module).collect::<Vec<_>>(),
        "commonFiles": common.chain(dynamic_file(db).map(|_| "dynamic")).collect::<Vec<_>>(),
        "triggeredEmail": triggered_email.map(|it| &it.value),
        "assetBase": db.asset_base(),
    });
    draft.finish("manifest".to_owned(), &value)
}

/// The installed engine's defaults for this type of content.
fn engine_settings(db: &dyn Db) -> Option<&Value> {
    let engine = installed(db, &layout(db).base, "ewizardjs").next()?;
    let path = paths::join(engine.path(db), &format!("assets/settings/{}.json", runs_as(db).0));
    let defaults = Some(file(db, &path)).filter(|file| file.is_file(db))?;
    Some(&document(db, defaults).value).filter(|value| value.is_object())
}

fn settings(db: &dyn Db, scenario: Scenario) -> Value {
    let selection = scenario.selection(db);
    let mut settings = project::settings(db).value.clone();
    *slot(&mut settings, &["localization", "current"]) = json!(selection.locale);
    *slot(&mut settings, &["localization", "country"]) = json!(selection.country);
    settings["targetCLM"] =
        selection.target_system.map_or(json!({}), |it| json!({ "name": it.name(), "code": it.code() }));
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
    draft.finish("structure".to_owned(), structure)
}
