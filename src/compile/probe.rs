//! The file that a path names, by webpack 4's rules. Every probe is an input, so a file that appears changes the answer.

use super::packages;
use super::resolution::{Leniency, Resolution, Target};
use crate::graph::{Db, File, Kind, Refusal, file, ignoring_case, paths};
use crate::project::json;

/// What eWizard's builder tries, in its order.
pub const EXTENSIONS: [&str; 6] = ["", ".webpack.js", ".web.js", ".ts", ".tsx", ".js"];
const MORE_EXTENSIONS: [&str; 5] = [".vue", ".json", ".jsx", ".mjs", ".cjs"];

/// The fields of a `package.json` that name a folder's script.
const ENTRY_FIELDS: [&str; 3] = ["browser", "module", "main"];

/// As eWizard's builder looks. A path that ends in a slash is a folder.
pub fn strictly(db: &dyn Db, path: &str) -> Option<File> {
    with_extensions(db, path, &EXTENSIONS)
}

/// For a path at which `strictly` finds nothing.
pub fn leniently(db: &dyn Db, path: &str) -> Resolution {
    if let Some(found) = with_extensions(db, path, &MORE_EXTENSIONS) {
        return Resolution::from(Target::File(found)).through(Leniency::Extension);
    }
    let path = path.trim_end_matches('/');
    let all = [&EXTENSIONS[..], &MORE_EXTENSIONS].concat();
    match ignoring_case(db, path, &all).or_else(|| ignoring_case(db, &paths::join(path, "index"), &all)) {
        Some(found) => Resolution { wrong_case: true, ..Target::File(found).into() },
        None => not_found(db, path).into(),
    }
}

fn with_extensions(db: &dyn Db, path: &str, extensions: &[&str]) -> Option<File> {
    let as_file = |path: &str| {
        let mut candidates = extensions.iter().map(|extension| file(db, &format!("{path}{extension}")));
        candidates.find(|candidate| candidate.is_file(db))
    };
    let index = |folder: &str| as_file(&paths::join(folder, "index"));
    let folder = path.trim_end_matches('/');
    if folder == path
        && let Some(found) = as_file(path)
    {
        return Some(found.real(db));
    }
    if !file(db, folder).is_folder(db) {
        return None;
    }
    let found =
        entries(db, folder, &ENTRY_FIELDS).find_map(|entry| as_file(&entry).or_else(|| index(&entry)));
    found.or_else(|| index(folder)).map(|found| found.real(db))
}

/// The paths that these fields of a folder's `package.json` name.
pub fn entries(db: &dyn Db, folder: &str, fields: &[&str]) -> impl Iterator<Item = String> {
    let manifest = packages::manifest(db, folder);
    let named = fields.iter().filter_map(|field| json::text(&manifest[field]));
    named.map(|entry| paths::join(folder, entry.trim_start_matches('/')))
}

pub fn not_found(db: &dyn Db, path: &str) -> Target {
    match file(db, path).kind(db) {
        Kind::Refused(Refusal::Private | Refusal::Outside) => Target::Refused,
        _ => Target::Missing(path.to_owned()),
    }
}
