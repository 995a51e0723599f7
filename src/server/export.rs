//! `/__wiz/api/export`: the email as `wiz export` writes it, for the studio to show beside the live one.

use hyper::StatusCode;
use hyper::header::CONTENT_SECURITY_POLICY;

use super::State;
use super::response::{self, Answer, Failure, set};
use crate::check::rules;
use crate::compile::asset_url;
use crate::engine::query::query_value;
use crate::graph::{Code, Diagnostic, Severity};
use crate::project::{RunsAs, runs_as};
use crate::render::{filled, rendered, static_email};
use crate::scenario::Scenario;

/// Like the live page, it fills the tokens unless the query has `tokens=raw`.
pub async fn email(state: &State, query: String) -> Answer {
    let html = state.engine.ask(move |engine| {
        let selection = engine.select(&query)?;
        let db = &engine.db;
        if runs_as(db).1 != RunsAs::Email {
            return Err(Failure(StatusCode::NOT_FOUND, "Only an email has a static form.".to_owned()));
        }
        let rendered = rendered(db, Scenario::new(db, selection.clone()));
        let email = static_email(db, &selection, rendered, &mut |source| Ok(asset_url(db, source.path(db))));
        let broken_rules = rules::broken(db, &selection);
        // A missing picture shows as one.
        let stops = |found: &&Diagnostic| {
            found.severity == Severity::Error && (email.html.is_empty() || found.code != Code::MissingAsset)
        };
        if let Some(error) = email.diagnostics.iter().find(stops).or(broken_rules.first()) {
            let place = error.file.as_ref().map(|file| format!("{file}:{}: ", error.line.unwrap_or(1)));
            let message =
                format!("The email cannot be exported. {}{}", place.unwrap_or_default(), error.message);
            return Err(Failure(StatusCode::UNPROCESSABLE_ENTITY, message));
        }
        let is_raw =
            selection.target_system.is_none() || query_value(&query, "tokens").as_deref() == Some("raw");
        Ok(if is_raw { email.html } else { filled(db, &selection, &email.html).html })
    });
    let mut response = response::html(html.await??);
    set(&mut response, CONTENT_SECURITY_POLICY, "script-src 'none'");
    Ok(response)
}
