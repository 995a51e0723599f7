//! Short ways to make and read syntax nodes.

use serde_json::Value;
use swc_core::common::{DUMMY_SP, Span, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::parse;

pub fn object(props: impl IntoIterator<Item = PropOrSpread>) -> Expr {
    ObjectLit { span: DUMMY_SP, props: props.into_iter().collect() }.into()
}

pub fn property(name: &str, value: Expr) -> PropOrSpread {
    Prop::KeyValue(KeyValueProp { key: PropName::Str(name.into()), value: Box::new(value) }).into()
}

pub fn array(items: impl IntoIterator<Item = Expr>) -> Expr {
    ArrayLit { span: DUMMY_SP, elems: items.into_iter().map(|item| Some(item.as_arg())).collect() }.into()
}

pub fn name_of(property: &Prop) -> Option<&str> {
    match property {
        Prop::Shorthand(name) => Some(&name.sym),
        Prop::KeyValue(KeyValueProp { key, .. }) | Prop::Method(MethodProp { key, .. }) => match key {
            PropName::Ident(name) => Some(&name.sym),
            PropName::Str(name) => name.value.as_str(),
            _ => None,
        },
        _ => None,
    }
}

/// A call of the module system's `require`, whatever the script declares.
pub fn require(specifier: impl Into<Str>, unresolved: SyntaxContext) -> Expr {
    Ident::new("require".into(), DUMMY_SP, unresolved).as_call(DUMMY_SP, vec![specifier.into().as_arg()])
}

pub fn json(value: &Value) -> Expr {
    match value {
        Value::Null => Lit::Null(Null { span: DUMMY_SP }).into(),
        Value::Bool(flag) => (*flag).into(),
        Value::Number(number) => number.as_f64().unwrap_or_default().into(),
        Value::String(text) => text.as_str().into(),
        Value::Array(items) => array(items.iter().map(json)),
        Value::Object(entries) => object(entries.iter().map(|(key, value)| property(key, json(value)))),
    }
}

/// An expression of ours, with `$0`, `$1` and so on standing for `arguments`.
pub fn snippet(code: &str, arguments: &[&Expr]) -> Expr {
    let statement =
        parse::fragment(&format!("({code})")).ok().and_then(|mut script| script.body.pop()?.expr());
    let mut expr = *statement.expect("a snippet is an expression").expr.expect_paren().expr;
    expr.visit_mut_with(&mut Substitute(arguments));
    expr
}

struct Substitute<'a>(&'a [&'a Expr]);

impl VisitMut for Substitute<'_> {
    fn visit_mut_span(&mut self, span: &mut Span) {
        *span = DUMMY_SP;
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr.as_ident().and_then(|name| name.sym.strip_prefix('$')?.parse::<usize>().ok()) {
            Some(index) => *expr = self.0[index].clone(),
            None => expr.visit_mut_children_with(self),
        }
    }
}
