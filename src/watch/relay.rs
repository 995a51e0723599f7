//! What the system's watcher and the thread that sets its watches share: the way to the listener, and to each other.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, mpsc};

use notify::WatcherKind;

use super::translate::{Action, Surroundings, translate};
use crate::graph::{Gate, lock, paths};

#[derive(Debug, PartialEq, Eq)]
pub enum Event {
    /// The file or folder is in its final state, as far as the system can tell.
    Saved(String),
    /// A writer has the file open; `Saved` should follow.
    Writing(String),
    /// The file was written to, and the system will not say when its writer is done.
    Changing(String),
    /// Changes at or below this folder may have been missed.
    Rescan(String),
    Notice(String),
}

pub enum Request {
    Cover(PathBuf),
    Reset(PathBuf),
    Renew,
    Stop,
}

#[derive(Clone)]
pub struct Relay {
    pub gate: Gate,
    pub listener: Arc<dyn Fn(Event) + Send + Sync>,
    pub requests: mpsc::Sender<Request>,
    /// Folders that have a watch of their own or, under a recursive one, whose events are let through.
    pub watched: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl Relay {
    pub fn pass_on(&self, back_end: WatcherKind, event: notify::Result<notify::Event>) {
        for action in translate(back_end, event, self) {
            match action {
                Action::Saved(path) => self.emit(Event::Saved, &path),
                Action::Writing(path) => self.emit(Event::Writing, &path),
                Action::Changing(path) => self.emit(Event::Changing, &path),
                Action::Rescan(path) => self.emit(Event::Rescan, &path),
                Action::Reset(path) => self.request(Request::Reset(path)),
                Action::Renew => self.request(Request::Renew),
            }
        }
    }

    pub fn emit(&self, event: fn(String) -> Event, path: &Path) {
        if let Some(path) = paths::relative(self.root(), path) {
            (self.listener)(event(path));
        }
    }

    pub fn request(&self, request: Request) {
        // Fails only once the watcher has stopped.
        let _ = self.requests.send(request);
    }
}

impl Surroundings for Relay {
    fn root(&self) -> &Path {
        self.gate.root()
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn is_watched(&self, folder: &Path) -> bool {
        lock(&self.watched).contains(folder)
    }
}
