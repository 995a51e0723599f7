//! Layouts, workspaces, masters, pages and default paths, as the commands see them.

use serde_json::json;

use crate::support::Project;

const BROKEN: &str = "<template>\n<p><b></p></template>";

fn workspaces() -> Project {
    let project = Project::named("repository");
    project.write_json("package.json", json!({ "monorepo": true }));
    for name in ["spring/invite", "thanks"] {
        project.write(&format!("emails/{name}/App.vue"), "<template><p>Hello</p></template>");
        project.write_json(&format!("emails/{name}/settings.json"), json!({}));
    }
    project
}

#[test]
fn check_tries_every_layout_and_from_narrows_it() {
    let project = Project::of_type("email");
    project.write("layouts/promo/App.vue", BROKEN);
    project.write("layouts/plain/App.vue", "<template><p>Plain</p></template>");
    assert_eq!(project.check(&[]).lines(), ["error unclosed-tag layouts/promo/App.vue:2 [from promo]"]);
    assert_eq!(project.check(&["--from", "promo"]).lines(), ["error unclosed-tag layouts/promo/App.vue:2"]);
    assert_eq!(project.check(&["--from", "plain"]).lines(), [""; 0]);

    let outcome = project.run(&["check", "--from", "prmo"]);
    assert_eq!(outcome.status, 2);
    assert!(
        outcome.stderr.contains("Unknown layout \"prmo\". Did you mean \"promo\"?"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn a_layout_is_what_an_export_and_a_build_hold() {
    let project = Project::of_type("email");
    project.write_json(
        ".ewizard/settings.json",
        json!({ "content": { "type": "email" }, "path": { "layouts": "kinds" } }),
    );
    project.write("common/a.png", "of the project");
    project.write("kinds/promo/common/a.png", "of the layout");
    project.write("kinds/promo/App.vue", "<template><p>Offer <img src=\"@/common/a.png\"></p></template>");
    assert_eq!(project.run(&["export", "--from", "promo", "--out", "out"]).status, 0);
    let page = project.read("out/index.html");
    let picture = page.split("src=\"").nth(1).and_then(|rest| rest.split('"').next()).unwrap();
    assert!(page.contains("Offer"));
    assert_eq!(project.read(&format!("out/{picture}")), "of the layout");

    assert_eq!(project.run(&["dev", "--layout", "promo"]).status, 0);
    assert!(project.read("build/dev/app.js").contains("Offer"));
    assert_eq!(project.run(&["dev", "--from", "promo", "other"]).status, 2);
}

#[test]
fn a_relative_path_that_only_the_project_has_works_in_a_layout_with_a_warning() {
    let project = Project::of_type("email");
    project.write("common/word.js", "export default 1;");
    project.write(
        "layouts/promo/App.vue",
        "<template><p/></template>\n<script>import './common/word.js';</script>",
    );
    assert_eq!(
        project.check(&["--from", "promo"]).lines(),
        ["warning not-in-ewizard layouts/promo/App.vue:2"]
    );
}

#[test]
fn a_demo_is_built_where_its_page_looks() {
    let project = Project::named("card");
    project.write_json(".ewizard/settings.json", json!({ "content": { "type": "component" } }));
    project.write("demo/App.vue", "<template><p>Demo</p></template>");
    project.write(
        "demo/index.html",
        r#"<script src="./build/dev/app.js"></script><script src="./build/dev/index.js"></script>"#,
    );
    assert_eq!(project.run(&["dev"]).status, 0);
    assert!(project.read("demo/build/dev/app.js").contains("Demo") && !project.path("build").exists());
}

#[test]
fn workspaces_are_built_and_checked_each_or_all() {
    let project = workspaces();
    let outcome = project.run(&["dev"]);
    assert!(outcome.status == 2 && outcome.stderr.contains("--from: invite, thanks"), "{}", outcome.stderr);
    assert_eq!(project.run(&["dev", "--from", "thanks"]).status, 0);
    assert!(project.path("emails/thanks/build/dev/app.js").is_file());
    assert!(!project.path("emails/spring/invite/build").exists());

    project.write("emails/spring/invite/App.vue", BROKEN);
    project.edit("emails/thanks/App.vue", "Hello", "Goodbye");
    let outcome = project.run(&["dev", "--from-all"]);
    assert!(outcome.status == 1 && outcome.stderr.contains("have errors: invite."), "{}", outcome.stderr);
    assert!(project.read("emails/thanks/build/dev/app.js").contains("Goodbye"));
    assert_eq!(project.check(&[]).lines(), ["error unclosed-tag emails/spring/invite/App.vue:2"]);
}

#[test]
fn a_workspace_reads_nothing_above_its_repository_and_no_dot_file() {
    let project = workspaces();
    project.write("../outside.js", "");
    project.write(".secret.js", "");
    let script = "<script>\nimport '../../../outside.js';\nimport '../../.secret.js';</script>";
    project.write("emails/thanks/App.vue", format!("<template><p/></template>{script}"));
    assert_eq!(
        project.check(&["--from", "thanks"]).lines(),
        ["error refused-file App.vue:2", "error refused-file App.vue:3"]
    );
}

#[test]
fn a_master_path_that_leads_nowhere_is_reported_where_it_is_written() {
    let project = Project::of_type("email");
    let path = json!({ "masterTemplatePath": "node_modules/master" });
    project.write_json(".ewizard/settings.json", json!({ "content": { "type": "email" }, "path": path }));
    project.write(
        "App.vue",
        "<script>\nimport App from '^/App.vue';\nexport default { extends: App };</script>",
    );
    let findings = project.check(&[]);
    assert_eq!(findings.lines(), ["error missing-import App.vue:2"]);
    assert!(findings.message("missing-import").contains("node_modules/master"));

    project.write("node_modules/master/App.vue", "<template><p/></template>");
    assert_eq!(project.check(&[]).lines(), [""; 0]);
}

#[test]
fn faults_of_pages_are_placed_on_their_entries() {
    let project = Project::of_type("site");
    let pages = "{ \"root\": { \"id\": \"home\" },\n\"pages\": [{ \"id\": \"a\", \"children\": [\n{ \"id\": \"gone\" }] },\n\
                 { \"id\": \"b\", \"slug\": \"a\" },\n{ \"name\": \"No id\" }] }";
    project.write("pages.json", pages);
    for id in ["home", "a", "b"] {
        project.write(&format!("pages/{id}/index.vue"), "<template><p/></template>");
    }
    let expected = [
        "error missing-template pages.json:3",
        "error page-shape pages.json:4",
        "error page-shape pages.json:5",
        "warning not-in-ewizard .ewizard/settings.json:2",
    ];
    assert_eq!(project.check(&[]).lines(), expected);
}

#[test]
fn variables_that_ewizard_would_not_read_still_serve_with_a_warning() {
    let project = Project::of_type("email");
    project.write_json("settings.json", json!({ "theme": "sea" }));
    project.write("themes/sea/variables.scss", "$ink: red;");
    project.write("App.vue", "<template><p/></template>\n<style lang=\"scss\">\np { color: $ink }</style>");
    assert_eq!(project.check(&[]).lines(), ["warning not-in-ewizard App.vue:3"]);

    let path = json!({ "themePaths": { "variables": "variables.scss" } });
    project.write_json(".ewizard/settings.json", json!({ "content": { "type": "email" }, "path": path }));
    assert_eq!(project.check(&[]).lines(), [""; 0]);
}

#[test]
fn stated_paths_move_the_structure_and_the_slides() {
    let project = Project::of_type("edetailer");
    let path = json!({ "structure": "data/order.json", "slides": "screens" });
    project.write_json(".ewizard/settings.json", json!({ "content": { "type": "edetailer" }, "path": path }));
    project.write_json(
        "data/order.json",
        json!({ "slides": { "a": {} }, "chapters": { "main": { "content": ["a"] } } }),
    );
    project.write("screens/a/index.vue", BROKEN);
    assert_eq!(project.check(&[]).lines(), ["error unclosed-tag screens/a/index.vue:2"]);
}

#[test]
fn an_error_page_needs_no_link_and_a_printed_item_no_exit() {
    let project = Project::deck(&[]);
    project.write_json(
        ".ewizard/settings.json",
        json!({ "content": { "type": "site", "subtype": "multipage" } }),
    );
    project.write_json("pages.json", json!({ "root": { "id": "home" }, "errors": [{ "id": "404" }] }));
    for view in ["pages/home", "pages/404", "banners/leaflet"] {
        project.write(&format!("{view}/index.vue"), "<template><p /></template>");
    }
    assert_eq!(project.check(&[]).lines(), [""; 0]);

    project.write_json(".ewizard/settings.json", json!({ "content": { "type": "printed" } }));
    let leaflet = json!({ "id": "leaflet", "size": { "width": 420, "height": 595 } });
    project.write_json("structure.json", json!({ "banners": [leaflet] }));
    assert_eq!(project.check(&[]).lines(), [""; 0]);
}
