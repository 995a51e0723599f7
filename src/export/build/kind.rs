//! The kinds of files that an export is weighed by.

use crate::graph::paths;

/// What a page may open or fetch, besides media.
const DOCUMENTS: [&str; 15] = [
    "html", "htm", "json", "csv", "txt", "xml", "ics", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "glb",
    "gltf",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Script,
    Style,
    Image,
    Font,
    Video,
    Other,
}

impl Kind {
    pub fn of(path: &str) -> Self {
        match paths::extension(path).as_str() {
            "js" => Self::Script,
            "css" => Self::Style,
            "png" | "jpg" | "jpeg" | "jfif" | "gif" | "svg" | "webp" | "avif" | "apng" | "bmp" | "ico" => {
                Self::Image
            }
            "woff2" | "woff" | "ttf" | "otf" | "eot" => Self::Font,
            "mp4" | "m4v" | "mov" | "webm" | "ogv" | "avi" | "mkv" => Self::Video,
            _ => Self::Other,
        }
    }

    pub fn is_content(path: &str) -> bool {
        Self::is_media(path) || DOCUMENTS.contains(&paths::extension(path).as_str())
    }

    pub fn is_media(path: &str) -> bool {
        matches!(Self::of(path), Self::Image | Self::Font | Self::Video)
            || ["pdf", "mp3", "m4a", "ogg", "wav", "aac", "vtt"].contains(&paths::extension(path).as_str())
    }
}

pub fn kilobytes(bytes: usize) -> String {
    format!("{} KB", bytes.div_ceil(1024))
}
