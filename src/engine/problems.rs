//! Gives what a page reports a file, a line and a code frame.

use super::protocol::PageDiagnostic;
use super::view::View;
use crate::check::at_origin;
use crate::compile::{Need, locate_in_stack, scanned_template, token_in_braces};
use crate::graph::{Db, Diagnostic, File, Severity, file};
use crate::js::Problem;
use crate::scenario::{Closure, Scenario, trace_text};
use crate::targets::Finding;

pub fn place(db: &dyn Db, view: &View, problem: &Problem) -> PageDiagnostic {
    let placed = locate(db, view, problem);
    let blocks = placed.severity == Severity::Error;
    PageDiagnostic::new(db, placed, blocks)
}

/// A token finding never stops the page: the email shows as the recipient would get it.
pub fn place_finding(db: &dyn Db, view: &View, finding: Finding) -> PageDiagnostic {
    let severity = if finding.error { Severity::Error } else { Severity::Warning };
    let unplaced = Diagnostic::new(finding.code, finding.message).with_severity(severity);
    let placed = finding.needle.and_then(|needle| by_text(db, view, None, &needle, &unplaced));
    PageDiagnostic::new(db, placed.unwrap_or(unplaced), false)
}

/// Follows the surest clue that leads somewhere.
fn locate(db: &dyn Db, view: &View, problem: &Problem) -> Diagnostic {
    let unplaced = problem.diagnostic();
    if let Some(clues) = &problem.clues {
        return at_origin(db, Scenario::new(db, view.selection.clone()), clues, unplaced);
    }
    let stack = problem.stack.as_deref().unwrap_or_default();
    let named = problem.file.as_ref().and_then(|path| db.files().known(path)).filter(|file| file.is_file(db));
    if let Some((template, _)) = named.and_then(|component| scanned_template(db, component))
        && let Some(error) = token_in_braces(db, template, &problem.message)
    {
        return error;
    }
    let in_template = named.and_then(|component| by_name_in_template(db, component, &unplaced));
    if is_thrown_by_template(stack)
        && let Some(placed) = in_template
    {
        return placed;
    }
    if let Some(placed) = locate_in_stack(db, stack, &unplaced) {
        return placed;
    }
    if let Some(needle) = &problem.needle
        && let Some(placed) = by_text(db, view, named, needle, &unplaced)
    {
        return placed;
    }
    match (in_template, named) {
        (Some(placed), _) => placed,
        (None, Some(file)) => unplaced.in_file(file.path(db)),
        (None, None) => unplaced,
    }
}

/// Searches `first`, then what is on the screen, the app, and the page's other modules.
fn by_text(
    db: &dyn Db,
    view: &View,
    first: Option<File>,
    needle: &str,
    unplaced: &Diagnostic,
) -> Option<Diagnostic> {
    let mut closure = Closure::new(db, Scenario::new(db, view.selection.clone()), Vec::new());
    for module in &view.showing {
        closure.add(Need::Module(file(db, module)));
    }
    closure.add_base();
    for module in &view.wanted {
        closure.add(Need::Module(file(db, module)));
    }
    trace_text(db, first.into_iter().chain(closure.modules), needle, unplaced)
}

/// Vue makes render functions with `new Function`, and browsers name such frames in these ways.
fn is_thrown_by_template(stack: &str) -> bool {
    let first_frame = stack.lines().find(|line| line.trim_start().starts_with("at ") || line.contains('@'));
    first_frame.is_some_and(|frame| frame.contains("eval at ") || frame.contains("> Function"))
}

/// A render function has no source map, but the message names the property or function at fault.
fn by_name_in_template(db: &dyn Db, component: File, unplaced: &Diagnostic) -> Option<Diagnostic> {
    let (piece, _) = scanned_template(db, component)?;
    let template = piece.text(db).ok()?;
    let offset = names_in(&unplaced.message).into_iter().find_map(|name| find_name(template, name))?;
    Some(piece.locate(db, offset, unplaced.clone()))
}

/// Those in quotes, the last first, then the one before "is not".
fn names_in(message: &str) -> Vec<&str> {
    let quoted = message.rsplit(['\'', '"']).skip(1);
    let mut names: Vec<_> = quoted.filter(|part| part.chars().all(is_in_name)).collect();
    if let Some((subject, _)) = message.split_once(" is not ") {
        names.extend(subject.rsplit(|character| !is_in_name(character)).next());
    }
    names.retain(|name| !name.is_empty());
    names
}

/// The offset of its first use as a property, or else of its first use.
fn find_name(template: &str, name: &str) -> Option<usize> {
    let mut first = None;
    for (offset, _) in template.match_indices(name) {
        let (before, after) = (&template[..offset], &template[offset + name.len()..]);
        if before.ends_with(is_in_name) || after.starts_with(is_in_name) {
            continue;
        }
        if before.ends_with('.') {
            return Some(offset);
        }
        first.get_or_insert(offset);
    }
    first
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '$'
}
