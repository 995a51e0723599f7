//! What the structure's file can have wrong and still be read.

use super::Pass;
use super::when::When;
use crate::compile::MAX_FINDINGS_PER_FILE;
use crate::graph::{Code, Db, Diagnostic, paths};
use crate::project::structure::{structure, structure_file};
use crate::project::{RunsAs, json, repeated_keys, runs_as};

pub fn check(pass: &mut Pass, db: &dyn Db) {
    pass.report_all(faults(db), &When::default());
}

#[salsa::tracked(returns(deref))]
fn faults(db: &dyn Db) -> Vec<Diagnostic> {
    let (file, structure) = (structure_file(db), structure(db));
    let Some(text) = file.text(db).ok().filter(|_| !structure.broken) else { return Vec::new() };
    let in_file = |diagnostic: Diagnostic, offset| diagnostic.in_file(file.path(db)).at_offset(text, offset);
    let mut faults: Vec<_> =
        repeated_keys::find(text).into_iter().map(|(warning, offset)| in_file(warning, offset)).collect();

    let is_empty = structure.views().next().is_none();
    let remedy = match runs_as(db).1 {
        RunsAs::Edetailer if is_empty => Some("no slides. Restore it, or add one with `wiz slide`"),
        RunsAs::Banner if is_empty => Some("no banners. Restore it, or list one under \"banners\""),
        _ => None,
    };
    if let Some(remedy) = remedy {
        faults.push(in_file(Diagnostic::new(Code::EmptyStructure, format!("This file has {remedy}.")), 0));
    }

    let slides = structure.slides.iter().map(|slide| (&slide.id, ["slides".to_owned(), slide.id.clone()]));
    let banners = structure.banners.iter().enumerate();
    let banners =
        banners.map(|(index, banner)| (&banner.slide.id, ["banners".to_owned(), index.to_string()]));
    for (id, place) in slides.chain(banners).filter(|(id, _)| paths::is_reserved(id)) {
        let message = format!("Windows cannot have a folder or file named \"{id}\". Choose another id.");
        faults.push(json::locate(db, file, &place, Diagnostic::new(Code::ReservedId, message)));
    }
    faults.truncate(MAX_FINDINGS_PER_FILE);
    faults
}
