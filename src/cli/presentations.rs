//! `wiz export` for e-Detailers, surveys and sites.

use std::fs;
use std::path::Path;

use super::exporting::{SizeRow, exported_to, refusal, size_table, write};
use super::terminal::{self, say};
use super::{Failure, progress};
use crate::browser::Browser;
use crate::export::build::kilobytes;
use crate::export::presentation::{self, Package, Plan};
use crate::graph::{Gate, Severity};

/// Writes all the packages, or none.
pub fn export(plan: Plan, gate: &Gate, folder: &Path) -> Result<(), Failure> {
    let bar = progress::bar();
    bar.set_length(plan.slide_count() as u64);
    let work = Browser::run(async |browser| {
        presentation::pack(plan, browser, gate, &|id| progress::step(&bar, id)).await
    });
    let packed = tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(work);
    bar.finish_and_clear();
    let packed = packed.map_err(Failure::Work)?;
    for diagnostic in &packed.diagnostics {
        terminal::diagnostic(diagnostic, None);
    }
    if packed.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return Err(refusal());
    }
    write(&packed.output(), folder)?;

    let rows: Vec<_> = packed.packages.iter().map(|package| row(package, folder)).collect();
    let has_zips = packed.packages[0].file_name.is_some();
    say(&if has_zips {
        size_table("Package", "Zipped", &rows)
    } else {
        size_table("Folder", "Files", &rows)
    });
    exported_to(folder);
    Ok(())
}

fn row<'a>(package: &'a Package, folder: &Path) -> SizeRow<'a> {
    let sizes = package.files.iter().map(|(path, content)| (path.as_str(), content.size())).collect();
    match &package.file_name {
        Some(name) => {
            let zipped = fs::metadata(folder.join(name)).map_or(0, |zip| zip.len());
            SizeRow { name: name.clone(), sizes, last: kilobytes(zipped as usize) }
        }
        None => SizeRow { name: folder.display().to_string(), sizes, last: package.files.len().to_string() },
    }
}
