//! The `pseudo` locale, in a page, the check and an export.

use serde_json::json;

use crate::support::{Page, Project};

#[test]
fn a_page_gets_the_original_language_made_longer_and_follows_saves() {
    let project = Project::deck(&["a"]);
    project.write_json("settings.json", json!({ "localization": { "current": "ukr", "original": "deu" } }));
    let texts = json!({ "deu": { "title": "Tag" }, "ukr": { "title": "День" }, "eng": { "more": "More" } });
    project.write("slides/a/index.vue", format!("<i18n>{texts}</i18n><template><p/></template>"));
    let symbol = json!({ "type": "custom", "mark": "a" });
    project.write_json(
        "common/i18n/footnotes.json",
        json!({ "deu": { "n": { "symbol": symbol, "text": "Ja" } } }),
    );
    let server = project.serve(&[]);

    let mut page = Page::open(&server, "lang=Pseudo", &[]);
    let manifest = &page.units["manifest"];
    assert_eq!((&manifest["scenario"]["locale"], &manifest["lang"]), (&json!("pseudo"), &json!("de")));
    assert_eq!(manifest["settings"]["localization"]["current"], "deu");
    assert_eq!(page.units["messages:slides/a/index.vue:deu"], json!({ "title": "[Táág]" }));
    assert_eq!(page.units["messages:slides/a/index.vue:eng"], json!({ "more": "[Mööréé]" }));
    assert_eq!(page.units["common:footnotes:deu"], json!({ "n": { "symbol": symbol, "text": "[Jáá]" } }));
    assert!(Page::open(&server, "locale=deu", &[]).holds("\"Tag\""));

    project.edit("slides/a/index.vue", "Tag", "Rat");
    page.until_holding("[Ráát]");
}

#[test]
fn the_check_tries_it_only_when_asked_and_finds_the_faults_of_the_original() {
    let project = Project::deck(&["a"]);
    project.write_json("common/i18n/common.json", json!({ "eng": { "a": "@:common.lost" } }));
    let expected = ["error dangling-link common/i18n/common.json:3"];
    assert_eq!(project.check(&[]).lines(), expected);
    assert_eq!(project.check(&["--locale", "pseudo"]).lines(), [format!("{} [locale eng]", expected[0])]);
    project.write_json("settings.json", json!({ "localization": { "current": "pseudo" } }));
    assert!(project.check(&[]).all.iter().all(|finding| finding["code"] == "dangling-link"));
}

#[test]
fn an_export_keeps_its_tokens_and_links() {
    let project = Project::example("email");
    let outcome =
        project.run(&["export", "--out", "../out", "--locale", "pseudo", "--target-system", "sfmc"]);
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    let html = project.read("../out/index.html");
    let whole =
        ["%%FirstName%% %%LastName%%,]", "href=\"%%unsub_center_url%%\"", "%%[ else ]%%", "lang=\"en\""];
    for part in whole {
        assert!(html.contains(part), "{part} is not in {html}");
    }
    assert!(html.contains("[Qü") && !html.contains("Quiet nights"));
}
