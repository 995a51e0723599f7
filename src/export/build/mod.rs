//! A project as files that run with no server. `wiz dev`, banners and presentations are all made from these parts.
//!
//! A `Collector` gives the `Contents` of the app and of each slide. `wiz dev` writes those as they are. An export makes
//! a `Chunk` of each, whose facts say which files and which parts of the `Runtime` it needs, and has the `Workshop`
//! compile its templates.

mod chunk;
mod contents;
mod exclusions;
pub mod files;
mod kind;
mod runtime;
mod workshop;

use sha2::{Digest, Sha256};

pub use self::chunk::{Chunk, Chunker, add_strings, readable_script};
pub use self::contents::Collector;
pub use self::exclusions::Exclusions;
pub use self::kind::{Kind, kilobytes};
pub use self::runtime::{Channel, Runtime};
pub use self::workshop::Workshop;

/// Eight hexadecimal digits that are the same in every version of wiz.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().take(4).map(|byte| format!("{byte:02x}")).collect()
}
