//! Reading what describes a project: settings, structure, themes, block manifests and `index.html`.

pub mod blocks;
pub mod index_html;
pub mod json;
pub mod new_slide;
mod settings;
pub mod structure;
pub mod texts;
pub mod themes;

use std::path::{Path, PathBuf};

pub use settings::{RunsAs, extensions, layout, runs_as, settings, way_to_run};

use crate::graph::Gate;

/// The gate to the files of the project at `root`.
pub fn open(root: &Path) -> std::io::Result<Gate> {
    Gate::new(root, ".ewizard")
}

/// The project at `start` or, if `search_parents`, the nearest above it.
pub fn find_root(start: &Path, search_parents: bool) -> Result<PathBuf, String> {
    let start =
        dunce::canonicalize(start).map_err(|error| format!("Cannot open {}: {error}.", start.display()))?;
    let is_project = |folder: &&Path| {
        let has = |path| folder.join(path).is_file();
        has(settings::SYSTEM_SETTINGS) || (has("App.vue") && has("settings.json"))
    };
    let depth = if search_parents { usize::MAX } else { 1 };
    start.ancestors().take(depth).find(is_project).map(Path::to_owned).ok_or_else(|| {
        format!(
            "{} is not an eWizard project. Looked {} for .ewizard/settings.json, or App.vue beside settings.json.\n\
             Name the project's folder, or make a new project with `wiz init`.",
            start.display(),
            if search_parents { "there and in its parents" } else { "there" }
        )
    })
}
