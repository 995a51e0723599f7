//! Finds what a script uses of Vue 2.7. eWizard builds with 2.6, whose only export is the default one.

use std::collections::HashSet;

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{build, parse, requests};
use crate::compile::lang::Unportable;

pub fn find(program: &Program, found: &mut Vec<(Unportable, usize)>) {
    let mut finder = Finder { namespaces: HashSet::new(), with_setup: Vec::new(), found };
    program.visit_with(&mut finder);
}

struct Finder<'a> {
    /// Variables that hold all the exports of `vue`.
    namespaces: HashSet<Id>,
    /// Variables that hold an object with a `setup`, and where that is.
    with_setup: Vec<(Id, BytePos)>,
    found: &'a mut Vec<(Unportable, usize)>,
}

fn is_vue(specifier: &str) -> bool {
    matches!(specifier, "vue" | "@vue" | "vue/dist/vue.esm.js")
}

impl Finder<'_> {
    fn note_export(&mut self, name: &str, position: BytePos) {
        if name != "default" {
            self.found.push((Unportable::VueExport(name.to_owned()), parse::offset(position)));
        }
    }

    fn is_namespace(&self, expr: &Expr) -> bool {
        match expr.unwrap_parens() {
            Expr::Ident(name) => self.namespaces.contains(&name.to_id()),
            Expr::Call(CallExpr { callee: Callee::Expr(callee), args, .. })
                if callee.is_ident_ref_to("require") =>
            {
                // What JSX adds has no place in the source.
                let first = args.first().filter(|first| !first.span().is_dummy());
                first.and_then(|first| requests::literal(&first.expr)).is_some_and(|name| is_vue(&name))
            }
            _ => false,
        }
    }

    fn setup_of(&self, options: &Expr) -> Option<BytePos> {
        match options.unwrap_parens() {
            Expr::Ident(name) => {
                self.with_setup.iter().find(|(id, _)| *id == name.to_id()).map(|(_, position)| *position)
            }
            Expr::Object(object) => (object.props.iter().filter_map(PropOrSpread::as_prop))
                .find(|property| build::name_of(property) == Some("setup"))
                .map(|property| property.span_lo()),
            _ => None,
        }
    }

    fn note_setup(&mut self, options: &Expr, is_export: bool) {
        if let Some(position) = self.setup_of(options) {
            self.found.push((Unportable::Setup { is_export }, parse::offset(position)));
        }
    }
}

impl Visit for Finder<'_> {
    fn visit_import_decl(&mut self, import: &ImportDecl) {
        for specifier in import.specifiers.iter().filter(|_| is_vue(&import.src.value.to_string_lossy())) {
            match specifier {
                ImportSpecifier::Named(named) => {
                    let name = named
                        .imported
                        .as_ref()
                        .map_or(named.local.sym.clone(), |name| name.atom().into_owned());
                    self.note_export(&name, named.span.lo);
                }
                ImportSpecifier::Namespace(namespace) => {
                    self.namespaces.insert(namespace.local.to_id());
                }
                ImportSpecifier::Default(_) => {}
            }
        }
    }

    fn visit_named_export(&mut self, export: &NamedExport) {
        if export.src.as_ref().is_some_and(|source| is_vue(&source.value.to_string_lossy())) {
            for named in export.specifiers.iter().filter_map(ExportSpecifier::as_named) {
                self.note_export(&named.orig.atom(), named.span.lo);
            }
        }
    }

    fn visit_var_declarator(&mut self, variable: &VarDeclarator) {
        let Some(value) = &variable.init else { return };
        match &variable.name {
            Pat::Ident(name) if self.is_namespace(value) => {
                self.namespaces.insert(name.to_id());
            }
            Pat::Ident(name) => {
                self.with_setup.extend(self.setup_of(value).map(|position| (name.to_id(), position)))
            }
            Pat::Object(pattern) if self.is_namespace(value) => {
                for property in &pattern.props {
                    match property {
                        ObjectPatProp::Assign(plain) => self.note_export(&plain.key.sym, plain.span.lo),
                        ObjectPatProp::KeyValue(KeyValuePatProp { key: PropName::Ident(name), .. }) => {
                            self.note_export(&name.sym, name.span.lo);
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
        variable.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if let MemberProp::Ident(name) = &member.prop
            && self.is_namespace(&member.obj)
        {
            self.note_export(&name.sym, name.span.lo);
        }
        member.visit_children_with(self);
    }

    fn visit_export_default_expr(&mut self, export: &ExportDefaultExpr) {
        self.note_setup(&export.expr, true);
        export.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let method = call.callee.as_expr().and_then(|callee| callee.as_member());
        let makes_component = method.is_some_and(|method| {
            method.obj.is_ident_ref_to("Vue")
                && ["extend", "component", "mixin"].iter().any(|name| method.prop.is_ident_with(name))
        });
        if let Some(options) = call.args.last().filter(|_| makes_component) {
            self.note_setup(&options.expr, false);
        }
        call.visit_children_with(self);
    }
}
