//! A project's sample data: `.ewizard/preview.json` over the built-in samples.

use std::sync::Arc;

use super::{Samples, samples};
use crate::compile::{Draft, Unit, UnitId};
use crate::graph::{Code, Db, Diagnostic, File, file};
use crate::project::json::{self, document};
use crate::scenario::regions;

const PREVIEW: &str = ".ewizard/preview.json";

#[salsa::tracked]
fn read_samples(db: &dyn Db, preview: File, country: String) -> (Samples, Arc<Unit>) {
    let document = document(db, preview);
    let (samples, faults) =
        samples(regions::country(&country), Some(&document.value).filter(|it| !it.is_null()));
    let faults = faults
        .into_iter()
        .map(|it| json::locate(db, preview, &it.path, Diagnostic::new(Code::SampleData, it.message)));
    let diagnostics = document.diagnostics.iter().cloned().chain(faults).collect();
    let unit =
        Draft { broken: document.broken, diagnostics, ..Draft::default() }.finish(UnitId::Samples, &samples);
    (samples, unit)
}

pub fn project_samples<'db>(db: &'db dyn Db, country: &str) -> &'db Samples {
    &read_samples(db, file(db, PREVIEW), country.to_owned()).0
}

pub fn samples_unit<'db>(db: &'db dyn Db, country: &str) -> &'db Arc<Unit> {
    &read_samples(db, file(db, PREVIEW), country.to_owned()).1
}
