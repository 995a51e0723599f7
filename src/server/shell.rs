//! The page at `/`: the project's `index.html`, or a plain one, with everything that the first view needs inside.

use super::State;
use super::response::{self, Answer, Failure};
use crate::compile::lang::comments;
use crate::compile::lang::edits::Edits;
use crate::compile::lang::tokens::{self, Syntax};
use crate::engine::protocol::{Boot, Place, Role};
use crate::engine::query::{query_value, stage};
use crate::js::build;
use crate::project::index_html::inject;

pub async fn page(state: &State, query: String, role: Role) -> Answer {
    let opening = state.engine.ask(move |engine| engine.open_page(query, role)).await??;
    let boot = Boot {
        page: opening.page,
        build: build().to_owned(),
        token: state.guard.token.clone(),
        role,
        folder: (role != Role::Audience).then(|| state.engine.gate().root().display().to_string()),
        stage: stage(&opening.query),
        place: Place::of(&opening.query),
        query: opening.query,
        wanted: opening.wanted,
        units: opening.units,
        diagnostics: opening.diagnostics,
    };
    let mut scripts = response::boot_element(&boot);
    if role != Role::Author {
        scripts += r#"<script src="/__wiz/mirror.js"></script>"#;
    }
    if separates_slides(state, &boot.query)? {
        scripts += r#"<script src="/__wiz/separate.js"></script>"#;
    }
    scripts += &format!(r#"<script src="/__wiz/page.js?build={}"></script>"#, build());
    let html = if role == Role::Audience {
        comments::empty_in_markup(&opening.index_html)
    } else {
        opening.index_html
    };
    Ok(response::html(inject(&with_inert_tokens(html), &scripts)))
}

/// A target system takes its code out of an email before any browser reads that. Left as it is, code above the
/// doctype would put the page into quirks mode, and a server's script would run in it.
fn with_inert_tokens(html: String) -> String {
    const DOCTYPE: &[u8] = b"<!doctype";
    let doctype =
        html.as_bytes().windows(DOCTYPE.len()).position(|bytes| bytes.eq_ignore_ascii_case(DOCTYPE));
    if doctype == Some(0) && !html.contains("runat") && !html.contains("RUNAT") {
        return html;
    }
    let mut edits = Edits::default();
    let mut tokens = tokens::closed(&html).peekable();
    if let Some(start) = doctype
        && tokens.peek().is_some_and(|first| first.range.start < start)
    {
        edits.insert(0, html[start..].split_inclusive('>').next().unwrap_or_default());
    }
    for script in tokens.filter(|token| token.syntax == Syntax::ServerScript) {
        edits.insert(script.range.start + "<script".len(), r#" type="text/plain""#);
    }
    edits.apply(&html, 0..html.len())
}

fn separates_slides(state: &State, query: &str) -> Result<bool, Failure> {
    match query_value(query, "separate-slides").as_deref() {
        None => Ok(state.separates_slides),
        Some("on") => Ok(true),
        Some("off") => Ok(false),
        Some(other) => {
            Err(Failure::bad_request(format!("separate-slides is \"on\" or \"off\", not \"{other}\".")))
        }
    }
}
