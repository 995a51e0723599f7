//! What a page has asked for.

use super::protocol::Place;
use crate::graph::Db;
use crate::project::blocks;
use crate::project::structure::structure;
use crate::scenario::{Closure, Scenario, Selection};

/// Pages with equal views need the same units.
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
    /// Of a page that is just opening.
    pub fn first(db: &dyn Db, selection: Selection, query: &str) -> Self {
        let wanted = Vec::from_iter(first_module(db, &Place::of(query)));
        Self { selection, showing: wanted.clone(), wanted, locales: Vec::new() }
    }

    pub fn on_screen(&self) -> Self {
        Self {
            selection: self.selection.clone(),
            wanted: Vec::new(),
            showing: self.showing.clone(),
            locales: self.locales.clone(),
        }
    }

    /// An empty one, in its scenario and languages.
    pub fn closure<'db>(&self, db: &'db dyn Db) -> Closure<'db> {
        Closure::for_page(db, Scenario::new(db, self.selection.clone()), &self.locales).with_libraries_apart()
    }
}

/// The module that a page opened at `place` shows first.
fn first_module(db: &dyn Db, place: &Place) -> Option<String> {
    if let Some(id) = &place.block {
        let block = blocks::library(db).iter().find(|block| block.id == *id)?;
        return Some(block.source?.path(db).to_owned());
    }
    let structure = structure(db);
    let named_banner =
        structure.banners.iter().find(|banner| Some(&banner.slide.id) == place.banner.as_ref());
    if let Some(banner) = named_banner.or(structure.banners.first()) {
        return Some(banner.slide.template.clone());
    }
    let chapter = place.chapter.as_ref().and_then(|id| structure.chapter(id));
    let first_in_chapter = chapter.and_then(|chapter| chapter.content.iter().find(|entry| !entry.hidden));
    let ids = [
        place.slide.as_ref(),
        first_in_chapter.map(|entry| &entry.slide),
        structure.start.as_ref().map(|start| &start.slide),
    ];
    let slide = ids.into_iter().flatten().find_map(|id| structure.slide(id))?;
    Some(slide.template.clone())
}
