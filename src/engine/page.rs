//! One open page: what it has asked for, and what it must be sent.

use std::collections::HashSet;
use std::time::Instant;

use super::held_units::{Delivery, HeldUnits, units_of};
use super::outbox::Outbox;
use super::page_diagnostics::PageDiagnostics;
use super::page_units::PageUnits;
use super::problems;
use super::protocol::{Hello, Role, ServerMessage};
use super::view::View;
use crate::compile::asset_url;
use crate::graph::{Code, Db, Diagnostic, file, paths};
use crate::js::Problem;
use crate::project::structure::structure;
use crate::project::{blocks, themes};
use crate::render::{LiveEmail, filled_preview};
use crate::scenario::{Choices, Scenario, Selection, manifest_unit};

/// Bounds on what one page can make the server remember, all far above real use.
const MAX_MODULES: usize = 20_000;
const MAX_ASSETS: usize = 20_000;
const MAX_LOCALES: usize = 100;
const MAX_PROBLEMS: usize = 100;

pub enum Link {
    /// Its HTML was sent then, and its socket has yet to say hello.
    Opening(Instant),
    Connected(Outbox),
    Lost,
}

pub struct Page {
    pub link: Link,
    pub role: Role,
    choices: Choices,
    /// `None` until its socket has said hello.
    pub view: Option<View>,
    pub held: HeldUnits,
    pub diagnostics: PageDiagnostics,
    /// Project paths that the browser has fetched.
    fetched: HashSet<String>,
}

impl Page {
    pub fn new(link: Link, role: Role, choices: Choices, view: Option<View>) -> Self {
        let mut diagnostics = PageDiagnostics::default();
        diagnostics.is_muted = role == Role::Audience;
        Self { link, role, choices, view, held: HeldUnits::default(), diagnostics, fetched: HashSet::new() }
    }

    /// Takes the page's word for what it shows and holds.
    pub fn resume(&mut self, db: &dyn Db, choices: Choices, selection: Selection, mut hello: Hello) {
        hello.locales.truncate(MAX_LOCALES);
        self.choices = choices;
        self.held = HeldUnits::from_hashes(&hello.held);
        self.view = Some(View {
            selection,
            wanted: allowed_modules(db, self.role, &hello.wanted),
            showing: allowed_modules(db, self.role, &hello.showing),
            locales: hello.locales,
        });
    }

    pub fn want(&mut self, db: &dyn Db, modules: &[String], locales: Vec<String>) {
        let Some(view) = &mut self.view else { return };
        add_new(&mut view.wanted, allowed_modules(db, self.role, modules), MAX_MODULES);
        add_new(&mut view.locales, locales, MAX_LOCALES);
    }

    pub fn show(&mut self, db: &dyn Db, modules: &[String]) {
        let Some(view) = &mut self.view else { return };
        view.showing = allowed_modules(db, self.role, modules);
    }

    pub fn note_fetched(&mut self, db: &dyn Db, urls: &[String]) {
        for path in urls.iter().filter_map(|url| paths::from_url(url)) {
            if self.fetched.len() == MAX_ASSETS {
                break;
            }
            // Asking about it puts a watch on its folder.
            file(db, &path);
            self.fetched.insert(path);
        }
    }

    pub fn note_problems(&mut self, db: &dyn Db, reported: Vec<Problem>) {
        let Some(view) = &self.view else { return };
        let reported = reported.iter().take(MAX_PROBLEMS);
        self.diagnostics.problems = reported.map(|problem| problems::place(db, view, problem)).collect();
    }

    /// Replies with the email as a recipient gets it.
    pub fn fill(&mut self, db: &dyn Db, request: u64, email: LiveEmail) {
        let Some(view) = &self.view else { return };
        let filled = filled_preview(db, &view.selection, email);
        // Before the findings are placed, which searches the sources.
        self.link.send(ServerMessage::Filled { reply: request, html: filled.html }.to_json());
        let findings = filled.findings.into_iter().take(MAX_PROBLEMS);
        self.diagnostics.token_findings =
            findings.map(|finding| problems::place_finding(db, view, finding)).collect();
    }

    /// Follows the settings into another scenario, unless they are broken.
    pub fn follow_settings(&mut self, db: &dyn Db) {
        let Some(view) = &mut self.view else { return };
        match self.choices.select(db) {
            Err(message) => {
                self.diagnostics.unknown_scenario = Some(Diagnostic::new(Code::UnknownScenario, message))
            }
            Ok(selection) => {
                self.diagnostics.unknown_scenario = None;
                if selection != view.selection
                    && !manifest_unit(db, Scenario::new(db, selection.clone())).broken
                {
                    view.selection = selection;
                }
            }
        }
    }

    /// Sends whatever differs, and nothing if nothing does and no reply is due.
    pub fn update(
        &mut self,
        db: &dyn Db,
        needed: &PageUnits,
        changed_assets: &[String],
        reply: Option<u64>,
    ) -> Vec<Delivery> {
        let missing = self.held.take_missing(needed);
        let diagnostics = self.diagnostics.take_changed(db, needed);
        let mut assets = Vec::new();
        for path in changed_assets {
            if self.fetched.contains(path) || self.held.units().any(|unit| unit.assets.contains(path)) {
                assets.push(asset_url(db, path));
            }
        }
        if !missing.is_empty() || !assets.is_empty() || diagnostics.is_some() || reply.is_some() {
            self.send(&ServerMessage::Update {
                units: units_of(&missing, self.role),
                assets,
                diagnostics,
                reply,
            });
        }
        missing
    }

    /// For the units of only a part of the page, whose diagnostics would be too few.
    pub fn update_part(&mut self, needed: &PageUnits) -> Vec<Delivery> {
        let missing = self.held.take_missing(needed);
        if !missing.is_empty() {
            let units = units_of(&missing, self.role);
            self.send(&ServerMessage::Update { units, assets: Vec::new(), diagnostics: None, reply: None });
        }
        missing
    }

    pub fn send(&mut self, message: &ServerMessage) {
        self.link.send(message.to_json());
    }
}

impl Link {
    pub fn send(&mut self, text: String) {
        if let Self::Connected(outbox) = self
            && !outbox.send(text)
        {
            *self = Self::Lost;
        }
    }
}

fn allowed_modules(db: &dyn Db, role: Role, ids: &[String]) -> Vec<String> {
    let modules = ids.iter().take(MAX_MODULES).map(|id| paths::join("", id));
    modules.filter(|module| role != Role::Audience || is_presentable(db, module)).collect()
}

/// The audience may ask for slides, blocks and themes. Any other module could be a file that no page imports.
fn is_presentable(db: &dyn Db, module: &str) -> bool {
    if !structure(db).ids_with_template(module).is_empty() {
        return true;
    }
    let blocks = blocks::library(db).iter().filter_map(|block| block.source);
    blocks.chain(themes::entry_modules(db)).any(|source| source.path(db) == module)
}

fn add_new(list: &mut Vec<String>, more: Vec<String>, limit: usize) {
    for item in more {
        if list.len() < limit && !list.contains(&item) {
            list.push(item);
        }
    }
}
