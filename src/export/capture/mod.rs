//! Pictures, PDFs and measurements of a project, taken by an installed browser.

mod book;
pub mod layout;
pub mod pdf;
mod preview;
pub mod thumbs;

pub use preview::{Preview, delay};
