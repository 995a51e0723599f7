//! Which texts each language lacks, by slide, banner, block and common file.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use crate::check::texts::Table;
use crate::graph::{Db, File, file, paths, walk};
use crate::project::structure::structure;
use crate::project::texts::{common_files, text_files};
use crate::project::{blocks, layout};
use crate::scenario::locales;

#[derive(Serialize, TS)]
pub struct Coverage<'db> {
    locales: &'db [String],
    rows: Vec<Row<'db>>,
}

#[derive(Serialize, TS)]
#[ts(rename = "CoverageRow")]
pub struct Row<'db> {
    name: &'db str,
    /// The query name and value that open it.
    place: Option<(&'static str, &'db str)>,
    keys: usize,
    /// For each of the locales.
    missing: Vec<Vec<String>>,
}

pub fn coverage(db: &dyn Db) -> Coverage<'_> {
    let (structure, layout) = (structure(db), layout(db));
    let with_parts = |entry: File| {
        let is_own_folder = paths::stem(entry.path(db)) == "index";
        if is_own_folder { components_within(db, file(db, entry.folder(db))) } else { vec![entry] }
    };
    let mut rows = Vec::new();
    let slides = structure.slides.iter().map(|slide| ("slide", slide));
    for (kind, view) in slides.chain(structure.banners.iter().map(|banner| ("banner", &banner.slide))) {
        rows.push(row(db, &view.name, Some((kind, &view.id)), &with_parts(file(db, &view.template))));
    }
    for block in blocks::library(db) {
        if let Some(source) = block.source {
            rows.push(row(db, &block.id, Some(("block", &block.id)), &with_parts(source)));
        }
    }
    let mut shared = vec![layout.app];
    shared.extend(components_within(db, layout.local_blocks));
    shared.extend(components_within(db, layout.local_components));
    shared.extend(common_files(db).iter().map(|(_, common)| *common).chain(text_files(db)));
    for holder in shared {
        rows.push(row(db, holder.path(db), None, &[holder]));
    }
    rows.retain(|row| row.keys > 0);
    Coverage { locales: locales::all(db), rows }
}

/// A key counts if any language has a text for it.
fn row<'db>(
    db: &'db dyn Db,
    name: &'db str,
    place: Option<(&'static str, &'db str)>,
    files: &[File],
) -> Row<'db> {
    let locales = locales::all(db);
    let mut row = Row { name, place, keys: 0, missing: vec![Vec::new(); locales.len()] };
    for file in files {
        let Some(table) = Table::of(db, *file) else { continue };
        let texts = table.by_language();
        let keys_in = |locale| {
            let own = texts.iter().filter(move |(language, _)| locales::same(locale, language));
            own.flat_map(|(_, by_key)| by_key.keys())
        };
        let translated: Vec<BTreeSet<_>> =
            locales.iter().map(|locale| keys_in(locale).cloned().collect()).collect();
        let all: BTreeSet<_> = translated.iter().flatten().collect();
        row.keys += all.len();
        for (missing, has) in row.missing.iter_mut().zip(&translated) {
            missing.extend(all.iter().filter(|key| !has.contains(**key)).map(|key| (*key).clone()));
        }
    }
    row
}

fn components_within(db: &dyn Db, folder: File) -> Vec<File> {
    let visits = walk(db, vec![folder], |name| name != "node_modules");
    let mut components: Vec<_> = visits.flat_map(|visit| visit.folder.files_with(db, &["vue"])).collect();
    components.sort_by_key(|component| (component.path(db).matches('/').count(), component.path(db)));
    components
}
