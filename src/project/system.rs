//! The system settings: `.ewizard/settings.json` over the defaults, with every `^` path resolved.

use serde_json::{Value, json};

use super::json::{self, document};
use super::master::Lineage;
use crate::graph::{Db, File, file, paths};

pub const SYSTEM_SETTINGS: &str = ".ewizard/settings.json";

pub fn default_paths() -> Value {
    let thumbnails = json!({ "thumbnail": "media/images/thumb.jpg", "thumbnails": "media/images/thumbs" });
    let mut defaults = json!({
        "rootComponent": "App.vue",
        "settings": "settings.json",
        "systemSettings": SYSTEM_SETTINGS,
        "structure": "structure.json",
        "documents": "documents.json",
        "assets": ".ewizard/assets.json",
        "bundle": "build/dev/app.js",
        "slides": "slides",
        "slide": { "screenshot": "media/images/screenshot.jpg" },
        "banners": "banners",
        "pages": "pages",
        "pagesManifest": "pages.json",
        "templates": "templates",
        "templatesManifest": "templates.json",
        "layouts": "layouts",
        "themes": "themes",
        "themesManifest": "themes/themes.json",
        "themePaths": { "variables": "theme.scss", "variablesJson": "theme.json", "main": "index.scss" },
        "icon": "icon.png",
        "icon2x": "icon@2x.png",
        "preview": "preview.jpg",
        "favicon": "favicon.ico",
        "icons": { "blocks": "common/icons/blocks" },
    });
    let library = json!({
        "blocks": "common/blocks-library",
        "blocksFilename": "blocks.json",
        "blocksManifest": "common/blocks-library/blocks.json",
        "blocksThemes": "common/blocks-library/blocks-themes.json",
        "modulesFilename": "modules.json",
        "modulesManifest": "common/blocks-library/modules.json",
        "localBlocks": "common/blocks",
        "localComponents": "common/components",
        "componentsFilename": "components.json",
        "componentsManifest": "common/components/components.json",
        "componentsThemes": "common/components/components-themes.json",
    });
    let common = json!({
        "common": {
            "i18n": "common/i18n",
            "dynamicI18n": "common/i18n/dynamic",
            "footnotes": "common/i18n/footnotes.json",
            "caption": "common/i18n/caption.json",
            "subjectLines": "common/i18n/subject-lines.json",
            "references": "common/resources/references.json",
            "claims": "common/resources/claims.json",
            "triggeredEmailManifest": "common/resources/triggeredEmail.json",
            "animations": "common/resources/animations.json",
            "media": media_in("common/media"),
        },
        "metadata": {
            "purpose": "common/metadata/purpose.json",
            "targetMessenger": "common/metadata/targetMessenger.json",
        },
    });
    for part in [library, common, json!({ "slide": thumbnails, "page": thumbnails, "banner": thumbnails })] {
        json::merge(&mut defaults, &part);
    }
    defaults
}

fn media_in(folder: &str) -> Value {
    ["images", "videos", "pdfs", "fonts"].map(|kind| (kind, format!("{folder}/{kind}"))).into_iter().collect()
}

/// Of the project in `base`, whose settings are in `source`.
pub fn system_settings(db: &dyn Db, base: &str, source: File, lineage: &Lineage) -> Value {
    let mut system = json!({
        "content": { "subtype": "" },
        "screenshoter": { "slideWithCommonLayout": "" },
        "archive": { "ignore": [] },
        "path": default_paths(),
    });
    shift_defaults(db, base, &mut system);
    let stated = &document(db, source).value;
    if stated.is_object() {
        json::merge(&mut system, stated);
    }
    resolve_master_paths(db, base, lineage, json::slot(&mut system, &["path"]));
    system
}

/// Projects from before a default moved are known by the files that they have.
fn shift_defaults(db: &dyn Db, base: &str, system: &mut Value) {
    let at = |path: &str| file(db, &paths::join(base, path));
    let has_structure = at("structure.json").is_file(db);
    let common = &mut system["path"]["common"];

    let older_references = "common/i18n/references.json";
    let has_newer_references = has_structure && at("common/resources/references.json").is_file(db);
    if at(older_references).is_file(db) && !has_newer_references {
        common["references"] = json!(older_references);
    }
    let older_emails = "common/metadata/triggeredEmail.json";
    if at(older_emails).is_file(db) && !at("common/resources/triggeredEmail.json").is_file(db) {
        common["triggeredEmailManifest"] = json!(older_emails);
    }
    if has_structure {
        return;
    }
    if at("public").is_folder(db) {
        common["media"] = media_in("public");
    }
    if !at("common/blocks-library/blocks.json").is_file(db) {
        let path = &mut system["path"];
        if at("common/fragments-library").is_folder(db) || !at("common/blocks-library").is_folder(db) {
            path["blocks"] = json!("common/fragments-library");
            path["blocksFilename"] = json!("fragments.json");
            path["blocksManifest"] = json!("common/fragments-library/fragments.json");
        }
        if at("common/fragments").is_folder(db) || !at("common/blocks").is_folder(db) {
            path["localBlocks"] = json!("common/fragments");
        }
    }
    if let Some(subtype) = json::text(&document(db, at("package.json")).value["cobalt"]["type"]) {
        system["content"]["subtype"] = json!(subtype);
    }
}

fn resolve_master_paths(db: &dyn Db, base: &str, lineage: &Lineage, value: &mut Value) {
    match value {
        Value::Object(group) => {
            for member in group.values_mut() {
                resolve_master_paths(db, base, lineage, member);
            }
        }
        Value::String(path) if path.starts_with('^') => {
            let found = lineage.locate(db, path);
            *path = found.strip_prefix(base).unwrap_or(&found).trim_start_matches('/').to_owned();
        }
        _ => {}
    }
}
