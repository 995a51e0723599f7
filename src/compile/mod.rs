//! Source files into units. `lang` turns text into text; the rest are the queries around it.

mod assets;
mod configs;
mod context;
mod data_paths;
mod exports;
mod file_props;
mod imports;
pub mod lang;
mod language;
mod library;
mod module;
mod packages;
mod piece;
mod probe;
mod resolution;
mod resolve;
mod sass;
mod script;
mod sheet;
mod spoiled;
mod template;
mod template_paths;
mod unit;
mod unit_id;
pub mod values;
mod walk;

pub use assets::missing_asset;
pub use data_paths::{Holder, link_paths};
pub use lang::template::PDF_DIRECTIVE;
pub use language::Language;
pub use library::{Library, library_of};
pub use packages::{installed, is_built_in};
pub use piece::{Part, Piece, outline};
pub use script::{locate_in_stack, script_usage, source_map, with_filter_sources};
pub use spoiled::{has_doubtful_braces, token_in_braces};
pub use template::scanned_template;
#[cfg(test)]
pub use unit::{BrokenCode, SentUnit};
pub use unit::{Draft, MAX_FINDINGS_PER_FILE, Need, Unit, Units, asset_url, units_json};
pub use unit_id::UnitId;
pub use walk::{Walk, unit_for};
