//! From watch events to changed inputs and assets, and the record of the latest saves.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::{Duration, Instant};

use super::change::Change;
use super::retries::Retries;
use super::snapshot::Snapshot;
use crate::compile::Language;
use crate::graph::{Database, Db, Purpose, Refreshed, file, paths};
use crate::watch::Event;

const HISTORY_LENGTH: usize = 50;

/// How long a file may be missing, empty or open in the middle of a save before we believe it.
const SETTLING_TIME: Duration = Duration::from_millis(120);

/// Where the system does not report a file's closing, a pause this long is taken for the end of the save.
const QUIET_TIME: Duration = Duration::from_millis(10);

#[derive(Default)]
pub struct Saves {
    /// Paths that were written to a moment ago, with when they count as saved.
    pub(super) changing: BTreeMap<String, Instant>,
    pub(super) retries: Retries,
    /// Paths that looked half-written, with when to read them regardless.
    pub(super) unsettled: BTreeMap<String, Instant>,
    /// Of files that no query reads, to tell an identical save from a real one.
    pub(super) fingerprints: BTreeMap<String, u64>,
    history: VecDeque<Change>,
}

/// What one batch of events has changed.
pub struct Save {
    pub files: BTreeSet<String>,
    /// Those of the files that a page fetches by their URL.
    pub assets: Vec<String>,
    pub has_changed_inputs: bool,
}

/// The paths to read again.
#[derive(Default)]
struct Batch {
    saved: BTreeSet<String>,
    /// Those that have waited long enough to be read in whatever state they are.
    settled: BTreeSet<String>,
    /// Folders whose events were lost.
    rescans: BTreeSet<String>,
}

impl Saves {
    /// Brings the graph's inputs up to date, and starts its count of queries afresh. `None` if nothing differs.
    pub fn read(&mut self, db: &mut Database, events: Vec<Event>) -> Option<Save> {
        let Batch { saved, settled, rescans } = self.sort(events);
        if saved.is_empty() && settled.is_empty() && rescans.is_empty() {
            return None;
        }
        db.take_executions();
        let mut refreshed = Refreshed::default();
        let mut whole = BTreeSet::new();
        for path in saved {
            if db.refresh_if_whole(&path, &mut refreshed) {
                self.unsettled.remove(&path);
                whole.insert(path);
            } else {
                self.let_settle(path);
            }
        }
        for path in settled.iter().chain(&rescans) {
            db.refresh(path, &mut refreshed);
        }
        whole.extend(settled);

        let mut assets = Vec::new();
        for path in self.possible_assets(db, &whole, &rescans, &refreshed) {
            if self.update_fingerprint(db, &path) {
                assets.push(path);
            }
        }
        if !refreshed.any_input && assets.is_empty() {
            return None;
        }
        let mut files = refreshed.files;
        files.extend(assets.iter().cloned());
        Some(Save { files, assets, has_changed_inputs: refreshed.any_input })
    }

    pub fn note_served(&mut self, db: &dyn Db, path: String, fingerprint: u64) {
        // Asking about it puts a watch on its folder.
        file(db, &path);
        self.fingerprints.entry(path).or_insert(fingerprint);
    }

    pub fn next_reading(&self) -> Option<Instant> {
        self.unsettled.values().chain(self.changing.values()).chain(&self.retries.due).min().copied()
    }

    /// Whether no file that a query has asked about is half-written.
    pub fn is_project_settled(&self, db: &dyn Db) -> bool {
        self.unsettled.keys().chain(self.changing.keys()).all(|path| db.files().known(path).is_none())
    }

    pub fn record(&mut self, change: Change) {
        if self.history.len() == HISTORY_LENGTH {
            self.history.pop_front();
        }
        self.history.push_back(change);
    }

    pub fn history(&self) -> &VecDeque<Change> {
        &self.history
    }

    /// Of several events for one path, the last counts.
    fn sort(&mut self, events: Vec<Event>) -> Batch {
        let now = Instant::now();
        let mut batch = Batch::default();
        for (path, _) in self.unsettled.extract_if(.., |_, due| *due <= now) {
            batch.settled.insert(path);
        }
        let retries = self.retries.take_due(now).into_iter();
        batch.settled.extend(retries.filter(|path| !self.unsettled.contains_key(path)));
        for event in events {
            match event {
                Event::Saved(path) => {
                    batch.settled.remove(&path);
                    self.changing.remove(&path);
                    batch.saved.insert(path);
                }
                Event::Changing(path) => {
                    batch.saved.remove(&path);
                    self.changing.insert(path, now + QUIET_TIME);
                }
                Event::Writing(path) => {
                    batch.settled.remove(&path);
                    batch.saved.remove(&path);
                    self.let_settle(path);
                }
                Event::Rescan(folder) => {
                    batch.rescans.insert(folder);
                }
                Event::Notice(_) => {}
            }
        }
        // Each of these is looked at when its writer pauses.
        batch.settled.retain(|path| !self.changing.contains_key(path));
        batch.saved.extend(self.changing.extract_if(.., |_, due| *due <= now).map(|(path, _)| path));
        batch
    }

    fn let_settle(&mut self, path: String) {
        self.unsettled.entry(path).or_insert(Instant::now() + SETTLING_TIME);
    }

    /// The changed files that a query or a page has named but no query reads, and the served files at or below a changed path.
    fn possible_assets(
        &self,
        db: &dyn Db,
        saved: &BTreeSet<String>,
        rescans: &BTreeSet<String>,
        refreshed: &Refreshed,
    ) -> BTreeSet<String> {
        let mut assets = BTreeSet::new();
        for path in saved.iter().chain(&refreshed.files) {
            if db.files().known(path).is_some() && !db.files().was_read(path) && has_known_extension(path) {
                assets.insert(path.clone());
            }
        }
        for top in saved.iter().chain(rescans) {
            assets.extend(paths::entries_within(&self.fingerprints, top).map(|(path, _)| path.clone()));
        }
        assets
    }

    /// Returns whether the file's bytes have changed.
    fn update_fingerprint(&mut self, db: &dyn Db, path: &str) -> bool {
        let real = db.files().gate().admit(path, Purpose::Serve).ok();
        match real.as_deref().and_then(Snapshot::take) {
            Some(Snapshot { fingerprint, .. }) => {
                self.fingerprints.insert(path.to_owned(), fingerprint) != Some(fingerprint)
            }
            None if real.is_some_and(|real| real.is_file()) => {
                db.files().note_failed(path);
                false
            }
            None => self.fingerprints.remove(path).is_some(),
        }
    }
}

/// Editors' temporary files have none.
fn has_known_extension(path: &str) -> bool {
    Language::of(path) != Language::Asset || mime_guess::from_path(path).first().is_some()
}
