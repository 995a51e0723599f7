//! What works in wiz and would not in eWizard's builder.

use serde_json::json;

use crate::support::Project;

/// A file, its text, and what the one warning on its second line says.
const SOURCES: &[(&str, &str, &str)] = &[
    ("chain.vue", "<template>\n  <p>{{ a?.b }}</p>\n</template>", "`?.`"),
    ("nullish.vue", "<template><p\n@click=\"go(a ?? 1)\" /></template>", "`??`"),
    ("named.js", "import Vue, {\n  ref } from 'vue';", "export \"ref\""),
    ("namespace.js", "const all = require('vue');\nall.computed();", "export \"computed\""),
    ("setup.vue", "<script>const options = {\nsetup() {} }; export default options;</script>", "setup()"),
    ("deep.vue", "<style scoped lang=\"scss\">\n.a { :deep(.b) { top: 0 } }</style>", ":deep()"),
    ("slotted.vue", "<style scoped>\n:slotted(b) { top: 0 }</style>", ":slotted()"),
    ("bound.vue", "<style>\nb { top: calc(v-bind(top) * 1px) }</style>", "v-bind()"),
    ("combinator.vue", "<style scoped lang=\"scss\">// >>>\n.a /deep/ b { top: 0 }</style>", "::v-deep"),
    ("commented.json", "{\n// none\n}", "strict JSON"),
    ("comma.vue", "<i18n>{ \"eng\": {\n\"a\": \"b\", } }</i18n>", "strict JSON"),
    ("indented.vue", "\n<style lang=\"sass\">\np\n  top: 0\n</style>", "indented Sass"),
    ("indented.js", "\nimport './a.sass';", "indented Sass"),
    ("jsx.js", "export default {\n  render: (h) => <p {...a}><b /></p> };", "JSX"),
    ("component.js", "\nimport './a';", "whole name, a.vue"),
    ("directory.js", "\nimport './folder';", "whole name, index.vue"),
    ("data.js", "\nrequire('./b');", "whole name, b.json"),
    ("exports.js", "\nimport 'modern/part';", "modern/lib/part.js"),
    ("markup.js", "import template from './a.html';\nexport default { template };", ".html file"),
    ("markup.vue", "\n<template src=\"./a.html\" />", ".html file"),
    ("texts.vue", "\n<i18n src=\"./b.json\" />", "<i18n>"),
    ("root.js", "\nimport 'parts/b.json';", "@/parts/b.json"),
    ("node.js", "\nimport 'node:path';", "node:"),
    ("alias.js", "\nimport 'vue/dist/vue.js';", "\"vue\" alone"),
    ("kind.js", "\nimport './a.webm';", "no loader"),
    ("base.js", "\nexport default process.env.BASE_URL;", "BASE_URL"),
];

const PORTABLE: &str = "<template><p :title=\"a ?.5 : 1\">{{ `${a ** 2}` }} a?.b</p></template>
<script lang=\"ts\">
import Vue, { PropType } from 'vue';
import url from '../../parts/a.html';
import '@/parts/a.vue';
import '../../parts/tool';
import 'path';
export default Vue.extend({ props: { a: Object as PropType<object> }, data: () => ({ url, b: url?.length }), methods: { setup() {} } });
</script>
<style scoped lang=\"scss\">@import '../../parts/a'; .a ::v-deep .b { top: 0 }</style>";

/// With the sources in `folder`, all imported by its one slide.
fn project_with_sources(folder: &str) -> Project {
    let project = Project::deck(&["a", "b"]);
    let neighbours = [
        ("a.vue", "<template><p /></template>"),
        ("folder/index.vue", "<template><p /></template>"),
        ("b.json", "{}"),
        ("a.sass", "p\n  top: 0"),
        ("a.html", "<p></p>"),
        ("a.webm", ""),
        ("tool.js", "export default { setup() {} };"),
    ];
    for (name, text) in neighbours {
        project.write(&format!("parts/{name}"), text);
        project.write(&format!("{folder}/{name}"), text);
    }
    project.write_json("node_modules/modern/package.json", json!({ "exports": { "./*": "./lib/*.js" } }));
    project.write("node_modules/modern/lib/part.js", "");
    let mut imports = String::new();
    for (name, text, _) in SOURCES {
        project.write(&format!("{folder}/{name}"), text);
        imports += &format!("import '@/{folder}/{name}';");
    }
    project.write("slides/a/index.vue", format!("<script>{imports}</script>"));
    project.write("slides/b/index.vue", PORTABLE);
    project
}

#[test]
fn each_kind_is_named_at_its_place_with_what_to_write_instead() {
    let findings = project_with_sources("parts").check(&[]);
    let mut expected: Vec<_> =
        SOURCES.iter().map(|(name, ..)| format!("warning not-in-ewizard parts/{name}:2")).collect();
    expected.sort();
    assert_eq!((findings.lines(), findings.status), (expected, 0));
    for (name, _, words) in SOURCES {
        let finding = findings.all.iter().find(|finding| finding["file"] == format!("parts/{name}")).unwrap();
        assert!(finding["message"].as_str().unwrap().contains(words), "{finding}");
    }
}

#[test]
fn installed_packages_get_none() {
    assert_eq!(project_with_sources("node_modules/kit").check(&[]).lines(), [""; 0]);
}

#[test]
fn a_project_that_declares_the_newer_vue_may_use_it() {
    let project = project_with_sources("parts");
    let count_with = |range: &str| {
        project.write_json("package.json", json!({ "dependencies": { "vue": range } }));
        project.check(&[]).all.len()
    };
    assert_eq!([count_with("^2.6.14"), count_with("~2.7.10")], [SOURCES.len(), SOURCES.len() - 4]);
    project.write_json("node_modules/vue/package.json", json!({ "version": "2.7.16" }));
    assert_eq!(count_with("^2.6.14"), SOURCES.len() - 4);
}

#[test]
fn what_wiz_cannot_follow_is_said() {
    let project = Project::deck(&["a"]);
    let script = "<script>\n  import 'svg-inline-loader?a=b!./a.svg';\n  import 'fs';\n  require('absent/' + name);\n\
                  \x20 import 'worker-loader!./job.js';\n</script>\n<animation>{</animation>";
    project.write("slides/a/index.vue", script);
    project.write("slides/a/a.svg", "<svg/>");
    project.write("slides/a/job.js", "import 'worker-loader!./job.js';");
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        [
            "error unsupported-syntax slides/a/job.js:1",
            "warning unknown-loader slides/a/index.vue:2",
            "warning stand-in slides/a/index.vue:3",
            "warning stand-in slides/a/index.vue:4",
            "warning json-syntax slides/a/index.vue:7",
        ]
    );
    assert_eq!(findings.all[1]["column"], 10);
    assert!(findings.message("stand-in").contains("no browser version"));
}

#[test]
fn a_theme_rules_out_sass_modules_and_the_settings_are_strict_json_too() {
    let project = Project::deck(&["a"]);
    project.write("slides/a/index.vue", "<style lang=\"scss\">// @forward\n@use 'sass:math';</style>");
    assert_eq!(project.check(&[]).lines(), [""; 0]);

    project.write("themes/sea/theme.scss", "$ink: red;");
    project.write("settings.json", "{\n\"theme\": \"sea\",\n}");
    project.write(".ewizard/settings.json", "{ \"content\": { \"type\": \"edetailer\" } // a deck\n}");
    let findings = project.check(&["--theme", "sea"]);
    let places = [".ewizard/settings.json:1", "settings.json:3", "slides/a/index.vue:2"];
    assert_eq!(findings.lines(), places.map(|place| format!("warning not-in-ewizard {place}")));
    assert!(findings.message("not-in-ewizard").contains("for empty"));
}
