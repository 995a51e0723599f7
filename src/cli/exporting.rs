//! What every kind of export shares.

use std::path::Path;

use super::terminal::{self, BOLD, DIM, printable, say};
use super::{Failure, progress};
use crate::check::rules;
use crate::export::Output;
use crate::export::build::{Kind, kilobytes};
use crate::graph::Db;
use crate::scenario::Selection;

const COLUMNS: [(&str, Kind); 6] = [
    ("Scripts", Kind::Script),
    ("Styles", Kind::Style),
    ("Images", Kind::Image),
    ("Fonts", Kind::Font),
    ("Videos", Kind::Video),
    ("Other", Kind::Other),
];

pub fn refusal() -> Failure {
    Failure::Work("Nothing was exported. Correct the errors above.".to_owned())
}

/// Prints what breaks a business rule in this scenario, and then refuses.
pub fn obey_rules(db: &dyn Db, selection: &Selection) -> Result<(), Failure> {
    let errors = rules::broken(db, selection);
    terminal::diagnostics(db, &errors);
    if errors.is_empty() { Ok(()) } else { Err(refusal()) }
}

pub fn write(output: &Output, folder: &Path) -> Result<(), Failure> {
    let bar = progress::bar();
    bar.set_length(output.0.len() as u64);
    let written = output.write(folder, &|path| progress::step(&bar, path));
    bar.finish_and_clear();
    written.map_err(Failure::Work)
}

pub fn exported_to(folder: &Path) {
    say(&format!("Exported to {BOLD}{}{BOLD:#}", printable(&folder.display().to_string())));
}

pub struct SizeRow<'a> {
    pub name: String,
    /// Each file's path and bytes.
    pub sizes: Vec<(&'a str, usize)>,
    pub last: String,
}

/// What each row weighs, by kind of file. `first` and `last` are the titles of the columns around those.
pub fn size_table(first: &str, last: &str, rows: &[SizeRow]) -> String {
    let width = rows.iter().map(|row| row.name.chars().count()).fold(first.len(), usize::max);
    let line = |name: &str, cells: Vec<String>| {
        cells.iter().fold(format!("{:width$}", printable(name)), |line, cell| format!("{line} {cell:>8}"))
    };
    let titles = COLUMNS.iter().map(|(title, _)| *title).chain(["Total", last]).map(str::to_owned).collect();
    let mut table = format!("{DIM}{}{DIM:#}", line(first, titles));
    for row in rows {
        let weight =
            |kind| row.sizes.iter().filter(|(path, _)| Kind::of(path) == kind).map(|(_, size)| size).sum();
        let weights: [usize; 6] = COLUMNS.map(|(_, kind)| weight(kind));
        let sizes = weights.into_iter().chain([weights.iter().sum()]);
        let cells = sizes.map(|bytes| if bytes == 0 { "-".to_owned() } else { kilobytes(bytes) });
        table += &format!("\n{}", line(&row.name, cells.chain([row.last.clone()]).collect()));
    }
    table
}
