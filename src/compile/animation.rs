//! The `<animation>` blocks in which the Editor keeps a banner's timeline.

use serde_json::Value;

use super::piece::{Part, Piece};
use super::unit::Draft;
use crate::graph::{Code, Db, Diagnostic, File, Severity};
use crate::project::{extensions, json};

/// Those that animate anything. eWizard's builder passes over one that does not parse, with a warning.
pub fn states(db: &dyn Db, file: File, count: u16, draft: &mut Draft) -> Vec<Value> {
    let mut states = Vec::new();
    for index in 0..count {
        let Some((piece, _)) = draft.attempt(Piece { file, part: Part::Animation(index) }.source(db)) else {
            continue;
        };
        match json::parse(draft.attempt(piece.text(db)).unwrap_or_default()) {
            Err((error, offset)) => draft.note_at(db, piece, offset, error.with_severity(Severity::Warning)),
            Ok(state) if json::items(&state["timeline"]["animations"]).is_empty() => {}
            Ok(state) => {
                if !has_own_player(db) {
                    let message = "This timeline is played by $animation, a part of eWizard's engine that wiz lacks, \
                                   so the preview and exports of wiz show the banner without it. Animate it with CSS or \
                                   a script to see it here.";
                    draft.note_at(db, piece, 0, Diagnostic::new(Code::UnknownEngineMember, message));
                }
                states.push(state);
            }
        }
    }
    states
}

fn has_own_player(db: &dyn Db) -> bool {
    extensions(db).iter().any(|extension| extension.text(db).is_ok_and(|text| text.contains("$animation")))
}
