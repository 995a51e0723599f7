//! The facts of a template, of the HTML of a text, and of scripts, which hold each other.

use super::facts::{Facts, IMAGE, Kind, TEXT};
use super::styles;
use crate::check::rules::component::{BLOCK_ID, Source, Spot, comparable};
use crate::compile::lang::html::{self, Lexer, Token};
use crate::compile::lang::script::leaves::{self, Leaf};
use crate::render::decode_entities;

const EDITOR_ATTRIBUTES: [&str; 6] =
    [BLOCK_ID, "data-asset-id", "data-id", "data-link-types", "data-link-subtypes", "key"];

/// Whoever edits a text may add and remove these.
const EMPHASIS: [&str; 11] = ["a", "b", "br", "em", "i", "s", "small", "strong", "sub", "sup", "u"];
const PARAGRAPHS: [&str; 5] = ["div", "li", "ol", "p", "ul"];

#[derive(Clone, Copy, PartialEq)]
pub enum Within {
    Template,
    Text,
}

pub fn read(facts: &mut Facts, source: Source, within: Within) {
    let mut lexer = Lexer::new(source.text);
    let mut number = 0;
    loop {
        lexer.position = read_comments(facts, source, lexer.position);
        let Some(token) = lexer.next() else { return };
        match token {
            Token::Start { name, start, self_closing } => {
                let tag = comparable(name);
                add_tag(facts, &tag, "<", within, source.at(start));
                number += usize::from(tag_kind(&tag, within) == Some(Kind::Other));
                let mut attributes: Vec<_> = lexer.attributes.iter().collect();
                attributes.sort_by_key(|attribute| short_name(attribute.name));
                for attribute in attributes {
                    let element = Element { tag: &tag, number };
                    let value = source.slice(attribute.value.clone());
                    element.read(facts, &short_name(attribute.name), source.at(attribute.start), value);
                }
                let raw = if name == "style" && !self_closing { lexer.raw_content(name) } else { None };
                if let Some(content) = &raw {
                    styles::read(facts, source.slice(content.clone()), "", false);
                }
                if self_closing || html::is_void(name) || raw.is_some() {
                    add_tag(facts, &tag, "</", within, source.at(start));
                }
            }
            Token::End { name, start } if !html::is_void(name) => {
                add_tag(facts, &comparable(name), "</", within, source.at(start));
            }
            Token::End { .. } => {}
            Token::Text(range) => read_text(facts, source.slice(range), within),
            // The lexer has passed over what it took for a tag.
            Token::Malformed { name, at } => {
                let start = name.as_ptr().addr() - source.text.as_ptr().addr();
                read_text(facts, source.slice(start..at), within);
            }
        }
    }
}

/// Passes over those at `position`, and gives their end. Outlook shows what a conditional one holds, so that is left
/// to be read as markup.
fn read_comments(facts: &mut Facts, source: Source, mut position: usize) -> usize {
    loop {
        let rest = &source.text[position..];
        let after_opener = rest.strip_prefix("<!--");
        let is_condition = rest.starts_with("<![")
            || after_opener.is_some_and(|inside| inside.starts_with("[if") || inside.starts_with("<!["));
        if !is_condition && after_opener.is_none() {
            return position;
        }
        let terminator = if is_condition { ">" } else { "-->" };
        let length = rest.find(terminator).map_or(rest.len(), |start| start + terminator.len());
        if is_condition {
            facts.add(rest[..length].replace(char::is_whitespace, ""), Kind::Other, source.at(position));
        }
        position += length;
    }
}

/// `None` for a `<span>`, which means no more than its attributes do.
fn tag_kind(tag: &str, within: Within) -> Option<Kind> {
    let is_of_text = EMPHASIS.contains(&tag) || (within == Within::Text && PARAGRAPHS.contains(&tag));
    (tag != "span").then_some(if is_of_text { TEXT } else { Kind::Other })
}

fn add_tag(facts: &mut Facts, tag: &str, opener: &str, within: Within, spot: Spot) {
    if let Some(kind) = tag_kind(tag, within) {
        facts.add(format!("{opener}{tag}"), kind, spot);
    }
}

fn read_text(facts: &mut Facts, source: Source, within: Within) {
    let mut rest = source.text;
    while let Some((before, after)) = rest.split_once("{{").filter(|_| within == Within::Template)
        && let Some((expression, after)) = after.split_once("}}")
    {
        read_words(facts, source.part(before), TEXT);
        read_expression(facts, source.part(expression), Some(TEXT));
        rest = after;
    }
    read_words(facts, source.part(rest), TEXT);
}

pub fn read_words(facts: &mut Facts, source: Source, kind: Kind) {
    for word in source.text.split_ascii_whitespace() {
        facts.add(decode_entities(word), kind, source.part(word).start);
    }
}

fn short_name(attribute: &str) -> String {
    let short = [("v-bind:", ":"), ("v-on:", "@"), ("v-slot:", "#")];
    let found =
        short.iter().find_map(|(long, sign)| Some(format!("{sign}{}", attribute.strip_prefix(long)?)));
    found.unwrap_or_else(|| attribute.to_owned())
}

struct Element<'a> {
    tag: &'a str,
    number: usize,
}

impl Element<'_> {
    fn read(&self, facts: &mut Facts, name: &str, spot: Spot, value: Source) {
        let bare = name.trim_start_matches(':');
        let is_picture = bare == "src" && matches!(self.tag, "img" | "wizimage");
        let is_code = name.starts_with([':', '@', '#']) || name.starts_with("v-");
        let kind = if is_picture {
            Some(IMAGE)
        } else {
            Kind::named(bare).filter(|_| !name.starts_with(['@', '#']))
        };
        match name {
            _ if EDITOR_ATTRIBUTES.contains(&name) => {}
            "id" if is_editor_id(value.text) => {
                facts.editor_marks.insert(format!("#{}", value.text), self.number);
            }
            "class" => self.read_classes(facts, value),
            "style" => styles::read(facts, value, "", false),
            ":style" | ":css" => read_expression(facts, value, None),
            _ if is_code => {
                facts.add(comparable(name), kind.unwrap_or(Kind::Other), spot);
                read_expression(facts, value, kind);
            }
            _ => {
                let kind = kind.or_else(|| Kind::of_value(value.text));
                facts.add(comparable(name), kind.unwrap_or(Kind::Other), spot);
                read_value(facts, value, kind);
            }
        }
    }

    fn read_classes(&self, facts: &mut Facts, value: Source) {
        let mut classes: Vec<_> = value.text.split_ascii_whitespace().collect();
        classes.sort_unstable();
        for class in classes.into_iter().filter(|class| *class != "editable-block") {
            if class.starts_with("editor-id-") || class.starts_with("text-root-") {
                facts.editor_marks.insert(format!(".{class}"), self.number);
            } else {
                facts.add(format!(".{class}"), Kind::Other, value.part(class).start);
            }
        }
    }
}

/// As in `wiz-text-4f0a`.
fn is_editor_id(id: &str) -> bool {
    let suffix = id.strip_prefix("wiz-").and_then(|rest| rest.rsplit_once('-')).map(|(_, suffix)| suffix);
    suffix.is_some_and(|suffix| !suffix.is_empty() && suffix.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

/// A string, whose use may be known.
pub fn read_value(facts: &mut Facts, value: Source, kind: Option<Kind>) {
    match kind.or_else(|| Kind::of_value(value.text)).unwrap_or(Kind::Other) {
        TEXT => read(facts, value, Within::Text),
        kind => {
            let meaning = facts.meaning(&decode_entities(value.text), value.start.file);
            let words: Vec<_> = meaning.split_ascii_whitespace().collect();
            facts.add(format!("\"{}", words.join(" ")), kind, value.start);
        }
    }
}

fn read_expression(facts: &mut Facts, source: Source, kind: Option<Kind>) {
    let code = decode_entities(source.text);
    // The `of` of a `v-for` is no operator.
    let parsed =
        leaves::of_expression(&code).or_else(|| leaves::of_expression(&code.replacen(" of ", " in ", 1)));
    let Some(mut leaves) = parsed else { return read_words(facts, source, Kind::Other) };
    for leaf in &mut leaves {
        let name = leaf.text.trim_start_matches('.');
        if leaf.is_string {
            let key = original_key(&leaf.text, facts.terms.id).to_owned();
            facts.keys.insert(key.clone(), std::mem::replace(&mut leaf.text, key));
        } else if let Some(used_as) = kind_of(facts, leaf).or(kind) {
            facts.uses.entry(name.to_owned()).or_insert(used_as);
        }
    }
    for leaf in &leaves {
        read_leaf(facts, source, leaf, leaf.names.iter().rev().find_map(|name| Kind::named(name)).or(kind));
    }
}

/// The Editor renames the keys of a block that it pastes: `title` of `key-claim` becomes `keyclaim_title_1`.
fn original_key<'a>(key: &'a str, id: &str) -> &'a str {
    let renamed =
        key.strip_prefix(&format!("{}_", id.replace('-', ""))).and_then(|rest| rest.rsplit_once('_'));
    renamed.filter(|(_, number)| number.parse::<u32>().is_ok()).map_or(key, |(original, _)| original)
}

pub fn read_script(facts: &mut Facts, source: Source, leaves: &[Leaf]) {
    for leaf in leaves {
        let kind = kind_of(facts, leaf);
        read_leaf(facts, source, leaf, kind);
    }
}

/// By the nearest name that tells: through what the template does with it, or by itself.
fn kind_of(facts: &Facts, leaf: &Leaf) -> Option<Kind> {
    leaf.names.iter().rev().find_map(|name| facts.uses.get(name).copied().or_else(|| Kind::named(name)))
}

fn read_leaf(facts: &mut Facts, source: Source, leaf: &Leaf, kind: Option<Kind>) {
    let start = source.at(leaf.offset);
    if leaf.is_string {
        read_value(facts, Source { text: &leaf.text, start }, kind);
    } else {
        facts.add(&leaf.text, kind.unwrap_or(Kind::Other), start);
    }
}
