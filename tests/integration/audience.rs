//! What an audience key gets of a project's files.

use crate::support::{Page, Project, Server};

/// With the cookie that the audience's link sets.
fn shared(project: &Project) -> (Server, String) {
    let server = project.serve(&["--share", "--host", "127.0.0.1"]);
    let printed = server.printed("Studio");
    let link = printed.lines().find(|line| line.contains("Audience")).unwrap();
    let cookie = format!("wiz-key-{}={}", server.port, link.split_once("key=").unwrap().1.trim());
    (server, cookie)
}

#[test]
fn the_audience_gets_linked_sheets_with_their_imports_and_no_comments() {
    let slide = |text: &str| {
        format!("<template><p><!-- secret -->{text}</p></template><style>p {{ /* secret */ top: 0 }}</style>")
    };
    let project = Project::deck(&["a"]);
    project.write("slides/a/index.vue", slide("First"));
    let head =
        r#"<link rel="stylesheet" href="css/main.css"><style>@import "inline.css"; /* secret */</style>"#;
    project.write("index.html", format!("<!DOCTYPE html><!-- secret -->{head}"));
    project.write("css/main.css", "@import url(parts/one.css?v=2); @import '../App.vue'; /* secret */");
    project.write("css/parts/one.css", "@import '/two.css' print; @import '../main.css';");
    for path in ["two.css", "inline.css", "unlinked.css"] {
        project.write(path, "p { top: 0 } /* secret */");
    }
    let (server, cookie) = shared(&project);
    let headers = [("Cookie", cookie.as_str())];
    for target in ["/", "/css/main.css", "/css/parts/one.css", "/two.css", "/inline.css"] {
        let reply = server.request("GET", target, &headers);
        assert!(reply.status == 200 && !reply.text().contains("secret"), "{target}: {}", reply.text());
    }
    for target in ["/unlinked.css", "/App.vue"] {
        assert_eq!(server.request("GET", target, &headers).status, 403, "{target}");
    }

    let mut page = Page::open(&server, "", &headers);
    project.write("slides/a/index.vue", slide("Second"));
    page.until_holding("Second");
    assert!(page.holds("top: 0") && !page.holds("secret"));
}

#[cfg(unix)]
#[test]
fn a_link_with_a_pictures_name_opens_only_a_picture() {
    let project = Project::deck(&["a"]);
    project.write("real.png", "picture");
    for (link, target) in [("source.svg", "App.vue"), ("alias.png", "real.png")] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    let (server, cookie) = shared(&project);
    let status = |target| server.request("GET", target, &[("Cookie", &cookie)]).status;
    assert_eq!(["/source.svg", "/alias.png", "/none.png"].map(status), [403, 200, 404]);
}

#[test]
fn a_projects_own_key_parameter_neither_outranks_nor_replaces_the_cookie() {
    let project = Project::deck(&["a"]);
    project.write("a.png", "picture");
    let (server, cookie) = shared(&project);
    let reply = server.request("GET", "/a.png?key=3", &[("Cookie", &cookie)]);
    assert_eq!((reply.status, reply.header("set-cookie")), (200, None));
    assert_eq!(server.get("/a.png?key=3").status, 401);
}
