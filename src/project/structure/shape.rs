//! The structure as the page and the checks get it.

use std::collections::HashMap;

use serde::Serialize;
use serde_json::{Map, Value};
use ts_rs::TS;

use crate::graph::{Code, Diagnostic, nearest};
use crate::project::pages::PageKind;

/// Both versions of `structure.json` in one shape. A site's pages are the slides of one chapter, `pages`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Structure {
    pub version: u64,
    pub slides: Vec<Slide>,
    pub chapters: Vec<Chapter>,
    pub storyboard: Vec<ChapterEntry>,
    /// `start`, else the first visible slide; null without slides.
    pub start: Option<Start>,
    #[ts(type = "Json[]")]
    pub archived_slides: Vec<Value>,
    pub banners: Vec<Banner>,
    /// A site's, each of which is also a slide of the chapter `pages`.
    pub pages: Vec<SitePage>,
    #[serde(skip)]
    pub broken: bool,
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(super) positions: HashMap<String, usize>,
    #[serde(skip)]
    pub(super) by_template: HashMap<String, Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "SlideDefinition")]
pub struct Slide {
    pub id: String,
    pub name: String,
    /// Module id.
    pub template: String,
    /// Every other field of the entry.
    #[ts(type = "JsonObject")]
    pub custom: Map<String, Value>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "BannerDefinition")]
pub struct Banner {
    #[serde(flatten)]
    pub slide: Slide,
    #[ts(type = "{ width: number; height: number; dpr: number }")]
    pub size: Value,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct SitePage {
    pub id: String,
    pub kind: PageKind,
    /// From the site's root, with a leading `/`.
    pub address: String,
    /// `seo.meta.title`, or empty.
    pub title: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "ChapterDefinition")]
pub struct Chapter {
    pub id: String,
    pub name: String,
    pub content: Vec<SlideEntry>,
    /// Every other field of the entry.
    #[ts(type = "JsonObject")]
    pub custom: Map<String, Value>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct SlideEntry {
    pub slide: String,
    pub hidden: bool,
    pub subslides: Vec<SlideEntry>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct ChapterEntry {
    pub chapter: String,
    pub hidden: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Start {
    pub slide: String,
    pub chapter: Option<String>,
}

impl Structure {
    /// Whether `archivedSlides` lists it.
    pub fn is_archived(&self, id: &str) -> bool {
        self.archived_slides.iter().any(|entry| entry == id || entry["slide"] == id || entry["id"] == id)
    }

    pub fn slide(&self, id: &str) -> Option<&Slide> {
        self.positions.get(id).map(|position| &self.slides[*position])
    }

    pub fn chapter(&self, id: &str) -> Option<&Chapter> {
        self.chapters.iter().find(|chapter| chapter.id == id)
    }

    pub fn unknown_slide(&self, id: &str) -> Diagnostic {
        unknown(Code::UnknownSlide, "slide", id, self.slides.iter().map(|it| it.id.as_str()))
    }

    pub fn unknown_chapter(&self, id: &str) -> Diagnostic {
        unknown(Code::UnknownChapter, "chapter", id, self.chapters.iter().map(|it| it.id.as_str()))
    }

    /// Slides, then banners.
    pub fn views(&self) -> impl Iterator<Item = &Slide> {
        self.slides.iter().chain(self.banners.iter().map(|banner| &banner.slide))
    }

    /// The ids of the slides and banners that a file is the template of.
    pub fn ids_with_template(&self, template: &str) -> &[String] {
        self.by_template.get(template).map_or(&[], Vec::as_slice)
    }
}

fn unknown<'a>(code: Code, what: &str, id: &str, ids: impl Iterator<Item = &'a str>) -> Diagnostic {
    let guess = nearest(id, ids).map(|it| format!(", or write \"{it}\"")).unwrap_or_default();
    Diagnostic::new(
        code,
        format!("There is no {what} \"{id}\". Add it to the structure's \"{what}s\"{guess}."),
    )
}
