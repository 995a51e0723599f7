//! What one of notify's events means. A pure function, so that every system's sequences can be tested on any.

use std::path::{Path, PathBuf};

use notify::event::{AccessKind, CreateKind, ModifyKind};
use notify::{EventKind, WatcherKind};

#[derive(Debug, PartialEq, Eq)]
pub enum Action {
    Saved(PathBuf),
    Writing(PathBuf),
    Changing(PathBuf),
    Rescan(PathBuf),
    /// Something came, went or was renamed there, which ends any watch at or below it.
    Reset(PathBuf),
    /// The system's watcher has stopped.
    Renew,
}

/// All that a translation needs to know beyond its event.
pub trait Surroundings {
    fn root(&self) -> &Path;
    fn is_folder(&self, path: &Path) -> bool;
    /// Whether a query has looked into this folder or one below it.
    fn is_watched(&self, folder: &Path) -> bool;
}

/// Whether one watch of this back end covers the whole project.
pub fn is_recursive(back_end: WatcherKind) -> bool {
    matches!(back_end, WatcherKind::Fsevent | WatcherKind::ReadDirectoryChangesWatcher)
}

/// Whether a folder is in the project, and not among its packages, build output or dot-folders.
pub fn is_source(root: &Path, folder: &Path) -> bool {
    let is_skipped = |name: &str| name == "node_modules" || (name.starts_with('.') && name != ".ewizard");
    folder.strip_prefix(root).is_ok_and(|inside| {
        !inside.starts_with("build") && !inside.iter().any(|name| name.to_str().is_none_or(is_skipped))
    })
}

pub fn translate(
    back_end: WatcherKind,
    event: notify::Result<notify::Event>,
    around: &impl Surroundings,
) -> Vec<Action> {
    let root = around.root();
    let event = match event {
        Ok(event) if !event.need_rescan() => event,
        // Polling reports a folder that has gone as an error; its parent, if it is ours, reports the removal.
        Err(_) if back_end == WatcherKind::PollWatcher && around.is_folder(root) => return Vec::new(),
        Err(_) if is_recursive(back_end) => return vec![Action::Renew],
        _ => return vec![Action::Reset(root.to_owned()), Action::Rescan(root.to_owned())],
    };
    let Some(changed) = meaning(back_end, event.kind) else { return Vec::new() };
    let is_structural = matches!(
        event.kind,
        EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))
    );
    let mut actions = Vec::new();
    for path in event.paths {
        if is_recursive(back_end) && !is_of_interest(&path, around) {
            continue;
        }
        // Some systems call a folder modified whenever a file in it is.
        if !is_structural && back_end != WatcherKind::Inotify && around.is_folder(&path) {
            continue;
        }
        actions.push(changed(path.clone()));
        // Windows watches a handle, which a new folder of the same name does not bring back.
        if back_end == WatcherKind::ReadDirectoryChangesWatcher && event.kind.is_remove() && path == root {
            actions.push(Action::Renew);
        } else if is_structural {
            actions.push(Action::Reset(path));
        }
    }
    actions
}

fn meaning(back_end: WatcherKind, kind: EventKind) -> Option<fn(PathBuf) -> Action> {
    match kind {
        EventKind::Access(AccessKind::Close(_)) => Some(Action::Saved),
        // Our own reads.
        EventKind::Access(_) => None,
        EventKind::Create(CreateKind::File | CreateKind::Any)
        | EventKind::Modify(ModifyKind::Any | ModifyKind::Data(_) | ModifyKind::Metadata(_)) => {
            match back_end {
                WatcherKind::Inotify => Some(Action::Writing),
                WatcherKind::PollWatcher => Some(Action::Saved),
                _ => Some(Action::Changing),
            }
        }
        _ => Some(Action::Saved),
    }
}

/// A recursive watch reports every file of an install. These are the paths that a watch for each folder would report.
fn is_of_interest(path: &Path, around: &impl Surroundings) -> bool {
    let root = around.root();
    let is_in_watched =
        path.parent().is_some_and(|folder| is_source(root, folder) || around.is_watched(folder));
    is_in_watched || path == root || around.is_watched(path)
}

#[cfg(test)]
mod tests {
    use notify::event::{DataChange, Flag, MetadataKind, RemoveKind, RenameMode};

    use super::Action::*;
    use super::*;

    const MACOS: WatcherKind = WatcherKind::Fsevent;
    const WINDOWS: WatcherKind = WatcherKind::ReadDirectoryChangesWatcher;

    const WRITTEN: EventKind = EventKind::Modify(ModifyKind::Data(DataChange::Content));
    const MODIFIED: EventKind = EventKind::Modify(ModifyKind::Any);

    /// A project that imports one package.
    struct Deck;

    impl Surroundings for Deck {
        fn root(&self) -> &Path {
            Path::new("/deck")
        }

        fn is_folder(&self, path: &Path) -> bool {
            path.extension().is_none()
        }

        fn is_watched(&self, folder: &Path) -> bool {
            [at("node_modules"), at("node_modules/used")].iter().any(|watched| watched == folder)
        }
    }

    fn at(path: &str) -> PathBuf {
        Deck.root().join(path)
    }

    fn renamed(mode: RenameMode) -> EventKind {
        EventKind::Modify(ModifyKind::Name(mode))
    }

    fn actions(back_end: WatcherKind, events: &[(EventKind, &str)]) -> Vec<Action> {
        let events = events.iter().map(|(kind, path)| notify::Event::new(*kind).add_path(at(path)));
        events.flat_map(|event| translate(back_end, Ok(event), &Deck)).collect()
    }

    #[test]
    fn a_write_is_final_only_where_the_system_reports_closing() {
        let file = || at("slides/a.vue");
        let closed = EventKind::Access(AccessKind::Close(notify::event::AccessMode::Write));
        let on_linux = [(WRITTEN, "slides/a.vue"), (closed, "slides/a.vue")];
        assert_eq!(actions(WatcherKind::Inotify, &on_linux), [Writing(file()), Saved(file())]);

        let on_windows = [(MODIFIED, "slides/a.vue"), (MODIFIED, "slides"), (MODIFIED, "slides/a.vue")];
        assert_eq!(actions(WINDOWS, &on_windows), [Changing(file()), Changing(file())]);

        // FSEvents repeats a file's earlier flags with each later event.
        let truncated = EventKind::Modify(ModifyKind::Metadata(MetadataKind::Any));
        let on_macos =
            [EventKind::Create(CreateKind::File), truncated, WRITTEN].map(|kind| (kind, "slides/a.vue"));
        assert_eq!(
            actions(MACOS, &on_macos),
            [Changing(file()), Reset(file()), Changing(file()), Changing(file())]
        );
    }

    #[test]
    fn a_save_by_rename_is_final_at_once() {
        let expected = [Saved(at("a.tmp")), Reset(at("a.tmp")), Saved(at("a.vue")), Reset(at("a.vue"))];
        let on_windows = [(renamed(RenameMode::From), "a.tmp"), (renamed(RenameMode::To), "a.vue")];
        assert_eq!(actions(WINDOWS, &on_windows), expected);
        let on_macos = [(renamed(RenameMode::Any), "a.tmp"), (renamed(RenameMode::Any), "a.vue")];
        assert_eq!(actions(MACOS, &on_macos), expected);
    }

    #[test]
    fn an_install_a_build_and_git_are_heard_only_where_the_project_reads() {
        let unread =
            ["node_modules/other/a.js", "node_modules/used/test/a.js", "build/dev/a.js", ".git/a.lock"];
        for (back_end, kind) in
            [(MACOS, WRITTEN), (WINDOWS, MODIFIED), (WINDOWS, EventKind::Create(CreateKind::Any))]
        {
            assert_eq!(actions(back_end, &unread.map(|path| (kind, path))), []);
            for path in ["node_modules/used/a.js", ".ewizard/settings.json", "slides/build/a.vue"] {
                assert_eq!(actions(back_end, &[(kind, path)])[0], Changing(at(path)));
            }
        }
        let new_package = [(EventKind::Create(CreateKind::Folder), "node_modules/new")];
        assert_eq!(
            actions(MACOS, &new_package),
            [Saved(at("node_modules/new")), Reset(at("node_modules/new"))]
        );
    }

    #[test]
    fn lost_events_cause_a_rescan_and_a_failed_watch_is_renewed() {
        let failure = || Err(notify::Error::io(std::io::Error::other("the network name is gone")));
        for back_end in [MACOS, WINDOWS] {
            let overflow = notify::Event::new(EventKind::Other).set_flag(Flag::Rescan);
            assert_eq!(translate(back_end, Ok(overflow), &Deck), [Reset(at("")), Rescan(at(""))]);
            assert_eq!(translate(back_end, failure(), &Deck), [Renew]);
        }
        assert_eq!(translate(WatcherKind::PollWatcher, failure(), &Deck), []);

        let root_removed = [(EventKind::Remove(RemoveKind::Folder), "")];
        assert_eq!(actions(WINDOWS, &root_removed), [Saved(at("")), Renew]);
        assert_eq!(actions(MACOS, &root_removed), [Saved(at("")), Reset(at(""))]);
    }
}
