//! Where a banner leads, and `exits.js`. Google Studio finds exits by reading the code, so each is a literal call.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use regress::Regex;
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::contents::Contents;
use super::pattern;
use crate::compile::UnitId;
use crate::export::addresses::{self, MARK};
use crate::graph::paths;
use crate::project::index_html::elements;
use crate::project::json;

static STRING: LazyLock<Regex> = LazyLock::new(|| pattern(r#"(\$t\(\s*)?(['"`])((?:(?!\2)[^\\])*)\2"#));
static OWN_CALL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"Enabler\s*\.\s*exit(?:Override)?\(\s*['"`]([^'"`]+)"#));

#[derive(Default)]
pub struct Exits {
    /// In the order found.
    urls: Vec<String>,
    /// The ids of the exits that the author's own code calls.
    own: BTreeSet<String>,
}

impl Exits {
    /// Those that the source shows, also behind an interaction. `locales` are in the order of lookup.
    pub fn find(contents: &Contents, locales: &[String], page: &str) -> Self {
        let (scripts, templates) = (contents.all_code(), contents.all_markup());
        let code = [&*scripts, &templates, page].concat();
        let own = OWN_CALL.find_iter(&code).filter_map(|it| Some(code[it.group(1)?].to_owned())).collect();
        let texts = texts_in_use(contents, locales, &code);

        let mut urls = Vec::new();
        let markup = contents.templates.values().map(|template| template.source.as_str()).chain([page]);
        for element in markup.flat_map(elements) {
            let attribute = if matches!(&*element.name, "a" | "area") { "href" } else { "link" };
            let takes_link = attribute == "href" || element.name.starts_with("wiz");
            for (name, value) in &element.attributes {
                let bound = name.strip_prefix(':').or(name.strip_prefix("v-bind:"));
                if is_opener(name) || (takes_link && bound == Some(attribute)) {
                    urls.extend(values_of(value, &texts, &scripts));
                } else if takes_link && name == attribute {
                    urls.push(value.clone());
                }
            }
        }
        let anchors = texts.iter().flat_map(|(_, text)| elements(text)).filter(|it| it.name == "a");
        let hrefs = anchors.filter_map(|it| it.attribute("href").map(str::to_owned));
        // vue-i18n fills these in.
        urls.extend(hrefs.filter(|url| !url.contains('{') && !url.contains("@:")));
        let imported = contents.scripts.values().flat_map(|script| script.imports.imports.values());
        let imported = imported.filter_map(|id| id.strip_prefix("url:"));
        urls.extend(imported.filter(|url| paths::extension(url) == "pdf").map(str::to_owned));

        let mut exits = Self { urls: Vec::new(), own };
        exits.extend(urls.iter().map(String::as_str));
        exits
    }

    pub fn extend<'a>(&mut self, urls: impl Iterator<Item = &'a str>) {
        for url in urls.map(|url| addresses::relocate(url.trim(), paths::to_url)) {
            let stays =
                url.is_empty() || url.starts_with('#') || url.to_lowercase().starts_with("javascript:");
            if !stays && !self.urls.contains(&url) {
                self.urls.push(url);
            }
        }
    }

    pub fn count(&self) -> usize {
        self.urls.len() + self.own.len()
    }

    /// Those that are neither a full address nor a file for which `is_packed` holds.
    pub fn dead_ends(&self, is_packed: impl Fn(&str) -> bool) -> impl Iterator<Item = &String> {
        let path = |url: &str| paths::from_url(url.split(['?', '#']).next()?);
        self.urls
            .iter()
            .filter(move |url| parse(url).is_none() && !path(url).is_some_and(|it| is_packed(&it)))
    }

    pub fn script(&self) -> String {
        let entry =
            |url: &String| format!("{0}:function(){{Enabler.exit('{1}', {0})}},\n", quoted(url), id(url));
        let main = self.urls.first().map(|url| id(url)).or(self.own.first().cloned()).unwrap_or_default();
        format!(
            "var wizMainExit={},wizExits={{\n{}}};\n",
            quoted(&main),
            self.urls.iter().map(entry).collect::<String>()
        )
    }
}

fn is_opener(attribute: &str) -> bool {
    let mut parts = attribute.split('.');
    match parts.next() {
        Some("v-open") => parts.any(|it| it == "link" || it == "pdf"),
        name => name == Some("v-open-pdf"),
    }
}

/// The URLs that an expression can give, as far as reading it shows.
fn values_of(expression: &str, texts: &[(String, &str)], scripts: &str) -> Vec<String> {
    let is_url = |text: &&str| text.starts_with(MARK) || parse(text).is_some();
    let expression = expression.trim();
    if STRING.replace_all(expression, "").contains('+') || expression.contains("${") {
        return Vec::new();
    }
    let mut values = Vec::new();
    for found in STRING.find_iter(expression) {
        let string = &expression[found.group(3).unwrap_or_default()];
        if found.group(1).is_some() {
            values
                .extend(texts.iter().filter(|(key, _)| key == string).map(|(_, text)| *text).filter(is_url));
        } else if found.range == (0..expression.len()) || is_url(&string) {
            values.push(string);
        }
    }
    let name = expression.rsplit('.').next().unwrap_or_default();
    if !name.is_empty() && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_') {
        let assigned = pattern(&format!(r#"\b{name}\s*[:=]\s*(['"])([^'"\\]+)\1(?!\s*\+)"#));
        values
            .extend(assigned.find_iter(scripts).filter_map(|it| Some(&scripts[it.group(2)?])).filter(is_url));
    }
    values.into_iter().map(str::to_owned).collect()
}

/// By key, the texts that `code` may ask for, each from the first language that has it.
fn texts_in_use<'a>(contents: &'a Contents, locales: &[String], code: &str) -> Vec<(String, &'a str)> {
    let mut texts = BTreeMap::new();
    for wanted in locales {
        for (id, value) in &contents.data {
            let (owner, prefix) = match id {
                UnitId::Messages { file, locale } if locale == wanted => (file, ""),
                UnitId::Common { name, locale } if locale == wanted => (name, name.as_str()),
                _ => continue,
            };
            flatten(value, prefix, &mut |key, text| {
                texts.entry((owner, key.to_owned())).or_insert(text);
            });
        }
    }
    let in_use = texts.into_iter().map(|((_, key), text)| (key, text));
    in_use.filter(|(key, _)| is_asked_for(key, code)).collect()
}

fn flatten<'a>(value: &'a Value, key: &str, found: &mut impl FnMut(&str, &'a str)) {
    let below = |name: &str| if key.is_empty() { name.to_owned() } else { format!("{key}.{name}") };
    value.as_str().into_iter().for_each(|text| found(key, text));
    json::entries(value).for_each(|(name, it)| flatten(it, &below(name), found));
    json::items(value)
        .iter()
        .enumerate()
        .for_each(|(index, it)| flatten(it, &below(&index.to_string()), found));
}

/// Whether a string in the code is the key, or a group that holds it, or the start of a key that is put together.
fn is_asked_for(key: &str, code: &str) -> bool {
    let groups = key.match_indices('.').flat_map(|(at, _)| [&key[..at], &key[..=at]]);
    groups.chain([key]).any(|name| {
        code.match_indices(name).any(|(at, _)| {
            let rest = &code[at + name.len()..];
            code[..at].ends_with(['\'', '"', '`'])
                && (rest.starts_with(['\'', '"', '`', '[']) || rest.starts_with("${"))
        })
    })
}

/// None for a relative one.
fn parse(url: &str) -> Option<url::Url> {
    let scheme = if url.starts_with("//") { "https:" } else { "" };
    url::Url::parse(&format!("{scheme}{url}")).ok()
}

/// The host, so that reports can be read, and a hash of it and the URL.
fn id(url: &str) -> String {
    let parsed = parse(url);
    let host = parsed.as_ref().map_or("file", |it| it.host_str().unwrap_or(it.scheme()));
    let name: String =
        host.chars().take(32).map(|it| if it.is_ascii_alphanumeric() { it } else { '_' }).collect();
    format!("{name}_{}", digest([url, host].concat().as_bytes()))
}

/// Eight hexadecimal digits that are the same in every version of wiz.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().take(4).map(|byte| format!("{byte:02x}")).collect()
}

fn quoted(text: &str) -> String {
    let json = Value::from(text).to_string();
    format!("'{}'", json[1..json.len() - 1].replace('\'', "\\'"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::compile::values::{ScriptUnit, TemplateUnit};

    #[test]
    fn finds_the_links_in_use() {
        let source = r##"<div v-open.link="'https://a.test/?x=1&amp;y=2'" v-open.popup="'https://no.test'">
            <a href="#top"></a><a href="https://b.test"></a><wiz-button link="https://b.test"/>
            <a :href="kind === 'x' ? 'https://c.test' : $t('common.url')"></a><p v-open.pdf="links.leaflet"></p>
            <p v-open.link="'https://no.test/' + page">{{ $t('common.legal') }} {{ $t('common.only.' + name) }}</p></div>"##;
        let link = |host: &str| format!("<a href='https://{host}.test'>.</a>");
        let template = TemplateUnit { source: source.to_owned(), ..TemplateUnit::default() };
        let code = "links = { leaflet: 'https://e.test/a.pdf' }; Enabler.exit('Mine')".to_owned();
        let texts = json!({
            "common:common:ukr": { "url": "https://d.test", "legal": link("f"), "idle": link("no") },
            "common:common:eng": { "legal": link("no"), "only": { "here": link("g") } },
        });
        let contents = Contents {
            templates: [("a.vue".to_owned(), template)].into(),
            scripts: [("a.vue".to_owned(), ScriptUnit { code, ..ScriptUnit::default() })].into(),
            data: serde_json::from_value(texts).unwrap(),
            ..Contents::default()
        };
        let exits = Exits::find(&contents, &["ukr".into(), "eng".into()], "");
        let hosts = ["a.test/?x=1&y=2", "b.test", "c.test", "d.test", "e.test/a.pdf", "f.test", "g.test"];
        assert_eq!(exits.urls, hosts.map(|it| format!("https://{it}")));
        assert_eq!(exits.count(), 8);
    }

    #[test]
    fn an_id_follows_the_url_and_a_url_stays_text() {
        assert_eq!(id("https://example.com/a"), "example_com_8d69fb18");
        assert_ne!(id("https://example.com/a"), id("https://example.com/b"));
        assert!(id("//example.com/a").starts_with("example_com_"));
        assert!(id("mailto:a@example.com").starts_with("mailto_"));
        assert_eq!(quoted("a'); b(\"\\\n"), r#"'a\'); b(\"\\\n'"#);
    }
}
