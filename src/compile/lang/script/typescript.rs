//! TypeScript as eWizard's builder sets it up: for ES5, with the older decorators and no interop helpers.

use swc_core::common::{Mark, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::typescript::strip;
use swc_core::ecma::utils::{ExprFactory, prepend_stmts};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};
use swc_ecma_transforms_proposal::decorators;

use super::build;

pub fn lower(program: &mut Program, unresolved_mark: Mark, top_level_mark: Mark) {
    program.mutate(decorators(decorators::Config { legacy: true, ..Default::default() }));
    program.mutate(strip(unresolved_mark, top_level_mark));
    program.visit_mut_with(&mut DeclaredFields);
}

/// A field with no value only states a type. Left in, it would hide what a base class or a decorator gives.
struct DeclaredFields;

impl VisitMut for DeclaredFields {
    fn visit_mut_class(&mut self, class: &mut Class) {
        class.body.retain(|member| !matches!(member, ClassMember::ClassProp(ClassProp { value: None, .. })));
        class.visit_mut_children_with(self);
    }
}

/// Without `esModuleInterop`, `import * as f` is the module itself, which may be a function.
pub fn bind_namespaces_to_modules(module: &mut Module, unresolved: SyntaxContext) {
    let mut bindings = Vec::new();
    for import in module.body.iter_mut().filter_map(|item| item.as_mut_module_decl()?.as_mut_import()) {
        // The import stays, to keep its turn among the others.
        if let Some(ImportSpecifier::Namespace(namespace)) =
            import.specifiers.pop_if(|last| last.is_namespace())
        {
            let value = build::require(*import.src.clone(), unresolved);
            bindings.push(Stmt::from(value.into_var_decl(VarDeclKind::Var, namespace.local.into())).into());
        }
    }
    prepend_stmts(&mut module.body, bindings.into_iter());
}
