use proptest::prelude::*;

use super::inline;
use crate::render::guard::lost_token;

const IF: &str = "*|IF:A|*";
const ELSE: &str = "*|ELSE:|*";
const END: &str = "*|END:IF|*";

/// The head's content and the body's.
fn parts_with(head: &str, body: &str) -> (String, String) {
    let html = inline(&format!("<!DOCTYPE html><html><head>{head}</head><body>{body}</body></html>")).html;
    let html = html.replace('\n', "");
    let between = |start, end| html.split_once(start).unwrap().1.rsplit_once(end).unwrap().0.to_owned();
    (between("<head>", "</head>"), between("<body>", "</body>"))
}

fn parts(css: &str, body: &str) -> (String, String) {
    parts_with(&format!("<style>{css}</style>"), body)
}

fn style(css: &str, own: &str) -> String {
    let (_, body) = parts(css, &format!("<p id=i class=c style=\"{own}\"></p>"));
    body.split("style=\"").nth(1).unwrap().split('"').next().unwrap().to_owned()
}

/// `^` in `marked` is where `top:0` is inlined. Gives whether the rule stays in the head too.
#[track_caller]
fn stays(selector: &str, marked: &str) -> bool {
    let (head, body) = parts(&format!("{selector}{{top:0}}"), &marked.replace('^', ""));
    assert_eq!(body.replace(" style=\"top:0\"", "^"), marked, "{selector}");
    !head.is_empty()
}

#[test]
fn the_cascade_survives_in_one_attribute() {
    assert_eq!(style("#i{padding-top:5px} .c{padding:0} p{padding:9px}", ""), "padding:0;padding-top:5px");
    assert_eq!(style(".c{color:red;top:0}", "color:blue"), "top:0;color:blue");
    assert_eq!(style("p{color:red ! important}", "color:blue"), "color:red !important");
    assert_eq!(style("p{COLOR:red} p{color:#000;color:lab(0 0 0)}", ""), "color:#000;color:lab(0 0 0)");
    assert_eq!(style("p{font-family:\"A B\",\n serif}", ""), "font-family:'A B', serif");
    assert_eq!(style("p{top:0!important} @media (width<9px){p{top:1px!important}}", ""), "top:0");
    assert_eq!(style("p{width:1px} .c{width:600}", ""), "width:1px;width:600");
    assert_eq!(style("p{top:0}", " LEFT : 0 ;"), "top:0; LEFT : 0 ;");
}

#[test]
fn variables_are_resolved() {
    let css = "p{--b:var(--a);--a:2px;margin:calc(var(--b) + var(--none, 1px))}";
    assert_eq!(style(css, ""), "margin:calc(2px + 1px)");
    assert!(parts("div{--a:red} p{color:var(--a)}", "<div><p>").1.contains("<div><p style=\"color:red\">"));
    let varying = "p{--a:red;color:var(--a)} @media print{p{--a:blue!important}}";
    assert_eq!(style(varying, ""), "--a:red;color:red;color:var(--a)");
}

#[test]
fn what_cannot_be_inlined_stays_in_the_head() {
    let css = "@import url(b); a:hover{color:red} a::after{top:0} u+.body a,a{top:0} .gone[data-v-2]{top:0} \
               @font-face{src:url(a)} @media (max-width:9px){a[data-v-1]{width:100%;top:0!important} b[data-v-1]{top:0}}";
    let (head, body) = parts(css, "<a data-v-1 data-v-2></a>");
    let expected = "<style>@import url(b);a:hover { color:red !important }a::after{top:0}u+.body a { top:0 }\
                    @font-face{src:url(a)}</style>\
                    <style>@media (max-width:9px) {a.v-1 { width:100% !important; top:0 !important }}</style>";
    assert_eq!((head.as_str(), body.as_str()), (expected, "<a class=\"v-1\" style=\"top:0\"></a>"));

    let weak = inline(&format!("<style>{css}</style><a data-v-1>")).weak_queries;
    assert_eq!(
        weak.iter().map(|query| (&*query.selector, &*query.property)).collect::<Vec<_>>(),
        [("a", "width")]
    );
}

#[test]
fn a_rule_that_cannot_gain_important_keeps_its_rival_in_the_head() {
    let (head, body) = parts("p{color:red;top:0} p:hover{color:blue}", "<p></p><p style=color:teal></p>");
    assert_eq!(head, "<style>p { color:red }p:hover{color:blue}</style>");
    assert_eq!(body, "<p style=\"top:0\"></p><p style=\"top:0;color:teal\"></p>");

    let hidden = "<!--[if !mso]><!--><style>p { font: 9px B }</style><!--<![endif]-->";
    let (head, body) = parts_with(&format!("<style>p{{font-family:A;top:0}}</style>{hidden}"), "<p>");
    assert_eq!(
        (head, body.as_str()),
        (format!("<style>p {{ font-family:A }}</style>{hidden}"), "<p style=\"top:0\">")
    );
}

#[test]
fn selectors_match_the_tree_that_a_browser_builds() {
    assert!(!stays("table > tbody > tr > td + td", "<table><td><td^></table>"));
    assert!(!stays("div > p:nth-of-type(2n)", "<div><p><b></b><p^><hr><p></div>"));
    assert!(!stays("p + ul > li:last-child", "<p><ul><li>a<li^>b</ul>"));
    assert!(!stays("a:not([href^=x], .b):link", "<a href=y^></a><a href=x></a><a></a>"));
    assert!(!stays("h1 ~ P", "<p></p><h1></h1><p^></p><p^></p>"));
    assert!(stays("tbody", "<table><tr></table>"));
    assert!(stays("p, p:-x-hack", "<p></p>"));
}

#[test]
fn only_what_holds_for_every_recipient_is_inlined() {
    assert!(!stays("div b", &format!("<div>{IF}<b^></b>{ELSE}<i><b^></b></i>{END}</div>")));
    assert!(stays("b:first-child", &format!("<div>{IF}<i></i>{END}<b></b></div><p><b^></b></p>")));
    let tables = format!("{IF}<table class=a>{ELSE}<table>{END}<tr><td^></table>");
    assert!(!stays("table td", &tables));
    assert!(stays(".a td", &tables.replace('^', "")));
    assert!(!stays(".a", &format!("<p class=\"a{IF} b{END}\"^>")));
    assert!(stays(".b", &format!("<p class=\"a{IF} b{END}\">")));
    assert!(stays("p", &format!("<p {IF} style=\"left:0\" {END}><p *|ATTRIBUTES|*>")));
    assert!(stays(
        ".odd td",
        "<table>%%[ FOR @i = 1 TO 9 DO ]%%<tr><td></td></tr><tr class=odd>%%[ NEXT ]%%</table>"
    ));
}

#[test]
fn markup_that_the_inliner_cannot_edit_keeps_its_rules() {
    assert!(stays(".a", "<!--[if mso]><td class=a><![endif]--><p class=a^>"));
    assert!(!stays(".a", "<!-- <td class=a> --><p class=\"a\"^>"));
    assert!(stays("b", "<b^></b>%%=Concat(\"<b>\", @a, \"</b>\")=%%"));
    assert!(stays("b", "<b^></b>{{insertEmailFragments}}"));
}

#[test]
fn nested_rules_are_written_out() {
    let (head, body) =
        parts("p, i{top:0; & b{left:0} &:hover{top:1px} @media print{left:2px!important}}", "<p><b></b></p>");
    assert_eq!(body, "<p style=\"top:0\"><b style=\"left:0\"></b></p>");
    assert!(
        head.contains("p:hover { top:1px !important }")
            && head.contains("@media print {p { left:2px !important }"),
        "{head}"
    );
}

#[test]
fn tokens_come_through_byte_for_byte_and_stay_in_place() {
    let typed = "<table><tbody>*|IF:A<1|*<tr><td %%=v(@a)=%%><% if (a<b && \"c\") { %>\
                 <a href=\"https://a?b=%%=f(\"&\", '<')=%%&amp;c\" style=\"color:{{a.b}}\">{{customText[A&B|C]}}</a>\
                 <script runat=\"server\">a &amp;&lt; b</script></td></tr>*|END:IF|*</tbody></table>\
                 <CUSTOM name='a' /><!--%%a%%--><![if !mso]>&copy;<![endif]><p mc:edit data-asset-id=1>";
    assert_eq!(parts("", typed).1, typed);
    assert_eq!(
        style("p{top:0;left:0!important}", "top:%%=f('a')=%%"),
        "top:0;top:%%=f('a')=%%;left:0 !important"
    );

    let css = "<% if (a) { %> p { color: red } <% } %> b { color: %%c%% }";
    let (head, body) = parts(&format!("{css}p{{top:0}}"), "<p><b>");
    assert_eq!((head, body.as_str()), (format!("<style>{css}</style>"), "<p style=\"top:0\"><b>"));
}

#[test]
fn scripts_go_and_outlook_comments_stay() {
    let body = "<!--[if mso]><table><![endif]--><a onclick=a() href=' Java\tScript&#58;a()'>b</a><script>a()</script>\
                <!--[if !mso]><!--><br><!--<![endif]-->";
    assert_eq!(
        parts("", body).1,
        "<!--[if mso]><table><![endif]--><a>b</a><!--[if !mso]><!--><br><!--<![endif]-->"
    );
}

#[test]
fn outlook_gets_padding_on_cells_and_sizes_in_attributes() {
    let body =
        parts("table{padding:1px 2px;width:600px}", "<table width=700><td style='padding-top:4px'><td>").1;
    let expected = "<table width=\"600\" style=\"padding:1px 2px;width:600px\">\
                    <td style='padding-top:4px;mso-padding-alt:5px 0 1px 2px'>\
                    <td style=\"mso-padding-alt:1px 2px 1px 0\">";
    assert_eq!(body, expected);

    for css in ["width:20px;height:10px", "width:20px;height:auto", "width:auto;height:10px"] {
        let body = parts(&format!("img{{{css}}}"), "<img width=40 height=20>").1;
        assert_eq!(body, format!("<img width=\"20\" height=\"10\" style=\"{css}\">"));
    }
}

#[test]
fn a_cell_outside_any_table_is_named() {
    assert_eq!(inline("<div><td id=a>5</td></div>").stray_cell.as_deref(), Some("<td id=a>"));
    assert_eq!(inline(&format!("{IF}<table>{END}<td>5")).stray_cell, None);
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_styles_and_markup_leave_the_tokens_alone(
        css in r#"(p|table|\.é|\[data-v-1\]|\[|:hover|:not\(|[&~>+]|@media |[{}(),;:'"! ]|important|--a|var\(--a|padding:|width:|1px|\*\|IF:A\|\*){0,25}"#,
        own in r"(padding:|width:|--a:|var\(|--a|[();:! é]|1px|important|%%a%%){0,8}",
        markup in r#"(</?(p|b|tr|td|table|body|head|style|svg)>|<(p|img)|[<>é='"/ ]| class=| style=|<!--|-->|\[if |\*\|(IF:A|ELSE:|END:IF|A)\|\*){0,25}"#,
    ) {
        let html = format!("<style>{css}</style><table style='{own}'><td><p data-v-1>*|A<B|*{markup}");
        prop_assert_eq!(lost_token(&html, &inline(&html).html, None), None);
    }
}

#[test]
fn fuzz_inliner() {
    let words = "<style>¦</style>¦<table style='¦<td>¦<p class=a>¦<!--[if ¦-->¦.a{¦}¦@media ¦:hover¦!important¦var(--a¦padding:";
    crate::fuzz::text(words, |html| {
        inline(html);
    });
}
