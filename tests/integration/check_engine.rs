//! `wiz check` on what code asks of eWizard's engine.

use crate::support::Project;

#[test]
fn a_member_or_export_that_nothing_provides_is_named_with_its_package() {
    let project = Project::deck(&["a"]);
    project.write("node_modules/wiz-dial/package.json", r#"{ "main": "index.vue" }"#);
    project.write(
        "node_modules/wiz-dial/index.vue",
        "<template><p>{{ $units.name }} costs $usd. {{ $editor.mode }}</p></template>\n<script>\n\
         import { Settings, Gauge } from 'ewizardjs/settings';\n\
         export default { mixins: [Gauge, Settings], created() { this.$brand.log(); } };\n</script>",
    );
    project.write("node_modules/probing/index.js", "exports.find = function () { return this.$router; };");
    project.write("extensions/brand.js", "export default (Vue) => { Vue.prototype.$brand = console; };");
    project.write(
        "slides/a/index.vue",
        "<script>\nimport 'wiz-dial'; import 'probing';\nconst { Router } = require('ewizardjs');\n\
         // this.$gone.call()\nexport default { created() { this.$own = 1; this.$own++;\nthis.$clm.send(); } };\n</script>\
         <template><p :class=\"$style.note\" /></template><style module></style>",
    );
    let findings = project.check(&[]);
    assert_eq!(
        findings.lines(),
        [
            "warning unknown-engine-member node_modules/wiz-dial/index.vue:1",
            "warning unknown-engine-member node_modules/wiz-dial/index.vue:3",
            "warning unknown-engine-member slides/a/index.vue:3",
            "warning unknown-engine-member slides/a/index.vue:6",
        ]
    );
    assert!(findings.message("unknown-engine-member").starts_with("The package \"wiz-dial\" uses $units,"));
}

#[test]
fn a_switch_that_names_an_absent_id_is_a_warning() {
    let project = Project::deck(&["a"]);
    project.write(
        "slides/a/index.vue",
        "<template><div id=\"here\">\n<p v-switch.tap=\"{ show: ['here'], 'hide': 'gone' }\"/>\n\
         <p v-toggle=\"mode === 'x' ? 'here' : other\"/>\n<p v-isg-toggle=\"'lost'\"/></div></template>",
    );
    assert_eq!(
        project.check(&[]).lines(),
        ["warning unknown-element slides/a/index.vue:2", "warning unknown-element slides/a/index.vue:4"]
    );
}
