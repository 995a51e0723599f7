//! `wiz export` for banners.

use std::collections::BTreeSet;
use std::path::Path;

use super::exporting::{SizeRow, exported_to, refusal, size_table, write};
use super::terminal::{self, printable, say};
use super::{Failure, progress};
use crate::browser::Browser;
use crate::engine::EngineHandle;
use crate::export::banner::{Package, Packer, Plan};
use crate::export::{Content, Output};
use crate::graph::Severity;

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
    say(&size_table("Banner", "Exits", &packages.iter().map(row).collect::<Vec<_>>()));
    let diagnostics: BTreeSet<_> = packages.iter().flat_map(|package| &package.diagnostics).collect();
    for diagnostic in &diagnostics {
        terminal::diagnostic(diagnostic, None);
    }
    if diagnostics.iter().any(|found| found.severity == Severity::Error) {
        return Err(refusal());
    }
    let in_folder = |Package { id, files, .. }| {
        files.into_iter().map(move |(path, bytes)| (format!("{id}/{path}"), Content::of(bytes)))
    };
    write(&Output(packages.into_iter().flat_map(in_folder).collect()), folder)?;
    exported_to(folder);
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

fn row(package: &Package) -> SizeRow<'_> {
    let sizes = package.files.iter().map(|(path, bytes)| (path.as_str(), bytes.len())).collect();
    SizeRow { name: package.id.clone(), sizes, last: package.exits.to_string() }
}
