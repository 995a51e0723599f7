//! Looks at the disk through the gate, and says which folders to watch for each look to stay true.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::gate::{Gate, Purpose, Refusal};
use super::{lock, paths};

/// Far above any hand-written file, and above the largest libraries that projects bundle.
const MAX_SOURCE_BYTES: u64 = 16 << 20;

const MAX_LINK_HOPS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    Refused(Refusal),
}

/// What is at a path.
pub struct Status {
    pub kind: Kind,
    /// Where links lead, if that has another project path.
    pub target: Option<String>,
}

pub struct Disk {
    pub gate: Gate,
    /// Pairs of a real path and a path that leads to it through a link. Events name only the first.
    links: Mutex<BTreeSet<(String, String)>>,
    /// Paths that the system would not read.
    pub failed: Mutex<BTreeSet<String>>,
    pub watch_folder: Box<dyn Fn(&Path) + Send + Sync>,
}

impl Disk {
    pub fn new(gate: Gate) -> Self {
        Self { gate, links: Mutex::default(), failed: Mutex::default(), watch_folder: Box::new(|_| {}) }
    }

    pub fn status(&self, path: &str) -> Status {
        let refused = |refusal| Status { kind: Kind::Refused(refusal), target: None };
        let admitted = self.gate.admit(path, Purpose::Compile);
        if matches!(admitted, Ok(_) | Err(Refusal::Absent)) && !path.is_empty() {
            (self.watch_folder)(&self.gate.nominal(paths::parent(path)));
        }
        let real = match admitted {
            Ok(real) => real,
            Err(Refusal::Absent) => {
                self.watch_behind_dead_link(path);
                return refused(Refusal::Absent);
            }
            Err(refusal) => return refused(refusal),
        };
        let kind = match fs::metadata(&real) {
            Ok(metadata) if metadata.is_dir() => Kind::Folder,
            Ok(metadata) if metadata.is_file() => Kind::File,
            _ => Kind::Refused(Refusal::Absent),
        };
        let target = match paths::relative(self.gate.root(), &real) {
            Some(target) if target != path => target,
            _ => return Status { kind, target: None },
        };
        // Where the disk ignores case, a wrong case must still fail as it does elsewhere.
        if target.to_lowercase() == path.to_lowercase() && !self.gate.nominal(path).is_symlink() {
            return refused(Refusal::Absent);
        }
        lock(&self.links).insert((target.clone(), path.to_owned()));
        if let Some(folder) = real.parent() {
            (self.watch_folder)(folder);
        }
        // pnpm keeps a package beside its dependencies, in a store that may be above the project.
        let has_project_path =
            !target.starts_with("..") || paths::is_within(target.trim_start_matches("../"), "node_modules");
        Status { kind, target: has_project_path.then_some(target) }
    }

    /// The error continues a sentence that begins with the path.
    pub fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        let Ok(real) = self.gate.admit(path, Purpose::Compile) else { return Err("is gone.".to_owned()) };
        let unreadable = |error: std::io::Error| {
            self.note_failed(path);
            format!("cannot be read: {error}.")
        };
        if fs::metadata(&real).map_err(unreadable)?.len() > MAX_SOURCE_BYTES {
            return Err(format!(
                "is over the limit of {} MB for a source file. Split it.",
                MAX_SOURCE_BYTES >> 20
            ));
        }
        fs::read(real).map_err(unreadable)
    }

    /// The names in a folder and in what stands in for it, sorted, without those that the gate refuses.
    pub fn list(&self, path: &str) -> Vec<(String, Kind)> {
        // With each name's type, where no link or overlay can make the gate find out more than that.
        let mut names = BTreeMap::new();
        for folder in [path.to_owned()].into_iter().chain(self.gate.in_overlay(path)) {
            let Ok(real) = self.gate.admit(&folder, Purpose::Compile) else { continue };
            (self.watch_folder)(&real);
            let is_plain = self.gate.overlay().is_none() && real == self.gate.nominal(path);
            let Ok(entries) = fs::read_dir(&real) else {
                if real.is_dir() {
                    self.note_failed(path);
                }
                continue;
            };
            for entry in entries.flatten() {
                let Ok(name) = entry.file_name().into_string() else { continue };
                names.insert(name, entry.file_type().ok().filter(|kind| is_plain && !kind.is_symlink()));
            }
        }
        let mut children = Vec::new();
        for (name, plain_type) in names {
            let child = paths::join(path, &name);
            let is_folder = match plain_type.filter(|_| !name.contains('\\')) {
                Some(kind) => self.gate.vet(&child, Purpose::Serve).map(|()| kind.is_dir()),
                None => self.gate.admit(&child, Purpose::Serve).map(|real| real.is_dir()),
            };
            if let Ok(is_folder) = is_folder {
                children.push((name, if is_folder { Kind::Folder } else { Kind::File }));
            }
        }
        children
    }

    pub fn note_failed(&self, path: &str) {
        lock(&self.failed).insert(path.to_owned());
    }

    /// Every path under which queries may know what an event at `path` is about, itself first.
    pub fn aliases(&self, path: &str) -> Vec<String> {
        let mut aliases = vec![path.to_owned()];
        aliases.extend(self.gate.under_overlay(path).map(str::to_owned));
        let links = lock(&self.links);
        let starting_with = |prefix: &str| {
            let prefix = prefix.to_owned();
            links
                .range((prefix.clone(), String::new())..)
                .take_while(move |(real, _)| real.starts_with(&prefix))
        };
        for (_, alias) in starting_with(path) {
            aliases.push(alias.clone());
        }
        let parent = paths::parent(path);
        for (_, linked_parent) in starting_with(parent).take_while(|(real, _)| real == parent) {
            aliases.push(paths::join(linked_parent, paths::name(path)));
        }
        aliases
    }

    /// A link that leads nowhere comes alive through an event on its target.
    fn watch_behind_dead_link(&self, path: &str) {
        let destination = destination(&self.gate.nominal(path), &mut 0);
        if let Some(target) = paths::relative(self.gate.root(), &destination)
            && target != path
            && !target.starts_with("..")
        {
            (self.watch_folder)(&self.gate.nominal(paths::parent(&target)));
            lock(&self.links).insert((target, path.to_owned()));
        }
    }
}

/// Where a path that does not exist would really be. `hops` ends a ring of links.
fn destination(path: &Path, hops: &mut usize) -> PathBuf {
    if let Some(real) = paths::real_if_present(path) {
        return real;
    }
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return path.to_owned() };
    let folder = destination(folder, hops);
    match fs::read_link(folder.join(name)) {
        Ok(target) if *hops < MAX_LINK_HOPS => {
            *hops += 1;
            destination(&folder.join(target), hops)
        }
        _ => folder.join(name),
    }
}
