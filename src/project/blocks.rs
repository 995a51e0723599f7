//! The block library: `blocks.json`, `modules.json`, the themes' lists, and the folders that none of them lists.

use serde_json::Value;

use super::json::{self, document};
use super::settings::{in_effect, layout};
use crate::graph::{Db, File, Kind, paths};

#[derive(Debug, PartialEq)]
pub struct LibraryBlock {
    pub id: String,
    pub is_module: bool,
    /// In a theme that has no version of its own.
    pub source: Option<File>,
    /// The themes whose entries give the block a `path` of their own.
    pub versions: Vec<(String, File)>,
    /// The manifest's entry; null for a block that no manifest lists.
    pub entry: Value,
}

impl LibraryBlock {
    fn unlisted(id: &str, source: Option<File>) -> Self {
        Self { id: id.to_owned(), is_module: false, source, versions: Vec::new(), entry: Value::Null }
    }

    pub fn source_in(&self, theme: Option<&str>) -> Option<File> {
        let is_current = |name: &str| theme.is_some_and(|theme| theme.to_lowercase() == name.to_lowercase());
        let version = self.versions.iter().find(|(name, _)| is_current(name));
        version.map(|(_, source)| *source).or(self.source)
    }
}

#[salsa::tracked(returns(deref))]
pub fn library(db: &dyn Db) -> Vec<LibraryBlock> {
    let layout = layout(db);
    let stated_path = |entry: &Value| json::text(&entry["path"]).map(|path| layout.lineage.locate(db, path));
    let mut blocks = Vec::new();
    for (manifest, is_module) in [(layout.blocks_manifest, false), (layout.modules_manifest, true)] {
        for entry in json::items(&document(db, manifest).value["components"]) {
            let Some(id) = json::text(&entry["id"]) else { continue };
            let icon = json::text(&entry["icon"]).map(|icon| layout.lineage.locate(db, icon));
            let beside_icon = icon.map(|icon| paths::parent(&icon).to_owned());
            let usual = [layout.blocks.path(db), manifest.folder(db), layout.local_blocks.path(db)];
            let usual = usual.map(|folder| paths::join(folder, id));
            let mut folders = stated_path(entry).into_iter().chain(usual).chain(beside_icon);
            let source = folders.find_map(|folder| component_in(db, &folder));
            blocks.push(LibraryBlock {
                is_module,
                entry: entry.clone(),
                ..LibraryBlock::unlisted(id, source)
            });
        }
    }
    for source in components_below(db, layout.blocks) {
        let id = paths::name(source.folder(db));
        if !blocks.iter().any(|block| block.id == id || block.source == Some(source)) {
            blocks.push(LibraryBlock::unlisted(id, Some(source)));
        }
    }
    for (theme, lists) in json::entries(&document(db, layout.blocks_themes).value["themes"]) {
        for entry in entries_of_theme(lists) {
            let Some(id) = id_of(entry) else { continue };
            let Some(source) = stated_path(entry).and_then(|folder| component_in(db, &folder)) else {
                continue;
            };
            let position = blocks.iter().position(|block| block.id == id).unwrap_or_else(|| {
                blocks.push(LibraryBlock::unlisted(id, None));
                blocks.len() - 1
            });
            blocks[position].versions.push((theme.clone(), source));
        }
    }
    blocks
}

/// An entry of a theme's list is an id, or an object that has one.
pub fn id_of(entry: &Value) -> Option<&str> {
    json::text(entry).or(json::text(&entry["id"]))
}

/// Every entry that a theme of `blocks-themes.json` has: the default blocks, of whichever list, and then the rest.
pub fn entries_of_theme(lists: &Value) -> impl Iterator<Item = &Value> {
    let defaults = &lists["defaultBlocks"];
    let named = json::entries(defaults).flat_map(|(_, list)| json::items(list));
    json::items(defaults).iter().chain(named).chain(json::items(&lists["blocks"]))
}

/// Each `<folder>/<name>/index.vue`.
pub fn components_below(db: &dyn Db, folder: File) -> Vec<File> {
    let folders = folder.children(db).iter().filter(|(_, kind)| *kind == Kind::Folder);
    folders.filter_map(|(name, _)| component_in(db, &paths::join(folder.path(db), name))).collect()
}

fn component_in(db: &dyn Db, folder: &str) -> Option<File> {
    let path = if folder.ends_with(".vue") { folder.to_owned() } else { paths::join(folder, "index.vue") };
    Some(in_effect(db, &path)).filter(|found| found.is_file(db))
}
