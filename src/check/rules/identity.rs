//! Which block each component is.

use crate::graph::{Db, File, paths};
use crate::project::blocks::{self, LibraryBlock};
use crate::project::layout;

/// The library's sources, then the folders of `common/blocks/`, each with its block's id.
#[salsa::tracked(returns(deref))]
pub fn block_files(db: &dyn Db) -> Vec<(File, String)> {
    let library = blocks::library(db);
    let mut files = Vec::new();
    for block in library {
        files.extend(originals(block).map(|source| (source, block.id.clone())));
    }
    for local in blocks::components_below(db, layout(db).local_blocks) {
        if files.iter().all(|(source, _)| *source != local) {
            let folder = paths::name(local.folder(db));
            let ids = library.iter().map(|block| block.id.as_str());
            files.push((local, copied_id(folder, ids).unwrap_or(folder).to_owned()));
        }
    }
    files
}

pub fn id_of(db: &dyn Db, component: File) -> Option<&str> {
    block_files(db).iter().find(|(file, _)| *file == component).map(|(_, id)| id.as_str())
}

/// Its source, and each theme's own version.
pub fn originals(block: &LibraryBlock) -> impl Iterator<Item = File> {
    block.source.into_iter().chain(block.versions.iter().map(|(_, source)| *source))
}

/// The folder's name, or its longest beginning before a `-` or `_`.
fn copied_id<'a>(folder: &str, ids: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let fits = |id: &&str| {
        folder.strip_prefix(id).is_some_and(|rest| rest.is_empty() || rest.starts_with(['-', '_']))
    };
    ids.filter(fits).max_by_key(|id| id.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_is_a_copy_of_the_longest_id_that_begins_it() {
        let copied = |folder| copied_id(folder, ["claim", "claim-long", "note"].into_iter());
        let folders = ["claim", "claim_2", "claim-long-1", "claim-longer", "claims", "my-note"];
        let expected = [Some("claim"), Some("claim"), Some("claim-long"), Some("claim"), None, None];
        assert_eq!(folders.map(copied), expected);
    }
}
