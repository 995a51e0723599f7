//! What a page of HTML brings with it: the project's `index.html`, or one that a slide shows in a frame.

use std::collections::BTreeSet;

use crate::compile::lang::mentions::Mentions;
use crate::compile::lang::script::{self, Dialect};
use crate::compile::lang::{css, template};
use crate::export::build::files::named_by;
use crate::graph::{Db, file, paths};
use crate::project::index_html::{elements, project_path};

#[derive(Default)]
pub struct Loaded {
    /// Project paths.
    pub files: BTreeSet<String>,
    /// Those written with a leading slash.
    pub from_root: BTreeSet<String>,
    /// Of the page and its scripts.
    pub mentions: Mentions,
}

/// `path` is the page's own, which is not among the files.
pub fn loaded_by(db: &dyn Db, path: &str, html: &str) -> Loaded {
    let mut loaded = Loaded::default();
    loaded.files.insert(path.to_owned());
    loaded.mentions = loaded.read_page(db, paths::parent(path), html);
    loaded.files.remove(path);
    loaded
}

/// A page, style sheet or script that a slide loads by its path, with all that it loads in turn.
pub fn with_all_it_loads(db: &dyn Db, path: &str) -> BTreeSet<String> {
    let mut loaded = Loaded::default();
    if let Some(code) = loaded.add(db, path) {
        // Its paths start from the slide's page.
        loaded.add_named(db, &script::mentions(code, Dialect::Js), "");
    }
    loaded.files
}

impl Loaded {
    fn read_page(&mut self, db: &dyn Db, folder: &str, html: &str) -> Mentions {
        let mut mentions = template::mentions(html);
        for path in elements(html).iter().filter_map(|element| element.target(folder)) {
            if let Some(code) =
                self.add(db, &path).filter(|_| matches!(paths::extension(&path).as_str(), "js" | "mjs"))
            {
                mentions.add(script::mentions(code, Dialect::Js));
            }
        }
        self.add_named(db, &mentions, folder);
        mentions
    }

    fn add_named(&mut self, db: &dyn Db, mentions: &Mentions, folder: &str) {
        let named = named_by(db, mentions, folder, &[]);
        for path in named.files.iter().chain(&named.from_root).chain(&named.code) {
            self.add(db, path);
        }
        self.from_root.extend(named.from_root);
    }

    /// Follows a page or a style sheet, and gives the text of a script. `None` for a file that was added before.
    fn add<'db>(&mut self, db: &'db dyn Db, path: &str) -> Option<&'db str> {
        let source = file(db, path);
        if paths::is_within(path, "build/dev") || !source.is_file(db) || !self.files.insert(path.to_owned()) {
            return None;
        }
        let folder = paths::parent(path);
        match paths::extension(path).as_str() {
            "js" | "mjs" => return source.text(db).ok().map(|text| &**text),
            "html" | "htm" => drop(self.read_page(db, folder, source.text(db).ok()?)),
            "css" => {
                let mut urls = Vec::new();
                let sheet = css::process(source.text(db).ok()?, None, &mut |url, _| {
                    urls.push(url.to_owned());
                    None
                });
                for url in urls.iter().chain(sheet.imports.iter().map(|import| &import.url)) {
                    self.add(db, &project_path(folder, url).unwrap_or_default());
                }
            }
            _ => {}
        }
        None
    }
}
