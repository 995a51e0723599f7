//! What every kind of export shares.

use std::path::Path;

use super::{Failure, progress, terminal};
use crate::check::rules;
use crate::export::Output;
use crate::graph::Db;
use crate::scenario::Selection;

pub fn refusal() -> Failure {
    Failure::Work("Nothing was exported. Correct the errors above.".to_owned())
}

/// Prints what breaks a business rule in this scenario, and then refuses.
pub fn obey_rules(db: &dyn Db, selection: &Selection) -> Result<(), Failure> {
    let errors = rules::broken(db, selection);
    for error in &errors {
        terminal::diagnostic(error, error.frame(db).as_deref());
    }
    if errors.is_empty() { Ok(()) } else { Err(refusal()) }
}

pub fn write(output: &Output, folder: &Path) -> Result<(), Failure> {
    let bar = progress::bar();
    bar.set_length(output.0.len() as u64);
    let written = output.write(folder, &|path| progress::step(&bar, path));
    bar.finish_and_clear();
    written.map_err(Failure::Work)
}
