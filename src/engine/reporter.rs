//! What the terminal should say. Each diagnostic is said once, however many pages and checks find it.

use std::collections::BTreeSet;

use super::change::Change;
use super::protocol::PageDiagnostic;
use crate::check::Finding;
use crate::graph::{Db, Diagnostic};

const MAX_FINDINGS_AT_ONCE: usize = 10;

pub enum Report<'a> {
    Saved(&'a Change),
    /// With its code frame.
    Found(&'a Diagnostic, Option<&'a str>),
    Notice(&'a str),
}

/// It remembers diagnostics without their lines and columns: one that an edit has only moved is not news.
pub struct Reporter {
    report: Box<dyn Fn(Report) + Send>,
    on_pages: BTreeSet<Diagnostic>,
    /// From the last check that was completed.
    in_project: BTreeSet<Diagnostic>,
}

impl Reporter {
    pub fn new(report: impl Fn(Report) + Send + 'static) -> Self {
        Self { report: Box::new(report), on_pages: BTreeSet::new(), in_project: BTreeSet::new() }
    }

    pub fn saved(&self, change: &Change) {
        (self.report)(Report::Saved(change));
    }

    pub fn notice(&self, text: &str) {
        (self.report)(Report::Notice(text));
    }

    /// Takes all that the pages show now.
    pub fn page_diagnostics<'a>(&mut self, all: impl Iterator<Item = &'a PageDiagnostic>) {
        let mut current = BTreeSet::new();
        for PageDiagnostic { diagnostic, frame, .. } in all {
            let unplaced = diagnostic.unplaced();
            if self.is_news(&unplaced) && !current.contains(&unplaced) {
                (self.report)(Report::Found(diagnostic, frame.as_deref()));
            }
            current.insert(unplaced);
        }
        self.on_pages = current;
    }

    /// Takes all that a check of the whole project found.
    pub fn findings(&mut self, db: &dyn Db, findings: &[Finding]) {
        let diagnostics = findings.iter().map(|finding| &finding.diagnostic);
        let news: Vec<_> =
            diagnostics.clone().filter(|diagnostic| self.is_news(&diagnostic.unplaced())).collect();
        for diagnostic in news.iter().take(MAX_FINDINGS_AT_ONCE) {
            (self.report)(Report::Found(diagnostic, diagnostic.frame(db).as_deref()));
        }
        if news.len() > MAX_FINDINGS_AT_ONCE {
            let more = news.len() - MAX_FINDINGS_AT_ONCE;
            self.notice(&format!("{more} more. `wiz check` and the studio list them all."));
        }
        self.in_project = diagnostics.map(Diagnostic::unplaced).collect();
    }

    fn is_news(&self, unplaced: &Diagnostic) -> bool {
        !self.on_pages.contains(unplaced) && !self.in_project.contains(unplaced)
    }
}
