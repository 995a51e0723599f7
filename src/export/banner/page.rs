//! A banner's `index.html`: the project's own, with what Google Studio asks for.

use crate::graph::{Db, file, paths};
use crate::project::index_html::{self, Element, inject};

pub const ENABLER: &str = "https://s0.2mdn.net/ads/studio/Enabler.js";
pub const BACKUP: &str = "backup.jpg";

pub struct BannerHtml {
    /// Without what the export adds itself.
    pub html: String,
    /// The project's style sheets that it linked to. They take the same way as imported ones.
    pub sheets: Vec<String>,
    /// The project's other files that it loads.
    pub files: Vec<String>,
}

impl BannerHtml {
    pub fn of_project(db: &dyn Db) -> Self {
        let source = index_html::source(db);
        let mut page = Self { html: String::new(), sheets: Vec::new(), files: Vec::new() };
        let mut copied = 0;
        for element in index_html::elements(source) {
            let target = element
                .target("")
                .filter(|path| !paths::is_within(path, "build/dev") && file(db, path).is_file(db));
            let is_sheet = element.attribute("rel") == Some("stylesheet") && target.is_some();
            if is_sheet || is_added(&element) {
                page.html += &source[copied..element.range().start];
                copied = element.range().end;
            }
            if is_sheet { page.sheets.extend(target) } else { page.files.extend(target) }
        }
        page.html += &source[copied..];
        page
    }

    /// `scripts` start the banner, and list what it loads later.
    pub fn finish(&self, (width, height): (u32, u32), scripts: &str) -> String {
        let head = format!(
            r#"<meta charset="utf-8"><meta name="ad.size" content="width={width},height={height}">{scripts}"#
        );
        let mut html = inject(&self.html, &head);
        let backup = format!(
            r#"<img id="wiz-backup" src="{BACKUP}" alt="" style="position:absolute;top:0;left:0;z-index:2147483647;width:{width}px;height:{height}px">"#
        );
        html.insert_str(html.to_ascii_lowercase().rfind("</body").unwrap_or(html.len()), &backup);
        html
    }
}

fn is_added(element: &Element) -> bool {
    match element.name.as_str() {
        "meta" => element.states_charset() || element.has("name", "ad.size"),
        "script" => element.attribute("src").is_some_and(|src| src.ends_with("/Enabler.js")),
        _ => false,
    }
}
