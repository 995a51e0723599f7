//! Gives a script the surroundings that webpack would, and notes what it asks for.

use std::collections::{HashMap, HashSet};

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, DUMMY_SP, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::globals::{FILE_PROPS, Global};
use super::known::{Known, Loader};
use super::requests::{self, Wanted};
use super::{Constants, Script, amd, build, parse};
use crate::compile::lang::{ContextRequest, Fault, Request, Syntax, Unportable};
use crate::graph::Code;

/// The names with which a constant of the build begins.
const CONSTANT_ROOTS: [&str; 3] = ["process", "EWIZARDJS", "ContentTypes"];

pub const FILE_PROPS_NAME: &str = "COMPONENT_FILE_PROPS";

pub struct Environment<'a> {
    script: &'a mut Script,
    known: Known,
    constants: Constants<'a>,
    /// The index of each specifier in the requests.
    requested: HashMap<String, usize>,
    /// The AMD modules that the script itself defines.
    defined: HashSet<String>,
    /// Inside a branch that a constant condition rules out.
    is_dead: bool,
    in_function: bool,
    in_try: bool,
    /// Finding them takes a walk of the project, so the whole `process.env` has them only if the script may want them.
    pub names_file_props: bool,
    pub globals: Vec<&'static Global>,
    pub assigned: HashSet<Atom>,
    pub uses_dynamic_import: bool,
}

impl<'a> Environment<'a> {
    pub fn new(script: &'a mut Script, unresolved: SyntaxContext, constants: Constants<'a>) -> Self {
        Self {
            script,
            known: Known::new(unresolved),
            constants,
            requested: HashMap::new(),
            defined: HashSet::new(),
            is_dead: false,
            in_function: false,
            in_try: false,
            names_file_props: false,
            globals: Vec::new(),
            assigned: HashSet::new(),
            uses_dynamic_import: false,
        }
    }

    fn request(&mut self, specifier: String, syntax: Syntax, position: BytePos) {
        if self.is_dead {
            return;
        }
        let requests = &mut self.script.requests;
        let index = *self.requested.entry(specifier).or_insert_with_key(|specifier| {
            let offset = parse::offset(position);
            requests.push(Request { specifier: specifier.clone(), syntax, optional: true, offset });
            requests.len() - 1
        });
        requests[index].optional &= self.in_try;
    }

    fn request_source(&mut self, source: &Str, syntax: Syntax) {
        self.request(source.value.to_string_lossy().into_owned(), syntax, source.span.lo);
    }

    fn refuse(&mut self, message: &str, position: BytePos) {
        self.script.faults.push(Fault::new(Code::UnsupportedSyntax, message, parse::offset(position)));
    }

    fn constant(&mut self, expr: &Expr) -> Option<Expr> {
        let names = self.known.chain(expr, &CONSTANT_ROOTS)?;
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        if let ["process", "env", FILE_PROPS_NAME, rest @ ..] = &names[..] {
            return rest.is_empty().then(|| self.file_props(expr.span_lo()));
        }
        let value = (self.constants)(&names)?;
        if names == ["process", "env", "BASE_URL"] {
            self.script.unportable.push((Unportable::BaseUrl, parse::offset(expr.span_lo())));
        }
        let mut constant = if value.is_null() { *Expr::undefined(DUMMY_SP) } else { build::json(&value) };
        if let (["process", "env"], Expr::Object(whole), true) =
            (&names[..], &mut constant, self.names_file_props)
        {
            whole.props.push(build::property(FILE_PROPS_NAME, self.file_props(expr.span_lo())));
        }
        constant.set_span(expr.span());
        Some(constant)
    }

    fn file_props(&mut self, position: BytePos) -> Expr {
        self.request(FILE_PROPS.to_owned(), Syntax::Require, position);
        build::require(FILE_PROPS, self.known.unresolved)
    }

    fn loader_called(&self, call: &CallExpr) -> Option<Loader> {
        self.known.loader(call.callee.as_expr()?)
    }

    /// Notes the parameters through which the functions in a call receive `require` or `define`.
    fn alias_parameters(&mut self, call: &CallExpr) {
        let Some(callee) = call.callee.as_expr() else { return };
        for (parameter, argument) in amd::parameters(callee).into_iter().zip(&call.args) {
            self.known.alias(parameter, self.known.loader(&argument.expr));
        }
        let is_ensure = callee.as_member().is_some_and(|method| {
            method.prop.is_ident_with("ensure") && self.known.loader(&method.obj) == Some(Loader::Require)
        });
        if is_ensure
            && let Some(callback) = call.args.get(1)
            && let Some(first) = amd::parameters(&callback.expr).first()
        {
            self.known.alias(first, Some(Loader::Require));
        }
    }

    fn note_definition(&mut self, call: &CallExpr) {
        let definition = amd::Definition::of(call);
        if let Some(parameter) = definition.require {
            self.known.alias(parameter, Some(Loader::Require));
        }
        for (specifier, position) in definition.dependencies {
            if !self.defined.contains(&specifier) {
                self.request(specifier, Syntax::Require, position);
            }
        }
        self.defined.extend(definition.name);
    }

    fn note_assignment(&mut self, name: Option<&Ident>) {
        self.assigned.extend(name.map(|name| name.sym.clone()));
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

impl VisitMut for Environment<'_> {
    fn visit_mut_module_decl(&mut self, declaration: &mut ModuleDecl) {
        match declaration {
            ModuleDecl::Import(ImportDecl { src, .. })
            | ModuleDecl::ExportAll(ExportAll { src, .. })
            | ModuleDecl::ExportNamed(NamedExport { src: Some(src), .. }) => {
                self.request_source(src, Syntax::Import)
            }
            _ => declaration.visit_mut_children_with(self),
        }
    }

    fn visit_mut_ts_external_module_ref(&mut self, reference: &mut TsExternalModuleRef) {
        self.request_source(&reference.expr, Syntax::Require);
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match self.constant(expr) {
            Some(value) => *expr = value,
            None => expr.visit_mut_children_with(self),
        }
    }

    fn visit_mut_prop(&mut self, property: &mut Prop) {
        if let Prop::Shorthand(name) = property
            && CONSTANT_ROOTS.contains(&name.sym.as_str())
        {
            *property = KeyValueProp { key: name.clone().into(), value: name.clone().into() }.into();
        }
        property.visit_mut_children_with(self);
    }

    /// The operand must stay something that can be assigned to.
    fn visit_mut_update_expr(&mut self, update: &mut UpdateExpr) {
        self.note_assignment(update.arg.unwrap_parens().as_ident());
        update.arg.unwrap_parens_mut().visit_mut_children_with(self);
    }

    fn visit_mut_assign_expr(&mut self, assignment: &mut AssignExpr) {
        assignment.visit_mut_children_with(self);
        if let Some(name) = assignment.left.as_ident() {
            self.note_assignment(Some(name));
            self.known.alias(&name.clone().into(), self.known.loader(&assignment.right));
        }
    }

    fn visit_mut_var_declarator(&mut self, variable: &mut VarDeclarator) {
        variable.visit_mut_children_with(self);
        self.known.alias(&variable.name, variable.init.as_ref().and_then(|value| self.known.loader(value)));
    }

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        if name.ctxt == self.known.unresolved
            && !self.is_dead
            && let Some(global) = Global::named(&name.sym)
            && !self.globals.contains(&global)
        {
            self.globals.push(global);
            if let Some(specifier) = global.specifier() {
                self.request(specifier, Syntax::Require, name.span.lo);
            }
        }
    }

    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        match self.loader_called(call) {
            Some(Loader::Require) => amd::lower_array_require(call),
            Some(Loader::Define) => self.note_definition(call),
            None => self.alias_parameters(call),
        }
        call.visit_mut_children_with(self);
        self.uses_dynamic_import |= call.callee.is_import();
        let syntax = if call.callee.is_import() { Syntax::Import } else { Syntax::Require };
        let is_require = |callee: &Expr| self.known.loader(callee) == Some(Loader::Require);
        let wanted = requests::wanted_by(call, is_require, |test| self.known.truth(test));
        for (wanted, position) in wanted.into_iter().flatten() {
            match wanted {
                Wanted::Module(specifier) => self.request(specifier, syntax, position),
                Wanted::Context(_) if self.is_dead => {}
                Wanted::Context(context) => {
                    let offset = parse::offset(position);
                    self.script.contexts.push(ContextRequest { offset, optional: self.in_try, ..context });
                }
            }
        }
    }

    fn visit_mut_if_stmt(&mut self, statement: &mut IfStmt) {
        statement.test.visit_mut_with(self);
        let outcome = self.known.truth(&statement.test);
        self.branch(outcome == Some(false), &mut statement.cons);
        self.branch(outcome == Some(true), &mut statement.alt);
    }

    fn visit_mut_cond_expr(&mut self, choice: &mut CondExpr) {
        choice.test.visit_mut_with(self);
        let outcome = self.known.truth(&choice.test);
        self.branch(outcome == Some(false), &mut choice.cons);
        self.branch(outcome == Some(true), &mut choice.alt);
    }

    fn visit_mut_bin_expr(&mut self, binary: &mut BinExpr) {
        binary.left.visit_mut_with(self);
        let is_dead = match binary.op {
            BinaryOp::LogicalAnd => self.known.truth(&binary.left) == Some(false),
            BinaryOp::LogicalOr => self.known.truth(&binary.left) == Some(true),
            _ => false,
        };
        self.branch(is_dead, &mut binary.right);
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
            "Decorators compile in TypeScript only. Use lang=\"ts\" or a .ts file, or write an options object.",
            decorator.span_lo(),
        );
    }
}
