//! What `wiz check` says of a structure that can be read and is still wrong.

use crate::support::Project;

#[test]
fn a_deck_needs_slides() {
    let project = Project::deck(&["a"]);
    for text in ["", "{}", r#"{ "slides": {} }"#] {
        project.write("structure.json", text);
        let findings = project.check(&[]);
        assert_eq!(findings.status, 1);
        assert!(
            findings.lines().contains(&"error empty-structure structure.json:1".to_owned()),
            "{findings:?}"
        );
    }
}

#[test]
fn ids_are_neither_repeated_nor_reserved() {
    let project = Project::deck(&["a"]);
    let entry = r#"{ "template": "slides/a/index.vue" }"#;
    let slides = format!("{{\n\"a\": {entry},\n\"a\": {entry},\n\"Aux\": {entry} }}");
    project.write(
        "structure.json",
        format!(r#"{{ "slides": {slides}, "chapters": {{ "main": {{ "content": ["a", "Aux"] }} }} }}"#),
    );
    assert_eq!(
        project.check(&[]).lines(),
        ["warning repeated-key structure.json:3", "warning reserved-id structure.json:4"]
    );
    assert_eq!(project.run(&["slide", "nul"]).status, 2);
}

#[test]
fn a_template_in_another_case_is_found_with_a_warning() {
    for written in ["slides/A/index.vue", "Slides/a/index.vue", "slides/a/Index.vue"] {
        let project = Project::deck(&["a"]);
        project.edit("structure.json", "slides/a/index.vue", written);
        assert_eq!(project.check(&[]).lines(), ["warning path-case structure.json:4"], "{written}");
        assert!(project.serve(&[]).open("").holds("Title of a"), "{written}");
    }
}
