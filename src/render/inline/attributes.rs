//! Edits the start tags: styles and sizes go in, and what only Vue or a script needs goes out.

use super::declarations::Declaration;
use super::element::Element;
use super::head::{Scopes, scope_class};
use super::outlook::size_attributes;
use super::selector::is_scope;
use super::style::Style;
use crate::compile::lang::edits::Edits;
use crate::render::markup::{Attribute, Masked, Tag, decode_entities, has_token};

pub struct Editor<'a> {
    pub masked: &'a Masked<'a>,
    pub scopes: &'a Scopes,
    pub edits: &'a mut Edits,
}

impl Editor<'_> {
    pub fn clean(&mut self, tag: &Tag) {
        let mut classes = Vec::new();
        for attribute in &tag.attributes {
            let name = attribute.name.as_str();
            let is_named = self.scopes.named.contains(name);
            if is_named && !self.scopes.become_classes {
                continue;
            }
            if is_named && !classes.contains(&scope_class(name)) {
                classes.push(scope_class(name));
            }
            if is_scope(name) || name == "data-server-rendered" || self.runs_script(attribute) {
                self.edits.remove(attribute.range.clone());
            }
        }
        if !classes.is_empty() {
            self.surround(tag, "class", "", &classes.join(" "), ' ');
        }
    }

    fn runs_script(&self, Attribute { name, value, .. }: &Attribute) -> bool {
        let is_handler = name.starts_with("on") && name.bytes().all(|letter| letter.is_ascii_alphabetic());
        let value = decode_entities(&self.masked.text[value.clone()]);
        // A browser skips white space anywhere in a scheme.
        let scheme: String = value.chars().filter(|sign| *sign > ' ').take("javascript:".len()).collect();
        is_handler
            || (scheme.eq_ignore_ascii_case("javascript:") && !matches!(name.as_str(), "alt" | "title"))
    }

    pub fn style(&mut self, element: &Element, style: &Style) {
        for (name, size) in size_attributes(element, style) {
            let Some(tag) = element.tag_to_set(name) else { continue };
            if !tag
                .value(name, &self.masked.text)
                .is_some_and(|written| written == size || has_token(&written))
            {
                self.set(tag, name, &size);
            }
        }
        let Some(tag) = element.tag_to_set("style") else { return };
        let holds_token =
            tag.attribute("style").is_some_and(|own| has_token(&self.masked.text[own.value.clone()]));
        if style.is_own_changed && !holds_token {
            self.set(tag, "style", &written(style.declarations()));
        } else if !style.before.is_empty() || !style.after.is_empty() {
            self.surround(tag, "style", &written(&style.before), &written(&style.after), ';');
        }
    }

    fn set(&mut self, tag: &Tag, name: &str, value: &str) {
        let place =
            tag.attribute(name).map_or(tag.attributes_end..tag.attributes_end, |old| old.range.clone());
        self.edits.replace(place, format!(" {name}=\"{}\"", quotable(value, '"')));
    }

    /// Adds to both ends of a value, and leaves what is there.
    fn surround(&mut self, tag: &Tag, name: &str, before: &str, after: &str, separator: char) {
        let is_filled = |old: &&Attribute| !self.masked.text[old.value.clone()].trim().is_empty();
        let Some(old) = tag.attribute(name).filter(is_filled) else {
            return self.set(tag, name, format!("{before}{separator}{after}").trim_matches(separator));
        };
        let quote = old.quote.unwrap_or('"');
        let (mut start, mut end) = (String::new(), String::new());
        if !before.is_empty() {
            start += &quotable(before, quote);
            start.push(separator);
        }
        if !after.is_empty() {
            let text = decode_entities(&self.masked.text[old.value.clone()]);
            end.extend((!text.ends_with(separator)).then_some(separator));
            end += &quotable(after, quote);
        }
        let added_quote = if old.quote.is_none() { "\"" } else { "" };
        let parts = [added_quote, &start, &self.masked.source[old.value.clone()], &end, added_quote];
        self.edits.replace(old.value.clone(), parts.concat());
    }
}

fn written<'a>(declarations: impl IntoIterator<Item = &'a Declaration>) -> String {
    let written = declarations.into_iter().map(|declaration| declaration.written(declaration.important));
    written.collect::<Vec<_>>().join(";")
}

/// Some clients do not decode entities in a style, so strings take the other quotes where they can.
fn quotable(value: &str, quote: char) -> String {
    let (other, entity) = if quote == '"' { ("'", "&quot;") } else { ("\"", "&#39;") };
    value.replace('&', "&amp;").replace(quote, if value.contains(other) { entity } else { other })
}
