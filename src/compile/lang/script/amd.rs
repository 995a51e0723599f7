//! AMD's `define(name, dependencies, factory)` and `require(dependencies, callback)`.

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;

use super::{build, requests};

/// What a factory gets when it lists nothing. `client-overlay/entries/package-amd.ts` gives these.
const GIVEN: [&str; 3] = ["require", "exports", "module"];

pub struct Definition<'a> {
    pub name: Option<String>,
    pub dependencies: Vec<(String, BytePos)>,
    /// The factory's parameter for `require`.
    pub require: Option<&'a Pat>,
}

impl<'a> Definition<'a> {
    pub fn of(call: &'a CallExpr) -> Self {
        let (factory, rest) = call.args.split_last().unzip();
        let rest = rest.unwrap_or_default();
        let list = rest.last().and_then(|list| list.expr.as_array());
        let listed: Vec<_> = (list.iter().flat_map(|list| list.elems.iter().flatten()))
            .map(|item| (requests::literal(&item.expr), item.span_lo()))
            .collect();
        let index = match list {
            Some(_) => listed.iter().position(|(name, _)| name.as_deref() == Some("require")),
            None => Some(0),
        };
        let named = listed.into_iter().filter_map(|(name, position)| Some((name?, position)));
        Self {
            name: rest.first().and_then(|name| requests::literal(&name.expr)),
            dependencies: named.filter(|(name, _)| !GIVEN.contains(&name.as_str())).collect(),
            require: factory
                .zip(index)
                .and_then(|(factory, index)| parameters(&factory.expr).get(index).copied()),
        }
    }
}

/// None unless a function is written here.
pub fn parameters(function: &Expr) -> Vec<&Pat> {
    match function.unwrap_parens() {
        Expr::Fn(function) => function.function.params.iter().map(|parameter| &parameter.pat).collect(),
        Expr::Arrow(arrow) => arrow.params.iter().collect(),
        _ => Vec::new(),
    }
}

/// `require(['./a'], callback)`, also the older way to write an async component, becomes
/// `Promise.resolve().then(() => callback(require('./a')))`.
pub fn lower_array_require(call: &mut CallExpr) {
    if let Callee::Expr(require) = &call.callee
        && let [names, rest @ ..] = &mut call.args[..]
        && let Expr::Array(names) = &mut *names.expr
    {
        let modules =
            names.elems.drain(..).flatten().map(|name| require.clone().as_call(DUMMY_SP, vec![name]));
        let work = match rest.first_mut() {
            Some(callback) => callback.expr.take().as_call(call.span, modules.map(Expr::as_arg).collect()),
            None => build::array(modules),
        };
        call.callee = build::snippet("Promise.resolve().then", &[]).as_callee();
        call.args = vec![work.into_lazy_arrow(Vec::new()).as_arg()];
    }
}
