//! Driving an installed Chrome, Chromium or Edge.

mod guardian;
mod process;
mod tab;

pub use guardian::serve_if_guardian;
pub use process::Browser;
pub use tab::{Area, Format, Tab};
