//! The check's findings by slide and by compared column, for the overview.

use std::collections::HashMap;

use serde::Serialize;
use ts_rs::TS;

use crate::check::Outcome;
use crate::check::source::with_imports;
use crate::graph::{Db, Diagnostic, file, paths};
use crate::project::structure::structure;
use crate::scenario::{Scenario, Selection};

#[derive(Serialize, TS)]
pub struct Badge {
    #[serde(flatten)]
    diagnostic: Diagnostic,
    /// The slides, pages or banners that have its file. None, if it is about the whole project.
    views: Vec<String>,
    /// The positions of the columns in which it holds.
    columns: Vec<usize>,
}

pub fn badges(db: &dyn Db, outcome: &Outcome, columns: &[Selection]) -> Vec<Badge> {
    let Some(first) = columns.first().filter(|_| !outcome.findings.is_empty()) else { return Vec::new() };
    let scenario = Scenario::new(db, first.clone());
    // By module, and by the folder that a view has to itself, which holds its sheets and texts too.
    let mut users = HashMap::<&str, Vec<String>>::new();
    for view in structure(db).views() {
        let template = file(db, &view.template);
        let folder = Some(template.folder(db)).filter(|_| paths::stem(&view.template) == "index");
        let modules = with_imports(db, scenario, template).into_iter().map(|module| module.path(db));
        for path in modules.chain(folder) {
            users.entry(path).or_default().push(view.id.clone());
        }
    }
    let mut badges = Vec::new();
    for finding in &outcome.findings {
        let path = finding.diagnostic.file.as_deref();
        let around =
            std::iter::successors(path, |path| Some(paths::parent(path)).filter(|parent| !parent.is_empty()));
        let views = around.filter_map(|path| users.get(path)).next().cloned().unwrap_or_default();
        let columns: Vec<_> =
            (0..columns.len()).filter(|index| finding.holds_in(db, &columns[*index])).collect();
        if !columns.is_empty() {
            badges.push(Badge { diagnostic: finding.diagnostic.clone(), views, columns });
        }
    }
    badges
}
