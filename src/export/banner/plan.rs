//! All that one banner takes from the graph.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::contents::{Contents, Roots};
use super::exclusions::Exclusions;
use super::exits::Exits;
use super::files::{self, Files, Use};
use super::optimize::Optimize;
use super::page::{BACKUP, BannerHtml};
use super::runtime::{self, Runtime};
use super::unused::Vocabulary;
use super::{css, fonts};
use crate::compile::is_built_in;
use crate::compile::lang::script::minified_factory;
use crate::compile::values::{Imports, TemplateUnit};
use crate::compile::{Draft, UnitId};
use crate::export::output;
use crate::graph::{Code, Db, Diagnostic, Severity, file, package_folder, paths};
use crate::project::structure::{Banner, structure, structure_file};
use crate::project::{self, json, layout};
use crate::scenario::catalog::catalog;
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
    /// As the registry takes them, but without code.
    pub(super) units: Map<String, Value>,
    /// Minified functions, by module id.
    pub(super) scripts: BTreeMap<String, String>,
    pub(super) templates: BTreeMap<String, TemplateUnit>,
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
        Ok(exclusions) => exclusions,
        Err(error) => return (None, [error].into()),
    };
    let mut diagnostics = BTreeSet::from_iter(structure(db).diagnostics.iter().cloned());
    let banners = &structure(db).banners;
    let mut plans = Vec::new();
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
            || !id.chars().all(|it| it.is_alphanumeric() || "-_. ".contains(it))
        {
            fault("id", format!("The id \"{id}\" cannot name a folder. Use letters, digits, - and _."));
        } else if paths::is_reserved(id) {
            fault("id", format!("Windows cannot have a folder named \"{id}\". Choose another id."));
        } else if banners[..index].iter().any(|it| it.slide.id.to_lowercase() == id.to_lowercase()) {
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
        plans
            .push(Planner { db, scenario, banner, optimize, exclusions: &exclusions }.plan(&mut diagnostics));
    }
    if banners.is_empty() && !structure(db).broken {
        let error = Diagnostic::new(
            Code::NoBanners,
            "There is no banner to export. Add one to the \"banners\" list.",
        );
        diagnostics.insert(error.in_file(structure_file(db).path(db)));
    }
    (diagnostics.iter().all(|it| it.severity != Severity::Error).then_some(plans), diagnostics)
}

struct Planner<'a, 'db> {
    db: &'db dyn Db,
    scenario: Scenario<'db>,
    banner: &'db Banner,
    optimize: Optimize,
    exclusions: &'a Exclusions,
}

impl Planner<'_, '_> {
    fn plan(&self, diagnostics: &mut BTreeSet<Diagnostic>) -> Plan {
        let Self { db, banner, optimize, .. } = *self;
        let page = BannerHtml::of_project(db);
        let locales = locales::lookup_order(db, &self.scenario.selection(db).locale);
        let mut contents = self.contents(&page, &locales);
        diagnostics.append(&mut contents.diagnostics);

        let text = searchable(&contents) + &page.html;
        let mut runtime = Runtime::new(&text, &contents.all_code(), &contents.libraries, self.exclusions);
        let is_standard_package = |path| package_folder(path).map(paths::name).is_some_and(is_built_in);
        if contents.data.keys().any(|id| matches!(id, UnitId::Module(path) if is_standard_package(path))) {
            runtime.leave_styles_to_the_script();
        }
        let mut css = contents.sheets.each_ref().map(|sheets| css::join(sheets));
        if optimize.remove_unused {
            // A class may also come from a script of the page, from the settings, or from the banner's id.
            let scripts = page.files.iter().filter(|it| paths::extension(it) == "js");
            let scripts: String =
                scripts.filter_map(|it| Some(file(db, it).text(db).ok()?.to_string())).collect();
            let facts = json!([contents.data.get(&UnitId::Manifest), banner]);
            let vocabulary = Vocabulary::new(&format!("{text} {scripts} {facts}"), &runtime.script);
            css = css.map(|it| vocabulary.prune(&it));
        }
        let trimmed =
            fonts::trim(&mut css, &text, &project::settings(db).value["fonts"]["external"], optimize);
        diagnostics.extend(trimmed.warnings);

        let backup = self.own_backup();
        let is_spare = |it: &String| !trimmed.external_files.contains(it) && backup.as_ref() != Some(it);
        let spare = self.spare_media().into_iter().filter(is_spare);
        let mut files: Files = spare.map(|path| (path, Use::Linked(0))).collect();
        files.extend(files::used_by(db, &(css.concat() + &text)));
        files.extend(page.files.iter().map(|path| (path.clone(), Use::Named)));

        let length = |key: &str| banner.size[key].as_f64().unwrap_or_default().round().max(1.0) as u32;
        let mut plan = Plan {
            id: banner.slide.id.clone(),
            template: banner.slide.template.clone(),
            size: (length("width"), length("height")),
            polite: banner.slide.custom.get("politeLoading") != Some(&json!(false)),
            exits: Exits::find(&contents, &locales, &page.html),
            excluded: std::mem::take(&mut contents.excluded),
            backup,
            units: Map::new(),
            scripts: BTreeMap::new(),
            templates: BTreeMap::new(),
            optimize,
            page,
            runtime,
            css,
            files,
        };
        plan.separate_code(contents);
        plan
    }

    /// In the scenario's languages or, for a banner that looks beyond them, in all.
    fn contents(&self, page: &BannerHtml, locales: &[String]) -> Contents {
        let with = |locales: &[String]| {
            let roots = Roots { sheets: &page.sheets, template: &self.banner.slide.template, locales };
            Contents::new(self.db, self.scenario, &roots, self.exclusions)
        };
        let mut contents = with(locales);
        if contents.wants_every_language {
            contents = with(&[locales, locales::all(self.db)].concat());
        }
        let mut structure = structure(self.db).clone();
        structure.banners = vec![self.banner.clone()];
        let mut catalog = catalog(self.db, self.scenario, &mut Draft::default());
        for block in &mut catalog.blocks {
            block.icon = None;
        }
        contents.data.extend([(UnitId::Structure, json!(structure)), (UnitId::Catalog, json!(catalog))]);
        contents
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
        let theme =
            self.scenario.selection(db).theme.as_ref().map(|it| paths::join(layout(db).themes.path(db), it));
        let folders = [Some("common"), theme.as_deref(), Some(paths::parent(&self.banner.slide.template))];
        let folders = folders.into_iter().flatten().filter(|_| !self.optimize.remove_unused);
        folders.flat_map(|folder| files::media_below(db, folder)).collect()
    }
}

impl Plan {
    fn separate_code(&mut self, contents: Contents) {
        let mut add_unit =
            |id: UnitId, value: Value| self.units.insert(id.to_string(), json!({ "value": value }));
        for name in contents.libraries {
            self.scripts.insert(format!("bundle:{name}"), runtime::library_module(name));
            add_unit(UnitId::Bundle(name.to_owned()), json!(Imports::default()));
        }
        for (path, script) in contents.scripts {
            self.scripts.insert(path.clone(), minified_factory(&script.code));
            add_unit(UnitId::script_of(&path), json!(script.imports));
        }
        for (path, mut template) in contents.templates {
            if !template.source.trim().is_empty() {
                self.templates.insert(path.clone(), template.clone());
                // The registry only asks whether there is any.
                template.source = "compiled".to_owned();
            }
            add_unit(UnitId::Template(path), json!(template));
        }
        for (id, value) in contents.data {
            add_unit(id, value);
        }
    }
}

/// Every string of the banner's code, markup, data and texts. What describes the project as a whole is left out.
fn searchable(contents: &Contents) -> String {
    fn add(value: &Value, text: &mut String) {
        text.extend(value.as_str().into_iter().flat_map(|it| ["\"", it, "\"\n"]));
        json::entries(value).map(|(_, it)| it).chain(json::items(value)).for_each(|it| add(it, text));
    }
    let mut text = String::new();
    add(&json!((&contents.scripts, &contents.templates)), &mut text);
    for (id, value) in &contents.data {
        match id {
            UnitId::Manifest | UnitId::Structure | UnitId::Catalog => continue,
            UnitId::Common { name, .. } if name == "footnotes" || name == "references" => {
                text += &id.to_string()
            }
            _ => {}
        }
        add(value, &mut text);
    }
    text
}
