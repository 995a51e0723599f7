//! `wiz export` for banners.

use std::collections::BTreeSet;
use std::path::Path;

use super::exporting::{refusal, write};
use super::terminal::{self, BOLD, DIM, printable, say};
use super::{Failure, progress};
use crate::browser::Browser;
use crate::engine::EngineHandle;
use crate::export::Output;
use crate::export::banner::{Package, Packer, Plan};
use crate::export::build::{Kind, kilobytes};
use crate::graph::Severity;

const COLUMNS: [(&str, Kind); 6] = [
    ("Scripts", Kind::Script),
    ("Styles", Kind::Style),
    ("Images", Kind::Image),
    ("Fonts", Kind::Font),
    ("Videos", Kind::Video),
    ("Other", Kind::Other),
];

/// Writes all the banners, or none.
pub fn export(plans: Vec<Plan>, engine: &EngineHandle, cdn: bool, folder: &Path) -> Result<(), Failure> {
    let excluded: BTreeSet<_> = plans.iter().flat_map(|plan| &plan.excluded).map(String::as_str).collect();
    if !excluded.is_empty() {
        let names = Vec::from_iter(excluded).join(", ");
        terminal::notice(&format!(
            "Left out: {names}. A \"!\" pattern in buildOptions.externalModules brings one back."
        ));
    }
    let packages = pack(plans, engine, cdn)?;
    say(&table(&packages));
    let diagnostics: BTreeSet<_> = packages.iter().flat_map(|it| &it.diagnostics).collect();
    diagnostics.iter().for_each(|it| terminal::diagnostic(it, None));
    if diagnostics.iter().any(|it| it.severity == Severity::Error) {
        return Err(refusal());
    }
    let in_folder =
        |Package { id, files, .. }| files.into_iter().map(move |(path, it)| (format!("{id}/{path}"), it));
    write(&Output(packages.into_iter().flat_map(in_folder).collect()), folder)?;
    say(&format!("Exported to {BOLD}{}{BOLD:#}", printable(&folder.display().to_string())));
    Ok(())
}

fn pack(plans: Vec<Plan>, engine: &EngineHandle, cdn: bool) -> Result<Vec<Package>, Failure> {
    let bar = progress::bar();
    bar.set_length(plans.len() as u64);
    let work = Browser::run(async |browser| {
        let mut packer = Packer::new(browser, engine, &plans, cdn).await?;
        let mut packages = Vec::new();
        for plan in plans {
            let id = plan.id.clone();
            progress::step(&bar, &id);
            let packed =
                packer.pack(plan, &|path| bar.set_message(printable(&format!("{id}: {path}")))).await;
            packages.push(packed.map_err(|reason| format!("Banner \"{id}\" was not exported. {reason}"))?);
        }
        Ok(packages)
    });
    let packages = tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(work);
    bar.finish_and_clear();
    packages.map_err(Failure::Work)
}

fn table(packages: &[Package]) -> String {
    let width = packages.iter().map(|it| it.id.chars().count()).fold("Banner".len(), usize::max);
    let row = |name: &str, cells: Vec<String>| {
        cells.iter().fold(format!("{name:width$}"), |row, cell| format!("{row} {cell:>8}"))
    };
    let titles = COLUMNS.iter().map(|it| it.0).chain(["Total", "Exits"]).map(str::to_owned).collect();
    packages.iter().fold(format!("{DIM}{}{DIM:#}", row("Banner", titles)), |table, package| {
        let weight =
            |kind| package.files.iter().filter(|it| Kind::of(it.0) == kind).map(|it| it.1.len()).sum();
        let weights: [usize; 6] = COLUMNS.map(|(_, kind)| weight(kind));
        let sizes = weights.into_iter().chain([weights.iter().sum()]);
        let cells = sizes.map(|bytes| if bytes == 0 { "-".to_owned() } else { kilobytes(bytes) });
        format!("{table}\n{}", row(&package.id, cells.chain([package.exits.to_string()]).collect()))
    })
}
