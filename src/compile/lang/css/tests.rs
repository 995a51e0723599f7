use super::*;

fn plain(source: &str) -> Css {
    process(source, None, &mut |_, _| None)
}

fn scoped(source: &str) -> String {
    let text = process(source, Some("s"), &mut |_, _| None).text;
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn selectors_are_scoped_as_vue_does() {
    for (selector, expected) in [
        ("h1, .a > .b,\n#c + *", "h1[s], .a > .b[s], #c + *[s]"),
        ("a:hover::before", "a[s]:hover::before"),
        (".a :not(.b, .c)", ".a[s] :not(.b, .c)"),
        ("li:first-child a[href]", "li:first-child a[href][s]"),
        ("::selection", "[s]::selection"),
        (".a >>> .b .c", ".a[s] .b .c"),
        (".a>>>.b", ".a[s] .b"),
        (">>> .b", "[s] .b"),
        (".a /deep/ .b", ".a[s] .b"),
        ("/deep/ .b", "[s] .b"),
        (".a::v-deep .b", ".a[s] .b"),
        (".a ::v-deep > .b", ".a[s] > .b"),
        (".a::v-deep.b", ".a[s].b"),
        ("::v-deep .b", "[s] .b"),
        (".a:hover :deep(.b > .c) .d", ".a[s]:hover .b > .c .d"),
        (":deep(.b)", "[s] .b"),
        (":global(.b)", ".b"),
        (r".a\:b /* c */", r".a\:b[s] /* c */"),
    ] {
        assert_eq!(scoped(&format!("{selector} {{}}")), format!("{expected} {{}}"));
    }
}

#[test]
fn scoping_enters_at_rules_and_renames_local_keyframes() {
    assert_eq!(
        scoped("@media print { @supports (a:b) { p { color: red } } } @font-face { font-family: a }"),
        "@media print { @supports (a:b) { p[s] { color: red } } } @font-face { font-family: a }"
    );
    assert_eq!(
        scoped(
            "p { -webkit-animation: 1s in, other 2s; animation-name: in; b: in } @-webkit-keyframes in { to { a: b } }"
        ),
        "p[s] { -webkit-animation: 1s in-s, other 2s; animation-name: in-s; b: in } @-webkit-keyframes in-s { to { a: b } }"
    );
}

#[test]
fn hacks_pass_through() {
    let source = "a { color:red; *zoom:1; _x:y\\9; filter: progid:DX.Alpha(opacity=5); mso-a: rgb(1, 2, 3) }\r\n\
                  @media (min-width:0\\0) { u + .body { --x: {a:b} } } } // it's\n @unknown;";
    assert_eq!(plain(source), Css { text: source.to_owned(), ..Css::default() });
}

#[test]
fn only_relative_urls_are_offered() {
    let source = "a { b: url(a.png), URL( 'b c.png' ), image-set(\"c.png\" 1x), url(keep.png); content: 'd.png';\n\
                  c: url(/e.png) url(#f) url(data:a,b) url(//g/h.png) url(https://i/j.png) url('{{k}}') url() }";
    let mut offered = Vec::new();
    let css = process(source, None, &mut |url, offset| {
        offered.push((url.to_owned(), offset));
        (url != "keep.png").then(|| format!("/\"{url}"))
    });
    assert_eq!(
        offered,
        [("a.png".into(), 7), ("b c.png".into(), 19), ("c.png".into(), 47), ("keep.png".into(), 60)]
    );
    assert!(css.text.starts_with(
        r#"a { b: url("/\"a.png"), url("/\"b c.png"), image-set(url("/\"c.png") 1x), url(keep.png);"#
    ));
}

#[test]
fn imports_are_listed_or_hoisted_and_lines_stay() {
    let css = plain(
        "@import 'a.css'\n print;\np {}\n@import url(https://example.test/f);\n@import url(b.css);\nq {}",
    );
    assert_eq!(css.text, "@import url(https://example.test/f);\n\np {}\n\n\nq {}");
    let imports: Vec<_> =
        css.imports.iter().map(|each| (each.url.as_str(), each.media.as_str(), each.offset)).collect();
    assert_eq!(imports, [("a.css", "print", 8), ("b.css", "", 74)]);
}

#[test]
fn exports_are_listed_and_computed_colours_are_whole() {
    let source = ":export {\n color1: rgb(25%, 50%, 100%);\n font: 700 1px/2 \"A; B\", serif }\np { a: rgba(12.6, 0, 0, 0.5) rgb(0.4, 17, 255) }";
    let css = process(source, Some("s"), &mut |_, _| None);
    assert_eq!(
        css.exports,
        [("color1".into(), "#4080ff".into()), ("font".into(), "700 1px/2 \"A; B\", serif".into())]
    );
    assert_eq!(css.text, "\n\n\np[s] { a: rgba(13, 0, 0, 0.5) #0011ff }");
}

#[test]
fn what_swallows_the_rest_of_a_sheet_is_located() {
    let fault = |source: &str| {
        plain(source).faults.iter().map(|fault| (fault.code.name(), fault.offset)).collect::<Vec<_>>()
    };
    assert_eq!(fault("a {} b { c {}"), [("css-syntax", 7)]);
    assert_eq!(fault("a { b: calc(1; } c {}"), [("css-syntax", 7)]);
    assert_eq!(fault("a {} /*/"), [("css-syntax", 5)]);
    assert_eq!(fault(&"{".repeat(1_000_000)), [("too-deep", 128)]);
}

#[test]
fn what_safari_or_firefox_knows_only_with_a_prefix_gets_one() {
    for (source, expected) in [
        (
            "@media print { a { user-select: none } }",
            "@media print { a { -webkit-user-select: none; user-select: none } }",
        ),
        (
            "a { mask: url(b.svg)\n  center }",
            "a { -webkit-mask: url(\"/b.svg\")   center; mask: url(\"/b.svg\")\n  center }",
        ),
        (
            "a { width: fill-available !important }",
            "a { width: -webkit-fill-available !important; width: -moz-available !important; width: fill-available !important }",
        ),
        (
            "a { text-decoration: underline red }",
            "a { -webkit-text-decoration: underline red; text-decoration: underline red }",
        ),
    ] {
        assert_eq!(process(source, None, &mut |url, _| Some(format!("/{url}"))).text, expected);
    }
    let complete =
        "a { -webkit-appearance: none; appearance: auto; text-decoration: none !important; --mask: a }";
    assert_eq!(plain(complete).text, complete);
    let with_tokens =
        "a { text-decoration: underline *|IF:A|* red; top: 0 *|END:IF|*; hyphens: %%=v(@b)=%% }";
    assert_eq!(plain(with_tokens).text, with_tokens);
}
