//! JavaScript that browsers run, but that Bublé, which compiles templates in eWizard's builder, refuses.

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith, noop_visit_type};

use crate::compile::lang::Unportable;

const TO_A_METHOD: &str = "Move the code into a method";

/// The first in an expression.
pub fn find(script: &Script) -> Option<(Unportable, BytePos)> {
    let mut finder = Finder(None);
    script.visit_with(&mut finder);
    finder.0
}

struct Finder(Option<(Unportable, BytePos)>);

impl Finder {
    fn note(&mut self, node: &impl Spanned, syntax: &'static str, advice: &'static str) {
        self.0.get_or_insert((Unportable::TemplateSyntax(syntax, advice), node.span_lo()));
    }
}

impl Visit for Finder {
    noop_visit_type!();

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::OptChain(_) => self.note(expr, "`?.`", "Write `a && a.b`, or use a computed property"),
            Expr::Bin(BinExpr { op: BinaryOp::NullishCoalescing, .. }) => {
                self.note(expr, "`??`", "Write `a != null ? a : b`, or use a computed property");
            }
            Expr::Assign(assignment) if assignment.op.may_short_circuit() => {
                self.note(expr, "`||=`, `&&=` or `??=`", TO_A_METHOD);
            }
            Expr::Lit(Lit::Num(Number { raw: Some(digits), .. })) if digits.contains('_') => {
                self.note(expr, "`_` in a number", "Write the digits alone");
            }
            Expr::Lit(Lit::BigInt(_)) => self.note(expr, "a BigInt", TO_A_METHOD),
            Expr::Lit(Lit::Regex(pattern)) if pattern.flags.contains(['y', 'd', 'v']) => {
                self.note(expr, "this flag of a regular expression", TO_A_METHOD);
            }
            Expr::TaggedTpl(_) => self.note(expr, "a tagged string", TO_A_METHOD),
            Expr::Fn(function) if function.function.is_generator => {
                self.note(expr, "a generator", TO_A_METHOD)
            }
            _ => expr.visit_children_with(self),
        }
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::ForOf(_) => self.note(statement, "`for … of`", TO_A_METHOD),
            Stmt::Try(attempt) if attempt.handler.as_ref().is_some_and(|handler| handler.param.is_none()) => {
                self.note(statement, "`catch` with no parameter", TO_A_METHOD);
            }
            _ => statement.visit_children_with(self),
        }
    }
}
