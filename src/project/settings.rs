//! The two settings files, and where they say that everything else is.

use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;

use super::json::{self, Document, document};
use crate::graph::{Db, File, file, paths};

pub const SYSTEM_SETTINGS: &str = ".ewizard/settings.json";

/// The files and folders of a project. None needs to exist.
#[derive(Debug, PartialEq)]
pub struct Layout {
    /// `demo` for a component project, whose demo is what runs; otherwise the root.
    pub base: String,
    /// The system settings, over the defaults.
    pub system: Value,
    pub system_file: File,
    pub settings: File,
    pub app: File,
    pub structure: File,
    pub pages: File,
    pub index_html: File,
    pub i18n: File,
    pub footnotes: File,
    pub references: File,
    pub triggered_email: File,
    pub themes: File,
    pub blocks: File,
    pub blocks_manifest: File,
    pub blocks_themes: File,
    pub modules_manifest: File,
    pub local_blocks: File,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum RunsAs {
    Edetailer,
    Email,
    Banner,
    Site,
    Component,
}

fn default_system_settings() -> Value {
    json!({
        "content": { "subtype": "" },
        "path": {
            "rootComponent": "App.vue",
            "settings": "settings.json",
            "bundle": "build/dev/app.js",
            "slides": "slides",
            "themes": "themes",
            "themesManifest": "themes/themes.json",
            "themePaths": { "variables": "variables.scss", "main": "index.scss" },
            "blocks": "common/blocks-library",
            "blocksManifest": "common/blocks-library/blocks.json",
            "blocksThemes": "common/blocks-library/blocks-themes.json",
            "modulesManifest": "common/blocks-library/modules.json",
            "localBlocks": "common/blocks",
            "localComponents": "common/components",
            "icon": "icon.png",
            "preview": "preview.jpg",
            "icons": { "blocks": "common/icons/blocks" },
            "slide": { "thumbnail": "media/images/thumb.jpg", "screenshot": "media/images/screenshot.jpg" },
            "common": { "i18n": "common/i18n", "footnotes": "common/i18n/footnotes.json" }
        }
    })
}

#[salsa::tracked]
pub fn layout(db: &dyn Db) -> Layout {
    let system_file = file(db, SYSTEM_SETTINGS);
    let mut system = default_system_settings();
    let stated = &document(db, system_file).value;
    if stated.is_object() {
        json::merge(&mut system, stated);
    }
    let has = |path| file(db, path).is_file(db);
    if json::text(&system["content"]["type"]).is_none() && !has("App.vue") && has("index.vue") {
        *json::slot(&mut system, &["content", "type"]) = json!("component");
    }
    let is_component = system["content"]["type"] == "component";
    let base = if is_component && file(db, "demo").is_folder(db) { "demo" } else { "" };
    let defaults = default_system_settings();
    let at = |path: &str| file(db, &paths::join(base, path));
    let named = |pointer: &str| {
        let path = [&system, &defaults].into_iter().find_map(|it| json::text(it["path"].pointer(pointer)?));
        path.map(at)
    };
    let required = |pointer: &str| named(pointer).expect("the defaults name this path");
    let first_file =
        |candidates: &[File]| *candidates.iter().find(|it| it.is_file(db)).unwrap_or(&candidates[0]);

    let root_component = required("/rootComponent");
    let usual_references =
        || first_file(&[at("common/i18n/references.json"), at("common/resources/references.json")]);
    Layout {
        base: base.to_owned(),
        system_file,
        settings: required("/settings"),
        app: if is_component {
            first_file(&[root_component, at("index.vue"), file(db, "index.vue")])
        } else {
            root_component
        },
        structure: at("structure.json"),
        pages: at("pages.json"),
        index_html: at("index.html"),
        i18n: required("/common/i18n"),
        footnotes: required("/common/footnotes"),
        references: named("/common/references").unwrap_or_else(usual_references),
        triggered_email: (named("/emailsManifest").or_else(|| named("/common/triggeredEmailManifest")))
            .unwrap_or_else(|| at("common/metadata/triggeredEmail.json")),
        themes: required("/themes"),
        blocks: required("/blocks"),
        blocks_manifest: required("/blocksManifest"),
        blocks_themes: required("/blocksThemes"),
        modules_manifest: required("/modulesManifest"),
        local_blocks: required("/localBlocks"),
        system,
    }
}

pub fn settings(db: &dyn Db) -> &Document {
    document(db, layout(db).settings)
}

/// The content type as stated or inferred, and how such content runs.
#[salsa::tracked]
pub fn runs_as(db: &dyn Db) -> (String, RunsAs) {
    let layout = layout(db);
    let structure = || document(db, layout.structure);
    let name = json::text(&layout.system["content"]["type"]).unwrap_or_else(|| {
        let template_id = || json::text(&document(db, file(db, "package.json")).value["templateId"]);
        if structure().value["banners"].is_array() {
            "banner"
        } else if structure().broken || structure().value.get("slides").is_some() {
            "edetailer"
        } else if layout.pages.is_file(db) || template_id().is_some_and(|id| id.contains("site")) {
            "site"
        } else {
            "email"
        }
    });
    (name.to_owned(), way_to_run(db, name).unwrap_or(RunsAs::Email))
}

/// `None` for a content type that we do not know.
pub fn way_to_run(db: &dyn Db, content_type: &str) -> Option<RunsAs> {
    Some(match content_type.to_lowercase().replace(['-', '_', ' '], "").as_str() {
        "edetailer" | "survey" => RunsAs::Edetailer,
        "banner" => RunsAs::Banner,
        "site" | "messengerad" | "messenger" => RunsAs::Site,
        "component" if layout(db).structure.is_file(db) => RunsAs::Edetailer,
        "component" => RunsAs::Component,
        "email" | "module" | "brief" => RunsAs::Email,
        _ => return None,
    })
}

/// In the order of their names, which is the order they run in. A classic email has none, and registers its
/// components in `index.js`; only such an email has an `index.server.js`.
pub fn extensions(db: &dyn Db) -> Vec<File> {
    let found = file(db, &paths::join(&layout(db).base, "extensions")).files_with(db, &["js", "ts"]);
    let is_classic = found.is_empty()
        && runs_as(db).1 == RunsAs::Email
        && ["index.server.js", "index.js"].iter().all(|path| file(db, path).is_file(db));
    if is_classic { vec![file(db, "index.js")] } else { found }
}
