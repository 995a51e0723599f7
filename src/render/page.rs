//! Puts rendered markup and styles into the project's `index.html`, or into a plain page. The preview and the export
//! are both made here, so a target system reads the same text in both.

use std::borrow::Cow;

use super::markup::{Item, Masked, STRUCTURED_DATA, has_token, items};
use super::media::project_file;
use crate::compile::lang::edits::Edits;
use crate::graph::{Db, File};
use crate::project::index_html::{self, Markup};
use crate::targets::{as_typed, escape, escaped};

/// The attributes that tell the inliner where a `<style>` came from.
pub const BUILT_IN_MARK: &str = "data-wiz-components";
pub const FILE_MARK: &str = "data-file";

/// Begins the table around an email that is written as rows. A parser drops the tags of a row outside a table.
pub const ROWS_START: &str = r#"<table class="wiz-rows""#;

/// A style sheet's path and its CSS.
pub type Sheet = (String, String);

/// What Vue made of an email.
pub struct Content<'a> {
    /// With its tokens escaped.
    pub markup: &'a str,
    pub built_in_styles: &'a str,
    pub sheets: &'a [Sheet],
    /// What takes the place of each of [`EmailHtml::linked_sheets`]. With none, the links stay.
    pub linked_sheets: &'a [Vec<Sheet>],
}

/// What the project's settings say of the page.
#[derive(Default)]
pub struct Heading<'a> {
    pub title: &'a str,
    pub lang: &'a str,
    pub dir: &'a str,
}

pub struct EmailHtml {
    source: String,
    /// The source with its tokens masked, and what that holds.
    masked: String,
    markup: Markup,
    /// The project's own style sheets that `<link>` tags name, each with the index of its element.
    links: Vec<(File, usize)>,
}

impl EmailHtml {
    pub fn new(db: &dyn Db) -> Self {
        // There and back, for a token whose delimiters are written as entities.
        let source = as_typed(&escaped(index_html::source(db)));
        let masked = Masked::new(&source).text;
        let markup = index_html::read(&masked);
        let mut links = Vec::new();
        for (index, element) in markup.elements.iter().enumerate() {
            if element.name == "link"
                && element.has("rel", "stylesheet")
                && !has_token(&masked[element.range()])
            {
                let sheet = element.attribute("href").and_then(|href| project_file(db, href));
                links.extend(sheet.filter(|sheet| sheet.is_file(db)).map(|sheet| (sheet, index)));
            }
        }
        Self { source, masked, markup, links }
    }

    /// They take the same way as imported ones.
    pub fn linked_sheets(&self) -> impl Iterator<Item = File> {
        self.links.iter().map(|(sheet, ..)| *sheet)
    }

    /// The whole page, with its tokens as typed.
    pub fn finish(&self, content: &Content, heading: &Heading) -> String {
        let Markup { elements, head_start, head_end, body_end } = &self.markup;
        let mut edits = Edits::default();
        self.set_language(heading, &mut edits);
        let has_title = elements.iter().any(|element| element.name == "title");
        let title =
            if has_title { String::new() } else { format!("<title>{}</title>", escape(heading.title)) };
        // In the live page's order: ours, then those of `index.html`, then the project's.
        let built_in = style(BUILT_IN_MARK, content.built_in_styles);
        edits.insert(*head_start, format!("<meta charset=\"utf-8\">{title}{built_in}"));
        for ((_, index), sheets) in self.links.iter().zip(content.linked_sheets) {
            let link = &elements[*index];
            let media = link.attribute("media").map(|media| format!(" media=\"{}\"", escape(media)));
            edits.replace(link.range(), file_styles(sheets, &media.unwrap_or_default()));
        }
        // The export is UTF-8, whatever this file was. What holds a token is left for the last check to judge.
        for element in elements.iter().filter(|element| !has_token(&self.masked[element.start_tag.clone()])) {
            let is_program = element.name == "script" && !element.has("type", STRUCTURED_DATA);
            if element.states_charset() || (is_program && !has_token(&self.masked[element.range()])) {
                edits.remove(element.range());
            }
        }
        let end = body_end.unwrap_or(self.source.len());
        let mount =
            elements.iter().find(|element| element.attribute("id") == Some("app") && element.name != "body");
        let mount = mount.map_or(end..end, |mount| mount.range());
        edits.insert(head_end.unwrap_or(mount.start), file_styles(content.sheets, ""));
        edits.replace(mount, body(&self.with_app_id(content)));
        edits.apply(&self.source, 0..self.source.len())
    }

    /// The live page gives its root element the id `app` if that has none, so a style may rely on it.
    fn with_app_id<'a>(&self, content: &Content<'a>) -> Cow<'a, str> {
        const ID: &str = r#" id="app""#;
        let markup = content.markup;
        let Some(Item::Start(root)) = items(markup, 0..markup.len()).next() else { return markup.into() };
        let mut sheets = content.sheets.iter().chain(content.linked_sheets.iter().flatten());
        let needs_id = root.attribute("id").is_none()
            && (self.source.contains("#app") || sheets.any(|(_, css)| css.contains("#app")))
            && !markup.contains(ID);
        if !needs_id {
            return markup.into();
        }
        [&markup[..root.attributes_end], ID, &markup[root.attributes_end..]].concat().into()
    }

    /// The scenario's, unless the author leaves it to a token.
    fn set_language(&self, Heading { lang, dir, .. }: &Heading, edits: &mut Edits) {
        let first = self.markup.elements.first().map(|element| element.start_tag.clone());
        let root = match first.clone().and_then(|tag| items(&self.masked, tag).next()) {
            Some(Item::Start(tag)) if tag.name == "html" => Some(tag),
            _ => None,
        };
        let mut attributes = String::new();
        for (name, value) in [("lang", lang), ("dir", dir)] {
            match root.as_ref().and_then(|root| root.attribute(name)) {
                Some(written) if has_token(&self.masked[written.range.clone()]) => continue,
                Some(written) => edits.remove(written.range.clone()),
                None => {}
            }
            attributes += &format!(" {name}=\"{}\"", escape(value));
        }
        let head_start = self.markup.head_start;
        match root {
            Some(root) => edits.insert(root.range.start + "<html".len(), attributes),
            None => edits.insert(
                first.map_or(head_start, |tag| tag.start.min(head_start)),
                format!("<html{attributes}>"),
            ),
        }
    }
}

fn style(attributes: &str, css: &str) -> String {
    let mut edits = Edits::default();
    for (at, _) in css.match_indices("</") {
        if css[at + 2..].get(..5).is_some_and(|name| name.eq_ignore_ascii_case("style")) {
            edits.insert(at + 1, "\\");
        }
    }
    format!("<style {attributes}>{}</style>", edits.apply(css, 0..css.len()))
}

fn file_styles(sheets: &[Sheet], media: &str) -> String {
    sheets.iter().map(|(path, css)| style(&format!("{FILE_MARK}=\"{}\"{media}", escape(path)), css)).collect()
}

fn body(markup: &str) -> String {
    // Vue leaves an empty comment for each `v-if` that fails.
    let markup = as_typed(&without_empty_comments(markup));
    let first = items(&markup, 0..markup.len()).next();
    let is = |names| first.as_ref().is_some_and(|first| first.starts(names));
    let table = |rows| {
        format!(r#"{ROWS_START} width="100%" border="0" cellpadding="0" cellspacing="0">{rows}</table>"#)
    };
    if is(&["td", "th"]) {
        table(format!("<tr>{markup}</tr>"))
    } else if is(&["tr", "tbody", "thead", "tfoot"]) {
        table(markup)
    } else {
        markup
    }
}

fn without_empty_comments(markup: &str) -> String {
    const EMPTY: &str = "<!---->";
    if !markup.contains(EMPTY) {
        return markup.to_owned();
    }
    let masked = Masked::new(markup);
    items(&masked.text, 0..markup.len())
        .map(|item| &markup[item.range()])
        .filter(|item| *item != EMPTY)
        .collect()
}
