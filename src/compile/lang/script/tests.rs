use serde_json::json;

use super::*;

fn constants(names: &[&str]) -> Option<serde_json::Value> {
    let env = json!({ "NODE_ENV": "development", "BASE_URL": "/" });
    match names {
        ["process", "env"] => Some(env),
        ["process", "env", name] => Some(env[name].clone()),
        _ => None,
    }
}

pub fn compile(source: &str, dialect: Dialect) -> Script {
    super::compile(source, dialect, &constants)
}

/// Runs the compiled source and gives `result`, an expression that may use `exports`, as JSON.
/// `modules` is an object of what `require` finds, and `loaded` lists what it was asked for.
pub fn evaluate(source: &str, dialect: Dialect, modules: &str, result: &str) -> String {
    let script = compile(source, dialect);
    assert_eq!(script.faults, []);
    let program = format!(
        "var modules = {modules}, loaded = [], module = {{ exports: {{}} }};
         (function (module, exports, require) {{\n{}\n}})
           .call(module.exports, module, module.exports, name => (loaded.push(name), modules[name]));
         var exports = module.exports;
         Promise.resolve({result}).then(JSON.stringify)",
        script.code
    );
    let runtime = rquickjs::Runtime::new().unwrap();
    rquickjs::Context::full(&runtime).unwrap().with(|context| {
        let mut options = rquickjs::context::EvalOptions::default();
        options.strict = false;
        let value = context
            .eval_with_options::<rquickjs::Promise, _>(program, options)
            .and_then(|done| done.finish());
        value.unwrap_or_else(|_| panic!("{:?} in\n{}", context.catch(), script.code))
    })
}

fn specifiers(source: &str, dialect: Dialect) -> Vec<String> {
    compile(source, dialect).requests.into_iter().map(|request| request.specifier).collect()
}

#[test]
fn es_modules_meet_commonjs_as_under_webpack() {
    let source =
        "import a, { b } from 'plain'; import c from 'es'; import * as d from 'plain'; import e from 'url';
        export * from 'es'; export { default as f } from 'es';
        const module = 1, exports = 2, require = () => 3;
        export default [a.b, b, c, d.b, e, module, exports, require('local'), typeof this];";
    let modules = "{ plain: { b: 'b' }, es: { __esModule: true, default: 'c', g: 'g' }, url: '/e.png' }";
    assert_eq!(
        evaluate(source, Dialect::Js, modules, "[exports.__esModule, exports.f, exports.g, exports.default]"),
        r#"[true,"c","g",["b","b","c","b","/e.png",1,2,3,"undefined"]]"#
    );
    assert_eq!(specifiers(source, Dialect::Js), ["plain", "es", "url"]);
}

#[test]
fn commonjs_stays_sloppy() {
    let source = "#!/bin/node\nvar exports = module.exports; leaked = 010; with ({ a: 1 }) this.a = a + leaked; return; // end";
    assert_eq!(evaluate(source, Dialect::Js, "{}", "[exports, exports.__esModule]"), r#"[{"a":9},null]"#);
}

#[test]
fn dynamic_imports_are_lazy_in_both_kinds_of_module() {
    for source in [
        "export const load = name => [import('a'), import(`./${name}`)]",
        "exports.load = name => [import('a'), import('./' + name)]",
    ] {
        let result = "Promise.all([...exports.load('b'), loaded.length])";
        assert_eq!(
            evaluate(source, Dialect::Js, "{ a: 1, './b': 2 }", result),
            r#"[{"default":1},{"default":2},0]"#
        );
        assert_eq!(specifiers(source, Dialect::Js), ["a"]);
    }
}

#[test]
fn an_array_require_calls_back_later() {
    let source = "exports.load = done => require(['a', 'b'], (...both) => done(both)); try { require('b'); require('c') } catch { require('d') }";
    assert_eq!(evaluate(source, Dialect::Js, "{ a: 1, b: 2 }", "new Promise(exports.load)"), "[1,2]");
    let optional: Vec<_> = compile(source, Dialect::Js).requests.iter().map(|each| each.optional).collect();
    assert_eq!(optional, [false, false, true, false]);
}

#[test]
fn contexts_are_derived_as_webpack_does() {
    let source = r"require.context('../a', false, /\.vue$/i); require.context('./b');
        require('./c/icon-' + x + y + '.png'); import(`@/d/${x}/index.vue`); require(x); require('package/' + x);";
    let script = compile(source, Dialect::Js);
    let shown = |each: &ContextRequest| {
        format!("{} {} /{}/{} {}", each.directory, each.recursive, each.pattern, each.flags, each.offset)
    };
    assert_eq!(
        script.contexts.iter().map(shown).collect::<Vec<_>>(),
        [
            r"../a false /\.vue$/i 16",
            r"./b true /^\./.*$/ 59",
            r"./c/ true /^\./icon-.*\.png$/ 83",
            r"@/d/ true /^\./.*/index\.vue$/ 121",
            r"package/ true /^\./.*$/ 164",
        ]
    );
    assert_eq!(script.requests, []);
}

#[test]
fn the_environment_is_that_of_a_development_build() {
    let source = "process.env.X = 1; process.env.Y++;
        if (process.env.NODE_ENV === 'production') require('small'); else require('large');
        module.exports = [process.env.NODE_ENV, process.env['BASE_URL'], typeof process.env.X, { ...process.env },
          ({ global }).global === globalThis, typeof process, (process => process.env.X)({ env: { X: 2 } })];";
    assert_eq!(
        evaluate(source, Dialect::Js, "{ 'wiz:process': {} }", "exports"),
        r#"["development","/","undefined",{"NODE_ENV":"development","BASE_URL":"/"},true,"object",2]"#
    );
    assert_eq!(specifiers(source, Dialect::Js), ["large", "wiz:process"]);
}

#[test]
fn typescript_loses_its_types() {
    let source =
        "import type A from 'a'; import { B, c } from 'b'; import { D } from 'd'; import e = require('e');
        enum Size { Small, Large } class F { constructor(public g: B) {} }
        export default [<number>c, Size.Large, new F(e as D)] satisfies A;";
    assert_eq!(evaluate(source, Dialect::Ts, "{ b: { c: 3 }, e: 5 }", "exports.default"), r#"[3,1,{"g":5}]"#);
    assert_eq!(specifiers(source, Dialect::Ts), ["b", "e"]);
}

#[test]
fn typescript_means_what_it_does_without_interop_or_defined_fields() {
    let source = "import 'first'; import * as call from 'call'; import 'last'; import { mark } from 'marks';
        class Base { kept = 'base' }
        @mark('class') class A extends Base { @mark('field') kept: string; @mark('method') run(@mark('parameter') a) {} }
        export default [call(), new A().kept, loaded.slice(0, 3)];";
    let modules = "{ call: () => 'called', marks: { seen: [], mark: name => () => void modules.marks.seen.push(name) } }";
    assert_eq!(
        evaluate(source, Dialect::Ts, modules, "[exports.default, modules.marks.seen]"),
        r#"[["called","base",["first","call","last"]],["field","parameter","method","class"]]"#
    );
}

#[test]
fn javascript_means_what_babel_makes_of_it() {
    let source =
        "import a from 'a'; exports.early = [typeof late, typeof Late]; const late = a; class Late {}
        const fixed = 1; try { fixed = 2 } catch { exports.fixed = fixed }";
    assert_eq!(
        evaluate(source, Dialect::Js, "{ a: 1 }", "[exports, exports.__esModule]"),
        r#"[{"early":["undefined","undefined"],"fixed":1},null]"#
    );
}

#[test]
fn requests_are_found_as_webpack_finds_them() {
    for (source, expected) in [
        ("require(a ? 'a' : b ? 'b' : 'c'); require(process.env.X ? 'no' : 'd')", "a b c d"),
        ("var load = require; load('a'); (function (r, s) { r('b'); s('no') })(require, load2)", "a b"),
        (
            "require.resolve('a'); require.ensure([], function (require) { require('b') }); require(['c'])",
            "a b c",
        ),
        ("process.env.X && require('no'); module.hot && require('no'); !module.hot || require('no')", ""),
        ("typeof exports == 'object' && typeof module < 'u' ? require('a') : require('b')", "a b"),
        (
            "if (typeof exports === 'object' && typeof module !== 'undefined') require('a'); else define(['no'], f)",
            "a",
        ),
        (
            "if (typeof define === 'function' && define.amd) define(['exports', 'a'], f); else require('no')",
            "wiz:amd a",
        ),
        ("define('own', {}); define(['own', 'require'], (own, load) => load('a'))", "wiz:amd a"),
        (
            "(function (define) { define(function (require) { require('a') }) })(define.amd ? define : other)",
            "a wiz:amd",
        ),
        (
            "function define() {} define(['no'], f); (Buffer => Buffer)(); a.process; setImmediate(f)",
            "wiz:timers",
        ),
    ] {
        assert_eq!(specifiers(source, Dialect::Js).join(" "), expected, "{source}");
    }
}

#[test]
fn faults_point_at_their_cause() {
    for (source, expected) in [
        ("const é = ;", "script-syntax ;"),
        ("export default { a: 1 b: 2 }", "script-syntax b: "),
        ("import a from 'a'; await a;", "unsupported-syntax awa"),
        ("export default import.meta.url", "unsupported-syntax imp"),
        ("@a export default class {}", "unsupported-syntax @a "),
        ("a = <b:c.d />", "script-syntax />"),
        ("a = <></>", "unsupported-syntax <><"),
        ("a = <input vModel={b()} />", "unsupported-syntax b()"),
    ] {
        let script = compile(source, Dialect::Js);
        let shown: Vec<_> = script
            .faults
            .iter()
            .map(|fault| format!("{} {:.3}", fault.code, &source[fault.offset..]))
            .collect();
        assert_eq!((shown, script.code.as_str()), (vec![expected.to_owned()], ""), "{source}");
    }
}

#[test]
fn mappings_lead_back_to_the_source() {
    let source = "import a from 'a';\r\n\r\nexport default { b: '😀', c() { marker(a); } };";
    let code = compile(source, Dialect::Js).code;
    let (line, text) = code.lines().enumerate().find(|(_, text)| text.contains("marker")).unwrap();
    let place = (line as u32, text.find("marker").unwrap() as u32);
    let found = mappings(source, Dialect::Js, &constants)
        .into_iter()
        .find(|each| (each.generated_line, each.generated_column) == place);
    assert_eq!(found.map(|each| (each.line, each.column)), Some((2, 32)));

    let mapping = |generated_line, generated_column, line, column| Mapping {
        generated_line,
        generated_column,
        line,
        column,
    };
    let map =
        encode_source_map(&[mapping(0, 0, 0, 0), mapping(0, 16, 1, 2), mapping(2, 1, 0, 2)], "a.js", "");
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&map).unwrap()["mappings"], "AAAA,gBACE;;CADA");
}

/// Runs on as much stack as the server gives the compiler.
fn with_deep_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn no_kind_of_nesting_overflows_the_stack() {
    with_deep_stack(|| {
        for (start, open, middle, close) in [
            ("", "(", "a", ")"),
            ("", "[", "", "]"),
            ("a=", "{a:", "1", "}"),
            ("", "{", "", "}"),
            ("", "!", "a", ""),
            ("", "a=>", "a", ""),
            ("", "if(a)", ";", ""),
            ("", "`${", "a", "}`"),
            ("", "<a>", "", "</a>"),
            ("", "<a b=", "''", "/>"),
            ("let ", "[", "a", "]"),
            ("a", "", "", "+a"),
            ("a", "", "", ".a"),
        ] {
            let ending = if start == "let " { "=a" } else { "" };
            let nested =
                |depth: usize| [start, &open.repeat(depth), middle, &close.repeat(depth), ending].concat();
            assert_eq!(compile(&nested(guard::MAX_DEPTH - 5), Dialect::Js).faults, [], "{open}{close}");
            let faults = compile(&nested(100_000), Dialect::Js).faults;
            assert_eq!(
                faults.iter().map(|fault| fault.code.name()).collect::<Vec<_>>(),
                ["too-deep"],
                "{open}{close}"
            );
        }
        let chain = compile(&"if(a);else ".repeat(100_000), Dialect::Js);
        assert_eq!(chain.faults[0].code.name(), "too-complex");
        for source in [
            format!("let a: {}", "A<".repeat(200_000)),
            format!("a = {}", "(a = ".repeat(200)),
            "<".repeat(5000),
        ] {
            assert_eq!(compile(&source, Dialect::Ts).faults.len(), 1);
        }
    });
}
