//! All the open pages.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use super::held_units::Delivery;
use super::page::{Link, Page};
use super::page_units::PageUnits;
use super::protocol::{PageDiagnostic, PageId, Role, ServerMessage};
use super::view::View;
use crate::graph::Db;

/// HTML that was fetched by something other than a browser never gets a socket.
const OPENING_TIME: Duration = Duration::from_secs(30);
const MAX_OPENING_PAGES: usize = 8;

/// A page that has loaded more gets two messages for a save.
const MAX_MODULES_IN_ONE_UPDATE: usize = 12;

#[derive(Default)]
pub struct Pages {
    by_id: BTreeMap<PageId, Page>,
    last_id: PageId,
}

/// What one message brought a page.
pub struct PageUpdate {
    pub page: PageId,
    pub deliveries: Vec<Delivery>,
}

impl Pages {
    pub fn add(&mut self, page: Page) -> PageId {
        self.last_id += 1;
        self.by_id.insert(self.last_id, page);
        self.remove_stale();
        self.last_id
    }

    pub fn remove(&mut self, id: PageId) {
        self.by_id.remove(&id);
    }

    /// The entry that was made for a page's HTML is done with once that page's socket has said hello.
    pub fn remove_opening(&mut self, id: PageId) {
        if let Some(Page { link: Link::Opening(_), .. }) = self.get(id) {
            self.remove(id);
        }
    }

    pub fn get(&self, id: PageId) -> Option<&Page> {
        self.by_id.get(&id)
    }

    pub fn get_mut(&mut self, id: PageId) -> Option<&mut Page> {
        self.by_id.get_mut(&id)
    }

    pub fn len(&self) -> usize {
        self.by_id.len()
    }

    /// Those that have a view, oldest first.
    pub fn with_role(&self, role: Role) -> impl DoubleEndedIterator<Item = &Page> {
        self.by_id.values().filter(move |page| page.role == role && page.view.is_some())
    }

    pub fn send_to_all(&mut self, role: Role, message: &ServerMessage) {
        let text = message.to_json();
        for page in self.by_id.values_mut() {
            if page.role == role && page.view.is_some() {
                page.link.send(text.clone());
            }
        }
    }

    pub fn diagnostics(&self) -> impl Iterator<Item = &PageDiagnostic> {
        self.by_id.values().flat_map(|page| page.diagnostics.sent())
    }

    pub fn set_findings(&mut self, findings: &[Arc<PageDiagnostic>]) {
        for page in self.by_id.values_mut() {
            page.diagnostics.set_findings(findings);
        }
    }

    /// Brings every page up to date.
    pub fn update_all(&mut self, db: &dyn Db, changed_assets: &[String]) -> Vec<PageUpdate> {
        self.remove_stale();
        let mut by_view: HashMap<View, PageUnits> = HashMap::new();
        let mut updates = Vec::new();
        // What is on the screen goes first, so that a save shows as soon however many slides a page has seen.
        for (&id, page) in &mut self.by_id {
            page.follow_settings(db);
            if let Some(view) = &page.view
                && view.wanted.len() > MAX_MODULES_IN_ONE_UPDATE
            {
                let needed =
                    by_view.entry(view.on_screen()).or_insert_with_key(|view| PageUnits::of(db, view));
                updates.push(PageUpdate { page: id, deliveries: page.update_part(needed) });
            }
        }
        for (&id, page) in &mut self.by_id {
            let Some(view) = &page.view else { continue };
            let needed = by_view.entry(view.clone()).or_insert_with_key(|view| PageUnits::of(db, view));
            updates.push(PageUpdate { page: id, deliveries: page.update(db, needed, changed_assets, None) });
        }
        updates
    }

    fn remove_stale(&mut self) {
        let mut newer_opening =
            self.by_id.values().filter(|page| matches!(page.link, Link::Opening(_))).count();
        self.by_id.retain(|_, page| match page.link {
            Link::Opening(since) => {
                newer_opening -= 1;
                newer_opening < MAX_OPENING_PAGES && since.elapsed() < OPENING_TIME
            }
            Link::Connected(_) => true,
            Link::Lost => false,
        });
    }
}
