//! Shortens a script that is finished: no comments or spacing, and short local names.

use swc_core::atoms::Atom;
use swc_core::common::{GLOBALS, Globals, Mark};
use swc_core::ecma::ast::{EsReserved, Id, Program};
use swc_core::ecma::codegen;
use swc_core::ecma::transforms::base::fixer::{fixer, paren_remover};
use swc_core::ecma::transforms::base::rename::{Renamer, renamer};
use swc_core::ecma::transforms::base::{hygiene, resolver};

use super::common_js::into_module;
use super::{parse, print};

const LETTERS: &[u8] = b"etnrisoaculdfpmhvgybwxkjqzETNRISOACULDFPMHVGYBWXKJQZ";

struct ShortNames;

impl Renamer for ShortNames {
    type Target = Atom;
    const RESET_N: bool = false;
    const MANGLE: bool = true;

    fn new_name_for(&self, _: &Id, count: &mut usize) -> Atom {
        loop {
            let digits = std::iter::successors(Some(*count), |rest| (rest / LETTERS.len()).checked_sub(1));
            let name: String = digits.map(|rest| char::from(LETTERS[rest % LETTERS.len()])).collect();
            *count += 1;
            if !name.is_reserved_in_any() {
                return name.into();
            }
        }
    }
}

/// The compiled `code` of a module as a function expression, as `client-overlay/modules/registry.ts` calls it.
pub fn minified_factory(code: &str) -> String {
    let source = format!("(function (module, exports, require) {{\n{code}\n}})");
    let minified = GLOBALS.set(&Globals::new(), || {
        let mut program = Program::Script(parse::fragment(&source).ok()?);
        let top_level_mark = Mark::new();
        program.mutate(paren_remover(None));
        program.mutate(resolver(Mark::new(), top_level_mark, false));
        program.mutate(renamer(hygiene::Config { top_level_mark, ..Default::default() }, ShortNames));
        program.mutate(fixer(None));
        Some(print(&into_module(program), codegen::Config::default().with_minify(true), None))
    });
    minified.map_or(source, |code| code.trim_end().trim_end_matches(';').to_owned())
}

#[cfg(test)]
mod tests {
    use super::minified_factory;
    use crate::js::sandbox::limited;

    #[test]
    fn a_minified_module_means_the_same() {
        let many: String =
            (0..3000).map(|it| format!("let number{it} = {it}; total += number{it};")).collect();
        let code = format!(
            "// A comment.
             let total = 0; {many}
             const longName = require('a'), {{ length }} = longName;
             function seenByEval(kept) {{ return eval('kept') }}
             module.exports = JSON.stringify({{ longName, length, total, e, sum: (1 + 2) * seenByEval(3) }});"
        );
        for (code, gone) in [(code.clone(), "comment"), (code.replace("eval('kept')", "kept"), "number1")] {
            let factory = minified_factory(&code);
            assert!(!factory.contains(gone) && !factory.contains('\n'));
            let call = format!("var e = 'global', m = {{}}; {factory}(m, {{}}, () => 'abc'); m.exports");
            let expected = r#"{"longName":"abc","length":3,"total":4498500,"e":"global","sum":9}"#;
            assert_eq!(limited(|ctx| ctx.eval::<String, _>(call)).unwrap(), expected);
        }
    }
}
