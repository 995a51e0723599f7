//! Templates with their asset URLs rewritten. Vue's own compiler, in the page, does the rest.

use std::sync::Arc;

use super::imports;
use super::lang::locales::names_other_languages;
use super::lang::template::{self, Template};
use super::piece::{Part, Piece};
use super::spoiled;
use super::template_paths::url_for;
use super::unit::{Draft, Need, Unit};
use super::unit_id::UnitId;
use super::values::TemplateUnit;
use crate::graph::{Db, Diagnostic, File};

#[salsa::tracked]
fn scan(db: &dyn Db, file: File, part: Part) -> Template {
    template::scan(Piece { file, part }.text(db).unwrap_or_default())
}

fn source(db: &dyn Db, file: File) -> Result<Piece, Diagnostic> {
    let block = Piece { file, part: Part::Template };
    match block.source(db)? {
        (piece, lang) if matches!(lang.as_str(), "" | "html" | "htm") => Ok(piece),
        (_, other) => Err(block.unsupported(db, &other, "HTML")),
    }
}

/// What a component's template refers to; the offsets are within the piece.
pub fn scanned_template(db: &dyn Db, file: File) -> Option<(Piece, &Template)> {
    source(db, file).ok().map(|piece| (piece, scan(db, piece.file, piece.part)))
}

pub(super) fn linked_markup<'db>(
    db: &'db dyn Db,
    piece: Piece,
    draft: &mut Draft,
) -> Option<(String, &'db Template)> {
    let text = draft.attempt(piece.text(db))?;
    let scanned = scan(db, piece.file, piece.part);
    let mut uses: Vec<_> = scanned.assets.iter().collect();
    uses.sort_by_key(|asset| asset.range.start);
    let mut markup = String::with_capacity(text.len());
    let mut copied = 0;
    for asset in uses {
        if asset.range.start >= copied
            && let Some(url) = url_for(db, piece, asset, draft)
        {
            markup.extend([&text[copied..asset.range.start], &url]);
            copied = asset.range.end;
        }
    }
    Some((markup + &text[copied..], scanned))
}

#[salsa::tracked]
pub fn template_unit(db: &dyn Db, file: File) -> Arc<Unit> {
    let mut draft = Draft::default();
    let has = |name| Piece { file, part: Part::Template }.attr(db, name).is_some();
    let value = draft.attempt(source(db, file)).and_then(|piece| {
        let (source, scanned) = linked_markup(db, piece, &mut draft)?;
        draft.diagnostics.extend(piece.encoding_warning(db).filter(|_| piece.file != file));
        for fault in &spoiled::template_faults(db, piece, has("comments"), &scanned.faults) {
            draft.fail_at(db, piece, fault.offset, fault.into());
        }
        draft.needs.extend(names_other_languages(&source).then_some(Need::EveryLanguage));
        draft.note_unportable(db, piece, &scanned.unportable);
        for feature in &scanned.newer_features {
            draft.note_newer_feature(db, piece, feature.offset, feature);
        }
        let imports = imports::link(db, piece, &scanned.requests, &scanned.contexts, &mut draft);
        Some(TemplateUnit { source, comments: has("comments"), functional: has("functional"), imports })
    });
    draft.finish_code(UnitId::Template(file.path(db).to_owned()), value)
}
