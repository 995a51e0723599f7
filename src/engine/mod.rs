//! The thread that owns the graph and knows what each page holds. Everything else sends it closures.

mod error;
mod findings;
mod outbox;
mod page;
mod pages;
mod problems;
pub mod protocol;
pub mod query;
mod room;
mod saves;
mod snapshot;
mod survey;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

pub use self::error::Error;
use self::findings::Checker;
pub use self::outbox::{Inbox, outbox};
use self::page::Page;
pub use self::room::stage;
pub use self::saves::Change;
pub use self::snapshot::Snapshot;
use crate::graph::{Database, Db, Diagnostic, Gate, STACK_SIZE};
use crate::scenario::{Choices, Selection};
use crate::watch::{self, Watcher};

/// Salsa keeps every result, so after this many scenarios that no page shows, the graph starts afresh.
const MAX_IDLE_SCENARIOS: usize = 64;

/// Likewise after this many paths beyond twice the project's own: typing an import looks up every prefix of it.
const MAX_STRAY_PATHS: usize = 20_000;

/// What the terminal should say.
pub enum Report<'a> {
    Saved(&'a Change),
    Found(&'a Diagnostic, Option<&'a str>),
    Notice(&'a str),
}

enum Command {
    Run(Box<dyn FnOnce(&mut Engine) + Send>),
    Watched(watch::Event),
    Stop,
}

pub struct Engine {
    pub db: Database,
    /// From the flags.
    pub choices: Choices,
    report: Box<dyn Fn(Report) + Send>,
    watcher: Option<Watcher>,
    pages: BTreeMap<u64, Page>,
    last_page: u64,
    presented: Option<String>,
    history: VecDeque<Change>,
    /// Paths that looked half-written, with when to read them regardless.
    unsettled: BTreeMap<String, Instant>,
    /// Of files that no query reads, to tell an identical save from a real one.
    fingerprints: BTreeMap<String, u64>,
    reported: BTreeSet<Diagnostic>,
    selections: HashSet<Selection>,
    /// How many paths the graph knew after its first whole check.
    own_paths: Option<usize>,
    checker: Checker,
}

#[derive(Clone)]
pub struct EngineHandle {
    commands: std::sync::Arc<Commands>,
    gate: Gate,
}

/// Stops the engine when the last handle goes; the watcher's own sender would keep it waiting.
struct Commands(mpsc::Sender<Command>);

impl Drop for Commands {
    fn drop(&mut self) {
        let _ = self.0.send(Command::Stop);
    }
}

impl EngineHandle {
    /// Without `watch`, the project is read once.
    pub fn start(
        gate: Gate,
        choices: Choices,
        watch: Option<watch::Mode>,
        report: impl Fn(Report) + Send + 'static,
    ) -> Self {
        let (commands, inbox) = mpsc::channel();
        let events = commands.clone();
        let watcher = watch.map(|mode| {
            Watcher::start(gate.clone(), mode, move |it| drop(events.send(Command::Watched(it))))
        });
        let engine = Engine {
            db: open_database(gate.clone(), watcher.as_ref()),
            choices,
            report: Box::new(report),
            watcher,
            pages: BTreeMap::new(),
            last_page: 0,
            presented: None,
            history: VecDeque::new(),
            unsettled: BTreeMap::new(),
            fingerprints: BTreeMap::new(),
            reported: BTreeSet::new(),
            selections: HashSet::new(),
            own_paths: None,
            checker: Checker::default(),
        };
        let thread = std::thread::Builder::new().name("engine".to_owned()).stack_size(STACK_SIZE);
        thread.spawn(move || engine.run(&inbox)).expect("the system can start a thread");
        Self { commands: Commands(commands).into(), gate }
    }

    pub fn gate(&self) -> &Gate {
        &self.gate
    }

    pub fn tell(&self, work: impl FnOnce(&mut Engine) + Send + 'static) {
        let _ = self.commands.0.send(Command::Run(Box::new(work)));
    }

    /// Fails only if the work panicked.
    pub async fn ask<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Engine) -> T + Send + 'static,
    ) -> Result<T, Error> {
        let (reply, answer) = tokio::sync::oneshot::channel();
        self.tell(move |engine| drop(reply.send(work(engine))));
        answer.await.map_err(|_| Error::Panicked)
    }

    pub fn note_served(&self, path: String, fingerprint: u64) {
        self.tell(move |engine| {
            // Asking about it puts a watch on its folder.
            crate::graph::file(&engine.db, &path);
            engine.fingerprints.entry(path).or_insert(fingerprint);
        });
    }
}

fn open_database(gate: Gate, watcher: Option<&Watcher>) -> Database {
    match watcher {
        Some(watcher) => Database::new(gate).on_folder(watcher.coverer()),
        None => Database::new(gate),
    }
}

impl Engine {
    fn run(mut self, inbox: &mpsc::Receiver<Command>) {
        loop {
            let first = match self.wake_at() {
                Some(due) => inbox.recv_timeout(due.saturating_duration_since(Instant::now())),
                None => inbox.recv().map_err(RecvTimeoutError::from),
            };
            // Events that are already waiting make one batch, and go before any other work.
            let (mut events, mut work) = (Vec::new(), Vec::new());
            for command in first.into_iter().chain(inbox.try_iter()) {
                match command {
                    Command::Watched(event) => events.push(event),
                    Command::Run(job) => work.push(job),
                    Command::Stop => return,
                }
            }
            let is_idle = events.is_empty() && work.is_empty();
            self.guarded(|engine| engine.apply(events));
            work.into_iter().for_each(|job| self.guarded(job));
            self.guarded(Self::forget_unused);
            if is_idle && self.check_due().is_some_and(|due| due <= Instant::now()) {
                self.guarded(Self::check_a_little);
            }
        }
    }

    /// With `None`, the thread sleeps until a command or an event comes.
    fn wake_at(&self) -> Option<Instant> {
        self.unsettled.values().copied().chain(self.check_due()).min()
    }

    /// A panic costs the work at hand. The panic hook has printed it.
    fn guarded(&mut self, work: impl FnOnce(&mut Self)) {
        let _ = catch_unwind(AssertUnwindSafe(|| work(self)));
    }

    /// The scenario that a request's query asks for, over the flags.
    pub fn select(&mut self, query: &str) -> Result<Selection, Error> {
        let selection = self.choices.with_query(query).select(&self.db).map_err(Error::UnknownScenario)?;
        self.selections.insert(selection.clone());
        Ok(selection)
    }

    fn forget_unused(&mut self) {
        let has_strays =
            self.own_paths.is_some_and(|own| self.db.files().count() > 2 * own + MAX_STRAY_PATHS);
        if !has_strays && self.selections.len() <= MAX_IDLE_SCENARIOS + self.pages.len() {
            return;
        }
        self.selections.clear();
        self.own_paths = None;
        self.checker.restart();
        self.db = open_database(self.db.files().gate().clone(), self.watcher.as_ref());
        self.update_pages(&[]);
    }

    pub fn history(&self) -> &VecDeque<Change> {
        &self.history
    }
}
