//! The scripts that run before the app does.

use super::content_type::{RunsAs, runs_as};
use super::settings::{in_effect, layout};
use crate::graph::{Db, File, file, paths};

/// In the order of their names, which is the order they run in. A classic email has none, and registers its
/// components in `index.js`; only such an email has an `index.server.js`.
pub fn extensions(db: &dyn Db) -> Vec<File> {
    let found = file(db, &paths::join(&layout(db).base, "extensions")).files_with(db, &["js", "ts"]);
    let is_classic = found.is_empty()
        && runs_as(db).1 == RunsAs::Email
        && ["index.server.js", "index.js"].iter().all(|path| file(db, path).is_file(db));
    if is_classic {
        return vec![file(db, "index.js")];
    }
    found.into_iter().map(|extension| in_effect(db, extension.path(db))).collect()
}
