//! `wiz check`.

use super::terminal::{self, BOLD, say};
use super::{Failure, Subject};
use crate::check::{FindingList, Outcome, Pass};
use crate::graph::{Database, Db, STACK_SIZE, Severity};

#[derive(clap::Args)]
pub struct Options {
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Exit with status 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    subject: Subject,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || check(&options))?;
    thread
        .join()
        .unwrap_or_else(|_| Err(Failure::Work("The check failed. This is a fault of wiz.".to_owned())))
}

fn check(options: &Options) -> Result<(), Failure> {
    // The process is about to end, and freeing a large graph would only delay that.
    let db = &*Box::leak(Box::new(Database::new(options.subject.open()?)));
    let mut pass = Pass::new(db, &options.subject.choices).map_err(Failure::Usage)?;
    while pass.step(db) {}
    let outcome = pass.finish();
    match options.format {
        Format::Json => say(&format!("{:#}", serde_json::json!(FindingList::new(db, &outcome.findings)))),
        Format::Text => print(db, &outcome),
    }

    let errors = outcome.findings.iter().filter(|it| it.diagnostic.severity == Severity::Error).count();
    let warnings = outcome.findings.len() - errors;
    let counts = format!("{} and {}", counted(errors, "error"), counted(warnings, "warning"));
    let summary = format!("Found {counts} in {}.", counted(outcome.files, "module"));
    if errors > 0 || (options.deny_warnings && warnings > 0) {
        return Err(Failure::Work(summary));
    }
    if matches!(options.format, Format::Text) {
        say(&format!("{BOLD}{summary}{BOLD:#}"));
    }
    Ok(())
}

/// Errors go last, where the terminal still shows them.
fn print(db: &dyn Db, outcome: &Outcome) {
    for severity in [Severity::Warning, Severity::Error] {
        for finding in outcome.findings.iter().filter(|it| it.diagnostic.severity == severity) {
            let frame = finding.diagnostic.frame(db).unwrap_or_default();
            terminal::finding(&finding.diagnostic, Some(&frame), &finding.scenarios);
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
