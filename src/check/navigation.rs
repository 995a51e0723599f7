//! Links to slides that do not exist, and slides that no link or swipe leads to.

use std::collections::HashSet;

use super::when::When;
use super::{Pass, source};
use crate::compile::{Language, MAX_FINDINGS_PER_FILE, scanned_template};
use crate::graph::{Code, Db, Diagnostic, File, file, paths};
use crate::project::structure::{SlideEntry, Structure, structure, structure_file};
use crate::project::texts::common_files;
use crate::project::{PageKind, RunsAs, blocks, layout, runs_as};
use crate::scenario::Scenario;

/// A slide is reached by a swipe, or if a file that can run has its id in quotes, as any computed link must.
#[derive(Default)]
pub struct ReachableSlides {
    reached: HashSet<String>,
    read: HashSet<File>,
    pub unreachable: Vec<String>,
}

fn has_slides(db: &dyn Db) -> bool {
    !structure(db).broken && (runs_as(db).1 == RunsAs::Edetailer || !structure(db).slides.is_empty())
}

pub fn check_links(pass: &mut Pass, db: &dyn Db) {
    for module in pass.visited.modules.clone().into_iter().filter(|_| has_slides(db)) {
        pass.queue(move |pass, db| pass.report_all(unknown_targets(db, module), &When::default()));
    }
}

#[salsa::tracked(returns(deref))]
fn unknown_targets(db: &dyn Db, module: File) -> Vec<Diagnostic> {
    let is_component = Language::of(module.path(db)) == Language::Component;
    let Some((piece, template)) = is_component.then(|| scanned_template(db, module)).flatten() else {
        return Vec::new();
    };
    let mut errors = Vec::new();
    for goto in &template.gotos {
        if errors.len() >= MAX_FINDINGS_PER_FILE {
            break;
        }
        let structure = structure(db);
        let slide = goto.slide.as_deref().filter(|id| !id.is_empty() && structure.slide(id).is_none());
        let slide = slide.map(|id| structure.unknown_slide(id));
        let chapter = goto.chapter.as_deref().filter(|id| !id.is_empty() && structure.chapter(id).is_none());
        let chapter = chapter.map(|id| structure.unknown_chapter(id));
        errors.extend(slide.into_iter().chain(chapter).map(|it| piece.locate(db, goto.offset, it)));
    }
    errors
}

pub fn check_reach(pass: &mut Pass, db: &dyn Db) {
    if !has_slides(db) {
        return;
    }
    let structure = structure(db);
    let shown = structure.storyboard.iter().filter(|it| !it.hidden);
    shown.filter_map(|it| structure.chapter(&it.chapter)).for_each(|it| swipe_through(pass, &it.content));
    structure.start.iter().for_each(|start| open(pass, structure, &start.slide));
    // A wrong address leads to these.
    for page in structure.pages.iter().filter(|page| page.kind == PageKind::Error) {
        reach(pass, &page.id);
    }
    let base = source::base_modules(db, Scenario::new(db, pass.scope.usual.clone()));
    follow_links(pass, db, base.into_iter().chain(common_files(db).iter().map(|it| it.1)));
}

pub fn report_unreachable(pass: &mut Pass, db: &dyn Db) {
    if !has_slides(db) {
        return;
    }
    let ids = structure(db).slides.iter().map(|slide| &slide.id);
    pass.reach.unreachable = ids.filter(|id| !pass.reach.reached.contains(*id)).cloned().collect();
    for id in pass.reach.unreachable.clone().into_iter().filter(|id| !structure(db).is_archived(id)) {
        pass.queue(move |pass, db| {
            let message = format!(
                "No swipe or link leads to the slide \"{id}\". Show it in a chapter of the storyboard, or link to it."
            );
            let (listing, warning) = (structure_file(db), Diagnostic::new(Code::UnreachableSlide, message));
            pass.report(source::locate(db, &[listing], &id, &id, warning), &When::default());
        });
    }
    let on_disk = blocks::components_below(db, layout(db).slides);
    for slide in on_disk.into_iter().filter(|it| !structure(db).is_archived(paths::name(it.folder(db)))) {
        if !pass.visited.contains(slide) && !pass.visited.contains(slide.real(db)) {
            let listing = structure_file(db).path(db);
            let message =
                format!("This slide is not in {listing}, so nobody sees it. Add it there, or delete it.");
            let warning = Diagnostic::new(Code::UnreachableSlide, message);
            pass.report(warning.in_file(slide.path(db)).at_line(1, 1), &When::default());
        }
    }
}

fn is_all_reached(pass: &Pass, db: &dyn Db) -> bool {
    pass.reach.reached.len() == structure(db).slides.len()
}

fn follow_links(pass: &mut Pass, db: &dyn Db, files: impl Iterator<Item = File>) {
    let structure = structure(db);
    // The structure names every slide, and links to none.
    for file in files.filter(|it| *it != structure_file(db)) {
        if is_all_reached(pass, db) || !pass.reach.read.insert(file) {
            continue;
        }
        for id in quoted_ids(db, file) {
            structure.chapter(id).iter().for_each(|chapter| swipe_through(pass, &chapter.content));
            structure.slide(id).iter().for_each(|slide| open(pass, structure, &slide.id));
        }
    }
}

#[salsa::tracked(returns(deref))]
fn quoted_ids(db: &dyn Db, file: File) -> Vec<String> {
    let structure = structure(db);
    let is_text = !matches!(Language::of(file.path(db)), Language::Asset | Language::Style);
    let Some(text) = is_text.then(|| file.text(db).ok()).flatten() else { return Vec::new() };
    let chapters: HashSet<_> = structure.chapters.iter().map(|it| it.id.as_str()).collect();
    let is_id = |it: &&str| structure.slide(it).is_some() || chapters.contains(it);
    source::quoted(&source::uncommented(text)).filter(is_id).map(str::to_owned).collect()
}

/// Once on a slide, a viewer can swipe through its chapter.
fn open(pass: &mut Pass, structure: &Structure, id: &str) {
    reach(pass, id);
    for chapter in &structure.chapters {
        let holds = |it: &&SlideEntry| it.slide == id || it.subslides.iter().any(|it| it.slide == id);
        if let Some(entry) = chapter.content.iter().find(holds) {
            swipe_through(pass, &entry.subslides);
            swipe_through(pass, &chapter.content);
        }
    }
}

fn swipe_through(pass: &mut Pass, entries: &[SlideEntry]) {
    for entry in entries.iter().filter(|entry| !entry.hidden) {
        reach(pass, &entry.slide);
        swipe_through(pass, &entry.subslides);
    }
}

fn reach(pass: &mut Pass, id: &str) {
    let id = id.to_owned();
    if pass.reach.reached.insert(id.clone()) {
        pass.queue(move |pass, db| {
            let Some(slide) = structure(db).slide(&id).filter(|_| !is_all_reached(pass, db)) else { return };
            let usual = Scenario::new(db, pass.scope.usual.clone());
            follow_links(pass, db, source::with_imports(db, usual, file(db, &slide.template)).into_iter());
        });
    }
}
