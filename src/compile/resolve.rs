//! Where a request leads: aliases, packages and their `browser` maps.

use super::lang::Syntax;
use super::lang::script::PROVIDED;
use super::packages::{self, OWN_PACKAGES, Swap};
use super::probe::{self, not_found};
use super::resolution::{Leniency, Resolution, Target};
use super::{constants, exports, loaders, polyfills};
use crate::graph::{Db, File, file, ignoring_case, package_folder, paths};
use crate::project::layout;

/// A script's import, or what a `src` attribute names.
pub fn resolve(db: &dyn Db, importer: File, specifier: &str, syntax: Syntax) -> Resolution {
    let request = specifier.split_once('?').map_or(specifier, |(path, _)| path);
    let resolver = Resolver { db, folder: importer.folder(db), syntax };
    if request.is_empty() {
        return Target::Missing(String::new()).into();
    }
    if let Some(name) = request.strip_prefix(PROVIDED).and_then(polyfills::named) {
        return Target::Bundle(name).into();
    }
    if let Some(rest) = after_master_mark(request) {
        return resolver.inherited(importer, rest);
    }
    let Some(places) = project_paths(db, importer, request) else {
        return resolver.bare(request.trim_start_matches('~'));
    };
    let names_folder = request.ends_with('/') || matches!(paths::name(request), "." | "..");
    let slash = if names_folder { "/" } else { "" };
    let resolution = first_found(places.iter().map(|path| resolver.local(&format!("{path}{slash}"))));
    if !resolution.is_found()
        && let Some(path) = db.files().gate().under_overlay(&places[0]).filter(|_| request.starts_with('.'))
        && let Some(found) = resolver.find(path).file()
    {
        return Resolution::from(Target::File(found)).through(Leniency::OutOfLayout);
    }
    let is_from_root = request.starts_with(['~', '/']) && constants::project_path(db, request).is_none();
    if is_from_root { resolution.through(Leniency::FromRoot) } else { resolution }
}

/// A CSS import, a URL or a `src` attribute, where a bare path is beside the file or else below the root.
pub fn resolve_url_like(db: &dyn Db, importer: File, request: &str) -> Resolution {
    let folder = importer.folder(db);
    if let Some(rest) = after_master_mark(request) {
        let lineage = &layout(db).lineage;
        let path = lineage.find(db, rest, Some(importer)).filter(|path| file(db, path).is_file(db));
        let found = path.map(|path| Target::File(file(db, &path).real(db)));
        return found.unwrap_or_else(|| Target::Missing(lineage.in_project(rest))).into();
    }
    if let Some(package) =
        request.strip_prefix('~').filter(|rest| !rest.starts_with('/') && !rest.starts_with("@/"))
    {
        return resolve_style_package(db, importer, package, &["style"]);
    }
    let mut places =
        project_paths(db, importer, request).unwrap_or_else(|| vec![paths::join(folder, request)]);
    match request.strip_prefix("~/") {
        // Sass reads `~/../../x` as beside the importing file, and so do real themes.
        Some(rest) => places.push(paths::join(folder, rest)),
        None => places.extend(from_root(db, request)),
    }
    places.extend(db.files().gate().under_overlay(&places[0]).map(str::to_owned));
    if let Some(found) = places.iter().map(|path| file(db, path)).find(|found| found.is_file(db)) {
        return Target::File(found.real(db)).into();
    }
    if let Some(found) = places.iter().find_map(|path| ignoring_case(db, path, &[""])) {
        return Resolution { wrong_case: true, ..Target::File(found).into() };
    }
    if package_folder(&places[0]).is_some() {
        return Resolver { db, folder: "", syntax: Syntax::Import }.local(&places[0]);
    }
    not_found(db, &places[0]).into()
}

/// A path in a package, for a style sheet. `kinds` are the fields, and the conditions of `exports`, that name styles.
pub fn resolve_style_package(db: &dyn Db, importer: File, request: &str, kinds: &[&str]) -> Resolution {
    let resolver = Resolver { db, folder: importer.folder(db), syntax: Syntax::Import };
    let resolution = resolver.package(request);
    let (name, subpath) = packages::split(request);
    let is_as_written = !subpath.is_empty() && resolution.is_found() && resolution.leniency.is_none();
    let Some(home) = packages::installed(db, resolver.folder, name).next().filter(|_| !is_as_written) else {
        return resolution;
    };
    let stated = probe::entries(db, home.path(db), kinds).filter(|_| subpath.is_empty());
    let mut candidates = stated.chain(resolver.exported(home, subpath, kinds)).map(|path| file(db, &path));
    candidates.find(|found| found.is_file(db)).map_or(resolution, |found| Target::File(found.real(db)).into())
}

fn after_master_mark(request: &str) -> Option<&str> {
    request.strip_prefix('~').unwrap_or(request).strip_prefix('^')
}

/// The project paths that a request may mean, in order. `None` if it names a package.
pub fn project_paths(db: &dyn Db, importer: File, request: &str) -> Option<Vec<String>> {
    if let Some(path) = constants::project_path(db, request) {
        return Some(vec![path, paths::join("", request)]);
    }
    let aliased = ["~@/", "@/", "~/", "/"].into_iter().find_map(|alias| request.strip_prefix(alias));
    if let Some(rest) = aliased.or((request == "@").then_some("")) {
        return Some(from_root(db, rest));
    }
    let first = request.split(['/', '\\']).next()?;
    matches!(first, "" | "." | "..").then(|| vec![paths::join(importer.folder(db), request)])
}

/// A component's demo is a project of its own, inside the component's.
pub fn from_root(db: &dyn Db, path: &str) -> Vec<String> {
    let mut places = vec![paths::join(base(db), path), paths::join("", path)];
    places.dedup();
    places
}

/// A query of its own, so that an edit to the system settings links nothing again.
#[salsa::tracked(returns(deref))]
fn base(db: &dyn Db) -> String {
    layout(db).base.clone()
}

/// Failing that, the first of them.
fn first_found(mut tried: impl Iterator<Item = Resolution>) -> Resolution {
    let first = tried.next().unwrap_or(Target::Missing(String::new()).into());
    if first.is_found() { first } else { tried.find(Resolution::is_found).unwrap_or(first) }
}

#[derive(Clone, Copy)]
struct Resolver<'a> {
    db: &'a dyn Db,
    /// The importer's.
    folder: &'a str,
    syntax: Syntax,
}

impl Resolver<'_> {
    /// A path through `node_modules` names that package, which may be ours or not installed.
    fn local(self, path: &str) -> Resolution {
        let package = package_folder(path).filter(|package| !paths::is_within(self.folder, package));
        match package.and_then(|package| package.rfind("node_modules/")) {
            Some(at) => Resolver { folder: paths::parent(&path[..at]), ..self }
                .package(&path[at + "node_modules/".len()..]),
            None => self.find(path),
        }
    }

    /// `^/rest`. eWizard tries no extension on its way to the master, and leaves that to the project's own path.
    fn inherited(self, importer: File, rest: &str) -> Resolution {
        let lineage = &layout(self.db).lineage;
        if let Some(path) = lineage.find(self.db, rest, Some(importer)) {
            return self.find(&path);
        }
        for (index, path) in lineage.candidates(rest).enumerate() {
            let resolution = self.find(&path);
            if resolution.file().is_some_and(|found| found != importer) {
                return if index == 0 { resolution } else { resolution.through(Leniency::InMaster) };
            }
        }
        Target::Missing(lineage.in_project(rest)).into()
    }

    fn bare(self, request: &str) -> Resolution {
        let Self { db, folder, .. } = self;
        if request.starts_with('#') {
            let home = packages::home_of(folder);
            return match self.mapped(&packages::manifest(db, home)["imports"], request, &[]) {
                Some(path) if path.starts_with("./") => self.find(&paths::join(home, &path)),
                Some(name) => self.package(&name),
                None => Target::Missing(request.to_owned()).into(),
            }
            .through(Leniency::Exports);
        }
        match packages::swapped_package(db, folder, request) {
            None => self.named(request),
            Some(Swap::Nothing) => Target::Empty.into(),
            Some(Swap::Path(path)) => self.find(path),
            Some(Swap::Package(name)) => self.named(name),
        }
    }

    /// The builder's aliases come before any package.
    fn named(self, request: &str) -> Resolution {
        if let Some(name) = polyfills::core_module(request.trim_start_matches("node:")) {
            let resolution = Resolution::from(Target::Bundle(name));
            return if name == request { resolution } else { resolution.through(Leniency::NodePrefix) };
        }
        let resolution = self.package(request);
        match packages::split(request) {
            // A package may make sure of a loader with `require.resolve` before it names it.
            (name, "") if loaders::KNOWN.contains(&name) => Target::Empty.into(),
            ("regenerator-runtime", "" | "runtime" | "runtime.js") => {
                Target::Bundle("regenerator-runtime").into()
            }
            ("core-js", subpath) if !resolution.is_found() => {
                polyfills::core_js(subpath).map_or(resolution, Into::into)
            }
            ("vue", "" | "dist/vue.esm.js") => resolution,
            ("vue", _) => resolution.through(Leniency::VueAlias),
            (name, _) if name.starts_with("@vue/") && !OWN_PACKAGES.contains(&name) => {
                resolution.through(Leniency::VueAlias)
            }
            _ => resolution,
        }
    }

    fn package(self, request: &str) -> Resolution {
        let db = self.db;
        let (name, subpath) = packages::split(request);
        if let Some(target) = always_ours(request) {
            return target.into();
        }
        let own = packages::is_own_name(db, name).then(|| file(db, ""));
        let mut homes = own.into_iter().chain(packages::installed(db, self.folder, name)).peekable();
        if homes.peek().is_some() {
            return first_found(homes.map(|home| self.in_package(home, subpath)));
        }
        if packages::is_built_in(paths::name(name)) {
            return Target::Own(paths::name(name).to_owned()).into();
        }
        if name == "vuex" {
            return Target::Bundle("vuex").into();
        }
        // Projects also write paths from their root with no `./`.
        if !subpath.is_empty() && from_root(db, name).iter().any(|path| file(db, path).is_folder(db)) {
            return first_found(from_root(db, request).iter().map(|path| self.find(path)))
                .through(Leniency::FromRoot);
        }
        Target::StandIn(name.to_owned()).into()
    }

    /// webpack 4 knows no `exports`, so they count only where it would find nothing.
    fn in_package(self, home: File, subpath: &str) -> Resolution {
        let path = match subpath {
            "" => format!("{}/", home.path(self.db)),
            _ => paths::join(home.path(self.db), subpath),
        };
        if let Some(resolution) = self.find_strictly(&path) {
            return resolution;
        }
        match self.exported(home, subpath, &[]).map(|path| self.find(&path)) {
            Some(resolution) if resolution.is_found() => resolution.through(Leniency::Exports),
            _ => probe::leniently(self.db, &path),
        }
    }

    fn exported(self, home: File, subpath: &str, conditions: &[&str]) -> Option<String> {
        let home = home.path(self.db);
        let key = if subpath.is_empty() { ".".to_owned() } else { format!("./{subpath}") };
        let path = self.mapped(&packages::manifest(self.db, home)["exports"], &key, conditions)?;
        Some(paths::join(home, &path))
    }

    /// Every module becomes CommonJS, so a package that serves only the other syntax works too.
    fn mapped(self, map: &serde_json::Value, key: &str, more: &[&str]) -> Option<String> {
        let syntaxes = match self.syntax {
            Syntax::Import => [&["import", "module"][..], &["require"]],
            Syntax::Require => [&["require"][..], &["import", "module"]],
        };
        let common = ["browser", self.db.node_env()];
        syntaxes.iter().find_map(|syntax| exports::target(map, key, &[&common, *syntax, more].concat()))
    }

    fn find(self, path: &str) -> Resolution {
        self.find_strictly(path).unwrap_or_else(|| probe::leniently(self.db, path))
    }

    /// A `browser` map may name the path as written, or the file that it leads to.
    fn find_strictly(self, path: &str) -> Option<Resolution> {
        let db = self.db;
        let found = probe::strictly(db, path);
        let of_found = || packages::swapped_path(db, found?.path(db));
        let as_written = packages::swapped_path(db, path).filter(|_| path != packages::home_of(path));
        let swapped = match as_written.or_else(of_found) {
            None => None,
            Some(Swap::Nothing) => return Some(Target::Empty.into()),
            Some(Swap::Path(other)) => probe::strictly(db, other),
            Some(Swap::Package(name)) => {
                let (name, subpath) = packages::split(name);
                let home = packages::installed(db, paths::parent(path), name).next();
                home.and_then(|home| probe::strictly(db, &paths::join(home.path(db), subpath)))
            }
        };
        swapped.or(found).map(|found| Target::File(found).into())
    }
}

/// What no installed package replaces.
fn always_ours(request: &str) -> Option<Target> {
    let name = match packages::split(request) {
        ("ewizardjs", subpath) if !subpath.is_empty() => return Some(Target::Own(request.to_owned())),
        ("vue-router", _) => return Some(Target::Bundle("vue-router")),
        ("@vue", _) => "vue",
        ("@ewizardjs/component-types", _) => "component-types",
        (name, _) => name,
    };
    OWN_PACKAGES.contains(&name).then(|| Target::Own(name.to_owned()))
}
