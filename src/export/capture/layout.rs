//! Opens every slide, page, banner and width in every language, and asks the page what is wrong with its layout.

use std::collections::{HashMap, HashSet};
use std::thread::available_parallelism;
use std::time::{Duration, Instant};

use futures_util::future::try_join_all;
use serde_json::json;

use super::{Preview, pdf};
use crate::browser::Browser;
use crate::check::{LayoutFault, Sighting};
use crate::engine::EngineHandle;
use crate::graph::{Code, Db, Severity};
use crate::js::Problem;
use crate::project::structure::structure;
use crate::project::{self, RunsAs};
use crate::scenario::locales;

/// The studio's desktop, tablet and phones.
const EMAIL_WIDTHS: &[u32] = &[760, 375, 320];
const SITE_WIDTHS: &[u32] = &[1280, 768, 375, 320];
const WINDOW_HEIGHT: u32 = 768;

/// The page is laid out and animated as ever, and the browser is spared drawing it.
const UNPAINTED: &str = "html { opacity: 0 !important; transition: none !important }";

/// Windows work side by side, and each costs a page load for each language.
const MAX_WINDOWS: usize = 4;
const MIN_STOPS_PER_WINDOW: usize = 8;

/// For one step. Longer than a component's hook may take, so that the hook's own error comes first.
const PATIENCE: Duration = Duration::from_secs(18);
/// In a tab that has shown other slides. One that takes longer is tried again in a tab of its own.
const PATIENCE_AFTER_OTHERS: Duration = Duration::from_secs(6);

pub struct Plan {
    stops: Vec<Stop>,
    languages: Vec<String>,
    original: String,
}

#[derive(Clone, Default)]
struct Stop {
    /// Such as `on slide "dosing"`.
    view: String,
    file: String,
    slide: Option<String>,
    chapter: Option<String>,
    banner: Option<String>,
    width: Option<u32>,
    /// Whether the components around the slides show their states here.
    with_common_layout: bool,
}

impl Stop {
    /// The same at every width.
    fn name(&self) -> Option<String> {
        self.slide.clone().or_else(|| self.banner.clone())
    }
}

impl Plan {
    pub fn of(db: &dyn Db, mut languages: Vec<String>) -> Self {
        let original = locales::original(db).to_owned();
        languages.sort_by_key(|language| !locales::same(language, &original));
        Self { stops: stops(db), languages, original }
    }

    pub fn steps(&self) -> usize {
        self.stops.len() * self.languages.len()
    }

    /// Calls `starting` with the name of each step. Fails only if the browser does.
    pub async fn run(
        &self,
        browser: &Browser,
        engine: &EngineHandle,
        starting: &dyn Fn(&str),
    ) -> Result<Vec<Sighting>, String> {
        let windows = available_parallelism().map_or(1, usize::from).min(MAX_WINDOWS);
        let shares = self.stops.chunks(self.stops.len().div_ceil(windows).max(MIN_STOPS_PER_WINDOW));
        let seen = try_join_all(shares.map(|stops| self.run_share(stops, browser, engine, starting))).await?;
        Ok(seen.into_iter().flatten().collect())
    }

    async fn run_share(
        &self,
        stops: &[Stop],
        browser: &Browser,
        engine: &EngineHandle,
        starting: &dyn Fn(&str),
    ) -> Result<Vec<Sighting>, String> {
        // On a port of its own, so that what a slide stores reaches no other window.
        let mut preview = Preview::start(browser, engine, &|_| ()).await?;
        preview.waits_for_backgrounds = false;
        let mut visitor = Visitor { browser, preview, loaded: None, hung: HashMap::new() };
        let mut sightings = Vec::new();
        for language in &self.languages {
            let is_translation = !locales::same(language, &self.original);
            for stop in stops {
                starting(&format!("{}, {language}", stop.view));
                sightings.push(visitor.look(stop, language, is_translation).await?);
            }
        }
        // The original's overlaps matter only where a translation has any.
        for stop in stops {
            let overlaps = |sighting: &Sighting| sighting.faults.iter().any(|fault| fault.pair.is_some());
            let mut translated: Vec<_> =
                sightings.iter_mut().filter(|seen| seen.view == stop.view && overlaps(seen)).collect();
            if translated.is_empty() {
                continue;
            }
            let original = visitor.look(stop, &self.original, true).await?;
            let deliberate: HashSet<_> = original.faults.into_iter().filter_map(|fault| fault.pair).collect();
            let has_hung = visitor.hung.contains_key(&stop.name());
            for sighting in &mut translated {
                // Where only the original is stopped, nothing says that an overlap is new.
                let is_unjudged = has_hung || (original.obstacle.is_some() && sighting.obstacle.is_none());
                let is_new = |pair: &String| !is_unjudged && !deliberate.contains(pair);
                sighting.faults.retain(|fault| fault.pair.as_ref().is_none_or(is_new));
                if sighting.obstacle.is_none() {
                    sighting.obstacle.clone_from(&original.obstacle);
                }
            }
        }
        Ok(sightings)
    }
}

fn stops(db: &dyn Db) -> Vec<Stop> {
    let structure = structure(db);
    let runs_as = project::runs_as(db).1;
    let noun = if runs_as == RunsAs::Site { "page" } else { "slide" };
    let mut views = Vec::new();
    if runs_as == RunsAs::Banner {
        for banner in structure.banners.iter().map(|banner| &banner.slide) {
            let (view, file) = (format!("on banner \"{}\"", banner.id), banner.template.clone());
            views.push(Stop {
                view,
                file,
                banner: Some(banner.id.clone()),
                with_common_layout: true,
                ..Stop::default()
            });
        }
    } else if let Ok(plan) = pdf::Plan::of(db) {
        for (slide, chapter, with_common_layout) in plan.slides() {
            views.push(Stop {
                view: format!("on {noun} \"{slide}\""),
                file: structure.slide(slide).map(|slide| slide.template.clone()).unwrap_or_default(),
                slide: Some(slide.to_owned()),
                chapter: chapter.map(str::to_owned),
                with_common_layout,
                ..Stop::default()
            });
        }
    }
    if views.is_empty() {
        let view = if runs_as == RunsAs::Email { "in the email" } else { "on the page" }.to_owned();
        let file = project::layout(db).app.path(db).to_owned();
        views.push(Stop { view, file, with_common_layout: true, ..Stop::default() });
    }
    let widths = match runs_as {
        RunsAs::Email => EMAIL_WIDTHS,
        RunsAs::Site => SITE_WIDTHS,
        _ => return views,
    };
    let at = |width: u32, stop: &Stop| Stop {
        view: format!("{} at {width} px", stop.view),
        width: Some(width),
        ..stop.clone()
    };
    widths.iter().flat_map(|width| views.iter().map(|stop| at(*width, stop))).collect()
}

/// Moves from slide to slide in one tab, as a presenter would, and replaces the tab when anything goes wrong in it.
struct Visitor<'a> {
    browser: &'a Browser,
    preview: Preview<'a>,
    /// The language and the width of the page in the tab.
    loaded: Option<(String, Option<u32>)>,
    /// What is not waited for a second time, by its name.
    hung: HashMap<Option<String>, Problem>,
}

impl Visitor<'_> {
    async fn look(&mut self, stop: &Stop, language: &str, overlaps: bool) -> Result<Sighting, String> {
        let (view, file, locale) = (stop.view.clone(), stop.file.clone(), language.to_owned());
        let mut sighting = Sighting { view, file, locale, faults: Vec::new(), obstacle: None };
        if let Some(problem) = self.hung.get(&stop.name()) {
            return Ok(Sighting { obstacle: Some(problem.clone()), ..sighting });
        }
        loop {
            let page = (language.to_owned(), stop.width);
            let follows_others = stop.slide.is_some() && self.loaded.as_ref() == Some(&page);
            self.loaded = Some(page);
            sighting.faults.clear();
            let began = Instant::now();
            let outcome = self.tour(stop, language, overlaps, follows_others, &mut sighting.faults).await;
            if matches!(outcome, Ok(None)) {
                return Ok(sighting);
            }
            self.loaded = None;
            self.preview.renew_tab(self.browser).await?;
            // What went wrong may be the work of a slide before.
            if follows_others {
                continue;
            }
            if let Err(reason) = &outcome
                && began.elapsed() > 2 * PATIENCE_AFTER_OTHERS
            {
                self.hung.insert(stop.name(), obstacle(reason));
            }
            sighting.obstacle = outcome.unwrap_or_else(|reason| Some(obstacle(&reason)));
            return Ok(sighting);
        }
    }

    /// Adds the faults of every state, and gives the error that the page has by then.
    async fn tour(
        &mut self,
        stop: &Stop,
        language: &str,
        overlaps: bool,
        follows_others: bool,
        faults: &mut Vec<LayoutFault>,
    ) -> Result<Option<Problem>, String> {
        self.preview.window = stop.width.map(|width| (width, WINDOW_HEIGHT));
        let preview = &self.preview;
        let patience = preview.delay + if follows_others { PATIENCE_AFTER_OTHERS } else { PATIENCE };
        if follows_others {
            step(patience, preview.tab.call::<()>("goTo", json!([stop.slide, stop.chapter]))).await?;
        } else {
            let place = [("slide", &stop.slide), ("chapter", &stop.chapter), ("banner", &stop.banner)];
            let place = place.into_iter().filter_map(|(name, value)| Some((name, value.as_deref()?)));
            step(patience, preview.open(&place.chain([("locale", language)]).collect::<Vec<_>>())).await?;
            step(patience, preview.tab.call::<()>("addStyles", json!([UNPAINTED]))).await?;
        }
        step(patience, preview.begin(stop.with_common_layout)).await?;
        let has_left =
            step(patience, preview.tab.call::<Option<Problem>>("departure", json!([stop.slide]))).await?;
        if has_left.is_some() {
            return Ok(has_left);
        }
        loop {
            faults
                .extend(step(patience, preview.tab.call::<Vec<_>>("layoutFaults", json!([overlaps]))).await?);
            if !step(patience, preview.next_state()).await? {
                return step(patience, preview.tab.call("error", json!([]))).await;
            }
        }
    }
}

async fn step<T>(patience: Duration, work: impl Future<Output = Result<T, String>>) -> Result<T, String> {
    let silence = "It does not answer. Look for a script or a screenshoter hook that never ends.";
    tokio::time::timeout(patience, work).await.map_err(|_| silence.to_owned())?
}

fn obstacle(reason: &str) -> Problem {
    let (severity, code, message) = (Severity::Warning, Code::LayoutNotChecked, reason.to_owned());
    Problem { severity, code, message, file: None, needle: None, stack: None, clues: None }
}
