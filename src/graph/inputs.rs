//! The salsa inputs that stand for the disk, by path.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;

use salsa::Durability;

use super::disk::{Disk, Kind, Status};
use super::gate::{Gate, package_folder};
use super::text::{Decoded, decode};
use super::{hash, lock, paths};

/// A path that a query asked about. It need not exist: a failed lookup is a dependency too.
#[salsa::input(debug)]
pub struct File {
    #[returns(deref)]
    pub path: String,
    #[returns(copy)]
    pub kind: Kind,
    /// Where links lead, if that is elsewhere in the project or in a `node_modules` above it.
    pub(super) target: Option<String>,
}

#[salsa::input]
pub(super) struct Contents {
    pub value: Result<Decoded, String>,
}

#[salsa::input]
pub(super) struct Listing {
    #[returns(deref)]
    pub entries: Vec<(String, Kind)>,
}

/// The inputs of one path. It has contents and a listing only once some query has asked for them.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub file: File,
    pub contents: Option<Contents>,
    /// Of the bytes behind `contents`, to tell an identical save from a real one.
    pub hash: u64,
    pub listing: Option<Listing>,
}

pub struct Files {
    pub(super) disk: Disk,
    pub(super) entries: Mutex<BTreeMap<String, Entry>>,
}

impl Files {
    pub(super) fn new(gate: Gate) -> Self {
        Self { disk: Disk::new(gate), entries: Mutex::default() }
    }

    pub fn gate(&self) -> &Gate {
        &self.disk.gate
    }

    /// The file at `path` if some query has asked about it.
    pub fn known(&self, path: &str) -> Option<File> {
        self.entry(path).map(|entry| entry.file)
    }

    /// How many paths queries have asked about.
    pub fn count(&self) -> usize {
        lock(&self.entries).len()
    }

    /// The paths that the system would not read, since the last call. A query keeps what it read, so whoever
    /// keeps the graph must refresh these.
    pub fn take_failed(&self) -> BTreeSet<String> {
        std::mem::take(&mut lock(&self.disk.failed))
    }

    pub fn note_failed(&self, path: &str) {
        self.disk.note_failed(path);
    }

    pub fn was_read(&self, path: &str) -> bool {
        self.entry(path).is_some_and(|entry| entry.contents.is_some())
    }

    pub(super) fn entry(&self, path: &str) -> Option<Entry> {
        lock(&self.entries).get(path).copied()
    }

    pub(super) fn update(&self, path: &str, change: impl FnOnce(&mut Entry)) {
        change(lock(&self.entries).get_mut(path).expect("a file's entry is made with it"));
    }

    pub(super) fn file(&self, db: &dyn salsa::Database, path: &str) -> File {
        if let Some(file) = self.known(path) {
            return file;
        }
        let Status { kind, target } = self.disk.status(path);
        // Files come and go far less often than their contents change, so a plain save checks no lookup again.
        let file = File::builder(path.to_owned(), kind, target).durability(Durability::MEDIUM).new(db);
        lock(&self.entries).insert(path.to_owned(), Entry { file, contents: None, hash: 0, listing: None });
        file
    }

    pub(super) fn contents(&self, db: &dyn salsa::Database, path: &str) -> Contents {
        if let Some(Entry { contents: Some(contents), .. }) = self.entry(path) {
            return contents;
        }
        let bytes = self.disk.read(path);
        let hash = hash(&bytes);
        let contents =
            Contents::builder(bytes.map(|bytes| decode(&bytes))).durability(durability(path)).new(db);
        self.update(path, |entry| *entry = Entry { contents: Some(contents), hash, ..*entry });
        contents
    }

    pub(super) fn listing(&self, db: &dyn salsa::Database, path: &str) -> Listing {
        if let Some(Entry { listing: Some(listing), .. }) = self.entry(path) {
            return listing;
        }
        let listing = Listing::builder(self.disk.list(path)).durability(Durability::MEDIUM).new(db);
        self.update(path, |entry| entry.listing = Some(listing));
        listing
    }
}

/// Packages, and the settings that compiling them reads, are seldom edited. After any other save, salsa
/// so skips all that depends on those alone.
fn durability(path: &str) -> Durability {
    let is_settings = matches!(paths::name(path), "package.json" | "settings.json");
    if is_settings || package_folder(path).is_some() { Durability::MEDIUM } else { Durability::LOW }
}
