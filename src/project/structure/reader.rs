//! Reads the forms in which a structure may be written.

use std::collections::HashMap;

use serde_json::{Map, Value, json};

use super::shape::{Banner, Chapter, ChapterEntry, SitePage, Slide, SlideEntry, Start, Structure};
use crate::graph::{Code, Db, Diagnostic, File, case_warning, file, ignoring_case, paths};
use crate::project::content_type::{RunsAs, runs_as};
use crate::project::json::{self, document};
use crate::project::pages::{PageKind, StatedPage, pages};
use crate::project::settings::{in_effect, layout};

pub fn read(db: &dyn Db, file: File) -> Structure {
    let source = document(db, file);
    let structure = Structure {
        version: source.value["structureFileVersion"].as_u64().unwrap_or(1),
        archived_slides: json::items(&source.value["archivedSlides"]).to_vec(),
        broken: source.broken,
        diagnostics: source.diagnostics.clone(),
        ..Structure::default()
    };
    let mut reader = Reader { db, file, source: &source.value, structure };
    if runs_as(db).1 == RunsAs::Site {
        reader.read_pages();
    } else {
        reader.read_slides();
        reader.read_banners();
    }
    reader.choose_start();
    let mut structure = reader.structure;
    let mut by_template = HashMap::<_, Vec<_>>::new();
    for view in structure.views() {
        by_template.entry(view.template.clone()).or_default().push(view.id.clone());
    }
    structure.by_template = by_template;
    structure
}

struct Reader<'db> {
    db: &'db dyn Db,
    file: File,
    source: &'db Value,
    structure: Structure,
}

/// Subslides deeper than this can only be a slide that lists itself.
const MAX_SUBSLIDE_DEPTH: usize = 4;

impl Reader<'_> {
    fn read_slides(&mut self) {
        let source = self.source;
        for (id, entry) in json::entries(&source["slides"]) {
            self.define(id, entry);
            for (id, entry) in
                members(&entry["subslides"], "slide").filter(|(_, it)| it["template"].is_string())
            {
                self.define(split_mark(id).0, entry);
            }
        }
        for (id, entry) in json::entries(&source["chapters"]) {
            let content = self.entries(&entry["content"], &["chapters", id, "content"], 0);
            let custom = other_fields(entry, &["name", "content"]);
            self.structure.chapters.push(Chapter {
                id: id.clone(),
                name: name_of(id, entry),
                content,
                custom,
            });
        }
        for (index, (marked, entry)) in members(&source["storyboard"], "chapter").enumerate() {
            let (id, hidden) = split_mark(marked);
            if self.structure.chapter(id).is_some() {
                let hidden = hidden || entry["hidden"] == true || source["chapters"][id]["hidden"] == true;
                self.structure.storyboard.push(ChapterEntry { chapter: id.to_owned(), hidden });
            } else {
                self.report(&["storyboard", &index.to_string()], self.structure.unknown_chapter(id));
            }
        }
        if source.get("storyboard").is_none() {
            let chapters = self.structure.chapters.iter();
            self.structure.storyboard =
                chapters.map(|it| ChapterEntry { chapter: it.id.clone(), hidden: false }).collect();
        }
    }

    fn entries(&mut self, list: &Value, path: &[&str], depth: usize) -> Vec<SlideEntry> {
        let mut entries = Vec::new();
        for (index, (marked, entry)) in members(list, "slide").enumerate() {
            let (id, hidden) = split_mark(marked);
            let index = index.to_string();
            let path = [path, &[&index]].concat();
            if self.structure.slide(id).is_none() {
                self.report(&path, self.structure.unknown_slide(id));
                continue;
            }
            let definition = &self.source["slides"][id];
            let subslides = match entry.get("subslides") {
                _ if depth == MAX_SUBSLIDE_DEPTH => Vec::new(),
                Some(list) => self.entries(list, &[&path[..], &["subslides"]].concat(), depth + 1),
                None if depth == 0 => self.entries(&definition["subslides"], &["slides", id, "subslides"], 1),
                None => Vec::new(),
            };
            let hidden = hidden || entry["hidden"] == true || definition["hidden"] == true;
            entries.push(SlideEntry { slide: id.to_owned(), hidden, subslides });
        }
        entries
    }

    fn read_pages(&mut self) {
        let pages = pages(self.db);
        self.structure.diagnostics.extend(pages.diagnostics.iter().cloned());
        for page in &pages.all {
            let StatedPage { id, kind, address, template, entry, .. } = page;
            let title = entry["seo"]["meta"]["title"].as_str().unwrap_or_default().to_owned();
            self.structure.pages.push(SitePage {
                id: id.clone(),
                kind: *kind,
                address: address.clone(),
                title,
            });
            let custom = other_fields(entry, &["id", "name", "template", "children"]);
            self.add(Slide { id: id.clone(), name: name_of(id, entry), template: template.clone(), custom });
        }
        let content = page_entries(&pages.all, None);
        if !content.is_empty() {
            let (id, name) = ("pages".to_owned(), "Pages".to_owned());
            self.structure.storyboard.push(ChapterEntry { chapter: id.clone(), hidden: false });
            self.structure.chapters.push(Chapter { id, name, content, custom: Map::new() });
        }
    }

    fn read_banners(&mut self) {
        for (index, (id, entry)) in members(&self.source["banners"], "id").enumerate() {
            let length =
                |key: &str| entry["size"][key].as_f64().filter(|it| *it > 0.0).map(|_| &entry["size"][key]);
            if length("width").is_none() || length("height").is_none() {
                let message = format!(
                    "Banner \"{id}\" has no size. Give it \"size\": {{ \"width\": …, \"height\": … }}."
                );
                self.report(
                    &["banners", &index.to_string(), "size"],
                    Diagnostic::new(Code::BannerSize, message),
                );
            }
            let or = |key: &str, default: u32| length(key).cloned().unwrap_or(default.into());
            let size = json!({ "width": or("width", 300), "height": or("height", 250), "dpr": or("dpr", 1) });
            let slide = self.slide(id, entry, layout(self.db).banners, &["banners", &index.to_string()]);
            self.structure.banners.push(Banner { slide, size });
        }
    }

    fn choose_start(&mut self) {
        let stated = &self.source["start"];
        let (slide, chapter) = (json::text(&stated["slide"]), json::text(&stated["chapter"]));
        if let Some(id) = slide.filter(|id| self.structure.slide(id).is_none()) {
            self.report(&["start", "slide"], self.structure.unknown_slide(id));
        }
        if let Some(id) = chapter.filter(|id| self.structure.chapter(id).is_none()) {
            self.report(&["start", "chapter"], self.structure.unknown_chapter(id));
        }
        let structure = &self.structure;
        let root_page = structure.pages.iter().find(|page| page.kind == PageKind::Root);
        let slide =
            slide.filter(|id| structure.slide(id).is_some()).or(root_page.map(|page| page.id.as_str()));
        let shown = structure
            .storyboard
            .iter()
            .filter(|it| !it.hidden)
            .filter_map(|it| structure.chapter(&it.chapter));
        let mut chapters =
            chapter.and_then(|id| structure.chapter(id)).into_iter().chain(shown).chain(&structure.chapters);
        let in_chapter = chapters.find_map(|chapter| {
            let entry = chapter.content.iter().find(|it| slide.map_or(!it.hidden, |id| it.slide == id))?;
            Some(Start { slide: entry.slide.clone(), chapter: Some(chapter.id.clone()) })
        });
        let alone = slide.or(structure.slides.first().map(|it| it.id.as_str()));
        self.structure.start = in_chapter.or(alone.map(|id| Start { slide: id.to_owned(), chapter: None }));
    }

    fn define(&mut self, id: &str, entry: &Value) {
        if self.structure.slide(id).is_none() {
            let slide = self.slide(id, entry, layout(self.db).slides, &["slides", id]);
            self.add(slide);
        }
    }

    fn add(&mut self, slide: Slide) {
        self.structure.positions.insert(slide.id.clone(), self.structure.slides.len());
        self.structure.slides.push(slide);
    }

    fn slide(&mut self, id: &str, entry: &Value, folder: File, place: &[&str]) -> Slide {
        let db = self.db;
        let mut template = match json::text(&entry["template"]) {
            Some(stated) => layout(db).lineage.locate(db, stated),
            None => paths::join(folder.path(db), &format!("{id}/index.vue")),
        };
        if let Some(found) = in_another_case(db, &template) {
            self.report(&[place, &["template"]].concat(), case_warning(db, &template, found));
            found.path(db).clone_into(&mut template);
        }
        // Only then is it worth looking at every slide's file.
        if db.files().gate().overlay().is_some() {
            in_effect(db, &template).path(db).clone_into(&mut template);
        }
        Slide {
            id: id.to_owned(),
            name: name_of(id, entry),
            template,
            custom: other_fields(entry, &["id", "name", "template", "subslides", "size"]),
        }
    }

    fn report(&mut self, path: &[&str], diagnostic: Diagnostic) {
        self.structure.diagnostics.push(json::locate(self.db, self.file, path, diagnostic));
    }
}

/// One listing vouches for all templates of the form `<folder>/<slide>/index.vue`. A look at each would slow the start.
fn in_another_case(db: &dyn Db, template: &str) -> Option<File> {
    let own_folder = paths::parent(template);
    let siblings = file(db, paths::parent(own_folder)).children(db);
    let is_listed = siblings.binary_search_by(|(name, _)| name.as_str().cmp(paths::name(own_folder))).is_ok();
    if (is_listed && paths::name(template) == "index.vue") || file(db, template).is_file(db) {
        return None;
    }
    ignoring_case(db, template, &[""])
}

/// A page's children are its subslides, and an error page is hidden.
fn page_entries(all: &[StatedPage], parent: Option<&String>) -> Vec<SlideEntry> {
    let entry = |page: &StatedPage| SlideEntry {
        slide: page.id.clone(),
        hidden: page.kind == PageKind::Error || page.entry["hidden"] == true,
        subslides: page_entries(all, Some(&page.id)),
    };
    all.iter().filter(|page| page.parent.as_ref() == parent).map(entry).collect()
}

/// The ids and entries of a list of ids, a list of objects that hold theirs in `key` or `id`, or a map.
pub fn members<'a>(list: &'a Value, key: &'a str) -> impl Iterator<Item = (&'a str, &'a Value)> {
    let id_of = move |entry: &'a Value| [entry, &entry[key], &entry["id"]].into_iter().find_map(json::text);
    let listed = json::items(list).iter().map(move |entry| (id_of(entry).unwrap_or_default(), entry));
    listed.chain(json::entries(list).map(|(id, entry)| (id.as_str(), entry)))
}

/// Version 1 hides an entry with a leading `!`.
fn split_mark(id: &str) -> (&str, bool) {
    id.strip_prefix('!').map_or((id, false), |id| (id, true))
}

fn name_of(id: &str, entry: &Value) -> String {
    entry["name"].as_str().unwrap_or(id).to_owned()
}

fn other_fields(entry: &Value, known: &[&str]) -> Map<String, Value> {
    let others = json::entries(entry).filter(|(key, _)| !known.contains(&key.as_str()));
    others.map(|(key, value)| (key.clone(), value.clone())).collect()
}
