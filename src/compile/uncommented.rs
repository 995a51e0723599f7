//! Units as an audience gets them. A comment may hold a reviewer's note, or a claim that was not approved.

use std::sync::Arc;

use serde_json::Value;

use super::lang::comments::{empty_in_css, empty_in_markup};
use super::unit::{Draft, Unit};
use super::unit_id::UnitId;

/// Under the hash of the original, by which the server knows what a page holds.
pub fn uncommented(unit: &Arc<Unit>) -> &Arc<Unit> {
    unit.uncommented.get_or_init(|| copy_without_comments(unit)).as_ref().unwrap_or(unit)
}

/// `None` where the original will do.
fn copy_without_comments(unit: &Unit) -> Option<Arc<Unit>> {
    let (field, empty): (_, fn(&str) -> String) = match unit.id {
        UnitId::Template(_) => ("/source", empty_in_markup),
        UnitId::Module(_) => ("/config/template", empty_in_markup),
        UnitId::Sheet(..) => ("/css", empty_in_css),
        _ => return None,
    };
    // The comments of `<template comments>` are content: they are rendered, and may hold a target system's code.
    let mut value = unit.value::<Value>().filter(|value| value["comments"] != true)?;
    let text = value.pointer_mut(field)?;
    let emptied = empty(text.as_str()?);
    if *text == emptied {
        return None;
    }
    *text = emptied.into();
    let mut copy = Draft::default().finish(unit.id.clone(), &value);
    Arc::get_mut(&mut copy).expect("it was just made").hash = unit.hash;
    Some(copy)
}
