//! `^/x`: the project's `x`, or else that of the master template that it is made from.

use serde_json::Value;

use super::json;
use crate::graph::{Db, File, file, paths, walk};

/// A folder counts as there only if it holds a file of one of these kinds.
const CONTENT_EXTENSIONS: [&str; 5] = ["vue", "css", "scss", "sass", "md"];

/// The folders that `^` stands for.
#[derive(Debug, PartialEq)]
pub struct Lineage {
    project: String,
    /// The master's layout, then the master.
    inherited: Vec<String>,
}

impl Lineage {
    /// `stated` is `path` of the system settings of the project in `base`.
    pub fn new(base: &str, stated: &Value) -> Self {
        let mut inherited = Vec::new();
        if let Some(master) = json::text(&stated["masterTemplatePath"]) {
            let master = paths::join(base, master);
            if let Some(name) = json::text(&stated["masterTemplateLayout"]) {
                let layouts = json::text(&stated["layouts"]).unwrap_or("layouts");
                inherited.push(paths::join(&master, &format!("{layouts}/{name}")));
            }
            inherited.push(master);
        }
        Self { project: base.to_owned(), inherited }
    }

    pub fn master(&self) -> Option<&str> {
        self.inherited.last().map(String::as_str)
    }

    /// Where `^/rest` may be, in order.
    pub fn candidates(&self, rest: &str) -> impl Iterator<Item = String> {
        let rest = rest.trim_start_matches(['/', '\\']);
        std::iter::once(&self.project).chain(&self.inherited).map(move |folder| paths::join(folder, rest))
    }

    /// The project path of a path in a settings file or a manifest, which may start with `^`.
    pub fn locate(&self, db: &dyn Db, written: &str) -> String {
        match written.strip_prefix('^') {
            Some(rest) => self.find(db, rest, None).unwrap_or_else(|| self.in_project(rest)),
            None => paths::join(&self.project, written),
        }
    }

    /// The first `^/rest` that is there and is not the importer itself.
    pub fn find(&self, db: &dyn Db, rest: &str, importer: Option<File>) -> Option<String> {
        self.candidates(rest).find(|path| {
            let found = file(db, path);
            if paths::extension(path).is_empty() {
                return holds_content(db, found);
            }
            let is_importer = importer.is_some_and(|importer| importer.real(db) == found.real(db));
            (found.is_file(db) || found.is_folder(db)) && !is_importer
        })
    }

    pub fn in_project(&self, rest: &str) -> String {
        paths::join(&self.project, rest.trim_start_matches(['/', '\\']))
    }
}

fn holds_content(db: &dyn Db, folder: File) -> bool {
    walk(db, vec![folder], |_| true).any(|visit| !visit.folder.files_with(db, &CONTENT_EXTENSIONS).is_empty())
}
