//! What every kind of export shares.

use std::path::Path;

use super::{Failure, progress};
use crate::export::Output;

pub fn refusal() -> Failure {
    Failure::Work("Nothing was exported. Correct the errors above.".to_owned())
}

pub fn write(output: &Output, folder: &Path) -> Result<(), Failure> {
    let bar = progress::bar();
    bar.set_length(output.0.len() as u64);
    let written = output.write(folder, &|path| progress::step(&bar, path));
    bar.finish_and_clear();
    written.map_err(Failure::Work)
}
