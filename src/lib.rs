//! A development server for eWizard.js content. `docs/internals/architecture.md` is the map.

mod browser;
mod check;
mod cli;
mod compile;
mod engine;
mod export;
#[cfg(test)]
mod fuzz;
mod graph;
mod js;
mod play;
mod project;
mod render;
mod scenario;
mod server;
mod studio;
mod targets;
#[cfg(test)]
mod typescript;
mod watch;

pub use cli::run;
