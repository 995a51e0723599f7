//! `wiz dev`.

use std::collections::BTreeSet;
use std::sync::mpsc;

use super::terminal::{self, BOLD, DIM, LINK, printable, say};
use super::{Failure, Subject, progress, serve};
use crate::engine::{Engine, EngineHandle, Report};
use crate::export::DevBuild;
use crate::graph::{Db, Diagnostic, Gate, Severity};
use crate::project::layout;
use crate::project::structure::structure;
use crate::scenario::{Choices, Scenario};
use crate::watch::Mode;

/// Of the flags of `wiz serve`, those that mean nothing to a build.
const SERVER_FLAGS: [&str; 5] = ["port", "host", "share", "open", "separate_slides"];

#[derive(clap::Args)]
#[group(skip)]
#[command(mut_args(|flag| if SERVER_FLAGS.contains(&flag.get_id().as_str()) { flag.requires("live").help_heading("With --live") } else { flag }))]
#[command(mut_arg("from", |flag| flag.num_args(1..)))]
pub struct Options {
    /// Build again after every save
    #[arg(long, short)]
    watch: bool,
    /// Build nothing, and run `wiz serve` instead
    #[arg(long)]
    live: bool,
    /// Build every workspace
    #[arg(long, conflicts_with_all = ["from", "layout", "watch", "live"])]
    from_all: bool,
    // The official CLI's, which scripts in `package.json` pass.
    #[arg(long, hide = true)]
    debug: bool,
    #[arg(long, hide = true)]
    fix: bool,
    #[arg(long, hide = true)]
    no_template: bool,
    #[arg(long, hide = true)]
    validate: bool,
    /// The older name of `--from`.
    #[arg(long, hide = true)]
    layout: Option<String>,
    #[command(flatten)]
    serve: serve::Options,
}

/// What the terminal has been told, so that a rebuild says only what is new.
#[derive(Clone, Default)]
struct Printed {
    diagnostics: BTreeSet<Diagnostic>,
    page: Option<String>,
}

pub fn run(mut options: Options) -> Result<(), Failure> {
    let ignored = [
        ("debug", options.debug),
        ("fix", options.fix),
        ("no-template", options.no_template),
        ("validate", options.validate),
    ];
    for (flag, _) in ignored.iter().filter(|(_, is_given)| *is_given) {
        terminal::notice(&format!("--{flag} is a flag of the official eWizard CLI, and has no effect here."));
    }
    options.serve.subject.from.extend(options.layout);
    if options.live {
        return serve::run(options.serve);
    }
    let serve::Options { subject, poll, .. } = options.serve;
    if options.from_all || (subject.from.len() > 1 && !options.watch) {
        return build_workspaces(&subject);
    }
    let mode = options.watch.then_some(if poll { Mode::Polling } else { Mode::Events });
    build_project(subject.open()?, subject.choices, mode)
}

/// Those named, or all. One that fails does not stop the rest.
fn build_workspaces(subject: &Subject) -> Result<(), Failure> {
    let root = subject.root()?;
    if !root.has_workspaces() {
        return Err(Failure::Usage(
            "This project has no workspaces, and its layouts share one build/dev. Give --from one name."
                .to_owned(),
        ));
    }
    let mut names = subject.from.clone();
    if names.is_empty() {
        names = root.variants().into_iter().map(|workspace| workspace.name).collect();
    }
    let gates: Result<Vec<_>, _> = names.iter().map(|name| root.gate(Some(name))).collect();
    let mut failed = Vec::new();
    for (name, gate) in names.iter().zip(gates.map_err(Failure::Usage)?) {
        say(&format!("{BOLD}{}{BOLD:#}", printable(name)));
        if let Err(Failure::Usage(message) | Failure::Work(message)) =
            build_project(gate, subject.choices.clone(), None)
        {
            terminal::failure(&message);
            failed.push(name.as_str());
        }
    }
    match (names.is_empty(), failed.is_empty()) {
        (true, _) => subject.open().map(drop),
        (false, true) => Ok(()),
        (false, false) => Err(Failure::Work(format!("These workspaces have errors: {}.", failed.join(", ")))),
    }
}

/// Once or, with a way to watch, after every save too.
fn build_project(gate: Gate, choices: Choices, mode: Option<Mode>) -> Result<(), Failure> {
    let (saved, saves) = mpsc::channel();
    let engine = EngineHandle::start(gate, choices, mode, move |report| match report {
        Report::Saved(_) => drop(saved.send(())),
        Report::Notice(text) => terminal::notice(text),
        Report::Found(..) => {}
    });
    engine.tell(|engine| engine.db.link_assets_in_place());
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    let mut printed = Printed::default();
    for round in 0.. {
        let answer = runtime.block_on(engine.ask(move |engine| (build(engine, &mut printed), printed)));
        let outcome;
        (outcome, printed) = answer?;
        match outcome {
            outcome if mode.is_none() => return outcome,
            Err(Failure::Usage(message)) if round == 0 => return Err(Failure::Usage(message)),
            Err(Failure::Usage(message) | Failure::Work(message)) => terminal::failure(&message),
            Ok(()) => {}
        }
        if round == 0 {
            say(&format!("{DIM}Watching for changes. Reload the page after each build.{DIM:#}"));
        }
        if saves.recv().is_err() {
            break;
        }
        saves.try_iter().for_each(drop);
    }
    Ok(())
}

fn build(engine: &mut Engine, printed: &mut Printed) -> Result<(), Failure> {
    let selection = engine.select("")?;
    let db = &engine.db;
    let bar = progress::bar();
    bar.set_length(structure(db).views().count() as u64);
    let build = DevBuild::new(db, Scenario::new(db, selection), &|id| progress::step(&bar, id));
    bar.finish_and_clear();

    for diagnostic in build.diagnostics.difference(&printed.diagnostics) {
        let frame = diagnostic.frame(db).filter(|_| diagnostic.severity == Severity::Error);
        terminal::diagnostic(diagnostic, frame.as_deref());
    }
    let was_faulty = has_errors(&std::mem::replace(&mut printed.diagnostics, build.diagnostics.clone()));
    if build.broken {
        return Err(Failure::Work("build/dev was left as it is. Correct the errors above.".to_owned()));
    }
    let changed = build.write(db.files().gate()).map_err(Failure::Work)?;
    if printed.page.as_ref() != Some(&build.page) {
        announce(db, &build.page);
    } else if changed || was_faulty {
        say(&format!("{DIM}{}{DIM:#} Built again", jiff::Zoned::now().strftime("%H:%M:%S")));
    }
    printed.page = Some(build.page);
    if has_errors(&build.diagnostics) {
        return Err(Failure::Work("The build runs, but the project has the errors above.".to_owned()));
    }
    Ok(())
}

fn has_errors(diagnostics: &BTreeSet<Diagnostic>) -> bool {
    diagnostics.iter().any(|found| found.severity == Severity::Error)
}

fn announce(db: &dyn Db, page: &str) {
    let index = layout(db).index_html;
    if !index.is_file(db) {
        terminal::notice("The project has no index.html, so the build has a page of its own.");
    } else if index.path(db) != page {
        terminal::notice(
            "index.html does not load build/dev/app.js and index.js, so the build has a copy that does.",
        );
    }
    let location = printable(&db.files().gate().nominal(page).display().to_string());
    say(&format!("Built. Open {LINK}{location}{LINK:#}"));
}
