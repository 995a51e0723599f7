//! The two settings files, and where they say that everything else is.

use serde_json::{Value, json};

use super::json::{self, Document, document};
use super::master::Lineage;
use super::system::{SYSTEM_SETTINGS, default_paths, system_settings};
use crate::graph::{Db, File, file, paths};

/// The files and folders of a project. None needs to exist.
#[derive(Debug, PartialEq)]
pub struct Layout {
    /// `demo` for a component project, whose demo is what runs; otherwise the root.
    pub base: String,
    /// Whether the root is a component or a block, which its demo imports by the package's name.
    pub is_component: bool,
    pub lineage: Lineage,
    /// The system settings, over the defaults.
    pub system: Value,
    pub system_file: File,
    pub settings: File,
    pub app: File,
    pub structure: File,
    pub slides: File,
    pub banners: File,
    pub pages: File,
    pub page_folder: File,
    pub templates: File,
    pub index_html: File,
    pub i18n: File,
    pub dynamic_i18n: File,
    pub footnotes: File,
    pub references: File,
    pub triggered_email: File,
    pub themes: File,
    pub themes_manifest: File,
    pub blocks: File,
    pub blocks_manifest: File,
    pub blocks_themes: File,
    pub modules_manifest: File,
    pub local_blocks: File,
    pub local_components: File,
}

#[salsa::tracked]
pub fn layout(db: &dyn Db) -> Layout {
    let has = |path| file(db, path).is_file(db);
    let stated_type = json::text(&document(db, file(db, SYSTEM_SETTINGS)).value["content"]["type"]);
    let is_component = match stated_type {
        Some(name) => matches!(name, "component" | "block"),
        None => !has("App.vue") && has("index.vue"),
    };
    let base = if is_component && file(db, "demo").is_folder(db) { "demo" } else { "" };
    let at = |path: &str| in_effect(db, &paths::join(base, path));

    let demo_has_settings = !base.is_empty() && at(SYSTEM_SETTINGS).is_file(db);
    let system_file = if demo_has_settings { at(SYSTEM_SETTINGS) } else { in_effect(db, SYSTEM_SETTINGS) };
    let stated_paths = &document(db, system_file).value["path"];
    let lineage = Lineage::new(base, stated_paths);
    let mut system = system_settings(db, base, system_file, &lineage);
    if is_component && stated_type.is_none() && !demo_has_settings {
        *json::slot(&mut system, &["content", "type"]) = json!("component");
    }

    let defaults = default_paths();
    let stated = |pointer: &str| json::text(system["path"].pointer(pointer)?);
    let named = |pointer: &str| {
        let path = stated(pointer).or_else(|| defaults.pointer(pointer)?.as_str());
        at(path.expect("the defaults name this path"))
    };
    let mut app = named("/rootComponent");
    if is_component {
        let candidates = [app, at("index.vue"), file(db, "index.vue")];
        app = candidates.into_iter().find(|candidate| candidate.is_file(db)).unwrap_or(app);
    }
    let i18n = named("/common/i18n");
    let dynamic_i18n = match stated_paths.pointer("/common/dynamicI18n") {
        Some(_) => named("/common/dynamicI18n"),
        None => file(db, &paths::join(i18n.path(db), "dynamic")),
    };
    Layout {
        base: base.to_owned(),
        is_component,
        lineage,
        system_file,
        settings: named("/settings"),
        app,
        structure: named("/structure"),
        slides: named("/slides"),
        banners: named("/banners"),
        pages: named("/pagesManifest"),
        page_folder: named("/pages"),
        templates: named("/templates"),
        // What the page links to is relative to this path, wherever its text comes from.
        index_html: file(db, &paths::join(base, "index.html")),
        i18n,
        dynamic_i18n,
        footnotes: named("/common/footnotes"),
        references: named("/common/references"),
        triggered_email: stated("/emailsManifest")
            .map_or_else(|| named("/common/triggeredEmailManifest"), at),
        themes: named("/themes"),
        themes_manifest: named("/themesManifest"),
        blocks: named("/blocks"),
        blocks_manifest: named("/blocksManifest"),
        blocks_themes: named("/blocksThemes"),
        modules_manifest: named("/modulesManifest"),
        local_blocks: named("/localBlocks"),
        local_components: named("/localComponents"),
        system,
    }
}

/// The file at a project path or, under `--from`, the layout's file that stands in for it.
pub fn in_effect(db: &dyn Db, path: &str) -> File {
    let found = file(db, path);
    if db.files().gate().overlay().is_some() && found.is_file(db) { found.real(db) } else { found }
}

pub fn settings(db: &dyn Db) -> &Document {
    document(db, layout(db).settings)
}

/// Whether a site's pages have their addresses in the fragment.
pub fn is_hash_mode(db: &dyn Db) -> bool {
    settings(db).value["navigation"]["router"]["mode"] == "hash"
}
