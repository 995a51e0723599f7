//! An email as static HTML: rendered without a browser, then inlined.

mod inline;
mod media;
mod page;
mod vue;

use std::collections::BTreeSet;

pub use media::Address;
pub use vue::{Rendered, Rendering, rendered};

use crate::graph::{Code, Db, Diagnostic, File, Severity, file};
use crate::scenario::{Selection, Subtype, TargetSystem, trace_text};
use crate::targets::{self, Shielded};
use inline::{Form, Promoted};

/// An email ready to send, but for its tokens, which are as the author typed them.
pub struct StaticEmail {
    pub html: String,
    /// With any error, the markup is not fit to use.
    pub diagnostics: BTreeSet<Diagnostic>,
}

/// `address` gives the address to write for each project file that the email refers to.
pub fn static_email(
    db: &dyn Db,
    selection: &Selection,
    rendered: &Rendered,
    address: &mut Address,
) -> StaticEmail {
    let mut diagnostics: BTreeSet<_> = rendered.diagnostics.iter().cloned().collect();
    let Some(page) = &rendered.html else { return StaticEmail { html: String::new(), diagnostics } };
    let form = match (selection.target_system, selection.subtype) {
        (Some(TargetSystem::Veeva), Some(Subtype::Fragment)) => Form::VeevaFragment,
        (Some(TargetSystem::Veeva), _) => Form::VeevaTemplate,
        _ => Form::Document,
    };
    let shielded = Shielded::new(page);
    let (html, promoted) = inline::inline(&shielded, form);
    diagnostics.extend(promoted.iter().map(|it| missing_important(db, it)));

    let (html, missing) = media::relink(db, &html, &shielded, address);
    // The compiler has reported those that are written in templates and styles.
    if diagnostics.iter().all(|it| it.code != Code::MissingAsset) {
        diagnostics.extend(
            missing.into_iter().map(|(url, problem)| traced(db, &rendered.modules, Some(&url), problem)),
        );
    }
    StaticEmail { html: shielded.restore(&html), diagnostics }
}

/// What the target system has against `html`. All are warnings: a script that fails on sample data, or in our
/// simulation, may well work in the real system.
pub fn token_findings(
    db: &dyn Db,
    selection: &Selection,
    rendered: &Rendered,
    html: &str,
) -> Vec<Diagnostic> {
    let samples = targets::project_samples(db, &selection.country);
    let findings =
        targets::fill(selection.target_system, selection.subtype, html, samples).findings.into_iter();
    findings
        .map(|it| {
            traced(
                db,
                &rendered.modules,
                it.needle.as_deref(),
                Diagnostic::new(it.code, it.message).with_severity(Severity::Warning),
            )
        })
        .collect()
}

fn traced(db: &dyn Db, modules: &[File], needle: Option<&str>, bare: Diagnostic) -> Diagnostic {
    needle.and_then(|needle| trace_text(db, modules.iter().copied(), needle, &bare)).unwrap_or(bare)
}

/// Sass output has no positions, so the place is found by its words.
fn missing_important(db: &dyn Db, Promoted { file: path, selector, property }: &Promoted) -> Diagnostic {
    let message = format!(
        "`{property}` of `{selector}` is in a media query without !important, so inlined styles would override it. \
         The export adds !important; add it to the source too."
    );
    let bare = Diagnostic::new(Code::MissingImportant, message);
    let Some((path, Ok(text))) = path.as_ref().map(|path| (path, file(db, path).text(db))) else {
        return bare;
    };
    let after = |from: usize, words: &str| text[from..].find(words).map(|at| from + at);
    let Some(query) = after(0, "@media").or(after(0, "@supports")) else { return bare.in_file(path) };
    let rule = selector.split_whitespace().next_back().and_then(|last| after(query, last)).unwrap_or(query);
    bare.in_file(path).at_offset(text, after(rule, &format!("{property}:")).unwrap_or(rule))
}
