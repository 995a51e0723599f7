//! A walk through folders that may link to each other.

use std::collections::HashSet;

use super::db::Db;
use super::disk::Kind;
use super::files::file;
use super::inputs::File;
use super::paths;

pub struct Visit {
    pub folder: File,
    /// Its path from the folder at which the walk began; empty for that one.
    pub below: String,
}

/// `tops`, the last first, and the folders below them whose names `enters` accepts. Each comes once.
pub fn walk(db: &dyn Db, tops: Vec<File>, enters: impl Fn(&str) -> bool) -> impl Iterator<Item = Visit> {
    let mut seen = HashSet::new();
    let mut pending = Vec::new();
    for folder in tops {
        if seen.insert(folder.real(db)) {
            pending.push(Visit { folder, below: String::new() });
        }
    }
    std::iter::from_fn(move || {
        let visit = pending.pop()?;
        for (name, kind) in visit.folder.children(db) {
            if *kind != Kind::Folder || !enters(name) {
                continue;
            }
            let folder = file(db, &paths::join(visit.folder.path(db), name));
            if seen.insert(folder.real(db)) {
                pending.push(Visit { folder, below: paths::join(&visit.below, name) });
            }
        }
        Some(visit)
    })
}
