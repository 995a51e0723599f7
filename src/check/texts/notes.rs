//! Footnotes and references.

use super::syntax::citations;
use crate::check::when::{Key, When};
use crate::check::{Found, source};
use crate::compile::lang::html::{Lexer, Token};
use crate::graph::{Code, Db, Diagnostic};
use crate::project::json::{self, document};
use crate::project::layout;
use crate::project::texts::common_files;
use crate::scenario::locales::pick;

const FOOTNOTE_TYPES: [&str; 6] = ["lower-alpha", "upper-alpha", "lower-roman", "symbols", "custom", "input"];

/// The ids that a text cites and none of `locales` has, or whose footnote says nothing, each with its finding.
pub fn unknown<'a>(
    db: &dyn Db,
    locales: &[String],
    text: &'a str,
) -> impl Iterator<Item = (Diagnostic, &'a str)> {
    let kinds =
        [("footnotes", "footnote", Code::UnknownFootnote), ("refs", "reference", Code::UnknownReference)];
    kinds.into_iter().flat_map(move |(attribute, what, code)| {
        citations(text, attribute).filter_map(move |id| {
            let usual = if what == "footnote" { layout(db).footnotes } else { layout(db).references };
            let named = common_files(db).iter().find(|(name, _)| name.strip_suffix('s') == Some(what));
            let file = named.map_or(usual, |it| it.1);
            let notes = Some(document(db, file)).filter(|it| !it.broken)?;
            let lists = || locales.iter().filter_map(|locale| pick(&notes.value, locale));
            let Some(note) = lists().find_map(|list| list.get(id)) else {
                let guess =
                    source::suggestion(id, lists().flat_map(json::entries).map(|(it, _)| it.as_str()));
                let message = format!(
                    "There is no {what} \"{id}\". Add it to {}, or correct the id.{guess}",
                    file.path(db)
                );
                return Some((Diagnostic::new(code, message), id));
            };
            if what != "footnote" || note["text"].as_str().is_some_and(shows_something) {
                return None;
            }
            let message =
                format!("The footnote \"{id}\" has no text. Give it a \"text\" in {}.", file.path(db));
            Some((Diagnostic::new(Code::EmptyFootnote, message), id))
        })
    })
}

/// The Editor leaves an empty paragraph where a text was deleted.
fn shows_something(markup: &str) -> bool {
    Lexer::new(markup).any(|token| match token {
        Token::Text(range) => !markup[range].replace("&nbsp;", "").trim().is_empty(),
        Token::Start { name, .. } => name == "img",
        Token::End { .. } => false,
        Token::Malformed { .. } => true,
    })
}

#[salsa::tracked(returns(deref))]
pub fn invalid_types(db: &dyn Db) -> Vec<Found> {
    let file = layout(db).footnotes;
    let by_language = json::entries(&document(db, file).value);
    let footnotes =
        by_language.flat_map(|(locale, all)| json::entries(all).map(move |(id, it)| (locale, id, it)));
    let invalid =
        footnotes.filter(|(.., it)| !FOOTNOTE_TYPES.iter().any(|kind| it["symbol"]["type"] == *kind));
    let error = |(locale, id, footnote): (&String, &String, &serde_json::Value)| {
        let has = footnote["symbol"]["type"].as_str().map(|it| format!("the symbol type \"{it}\""));
        let message = format!(
            "The footnote \"{id}\" has {}. Use one of {}.",
            has.as_deref().unwrap_or("no symbol type"),
            FOOTNOTE_TYPES.join(", ")
        );
        let error = Diagnostic::new(Code::InvalidFootnoteType, message);
        (
            json::locate(db, file, &[locale, id, "symbol", "type"], error),
            When::of(Key::Locale, [locale.as_str()]),
        )
    };
    invalid.take(super::MAX_FINDINGS_PER_FILE).map(error).collect()
}
