//! The watcher on a real folder, under imitations of systems that fail.

use std::fs;
use std::time::Duration;

use notify::event::ModifyKind;
use notify::{Config, EventHandler, EventKind, RecursiveMode, WatcherKind};
use tempfile::TempDir;

use super::*;

/// A system with no watches left.
struct Exhausted;

impl notify::Watcher for Exhausted {
    fn new<F: EventHandler>(_: F, _: Config) -> notify::Result<Self> {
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

/// Windows, where the first `FAILURES` watches die as soon as they are set. A later one reports a save.
struct Failing<const FAILURES: u64>(Box<dyn EventHandler>);

impl<const FAILURES: u64> notify::Watcher for Failing<FAILURES> {
    fn new<F: EventHandler>(handler: F, _: Config) -> notify::Result<Self> {
        Ok(Self(Box::new(handler)))
    }

    fn watch(&mut self, root: &Path, _: RecursiveMode) -> notify::Result<()> {
        // Each renewal makes a new watcher, so the count is kept on the disk.
        let counter = root.join("watches");
        let earlier = fs::metadata(&counter).map_or(0, |metadata| metadata.len());
        fs::File::create(counter).unwrap().set_len(earlier + 1).unwrap();
        let saved = notify::Event::new(EventKind::Modify(ModifyKind::Any)).add_path(root.join("a.vue"));
        self.0.handle_event(if earlier < FAILURES { Err(notify::Error::generic("gone")) } else { Ok(saved) });
        Ok(())
    }

    fn unwatch(&mut self, _: &Path) -> notify::Result<()> {
        Ok(())
    }

    fn kind() -> WatcherKind {
        WatcherKind::ReadDirectoryChangesWatcher
    }
}

fn watching<W: notify::Watcher + 'static>() -> (TempDir, Watcher, impl Iterator<Item = Event>) {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("slides")).unwrap();
    let (sender, events) = mpsc::channel();
    let gate = crate::project::open(folder.path()).unwrap();
    let watcher = Watcher::using::<W>(gate, Mode::Events, move |event| drop(sender.send(event)));
    (folder, watcher, std::iter::from_fn(move || events.recv_timeout(Duration::from_secs(60)).ok()))
}

fn is_polling_notice(event: Event) -> bool {
    matches!(event, Event::Notice(text) if text.contains("polling instead"))
}

#[test]
fn exhausted_watches_fall_back_to_polling_and_say_so() {
    let (folder, _watcher, mut events) = watching::<Exhausted>();
    assert!(events.next().is_some_and(is_polling_notice));
    assert!(events.any(|event| event == Event::Rescan("slides".to_owned())));
    fs::write(folder.path().join("slides/a.vue"), "saved").unwrap();
    assert!(events.any(|event| event == Event::Saved("slides/a.vue".to_owned())));
}

#[test]
fn a_watch_that_fails_is_renewed_and_the_project_read_again() {
    let (_folder, _watcher, mut events) = watching::<Failing<1>>();
    assert!(events.any(|event| event == Event::Changing("a.vue".to_owned())));
    assert_eq!(events.next(), Some(Event::Rescan(String::new())));
}

#[test]
fn a_watch_that_keeps_failing_gives_way_to_polling() {
    let (_folder, _watcher, mut events) = watching::<Failing<{ u64::MAX }>>();
    assert!(events.any(is_polling_notice));
}

#[test]
fn under_a_recursive_watch_a_package_is_heard_once_it_is_read() {
    let (_folder, watcher, mut events) = watching::<Failing<0>>();
    let package = watcher.relay.gate.nominal("node_modules/used");
    fs::create_dir_all(&package).unwrap();
    watcher.coverer()(&package);
    assert!(events.any(|event| event == Event::Rescan("node_modules/used".to_owned())));

    for file in [package.with_file_name("other").join("index.js"), package.join("index.js")] {
        let event = notify::Event::new(EventKind::Modify(ModifyKind::Any)).add_path(file);
        watcher.relay.pass_on(WatcherKind::ReadDirectoryChangesWatcher, Ok(event));
    }
    assert_eq!(events.next(), Some(Event::Changing("node_modules/used/index.js".to_owned())));
}
