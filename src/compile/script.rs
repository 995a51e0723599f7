//! Scripts as functions for the module registry, and their source maps.

use std::sync::Arc;

use serde_json::json;

use super::lang::locales::names_other_languages;
use super::lang::mentions::Mentions;
use super::lang::script::{self, Dialect, Mapping, Script, Usage};
use super::piece::{Part, Piece};
use super::unit::{Draft, Need, Unit};
use super::unit_id::UnitId;
use super::values::ScriptUnit;
use super::{constants, imports};
use crate::graph::{Db, Diagnostic, File, paths, position};

/// The registry puts the code on the second line of its wrapper.
const WRAPPER_LINES: u32 = 1;

fn source(db: &dyn Db, file: File) -> Result<(Piece, Dialect), Diagnostic> {
    let block = Piece::of(db, file, Part::Script);
    let (piece, lang) = block.source(db)?;
    match lang.as_str() {
        "" | "js" | "jsx" | "mjs" | "cjs" | "javascript" | "babel" => Ok((piece, Dialect::Js)),
        "ts" | "typescript" => Ok((piece, Dialect::Ts)),
        "tsx" => Ok((piece, Dialect::Tsx)),
        other => Err(block.unsupported(db, other, "JavaScript or TypeScript")),
    }
}

/// Apart from linking, so that a file which comes or goes does not run swc again.
#[salsa::tracked]
fn compiled_script(db: &dyn Db, file: File) -> Result<(Piece, Script), Diagnostic> {
    let (piece, dialect) = source(db, file)?;
    Ok((piece, script::compile(piece.text(db)?, dialect, &|names| constants::value(db, names))))
}

#[salsa::tracked]
pub fn script_unit(db: &dyn Db, file: File) -> Arc<Unit> {
    let mut draft = Draft::default();
    let compiled = draft.attempt(compiled_script(db, file).as_ref().map_err(Diagnostic::clone));
    let value = compiled.map(|(piece, script)| {
        draft.diagnostics.extend(piece.encoding_warning(db).filter(|_| piece.file != file));
        for feature in &script.newer_features {
            draft.note_newer_feature(db, *piece, feature.offset, feature);
        }
        script.faults.iter().for_each(|fault| draft.fail_at(db, *piece, fault.offset, fault.into()));
        draft.needs.extend(piece.text(db).is_ok_and(names_other_languages).then_some(Need::EveryLanguage));
        draft.note_unportable(db, *piece, &script.unportable);
        ScriptUnit {
            code: script.code.clone(),
            imports: imports::link(db, *piece, &script.requests, &script.contexts, &mut draft),
        }
    });
    draft.finish_code(UnitId::Script(file.path(db).to_owned()), value)
}

/// Apart from compiling, as only the check and the exports ask.
#[salsa::tracked]
pub fn script_usage(db: &dyn Db, file: File) -> Usage {
    let Ok((piece, dialect)) = source(db, file) else { return Usage::default() };
    script::usage(piece.text(db).unwrap_or_default(), dialect)
}

/// Only exports ask, once for each script.
pub fn script_mentions(db: &dyn Db, file: File) -> Mentions {
    let Ok((piece, dialect)) = source(db, file) else { return Mentions::default() };
    script::mentions(piece.text(db).unwrap_or_default(), dialect)
}

/// A script's unit in which each `{ filter, value }` has its file and line as `__source`; `None` if it has none.
pub fn with_filter_sources(db: &dyn Db, unit: &Unit) -> Option<Arc<Unit>> {
    let UnitId::Script(path) = &unit.id else { return None };
    let (piece, dialect) = source(db, db.files().known(path)?).ok()?;
    let original = piece.text(db).ok().filter(|text| text.contains("filter"))?;
    let mut text = original.to_owned();
    for offset in script::filter_offsets(original, dialect).into_iter().rev() {
        let (line, _) = piece.file_position(db, position(original, offset));
        text.insert_str(offset, &format!("__source: {}, ", json!(format!("{}:{line}", piece.file.path(db)))));
    }
    if text == original {
        return None;
    }
    let code = script::compile(&text, dialect, &|names| constants::value(db, names)).code;
    let traced = ScriptUnit { code, ..unit.value()? };
    Some(Draft::default().finish(unit.id.clone(), &traced))
}

/// From the wrapped code to the author's file. Worked out only for a debugger or a stack trace.
fn mappings(db: &dyn Db, file: File) -> Option<(File, Vec<Mapping>)> {
    let (piece, dialect) = source(db, file).ok()?;
    let mut mappings = script::mappings(piece.text(db).ok()?, dialect, &|names| constants::value(db, names));
    for mapping in &mut mappings {
        let (line, column) = piece.file_position(db, (mapping.line + 1, mapping.column + 1));
        (mapping.line, mapping.column) = (line - 1, column - 1);
        mapping.generated_line += WRAPPER_LINES;
    }
    Some((piece.file, mappings))
}

/// `blank_lines` are those that a page has put before the code.
pub fn source_map(db: &dyn Db, file: File, blank_lines: u16) -> Option<Vec<u8>> {
    let (source, mut mappings) = mappings(db, file)?;
    for mapping in &mut mappings {
        mapping.generated_line += u32::from(blank_lines);
    }
    let url = format!("/{}", paths::to_url(source.path(db)));
    Some(script::encode_source_map(&mappings, &url, source.text(db).ok()?))
}

/// What the registry names the code of a module, before its encoded path.
pub const MODULE_URL: &str = "/__wiz/module/";

/// Places a diagnostic on the innermost frame of a stack trace that is in the project's own code.
pub fn locate_in_stack(db: &dyn Db, stack: &str, diagnostic: &Diagnostic) -> Option<Diagnostic> {
    let frames: Vec<_> = (stack.lines())
        .filter_map(|frame| {
            let (_, place) = frame.rsplit_once(MODULE_URL)?;
            let mut parts = place.trim_end_matches(')').split(':');
            let path = percent_encoding::percent_decode_str(parts.next()?).decode_utf8().ok()?;
            let (line, column) =
                (parts.next()?.parse::<u32>().ok()?, parts.next().and_then(|it| it.parse().ok()));
            Some((
                db.files().known(&path)?,
                (line.saturating_sub(1), column.unwrap_or(u32::MAX).saturating_sub(1)),
            ))
        })
        .collect();
    let own = frames.iter().find(|(file, _)| !file.path(db).contains("node_modules/"));
    let (file, at) = own.or(frames.first())?;
    let (source, mappings) = mappings(db, *file)?;
    let generated = |mapping: &&Mapping| (mapping.generated_line, mapping.generated_column);
    let on_line = || mappings.iter().filter(|mapping| mapping.generated_line == at.0);
    let mapping =
        on_line().filter(|it| generated(it) <= *at).max_by_key(generated).or_else(|| on_line().next())?;
    Some(diagnostic.clone().in_file(source.path(db)).at_line(mapping.line + 1, mapping.column + 1))
}
