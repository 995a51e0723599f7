//! Adobe Campaign: `<%= field %>`, JavaScript logic, included blocks and the Standard edition's field spans.

mod program;
mod script;
#[cfg(test)]
mod tests;

use serde_json::Value;

use super::advice::advice;
use super::filler::Filler;
use super::html::{Place, attribute};
use super::output::Origins;
use super::samples::{Samples, Source, link, same_name};
use super::scan::{Piece, Syntax, Token, tokens};
use crate::graph::Code;
use program::Program;
use script::Step;

/// Fields that no built-in record has under the same name, by their path.
const FIELDS: &[(&str, Source)] = &[
    ("recipient.language", Source::Field("Account", "Language_vod__c")),
    ("recipient.company", Source::Text("Sample Clinic")),
    ("recipient.cryptedId", Source::Field("Account", "ID")),
    ("recipient.location.city", Source::Field("Address_vod__c", "City_vod__c")),
    ("recipient.location.zipCode", Source::Field("Address_vod__c", "Zip_vod__c")),
    ("recipient.location.countryCode", Source::Field("Address_vod__c", "Country_vod__c")),
    ("message.id", Source::Text("1")),
    ("delivery.id", Source::Text("1")),
    ("delivery.label", Source::Text("Sample delivery")),
    ("delivery.internalName", Source::Text("sampleDelivery")),
    ("rtEvent.email", Source::Field("Account", "PersonEmail")),
];

/// The stock blocks: a name, a path on the sample site, and for those that give a whole link its text.
const VIEWS: [(&str, &str, Option<&str>); 4] = [
    ("MirrorPage", "view-in-browser", Some("View this email in a browser")),
    ("MirrorPageUrl", "view-in-browser", None),
    ("UnsubscriptionLink", "unsubscribe", Some("Unsubscribe")),
    ("UnsubscriptionUrl", "unsubscribe", None),
];

pub fn fill(pieces: &[Piece], filler: &mut Filler) {
    let program = Program::new(pieces);
    if let Some(steps) = script::run(&program, pieces, filler) {
        let origins = Origins::new(filler.samples.texts(), program.literals.iter().map(String::as_str));
        for step in steps {
            match step {
                Step::Piece(index) => write_piece(&pieces[index], filler),
                Step::Text(text) => filler.out.computed(&text, &origins),
                Step::Value(value) => filler.value(&value),
            }
        }
    }

    // Not by tag, since a token in the link's address splits its tag across pieces.
    let has_link = pieces.iter().flat_map(|piece| piece.raw().split(" _type=").skip(1)).any(|value| {
        value.trim_start_matches(['"', '\'']).get(..6).is_some_and(|it| it.eq_ignore_ascii_case("optout"))
    });
    let mut views = tokens(pieces).filter(|token| token.place != Place::Comment).filter_map(view);
    let has_block = views.any(|name| name.to_ascii_lowercase().contains("unsub"));
    let message = "Adobe Campaign warns of an email with no opt-out link; add `<%@ include view='UnsubscriptionLink' %>`, \
                   or a link with `_type=\"optout\"`";
    filler.demand(Code::MissingUnsubscribe, has_link || has_block, message);
}

fn write_piece(piece: &Piece, filler: &mut Filler) {
    match piece {
        Piece::Markup(markup) => filler.out.markup(markup),
        Piece::Token(token) if token.syntax == Syntax::FieldSpan => write_span(token, filler),
        Piece::Token(token) => include(token, filler),
    }
}

fn write_span(token: &Token, filler: &mut Filler) {
    let expression = attribute(token.raw, "data-nl-expr").unwrap_or_default();
    let path =
        expression.trim_start_matches("/context").trim_start_matches('/').replace('/', ".").replace('@', "");
    filler.out.markup(token.raw.split_inclusive('>').next().unwrap_or_default());
    match field(&path, filler.samples) {
        Some(value) => filler.value(&value),
        None => filler.no_sample(&path, token.needle()),
    }
    filler.out.markup("</span>");
}

/// The name in `<%@ include view="Name" %>`.
fn view<'a>(token: &'a Token) -> Option<&'a str> {
    let rest = token.inner.strip_prefix('@')?.trim_start().strip_prefix("include")?.trim_start();
    let quoted = rest.strip_prefix("view")?.trim_start().strip_prefix('=')?.trim();
    ['"', '\''].iter().find_map(|&quote| quoted.strip_prefix(quote)?.strip_suffix(quote))
}

fn include(token: &Token, filler: &mut Filler) {
    let Some(name) = view(token) else {
        return filler.reject(
            token,
            Code::UnknownToken,
            "is not simulated; `<%@ include view=\"Name\" %>` is",
        );
    };
    if let Some(value) = filler.samples.token(name) {
        return filler.value(value);
    }
    match VIEWS.iter().find(|it| it.0 == name) {
        Some((_, path, Some(text))) if filler.out.place() == Place::Text => {
            filler.out.markup(&format!("<a href=\"{}\">{text}</a>", link(path)));
        }
        Some((_, path, _)) => filler.out.text(&link(path)),
        None => {
            let otherwise = "if your instance defines it, give its name a sample in .ewizard/preview.json";
            let predicate =
                format!("includes no stock block; {}", advice(name, VIEWS.map(|it| it.0), otherwise));
            filler.reject(token, Code::UnknownToken, &predicate);
        }
    }
}

/// The sample at a path such as `recipient.location.city`.
fn field(path: &str, samples: &Samples) -> Option<Value> {
    if let Some(value) = samples.token(path) {
        return Some(value.clone());
    }
    let (object, rest) = path.split_once('.')?;
    let mut names = rest.split('.');
    let first = names.next().and_then(|name| samples.field(object, name));
    let own = first.and_then(|first| {
        names.try_fold(first, |value, name| super::samples::field(value.as_object()?, name))
    });
    let standard_path = if object == "profile" { format!("recipient.{rest}") } else { path.to_owned() };
    own.cloned()
        .or_else(|| FIELDS.iter().find(|it| same_name(it.0, &standard_path)).map(|it| it.1.value(samples)))
}

/// Whether there are samples below this path.
fn has_fields(path: &str, samples: &Samples) -> bool {
    let mut paths = samples.tokens().keys().map(String::as_str).chain(FIELDS.iter().map(|it| it.0));
    paths.any(|it| it.strip_prefix(path).is_some_and(|rest| rest.starts_with('.')))
}
