//! What a project is turned into: captures and packages.

mod addresses;
pub mod atomic;
pub mod banner;
pub mod capture;
mod dev;
mod email;
mod output;

pub use addresses::MARK as ASSET_BASE;
pub use dev::DevBuild;
pub use email::email;
pub use output::Output;
