//! What one save did, for the terminal and the studio.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::time::Duration;

use serde::Serialize;
use ts_rs::TS;

use super::held_units::Delivery;
use super::pages::{PageUpdate, Pages};
use super::view::View;
use crate::compile::{Need, UnitId};
use crate::graph::{Database, Db, file};
use crate::project::structure::structure;
use crate::scenario::changed_keys;

#[derive(Default, Serialize, TS)]
#[ts(rename = "Save")]
pub struct Change {
    pub files: BTreeSet<String>,
    /// The slides, languages and filter outputs that changed for some page.
    pub slides: BTreeSet<String>,
    pub locales: BTreeSet<String>,
    pub filters: BTreeSet<String>,
    pub queries: usize,
    pub ms: f64,
    /// `queries`, by name.
    pub recomputed: BTreeMap<String, usize>,
    /// The units that some page was sent.
    pub units: BTreeSet<String>,
}

impl Change {
    pub(super) fn describe(
        db: &Database,
        files: BTreeSet<String>,
        took: Duration,
        pages: &Pages,
        updates: &[PageUpdate],
    ) -> Self {
        let recomputed = db.take_executions();
        let ms = took.as_micros() as f64 / 1000.0;
        let mut change =
            Self { files, queries: recomputed.values().sum(), ms, recomputed, ..Self::default() };
        // The pages of an audience all get the same.
        let mut described = HashSet::new();
        for PageUpdate { page, deliveries } in updates {
            let Some(view) = pages.get(*page).and_then(|page| page.view.as_ref()) else { continue };
            let sent: BTreeSet<&UnitId> = deliveries.iter().map(|delivery| &delivery.unit.id).collect();
            if sent.is_empty() || !described.insert((view, sent.clone())) {
                continue;
            }
            change.add_units(deliveries);
            change.add_slides(db, view, &sent);
        }
        change
    }

    fn add_units(&mut self, deliveries: &[Delivery]) {
        for Delivery { unit, replaced } in deliveries {
            self.units.insert(unit.id.to_string());
            if let UnitId::Messages { locale, .. } | UnitId::Common { locale, .. } = &unit.id {
                self.locales.insert(locale.clone());
            }
            if matches!(&unit.id, UnitId::Common { name, .. } if name == "dynamic") {
                self.filters.extend(changed_keys(replaced.as_deref(), unit));
            }
        }
    }

    fn add_slides(&mut self, db: &dyn Db, view: &View, sent: &BTreeSet<&UnitId>) {
        for module in &view.wanted {
            let mut closure = view.closure(db);
            closure.add(Need::Module(file(db, module)));
            let in_libraries = closure.libraries.iter().flat_map(|library| &library.units);
            if closure.units.iter().copied().chain(in_libraries).any(|unit| sent.contains(&unit.id)) {
                self.slides.extend(structure(db).ids_with_template(module).iter().cloned());
            }
        }
    }
}
