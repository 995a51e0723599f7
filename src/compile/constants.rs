//! The constants that eWizard's builder writes into every script. Each is worked out when a script names it,
//! so only that script depends on it.

use serde_json::{Map, Value, json};

use crate::graph::{Db, File, file, paths};
use crate::project::json::{self, document};
use crate::project::{layout, runs_as};

/// Stands for the project's folder in an export, which must not tell where its author keeps it.
const EXPORTED_ROOT: &str = "/project";

const CONTENT_TYPES: [&str; 13] = [
    "banner",
    "block",
    "brief",
    "component",
    "edetailer",
    "email",
    "journey",
    "messenger_ad",
    "module",
    "printed",
    "site",
    "social",
    "survey",
];

type Variable = (&'static str, fn(&dyn Db) -> Value);

/// The members of `process.env`.
const VARIABLES: &[Variable] = &[
    ("NODE_ENV", |db| json!(db.node_env())),
    ("BASE_URL", |_| json!("/")),
    ("CLM", |db| json!({ "name": db.export_target().unwrap_or("dev") })),
    ("SITE", |_| json!(false)),
    ("CONTENT_TYPE", |db| json!(runs_as(db).0)),
    ("STRUCTURE", |db| json!({ "fileVersion": structure_version(db) })),
    ("CONTENT_PATH", |db| absolute(db, &layout(db).base)),
    ("SETTINGS_PATH", |db| absolute(db, layout(db).settings.path(db))),
    ("SLIDES_DIR", |db| absolute(db, layout(db).slides.path(db))),
    ("LOCAL_BLOCKS", |db| absolute(db, layout(db).local_blocks.path(db))),
    ("LIBRARY_BLOCKS", |db| absolute(db, layout(db).blocks.path(db))),
    ("BLOCKS_MANIFEST", |db| if_present(db, layout(db).blocks_manifest)),
    ("BLOCKS_THEMES_MANIFEST", |db| if_present(db, layout(db).blocks_themes)),
    ("MODULES_MANIFEST", |db| if_present(db, layout(db).modules_manifest)),
    ("COMPONENTS_MANIFEST", |db| if_present(db, stated(db, "componentsManifest"))),
    ("COMPONENTS_THEMES_MANIFEST", |db| if_present(db, stated(db, "componentsThemes"))),
    ("THEMES_MANIFEST", |db| if_present(db, layout(db).themes_manifest)),
];

/// See `lang::script::Constants`.
pub fn value(db: &dyn Db, names: &[&str]) -> Option<Value> {
    let (whole, rest) = match names {
        ["process", "env"] => {
            return Some(VARIABLES.iter().map(|(name, value)| (*name, value(db))).collect());
        }
        ["process", "env", name, rest @ ..] if *name != "hasOwnProperty" => {
            let variable = VARIABLES.iter().find(|(known, _)| known == name);
            (variable.map_or(Value::Null, |(_, value)| value(db)), rest)
        }
        ["EWIZARDJS", "SYSTEM_SETTINGS", "absolutePath", rest @ ..] => {
            (all_absolute(db, &layout(db).system["path"]), rest)
        }
        ["EWIZARDJS", rest @ ..] => (json!({ "SYSTEM_SETTINGS": system_settings(db) }), rest),
        ["ContentTypes", rest @ ..] => {
            (CONTENT_TYPES.iter().map(|name| (name.to_uppercase(), *name)).collect(), rest)
        }
        _ => return None,
    };
    rest.iter().try_fold(&whole, |value, name| value.get(name)).cloned()
}

/// The project path of an absolute one within the project, as these constants give them.
pub fn project_path(db: &dyn Db, absolute: &str) -> Option<String> {
    let rest = absolute.strip_prefix(root(db))?;
    (rest.is_empty() || rest.starts_with(['/', '\\'])).then(|| paths::join("", rest))
}

fn root(db: &dyn Db) -> &str {
    let real = db.files().gate().root().to_str();
    real.filter(|_| db.export_target().is_none()).unwrap_or(EXPORTED_ROOT)
}

fn absolute(db: &dyn Db, path: &str) -> Value {
    let separator = if root(db).contains('\\') { "\\" } else { "/" };
    let parts = std::iter::once(root(db)).chain(path.split('/').filter(|part| !part.is_empty()));
    json!(parts.collect::<Vec<_>>().join(separator))
}

fn all_absolute(db: &dyn Db, stated: &Value) -> Value {
    match stated {
        Value::String(path) => absolute(db, &paths::join(&layout(db).base, path)),
        _ => json::entries(stated)
            .map(|(key, path)| (key.clone(), all_absolute(db, path)))
            .collect::<Map<_, _>>()
            .into(),
    }
}

fn stated(db: &dyn Db, key: &str) -> File {
    let layout = layout(db);
    file(db, &paths::join(&layout.base, json::text(&layout.system["path"][key]).unwrap_or_default()))
}

fn if_present(db: &dyn Db, manifest: File) -> Value {
    if manifest.is_file(db) { absolute(db, manifest.path(db)) } else { json!("") }
}

fn system_settings(db: &dyn Db) -> Value {
    let mut system = layout(db).system.clone();
    *json::slot(&mut system, &["content", "type"]) = json!(runs_as(db).0);
    system
}

#[salsa::tracked(returns(copy))]
fn structure_version(db: &dyn Db) -> u64 {
    if runs_as(db).0 == "social" {
        return 2;
    }
    document(db, layout(db).structure).value["structureFileVersion"].as_u64().unwrap_or(1)
}
