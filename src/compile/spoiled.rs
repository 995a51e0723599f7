//! The tokens of an email that would not survive its compiling.

use super::lang::Fault;
use super::lang::template::spoiled::{self, Tokens, braces_advice};
use super::lang::tokens;
use super::piece::{Part, Piece};
use crate::graph::{Code, Db, Diagnostic, File};
use crate::project::{RunsAs, runs_as};

#[salsa::tracked]
fn scan(db: &dyn Db, file: File, part: Part) -> Tokens {
    if runs_as(db).1 != RunsAs::Email {
        return Tokens::default();
    }
    spoiled::scan(Piece { file, part }.text(db).unwrap_or_default())
}

/// A template's faults. A spoiled token causes others, which would only mislead.
pub fn template_faults(db: &dyn Db, piece: Piece, keeps_comments: bool, of_vue: &[Fault]) -> Vec<Fault> {
    let Tokens { faults, in_comments, in_braces } = scan(db, piece.file, piece.part);
    if !faults.is_empty() {
        return faults.clone();
    }
    if !keeps_comments && !in_comments.is_empty() {
        return in_comments.clone();
    }
    let advised = |fault: &Fault| match in_braces.iter().any(|(_, range)| range.contains(&fault.offset)) {
        true => Fault { message: format!("{} {}", fault.message, braces_advice()), ..fault.clone() },
        false => fault.clone(),
    };
    of_vue.iter().map(advised).collect()
}

/// Whether only rendering the template can tell if its braces are tokens.
pub fn has_doubtful_braces(db: &dyn Db, template: Piece) -> bool {
    !scan(db, template.file, template.part).in_braces.is_empty()
}

/// The error for Vue's warning that a template used an undefined name, if that name begins a token.
pub fn token_in_braces(db: &dyn Db, template: Piece, warning: &str) -> Option<Diagnostic> {
    let (name, _) = warning.strip_prefix("Property or method \"")?.split_once("\" is not defined")?;
    let (_, range) =
        scan(db, template.file, template.part).in_braces.iter().find(|(first, _)| first == name)?;
    let message = format!("Vue shows nothing here, since the component has no `{name}`. {}", braces_advice());
    Some(template.locate(db, range.start, Diagnostic::new(Code::SpoiledToken, message)))
}

/// The first token of a style sheet that scoping has changed.
pub fn sheet_fault(db: &dyn Db, source: &str, scoped: &str) -> Option<Fault> {
    let changed = tokens::closed(source).find(|token| !scoped.contains(&source[token.range.clone()]))?;
    let message =
        "Scoping takes a part of this token for a selector. Move the rule to a <style> that is not scoped.";
    let fault = Fault { code: Code::SpoiledToken, message: message.to_owned(), offset: changed.range.start };
    (runs_as(db).1 == RunsAs::Email).then_some(fault)
}
