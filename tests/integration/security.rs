//! The guards of `docs/reference/security.md`, on a scratch project whose secrets are dummies.

use serde_json::json;

use crate::support::{Project, Server};

const SECRET: &str = "dummy-secret";
const PRIVATE: [&str; 10] = [
    ".env",
    ".git/config",
    ".npmrc",
    "production.env",
    "certs/site.pem",
    "certs/SITE.KEY",
    "certs/site.key.bak",
    "certs/site.pem~",
    "id_rsa",
    "../outside.js",
];

fn with_secrets() -> Project {
    let project = Project::deck(&["a"]);
    PRIVATE.iter().for_each(|path| project.write(path, format!("/* {SECRET} */")));
    project.write("public.txt", "public");
    project
}

fn assert_refused(server: &Server, targets: &[&str], status: u16) {
    for target in targets {
        let reply = server.get(target);
        assert_eq!(reply.status, status, "{target}");
        assert!(!reply.text().contains(SECRET), "{target}");
    }
}

fn upgrade(server: &Server, token: &str, more: &[(&str, &str)]) -> u16 {
    let key = ("Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA==");
    let usual = [("Connection", "Upgrade"), ("Upgrade", "websocket"), ("Sec-WebSocket-Version", "13"), key];
    server.request("GET", &format!("/__wiz/socket?token={token}"), &[&usual, more].concat()).status
}

#[test]
fn no_spelling_reaches_a_private_file() {
    let project = with_secrets();
    let server = project.serve(&[]);
    assert_eq!(server.get("/public.txt?raw??").text(), "public");
    let spellings = [
        "/.env",
        "/.EnV",
        "/.env/",
        "/.env?raw??",
        "/.env?import&inline",
        "//.env",
        "/./.env",
        "/%2eenv",
        "/.env/.",
        "/.env#.png",
        "/.git/config",
        "/.git%2fconfig",
        "/.npmrc",
        "/.ewizard/settings.json",
        "/production.env",
        "/certs/site.pem",
        "/certs/site.pem/",
        "/certs/site.pem/.",
        "/certs/site%2epem",
        "/certs/SITE.KEY",
        "/certs/site.key.bak",
        "/certs/site.pem~",
        "/id_rsa",
        "/ENV~1",
        "/GIT~1/config",
        "/certs/site.pem.",
        "/certs/site.pem%20",
        "/slides/",
    ];
    assert_refused(&server, &spellings, 404);
    assert_refused(&server, &["/.env::$DATA", "/certs/site.pem%3a%3a$DATA", "/certs/site.pem%00.png"], 400);
}

#[test]
fn no_spelling_leaves_the_project() {
    let project = with_secrets();
    let server = project.serve(&[]);
    let climbing = [
        "/../outside.js",
        "/%2e%2e%2foutside.js",
        "/slides/../../outside.js",
        "/..%5coutside.js",
        "/__wiz/../../outside.js",
    ];
    assert_refused(&server, &climbing, 400);
    let disguised = [
        "/%252e%252e%252foutside.js",
        "/__up/outside.js",
        "/__up/project/.env",
        "/__up/node_modules/__up/outside.js",
    ];
    assert_refused(&server, &disguised, 404);
}

#[cfg(unix)]
#[test]
fn no_link_does_either() {
    let project = with_secrets();
    project.write("node_modules/kit/package.json", "{}");
    let links = [
        ("out.js", "../outside.js"),
        ("up", ".."),
        ("env.txt", ".env"),
        ("node_modules/kit/out.js", "../../../outside.js"),
        ("node_modules/bare", "../.."),
    ];
    links.iter().for_each(|(link, target)| std::os::unix::fs::symlink(target, project.path(link)).unwrap());
    let targets = [
        "/out.js",
        "/up/outside.js",
        "/env.txt",
        "/node_modules/kit/out.js",
        "/node_modules/bare/outside.js",
    ];
    project.write(
        "slides/a/index.vue",
        format!("<script>{}</script>", targets.map(|it| format!("import '@{it}';")).concat()),
    );
    let server = project.serve(&[]);
    assert_refused(&server, &targets, 404);
    let [refused, no_package] =
        ["error refused-file", "warning stand-in"].map(|it| format!("{it} slides/a/index.vue:1"));
    assert_eq!(project.check(&[]).lines(), [vec![refused; 4], vec![no_package]].concat());
}

#[test]
fn imports_maps_and_socket_messages_pass_the_same_gate() {
    let project = with_secrets();
    let each = |shape: &str| PRIVATE.map(|path| shape.replace("PATH", &format!("../../{path}"))).concat();
    project.write(
        "slides/a/index.vue",
        format!(
            "<script>{} require.context('../..', true, /env|pem|rsa|outside/)</script>{}",
            each("import '!raw-loader!PATH';"),
            each("<style src=\"PATH\" lang=\"css\"/><style>@import 'PATH';</style><style lang=\"scss\">@use 'PATH' as a;</style><i18n src=\"PATH\"/>")
        ),
    );
    let server = project.serve(&[]);
    let mut page = server.open("");
    assert_eq!(page.diagnostics.iter().filter(|it| it["code"] == "refused-file").count(), PRIVATE.len());
    page.want(&PRIVATE);
    let problem = |path| json!({ "severity": "error", "code": "x", "message": "x", "file": path, "needle": "dummy", "stack": format!("/__wiz/module/{path}:2:1") });
    page.send(json!({ "type": "problems", "problems": PRIVATE.map(problem) }));
    page.want(&[]);
    for text in [json!([page.units, page.received]).to_string(), server.get("/__wiz/api/findings").text()] {
        assert!(!text.contains(SECRET), "{text}");
    }
    let maps = PRIVATE.map(|path| format!("/__wiz/map?module={path}"));
    assert_refused(&server, &maps.each_ref().map(String::as_str), 404);
    assert_refused(&server, &["/__up/outside.js"], 404);
}

#[test]
fn other_sites_can_neither_read_nor_connect() {
    let project = with_secrets();
    let server = project.serve(&[]);
    let token = server.get("/__wiz/token").json().as_str().unwrap().to_owned();
    let (own, other_port) = (format!("http://127.0.0.1:{}", server.port), "http://127.0.0.1:1");
    let foreign = [
        ("Host", "other.test"),
        ("Host", "localhost.other.test"),
        ("Host", "other.test@localhost"),
        ("Origin", "http://other.test"),
        ("Origin", "http://192.0.2.1"),
        ("Origin", other_port),
        ("Origin", "null"),
    ];
    for target in ["/", "/public.txt", "/__wiz/", "/__wiz/page.js", "/__wiz/token", "/__wiz/api/findings"] {
        let reply = server.request("GET", target, &[("Origin", &own)]);
        assert_eq!(
            (reply.status, reply.header("cross-origin-resource-policy")),
            (200, Some("same-origin")),
            "{target}"
        );
        assert!(reply.headers.iter().all(|(name, _)| !name.starts_with("access-control")), "{target}");
        foreign
            .iter()
            .for_each(|it| assert_eq!(server.request("GET", target, &[*it]).status, 403, "{target} {it:?}"));
    }
    assert_eq!(server.request("GET", "/", &[("Host", "localhost:8080")]).status, 200);
    assert_eq!(upgrade(&server, &token, &[("Origin", &own)]), 101);
    assert_eq!(upgrade(&server, "guess", &[("Origin", &own)]), 403);
    foreign.iter().for_each(|it| assert_eq!(upgrade(&server, &token, &[*it]), 403, "{it:?}"));
}

#[test]
fn no_route_opens_an_editor_or_takes_a_network_path() {
    let project = with_secrets();
    let server = project.serve(&[]);
    assert_refused(&server, &["/__open-in-editor?file=App.vue", "/__wiz/api/open?file=App.vue"], 404);
    assert_refused(&server, &["/%5c%5clocalhost%5cshare%5cx", "/C:/x"], 400);
    assert_eq!(server.request("POST", "/__wiz/api/open?file=App.vue", &[]).status, 405);
}

#[test]
fn scripts_on_the_server_see_no_files_and_no_network() {
    let project = Project::of_type("email");
    let names = ["fetch", "XMLHttpRequest", "WebSocket", "std", "os", "Deno", "setTimeout"];
    let kinds = names.map(|name| format!("typeof globalThis.{name}")).join(", ");
    let script = format!(
        "import fs from 'fs';\nexport default () => ({{ seen: [typeof fs.readFileSync, {kinds}] }});"
    );
    project.write("common/i18n/dynamic.js", script);
    assert_eq!(
        project.serve(&[]).open("").units["common:dynamic:eng"]["seen"],
        json!(["undefined"; 8].to_vec())
    );
}

#[test]
fn a_projects_text_controls_neither_the_terminal_nor_the_page() {
    let project = Project::deck(&["a"]);
    project.write(
        "slides/a/index.vue",
        "<script>import './\\x1b[2J<\\/script><b id=x>'; // \x1b]0;title\x07</script>",
    );
    let server = project.serve(&[]);
    assert!(!server.get("/").text().contains("</script><b"));
    let forced = project.command(&["check"]).env("CLICOLOR_FORCE", "1").output().unwrap();
    let printed = String::from_utf8(forced.stdout).unwrap();
    assert!(printed.contains("\x1b[0m") && printed.contains("\\u{1b}[2J"), "{printed}");
    assert!(
        !printed.contains("\x1b[2J") && !printed.contains("\x1b]") && !printed.contains('\x07'),
        "{printed}"
    );
}
