//! What eWizard's builder brings along: the browser versions of Node's core modules, and its own polyfills.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::resolution::Target;
use crate::js::bundle;

/// Each core module that has a browser version, with the others that it requires.
/// `client-overlay/tools/node-modules.mjs` bundles them.
static CORE_MODULES: LazyLock<BTreeMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let index = bundle("node-modules.json").and_then(|text| serde_json::from_str(text).ok());
    index.expect("the build makes this file")
});

/// What scripts get without importing it, besides core modules.
const HELPERS: [&str; 2] = ["amd", "regenerator-runtime"];

const NODE_ONLY: [&str; 10] =
    ["child_process", "cluster", "dgram", "dns", "fs", "module", "net", "readline", "repl", "tls"];

pub fn core_module(name: &str) -> Option<&'static str> {
    CORE_MODULES.get_key_value(name).map(|(name, _)| *name)
}

/// The bundle of a core module or a helper.
pub fn named(name: &str) -> Option<&'static str> {
    core_module(name).or_else(|| HELPERS.into_iter().find(|helper| *helper == name))
}

pub fn required_by(name: &str) -> &'static [&'static str] {
    CORE_MODULES.get(name).map_or(&[], Vec::as_slice)
}

pub fn is_node_only(name: &str) -> bool {
    NODE_ONLY.contains(&name.trim_start_matches("node:"))
}

/// eWizard has loaded all of core-js 3 before any script runs. We count on the browser's own features instead.
pub fn core_js(subpath: &str) -> Option<Target> {
    let subpath = subpath.trim_end_matches(".js").trim_end_matches("/index");
    let (group, feature) = subpath.split_once('/').unwrap_or((subpath, ""));
    match group {
        "" | "index" | "modules" | "proposals" | "stage" => Some(Target::Empty),
        "es" | "stable" | "actual" | "full" | "features" | "web" => Some(Target::Native(feature.to_owned())),
        _ => None,
    }
}
