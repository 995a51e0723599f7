//! The whole-project check, done a step at a time while the engine has nothing else to do.

use std::mem;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::protocol::PageDiagnostic;
use crate::check::{Outcome, Pass};
use crate::graph::{Db, Diagnostic};
use crate::render::RenderCache;
use crate::scenario::{Choices, Selection};

/// Long enough for a browser to load a page, which on a small machine needs every core.
const PAUSE_FOR_A_PAGE: Duration = Duration::from_millis(500);
/// Long enough for a page to show a save, and for the rest of a "save all" to arrive.
const PAUSE_AFTER_A_SAVE: Duration = Duration::from_millis(150);
/// Rendering an email in dozens of scenarios takes seconds, so it waits until the author has stopped saving.
const PAUSE_BEFORE_A_FULL_PASS: Duration = Duration::from_secs(20);
const PAUSE_FOR_A_THREAD: Duration = Duration::from_millis(5);

/// Every save compares each page's list, so that list has a bound. The studio shows them all.
const MAX_PAGE_FINDINGS: usize = 200;

type Waiter = Box<dyn FnOnce(&dyn Db, &Outcome) + Send>;

#[derive(Default)]
pub struct BackgroundCheck {
    progress: Progress,
    /// When to take the next step; `None` while there is none to take, or nobody wants a check.
    due: Option<Instant>,
    /// A command that only captures pages has no use for findings.
    is_wanted: bool,
    waiters: Vec<Waiter>,
    renders: Arc<Mutex<RenderCache>>,
    /// Of the last pass that was completed.
    page_findings: Vec<Arc<PageDiagnostic>>,
    witnesses: Vec<Selection>,
    follows_a_save: bool,
}

#[derive(Default)]
enum Progress {
    #[default]
    Stale,
    Checking(Box<Pass>),
    /// Drawing the code frames for the pages, one a step.
    Framing(Outcome, Vec<Arc<PageDiagnostic>>),
    Done(Outcome),
}

impl BackgroundCheck {
    pub fn start(&mut self) {
        self.is_wanted = true;
        self.due = Some(Instant::now() + PAUSE_FOR_A_PAGE);
    }

    /// The project or the database has changed.
    pub fn restart(&mut self) {
        self.progress = Progress::Stale;
        self.follows_a_save = true;
        if self.is_wanted {
            self.due = Some(Instant::now() + PAUSE_AFTER_A_SAVE);
        }
    }

    pub fn make_way_for_a_page(&mut self) {
        if self.waiters.is_empty() && self.due.is_some() {
            self.due = Some(Instant::now() + PAUSE_FOR_A_PAGE);
        }
    }

    pub fn when_done(&mut self, waiter: Waiter) {
        self.waiters.push(waiter);
        self.is_wanted = true;
        self.due = Some(Instant::now());
    }

    pub fn due(&self) -> Option<Instant> {
        self.due
    }

    pub fn page_findings(&self) -> &[Arc<PageDiagnostic>] {
        &self.page_findings
    }

    /// Gives the outcome if this step has completed the check. Those who wait hear of it in the next.
    pub fn step(&mut self, db: &dyn Db) -> Option<&Outcome> {
        if let Progress::Checking(pass) = &self.progress
            && pass.is_waiting()
        {
            self.due = Some(Instant::now() + PAUSE_FOR_A_THREAD);
            return None;
        }
        if matches!(&self.progress, Progress::Done(outcome) if outcome.is_partial) {
            self.progress = Progress::Stale;
        }
        // Taken, so that a step which panics is not tried again and again.
        let due = self.due.take();
        let waiters = mem::take(&mut self.waiters);
        if let Progress::Done(outcome) = &self.progress {
            for waiter in waiters {
                waiter(db, outcome);
            }
            return None;
        }
        self.advance(db, waiters.is_empty());
        self.due = due;
        self.waiters = waiters;
        let Progress::Done(outcome) = &self.progress else { return None };
        if outcome.is_partial && self.waiters.is_empty() {
            self.due = Some(Instant::now() + PAUSE_BEFORE_A_FULL_PASS);
        }
        Some(outcome)
    }

    fn advance(&mut self, db: &dyn Db, may_be_short: bool) {
        self.progress = match mem::take(&mut self.progress) {
            Progress::Stale => {
                // A page can switch to any scenario, so the server's flags do not narrow the check.
                let mut pass = Pass::new(db, &Choices::default()).expect("only a flag can be refused");
                if mem::take(&mut self.follows_a_save) && may_be_short {
                    pass.shorten(self.witnesses.clone());
                }
                pass.renders = self.renders.clone();
                Progress::Checking(Box::new(pass))
            }
            Progress::Checking(mut pass) => {
                if pass.step(db) {
                    Progress::Checking(pass)
                } else {
                    Progress::Framing(pass.finish(), Vec::new())
                }
            }
            Progress::Framing(outcome, mut framed) => {
                if framed.len() < outcome.findings.len().min(MAX_PAGE_FINDINGS) {
                    framed.push(self.with_frame(db, &outcome.findings[framed.len()].diagnostic));
                    Progress::Framing(outcome, framed)
                } else {
                    self.page_findings = framed;
                    self.witnesses.clone_from(&outcome.witnesses);
                    Progress::Done(outcome)
                }
            }
            done @ Progress::Done(_) => done,
        };
    }

    /// A finding that has not moved keeps its frame, so that an edit near it sends nothing to other pages.
    fn with_frame(&self, db: &dyn Db, diagnostic: &Diagnostic) -> Arc<PageDiagnostic> {
        match self.page_findings.iter().find(|earlier| earlier.diagnostic == *diagnostic) {
            Some(earlier) => earlier.clone(),
            None => Arc::new(PageDiagnostic::new(db, diagnostic.clone(), false)),
        }
    }
}
