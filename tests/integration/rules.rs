//! The business rules of `.ewizard/rules.json`.

use serde_json::{Value, json};

use crate::support::{Page, Project};

const RULES: &str = ".ewizard/rules.json";
const COPY: &str = "common/blocks/claim-2/index.vue";

/// Format version 1, as it was published. It must keep meaning this.
const VERSION_1: &str = r#"{ "version": 1,
  "blocks": {
    "head":  { "place": "first", "required": true },
    "claim": { "editable": ["text", "color"], "needs": ["note"] },
    "note":  { "editable": [], "after": ["claim"] },
    "foot":  { "place": "last" },
    "old":   { "approved": false } } }"#;

const CLAIM: &str = r#"<i18n>
{ "eng": {
  "title": "<span style='color: #111; font-size: 14px'>Works fast</span><sup refs='a'></sup>",
  "more": "https://example.com/more", "weeks": [12] } }
</i18n>
<template>
  <div class="claim wide" id="wiz-block-1a2b">
    <p v-html="$t('title')" :style="{ color: ink, margin: 0 }"></p>
    <img src="./media/chart.svg" alt="Chart" width="80">
    <a :href="$t('more')">Read {{ words }}</a>
    <part />
  </div>
</template>
<script>
import part from './part.vue';
export default { name: 'claim', components: { part }, data: () => ({ ink: 'navy', words: 'on', dose: 10 }) };
</script>
<style lang="scss" scoped>
$paper: #fff;
.claim > p { background: $paper; border: 1px solid #ccc; }
#wiz-block-1a2b { padding: 4px; }
</style>
"#;

/// Each of `tags` stands on its own line of `App.vue`, from line 2.
fn place(project: &Project, file: &str, tags: &[&str]) {
    project.write(file, format!("<template><div>\n{}\n</div></template>", tags.join("\n")));
}

/// Its library has the blocks of [`VERSION_1`], and `common/blocks` a copy of each under the tag `<id>-1`.
fn project_of(kind: &str) -> Project {
    let project = Project::of_type(kind);
    project.write(RULES, VERSION_1);
    for id in ["head", "claim", "note", "foot", "old"] {
        let source = format!("<template><div>The {id}<slot/></div></template>");
        project.write(&format!("common/blocks-library/{id}/index.vue"), &source);
        project.write(&format!("common/blocks/{id}-1/index.vue"), &source);
    }
    project
}

fn lines(project: &Project) -> Vec<String> {
    project.check(&[]).lines()
}

#[test]
fn a_file_of_version_1_keeps_its_meaning() {
    let project = project_of("email");
    let pair = ["<head-1/>", "<claim-1/>", "<note-1/>"];
    let cases: [(&[&str], &[&str]); 12] = [
        (&[&pair[..], &pair[1..], &["<foot-1/>"]].concat(), &[]),
        (&["<p>Preview line</p>", "<head-1/>", "<note-1/>"], &[]),
        (&["<head-1/>", "<foot-1><note-1/></foot-1>"], &[]),
        (&["<head-1/>", "<old-1 v-if=\"false\"/>"], &[]),
        (&["<note-1/>", "<head-1/>"], &["block-order App.vue:3"]),
        (&["<head-1/>", "<foot-1/>", "<note-1/>"], &["block-order App.vue:3"]),
        (&["<head-1/>", "<note-1/>", "<claim-1/>"], &["block-order App.vue:3"]),
        (&[&pair[..], &["<claim-1/>"]].concat(), &["block-order App.vue:4"]),
        (&["<head-1 v-for=\"n in 2\" :key=\"n\"/>"], &["block-order App.vue:2"]),
        (&["<note-1/>"], &["missing-block App.vue:1"]),
        (&["<head-1/>", "<claim-1/>", "<p v-show=\"false\"><note-1/></p>"], &["missing-block App.vue:3"]),
        (&["<head-1/>", "<div data-block-id=\"old\"/>"], &["unapproved-block App.vue:3"]),
    ];
    for (tags, expected) in cases {
        place(&project, "App.vue", tags);
        let expected: Vec<_> = expected.iter().map(|line| format!("error {line}")).collect();
        assert_eq!(lines(&project), expected, "{tags:?}");
    }
    place(&project, "App.vue", &pair);
    project.edit("common/blocks/claim-1/index.vue", "The claim", "Another claim");
    project.edit("common/blocks/note-1/index.vue", "The note", "Another note");
    assert_eq!(lines(&project), ["error locked-edit common/blocks/note-1/index.vue:1"]);
}

#[test]
fn a_block_is_found_at_its_tag_however_it_is_registered() {
    let project = project_of("email");
    project.write("common/blocks/old_2/index.vue", "<template functional><p/></template>");
    let script = "import first from './common/blocks-library/head/index.vue';
        export default { components: { Top: first, Late: () => import('./common/blocks-library/old/index.vue') } }";
    let unapproved = |line: u32| format!("error unapproved-block App.vue:{line}");
    let cases = [("<late/>", vec![unapproved(3), unapproved(4)]), ("{{ fails.here }}", vec![unapproved(3)])];
    for (last, expected) in cases {
        place(&project, "App.vue", &["<top/>", "<old_2/>", last]);
        project.write("App.vue", format!("{}<script>{script}</script>", project.read("App.vue")));
        let errors: Vec<_> = lines(&project).into_iter().filter(|line| line.starts_with("error")).collect();
        assert_eq!(errors, expected);
    }
}

fn project_with_a_copy() -> Project {
    let project = Project::of_type("email");
    project.write_json("common/i18n/references.json", json!({ "eng": { "a": "A", "b": "B" } }));
    for folder in ["common/blocks-library/claim", "common/blocks/claim-2"] {
        project.write(&format!("{folder}/index.vue"), CLAIM);
        project.write(&format!("{folder}/part.vue"), "<template><hr size=\"1\"></template>");
        project.write(&format!("{folder}/media/chart.svg"), "<svg/>");
    }
    project.write("common/blocks/claim-2/media/other.svg", "<svg></svg>");
    project
}

fn locked_edits(project: &Project, editable: &[&str]) -> Vec<String> {
    project.write_json(RULES, json!({ "blocks": { "claim": { "editable": editable } } }));
    lines(project)
        .iter()
        .filter_map(|line| Some(line.strip_prefix("error locked-edit ")?.to_owned()))
        .collect()
}

#[test]
fn each_edit_needs_its_own_permission_and_is_placed_at_the_difference() {
    let edits = [
        ("Works fast", "Works <b>faster</b>", "text", 3),
        ("[12]", "[2]", "text", 4),
        ("Read {{", "See {{", "text", 10),
        ("'on'", "'more'", "text", 16),
        ("chart.svg", "other.svg", "image", 9),
        ("#111", "#222", "color", 3),
        ("'navy'", "'red'", "color", 16),
        ("#ccc", "red", "color", 20),
        ("$paper: #fff", "$paper: #eee", "background", 19),
        ("4px;", "4px; background-color: red", "background", 21),
        ("14px", "9px", "", 3),
        ("refs='a'", "refs='b'", "", 3),
        ("example.com/more", "example.com/less", "", 4),
        ("claim wide", "claim", "", 7),
        ("margin: 0", "margin: 1", "", 8),
        ("width=\"80\"", "width=\"80\" v-if=\"dose\"", "", 9),
        ("<part />", "<part /><p>New</p>", "", 11),
        ("dose: 10", "dose: 100", "", 16),
        ("1px solid", "2px solid", "", 20),
    ];
    let project = project_with_a_copy();
    for (from, to, aspect, line) in edits {
        project.write(COPY, CLAIM);
        project.edit(COPY, from, to);
        let others: Vec<_> =
            ["text", "image", "color", "background"].into_iter().filter(|other| *other != aspect).collect();
        assert_eq!(locked_edits(&project, &others), [format!("{COPY}:{line}")], "{to}");
        if !aspect.is_empty() {
            assert_eq!(locked_edits(&project, &[aspect]), [""; 0], "{to}");
        }
    }
    project.write(COPY, CLAIM);
    project.write("common/blocks/claim-2/media/chart.svg", "<svg><g/></svg>");
    project.edit("common/blocks/claim-2/part.vue", "1", "2");
    assert_eq!(
        locked_edits(&project, &[]),
        [format!("{COPY}:9"), "common/blocks/claim-2/part.vue:1".to_owned()]
    );
}

#[test]
fn formatting_names_editor_ids_and_added_languages_are_no_difference() {
    let project = project_with_a_copy();
    let same = [
        ("{ \"eng\": {", "{ \"deu\": { \"title\": \"Wirkt\" }, // added\n \"en\": {"),
        (
            "class=\"claim wide\" id=\"wiz-block-1a2b\"",
            "id='wiz-block-9f00' data-asset-id='7'\n class='wide editor-id-0c1d  claim'",
        ),
        ("#wiz-block-1a2b { padding: 4px; }", "// it's padded\n#wiz-block-9f00{padding:4.0px}"),
        (
            ":style=\"{ color: ink, margin: 0 }\"></p>",
            "v-bind:style=\"{\n'color': (ink), margin: 0,\n}\" /><!-- why -->",
        ),
        ("./media/chart.svg", "common/blocks-library/claim/media/chart.svg"),
        ("Read {{ words }}", "\n Read\n {{words}}\n"),
        ("name: 'claim', components: { part },", "name: \"claim-2\", /* parts */\n components: { part, },"),
        (".claim > p {", ".claim>p\n{"),
        ("#ccc", "#CCCCCC"),
    ];
    for (from, to) in same {
        project.edit(COPY, from, to);
    }
    project.write(COPY, format!("\u{feff}{}", project.read(COPY).replace('\n', "\r\n")));
    assert_eq!(locked_edits(&project, &[]), [""; 0]);
}

#[test]
fn what_only_outlook_shows_and_a_second_spelling_of_a_language_are_compared() {
    let project = project_with_a_copy();
    let button =
        "<!-- why --><!--[if mso]><v:roundrect href='https://a.test'>10 mg</v:roundrect><![endif]-->";
    let source = format!(
        "<i18n>{{ \"eng\": {{\n\"button\": \"{button}\" }}\n}}</i18n>\n\
         <template comments><p><!--[if !mso]><!-->Daily<!--<![endif]--><!--[if gte mso 9]>Weekly<![endif]--></p></template>"
    );
    project.write("common/blocks-library/claim/index.vue", &source);
    let edits: [(_, _, &[&str], _); 7] = [
        ("why", "because", &[], None),
        ("10 mg", "100 mg", &["text"], None),
        ("10 mg", "100 mg", &[], Some(2)),
        ("a.test", "b.test", &["text"], Some(2)),
        ("Weekly", "Hourly", &[], Some(4)),
        ("!mso", "mso", &["text"], Some(4)),
        ("}\n}", "},\n\"en\": { \"button\": \"100 mg\" } }", &[], Some(3)),
    ];
    for (from, to, editable, line) in edits {
        project.write(COPY, source.replace(from, to));
        assert_eq!(
            locked_edits(&project, editable),
            Vec::from_iter(line.map(|line| format!("{COPY}:{line}"))),
            "{to}"
        );
    }
}

#[test]
fn markup_that_the_editor_pasted_is_a_copy_too() {
    let project = Project::of_type("email");
    let texts = |key: &str| format!("<i18n>{{ \"eng\": {{ \"{key}\": \"Take one\" }} }}</i18n>\n");
    project.write(
        "common/blocks-library/claim/index.vue",
        texts("dose") + "<template><div><p v-html=\"$t('dose')\"/></div></template>",
    );
    let pasted = "<div data-block-id=\"claim\"><p id=\"wiz-text-00aa\" v-html=\"$t('claim_dose_1')\"/></div>";
    let styles = "<style editor>h1 { top: 0 }</style>";
    project.write(
        "App.vue",
        texts("claim_dose_1") + &format!("<template><div><h1/>{pasted}</div></template>\n{styles}"),
    );
    assert_eq!(locked_edits(&project, &[]), [""; 0]);
    project.edit("App.vue", "Take one", "Take two");
    project.edit("App.vue", "h1 { top: 0 }", "#wiz-text-00aa { color: red }");
    assert_eq!(locked_edits(&project, &[]), ["App.vue:1", "App.vue:3"]);
    assert_eq!(locked_edits(&project, &["text", "color"]), [""; 0]);
}

#[test]
fn default_blocks_and_offers_are_judged_in_each_scenario_and_an_export_in_its_own() {
    let project = project_of("email");
    project.write("themes/day/index.js", "export default {}");
    project.write_json("settings.json", json!({ "theme": "day", "localization": { "country": "Spain" } }));
    let but_germany = |id: &str| json!({ "id": id, "countries": { "exclude": ["Germany"] } });
    project.write_json("common/blocks-library/blocks.json", json!({ "components": [but_germany("foot")] }));
    project.write_json(
        "common/blocks-library/blocks-themes.json",
        json!({ "themes": { "day": { "defaultBlocks": ["head", "claim", but_germany("note")] } } }),
    );
    place(&project, "App.vue", &["<loader/>", "<foot-1/>"]);
    let script = "import { DynamicBlocksLoader } from 'ewizardjs'; export default { components: { loader: DynamicBlocksLoader } }";
    project.write("App.vue", format!("{}<script>{script}</script>", project.read("App.vue")));
    let not_offered = "warning block-not-offered App.vue:3 [country Germany]";
    assert_eq!(
        lines(&project),
        ["error missing-block common/blocks-library/blocks-themes.json:6 [country Germany]", not_offered]
    );

    let refused = project.run(&["export", "--out", "../out", "--country", "DE"]);
    assert!(refused.status == 1 && refused.stdout.contains("missing-block"), "{}", refused.stdout);
    assert!(!project.path("../out").exists());
    assert_eq!(project.run(&["export", "--out", "../out"]).status, 0);

    std::fs::remove_file(project.path(RULES)).unwrap();
    assert_eq!(lines(&project), [not_offered]);
}

#[test]
fn each_page_of_a_site_is_judged_inside_the_root_component_even_if_it_needs_a_browser() {
    let project = project_of("site");
    project.write_json(
        ".ewizard/settings.json",
        json!({ "content": { "type": "site", "subtype": "multipage" } }),
    );
    let page = |id: &str| json!({ "id": id, "template": format!("pages/{id}/index.vue") });
    project.write_json("pages.json", json!({ "root": page("a"), "pages": [page("b")] }));
    place(&project, "App.vue", &["<head-1/>", "<wiz-viewer/>", "<foot-1/>"]);
    place(&project, "pages/a/index.vue", &["<claim-1/>", "<note-1 v-if=\"false\"/>"]);
    place(
        &project,
        "pages/b/index.vue",
        &["{{ (() => {}).constructor('return window')().name }}", "<note-1/>", "<claim-1/>"],
    );
    assert_eq!(
        lines(&project),
        ["error missing-block pages/a/index.vue:2", "error block-order pages/b/index.vue:3"]
    );
}

#[test]
fn a_presentation_or_banner_that_breaks_a_rule_is_neither_exported_nor_printed() {
    let project = project_of("edetailer");
    place(&project, "App.vue", &["<wiz-viewer/>"]);
    project.list_slides(&["a", "b"]);
    place(&project, "slides/a/index.vue", &["<old-1 v-if=\"false\"/>"]);
    place(&project, "slides/b/index.vue", &["<head-1/>"]);
    assert_eq!(lines(&project), ["error unapproved-block slides/a/index.vue:2"]);
    let assert_refused = |arguments: &[&str]| {
        let outcome = project.run(arguments);
        assert!(outcome.status == 1 && outcome.stdout.contains("unapproved-block"), "{}", outcome.stderr);
    };
    assert_refused(&["pdf", "--out", "../out.pdf"]);
    assert_refused(&["export", "--out", "../out"]);

    project.write_json(".ewizard/settings.json", json!({ "content": { "type": "banner" } }));
    let banner = json!({ "id": "a", "template": "slides/a/index.vue", "size": { "width": 9, "height": 9 } });
    project.write_json("structure.json", json!({ "banners": [banner] }));
    assert_refused(&["export", "--out", "../out"]);
}

#[test]
fn a_later_slide_is_judged_however_it_comes_by_its_blocks() {
    let project = project_of("edetailer");
    place(&project, "App.vue", &["<wiz-viewer/>"]);
    project.list_slides(&["plain", "chosen", "named", "late", "drawn"]);
    let (head, old) =
        ("../../common/blocks-library/head/index.vue", "../../common/blocks-library/old/index.vue");
    let slides = [
        ("plain", "<p/>", "{}".to_owned()),
        (
            "chosen",
            "<component :is=\"block\"/>",
            format!("{{ computed: {{ block: () => require('{old}').default }} }}"),
        ),
        ("named", "<p :is=\"'old' + -1\"/>", "{}".to_owned()),
        ("late", "<late v-if=\"false\"/>", format!("{{ components: {{ late: () => import('{old}') }} }}")),
        (
            "drawn",
            "<own/>",
            format!("{{ components: {{ own: {{ render: (h) => h(require('{head}').default) }} }} }}"),
        ),
    ];
    for (id, tag, options) in slides {
        let source =
            format!("<template><div>\n{tag}\n</div></template><script>export default {options}</script>");
        project.write(&format!("slides/{id}/index.vue"), source);
    }
    let errors: Vec<_> = lines(&project).into_iter().filter(|line| line.starts_with("error")).collect();
    assert_eq!(
        errors,
        ["chosen", "late", "named"].map(|id| format!("error unapproved-block slides/{id}/index.vue:2"))
    );
}

#[test]
fn faults_of_the_file_have_their_lines_and_stop_an_export() {
    let project = project_of("email");
    let faults = [
        r#""head": { "place": "top" }"#,
        r#""claim": { "editable": ["colour"] }"#,
        r#""note": { "neds": [] }"#,
        r#""foot": { "after": ["clam"] }"#,
        r#""old": { "approved": "no" }"#,
        r#""hed": {}"#,
    ];
    project.write(RULES, format!("{{ \"blocks\": {{\n{}\n}} }}", faults.join(",\n")));
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        (2..8).map(|line| format!("error invalid-rules {RULES}:{line}")).collect::<Vec<_>>()
    );
    let guesses = [(1, "color"), (2, "needs"), (3, "claim"), (5, "head")];
    for (index, guess) in guesses {
        assert!(
            findings.all[index]["message"].as_str().unwrap().contains(&format!("mean \"{guess}\"")),
            "{guess}"
        );
    }
    for (text, code) in
        [("{ \"version\": 2 }", "invalid-rules"), ("[]", "invalid-rules"), ("{ \"a", "json-syntax")]
    {
        project.write(RULES, text);
        assert_eq!(lines(&project), [format!("error {code} {RULES}:1")]);
        assert_eq!(project.run(&["export", "--out", "../out"]).status, 1);
    }
}

#[test]
fn the_server_follows_saves_of_the_rules() {
    let project = Project::example("email");
    let server = project.serve(&[]);
    let mut page = Page::open(&server, "", &[]);
    project.edit(RULES, "[\"color\"]", "[]");
    page.until(|page| page.diagnostic("locked-edit").is_some());
    assert_eq!(page.diagnostic("locked-edit").unwrap()["file"], "common/blocks/study-note-1/index.vue");
    let described: Value =
        serde_json::from_str(&server.request("GET", "/__wiz/api/project", &[]).text()).unwrap();
    assert_eq!(described["rules"]["study-note"]["editable"], json!([]));
    assert!(server.request("GET", "/__wiz/api/export", &[]).text().contains("cannot be exported"));
    project.edit(RULES, "[]", "[\"color\"]");
    page.until(|page| page.diagnostic("locked-edit").is_none());
}
