//! JavaScript inside the binary: the embedded bundles, and a QuickJS context with limits.

mod bundles;
mod deadline;
pub mod intl;
mod json;
mod precompiled;
mod problem;
pub mod sandbox;

pub use bundles::{build, bundle, own_bundle};
pub use deadline::Deadline;
pub use json::from_json;
pub use precompiled::Precompiled;
pub use problem::{Clues, MessageClue, Problem, TagClue};
