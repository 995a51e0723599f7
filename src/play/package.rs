//! One zip or unpacked folder: where its pages are, and what they ask for.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex};

use super::contents::{Contents, Stored};
use super::markup::{self, Reference};
use crate::graph::lock;
use crate::graph::paths::{self, is_html};

/// More than any sequence has. Later ones play, and are not looked through beforehand.
const MAX_READ_PAGES: usize = 100;

pub struct Package {
    /// Without `.zip`.
    pub name: String,
    /// In the played folder, which itself is `""`.
    pub file: String,
    pub is_zip: bool,
    /// Of the zip when it was read.
    pub stamp: Option<u64>,
    /// The error says why it is refused.
    pub contents: Result<Contents, String>,
    /// The folder that was packed in place of its files, or `""`.
    pub top_folder: String,
    /// By page.
    pub references: BTreeMap<String, Vec<Reference>>,
    script_references: Mutex<HashMap<String, Arc<Vec<Reference>>>>,
}

impl Package {
    pub fn new(name: String, file: String, stamp: Option<u64>, contents: Result<Contents, String>) -> Self {
        let mut package = Self {
            top_folder: contents.as_ref().map(|contents| top_folder(contents, &name)).unwrap_or_default(),
            is_zip: stamp.is_some(),
            name,
            file,
            stamp,
            contents,
            references: BTreeMap::new(),
            script_references: Mutex::default(),
        };
        match package.read_pages() {
            Ok(references) => package.references = references,
            Err(refusal) => package.contents = Err(refusal),
        }
        package
    }

    pub fn version(&self) -> Result<u64, &String> {
        self.contents.as_ref().map(|contents| contents.version)
    }

    /// What messages call it.
    pub fn label(&self) -> &str {
        if self.file.is_empty() { &self.name } else { &self.file }
    }

    /// What messages call one of its files.
    pub fn place(&self, path: &str) -> String {
        paths::join(&self.file, &paths::join(&self.top_folder, path))
    }

    /// By its path from the top folder, or from the very top, as a shared resource is addressed.
    pub fn get(&self, path: &str) -> Option<&Stored> {
        let contents = self.contents.as_ref().ok()?;
        contents.get(&paths::join(&self.top_folder, path)).or_else(|| contents.get(path))
    }

    /// The files that lie beside its pages.
    pub fn top_files(&self) -> impl Iterator<Item = &str> {
        let below = self.contents.iter().flat_map(|contents| contents.below(&self.top_folder));
        below.filter(|path| !path.contains('/'))
    }

    /// How the package spells a path that was written in another case.
    pub fn spelling_of(&self, path: &str) -> Option<&str> {
        let (contents, wanted) = (self.contents.as_ref().ok()?, path.to_lowercase());
        contents.below(&self.top_folder).chain(contents.below("")).find(|path| path.to_lowercase() == wanted)
    }

    pub fn references_in_script(&self, path: &str) -> Arc<Vec<Reference>> {
        let read = || {
            let bytes = self.get(path).and_then(|stored| stored.read().ok()).unwrap_or_default();
            Arc::new(markup::in_script(&String::from_utf8_lossy(&bytes)))
        };
        lock(&self.script_references).entry(path.to_owned()).or_insert_with(read).clone()
    }

    fn read_pages(&self) -> Result<BTreeMap<String, Vec<Reference>>, String> {
        let mut references = BTreeMap::new();
        for page in self.top_files().filter(|path| is_html(path)).take(MAX_READ_PAGES) {
            let Some(stored) = self.get(page) else { continue };
            let bytes =
                stored.read().map_err(|error| format!("{page} cannot be read: {error}. Pack it again."))?;
            references.insert(page.to_owned(), markup::in_page(&markup::decode_page(&bytes)));
        }
        Ok(references)
    }
}

/// OCE numbers its pages and thumbnails: `01_intro.html`.
pub fn number_of(file: &str) -> Option<&str> {
    let (number, _) = file.split_once('_')?;
    (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())).then_some(number)
}

fn top_folder(contents: &Contents, name: &str) -> String {
    let has_page = |folder: &str| contents.below(folder).any(|path| !path.contains('/') && is_html(path));
    if !has_page("") && has_page(name) {
        return name.to_owned();
    }
    // The deepest folder that holds everything.
    let mut files = contents.below("");
    let mut folder = files.next().map_or("", paths::parent);
    for path in files {
        while !paths::is_within(path, folder) {
            folder = paths::parent(folder);
        }
    }
    if has_page(folder) {
        folder.to_owned()
    } else if paths::is_within(folder, name) {
        name.to_owned()
    } else {
        String::new()
    }
}
