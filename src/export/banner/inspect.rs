//! Plays a draft of a banner's folder. `client-overlay/entries/banner-inspector.ts` is the other half.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{fs, io};

use url::Url;

use super::files::Use;
use super::layout::Layout;
use super::plan::Plan;
use crate::browser::{Area, Browser, Format};
use crate::export::build::files::place;
use crate::export::protocol::{BannerReport, Sighting, Size};
use crate::graph::{Code, Diagnostic, Gate, Purpose, paths};
use crate::js::{Problem, own_bundle};

const INSPECTOR: &str = "wiz-inspector.js";

pub struct Inspection {
    pub backup: Vec<u8>,
    pub exits: Vec<String>,
    /// By project path, the largest that a file is drawn, for those whose every use was seen.
    pub sizes: BTreeMap<String, Size>,
    pub diagnostics: BTreeSet<Diagnostic>,
}

/// Adds to the plan the files that the banner turns out to show.
pub async fn play(
    browser: &Browser,
    gate: &Gate,
    plan: &mut Plan,
    script: &str,
) -> Result<Inspection, String> {
    let failed = |error: io::Error| format!("Cannot write a draft of the banner: {error}.");
    let draft = tempfile::Builder::new().prefix("wiz-banner-").tempdir().map_err(failed)?;
    let folder = dunce::canonicalize(draft.path()).map_err(failed)?;
    let address = Url::from_file_path(folder.join("index.html")).expect("the path is absolute");
    let (width, height) = plan.size;
    let tab = browser.tab(width, height).await?;

    let mut inspection = loop {
        write_draft(&folder, gate, plan, script).map_err(failed)?;
        tab.open(address.as_str()).await?;
        let known = plan.files.len();
        let inspection = read(tab.evaluate("wizInspect()").await?, &folder, gate, plan);
        if plan.files.len() == known {
            break inspection;
        }
    };
    inspection.backup = match &plan.backup {
        Some(path) => super::media::read(gate, path)?,
        None => {
            tab.settle().await?;
            let area = Area { x: 0.0, y: 0.0, width: width.into(), height: height.into() };
            tab.picture(area, width, Format::Jpeg).await?
        }
    };
    tab.open("about:blank").await?;
    Ok(inspection)
}

fn write_draft(folder: &Path, gate: &Gate, plan: &Plan, script: &str) -> io::Result<()> {
    let location = |path: &str| {
        let location = folder.join(path);
        fs::create_dir_all(location.parent().unwrap_or(folder)).map(|()| location)
    };
    for path in plan.files.keys().filter(|path| !folder.join(place(path)).exists()) {
        if let Ok(source) = gate.admit(path, Purpose::Serve) {
            fs::copy(source, location(&place(path))?)?;
        }
    }
    for (path, bytes) in (Layout { plan, script, renamed: &BTreeMap::new(), cdn: false }).files(INSPECTOR) {
        fs::write(location(&path)?, bytes)?;
    }
    fs::write(location(INSPECTOR)?, own_bundle("banner-inspector.js"))
}

fn read(report: BannerReport, folder: &Path, gate: &Gate, plan: &mut Plan) -> Inspection {
    let mut diagnostics: BTreeSet<_> = report.problems.iter().map(Problem::in_its_file).collect();
    let exists = |path: &String| gate.admit(path, Purpose::Serve).is_ok_and(|source| source.is_file());
    let documents = report.exits.iter().filter_map(|url| paths::from_url(url.split(['?', '#']).next()?));
    for path in documents.filter(exists) {
        plan.files.entry(path).or_insert(Use::Named);
    }

    // By project path: how many elements show it, and how large. Its URLs may differ in their queries.
    let mut seen: BTreeMap<String, (usize, Option<Size>)> = BTreeMap::new();
    for Sighting { url, places, size } in report.media {
        let Some(location) = Url::parse(&url).ok().and_then(|parsed| parsed.to_file_path().ok()) else {
            continue;
        };
        let inside = paths::relative(folder, &location).filter(|_| location.starts_with(folder));
        let known = plan.files.keys().find(|path| Some(place(path)) == inside).cloned();
        let Some(path) = known.or(inside.clone().filter(exists)) else {
            let name = inside.unwrap_or_else(|| location.display().to_string());
            let message = format!(
                "The banner shows \"{name}\", which would not be in its folder. Import the file, or give its path from \
                 the project's root with no leading slash."
            );
            diagnostics.insert(Diagnostic::new(Code::MissingAsset, message).in_file(&plan.template));
            continue;
        };
        plan.files.entry(path.clone()).or_insert(Use::Named);
        let (count, largest) = seen.entry(path).or_insert((0, size));
        *count += places;
        *largest = largest
            .zip(size)
            .map(|(a, b)| Size { width: a.width.max(b.width), height: a.height.max(b.height) });
    }
    // A use that did not show, such as one in a closed pop-up, may be larger.
    let sizes = seen.into_iter().filter_map(|(path, (places, size))| {
        let is_complete = !matches!(plan.files[&path], Use::Linked(links) if links > places);
        Some((path, size.filter(|_| is_complete)?))
    });
    Inspection { backup: Vec::new(), exits: report.exits, sizes: sizes.collect(), diagnostics }
}
