//! The browser code and data that `build.rs` embeds.

use std::sync::LazyLock;

use crate::graph::hash;

const BUNDLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/bundles.rs"));

/// In a debug build, `WIZ_CLIENT_DIR` names a folder to read instead, so that work on the browser code
/// needs no Rust build.
pub fn bundle(name: &str) -> Option<&'static str> {
    if cfg!(debug_assertions)
        && let Some(folder) = std::env::var_os("WIZ_CLIENT_DIR")
        && !name.contains(['/', '\\'])
        && let Ok(text) = std::fs::read_to_string(std::path::Path::new(&folder).join(name))
    {
        return Some(text.leak());
    }
    BUNDLES.iter().find(|(bundled, _)| *bundled == name).map(|(_, text)| *text)
}

/// For a name that is written in our own code.
pub fn own_bundle(name: &str) -> &'static str {
    bundle(name).expect("the build makes this bundle")
}

/// Names this version of the browser code. A page from another one reloads.
pub fn build() -> &'static str {
    static BUILD: LazyLock<String> = LazyLock::new(|| format!("{:x}", hash(&bundle("page.js"))));
    &BUILD
}
