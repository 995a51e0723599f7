//! Which of a banner's assets are made smaller.

use serde::Deserialize;

/// `optimizeAssets` in `structure.json`.
#[derive(Clone, Copy, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct Optimize {
    pub fonts: bool,
    pub images: bool,
    pub videos: bool,
    pub remove_unused: bool,
}

impl Optimize {
    pub fn all(on: bool) -> Self {
        Self { fonts: on, images: on, videos: on, remove_unused: on }
    }
}

impl Default for Optimize {
    fn default() -> Self {
        Self::all(true)
    }
}
