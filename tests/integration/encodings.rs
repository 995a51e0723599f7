//! Project files as people's editors save them, in folders as people name them.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::support::{Project, copy_folder};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let is_source = |path: &PathBuf| {
        ["vue", "js", "json", "scss", "css", "html"]
            .iter()
            .any(|it| path.extension().is_some_and(|ending| ending == *it))
    };
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(
            |path| if path.is_dir() { sources(&path) } else { Vec::from_iter(Some(path).filter(is_source)) },
        )
        .collect()
}

/// All that a page is sent of the project, and all that the check finds.
fn output(project: &Project) -> (Value, Vec<String>) {
    let server = project.serve(&[]);
    let mut page = server.open("locale=UK&country=ukraine");
    let slides = page.units["structure"]["slides"].as_array().unwrap().clone();
    page.want(&slides.iter().map(|it| it["template"].as_str().unwrap()).collect::<Vec<_>>());
    (json!(page.units), project.check(&[]).lines())
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    type Save = fn(&str, bool) -> Vec<u8>;
    let saves: [(&str, Save); 5] = [
        ("C# decks", |text, _| format!("\u{FEFF}{text}").into_bytes()),
        ("my%20deck", |text, _| text.replace('\n', "\r\n").into_bytes()),
        ("Мої проєкти", |text, _| {
            format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        }),
        ("it's [100%]", |text, _| {
            format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()
        }),
        (".hidden", |text, is_json| match text.trim_end().strip_suffix('}').filter(|_| is_json) {
            Some(open) => format!("// A note\n{open}, /* another */ }}").into_bytes(),
            None => text.into(),
        }),
    ];
    for example in ["edetailer", "email"] {
        let plain = Project::example(example);
        let expected = output(&plain);
        for (folder, save) in saves {
            let project = Project::named(folder);
            copy_folder(&plain.root, &project.root);
            for path in sources(&project.root) {
                let is_json = path.extension().is_some_and(|it| it == "json");
                fs::write(&path, save(&fs::read_to_string(&path).unwrap(), is_json)).unwrap();
            }
            let (units, mut findings) = output(&project);
            if folder == ".hidden" {
                let count = findings.len();
                findings
                    .retain(|line| !line.starts_with("warning not-in-ewizard") || !line.ends_with(".json:1"));
                assert!(findings.len() < count, "eWizard reads no comments in JSON");
            }
            assert!((units, findings) == expected, "{example} differs in {folder}");
        }
    }
}

#[test]
fn a_legacy_code_page_is_decoded_with_a_warning_wherever_it_is_read() {
    let project = Project::deck(&["a"]);
    project.write(
        "slides/a/index.vue",
        "<i18n src=\"./texts.json\"/><template src=\"./view.html\"/><script src=\"./code.js\"/>\
         <style lang=\"scss\">@import 'part';</style><style>@import './more.css';</style>",
    );
    let (cyrillic, western) = (encoding_rs::WINDOWS_1251, encoding_rs::WINDOWS_1252);
    let files = [
        ("common/i18n/common.json", cyrillic, "{ \"eng\": { \"a\": \"Добрий день\" } }", "Добрий день"),
        ("slides/a/_part.scss", western, "p { content: 'Größe' }", "Größe"),
        ("slides/a/code.js", cyrillic, "export default { name: 'Їжак і ґанок' }", "Їжак і ґанок"),
        ("slides/a/more.css", western, "p { content: 'déjà' }", "déjà"),
        ("slides/a/texts.json", western, "{ \"eng\": { \"a\": \"Ärzte – 5 €\" } }", "Ärzte – 5 €"),
        ("slides/a/view.html", cyrillic, "<p>Привіт</p>", "Привіт"),
    ];
    files.iter().for_each(|(path, encoding, text, _)| project.write(path, encoding.encode(text).0));
    // eWizard's builder takes no JSON or HTML file as a block's `src`.
    let (unportable, others): (Vec<_>, Vec<_>) =
        project.check(&[]).lines().into_iter().partition(|line| line.contains("not-in-ewizard"));
    assert_eq!(unportable, ["warning not-in-ewizard slides/a/index.vue:1"; 2]);
    assert_eq!(others, files.map(|(path, ..)| format!("warning legacy-encoding {path}:1")));
    let server = project.serve(&[]);
    let page = server.open("");
    files.iter().for_each(|(.., words)| assert!(page.holds(words), "{words}"));
}

#[test]
fn values_match_in_any_case_and_paths_take_backslashes() {
    let project = Project::deck(&["a"]);
    project.edit("structure.json", "slides/a/index.vue", r".\\slides\\a\\index.vue");
    project.write("themes/dark/index.js", "export default {};");
    project.write_json(
        "settings.json",
        json!({ "theme": "DARK", "localization": { "current": "ENG", "country": "gERMANY" } }),
    );
    let server = project.serve(&[]);
    let page = server.open("");
    let scenario = &page.units["manifest"]["scenario"];
    assert_eq!((&scenario["theme"], &scenario["country"]), (&json!("dark"), &json!("Germany")));
    assert!(page.holds("Title of a"));
    assert_eq!(project.check(&[]).lines(), [""; 0]);
}

#[test]
fn optional_files_may_be_missing_and_a_folder_that_is_no_project_is_told_why() {
    let project = Project::named("folder");
    let outcome = project.run(&["check", "."]);
    assert_eq!(outcome.status, 2);
    assert!(
        outcome.stderr.contains(".ewizard/settings.json, or App.vue beside settings.json"),
        "{}",
        outcome.stderr
    );

    project.write("App.vue", "<template><p>Alone</p></template>");
    project.write("settings.json", "");
    assert_eq!(project.check(&["--deny-warnings"]).status, 0);
    assert!(project.serve(&[]).open("").holds("Alone"));
}

#[test]
fn a_content_type_matches_in_any_case_and_an_unknown_one_is_named() {
    assert_eq!(
        Project::of_type("e-Detailer").check(&[]).lines(),
        Project::of_type("edetailer").check(&[]).lines()
    );
    let findings = Project::of_type("edetailer.").check(&[]);
    assert_eq!(findings.lines(), ["warning unknown-setting .ewizard/settings.json:3"]);
    assert!(findings.message("unknown-setting").contains("runs as an email"));
}
