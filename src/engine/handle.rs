//! The engine's thread, and the handle through which everything else sends it closures.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use tokio::sync::oneshot;

use super::Engine;
use super::error::Error;
use super::reporter::{Report, Reporter};
use crate::check::Outcome;
use crate::graph::{Db, Gate, STACK_SIZE};
use crate::scenario::Choices;
use crate::watch::{self, Watcher};

#[derive(Clone)]
pub struct EngineHandle {
    commands: Arc<Commands>,
    gate: Gate,
}

enum Command {
    Run(Box<dyn FnOnce(&mut Engine) + Send>),
    Watched(watch::Event),
    Stop,
}

/// Stops the engine when the last handle goes; the watcher's own sender would keep it waiting.
struct Commands(Sender<Command>);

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
        let (sender, receiver) = mpsc::channel();
        let events = sender.clone();
        let forward = move |event| {
            let _ = events.send(Command::Watched(event));
        };
        let watcher = watch.map(|mode| Watcher::start(gate.clone(), mode, forward));
        let engine = Engine::new(gate.clone(), choices, watcher, Reporter::new(report));
        let thread = std::thread::Builder::new().name("engine".to_owned()).stack_size(STACK_SIZE);
        thread.spawn(move || run(engine, &receiver)).expect("the system can start a thread");
        Self { commands: Arc::new(Commands(sender)), gate }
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
        let (reply, answer) = oneshot::channel();
        self.tell(move |engine| {
            let _ = reply.send(work(engine));
        });
        answer.await.map_err(|_| Error::Panicked)
    }

    /// Waits until the check of the project as it is now is complete.
    pub async fn checked<T: Send + 'static>(
        &self,
        read: impl FnOnce(&dyn Db, &Outcome) -> T + Send + 'static,
    ) -> Result<T, Error> {
        let (reply, answer) = oneshot::channel();
        self.tell(move |engine| {
            engine.check.when_done(Box::new(move |db, outcome| {
                let _ = reply.send(read(db, outcome));
            }));
        });
        answer.await.map_err(|_| Error::Panicked)
    }

    /// From now on, a change to this file is sent to the pages that use it.
    pub fn note_served(&self, path: String, fingerprint: u64) {
        self.tell(move |engine| engine.saves.note_served(&engine.db, path, fingerprint));
    }
}

fn run(mut engine: Engine, commands: &Receiver<Command>) {
    loop {
        let first = match engine.wake_at() {
            Some(due) => commands.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => commands.recv().ok(),
        };
        // Events that are already waiting make one batch, and go before any other work.
        let (mut events, mut jobs) = (Vec::new(), Vec::new());
        for command in first.into_iter().chain(commands.try_iter()) {
            match command {
                Command::Watched(event) => events.push(event),
                Command::Run(job) => jobs.push(job),
                Command::Stop => return,
            }
        }
        let is_idle = events.is_empty() && jobs.is_empty();
        survive(|| engine.apply(events));
        for job in jobs {
            survive(|| job(&mut engine));
        }
        survive(|| engine.renew_overgrown_graph());
        if is_idle && engine.check_due().is_some_and(|due| due <= Instant::now()) {
            survive(|| engine.check_a_little());
        }
        engine.saves.retries.schedule(engine.db.files().take_failed());
    }
}

/// A panic costs only the work at hand. The panic hook has printed it.
fn survive(work: impl FnOnce()) {
    let _ = catch_unwind(AssertUnwindSafe(work));
}
