//! Runs Sass on a piece, and finds the files that it loads.

use std::cell::RefCell;

use serde_json::json;

use super::assets::{absent_package, case_warning};
use super::lang::{Unportable, sass};
use super::piece::Piece;
use super::resolution::{Resolution, Target};
use super::resolve::{resolve_style_package, resolve_url_like};
use super::unit::Draft;
use crate::graph::{Code, Db, Diagnostic, File, file, package_folder, paths};
use crate::project::json::{self, document};
use crate::project::layout;
use crate::project::themes::Variables;

/// By this name the prelude asks for the variables of the theme's JSON file.
const JSON_VARIABLES: &str = "wiz:theme-json";

pub struct Job {
    pub piece: Piece,
    pub indented: bool,
    /// Whether its top-level variables go into an `:export` block.
    pub exports_variables: bool,
}

/// The CSS, and the files that it loaded.
pub fn compile(
    db: &dyn Db,
    job: &Job,
    variables: Variables,
    draft: &mut Draft,
) -> Option<(String, Vec<File>)> {
    let mut attempt = Draft::default();
    let mut compiled = run(db, job, variables, &mut attempt);
    let undefined = attempt
        .diagnostics
        .iter()
        .find(|error| error.code == Code::Sass && error.message.contains("Undefined"));
    if let Some((error, unstated)) = undefined.cloned().zip(variables.unstated) {
        attempt = Draft::default();
        compiled = run(db, job, Variables { sass: Some(unstated), ..variables }, &mut attempt);
        if compiled.is_some() && package_folder(job.piece.file.path(db)).is_none() {
            attempt.diagnostics.push(unstated_warning(db, &error, unstated));
        }
    }
    let partials = compiled.iter().flat_map(|(_, partials)| partials);
    for piece in partials.map(|partial| Piece::whole(*partial)).chain([job.piece]) {
        let text = piece.text(db).unwrap_or_default();
        let deep = sass::first_deep(text).map(|offset| (Unportable::DeepCombinator, offset));
        draft.note_unportable(db, piece, deep.as_slice());
        if piece == job.piece && variables.has_theme {
            let rule = sass::first_module_rule(text).map(|offset| (Unportable::SassModule, offset));
            draft.note_unportable(db, piece, rule.as_slice());
        }
    }
    draft.broken |= attempt.broken;
    draft.diagnostics.extend(attempt.diagnostics);
    compiled
}

fn unstated_warning(db: &dyn Db, error: &Diagnostic, unstated: File) -> Diagnostic {
    let message = format!(
        "This needs {}, which eWizard does not put before Sass, so its build fails here. \
         Name that file in path.themePaths.variables of the system settings.",
        unstated.path(db)
    );
    let warning = Diagnostic::new(Code::NotInEwizard, message);
    Diagnostic { file: error.file.clone(), line: error.line, column: error.column, ..warning }
}

fn run(db: &dyn Db, job: &Job, variables: Variables, draft: &mut Draft) -> Option<(String, Vec<File>)> {
    let Job { piece, indented, exports_variables } = *job;
    let mut source = draft.attempt(piece.text(db))?.to_owned();
    if exports_variables && !indented {
        source += &sass::variables::export_block(&source);
    }
    let stated = variables.json.map(|json| (json, document(db, json)));
    if let Some((_, document)) = stated.filter(|(_, document)| document.broken) {
        return draft.attempt(Err(document.diagnostics.first()?.clone()));
    }
    let path = piece.file.path(db);
    let piece_of = |id: &str| db.files().known(id).filter(|_| id != path).map_or(piece, Piece::whole);
    let (draft, partials) = (RefCell::new(draft), RefCell::new(Vec::new()));
    let load = |request: &str, from: &str| {
        if let Some((json, document)) = stated.filter(|_| request == JSON_VARIABLES) {
            return Some((json.path(db).to_owned(), sass::variables::from_json(&document.value)));
        }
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
    let mut prelude = String::from(if variables.has_theme { sass::variables::GET_VALUE } else { "" });
    let before = variables.sass.filter(|before| before.real(db) != piece.file.real(db));
    let requests = before.map(|before| format!("/{}", before.path(db)));
    for request in requests.as_deref().into_iter().chain(stated.map(|_| JSON_VARIABLES)) {
        prelude += &format!("@import {};", json!(request));
    }
    let css = sass::compile(&source, path, indented, &prelude, &load).map_err(|error| {
        if let Some((json, document)) = stated.filter(|(json, _)| json.path(db) == error.file) {
            let key =
                json::entries(&document.value).nth(error.line.saturating_sub(1) as usize).map(|(key, _)| key);
            return json::locate(db, json, key.as_slice(), Diagnostic::new(Code::Sass, error.message));
        }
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
    // The project's partial wins over the master's, however either is spelled.
    if let Some(rest) = before.trim_start_matches('~').strip_prefix('^') {
        let names: Vec<_> = names.map(|name| name[before.len()..].to_owned()).collect();
        let folders = layout(db).lineage.candidates(rest);
        let mut tried =
            folders.flat_map(|folder| names.iter().map(move |name| file(db, &paths::join(&folder, name))));
        let found = tried.find(|found| found.is_file(db) && found.real(db) != importer.real(db))?;
        return Some(Target::File(found.real(db)).into());
    }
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
