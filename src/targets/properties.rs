//! What holds for any markup, tried by proptest here and by libFuzzer in `npm run fuzz`.

use proptest::prelude::*;
use proptest::sample::select;

use super::testing::{Case, json};
use super::{fill, samples, scan};
use crate::fuzz;
use crate::scenario::TargetSystem;

const HOSTILE: &str = "<hostile a='b'>&\"";

/// Each vocabulary is a list of parts, separated by `¦`.
const MARKUP: &str = "<¦>¦</¦<p>¦<table>¦</table>¦<tr>¦<a href=\"¦\"¦'¦=¦<!--¦-->¦<style>¦</style>¦<title>¦<span ¦</span>¦\
    data-nl-expr=\"/context/profile/X\">¦<script runat='server' language='ampscript'>¦</script>¦&lt;¦&gt;¦&amp;¦&¦é¦İ¦😀¦\
    \n¦ ¦\0¦{{¦}}¦{{{¦}}}¦{!¦}¦%%¦%%[¦]%%¦%%=¦=%%¦*|¦|*¦<%¦%>¦&lt;%¦%&gt;¦X¦Account.X";
const VEEVA: &str = "customText¦customRichText¦insertEmailFragments¦FootnoteStart¦FootnoteEnd¦InsertFootnotes¦CitationStart¦\
    CitationEnd¦InsertCitations¦FootnoteSymbol¦userPhoto¦Account.X¦X¦$¦[¦]¦(¦)¦|¦,¦##¦0¦3¦é¦:Required¦;;¦.¦(eeee a)";
const MAILCHIMP: &str =
    "IF:¦IFNOT:¦ELSEIF:¦ELSE:¦END:IF¦INTERESTED:¦END:INTERESTED¦HTML:¦TITLE:¦DATE:¦X¦=¦!¦<¦5¦:¦\\¦é¦ ";
const SFDC: &str = "#if ¦#unless ¦else¦ if ¦/if¦/unless¦Account.X¦X¦BLANKVALUE(¦)¦,¦\"¦é";
const AMPSCRIPT: &str = "set @a = ¦var ¦if ¦ then ¦ elseif ¦ else ¦ endif ¦for @i = 1 to 2 do ¦ next ¦ and ¦not ¦ == ¦(¦)¦,¦\
    @a ¦X ¦[é]¦'<i>'¦'¦-1.5¦/*¦*/¦Output(¦]%%<p>%%[¦]%%%%=v(X)=%%%%[";
const AMPSCRIPT_VALUES: &str = "X¦@unset¦''¦'é'¦'İ<i>'¦'M'¦'N99'¦'#,é0.0'¦'dddd MMM \\'¦'xx-de'¦'Account'¦'%%X%%'¦0¦1¦-3¦\
    99999999999999999999¦Now()¦'9999-12-31'¦true¦LookupRows('Account', 'X', X)¦Row(LookupRows('Account', 'X', X), 1)";
const GUIDE: &str = "#if ¦.elseif ¦else¦/if¦#each ¦/each¦.data¦/data¦X¦@a¦[é]¦ == ¦ && ¦!¦~¦'¦é¦1";
const DATES_AND_PATTERNS: &str = "2031¦-¦/¦3¦0¦:¦.¦T¦ ¦pm¦Z¦+¦May¦é¦#¦,¦;¦%¦E¦N¦ddd¦f¦\\¦\"";
const ADOBE: &str = "=¦@¦ include view=¦recipient.¦X¦if (1) {¦}¦'¦\"¦\\¦`¦//¦/*¦*/¦\n¦+¦é¦document.write(¦)¦'\\ud800'¦\
    __piece(99)¦formatDate(getCurrentDate(), '%é%4Y')";

fn part(vocabulary: &'static str) -> impl Strategy<Value = &'static str> {
    select(vocabulary.split('¦').collect::<Vec<_>>())
}

fn words(vocabulary: &'static str, most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(part(vocabulary), 0..=most).prop_map(|parts| parts.concat())
}

/// Tokens whose insides come from one system's vocabulary, with a little markup between them.
fn email(inside: impl Strategy<Value = String>, forms: &'static str) -> impl Strategy<Value = String> {
    let token = (words(MARKUP, 1), part(forms), inside);
    let token = token.prop_map(|(before, form, inside)| before + &form.replace('…', &inside));
    prop::collection::vec(token, 0..6).prop_map(|tokens| tokens.concat())
}

fn ampscript_call() -> impl Strategy<Value = String> {
    let name = select(super::sfmc::function_names().collect::<Vec<_>>());
    (name, prop::collection::vec(part(AMPSCRIPT_VALUES), 1..5))
        .prop_map(|(name, arguments)| format!("{name}({})", arguments.join(", ")))
}

/// Filling does not panic, and no sample becomes markup.
fn check(system: TargetSystem, html: &str) {
    let preview = json!({ "tokens": { "X": HOSTILE, "customText": HOSTILE }, "records": { "Account": [{ "X": HOSTILE }] } });
    let filled = Case::new(system).country("France", preview).filled(html);
    assert!(!filled.html.to_lowercase().contains("<hostile"), "{}", filled.html);
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_pieces_make_up_the_markup(html in words(MARKUP, 30)) {
        prop_assert_eq!(scan::pieces(&html).iter().map(scan::Piece::raw).collect::<String>(), html);
    }

    #[test]
    fn markup_without_tokens_is_left_alone(html in "[a-z<>&;\"'=/! é-]{0,60}", system in select(&TargetSystem::ALL[..])) {
        prop_assert_eq!(Case::new(system).fragment().clean(&html), html);
    }

    #[test]
    fn any_markup(html in words(MARKUP, 30), system in select(&TargetSystem::ALL[..])) {
        check(system, &html);
        prop_assert_eq!(fill(None, None, &html, &samples(None, None).0).html, html);
    }

    #[test]
    fn veeva(html in email(words(VEEVA, 4), "{{…}}¦{{customText[…]}}")) {
        check(TargetSystem::Veeva, &html);
        check(TargetSystem::Oce, &html);
    }

    #[test]
    fn mailchimp(html in email(words(MAILCHIMP, 4), "*|…|*")) {
        check(TargetSystem::Mailchimp, &html);
    }

    #[test]
    fn salesforce_crm(html in email(words(SFDC, 4), "{{…}}¦{{{…}}}¦{!…}")) {
        check(TargetSystem::Sfdc, &html);
    }

    #[test]
    fn ampscript_statements(html in email(words(AMPSCRIPT, 8), "%%[…]%%¦%%=…=%%")) {
        check(TargetSystem::Sfmc, &html);
    }

    #[test]
    fn ampscript_functions(call in ampscript_call()) {
        check(TargetSystem::Sfmc, &format!("%%={call}=%%"));
    }

    #[test]
    fn ampscript_patterns(one in words(DATES_AND_PATTERNS, 8), other in words(DATES_AND_PATTERNS, 8)) {
        for call in ["DateParse(@a)", "Format(-0.05, @a)", "Format(98765.5, @b)", "FormatDate(Now(), @a, @b)"] {
            check(TargetSystem::Sfmc, &format!("%%[ set @a = '{one}' set @b = '{other}' ]%%%%={call}=%%"));
        }
    }

    #[test]
    fn guide_template_language(html in email(words(GUIDE, 5), "{{…}}¦{{{…}}}¦{{#if …}}")) {
        check(TargetSystem::Sfmc, &html);
    }

    #[test]
    fn adobe(html in email(words(ADOBE, 4), "<%…%>¦<%= recipient.X … %>")) {
        check(TargetSystem::Adobe, &html);
    }
}

#[test]
fn fuzz_veeva() {
    fuzz::text(&[MARKUP, VEEVA].join("¦"), |html| check(TargetSystem::Veeva, html));
}

#[test]
fn fuzz_oce() {
    fuzz::text(&[MARKUP, VEEVA].join("¦"), |html| check(TargetSystem::Oce, html));
}

#[test]
fn fuzz_mailchimp() {
    fuzz::text(&[MARKUP, MAILCHIMP].join("¦"), |html| check(TargetSystem::Mailchimp, html));
}

#[test]
fn fuzz_salesforce_crm() {
    fuzz::text(&[MARKUP, SFDC].join("¦"), |html| check(TargetSystem::Sfdc, html));
}

#[test]
fn fuzz_marketing_cloud() {
    fuzz::text(&[MARKUP, AMPSCRIPT, AMPSCRIPT_VALUES, GUIDE].join("¦"), |html| {
        check(TargetSystem::Sfmc, html)
    });
}

#[test]
fn fuzz_adobe() {
    fuzz::text(&[MARKUP, ADOBE].join("¦"), |html| check(TargetSystem::Adobe, html));
}
