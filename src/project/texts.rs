//! The files that hold texts for the whole project.

use super::settings::{in_effect, layout};
use crate::graph::{Db, File, paths};

/// The common files by the name that keys start with.
#[salsa::tracked(returns(deref))]
pub fn common_files(db: &dyn Db) -> Vec<(String, File)> {
    let layout = layout(db);
    let named = [("footnotes", layout.footnotes), ("references", layout.references)];
    let named = named.into_iter().filter(|(_, file)| file.is_file(db));
    let listed =
        layout.i18n.files_with(db, &["json"]).into_iter().map(|file| (paths::stem(file.path(db)), file));
    let mut files: Vec<(String, File)> = Vec::new();
    for (name, file) in named.chain(listed) {
        if !files.iter().any(|(taken, _)| taken == name) {
            files.push((name.to_owned(), in_effect(db, file.path(db))));
        }
    }
    files
}

pub fn dynamic_file(db: &dyn Db) -> Option<File> {
    Some(in_effect(db, &paths::join(layout(db).i18n.path(db), "dynamic.js"))).filter(|it| it.is_file(db))
}

pub fn text_folder(db: &dyn Db) -> File {
    layout(db).dynamic_i18n
}

pub fn text_files(db: &dyn Db) -> Vec<File> {
    text_folder(db).files_with(db, &["json"])
}
