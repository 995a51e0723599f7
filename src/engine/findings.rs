//! The whole-project check, done a step at a time while the engine has nothing else to do.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::protocol::Shown;
use super::{Engine, EngineHandle, Error, Report};
use crate::check::{Outcome, Pass};
use crate::graph::{Db, Diagnostic};
use crate::scenario::Choices;

/// Long enough for a browser to load a page, which on a small machine needs every core.
const PAUSE_FOR_A_PAGE: Duration = Duration::from_millis(500);
/// Long enough for a page to show a save, and for the rest of a "save all" to arrive.
const PAUSE_AFTER_A_SAVE: Duration = Duration::from_millis(150);
const PAUSE_FOR_A_THREAD: Duration = Duration::from_millis(5);

/// Every save compares each page's list, so that list has a bound. The studio shows them all.
const MAX_IN_PILL: usize = 200;
const MAX_PRINTED_AT_ONCE: usize = 10;

type Waiter = Box<dyn FnOnce(&dyn Db, &Outcome) + Send>;

#[derive(Default)]
pub struct Checker {
    progress: Progress,
    /// When to take the next step; `None` while there is none to take, or nobody wants a check.
    due: Option<Instant>,
    /// A command that only captures pages has no use for findings.
    is_wanted: bool,
    waiters: Vec<Waiter>,
    /// Of the last pass that was completed.
    pub in_pill: Vec<Arc<Shown>>,
    /// Its findings, without lines and columns.
    pub printed: BTreeSet<Diagnostic>,
}

#[derive(Default)]
enum Progress {
    #[default]
    Stale,
    Checking(Box<Pass>),
    Framing(Outcome, Vec<Arc<Shown>>),
    Done(Outcome),
}

impl Checker {
    pub fn start(&mut self) {
        self.is_wanted = true;
        self.due = Some(Instant::now() + PAUSE_FOR_A_PAGE);
    }

    /// The project or the database has changed.
    pub fn restart(&mut self) {
        self.progress = Progress::Stale;
        self.due = self.is_wanted.then(|| Instant::now() + PAUSE_AFTER_A_SAVE);
    }

    pub fn make_way_for_a_page(&mut self) {
        if self.waiters.is_empty() {
            self.due = self.due.map(|_| Instant::now() + PAUSE_FOR_A_PAGE);
        }
    }
}

impl EngineHandle {
    /// Waits until the check of the project as it is now is complete.
    pub async fn checked<T: Send + 'static>(
        &self,
        read: impl FnOnce(&dyn Db, &Outcome) -> T + Send + 'static,
    ) -> Result<T, Error> {
        let (reply, answer) = tokio::sync::oneshot::channel();
        self.tell(move |engine| {
            engine.checker.waiters.push(Box::new(move |db, outcome| drop(reply.send(read(db, outcome)))));
            engine.checker.is_wanted = true;
            engine.checker.due = Some(Instant::now());
        });
        answer.await.map_err(|_| Error::Panicked)
    }
}

impl Engine {
    /// `None` also while a file of the project is half-written; its settling wakes the engine.
    pub(super) fn check_due(&self) -> Option<Instant> {
        let is_settled = || self.unsettled.keys().all(|path| self.db.files().known(path).is_none());
        self.checker.due.filter(|_| is_settled())
    }

    pub(super) fn check_a_little(&mut self) {
        if matches!(&self.checker.progress, Progress::Checking(pass) if pass.is_waiting()) {
            self.checker.due = Some(Instant::now() + PAUSE_FOR_A_THREAD);
            return;
        }
        // Taken, so that a step which panics is not tried again and again.
        let (Some(due), waiters) = (self.checker.due.take(), std::mem::take(&mut self.checker.waiters))
        else {
            return;
        };
        self.checker.progress = match std::mem::take(&mut self.checker.progress) {
            // A page can switch to any scenario, so the server's flags do not narrow the check.
            Progress::Stale => Pass::new(&self.db, &Choices::default())
                .map(|pass| Progress::Checking(Box::new(pass)))
                .expect("only a flag can be refused"),
            Progress::Checking(mut pass) => match pass.step(&self.db) {
                true => Progress::Checking(pass),
                false => Progress::Framing(pass.finish(), Vec::new()),
            },
            Progress::Framing(outcome, mut framed) => {
                let next = outcome.findings.get(framed.len()).filter(|_| framed.len() < MAX_IN_PILL);
                if let Some(finding) = next {
                    framed.push(self.framed(&finding.diagnostic));
                    Progress::Framing(outcome, framed)
                } else {
                    self.publish(&outcome, framed);
                    Progress::Done(outcome)
                }
            }
            Progress::Done(outcome) => {
                waiters.into_iter().for_each(|waiter| waiter(&self.db, &outcome));
                self.checker.progress = Progress::Done(outcome);
                return;
            }
        };
        (self.checker.due, self.checker.waiters) = (Some(due), waiters);
    }

    /// A finding that has not moved keeps its frame, so that an edit near it sends nothing to other pages.
    fn framed(&self, diagnostic: &Diagnostic) -> Arc<Shown> {
        let before = self.checker.in_pill.iter().find(|it| it.diagnostic == *diagnostic);
        before.cloned().unwrap_or_else(|| {
            Arc::new(Shown {
                diagnostic: diagnostic.clone(),
                frame: diagnostic.frame(&self.db),
                blocking: false,
            })
        })
    }

    fn publish(&mut self, outcome: &Outcome, framed: Vec<Arc<Shown>>) {
        self.own_paths.get_or_insert(self.db.files().count());
        let is_news = |it: &Diagnostic| !self.checker.printed.contains(it) && !self.reported.contains(it);
        let news: Vec<_> = outcome.findings.iter().filter(|it| is_news(&it.diagnostic.unplaced())).collect();
        for finding in news.iter().take(MAX_PRINTED_AT_ONCE) {
            (self.report)(Report::Found(&finding.diagnostic, finding.diagnostic.frame(&self.db).as_deref()));
        }
        if news.len() > MAX_PRINTED_AT_ONCE {
            let more = news.len() - MAX_PRINTED_AT_ONCE;
            (self.report)(Report::Notice(&format!("{more} more. `wiz check` and the studio list them all.")));
        }
        self.checker.printed = outcome.findings.iter().map(|it| it.diagnostic.unplaced()).collect();

        if !framed.is_empty() || !self.checker.in_pill.is_empty() {
            self.pages.values_mut().for_each(|page| page.findings.clone_from(&framed));
            self.checker.in_pill = framed;
            self.update_pages(&[]);
        }
    }
}
