//! The thread that owns the graph and keeps every page in step with it. It knows nothing of HTTP.
//!
//! `Engine` only says in which order its parts act; each part keeps its own state.

mod background_check;
mod change;
mod error;
mod growth;
mod handle;
mod held_units;
mod mirror;
mod outbox;
mod page;
mod page_diagnostics;
mod page_units;
mod pages;
mod problems;
pub mod protocol;
pub mod query;
mod reporter;
mod retries;
mod room;
mod saves;
mod snapshot;
#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;
use std::time::Instant;

use self::background_check::BackgroundCheck;
pub use self::change::Change;
pub use self::error::Error;
use self::growth::Growth;
pub use self::handle::EngineHandle;
pub use self::outbox::{Inbox, Outbox, outbox};
use self::page::{Link, Page};
use self::page_units::PageUnits;
use self::pages::Pages;
use self::protocol::{Hello, PageDiagnostic, PageId, PageMessage, Role, ServerMessage};
pub use self::reporter::Report;
use self::reporter::Reporter;
pub use self::room::Room;
use self::saves::Saves;
pub use self::snapshot::Snapshot;
use self::view::View;
use crate::compile::Units;
use crate::graph::{Database, Db, Gate};
use crate::js;
use crate::project::index_html;
use crate::scenario::{Choices, Selection};
use crate::watch::{Event, Watcher};

pub struct Engine {
    pub db: Database,
    /// From the flags.
    choices: Choices,
    watcher: Option<Watcher>,
    pages: Pages,
    saves: Saves,
    room: Room,
    check: BackgroundCheck,
    growth: Growth,
    reporter: Reporter,
}

/// What goes into a page's HTML.
pub struct Opening {
    pub page: PageId,
    /// Its own or, for the audience, the presenter's.
    pub query: String,
    pub index_html: String,
    pub wanted: Vec<String>,
    pub units: Units,
    pub diagnostics: Vec<PageDiagnostic>,
}

impl Engine {
    fn new(gate: Gate, choices: Choices, watcher: Option<Watcher>, reporter: Reporter) -> Self {
        Self {
            db: open_database(gate, watcher.as_ref()),
            choices,
            watcher,
            pages: Pages::default(),
            saves: Saves::default(),
            room: Room::default(),
            check: BackgroundCheck::default(),
            growth: Growth::default(),
            reporter,
        }
    }

    /// The scenario that a request's query asks for, over the flags.
    pub fn select(&mut self, query: &str) -> Result<Selection, Error> {
        let selection = self.choices.with_query(query).select(&self.db).map_err(Error::UnknownScenario)?;
        self.growth.note_scenario(&selection);
        Ok(selection)
    }

    /// Gets ready for an author: the first page now, and the whole-project check soon after.
    pub fn warm_up(&mut self) {
        self.check.start();
        self.compile_first_page();
    }

    /// Compiles what the page at `/` will need, while the browser is still on its way.
    pub fn compile_first_page(&mut self) {
        if let Ok(selection) = self.select("") {
            PageUnits::of(&self.db, &View::first(&self.db, selection, ""));
        }
    }

    /// The latest saves, oldest first.
    pub fn history(&self) -> &VecDeque<Change> {
        self.saves.history()
    }

    pub fn audience_size(&self) -> usize {
        room::audience_size(&self.pages)
    }

    pub fn open_page(&mut self, query: String, role: Role) -> Result<Opening, Error> {
        let installed_above = self.watcher.as_ref().map(Watcher::look_above).unwrap_or_default();
        self.apply(installed_above);
        let query = self.room.query_for(role, query);
        let selection = self.select(&query)?;
        let view = View::first(&self.db, selection, &query);
        let needed = room::units_for(&self.db, &self.pages, &view, role);
        let wanted = view.wanted.clone();

        let link = Link::Opening(Instant::now());
        let mut page = Page::new(link, role, self.choices.with_query(&query), Some(view));
        let units = held_units::units_of(&page.held.take_missing(&needed), role);
        let diagnostics = page.diagnostics.take_changed(&self.db, &needed).unwrap_or_default();
        let page = self.add_page(page);
        self.reporter.page_diagnostics(self.pages.diagnostics());
        let index_html = index_html::source(&self.db).to_owned();
        Ok(Opening { page, query, index_html, wanted, units, diagnostics })
    }

    pub fn connect(&mut self, outbox: Outbox, role: Role) -> PageId {
        self.add_page(Page::new(Link::Connected(outbox), role, self.choices.clone(), None))
    }

    pub fn disconnect(&mut self, page: PageId) {
        self.pages.remove(page);
        room::send_audience_size(&mut self.pages);
    }

    pub fn receive(&mut self, id: PageId, message: PageMessage) {
        let Some(page) = self.pages.get_mut(id) else { return };
        if !page.role.may_send(&message) {
            return;
        }
        match message {
            PageMessage::Hello(hello) => self.greet(id, hello),
            PageMessage::Present { query } => {
                if self.select(&query).is_ok() {
                    self.pages.send_to_all(Role::Audience, &self.room.present(id, &query));
                }
            }
            PageMessage::Mirror { query, parts, acted } => {
                let is_open = |leader| self.pages.get(leader).is_some();
                if let Some(news) = self.room.mirror(id, &query, parts, acted, is_open) {
                    self.pages.send_to_all(Role::Audience, &news);
                }
            }
            PageMessage::Point { at, scroll } => {
                self.pages.send_to_all(Role::Audience, &ServerMessage::Pointer { at, scroll });
            }
            PageMessage::Assets { urls } => page.note_fetched(&self.db, &urls),
            PageMessage::Want { request, wanted, locales } => {
                page.want(&self.db, &wanted, locales);
                self.update_page(id, Some(request));
            }
            PageMessage::Showing { modules } => {
                page.show(&self.db, &modules);
                self.update_page(id, None);
            }
            PageMessage::Problems { problems } => {
                page.note_problems(&self.db, problems);
                self.update_page(id, None);
            }
            PageMessage::Fill { request, email } => {
                page.fill(&self.db, request, email);
                self.update_page(id, None);
            }
        }
    }

    fn add_page(&mut self, mut page: Page) -> PageId {
        page.diagnostics.set_findings(self.check.page_findings());
        self.check.make_way_for_a_page();
        self.pages.add(page)
    }

    /// A page says what it holds, after its load or any time apart, and is sent the difference.
    fn greet(&mut self, id: PageId, hello: Hello) {
        self.pages.remove_opening(hello.page);
        let selected = self.select(&hello.query);
        let Some(page) = self.pages.get_mut(id) else { return };
        match selected {
            Ok(selection) if hello.build == js::build() => {
                page.resume(&self.db, self.choices.with_query(&hello.query), selection, hello);
                self.update_page(id, None);
                self.room.welcome(&mut self.pages, id);
            }
            _ => page.send(&ServerMessage::Reload),
        }
    }

    fn update_page(&mut self, id: PageId, reply: Option<u64>) {
        let Some(Page { view: Some(view), role, .. }) = self.pages.get(id) else { return };
        let needed = room::units_for(&self.db, &self.pages, view, *role);
        if let Some(page) = self.pages.get_mut(id) {
            page.update(&self.db, &needed, &[], reply);
        }
        self.reporter.page_diagnostics(self.pages.diagnostics());
    }

    /// The hot path: from a batch of watch events to updated pages.
    fn apply(&mut self, events: Vec<Event>) {
        let started = Instant::now();
        for event in &events {
            if let Event::Notice(text) = event {
                self.reporter.notice(text);
            }
        }
        let Some(save) = self.saves.read(&mut self.db, events) else { return };
        if save.has_changed_inputs {
            self.check.restart();
        }
        let updates = self.pages.update_all(&self.db, &save.assets);

        let change = Change::describe(&self.db, save.files, started.elapsed(), &self.pages, &updates);
        if !change.files.is_empty() {
            self.reporter.saved(&change);
            self.saves.record(change);
        }
        self.reporter.page_diagnostics(self.pages.diagnostics());
    }

    /// With `None`, the thread sleeps until a command or an event comes.
    fn wake_at(&self) -> Option<Instant> {
        [self.saves.next_reading(), self.check_due()].into_iter().flatten().min()
    }

    /// `None` also while a file of the project is half-written; its settling wakes the engine.
    fn check_due(&self) -> Option<Instant> {
        if self.saves.is_project_settled(&self.db) { self.check.due() } else { None }
    }

    fn check_a_little(&mut self) {
        let had_findings = !self.check.page_findings().is_empty();
        let Some(outcome) = self.check.step(&self.db) else { return };
        self.growth.note_checked(&self.db);
        self.reporter.findings(&self.db, &outcome.findings);
        if had_findings || !self.check.page_findings().is_empty() {
            self.pages.set_findings(self.check.page_findings());
            self.pages.update_all(&self.db, &[]);
        }
    }

    fn renew_overgrown_graph(&mut self) {
        if !self.growth.is_overgrown(&self.db, self.pages.len()) {
            return;
        }
        self.growth = Growth::default();
        self.check.restart();
        self.db = open_database(self.db.files().gate().clone(), self.watcher.as_ref());
        self.pages.update_all(&self.db, &[]);
    }
}

fn open_database(gate: Gate, watcher: Option<&Watcher>) -> Database {
    match watcher {
        Some(watcher) => Database::new(gate).on_folder(watcher.coverer()),
        None => Database::new(gate),
    }
}
