//! The disk as salsa inputs. Each is read when a query first asks, and again only on `refresh`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use salsa::{Durability, Setter};

use super::gate::{Gate, Purpose, Refusal};
use super::text::{Decoded, decode};
use super::{Code, Database, Db, Diagnostic, hash, lock, paths};

/// Far above any hand-written file, and above the largest libraries that projects bundle.
pub const MAX_SOURCE_BYTES: u64 = 16 << 20;

const MAX_HOPS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    Refused(Refusal),
}

/// A path that a query asked about. It need not exist: a failed lookup is a dependency too.
#[salsa::input(debug)]
pub struct File {
    #[returns(deref)]
    pub path: String,
    #[returns(copy)]
    pub kind: Kind,
    /// Where links lead, if that is elsewhere in the project or in a `node_modules` above it.
    target: Option<String>,
}

#[salsa::input]
struct Contents {
    value: Result<Decoded, String>,
}

#[salsa::input]
struct Listing {
    #[returns(deref)]
    entries: Vec<(String, Kind)>,
}

#[derive(Clone)]
struct Entry {
    file: File,
    /// With the hash of the bytes, which tells an identical save from a real one.
    contents: Option<(Contents, u64)>,
    listing: Option<Listing>,
}

/// One look at the disk.
struct Reading {
    kind: Kind,
    target: Option<String>,
    /// Of a file that some query has read.
    bytes: Option<Result<Vec<u8>, String>>,
}

pub struct Files {
    gate: Gate,
    entries: Mutex<BTreeMap<String, Entry>>,
    /// Pairs of a real path and a path that leads to it through a link. Events name only the first.
    links: Mutex<BTreeSet<(String, String)>>,
    pub(super) on_folder: Box<dyn Fn(&Path) + Send + Sync>,
}

pub fn file(db: &dyn Db, path: &str) -> File {
    let files = db.files();
    if let Some(entry) = lock(&files.entries).get(path) {
        return entry.file;
    }
    let (kind, target) = files.inspect(path);
    // Files come and go far less often than their contents change, so a plain save checks no lookup again.
    let file = File::builder(path.to_owned(), kind, target).durability(Durability::MEDIUM).new(db);
    lock(&files.entries).insert(path.to_owned(), Entry { file, contents: None, listing: None });
    file
}

impl File {
    pub fn is_file(self, db: &dyn Db) -> bool {
        self.kind(db) == Kind::File
    }

    pub fn is_folder(self, db: &dyn Db) -> bool {
        self.kind(db) == Kind::Folder
    }

    pub fn folder(self, db: &dyn Db) -> &str {
        paths::parent(self.path(db))
    }

    /// The one identity of a file that links give several names.
    pub fn real(self, db: &dyn Db) -> File {
        self.target(db).as_ref().map_or(self, |target| file(db, target))
    }

    pub fn text(self, db: &dyn Db) -> Result<&std::sync::Arc<str>, Diagnostic> {
        let path = self.path(db);
        let failure = |code, message: String| Err(Diagnostic::new(code, message).in_file(path));
        match self.kind(db) {
            Kind::File => match self.contents(db).value(db) {
                Ok(decoded) => Ok(&decoded.text),
                Err(reason) => failure(Code::UnreadableFile, format!("{path} {reason}")),
            },
            Kind::Folder => failure(Code::MissingFile, format!("{path} is a folder. Name a file inside it.")),
            Kind::Refused(Refusal::Absent) => failure(
                Code::MissingFile,
                format!("{path} does not exist. Create it, or correct what names it."),
            ),
            Kind::Refused(_) => failure(
                Code::RefusedFile,
                format!("{path} is a dot-file, a key, or outside the project, so it is never read."),
            ),
        }
    }

    pub fn encoding_warning(self, db: &dyn Db) -> Option<Diagnostic> {
        let (encoding, line) =
            self.is_file(db).then(|| self.contents(db).value(db).as_ref().ok()?.guess)??;
        let message = match encoding {
            "UTF-8" => {
                "This line has bytes that are not UTF-8, which show as \u{FFFD}. Type them again.".to_owned()
            }
            "UTF-16LE" | "UTF-16BE" => {
                "This line is not sound UTF-16. Save the file as UTF-8, and check its text.".to_owned()
            }
            _ => format!("This file is not UTF-8, and was read as {encoding}. Save it as UTF-8."),
        };
        Some(Diagnostic::new(Code::LegacyEncoding, message).in_file(self.path(db)).at_line(line, 1))
    }

    /// The names in a folder, sorted, without those that the gate refuses.
    pub fn children(self, db: &dyn Db) -> &[(String, Kind)] {
        if !self.is_folder(db) {
            return &[];
        }
        let (files, path) = (db.files(), self.path(db));
        let known = lock(&files.entries)[path].listing;
        let listing = known.unwrap_or_else(|| {
            let listing = Listing::builder(files.list(path)).durability(Durability::MEDIUM).new(db);
            lock(&files.entries).entry(path.to_owned()).and_modify(|entry| entry.listing = Some(listing));
            listing
        });
        listing.entries(db)
    }

    /// The files directly in a folder that have one of these extensions.
    pub fn files_with(self, db: &dyn Db, extensions: &[&str]) -> Vec<File> {
        let wanted = |name: &str| extensions.contains(&paths::extension(name).as_str());
        let children = self.children(db).iter().filter(|(name, kind)| *kind == Kind::File && wanted(name));
        children.map(|(name, _)| file(db, &paths::join(self.path(db), name))).collect()
    }

    fn contents(self, db: &dyn Db) -> Contents {
        let (files, path) = (db.files(), self.path(db));
        let known = lock(&files.entries)[path].contents;
        known.map(|(contents, _)| contents).unwrap_or_else(|| {
            let bytes = files.read(path);
            let read = (Contents::new(db, bytes.as_deref().map(decode).map_err(String::clone)), hash(&bytes));
            lock(&files.entries).entry(path.to_owned()).and_modify(|entry| entry.contents = Some(read));
            read.0
        })
    }
}

impl Files {
    pub(super) fn new(gate: Gate) -> Self {
        Self { gate, entries: Mutex::default(), links: Mutex::default(), on_folder: Box::new(|_| {}) }
    }

    pub fn gate(&self) -> &Gate {
        &self.gate
    }

    /// The file at `path` if some query has asked about it.
    pub fn known(&self, path: &str) -> Option<File> {
        lock(&self.entries).get(path).map(|entry| entry.file)
    }

    /// How many paths queries have asked about.
    pub fn count(&self) -> usize {
        lock(&self.entries).len()
    }

    pub fn was_read(&self, path: &str) -> bool {
        lock(&self.entries).get(path).is_some_and(|entry| entry.contents.is_some())
    }

    fn look(&self, path: &str) -> Reading {
        let (kind, target) = self.inspect(path);
        let bytes = (kind == Kind::File && self.was_read(path)).then(|| self.read(path));
        Reading { kind, target, bytes }
    }

    fn inspect(&self, path: &str) -> (Kind, Option<String>) {
        let admitted = self.gate.admit(path, Purpose::Compile);
        if matches!(admitted, Ok(_) | Err(Refusal::Absent)) && !path.is_empty() {
            (self.on_folder)(&self.gate.nominal(paths::parent(path)));
        }
        let real = match admitted {
            Ok(real) => real,
            Err(refusal) => {
                if refusal == Refusal::Absent {
                    self.await_behind_link(path);
                }
                return (Kind::Refused(refusal), None);
            }
        };
        let target = paths::relative(self.gate.root(), &real).filter(|target| target != path);
        if let Some(target) = &target {
            // Where the disk ignores case, a wrong case must still fail as it does elsewhere.
            if target.to_lowercase() == path.to_lowercase() && !self.gate.nominal(path).is_symlink() {
                return (Kind::Refused(Refusal::Absent), None);
            }
            lock(&self.links).insert((target.clone(), path.to_owned()));
            real.parent().into_iter().for_each(&self.on_folder);
        }
        let kind = match fs::metadata(&real) {
            Ok(metadata) if metadata.is_dir() => Kind::Folder,
            Ok(metadata) if metadata.is_file() => Kind::File,
            _ => Kind::Refused(Refusal::Absent),
        };
        // pnpm keeps a package beside its dependencies, in a store that may be above the project.
        let has_project_path = |target: &String| {
            !target.starts_with("..") || paths::is_within(target.trim_start_matches("../"), "node_modules")
        };
        (kind, target.filter(has_project_path))
    }

    /// A link that leads nowhere comes alive through an event on its target.
    fn await_behind_link(&self, path: &str) {
        let target = paths::relative(self.gate.root(), &destination(&self.gate.nominal(path), &mut 0));
        if let Some(target) = target.filter(|it| it != path && !it.starts_with("..")) {
            (self.on_folder)(&self.gate.nominal(paths::parent(&target)));
            lock(&self.links).insert((target, path.to_owned()));
        }
    }

    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        let real = self.gate.admit(path, Purpose::Compile).map_err(|_| "is gone.".to_owned())?;
        let unreadable = |error| format!("cannot be read: {error}.");
        if fs::metadata(&real).map_err(unreadable)?.len() > MAX_SOURCE_BYTES {
            return Err(format!(
                "is over the limit of {} MB for a source file. Split it.",
                MAX_SOURCE_BYTES >> 20
            ));
        }
        fs::read(real).map_err(unreadable)
    }

    fn list(&self, path: &str) -> Vec<(String, Kind)> {
        let folders = [path.to_owned()].into_iter().chain(self.gate.in_overlay(path));
        let real: Vec<PathBuf> =
            folders.filter_map(|folder| self.gate.admit(&folder, Purpose::Compile).ok()).collect();
        real.iter().for_each(|real| (self.on_folder)(real));
        let mut entries: Vec<_> = (real.into_iter().flat_map(fs::read_dir).flatten().flatten())
            .filter_map(|entry| {
                let name = entry.file_name().into_string().ok()?;
                let real = self.gate.admit(&paths::join(path, &name), Purpose::Serve).ok()?;
                Some((name, if real.is_dir() { Kind::Folder } else { Kind::File }))
            })
            .collect();
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.dedup();
        entries
    }

    /// The entries that an event at `path` may concern, with whether only their listing is in question.
    fn concerned(&self, path: &str) -> Vec<(String, Entry, bool)> {
        let links = lock(&self.links);
        let from_path = links.range((path.to_owned(), String::new())..);
        let linked =
            from_path.take_while(|(real, _)| real.starts_with(path)).map(|(_, alias)| alias.as_str());
        let parent = paths::parent(path);
        let linked_parents = links.iter().filter(|(real, _)| real == parent);
        let siblings: Vec<_> =
            linked_parents.map(|(_, alias)| paths::join(alias, paths::name(path))).collect();

        let entries = lock(&self.entries);
        let mut found = Vec::new();
        let covered = self.gate.under_overlay(path);
        for path in [path].into_iter().chain(covered).chain(linked).chain(siblings.iter().map(String::as_str))
        {
            let below = entries.range::<str, _>((Bound::Included(path), Bound::Unbounded));
            let below =
                below.take_while(|(it, _)| it.starts_with(path)).filter(|(it, _)| paths::is_within(it, path));
            found.extend(below.map(|(it, entry)| (it.clone(), entry.clone(), false)));
            let parent = entries.get_key_value(paths::parent(path));
            found.extend(parent.map(|(it, entry)| (it.clone(), entry.clone(), true)));
        }
        found
    }
}

/// Where a path that does not exist would really be. `hops` ends a ring of links.
fn destination(path: &Path, hops: &mut usize) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return path.to_owned() };
        let folder = destination(folder, hops);
        match fs::read_link(folder.join(name)) {
            Ok(target) if *hops < MAX_HOPS => {
                *hops += 1;
                destination(&folder.join(target), hops)
            }
            _ => folder.join(name),
        }
    })
}

/// What `refresh` found.
#[derive(Default)]
pub struct Refreshed {
    /// Files whose bytes changed, or which came or went.
    pub files: BTreeSet<String>,
    pub any_input: bool,
}

impl Database {
    /// Reads again whatever is known at or below `path`, and sets only the inputs that differ.
    pub fn refresh(&mut self, path: &str, refreshed: &mut Refreshed) {
        self.refresh_below(path, None, refreshed);
    }

    /// Like `refresh`, but does nothing and gives `false` if `path` is a known file or folder that is now gone,
    /// empty or unreadable. Editors that truncate first, or move the old file away first, pass through these states.
    pub fn refresh_if_whole(&mut self, path: &str, refreshed: &mut Refreshed) -> bool {
        let files = self.files();
        let existed = files.known(path).is_some_and(|it| matches!(it.kind(self), Kind::File | Kind::Folder));
        if !existed {
            self.refresh(path, refreshed);
            return true;
        }
        // What is judged is what is kept: the next save can begin between two looks at the disk.
        let reading = files.look(path);
        let is_whole = match &reading.bytes {
            Some(bytes) => bytes.as_ref().is_ok_and(|it| !it.is_empty()),
            None => files.gate.nominal(path).metadata().is_ok_and(|it| !it.is_file() || it.len() > 0),
        };
        let is_whole = is_whole && reading.kind != Kind::Refused(Refusal::Absent);
        if is_whole {
            self.refresh_below(path, Some(reading), refreshed);
        }
        is_whole
    }

    fn refresh_below(&mut self, top: &str, mut of_top: Option<Reading>, refreshed: &mut Refreshed) {
        for (path, entry, only_listing) in self.files().concerned(top) {
            if !only_listing {
                let reading = of_top.take_if(|_| path == top).unwrap_or_else(|| self.files().look(&path));
                if self.refresh_entry(&path, &entry, reading, &mut refreshed.any_input) {
                    refreshed.files.insert(path.clone());
                }
            }
            if let Some(listing) = entry.listing {
                let entries = self.files().list(&path);
                if listing.entries(self) != entries {
                    listing.set_entries(self).to(entries);
                    refreshed.any_input = true;
                }
            }
        }
    }

    fn refresh_entry(&mut self, path: &str, entry: &Entry, reading: Reading, any_input: &mut bool) -> bool {
        let Reading { kind, target, bytes } = reading;
        let before = entry.file.kind(self);
        let mut changed = kind != before && (kind == Kind::File || before == Kind::File);
        if kind != before || target != *entry.file.target(self) {
            entry.file.set_kind(self).to(kind);
            entry.file.set_target(self).to(target);
            *any_input = true;
        }
        if let Some(((contents, _), bytes)) = entry.contents.zip(bytes) {
            let read = Some((contents, hash(&bytes)));
            let previous =
                lock(&self.files().entries).get_mut(path).map(|it| std::mem::replace(&mut it.contents, read));
            if previous != Some(read) {
                drop(contents.set_value(self).to(bytes.map(|bytes| decode(&bytes))));
                (changed, *any_input) = (true, true);
            }
        }
        changed
    }
}
