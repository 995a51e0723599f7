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

    /// Returns what to tell the audience, as `mirror` does.
    pub fn present(&mut self, id: PageId, query: &str) -> ServerMessage {
        let query = query_without(query, &["key"]);
        self.leader = Some(id);
        self.mirror = Mirror::default();
        follow(self.presented.insert(query), &self.mirror)
    }

    /// Passes on what differs. A timer in another presenter's page does not take the room from the leader.
    pub fn mirror(
        &mut self,
        id: PageId,
        query: &str,
        parts: Parts,
        acted: bool,
        is_open: impl Fn(PageId) -> bool,
    ) -> Option<ServerMessage> {
        let another_leads = self.leader.is_some_and(|leader| leader != id && is_open(leader));
        if self.presented != Some(query_without(query, &["key"])) || (another_leads && !acted) {
            return None;
        }
        self.leader = Some(id);
        let parts = self.mirror.replace(parts);
        (!parts.is_empty()).then_some(ServerMessage::Mirrored { parts })
    }

    /// Where the presenter is, for a viewer who has just come.
    pub fn lead(&self) -> Option<ServerMessage> {
        Some(follow(self.presented.as_ref()?, &self.mirror))
    }

    /// Tells a page that has just said hello where the presenter is.
    pub(super) fn welcome(&self, pages: &mut Pages, id: PageId) {
        if let Some(page) = pages.get_mut(id)
            && page.role == Role::Audience
            && let Some(lead) = self.lead()
        {
            page.send(&lead);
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
