//! `wiz export`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::exporting::{obey_rules, refusal, write};
use super::terminal::{self, BOLD, DIM, printable, say};
use super::{Failure, Subject, banners};
use crate::engine::EngineHandle;
use crate::export::banner::{self, Plan};
use crate::export::{self, Output};
use crate::graph::{Db, Diagnostic};
use crate::project::{RunsAs, runs_as};
use crate::scenario::Scenario;

#[derive(clap::Args)]
pub struct Options {
    /// Gets an email's index.html, or a folder for each banner. Only files of an earlier export are replaced
    #[arg(long, short, value_name = "FOLDER")]
    out: PathBuf,
    /// Banners load Vue and its plugins from a CDN, instead of holding them
    #[arg(long)]
    cdn: bool,
    #[command(flatten)]
    subject: Subject,
}

/// What the graph gives. Banners go on in a browser.
enum Packed {
    Email(Output),
    Banners(Vec<Plan>),
}

pub fn run(options: Options) -> Result<(), Failure> {
    let engine = EngineHandle::start(options.subject.open()?, options.subject.choices.clone(), None, |_| {});
    let packed = engine.ask(move |engine| {
        if runs_as(&engine.db).1 == RunsAs::Banner {
            engine.db.pack_assets(BTreeMap::new());
            engine.db.set_production();
        }
        let selection = engine.select("")?;
        engine.db.set_export_target(selection.target_system.map_or("viseven", |system| system.code()));
        let db = &engine.db;
        obey_rules(db, &selection)?;
        let scenario = Scenario::new(db, selection);
        match runs_as(db) {
            (_, RunsAs::Email) if options.cdn => Err(Failure::Usage("--cdn is for banners: an email has no scripts.".to_owned())),
            (_, RunsAs::Email) => reported(db, export::email(db, scenario)).map(Packed::Email),
            (_, RunsAs::Banner) => reported(db, banner::plans(db, scenario)).map(Packed::Banners),
            (kind, _) => Err(Failure::Usage(format!(
                "wiz export takes an email or a banner, and this project's type is {kind}. Try wiz pdf or wiz dev."
            ))),
        }
    });
    let packed = tokio::runtime::Builder::new_current_thread().build()?.block_on(packed);
    let output = match packed?? {
        Packed::Email(output) => output,
        Packed::Banners(plans) => return banners::export(plans, &engine, options.cdn, &options.out),
    };
    write(&output, &options.out)?;

    let kilobytes = |bytes: usize| bytes.div_ceil(1024);
    let (page, all) = (output.0["index.html"].len(), output.0.values().map(Vec::len).sum::<usize>());
    say(&format!(
        "{BOLD}{}{BOLD:#} {} KB  {DIM}media files: {}, {} KB{DIM:#}",
        printable(&options.out.join("index.html").display().to_string()),
        kilobytes(page),
        output.0.len() - 1,
        kilobytes(all - page)
    ));
    Ok(())
}

fn reported<T>(db: &dyn Db, (output, diagnostics): (Option<T>, BTreeSet<Diagnostic>)) -> Result<T, Failure> {
    for diagnostic in &diagnostics {
        terminal::diagnostic(diagnostic, diagnostic.frame(db).as_deref());
    }
    output.ok_or_else(refusal)
}
