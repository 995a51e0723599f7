//! `wiz play`: a folder of Veeva or OCE packages as a device holds them, whoever made them. It knows nothing of HTTP.

mod addresses;
mod archive;
mod contents;
mod findings;
mod folder;
mod live;
mod loader;
mod markup;
mod package;
mod player;
mod presentation;
pub mod protocol;
mod slide;

pub use addresses::{Asked, Found, Page};
pub use contents::Stored;
pub use folder::Folder;
pub use live::Report;
pub use player::{Player, Settings};
pub use protocol::System;

/// Where a device puts a shared resource, beside the other packages and whatever its name.
pub const SHARED_FOLDER: &str = "shared";
/// The CSV for Vault's Multichannel Loader.
pub const LOADER_FILE: &str = "vault.csv";

/// Of a zip, and of all its files together once unpacked.
const MAX_PACKAGE_BYTES: u64 = 1 << 30;
const MAX_PACKAGE_ENTRIES: usize = 10_000;
/// Of a page, a script or the loader's CSV, which are read whole.
const MAX_TEXT_BYTES: u64 = 16 << 20;
