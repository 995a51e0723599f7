//! `wiz check` for CI: SARIF, and GitHub's annotations.

use serde_json::{Value, json};

use crate::support::Project;

/// With an error whose path and message need escaping, and a warning in one language.
fn project() -> Project {
    let project = Project::deck(&["a, b"]);
    let texts = "{ \"eng\": { \"one\": \"1\", \"two\": \"2\" }, \"deu\": { \"one\": \"1\" } }";
    let script = "import '\\u002e/100%\\n::stop-commands::x';";
    project.write(
        "slides/a, b/index.vue",
        format!("<i18n>{texts}</i18n>\n<script>{script}</script>\n<template><p/></template>"),
    );
    project
}

#[test]
fn sarif_has_each_finding_with_its_rule_and_its_place_in_the_repository() {
    let project = project();
    std::fs::create_dir(project.path("../.git")).unwrap();
    let outcome = project.run(&["check", "--format", "sarif"]);
    let log: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!((outcome.status, &log["version"]), (1, &json!("2.1.0")));
    let run = &log["runs"][0];
    let (results, findings) = (run["results"].as_array().unwrap(), project.check(&[]).all);
    assert_eq!((results.len(), findings.len()), (2, 2));
    for (result, finding) in results.iter().zip(&findings) {
        let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
        assert_eq!(
            [&result["ruleId"], &rule["id"], &result["level"]],
            [&finding["code"], &finding["code"], &finding["severity"]]
        );
        let location = &result["locations"][0]["physicalLocation"];
        let uri = location["artifactLocation"]["uri"].as_str().unwrap();
        let root = url::Url::parse(run["originalUriBaseIds"]["%SRCROOT%"]["uri"].as_str().unwrap()).unwrap();
        assert!(uri.starts_with("project/slides/") && !uri.contains(' '), "{uri}");
        assert_eq!(root.join(uri).unwrap().to_file_path().unwrap(), project.path("slides/a, b/index.vue"));
        assert_eq!(
            location["region"],
            json!({ "startLine": finding["line"], "startColumn": finding["column"] })
        );
    }
    assert!(results[1]["message"]["text"].as_str().unwrap().ends_with("\nin: locale deu"));

    let clean = Project::deck(&["a"]).run(&["check", "--format", "sarif"]);
    assert_eq!(
        (clean.status, &serde_json::from_str::<Value>(&clean.stdout).unwrap()["runs"][0]["results"]),
        (0, &json!([]))
    );
}

#[test]
fn sarif_keeps_braces_from_being_placeholders_and_leads_to_a_package_above() {
    let project = Project::deck(&["a"]);
    project.write("../node_modules/kit/index.js", "import './{0}';");
    project.write("slides/a/index.vue", "<script>import 'kit';</script><template><p/></template>");
    let log: Value = serde_json::from_str(&project.run(&["check", "--format", "sarif"]).stdout).unwrap();
    let result = &log["runs"][0]["results"][0];
    assert!(result["message"]["text"].as_str().unwrap().contains("\"./{{0}}\""), "{result}");
    let uri = &result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"];
    assert_eq!(uri, "../node_modules/kit/index.js");
}

#[test]
fn an_annotation_is_one_line_whatever_the_project_holds() {
    let outcome = project().run(&["check", "--format", "github"]);
    let lines: Vec<_> = outcome.stdout.lines().collect();
    let [error, warning] = lines[..] else { panic!("{lines:#?}") };
    assert_eq!(outcome.status, 1);
    assert!(error.starts_with("::error file=slides/a%2C b/index.vue,line=2,col="), "{error}");
    assert!(error.contains(",title=refused-file::") && error.contains("100%25%0A::stop-commands"), "{error}");
    assert!(warning.starts_with("::warning file=") && warning.ends_with("%0Ain: locale deu"), "{warning}");
}
