//! Gives a script the surroundings that webpack would, and notes what it asks for.

use std::collections::HashMap;

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::requests::{self, Wanted};
use super::{Script, build, parse};
use crate::compile::lang::{ContextRequest, Fault, Request, Syntax};
use crate::graph::Code;

pub struct Environment<'a> {
    script: &'a mut Script,
    unresolved: SyntaxContext,
    variables: [(&'static str, &'static str); 2],
    /// The index of each specifier in the requests.
    requested: HashMap<String, usize>,
    /// Inside a branch that a constant condition rules out.
    is_dead: bool,
    in_function: bool,
    in_try: bool,
    pub uses_global: bool,
    pub uses_dynamic_import: bool,
}

impl<'a> Environment<'a> {
    pub fn new(script: &'a mut Script, unresolved: SyntaxContext, node_env: &'static str) -> Self {
        let requested = HashMap::new();
        Self {
            script,
            unresolved,
            variables: [("NODE_ENV", node_env), ("BASE_URL", "/")],
            requested,
            is_dead: false,
            in_function: false,
            in_try: false,
            uses_global: false,
            uses_dynamic_import: false,
        }
    }

    fn request(&mut self, specifier: String, syntax: Syntax, position: BytePos) {
        if self.is_dead {
            return;
        }
        let requests = &mut self.script.requests;
        let index = *self.requested.entry(specifier).or_insert_with_key(|specifier| {
            requests.push(Request {
                specifier: specifier.clone(),
                syntax,
                optional: true,
                offset: parse::offset(position),
            });
            requests.len() - 1
        });
        requests[index].optional &= self.in_try;
    }

    fn request_source(&mut self, source: &Str) {
        self.request(source.value.to_string_lossy().into_owned(), Syntax::Import, source.span.lo);
    }

    fn refuse(&mut self, message: &str, position: BytePos) {
        self.script.faults.push(Fault::new(Code::UnsupportedSyntax, message, parse::offset(position)));
    }

    fn is_process_env(&self, expr: &Expr) -> bool {
        expr.as_member().is_some_and(|member| {
            member.prop.is_ident_with("env")
                && member
                    .obj
                    .as_ident()
                    .is_some_and(|name| name.sym == "process" && name.ctxt == self.unresolved)
        })
    }

    fn constant(&self, expr: &Expr) -> Option<Expr> {
        if self.is_process_env(expr) {
            return Some(build::object(
                self.variables.map(|(name, value)| build::property(name, value.into())),
            ));
        }
        let member = expr.as_member().filter(|member| self.is_process_env(&member.obj))?;
        let name = match &member.prop {
            MemberProp::Computed(key) => requests::literal(&key.expr)?,
            other => other.as_ident()?.sym.to_string(),
        };
        let value = self.variables.iter().find(|(known, _)| *known == name);
        Some(value.map_or_else(|| *Expr::undefined(DUMMY_SP), |&(_, value)| value.into()))
    }

    /// `require(['./a'], callback)`, the older way to write an async component, becomes
    /// `Promise.resolve().then(() => callback(require('./a')))`.
    fn lower_array_require(&self, call: &mut CallExpr) {
        let callee = call.callee.as_expr().and_then(|callee| callee.as_ident());
        if let Some(require) = callee.filter(|name| name.sym == "require" && name.ctxt == self.unresolved)
            && let [names, callback, ..] = &mut call.args[..]
            && let Expr::Array(names) = &mut *names.expr
        {
            let modules = names
                .elems
                .drain(..)
                .flatten()
                .map(|name| require.clone().as_call(DUMMY_SP, vec![name]).as_arg());
            let later =
                callback.expr.take().as_call(call.span, modules.collect()).into_lazy_arrow(Vec::new());
            call.callee = build::snippet("Promise.resolve().then", &[]).as_callee();
            call.args = vec![later.as_arg()];
        }
    }

    fn branch(&mut self, is_dead: bool, node: &mut impl VisitMutWith<Self>) {
        let outer = self.is_dead;
        self.is_dead |= is_dead;
        node.visit_mut_with(self);
        self.is_dead = outer;
    }

    fn function(&mut self, node: &mut impl VisitMutWith<Self>) {
        let outer = std::mem::replace(&mut self.in_function, true);
        node.visit_mut_children_with(self);
        self.in_function = outer;
    }

    fn note_await(&mut self, position: BytePos) {
        if !self.in_function {
            self.refuse("`await` works only inside a function here. Move it into an async one.", position);
        }
    }
}

/// The outcome of comparing two strings, which is what a test of `process.env.NODE_ENV` has become.
fn decided(test: &Expr) -> Option<bool> {
    let test = test.unwrap_parens().as_bin()?;
    let (left, right) = (test.left.as_lit()?.as_str()?, test.right.as_lit()?.as_str()?);
    match test.op {
        BinaryOp::EqEq | BinaryOp::EqEqEq => Some(left.value == right.value),
        BinaryOp::NotEq | BinaryOp::NotEqEq => Some(left.value != right.value),
        _ => None,
    }
}

impl VisitMut for Environment<'_> {
    fn visit_mut_module_decl(&mut self, declaration: &mut ModuleDecl) {
        match declaration {
            ModuleDecl::Import(ImportDecl { src, .. })
            | ModuleDecl::ExportAll(ExportAll { src, .. })
            | ModuleDecl::ExportNamed(NamedExport { src: Some(src), .. }) => self.request_source(src),
            _ => declaration.visit_mut_children_with(self),
        }
    }

    fn visit_mut_ts_external_module_ref(&mut self, reference: &mut TsExternalModuleRef) {
        self.request_source(&reference.expr);
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match self.constant(expr) {
            Some(value) => *expr = value,
            None => expr.visit_mut_children_with(self),
        }
    }

    /// The operand must stay something that can be assigned to.
    fn visit_mut_update_expr(&mut self, update: &mut UpdateExpr) {
        update.arg.unwrap_parens_mut().visit_mut_children_with(self);
    }

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        self.uses_global |= name.ctxt == self.unresolved && name.sym == "global";
    }

    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        self.lower_array_require(call);
        call.visit_mut_children_with(self);
        self.uses_dynamic_import |= call.callee.is_import();
        match requests::wanted_by(call, |name| name.ctxt == self.unresolved) {
            Some((Wanted::Module(specifier), position)) => {
                let syntax = if call.callee.is_import() { Syntax::Import } else { Syntax::Require };
                self.request(specifier, syntax, position);
            }
            Some((Wanted::Context(context), position)) if !self.is_dead => {
                self.script.contexts.push(ContextRequest { offset: parse::offset(position), ..context });
            }
            _ => {}
        }
    }

    fn visit_mut_if_stmt(&mut self, statement: &mut IfStmt) {
        statement.test.visit_mut_with(self);
        let outcome = decided(&statement.test);
        self.branch(outcome == Some(false), &mut statement.cons);
        self.branch(outcome == Some(true), &mut statement.alt);
    }

    fn visit_mut_cond_expr(&mut self, choice: &mut CondExpr) {
        choice.test.visit_mut_with(self);
        let outcome = decided(&choice.test);
        self.branch(outcome == Some(false), &mut choice.cons);
        self.branch(outcome == Some(true), &mut choice.alt);
    }

    fn visit_mut_try_stmt(&mut self, statement: &mut TryStmt) {
        let outer = std::mem::replace(&mut self.in_try, true);
        statement.block.visit_mut_with(self);
        self.in_try = outer;
        statement.handler.visit_mut_with(self);
        statement.finalizer.visit_mut_with(self);
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        self.function(function);
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        self.function(arrow);
    }

    fn visit_mut_await_expr(&mut self, expr: &mut AwaitExpr) {
        self.note_await(expr.span.lo);
        expr.visit_mut_children_with(self);
    }

    fn visit_mut_for_of_stmt(&mut self, statement: &mut ForOfStmt) {
        if statement.is_await {
            self.note_await(statement.span.lo);
        }
        statement.visit_mut_children_with(self);
    }

    fn visit_mut_meta_prop_expr(&mut self, meta: &mut MetaPropExpr) {
        if meta.kind == MetaPropKind::ImportMeta {
            self.refuse("`import.meta` is not supported. Import a file to get its URL.", meta.span.lo);
        }
    }

    fn visit_mut_decorator(&mut self, decorator: &mut Decorator) {
        self.refuse(
            "Decorators are not supported. Write the component as an options object.",
            decorator.span_lo(),
        );
    }
}
