//! Scripts that no author wrote: the libraries that we embed, and what a loader makes of a file.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use super::configs::all_configs;
use super::file_props::file_props;
use super::loaders::Loader;
use super::module::module_unit;
use super::module_id::ModuleId;
use super::polyfills;
use super::script::script_unit;
use super::unit::{Draft, Need, Unit, units_json};
use super::unit_id::UnitId;
use super::values::{Imports, ScriptUnit};
use crate::graph::{Code, Db, Diagnostic, File};
use crate::js::bundle;

pub fn bundle_unit<'db>(db: &'db dyn Db, name: &'static str) -> &'db Arc<Unit> {
    #[salsa::tracked]
    fn bundle_unit(_db: &dyn Db, name: &'static str, (): ()) -> Arc<Unit> {
        let required = polyfills::required_by(name);
        let imports =
            required.iter().map(|name| (name.to_string(), ModuleId::Bundle(name.to_string()))).collect();
        let imports = Imports { imports, ..Imports::default() };
        let value =
            bundle(&format!("package-{name}.js")).map(|code| ScriptUnit { code: code.to_owned(), imports });
        let draft = Draft { needs: required.iter().copied().map(Need::Bundle).collect(), ..Draft::default() };
        draft.finish_code(UnitId::Bundle(name.to_owned()), value)
    }
    bundle_unit(db, name, ())
}

#[salsa::tracked]
pub fn loaded_unit(db: &dyn Db, file: File, loader: Loader) -> Arc<Unit> {
    let mut draft = Draft::default();
    let code = match loader {
        Loader::Raw { as_default } => {
            draft.diagnostics.extend(file.encoding_warning(db));
            draft.attempt(file.text(db)).map(|text| exporting(text, as_default))
        }
        Loader::DataUrl { as_default, limit } => draft
            .attempt(file.bytes(db))
            .map(|bytes| exporting(&data_url(db, file, &bytes, limit, &mut draft), as_default)),
        Loader::Worker => Some(worker(db, file, &mut draft)),
        Loader::FileProps => Some(format!("module.exports = {};", json!(all_file_props(db)))),
    };
    let value = code.map(|code| ScriptUnit { code, ..ScriptUnit::default() });
    draft.finish_code(UnitId::Loaded(loader.subject(file.path(db))), value)
}

fn exporting(text: &str, as_default: bool) -> String {
    let value = if as_default { json!({ "__esModule": true, "default": text }) } else { json!(text) };
    format!("module.exports = {value};")
}

fn data_url(db: &dyn Db, file: File, bytes: &[u8], limit: Option<usize>, draft: &mut Draft) -> String {
    if limit.is_some_and(|limit| bytes.len() > limit) {
        return draft.asset_url(db, file.path(db));
    }
    let kind = mime_guess::from_path(file.path(db)).first_or_octet_stream();
    format!("data:{kind};base64,{}", STANDARD.encode(bytes))
}

/// By tag, without the keys inside arrays and objects.
fn all_file_props(db: &dyn Db) -> BTreeMap<&str, Vec<&String>> {
    let of_config =
        |config| file_props(db, config).iter().flatten().filter(|prop| !prop.contains('.')).collect();
    all_configs(db).iter().map(|(tag, config)| (tag.as_str(), of_config(*config))).collect()
}

/// A constructor that holds all of the worker's code, so that it also starts from `file://` and in an export.
fn worker(db: &dyn Db, entry: File, draft: &mut Draft) -> String {
    let (mut units, mut seen) = (Vec::new(), HashSet::new());
    let mut pending = vec![Need::Module(entry)];
    while let Some(need) = pending.pop() {
        let unit = match need {
            _ if !seen.insert(need) => continue,
            Need::Module(file) => module_unit(db, file),
            Need::Script(file) => script_unit(db, file),
            Need::Bundle(name) => bundle_unit(db, name),
            Need::Loaded(_, Loader::Worker) => {
                let message = "This worker starts another through worker-loader. Start both from the page.";
                draft.fail(
                    Diagnostic::new(Code::UnsupportedSyntax, message).in_file(entry.path(db)).at_line(1, 1),
                );
                continue;
            }
            Need::Loaded(file, loader) => loaded_unit(db, file, loader),
            // A worker has no page for the rest.
            _ => continue,
        };
        draft.broken |= unit.broken;
        draft.diagnostics.extend(unit.diagnostics.iter().cloned());
        draft.assets.extend(unit.assets.iter().cloned());
        pending.extend(&unit.needs);
        units.push(unit);
    }
    let runtime = bundle("worker.js").unwrap_or_default();
    let source = format!("{runtime}\nwizWorker({}, {});", units_json(units), json!(entry.path(db)));
    format!(
        "var address;
module.exports = function () {{
  address = address || URL.createObjectURL(new Blob([{}], {{ type: 'text/javascript' }}));
  return new Worker(address);
}};
module.exports.default = module.exports;",
        json!(source)
    )
}
