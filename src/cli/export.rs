//! `wiz export`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::exporting::{obey_rules, refusal, write};
use super::terminal::{self, BOLD, DIM, printable, say};
use super::{Failure, Subject, banners, presentations};
use crate::engine::EngineHandle;
use crate::export::build::kilobytes;
use crate::export::presentation::{self, Format};
use crate::export::{self, Content, Output, banner};
use crate::graph::{Db, Diagnostic};
use crate::project::{RunsAs, runs_as};
use crate::scenario::{Scenario, TargetSystem};

#[derive(clap::Args)]
pub struct Options {
    /// Gets the pages, zips or banners. Only files of an earlier export are replaced
    #[arg(long, short, value_name = "FOLDER")]
    out: PathBuf,
    /// Banners load Vue and its plugins from a CDN, instead of holding them
    #[arg(long)]
    cdn: bool,
    /// Each of Veeva's zips is whole by itself, with no shared resource
    #[arg(long)]
    no_shared: bool,
    #[command(flatten)]
    subject: Subject,
}

/// What the graph gives. All but an email go on in a browser.
enum Packed {
    Email(Output),
    Banners(Vec<banner::Plan>),
    Presentation(Box<presentation::Plan>),
}

pub fn run(options: Options) -> Result<(), Failure> {
    let engine = EngineHandle::start(options.subject.open()?, options.subject.choices.clone(), None, |_| {});
    let packed = engine.ask(move |engine| {
        if runs_as(&engine.db).1 != RunsAs::Email {
            engine.db.pack_assets(BTreeMap::new());
            engine.db.set_production();
        }
        let selection = engine.select("")?;
        engine.db.set_export_target(selection.target_system.map_or("viseven", |system| system.code()));
        let db = &engine.db;
        let scenario = Scenario::new(db, selection.clone());
        let has_slides = matches!(runs_as(db).1, RunsAs::Edetailer | RunsAs::Site);
        if options.cdn && runs_as(db).1 != RunsAs::Banner {
            return Err(Failure::Usage("--cdn is for banners.".to_owned()));
        }
        if options.no_shared && !(has_slides && selection.target_system == Some(TargetSystem::Veeva)) {
            let message = "--no-shared is for the zips of an e-Detailer with --target-system veeva.";
            return Err(Failure::Usage(message.to_owned()));
        }
        obey_rules(db, &selection)?;
        match runs_as(db) {
            (_, RunsAs::Email) => reported(db, export::email(db, scenario)).map(Packed::Email),
            (_, RunsAs::Banner) => reported(db, banner::plans(db, scenario)).map(Packed::Banners),
            (_, RunsAs::Edetailer | RunsAs::Site) => {
                let format = format_for(selection.target_system, options.no_shared);
                let planned = presentation::plan(&mut engine.db, &selection, format);
                reported(&engine.db, planned).map(|plan| Packed::Presentation(Box::new(plan)))
            }
            (kind, RunsAs::Component) => Err(Failure::Usage(format!(
                "This project's type is {kind}, which is exported only as a part of another. Try wiz dev."
            ))),
        }
    });
    let packed = tokio::runtime::Builder::new_current_thread().build()?.block_on(packed);
    let output = match packed?? {
        Packed::Email(output) => output,
        Packed::Presentation(plan) => return presentations::export(*plan, engine.gate(), &options.out),
        Packed::Banners(plans) => return banners::export(plans, &engine, options.cdn, &options.out),
    };
    write(&output, &options.out)?;

    let (page, all) = (output.0["index.html"].size(), output.0.values().map(Content::size).sum::<usize>());
    say(&format!(
        "{BOLD}{}{BOLD:#} {}  {DIM}media files: {}, {}{DIM:#}",
        printable(&options.out.join("index.html").display().to_string()),
        kilobytes(page),
        output.0.len() - 1,
        kilobytes(all - page)
    ));
    Ok(())
}

fn format_for(system: Option<TargetSystem>, no_shared: bool) -> Format {
    match system {
        Some(TargetSystem::Veeva) => Format::Veeva { shared: !no_shared },
        Some(TargetSystem::Oce) => Format::Oce,
        None | Some(TargetSystem::Viseven) => Format::Folder,
        Some(other) => {
            let name = other.name();
            terminal::notice(&format!(
                "wiz makes zips for veeva and oce only, so the content for {name} goes into a static folder."
            ));
            Format::Folder
        }
    }
}

fn reported<T>(db: &dyn Db, (output, diagnostics): (Option<T>, BTreeSet<Diagnostic>)) -> Result<T, Failure> {
    terminal::diagnostics(db, &diagnostics);
    output.ok_or_else(refusal)
}
