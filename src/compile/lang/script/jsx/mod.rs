//! JSX with the meaning that `@vue/babel-preset-jsx` gives it. Like Babel, this works on plain names,
//! so it runs before scopes are resolved.

mod data;
mod element;
mod model;
mod on;
mod tags;
#[cfg(test)]
mod tests;

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::{ExprFactory, find_pat_ids, prepend_stmt};
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use self::tags::Tags;
use super::{build, parse};
use crate::compile::lang::{Fault, Unportable};
use crate::graph::Code;

pub fn lower(
    program: &mut Program,
    faults: &mut Vec<Fault>,
    unportable: &mut Vec<(Unportable, usize)>,
) -> Tags {
    let mut lowering = Lowering { tags: Tags::default(), faults, inside_element: false };
    if let Some(first) = first_jsx(program, true) {
        unportable.push((Unportable::Jsx, parse::offset(first)));
        program.visit_mut_with(&mut lowering);
    }
    lowering.tags
}

fn unsupported(message: &str, position: BytePos) -> Fault {
    Fault::new(Code::UnsupportedSyntax, message, parse::offset(position))
}

struct Lowering<'a> {
    tags: Tags,
    faults: &'a mut Vec<Fault>,
    inside_element: bool,
}

impl Lowering<'_> {
    fn inject_h(&self, key: &PropName, function: &mut Function) {
        let Some(body) = &mut function.body else { return };
        let declarations = body.stmts.iter().filter_map(|statement| statement.as_decl()?.as_var());
        let mut locals = (function.params.iter().map(|parameter| &parameter.pat))
            .chain(declarations.flat_map(|declaration| &declaration.decls).map(|each| &each.name))
            .flat_map(find_pat_ids::<_, Id>);
        if self.inside_element || locals.any(|(name, _)| name == "h") || first_jsx(body, true).is_none() {
            return;
        }
        let source = match key.as_ident().map(|name| name.sym.as_str()) {
            Some("render") => "arguments[0]",
            Some("setup") => "require('vue').h",
            _ => "this.$createElement",
        };
        let declaration =
            build::snippet(source, &[]).into_var_decl(VarDeclKind::Const, Ident::from("h").into());
        prepend_stmt(&mut body.stmts, declaration.into());
    }
}

/// Makes a functional component of an arrow function that returns JSX.
fn make_functional(expr: &mut Expr, name: Option<&str>) {
    let Some(arrow) = expr.as_mut_arrow().filter(|arrow| first_jsx(&**arrow, false).is_some()) else {
        return;
    };
    arrow.params.insert(0, Ident::from("h").into());
    let name = name.map(|name| build::property("name", name.into()));
    let options = [build::property("functional", true.into()), build::property("render", expr.take())];
    *expr = build::object(name.into_iter().chain(options));
}

impl VisitMut for Lowering<'_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        let outer = self.inside_element;
        let lowered = match expr {
            Expr::JSXElement(element) => element::lower(*element.take(), &mut self.tags),
            Expr::JSXFragment(fragment) => {
                Err(unsupported("Vue 2 has no fragments. Use an element or an array.", fragment.span.lo))
            }
            _ => return expr.visit_mut_children_with(self),
        };
        *expr = lowered.unwrap_or_else(|fault| {
            self.faults.push(fault);
            *Expr::undefined(DUMMY_SP)
        });
        self.inside_element = true;
        expr.visit_mut_children_with(self);
        self.inside_element = outer;
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        if let Prop::Method(MethodProp { key, function })
        | Prop::Getter(GetterProp { key, function, .. })
        | Prop::Setter(SetterProp { key, function, .. }) = prop
        {
            self.inject_h(key, function);
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_class_method(&mut self, method: &mut ClassMethod) {
        self.inject_h(&method.key, &mut method.function);
        method.visit_mut_children_with(self);
    }

    fn visit_mut_export_default_expr(&mut self, export: &mut ExportDefaultExpr) {
        make_functional(&mut export.expr, None);
        export.visit_mut_children_with(self);
    }

    fn visit_mut_var_decl(&mut self, declaration: &mut VarDecl) {
        if let [VarDeclarator { name: Pat::Ident(name), init: Some(value), .. }] = &mut declaration.decls[..]
            && name.sym.starts_with(|first: char| first.is_ascii_uppercase())
        {
            make_functional(value, Some(&name.sym));
        }
        declaration.visit_mut_children_with(self);
    }
}

fn first_jsx(node: &impl VisitWith<Search>, enters_methods: bool) -> Option<BytePos> {
    let mut search = Search { found: None, enters_methods };
    node.visit_with(&mut search);
    search.found
}

struct Search {
    found: Option<BytePos>,
    enters_methods: bool,
}

impl Visit for Search {
    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            _ if self.found.is_some() => {}
            Expr::JSXElement(_) | Expr::JSXFragment(_) => self.found = Some(expr.span_lo()),
            _ => expr.visit_children_with(self),
        }
    }

    fn visit_method_prop(&mut self, method: &MethodProp) {
        if self.enters_methods {
            method.visit_children_with(self);
        }
    }
}
