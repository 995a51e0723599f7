//! Texts, one unit for each language of each component and each common file.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::{Value, json};

use super::language_key::pick;
use crate::compile::{Draft, Holder, PDF_DIRECTIVE, Part, Piece, Unit, UnitId, link_paths, outline};
use crate::graph::{Code, Db, Diagnostic, File};
use crate::project::json::{self, document};
use crate::project::texts::{common_files, text_files};
use crate::project::yaml;

/// A component's `<i18n>` blocks as one object keyed by language. Each language is kept as JSON text,
/// which is a third of the size of a tree.
#[salsa::tracked]
pub fn parsed_messages(db: &dyn Db, file: File) -> Result<Value, Diagnostic> {
    let mut merged = json!({});
    for index in 0..message_blocks(db, file) {
        let block = Piece { file, part: Part::Messages(index) };
        let (piece, lang) = block.source(db)?;
        let parse = match lang.as_str() {
            "" | "json" => json::parse,
            "json5" => json::parse_json5,
            "yaml" | "yml" => yaml::parse,
            other => return Err(block.unsupported(db, other, "JSON, JSON5 or YAML")),
        };
        let parsed = parse(piece.text(db)?).map_err(|(error, offset)| piece.locate(db, offset, error))?;
        let parsed = match block.attr(db, "locale") {
            _ if parsed.is_null() => continue,
            Some(locale) => json!({ locale: parsed }),
            None => parsed,
        };
        if !parsed.is_object() || json::entries(&parsed).any(|(_, texts)| !texts.is_object()) {
            let message = "Texts go under a language: { \"eng\": { \"title\": \"…\" } }.";
            return Err(piece.locate(db, 0, Diagnostic::new(Code::MessagesShape, message)));
        }
        if index == 0 { merged = parsed } else { json::merge(&mut merged, &parsed) }
    }
    Ok(json::entries(&merged).map(|(locale, texts)| (locale.clone(), texts.to_string())).collect())
}

#[salsa::tracked(returns(copy))]
fn message_blocks(db: &dyn Db, file: File) -> u16 {
    outline(db, file).messages
}

#[salsa::tracked(returns(deref))]
pub fn component_languages(db: &dyn Db, file: File) -> Vec<String> {
    parsed_messages(db, file).iter().flat_map(json::entries).map(|(locale, _)| locale.clone()).collect()
}

/// The languages that a component's texts are written in; for `None`, the common files.
pub fn written_languages(db: &dyn Db, source: Option<File>) -> &[String] {
    source.map_or_else(|| common_languages(db), |component| component_languages(db, component))
}

#[salsa::tracked(returns(deref))]
fn common_languages(db: &dyn Db) -> Vec<String> {
    let files = common_files(db).iter().map(|(_, file)| *file).chain(text_files(db));
    let entries = files.flat_map(|file| json::entries(&document(db, file).value));
    let languages = entries.filter(|(_, texts)| texts.is_object()).map(|(language, _)| language.clone());
    languages.collect::<BTreeSet<_>>().into_iter().collect()
}

#[salsa::tracked]
pub fn languages_unit(db: &dyn Db, source: Option<File>, (): ()) -> Arc<Unit> {
    let draft =
        Draft { broken: source.is_some_and(|file| parsed_messages(db, file).is_err()), ..Draft::default() };
    draft.finish(
        UnitId::Languages(source.map(|file| file.path(db).to_owned())),
        &written_languages(db, source),
    )
}

/// One language of a component as JSON text. An edit to another language stops here.
#[salsa::tracked]
pub fn locale_source(db: &dyn Db, file: File, locale: String) -> Result<String, Diagnostic> {
    let by_language = parsed_messages(db, file).as_ref().map_err(Diagnostic::clone)?;
    Ok(pick(by_language, &locale).and_then(Value::as_str).unwrap_or("{}").to_owned())
}

#[salsa::tracked]
pub fn messages_unit(db: &dyn Db, file: File, locale: String) -> Arc<Unit> {
    let mut draft = Draft::default();
    let id = UnitId::Messages { file: file.path(db).to_owned(), locale: locale.clone() };
    let source = draft.attempt(locale_source(db, file, locale).as_deref().map_err(Diagnostic::clone));
    if let Some(source) = source.filter(|source| source.contains(PDF_DIRECTIVE)) {
        let mut texts = serde_json::from_str(source).expect("we wrote this JSON");
        link_paths(db, file, Holder::MessageBlock, &mut texts, &mut draft);
        return draft.finish(id, &texts);
    }
    let texts: &serde_json::value::RawValue =
        serde_json::from_str(source.unwrap_or("{}")).expect("we wrote this JSON");
    draft.finish(id, &texts)
}

#[salsa::tracked]
pub fn common_unit(db: &dyn Db, name: String, file: File, locale: String) -> Arc<Unit> {
    let document = document(db, file);
    let mut draft =
        Draft { broken: document.broken, diagnostics: document.diagnostics.clone(), ..Draft::default() };
    let mut texts = pick(&document.value, &locale).cloned().unwrap_or(json!({}));
    link_paths(db, file, Holder::JsonFile, &mut texts, &mut draft);
    draft.finish(UnitId::Common { name, locale }, &texts)
}
