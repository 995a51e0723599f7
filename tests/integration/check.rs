//! `wiz check` as a command, on structure and sources, and inside the server.

use serde_json::json;

use crate::support::Project;

const CLEAN: [&str; 0] = [];

#[test]
fn the_examples_are_clean() {
    for name in ["edetailer", "email", "banner", "site"] {
        let findings = Project::example(name).check(&["--deny-warnings"]);
        assert_eq!((findings.lines(), findings.status), (Vec::new(), 0), "{name}");
    }
}

#[test]
fn faults_on_any_slide_are_placed_and_set_the_status() {
    let project = Project::deck(&["a", "b", "c", "d"]);
    project.list_slides(&["a", "b", "c", "d", "gone"]);
    project.edit("structure.json", "\"a\",\n", "\"a\", \"typo\",\n");
    project.write(
        "slides/b/index.vue",
        "<template><div>\n<img src=\"./none.png\">\n<p v-goto=\"'cc'\"/>\n<p v-goto=\"{ chapter: 'mian', slide: 'a' }\"/>\n\
         <!-- <p v-goto=\"'old'\"/> --></div></template>\n<script>\nimport x from './none';\n</script>",
    );
    project.write("slides/c/index.vue", "<script>\nimport './Part.js';\nimport 'absent';\n</script>\n<style lang=\"scss\">\na { b: $c }\n</style>");
    project.write("slides/c/part.js", "\nlet = = 1");
    project
        .write("slides/d/index.vue", "<i18n>\n{ \"eng\": }\n</i18n>\n<template>\n<div><b></div></template>");
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        [
            "error missing-asset slides/b/index.vue:2",
            "error unknown-slide slides/b/index.vue:3",
            "error unknown-chapter slides/b/index.vue:4",
            "error missing-import slides/b/index.vue:7",
            "error sass slides/c/index.vue:6",
            "error script-syntax slides/c/part.js:2",
            "error json-syntax slides/d/index.vue:2",
            "error unclosed-tag slides/d/index.vue:5",
            "error missing-template structure.json:16",
            "error unknown-slide structure.json:22",
            "warning path-case slides/c/index.vue:2",
            "warning stand-in slides/c/index.vue:3",
        ]
    );
    assert_eq!(findings.status, 1);
    assert!(findings.message("unknown-chapter").contains("\"main\""));

    let outcome = project.run(&["check"]);
    assert!(outcome.stdout.contains("--> slides/b/index.vue:2:11\n"), "{}", outcome.stdout);
    assert!(outcome.stdout.contains("2 | <img src=\"./none.png\">"));
    assert!(outcome.stderr.contains("10 errors and 2 warnings"), "{}", outcome.stderr);
}

#[test]
fn what_safari_15_lacks_is_named_once_for_each_file() {
    let project = Project::deck(&["a"]);
    let lines = [
        "<script>import 'modern';",
        "[/[(?<=]/, /\\(?<!a/, /(?<name>a)/, [].at?.(0), mine.hasOwn(1), '(?<=a)'];",
        "/(?<!a)b/;",
        "class A { static { [].at(-1); [].at(0); } }",
        "Object.hasOwn({}, 'a');</script><style>",
        "p { user-select: none; width: fill-available }</style><template><p>{{ a }}",
        "{{ [1].at(0) }} {{ [2].at(0) }}</p></template>",
    ];
    project.write("slides/a/index.vue", lines.join("\n").as_str());
    project.write("node_modules/modern/index.js", "[].at(0);\n/a/v;");
    let mut places = vec!["node_modules/modern/index.js:2".to_owned()];
    places.extend([3, 4, 4, 5, 7].map(|line| format!("slides/a/index.vue:{line}")));
    let expected: Vec<_> = places.iter().map(|place| format!("warning needs-newer-safari {place}")).collect();
    assert_eq!(project.check(&[]).lines(), expected);
}

#[test]
fn a_slide_is_reachable_by_a_swipe_or_by_a_link_from_a_reachable_one() {
    let ids = ["start", "linked", "computed", "island", "shore", "hidden"];
    let project = Project::deck(&ids);
    project.write_slide("unlisted", "Left over");
    let slides: serde_json::Map<_, _> = ids.iter().map(|id| ((*id).to_owned(), json!({}))).collect();
    let chapters = json!({ "main": { "content": ["start", "!hidden"] } });
    project.write_json(
        "structure.json",
        json!({ "slides": slides, "chapters": chapters, "storyboard": ["main"] }),
    );
    project.edit("slides/start/index.vue", "<p ", "<!-- <a v-goto=\"'island'\"/> --><p v-goto=\"'linked'\" ");
    project.edit(
        "slides/linked/index.vue",
        "<template>",
        "<script>export default { next: 'computed' }</script><template>",
    );
    project.edit("slides/island/index.vue", "<p ", "<p v-goto=\"'shore'\" ");
    let findings = project.check(&[]);
    let places = ["slides/unlisted/index.vue:1", "structure.json:6", "structure.json:7", "structure.json:8"];
    assert_eq!(findings.lines(), places.map(|it| format!("warning unreachable-slide {it}")));
    assert_eq!((findings.status, project.check(&["--deny-warnings"]).status), (0, 1));
}

#[test]
fn a_fault_in_some_themes_is_listed_once_with_them() {
    let project = Project::deck(&["a"]);
    project.write_json("settings.json", json!({ "theme": "Light" }));
    for (theme, variables) in [("light", "$ink: red;"), ("dark", ""), ("dusk", "")] {
        project.write(&format!("themes/{theme}/theme.scss"), variables);
    }
    let themed = "<template><p/></template>\n<style lang=\"scss\">p { color: $ink }</style>";
    project.write("slides/a/index.vue", themed);
    project.write("common/blocks-library/hero/index.vue", themed);
    project.write_json(
        "common/blocks-library/blocks-themes.json",
        json!({ "themes": { "light": { "blocks": ["hero"] } } }),
    );
    assert_eq!(project.check(&[]).lines(), ["error sass slides/a/index.vue:2 [theme dark or dusk]"]);
    assert_eq!(project.check(&["--theme", "LIGHT"]).lines(), CLEAN);
    assert_eq!(project.run(&["check", "--theme", "drak"]).status, 2);
}

#[test]
fn a_banner_needs_an_exit() {
    let project = Project::example("banner");
    project.edit("common/components/night-ad/index.vue", "v-open.link=", ":title=");
    assert_eq!(project.check(&[]).lines(), CLEAN, "a link in a common text is an exit");
    project
        .write("common/i18n/common.json", project.read("common/i18n/common.json").replace("href", "title"));
    project.edit(
        "banners/rectangle/index.vue",
        "<night-ad",
        "<night-ad v-open.link=\"'https://example.com'\"",
    );
    let banners = ["leaderboard", "skyscraper"];
    assert_eq!(
        project.check(&[]).lines(),
        banners.map(|it| format!("warning no-exit banners/{it}/index.vue:1"))
    );
}

#[test]
fn tokens_are_judged_under_each_system_that_the_project_names() {
    let project = Project::of_type("email");
    project.write("App.vue", "<template><p v-html=\"$t('dynamic.hello')\"></p></template>");
    project.write(
        "common/i18n/dynamic.js",
        "export default () => ({ hello: { defaultValue: 'Hello', dynamic: [
            { filter: { targetSystem: 'veeva' }, value: 'Hello {{accFname}}' },
            { filter: { targetSystem: 'veeva', country: 'Ukraine' }, value: 'Hello *|FNAME|*' },
            { filter: { targetSystem: 'mailchimp' }, value: '*|UNSUB|* *|LIST:ADDRESS|* *|IF:LNAME|*' },
        ] } });",
    );
    let found = [
        "warning foreign-token common/i18n/dynamic.js:3 [country Ukraine, target-system veeva]",
        "warning unclosed-condition common/i18n/dynamic.js:4 [target-system mailchimp]",
    ];
    assert_eq!(project.check(&[]).lines(), found);
    assert_eq!(project.check(&["--target-system", "veeva", "--country", "DE"]).lines(), CLEAN);
    assert_eq!(
        project.serve(&[]).get("/__wiz/api/findings").json()["diagnostics"],
        json!(project.check(&[]).all)
    );

    project.edit("App.vue", "</template>", "</template>\n<script>window.name</script>");
    assert_eq!(project.check(&[]).lines(), ["warning unchecked-tokens App.vue:2"]);
}

#[test]
fn an_email_that_looks_at_its_system_is_rendered_under_each() {
    let project = Project::of_type("email");
    project.write("settings.json", r#"{ "clms": { "oce": {}, "veeva": {} } }"#);
    let server = project.serve(&[]);
    for system in [
        "this.$settings.getByPath('targetCLM.code')",
        "JSON.parse(JSON.stringify(this.$settings.get())).targetCLM.code",
        "new Settings().getRaw().targetCLM.code",
    ] {
        let script = format!(
            "import {{ Settings }} from 'ewizardjs';
             export default {{ data() {{ return {{ text: {system} === 'veeva' ? '*|FNAME|*' : '' }}; }} }};"
        );
        project.write(
            "App.vue",
            format!("<template><p v-html=\"text\"></p></template><script>{script}</script>"),
        );
        assert_eq!(
            project.check(&[]).lines(),
            ["warning foreign-token App.vue:2 [target-system veeva]"],
            "{system}"
        );
    }

    // What the server has rendered for one version does not stand for the next.
    let mut page = server.open("");
    page.until(|page| page.diagnostic("foreign-token").is_some());
    project.edit("App.vue", "*|FNAME|*", "Colleague");
    page.until(|page| page.diagnostic("foreign-token").is_none());
}

#[test]
fn the_server_shows_the_same_findings_and_follows_saves() {
    let project = Project::deck(&["a", "b", "far"]);
    project.edit("slides/far/index.vue", "<p ", "<p v-goto=\"'nowhere'\" ");
    let server = project.serve(&[]);
    let mut page = server.open("");
    page.until(|page| page.diagnostic("unknown-slide").is_some_and(|it| it["blocking"] == false));
    assert_eq!(server.get("/__wiz/api/findings").json()["diagnostics"], json!(project.check(&[]).all));
    assert!(server.open("").diagnostic("unknown-slide").is_some());

    project.edit("slides/a/index.vue", "Title", "Heading");
    page.until_holding("Heading");
    server.get("/__wiz/api/findings");
    project.edit("slides/a/index.vue", "Heading", "Caption");
    page.until_holding("Caption");
    let changes = server.get("/__wiz/api/changes").json();
    assert!(changes[1]["recomputed"].get("faults_in").is_none(), "{changes:#}");

    project.edit("slides/far/index.vue", "v-goto=\"'nowhere'\"", "v-goto=\"{ chapter: 'none' }\"");
    page.until(|page| page.diagnostic("unknown-slide").is_none());
    assert_eq!(server.printed("unknown-chapter").matches("unknown-slide").count(), 1);
}
