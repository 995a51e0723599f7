use super::*;

const FILES: &[(&str, &str)] = &[
    ("/card/all.scss", "@import 'rules';"),
    ("/card/rules.scss", ".card { a: b }"),
    ("/menu/all.scss", "@import 'rules';"),
    ("/menu/rules.scss", "@import '/menu/item/all';\n.menu { a: b }"),
    ("/menu/item/all.scss", "@import '/theme/vars', \"rules\";"),
    ("/menu/item/rules.scss", ".item { a: b }"),
    ("/parts/circle.scss", "@import 'circle';"),
    ("/theme/vars.scss", "$brand: #036;\n$gap: 2px !default;"),
    ("/parts/deep.scss", ".a /deep/ .b { c: d }"),
    ("/parts/indented.sass", ".i\n  >>> .j\n    k: l"),
    ("/parts/outer.scss", "@import 'broken';"),
    ("/parts/broken.scss", "@mixin fails {\n  a: $missing;\n}"),
    ("/parts/unparsed.scss", "\n\na { b: (c }"),
];

fn run(source: &str, indented: bool, prelude: &str) -> Result<String, SassError> {
    let load = |request: &str, importer: &str| {
        let folder = if request.starts_with('/') { "" } else { &importer[..=importer.rfind('/')?] };
        let found = FILES.iter().find(|(id, _)| id.starts_with(&format!("{folder}{request}")))?;
        Some((found.0.to_owned(), found.1.to_owned()))
    };
    let css = compile(source, "/a b.vue", indented, prelude, &load)?;
    Ok(css.split_whitespace().collect::<Vec<_>>().join(" "))
}

const PRELUDE: &str = "@import \"/theme/vars.scss\";";

#[test]
fn the_prelude_serves_every_kind_of_source() {
    let expected = Ok("a { b: #036 1px; }".to_owned());
    assert_eq!(run("@use 'sass:math';\na { b: $brand math.div($gap, 2) }", false, PRELUDE), expected);
    assert_eq!(run("a\n  b: $brand $gap / 2", true, PRELUDE), expected);
    assert_eq!(
        run("@use 'theme/vars' with ($gap: 1px);\na { b: vars.$brand vars.$gap }", false, ""),
        expected
    );
}

#[test]
fn imports_that_are_written_alike_lead_to_the_file_beside_each() {
    for prelude in ["", PRELUDE] {
        let css = run("@import 'card/all', 'menu/all';", false, prelude);
        assert_eq!(css, Ok(".card { a: b; } .item { a: b; } .menu { a: b; }".to_owned()));
    }
    let error = run("@import 'parts/circle';", false, "").unwrap_err();
    assert_eq!(error.message, "This file is already being loaded.");
}

#[test]
fn a_line_of_indented_sass_may_end_in_a_value_that_looks_like_an_operator() {
    let source = "$a: 1px -5%\r\n$b: 96%\n@if $b > 50.5%\n  a\n    b: $a $b 3%";
    assert_eq!(run(source, true, ""), Ok("a { b: 1px -5% 96% 3%; }".to_owned()));
    let source = "=red\n  a\n    b: red\n$from: null\n@if $from\n  +red\n@else\n  a\n    b: blue";
    assert_eq!(run(source, true, ""), Ok("a { b: blue; }".to_owned()));
}

#[test]
fn current_colour_functions_work() {
    let source = "@use 'sass:color';\na { b: color.channel(#036, 'blue', $space: rgb) color.space(oklch(50% 0.1 20)) }";
    assert_eq!(run(source, false, ""), Ok("a { b: 102 oklch; }".to_owned()));
}

#[test]
fn deep_combinators_survive_in_every_file() {
    assert_eq!(
        run(
            "@import 'parts/deep', 'parts/indented'; .x>>>.y { /deep/ { z: url(a/deep/b) '>>>' } }",
            false,
            ""
        )
        .unwrap(),
        ".a ::v-deep .b { c: d; } .i ::v-deep .j { k: l; } .x ::v-deep .y ::v-deep { z: url(a/deep/b) \">>>\"; }"
    );
}

#[test]
fn errors_name_their_file_and_place() {
    for prelude in ["", PRELUDE] {
        let place = |source: &str| {
            run(source, false, prelude).map_err(|error| (error.file, error.line, error.column))
        };
        let at = |file: &str, line, column| Err((file.to_owned(), line, column));
        assert_eq!(place("a { b: $none }"), at("/a b.vue", 1, 8));
        assert_eq!(place("\n@import 'nowhere';"), at("/a b.vue", 2, 9));
        assert_eq!(place("\n\n@error 'no';"), at("/a b.vue", 3, 1));
        let unplaced = "a { b: #{c}; }\n@function f() {}\nd {\n  e: f; // g\n  h: f();\n  i: j }";
        assert_eq!(place(unplaced), at("/a b.vue", 5, 3));
        assert_eq!(place("@import 'parts/outer';\na { @include fails }"), at("/parts/broken.scss", 2, 6));
        assert_eq!(place("@import 'parts/unparsed';"), at("/parts/unparsed.scss", 3, 11));
        assert_eq!(place(&"a {\n".repeat(100_000)), at("/a b.vue", 129, 3));
    }
}

#[test]
fn a_runaway_is_blamed_on_the_likeliest_rule() {
    assert_eq!(lexical::runaway("// @while\n@for $i from 1 to 2 {} @while true {}"), Some(33));
    assert_eq!(
        lexical::runaway("@mixin a { b: c } @mixin d($d) { e { @include d(1) } } a { @include a }"),
        Some(18)
    );
    assert_eq!(lexical::runaway("@forward 'a'; @function f() { @return 1 } a { b: f() }"), None);
}
