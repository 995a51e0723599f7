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
