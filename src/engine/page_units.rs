//! Everything that a page should hold now, and what is wrong with it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::view::View;
use crate::compile::{Draft, Library, Need, Unit, UnitId};
use crate::graph::{Db, Diagnostic, Severity, file, hash};
use crate::project::layout;
use crate::project::structure::{explained, structure};
use crate::targets::samples_unit;

pub struct PageUnits {
    pub units: Vec<Arc<Unit>>,
    /// The units of packages, in groups that seldom change.
    pub libraries: Vec<Arc<Library>>,
    /// With whether each stops something on the page.
    pub diagnostics: BTreeMap<Diagnostic, bool>,
}

impl PageUnits {
    pub fn of(db: &dyn Db, view: &View) -> Self {
        let mut closure = view.closure(db);
        closure.units.extend([shell_unit(db), samples_unit(db, &view.selection.country)]);
        closure.add_base();
        // A slide or a block that was shown and then deleted is no fault.
        let is_due =
            |path: &&String| file(db, path).is_file(db) || !structure(db).ids_with_template(path).is_empty();
        for path in view.showing.iter().filter(is_due) {
            closure.add(Need::Module(file(db, path)));
        }
        let (units_on_screen, libraries_on_screen) = (closure.units.len(), closure.libraries.len());
        closure.add_default_blocks();
        for path in view.wanted.iter().filter(is_due) {
            closure.add(Need::Module(file(db, path)));
        }

        let mut needed = Self { units: Vec::new(), libraries: Vec::new(), diagnostics: BTreeMap::new() };
        for (index, unit) in closure.units.into_iter().enumerate() {
            needed.add_diagnostics(db, unit, index < units_on_screen);
            needed.units.push(unit.clone());
        }
        for (index, library) in closure.libraries.into_iter().enumerate() {
            for unit in &library.troubled {
                needed.add_diagnostics(db, unit, index < libraries_on_screen);
            }
            needed.libraries.push(library.clone());
        }
        needed
    }

    pub fn has_broken(&self) -> bool {
        let in_libraries = self.libraries.iter().flat_map(|library| &library.troubled);
        self.units.iter().chain(in_libraries).any(|unit| unit.broken)
    }

    /// Moves the libraries' units in among the others.
    pub fn dissolve_libraries(&mut self) {
        for library in std::mem::take(&mut self.libraries) {
            self.units.extend(library.units.iter().cloned());
        }
    }

    fn add_diagnostics(&mut self, db: &dyn Db, unit: &Unit, is_on_screen: bool) {
        for diagnostic in &unit.diagnostics {
            let blocking = unit.broken && is_on_screen && diagnostic.severity == Severity::Error;
            *self.diagnostics.entry(explained(db, diagnostic)).or_default() |= blocking;
        }
    }
}

/// Stands for `index.html`, which only a reload can change.
#[salsa::tracked]
fn shell_unit(db: &dyn Db) -> Arc<Unit> {
    let index = layout(db).index_html;
    let draft = Draft { diagnostics: Vec::from_iter(index.encoding_warning(db)), ..Draft::default() };
    draft.finish(UnitId::Shell, &hash(&index.text(db).ok()).to_string())
}
