//! Every way in which files change under a running server.

use std::fs;
use std::io::Write;

use serde_json::json;

use crate::support::{Page, Project, copy_folder};

const SLIDE: &str = "slides/a/index.vue";

fn saying(text: &str) -> String {
    format!("<template><p>{text}</p></template>")
}

fn importing(project: &Project, specifier: &str) {
    project.write(SLIDE, format!("<script>import '{specifier}';</script>{}", saying("a")));
}

fn until_clean(page: &mut Page) {
    page.until(|page| page.diagnostics.is_empty());
}

fn until_found(page: &mut Page, code: &str) {
    page.until(|page| page.diagnostic(code).is_some());
}

#[test]
fn every_editors_save_arrives_each_time() {
    type Save = fn(&Project, &str);
    let saves: [Save; 5] = [
        |project, text| project.write(SLIDE, text),
        |project, text| {
            project.write("slides/a/index.vue.tmp", text);
            fs::rename(project.path("slides/a/index.vue.tmp"), project.path(SLIDE)).unwrap();
        },
        |project, text| {
            fs::rename(project.path(SLIDE), project.path("slides/a/index.vue~")).unwrap();
            project.write(SLIDE, text);
            fs::remove_file(project.path("slides/a/index.vue~")).unwrap();
        },
        |project, text| {
            fs::remove_file(project.path(SLIDE)).unwrap();
            project.write(SLIDE, text);
        },
        |project, text| {
            let mut file = fs::File::create(project.path(SLIDE)).unwrap();
            text.as_bytes().chunks(8).for_each(|chunk| file.write_all(chunk).unwrap());
        },
    ];
    for flags in [&[][..], &["--poll"]] {
        let project = Project::deck(&["a"]);
        let server = project.serve(flags);
        let mut page = server.open("");
        for (number, save) in saves.iter().flat_map(|save| [save, save]).enumerate() {
            save(&project, &saying(&format!("Save {number}.")));
            page.until_holding(&format!("Save {number}."));
            until_clean(&mut page);
        }
    }
}

#[test]
fn a_file_that_stays_empty_or_gone_is_believed_and_its_return_is_seen() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let mut page = server.open("");
    project.write(SLIDE, "");
    page.until(|page| page.units[&format!("module:{SLIDE}")]["template"] == false);
    fs::remove_dir_all(project.path("slides")).unwrap();
    until_found(&mut page, "missing-template");
    project.write(SLIDE, saying("Back"));
    page.until_holding("Back");
    until_clean(&mut page);
}

#[test]
fn reading_and_saving_the_same_bytes_are_not_changes() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let mut page = server.open("");
    project.write(SLIDE, project.read(SLIDE));
    server.get(&format!("/{SLIDE}"));
    project.write("App.vue", saying("The last save"));
    page.until_holding("The last save");
    let changes = server.get("/__wiz/api/changes").json();
    assert_eq!(
        changes.as_array().unwrap().iter().map(|it| it["files"].to_string()).collect::<Vec<_>>(),
        ["[\"App.vue\"]"]
    );
}

#[test]
fn an_import_follows_its_file_through_deletion_a_new_extension_and_another_case() {
    let project = Project::deck(&["a"]);
    importing(&project, "./Part");
    let server = project.serve(&[]);
    let mut page = server.open("");
    until_found(&mut page, "missing-import");
    project.write("slides/a/Part.js", "'first'");
    page.until_holding("first");

    fs::rename(project.path("slides/a/Part.js"), project.path("slides/a/Part.ts")).unwrap();
    page.until(|page| page.units[&format!("script:{SLIDE}")]["imports"]["./Part"] == "slides/a/Part.ts");
    until_clean(&mut page);

    fs::rename(project.path("slides/a/Part.ts"), project.path("slides/a/part.ts")).unwrap();
    until_found(&mut page, "path-case");
    let message = page.diagnostic("path-case").unwrap()["message"].to_string();
    assert!(message.contains("./Part") && message.contains("slides/a/part.ts"), "{message}");
    project.write("slides/a/part.ts", "'second'");
    page.until_holding("second");
}

#[test]
fn copied_and_renamed_folders_are_read_and_watched() {
    let project = Project::deck(&["a"]);
    project.list_slides(&["a", "copy"]);
    let server = project.serve(&[]);
    let mut page = server.open("slide=copy");
    copy_folder(&project.path("slides/a"), &project.path("slides/copy"));
    page.until_holding("Title of a");
    project.write_slide("copy", "Edited copy");
    page.until_holding("Edited copy");

    fs::rename(project.path("slides/copy"), project.path("../away")).unwrap();
    project.write_slide("other", "Renamed");
    fs::rename(project.path("slides/other"), project.path("slides/copy")).unwrap();
    page.until_holding("Renamed");
    project.write_slide("copy", "Edited again");
    page.until_holding("Edited again");
}

/// Windows does not let the folder of a running process go.
#[cfg(unix)]
#[test]
fn the_project_folder_itself_may_go_and_come_back() {
    for flags in [&[][..], &["--poll"]] {
        let project = Project::deck(&["a"]);
        let server = project.serve(flags);
        let mut page = server.open("");
        let away = project.root.with_file_name("away");
        fs::rename(&project.root, &away).unwrap();
        until_found(&mut page, "missing-file");
        copy_folder(&away, &project.root);
        until_clean(&mut page);
        project.write_slide("a", "Cloned anew");
        page.until_holding("Cloned anew");
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_as_they_come_alive_turn_and_loop() {
    use std::os::unix::fs::symlink;
    let project = Project::deck(&["a"]);
    importing(&project, "./shared/part.js");
    symlink("../../common/one", project.path("slides/a/shared")).unwrap();
    let server = project.serve(&[]);
    let mut page = server.open("");
    until_found(&mut page, "missing-import");
    for text in ["'first'", "'second'"] {
        project.write("common/one/part.js", text);
        page.until_holding(text);
    }

    project.write("common/two/part.js", "require.context('.', true, /json$/); 'third'");
    for name in ["x", "y", "z"] {
        symlink(".", project.path("common/two").join(name)).unwrap();
    }
    symlink("ring", project.path("common/two/ring")).unwrap();
    fs::remove_file(project.path("slides/a/shared")).unwrap();
    symlink("../../common/two", project.path("slides/a/shared")).unwrap();
    page.until_holding("third");
    until_clean(&mut page);
}

#[test]
fn a_file_that_nothing_names_is_no_change() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let mut page = server.open("");
    project.write("slides/a/draft.js", "unused");
    project.write_slide("a", "Saved");
    page.until_holding("Saved");
    assert!(!server.get("/__wiz/api/changes").text().contains("draft.js"));
}

#[test]
fn a_first_install_above_the_project_is_seen_at_the_next_load_and_watched_from_then_on() {
    let project = Project::deck(&["a"]);
    importing(&project, "thing");
    let server = project.serve(&[]);
    assert!(server.open("").diagnostic("stand-in").is_some());
    project.write("../node_modules/thing/package.json", "{}");
    project.write("../node_modules/thing/index.js", "'from above'");
    let mut page = server.open("");
    assert!(page.holds("from above"));
    project.write("../node_modules/thing/index.js", "'updated since'");
    page.until_holding("updated since");
}

/// A lack of descriptors stands for a scanner's lock: the open fails, and no event says when it would work.
#[cfg(target_os = "linux")]
#[test]
fn a_read_that_failed_is_tried_again() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let mut page = server.open("");
    let process = server.child.id() as i32;
    let (mut soft, mut hard) = (0, 0);
    rlimit::prlimit(process, rlimit::Resource::NOFILE, None, Some((&mut soft, &mut hard))).unwrap();
    let allow =
        |count| rlimit::prlimit(process, rlimit::Resource::NOFILE, Some((count, hard)), None).unwrap();
    allow(1);
    project.write_slide("a", "Saved while locked");
    until_found(&mut page, "unreadable-file");
    allow(soft);
    page.until_holding("Saved while locked");
    until_clean(&mut page);
}

#[test]
fn a_token_fault_of_one_country_outlasts_saves_that_skip_the_other_countries() {
    let dynamic = |faulty: &str| {
        let entry = |country| {
            let value = if country == faulty { "{{accFnam}}" } else { "sound" };
            json!({ "filter": { "country": country }, "value": value })
        };
        let entries = ["DE", "FR", "ES", "IT", "PL"].map(entry);
        format!(
            "export default () => ({});",
            json!({ "text": { "defaultValue": "sound", "dynamic": entries } })
        )
    };
    let app = |more: &str| format!("<template><p v-html=\"$t('dynamic.text'){more}\"></p></template>");
    let project = Project::of_type("email");
    project.write_json(
        "settings.json",
        json!({ "localization": { "current": "eng" }, "clms": { "veeva": {} } }),
    );
    project.write("common/i18n/dynamic.js", dynamic("PL"));
    project.write("App.vue", app(""));
    let server = project.serve(&[]);
    let mut page = server.open("");
    let has = |page: &Page, text: &str| {
        page.diagnostics.iter().any(|found| found["message"].to_string().contains(text))
    };
    page.until(|page| has(page, "accFnam"));

    project.write("App.vue", app(" + $t('untranslated')"));
    page.until(|page| has(page, "untranslated"));
    assert!(has(&page, "accFnam"));

    project.write("common/i18n/dynamic.js", dynamic("IT"));
    page.until(|page| !has(page, "accFnam"));
    assert!(server.get("/__wiz/api/findings").text().contains("accFnam"));
}
