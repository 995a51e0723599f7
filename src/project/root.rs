//! Which folder a command works on: the project, and the layout or workspace that `--from` names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde_json::Value;

use super::json;
use super::settings::layout;
use super::system::SYSTEM_SETTINGS;
use crate::graph::{Db, Gate, decode, nearest, paths};

const WORKSPACES: &str = "emails";

/// A project's folder, before any choice among its layouts or workspaces.
pub struct Root(PathBuf);

/// A layout or a workspace.
pub struct Variant {
    pub name: String,
    /// From the root.
    pub folder: String,
}

impl Root {
    /// The project at `start` or, if `search_parents`, the nearest above it.
    pub fn find(start: &Path, search_parents: bool) -> Result<Self, String> {
        let start = dunce::canonicalize(start)
            .map_err(|error| format!("Cannot open {}: {error}.", start.display()))?;
        let depth = if search_parents { usize::MAX } else { 1 };
        if let Some(folder) = start.ancestors().take(depth).find(|folder| is_project(folder)) {
            return Ok(Self(folder.to_owned()));
        }
        Err(format!(
            "{} is not an eWizard project. Looked {} for .ewizard/settings.json, or App.vue beside settings.json.\n\
             Name the project's folder, or make a new project with `wiz init`.",
            start.display(),
            if search_parents { "there and in its parents" } else { "there" }
        ))
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    pub fn has_workspaces(&self) -> bool {
        has_workspaces(&self.0)
    }

    /// The workspaces or, in any other project, the layouts; by name.
    pub fn variants(&self) -> Vec<Variant> {
        let mut variants = Vec::new();
        if self.has_workspaces() {
            self.collect_workspaces(WORKSPACES, &mut variants);
        } else {
            let system = read_json(&self.0.join(SYSTEM_SETTINGS));
            let layouts = json::text(&system["path"]["layouts"]).unwrap_or("layouts");
            variants = self.folders_in(&paths::join("", layouts));
        }
        variants.sort_by(|a, b| a.name.cmp(&b.name));
        variants
    }

    /// What may be read when building from that layout or workspace, or from none.
    pub fn gate(&self, from: Option<&str>) -> Result<Gate, String> {
        if from.is_none() && !self.has_workspaces() {
            return open(&self.0).map_err(|error| error.to_string());
        }
        let variants = self.variants();
        match variants.iter().find(|variant| Some(variant.name.as_str()) == from) {
            Some(variant) => self.gate_of(variant).map_err(|error| error.to_string()),
            None => Err(self.unknown_variant(from, &variants)),
        }
    }

    pub fn gate_of(&self, variant: &Variant) -> io::Result<Gate> {
        if self.has_workspaces() {
            return open(&self.0.join(&variant.folder));
        }
        Ok(open(&self.0)?.with_overlay(&variant.folder))
    }

    fn unknown_variant(&self, asked: Option<&str>, variants: &[Variant]) -> String {
        let kind = if self.has_workspaces() { "workspace" } else { "layout" };
        let names: Vec<_> = variants.iter().map(|variant| variant.name.as_str()).collect();
        let valid = names.join(", ");
        match (asked, nearest(asked.unwrap_or_default(), names.iter().copied())) {
            (Some(name), Some(guess)) => {
                format!("Unknown {kind} \"{name}\". Did you mean \"{guess}\"? Valid: {valid}.")
            }
            (None, Some(_)) => format!("This project has workspaces. Name one with --from: {valid}."),
            _ if self.has_workspaces() => format!(
                "package.json says \"monorepo\", but no folder below {WORKSPACES}/ has an App.vue. Add a workspace there."
            ),
            _ => "This project has no layouts, so leave out --from. A layout is a folder of layouts/."
                .to_owned(),
        }
    }

    fn collect_workspaces(&self, folder: &str, found: &mut Vec<Variant>) {
        for child in self.folders_in(folder) {
            if self.0.join(&child.folder).join("App.vue").is_file() {
                found.push(child);
            } else if child.name != "node_modules" {
                self.collect_workspaces(&child.folder, found);
            }
        }
    }

    /// Links are left out: they could lead in a circle, or out of the project.
    fn folders_in(&self, folder: &str) -> Vec<Variant> {
        let mut folders = Vec::new();
        for entry in fs::read_dir(self.0.join(folder)).into_iter().flatten().flatten() {
            let Ok(name) = entry.file_name().into_string() else { continue };
            if !name.starts_with('.') && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(Variant { folder: paths::join(folder, &name), name });
            }
        }
        folders
    }
}

/// A workspace may import what lies beside it, up to the root of its repository.
pub fn open(folder: &Path) -> io::Result<Gate> {
    Ok(Gate::new(folder, ".ewizard")?.with_shared_levels(workspace_depth(folder).unwrap_or(0)))
}

/// What the running project is made from, in a few words for the author, if that is more than its own files.
pub fn origin(db: &dyn Db) -> Option<String> {
    let (gate, layout) = (db.files().gate(), layout(db));
    let mut parts = Vec::new();
    if workspace_depth(gate.root()).is_some() {
        parts.push(format!("workspace {}", gate.root().file_name()?.to_string_lossy()));
    }
    parts.extend(gate.overlay().map(|folder| format!("layout {}", paths::name(folder))));
    parts.extend(layout.lineage.master().map(|folder| format!("master {}", paths::name(folder))));
    if !layout.base.is_empty() {
        parts.push("demo".to_owned());
    }
    (!parts.is_empty()).then(|| parts.join(", "))
}

/// How far below the root of its repository this folder is, if it is a workspace.
fn workspace_depth(folder: &Path) -> Option<usize> {
    folder.ancestors().position(|above| folder.starts_with(above.join(WORKSPACES)) && has_workspaces(above))
}

fn is_project(folder: &Path) -> bool {
    let has = |path| folder.join(path).is_file();
    // The official CLI keeps its own files in the home folder's `.ewizard/`, so that folder alone is not enough.
    let has_settings = has("settings.json") || folder.join(".ewizard").is_dir();
    has(SYSTEM_SETTINGS) || (has("App.vue") && has_settings) || has_workspaces(folder)
}

fn has_workspaces(folder: &Path) -> bool {
    let is_set = match &read_json(&folder.join("package.json"))["monorepo"] {
        Value::Null => false,
        Value::Bool(is_set) => *is_set,
        Value::String(text) => !text.is_empty(),
        other => *other != 0,
    };
    is_set && folder.join(WORKSPACES).is_dir()
}

/// Null if it cannot be read. The graph reads the file again, and says what is wrong with it.
fn read_json(path: &Path) -> Value {
    let bytes = fs::read(path).unwrap_or_default();
    json::parse(&decode(&bytes).text).unwrap_or_default()
}
