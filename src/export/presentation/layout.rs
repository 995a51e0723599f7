//! The files of each package: its page, its scripts and its media.

use std::collections::{BTreeMap, BTreeSet};

use bytes::Bytes;

use super::plan::{Media, Plan};
use super::{Format, Package};
use crate::export::build::{Runtime, Workshop, digest};
use crate::export::protocol::{ExportSettings, Names, PlayerSettings};
use crate::export::{Content, Files};
use crate::graph::{Code, Diagnostic, Gate, Purpose, paths};
use crate::js::own_bundle;
use crate::play::{SHARED_FOLDER, System};
use crate::project::PageKind;
use crate::project::index_html::inject;

/// The page that hosts give for an address which they lack.
const NOT_FOUND: &str = "404.html";

pub fn page_name(format: Format) -> &'static str {
    if format == Format::Oce { "01_index.html" } else { "index.html" }
}

pub fn thumbnail_name(format: Format) -> &'static str {
    if format == Format::Oce { "01_thumbnail.jpg" } else { "thumb.png" }
}

/// Without their thumbnails. The slides' come in their order, then the shared one.
pub async fn packages(
    plan: &Plan,
    workshop: &mut Workshop,
    gate: &Gate,
    diagnostics: &mut BTreeSet<Diagnostic>,
) -> Result<Vec<Package>, String> {
    let mut packages = match &plan.names {
        None => vec![folder(plan, workshop).await?],
        Some(names) => zips(plan, names, workshop).await?,
    };
    let media = plan.media.iter().chain(plan.has_shared().then_some(&plan.shared_media));
    for (index, media) in media.enumerate() {
        let package = &mut packages[if plan.format == Format::Folder { 0 } else { index }];
        diagnostics.extend(add_media(package, media, plan.format, gate)?);
    }
    Ok(packages)
}

/// Gives an error for each file that one of ours is in the way of.
pub fn add_media(
    package: &mut Package,
    media: &Media,
    format: Format,
    gate: &Gate,
) -> Result<Vec<Diagnostic>, String> {
    let mut errors = Vec::new();
    for (place, path) in media {
        let is_thumbnail = format != Format::Folder && place == thumbnail_name(format);
        if is_thumbnail || matches!(package.files.get(place), Some(Content::Bytes(_))) {
            let message = "The export has a file of its own by this name. Rename this one.";
            errors.push(Diagnostic::new(Code::ReservedName, message).in_file(path));
        } else if !package.files.contains_key(place) {
            let source = gate.admit(path, Purpose::Serve);
            let source = source.map_err(|_| format!("{path} is gone, private or outside the project."))?;
            package.files.insert(place.clone(), Content::CopyOf(source));
        }
    }
    Ok(errors)
}

/// Scripts by their paths, in the order to load them.
#[derive(Clone, Default)]
struct Scripts {
    /// Their names then follow their content, so that no cache holds an old one.
    are_hashed: bool,
    all: Vec<(String, Bytes)>,
}

impl Scripts {
    fn add(&mut self, name: &str, code: impl Into<Bytes>) -> &str {
        let code = code.into();
        let hash = if self.are_hashed { format!(".{}", digest(&code)) } else { String::new() };
        // The project may have a folder named `js` itself.
        &self.all.push_mut((format!("wiz/{name}{hash}.js"), code)).0
    }

    fn add_runtime(&mut self, runtime: &Runtime) {
        for (name, library) in &runtime.libraries {
            self.add(name, library.code.as_str());
        }
        self.add("runtime", runtime.script.clone());
    }

    fn add_start(&mut self, settings: &ExportSettings) {
        let settings = serde_json::to_string(settings).expect("our JSON has string keys");
        let start = own_bundle("presentation.js");
        self.add("start", format!("var wizExport={settings};{start}"));
    }

    fn tags(&self, base: &str) -> String {
        self.all.iter().map(|(path, _)| format!(r#"<script src="{base}{path}"></script>"#)).collect()
    }

    fn files(&self) -> impl Iterator<Item = (String, Content)> {
        self.all.iter().map(|(path, code)| (path.clone(), Content::Bytes(code.clone())))
    }
}

/// `slide` is the one that it opens with.
fn page(plan: &Plan, slide: Option<&str>, head: &str) -> Content {
    // As in a URL, since an id may hold any character.
    let named = slide.map(|id| format!(r#"<meta name="wiz-slide" content="{}">"#, paths::to_url(id)));
    Content::of(inject(&plan.html, &format!(r#"<meta charset="utf-8">{}{head}"#, named.unwrap_or_default())))
}

/// One page for all slides, which loads each when it is needed; for a site, a copy of it at each address.
async fn folder(plan: &Plan, workshop: &mut Workshop) -> Result<Package, String> {
    let (common, own) = plan.code.divided();
    let mut scripts = Scripts { are_hashed: true, all: Vec::new() };
    let mut later = scripts.clone();
    let mut chunks = BTreeMap::new();
    for (view, chunk) in plan.views.iter().zip(&own) {
        if let Some(template) = view.template.as_ref().filter(|_| !chunk.0.is_empty()) {
            let name: String = view.id.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
            let path = later.add(&format!("slide-{name}"), workshop.script(chunk).await?);
            chunks.insert(template.clone(), path.to_owned());
        }
    }
    scripts.add_runtime(&plan.runtimes[0]);
    scripts.add("app", workshop.script(&common).await?);
    scripts.add_start(&ExportSettings::Chunks(chunks));

    let mut files: Files = scripts.files().chain(later.files()).collect();
    let tags = scripts.tags("");
    let mut add_page = |path: String, slide: Option<&str>, to_root: &str| {
        // The address changes under a site's page, and its URLs are meant from the root.
        let base = if plan.pages.is_empty() {
            String::new()
        } else {
            format!(r#"<base href="{to_root}" data-wiz-site>"#)
        };
        files.entry(path).or_insert_with(|| page(plan, slide, &(base + &tags)));
    };
    add_page(page_name(plan.format).to_owned(), None, "./");
    for site_page in &plan.pages {
        let address = &site_page.address[1..];
        let path =
            if paths::is_html(address) { address.to_owned() } else { paths::join(address, "index.html") };
        let to_root = format!("./{}", "../".repeat(path.matches('/').count()));
        add_page(path, Some(&site_page.id), &to_root);
        if site_page.kind == PageKind::Error && site_page.id == "404" {
            // It is shown at any depth, so no relative path leads from it to the root.
            add_page(NOT_FOUND.to_owned(), Some(&site_page.id), "/");
        }
    }
    Ok(Package { file_name: None, files })
}

async fn zips(plan: &Plan, names: &Names, workshop: &mut Workshop) -> Result<Vec<Package>, String> {
    let by_slide = plan.views.iter().zip(&names.slides);
    let player = PlayerSettings {
        system: if plan.format == Format::Oce { System::Oce } else { System::Veeva },
        packages: by_slide.map(|(view, slide)| (view.id.clone(), slide.name.clone())).collect(),
        custom_swipe: names.custom_swipe,
        player_order: names.player_order,
    };
    let (app, own) = if plan.has_shared() {
        plan.code.divided()
    } else {
        (plan.code.app.clone(), plan.code.views.clone())
    };
    let mut of_app = Scripts::default();
    if plan.calls_veeva && plan.format != Format::Oce {
        of_app.add("veeva", own_bundle("veeva-library.js"));
    }
    of_app.add("app", workshop.script(&app).await?);
    of_app.add_start(&ExportSettings::Player(player));
    let common_with = |runtime| {
        let mut scripts = Scripts::default();
        scripts.add_runtime(runtime);
        scripts.all.extend(of_app.all.iter().cloned());
        scripts
    };
    let shared = plan.has_shared().then(|| common_with(&plan.runtimes[0]));

    let mut packages = Vec::new();
    for (index, (view, slide)) in plan.views.iter().zip(&names.slides).enumerate() {
        let (mut scripts, mut tags) = match &shared {
            Some(shared) => (Scripts::default(), shared.tags(&format!("../{SHARED_FOLDER}/"))),
            None => (common_with(&plan.runtimes[index]), String::new()),
        };
        scripts.add("slide", workshop.script(&own[index]).await?);
        tags += &scripts.tags("");
        let mut files: Files = scripts.files().collect();
        let opening = view.template.as_ref().map(|_| view.id.as_str());
        files.insert(page_name(plan.format).to_owned(), page(plan, opening, &tags));
        packages.push(Package { file_name: Some(format!("{}.zip", slide.name)), files });
    }
    if let (Some(scripts), Some(document)) = (shared, &names.shared) {
        packages.push(Package {
            file_name: Some(format!("{}.zip", document.name)),
            files: scripts.files().collect(),
        });
    }
    Ok(packages)
}
