//! swc's parser, for whole scripts and for the fragments in templates.

use std::panic::{AssertUnwindSafe, catch_unwind};

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::{EsVersion, Program, Script};
use swc_core::ecma::parser::error::Error;
use swc_core::ecma::parser::{EsSyntax, Lexer, PResult, Parser, StringInput, Syntax, TsSyntax};
use swc_core::ecma::visit::VisitWith;

use super::Dialect;
use super::guard::{Budget, Depth, Guarded};
use super::position::FIRST;
pub use super::position::offset;
use crate::compile::lang::Fault;
use crate::graph::Code;

pub enum Refusal {
    Syntax { reason: String, offset: usize },
    Limit(Fault),
}

impl Refusal {
    pub fn offset(&self) -> usize {
        match self {
            Self::Syntax { offset, .. } | Self::Limit(Fault { offset, .. }) => *offset,
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let reason = error.kind().msg().trim_end_matches('.').to_owned();
        Self::Syntax { reason, offset: offset(error.span().lo) }
    }
}

pub fn program(source: &str, dialect: Dialect) -> Result<Program, Refusal> {
    let syntax = match dialect {
        Dialect::Js => Syntax::Es(EsSyntax {
            jsx: true,
            decorators: true,
            decorators_before_export: true,
            export_default_from: true,
            import_attributes: true,
            allow_return_outside_function: true,
            ..EsSyntax::default()
        }),
        Dialect::Ts | Dialect::Tsx => Syntax::Typescript(TsSyntax {
            tsx: dialect == Dialect::Tsx,
            decorators: true,
            ..TsSyntax::default()
        }),
    };
    run(source, syntax, |parser| parser.parse_program())
}

pub fn fragment(source: &str) -> Result<Script, Refusal> {
    let syntax = Syntax::Es(EsSyntax { allow_return_outside_function: true, ..EsSyntax::default() });
    run(source, syntax, |parser| parser.parse_script())
}

fn run<T: VisitWith<Depth>>(
    source: &str,
    syntax: Syntax,
    parse: impl FnOnce(&mut Parser<Guarded>) -> PResult<T>,
) -> Result<T, Refusal> {
    let Some(end) = u32::try_from(source.len()).ok().and_then(|length| length.checked_add(FIRST)) else {
        return Err(Refusal::Limit(Fault::new(Code::TooComplex, "This script is too long. Split it.", 0)));
    };
    let lexer =
        Lexer::new(syntax, EsVersion::latest(), StringInput::new(source, BytePos(FIRST), BytePos(end)), None);
    let budget = Budget::new(source);
    // swc panics on some broken code, such as `<a:b.c`.
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut parser = Parser::new_from(Guarded { lexer, budget: &budget });
        (parse(&mut parser), parser.take_errors().into_iter().next())
    }));
    if let Some(fault) = budget.refusal.take() {
        return Err(Refusal::Limit(fault));
    }
    let (parsed, recovered) = outcome.map_err(|_| Refusal::Syntax {
        reason: "Unexpected text".to_owned(),
        offset: budget.reached.get(),
    })?;
    // The parser recovers from some errors, and the one that finally stops it may only follow from those.
    if let Some(error) = recovered {
        let first = parsed.err().filter(|fatal| fatal.span_lo() <= error.span_lo()).unwrap_or(error);
        return Err(first.into());
    }
    let parsed = parsed?;
    let mut depth = Depth::default();
    parsed.visit_with(&mut depth);
    depth.refusal.map_or(Ok(parsed), |fault| Err(Refusal::Limit(fault)))
}
