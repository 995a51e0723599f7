//! Pages coming, asking and going.

use std::collections::{BTreeSet, HashMap};
use std::time::{Duration, Instant};

use serde_json::json;

use super::outbox::Outbox;
use super::page::{Delivery, Link, Page};
use super::protocol::{Hello, PageMessage, Place, Role, Shown};
use super::room::is_presentable;
use super::survey::{Survey, View, first_module};
use super::{Engine, Error, Report, problems};
use crate::compile::units_json;
use crate::graph::{Db, file, paths};
use crate::js;
use crate::project::index_html;
use crate::targets;

/// HTML that was fetched by something other than a browser never gets a socket.
const OPENING_TIME: Duration = Duration::from_secs(30);
const MAX_OPENING_PAGES: usize = 8;

const MODULES_IN_ONE_PUSH: usize = 12;

/// Bounds on what one page can make the server remember, all far above real use.
const MAX_MODULES: usize = 20_000;
const MAX_LOCALES: usize = 100;
const MAX_PROBLEMS: usize = 100;

/// What goes into a page's HTML.
pub struct Opening {
    pub page: u64,
    /// Its own or, for the audience, the presenter's.
    pub query: String,
    pub index_html: String,
    pub wanted: Vec<String>,
    pub units: String,
    pub diagnostics: Vec<Shown>,
}

impl Engine {
    /// Gets ready for an author: the first page now, and the whole-project check soon after.
    pub fn warm_up(&mut self) {
        self.checker.start();
        self.compile_first_page();
    }

    /// Compiles what the page at `/` will need, while the browser is still on its way.
    pub fn compile_first_page(&mut self) {
        if let Ok(view) = self.first_view("") {
            Survey::of(&self.db, &view);
        }
    }

    fn first_view(&mut self, query: &str) -> Result<View, Error> {
        let selection = self.select(query)?;
        let wanted: Vec<_> = first_module(&self.db, &Place::of(query)).into_iter().collect();
        Ok(View { selection, showing: wanted.clone(), wanted, locales: Vec::new() })
    }

    pub fn open_page(&mut self, query: String, role: Role) -> Result<Opening, Error> {
        let query = self.presented().filter(|_| role == Role::Audience).map_or(query, str::to_owned);
        let view = self.first_view(&query)?;
        let survey = self.survey(&view, role);
        let wanted = view.wanted.clone();
        let mut page =
            Page::new(Link::Opening(Instant::now()), role, self.choices.with_query(&query), Some(view));
        let units = units_json(page.take_missing(&survey).iter().map(|(unit, _)| unit));
        let diagnostics = page.take_diagnostics(&self.db, &survey).unwrap_or_default().to_vec();
        let page = self.add_page(page);
        self.report_diagnostics();
        Ok(Opening {
            page,
            query,
            index_html: index_html::source(&self.db).to_owned(),
            wanted,
            units,
            diagnostics,
        })
    }

    pub fn connect(&mut self, outbox: Outbox, role: Role) -> u64 {
        self.add_page(Page::new(Link::Connected(outbox), role, self.choices.clone(), None))
    }

    pub fn disconnect(&mut self, page: u64) {
        self.pages.remove(&page);
        self.count_audience();
    }

    fn add_page(&mut self, mut page: Page) -> u64 {
        page.findings.clone_from(&self.checker.in_pill);
        self.checker.make_way_for_a_page();
        self.last_page += 1;
        self.pages.insert(self.last_page, page);
        self.drop_stale_pages();
        self.last_page
    }

    fn drop_stale_pages(&mut self) {
        let mut opening = self.pages.values().filter(|page| matches!(page.link, Link::Opening(_))).count();
        self.pages.retain(|_, page| match page.link {
            Link::Opening(since) => {
                opening -= 1;
                opening < MAX_OPENING_PAGES && since.elapsed() < OPENING_TIME
            }
            Link::Connected(_) => true,
            Link::Lost => false,
        });
    }

    pub fn receive(&mut self, id: u64, message: PageMessage) {
        let mut reply = None;
        let Some(role) = self.pages.get(&id).map(|page| page.role) else { return };
        let message = match message {
            PageMessage::Hello(hello) => return self.greet(id, role, hello),
            PageMessage::Present { query } if role == Role::Presenter => return self.present(&query),
            PageMessage::Point { at, scroll } if role == Role::Presenter => return self.point(at, scroll),
            PageMessage::Problems { .. } | PageMessage::Showing { .. } if role == Role::Audience => return,
            other => other,
        };
        let Some(page) = self.pages.get_mut(&id) else { return };
        let Some(view) = &mut page.view else { return };
        let db = &self.db;
        match message {
            PageMessage::Hello(_) | PageMessage::Present { .. } | PageMessage::Point { .. } => return,
            PageMessage::Want { request, wanted, locales } => {
                extend(&mut view.wanted, module_ids(db, role, wanted), MAX_MODULES);
                extend(&mut view.locales, locales, MAX_LOCALES);
                reply = Some(request);
            }
            PageMessage::Showing { modules } => view.showing = module_ids(db, role, modules),
            PageMessage::Assets { urls } => {
                let room = MAX_MODULES.saturating_sub(page.assets.len());
                for path in urls.iter().filter_map(|url| paths::from_url(url)).take(room) {
                    // Asking about it puts a watch on its folder.
                    file(db, &path);
                    page.assets.insert(path);
                }
                return;
            }
            PageMessage::Problems { problems } => {
                page.problems =
                    problems.into_iter().take(MAX_PROBLEMS).map(|it| problems::place(db, view, it)).collect();
            }
            PageMessage::Fill { request, html } => {
                let (selection, view) = (view.selection.clone(), view.clone());
                let samples = targets::project_samples(db, &selection.country);
                let filled = targets::fill(selection.target_system, selection.subtype, &html, samples);
                page.send(json!({ "type": "filled", "reply": request, "html": filled.html }).to_string());
                let findings = filled.findings.into_iter().take(MAX_PROBLEMS);
                page.token_findings = findings.map(|it| problems::place_finding(db, &view, it)).collect();
            }
        }
        self.update_page(id, reply);
    }

    /// A page says what it holds, after its load or any time apart, and is sent the difference.
    fn greet(&mut self, id: u64, role: Role, hello: Hello) {
        if hello.page != id
            && self.pages.get(&hello.page).is_some_and(|it| matches!(it.link, Link::Opening(_)))
        {
            self.pages.remove(&hello.page);
        }
        let selection = self.select(&hello.query).ok().filter(|_| hello.build == js::build());
        let Some(page) = self.pages.get_mut(&id) else { return };
        let Some(selection) = selection else { return page.send(json!({ "type": "reload" }).to_string()) };
        let mut locales = hello.locales;
        locales.truncate(MAX_LOCALES);
        page.choices = self.choices.with_query(&hello.query);
        page.view = Some(View {
            selection,
            wanted: module_ids(&self.db, role, hello.wanted),
            showing: module_ids(&self.db, role, hello.showing),
            locales,
        });
        let held = hello
            .held
            .into_iter()
            .map(|(id, hash)| (id.into(), (u64::from_str_radix(&hash, 16).unwrap_or(0), None)));
        page.held = held.collect();
        self.update_page(id, None);
        self.seat(id);
    }

    fn update_page(&mut self, id: u64, reply: Option<u64>) {
        let survey = self.pages.get(&id).and_then(|page| Some(self.survey(page.view.as_ref()?, page.role)));
        if let Some((page, survey)) = self.pages.get_mut(&id).zip(survey) {
            page.update(&self.db, &survey, &[], reply);
            self.report_diagnostics();
        }
    }

    /// Brings every page up to date, and returns what each was sent.
    pub(super) fn update_pages(&mut self, assets: &[String]) -> Vec<(u64, Vec<Delivery>)> {
        self.drop_stale_pages();
        let db = &self.db;
        let mut surveys = HashMap::new();
        let mut sent = Vec::new();
        // What is on the screen goes first, so that a save shows as soon however many slides a page has seen.
        for (id, page) in &mut self.pages {
            page.reselect(db);
            let Some(view) = page.view.as_ref().filter(|it| it.wanted.len() > MODULES_IN_ONE_PUSH) else {
                continue;
            };
            let survey = surveys.entry(view.on_screen()).or_insert_with_key(|view| Survey::of(db, view));
            sent.push((*id, page.update_units(survey)));
        }
        for (id, page) in &mut self.pages {
            let Some(view) = &page.view else { continue };
            let survey = surveys.entry(view.clone()).or_insert_with(|| Survey::of(db, view));
            sent.push((*id, page.update(db, survey, assets, None)));
        }
        sent
    }

    /// Tells the terminal each diagnostic once, however many pages show it.
    pub(super) fn report_diagnostics(&mut self) {
        let mut current = BTreeSet::new();
        for shown in self.pages.values().flat_map(|page| page.shown.iter().flatten()) {
            // One that an edit has only moved is not news.
            let unplaced = shown.diagnostic.unplaced();
            if [&self.reported, &current, &self.checker.printed].iter().all(|it| !it.contains(&unplaced)) {
                (self.report)(Report::Found(&shown.diagnostic, shown.frame.as_deref()));
            }
            current.insert(unplaced);
        }
        self.reported = current;
    }
}

fn module_ids(db: &dyn Db, role: Role, ids: Vec<String>) -> Vec<String> {
    let ids = ids.iter().take(MAX_MODULES).map(|id| paths::join("", id));
    ids.filter(|id| role != Role::Audience || is_presentable(db, id)).collect()
}

fn extend(list: &mut Vec<String>, more: Vec<String>, limit: usize) {
    for item in more {
        if list.len() < limit && !list.contains(&item) {
            list.push(item);
        }
    }
}
