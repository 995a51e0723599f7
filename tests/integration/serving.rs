//! Pages and assets over HTTP.

use crate::support::Project;

#[test]
fn a_save_reaches_the_page_and_a_fault_leaves_its_last_good_version() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let mut page = server.open("");
    project.edit("slides/a/index.vue", "Title of a", "Second");
    page.until_holding("Second");
    assert_eq!(server.get("/__wiz/api/changes").json()[0]["slides"][0], "a");

    project.edit("slides/a/index.vue", "\"Second\"", "Third");
    page.until(|page| page.diagnostic("json-syntax").is_some_and(|it| it["blocking"] == true));
    assert!(page.holds("Second"));
}

#[test]
fn an_unknown_scenario_value_is_refused_with_the_nearest_one() {
    let project = Project::example("email");
    let outcome = project.run(&["serve", "--country", "Ukrain"]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
    assert!(outcome.stderr.contains("\"Ukraine\""), "{}", outcome.stderr);
    let reply = project.serve(&[]).get("/?target-system=veva");
    assert_eq!(reply.status, 400);
    assert!(reply.text().contains("\"veeva\""));
}

#[test]
fn an_address_is_decoded_once_and_a_malformed_one_is_refused() {
    let project = Project::deck(&["a"]);
    project.write("größe 1.png", "picture");
    project.write("100%25 #1.png", "percent");
    let server = project.serve(&[]);
    assert_eq!(server.get("/gr%C3%B6%C3%9Fe%201.png").text(), "picture");
    assert_eq!(server.get("/100%2525%20%231.png").text(), "percent");
    assert_eq!(["/%", "/%zz", "/%ff.png"].map(|it| server.get(it).status), [400; 3]);
}

#[test]
fn a_validator_stands_for_the_bytes_across_restarts() {
    let project = Project::deck(&["a"]);
    project.write("logo.svg", "one");
    let modified = project.path("logo.svg").metadata().unwrap().modified().unwrap();
    let tag = project.serve(&[]).get("/logo.svg").header("etag").unwrap().to_owned();
    let again = || project.serve(&[]).request("GET", "/logo.svg", &[("If-None-Match", &tag)]);
    assert_eq!(again().status, 304);

    project.write("logo.svg", "two");
    std::fs::File::options()
        .write(true)
        .open(project.path("logo.svg"))
        .unwrap()
        .set_modified(modified)
        .unwrap();
    assert_eq!(again().text(), "two");
}

#[test]
fn small_and_large_videos_are_served_in_ranges() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    for length in [1000, 5 << 20] {
        let bytes: Vec<u8> = (0..length).map(|index| (index % 251) as u8).collect();
        project.write("film.mp4", &bytes);
        let ranged =
            |range: &str| server.request("GET", "/film.mp4", &[("Range", &format!("bytes={range}"))]);
        let probe = ranged("0-1");
        assert_eq!(
            (probe.status, probe.header("content-range")),
            (206, Some(&*format!("bytes 0-1/{length}")))
        );
        assert_eq!((probe.header("content-type"), &probe.body[..]), (Some("video/mp4"), &bytes[..2]));
        assert!(ranged("700-").body == bytes[700..]);
        let past = ranged(&format!("{length}-"));
        assert_eq!((past.status, past.header("content-range")), (416, Some(&*format!("bytes */{length}"))));
    }
}

#[test]
fn the_client_goes_into_any_index_html() {
    let project = Project::deck(&["a"]);
    for html in ["<p>No body", "<!-- <head><body> --><script>'<body>'</script><body></body>", ""] {
        project.write("index.html", html);
        let page = project.serve(&[]).get("/").text();
        assert!(page.ends_with(&format!("</script>{html}<div id=\"app\"></div>")), "{html}");
        assert_eq!(page.matches("/__wiz/page.js").count(), 1);
    }
}

#[test]
fn a_range_of_a_replaced_file_is_refused() {
    let project = Project::deck(&["a"]);
    project.write("a.mp4", "0123456789");
    let server = project.serve(&[]);
    let whole = server.get("/a.mp4");
    let conditions = [
        ("If-Match", whole.header("etag").unwrap()),
        ("If-Unmodified-Since", whole.header("last-modified").unwrap()),
        ("If-Match", "\"other\""),
        ("If-Unmodified-Since", "Mon, 01 Jan 1990 00:00:00 GMT"),
    ];
    let status = |condition| server.request("GET", "/a.mp4", &[("Range", "bytes=2-"), condition]).status;
    assert_eq!(conditions.map(status), [206, 206, 412, 412]);
}

#[test]
fn a_socket_needs_an_upgrade_to_version_13() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let target = format!("/__wiz/socket?token={}", server.get("/__wiz/token").json().as_str().unwrap());
    let status = |(upgrade, version)| {
        let headers = [
            ("Connection", "keep-alive, Upgrade"),
            ("Upgrade", upgrade),
            ("Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA=="),
            ("Sec-WebSocket-Version", version),
        ];
        server.request("GET", &target, &headers).status
    };
    assert_eq!([("WebSocket", "13"), ("websocket", "8"), ("h2c", "13")].map(status), [101, 426, 400]);
}

#[test]
fn half_an_emoji_leaves_the_socket_open() {
    let project = Project::deck(&["a"]);
    let server = project.serve(&[]);
    let mut page = server.open("");
    page.socket.send(r#"{"type":"want","request":99,"wanted":[],"locales":["\ud83d"]}"#.into()).unwrap();
    page.until(|page| page.received.last().is_some_and(|message| message["reply"] == 99));
}

#[test]
fn a_source_map_moves_down_by_the_lines_before_its_code() {
    let project = Project::deck(&["a"]);
    project.edit(
        "slides/a/index.vue",
        "<template>",
        "<script>export default { name: 'a' }</script><template>",
    );
    let server = project.serve(&[]);
    let _page = server.open("");
    let mappings = |query: &str| {
        let map = server.get(&format!("/__wiz/map?module=slides/a/index.vue{query}")).json();
        map["mappings"].as_str().unwrap().to_owned()
    };
    assert_eq!(mappings("&below=3"), format!(";;;{}", mappings("")));
}
