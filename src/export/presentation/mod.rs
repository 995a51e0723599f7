//! E-Detailers, surveys and sites: as one static folder, or as a zip for each slide.
//!
//! A `Plan` takes from the graph all that the slides need. A browser then compiles their templates, and opens each slide
//! in a draft of its package. That gives the thumbnail, the errors, and the files that only running it reveals.

mod code;
mod draft;
mod inspect;
mod layout;
mod names;
mod page;
mod plan;
mod vault;
mod views;

use std::collections::BTreeSet;

pub use self::plan::{Plan, plan};
use super::build::Workshop;
use super::{Content, Files, Output};
use crate::browser::Browser;
use crate::graph::{Diagnostic, Gate};
use crate::play::LOADER_FILE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Folder,
    Veeva {
        /// Whether what several slides use may go into a zip of its own.
        shared: bool,
    },
    Oce,
}

/// A zip, or the static folder.
#[derive(Clone)]
pub struct Package {
    /// With `.zip`; `None` for the folder.
    pub file_name: Option<String>,
    pub files: Files,
}

pub struct Packed {
    /// The slides' in their order, then the shared one.
    pub packages: Vec<Package>,
    /// With an error, they are not fit to upload.
    pub diagnostics: BTreeSet<Diagnostic>,
    vault_csv: Option<String>,
}

impl Packed {
    pub fn output(&self) -> Output {
        let mut files = Files::new();
        for package in self.packages.iter().cloned() {
            match package.file_name {
                Some(name) => files.extend([(name, Content::Zip(package.files))]),
                None => files.extend(package.files),
            }
        }
        files.extend(self.vault_csv.clone().map(|csv| (LOADER_FILE.to_owned(), Content::of(csv))));
        Output(files)
    }
}

/// `starting` hears of each slide.
pub async fn pack(
    plan: Plan,
    browser: &Browser,
    gate: &Gate,
    starting: &dyn Fn(&str),
) -> Result<Packed, String> {
    let chunks: Vec<_> = plan.code.views.iter().chain([&plan.code.app]).collect();
    let mut workshop = Workshop::open(browser, &chunks).await?;
    let mut diagnostics = BTreeSet::new();
    let mut packages = layout::packages(&plan, &mut workshop, gate, &mut diagnostics).await?;
    diagnostics.extend(inspect::play(&plan, &mut packages, browser, gate, starting).await?);
    Ok(Packed { packages, diagnostics, vault_csv: plan.vault_csv })
}
