//! Makes findings of what a browser saw of the layout. Each comes out once, however many slides, widths and
//! languages have it.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use ts_rs::TS;

use super::origin::at_origin;
use super::scope::Scope;
use super::tally::{Finding, Tally};
use super::when::{Key, When};
use crate::compile::locate_in_stack;
use crate::graph::{Code, Db, Diagnostic};
use crate::js::Problem;
use crate::scenario::{Choices, Scenario, Selection};

/// A text that is clipped, or two that overlap.
#[derive(Deserialize, TS)]
pub struct LayoutFault {
    pub problem: Problem,
    /// In pixels.
    pub amount: u32,
    /// Tells apart texts that have one place, as those of a `v-for` may.
    pub subject: String,
    /// For an overlap, names the two texts alike in every language.
    pub pair: Option<String>,
}

/// What one slide, page, banner or width had in one language.
pub struct Sighting {
    /// Such as `on slide "dosing"` or `at 375 px`.
    pub view: String,
    /// Where a fault goes that cannot be traced.
    pub file: String,
    pub locale: String,
    pub faults: Vec<LayoutFault>,
    /// Why it could not be checked, or not to the end.
    pub obstacle: Option<Problem>,
}

pub struct LayoutTally {
    scope: Scope,
    /// By the diagnostic with the fault's subject for a message.
    groups: BTreeMap<Diagnostic, Group>,
}

#[derive(Default)]
struct Group {
    amount: u32,
    /// The message and the view where it is worst.
    worst: Option<(String, String)>,
    views: BTreeSet<String>,
    locales: BTreeSet<String>,
}

impl LayoutTally {
    pub fn new(db: &dyn Db, choices: &Choices) -> Result<Self, String> {
        let mut scope = Scope::new(db, choices)?;
        scope.add_named(db);
        Ok(Self { scope, groups: BTreeMap::new() })
    }

    /// Those to open: the project's, or the one of the flag.
    pub fn languages(&self) -> Vec<String> {
        self.scope.named.0[&Key::Locale].iter().cloned().collect()
    }

    pub fn add(&mut self, db: &dyn Db, sighting: &Sighting) {
        let selection = Selection { locale: sighting.locale.clone(), ..self.scope.usual.clone() };
        let scenario = Scenario::new(db, selection);
        for LayoutFault { problem, amount, subject, .. } in &sighting.faults {
            let mut placed = problem.diagnostic().in_file(&sighting.file);
            if let Some(clues) = &problem.clues {
                placed = at_origin(db, scenario, clues, placed);
            }
            self.count(placed, subject, *amount, sighting);
        }
        if let Some(problem) = &sighting.obstacle {
            let reason = problem.diagnostic().message;
            let message = format!("the layout may hold more faults than were found. {reason}");
            let unplaced = Diagnostic::new(Code::LayoutNotChecked, message).in_file(&sighting.file);
            let placed = locate_in_stack(db, problem.stack.as_deref().unwrap_or_default(), &unplaced);
            self.count(placed.unwrap_or(unplaced), &reason, 0, sighting);
        }
    }

    fn count(&mut self, placed: Diagnostic, subject: &str, amount: u32, sighting: &Sighting) {
        let group =
            self.groups.entry(Diagnostic { message: subject.to_owned(), ..placed.clone() }).or_default();
        if group.worst.is_none() || amount > group.amount {
            group.amount = amount;
            group.worst = Some((placed.message, sighting.view.clone()));
        }
        group.views.insert(sighting.view.clone());
        group.locales.insert(sighting.locale.clone());
    }

    pub fn finish(self) -> Vec<Finding> {
        let mut tally = Tally::default();
        for (diagnostic, Group { worst, views, locales, .. }) in self.groups {
            let (message, mut view) = worst.unwrap_or_default();
            view[..1].make_ascii_uppercase();
            if views.len() > 1 {
                view += &format!(" (and {} more)", views.len() - 1);
            }
            let when = When::of(Key::Locale, locales.iter().map(String::as_str));
            tally.add(Diagnostic { message: format!("{view}, {message}"), ..diagnostic }, &when);
        }
        tally.finish(&self.scope)
    }
}
