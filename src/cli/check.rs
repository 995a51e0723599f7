//! `wiz check`.

use super::ci_formats::{self, Base};
use super::terminal::{self, BOLD, say};
use super::{Failure, Subject, layout};
use crate::check::{FindingList, ListedFinding, Outcome, Pass};
use crate::graph::{Database, Gate, STACK_SIZE, Severity, paths};

#[derive(clap::Args)]
pub struct Options {
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Exit with status 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Also look for clipped and overlapping text in each language, with an installed browser
    #[arg(long)]
    layout: bool,
    #[command(flatten)]
    subject: Subject,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    /// SARIF 2.1.0, for code scanning and editors
    Sarif,
    /// Annotations for GitHub Actions
    Github,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || check(&options))?;
    thread
        .join()
        .unwrap_or_else(|_| Err(Failure::Work("The check failed. This is a fault of wiz.".to_owned())))
}

/// What one pass found, with the database that its code frames come from.
struct Checked {
    db: &'static Database,
    outcome: Outcome,
    /// The way from the folder that was named to the files of the findings.
    folder: String,
}

fn check_one(gate: Gate, options: &Options, folder: &str) -> Result<Checked, Failure> {
    let choices = &options.subject.choices;
    // The process is about to end, and freeing a large graph would only delay that.
    let db = &*Box::leak(Box::new(Database::new(gate)));
    let mut pass = Pass::new(db, choices).map_err(Failure::Usage)?;
    while pass.step(db) {}
    let mut outcome = pass.finish();
    if options.layout {
        outcome.findings.extend(layout::findings(db, choices)?);
        outcome.findings.sort_by(|one, other| one.diagnostic.cmp(&other.diagnostic));
    }
    Ok(Checked { db, outcome, folder: folder.to_owned() })
}

/// With no `--from`: each workspace, or else the project and then each layout for what it adds.
fn check_all(options: &Options) -> Result<Vec<Checked>, Failure> {
    let subject = &options.subject;
    let root = subject.root()?;
    let variants = root.variants();
    if !subject.from.is_empty() || variants.is_empty() {
        return Ok(vec![check_one(subject.open()?, options, "")?]);
    }
    let mut all = Vec::new();
    if root.has_workspaces() {
        for workspace in variants {
            all.push(check_one(root.gate_of(&workspace)?, options, &workspace.folder)?);
        }
        return Ok(all);
    }
    all.push(check_one(subject.open()?, options, "")?);
    for layout in variants {
        let mut checked = match check_one(root.gate_of(&layout)?, options, "") {
            // A flag may name a theme or a language that this layout does not have.
            Err(Failure::Usage(_)) => continue,
            outcome => outcome?,
        };
        let findings = &mut checked.outcome.findings;
        findings.retain(|finding| !all[0].outcome.findings.contains(finding));
        for finding in findings {
            let from = format!("from {}", layout.name);
            finding.scenarios = if finding.scenarios.is_empty() {
                vec![from]
            } else {
                finding.scenarios.iter().map(|scenario| format!("{from}, {scenario}")).collect()
            };
        }
        all.push(checked);
    }
    Ok(all)
}

fn check(options: &Options) -> Result<(), Failure> {
    let all = check_all(options)?;
    let mut findings = Vec::new();
    for Checked { db, outcome, folder } in &all {
        for finding in &outcome.findings {
            let mut listed = finding.listed(*db);
            listed.diagnostic.file = listed.diagnostic.file.map(|file| paths::join(folder, &file));
            findings.push(listed);
        }
    }
    let errors = findings.iter().filter(|finding| finding.diagnostic.severity == Severity::Error).count();
    let warnings = findings.len() - errors;
    let base = Base::of(options.subject.root()?.folder());
    match options.format {
        Format::Json => say(&format!("{:#}", serde_json::json!(FindingList::new(findings)))),
        Format::Sarif => say(&format!("{:#}", ci_formats::sarif(&findings, &base))),
        Format::Github => {
            for finding in &findings {
                say(&ci_formats::annotation(finding, &base));
            }
        }
        Format::Text => print(&findings),
    }

    let files = all.iter().map(|checked| checked.outcome.files).sum();
    let counts = format!("{} and {}", counted(errors, "error"), counted(warnings, "warning"));
    let summary = format!("Found {counts} in {}.", counted(files, "module"));
    if errors > 0 || (options.deny_warnings && warnings > 0) {
        return Err(Failure::Work(summary));
    }
    if matches!(options.format, Format::Text) {
        say(&format!("{BOLD}{summary}{BOLD:#}"));
    }
    Ok(())
}

/// Errors go last, where the terminal still shows them.
fn print(findings: &[ListedFinding]) {
    for severity in [Severity::Warning, Severity::Error] {
        for finding in findings.iter().filter(|finding| finding.diagnostic.severity == severity) {
            let frame = finding.frame.as_deref().unwrap_or_default();
            terminal::finding(&finding.diagnostic, Some(frame), &finding.scenarios);
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
