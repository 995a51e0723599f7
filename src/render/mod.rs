//! An email as the text that a target system gets: rendered without a browser, put into its page, then inlined.

mod cache;
mod guard;
mod inline;
mod markup;
mod media;
mod page;
mod veeva;
mod vue;

use std::collections::BTreeSet;

use serde::Deserialize;
use ts_rs::TS;

pub use cache::RenderCache;
pub use markup::decode_entities;
pub use media::Address;
#[cfg(test)]
pub use vue::Outcome;
pub use vue::{Ran, Rendered, RenderedBlock, Rendering, rendered};

use crate::graph::{Code, Db, Diagnostic, File, Severity, file};
use crate::scenario::{Selection, Subtype, TargetSystem, trace_text};
use crate::targets::{self, Filled};
use inline::WeakQuery;
use page::{Content, EmailHtml, Heading};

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
    let traced = |needle: &str, bare| traced(db, &rendered.modules, Some(needle), bare);

    let inlined = inline::inline(&for_system(selection, page.clone()));
    diagnostics.extend(inlined.weak_queries.iter().map(|query| missing_important(db, query)));
    let (html, missing) = media::relink(db, &inlined.html, address);
    // The compiler has reported those that are written in templates and styles.
    if diagnostics.iter().all(|diagnostic| diagnostic.code != Code::MissingAsset) {
        diagnostics.extend(missing.into_iter().map(|(url, problem)| traced(&url, problem)));
    }
    if let Some(tag) = inlined.stray_cell {
        let message = "No table holds this row or cell, so a mail client would run its text into the next. \
                       Put a <table> around the rows.";
        diagnostics.insert(traced(&tag, Diagnostic::new(Code::StrayCell, message)));
    }

    let is_fragment =
        selection.target_system == Some(TargetSystem::Veeva) && selection.subtype == Some(Subtype::Fragment);
    let (page, html) =
        if is_fragment { (&veeva::fragment(page), veeva::fragment(&html)) } else { (page, html) };
    if let Some(token) = guard::lost_token(page, &html, selection.target_system) {
        let message = format!(
            "`{token}` would not reach the target system as it is written. An export has no scripts, so keep tokens \
             out of <script>, on... attributes and javascript: links."
        );
        diagnostics.insert(traced(&token, Diagnostic::new(Code::LostToken, message)));
    }
    StaticEmail { html, diagnostics }
}

/// What Vue has made of an email in a browser.
#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LiveEmail {
    /// With its tokens escaped.
    markup: String,
    built_in_styles: String,
    /// The project's.
    sheets: Vec<String>,
}

/// The live page as its recipient gets it.
pub fn filled_preview(db: &dyn Db, selection: &Selection, email: LiveEmail) -> Filled {
    let LiveEmail { markup, built_in_styles, sheets } = email;
    let sheets: Vec<_> = sheets.into_iter().map(|css| (String::new(), css)).collect();
    let content =
        Content { markup: &markup, built_in_styles: &built_in_styles, sheets: &sheets, linked_sheets: &[] };
    // The live page keeps its own title and language.
    let page = EmailHtml::new(db).finish(&content, &Heading::default());
    filled(db, selection, &for_system(selection, page))
}

/// An email with its tokens as typed, filled from the project's samples.
pub fn filled(db: &dyn Db, selection: &Selection, html: &str) -> Filled {
    let samples = targets::project_samples(db, &selection.country);
    targets::fill(selection.target_system, selection.subtype, &targets::escaped(html), samples)
}

fn for_system(selection: &Selection, page: String) -> String {
    if selection.target_system == Some(TargetSystem::Veeva) { veeva::adapted(&page) } else { page }
}

/// What the target system has against `html`. All are warnings: a script that fails on sample data, or in our
/// simulation, may well work in the real system.
pub fn token_findings(
    db: &dyn Db,
    selection: &Selection,
    rendered: &Rendered,
    html: &str,
) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    for finding in filled(db, selection, html).findings {
        let bare = Diagnostic::new(finding.code, finding.message).with_severity(Severity::Warning);
        diagnostics.push(traced(db, &rendered.modules, finding.needle.as_deref(), bare));
    }
    diagnostics
}

fn traced(db: &dyn Db, modules: &[File], needle: Option<&str>, bare: Diagnostic) -> Diagnostic {
    needle.and_then(|needle| trace_text(db, modules.iter().copied(), needle, &bare)).unwrap_or(bare)
}

/// Sass output has no positions, so the place is found by its words.
fn missing_important(db: &dyn Db, query: &WeakQuery) -> Diagnostic {
    let WeakQuery { file: path, selector, property, gains_important } = query;
    let outcome = if *gains_important {
        "inlined styles would override it. The export adds !important; add it to the source too."
    } else {
        "an element's own style, or a more specific rule, overrides it, in the preview too. Add !important."
    };
    let message =
        format!("`{property}` of `{selector}` is in a media query without !important, so {outcome}");
    let bare = Diagnostic::new(Code::MissingImportant, message);
    let Some((path, Ok(text))) = path.as_ref().map(|path| (path, file(db, path).text(db))) else {
        return bare;
    };
    let after = |from: usize, words: &str| text[from..].find(words).map(|at| from + at);
    let Some(query) = after(0, "@media").or(after(0, "@supports")) else { return bare.in_file(path) };
    let rule = selector.split_whitespace().next_back().and_then(|last| after(query, last)).unwrap_or(query);
    bare.in_file(path).at_offset(text, after(rule, &format!("{property}:")).unwrap_or(rule))
}
