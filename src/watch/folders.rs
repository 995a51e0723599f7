//! Which folders have a watch. Runs on a thread of its own, so that start-up never waits for the walk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use notify::{Config, EventKindMask, PollWatcher, RecursiveMode, Watcher, WatcherKind};

use super::{Event, Mode, Request, Translator, mounts};

const POLL_INTERVAL: Duration = Duration::from_millis(200);

pub(super) struct Folders {
    translator: Translator,
    watcher: Box<dyn Watcher>,
    kind: WatcherKind,
    watched: BTreeSet<PathBuf>,
    /// Folders that queries depend on, whether they exist or not.
    wanted: BTreeSet<PathBuf>,
    to_walk: Vec<PathBuf>,
    /// The project's own folder was deleted or renamed, and nothing above it is watched.
    is_root_gone: bool,
}

impl Folders {
    /// `W` is the system's watcher.
    pub(super) fn run<W: Watcher + 'static>(
        translator: Translator,
        mode: Mode,
        requests: &Receiver<Request>,
    ) {
        let mut folders = Self {
            translator,
            watcher: Box::new(notify::NullWatcher),
            kind: WatcherKind::NullWatcher,
            watched: BTreeSet::new(),
            wanted: BTreeSet::new(),
            to_walk: Vec::new(),
            is_root_gone: false,
        };
        match mode {
            Mode::Polling => folders.poll(),
            Mode::Events => {
                folders.listen::<W>().unwrap_or_else(|error| folders.fall_back(&error));
                let hint = mounts::polling_hint(folders.translator.gate.root());
                hint.into_iter().for_each(|hint| (folders.translator.listener)(Event::Notice(hint)));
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
                Err(RecvTimeoutError::Timeout) if folders.is_root_gone => folders.await_root(),
                Err(RecvTimeoutError::Timeout) => folders.walk_one(),
                Ok(Request::Stop) | Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn listen<W: Watcher + 'static>(&mut self) -> notify::Result<()> {
        let translator = self.translator.clone();
        let kinds = EventKindMask::CORE | EventKindMask::ACCESS_CLOSE;
        let config = Config::default().with_event_kinds(kinds).with_poll_interval(POLL_INTERVAL);
        self.watcher = Box::new(W::new(move |event| translator.translate(event, W::kind()), config)?);
        self.kind = W::kind();
        self.watched.clear();
        self.watch_root()
    }

    fn await_root(&mut self) {
        self.to_walk.clear();
        if self.translator.gate.root().is_dir() {
            self.watch_root().unwrap_or_else(|error| self.fall_back(&error));
        }
    }

    fn watch_root(&mut self) -> notify::Result<()> {
        let root = self.translator.gate.root().to_owned();
        if self.is_recursive() {
            self.watcher.watch(&root, RecursiveMode::Recursive)?;
            self.translator.emit(Event::Rescan, &root);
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
        (self.translator.listener)(Event::Notice(format!(
            "Cannot watch for changes ({error}), so polling instead.{remedy}"
        )));
        self.poll();
    }

    fn is_recursive(&self) -> bool {
        matches!(self.kind, WatcherKind::Fsevent | WatcherKind::ReadDirectoryChangesWatcher)
    }

    /// Watches a folder and those on the way to it, whose events tell when it comes or goes.
    fn cover(&mut self, folder: &Path) {
        let root = self.translator.gate.root().to_owned();
        let on_the_way = folder.ancestors().take_while(|it| *it == root || !root.starts_with(it));
        for folder in on_the_way.collect::<Vec<_>>().into_iter().rev() {
            // A linked folder is watched under its real name, which queries ask for too.
            let is_real = || dunce::canonicalize(folder).is_ok_and(|real| real == folder);
            if !self.watched.contains(folder) && is_real() {
                self.watch(folder);
            }
        }
    }

    fn watch(&mut self, folder: &Path) {
        let is_covered = self.is_recursive() && folder.starts_with(self.translator.gate.root());
        if is_covered || self.watched.contains(folder) {
            return;
        }
        match self.watcher.watch(folder, RecursiveMode::NonRecursive) {
            Ok(()) => {
                self.watched.insert(folder.to_owned());
                self.translator.emit(Event::Rescan, folder);
            }
            Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => self.fall_back(&error),
            // Gone again, or unreadable.
            Err(_) => {}
        }
    }

    fn reset(&mut self, path: &Path) {
        if path == self.translator.gate.root() {
            self.is_root_gone = !path.is_dir();
        }
        let below = |set: &BTreeSet<PathBuf>| -> Vec<PathBuf> {
            set.range(path.to_owned()..).take_while(|it| it.starts_with(path)).cloned().collect()
        };
        for folder in below(&self.watched) {
            let _ = self.watcher.unwatch(&folder);
            self.watched.remove(&folder);
        }
        for folder in below(&self.wanted) {
            self.cover(&folder);
        }
        if !self.is_recursive() && self.is_source_folder(path) {
            self.to_walk.push(path.to_owned());
        }
    }

    fn is_source_folder(&self, path: &Path) -> bool {
        let is_skipped = |name: &str| name == "node_modules" || (name.starts_with('.') && name != ".ewizard");
        path.strip_prefix(self.translator.gate.root()).is_ok_and(|inside| {
            !inside.starts_with("build") && !inside.iter().any(|name| name.to_str().is_none_or(is_skipped))
        }) && path.symlink_metadata().is_ok_and(|it| it.is_dir())
    }

    fn walk_one(&mut self) {
        let Some(folder) = self.to_walk.pop() else { return };
        self.watch(&folder);
        let entries = std::fs::read_dir(&folder).into_iter().flatten().flatten();
        let folders =
            entries.filter(|entry| entry.file_type().is_ok_and(|it| it.is_dir())).map(|entry| entry.path());
        let folders: Vec<_> = folders.filter(|it| self.is_source_folder(it)).collect();
        self.to_walk.extend(folders);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    /// A system with no watches left.
    struct Exhausted;

    impl Watcher for Exhausted {
        fn new<F: notify::EventHandler>(_: F, _: Config) -> notify::Result<Self> {
            Ok(Self)
        }

        fn watch(&mut self, _: &Path, _: RecursiveMode) -> notify::Result<()> {
            Err(notify::Error::new(notify::ErrorKind::MaxFilesWatch))
        }

        fn unwatch(&mut self, _: &Path) -> notify::Result<()> {
            Ok(())
        }

        fn kind() -> WatcherKind {
            WatcherKind::Inotify
        }
    }

    #[test]
    fn exhausted_watches_fall_back_to_polling_and_say_so() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("slides")).unwrap();
        let (sender, events) = mpsc::channel();
        let gate = crate::project::open(folder.path()).unwrap();
        let _watcher =
            crate::watch::Watcher::using::<Exhausted>(gate, Mode::Events, move |it| drop(sender.send(it)));
        let mut events = std::iter::from_fn(|| events.recv_timeout(Duration::from_secs(60)).ok());

        assert!(matches!(events.next(), Some(Event::Notice(text)) if text.contains("polling instead")));
        assert!(events.any(|it| it == Event::Rescan("slides".to_owned())));
        std::fs::write(folder.path().join("slides/a.vue"), "saved").unwrap();
        assert!(events.any(|it| it == Event::Saved("slides/a.vue".to_owned())));
    }
}
