//! What holds for any text at all, tried by proptest here and by libFuzzer in `npm run fuzz`.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::script::Dialect;
use super::{Fault, css, sass, script, sfc, template};
use crate::fuzz;

const MARKUP: &str = "<template>¦</template>¦<script>¦</script>¦<style scoped>¦</style>¦<div¦<p>¦</div>¦</p¦<textarea>¦<img¦/>¦>¦<¦\
    <!--¦-->¦<![¦]>¦ src=\"¦ srcset=\"¦ :a=\"¦ @b=\"¦ #c=\"¦ v-for=\"¦ v-goto=\"¦ v-pre¦\"¦\">¦'¦`¦=¦{{¦}}¦|¦(¦)¦[¦]¦,¦ in ¦./a.png¦\
    './b.png'¦url(¦require(¦&quot;¦&amp;¦&nbsp;¦a¦/¦\\";
const STYLES: &str = "a¦.b¦{¦}¦{}¦(¦)¦[¦]¦;¦:¦::¦,¦>>>¦/deep/¦::v-deep¦:deep(¦:global(¦:export¦@import ¦@media ¦@keyframes ¦\
    animation:¦url(¦url(a.png)¦url(//a)¦'a.css'¦\"¦'¦/*¦*/¦//¦\\¦rgb(1.5,2%,3)¦--a¦&¦$a¦#{¦@mixin a";
const SCRIPTS: &str = "a¦1¦'s'¦'./d/'+¦`./${¦`¦(¦)¦{¦}¦[¦]¦;¦,¦.¦=¦=>¦?.¦...¦:¦<a¦<input¦<A.b¦</a>¦/>¦>¦<a vModel={a.b} />¦\
    <a vOn:é_é_1={a} on-={a} v- />¦ type='checkbox'¦ vModel={a}¦ vOn:click_left={a}¦ {...a}¦import a from 'a';¦import(¦export ¦\
    default ¦const A=¦require(¦require.context(¦process.env¦process.env.A¦global¦++¦delete ¦new ¦async ¦await ¦class A¦render(){¦enum A{b}";

/// Texts strung together from a language's own pieces reach further into its parser than random characters do.
fn texts(pieces: &'static str) -> impl Strategy<Value = String> {
    let pieces: Vec<_> = pieces.split('¦').chain([" ", "\n", "\r\n", "é", "\u{a0}", "😀"]).collect();
    let piece =
        prop_oneof![30 => select(pieces).prop_map(str::to_owned), 1 => any::<char>().prop_map(String::from)];
    prop_oneof![prop::collection::vec(piece.clone(), 0..8), prop::collection::vec(piece, 0..40)]
        .prop_map(|parts| parts.concat())
}

fn are_inside(faults: &[Fault], text: &str) -> bool {
    faults.iter().all(|fault| text.is_char_boundary(fault.offset))
}

fn check_blocks(text: &str) {
    let sfc = sfc::split(text);
    assert!(are_inside(&sfc.faults, text));
    assert!(sfc.blocks.iter().all(|block| text.get(block.content.clone()).is_some()));
    assert!(
        sfc.blocks.iter().flat_map(|block| [block.start, block.content.start, block.content.end]).is_sorted()
    );
}

fn check_template(text: &str) {
    let template = template::scan(text);
    assert!(are_inside(&template.faults, text));
    assert!(template.assets.iter().flat_map(|asset| [asset.range.start, asset.range.end]).is_sorted());
    for asset in template.assets {
        let written = &text[asset.range];
        assert!(written == asset.url || written.contains('&'));
    }
}

fn check_styles(text: &str) {
    let css = css::process(text, Some("s"), &mut |_, _| Some("/new".to_owned()));
    assert!(are_inside(&css.faults, text));
    assert!(!css.faults.is_empty() || css.text.matches('\n').count() == text.matches('\n').count());
}

fn check_script(text: &str, dialect: Dialect) {
    let script = script::compile(text, dialect, &|_| None);
    assert!(are_inside(&script.faults, text));
    assert!(script.requests.iter().all(|request| text.is_char_boundary(request.offset)));
    assert!(script::parse::fragment(&script.code).is_ok(), "{}", script.code);
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn blocks_are_in_order(text in texts(MARKUP)) {
        check_blocks(&text);
    }

    #[test]
    fn assets_can_be_replaced_one_by_one(start in select(&["", "<a>", "<a :src=\"", "<a b=\""][..]), middle in texts(MARKUP)) {
        let text = format!("{start}{middle}\"/>");
        check_template(&text);
    }

    #[test]
    fn styles_keep_their_lines(text in texts(STYLES)) {
        check_styles(&text);
    }

    #[test]
    fn sass_errors_have_a_place(text in texts(STYLES), indented: bool) {
        if let Err(error) = sass::compile(&text, "a", indented, "", &|_, _| None) {
            prop_assert!(error.file == "a" && error.line >= 1 && error.column >= 1);
        }
    }

    #[test]
    fn compiled_scripts_parse(text in texts(SCRIPTS), dialect in select(&[Dialect::Js, Dialect::Ts, Dialect::Tsx][..])) {
        check_script(&text, dialect);
    }
}

#[test]
fn fuzz_blocks() {
    fuzz::text(MARKUP, check_blocks);
}

#[test]
fn fuzz_template() {
    fuzz::text(MARKUP, check_template);
}

#[test]
fn fuzz_css() {
    fuzz::text(STYLES, check_styles);
}

#[test]
fn fuzz_script() {
    fuzz::text(SCRIPTS, |text| check_script(text, Dialect::Js));
}
