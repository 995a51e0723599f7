//! Turns an ES module or a CommonJS script into the body of `function (module, exports, require) {}`.

mod build;
mod environment;
mod filter_options;
mod guard;
mod jsx;
mod minify;
pub(super) mod parse;
mod position;
pub(super) mod requests;
mod source_map;
#[cfg(test)]
mod tests;
mod usage;

use swc_core::common::sync::Lrc;
use swc_core::common::{BytePos, DUMMY_SP, GLOBALS, Globals, LineCol, Mark, SourceMap, SyntaxContext};
use swc_core::ecma::ast::{self, Ident, Module, ModuleItem, Program, VarDeclKind};
use swc_core::ecma::codegen::text_writer::JsWriter;
use swc_core::ecma::codegen::{self, Emitter};
use swc_core::ecma::transforms::base::fixer::fixer;
use swc_core::ecma::transforms::base::helpers::{HELPERS, Helpers, inject_helpers};
use swc_core::ecma::transforms::base::hygiene::hygiene;
use swc_core::ecma::transforms::base::resolver;
use swc_core::ecma::transforms::module::common_js::{self, FeatureFlag};
use swc_core::ecma::transforms::module::path::Resolver;
use swc_core::ecma::transforms::typescript;
use swc_core::ecma::utils::{ExprFactory, prepend_stmt};
use swc_core::ecma::visit::VisitMutWith;

use self::environment::Environment;
pub use self::filter_options::filter_offsets;
pub use self::minify::minified_factory;
use self::parse::Refusal;
pub use self::source_map::{Mapping, encode_source_map};
pub use self::usage::{Usage, usage};
use super::{ContextRequest, Fault, Request};
use crate::graph::Code;

const DEVELOPMENT: &str = "development";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// May hold JSX.
    Js,
    Ts,
    Tsx,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    /// Empty when there are faults.
    pub code: String,
    /// Each specifier once, where it is first asked for.
    pub requests: Vec<Request>,
    pub contexts: Vec<ContextRequest>,
    pub faults: Vec<Fault>,
}

pub fn compile(source: &str, dialect: Dialect) -> Script {
    compile_for(source, dialect, DEVELOPMENT)
}

/// With another `process.env.NODE_ENV`.
pub fn compile_for(source: &str, dialect: Dialect, node_env: &'static str) -> Script {
    run(source, dialect, node_env, None)
}

/// For the code that [`compile`] gives. It compiles again, as few scripts are ever opened in a debugger.
pub fn mappings(source: &str, dialect: Dialect) -> Vec<Mapping> {
    let mut positions = Vec::new();
    run(source, dialect, DEVELOPMENT, Some(&mut positions));
    source_map::locate(source, &positions)
}

fn run(
    source: &str,
    dialect: Dialect,
    node_env: &'static str,
    positions: Option<&mut Vec<(BytePos, LineCol)>>,
) -> Script {
    let mut script = Script::default();
    GLOBALS.set(&Globals::new(), || match parse::program(source, dialect) {
        Ok(program) => {
            let module =
                HELPERS.set(&Helpers::new(false), || transform(program, dialect, node_env, &mut script));
            if script.faults.is_empty() {
                script.code = print(&module, codegen::Config::default(), positions);
            }
        }
        Err(Refusal::Syntax { reason, offset }) => {
            let message = format!("{reason}. Correct the script here.");
            script.faults.push(Fault::new(Code::ScriptSyntax, message, source.floor_char_boundary(offset)));
        }
        Err(Refusal::Limit(fault)) => script.faults.push(fault),
    });
    script
}

fn transform(mut program: Program, dialect: Dialect, node_env: &'static str, script: &mut Script) -> Module {
    let (unresolved_mark, top_level_mark) = (Mark::new(), Mark::new());
    let unresolved = SyntaxContext::empty().apply_mark(unresolved_mark);
    let is_module = program.is_module();
    let is_typescript = dialect != Dialect::Js;
    let tags = jsx::lower(&mut program, &mut script.faults);
    program.mutate(resolver(unresolved_mark, top_level_mark, is_typescript));
    if is_typescript {
        program.mutate(typescript::strip(unresolved_mark, top_level_mark));
    }
    tags.settle(&mut program, unresolved);
    let mut environment = Environment::new(script, unresolved, node_env);
    program.visit_mut_with(&mut environment);
    let Environment { uses_global, uses_dynamic_import, .. } = environment;

    let mut module = into_module(program);
    if script.faults.is_empty() && (is_module || is_typescript || uses_dynamic_import) {
        module = to_common_js(module, is_module, unresolved_mark);
    }
    if uses_global {
        let global = Ident::from("globalThis").into_var_decl(VarDeclKind::Var, Ident::from("global").into());
        prepend_stmt(&mut module.body, ast::Stmt::from(global).into());
    }
    module.visit_mut_with(&mut fixer(None));
    module
}

fn into_module(program: Program) -> Module {
    let body = match program {
        Program::Module(module) => module.body,
        Program::Script(script) => script.body.into_iter().map(ModuleItem::Stmt).collect(),
    };
    Module { span: DUMMY_SP, body, shebang: None }
}

fn to_common_js(module: Module, is_module: bool, unresolved_mark: Mark) -> Module {
    let config =
        common_js::Config { strict_mode: is_module, allow_top_level_this: !is_module, ..Default::default() };
    // With `var`, a cycle of imports reads undefined, as under webpack 4, where `const` would throw.
    let features = FeatureFlag { support_block_scoping: false, support_arrow: true };
    let mut module = into_module(
        Program::Module(module)
            .apply(common_js::common_js(Resolver::Default, unresolved_mark, config, features))
            .apply(inject_helpers(unresolved_mark)),
    );
    // An ES module may declare the wrapper's parameter names. Mentioning them has its own renamed.
    let length = module.body.len();
    if is_module {
        let unresolved = SyntaxContext::empty().apply_mark(unresolved_mark);
        let mention = |name: &str| Ident::new(name.into(), DUMMY_SP, unresolved).into_stmt().into();
        module.body.extend::<[ModuleItem; 3]>(["module", "exports", "require"].map(mention));
    }
    module.visit_mut_with(&mut hygiene());
    module.body.truncate(length);
    module
}

fn print(module: &Module, cfg: codegen::Config, positions: Option<&mut Vec<(BytePos, LineCol)>>) -> String {
    let files = Lrc::<SourceMap>::default();
    let mut code = Vec::new();
    let mut writer = JsWriter::new(files.clone(), "\n", &mut code, positions);
    writer.set_indent_str(" ");
    let mut emitter = Emitter { cfg, cm: files, comments: None, wr: writer };
    emitter.emit_module(module).expect("writing to memory cannot fail");
    String::from_utf8(code).expect("swc writes UTF-8")
}
