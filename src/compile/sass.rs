//! Runs Sass on a piece, and finds the files that it loads.

use std::cell::RefCell;

use serde_json::json;

use super::assets::{absent_package, case_warning};
use super::lang::sass;
use super::piece::Piece;
use super::resolution::{Resolution, Target};
use super::resolve::{resolve_style_package, resolve_url_like};
use super::unit::Draft;
use crate::graph::{Code, Db, Diagnostic, File, paths};

/// The CSS, and the files that it loaded. `variables` is a file that is imported first.
pub fn compile(
    db: &dyn Db,
    piece: Piece,
    indented: bool,
    variables: Option<File>,
    draft: &mut Draft,
) -> Option<(String, Vec<File>)> {
    let source = draft.attempt(piece.text(db))?;
    let path = piece.file.path(db);
    let piece_of = |id: &str| db.files().known(id).filter(|_| id != path).map_or(piece, Piece::whole);
    let (draft, partials) = (RefCell::new(draft), RefCell::new(Vec::new()));
    let load = |request: &str, from: &str| {
        let warn = |warning| {
            let importer = piece_of(from);
            let offset = importer.text(db).ok().and_then(|text| text.find(request)).unwrap_or(0);
            draft.borrow_mut().diagnostics.push(importer.locate(db, offset, warning));
        };
        let found = find_partial(db, piece_of(from).file, request)?;
        let Some(file) = found.file() else {
            warn(absent_package(request));
            return Some((request.to_owned(), String::new()));
        };
        if found.wrong_case {
            warn(case_warning(db, request, file));
        }
        partials.borrow_mut().push(file);
        let text =
            draft.borrow_mut().attempt(file.text(db)).map_or_else(String::new, |text| text.to_string());
        Some((file.path(db).to_owned(), text))
    };
    let prelude =
        variables.map(|it| format!("@import {};", json!(format!("/{}", it.path(db))))).unwrap_or_default();
    let css = sass::compile(source, path, indented, &prelude, &load).map_err(|error| {
        let (line, column) = piece_of(&error.file).file_position(db, (error.line, error.column));
        Diagnostic::new(Code::Sass, error.message).in_file(&error.file).at_line(line, column)
    });
    Some((draft.into_inner().attempt(css)?, partials.into_inner()))
}

/// A file, or else the package that is named by `~` and is not installed.
fn find_partial(db: &dyn Db, importer: File, request: &str) -> Option<Resolution> {
    let (before, name) = request.split_at(request.rfind('/').map_or(0, |at| at + 1));
    let endings: &[&str] = match paths::extension(name).as_str() {
        "scss" | "sass" | "css" => &[""],
        _ => &[".scss", ".sass", ".css", "/_index.scss", "/index.scss", "/_index.sass", "/index.sass"],
    };
    let names =
        endings.iter().flat_map(|ending| ["", "_"].map(|mark| format!("{before}{mark}{name}{ending}")));
    let in_packages = names.clone().filter(|it| !it.starts_with(['~', '.', '/'])).map(|it| format!("~{it}"));
    let found = names
        .chain(in_packages)
        .map(|name| resolve_url_like(db, importer, &name))
        .find(|it| it.file().is_some());
    found.or_else(|| package_entry(db, importer, request)).or_else(|| {
        Some(resolve_url_like(db, importer, request))
            .filter(|it| matches!(it.target, Target::StandIn(_) | Target::Own(_)))
    })
}

/// The style sheet that a package's `package.json` names.
fn package_entry(db: &dyn Db, importer: File, request: &str) -> Option<Resolution> {
    let package = request.strip_prefix('~').unwrap_or(request);
    let found = package.starts_with(|first: char| first == '@' || first.is_alphanumeric());
    let found = found.then(|| resolve_style_package(db, importer, package, &["sass", "style"]))?;
    let extension = paths::extension(found.file()?.path(db));
    matches!(extension.as_str(), "scss" | "sass" | "css").then_some(found)
}
