use super::*;

/// Each asset as its text in the template, with `!` after a required one.
fn assets(attributes: &str) -> Vec<String> {
    let text = format!("<x {attributes}/>");
    let template = scan(&text);
    assert_eq!(template.faults, []);
    let shown =
        |asset: &AssetUse| format!("{}{}", &text[asset.range.clone()], if asset.required { "!" } else { "" });
    template.assets.iter().filter(|asset| asset.is_media).map(shown).collect()
}

/// Each fault as its code and the text that it points at.
fn faults(text: &str) -> Vec<String> {
    scan(text).faults.iter().map(|fault| format!("{} {:.4}", fault.code, &text[fault.offset..])).collect()
}

#[test]
fn assets_in_plain_attributes() {
    assert_eq!(
        assets(r#"src="media/a b.PNG" icon=common/b.svg open-pdf='../c.pdf#page=2'"#),
        ["media/a b.PNG!", "common/b.svg", "../c.pdf#page=2!"]
    );
    assert_eq!(assets(r#"srcset="a.png 1x,b.png 2x""#), ["a.png!", "b.png!"]);
    assert_eq!(
        assets(r#"style="a: url(&quot;a.png&quot;), url( b.png ); c: url('/c.png')""#),
        ["a.png!", "b.png!"]
    );
    assert_eq!(assets("src='a#1.png'"), ["a#1.png!"]);
    assert_eq!(scan("<img src='a&amp;b.png'>").assets[0].url, "a&b.png");
}

#[test]
fn assets_in_expressions() {
    assert_eq!(assets(r#":src="big ? 'é.png' : other || `b.png`""#), ["é.png!", "b.png!"]);
    assert_eq!(
        assets(r#":items="[{icon: 'common/a.png', 'k.png': 1}, &quot;./b.png&quot;]""#),
        ["common/a.png", "./b.png!"]
    );
    assert_eq!(
        assets(r#"v-open.pdf="'./a.pdf'" @click="show('b.png'); n++" :src="find('c.png')""#),
        ["./a.pdf!", "b.png", "c.png"]
    );
    assert_eq!(
        assets(r#":style="{background: 'url(\'./a.png\')'}" v-for="a in ['./b.png']""#),
        ["./a.png!", "./b.png!"]
    );
}

#[test]
fn what_is_no_asset() {
    for attributes in [
        r#"src="https://example.test/a.png" a="//b/c.png" b="/c.png" poster="data:image/png,a.png" c="a.html""#,
        r#"src="{{base}}/a.png" a="%%=v(@b)=%%.png" b="*|C|*.png" c="<% d %>.png" d="{!e}.png""#,
        r#"alt="a.png" download="a.pdf" :title="'./a.png'""#,
        r#":src="dir + (a ? './a.png' : 'b.png')" :a="`${dir}/a.png`" :b="c === './a.png'" :c="map['./a.png']""#,
        r#":src="$t('./a.png')" :a="$i18n.$t(b, './a.png')" :b="require('./a.png')""#,
    ] {
        assert_eq!(assets(attributes), [""; 0], "{attributes}");
    }
}

#[test]
fn requests_gotos_and_tags() {
    let text = r#"<a :b="require('./c.png')" v-goto.tap="{ chapter: 'd', 'slide': e }"><B v-goto="'f'">
        {{ require(`./g/${h}.svg`) | i(require('j')) }}</B><a v-goto="k"/></a>"#;
    let template = scan(text);
    let requests: Vec<_> =
        template.requests.iter().map(|each| (each.specifier.as_str(), &text[each.offset..][..3])).collect();
    assert_eq!(requests, [("./c.png", "'./"), ("j", "'j'")]);
    assert_eq!(
        (template.contexts[0].directory.as_str(), template.contexts[0].pattern.as_str()),
        ("./g/", r"^\./.*\.svg$")
    );
    let gotos: Vec<_> =
        template.gotos.iter().map(|each| (each.slide.as_deref(), each.chapter.as_deref())).collect();
    assert_eq!(gotos, [(None, Some("d")), (Some("f"), None)]);
    assert_eq!(template.tags, [("a".to_owned(), 0), ("B".to_owned(), 69)]);
}

#[test]
fn what_vue_accepts() {
    for text in [
        "",
        "<!-- a --><a v-if=b /> <c v-else-if=d /> <e v-else />",
        "<div><p>a<p>b<div></div></p><br></br><img></span><ul><li>a<li>b</li></ul>1 < 2 <3 <% x %></DIV>",
        "<td><!--[if mso]><table><tr><![endif]--><![if !mso]><o:p/><![endif]><!--[if !mso]><!--><b/><!--<![endif]--></td>",
        r#"<a href="{{a[b c]}}" title="%%[ IF @a ]%%" {{flag}}><b v-pre :c="(">{{ ( }}<i>{{ ) }}</i></b></a>"#,
        r#"<a :b="c | kebab-case | default('|', ...d)">{{ e || /[|(]/.test(f) | new }} {{ g &lt; 1 &amp;&amp; h?.i }} {{ open</a>"#,
        r#"<a @b="c(); d = $event;" @e="function () {}" @f="async ({g}) => await g" @h.stop :[i].sync="{j}" :k="l;"/>"#,
        r#"<a><b v-for="({c, d = 1}, e, f) of g" #h="{ i: [j] = [] }"/><b v-for="n in 3" slot-scope="{k}"/></a>"#,
        "<a><textarea><b></textarea><style>a{{(}}</style></a>",
    ] {
        assert_eq!(faults(text), [""; 0], "{text}");
    }
}

#[test]
fn what_vue_refuses() {
    for (text, fault) in [
        ("<div><span></div>", "unclosed-tag <spa"),
        ("<main>", "unclosed-tag <mai"),
        ("<a/><b v-else/><c/>", "several-roots <b v"),
        ("<a><b c=\"d\"\" 'e'></b><i/></a><u>", "malformed-tag 'e'>"),
        ("<a :b=\"c &amp;&amp; * d\"/>", "invalid-expression * d\""),
        ("<a>é {{ b c }}</a>", "invalid-expression c }}"),
        ("<a @b=\"c(\"/>", "invalid-expression \"/>"),
        ("<a :b=\"c | d(e f)\"/>", "invalid-expression f)\"/"),
        ("<a><b v-for=\"items\"/></a>", "invalid-v-for v-fo"),
        ("<a><b v-for=\"1 in c\"/></a>", "invalid-expression 1 in"),
    ] {
        assert_eq!(faults(text), [fault], "{text}");
    }
}

#[test]
fn an_expression_that_trips_the_parser_is_a_fault_too() {
    assert_eq!(scan("<a :b='<!--\n/>'/>").faults[0].code.name(), "invalid-expression");
}

#[test]
fn deep_nesting_is_refused_where_it_passes_the_limit() {
    let fault = &scan(&"<b>".repeat(100_000)).faults[0];
    assert_eq!((fault.code.name(), fault.offset), ("too-deep", 3 * html::MAX_DEPTH));
}
