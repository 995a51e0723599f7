//! Source files into units. `lang` turns text into text; the rest are the queries around it.

mod assets;
mod context;
mod exports;
mod imports;
pub mod lang;
mod language;
mod module;
mod packages;
mod piece;
mod probe;
mod resolution;
mod resolve;
mod sass;
mod script;
mod sheet;
mod template;
mod unit;
mod unit_id;
pub mod values;
mod walk;

pub use assets::{asset_url, missing_asset};
pub use language::Language;
pub use packages::{installed, is_built_in};
pub use piece::{Part, Piece, outline};
pub use script::{locate_in_stack, source_map, with_filter_sources};
pub use template::scanned_template;
#[cfg(test)]
pub use unit::{BrokenCode, SentUnit};
pub use unit::{Draft, MAX_FINDINGS_PER_FILE, Need, Unit, Units, units_json};
pub use unit_id::UnitId;
pub use walk::{Walk, unit_for};
