//! An ES module as CommonJS, with the meaning that Babel or TypeScript gives it in eWizard's builder.

use std::collections::HashSet;

use swc_core::atoms::Atom;
use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Mark, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::base::helpers::inject_helpers;
use swc_core::ecma::transforms::base::hygiene::hygiene;
use swc_core::ecma::transforms::module::common_js::{self, FeatureFlag};
use swc_core::ecma::transforms::module::path::Resolver;
use swc_core::ecma::utils::{ExprFactory, find_pat_ids};
use swc_core::ecma::visit::VisitMutWith;

use super::{Dialect, requests, typescript};

pub fn into_module(program: Program) -> Module {
    let body = match program {
        Program::Module(module) => module.body,
        Program::Script(script) => script.body.into_iter().map(ModuleItem::Stmt).collect(),
    };
    Module { span: DUMMY_SP, body, shebang: None }
}

pub fn convert(mut module: Module, is_module: bool, dialect: Dialect, unresolved_mark: Mark) -> Module {
    let unresolved = SyntaxContext::empty().apply_mark(unresolved_mark);
    if dialect != Dialect::Js {
        typescript::bind_namespaces_to_modules(&mut module, unresolved);
    }
    let has_exports =
        module.body.iter().filter_map(ModuleItem::as_module_decl).any(|declaration| !declaration.is_import());
    let config =
        common_js::Config { strict_mode: is_module, allow_top_level_this: !is_module, ..Default::default() };
    // With `var`, a cycle of imports reads undefined, as under webpack 4, where `const` would throw.
    let features = FeatureFlag { support_block_scoping: false, support_arrow: true };
    let mut module = into_module(
        Program::Module(module)
            .apply(common_js::common_js(Resolver::Default, unresolved_mark, config, features))
            .apply(inject_helpers(unresolved_mark)),
    );
    // A file that only imports may fill `exports` itself, and is then no ES module to those that import it.
    if !has_exports && dialect == Dialect::Js {
        module.body.retain(|item| !is_es_module_mark(item));
    }
    // An ES module may declare the wrapper's parameter names. Mentioning them has its own renamed.
    let length = module.body.len();
    if is_module {
        let mention = |name: &str| Ident::new(name.into(), DUMMY_SP, unresolved).into_stmt().into();
        module.body.extend::<[ModuleItem; 3]>(["module", "exports", "require"].map(mention));
    }
    module.visit_mut_with(&mut hygiene());
    module.body.truncate(length);
    module
}

/// The `Object.defineProperty(exports, "__esModule", …)` that swc adds.
fn is_es_module_mark(item: &ModuleItem) -> bool {
    let call = item.as_stmt().and_then(|statement| Expr::as_call(&statement.as_expr()?.expr));
    let key = call.filter(|call| call.span.is_dummy()).and_then(|call| call.args.get(1));
    key.and_then(|key| requests::literal(&key.expr)).is_some_and(|key| key == "__esModule")
}

/// Both compile to ES5, where a name that is read too early, as in a cycle of imports, is undefined.
/// A constant that is `assigned` stays one, so that this still throws.
pub fn hoist_top_level(module: &mut Module, assigned: &HashSet<Atom>) {
    for declaration in module.body.iter_mut().filter_map(|item| item.as_mut_stmt()?.as_mut_decl()) {
        match declaration {
            Decl::Var(variables) => {
                let is_assigned = || {
                    find_pat_ids::<_, Id>(&variables.decls).iter().any(|(name, _)| assigned.contains(name))
                };
                if variables.kind == VarDeclKind::Let
                    || (variables.kind == VarDeclKind::Const && !is_assigned())
                {
                    variables.kind = VarDeclKind::Var;
                }
            }
            Decl::Class(ClassDecl { ident, class, .. }) => {
                let value = ClassExpr { ident: Some(ident.clone()), class: class.take() };
                *declaration = value.into_var_decl(VarDeclKind::Var, ident.clone().into()).into();
            }
            _ => {}
        }
    }
}
