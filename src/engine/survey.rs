//! Everything that a page should hold now, and what is wrong with it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::protocol::Place;
use crate::compile::{Draft, Need, Unit};
use crate::graph::{Db, Diagnostic, Severity, file, hash};
use crate::project::structure::{explained, structure};
use crate::project::{blocks, layout};
use crate::scenario::{Closure, Scenario, Selection};
use crate::targets::samples_unit;

/// What a page has asked for. Pages with equal views share one survey.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct View {
    pub selection: Selection,
    /// Modules that it has loaded, such as the slides that it has been to or next to.
    pub wanted: Vec<String>,
    /// Those of them on the screen. Only their errors, and the app's, stop the page.
    pub showing: Vec<String>,
    /// Beyond the scenario's own.
    pub locales: Vec<String>,
}

impl View {
    pub fn on_screen(&self) -> Self {
        let (selection, showing, locales) =
            (self.selection.clone(), self.showing.clone(), self.locales.clone());
        Self { selection, wanted: Vec::new(), showing, locales }
    }
}

#[derive(Default)]
pub struct Survey {
    pub units: Vec<Arc<Unit>>,
    /// With whether each stops something on the page.
    pub diagnostics: BTreeMap<Diagnostic, bool>,
}

impl Survey {
    pub fn of(db: &dyn Db, view: &View) -> Self {
        let mut closure = Closure::for_page(db, Scenario::new(db, view.selection.clone()), &view.locales);
        closure.units.extend([shell_unit(db), samples_unit(db, &view.selection.country)]);
        closure.add_base();
        view.showing.iter().for_each(|module| closure.add(Need::Module(file(db, module))));
        let shown = closure.units.len();
        closure.add_default_blocks();
        // A slide that was visited and then deleted is no fault.
        let wanted = view.wanted.iter().map(|module| file(db, module));
        let is_needed = |it: &crate::graph::File| {
            it.is_file(db) || !structure(db).ids_with_template(it.path(db)).is_empty()
        };
        wanted.filter(is_needed).for_each(|module| closure.add(Need::Module(module)));

        let mut diagnostics = BTreeMap::new();
        for (index, unit) in closure.units.iter().enumerate() {
            for diagnostic in &unit.diagnostics {
                let blocking = unit.broken && index < shown && diagnostic.severity == Severity::Error;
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
    let draft = Draft { diagnostics: index.encoding_warning(db).into_iter().collect(), ..Draft::default() };
    draft.finish("shell".to_owned(), &hash(&index.text(db).ok()).to_string())
}

/// The module that a page opened at `place` shows first.
pub fn first_module(db: &dyn Db, place: &Place) -> Option<String> {
    if let Some(id) = &place.block {
        let block = blocks::library(db).iter().find(|block| block.id == *id)?;
        return block.source.map(|it| it.path(db).to_owned());
    }
    let structure = structure(db);
    let banners = || structure.banners.iter().map(|banner| &banner.slide);
    let banner = banners().find(|it| Some(&it.id) == place.banner.as_ref()).or_else(|| banners().next());
    let chapter = place.chapter.as_ref().and_then(|id| structure.chapter(id));
    let in_chapter =
        chapter.and_then(|it| it.content.iter().find(|entry| !entry.hidden)).map(|entry| &entry.slide);
    let ids = [place.slide.as_ref(), in_chapter, structure.start.as_ref().map(|start| &start.slide)];
    banner
        .or_else(|| ids.into_iter().flatten().find_map(|id| structure.slide(id)))
        .map(|it| it.template.clone())
}
