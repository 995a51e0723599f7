//! Judges the blocks of one email, page, slide or banner.

use super::component::Spot;
use super::placements::Placement;
use crate::graph::{Code, Db, Diagnostic};
use crate::project::rules::{Edge, Rule, rules};
use crate::scenario::catalog::Catalog;

pub fn faults(db: &dyn Db, placements: &[Placement], catalog: &Catalog) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    for (index, placed) in placements.iter().enumerate() {
        let id = &placed.id;
        let mut report = |code, message| faults.push(placed.spot.place(db, Diagnostic::new(code, message)));
        let rule = rules(db).blocks.get(id);
        if rule.is_some_and(|rule| !rule.approved) {
            report(Code::UnapprovedBlock, format!("The block \"{id}\" is not approved. Remove it."));
        }
        if placed.is_hidden {
            continue;
        }
        if placed.is_by_hand && catalog.blocks.iter().any(|block| block.id == *id && !block.offered) {
            let message = format!(
                "The library does not offer \"{id}\" for this theme, country or language. \
                 Remove it, or leave it to the theme's default blocks."
            );
            report(Code::BlockNotOffered, message);
        }
        let Some(rule) = rule else { continue };
        for message in misplacements(placements, index, rule) {
            report(Code::BlockOrder, message);
        }
        for needed in rule.needs.iter().filter(|needed| !shows(placements, needed)) {
            report(
                Code::MissingBlock,
                format!("The block \"{id}\" needs \"{needed}\" with it. Add \"{needed}\"."),
            );
        }
    }
    faults
}

/// `whole` is the start of what should hold them.
pub fn missing(db: &dyn Db, placements: &[Placement], whole: Spot) -> Vec<Diagnostic> {
    let absent = rules(db).blocks.iter().filter(|(id, rule)| rule.required && !shows(placements, id));
    let message = |id| format!("The block \"{id}\" is required, and is not here. Add it.");
    absent.map(|(id, _)| whole.place(db, Diagnostic::new(Code::MissingBlock, message(id)))).collect()
}

fn shows(placements: &[Placement], id: &str) -> bool {
    placements.iter().any(|placed| placed.id == id && !placed.is_hidden)
}

/// A block around it, or inside it, is neither before nor after it.
fn misplacements(placements: &[Placement], index: usize, rule: &Rule) -> Vec<String> {
    let Placement { id, end, .. } = &placements[index];
    let is_shown = |other: &&Placement| !other.is_hidden;
    let mut before = placements[..index].iter().filter(is_shown).filter(|other| other.end <= index);
    let later = &placements[*end..];
    let mut messages = Vec::new();
    let obstacle = match rule.place {
        Some(Edge::First) => before.next().map(|other| (other, "first", "before", "up")),
        Some(Edge::Last) => later.iter().find(is_shown).map(|other| (other, "last", "after", "down")),
        None => None,
    };
    if let Some((other, edge, side, way)) = obstacle {
        let remedy =
            if other.id == *id { "Remove one of the two".to_owned() } else { format!("Move it {way}") };
        messages.push(format!(
            "The block \"{id}\" must be the {edge}, and \"{}\" is {side} it. {remedy}.",
            other.id
        ));
    }
    // Pairs may repeat: claim, note, claim, note.
    for leader in rule.after.iter().filter(|leader| shows(later, leader)) {
        if !shows(&placements[..index], leader) || !shows(later, id) {
            messages.push(format!("The block \"{id}\" must come after \"{leader}\". Move it down."));
        }
    }
    messages
}
