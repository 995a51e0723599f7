//! Terminal output. Colours go only to a terminal, and no text from a project can control one.

use std::collections::BTreeSet;
use std::io::Write;
use std::sync::OnceLock;
use std::sync::mpsc::{SyncSender, sync_channel};

use clap::builder::styling::{AnsiColor, Style};

use crate::engine::Change;
use crate::graph::{Db, Diagnostic, Severity};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const LINK: Style = AnsiColor::Cyan.on_default();
const GOOD: Style = AnsiColor::Green.on_default();
const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();

const NAMES_PER_LIST: usize = 3;

const MAX_WAITING_LINES: usize = 1024;

static WAITING_LINES: OnceLock<SyncSender<String>> = OnceLock::new();

pub fn say(text: &str) {
    match WAITING_LINES.get() {
        Some(lines) => drop(lines.try_send(text.to_owned())),
        None => write_line(text),
    }
}

/// From now on `say` never waits. A terminal stops reading while text in it is selected, and a server must not.
pub fn detach() {
    WAITING_LINES.get_or_init(|| {
        let (lines, waiting) = sync_channel::<String>(MAX_WAITING_LINES);
        std::thread::spawn(move || waiting.iter().for_each(|line| write_line(&line)));
        lines
    });
}

/// A closed pipe is no reason to stop, so failures are ignored.
fn write_line(text: &str) {
    let _ = anstream::stdout().write_all(format!("{text}\n").as_bytes());
}

/// With control characters, other than line breaks, spelled out.
pub fn printable(text: &str) -> String {
    let is_safe = |letter: char| letter == '\n' || !letter.is_control();
    text.chars()
        .map(|letter| if is_safe(letter) { letter.to_string() } else { letter.escape_default().to_string() })
        .collect()
}

fn one_line(text: &str) -> String {
    printable(text).replace('\n', "\\n")
}

pub fn failure(message: &str) {
    let _ = writeln!(anstream::stderr(), "{ERROR}error:{ERROR:#} {}", printable(message));
}

pub fn notice(text: &str) {
    say(&format!("{WARNING}note:{WARNING:#} {}", printable(text)));
}

pub fn diagnostic(diagnostic: &Diagnostic, frame: Option<&str>) {
    finding(diagnostic, frame, &[]);
}

/// Each with its code frame.
pub fn diagnostics<'a>(db: &dyn Db, all: impl IntoIterator<Item = &'a Diagnostic>) {
    for found in all {
        diagnostic(found, found.frame(db).as_deref());
    }
}

/// A diagnostic that holds only in `scenarios`, if any are given.
pub fn finding(diagnostic: &Diagnostic, frame: Option<&str>, scenarios: &[String]) {
    let (style, word) =
        if diagnostic.severity == Severity::Error { (ERROR, "error") } else { (WARNING, "warning") };
    let mut text = format!("{style}{word}[{}]{style:#} {}", diagnostic.code, printable(&diagnostic.message));
    if let Some(file) = &diagnostic.file {
        let place: String = [diagnostic.line, diagnostic.column]
            .iter()
            .flatten()
            .map(|number| format!(":{number}"))
            .collect();
        text += &format!("\n  {DIM}-->{DIM:#} {}{place}", one_line(file));
    }
    for scenario in scenarios {
        text += &format!("\n  {DIM}in:{DIM:#} {}", printable(scenario));
    }
    say(&frame.map_or(text.clone(), |frame| format!("{text}\n{}\n", printable(frame))));
}

pub fn change(change: &Change) {
    let outputs = [("slides", &change.slides), ("locales", &change.locales), ("filters", &change.filters)];
    let outputs = outputs.iter().filter(|(_, names)| !names.is_empty());
    let outputs: String =
        outputs.map(|(label, names)| format!("  {DIM}{label}:{DIM:#} {}", list(names))).collect();
    let time = jiff::Zoned::now().strftime("%H:%M:%S");
    let (files, queries, ms) = (list(&change.files), change.queries, change.ms);
    say(&format!(
        "{DIM}{time}{DIM:#} {BOLD}{files}{BOLD:#}{outputs}  {DIM}{queries} queries{DIM:#} {GOOD}{ms:.1} ms{GOOD:#}"
    ));
}

pub fn packages_changed(packages: &BTreeSet<String>) {
    say(&format!("{DIM}{}{DIM:#} {BOLD}{}{BOLD:#}", jiff::Zoned::now().strftime("%H:%M:%S"), list(packages)));
}

fn list(names: &BTreeSet<String>) -> String {
    let first: Vec<_> = names.iter().take(NAMES_PER_LIST).map(String::as_str).collect();
    let more = names.len() - first.len();
    one_line(&first.join(", ")) + &if more > 0 { format!(" and {more} more") } else { String::new() }
}
