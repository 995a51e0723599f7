//! Salsa keeps every result, so a graph that has gathered too many unused ones must start afresh.

use std::collections::HashSet;

use crate::graph::Db;
use crate::scenario::Selection;

/// Beyond one for each page.
const MAX_IDLE_SCENARIOS: usize = 64;

/// Beyond twice the project's own paths: typing an import looks up every prefix of it.
pub const MAX_STRAY_PATHS: usize = 20_000;

#[derive(Default)]
pub struct Growth {
    pub(super) scenarios: HashSet<Selection>,
    /// How many paths the graph knew after its first whole check.
    own_paths: Option<usize>,
}

impl Growth {
    pub fn note_scenario(&mut self, selection: &Selection) {
        self.scenarios.insert(selection.clone());
    }

    pub fn note_checked(&mut self, db: &dyn Db) {
        self.own_paths.get_or_insert(db.files().count());
    }

    pub fn is_overgrown(&self, db: &dyn Db, open_pages: usize) -> bool {
        let has_strays = self.own_paths.is_some_and(|own| db.files().count() > 2 * own + MAX_STRAY_PATHS);
        has_strays || self.scenarios.len() > MAX_IDLE_SCENARIOS + open_pages
    }
}
