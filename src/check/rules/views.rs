//! What is judged as one whole: an email, or a page, slide or banner within the root component.

use super::identity::id_of;
use super::order;
use super::placements::{self, Placement, Surroundings, template_start};
use crate::check::source::with_imports;
use crate::compile::Draft;
use crate::graph::{Db, Diagnostic, File, file};
use crate::project::PageKind;
use crate::project::rules::rules;
use crate::project::structure::structure;
use crate::project::{RunsAs, layout, runs_as};
use crate::render::{Ran, Rendering};
use crate::scenario::catalog::catalog;
use crate::scenario::{Scenario, Selection};

#[derive(Clone)]
pub struct View {
    /// `None` for the root component alone.
    id: Option<String>,
    template: File,
    /// Whether it has to have every required block itself.
    is_whole: bool,
}

/// The blocks of a view in a scenario; `None` if it does not compile, which is an error of its own.
pub type Placed = (View, Option<Vec<Placement>>);

pub fn views(db: &dyn Db, selection: &Selection) -> Vec<View> {
    let (structure, runs_as) = (structure(db), runs_as(db).1);
    if runs_as == RunsAs::Component || layout(db).is_component || structure.broken {
        return Vec::new();
    }
    let mut views = Vec::new();
    for view in structure.views().filter(|_| runs_as != RunsAs::Email) {
        let template = file(db, &view.template);
        let is_error = structure.pages.iter().any(|page| page.id == view.id && page.kind == PageKind::Error);
        // A deck has hundreds of slides, and few of them have blocks.
        let is_deck = runs_as == RunsAs::Edetailer;
        if !is_deck || views.is_empty() || may_show_a_block(db, selection, template) {
            views.push(View { id: Some(view.id.clone()), template, is_whole: !is_deck && !is_error });
        }
    }
    if views.is_empty() {
        views.push(View { id: None, template: layout(db).app, is_whole: true });
    }
    views
}

fn may_show_a_block(db: &dyn Db, selection: &Selection, template: File) -> bool {
    if !placements::written(db, template, &Surroundings::default()).is_empty() {
        return true;
    }
    // Only a rule is worth rendering a slide for on the chance.
    if !rules(db).concern_placing() {
        return false;
    }
    let modules = with_imports(db, Scenario::new(db, selection.clone()), template);
    placements::has_dynamic_tag(db, template) || modules.into_iter().any(|module| id_of(db, module).is_some())
}

impl View {
    pub fn rendering(&self, db: &dyn Db, selection: &Selection) -> Option<Rendering> {
        Rendering::of_view(db, Scenario::new(db, selection.clone()), self.id.as_deref())
    }

    pub fn written(&self, db: &dyn Db, default_blocks: Option<(&Selection, &[String])>) -> Vec<Placement> {
        let view = self.id.as_ref().map(|_| self.template);
        placements::written(db, layout(db).app, &Surroundings { view, default_blocks })
    }

    /// Code that needs a browser cannot be rendered here, and is then judged as it is written.
    pub fn placements(&self, db: &dyn Db, selection: &Selection, ran: &Ran) -> Vec<Placement> {
        let Some(blocks) = ran.blocks() else {
            let catalog = catalog(db, Scenario::new(db, selection.clone()), &mut Draft::default());
            return self.written(db, Some((selection, &catalog.default_blocks)));
        };
        let mut placements = placements::rendered(db, selection, blocks);
        // Anywhere but in an email, a tap can bring up what did not render at first.
        if runs_as(db).1 != RunsAs::Email {
            let mut later = self.written(db, None);
            later.retain(|written| placements.iter().all(|placed| placed.spot != written.spot));
            for written in later {
                placements.push(Placement { is_hidden: true, end: placements.len() + 1, ..written });
            }
        }
        placements
    }
}

/// Of all the views of one scenario.
pub fn faults(db: &dyn Db, selection: &Selection, views: &[Placed]) -> Vec<Diagnostic> {
    let catalog = catalog(db, Scenario::new(db, selection.clone()), &mut Draft::default());
    let mut faults = Vec::new();
    for (view, placements) in views {
        let Some(placements) = placements else { continue };
        faults.extend(order::faults(db, placements, &catalog));
        if view.is_whole {
            faults.extend(order::missing(db, placements, template_start(db, view.template)));
        }
    }
    // A required block may be on any slide of a deck.
    let all: Option<Vec<_>> = views.iter().map(|(_, placements)| placements.clone()).collect();
    if let Some(all) = all.filter(|all| !all.is_empty() && runs_as(db).1 == RunsAs::Edetailer) {
        faults.extend(order::missing(db, &all.concat(), template_start(db, layout(db).app)));
    }
    faults
}
