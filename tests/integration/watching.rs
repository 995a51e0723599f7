//! Every way in which files change under a running server.

use std::fs;
use std::io::Write;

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
