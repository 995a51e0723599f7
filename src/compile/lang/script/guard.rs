//! Keeps a script from overflowing the stack, which would end the process, or from being parsed for ever.
//! swc has no limits of its own, but its parser asks for a token at every step, so the lexer can stop it.

use std::cell::Cell;

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::parser::error::Error;
use swc_core::ecma::parser::input::Tokens;
use swc_core::ecma::parser::unstable::{Token, TokenAndSpan, TokenFlags, TokenValue};
use swc_core::ecma::parser::{Context, Lexer, SyntaxFlags};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::position;
use crate::compile::lang::Fault;
use crate::graph::Code;

/// Levels of the syntax tree, where each `+` of a sum and each `else if` is one too.
pub const MAX_DEPTH: usize = 2000;
/// Room for `MAX_DEPTH` levels in an unoptimised build, and half of what the compiling thread has.
const MAX_STACK: usize = 128 << 20;
/// About 10 MB of minified code. It bounds the chains that the parser builds in a loop, and frees by recursion.
const MAX_TOKENS: usize = 3_000_000;
/// The parser goes back where syntax is ambiguous, but real code never makes it read everything this often.
const MAX_READINGS: usize = 32;
/// The time to parse a chain of `else if` grows with the square of its length, so each `else` counts as this many.
const COST_OF_ELSE: usize = 100;

/// Shared by the copies that the parser makes of its lexer.
pub struct Budget {
    stack_start: usize,
    tokens: Cell<usize>,
    /// The offset of the token read last.
    pub reached: Cell<usize>,
    pub refusal: Cell<Option<Fault>>,
}

impl Budget {
    pub fn new(source: &str) -> Self {
        let tokens = (source.len() + 1024).saturating_mul(MAX_READINGS).min(MAX_TOKENS);
        Self {
            stack_start: stack_position(),
            tokens: Cell::new(tokens),
            reached: Cell::new(0),
            refusal: Cell::new(None),
        }
    }

    /// Once it is spent, the input seems to end.
    fn spend(&self, token: TokenAndSpan) -> TokenAndSpan {
        let offset = position::offset(token.span.lo);
        self.reached.set(offset);
        let refusal = match self.tokens.get() {
            0 => None,
            1 => Some(Fault::new(
                Code::TooComplex,
                "The script is too long or too intricate here. Split it.",
                offset,
            )),
            _ if self.stack_start.abs_diff(stack_position()) > MAX_STACK => Some(too_deep(offset)),
            left => {
                let cost = if token.token == Token::Else { COST_OF_ELSE } else { 1 };
                self.tokens.set(left.saturating_sub(cost).max(1));
                return token;
            }
        };
        self.tokens.set(0);
        self.refusal.set(self.refusal.take().or(refusal));
        TokenAndSpan { token: Token::Eof, ..token }
    }
}

fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

fn too_deep(offset: usize) -> Fault {
    Fault::too_deep("Expressions or statements", MAX_DEPTH, offset)
}

#[derive(Clone)]
pub struct Guarded<'a> {
    pub lexer: Lexer<'a>,
    pub budget: &'a Budget,
}

macro_rules! delegate {
    (&self: $($name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {
        $(fn $name(&self, $($argument: $kind),*) $(-> $result)? { Tokens::$name(&self.lexer, $($argument),*) })*
    };
    (&mut self: $($name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {
        $(fn $name(&mut self, $($argument: $kind),*) $(-> $result)? { Tokens::$name(&mut self.lexer, $($argument),*) })*
    };
}

impl<'a> Tokens for Guarded<'a> {
    type Checkpoint = <Lexer<'a> as Tokens>::Checkpoint;

    fn next_token(&mut self) -> TokenAndSpan {
        self.budget.spend(self.lexer.next_token())
    }

    delegate! { &self:
        ctx() -> Context;
        syntax() -> SyntaxFlags;
        target() -> EsVersion;
        checkpoint_save() -> Self::Checkpoint;
        read_string(span: Span) -> &str;
        read_atom(span: Span) -> Atom;
        start_pos() -> BytePos;
        end_pos() -> BytePos;
        has_errors() -> bool;
        diagnostic_checkpoint_save() -> (usize, usize);
        token_flags() -> TokenFlags;
        clone_token_value() -> Option<TokenValue>;
        get_token_value() -> Option<&TokenValue>;
    }

    delegate! { &mut self:
        set_ctx(context: Context);
        ctx_mut() -> &mut Context;
        checkpoint_load(checkpoint: Self::Checkpoint);
        try_load_lookahead(checkpoint: Self::Checkpoint) -> bool;
        set_expr_allowed(allow: bool);
        set_next_regexp(start: Option<BytePos>);
        add_error(error: Error);
        add_module_mode_error(error: Error);
        take_errors() -> Vec<Error>;
        diagnostic_checkpoint_load(checkpoint: (usize, usize));
        take_script_module_errors() -> Vec<Error>;
        update_token_flags(update: impl FnOnce(&mut TokenFlags));
        take_token_value() -> Option<TokenValue>;
        set_token_value(value: Option<TokenValue>);
        first_token() -> TokenAndSpan;
        scan_jsx_token() -> TokenAndSpan;
        scan_jsx_open_el_terminal_token() -> TokenAndSpan;
        rescan_jsx_open_el_terminal_token(reset: BytePos) -> TokenAndSpan;
        rescan_jsx_token(reset: BytePos) -> TokenAndSpan;
        rescan_type_gt(span: Span) -> TokenAndSpan;
        scan_jsx_identifier(start: BytePos) -> TokenAndSpan;
        scan_jsx_attribute_value() -> TokenAndSpan;
        rescan_template_token(start: BytePos, at_back_tick: bool) -> TokenAndSpan;
    }
}

/// Measures a parsed tree, so that the passes which follow can recurse freely.
#[derive(Default)]
pub struct Depth {
    level: usize,
    pub refusal: Option<Fault>,
}

macro_rules! levels {
    ($($visit:ident: $node:ty),*) => {
        $(fn $visit(&mut self, node: &$node) {
            if self.level == MAX_DEPTH {
                self.refusal.get_or_insert_with(|| too_deep(position::offset(node.span_lo())));
                return;
            }
            self.level += 1;
            node.visit_children_with(self);
            self.level -= 1;
        })*
    };
}

impl Visit for Depth {
    levels! {
        visit_expr: Expr, visit_stmt: Stmt, visit_pat: Pat, visit_jsx_element_child: JSXElementChild,
        visit_jsx_attr: JSXAttr, visit_jsx_object: JSXObject, visit_ts_type: TsType,
        visit_ts_entity_name: TsEntityName, visit_ts_namespace_body: TsNamespaceBody
    }
}
