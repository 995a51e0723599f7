//! The slides or pages of an export, in the order in which a player lists them.

use std::collections::HashSet;

use crate::export::protocol::View;
use crate::project::structure::{SlideEntry, Structure};

/// What stands for a site that is all in its `App.vue`.
const ONLY_PAGE: &str = "index";

/// The storyboard, with each slide's subslides after it. Hidden slides come next, so that a player's own swipe meets
/// them last; then those of other chapters, and of none.
pub fn in_order(structure: &Structure) -> Vec<View> {
    let told = structure.storyboard.iter().map(|entry| (entry.chapter.as_str(), entry.hidden));
    let others = structure.chapters.iter().map(|chapter| (chapter.id.as_str(), true));
    let mut stops = Vec::new();
    for (id, hidden) in told.chain(others) {
        if let Some(chapter) = structure.chapter(id) {
            list(&chapter.content, id, hidden, &mut stops);
        }
    }
    stops.extend(structure.slides.iter().map(|slide| Stop { slide: &slide.id, chapter: None, hidden: true }));
    stops.sort_by_key(|stop| stop.hidden);

    let mut seen = HashSet::new();
    let mut views = Vec::new();
    for stop in stops {
        if let Some(slide) = structure.slide(stop.slide).filter(|slide| seen.insert(&slide.id)) {
            views.push(View {
                id: slide.id.clone(),
                name: slide.name.clone(),
                chapter: stop.chapter.map(str::to_owned),
                template: Some(slide.template.clone()),
            });
        }
    }
    if views.is_empty() {
        views.push(View {
            id: ONLY_PAGE.to_owned(),
            name: ONLY_PAGE.to_owned(),
            chapter: None,
            template: None,
        });
    }
    views
}

struct Stop<'a> {
    slide: &'a str,
    chapter: Option<&'a str>,
    hidden: bool,
}

fn list<'a>(entries: &'a [SlideEntry], chapter: &'a str, all_hidden: bool, stops: &mut Vec<Stop<'a>>) {
    for entry in entries {
        let hidden = all_hidden || entry.hidden;
        stops.push(Stop { slide: &entry.slide, chapter: Some(chapter), hidden });
        list(&entry.subslides, chapter, hidden, stops);
    }
}
