//! Opens each slide in a draft of its package. `client-overlay/entries/presentation-visitor.ts` is the other half.

use std::collections::BTreeSet;

use futures_util::future::try_join_all;
use serde_json::{Value, json};

use super::draft::{Draft, Lack};
use super::layout::{add_media, page_name, thumbnail_name};
use super::plan::{Media, Plan, from_root};
use super::{Format, Package};
use crate::browser::{self, Area, Browser, Tab};
use crate::export::Content;
use crate::export::build::files::place;
use crate::export::protocol::{SlideReport, View};
use crate::graph::{Code, Diagnostic, Gate, Purpose, Severity};
use crate::js::{Problem, own_bundle};

const WINDOW: (u32, u32) = (1024, 768);
const OCE_THUMBNAIL: (u32, u32) = (328, 232);

/// One window then loads a slide while the other is pictured. For fewer, a second costs more than it saves.
const SLIDES_FOR_TWO_WINDOWS: usize = 6;

/// What opening the view of this index has shown.
struct Visit {
    index: usize,
    problems: Vec<Problem>,
    thumbnail: Option<Vec<u8>>,
    lacks: Vec<Lack>,
}

/// Adds to the packages their thumbnails, and the files that the slides turn out to ask for.
pub async fn play(
    plan: &Plan,
    packages: &mut [Package],
    browser: &Browser,
    gate: &Gate,
    starting: &dyn Fn(&str),
) -> Result<BTreeSet<Diagnostic>, String> {
    let windows = if plan.views.len() < SLIDES_FOR_TWO_WINDOWS { 1 } else { 2 };
    let shares = (0..windows).map(|first| {
        let indexes = (first..plan.views.len()).step_by(windows);
        visit_all(plan, packages.to_vec(), indexes, browser, gate, starting)
    });
    let mut diagnostics = BTreeSet::new();
    for Visit { index, problems, thumbnail, lacks } in try_join_all(shares).await?.into_iter().flatten() {
        if let Some(picture) = thumbnail {
            packages[index].files.insert(thumbnail_name(plan.format).to_owned(), Content::of(picture));
        }
        let mut found: Vec<_> = problems.iter().map(Problem::in_its_file).collect();
        for lack in lacks {
            match lack {
                Lack::File { package, path } => {
                    let media = Media::from([(place(&path), path)]);
                    found.extend(add_media(&mut packages[package], &media, plan.format, gate)?);
                }
                Lack::FromRoot(path)
                    if gate.admit(&path, Purpose::Serve).is_ok_and(|source| source.is_file()) =>
                {
                    if plan.is_site && plan.format == Format::Folder {
                        let media = Media::from([(place(&path), path.clone())]);
                        // The plan has warned of those that it could read in the source.
                        found.extend(
                            (!packages[0].files.contains_key(&place(&path))).then(|| from_root(&path)),
                        );
                        found.extend(add_media(&mut packages[0], &media, plan.format, gate)?);
                    } else {
                        found.push(from_root(&path).with_severity(Severity::Error));
                    }
                }
                Lack::FromRoot(path) | Lack::Missing(path) => {
                    let message = format!(
                        "The page asks for \"{path}\", and the project has no such file. Add it, or correct the path."
                    );
                    diagnostics.insert(
                        Diagnostic::new(Code::MissingAsset, message).with_severity(Severity::Warning),
                    );
                }
            }
        }
        for mut diagnostic in found {
            diagnostic.file = diagnostic.file.or(plan.views[index].template.clone());
            diagnostics.insert(diagnostic);
        }
    }
    Ok(diagnostics)
}

/// In a window and at an origin of their own, so that neither requests nor storage mix with another's.
async fn visit_all(
    plan: &Plan,
    packages: Vec<Package>,
    indexes: impl Iterator<Item = usize>,
    browser: &Browser,
    gate: &Gate,
    starting: &dyn Fn(&str),
) -> Result<Vec<Visit>, String> {
    let draft = Draft::serve(packages, page_name(plan.format), gate.clone()).await;
    let draft = draft.map_err(|error| format!("Cannot serve the export to the browser: {error}."))?;
    let tab = browser.tab(WINDOW.0, WINDOW.1).await?;
    tab.open(&draft.blank_page()).await?;
    tab.evaluate::<Value>(own_bundle("presentation-visitor.js")).await?;
    let mut visits = Vec::new();
    for index in indexes {
        let view = &plan.views[index];
        starting(&view.id);
        let seen = visit(plan, &tab, &draft, index, view).await;
        let (problems, thumbnail) =
            seen.map_err(|reason| format!("\"{}\" was not exported. {reason}", view.id))?;
        visits.push(Visit { index, problems, thumbnail, lacks: draft.take_lacks() });
    }
    Ok(visits)
}

/// What went wrong on the page and, for a zip, its thumbnail.
async fn visit(
    plan: &Plan,
    tab: &Tab,
    draft: &Draft,
    index: usize,
    view: &View,
) -> Result<(Vec<Problem>, Option<Vec<u8>>), String> {
    let open = async |address: String, delay: u128| {
        tab.invoke::<SlideReport>("wizVisit", json!([address, delay])).await
    };
    if plan.format == Format::Folder {
        let slide = view.template.as_ref().map(|_| ("slide", &view.id));
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(slide).finish();
        return Ok((open(format!("{}?{query}", draft.page_of(0)), 0).await?.problems, None));
    }
    let SlideReport { problems, mut area } = open(draft.page_of(index), plan.delay.as_millis()).await?;
    if plan.is_site {
        area = Area { x: 0.0, y: 0.0, width: WINDOW.0.into(), height: WINDOW.1.into() };
    }
    let picture = match plan.format {
        Format::Oce => {
            tab.picture(cropped(area, OCE_THUMBNAIL), OCE_THUMBNAIL.0, browser::Format::Jpeg).await?
        }
        _ => tab.picture(area, WINDOW.0, browser::Format::QuickPng).await?,
    };
    Ok((problems, Some(picture)))
}

/// The middle of the area, in these proportions.
fn cropped(area: Area, (across, down): (u32, u32)) -> Area {
    let ratio = f64::from(across) / f64::from(down);
    let width = area.width.min(area.height * ratio).floor();
    let height = (width / ratio).ceil();
    Area {
        x: area.x + ((area.width - width) / 2.0).floor(),
        y: area.y + ((area.height - height) / 2.0).max(0.0).floor(),
        width,
        height,
    }
}
