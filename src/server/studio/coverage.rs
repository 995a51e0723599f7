//! Which texts each language lacks, by slide, banner, block and common file.

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

use crate::check::texts::Table;
use crate::graph::{Db, File, Kind, file, paths};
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
    let slides = structure.slides.iter().map(|slide| ("slide", slide));
    let views = slides.chain(structure.banners.iter().map(|banner| ("banner", &banner.slide)));
    let views =
        views.map(|(kind, it)| row(db, &it.name, Some((kind, &it.id)), &with_parts(file(db, &it.template))));
    let library = blocks::library(db).iter();
    let library =
        library.filter_map(|it| Some(row(db, &it.id, Some(("block", &it.id)), &with_parts(it.source?))));

    let components =
        [layout.local_blocks, layout.local_components].into_iter().flat_map(|it| components_within(db, it));
    let common = common_files(db).iter().map(|it| it.1).chain(text_files(db));
    let shared =
        [layout.app].into_iter().chain(components).chain(common).map(|it| row(db, it.path(db), None, &[it]));
    Coverage {
        locales: locales::all(db),
        rows: views.chain(library).chain(shared).filter(|it| it.keys > 0).collect(),
    }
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
        let keys_in =
            |locale| texts.iter().filter(move |it| locales::same(locale, it.0)).flat_map(|it| it.1.keys());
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
    /// Enough for real projects, and an end to a link that leads back up.
    const MAX_DEPTH: usize = 4;
    let (mut components, mut level) = (Vec::new(), vec![folder]);
    for _ in 0..MAX_DEPTH {
        components.extend(level.iter().flat_map(|folder| folder.files_with(db, &["vue"])));
        let below = |folder: File| {
            let folders = folder
                .children(db)
                .iter()
                .filter(|(name, kind)| *kind == Kind::Folder && name != "node_modules");
            folders.map(move |(name, _)| file(db, &paths::join(folder.path(db), name)))
        };
        level = level.into_iter().flat_map(below).collect();
    }
    components
}
