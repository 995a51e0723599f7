//! The units that one banner needs, less what is excluded, with its styles in the order of the cascade.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use serde_json::{Value, json};

use super::exclusions::Exclusions;
use crate::compile::{Need, Unit};
use crate::export::addresses;
use crate::graph::{Code, Db, Diagnostic, Severity, file};
use crate::project::json;
use crate::project::structure::explained;
use crate::scenario::{Closure, Scenario};

/// Takes the place of an excluded file. It renders its slots, and answers any call.
const EXCLUDED: &str = "stand-in:excluded";

#[derive(Default)]
pub struct Contents {
    /// The units' values by id. Of a sheet, only what scripts can import.
    pub units: BTreeMap<String, Value>,
    /// The CSS of each sheet: the app's, then the banner's own.
    pub sheets: [Vec<String>; 2],
    /// Those that we embed and the banner imports, such as Vuex.
    pub libraries: BTreeSet<&'static str>,
    pub excluded: BTreeSet<String>,
    /// Its code looks beyond the scenario's languages.
    pub wants_every_language: bool,
    pub diagnostics: BTreeSet<Diagnostic>,
}

/// What to collect.
pub struct Roots<'a> {
    /// Style sheets that `index.html` links to.
    pub sheets: &'a [String],
    pub template: &'a str,
    pub locales: &'a [String],
}

impl Contents {
    pub fn new<'db>(
        db: &'db dyn Db,
        scenario: Scenario<'db>,
        roots: &Roots,
        exclusions: &Exclusions,
    ) -> Self {
        let mut closure = Closure::new(db, scenario, roots.locales.to_vec());
        closure.add_base();
        closure.add_default_blocks();
        let own = roots.sheets.iter().map(String::as_str).chain([roots.template]);
        own.for_each(|path| closure.add(Need::Module(file(db, path))));

        let all: HashMap<_, _> = closure.units.iter().map(|unit| (&*unit.id, &***unit)).collect();
        let (contents, visited) =
            (Self { wants_every_language: closure.has_every_language, ..Self::default() }, HashSet::new());
        let mut walk = Walk { db, all, exclusions, locales: roots.locales, visited, contents, layer: 0 };
        for unit in &closure.units {
            if !unit.id.contains(':') || unit.id.starts_with("common:") || &*unit.id == "languages:" {
                walk.take(&unit.id);
            }
        }
        // The order in which the runtime evaluates them.
        let manifest = walk.contents.units["manifest"].clone();
        let theme = ["style", "script", "schemes"].map(|key| &manifest["theme"][key]);
        let listed = ["localBlocks", "extensions"].into_iter().flat_map(|key| json::items(&manifest[key]));
        let app = theme.into_iter().chain(listed).chain([&manifest["app"]]).filter_map(Value::as_str);
        roots.sheets.iter().map(String::as_str).chain(app).for_each(|path| walk.module(path));
        walk.layer = 1;
        walk.module(roots.template);
        walk.follow("catalog");
        walk.contents
    }

    /// The units of one kind, by subject.
    pub fn of_kind<'a>(&'a self, kind: &'a str) -> impl Iterator<Item = (&'a str, &'a Value)> {
        self.units
            .iter()
            .filter_map(move |(id, value)| Some((id.strip_prefix(kind)?.strip_prefix(':')?, value)))
    }

    /// One text field of each unit of a kind, on lines of their own.
    pub fn joined(&self, kind: &str, field: &str) -> String {
        self.of_kind(kind).filter_map(|(_, value)| value[field].as_str()).flat_map(|it| [it, "\n"]).collect()
    }
}

struct Walk<'a> {
    db: &'a dyn Db,
    all: HashMap<&'a str, &'a Unit>,
    exclusions: &'a Exclusions,
    locales: &'a [String],
    visited: HashSet<String>,
    contents: Contents,
    /// Which of `Contents::sheets` is being filled.
    layer: usize,
}

impl Walk<'_> {
    fn module(&mut self, path: &str) {
        if !self.visited.insert(path.to_owned()) {
            return;
        }
        self.take(&format!("languages:{path}"));
        for id in ["module", "script", "template"].map(|kind| format!("{kind}:{path}")) {
            self.take(&id);
            self.follow(&id);
        }
        self.locales.iter().for_each(|locale| self.take(&format!("messages:{path}:{locale}")));
        let ids = (0..).map(|index| format!("sheet:{path}:{index}"));
        for id in ids.take_while(|id| self.all.contains_key(id.as_str())).collect::<Vec<_>>() {
            let texts = self.sheet(&id, &[]);
            self.contents.sheets[self.layer].extend(texts);
        }
    }

    fn follow(&mut self, id: &str) {
        for need in self.all.get(id).copied().into_iter().flat_map(|unit| &unit.needs) {
            match *need {
                Need::Module(file) if !self.exclusions.excludes(file.path(self.db)) => {
                    self.module(file.path(self.db))
                }
                Need::Bundle(name) if !self.exclusions.excludes_package(name) => {
                    self.contents.libraries.insert(name);
                }
                _ => {}
            }
        }
    }

    /// What it imports, then its own CSS.
    fn sheet(&mut self, id: &str, trail: &[&str]) -> Vec<String> {
        let Some(value) = self.read(id).filter(|_| !trail.contains(&id)) else { return Vec::new() };
        let mut texts = Vec::new();
        for import in json::items(&value["imports"]) {
            let imported = self.sheet(import["sheet"].as_str().unwrap_or_default(), &[trail, &[id]].concat());
            texts.extend(imported.into_iter().map(|css| match json::text(&import["media"]) {
                Some(media) => format!("@media {media} {{{css}}}"),
                None => css,
            }));
        }
        texts.extend(value["css"].as_str().map(str::to_owned));
        if json::entries(&value["exports"]).next().is_some() {
            self.contents.units.insert(id.to_owned(), json!({ "exports": value["exports"] }));
        }
        texts
    }

    fn take(&mut self, id: &str) {
        let Some(mut value) = self.read(id) else { return };
        if id.starts_with("script:") || id.starts_with("template:") {
            for key in ["imports", "contexts"] {
                value.get_mut(key).into_iter().for_each(|links| self.exclude(links));
            }
        }
        self.contents.units.insert(id.to_owned(), value);
    }

    /// A unit's value, after noting what is wrong with it.
    fn read(&mut self, id: &str) -> Option<Value> {
        let unit = self.all.get(id)?;
        for diagnostic in &unit.diagnostics {
            if diagnostic.code != Code::StandIn {
                self.contents.diagnostics.insert(explained(self.db, diagnostic));
            } else if !diagnostic
                .message
                .split('"')
                .nth(1)
                .is_some_and(|it| self.exclusions.excludes_package(it))
            {
                let message = format!("{} An export cannot go without it.", diagnostic.message);
                self.contents.diagnostics.insert(Diagnostic {
                    severity: Severity::Error,
                    message,
                    ..diagnostic.clone()
                });
            }
        }
        serde_json::from_str(&unit.json).ok()
    }

    /// Points each module id in `links` that is excluded at a stand-in.
    fn exclude(&mut self, links: &mut Value) {
        if let Some(members) = links.as_object_mut() {
            return members.values_mut().for_each(|it| self.exclude(it));
        }
        let id = links.as_str().unwrap_or_default();
        let (name, replacement) = match id.split_once(':') {
            None if self.exclusions.excludes(id) => (id.to_owned(), EXCLUDED.to_owned()),
            Some(("url", url)) => {
                match addresses::linked(url).into_keys().find(|it| self.exclusions.excludes(it)) {
                    Some(path) => (path, "url:".to_owned()),
                    None => return,
                }
            }
            // The framework itself cannot be left out.
            Some(("own", name)) if !name.starts_with("wiz-") => return,
            Some((_, name)) if self.exclusions.excludes_package(name) => {
                (name.to_owned(), format!("stand-in:{name}"))
            }
            _ => return,
        };
        self.contents.excluded.insert(crate::graph::package_folder(&name).unwrap_or(&name).to_owned());
        *links = replacement.into();
    }
}
