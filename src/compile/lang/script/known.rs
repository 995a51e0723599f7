//! What webpack knows of an expression before the script runs.

use std::collections::HashMap;

use swc_core::common::SyntaxContext;
use swc_core::ecma::ast::*;

use super::requests;

/// The functions of the module system.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loader {
    Require,
    Define,
}

pub struct Known {
    pub unresolved: SyntaxContext,
    /// Variables and parameters that were given `require` or `define`.
    aliases: HashMap<Id, Loader>,
}

impl Known {
    pub fn new(unresolved: SyntaxContext) -> Self {
        Self { unresolved, aliases: HashMap::new() }
    }

    pub fn alias(&mut self, name: &Pat, loader: Option<Loader>) {
        if let (Pat::Ident(name), Some(loader)) = (name, loader) {
            self.aliases.insert(name.to_id(), loader);
        }
    }

    pub fn loader(&self, expr: &Expr) -> Option<Loader> {
        match expr.unwrap_parens() {
            Expr::Ident(name) if name.ctxt != self.unresolved => self.aliases.get(&name.to_id()).copied(),
            Expr::Ident(name) if name.sym == "require" => Some(Loader::Require),
            Expr::Ident(name) if name.sym == "define" => Some(Loader::Define),
            Expr::Cond(choice) => {
                self.loader(if self.truth(&choice.test)? { &choice.cons } else { &choice.alt })
            }
            _ => None,
        }
    }

    /// The names in `a.b['c']`, if `a` is one of `roots` and the script does not declare it.
    pub fn chain(&self, expr: &Expr, roots: &[&str]) -> Option<Vec<String>> {
        let member = match expr {
            Expr::Ident(name) if name.ctxt == self.unresolved && roots.contains(&name.sym.as_str()) => {
                return Some(vec![name.sym.to_string()]);
            }
            Expr::Member(member) => member,
            Expr::OptChain(optional) => optional.base.as_member()?,
            _ => return None,
        };
        let mut names = self.chain(&member.obj, roots)?;
        names.push(match &member.prop {
            MemberProp::Computed(key) => requests::literal(&key.expr)?,
            other => other.as_ident()?.sym.to_string(),
        });
        Some(names)
    }

    /// Whether a condition holds. The constants of the build have become literals by now.
    pub fn truth(&self, test: &Expr) -> Option<bool> {
        match test.unwrap_parens() {
            Expr::Lit(Lit::Bool(flag)) => Some(flag.value),
            Expr::Lit(Lit::Num(number)) => Some(number.value != 0.0),
            Expr::Lit(Lit::Str(text)) => Some(!text.value.is_empty()),
            Expr::Unary(UnaryExpr { op: UnaryOp::Void, .. }) => Some(false),
            Expr::Unary(UnaryExpr { op: UnaryOp::Bang, arg, .. }) => Some(!self.truth(arg)?),
            Expr::Bin(binary) => self.truth_of_binary(binary),
            other => match self.chain(other, &["define", "module"])?.join(".").as_str() {
                "define.amd" => Some(true),
                "module.hot" => Some(false),
                _ => None,
            },
        }
    }

    fn truth_of_binary(&self, BinExpr { op, left, right, .. }: &BinExpr) -> Option<bool> {
        match op {
            BinaryOp::LogicalAnd | BinaryOp::LogicalOr => {
                let decisive = *op == BinaryOp::LogicalOr;
                // The right first: in a long chain it is the short side, and mostly unknown.
                let right = self.truth(right);
                if right == Some(decisive) {
                    return right;
                }
                let left = self.truth(left)?;
                if left == decisive { Some(left) } else { right }
            }
            BinaryOp::EqEq | BinaryOp::EqEqEq => self.are_equal(left, right),
            BinaryOp::NotEq | BinaryOp::NotEqEq => Some(!self.are_equal(left, right)?),
            _ => None,
        }
    }

    fn are_equal(&self, left: &Expr, right: &Expr) -> Option<bool> {
        match (left.unwrap_parens(), right.unwrap_parens()) {
            (Expr::Lit(Lit::Num(left)), Expr::Lit(Lit::Num(right))) => Some(left.value == right.value),
            (Expr::Lit(Lit::Bool(left)), Expr::Lit(Lit::Bool(right))) => Some(left.value == right.value),
            (left, right) => Some(self.text(left)? == self.text(right)?),
        }
    }

    fn text<'a>(&self, expr: &'a Expr) -> Option<&'a str> {
        match expr {
            Expr::Lit(Lit::Str(text)) => text.value.as_str(),
            Expr::Unary(UnaryExpr { op: UnaryOp::TypeOf, arg, .. }) => {
                match self.chain(arg, &["require", "define", "module", "exports"])?.join(".").as_str() {
                    "require" | "define" => Some("function"),
                    "module" | "exports" | "define.amd" => Some("object"),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}
