//! `build/dev/`: the whole project in two scripts, which a page runs straight from the disk.

use std::collections::BTreeSet;
use std::fs;

use serde_json::json;

use super::atomic;
use super::build::{Collector, Exclusions, readable_script};
use super::protocol::BuiltLanguage;
use crate::compile::{Draft, UnitId, script_usage};
use crate::graph::{Db, Diagnostic, Gate, file, paths};
use crate::js::own_bundle;
use crate::project::index_html::{self, DEV_SCRIPTS};
use crate::project::structure::structure;
use crate::project::{blocks, layout, themes};
use crate::scenario::manifest::Manifest;
use crate::scenario::{Scenario, Selection, locales, manifest};

const PROJECT: &str = DEV_SCRIPTS[0];
const RUNTIME: &str = DEV_SCRIPTS[1];
const OWN_PAGE: &str = "build/dev/index.html";
const GENERATOR: &str = r#"<meta name="generator" content="wiz dev">"#;

pub struct DevBuild {
    /// The project path of the page to open.
    pub page: String,
    pub diagnostics: BTreeSet<Diagnostic>,
    /// Some of the project could not be compiled, so this must not replace an earlier build.
    pub broken: bool,
    files: Vec<(String, String)>,
}

impl DevBuild {
    /// `starting` hears of each slide or banner.
    pub fn new<'db>(db: &'db dyn Db, scenario: Scenario<'db>, starting: &dyn Fn(&str)) -> Self {
        // A page may switch to any language, and there is no server to fetch one from.
        let nothing = Exclusions::default();
        let mut collector = Collector::new(db, scenario, locales::all(db), &nothing);
        let mut modules = collector.default_blocks();
        for view in structure(db).views() {
            starting(&view.id);
            collector.prepare(&view.template);
            modules.push(view.template.clone());
        }
        let mut contents = collector.app(&[]);
        collector.extend(&modules, &mut contents);
        let broken = contents.units.iter().any(|unit| unit.broken);
        let diagnostics = contents.diagnostics.clone();

        // The address, or a script, may ask for another theme.
        let mut spare: Vec<_> = themes::entry_modules(db).collect();
        let loads_blocks =
            |id: &UnitId| matches!(id, UnitId::Script(path) if script_usage(db, file(db, path)).loads_blocks);
        if contents.units.iter().any(|unit| loads_blocks(&unit.id)) {
            let theme = scenario.selection(db).theme.as_deref();
            spare.extend(blocks::library(db).iter().filter_map(|block| block.source_in(theme)));
        }
        let spare: Vec<_> = spare.iter().map(|module| module.path(db).to_owned()).collect();
        collector.extend(&spare, &mut contents);

        let (html, index) = (index_html::source(db), layout(db).index_html);
        let folder = index_html::dev_build_folder(db);
        let loads_build = folder.is_some();
        let in_build = |path| paths::join(folder.unwrap_or_default(), path);
        let runtime = own_bundle("standalone.js");
        let project = format!(
            "{}var wizLanguages = {};\n",
            readable_script(&contents.units),
            json!(languages(db, scenario))
        );
        // Escapes keep the text right whatever encoding the page states.
        let mut files = vec![(in_build(RUNTIME), runtime.to_owned()), (in_build(PROJECT), ascii(&project))];
        if !loads_build {
            let head = format!(
                r#"<meta charset="utf-8">{GENERATOR}<base href="../../"><script src="{PROJECT}"></script><script src="{RUNTIME}"></script>"#
            );
            files.push((OWN_PAGE.to_owned(), index_html::inject(html, &head)));
        }
        let page = if loads_build { index.path(db) } else { OWN_PAGE };
        Self { page: page.to_owned(), diagnostics, broken, files }
    }

    /// Returns whether any file changed. Other files in the folder are left alone.
    pub fn write(&self, gate: &Gate) -> Result<bool, String> {
        let earlier_page = fs::read(gate.nominal(OWN_PAGE)).ok().filter(|_| self.page == OWN_PAGE);
        if earlier_page.is_some_and(|page| !String::from_utf8_lossy(&page).contains(GENERATOR)) {
            return Err(format!(
                "{OWN_PAGE} is not from an earlier build, so nothing was written. Move it away."
            ));
        }
        let mut changed = false;
        for (path, text) in &self.files {
            let location = gate.nominal(path);
            if fs::read(&location).ok().is_none_or(|earlier| earlier != text.as_bytes()) {
                atomic::clear_abandoned(atomic::folder_of(&location));
                atomic::replace(&location, text.as_bytes())
                    .map_err(|error| format!("Cannot write {path}: {error}."))?;
                changed = true;
            }
        }
        Ok(changed)
    }
}

fn languages(db: &dyn Db, scenario: Scenario) -> Vec<BuiltLanguage> {
    let mut languages = Vec::new();
    for locale in locales::all(db) {
        let selection = Selection { locale: locale.clone(), ..scenario.selection(db).clone() };
        let Manifest { locales, lang, dir, .. } =
            manifest(db, Scenario::new(db, selection), &mut Draft::default());
        languages.push(BuiltLanguage { key: locale.clone(), locales, lang, dir });
    }
    languages
}

fn ascii(script: &str) -> String {
    let mut escaped = String::with_capacity(script.len());
    for unit in script.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => escaped.push(byte.into()),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}
