//! What a project is turned into: captures and packages.

pub mod atomic;
pub mod banner;
pub mod build;
pub mod capture;
mod content;
mod dev;
mod email;
mod output;
pub mod presentation;
pub mod protocol;

pub use content::{Content, Files};
pub use dev::DevBuild;
pub use email::email;
pub use output::Output;
