//! An imported `.html` file is a URL. Where a script hands it to Vue as a template, it gets the markup instead.

use std::collections::HashMap;

use swc_core::common::{Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::{build, parse, requests};
use crate::compile::lang::Unportable;

/// The loader that such a request gets.
pub const MARKUP_LOADER: &str = "wiz:markup";

pub fn supply(program: &mut Program, unresolved: SyntaxContext, found: &mut Vec<(Unportable, usize)>) {
    program.visit_mut_with(&mut Templates { unresolved, files: HashMap::new(), found });
}

struct Templates<'a> {
    unresolved: SyntaxContext,
    /// The specifier that each variable was given.
    files: HashMap<Id, String>,
    found: &'a mut Vec<(Unportable, usize)>,
}

fn is_markup_file(specifier: &str) -> bool {
    (specifier.ends_with(".html") || specifier.ends_with(".htm")) && !specifier.contains('!')
}

impl Templates<'_> {
    fn file_of(&self, expr: &Expr) -> Option<String> {
        match expr.unwrap_parens() {
            Expr::Ident(name) => self.files.get(&name.to_id()).cloned(),
            Expr::Call(call) if call.callee.as_expr()?.is_ident_ref_to("require") => {
                requests::literal(&call.args.first()?.expr).filter(|specifier| is_markup_file(specifier))
            }
            _ => None,
        }
    }

    fn as_template(&mut self, expr: &mut Expr) {
        match expr.unwrap_parens_mut() {
            Expr::Cond(choice) => {
                self.as_template(&mut choice.cons);
                self.as_template(&mut choice.alt);
            }
            Expr::Tpl(text) => {
                for part in &mut text.exprs {
                    self.as_template(part);
                }
            }
            Expr::Bin(binary) => {
                self.as_template(&mut binary.left);
                self.as_template(&mut binary.right);
            }
            other => {
                if let Some(specifier) = self.file_of(other) {
                    *other = self.request(&specifier, other.span());
                }
            }
        }
    }

    fn request(&mut self, specifier: &str, span: Span) -> Expr {
        self.found.push((Unportable::MarkupAsTemplate, parse::offset(span.lo)));
        let specifier = Str { span, ..format!("{MARKUP_LOADER}!{specifier}").into() };
        build::require(specifier, self.unresolved)
    }
}

impl VisitMut for Templates<'_> {
    fn visit_mut_import_decl(&mut self, import: &mut ImportDecl) {
        let specifier = import.src.value.to_string_lossy();
        if is_markup_file(&specifier) {
            self.files
                .extend(import.specifiers.iter().map(|name| (name.local().to_id(), specifier.to_string())));
        }
    }

    fn visit_mut_var_declarator(&mut self, variable: &mut VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&variable.name, &variable.init) {
            self.files.extend(self.file_of(value).map(|specifier| (name.to_id(), specifier)));
        }
        variable.visit_mut_children_with(self);
    }

    fn visit_mut_prop(&mut self, property: &mut Prop) {
        if let Prop::Shorthand(name) = property
            && name.sym == "template"
        {
            *property = KeyValueProp { key: name.clone().into(), value: name.clone().into() }.into();
        }
        if build::name_of(property) == Some("template")
            && let Prop::KeyValue(pair) = property
        {
            self.as_template(&mut pair.value);
        }
        property.visit_mut_children_with(self);
    }

    fn visit_mut_assign_expr(&mut self, assignment: &mut AssignExpr) {
        let member = assignment.left.as_simple().and_then(SimpleAssignTarget::as_member);
        if member.is_some_and(|member| member.prop.is_ident_with("template")) {
            self.as_template(&mut assignment.right);
        }
        assignment.visit_mut_children_with(self);
    }

    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        let method = call.callee.as_expr().and_then(|callee| callee.as_member());
        if method
            .is_some_and(|method| method.obj.is_ident_ref_to("Vue") && method.prop.is_ident_with("compile"))
            && let Some(source) = call.args.first_mut()
        {
            self.as_template(&mut source.expr);
        }
        call.visit_mut_children_with(self);
    }
}
