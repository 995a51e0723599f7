//! Turns an ES module or a CommonJS script into the body of `function (module, exports, require) {}`.

mod amd;
mod build;
mod common_js;
mod environment;
mod filter_options;
mod globals;
mod guard;
mod jsx;
mod known;
pub mod leaves;
mod markup;
pub(super) mod mentions;
mod minify;
mod newer_vue;
pub(super) mod old_safari;
pub(super) mod parse;
mod position;
pub(super) mod requests;
mod source_map;
#[cfg(test)]
mod tests;
mod typescript;
mod usage;

use swc_core::common::sync::Lrc;
use swc_core::common::{BytePos, GLOBALS, Globals, LineCol, Mark, SourceMap, SyntaxContext};
use swc_core::ecma::ast::{Module, Program};
use swc_core::ecma::codegen::text_writer::JsWriter;
use swc_core::ecma::codegen::{self, Emitter};
use swc_core::ecma::transforms::base::fixer::fixer;
use swc_core::ecma::transforms::base::helpers::{HELPERS, Helpers};
use swc_core::ecma::transforms::base::resolver;
use swc_core::ecma::utils::prepend_stmts;
use swc_core::ecma::visit::VisitMutWith;

use self::environment::Environment;
pub use self::filter_options::filter_offsets;
pub use self::globals::{FILE_PROPS, PROVIDED};
pub use self::markup::MARKUP_LOADER;
pub use self::mentions::mentions;
pub use self::minify::minified_factory;
use self::parse::Refusal;
pub use self::source_map::{Mapping, encode_source_map};
pub use self::usage::{Usage, usage};
use super::{ContextRequest, Fault, NewerFeature, Request, Unportable};
use crate::graph::Code;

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
    pub unportable: Vec<(Unportable, usize)>,
    pub newer_features: Vec<NewerFeature>,
}

/// The value of a constant of the build, such as `["process", "env", "SITE"]`. Null stands for undefined.
pub type Constants<'a> = &'a dyn Fn(&[&str]) -> Option<serde_json::Value>;

pub fn compile(source: &str, dialect: Dialect, constants: Constants) -> Script {
    run(source, dialect, constants, None)
}

/// For the code that [`compile`] gives. It compiles again, as few scripts are ever opened in a debugger.
pub fn mappings(source: &str, dialect: Dialect, constants: Constants) -> Vec<Mapping> {
    let mut positions = Vec::new();
    run(source, dialect, constants, Some(&mut positions));
    source_map::locate(source, &positions)
}

fn run(
    source: &str,
    dialect: Dialect,
    constants: Constants,
    positions: Option<&mut Vec<(BytePos, LineCol)>>,
) -> Script {
    let mut script = Script::default();
    GLOBALS.set(&Globals::new(), || match parse::program(source, dialect) {
        Ok(program) => {
            script.newer_features = old_safari::newer_features(&program);
            let module = HELPERS
                .set(&Helpers::new(false), || transform(program, source, dialect, constants, &mut script));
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

fn transform(
    mut program: Program,
    source: &str,
    dialect: Dialect,
    constants: Constants,
    script: &mut Script,
) -> Module {
    let (unresolved_mark, top_level_mark) = (Mark::new(), Mark::new());
    let unresolved = SyntaxContext::empty().apply_mark(unresolved_mark);
    let is_module = program.is_module();
    let is_typescript = dialect != Dialect::Js;
    let tags = jsx::lower(&mut program, &mut script.faults, &mut script.unportable);
    program.mutate(resolver(unresolved_mark, top_level_mark, is_typescript));
    if is_typescript {
        typescript::lower(&mut program, unresolved_mark, top_level_mark);
    }
    tags.settle(&mut program, unresolved);
    if source.contains(".htm") {
        markup::supply(&mut program, unresolved, &mut script.unportable);
    }
    if ["vue'", "vue\"", "vue.esm", "setup"].iter().any(|word| source.contains(word)) {
        newer_vue::find(&program, &mut script.unportable);
    }
    let mut environment = Environment::new(script, unresolved, constants);
    environment.names_file_props = source.contains(environment::FILE_PROPS_NAME);
    program.visit_mut_with(&mut environment);
    let Environment { globals, assigned, uses_dynamic_import, .. } = environment;

    let mut module = common_js::into_module(program);
    if script.faults.is_empty() && (is_module || is_typescript || uses_dynamic_import) {
        module = common_js::convert(module, is_module, dialect, unresolved_mark);
    }
    common_js::hoist_top_level(&mut module, &assigned);
    prepend_stmts(&mut module.body, globals.iter().map(|global| global.declaration()));
    module.visit_mut_with(&mut fixer(None));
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
