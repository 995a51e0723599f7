//! Which folders have a watch. Runs on a thread of its own, so that start-up never waits for the walk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use notify::{Config, EventKindMask, PollWatcher, RecursiveMode, Watcher, WatcherKind};

use super::mounts;
use super::relay::{Event, Relay, Request};
use super::translate::{Surroundings, is_recursive, is_source};
use crate::graph::{lock, paths};

const POLL_INTERVAL: Duration = Duration::from_millis(200);

/// A watcher that fails more often than this, within the time below, is given up for polling.
const MAX_FAILURES: usize = 5;
const FAILURES_COUNT_FOR: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Events,
    Polling,
}

pub(super) struct Folders {
    relay: Relay,
    watcher: Box<dyn Watcher>,
    kind: WatcherKind,
    /// Folders that queries depend on, whether they exist or not.
    wanted: BTreeSet<PathBuf>,
    to_walk: Vec<PathBuf>,
    /// The project's own folder was deleted or renamed, and nothing above it is watched.
    is_root_gone: bool,
    failures: Vec<Instant>,
}

impl Folders {
    /// `W` is the system's watcher.
    pub(super) fn run<W: Watcher + 'static>(relay: Relay, mode: Mode, requests: &Receiver<Request>) {
        let mut folders = Self {
            relay,
            watcher: Box::new(notify::NullWatcher),
            kind: WatcherKind::NullWatcher,
            wanted: BTreeSet::new(),
            to_walk: Vec::new(),
            is_root_gone: false,
            failures: Vec::new(),
        };
        match mode {
            Mode::Polling => folders.poll(),
            Mode::Events => {
                folders.listen::<W>().unwrap_or_else(|error| folders.fall_back(&error));
                if let Some(hint) = mounts::polling_hint(folders.relay.root()) {
                    (folders.relay.listener)(Event::Notice(hint));
                }
            }
        }
        loop {
            let request = if !folders.to_walk.is_empty() {
                requests.recv_timeout(Duration::ZERO)
            } else if folders.is_root_gone {
                requests.recv_timeout(POLL_INTERVAL)
            } else {
                requests.recv().map_err(Into::into)
            };
            match request {
                Ok(Request::Cover(folder)) if folders.wanted.insert(folder.clone()) => folders.cover(&folder),
                Ok(Request::Cover(_)) => {}
                Ok(Request::Reset(path)) => folders.reset(&path),
                Ok(Request::Renew) => folders.renew::<W>(),
                Err(RecvTimeoutError::Timeout) if folders.is_root_gone => folders.await_root(),
                Err(RecvTimeoutError::Timeout) => folders.walk_one(),
                Ok(Request::Stop) | Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn listen<W: Watcher + 'static>(&mut self) -> notify::Result<()> {
        let relay = self.relay.clone();
        let kinds = EventKindMask::CORE | EventKindMask::ACCESS_CLOSE;
        let config = Config::default().with_event_kinds(kinds).with_poll_interval(POLL_INTERVAL);
        self.watcher = Box::new(W::new(move |event| relay.pass_on(W::kind(), event), config)?);
        self.kind = W::kind();
        lock(&self.relay.watched).clear();
        self.watch_root()?;
        // Those above the project have lost their watches too.
        for folder in self.wanted.clone() {
            self.cover(&folder);
        }
        Ok(())
    }

    fn renew<W: Watcher + 'static>(&mut self) {
        if self.kind != W::kind() {
            return;
        }
        self.failures.retain(|failure| failure.elapsed() < FAILURES_COUNT_FOR);
        self.failures.push(Instant::now());
        if self.failures.len() > MAX_FAILURES {
            self.fall_back(&notify::Error::generic("the system's watcher keeps failing"));
        } else if let Err(error) = self.listen::<W>() {
            self.fall_back(&error);
        }
    }

    fn await_root(&mut self) {
        self.to_walk.clear();
        if self.relay.root().is_dir() {
            self.watch_root().unwrap_or_else(|error| self.fall_back(&error));
        }
    }

    fn watch_root(&mut self) -> notify::Result<()> {
        let root = self.relay.root().to_owned();
        if is_recursive(self.kind) {
            match self.watcher.watch(&root, RecursiveMode::Recursive) {
                Err(error) if root.is_dir() => return Err(error),
                Err(_) => {
                    self.is_root_gone = true;
                    self.relay.emit(Event::Rescan, &root);
                    return Ok(());
                }
                Ok(()) => {}
            }
            self.relay.emit(Event::Rescan, &root);
        }
        self.reset(&root);
        Ok(())
    }

    fn poll(&mut self) {
        self.listen::<PollWatcher>().expect("polling needs nothing from the system");
    }

    fn fall_back(&mut self, error: &notify::Error) {
        let remedy = match self.kind {
            WatcherKind::Inotify | WatcherKind::NullWatcher if cfg!(target_os = "linux") => {
                " To get instant updates back, raise fs.inotify.max_user_watches and max_user_instances with sysctl."
            }
            _ => "",
        };
        (self.relay.listener)(Event::Notice(format!(
            "Cannot watch for changes ({error}), so polling instead.{remedy}"
        )));
        self.poll();
    }

    /// Whether the recursive watch on the project reports on this folder.
    fn is_under_root_watch(&self, folder: &Path) -> bool {
        is_recursive(self.kind) && folder.starts_with(self.relay.root())
    }

    /// Watches a folder and those on the way to it, whose events tell when it comes or goes.
    fn cover(&mut self, folder: &Path) {
        let root = self.relay.root().to_owned();
        let on_the_way = folder.ancestors().take_while(|above| *above == root || !root.starts_with(above));
        for folder in on_the_way.collect::<Vec<_>>().into_iter().rev() {
            // A linked folder is watched under its real name, which queries ask for too.
            let is_real = || paths::real(folder).is_ok_and(|real| real == folder);
            let is_heard = self.is_under_root_watch(folder) && is_source(&root, folder);
            if !is_heard && !self.relay.is_watched(folder) && is_real() {
                self.watch(folder);
            }
        }
    }

    fn watch(&mut self, folder: &Path) {
        if self.relay.is_watched(folder) {
            return;
        }
        let outcome = if self.is_under_root_watch(folder) {
            Ok(())
        } else {
            self.watcher.watch(folder, RecursiveMode::NonRecursive)
        };
        match outcome {
            Ok(()) => {
                lock(&self.relay.watched).insert(folder.to_owned());
                self.relay.emit(Event::Rescan, folder);
            }
            Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => self.fall_back(&error),
            // Gone again, or unreadable.
            Err(_) => {}
        }
    }

    fn reset(&mut self, path: &Path) {
        if path == self.relay.root() {
            self.is_root_gone = !path.is_dir();
        }
        let below = |set: &BTreeSet<PathBuf>| -> Vec<PathBuf> {
            set.range(path.to_owned()..).take_while(|known| known.starts_with(path)).cloned().collect()
        };
        let ended = below(&lock(&self.relay.watched));
        for folder in ended {
            if !self.is_under_root_watch(&folder) {
                let _ = self.watcher.unwatch(&folder);
            }
            lock(&self.relay.watched).remove(&folder);
        }
        for folder in below(&self.wanted) {
            self.cover(&folder);
        }
        if !is_recursive(self.kind) && self.is_source_folder(path) {
            self.to_walk.push(path.to_owned());
        }
    }

    fn is_source_folder(&self, path: &Path) -> bool {
        is_source(self.relay.root(), path) && path.symlink_metadata().is_ok_and(|metadata| metadata.is_dir())
    }

    fn walk_one(&mut self) {
        let Some(folder) = self.to_walk.pop() else { return };
        self.watch(&folder);
        let entries = std::fs::read_dir(&folder).into_iter().flatten().flatten();
        let folders = entries
            .filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()))
            .map(|entry| entry.path());
        let folders: Vec<_> = folders.filter(|path| self.is_source_folder(path)).collect();
        self.to_walk.extend(folders);
    }
}
