//! Installed packages and their `package.json`, and the packages that we bring ourselves.

use std::sync::LazyLock;

use serde_json::Value;

use crate::graph::{Db, File, file, package_folder, paths};
use crate::project::json::{self, document};
use crate::project::layout;

/// Ours even when installed: a page must have one Vue, and the framework is what we replace.
pub const OWN_PACKAGES: [&str; 5] =
    ["vue", "vue-i18n", "ewizardjs", "component-types", "@vue/babel-helper-vue-jsx-merge-props"];

/// eWizard looks for these scopes in the project's own `node_modules` only.
const PINNED_SCOPES: [&str; 4] = ["@edetailer/", "@email/", "@module/", "@site/"];

/// A package's name, and the path within it.
pub fn split(request: &str) -> (&str, &str) {
    match request.match_indices('/').nth(usize::from(request.starts_with('@'))) {
        Some((slash, _)) => (&request[..slash], request[slash..].trim_start_matches('/')),
        None => (request, ""),
    }
}

pub fn is_built_in(name: &str) -> bool {
    static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
        let names = include_str!("../../client-overlay/runtime/components/packages.json");
        serde_json::from_str(names).expect("packages.json is a list of names")
    });
    NAMES.iter().any(|it| it == name)
}

/// Each `node_modules/<name>`, in the project or above it, the nearest first.
pub fn installed(db: &dyn Db, folder: &str, name: &str) -> impl Iterator<Item = File> {
    let is_pinned = PINNED_SCOPES.iter().any(|scope| name.starts_with(scope));
    let up = |folder: &String| Some(paths::join(folder, ".."));
    let depth = db.files().gate().nominal(folder).components().count();
    let folders = std::iter::successors(Some(folder.to_owned()), up).take(depth);
    let folders = is_pinned.then(|| layout(db).base.clone()).into_iter().chain(folders);
    // eWizard links a component into its demo's `node_modules`, so the component finds what the demo installed.
    let demo = std::iter::once(())
        .filter_map(move |()| Some(layout(db).base.clone()).filter(|base| !base.is_empty()));
    let folders = folders.chain(demo);
    let homes = folders.map(move |folder| file(db, &paths::join(&folder, &format!("node_modules/{name}"))));
    homes.filter(move |home| home.is_folder(db)).map(move |home| home.real(db))
}

/// Whether `name` is the project itself, which is how a component's demo may import it.
pub fn is_own_name(db: &dyn Db, name: &str) -> bool {
    layout(db).is_component && manifest(db, "")["name"] == name
}

pub fn manifest<'db>(db: &'db dyn Db, folder: &str) -> &'db Value {
    &document(db, file(db, &paths::join(folder, "package.json"))).value
}

/// The folder of the package that holds `folder`; for the project's own files, the root.
pub fn home_of(folder: &str) -> &str {
    package_folder(folder).unwrap_or_default()
}

#[derive(Clone, Debug, PartialEq)]
pub enum Swap {
    Nothing,
    Path(String),
    Package(String),
}

/// A package's `browser` map, which swaps Node-only code for other code.
#[salsa::tracked(returns(deref))]
fn browser_map(db: &dyn Db, home: File) -> Vec<(String, Swap)> {
    let home = home.path(db);
    let swap = |to: &Value| match to.as_str() {
        None => Swap::Nothing,
        Some(path) if path.starts_with('.') => Swap::Path(paths::join(home, path)),
        Some(name) => Swap::Package(name.to_owned()),
    };
    json::entries(&manifest(db, home)["browser"]).map(|(from, to)| (from.clone(), swap(to))).collect()
}

/// What the package that holds `folder` takes in place of another package.
pub fn swapped_package<'db>(db: &'db dyn Db, folder: &str, request: &str) -> Option<&'db Swap> {
    let map = browser_map(db, file(db, home_of(folder)));
    map.iter().find(|(from, _)| from == request).map(|(_, swap)| swap)
}

/// What a package takes in place of one of its own paths.
pub fn swapped_path<'db>(db: &'db dyn Db, path: &str) -> Option<&'db Swap> {
    let home = home_of(path);
    let names_path = |from: &str| {
        let rest = path.strip_prefix(&paths::join(home, from));
        rest == Some("") || (rest == Some(".js") && from.starts_with('.'))
    };
    browser_map(db, file(db, home)).iter().find(|(from, _)| names_path(from)).map(|(_, swap)| swap)
}
