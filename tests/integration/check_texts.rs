//! What `wiz check` says of translations, links, footnotes and references.

use serde_json::{Value, json};

use crate::support::Project;

const SLIDE: &str = "slides/a/index.vue";

/// The texts start on line 2, with one key on each line.
fn deck_with(texts: Value, markup: &str) -> Project {
    let project = Project::deck(&["a"]);
    project.write(SLIDE, format!("<i18n>\n{texts:#}\n</i18n>\n<template><div>{markup}</div></template>"));
    project
}

#[test]
fn a_text_missing_in_a_language_is_placed_where_another_has_it() {
    let project = deck_with(
        json!({ "eng": { "one": "1", "two": "2" }, "uk": { "one": "1" }, "deu": { "one": "1", "two": " " } }),
        "",
    );
    project.write_json("settings.json", json!({ "localization": { "langs": ["eng", "ukr", "deu"] } }));
    project
        .write_json("common/i18n/common.json", json!({ "eng": { "all": "All" }, "deu": { "all": "Alle" } }));
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        [
            "warning missing-translation common/i18n/common.json:2 [locale ukr]".to_owned(),
            format!("warning missing-translation {SLIDE}:5 [locale deu or ukr]"),
        ]
    );
    assert!(findings.message("missing-translation").contains("no texts in ukr. Translate \"all\""));
    assert_eq!(project.check(&["--locale", "de"]).all.len(), 1);
    assert_eq!(project.check(&["--locale", "eng"]).all.len(), 0);
}

#[test]
fn a_template_may_ask_only_for_texts_that_exist() {
    let markup = "{{ $t('list[0]') }} {{ $t('common.all') }} <!-- {{ $t('old') }} --> {{ $t('x' + 1) }}\n{{ $t('titel') }}";
    let project = deck_with(json!({ "eng": { "title": "Title", "list": ["First"] } }), markup);
    project.write_json("common/i18n/common.json", json!({ "eng": { "all": "All" } }));
    let findings = project.check(&[]);
    assert_eq!(findings.lines(), [format!("warning missing-message {SLIDE}:12")]);
    assert!(findings.message("missing-message").contains("Did you mean \"title\"?"));

    project.write("extensions/texts.js", "export default (Vue) => Vue.i18n.mergeLocaleMessage('eng', {});");
    assert_eq!(project.check(&[]).lines(), [""; 0]);
}

#[test]
fn links_lead_somewhere_and_end() {
    let texts = json!({ "eng": {
        "fine": "@:(common.all), @:name, me@example.com, {{customText[@:x]}}",
        "name": "Name",
        "dot": "Ask @:name.",
        "ping": "@:pong",
        "pong": "And @:ping",
    } });
    let project = deck_with(texts, "");
    project.write_json("common/i18n/common.json", json!({ "eng": { "all": "All", "blind": "@:name" } }));
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        [
            "error dangling-link common/i18n/common.json:4".to_owned(),
            format!("error dangling-link {SLIDE}:6"),
            format!("error link-cycle {SLIDE}:7"),
        ]
    );
    assert!(findings.all[1]["message"].as_str().unwrap().contains("write @:(name)"));
    assert!(findings.message("link-cycle").contains("ping → pong → ping"));
}

#[test]
fn footnotes_and_references_exist() {
    let cited = "A<sup footnotes=\"one tow\"></sup> B<sup refs ='r1 r2'></sup>";
    let project = deck_with(json!({ "eng": { "text": cited } }), "\n<sup footnotes=\"three\"></sup>");
    let note = |kind| json!({ "symbol": { "type": kind }, "text": "Note" });
    project.write_json(
        "common/i18n/footnotes.json",
        json!({ "eng": { "one": note("symbols"), "two": note("stars") } }),
    );
    project.write_json("common/i18n/references.json", json!({ "eng": { "r1": { "name": "Study" } } }));
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        [
            "error invalid-footnote-type common/i18n/footnotes.json:11".to_owned(),
            format!("error unknown-footnote {SLIDE}:4"),
            format!("error unknown-reference {SLIDE}:4"),
            format!("error unknown-footnote {SLIDE}:9"),
        ]
    );
    assert_eq!(
        findings.all[1]["column"],
        project.read(SLIDE).lines().nth(3).unwrap().find("tow").unwrap() + 1
    );
}

#[test]
fn english_as_a_mere_fallback_is_not_asked_for_and_may_cite_what_the_shown_language_has() {
    let project = deck_with(json!({ "eng": { "text": "<sup refs=\"r1\"></sup> @:common.all" } }), "");
    project.write_json("settings.json", json!({ "localization": { "current": "deu" } }));
    project.write_json("common/i18n/references.json", json!({ "deu": { "r1": { "name": "Studie" } } }));
    project.write_json("common/i18n/common.json", json!({ "deu": { "all": "Alle" } }));
    assert_eq!(project.check(&[]).lines(), [format!("warning missing-translation {SLIDE}:3")]);
}

#[test]
fn a_key_that_is_written_twice_is_reported_at_its_repetition() {
    let project = Project::deck(&["a"]);
    let texts =
        "{ \"eng\": { \"dose\": \"5 mg\", \"child\": { \"dose\": \"1 mg\" },\n\"dose\": \"50 mg\" } }";
    project.write(SLIDE, format!("<i18n>\n{texts}</i18n><template><p/></template>"));
    project.write("common/i18n/common.json", texts);
    assert_eq!(
        project.check(&[]).lines(),
        [
            "warning repeated-key common/i18n/common.json:2".to_owned(),
            format!("warning repeated-key {SLIDE}:3")
        ]
    );
}

#[test]
fn a_cited_footnote_needs_a_text() {
    let project =
        deck_with(json!({}), "<sup footnotes=\"none\"></sup>\n<sup footnotes=\"blank sound\"></sup>");
    let note = |text: Value| json!({ "symbol": { "type": "symbols" }, "text": text });
    let (blank, sound) = (note(json!("<p>&nbsp;</p>")), note(json!("<p>A</p>")));
    let notes =
        json!({ "none": note(json!(null)), "uncited": note(json!("")), "blank": blank, "sound": sound });
    project.write_json("common/i18n/footnotes.json", json!({ "eng": notes }));
    assert_eq!(
        project.check(&[]).lines(),
        [4, 5].map(|line| format!("warning empty-footnote {SLIDE}:{line}"))
    );
}
