//! Salesforce Marketing Cloud: personalization strings, AMPscript and Guide Template Language.

mod date_format;
mod date_parse;
mod functions;
mod guide;
mod interpreter;
mod lexer;
mod number_format;
mod parser;
mod strings;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

use super::filler::Filler;
use super::html::{Place, attribute, tags};
use super::output::Origins;
use super::scan::{Piece, needle, tokens};
use crate::graph::Code;
#[cfg(test)]
pub use functions::names as function_names;
use interpreter::Interpreter;

/// Why a script cannot be read or cannot go on.
struct Fault {
    code: Code,
    message: String,
    needle: String,
}

impl Fault {
    fn new(code: Code, message: &str, source: &str) -> Self {
        let needle = needle(source);
        let language = if source.starts_with("{{") { "" } else { "AMPscript " };
        Self { code, message: format!("{language}`{needle}`: {message}"), needle }
    }
}

pub fn fill(pieces: &[Piece], filler: &mut Filler) {
    if let Err(fault) = run(pieces, filler) {
        if matches!(fault.code, Code::ScriptError | Code::ScriptLimit) {
            filler.fail(fault.code, fault.message, Some(fault.needle));
        } else {
            filler.warn(fault.code, fault.message, Some(fault.needle));
            filler.abandon();
        }
    }
    demands(pieces, filler);
}

fn run(pieces: &[Piece], filler: &mut Filler) -> Result<(), Fault> {
    let lexemes = lexer::lex(pieces)?;
    let program = parser::parse(&lexemes)?;
    // `TreatAsContent` replaces the tokens inside a literal, and leaves the stretches between them.
    let literals = lexemes.iter().filter_map(lexer::Lexeme::literal).flat_map(|text| text.split("%%"));
    let origins = Origins::new(filler.samples.texts(), literals);
    Interpreter::new(filler, &origins).block(&program)
}

fn demands(pieces: &[Piece], filler: &mut Filler) {
    let is_footer = |tag| attribute(tag, "type").is_some_and(|it| it.eq_ignore_ascii_case("footer"));
    // The account's own footer holds all that is demanded.
    if pieces.iter().any(|piece| tags(piece.raw(), "custom").any(is_footer)) {
        return;
    }
    let visible = tokens(pieces).filter(|token| token.place != Place::Comment);
    let used: String = visible.map(|token| token.inner.to_ascii_lowercase() + " ").collect();
    for (code, what, names) in [
        (Code::MissingUnsubscribe, "these links", &strings::LINKS_DEMANDED[..]),
        (Code::MissingAddress, "the sender's postal address", &strings::ADDRESS_DEMANDED[..]),
    ] {
        let missing = names.iter().filter(|name| !used.contains(&name.to_ascii_lowercase()));
        let list = missing.map(|name| format!("`%%{name}%%`")).collect::<Vec<_>>().join(", ");
        filler.demand(
            code,
            list.is_empty(),
            &format!("Marketing Cloud demands {what} in an email; add {list}"),
        );
    }
}
