//! JavaScript inside the binary: the embedded bundles, and a QuickJS context with limits.

mod bundles;
pub mod intl;
mod problem;
pub mod sandbox;

pub use bundles::{build, bundle};
pub use problem::Problem;
