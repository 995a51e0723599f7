//! The files among which `require.context`, or a `require` with a computed name, picks.

use std::collections::HashSet;

use rquickjs::Function;

use super::lang::ContextRequest;
use crate::graph::{Code, Db, Diagnostic, File, Kind, file, paths};
use crate::js::sandbox;
use crate::project::layout;

const SELECT: &str = "(names, pattern, flags) => {
    const wanted = new RegExp(pattern, flags);
    return names.map((name) => name.search(wanted) >= 0);
}";

/// Each with its key, `./<path>`. `from` is the folder of the file that asks.
pub fn files<'db>(
    db: &'db dyn Db,
    from: &str,
    request: &ContextRequest,
) -> Result<&'db [(String, File)], Diagnostic> {
    let written = &request.directory;
    let path = match written.strip_prefix("@/") {
        Some(rest) => layout(db).lineage.in_project(rest),
        None if written.starts_with('^') => layout(db).lineage.locate(db, written),
        None => paths::join(from, written),
    };
    let folder = file(db, &path);
    if !folder.is_folder(db) {
        let message = format!("Cannot find the folder \"{written}\". Create it, or correct the path.");
        return Err(Diagnostic::new(Code::MissingImport, message));
    }
    let found = matching(db, folder, request.recursive, request.pattern.clone(), request.flags.clone());
    found.as_deref().map_err(Diagnostic::clone)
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
    let all = paths_below(db, folder, recursive);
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
    Ok(wanted.map(|((key, path), _)| (key, file(db, &path).real(db))).collect())
}

/// The key and the project path of each file.
fn paths_below(db: &dyn Db, folder: File, recursive: bool) -> Vec<(String, String)> {
    let mut found = Vec::new();
    // Folders may link to each other.
    let mut seen = HashSet::from([folder.real(db)]);
    let mut pending = vec![(".".to_owned(), folder)];
    while let Some((prefix, folder)) = pending.pop() {
        for (name, kind) in folder.children(db) {
            let (key, path) = (format!("{prefix}/{name}"), paths::join(folder.path(db), name));
            if *kind == Kind::File {
                found.push((key, path));
            } else if recursive && name != "node_modules" {
                let child = file(db, &path).real(db);
                pending.extend(seen.insert(child).then_some((key, child)));
            }
        }
    }
    found
}
