//! notify's events as changed project paths.
//!
//! Folders are watched, never files, so that a save by rename does not end the watch. Where the system has
//! recursive watches, one covers the project; with inotify and with polling, each folder has its own. Either way,
//! packages, build output and dot-folders count only once a query has looked into them.

mod folders;
mod mounts;
mod relay;
#[cfg(test)]
mod tests;
mod translate;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, mpsc};

pub use self::folders::Mode;
pub use self::relay::Event;
use self::relay::{Relay, Request};
use self::translate::Surroundings;
use crate::graph::{Gate, lock, paths};

/// Watches until dropped.
pub struct Watcher {
    relay: Relay,
}

impl Watcher {
    pub fn start(gate: Gate, mode: Mode, listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self::using::<notify::RecommendedWatcher>(gate, mode, listener)
    }

    fn using<W: notify::Watcher + 'static>(
        gate: Gate,
        mode: Mode,
        listener: impl Fn(Event) + Send + Sync + 'static,
    ) -> Self {
        let (requests, inbox) = mpsc::channel();
        let relay = Relay { gate, listener: Arc::new(listener), requests, watched: Arc::default() };
        let watcher = Self { relay: relay.clone() };
        std::thread::spawn(move || folders::Folders::run::<W>(relay, mode, &inbox));
        watcher
    }

    /// A function that makes sure that a folder is watched, now or once it exists.
    pub fn coverer(&self) -> impl Fn(&Path) + Send + Sync + 'static {
        let relay = self.relay.clone();
        // Each save asks again for its folder, and waking the thread for that would delay the save.
        let last = Mutex::new(PathBuf::new());
        move |folder| {
            let mut last = lock(&last);
            if *last != folder {
                folder.clone_into(&mut last);
                relay.request(Request::Cover(folder.to_owned()));
            }
        }
    }

    /// Events for the `node_modules` folders that have appeared above the project. Nothing reports those: a watch
    /// on the home folder or the disk's root would hear of all that the machine does.
    pub fn look_above(&self) -> Vec<Event> {
        let root = self.relay.root();
        let mut events = Vec::new();
        for packages in root.ancestors().skip(1).map(|folder| folder.join("node_modules")) {
            if !self.relay.is_watched(&packages) && packages.is_dir() {
                events.extend(paths::relative(root, &packages).map(Event::Rescan));
                self.relay.request(Request::Reset(packages));
            }
        }
        events
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.relay.request(Request::Stop);
    }
}
