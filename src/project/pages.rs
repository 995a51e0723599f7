//! `pages.json`: a site's pages, and the address of each.

use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use super::json::{self, document};
use super::settings::layout;
use crate::graph::{Code, Db, Diagnostic, paths};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum PageKind {
    Root,
    Page,
    Error,
}

#[derive(Debug, PartialEq)]
pub struct StatedPage {
    /// Its own or, where an earlier page has that, the parent's and its own with a `/` between.
    pub id: String,
    pub kind: PageKind,
    /// From the site's root, with a leading `/`.
    pub address: String,
    pub template: String,
    /// The id of the page that lists it among its children.
    pub parent: Option<String>,
    pub entry: Value,
    /// The keys and indexes that lead to `entry` in the file.
    pub place: Vec<String>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Pages {
    /// The root, the pages depth first, then the error pages.
    pub all: Vec<StatedPage>,
    pub diagnostics: Vec<Diagnostic>,
}

#[salsa::tracked]
pub fn pages(db: &dyn Db) -> Pages {
    let layout = layout(db);
    let source = &document(db, layout.pages).value;
    let content = &layout.system["content"];
    let subtype = json::text(&content["subtype"]);
    let mut reader = Reader { db, has_root: source["root"].is_object(), pages: Pages::default() };
    if subtype == Some("empty") {
        return reader.pages;
    }
    if reader.has_root {
        reader.read(&source["root"], None, PageKind::Root, vec!["root".to_owned()], None);
    }
    if subtype != Some("landing") {
        reader.read_list(&source["pages"], PageKind::Page, &["pages".to_owned()], None);
        reader.read_list(&source["errors"], PageKind::Error, &["errors".to_owned()], None);
    }
    let mut pages = reader.pages;
    if subtype.is_none() && content["type"] == "site" && !pages.all.is_empty() {
        let message = "eWizard builds no pages for a site whose subtype is empty. Set it to \"multipage\".";
        let warning = Diagnostic::new(Code::NotInEwizard, message);
        pages.diagnostics.push(json::locate(db, layout.system_file, &["content", "subtype"], warning));
    }
    pages
}

struct Reader<'db> {
    db: &'db dyn Db,
    has_root: bool,
    pages: Pages,
}

impl Reader<'_> {
    /// `parent` is a position among the pages read so far.
    fn read_list(&mut self, list: &Value, kind: PageKind, place: &[String], parent: Option<usize>) {
        for (index, entry) in json::items(list).iter().enumerate() {
            self.read(entry, None, kind, [place, &[index.to_string()]].concat(), parent);
        }
        for (key, entry) in json::entries(list) {
            self.read(entry, Some(key), kind, [place, std::slice::from_ref(key)].concat(), parent);
        }
    }

    fn read(
        &mut self,
        entry: &Value,
        key: Option<&str>,
        kind: PageKind,
        place: Vec<String>,
        parent: Option<usize>,
    ) {
        let Some(id) = key.or(json::text(entry)).or(json::text(&entry["id"])) else {
            return self.report(&place, Code::PageShape, "This page has no \"id\". Give it one.".to_owned());
        };
        let layout = layout(self.db);
        let parent = parent.map(|position| &self.pages.all[position]);
        let slug = json::text(&entry["slug"]).unwrap_or(if kind == PageKind::Root { "" } else { id });
        let above = parent.map_or("", |parent| parent.address.as_str());
        let address = format!("/{}", paths::join(above, slug.trim_start_matches('/')));
        let folder =
            parent.map_or(layout.page_folder.path(self.db), |parent| paths::parent(&parent.template));
        let is_taken = self.pages.all.iter().any(|page| page.id == id);
        let page = StatedPage {
            id: match parent {
                Some(parent) if is_taken => format!("{}/{id}", parent.id),
                _ => id.to_owned(),
            },
            kind: if !self.has_root && address == "/" { PageKind::Root } else { kind },
            address,
            template: match json::text(&entry["template"]) {
                Some(stated) => layout.lineage.locate(self.db, stated),
                None => paths::join(folder, &format!("{id}/index.vue")),
            },
            parent: parent.map(|parent| parent.id.clone()),
            entry: entry.clone(),
            place: place.clone(),
        };
        if self.pages.all.iter().any(|earlier| earlier.id == page.id) {
            let message = format!("An earlier page has the id \"{id}\" too. Give this one another.");
            return self.report(&place, Code::PageShape, message);
        }
        if let Some(earlier) = self.pages.all.iter().find(|earlier| earlier.address == page.address) {
            let message = format!(
                "The page \"{}\" has the address {} too, so this one cannot be opened. Give it another \"slug\".",
                earlier.id, page.address
            );
            self.report(&place, Code::PageShape, message);
        }
        self.pages.all.push(page);
        let place = [&place[..], &["children".to_owned()]].concat();
        self.read_list(&entry["children"], PageKind::Page, &place, Some(self.pages.all.len() - 1));
    }

    fn report(&mut self, place: &[String], code: Code, message: String) {
        let located = json::locate(self.db, layout(self.db).pages, place, Diagnostic::new(code, message));
        self.pages.diagnostics.push(located);
    }
}
