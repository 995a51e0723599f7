//! Both versions of `structure.json`, a banner's, and `pages.json`, in one shape.

mod reader;
mod shape;

use self::reader::members;
pub use self::shape::*;
use super::content_type::{RunsAs, runs_as};
use super::json::{self, document};
use super::pages::pages;
use super::settings::layout;
use crate::graph::{Code, Db, Diagnostic, File};

/// The file that lists the project's slides, banners or pages.
pub fn structure_file(db: &dyn Db) -> File {
    if runs_as(db).1 == RunsAs::Site { layout(db).pages } else { layout(db).structure }
}

#[salsa::tracked]
pub fn structure(db: &dyn Db) -> Structure {
    reader::read(db, structure_file(db))
}

/// The error for a template that does not exist, on the entry that names it.
pub fn missing_template(db: &dyn Db, template: &str) -> Option<Diagnostic> {
    let id = structure(db).ids_with_template(template).first()?;
    let file = structure_file(db);
    let source = &document(db, file).value;
    let mut place = match pages(db).all.iter().find(|page| page.id == *id && file == layout(db).pages) {
        Some(page) => page.place.clone(),
        None => {
            let list = if structure(db).slide(id).is_some() { "slides" } else { "banners" };
            let index =
                members(&source[list], "id").position(|it| it.0 == id).filter(|_| source[list].is_array());
            vec![list.to_owned(), index.map_or(id.clone(), |index| index.to_string())]
        }
    };
    place.push("template".to_owned());
    let message =
        format!("The template of \"{id}\", {template}, does not exist. Create it, or correct the path.");
    Some(json::locate(db, file, &place, Diagnostic::new(Code::MissingTemplate, message)))
}

/// The diagnostic as it is, unless it is for a missing slide or banner, which is a fault of the structure.
pub fn explained(db: &dyn Db, diagnostic: &Diagnostic) -> Diagnostic {
    let template = diagnostic.file.as_deref().filter(|_| diagnostic.code == Code::MissingFile);
    template.and_then(|it| missing_template(db, it)).unwrap_or_else(|| diagnostic.clone())
}
