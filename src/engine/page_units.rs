//! Everything that a page should hold now, and what is wrong with it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::view::View;
use crate::compile::{Draft, Need, Unit, UnitId};
use crate::graph::{Db, Diagnostic, Severity, file, hash};
use crate::project::layout;
use crate::project::structure::{explained, structure};
use crate::targets::samples_unit;

pub struct PageUnits {
    pub units: Vec<Arc<Unit>>,
    /// With whether each stops something on the page.
    pub diagnostics: BTreeMap<Diagnostic, bool>,
}

impl PageUnits {
    pub fn of(db: &dyn Db, view: &View) -> Self {
        let mut closure = view.closure(db);
        closure.units.extend([shell_unit(db), samples_unit(db, &view.selection.country)]);
        closure.add_base();
        for module in &view.showing {
            closure.add(Need::Module(file(db, module)));
        }
        let on_screen = closure.units.len();
        closure.add_default_blocks();
        for path in &view.wanted {
            let module = file(db, path);
            // A slide that was visited and then deleted is no fault.
            if module.is_file(db) || !structure(db).ids_with_template(path).is_empty() {
                closure.add(Need::Module(module));
            }
        }

        let mut diagnostics = BTreeMap::new();
        for (index, unit) in closure.units.iter().enumerate() {
            for diagnostic in &unit.diagnostics {
                let blocking = unit.broken && index < on_screen && diagnostic.severity == Severity::Error;
                *diagnostics.entry(explained(db, diagnostic)).or_default() |= blocking;
            }
        }
        Self { units: closure.units.into_iter().cloned().collect(), diagnostics }
    }
}

/// Stands for `index.html`, which only a reload can change.
#[salsa::tracked]
fn shell_unit(db: &dyn Db) -> Arc<Unit> {
    let index = layout(db).index_html;
    let draft = Draft { diagnostics: Vec::from_iter(index.encoding_warning(db)), ..Draft::default() };
    draft.finish(UnitId::Shell, &hash(&index.text(db).ok()).to_string())
}
