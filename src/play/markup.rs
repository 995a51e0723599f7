//! The text of a package's pages and scripts, and what it asks for.

use encoding_rs::Encoding;

use crate::graph::{encoding_of, position};
use crate::project::index_html::{self, Element};

/// Finding the line of each takes a pass over the text.
const MAX_REFERENCES: usize = 1000;

#[derive(Debug, PartialEq)]
pub enum Target {
    /// An address in the package or beside it, as written.
    File {
        url: String,
        is_script: bool,
    },
    Internet(String),
    KeyMessage(String),
}

pub struct Reference {
    pub target: Target,
    pub line: u32,
    pub column: u32,
}

/// By its byte-order mark, else by what it declares, else by its bytes.
pub fn decode_page(bytes: &[u8]) -> String {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let declared =
        index_html::elements(&start).iter().filter(|element| element.states_charset()).find_map(|meta| {
            let label =
                meta.attribute("charset").or_else(|| meta.attribute("content")?.rsplit('=').next())?;
            Encoding::for_label(label.as_bytes())
        });
    declared.map_or_else(|| encoding_of(bytes), Encoding::output_encoding).decode(bytes).0.into_owned()
}

/// OCE fills Mustache tags before it shows a page. The state is the browser's, so in a script the tags for all the
/// data and for the state become calls to the player.
pub fn with_page_data(html: &str) -> String {
    let (mut filled, mut copied) = (String::new(), 0);
    for script in index_html::elements(html).iter().filter(|element| element.name == "script") {
        let is_code = script
            .attribute("type")
            .is_none_or(|kind| kind.is_empty() || kind == "module" || kind.contains("script"));
        let range = script.range();
        if !is_code || range.start < copied {
            continue;
        }
        let mut code = html[range.clone()].to_owned();
        for (tag, text) in
            [("{{{.}}}", "JSON.stringify(__wizPageData())"), ("{{{state}}}", "(__wizPageData().state ?? '')")]
        {
            for quote in ['\'', '"', '`'] {
                code = code.replace(&format!("{quote}{tag}{quote}"), text);
            }
        }
        filled += &html[copied..range.start];
        filled += &code.replace("{{{.}}}", "__wizPageData()");
        copied = range.end;
    }
    filled + &html[copied..]
}

pub fn in_page(html: &str) -> Vec<Reference> {
    let elements = index_html::elements(html);
    // Under a `<base>` only the browser knows where an address leads.
    let has_base =
        elements.iter().any(|element| element.name == "base" && element.attribute("href").is_some());
    let mut found = key_messages(html);
    for element in &elements {
        for url in loaded_by(element).map(str::trim) {
            let is_template = url.contains("{{") || url.contains("${") || url.contains("<%");
            let target = if is_template {
                continue;
            } else if is_on_internet(url) {
                Target::Internet(url.to_owned())
            } else if has_base {
                continue;
            } else {
                Target::File { url: url.to_owned(), is_script: element.name == "script" }
            };
            found.push((element.start_tag.start, target));
        }
    }
    placed(html, found)
}

pub fn in_script(script: &str) -> Vec<Reference> {
    placed(script, key_messages(script))
}

fn placed(text: &str, found: Vec<(usize, Target)>) -> Vec<Reference> {
    let mut references = Vec::new();
    for (offset, target) in found.into_iter().take(MAX_REFERENCES) {
        let (line, column) = position(text, offset);
        references.push(Reference { target, line, column });
    }
    references
}

fn loaded_by(element: &Element) -> impl Iterator<Item = &str> {
    let attributes: &[&str] = match element.name.as_str() {
        "script" | "img" | "iframe" | "audio" | "source" | "track" | "embed" => &["src"],
        "video" => &["src", "poster"],
        "object" => &["data"],
        "link" if element.has("rel", "stylesheet") => &["href"],
        _ => &[],
    };
    attributes.iter().filter_map(|name| element.attribute(name))
}

fn is_on_internet(url: &str) -> bool {
    url.split_once("//")
        .is_some_and(|(scheme, _)| matches!(&*scheme.to_ascii_lowercase(), "" | "http:" | "https:"))
}

/// The zips that `gotoSlide('a.zip')` and `veeva:gotoSlide(a.zip)` name, outside comments.
fn key_messages(text: &str) -> Vec<(usize, Target)> {
    let mut found = Vec::new();
    for (at, call) in text.match_indices("oSlide(").take(MAX_REFERENCES) {
        let Some(before) = text[..at].strip_suffix("got").or_else(|| text[..at].strip_suffix("goT")) else {
            continue;
        };
        let rest = &text[at + call.len()..];
        let argument =
            rest[..rest.floor_char_boundary(300)].split([',', ')']).next().unwrap_or_default().trim();
        let name = if before.ends_with("veeva:") || before.ends_with("vaultcrm:") {
            Some(argument)
        } else {
            ['\'', '"', '`'].iter().find_map(|quote| argument.strip_prefix(*quote)?.strip_suffix(*quote))
        };
        let is_literal =
            |name: &&str| name.ends_with(".zip") && !name.contains(['\'', '"', '`', '$', '{', '<', '\\']);
        if let Some(name) = name.filter(is_literal)
            && !ends_in_comment(before)
        {
            let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy().into_owned();
            found.push((before.len(), Target::KeyMessage(name)));
        }
    }
    found
}

/// In doubt it does: the link is then judged when it is followed.
fn ends_in_comment(text: &str) -> bool {
    let line = text.rsplit('\n').next().unwrap_or_default();
    line.contains("//") || text.rfind("/*") > text.rfind("*/") || text.rfind("<!--") > text.rfind("-->")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_that_are_certain_count() {
        let script = r#"com.veeva.clm.gotoSlide('a.zip', ''); location = "veeva:goToSlide(b%20c.zip, deck)";
            gotoSlide(name + '.zip'); location = 'veeva:gotoSlide(' + name + '.zip)'; gotoSlide(`${name}.zip`);
            gotoSlide('2'); // gotoSlide('old.zip')
            /* gotoSlide('older.zip') */ gotoSlide( "d.zip" )"#;
        let found: Vec<_> = in_script(script).into_iter().map(|found| (found.line, found.target)).collect();
        let expected = [(1, "a.zip"), (1, "b c.zip"), (4, "d.zip")];
        assert_eq!(found, expected.map(|(line, name)| (line, Target::KeyMessage(name.to_owned()))));
    }

    #[test]
    fn a_page_is_read_in_the_encoding_that_it_declares() {
        let page = r#"<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">用量"#;
        assert_eq!(decode_page(&encoding_rs::SHIFT_JIS.encode(page).0), page);
        assert_eq!(
            decode_page("\u{FEFF}<meta charset=latin1>Größe".as_bytes()),
            "<meta charset=latin1>Größe"
        );
        assert_eq!(decode_page(b"Gr\xF6\xDFe f\xFCr"), "Größe für");
    }

    #[test]
    fn fuzz_package_page() {
        crate::fuzz::text(
            "gotoSlide(¦veeva:¦'a.zip'¦<script>¦</script>¦{{{.}}}¦<img src=¦<base href=a>¦/*¦é¦<meta charset=",
            |text| {
                let page = with_page_data(&decode_page(text.as_bytes()));
                assert!(in_page(&page).iter().all(|found| found.line as usize <= page.split('\n').count()));
            },
        );
    }
}
