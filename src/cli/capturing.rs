//! What `wiz pdf` and `wiz thumbs` share: the project read once, a browser, and a progress bar.

use std::path::Path;
use std::time::Duration;

use indicatif::ProgressBar;
use tokio::runtime::Runtime;

use super::{Failure, Subject, exporting, progress, terminal};
use crate::browser::Browser;
use crate::engine::{EngineHandle, Report};
use crate::export::atomic::{clear_abandoned, folder_of, replace};
use crate::export::capture::Preview;
use crate::graph::Db;
use crate::project::structure::structure;

pub struct Capturing {
    pub engine: EngineHandle,
    /// In place of the settings' wait before each picture.
    pub delay: Option<Duration>,
    runtime: Runtime,
    bar: ProgressBar,
}

impl Capturing {
    pub fn open(subject: &Subject) -> Result<Self, Failure> {
        let bar = progress::bar();
        let above = bar.clone();
        let engine = EngineHandle::start(subject.open()?, subject.choices.clone(), None, move |report| {
            if let Report::Found(diagnostic, frame) = report {
                above.suspend(|| terminal::diagnostic(diagnostic, frame));
            }
        });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        Ok(Self { engine, delay: None, bar, runtime })
    }

    /// Checks the scenario and the structure, then works out what to capture.
    pub fn plan<T: Send + 'static>(
        &self,
        plan: impl FnOnce(&dyn Db) -> Result<T, String> + Send + 'static,
    ) -> Result<T, Failure> {
        let answer = self.engine.ask(|engine| {
            engine.select("")?;
            let db = &engine.db;
            if structure(db).broken {
                terminal::diagnostics(db, &structure(db).diagnostics);
                return Err(Failure::Work("The project's structure cannot be read.".to_owned()));
            }
            plan(db).map_err(Failure::Usage)
        });
        self.runtime.block_on(answer)?
    }

    pub fn obey_rules(&self) -> Result<(), Failure> {
        let answer = self.engine.ask(|engine| {
            let selection = engine.select("")?;
            exporting::obey_rules(&engine.db, &selection)
        });
        self.runtime.block_on(answer)?
    }

    /// `work` names each of its `steps` as it starts.
    pub fn run<T>(
        &self,
        steps: usize,
        work: impl AsyncFnOnce(&Preview, &dyn Fn(&str)) -> Result<T, String>,
    ) -> Result<T, Failure> {
        self.bar.set_length(steps as u64);
        let warn = |text: &str| self.bar.suspend(|| terminal::notice(text));
        let starting = |name: &str| progress::step(&self.bar, name);
        self.engine.tell(|engine| engine.compile_first_page());
        let result = self.runtime.block_on(Browser::run(async |browser| {
            let mut preview = Preview::start(browser, &self.engine, &warn).await?;
            preview.delay = self.delay.unwrap_or(preview.delay);
            work(&preview, &starting).await
        }));
        self.bar.finish_and_clear();
        result.map_err(Failure::Work)
    }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    clear_abandoned(folder_of(path));
    replace(path, bytes).map_err(|error| Failure::Work(format!("Cannot write {}: {error}.", path.display())))
}
