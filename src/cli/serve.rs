//! `wiz serve`.

use super::listening::Listening;
use super::terminal::{self, BOLD, DIM, printable};
use super::{Failure, Subject};
use crate::engine::{EngineHandle, Report};
use crate::graph::{Db, Severity};
use crate::project::{self, json};
use crate::scenario::{Selection, locales};
use crate::server::Server;
use crate::watch::Mode;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    listening: Listening,
    /// Load a page for each slide, as Veeva and OCE do: memory is lost, and sessionStorage stays
    #[arg(long)]
    separate_slides: bool,
    /// Look for changes five times a second, on disks that report none (WSL, Docker, network drives)
    #[arg(long)]
    pub(super) poll: bool,
    #[command(flatten)]
    pub(super) subject: Subject,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let gate = options.subject.open()?;
    let mode = if options.poll { Mode::Polling } else { Mode::Events };
    let engine = EngineHandle::start(gate, options.subject.choices.clone(), Some(mode), show);
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let summary =
            engine.ask(|engine| engine.select("").map(|selection| summary(&engine.db, &selection))).await;
        let summary = summary??;
        engine.tell(|engine| engine.warm_up());
        let server = |listener, share| Server::for_project(listener, share, engine, options.separate_slides);
        options.listening.serve(&summary, &[("Preview", ""), ("Studio", "__wiz/")], server).await
    })
}

fn summary(db: &dyn Db, selection: &Selection) -> String {
    let folder = db.files().gate().root().file_name().unwrap_or_default().to_string_lossy();
    let name = printable(json::text(&project::settings(db).value["name"]).unwrap_or(&folder));
    let values = [
        Some(selection.country.as_str()),
        selection.target_system.map(|system| system.name()),
        Some(&selection.locale),
        selection.theme.as_deref(),
        selection.subtype.map(|subtype| subtype.code()),
    ];
    let values = printable(&values.into_iter().flatten().collect::<Vec<_>>().join(" · "));
    let local = locales::of_country(db, &selection.country)
        .filter(|locale| !locales::same(locale, locales::language_of(db, &selection.locale)));
    let hint = local.map(|locale| {
        format!("A country does not change the language. For {}'s, add --locale {locale}", selection.country)
    });
    let hint = hint.map(|hint| format!("\n  {DIM}{}{DIM:#}", printable(&hint))).unwrap_or_default();
    let kind: Vec<_> = [project::runs_as(db).0.clone()].into_iter().chain(project::origin(db)).collect();
    format!("  {BOLD}{name}{BOLD:#} {DIM}({}){DIM:#}\n  {values}{hint}", printable(&kind.join(", ")))
}

fn show(report: Report) {
    match report {
        Report::Saved(change) => terminal::change(change),
        // A real project starts with dozens of warnings, and their frames would bury the address.
        Report::Found(diagnostic, _) if diagnostic.severity == Severity::Warning => {
            terminal::diagnostic(diagnostic, None)
        }
        Report::Found(diagnostic, frame) => terminal::diagnostic(diagnostic, frame),
        Report::Notice(text) => terminal::notice(text),
    }
}
