//! The folders of `themes/`.

use super::json::{self, document};
use super::settings::{in_effect, layout};
use crate::graph::{Db, File, Kind, paths};

/// Where projects keep a theme's variables without saying so in their settings.
const UNSTATED_VARIABLES: [&str; 4] =
    ["variables.scss", "_variables.scss", "styles/variables.scss", "theme.scss"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ThemeFiles {
    pub script: Option<File>,
    pub style: Option<File>,
    pub schemes: Option<File>,
    pub variables: Variables,
}

/// What a theme puts before every Sass source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Variables {
    /// With no theme, not even `get-value()` is there.
    pub has_theme: bool,
    pub sass: Option<File>,
    pub json: Option<File>,
    /// A file that eWizard would not read, for sources that cannot do without it.
    pub unstated: Option<File>,
}

/// Those that the themes' manifest lists or, if it lists none, every folder.
pub fn names(db: &dyn Db) -> impl Iterator<Item = &str> {
    let entries = json::items(&document(db, layout(db).themes_manifest).value["themes"]);
    let is_listed = |name: &str| {
        entries.iter().filter_map(|entry| json::text(&entry["id"])).any(|id| id.eq_ignore_ascii_case(name))
    };
    let lists_any = folders(db).any(is_listed);
    folders(db).filter(move |name| !lists_any || is_listed(name))
}

/// A theme that the manifest does not list can still be asked for by name.
pub fn folders(db: &dyn Db) -> impl Iterator<Item = &str> {
    let children = layout(db).themes.children(db).iter();
    children.filter(|(_, kind)| *kind == Kind::Folder).map(|(name, _)| name.as_str())
}

pub fn files(db: &dyn Db, theme: &str) -> ThemeFiles {
    let layout = layout(db);
    let folder = paths::join(layout.themes.path(db), theme);
    let existing =
        |name: &str| Some(in_effect(db, &paths::join(&folder, name))).filter(|found| found.is_file(db));
    let first = |names: &[&str]| names.iter().find_map(|name| existing(name));
    let stated = |key: &str| existing(json::text(&layout.system["path"]["themePaths"][key])?);

    let style = stated("main").or_else(|| first(&["index.scss", "index.css"]));
    let sass = stated("variables");
    let unstated = if sass.is_none() { first(&UNSTATED_VARIABLES) } else { None };
    ThemeFiles {
        script: first(&["index.js", "index.ts"]),
        schemes: first(&["theme.js"]),
        style,
        variables: Variables {
            has_theme: true,
            sass,
            json: stated("variablesJson"),
            unstated: unstated.filter(|found| Some(*found) != style),
        },
    }
}

impl ThemeFiles {
    /// A folder of shared pictures or partials is no theme.
    pub fn is_empty(&self) -> bool {
        let Variables { sass, json, unstated, .. } = self.variables;
        [self.script, self.style, self.schemes, sass, json, unstated].iter().all(Option::is_none)
    }
}

/// What a page may fetch to switch its theme.
pub fn entry_modules(db: &dyn Db) -> impl Iterator<Item = File> {
    names(db)
        .map(|name| files(db, name))
        .flat_map(|theme| [theme.script, theme.style, theme.schemes])
        .flatten()
}
