//! A presenter's place and the state inside their slide, passed on to the audience.

use super::mirror::{Mirror, Parts};
use super::page::Link;
use super::page_units::PageUnits;
use super::pages::Pages;
use super::protocol::{PageId, Place, Role, ServerMessage};
use super::query::{query_without, stage};
use super::view::View;
use crate::graph::Db;

#[derive(Default)]
pub struct Room {
    /// The query of the page that the audience follows.
    presented: Option<String>,
    leader: Option<PageId>,
    mirror: Mirror,
}

impl Room {
    /// The query that a page is opened with: for the audience, the presenter's.
    pub fn query_for(&self, role: Role, asked: String) -> String {
        match &self.presented {
            Some(presented) if role == Role::Audience => presented.clone(),
            _ => asked,
        }
    }

    pub fn present(&mut self, pages: &mut Pages, id: PageId, query: &str) {
        let query = query_without(query, &["key"]);
        self.leader = Some(id);
        self.mirror = Mirror::default();
        pages.send_to_all(Role::Audience, &follow(&query, &self.mirror));
        self.presented = Some(query);
    }

    /// Passes on what differs. A timer in another presenter's page does not take the room from the leader.
    pub fn mirror(&mut self, pages: &mut Pages, id: PageId, query: &str, parts: Parts, acted: bool) {
        let another_leads = self.leader.is_some_and(|leader| leader != id && pages.get(leader).is_some());
        if self.presented != Some(query_without(query, &["key"])) || (another_leads && !acted) {
            return;
        }
        self.leader = Some(id);
        let parts = self.mirror.replace(parts);
        if !parts.is_empty() {
            pages.send_to_all(Role::Audience, &ServerMessage::Mirrored { parts });
        }
    }

    /// Tells a page that has just said hello where the presenter is.
    pub fn welcome(&self, pages: &mut Pages, id: PageId) {
        if let Some(query) = &self.presented
            && let Some(page) = pages.get_mut(id)
            && page.role == Role::Audience
        {
            page.send(&follow(query, &self.mirror));
        }
        send_audience_size(pages);
    }
}

pub fn audience_size(pages: &Pages) -> usize {
    pages.with_role(Role::Audience).filter(|page| matches!(page.link, Link::Connected(_))).count()
}

pub fn send_audience_size(pages: &mut Pages) {
    let count = audience_size(pages);
    pages.send_to_all(Role::Presenter, &ServerMessage::Watching { count });
}

/// While the author has a typo in a file, a viewer who lacks that file gets the presenter's last good copy.
pub fn units_for(db: &dyn Db, pages: &Pages, view: &View, role: Role) -> PageUnits {
    let mut needed = PageUnits::of(db, view);
    if role != Role::Audience || !needed.has_broken() {
        return needed;
    }
    for presenter in pages.with_role(Role::Presenter).rev() {
        if presenter.view.as_ref().is_some_and(|presented| presented.selection == view.selection) {
            needed.dissolve_libraries();
            needed.units.retain(|unit| !presenter.held.contains(&unit.id));
            needed.units.extend(presenter.held.units().cloned());
            break;
        }
    }
    needed
}

fn follow(query: &str, mirror: &Mirror) -> ServerMessage {
    let Place { slide, chapter, .. } = Place::of(query);
    ServerMessage::Follow { stage: stage(query), slide, chapter, parts: mirror.parts().clone() }
}
