//! A presenter's place and pointer, passed on to the audience.

use serde_json::{Value, json};

use super::Engine;
use super::page::{Link, Page};
use super::protocol::{Place, Role};
use super::query::query_without;
use super::survey::{Survey, View};
use crate::graph::Db;
use crate::project::blocks;
use crate::project::structure::structure;

impl Engine {
    /// The query of the page that the audience follows.
    pub fn presented(&self) -> Option<&str> {
        self.presented.as_deref()
    }

    pub fn watching(&self) -> usize {
        let audience = self.pages.values().filter(|page| page.role == Role::Audience && page.view.is_some());
        audience.filter(|page| matches!(page.link, Link::Connected(_))).count()
    }

    pub(super) fn present(&mut self, query: &str) {
        if self.select(query).is_ok() {
            self.presented = Some(query_without(query, &["key"]));
            self.tell_all(Role::Audience, &self.follow_message());
        }
    }

    pub(super) fn point(&mut self, at: Option<[f32; 2]>, scroll: Option<f32>) {
        self.tell_all(Role::Audience, &json!({ "type": "pointer", "at": at, "scroll": scroll }));
    }

    /// Tells a page that has just said hello where the room is.
    pub(super) fn seat(&mut self, id: u64) {
        let message = self.presented.is_some().then(|| self.follow_message());
        if let Some((page, message)) =
            self.pages.get_mut(&id).filter(|it| it.role == Role::Audience).zip(message)
        {
            page.send(message.to_string());
        }
        self.count_audience();
    }

    pub(super) fn count_audience(&mut self) {
        self.tell_all(Role::Presenter, &json!({ "type": "watching", "count": self.watching() }));
    }

    /// While the author has a typo in a file, a viewer who lacks that file gets the presenter's last good copy.
    pub(super) fn survey(&self, view: &View, role: Role) -> Survey {
        let mut survey = Survey::of(&self.db, view);
        if role != Role::Audience || !survey.units.iter().any(|unit| unit.broken) {
            return survey;
        }
        let in_scenario = |page: &&Page| page.view.as_ref().is_some_and(|it| it.selection == view.selection);
        if let Some(presenter) =
            self.pages.values().filter(in_scenario).rfind(|page| page.role == Role::Presenter)
        {
            let lent = presenter.held.values().filter_map(|(_, unit)| unit.clone());
            survey.units = lent
                .chain(survey.units.into_iter().filter(|unit| !presenter.held.contains_key(&unit.id)))
                .collect();
        }
        survey
    }

    fn follow_message(&self) -> Value {
        let query = self.presented().unwrap_or_default();
        let Place { slide, chapter, .. } = Place::of(query);
        json!({ "type": "follow", "stage": stage(query), "slide": slide, "chapter": chapter })
    }

    fn tell_all(&mut self, role: Role, message: &Value) {
        let text = message.to_string();
        let pages = self.pages.values_mut().filter(|page| page.role == role && page.view.is_some());
        pages.for_each(|page| page.send(text.clone()));
    }
}

/// All of a query that only a page load can change.
pub fn stage(query: &str) -> String {
    query_without(query, &["slide", "chapter", "key"])
}

/// The audience may ask for slides and blocks. Any other module could be a file that no page imports.
pub(super) fn is_presentable(db: &dyn Db, module: &str) -> bool {
    let is_block =
        || blocks::library(db).iter().any(|block| block.source.is_some_and(|it| it.path(db) == module));
    !structure(db).ids_with_template(module).is_empty() || is_block()
}
