//! An e-Detailer or site as a PDF: a page for each slide, and for each state of its components.

use std::collections::HashSet;

use serde_json::json;

use super::Preview;
use super::book::Book;
use crate::graph::{Db, nearest};
use crate::project::structure::{Chapter, SlideEntry, Structure, structure};
use crate::project::{self, RunsAs, json};

const PRINT_STYLES: &str = "@page { size: auto !important; margin: 0 !important }";

pub struct Plan {
    title: String,
    /// Empty for a site that is a single page.
    stops: Vec<Stop>,
    /// The index of the stop on which the components around the slides show their states.
    common: usize,
    pub warning: Option<String>,
}

#[derive(Debug)]
struct Stop {
    slide: String,
    name: String,
    /// Id and name.
    chapter: Option<(String, String)>,
    is_subslide: bool,
}

pub struct Pdf {
    pub bytes: Vec<u8>,
    pub pages: usize,
}

impl Plan {
    pub fn of(db: &dyn Db) -> Result<Self, String> {
        let (kind, runs_as) = project::runs_as(db);
        let key = match runs_as {
            RunsAs::Edetailer => "slideWithCommonLayout",
            RunsAs::Site => "pageWithCommonLayout",
            _ => {
                return Err(format!(
                    "`wiz pdf` is for e-Detailers and sites, and this project's type is {kind}. Try `wiz thumbs`."
                ));
            }
        };
        let settings = &project::settings(db).value;
        let stops = stops(structure(db));
        let named = json::text(&settings["screenshoter"][key]);
        let common = stops.iter().position(|stop| Some(stop.slide.as_str()) == named);
        let warning = named.filter(|_| common.is_none()).and_then(|id| {
            let likely = nearest(id, stops.iter().map(|stop| stop.slide.as_str()))?;
            Some(format!("screenshoter.{key} is \"{id}\", which does not exist, so the first is used. Did you mean \"{likely}\"?"))
        });
        let title = json::text(&settings["name"]).unwrap_or("Untitled").to_owned();
        Ok(Self { title, stops, common: common.unwrap_or(0), warning })
    }

    /// Each slide with its chapter, and whether the components around the slides show their states on it.
    pub(super) fn slides(&self) -> impl Iterator<Item = (&str, Option<&str>, bool)> {
        self.stops.iter().enumerate().map(|(index, stop)| {
            (stop.slide.as_str(), stop.chapter.as_ref().map(|(id, _)| id.as_str()), index == self.common)
        })
    }

    pub fn steps(&self) -> usize {
        self.stops.len().max(1)
    }

    /// Calls `starting` with the id of each slide.
    pub async fn print(&self, preview: &Preview<'_>, starting: &dyn Fn(&str)) -> Result<Pdf, String> {
        let mut book = Book::new();
        let is_site = preview.runs_as == RunsAs::Site;
        if self.stops.is_empty() {
            if !is_site {
                return Err("structure.json lists no slides.".to_owned());
            }
            starting(&self.title);
            preview.open(&[]).await?;
            add_states(&mut book, preview, "The site", true)
                .await
                .map_err(|error| format!("The site: {error}"))?;
            book.bookmark(&self.title, 0, None);
        }
        let (mut chapter_mark, mut slide_mark) = (None, None);
        for (index, stop) in self.stops.iter().enumerate() {
            starting(&stop.slide);
            let subject = format!("{} \"{}\"", if is_site { "Page" } else { "Slide" }, stop.slide);
            let first_page = book.page_count();
            let printed = async {
                preview.visit(&stop.slide, stop.chapter.as_ref().map(|(id, _)| id.as_str())).await?;
                add_states(&mut book, preview, &subject, index == self.common).await
            };
            printed.await.map_err(|error| format!("{subject}: {error}"))?;

            if !is_site && (index == 0 || stop.chapter != self.stops[index - 1].chapter) {
                chapter_mark = stop.chapter.as_ref().map(|(_, name)| book.bookmark(name, first_page, None));
                slide_mark = None;
            }
            if stop.is_subslide {
                book.bookmark(&stop.name, first_page, slide_mark.or(chapter_mark));
            } else {
                slide_mark = Some(book.bookmark(&stop.name, first_page, chapter_mark));
            }
        }
        let pages = book.page_count();
        Ok(Pdf { pages, bytes: book.finish(&self.title).map_err(|error| error.to_string())? })
    }
}

async fn add_states(
    book: &mut Book,
    preview: &Preview<'_>,
    subject: &str,
    with_common_layout: bool,
) -> Result<(), String> {
    preview.tab.call::<()>("addStyles", json!([PRINT_STYLES])).await?;
    preview.begin(with_common_layout).await?;
    loop {
        if preview.runs_as == RunsAs::Site {
            preview.tab.call::<()>("freezeViewportUnits", json!([])).await?;
        }
        let area = preview.area().await?;
        let page = preview.tab.print(area.width, area.height).await?;
        book.add_page(&page, &preview.origin)
            .map_err(|error| format!("The browser's PDF cannot be read: {error}."))?;
        if !preview.next_state().await? {
            return preview.check(subject).await;
        }
    }
}

/// Every slide once, hidden or not: the storyboard, then other chapters, then slides outside chapters unless archived.
fn stops(structure: &Structure) -> Vec<Stop> {
    fn flatten<'a>(entries: &'a [SlideEntry], is_subslide: bool, into: &mut Vec<(&'a str, bool)>) {
        for entry in entries {
            into.push((&entry.slide, is_subslide));
            flatten(&entry.subslides, true, into);
        }
    }
    let in_storyboard = structure.storyboard.iter().filter_map(|entry| structure.chapter(&entry.chapter));
    let in_chapters = in_storyboard.chain(&structure.chapters).flat_map(|chapter| {
        let mut slides = Vec::new();
        flatten(&chapter.content, false, &mut slides);
        slides.into_iter().map(move |(id, is_subslide)| (id, Some(chapter), is_subslide))
    });
    let loose =
        structure.slides.iter().map(|slide| slide.id.as_str()).filter(|id| !structure.is_archived(id));
    let mut seen = HashSet::new();
    in_chapters
        .chain(loose.map(|id| (id, None, false)))
        .filter(|(id, ..)| seen.insert(*id))
        .filter_map(|(id, chapter, is_subslide)| {
            let chapter = chapter.map(|chapter: &Chapter| (chapter.id.clone(), chapter.name.clone()));
            Some(Stop { slide: id.to_owned(), name: structure.slide(id)?.name.clone(), chapter, is_subslide })
        })
        .collect()
}
