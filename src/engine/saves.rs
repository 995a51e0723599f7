//! From watch events to updated pages, and the record of what each save did.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::page::Delivery;
use super::{Engine, Report, Snapshot};
use crate::compile::{Language, Need};
use crate::graph::{Db, Purpose, Refreshed, file, paths};
use crate::project::structure::structure;
use crate::scenario::{Closure, Scenario, changed_keys};
use crate::watch::Event;

const HISTORY_LENGTH: usize = 50;

/// How long a file may be missing, empty or open in the middle of a save before we believe it.
const SETTLING_TIME: Duration = Duration::from_millis(120);

#[derive(Default, Serialize)]
pub struct Change {
    pub files: BTreeSet<String>,
    pub slides: BTreeSet<String>,
    pub locales: BTreeSet<String>,
    pub filters: BTreeSet<String>,
    pub queries: usize,
    pub ms: f64,
    /// `queries`, by name.
    pub recomputed: BTreeMap<String, usize>,
    /// The units that some page was sent.
    pub units: BTreeSet<String>,
}

impl Engine {
    pub(super) fn apply(&mut self, events: Vec<Event>) {
        let started = Instant::now();
        let due = self.unsettled.extract_if(.., |_, due| *due <= started).map(|(path, _)| path);
        let mut settled: BTreeSet<_> = due.collect();
        let (mut saved, mut rescans) = (BTreeSet::new(), BTreeSet::new());
        for event in events {
            match event {
                Event::Saved(path) => {
                    settled.remove(&path);
                    saved.insert(path);
                }
                Event::Writing(path) => {
                    settled.remove(&path);
                    saved.remove(&path);
                    self.unsettled.entry(path).or_insert(started + SETTLING_TIME);
                }
                Event::Rescan(path) => drop(rescans.insert(path)),
                Event::Notice(text) => (self.report)(Report::Notice(&text)),
            }
        }
        if saved.is_empty() && settled.is_empty() && rescans.is_empty() {
            return;
        }
        self.db.take_executions();
        let mut refreshed = Refreshed::default();
        saved.retain(|path| {
            let is_whole = self.db.refresh_if_whole(path, &mut refreshed);
            if is_whole {
                self.unsettled.remove(path);
            } else {
                self.unsettled.entry(path.clone()).or_insert(started + SETTLING_TIME);
            }
            is_whole
        });
        for path in settled.iter().chain(&rescans) {
            self.db.refresh(path, &mut refreshed);
        }
        saved.append(&mut settled);
        let assets = self.changed_assets(&saved, &rescans, &refreshed);
        if !refreshed.any_input && assets.is_empty() {
            return;
        }
        if refreshed.any_input {
            self.checker.restart();
        }
        let sent = self.update_pages(&assets);
        let ms = (started.elapsed().as_secs_f64() * 1e6).round() / 1e3;

        let recomputed = self.db.take_executions();
        let files = refreshed.files.into_iter().chain(assets).collect();
        let mut change =
            Change { files, queries: recomputed.values().sum(), ms, recomputed, ..Change::default() };
        self.describe(&mut change, &sent);
        if !change.files.is_empty() {
            (self.report)(Report::Saved(&change));
            self.history.push_back(change);
            self.history.drain(..self.history.len().saturating_sub(HISTORY_LENGTH));
        }
        self.report_diagnostics();
    }

    /// Of the files that were served, or that no query reads, those whose bytes changed.
    fn changed_assets(
        &mut self,
        saved: &BTreeSet<String>,
        rescans: &BTreeSet<String>,
        refreshed: &Refreshed,
    ) -> Vec<String> {
        let files = self.db.files();
        // Editors' temporary files have no extension that we know.
        let is_content = |path: &str| {
            Language::of(path) != Language::Asset || mime_guess::from_path(path).first().is_some()
        };
        let unread = saved.iter().chain(&refreshed.files).filter(|it| !files.was_read(it) && is_content(it));
        let served_below = saved.iter().chain(rescans).flat_map(|folder| {
            let from_folder = self.fingerprints.range(folder.clone()..).map(|(path, _)| path);
            from_folder.take_while(move |it| it.starts_with(folder)).filter(|it| paths::is_within(it, folder))
        });
        let candidates: BTreeSet<_> = unread.chain(served_below).cloned().collect();
        let has_changed = |path: &String| {
            let real = files.gate().admit(path, Purpose::Serve).ok();
            let now = real.and_then(|real| Snapshot::take(&real)).map(|it| it.fingerprint);
            let before = match now {
                Some(now) => self.fingerprints.insert(path.clone(), now),
                None => self.fingerprints.remove(path),
            };
            before != now
        };
        candidates.into_iter().filter(has_changed).collect()
    }

    /// Fills in which slides, locales and filter outputs changed for some page.
    fn describe(&self, change: &mut Change, sent: &[(u64, Vec<Delivery>)]) {
        let db = &self.db;
        let mut described = HashSet::new();
        for (page, deliveries) in sent.iter().filter(|(_, deliveries)| !deliveries.is_empty()) {
            let ids: BTreeSet<&str> = deliveries.iter().map(|(unit, _)| &*unit.id).collect();
            let Some(view) = self.pages.get(page).and_then(|it| it.view.as_ref()) else { continue };
            if !described.insert((view, ids.clone())) {
                continue;
            }
            for (unit, before) in deliveries {
                if unit.id.starts_with("messages:") || unit.id.starts_with("common:") {
                    change.locales.extend(unit.id.rsplit(':').next().map(str::to_owned));
                }
                if unit.id.starts_with("common:dynamic:") {
                    change.filters.extend(changed_keys(before.as_deref(), unit));
                }
            }
            for module in &view.wanted {
                let mut closure =
                    Closure::for_page(db, Scenario::new(db, view.selection.clone()), &view.locales);
                closure.add(Need::Module(file(db, module)));
                if closure.units.iter().any(|unit| ids.contains(&*unit.id)) {
                    change.slides.extend(structure(db).ids_with_template(module).iter().cloned());
                }
            }
            change.units.extend(ids.into_iter().map(str::to_owned));
        }
    }
}
