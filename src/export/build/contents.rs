//! The units that the app, a slide or a banner needs, less what is excluded.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use serde::Serialize;

use super::exclusions::Exclusions;
use crate::compile::values::{Imports, ScriptUnit, TemplateUnit};
use crate::compile::{Draft, ModuleId, Need, Unit, UnitId, asset_url, unit_for};
use crate::graph::{Code, Db, Diagnostic, Severity, file, package_folder};
use crate::project::structure::explained;
use crate::scenario::catalog::{Catalog, catalog, catalog_unit};
use crate::scenario::manifest::{Manifest, manifest, manifest_unit, structure_unit, theme_files};
use crate::scenario::{Closure, Scenario};

/// The stand-in that takes the place of an excluded file. It renders its slots, and answers any call.
const EXCLUDED: &str = "excluded";

#[derive(Default)]
pub struct Contents {
    pub units: Vec<Arc<Unit>>,
    /// The sheets that its modules apply, in the order of the cascade.
    pub sheets: Vec<UnitId>,
    /// The style files that its scripts switch on and off.
    pub lazy_sheets: Vec<String>,
    /// The modules and packages that were kept out.
    pub excluded: BTreeSet<String>,
    pub diagnostics: BTreeSet<Diagnostic>,
    visited: HashSet<Need>,
}

impl Contents {
    /// Puts another value in place of a unit's.
    pub fn replace(&mut self, id: UnitId, value: &impl Serialize) {
        self.units.retain(|unit| unit.id != id);
        self.units.push(Draft::default().finish(id, value));
    }

    /// Its diagnostics as an export sees them: a stand-in shows where a package is missing, which no audience should see.
    pub fn export_diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.diagnostics.iter().cloned().map(|diagnostic| {
            if diagnostic.code != Code::StandIn {
                return diagnostic;
            }
            let message = format!("{} An export cannot go without it.", diagnostic.message);
            Diagnostic { message, ..diagnostic }.with_severity(Severity::Error)
        })
    }
}

pub struct Collector<'a> {
    db: &'a dyn Db,
    scenario: Scenario<'a>,
    exclusions: &'a Exclusions,
    /// Decides the languages.
    closure: Closure<'a>,
    /// Of the closure's first `indexed` units, the texts by component; `None` for the common files.
    texts: HashMap<Option<&'a str>, Vec<&'a Arc<Unit>>>,
    indexed: usize,
}

impl<'a> Collector<'a> {
    /// With the scenario's languages, and the `extra` ones.
    pub fn new(db: &'a dyn Db, scenario: Scenario<'a>, extra: &[String], exclusions: &'a Exclusions) -> Self {
        let mut closure = Closure::for_page(db, scenario, extra);
        closure.add_base();
        closure.add_default_blocks();
        Self { db, scenario, exclusions, closure, texts: HashMap::new(), indexed: 0 }
    }

    /// Compiles a module that will be collected. Code in one slide can ask for every language of all, so this comes
    /// before any collecting.
    pub fn prepare(&mut self, module: &str) {
        self.closure.add(Need::Module(file(self.db, module)));
    }

    /// What every view needs, after the modules that come `first`.
    pub fn app(&mut self, first: &[String]) -> Contents {
        let (db, scenario) = (self.db, self.scenario);
        let Manifest { theme, local_blocks, extensions, app, .. } =
            manifest(db, scenario, &mut Draft::default());
        // The order in which the runtime evaluates them.
        let theme = [theme.style, theme.script, theme.schemes].into_iter().flatten();
        let modules: Vec<_> =
            first.iter().cloned().chain(theme).chain(local_blocks).chain(extensions).chain([app]).collect();
        let mut contents = self.collect(&modules, &Contents::default());
        let about_project = [manifest_unit(db, scenario), structure_unit(db), catalog_unit(db, scenario)];
        for unit in about_project.into_iter().chain(self.texts_of(None)) {
            self.take(unit, &mut contents);
        }
        contents
    }

    /// The theme's default blocks.
    pub fn default_blocks(&self) -> Vec<String> {
        let mut modules = Vec::new();
        for need in &catalog_unit(self.db, self.scenario).needs {
            if let Need::Module(block) = need {
                modules.push(block.path(self.db).to_owned());
            }
        }
        modules
    }

    /// Only an editor shows icons.
    pub fn catalog_without_icons(&self) -> Catalog {
        let mut catalog = catalog(self.db, self.scenario, &mut Draft::default());
        for block in &mut catalog.blocks {
            block.icon = None;
        }
        catalog
    }

    /// What these modules need beyond `held`.
    pub fn collect(&mut self, modules: &[String], held: &Contents) -> Contents {
        let mut contents = Contents::default();
        self.walk(modules, held, &mut contents);
        contents
    }

    /// Adds what these modules need.
    pub fn extend(&mut self, modules: &[String], contents: &mut Contents) {
        self.walk(modules, &Contents::default(), contents);
    }

    fn walk(&mut self, modules: &[String], held: &Contents, contents: &mut Contents) {
        for module in modules {
            self.prepare(module);
        }
        self.index_texts();
        for module in modules {
            self.visit(Need::Module(file(self.db, module)), held, contents);
        }
    }

    fn index_texts(&mut self) {
        for &unit in &self.closure.units[self.indexed..] {
            let owner = match &unit.id {
                UnitId::Messages { file, .. } => Some(file.as_str()),
                UnitId::Languages(file) => file.as_deref(),
                UnitId::Common { .. } => None,
                _ => continue,
            };
            self.texts.entry(owner).or_default().push(unit);
        }
        self.indexed = self.closure.units.len();
    }

    fn texts_of(&self, owner: Option<&'a str>) -> impl Iterator<Item = &'a Arc<Unit>> {
        self.texts.get(&owner).into_iter().flatten().copied()
    }

    fn visit(&self, need: Need, held: &Contents, contents: &mut Contents) {
        let db = self.db;
        if held.visited.contains(&need) || !contents.visited.insert(need) {
            return;
        }
        match need {
            Need::Messages(component) => {
                for unit in self.texts_of(Some(component.path(db))) {
                    self.take(unit, contents);
                }
            }
            Need::LazySheet(sheet) => contents.lazy_sheets.push(sheet.path(db).to_owned()),
            _ => {}
        }
        let Some(unit) = unit_for(db, need, theme_files(db, self.scenario).variables) else { return };
        self.take(unit, contents);
        for &inner in &unit.needs {
            let is_excluded = match inner {
                Need::Module(module) => self.exclusions.excludes(module.path(db)),
                Need::Bundle(name) => self.exclusions.excludes_package(name),
                _ => false,
            };
            if !is_excluded {
                self.visit(inner, held, contents);
            }
            if let (Need::Module(_), Need::Sheet(owner, index)) = (need, inner) {
                contents.sheets.push(UnitId::Sheet(owner.path(db).to_owned(), index));
            }
        }
    }

    fn take(&self, unit: &Arc<Unit>, contents: &mut Contents) {
        for diagnostic in &unit.diagnostics {
            let package = diagnostic.subject.as_deref().filter(|_| diagnostic.code == Code::StandIn);
            if !package.is_some_and(|package| self.exclusions.excludes_package(package)) {
                contents.diagnostics.insert(explained(self.db, diagnostic));
            }
        }
        let without = self.without_excluded(unit, &mut contents.excluded);
        contents.units.push(without.unwrap_or_else(|| unit.clone()));
    }

    /// A script or template whose imports of what is excluded lead to stand-ins.
    fn without_excluded(&self, unit: &Unit, excluded: &mut BTreeSet<String>) -> Option<Arc<Unit>> {
        if self.exclusions.is_empty() {
            return None;
        }
        let mut draft = Draft { assets: unit.assets.clone(), ..Draft::default() };
        match unit.id {
            UnitId::Template(_) => {
                let mut template: TemplateUnit = unit.value()?;
                self.exclude_imports(&mut template.imports, &mut draft.assets, excluded);
                Some(draft.finish(unit.id.clone(), &template))
            }
            UnitId::Script(_) | UnitId::Bundle(_) => {
                let mut script: ScriptUnit = unit.value()?;
                self.exclude_imports(&mut script.imports, &mut draft.assets, excluded);
                Some(draft.finish(unit.id.clone(), &script))
            }
            _ => None,
        }
    }

    fn exclude_imports(
        &self,
        imports: &mut Imports,
        assets: &mut Vec<String>,
        excluded: &mut BTreeSet<String>,
    ) {
        let in_contexts = imports.contexts.values_mut().flat_map(BTreeMap::values_mut);
        for id in imports.imports.values_mut().chain(in_contexts) {
            let (name, replacement) = match &*id {
                ModuleId::File(path) if self.exclusions.excludes(path) => {
                    (path.clone(), ModuleId::StandIn(EXCLUDED.to_owned()))
                }
                ModuleId::Url(url) => {
                    let is_it =
                        |path: &String| self.exclusions.excludes(path) && asset_url(self.db, path) == *url;
                    let Some(index) = assets.iter().position(is_it) else { continue };
                    (assets.remove(index), ModuleId::Url(String::new()))
                }
                // The framework itself cannot be left out.
                ModuleId::Own(name) if !name.starts_with("wiz-") => continue,
                ModuleId::Own(name)
                | ModuleId::Native(name)
                | ModuleId::Bundle(name)
                | ModuleId::Loaded(name)
                | ModuleId::StandIn(name)
                    if self.exclusions.excludes_package(name) =>
                {
                    (name.clone(), ModuleId::StandIn(name.clone()))
                }
                _ => continue,
            };
            excluded.insert(package_folder(&name).unwrap_or(&name).to_owned());
            *id = replacement;
        }
    }
}
