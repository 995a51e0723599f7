//! From a module to every unit that it needs.

use std::collections::HashSet;
use std::sync::Arc;

use super::generated::{bundle_unit, loaded_unit};
use super::module::module_unit;
use super::script::script_unit;
use super::sheet::{lazy_sheet_unit, sheet_unit};
use super::template::template_unit;
use super::unit::{Need, Unit};
use crate::graph::{Db, package_folder};
use crate::project::themes::Variables;

/// Meets each need once, however many starting points lead to it.
pub struct Walk<'db> {
    db: &'db dyn Db,
    variables: Variables,
    seen: HashSet<Need>,
    /// A module of a package is then visited with no unit, and not followed.
    pub stops_at_packages: bool,
}

impl<'db> Walk<'db> {
    pub fn new(db: &'db dyn Db, variables: Variables) -> Self {
        Self { db, variables, seen: HashSet::new(), stops_at_packages: false }
    }

    /// Visits `root` and all that it needs, depth first, each with what `unit_for` gives.
    pub fn visit(&mut self, root: Need, mut visit: impl FnMut(Need, Option<&'db Arc<Unit>>)) {
        let mut pending = vec![root];
        while let Some(need) = pending.pop() {
            if !self.seen.insert(need) {
                continue;
            }
            let unit = match need {
                Need::Module(file)
                    if self.stops_at_packages && package_folder(file.path(self.db)).is_some() =>
                {
                    None
                }
                _ => unit_for(self.db, need, self.variables),
            };
            visit(need, unit);
            if let Some(unit) = unit {
                pending.extend(unit.needs.iter().rev());
            }
        }
    }
}

/// `None` for texts, which are one unit for each language.
pub fn unit_for(db: &dyn Db, need: Need, variables: Variables) -> Option<&Arc<Unit>> {
    match need {
        Need::Module(file) => Some(module_unit(db, file)),
        Need::Script(file) => Some(script_unit(db, file)),
        Need::Template(file) => Some(template_unit(db, file)),
        Need::Sheet(file, index) => Some(sheet_unit(db, file, index, variables)),
        Need::LazySheet(file) => Some(lazy_sheet_unit(db, file)),
        Need::Bundle(name) => Some(bundle_unit(db, name)),
        Need::Loaded(file, loader) => Some(loaded_unit(db, file, loader)),
        Need::Messages(_) | Need::EveryLanguage => None,
    }
}
