//! Every unit that some starting points need, in one scenario.

use std::sync::Arc;

use super::catalog::catalog_unit;
use super::locales::{is_pseudo, lookup_order};
use super::manifest::{manifest_unit, structure_unit, theme_files};
use super::messages::{languages_unit, written_languages};
use super::pseudo::{Texts, pseudo_unit};
use super::selection::Scenario;
use crate::compile::{Library, Need, Unit, Walk, library_of};
use crate::graph::{Db, File};

pub struct Closure<'db> {
    db: &'db dyn Db,
    scenario: Scenario<'db>,
    locales: Vec<String>,
    /// Under the `pseudo` locale, the original language and its fallbacks.
    pseudo_languages: Vec<String>,
    walk: Walk<'db>,
    /// The components whose texts it holds; `None` for the common files.
    texts: Vec<Option<File>>,
    /// Some of its code looks beyond the page's languages.
    pub has_every_language: bool,
    pub units: Vec<&'db Arc<Unit>>,
    pub modules: Vec<File>,
    /// Empty but after `with_libraries_apart`.
    pub libraries: Vec<&'db Arc<Library>>,
}

impl<'db> Closure<'db> {
    /// With components' texts in exactly these languages.
    pub fn new(db: &'db dyn Db, scenario: Scenario<'db>, locales: Vec<String>) -> Self {
        let walk = Walk::new(db, theme_files(db, scenario).variables);
        let locale = &scenario.selection(db).locale;
        Self {
            db,
            scenario,
            locales,
            pseudo_languages: if is_pseudo(locale) { lookup_order(db, locale) } else { Vec::new() },
            walk,
            texts: Vec::new(),
            has_every_language: false,
            units: Vec::new(),
            modules: Vec::new(),
            libraries: Vec::new(),
        }
    }

    /// With the scenario's languages, then `extra` ones.
    pub fn for_page(db: &'db dyn Db, scenario: Scenario<'db>, extra: &[String]) -> Self {
        let mut locales = lookup_order(db, &scenario.selection(db).locale);
        let extra: Vec<_> = extra.iter().filter(|locale| !locales.contains(locale)).cloned().collect();
        locales.extend(extra);
        Self::new(db, scenario, locales)
    }

    /// What packages bring then goes into `libraries`, and not into `units` and `modules`.
    pub fn with_libraries_apart(mut self) -> Self {
        self.walk.stops_at_packages = true;
        self
    }

    /// What every page needs, whichever slide it shows. Default blocks are not followed; see `add_default_blocks`.
    pub fn add_base(&mut self) {
        let (db, scenario) = (self.db, self.scenario);
        let manifest = manifest_unit(db, scenario);
        self.units.extend([manifest, structure_unit(db), catalog_unit(db, scenario)]);
        self.add_texts(None);
        manifest.needs.iter().for_each(|need| self.add(*need));
    }

    pub fn add_default_blocks(&mut self) {
        catalog_unit(self.db, self.scenario).needs.iter().for_each(|need| self.add(*need));
    }

    pub fn add(&mut self, need: Need) {
        let mut visited = Vec::new();
        self.walk.visit(need, |need, unit| visited.push((need, unit)));
        for (need, unit) in visited {
            match need {
                Need::Module(file) if unit.is_none() => self.add_library(file),
                Need::Module(file) => self.modules.push(file),
                Need::Messages(file) => self.add_texts(Some(file)),
                Need::EveryLanguage => {
                    self.has_every_language = true;
                    for source in self.texts.clone() {
                        self.add_other_languages(source);
                    }
                }
                _ => {}
            }
            self.units.extend(unit);
        }
    }

    fn add_library(&mut self, entry: File) {
        let library = library_of(self.db, entry, theme_files(self.db, self.scenario).variables);
        self.libraries.push(library);
        for need in &library.texts {
            self.add(*need);
        }
    }

    fn add_texts(&mut self, source: Option<File>) {
        if self.locales.is_empty() {
            return;
        }
        self.texts.push(source);
        for locale in self.locales.clone() {
            self.add_language(source, locale);
        }
        if self.has_every_language {
            self.add_other_languages(source);
        }
    }

    fn add_other_languages(&mut self, source: Option<File>) {
        self.units.push(languages_unit(self.db, source, ()));
        for locale in written_languages(self.db, source) {
            if !self.locales.contains(locale) {
                self.add_language(source, locale.clone());
            }
        }
    }

    fn add_language(&mut self, source: Option<File>, locale: String) {
        let db = self.db;
        let sources = match source {
            Some(component) => vec![Texts::Component(component)],
            None => Texts::common(db, self.scenario),
        };
        let is_pseudo = self.pseudo_languages.contains(&locale);
        for texts in sources {
            let locale = locale.clone();
            self.units.push(if is_pseudo { pseudo_unit(db, texts, locale) } else { texts.unit(db, locale) });
        }
    }
}
