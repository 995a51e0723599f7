//! Driving an installed Chrome, Chromium or Edge.

mod process;
mod tab;

pub use process::Browser;
pub use tab::{Area, Format, Tab};
