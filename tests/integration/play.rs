//! `wiz play` over HTTP: which packages play, in what order, and what is said of the others.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::support::{Project, Server};

const BROWSER: (&str, &str) = ("Accept", "text/html,application/xhtml+xml");

fn zip_with(method: CompressionMethod, files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    zip_with(CompressionMethod::Deflated, &files)
}

fn key_message(html: &str) -> Vec<u8> {
    zip(&[("index.html", html), ("thumb.png", "")])
}

fn play(folder: &Project, flags: &[&str]) -> Server {
    Server::start(folder.command(&[&["play", ".", "--port", "0"], flags].concat()))
}

/// The system, and the names of the slides in order, as a page is told them.
fn playlist(server: &Server) -> (String, Vec<String>) {
    let html = server.get(server.get("/").header("location").unwrap()).text();
    let boot = html.split_once("id=\"wiz-boot\">").unwrap().1.split_once("</script>").unwrap().0;
    let playlist = &serde_json::from_str::<serde_json::Value>(boot).unwrap()["playlist"];
    let name = |slide: &serde_json::Value| slide["name"].as_str().unwrap().to_owned();
    let names = playlist["slides"].as_array().unwrap().iter().map(name).collect();
    (playlist["system"].as_str().unwrap().to_owned(), names)
}

#[test]
fn packages_play_however_they_were_packed() {
    let folder = Project::named("out");
    let page = r#"<!DOCTYPE html><head><script src="../shared/js/kit.js"></script></head><h1>Plain</h1>"#;
    folder.write("a plain.ZIP", key_message(page));
    let from_finder = [
        ("finder/index.html", "<h1>Finder</h1>"),
        ("finder/thumb.png", ""),
        ("finder/cafe\u{301}.txt", "decomposed"),
        ("finder/.DS_Store", ""),
        ("finder/site.pem", "secret"),
        ("__MACOSX/finder/._index.html", ""),
    ];
    folder.write("finder.zip", zip(&from_finder));
    folder.write("._finder.zip", "litter");
    folder.write("older.zip", zip(&[("older/older.html", "<h1>Older</h1>"), ("older/older-thumb.jpg", "")]));
    folder.write(
        "Windows.zip",
        zip(&[("index.html", "<h1>Windows</h1>"), ("thumb.png", ""), (r"css\a.css", "b{}")]),
    );
    folder.write("paper.zip", zip(&[("pdf.pdf", "%PDF"), ("thumb.png", "")]));
    folder.write("kit.zip", zip(&[("index.html", "Kit"), ("js/kit.js", "kit()")]));
    folder.write("shared-decisions/index.html", "<h1>Unpacked</h1>");
    folder.write("shared-decisions/thumb.png", "");
    folder.write("shared-decisions/upload.ctl", "PASSWORD=secret");
    folder.write("ctlfile/finder.ctl", "PASSWORD=secret");
    let server = play(&folder, &[]);

    let order = ["a plain", "finder", "older", "paper", "shared-decisions", "Windows"];
    assert_eq!(playlist(&server), ("veeva".to_owned(), order.map(str::to_owned).into()));
    assert_eq!(server.get("/finder").header("location"), Some("/finder/"));
    for (address, text) in [
        ("/a%20plain/", r#"<script src="/__wiz/player.js"></script><script src="../shared/js/kit.js">"#),
        ("/finder/", "<h1>Finder</h1>"),
        ("/finder/caf%C3%A9.txt", "decomposed"),
        ("/older/", "<h1>Older</h1>"),
        ("/paper/", r#"<iframe src="pdf.pdf""#),
        ("/shared-decisions/", "<h1>Unpacked</h1>"),
        ("/Windows/css/a.css", "b{}"),
        ("/shared/", "Kit"),
        ("/shared/js/kit.js", "kit()"),
    ] {
        let reply = server.get(address);
        assert!(reply.status == 200 && reply.text().contains(text), "{address}: {}", reply.text());
    }
    assert_eq!(server.get("/finder/index.html").text(), "<h1>Finder</h1>", "a script gets a page as it is");
    assert!(server.request("GET", "/finder/index.html", &[BROWSER]).text().contains("player.js"));
    let printed = server.printed("6 of 6 key messages");
    assert!(!printed.contains("warning") && !printed.contains("error"), "{printed}");

    for private in [
        "/finder/site.pem",
        "/finder/.DS_Store",
        "/shared-decisions/upload.ctl",
        "/ctlfile/finder.ctl",
        "/finder.zip",
    ] {
        assert_eq!(server.get(private).status, 404, "{private}");
    }
    assert_eq!(server.get("/finder/%2e%2e/finder.zip").status, 400);
    assert_eq!(server.request("GET", "/finder/", &[("Host", "elsewhere.test")]).status, 403);
}

#[test]
fn the_loaders_csv_gives_the_order_and_each_slides_shared_resource() {
    let folder = Project::named("out");
    for name in ["a", "b", "unlisted"] {
        folder.write(&format!("{name}.zip"), key_message(name));
    }
    folder.write("one.zip", zip(&[("js/kit.js", "one")]));
    folder.write("two.zip", zip(&[("js/kit.js", "two")]));
    let rows = [
        "\u{FEFF}Type,external_id__v,slide.filename,slide.related_shared_resource__v",
        "Shared,kit-1,one.zip,",
        "Shared,kit-2,two.zip,",
        "Slide,,b.zip,kit-2",
        "Slide,,gone.zip,",
        "Slide,,a.zip,kit-1",
    ];
    folder.write("vault.csv", rows.join("\r\n"));
    let server = play(&folder, &[]);
    assert_eq!(playlist(&server).1, ["b", "a", "unlisted"]);
    for (slide, kit) in [("a", "one"), ("b", "two")] {
        let referrer = format!("http://127.0.0.1:{}/{slide}/", server.port);
        assert_eq!(server.request("GET", "/shared/js/kit.js", &[("Referer", &referrer)]).text(), kit);
    }
    server.printed("names gone.zip, and no package has exactly that name.\n  --> vault.csv:5:1");
    server.printed("has no row for unlisted.zip");
}

#[test]
fn faults_are_reported_with_their_place_and_the_rest_play() {
    let folder = Project::named("out");
    let page = "<img src=img/Logo.png>\n<a href='veeva:gotoSlide(dosng.zip)'></a>\n\
                <link rel=stylesheet href=//fonts.example/a.css><script src=app.js></script>";
    let script = "com.veeva.clm.gotoSlide('dosing.zip');\ncom.veeva.clm.gotoSlide('other.zip', 'deck');";
    folder.write("intro.zip", zip(&[("index.html", page), ("img/logo.png", ""), ("app.js", script)]));
    folder.write("dosing.zip", zip(&[("main.html", ""), ("image.png", ""), ("thumb.png", "")]));
    folder.write("wrapped.zip", zip(&[("dist/index.html", ""), ("dist/thumb.png", "")]));

    let whole = key_message("<h1>Whole</h1>");
    folder.write("bad-cut.zip", &whole[..whole.len() / 2]);
    folder.write("bad-climbing.zip", zip(&[("index.html", ""), ("../outside.txt", "")]));
    let names: Vec<_> = (0..10_001).map(|number| number.to_string()).collect();
    let many: Vec<_> = names.iter().map(|name| (name.as_str(), &b""[..])).collect();
    folder.write("bad-many.zip", zip_with(CompressionMethod::Stored, &many));
    // The unpacked size of the first entry, in the zip's list.
    let claiming = |size: u32, mut zip: Vec<u8>| {
        let at = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
        zip[at..at + 4].copy_from_slice(&size.to_le_bytes());
        zip
    };
    folder.write("bad-huge.zip", claiming(2 << 30, whole.clone()));
    folder.write("bad-lying.zip", claiming(4, whole));
    let mut flipped =
        zip_with(CompressionMethod::Stored, &[("index.html", b""), ("thumb.png", b""), ("a.js", b"sound")]);
    let at = flipped.windows(5).position(|bytes| bytes == b"sound").unwrap();
    flipped[at] = b'S';
    folder.write("flipped.zip", flipped);

    let server = play(&folder, &[]);
    assert_eq!(server.get("/").header("location"), Some("/flipped/"));
    assert_eq!(server.get("/flipped/a.js").status, 422);
    assert_eq!(server.get("/intro/late.json").status, 404);
    assert_eq!(server.get("/intro/img/Logo.png").status, 404);
    let refused = server.get("/bad-climbing/");
    assert!(refused.status == 404 && refused.text().contains("leaves the archive"));
    assert!(!folder.path("../outside.txt").exists());
    for expected in [
        "error[refused-package] bad-cut.zip is refused. It is broken",
        "bad-climbing.zip is refused. The name \"../outside.txt\" leaves the archive",
        "bad-many.zip is refused. It has 10001 entries, and the limit is 10000",
        "bad-huge.zip is refused. It is over the size limit of 1 GB",
        "bad-lying.zip is refused. index.html cannot be read",
        "flipped.zip is broken. a.js cannot be read",
        "error[missing-page] dosing.zip has no index.html",
        "warning[missing-thumbnail] intro.zip has no thumbnail thumb.png",
        "warning[package-layout] All of wrapped.zip lies in the folder dist/",
        "links to dosng.zip, which is not in this folder. Did you mean dosing.zip?\n  --> intro.zip/index.html:2:",
        "another presentation.\n  --> intro.zip/app.js:2:",
        "warning[internet-request] intro.zip asks the internet for //fonts.example/a.css",
        "It has img/logo.png, and a device tells upper case from lower.\n  --> intro.zip/index.html:1:1",
        "warning[not-in-package] A page asks for late.json, which is missing from intro.zip",
    ] {
        server.printed(expected);
    }
    assert_eq!(server.printed("late.json").matches("img/Logo.png").count(), 1);
}

#[test]
fn ranges_of_media_are_exact_and_a_replaced_zip_is_picked_up() {
    let folder = Project::named("out");
    let video: Vec<u8> = (0..5_000_000u32).map(|at| (at / 1000 % 251) as u8).collect();
    for (name, method) in [("deflated", CompressionMethod::Deflated), ("stored", CompressionMethod::Stored)] {
        let files = [("01_a.html", &b"First"[..]), ("01_thumbnail.jpg", b""), ("a.mp4", &video)];
        folder.write(&format!("{name}.zip"), zip_with(method, &files));
    }
    folder.write("unpacked/01_a.html", "First");
    folder.write("unpacked/a.mp4", &video);
    let server = play(&folder, &[]);
    assert_eq!(playlist(&server).0, "oce");
    server.printed("unpacked has no thumbnail 01_thumbnail.jpg");
    for name in ["deflated", "stored", "unpacked"] {
        for (spec, range) in [("0-1", 0..2), ("70000-70999", 70_000..71_000), ("999-", 999..video.len())] {
            let reply =
                server.request("GET", &format!("/{name}/a.mp4"), &[("Range", &format!("bytes={spec}"))]);
            assert_eq!((reply.status, reply.header("content-type")), (206, Some("video/mp4")));
            assert!(reply.body == video[range], "{name} {spec}");
        }
    }

    let tag = server.get("/stored/01_a.html").header("etag").unwrap().to_owned();
    assert_eq!(server.request("GET", "/stored/01_a.html", &[("If-None-Match", &tag)]).status, 304);
    folder.write("stored.zip", "half");
    server.printed("stored.zip is refused");
    folder.write("stored.zip", zip(&[("01_a.html", "Second")]));
    assert_eq!(server.request("GET", "/stored/01_a.html", &[("If-None-Match", &tag)]).text(), "Second");
    folder.write("unpacked/01_a.html", "Longer than before");
    assert_eq!(server.get("/unpacked/01_a.html").text(), "Longer than before");
    std::fs::remove_file(folder.path("deflated.zip")).unwrap();
    server.printed("deflated.zip removed");
    let itself = format!("http://127.0.0.1:{}/deflated/", server.port);
    let reloaded = server.request("GET", "/deflated/", &[BROWSER, ("Referer", &itself)]);
    assert!(reloaded.status == 404 && reloaded.text().contains("This folder has no deflated."));
    assert_eq!(playlist(&server).1, ["stored", "unpacked"]);
}

#[test]
fn a_folder_that_is_one_package_plays_and_one_with_none_is_a_usage_error() {
    let folder = Project::named("dosing");
    for (arguments, advice) in [
        (&["play", "."][..], "holds no slide"),
        (&["play", "nowhere"], "Cannot open"),
        (&["play", "--target-system", "sfmc"], "veeva, oce"),
    ] {
        let outcome = folder.run(arguments);
        assert!(outcome.status == 2 && outcome.stderr.contains(advice), "{}", outcome.stderr);
    }
    assert!(Project::deck(&["a"]).run(&["play"]).stderr.contains("is a project"));
    folder.write("01_a.html", "First");
    folder.write("js/a.js", "a()");
    let server = play(&folder, &[]);
    assert_eq!(playlist(&server), ("oce".to_owned(), vec!["dosing".to_owned()]));
    assert_eq!(server.get("/dosing/js/a.js").text(), "a()");
}

#[cfg(unix)]
#[test]
fn links_that_lead_in_a_circle_do_not_stop_an_unpacked_package() {
    let folder = Project::named("out");
    for path in ["a/index.html", "a/thumb.png", "a/css/main.css"] {
        folder.write(path, "text");
    }
    for (link, target) in [("a/again", "."), ("a/css/up", ".."), ("a/styles", "css")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    let server = play(&folder, &[]);
    assert_eq!(["/a/css/main.css", "/a/styles/main.css"].map(|path| server.get(path).text()), ["text"; 2]);
}
