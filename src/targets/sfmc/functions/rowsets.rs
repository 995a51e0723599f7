//! The functions that build rows from a text.

use std::rc::Rc;

use roxmltree::{Document, Node};
use serde_json::Value as Json;

use super::call::{Call, Failure, Outcome, fits};
use crate::targets::samples::{Record, plain};
use crate::targets::sfmc::value::{Row, Value};

/// These bound how deep the parser calls itself, and how long a search takes.
const XML_TAGS_LIMIT: usize = 1_000;
const XPATH_STEPS_LIMIT: usize = 32;

fn rowset(records: impl Iterator<Item = Record>) -> Outcome {
    let (mut rows, mut size) = (Vec::new(), 0);
    for fields in records {
        size += fields.iter().map(|(name, value)| name.len() + plain(value).len()).sum::<usize>();
        fits(size)?;
        rows.push(Rc::new(Row { fields, is_sample: false }));
    }
    Ok(Value::Rows(rows.into()))
}

fn no_rows() -> Value {
    Value::Rows(Rc::new([]))
}

fn single(value: &str) -> Record {
    Record::from_iter([("Value".to_owned(), value.into())])
}

/// The third argument asks for no rows in place of an error.
fn unreadable(call: &Call, kind: &str) -> Outcome {
    if call.flag(2) { Ok(no_rows()) } else { Err(call.wrong(0, kind)) }
}

pub fn from_string(call: &Call) -> Outcome {
    let (text, separator) = (call.text(0), call.text(1));
    if text.is_empty() {
        return Ok(no_rows());
    }
    let most = if separator.is_empty() { 1 } else { usize::MAX };
    rowset(text.splitn(most, separator.as_ref()).map(single))
}

pub fn from_json(call: &Call) -> Outcome {
    let Ok(root) = serde_json::from_str::<Json>(&call.text(0)) else { return unreadable(call, "JSON") };
    let unknown = || Failure::NotSimulated("a JSON path with more than names, indexes and `*`", no_rows());
    let cell = |value: &Json| match value {
        Json::Array(_) | Json::Object(_) => String::new(),
        _ => Value::from(value).text().into_owned(),
    };
    let record = |value: &Json| match value {
        Json::Object(fields) => {
            fields.iter().map(|(name, value)| (name.clone(), cell(value).into())).collect()
        }
        _ => single(&cell(value)),
    };
    rowset(select_json(&root, &call.text(1)).ok_or_else(unknown)?.into_iter().map(record))
}

/// Follows a path such as `$.visits[*]['first day']`.
fn select_json<'a>(root: &'a Json, path: &str) -> Option<Vec<&'a Json>> {
    if path.contains("..") || path.contains(['?', '(', ':', ',']) {
        return None;
    }
    let mut selected = vec![root];
    for step in path.trim().trim_start_matches('$').split(['.', '[', ']']).filter(|step| !step.is_empty()) {
        let mut next = Vec::new();
        for value in selected {
            match value {
                Json::Array(items) if step == "*" => next.extend(items),
                Json::Object(fields) if step == "*" => next.extend(fields.values()),
                Json::Array(items) => {
                    next.extend(step.parse().ok().and_then(|index: usize| items.get(index)))
                }
                _ => next.extend(value.get(step.trim_matches(['\'', '"']))),
            }
        }
        selected = next;
    }
    Some(selected)
}

pub fn from_xml(call: &Call) -> Outcome {
    let (text, path) = (call.text(0), call.text(1));
    if text.matches('<').count() > XML_TAGS_LIMIT {
        return Err(Failure::NotSimulated("XML with more than 1,000 tags", no_rows()));
    }
    let Ok(document) = Document::parse(text.trim()) else { return unreadable(call, "XML") };
    let unknown =
        || Failure::NotSimulated("an XPath with more than names, `[1]` and `[@name='text']`", no_rows());
    let (path, attribute) = match path.rsplit_once("/@") {
        Some((path, name)) => (path, Some(name)),
        None => (path.as_ref(), None),
    };
    let nodes = select_xml(document.root(), path).ok_or_else(unknown)?;
    if let Some(name) = attribute {
        return rowset(nodes.iter().filter_map(|node| node.attribute(name)).map(single));
    }
    let mut names = Vec::new();
    for attribute in nodes.iter().flat_map(Node::attributes) {
        if !names.contains(&attribute.name()) {
            names.push(attribute.name());
        }
    }
    rowset(nodes.iter().map(|node| {
        let texts = node.descendants().filter(Node::is_text).filter_map(|text| text.text());
        let inner = node.first_child().zip(node.last_child());
        let inner =
            inner.map_or("", |(first, last)| &document.input_text()[first.range().start..last.range().end]);
        let mut record = single(&texts.collect::<String>());
        record.insert("Xml".to_owned(), inner.into());
        for name in &names {
            record.insert(format!("{name}_att"), node.attribute(*name).unwrap_or_default().into());
        }
        record
    }))
}

/// Follows a path such as `//visit[@city='Lviv']/day[1]`.
fn select_xml<'a>(root: Node<'a, 'a>, path: &str) -> Option<Vec<Node<'a, 'a>>> {
    if path.matches('/').count() > XPATH_STEPS_LIMIT {
        return None;
    }
    let mut selected = vec![root];
    for step in path.trim().strip_prefix('/').unwrap_or(path.trim()).split('/') {
        let mut next = Vec::new();
        for node in selected {
            if step.is_empty() { next.extend(node.descendants()) } else { next.extend(children(node, step)?) }
        }
        next.sort();
        next.dedup();
        selected = next;
    }
    Some(selected)
}

fn children<'a>(parent: Node<'a, 'a>, step: &str) -> Option<Vec<Node<'a, 'a>>> {
    let (name, test) = step.split_once('[').unwrap_or((step, "]"));
    let is_name = name.chars().all(|character| character.is_alphanumeric() || "_-".contains(character));
    if !is_name && name != "*" {
        return None;
    }
    let mut named =
        parent.children().filter(|node| node.is_element() && (name == "*" || node.has_tag_name(name)));
    let test = test.strip_suffix(']')?.trim();
    if test.is_empty() {
        return Some(named.collect());
    }
    if let Ok(position) = test.parse::<usize>() {
        return Some(position.checked_sub(1).and_then(|index| named.nth(index)).into_iter().collect());
    }
    let (attribute, quoted) = test.strip_prefix('@')?.split_once('=')?;
    let wanted = quoted.trim().strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"'])?;
    if attribute.ends_with(['!', '<', '>']) || wanted.contains(['\'', '"']) {
        return None;
    }
    Some(named.filter(|node| node.attribute(attribute.trim()) == Some(wanted)).collect())
}
