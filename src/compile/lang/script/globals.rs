//! The free names that webpack 4, or the prelude of eWizard's builder, gives every script.

use swc_core::ecma::ast::{Ident, ModuleItem, Stmt, VarDeclKind};
use swc_core::ecma::utils::ExprFactory;

use super::build;

/// Begins a request that we add. No `browser` map applies to it.
pub const PROVIDED: &str = "wiz:";

/// Stands for `process.env.COMPONENT_FILE_PROPS`. That comes from running other scripts, so it cannot be a literal.
pub const FILE_PROPS: &str = "wiz:file-props";

pub struct Global {
    name: &'static str,
    /// The polyfill that it comes from.
    module: Option<&'static str>,
    /// With `$0` for that module.
    value: &'static str,
}

const GLOBALS: &[Global] = &[
    Global { name: "global", module: None, value: "globalThis" },
    Global { name: "__dirname", module: None, value: "'/'" },
    Global { name: "__filename", module: None, value: "'/index.js'" },
    Global { name: "__webpack_public_path__", module: None, value: "'./'" },
    Global { name: "process", module: Some("process"), value: "$0" },
    Global { name: "Buffer", module: Some("buffer"), value: "$0.Buffer" },
    Global { name: "setImmediate", module: Some("timers"), value: "$0.setImmediate" },
    Global { name: "clearImmediate", module: Some("timers"), value: "$0.clearImmediate" },
    Global { name: "regeneratorRuntime", module: Some("regenerator-runtime"), value: "$0" },
    Global { name: "define", module: Some("amd"), value: "$0.defineFor(module, require)" },
];

impl Global {
    pub fn named(name: &str) -> Option<&'static Self> {
        GLOBALS.iter().find(|global| global.name == name)
    }

    pub fn specifier(&self) -> Option<String> {
        self.module.map(|module| format!("{PROVIDED}{module}"))
    }

    pub fn declaration(&self) -> ModuleItem {
        let module = build::snippet("require($0)", &[&self.specifier().unwrap_or_default().into()]);
        let value = build::snippet(self.value, &[&module]);
        Stmt::from(value.into_var_decl(VarDeclKind::Var, Ident::from(self.name).into())).into()
    }
}

impl PartialEq for Global {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
