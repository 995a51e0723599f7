//! Banners for Google Studio.
//!
//! A `Plan` takes from the graph all that one banner needs. A browser then compiles its templates and plays a draft of
//! it, which gives the backup picture, the sizes of its media, and the links that only running it reveals.

mod contents;
mod css;
mod exclusions;
mod exits;
mod files;
mod fonts;
mod inspect;
mod layout;
mod media;
mod optimize;
mod page;
mod plan;
mod runtime;
mod unused;
mod video;
mod weight;
mod workshop;

use std::collections::{BTreeMap, BTreeSet};

use self::layout::Layout;
use self::media::Optimizer;
pub use self::plan::{Plan, plans};
pub use self::weight::{Kind, kilobytes};
use self::workshop::Workshop;
use crate::browser::Browser;
use crate::graph::{Code, Diagnostic, Gate, Severity};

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
    gate: &'a Gate,
    /// Whether Vue and its plugins come from a CDN.
    cdn: bool,
    workshop: Workshop,
    optimizer: Optimizer,
}

impl<'a> Packer<'a> {
    pub async fn new(browser: &'a Browser, gate: &'a Gate, cdn: bool) -> Result<Self, String> {
        Ok(Self {
            browser,
            gate,
            cdn,
            workshop: Workshop::open(browser).await?,
            optimizer: Optimizer::default(),
        })
    }

    /// `doing` hears what takes the time.
    pub async fn pack(&mut self, mut plan: Plan, doing: &dyn Fn(&str)) -> Result<Package, String> {
        let mut templates = BTreeMap::new();
        for (id, template) in &plan.templates {
            templates.insert(id.clone(), self.workshop.compile(template).await?);
        }
        let mut inspection = inspect::play(self.browser, self.gate, &mut plan, &templates).await?;
        let mut diagnostics = std::mem::take(&mut inspection.diagnostics);
        plan.exits.extend(inspection.exits.iter().map(String::as_str));

        let media = self.optimizer.run(&self.workshop, self.gate, &plan, &inspection.sizes, doing).await?;
        diagnostics.extend(media.warnings);
        let layout = Layout { plan: &plan, templates: &templates, renamed: &media.renamed, cdn: self.cdn };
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
}

fn pattern(source: &str) -> regress::Regex {
    regress::Regex::new(source).expect("the pattern is well formed")
}
