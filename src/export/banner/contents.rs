//! The units that one banner needs, less what is excluded, with its styles in the order of the cascade.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::exclusions::Exclusions;
use super::runtime;
use crate::compile::values::{Imports, ScriptUnit, SheetUnit, TemplateUnit};
use crate::compile::{Draft, Need, Unit, UnitId};
use crate::export::addresses;
use crate::graph::{Code, Db, Diagnostic, Severity, file};
use crate::project::structure::explained;
use crate::scenario::manifest::{Manifest, manifest};
use crate::scenario::{Closure, Scenario};

/// Takes the place of an excluded file. It renders its slots, and answers any call.
const EXCLUDED: &str = "stand-in:excluded";

#[derive(Default)]
pub struct Contents {
    /// By module id.
    pub scripts: BTreeMap<String, ScriptUnit>,
    pub templates: BTreeMap<String, TemplateUnit>,
    /// The values of all other units. Of a sheet, only what scripts can import.
    pub data: BTreeMap<UnitId, Value>,
    /// The CSS of each sheet: the app's, then the banner's own.
    pub sheets: [Vec<String>; 2],
    /// Those that we embed and the banner imports, such as Vuex.
    pub libraries: BTreeSet<&'static str>,
    pub excluded: BTreeSet<String>,
    /// Its code looks beyond the scenario's languages.
    pub wants_every_language: bool,
    pub diagnostics: BTreeSet<Diagnostic>,
}

/// What to collect.
pub struct Roots<'a> {
    /// Style sheets that `index.html` links to.
    pub sheets: &'a [String],
    pub template: &'a str,
    pub locales: &'a [String],
}

impl Contents {
    pub fn new<'db>(
        db: &'db dyn Db,
        scenario: Scenario<'db>,
        roots: &Roots,
        exclusions: &Exclusions,
    ) -> Self {
        let mut closure = Closure::new(db, scenario, roots.locales.to_vec());
        closure.add_base();
        closure.add_default_blocks();
        let own = roots.sheets.iter().map(String::as_str).chain([roots.template]);
        own.for_each(|path| closure.add(Need::Module(file(db, path))));

        let all: HashMap<_, _> = closure.units.iter().map(|unit| (&unit.id, &***unit)).collect();
        let (contents, visited) =
            (Self { wants_every_language: closure.has_every_language, ..Self::default() }, HashSet::new());
        let mut walk = Walk { db, all, exclusions, locales: roots.locales, visited, contents, layer: 0 };
        for unit in &closure.units {
            if matches!(unit.id, UnitId::Manifest | UnitId::Common { .. } | UnitId::Languages(None)) {
                walk.take(&unit.id);
            }
        }
        let Manifest { theme, local_blocks, extensions, app, .. } =
            manifest(db, scenario, &mut Draft::default());
        // The order in which the runtime evaluates them.
        let theme = [theme.style, theme.script, theme.schemes].into_iter().flatten();
        for path in
            roots.sheets.iter().cloned().chain(theme).chain(local_blocks).chain(extensions).chain([app])
        {
            walk.module(&path);
        }
        walk.note_diagnostics(&UnitId::Structure);
        walk.note_diagnostics(&UnitId::Catalog);
        walk.layer = 1;
        walk.module(roots.template);
        walk.follow(&UnitId::Catalog);
        walk.contents
    }

    /// The code of every script, on lines of their own.
    pub fn all_code(&self) -> String {
        self.scripts.values().flat_map(|script| [&script.code, "\n"]).collect()
    }

    /// Likewise the source of every template.
    pub fn all_markup(&self) -> String {
        self.templates.values().flat_map(|template| [&template.source, "\n"]).collect()
    }
}

struct Walk<'a> {
    db: &'a dyn Db,
    all: HashMap<&'a UnitId, &'a Unit>,
    exclusions: &'a Exclusions,
    locales: &'a [String],
    visited: HashSet<String>,
    contents: Contents,
    /// Which of `Contents::sheets` is being filled.
    layer: usize,
}

impl Walk<'_> {
    fn module(&mut self, path: &str) {
        if !self.visited.insert(path.to_owned()) {
            return;
        }
        self.take(&UnitId::Languages(Some(path.to_owned())));
        self.take(&UnitId::Module(path.to_owned()));
        self.follow(&UnitId::Module(path.to_owned()));
        let (script_id, template_id) = (UnitId::script_of(path), UnitId::Template(path.to_owned()));
        if let Some(mut script) = self.read::<ScriptUnit>(&script_id) {
            self.exclude_imports(&mut script.imports);
            self.contents.scripts.insert(path.to_owned(), script);
        }
        self.follow(&script_id);
        if let Some(mut template) = self.read::<TemplateUnit>(&template_id) {
            self.exclude_imports(&mut template.imports);
            self.contents.templates.insert(path.to_owned(), template);
        }
        self.follow(&template_id);
        for locale in self.locales {
            self.take(&UnitId::Messages { file: path.to_owned(), locale: locale.clone() });
        }
        for index in 0..u16::MAX {
            let id = UnitId::Sheet(path.to_owned(), index);
            if !self.all.contains_key(&id) {
                break;
            }
            let texts = self.sheet(&id, &[]);
            self.contents.sheets[self.layer].extend(texts);
        }
    }

    fn follow(&mut self, id: &UnitId) {
        for need in self.all.get(id).copied().into_iter().flat_map(|unit| &unit.needs) {
            match *need {
                Need::Module(file) if !self.exclusions.excludes(file.path(self.db)) => {
                    self.module(file.path(self.db))
                }
                Need::Bundle(name) if self.exclusions.excludes_package(name) => {}
                Need::Bundle(name) if runtime::is_library(name) => {
                    self.contents.libraries.insert(name);
                }
                Need::Bundle(name) => self.module(&format!("bundle:{name}")),
                Need::Loaded(file, loader) => self.module(&loader.module_id(file.path(self.db))),
                Need::LazySheet(file) => {
                    let message = "A banner's styles are one fixed file, so ?dynamicTheme cannot switch this sheet. \
                                   Import it without that.";
                    let refusal =
                        Diagnostic::new(Code::UnsupportedSyntax, message).in_file(file.path(self.db));
                    self.contents.diagnostics.insert(refusal);
                }
                _ => {}
            }
        }
    }

    /// What it imports, then its own CSS.
    fn sheet(&mut self, id: &UnitId, trail: &[&UnitId]) -> Vec<String> {
        let Some(sheet) = self.read::<SheetUnit>(id).filter(|_| !trail.contains(&id)) else {
            return Vec::new();
        };
        let mut texts = Vec::new();
        for import in &sheet.imports {
            let media = import.media.trim();
            for css in self.sheet(&import.sheet, &[trail, &[id]].concat()) {
                texts.push(if media.is_empty() { css } else { format!("@media {media} {{{css}}}") });
            }
        }
        texts.push(sheet.css);
        if !sheet.exports.is_empty() {
            let exported = SheetUnit { exports: sheet.exports, ..SheetUnit::default() };
            self.contents.data.insert(id.clone(), json!(exported));
        }
        texts
    }

    fn take(&mut self, id: &UnitId) {
        if let Some(value) = self.read(id) {
            self.contents.data.insert(id.clone(), value);
        }
    }

    fn read<T: DeserializeOwned>(&mut self, id: &UnitId) -> Option<T> {
        self.note_diagnostics(id);
        self.all.get(id)?.value()
    }

    fn note_diagnostics(&mut self, id: &UnitId) {
        let Some(unit) = self.all.get(id) else { return };
        for diagnostic in &unit.diagnostics {
            let package = diagnostic.message.split('"').nth(1);
            if diagnostic.code != Code::StandIn {
                self.contents.diagnostics.insert(explained(self.db, diagnostic));
            } else if !package.is_some_and(|package| self.exclusions.excludes_package(package)) {
                let message = format!("{} An export cannot go without it.", diagnostic.message);
                let error = Diagnostic { message, ..diagnostic.clone() }.with_severity(Severity::Error);
                self.contents.diagnostics.insert(error);
            }
        }
    }

    fn exclude_imports(&mut self, imports: &mut Imports) {
        let in_contexts = imports.contexts.values_mut().flat_map(BTreeMap::values_mut);
        for id in imports.imports.values_mut().chain(in_contexts) {
            self.exclude(id);
        }
    }

    /// Points a module id that is excluded at a stand-in.
    fn exclude(&mut self, id: &mut String) {
        let (name, replacement) = match id.split_once(':') {
            None if self.exclusions.excludes(id) => (id.clone(), EXCLUDED.to_owned()),
            Some(("url", url)) => {
                match addresses::linked(url).into_keys().find(|path| self.exclusions.excludes(path)) {
                    Some(path) => (path, "url:".to_owned()),
                    None => return,
                }
            }
            // The framework itself cannot be left out.
            Some(("own", name)) if !name.starts_with("wiz-") => return,
            Some((_, name)) if self.exclusions.excludes_package(name) => {
                (name.to_owned(), format!("stand-in:{name}"))
            }
            _ => return,
        };
        self.contents.excluded.insert(crate::graph::package_folder(&name).unwrap_or(&name).to_owned());
        *id = replacement;
    }
}
