//! Finds the `ewizard.config.js` that speaks for a tag. eWizard goes by the name of the config's folder.

use std::collections::{HashMap, HashSet};

use super::packages;
use crate::graph::{Db, File, Kind, Visit, file, paths, walk};
use crate::project::json::{self, document};
use crate::project::layout;

const CONFIG: &str = "ewizard.config.js";

/// Folders that hold no components, or none that eWizard looks at.
const SKIPPED: [&str; 4] = ["node_modules", "demo", "build", "media"];

/// Where a package of several components keeps their folders.
const KIT_FOLDERS: [&str; 5] = [".", "components", "src", "src/components", "common/components"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Described {
    By(File),
    /// The component is here, and eWizard finds no config for this tag.
    Not,
    /// The component is a stand-in, or is registered under a name that no file has.
    Unknown,
}

#[salsa::tracked(returns(copy))]
pub fn described(db: &dyn Db, tag: String, (): ()) -> Described {
    let layout = layout(db);
    let local = file(db, &paths::join(layout.local_components.path(db), &tag));
    let homes = || [local].into_iter().chain(packages_named(db, &tag));
    if let Some(config) = homes().find_map(|home| config_in(db, home)) {
        return Described::By(config);
    }
    // Nearly every path is given to a standard component, and a walk of a large project would slow its start.
    if packages::is_built_in(&tag) {
        return Described::Unknown;
    }
    let found = components(db);
    match found.configs.get(&tag).copied().or_else(|| config_in_kit(db, &tag)) {
        Some(config) => Described::By(config),
        None if found.names.contains(&comparable(&tag)) || homes().any(|home| home.is_folder(db)) => {
            Described::Not
        }
        None => Described::Unknown,
    }
}

/// By tag.
pub fn all_configs(db: &dyn Db) -> &HashMap<String, File> {
    &components(db).configs
}

fn config_in(db: &dyn Db, folder: File) -> Option<File> {
    let config = file(db, &paths::join(folder.path(db), CONFIG));
    config.is_file(db).then(|| config.real(db))
}

/// In a package of several components. Walking every package, as eWizard does, would slow the start.
fn config_in_kit(db: &dyn Db, tag: &str) -> Option<File> {
    installed_dependencies(db).find_map(|home| {
        let mut folders =
            KIT_FOLDERS.iter().map(|folder| paths::join(home.path(db), &format!("{folder}/{tag}")));
        folders.find_map(|folder| config_in(db, file(db, &folder)))
    })
}

fn installed_dependencies(db: &dyn Db) -> impl Iterator<Item = File> {
    dependencies(db).iter().filter_map(|name| packages::installed(db, &layout(db).base, name).next())
}

/// The installed packages that have this name, in whichever scope.
fn packages_named<'db>(db: &'db dyn Db, tag: &'db str) -> impl Iterator<Item = File> {
    let scoped = dependencies(db).iter().filter(move |name| paths::name(name) == tag).cloned();
    let usual = ["", "@edetailer/", "@email/", "@site/", "@module/"].map(|scope| format!("{scope}{tag}"));
    scoped.chain(usual).filter_map(move |name| packages::installed(db, &layout(db).base, &name).next())
}

/// Of the project, and of its master template.
#[salsa::tracked(returns(deref))]
fn dependencies(db: &dyn Db) -> Vec<String> {
    let layout = layout(db);
    let mut names = Vec::new();
    for folder in ["", &layout.base].into_iter().chain(layout.lineage.master()) {
        let manifest = &document(db, file(db, &paths::join(folder, "package.json"))).value;
        for group in ["dependencies", "devDependencies"] {
            names.extend(json::entries(&manifest[group]).map(|(name, _)| name.clone()));
        }
    }
    names
}

#[derive(Default, PartialEq)]
struct Components {
    /// By their folder's name.
    configs: HashMap<String, File>,
    /// Of each `.vue` file, or for an `index.vue` of its folder.
    names: HashSet<String>,
}

/// Those of the project, of its master template, and inside the packages that are components themselves.
#[salsa::tracked]
fn components(db: &dyn Db) -> Components {
    let layout = layout(db);
    let mut tops: Vec<File> =
        installed_dependencies(db).filter(|home| config_in(db, *home).is_some()).collect();
    tops.extend(layout.lineage.master().into_iter().chain([layout.base.as_str()]).map(|path| file(db, path)));

    let mut found = Components::default();
    for Visit { folder, .. } in walk(db, tops, |name| !SKIPPED.contains(&name)) {
        let folder_name = paths::name(folder.path(db));
        for (name, kind) in folder.children(db) {
            match (kind, name.as_str()) {
                (Kind::File, CONFIG) => {
                    let config = file(db, &paths::join(folder.path(db), name)).real(db);
                    found.configs.entry(folder_name.to_owned()).or_insert(config);
                }
                (Kind::File, "index.vue") => {
                    found.names.insert(comparable(folder_name));
                }
                (Kind::File, name) => found.names.extend(name.strip_suffix(".vue").map(comparable)),
                _ => {}
            }
        }
    }
    found
}

/// Vue takes `MyCard`, `myCard` and `my-card` for one name.
fn comparable(name: &str) -> String {
    name.replace(['-', '_'], "").to_lowercase()
}
