//! Where a banner leads, and `exits.js`. Google Studio finds exits by reading the code, so each is a literal call.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::compile::UnitId;
use crate::compile::lang::mentions::Mentions;
use crate::compile::lang::template::Link;
use crate::export::build::digest;
use crate::graph::paths;
use crate::project::index_html::elements;
use crate::project::json;

/// What the compilers know of a banner's ways out.
pub struct Leads<'a> {
    /// Of its templates and its page.
    pub links: Vec<Link>,
    pub mentions: Vec<&'a Mentions>,
    /// Its units of texts, with their values.
    pub texts: Vec<(UnitId, Value)>,
    /// The URLs that the compiler wrote.
    pub file_urls: BTreeSet<String>,
    /// Those of the PDFs that its scripts import.
    pub documents: Vec<String>,
}

#[derive(Default)]
pub struct Exits {
    /// In the order found.
    urls: Vec<String>,
    /// The ids of the exits that the author's own code calls.
    own: BTreeSet<String>,
}

impl Exits {
    /// Those that the source shows, also behind an interaction. `locales` are in the order of lookup.
    pub fn find(leads: &Leads, locales: &[String]) -> Self {
        let texts = texts_in_use(leads, locales);
        let is_url = |text: &&str| {
            parse(text).is_some()
                || leads.file_urls.contains(text.split(['?', '#']).next().unwrap_or_default())
        };
        let mut urls: Vec<&str> = Vec::new();
        for link in &leads.links {
            match link {
                Link::Written(url) => urls.push(url),
                Link::Possible(url) => urls.extend(Some(url.as_str()).filter(is_url)),
                Link::Text(wanted) => {
                    urls.extend(
                        texts.iter().filter(|(key, _)| key == wanted).map(|(_, text)| *text).filter(is_url),
                    );
                }
                Link::Named(wanted) => {
                    let assigned = leads.mentions.iter().flat_map(|mentions| &mentions.assigned);
                    let values = assigned.filter(|(name, _)| name == wanted).map(|(_, value)| value.as_str());
                    urls.extend(values.filter(is_url));
                }
            }
        }
        let anchors: Vec<_> =
            texts.iter().flat_map(|(_, text)| elements(text)).filter(|tag| tag.name == "a").collect();
        let hrefs = anchors.iter().filter_map(|anchor| anchor.attribute("href"));
        // vue-i18n fills these in.
        urls.extend(hrefs.filter(|url| !url.contains('{') && !url.contains("@:")));
        urls.extend(leads.documents.iter().map(String::as_str));

        let own = leads.mentions.iter().flat_map(|mentions| mentions.exits.iter().cloned()).collect();
        let mut exits = Self { urls: Vec::new(), own };
        exits.extend(urls.into_iter());
        exits
    }

    pub fn extend<'a>(&mut self, urls: impl Iterator<Item = &'a str>) {
        for url in urls.map(|url| url.trim().to_owned()) {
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
            .filter(move |url| parse(url).is_none() && !path(url).is_some_and(|path| is_packed(&path)))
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

/// By key, the texts that the code may ask for, each from the first language that has it.
fn texts_in_use<'a>(leads: &'a Leads, locales: &[String]) -> Vec<(String, &'a str)> {
    let mut texts = BTreeMap::new();
    for wanted in locales {
        for (id, value) in &leads.texts {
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
    in_use.filter(|(key, _)| leads.mentions.iter().any(|mentions| is_asked_for(key, mentions))).collect()
}

fn flatten<'a>(value: &'a Value, key: &str, found: &mut impl FnMut(&str, &'a str)) {
    let below = |name: &str| if key.is_empty() { name.to_owned() } else { format!("{key}.{name}") };
    if let Some(text) = value.as_str() {
        found(key, text);
    }
    for (name, member) in json::entries(value) {
        flatten(member, &below(name), found);
    }
    for (index, item) in json::items(value).iter().enumerate() {
        flatten(item, &below(&index.to_string()), found);
    }
}

/// Whether a string in the code is the key, or a group that holds it, or the start of a key that is put together.
fn is_asked_for(key: &str, mentions: &Mentions) -> bool {
    let groups = key.match_indices('.').flat_map(|(at, _)| [&key[..at], &key[..=at]]);
    let is_start = |start: &str| !start.is_empty() && key.starts_with(start);
    // As in `list[0]`, or `list[` and a number.
    let is_indexed =
        |text: &String| text.split_once('[').is_some_and(|(list, _)| is_start(&format!("{list}.")));
    groups.chain([key]).any(|name| mentions.strings.contains(name))
        || mentions.texts().any(is_indexed)
        || mentions.sums.iter().any(|parts| is_start(&parts[0]))
}

/// None for a relative one.
fn parse(url: &str) -> Option<url::Url> {
    let scheme = if url.starts_with("//") { "https:" } else { "" };
    url::Url::parse(&format!("{scheme}{url}")).ok()
}

/// The host, so that reports can be read, and a hash of it and the URL.
fn id(url: &str) -> String {
    let parsed = parse(url);
    let host = parsed.as_ref().map_or("file", |url| url.host_str().unwrap_or(url.scheme()));
    let name: String = host
        .chars()
        .take(32)
        .map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' })
        .collect();
    format!("{name}_{}", digest([url, host].concat().as_bytes()))
}

fn quoted(text: &str) -> String {
    let json = Value::from(text).to_string();
    format!("'{}'", json[1..json.len() - 1].replace('\'', "\\'"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::compile::lang::{script, template};

    #[test]
    fn finds_the_links_in_use() {
        let source = r##"<div v-open.link="'https://a.test/?x=1&amp;y=2'" v-open.popup="'https://no.test'">
            <a href="#top"></a><a href="https://b.test"></a><wiz-button link="https://b.test"/>
            <a :href="kind === 'x' ? 'https://c.test' : $t('common.url')"></a><p v-open.pdf="links.leaflet"></p>
            <p v-open.link="'https://no.test/' + page">{{ $t('common.legal') }} {{ $t('common.only.' + name) }}</p></div>"##;
        let link = |host: &str| format!("<a href='https://{host}.test'>.</a>");
        let code = "links = { leaflet: 'https://e.test/a.pdf' }; Enabler.exit('Mine')";
        let texts = json!({
            "common:common:ukr": { "url": "https://d.test", "legal": link("f"), "idle": link("no") },
            "common:common:eng": { "legal": link("no"), "only": { "here": link("g") } },
        });
        let mentions = [template::mentions(source), script::mentions(code, script::Dialect::Js)];
        let leads = Leads {
            links: template::links(source),
            mentions: mentions.iter().collect(),
            texts: json::entries(&texts)
                .map(|(id, value)| (UnitId::parse(id).unwrap(), value.clone()))
                .collect(),
            file_urls: BTreeSet::new(),
            documents: Vec::new(),
        };
        let exits = Exits::find(&leads, &["ukr".into(), "eng".into()]);
        let hosts = ["a.test/?x=1&y=2", "b.test", "c.test", "d.test", "e.test/a.pdf", "f.test", "g.test"];
        assert_eq!(exits.urls, hosts.map(|host| format!("https://{host}")));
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
