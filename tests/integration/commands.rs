//! `init`, `slide`, `completions`, and what is left to the official CLI.

use std::fs;

use serde_json::{Value, json};

use crate::support::Project;

/// Runs a command that must end with `status`, and returns all that it printed.
fn run(project: &Project, command: &str, status: i32) -> String {
    let outcome = project.run(&command.split(' ').collect::<Vec<_>>());
    let printed = outcome.stdout + &outcome.stderr;
    assert_eq!(outcome.status, status, "wiz {command}: {printed}");
    printed
}

fn read_json(project: &Project, path: &str) -> Value {
    serde_json::from_str(&project.read(path)).unwrap()
}

fn names(project: &Project, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(project.path(folder)).unwrap();
    let mut names: Vec<_> = entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn every_scaffold_has_no_finding_and_builds_for_its_own_page() {
    let kinds =
        ["edetailer", "email", "banner", "site", "survey", "component", "block", "module", "messenger_ad"];
    for (name, kind) in kinds.map(|kind| (kind, kind)).into_iter().chain([("email-fragment", "email")]) {
        let project = Project::named("fresh");
        run(&project, &format!("init {name} ."), 0);
        assert_eq!(read_json(&project, ".ewizard/settings.json")["content"]["type"], kind);
        assert_eq!(project.check(&[]).lines(), [""; 0], "{kind}");
        let built = run(&project, "dev", 0);
        assert!(built.starts_with("Built."), "{kind}: {built}");
    }
}

#[test]
fn init_keeps_the_name_as_text_and_gives_each_project_its_own_id() {
    let scratch = Project::named("here");
    for name in ["deep/Мій & 'друг' 2", "other"] {
        assert_eq!(scratch.run(&["init", "E-Detailer", name]).status, 0);
    }
    let odd = |path: &str| read_json(&scratch, &format!("deep/Мій & 'друг' 2/{path}"));
    assert_eq!(odd("settings.json")["name"], "Мій & 'друг' 2");
    assert_eq!(odd("package.json")["name"], "2");
    assert_ne!(odd("settings.json")["id"], read_json(&scratch, "other/settings.json")["id"]);
    assert_eq!(names(&scratch, ""), ["deep", "other"]);
}

#[test]
fn init_takes_a_new_repository_but_no_folder_with_files() {
    let scratch = Project::named("here");
    scratch.write("taken/App.vue", "mine");
    for path in ["taken", "taken/App.vue"] {
        assert!(run(&scratch, &format!("init email {path}"), 1).contains("already exists"));
    }
    assert_eq!((names(&scratch, "taken").len(), scratch.read("taken/App.vue").as_str()), (1, "mine"));

    scratch.write("cloned/.git/HEAD", "mine");
    run(&scratch, "init email cloned", 0);
    assert!(scratch.path("cloned/App.vue").is_file());
    assert_eq!(scratch.read("cloned/.git/HEAD"), "mine");
}

#[test]
fn init_asks_nothing_without_a_terminal() {
    let scratch = Project::named("here");
    assert!(run(&scratch, "init", 2).contains("wiz init edetailer my-project"));
    assert!(run(&scratch, "init site", 2).contains("wiz init site my-project"));
    assert!(run(&scratch, "init emial x", 2).contains("'email'"));
    assert_eq!(names(&scratch, ""), [""; 0]);
    run(&scratch, "init site -d", 0);
    assert_eq!(names(&scratch, ""), ["my-site"]);
}

#[test]
fn a_new_slide_goes_to_the_last_shown_chapter_or_the_one_named_and_has_every_language() {
    let project = Project::deck(&["a"]);
    project.write_json(
        "settings.json",
        json!({ "localization": { "current": "eng", "langs": ["eng", "ukr"] } }),
    );
    let structure = |slides: &str, one: &str, two: &str| {
        format!(
            "{{\r\n\t\"storyboard\": [\"one\", \"two\", \"!spare\"], // In this order\r\n\t\"slides\": {{\r\n\t\t\
             \"a\":{{\"template\":\"slides/a/index.vue\"}}{slides}\r\n\t}},\r\n\t\"chapters\": {{\"two\": \
             {{\"content\": [\"a\"{two}]}}, \"one\": {{\"content\": [\"a\"{one}]}}, \"spare\": {{\"content\": [\"a\"]}}}}\r\n}}"
        )
    };
    let entry = |id: &str| {
        format!(
            ",\r\n\t\t\"{id}\": {{\r\n\t\t\t\"name\": \"{id}\",\r\n\t\t\t\"template\": \"slides/{id}/index.vue\"\r\n\t\t}}"
        )
    };
    project.write("structure.json", structure("", "", ""));
    run(&project, "slide z", 0);
    run(&project, "slide b_2 --chapter one", 0);
    assert_eq!(
        project.read("structure.json"),
        structure(&(entry("z") + &entry("b_2")), ", \"b_2\"", ", \"z\"")
    );
    let findings = project.check(&[]).lines();
    let for_comment = "warning not-in-ewizard structure.json:2";
    assert_eq!(findings, ["warning missing-translation slides/a/index.vue:2 [locale ukr]", for_comment]);
    assert!(project.read("slides/z/index.vue").contains("\"ukr\""));
}

#[test]
fn slide_changes_nothing_when_it_refuses_and_keeps_a_file_that_is_there() {
    let project = Project::deck(&["home"]);
    let before = project.read("structure.json");
    assert!(run(&project, "slide Home", 1).contains("already a slide \"home\""));
    assert!(run(&project, "slide ../up", 2).contains("letters, digits and _"));
    assert!(run(&project, "slide next --chapter mian", 2).contains("Did you mean \"main\""));
    assert_eq!(
        (project.read("structure.json"), names(&project, "slides")),
        (before.clone(), vec!["home".into()])
    );

    project.write("structure.json", "{ \"slides\": {");
    assert!(run(&project, "slide next", 1).contains("structure.json:1"));
    assert_eq!(names(&project, "slides"), ["home"]);

    project.write("structure.json", before);
    project.write("slides/draft/index.vue", "mine");
    assert!(run(&project, "slide draft", 0).contains("Kept the existing"));
    assert_eq!(project.read("slides/draft/index.vue"), "mine");
    assert!(run(&Project::of_type("email"), "slide next", 2).contains("type is email"));
}

#[test]
fn slide_takes_several_ids_and_takes_them_out_again() {
    let project = Project::deck(&["home"]);
    let before = project.read("structure.json");
    assert!(run(&project, "slide one two one", 1).contains("already a slide \"one\""));
    assert_eq!(names(&project, "slides"), ["home"]);

    run(&project, "slide one two . -c main", 0);
    assert_eq!(
        read_json(&project, "structure.json")["chapters"]["main"]["content"],
        json!(["home", "one", "two"])
    );
    assert!(run(&project, "slide -d one tow", 2).contains("Did you mean \"two\""));
    run(&project, "slide -d one two", 0);
    assert_eq!(project.read("structure.json"), before);
    assert_eq!(names(&project, "slides"), ["home", "one", "two"]);
}

#[test]
fn commands_of_the_official_cli_say_so_whatever_follows_them() {
    let scratch = Project::named("here");
    let platform = ["install", "i wiz-text --save", "uninstall wiz-text", "archive -o a.zip", "login"];
    let others =
        ["update --structure", "chapter one", "screen preview", "create layout", "init email -t link"];
    for command in platform.into_iter().chain(others) {
        assert!(run(&scratch, command, 2).contains("belongs to the official eWizard CLI"), "{command}");
    }
    assert_eq!(names(&scratch, ""), [""; 0]);
}

#[test]
fn dev_goes_on_past_the_official_flags_that_it_has_no_use_for() {
    let project = Project::deck(&["a"]);
    assert_eq!(
        run(&project, "dev --fix --debug --no-template --validate", 0).matches("has no effect here").count(),
        4
    );
    assert!(project.path("build/dev/app.js").is_file());
    assert!(run(&project, "dev --port 4000", 2).contains("--live"));
}

#[test]
fn completions_know_the_commands_and_flags() {
    let scratch = Project::named("here");
    for shell in ["bash", "zsh", "fish", "PowerShell", "elvish"] {
        let script = run(&scratch, &format!("completions {shell}"), 0);
        assert!(script.contains("thumbs") && script.contains("target-system"), "{shell}");
    }
    assert!(run(&scratch, "completions tcsh", 2).contains("possible values"));
}

#[test]
fn slides_that_are_added_at_once_are_all_kept() {
    let project = Project::deck(&["a"]);
    let ids: Vec<_> = (0..12).map(|number| format!("slide{number}")).collect();
    let start =
        |id: &String| project.command(&["slide", id]).stdout(std::process::Stdio::null()).spawn().unwrap();
    for mut run in ids.iter().map(start).collect::<Vec<_>>() {
        assert!(run.wait().unwrap().success());
    }
    let structure = project.read("structure.json");
    assert!(ids.iter().all(|id| structure.contains(&format!("slides/{id}/"))), "{structure}");
}
