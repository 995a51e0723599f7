//! All that one banner takes from the graph.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};

use super::code::{Compiled, Source};
use super::exits::{Exits, Leads};
use super::files::{Files, Use, add_link};
use super::optimize::Optimize;
use super::page::{BACKUP, BannerHtml};
use super::unused::Vocabulary;
use super::{css, fonts};
use crate::compile::lang::mentions::Mentions;
use crate::compile::lang::script::{self, Dialect};
use crate::compile::lang::template;
use crate::compile::{Draft, UnitId, asset_url, is_built_in};
use crate::export::build::files::{media_below, named_by};
use crate::export::build::{Channel, Chunk, Chunker, Exclusions, Runtime, add_strings};
use crate::export::output;
use crate::graph::{Code, Db, Diagnostic, Severity, file, package_folder, paths};
use crate::project::structure::{Banner, structure, structure_file};
use crate::project::{self, json, layout};
use crate::scenario::manifest::manifest;
use crate::scenario::{Scenario, locales};

pub struct Plan {
    pub id: String,
    /// The modules and packages that `externalModules` keeps out.
    pub excluded: BTreeSet<String>,
    pub(super) template: String,
    pub(super) size: (u32, u32),
    pub(super) polite: bool,
    pub(super) optimize: Optimize,
    pub(super) page: BannerHtml,
    pub(super) runtime: Runtime,
    pub(super) source: Source,
    pub(super) chunk: Chunk,
    /// The app's styles, then the banner's own.
    pub(super) css: [String; 2],
    pub(super) exits: Exits,
    pub(super) files: Files,
    /// The author's own backup picture.
    pub(super) backup: Option<String>,
}

/// A plan for each banner, unless the diagnostics hold an error.
pub fn plans<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> (Option<Vec<Plan>>, BTreeSet<Diagnostic>) {
    let exclusions = match Exclusions::of_project(db) {
        Ok(exclusions) => Arc::new(exclusions),
        Err(error) => return (None, [error].into()),
    };
    let mut diagnostics = BTreeSet::from_iter(structure(db).diagnostics.iter().cloned());
    let banners = &structure(db).banners;
    let mut plans = Vec::new();
    let mut chunker = Chunker::default();
    for (index, banner) in banners.iter().enumerate() {
        let mut fault = |key: &str, message: String| {
            let error = Diagnostic::new(Code::BannerOptions, message);
            diagnostics.insert(json::locate(
                db,
                structure_file(db),
                &["banners", &index.to_string(), key],
                error,
            ));
        };
        let id = &banner.slide.id;
        if id.is_empty()
            || id.starts_with('.')
            || !id.chars().all(|letter| letter.is_alphanumeric() || "-_. ".contains(letter))
        {
            fault("id", format!("The id \"{id}\" cannot name a folder. Use letters, digits, - and _."));
        } else if paths::is_reserved(id) {
            fault("id", format!("Windows cannot have a folder named \"{id}\". Choose another id."));
        } else if banners[..index].iter().any(|earlier| earlier.slide.id.to_lowercase() == id.to_lowercase())
        {
            fault("id", format!("Two banners would share the folder \"{id}\". Give each its own id."));
        }
        let optimize = match banner.slide.custom.get("optimizeAssets").unwrap_or(&Value::Null) {
            Value::Null => Optimize::default(),
            Value::Bool(on) => Optimize::all(*on),
            stated => Optimize::deserialize(stated).unwrap_or_else(|error| {
                fault(
                    "optimizeAssets",
                    format!("optimizeAssets is true, false or an object of those: {error}."),
                );
                Optimize::default()
            }),
        };
        plans.push(
            Planner { db, scenario, banner, optimize, exclusions: &exclusions }
                .plan(&mut chunker, &mut diagnostics),
        );
    }
    if banners.is_empty() && !structure(db).broken {
        let error = Diagnostic::new(
            Code::NoBanners,
            "There is no banner to export. Add one to the \"banners\" list.",
        );
        diagnostics.insert(error.in_file(structure_file(db).path(db)));
    }
    (diagnostics.iter().all(|found| found.severity != Severity::Error).then_some(plans), diagnostics)
}

struct Planner<'a, 'db> {
    db: &'db dyn Db,
    scenario: Scenario<'db>,
    banner: &'db Banner,
    optimize: Optimize,
    exclusions: &'a Arc<Exclusions>,
}

impl Planner<'_, '_> {
    fn plan(&self, chunker: &mut Chunker, diagnostics: &mut BTreeSet<Diagnostic>) -> Plan {
        let Self { db, banner, optimize, .. } = *self;
        let page = BannerHtml::of_project(db);
        let source = Source {
            selection: self.scenario.selection(db).clone(),
            banner: banner.clone(),
            page_sheets: page.sheets.clone(),
            exclusions: self.exclusions.clone(),
        };
        let Compiled { chunk, mut css, excluded, diagnostics: found } =
            source.compile(db, self.scenario, chunker);
        diagnostics.extend(found);

        let of_page = template::mentions(&page.html);
        let others = self.other_sources_of_classes(&page);
        let mentions = chunk.mentions().chain([&of_page]);
        let mut runtime = Runtime::new(Channel::Banner, mentions.clone(), &chunk.bundles(), self.exclusions);
        let is_standard_package = |path| package_folder(path).map(paths::name).is_some_and(is_built_in);
        if chunk
            .0
            .iter()
            .any(|packed| matches!(&packed.unit.id, UnitId::Module(path) if is_standard_package(path)))
        {
            runtime.leave_styles_to_the_script();
        }
        if optimize.remove_unused {
            let of_runtime = script::mentions(&runtime.script, Dialect::Js);
            let vocabulary = Vocabulary::new(mentions.clone().chain([&others]), &of_runtime);
            css = css.map(|sheet| vocabulary.prune(&sheet));
        }
        let strings: String =
            mentions.clone().flat_map(Mentions::texts).flat_map(|text| [text, "\n"]).collect();
        let trimmed =
            fonts::trim(&mut css, &strings, &project::settings(db).value["fonts"]["external"], optimize);
        diagnostics.extend(trimmed.warnings);

        let backup = self.own_backup();
        let is_spare =
            |path: &String| !trimmed.external_files.contains(path) && backup.as_ref() != Some(path);
        let spare = self.spare_media().into_iter().filter(is_spare);
        let mut files: Files = spare.map(|path| (path, Use::Linked(0))).collect();
        for path in css::linked(&css.concat()).into_iter().chain(chunk.linked().cloned()) {
            add_link(&mut files, path);
        }
        let named_in_page = named_by(db, &of_page, "", &[]).files;
        files.extend(
            chunk.named().chain(&named_in_page).chain(&page.files).map(|path| (path.clone(), Use::Named)),
        );

        let locales = locales::lookup_order(db, &source.selection.locale);
        let exits = Exits::find(&leads(db, &chunk, &page, mentions.collect()), &locales);
        let length = |key: &str| banner.size[key].as_f64().unwrap_or_default().round().max(1.0) as u32;
        Plan {
            id: banner.slide.id.clone(),
            template: banner.slide.template.clone(),
            size: (length("width"), length("height")),
            polite: banner.slide.custom.get("politeLoading") != Some(&json!(false)),
            exits,
            excluded,
            backup,
            optimize,
            page,
            runtime,
            source,
            chunk,
            css,
            files,
        }
    }

    /// The page's scripts, the scenario, the settings, and the banner's entry in the structure.
    fn other_sources_of_classes(&self, page: &BannerHtml) -> Mentions {
        let db = self.db;
        let mut mentions = Mentions::default();
        for path in page.files.iter().filter(|path| paths::extension(path) == "js") {
            mentions.add(script::mentions(file(db, path).text(db).map_or("", |text| text), Dialect::Js));
        }
        let manifest = manifest(db, self.scenario, &mut Draft::default());
        add_strings(&json!([manifest, self.banner]), &mut mentions);
        mentions
    }

    /// One that an export into the project left there is not the author's.
    fn own_backup(&self) -> Option<String> {
        let (db, folder) = (self.db, paths::parent(&self.banner.slide.template));
        let path = paths::join(folder, BACKUP);
        let is_ours = output::is_export(&db.files().gate().nominal(paths::parent(folder)));
        (file(db, &path).is_file(db) && !is_ours).then_some(path)
    }

    /// What `removeUnused: false` keeps: the common media, the theme's and the banner's own.
    fn spare_media(&self) -> Vec<String> {
        let db = self.db;
        let theme = self
            .scenario
            .selection(db)
            .theme
            .as_ref()
            .map(|name| paths::join(layout(db).themes.path(db), name));
        let folders = [Some("common"), theme.as_deref(), Some(paths::parent(&self.banner.slide.template))];
        let folders = folders.into_iter().flatten().filter(|_| !self.optimize.remove_unused);
        folders.flat_map(|folder| media_below(db, folder)).collect()
    }
}

fn leads<'a>(db: &dyn Db, chunk: &Chunk, page: &BannerHtml, mentions: Vec<&'a Mentions>) -> Leads<'a> {
    let file_urls = chunk.linked().map(|path| asset_url(db, path)).collect();
    let mut leads =
        Leads { links: Vec::new(), mentions, texts: Vec::new(), file_urls, documents: Vec::new() };
    // By id, so that the first exit does not depend on the order of imports.
    let mut units: Vec<_> = chunk.0.iter().collect();
    units.sort_by_key(|packed| &packed.unit.id);
    for packed in units {
        let unit = &packed.unit;
        if let Some(markup) = &packed.template {
            leads.links.extend(template::links(&markup.source));
        }
        match unit.id {
            UnitId::Messages { .. } | UnitId::Common { .. } => {
                leads.texts.push((unit.id.clone(), unit.value().unwrap_or_default()));
            }
            UnitId::Script(_) => {
                let documents = unit.assets.iter().filter(|path| paths::extension(path) == "pdf");
                leads.documents.extend(documents.map(|path| asset_url(db, path)));
            }
            _ => {}
        }
    }
    leads.links.extend(template::links(&page.html));
    leads
}
