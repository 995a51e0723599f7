//! Reads the disk again after an event, and sets only the inputs that differ.

use std::collections::BTreeSet;

use salsa::Setter;

use super::db::{Database, Db};
use super::disk::{Kind, Status};
use super::gate::Refusal;
use super::inputs::{Entry, Files};
use super::text::decode;
use super::{hash, lock, paths};

/// What refreshing has found for one batch of events, all of which came before it began.
#[derive(Default)]
pub struct Refreshed {
    /// Files whose bytes changed, or which came or went.
    pub files: BTreeSet<String>,
    pub any_input: bool,
    /// A folder of 5,000 slides has an event for each when the watches start, and one listing answers them all.
    listed: BTreeSet<String>,
}

/// One look at a path.
struct Reading {
    status: Status,
    /// Of a file that some query has read.
    bytes: Option<Result<Vec<u8>, String>>,
}

impl Reading {
    fn take(files: &Files, path: &str) -> Self {
        let status = files.disk.status(path);
        let is_read = status.kind == Kind::File && files.was_read(path);
        Self { status, bytes: is_read.then(|| files.disk.read(path)) }
    }

    /// Whether something is there, and not an empty or unreadable file.
    fn is_whole(&self, files: &Files, path: &str) -> bool {
        if self.status.kind == Kind::Refused(Refusal::Absent) {
            return false;
        }
        match &self.bytes {
            Some(Ok(bytes)) => !bytes.is_empty(),
            Some(Err(_)) => false,
            None => {
                files.gate().nominal(path).metadata().is_ok_and(|found| !found.is_file() || found.len() > 0)
            }
        }
    }
}

impl Database {
    /// Reads again whatever is known at or below `path`.
    pub fn refresh(&mut self, path: &str, refreshed: &mut Refreshed) {
        self.refresh_from(path, None, refreshed);
    }

    /// Like `refresh`, but does nothing and gives `false` if `path` is a known file or folder that is now gone,
    /// empty or unreadable. Editors that truncate first, or move the old file away first, pass through these states.
    pub fn refresh_if_whole(&mut self, path: &str, refreshed: &mut Refreshed) -> bool {
        let kind_before = self.files().known(path).map(|file| file.kind(self));
        if !matches!(kind_before, Some(Kind::File | Kind::Folder)) {
            self.refresh(path, refreshed);
            return true;
        }
        let reading = Reading::take(self.files(), path);
        if !reading.is_whole(self.files(), path) {
            return false;
        }
        // What is judged is what is kept: the next save can begin between two looks at the disk.
        self.refresh_from(path, Some(reading), refreshed);
        true
    }

    fn refresh_from(&mut self, top: &str, mut reading_of_top: Option<Reading>, refreshed: &mut Refreshed) {
        for alias in self.files().disk.aliases(top) {
            let known: Vec<_> = paths::entries_within(&lock(&self.files().entries), &alias)
                .map(|(path, _)| path.clone())
                .collect();
            for path in known {
                let taken = if path == top { reading_of_top.take() } else { None };
                let reading = taken.unwrap_or_else(|| Reading::take(self.files(), &path));
                self.refresh_file(&path, reading, refreshed);
                self.refresh_listing(&path, refreshed);
            }
            self.refresh_listing(paths::parent(&alias), refreshed);
        }
    }

    fn refresh_file(&mut self, path: &str, reading: Reading, refreshed: &mut Refreshed) {
        let Some(Entry { file, contents, hash: hash_before, .. }) = self.files().entry(path) else { return };
        let Status { kind, target } = reading.status;
        if (kind == Kind::File) != (file.kind(self) == Kind::File) {
            refreshed.files.insert(path.to_owned());
        }
        if kind != file.kind(self) || target != *file.target(self) {
            file.set_kind(self).to(kind);
            file.set_target(self).to(target);
            refreshed.any_input = true;
        }

        let (Some(contents), Some(bytes)) = (contents, reading.bytes) else { return };
        let hash = hash(&bytes);
        if hash != hash_before {
            self.files().update(path, |entry| entry.hash = hash);
            let _earlier = contents.set_value(self).to(bytes.map(|bytes| decode(&bytes)));
            refreshed.files.insert(path.to_owned());
            refreshed.any_input = true;
        }
    }

    fn refresh_listing(&mut self, path: &str, refreshed: &mut Refreshed) {
        let Some(Entry { listing: Some(listing), .. }) = self.files().entry(path) else { return };
        if !refreshed.listed.insert(path.to_owned()) {
            return;
        }
        let entries = self.files().disk.list(path);
        if listing.entries(self) != entries {
            listing.set_entries(self).to(entries);
            refreshed.any_input = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;
    use crate::graph::{Gate, file};

    #[test]
    fn a_batch_lists_a_folder_once() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("slides")).unwrap();
        let visits = Arc::new(AtomicUsize::new(0));
        let counted = visits.clone();
        let mut db = Database::new(Gate::new(folder.path(), ".settings").unwrap()).on_folder(move |_| {
            counted.fetch_add(1, Ordering::Relaxed);
        });
        assert!(file(&db, "slides").children(&db).is_empty());

        let slides = ["slides/a", "slides/b", "slides/c"];
        for slide in slides {
            std::fs::create_dir(folder.path().join(slide)).unwrap();
        }
        visits.store(0, Ordering::Relaxed);
        let mut refreshed = Refreshed::default();
        for slide in slides {
            db.refresh(slide, &mut refreshed);
        }
        assert_eq!(visits.load(Ordering::Relaxed), 1);
        assert_eq!(file(&db, "slides").children(&db).len(), 3);
    }
}
