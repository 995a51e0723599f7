//! All that a presentation or a site takes from the graph.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::code::{self, Code as Chunks};
use super::page::{self, Loaded};
use super::{Format, vault, views};
use crate::export::build::files::{named_by, place};
use crate::export::build::{Channel, Chunk, Chunker, Exclusions, Kind, Runtime, digest};
use crate::export::capture;
use crate::export::protocol::{Names, View};
use crate::graph::{Code, Database, Db, Diagnostic, Severity, file, package_folder, paths};
use crate::play::SHARED_FOLDER;
use crate::project::structure::{SitePage, structure, structure_file};
use crate::project::{self, RunsAs, index_html, json, layout, runs_as};
use crate::scenario::{Scenario, Selection};

pub struct Plan {
    pub(super) format: Format,
    pub(super) is_site: bool,
    pub(super) views: Vec<View>,
    /// `None` for the static folder.
    pub(super) names: Option<Names>,
    pub(super) vault_csv: Option<String>,
    pub(super) code: Chunks,
    /// The project's `index.html`, or a plain one.
    pub(super) html: String,
    /// A site's, unless its addresses are in the fragment.
    pub(super) pages: Vec<SitePage>,
    /// One for each view where its package is whole by itself, and otherwise one for all.
    pub(super) runtimes: Vec<Runtime>,
    /// For each view.
    pub(super) media: Vec<Media>,
    pub(super) shared_media: Media,
    /// Whether any code uses Veeva's library.
    pub(super) calls_veeva: bool,
    /// The wait before each thumbnail.
    pub(super) delay: Duration,
}

/// Project paths, by their paths in a package.
pub type Media = BTreeMap<String, String>;

impl Plan {
    pub fn slide_count(&self) -> usize {
        self.views.len()
    }

    pub(super) fn has_shared(&self) -> bool {
        self.names.as_ref().is_some_and(|names| names.shared.is_some())
    }
}

/// A plan, unless the diagnostics hold an error.
pub fn plan(
    db: &mut Database,
    selection: &Selection,
    format: Format,
) -> (Option<Plan>, BTreeSet<Diagnostic>) {
    let mut diagnostics = BTreeSet::new();
    let views = views::in_order(structure(db));
    diagnostics.extend(structure_faults(db, &views, format));
    let scenario = Scenario::new(db, selection.clone());
    let names = if format == Format::Folder {
        None
    } else {
        Names::of(db, scenario, &views, format, &mut diagnostics)
    };
    let has_shared = names.as_ref().is_some_and(|names| names.shared.is_some());
    let for_vault = names.as_ref().filter(|_| format != Format::Oce);
    let vault_csv = for_vault.map(|names| vault::csv(db, names, &views, &mut diagnostics));

    let to_shared = format!("../{SHARED_FOLDER}/");
    let asset_base = if has_shared { &to_shared } else { "" };
    let mut chunker = Chunker::default();
    let mut code = Chunks::compile(db, scenario, &views, asset_base, &mut chunker);
    diagnostics.append(&mut code.diagnostics);
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return (None, diagnostics);
    }
    let shared = if has_shared { used_by_several(&code) } else { BTreeSet::new() };
    let placement = Placement { shared, wants_ascii: format != Format::Folder };
    let moved = placement.moved_urls(&code, &to_shared);
    if !moved.is_empty() {
        db.pack_assets(moved);
        code = Chunks::compile(db, Scenario::new(db, selection.clone()), &views, asset_base, &mut chunker);
    }

    let db: &dyn Db = db;
    let html = index_html::source(db);
    let page = page::loaded_by(db, layout(db).index_html.path(db), html);
    let of_settings = code::mentions_of_settings(db);
    let runtime = |chunks: Vec<&Chunk>| {
        let bundles = chunks.iter().flat_map(|chunk| chunk.bundles()).collect();
        let mentions = chunks.iter().flat_map(|chunk| chunk.mentions()).chain([&page.mentions, &of_settings]);
        Runtime::new(Channel::Presentation, mentions, &bundles, &Exclusions::default())
    };
    let runtimes = if format == Format::Folder || has_shared {
        vec![runtime(code.chunks().collect())]
    } else {
        code.views.iter().map(|view| runtime(vec![&code.app, view])).collect()
    };

    let mut of_app = placement.media(db, &code.app);
    of_app.extend(in_place(page.files.iter().chain(&named_by(db, &of_settings, "", &[]).files)));
    let mut shared_media: Media =
        placement.shared.iter().map(|path| (placement.place(path), path.clone())).collect();
    let mut media = Vec::new();
    let thumbnails = code::slide_pictures(db, "thumbnail");
    for (index, view) in code.views.iter().enumerate() {
        let mut own = of_app.clone();
        own.extend(placement.media(db, view));
        own.extend(in_place(&code::pictures_in_structure(db, &code.app, view)));
        if runtimes.get(index).is_some_and(|runtime| runtime.tags.contains("wiz-sitemap")) {
            let holder = if has_shared { &mut shared_media } else { &mut own };
            holder.extend(in_place(&thumbnails));
        }
        media.push(own);
    }
    diagnostics.extend(paths_from_root(db, &code, &page));
    if placement.wants_ascii {
        diagnostics.extend(
            media.iter().flatten().filter(|(place, _)| !place.is_ascii()).map(|(_, path)| not_ascii(path)),
        );
    }

    let plan = Plan {
        format,
        is_site: runs_as(db).1 == RunsAs::Site,
        calls_veeva: page.mentions.words.contains("veeva")
            || code.chunks().any(|chunk| chunk.has_word("veeva")),
        pages: if project::is_hash_mode(db) { Vec::new() } else { structure(db).pages.clone() },
        html: html.to_owned(),
        delay: capture::delay(db),
        views,
        names,
        vault_csv,
        code,
        runtimes,
        media,
        shared_media,
    };
    (Some(plan), diagnostics)
}

/// Where the files go whose URLs the compiler writes.
struct Placement {
    shared: BTreeSet<String>,
    wants_ascii: bool,
}

impl Placement {
    fn place(&self, path: &str) -> String {
        // A page finds its own files by their paths, so it stays among them.
        if !self.wants_ascii || path.is_ascii() || paths::is_html(path) {
            return place(path);
        }
        let plain: String =
            place(path).chars().map(|letter| if letter.is_ascii() { letter } else { '_' }).collect();
        paths::join(paths::parent(&plain), &format!("{}-{}", digest(path.as_bytes()), paths::name(&plain)))
    }

    fn moved_urls(&self, code: &Chunks, to_shared: &str) -> BTreeMap<String, String> {
        let mut urls = BTreeMap::new();
        for path in code.chunks().flat_map(Chunk::linked) {
            let base = if self.shared.contains(path) { to_shared } else { "" };
            let url = base.to_owned() + &paths::to_url(&self.place(path));
            if url != paths::to_url(path) {
                urls.insert(path.clone(), url);
            }
        }
        urls
    }

    /// What a package that runs this chunk has to hold itself.
    fn media(&self, db: &dyn Db, chunk: &Chunk) -> Media {
        let linked = chunk.linked().filter(|path| !self.shared.contains(*path));
        let mut media: Media = linked.map(|path| (self.place(path), path.clone())).collect();
        media
            .extend(in_place(chunk.named().chain(chunk.0.iter().flat_map(|packed| &packed.named.from_root))));
        // A link to the project's own page leads to the export's.
        media.remove(layout(db).index_html.path(db));
        let pages = media.values().filter(|path| paths::is_html(path));
        let loaders: Vec<_> =
            pages.chain(chunk.0.iter().flat_map(|packed| &packed.named.code)).cloned().collect();
        for path in loaders {
            media.extend(in_place(&page::with_all_it_loads(db, &path)));
        }
        media.remove(layout(db).index_html.path(db));
        media
    }
}

fn in_place<'a>(paths: impl IntoIterator<Item = &'a String>) -> Media {
    paths.into_iter().map(|path| (place(path), path.clone())).collect()
}

/// The media that the app, or more than one view, links to.
fn used_by_several(code: &Chunks) -> BTreeSet<String> {
    let mut several: BTreeSet<_> = code.app.linked().collect();
    let mut seen = BTreeSet::new();
    for view in &code.views {
        let own: BTreeSet<_> = view.linked().collect();
        several.extend(own.into_iter().filter(|path| !seen.insert(*path)));
    }
    several.into_iter().filter(|path| Kind::is_media(path)).cloned().collect()
}

fn structure_faults(db: &dyn Db, views: &[View], format: Format) -> Vec<Diagnostic> {
    let (structure, source) = (structure(db), structure_file(db));
    let mut faults = Vec::new();
    if structure.slides.is_empty() && !structure.broken && runs_as(db).1 != RunsAs::Site {
        let message = "There is no slide to export. Add one with wiz slide.";
        faults.push(Diagnostic::new(Code::EmptyStructure, message).in_file(source.path(db)));
    }
    if let Some(start) =
        structure.start.as_ref().filter(|start| format != Format::Folder && start.slide != views[0].id)
    {
        let message = format!(
            "A player opens the first package, \"{}\", and not \"{}\". Put that slide first in the storyboard.",
            views[0].id, start.slide
        );
        faults.push(json::locate(db, source, &["start"], Diagnostic::new(Code::OpeningSlide, message)));
    }
    for view in views.iter().filter(|view| view.chapter.is_none() && structure.is_archived(&view.id)) {
        let message = format!(
            "The slide \"{}\" is archived, so the PDF and the layout check leave it out, but the export has it. \
             To withdraw it, take it out of \"slides\".",
            view.id
        );
        let warning = Diagnostic::new(Code::ArchivedSlide, message);
        faults.push(json::locate(db, source, &["slides", &view.id], warning));
    }
    let is_unfit = |part: &str| paths::is_reserved(part) || part.contains(paths::is_forbidden);
    for SitePage { id, address, .. } in
        structure.pages.iter().filter(|page| page.address.split('/').any(is_unfit))
    {
        if format == Format::Folder {
            let message = format!(
                "The address {address} cannot name a folder. Give the page \"{id}\" another \"slug\"."
            );
            faults.push(Diagnostic::new(Code::PackageName, message).in_file(source.path(db)));
        }
    }
    faults
}

/// A warning for each path with a leading slash in the project's own files.
fn paths_from_root(db: &dyn Db, code: &Chunks, page: &Loaded) -> Vec<Diagnostic> {
    let mut found: BTreeSet<_> =
        page.from_root.iter().map(|path| (layout(db).index_html.path(db), path)).collect();
    for packed in code.chunks().flat_map(|chunk| &chunk.0) {
        if let Some(holder) = packed.unit.id.file().filter(|holder| package_folder(holder).is_none()) {
            found.extend(packed.named.from_root.iter().map(|path| (holder, path)));
        }
    }
    let locate = |(holder, path): (&str, &String)| {
        let warning = from_root(path).in_file(holder);
        let text = file(db, holder).text(db).map_or("", |text| text);
        match text.find(&format!("/{path}")) {
            Some(offset) => warning.at_offset(text, offset),
            None => warning,
        }
    };
    found.into_iter().map(locate).collect()
}

pub fn from_root(path: &str) -> Diagnostic {
    let message = format!(
        "\"/{path}\" is found only at the root of a host: not from the disk, in a folder or in a player. Import the \
         file, or leave out the leading slash."
    );
    Diagnostic::new(Code::PathFromRoot, message)
}

fn not_ascii(path: &str) -> Diagnostic {
    let message = "This file's name is not ASCII, which a player may not unpack, and its path is plain text, so the \
                   export cannot change it. Rename the file.";
    Diagnostic::new(Code::PackageName, message).with_severity(Severity::Warning).in_file(path)
}
