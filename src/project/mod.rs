//! Reading what describes a project: settings, structure, pages, themes, block manifests and `index.html`.

pub mod blocks;
mod content_type;
mod extensions;
pub mod index_html;
pub mod json;
mod master;
mod pages;
pub mod repeated_keys;
mod root;
pub mod rules;
mod settings;
pub mod structure;
pub mod structure_edits;
mod system;
pub mod texts;
pub mod themes;
pub mod yaml;

pub use content_type::{RunsAs, has_own_subtype, runs_as, way_to_run};
pub use extensions::extensions;
pub use pages::PageKind;
pub use root::{Root, open, origin};
pub use settings::{is_hash_mode, layout, settings};
