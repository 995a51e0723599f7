//! Keeps the presentation in step with its folder.

use std::collections::BTreeSet;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, mpsc};
use std::time::{Duration, Instant};

use super::contents::composed;
use super::findings::{self, Finding};
use super::folder::{Folder, Listing};
use super::live::{Live, Report};
use super::presentation::Presentation;
use super::protocol::System;
use crate::graph::{Code, Database, Diagnostic, Gate, lock, paths};
use crate::project::Root;
use crate::targets::{Samples, project_samples, samples_unit};
use crate::watch::{Event, Mode, Watcher};

/// A zip is written in many steps, and an export writes many zips.
const QUIET: Duration = Duration::from_millis(150);
const LONGEST_WAIT: Duration = Duration::from_secs(3);

pub struct Settings {
    /// Without one, the packages' files tell.
    pub system: Option<System>,
    /// Of the built-in sample records.
    pub country: String,
    pub online: bool,
}

pub struct Player {
    pub settings: Settings,
    pub(super) folder: Folder,
    /// Where `.ewizard/preview.json` is looked for.
    samples_gate: Gate,
    /// Held while the folder is read, so that an older reading never follows a newer one.
    reading: Mutex<()>,
    live: Mutex<Live>,
}

impl Player {
    pub fn open(folder: Folder, settings: Settings, report: impl Fn(Report) + Send + 'static) -> Self {
        let listing = folder.list(&Listing::default(), &|_| true);
        let presentation = Presentation::new(listing, folder.name(), settings.system);
        // An export often lies inside its project.
        let has_own_samples = folder.gate.nominal(".ewizard/preview.json").is_file();
        let project = Root::find(folder.gate.root(), true).ok().filter(|_| !has_own_samples);
        let samples_gate =
            project.and_then(|root| root.gate(None).ok()).unwrap_or_else(|| folder.gate.clone());
        let live = Mutex::new(Live::new(presentation, Box::new(report)));
        Self { settings, folder, samples_gate, reading: Mutex::new(()), live }
    }

    /// Follows the folder until the watcher is dropped.
    pub fn watch(self: &Arc<Self>, mode: Mode) -> Watcher {
        let (sender, events) = mpsc::channel();
        let player = self.clone();
        std::thread::spawn(move || {
            while let Ok(first) = events.recv() {
                let started = Instant::now();
                let rest = std::iter::from_fn(|| events.recv_timeout(QUIET).ok());
                let mut touched = BTreeSet::new();
                for event in std::iter::once(first).chain(rest) {
                    match event {
                        Event::Notice(text) => (player.live().report)(Report::Notice(&text)),
                        Event::Saved(path)
                        | Event::Writing(path)
                        | Event::Changing(path)
                        | Event::Rescan(path) => {
                            touched.insert(path);
                        }
                    }
                    if started.elapsed() > LONGEST_WAIT {
                        break;
                    }
                }
                player.refresh(&|folder| {
                    touched.iter().any(|path| path.is_empty() || paths::is_within(path, folder))
                });
            }
        });
        Watcher::start(self.folder.gate.clone(), mode, move |event| drop(sender.send(event)))
    }

    pub fn live(&self) -> MutexGuard<'_, Live> {
        lock(&self.live)
    }

    pub fn presentation(&self) -> Arc<Presentation> {
        self.live().presentation.clone()
    }

    /// Read again for each page.
    pub fn samples(&self) -> Samples {
        let (db, country) = (Database::new(self.samples_gate.clone()), &self.settings.country);
        self.live().set_sample_faults(samples_unit(&db, country).diagnostics.clone());
        project_samples(&db, country).clone()
    }

    /// Reports a file that turned out to be damaged as it was read.
    pub fn note_damage(&self, path: &str, error: &io::Error) -> String {
        self.refresh(&|_| false);
        let (presentation, path) = (self.presentation(), composed(path));
        let (folder, inside) = path.split_once('/').unwrap_or((&path, ""));
        let message = format!("{inside} cannot be read: {error}. Pack or copy it again.");
        // Unless its zip was being replaced just then.
        if let Some((package, stored)) = presentation.file(&path, None)
            && stored.copy(0..stored.length, &mut io::sink()).is_err()
        {
            let message = format!("{} is broken. {message}", package.label());
            let diagnostic = Diagnostic::new(Code::RefusedPackage, message).in_file(&package.place(inside));
            self.live().note(presentation.slide(folder).map(|_| folder), Finding::new(diagnostic));
        }
        message
    }

    pub(super) fn refresh(&self, is_touched: &dyn Fn(&str) -> bool) {
        let _reading = lock(&self.reading);
        let earlier = self.presentation();
        let listing = self.folder.list(&earlier.listing, is_touched);
        if listing.version != earlier.listing.version {
            let presentation = Presentation::new(listing, self.folder.name(), self.settings.system);
            let inspected = findings::inspect(&presentation);
            self.live().replace(presentation, inspected);
        }
    }
}
