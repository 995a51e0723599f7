//! Ties each `require` of a script or template to a module id.

use super::assets::{case_warning, missing_asset};
use super::context;
use super::lang::{ContextRequest, Request};
use super::language::Language;
use super::piece::Piece;
use super::resolution::Target;
use super::resolve::resolve;
use super::unit::{Draft, Need};
use super::values::Imports;
use crate::graph::{Code, Db, Diagnostic, File, Severity};
use crate::project::layout;

pub fn link(
    db: &dyn Db,
    piece: Piece,
    requests: &[Request],
    contexts: &[ContextRequest],
    draft: &mut Draft,
) -> Imports {
    let mut linked = Imports::default();
    for request in requests {
        if !linked.imports.contains_key(&request.specifier) {
            linked
                .imports
                .extend(link_request(db, piece, request, draft).map(|id| (request.specifier.clone(), id)));
        }
    }
    for context in contexts {
        let members = linked.contexts.entry(context.directory.clone()).or_default();
        match context::files(db, piece.file.folder(db), context) {
            Ok(files) => {
                members.extend(files.iter().map(|(key, file)| (key.clone(), module_id(db, *file, draft))))
            }
            Err(error) => draft.fail_at(db, piece, context.offset, error),
        }
    }
    linked
}

fn link_request(db: &dyn Db, piece: Piece, request: &Request, draft: &mut Draft) -> Option<String> {
    let specifier = &request.specifier;
    let mut note = |diagnostic| draft.note_at(db, piece, request.offset, diagnostic);
    // Loaders say how webpack reads a file; we go by its extension.
    let path = specifier.rsplit('!').next().unwrap_or(specifier);
    let resolution = resolve(db, piece.file, path, request.syntax);
    match resolution.target {
        Target::File(file) => {
            if resolution.wrong_case {
                note(case_warning(db, specifier, file));
            }
            Some(module_id(db, file, draft))
        }
        Target::Own(name) => Some(format!("own:{name}")),
        Target::Bundle(name) => {
            draft.need(Need::Bundle(name));
            Some(format!("bundle:{name}"))
        }
        Target::Empty => Some("empty:".to_owned()),
        Target::Missing(_) | Target::StandIn(_) if request.optional => {
            let message = format!("Cannot find \"{specifier}\", so this call throws into its catch block.");
            note(Diagnostic::new(Code::MissingImport, message).with_severity(Severity::Warning));
            None
        }
        Target::StandIn(name) => {
            let message = format!(
                "The package \"{name}\" is not installed, so a stand-in takes its place. Install it to see the real one."
            );
            note(Diagnostic::new(Code::StandIn, message));
            Some(format!("stand-in:{name}"))
        }
        Target::Missing(path) if is_media(&path) => {
            note(missing_asset(specifier));
            Some(format!("url:{}", draft.asset_url(db, &path)))
        }
        Target::Missing(_) => {
            let message = match layout(db).lineage.master().filter(|_| specifier.starts_with('^')) {
                Some(master) => format!(
                    "Cannot find \"{specifier}\" in the project or in {master}. Install that master template, or correct the path."
                ),
                None => format!("Cannot find \"{specifier}\". Create the file, or correct the path."),
            };
            draft.fail_at(db, piece, request.offset, Diagnostic::new(Code::MissingImport, message));
            None
        }
        Target::Refused => {
            let message = format!(
                "\"{specifier}\" is a dot-file, a key, or outside the project, so it cannot be imported."
            );
            draft.fail_at(db, piece, request.offset, Diagnostic::new(Code::RefusedFile, message));
            None
        }
    }
}

fn is_media(path: &str) -> bool {
    let is_known = mime_guess::from_path(path).first().is_some();
    is_known && Language::of(path) == Language::Asset
}

fn module_id(db: &dyn Db, file: File, draft: &mut Draft) -> String {
    let path = file.path(db);
    if Language::of(path) == Language::Asset {
        return format!("url:{}", draft.asset_url(db, path));
    }
    draft.need(Need::Module(file));
    path.to_owned()
}
