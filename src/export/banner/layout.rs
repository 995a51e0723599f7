//! A banner's page, scripts and styles, under the names that Google Studio's layout gives them.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha384};

use super::css;
use super::plan::Plan;
use crate::export::build::digest;
use crate::graph::paths;
use crate::js::own_bundle;

const CDN: &str = "https://cdn.jsdelivr.net/npm/";

pub struct Layout<'a> {
    pub plan: &'a Plan,
    /// The banner's own code.
    pub script: &'a str,
    /// The new paths of files that changed their format.
    pub renamed: &'a BTreeMap<String, String>,
    pub cdn: bool,
}

/// The files so far, and the tags for them. `client-overlay/entries/banner.ts` loads those that are for later.
#[derive(Default)]
struct Folder {
    files: BTreeMap<String, Vec<u8>>,
    tags: String,
}

impl Folder {
    fn add(&mut self, path: &str, text: &str) {
        self.files.insert(path.to_owned(), text.into());
    }

    fn style(&mut self, path: &str, css: &str, attributes: &str) {
        self.add(path, css);
        self.tags += &format!(r#"<link rel="stylesheet" href="{path}" disabled data-wiz-later{attributes}>"#);
    }

    fn chunk(&mut self, name: &str, code: &str) {
        let path = format!("js/{name}.{}.js", digest(code.as_bytes()));
        self.add(&path, code);
        self.later(&format!(r#"src="{path}""#));
    }

    fn later(&mut self, attributes: &str) {
        self.tags += &format!(r#"<script {attributes} type="text/plain" data-wiz-later></script>"#);
    }
}

impl Layout<'_> {
    /// `enabler` is the address of that script.
    pub fn files(&self, enabler: &str) -> BTreeMap<String, Vec<u8>> {
        let Plan { runtime, css, .. } = self.plan;
        let mut folder =
            Folder { tags: format!(r#"<script src="{enabler}"></script>"#), ..Folder::default() };
        let [app, own] = css.each_ref().map(|css| self.relocated(css));
        let hashed = |name: &str, css: &str| format!("css/{name}.{}.css", digest(css.as_bytes()));
        folder.style(&hashed("components", &runtime.css), &runtime.css, " data-wiz-first");
        folder.style("css/index.css", &app, "");
        if !own.is_empty() {
            folder.style(&hashed("banner", &own), &own, "");
        }
        for (name, library) in &runtime.libraries {
            if self.cdn {
                let (path, sum) = (&library.published, BASE64_STANDARD.encode(Sha384::digest(&library.code)));
                folder
                    .later(&format!(r#"src="{CDN}{path}" integrity="sha384-{sum}" crossorigin="anonymous""#));
            } else {
                folder.chunk(name, &library.code);
            }
        }
        folder.chunk("runtime", &runtime.script);
        folder.chunk("banner", self.script);

        folder.add("js/exits.js", &self.plan.exits.script());
        folder.add("js/index.js", own_bundle("banner.js"));
        let polite = self.plan.polite;
        folder.tags += &format!(
            r#"<script src="js/exits.js"></script><script src="js/index.js" data-polite="{polite}"></script>"#
        );
        folder.add("index.html", &self.plan.page.finish(self.plan.size, &folder.tags));
        folder.files
    }

    /// For a file in `css/`.
    fn relocated(&self, sheet: &str) -> String {
        css::relocated(sheet, |path| {
            format!("../{}", paths::to_url(self.renamed.get(path).map_or(path, String::as_str)))
        })
    }
}
