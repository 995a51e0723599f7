//! The kinds of file that can be imported.

use crate::graph::paths;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Component,
    Script,
    Json,
    Style,
    Markup,
    Asset,
}

impl Language {
    pub fn of(path: &str) -> Self {
        match paths::extension(path).as_str() {
            "vue" => Self::Component,
            "js" | "mjs" | "cjs" | "jsx" | "ts" | "tsx" | "coffee" => Self::Script,
            "json" => Self::Json,
            "css" | "scss" | "sass" | "less" | "styl" => Self::Style,
            "html" | "htm" => Self::Markup,
            _ => Self::Asset,
        }
    }
}

/// Whether eWizard's builder turns a file of this kind into its URL.
pub fn has_url_in_ewizard(path: &str) -> bool {
    const EXTENSIONS: &str = "png jpg jpeg gif svg webp mp3 mp4 mov pdf xlsx ics ppt csv glb gltf unityweb ttf eot otf woff woff2 html";
    let extension = paths::extension(path);
    EXTENSIONS.split(' ').any(|known| known == extension)
}
