//! `v-switch` and `v-toggle` that name an id which their template lacks. eWizard's builder warns of these too.

use std::collections::HashSet;

use super::Pass;
use super::when::When;
use crate::compile::lang::html::{Lexer, Token};
use crate::compile::{Language, MAX_FINDINGS_PER_FILE, scanned_template};
use crate::graph::{Code, Db, Diagnostic, File};

const DIRECTIVES: [&str; 4] = ["v-switch", "v-isg-switch", "v-toggle", "v-isg-toggle"];

pub fn check(pass: &mut Pass, _: &dyn Db) {
    for module in pass.visited.modules.clone() {
        pass.queue(move |pass, db| pass.report_all(unknown_ids(db, module), &When::default()));
    }
}

#[salsa::tracked(returns(deref))]
fn unknown_ids(db: &dyn Db, module: File) -> Vec<Diagnostic> {
    let is_component = Language::of(module.path(db)) == Language::Component;
    let Some((piece, _)) = is_component.then(|| scanned_template(db, module)).flatten() else {
        return Vec::new();
    };
    let text = piece.text(db).unwrap_or_default();
    if !DIRECTIVES.iter().any(|directive| text.contains(directive)) {
        return Vec::new();
    }
    let (mut ids, mut named) = (HashSet::new(), Vec::new());
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        for attribute in lexer.attributes.iter().filter(|_| matches!(token, Token::Start { .. })) {
            let value = &text[attribute.value.clone()];
            match attribute.name.split('.').next().unwrap_or_default() {
                "id" => drop(ids.insert(value)),
                // Any id may come of it.
                ":id" | "v-bind:id" => return Vec::new(),
                name if DIRECTIVES.contains(&name) => {
                    named.extend(literal_ids(value).map(|id| (id, attribute.start)))
                }
                _ => {}
            }
        }
    }
    let unknown = named.into_iter().filter(|(id, _)| !ids.contains(id)).take(MAX_FINDINGS_PER_FILE);
    let warnings = unknown.map(|(id, offset)| {
        let message = format!("This template has no element with id=\"{id}\" to show or hide. Give one that id, or correct the directive.");
        piece.locate(db, offset, Diagnostic::new(Code::UnknownElement, message))
    });
    warnings.collect()
}

/// None, if the value computes anything.
fn literal_ids(value: &str) -> impl Iterator<Item = &str> {
    const KEYS: [&str; 4] = ["", "show", "hide", "items"];
    let parts = || value.split(['\'', '"']);
    let is_syntax = |letter: char| letter.is_whitespace() || "{}[],:".contains(letter);
    let is_literal =
        parts().step_by(2).flat_map(|between| between.split(is_syntax)).all(|word| KEYS.contains(&word));
    parts().skip(1).step_by(2).filter(move |id| is_literal && !KEYS.contains(id))
}
