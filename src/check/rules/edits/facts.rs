//! A source as a list of facts. Two sources that differ only in their layout give the same list.

use std::collections::HashMap;

use cssparser::color::{parse_hash_color, parse_named_color};

use crate::check::rules::component::Spot;
use crate::compile::lang::Syntax;
use crate::compile::{Language, resolve, resolve_url_like};
use crate::graph::{Db, File, hash, package_folder, paths};
use crate::project::rules::Aspect;

/// What a change to a fact is a change of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Of(Aspect),
    /// A picture's `alt`, which goes with both the picture and the texts.
    Caption,
    Other,
}

pub const TEXT: Kind = Kind::Of(Aspect::Text);
pub const IMAGE: Kind = Kind::Of(Aspect::Image);
pub const COLOR: Kind = Kind::Of(Aspect::Color);
pub const BACKGROUND: Kind = Kind::Of(Aspect::Background);

impl Kind {
    /// By the name of an attribute, a property or a variable, if that tells.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.replace(['-', '_', '$'], "").to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        let ends = |words: &[&str]| words.iter().any(|word| name.ends_with(word));
        Some(match name.as_str() {
            _ if has(&["background"]) || name.starts_with("bg") => BACKGROUND,
            "fill" | "stroke" => COLOR,
            _ if has(&["color", "colour"]) => COLOR,
            _ if has(&["font"]) || ends(&["link", "href", "size", "align", "width", "height"]) => Self::Other,
            "alt" => Self::Caption,
            "srcset" | "poster" => IMAGE,
            _ if ends(&["image", "icon", "logo"]) => IMAGE,
            "placeholder" | "vhtml" => TEXT,
            _ if ends(&["text", "title", "label"]) && !ends(&["context"]) => TEXT,
            _ => return None,
        })
    }

    /// By a value that nothing names.
    pub fn of_value(value: &str) -> Option<Self> {
        let path = value.split(['?', '#']).next().unwrap_or(value);
        let is_picture = mime_guess::from_path(path).first().is_some_and(|kind| kind.type_() == "image");
        if is_picture || value.starts_with("data:image/") {
            return Some(IMAGE);
        }
        let is_function = ["rgb(", "rgba(", "hsl(", "hsla("].iter().any(|name| value.starts_with(name));
        let is_hash =
            value.strip_prefix('#').is_some_and(|digits| parse_hash_color(digits.as_bytes()).is_ok());
        (is_hash || (is_function && value.ends_with(')'))).then_some(COLOR)
    }

    pub fn is_among(self, editable: &[Aspect]) -> bool {
        match self {
            Self::Of(aspect) => editable.contains(&aspect),
            Self::Caption => TEXT.is_among(editable) || IMAGE.is_among(editable),
            Self::Other => false,
        }
    }
}

pub fn is_color_name(word: &str) -> bool {
    parse_named_color(word).is_ok() || word.eq_ignore_ascii_case("transparent")
}

#[derive(Clone)]
pub struct Fact {
    pub value: String,
    pub kind: Kind,
    pub spot: Spot,
}

/// What both sides of a comparison are read with.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub db: &'a dyn Db,
    pub id: &'a str,
    pub editable: &'a [Aspect],
    /// The folders of the copy and the original. A file in either is a part of the block.
    pub folders: &'a [&'a str],
}

pub struct Facts<'a> {
    pub terms: Terms<'a>,
    /// Without those that may be edited.
    pub locked: Vec<Fact>,
    /// The block's other source files that were named, by their paths within its folder.
    pub parts: Vec<(String, File)>,
    /// What the template uses each of the script's names for.
    pub uses: HashMap<String, Kind>,
    /// The number of the element that has each of the Editor's ids and classes.
    pub editor_marks: HashMap<String, usize>,
    /// Each string of the template's expressions, by the message key that it would be in the original.
    pub keys: HashMap<String, String>,
}

impl<'a> Facts<'a> {
    pub fn new(terms: Terms<'a>) -> Self {
        let (uses, editor_marks, keys) = Default::default();
        Self { terms, locked: Vec::new(), parts: Vec::new(), uses, editor_marks, keys }
    }

    pub fn add(&mut self, value: impl Into<String>, kind: Kind, spot: Spot) {
        if !kind.is_among(self.terms.editable) {
            self.locked.push(Fact { value: value.into(), kind, spot });
        }
    }

    pub fn take(&mut self) -> Vec<Fact> {
        std::mem::take(&mut self.locked)
    }

    /// A path stands for what it leads to, since a copy lies elsewhere and has media of its own.
    pub fn meaning(&mut self, written: &str, from: File) -> String {
        let db = self.terms.db;
        let (path, suffix) = written.split_at(written.find(['?', '#']).unwrap_or(written.len()));
        let Some(found) = self.file_at(path, from) else { return written.to_owned() };
        let path = found.path(db);
        if Language::of(path) == Language::Asset {
            // One that is too large to read is known by its name.
            let content = found.bytes(db).map_or_else(|_| hash(paths::name(path)), |bytes| hash(&bytes));
            return format!("file {content}{suffix}");
        }
        let mut within =
            self.terms.folders.iter().filter_map(|folder| path.strip_prefix(folder)?.strip_prefix('/'));
        let Some(part) = within.next() else { return format!("file {path}") };
        self.parts.push((part.to_owned(), found));
        format!("part {part}")
    }

    fn file_at(&self, path: &str, from: File) -> Option<File> {
        let db = self.terms.db;
        let is_marked = ["./", "../", "@/", "~", "^/"].iter().any(|start| path.starts_with(start));
        let has_extension = mime_guess::from_path(path).first().is_some() || path.ends_with(".vue");
        if !(is_marked || has_extension) || path.contains([':', '\n', '<']) {
            return None;
        }
        let decoded = percent_encoding::percent_decode_str(path).decode_utf8_lossy();
        let as_import = || resolve(db, from, path, Syntax::Import).file();
        let found = resolve_url_like(db, from, &decoded).file().or_else(as_import)?;
        // A package by its name is the same from anywhere.
        (is_marked || package_folder(found.path(db)).is_none() || package_folder(from.path(db)).is_some())
            .then_some(found)
    }
}
