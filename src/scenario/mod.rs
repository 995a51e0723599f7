//! A project under one country, target system, locale, theme and subtype.

pub mod catalog;
mod choice;
mod closure;
pub mod countries;
pub mod decision;
pub mod dynamic;
mod language_key;
pub mod locales;
pub mod manifest;
pub mod messages;
mod pseudo;
pub mod regions;
mod selection;
mod system;
mod trace;

pub use catalog::catalog_unit;
pub use choice::Choices;
pub use closure::Closure;
pub use dynamic::changed_keys;
pub use manifest::{manifest, manifest_unit, theme_files};
pub use regions::GLOBAL;
pub use selection::{NONE, Scenario, Selection, stated};
pub use system::{Subtype, TargetSystem};
pub use trace::trace_text;
