//! Banners for Google Studio.
//!
//! A `Plan` takes from the graph all that one banner needs. A browser then compiles its templates and plays a draft of
//! it, which gives the backup picture, the sizes of its media, and the links that only running it reveals.

mod code;
mod css;
mod exits;
mod files;
mod fonts;
mod inspect;
mod layout;
mod media;
mod optimize;
mod page;
mod plan;
mod unused;
mod video;
mod weight;

use std::collections::{BTreeMap, BTreeSet};

use self::layout::Layout;
use self::media::Optimizer;
pub use self::plan::{Plan, plans};
use super::build::files::place;
use super::build::{Chunk, Chunker, Workshop};
use crate::browser::Browser;
use crate::engine::EngineHandle;
use crate::graph::{Code, Diagnostic, Severity, paths};
use crate::scenario::Scenario;

/// One banner's folder.
pub struct Package {
    pub id: String,
    pub exits: usize,
    /// By path in the folder.
    pub files: BTreeMap<String, Vec<u8>>,
    /// With an error, the folder is not fit to upload.
    pub diagnostics: BTreeSet<Diagnostic>,
}

pub struct Packer<'a> {
    browser: &'a Browser,
    engine: &'a EngineHandle,
    /// Whether Vue and its plugins come from a CDN.
    cdn: bool,
    workshop: Workshop,
    optimizer: Optimizer,
}

impl<'a> Packer<'a> {
    pub async fn new(
        browser: &'a Browser,
        engine: &'a EngineHandle,
        plans: &[Plan],
        cdn: bool,
    ) -> Result<Self, String> {
        let chunks: Vec<_> = plans.iter().map(|plan| &plan.chunk).collect();
        Ok(Self {
            browser,
            engine,
            cdn,
            workshop: Workshop::open(browser, &chunks).await?,
            optimizer: Optimizer::default(),
        })
    }

    /// `doing` hears what takes the time.
    pub async fn pack(&mut self, mut plan: Plan, doing: &dyn Fn(&str)) -> Result<Package, String> {
        let gate = self.engine.gate();
        let mut script = self.workshop.script(&plan.chunk).await?;
        let mut inspection = inspect::play(self.browser, gate, &mut plan, &script).await?;
        let mut diagnostics = std::mem::take(&mut inspection.diagnostics);
        plan.exits.extend(inspection.exits.iter().map(String::as_str));

        let mut media = self.optimizer.run(&self.workshop, gate, &plan, &inspection.sizes, doing).await?;
        diagnostics.extend(media.warnings);
        if plan.chunk.linked().any(|path| media.renamed.contains_key(path)) {
            let chunk = self.relinked(&plan, &media.renamed).await?;
            // A path that is plain text as well has not followed.
            for path in chunk.named().filter(|path| media.renamed.contains_key(*path)) {
                media.files.insert(place(path), media::read(gate, path)?);
            }
            script = self.workshop.script(&chunk).await?;
        }
        let layout = Layout { plan: &plan, script: &script, renamed: &media.renamed, cdn: self.cdn };
        let mut files = layout.files(page::ENABLER);
        files.insert(page::BACKUP.to_owned(), inspection.backup);
        for (path, bytes) in media.files {
            if files.insert(path.clone(), bytes).is_some() {
                let message = "An exported banner has a file of its own by this name. Rename this one.";
                diagnostics.insert(Diagnostic::new(Code::ReservedName, message).in_file(&path));
            }
        }
        for url in plan.exits.dead_ends(|path| files.contains_key(path)) {
            let message = format!(
                "The link \"{url}\" is neither a full address nor a file of the banner. Start it with https://."
            );
            diagnostics.insert(Diagnostic::new(Code::RelativeLink, message).in_file(&plan.template));
        }
        if plan.exits.count() == 0 {
            let message = format!(
                "Banner \"{}\" has no exit, and Google Studio needs one. Add v-open.link=\"'https://…'\" to an element.",
                plan.id
            );
            diagnostics.insert(
                Diagnostic::new(Code::NoExit, message).with_severity(Severity::Error).in_file(&plan.template),
            );
        }
        diagnostics.extend(weight::verdict(&plan.id, &files));
        Ok(Package { exits: plan.exits.count(), id: plan.id, files, diagnostics })
    }

    /// The banner's code, compiled for the files that have changed their names.
    async fn relinked(&self, plan: &Plan, renamed: &BTreeMap<String, String>) -> Result<Chunk, String> {
        let urls = renamed.iter().map(|(path, new)| (path.clone(), paths::to_url(new))).collect();
        let source = plan.source.clone();
        let chunk = self.engine.ask(move |engine| {
            engine.db.pack_assets(urls);
            let scenario = Scenario::new(&engine.db, source.selection.clone());
            source.compile(&engine.db, scenario, &mut Chunker::default()).chunk
        });
        chunk.await.map_err(|error| error.to_string())
    }
}
