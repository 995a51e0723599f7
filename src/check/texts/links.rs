//! `@:key` links that lead nowhere, in a circle, or to more text than any page could show.

use std::collections::HashMap;
use std::rc::Rc;

use super::lookup::{Lookup, Message};
use crate::check::when::When;
use crate::check::{Found, source};
use crate::compile::lang::links::{Link, links};
use crate::graph::{Code, Diagnostic, File};
use crate::project::texts::{common_files, dynamic_file, text_files};

/// The page has the same limit, in `client-overlay/runtime/i18n/tokens.ts`.
const MAX_EXPANDED_LENGTH: usize = 1_000_000;
const MAX_DEPTH: usize = 64;
const MAX_POINTS: usize = 2000;

/// With the link as written.
pub fn dangling<'a>(lookup: &Lookup, text: &'a str) -> impl Iterator<Item = (Diagnostic, &'a str)> {
    links(text).into_iter().filter(|link| lookup.find(link.key, true).is_none()).map(
        |Link { written, key }| {
            let bare = key.trim_end_matches(['.', '-', '|', '/', '_']);
            let advice = if lookup.find(bare, true).is_some() {
                format!(" The sign after the key is read as a part of it: write @:({bare}).")
            } else {
                let keys = lookup.keys();
                let guess = source::suggestion(key, keys.iter().map(String::as_str));
                format!(" Add that text, or correct the key.{guess}")
            };
            (Diagnostic::new(Code::DanglingLink, format!("{written} links to no text.{advice}")), written)
        },
    )
}

/// Follows links in every text that a key can have, each key once.
pub struct Expansion<'a> {
    lookup: &'a Lookup<'a>,
    files: &'a [File],
    /// By whether the key is a component's own. Zero once something at or below it was reported.
    lengths: HashMap<(bool, String), usize>,
    trail: Vec<Step<'a>>,
    found: Vec<Found>,
}

struct Step<'a> {
    key: String,
    message: Rc<Message<'a>>,
    filter: Option<usize>,
    text: &'a str,
    link: &'a str,
}

impl<'a> Expansion<'a> {
    /// `files` are searched first for the place of a finding.
    pub fn new(lookup: &'a Lookup<'a>, files: &'a [File]) -> Self {
        Self { lookup, files, lengths: HashMap::new(), trail: Vec::new(), found: Vec::new() }
    }

    pub fn faults(&mut self, key: &str) -> Vec<Found> {
        self.length(key, true);
        std::mem::take(&mut self.found)
    }

    fn length(&mut self, key: &str, with_own: bool) -> usize {
        let Some(message) = self.lookup.find(key, with_own).map(Rc::new) else { return key.len() };
        let identity = (message.is_own, key.to_owned());
        if let Some(length) = self.lengths.get(&identity) {
            return *length;
        }
        if let Some(start) = self.trail.iter().position(|it| it.key == key && it.message.is_own == identity.0)
        {
            self.report_cycle(start);
            return 0;
        }
        let mut longest = 0;
        for &(filter, text) in &message.texts {
            let mut length = text.len();
            for link in links(text) {
                let step =
                    Step { key: key.to_owned(), message: message.clone(), filter, text, link: link.written };
                self.trail.push(step);
                let is_too_deep = self.trail.len() > MAX_DEPTH;
                length += if is_too_deep { 0 } else { self.length(link.key, message.is_own) };
                let step = self.trail.pop().expect("it was pushed above");
                if is_too_deep || length > MAX_EXPANDED_LENGTH {
                    self.report_excess(&step);
                    length = 0;
                    break;
                }
            }
            longest = longest.max(length);
        }
        self.lengths.insert(identity, longest);
        longest
    }

    fn report_excess(&mut self, step: &Step) {
        let message = format!(
            "The links in \"{}\" go more than {MAX_DEPTH} deep or make more than {MAX_EXPANDED_LENGTH} characters. \
             Link fewer texts.",
            step.key
        );
        self.found.push((self.place(step, Diagnostic::new(Code::LinkExpansion, message)), When::default()));
    }

    /// Starts from the lowest key, so that the cycle reads the same from wherever it was entered.
    fn report_cycle(&mut self, start: usize) {
        let mut cycle: Vec<_> = self.trail[start..].iter().collect();
        let Some(when) = taken_together(&cycle) else { return };
        let lowest = (0..cycle.len()).min_by_key(|index| &cycle[*index].key).unwrap_or(0);
        cycle.rotate_left(lowest);
        let keys: Vec<_> = cycle.iter().chain(cycle.first()).map(|it| it.key.as_str()).collect();
        let message = format!("These texts link in a circle: {}. Remove one of the links.", keys.join(" → "));
        let error = self.place(cycle[0], Diagnostic::new(Code::LinkCycle, message));
        self.found.push((error, when));
    }

    fn place(&self, step: &Step, diagnostic: Diagnostic) -> Diagnostic {
        let db = self.lookup.db;
        let common = common_files(db).iter().map(|it| it.1).chain(text_files(db)).chain(dynamic_file(db));
        let files: Vec<_> = self.files.iter().copied().chain(common).collect();
        source::locate(db, &files, step.text, step.link, diagnostic)
    }
}

/// When the filters choose all these texts at once, if ever.
fn taken_together(steps: &[&Step]) -> Option<When> {
    let choices = || steps.iter().filter_map(|step| Some((step.message.choice.as_ref()?, step.filter)));
    let filters = choices().filter_map(|(choice, index)| choice.filters.get(index?));
    let all = filters.fold(When::default(), |all, filter| all.and(&filter.when));
    let is_taken = |point: When| choices().all(|(choice, index)| choice.winner(&point) == index);
    let holds = all.points().take(MAX_POINTS).any(is_taken);
    holds.then_some(all)
}
