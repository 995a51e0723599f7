//! Gives what a page reports a file, a line and a code frame.

use super::protocol::Shown;
use super::survey::View;
use crate::compile::{Need, locate_in_stack, scanned_template};
use crate::graph::{Db, Diagnostic, File, Severity, file};
use crate::js::Problem;
use crate::scenario::{Closure, Scenario, trace_text};
use crate::targets::Finding;

pub fn place(db: &dyn Db, view: &View, problem: Problem) -> Shown {
    let bare = problem.diagnostic();
    let named = problem.file.and_then(|path| db.files().known(&path)).filter(|it| it.is_file(db));
    let stack = problem.stack.unwrap_or_default();
    let in_template = || named.and_then(|it| by_name_in_template(db, it, &bare));
    let located = (is_thrown_by_template(&stack).then(in_template).flatten())
        .or_else(|| locate_in_stack(db, &stack, &bare))
        .or_else(|| by_text(db, view, named, problem.needle.as_deref()?, &bare))
        .or_else(in_template)
        .or_else(|| named.map(|it| bare.clone().in_file(it.path(db))));
    let diagnostic = located.unwrap_or(bare);
    Shown { frame: diagnostic.frame(db), blocking: diagnostic.severity == Severity::Error, diagnostic }
}

/// A token finding never stops the page: the email shows as the recipient would get it.
pub fn place_finding(db: &dyn Db, view: &View, finding: Finding) -> Shown {
    let severity = if finding.error { Severity::Error } else { Severity::Warning };
    let bare = Diagnostic::new(finding.code, finding.message).with_severity(severity);
    let diagnostic =
        finding.needle.and_then(|needle| by_text(db, view, None, &needle, &bare)).unwrap_or(bare);
    Shown { frame: diagnostic.frame(db), blocking: false, diagnostic }
}

fn by_text(
    db: &dyn Db,
    view: &View,
    first: Option<File>,
    needle: &str,
    bare: &Diagnostic,
) -> Option<Diagnostic> {
    let mut closure = Closure::new(db, Scenario::new(db, view.selection.clone()), Vec::new());
    view.showing.iter().for_each(|module| closure.add(Need::Module(file(db, module))));
    closure.add_base();
    view.wanted.iter().for_each(|module| closure.add(Need::Module(file(db, module))));
    trace_text(db, first.into_iter().chain(closure.modules), needle, bare)
}

/// Vue makes render functions with `new Function`, and browsers name such frames in these ways.
fn is_thrown_by_template(stack: &str) -> bool {
    let first_frame = stack.lines().find(|line| line.trim_start().starts_with("at ") || line.contains('@'));
    first_frame.is_some_and(|frame| frame.contains("eval at ") || frame.contains("> Function"))
}

/// A render function has no source map, but the message names the property or function at fault.
fn by_name_in_template(db: &dyn Db, component: File, bare: &Diagnostic) -> Option<Diagnostic> {
    let (piece, _) = scanned_template(db, component)?;
    let text = piece.text(db).ok()?;
    let is_in_name = |it: char| it.is_alphanumeric() || it == '_' || it == '$';
    let before_verb =
        bare.message.split_once(" is not ").and_then(|(it, _)| it.rsplit(|it| !is_in_name(it)).next());
    let quoted = bare.message.rsplit(['\'', '"']).skip(1).filter(|it| it.chars().all(is_in_name));
    let offset = quoted.chain(before_verb).filter(|name| !name.is_empty()).find_map(|name| {
        let is_whole = |at: &usize| {
            !text[..*at].ends_with(is_in_name) && !text[at + name.len()..].starts_with(is_in_name)
        };
        let uses = || text.match_indices(name).map(|(at, _)| at).filter(is_whole);
        uses().find(|at| text[..*at].ends_with('.')).or_else(|| uses().next())
    })?;
    Some(piece.locate(db, offset, bare.clone()))
}
