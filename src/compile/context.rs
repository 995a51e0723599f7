//! The files among which `require.context`, or a `require` with a computed name, picks.

use rquickjs::Function;

use super::lang::ContextRequest;
use super::resolution::Target;
use super::resolve::{from_root, project_paths};
use super::{constants, packages, probe};
use crate::graph::{Code, Db, Diagnostic, File, Kind, Visit, file, paths, walk};
use crate::js::sandbox;
use crate::project::layout;

const SELECT: &str = "(names, pattern, flags) => {
    const wanted = new RegExp(pattern, flags);
    return names.map((name) => name.search(wanted) >= 0);
}";

/// The folder, as `Target::File`.
pub fn folder(db: &dyn Db, importer: File, written: &str) -> Target {
    let (name, subpath) = packages::split(written.trim_start_matches('~'));
    let in_master = written.starts_with('^').then(|| vec![layout(db).lineage.locate(db, written)]);
    let in_project = in_master.or_else(|| project_paths(db, importer, written));
    let places = in_project.clone().unwrap_or_else(|| {
        let homes = packages::installed(db, importer.folder(db), name);
        homes.map(|home| paths::join(home.path(db), subpath)).chain(from_root(db, written)).collect()
    });
    if let Some(found) = places.iter().map(|path| file(db, path)).find(|place| place.is_folder(db)) {
        return Target::File(found);
    }
    // eWizard's builder makes these two folders where they are missing.
    let is_for_blocks =
        |path: String| [layout(db).blocks, layout(db).local_blocks].contains(&file(db, &path));
    if constants::project_path(db, written).is_some_and(is_for_blocks) {
        return Target::Empty;
    }
    if in_project.is_none() && packages::installed(db, importer.folder(db), name).next().is_none() {
        return Target::StandIn(name.to_owned());
    }
    Target::Missing(written.to_owned())
}

/// Each with its key, `./<path>`.
pub fn files<'db>(
    db: &'db dyn Db,
    folder: File,
    request: &ContextRequest,
) -> Result<&'db [(String, File)], &'db Diagnostic> {
    matching(db, folder, request.recursive, request.pattern.clone(), request.flags.clone()).as_deref()
}

/// A pattern can backtrack for ever, and only the sandbox can stop it. As a query, this is not redone by an edit.
#[salsa::tracked]
fn matching(
    db: &dyn Db,
    folder: File,
    recursive: bool,
    pattern: String,
    flags: String,
) -> Result<Vec<(String, File)>, Diagnostic> {
    let mut all = Vec::new();
    for (key, path) in paths_below(db, folder, recursive) {
        all.extend(short_keys(&key).into_iter().map(|short| (short.to_owned(), None)));
        all.push((key, Some(path)));
    }
    let keys: Vec<&str> = all.iter().map(|(key, _)| key.as_str()).collect();
    let selected = sandbox::limited(|ctx| {
        ctx.eval::<Function, _>(SELECT)?.call::<_, Vec<bool>>((keys, pattern.as_str(), flags.as_str()))
    });
    let selected = selected.map_err(|error| match error.is_limit() {
        true => {
            Diagnostic::new(Code::TooComplex, "This regular expression takes too long to match. Simplify it.")
        }
        false => Diagnostic::new(
            Code::ScriptSyntax,
            format!("This regular expression is not valid: {}.", error.message),
        ),
    })?;
    let wanted = all.into_iter().zip(selected).filter(|(_, is_wanted)| *is_wanted);
    let found = wanted.filter_map(|((key, path), _)| {
        let member = match path {
            Some(path) => file(db, &path).real(db),
            // Of the files that a short key could mean, it is the one that an import would find.
            None => {
                let slash = if key == "." || key.ends_with('/') { "/" } else { "" };
                probe::strictly(db, &(paths::join(folder.path(db), &key) + slash))?
            }
        };
        Some((key, member))
    });
    Ok(found.collect())
}

/// webpack also lists a script without its extension, and an `index` by its folder.
fn short_keys(key: &str) -> Vec<&str> {
    let Some(stem) = probe::EXTENSIONS[1..].iter().find_map(|extension| key.strip_suffix(extension)) else {
        return Vec::new();
    };
    match stem.strip_suffix("/index") {
        Some(folder) => vec![folder, &stem[..=folder.len()], stem],
        None => vec![stem],
    }
}

/// The key and the project path of each file.
fn paths_below(db: &dyn Db, folder: File, recursive: bool) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for Visit { folder, below } in walk(db, vec![folder], |name| recursive && name != "node_modules") {
        for (name, kind) in folder.children(db) {
            if *kind == Kind::File {
                found.push((format!("./{}", paths::join(&below, name)), paths::join(folder.path(db), name)));
            }
        }
    }
    found
}
