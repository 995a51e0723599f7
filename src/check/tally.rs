//! Collects diagnostics so that each comes out once, with the scenarios in which it holds.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use ts_rs::TS;

use super::scope::Scope;
use super::when::{Key, When};
use crate::graph::{Code, Db, Diagnostic};
use crate::scenario::{Selection, locales};

#[derive(Debug, PartialEq)]
pub struct Finding {
    pub diagnostic: Diagnostic,
    /// Such as "country Germany or Ukraine, theme dark". Empty if it holds in all that were checked.
    pub scenarios: Vec<String>,
    /// The same, as sets.
    holds: Vec<When>,
}

#[derive(Default)]
pub struct Tally {
    found: BTreeMap<Diagnostic, BTreeSet<When>>,
    /// Codes that cannot be judged in this project.
    waived: BTreeSet<Code>,
    /// Scenarios that were tried in place of a larger set, and that set.
    samples: Vec<(BTreeSet<When>, When)>,
}

impl Tally {
    pub fn add(&mut self, diagnostic: Diagnostic, when: &When) {
        self.found.entry(diagnostic).or_default().insert(when.clone());
    }

    pub fn waive(&mut self, codes: &[Code]) {
        self.waived.extend(codes);
    }

    /// What holds in all of `tried` is taken to hold in all of `whole`.
    pub fn sample(&mut self, tried: impl Iterator<Item = When>, whole: When) {
        self.samples.push((tried.collect(), whole));
    }

    pub fn finish(self, scope: &Scope) -> Vec<Finding> {
        let found = self.found.into_iter().filter(|(it, _)| !self.waived.contains(&it.code));
        found
            .map(|(diagnostic, mut whens)| {
                let wholes = self.samples.iter().filter(|(tried, _)| tried.is_subset(&whens));
                whens.extend(wholes.map(|(_, whole)| whole.clone()).collect::<Vec<_>>());
                let whens = condensed(whens, &scope.named);
                let scenarios = whens.iter().filter(|it| !it.0.is_empty()).map(When::to_string).collect();
                Finding { diagnostic, scenarios, holds: whens }
            })
            .collect()
    }
}

/// Joins sets that differ in one key, and leaves out a key that has every value in `named`.
fn condensed(mut whens: BTreeSet<When>, named: &When) -> Vec<When> {
    for key in Key::ALL.into_iter().rev() {
        let mut by_rest = BTreeMap::<When, BTreeSet<String>>::new();
        for mut when in whens {
            let values = when.0.remove(&key).unwrap_or_else(|| named.0[&key].clone());
            by_rest.entry(when).or_default().extend(values);
        }
        let joined = by_rest.into_iter().map(|(mut rest, values)| {
            rest.0.extend((!values.is_superset(&named.0[&key])).then_some((key, values)));
            rest
        });
        whens = joined.collect();
    }
    let is_implied = |when: &When| whens.iter().any(|other| other != when && other.covers(when));
    whens.iter().filter(|when| !is_implied(when)).cloned().collect()
}

/// What `--format json` prints.
#[derive(Serialize, TS)]
pub struct FindingList {
    diagnostics: Vec<ListedFinding>,
}

#[derive(Serialize, TS)]
pub struct ListedFinding {
    #[serde(flatten)]
    pub diagnostic: Diagnostic,
    pub frame: Option<String>,
    /// Where it holds, unless that is everywhere.
    pub scenarios: Vec<String>,
}

impl Finding {
    pub fn holds_in(&self, db: &dyn Db, selection: &Selection) -> bool {
        let language = locales::language_of(db, &selection.locale);
        let scenario = When::like(&Key::Locale.set(selection, language), &Key::ALL);
        self.holds.iter().any(|when| when.covers(&scenario))
    }

    pub fn listed(&self, db: &dyn Db) -> ListedFinding {
        let Self { diagnostic, scenarios, .. } = self;
        ListedFinding {
            diagnostic: diagnostic.clone(),
            frame: diagnostic.frame(db),
            scenarios: scenarios.clone(),
        }
    }
}

impl FindingList {
    /// A finding about a whole file is placed at its start.
    pub fn new(findings: impl IntoIterator<Item = ListedFinding>) -> Self {
        let mut diagnostics: Vec<_> = findings.into_iter().collect();
        for ListedFinding { diagnostic, .. } in &mut diagnostics {
            diagnostic.line.get_or_insert(1);
            diagnostic.column.get_or_insert(1);
        }
        Self { diagnostics }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scenarios_are_listed_by_the_keys_that_matter() {
        let values: [&[&str]; 5] = [&["A", "B", "C"], &["none", "veeva"], &["eng", "ukr"], &["t"], &["none"]];
        let named = Key::ALL.into_iter().zip(values).map(|(key, all)| When::of(key, all.iter().copied()));
        let named = named.fold(When::default(), |all, it| all.and(&it));
        let labels = |holds: When| -> Vec<_> {
            let points = named.points().filter(|it| holds.covers(it)).collect();
            condensed(points, &named).iter().map(When::to_string).collect()
        };
        assert_eq!(labels(When::default()), ["every scenario"]);
        let some = When::of(Key::Country, ["A", "C"]).and(&When::of(Key::TargetSystem, ["veeva"]));
        assert_eq!(labels(some), ["country A or C, target-system veeva"]);
    }
}
