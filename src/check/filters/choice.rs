//! One dynamic value's filters as sets of scenarios, so that all scenarios can be judged from one run.
//! `client-overlay/runtime/dynamic/filter.ts` is what decides on a page.

use serde_json::Value;

use crate::check::when::{Key, When};
use crate::graph::Db;
use crate::project::themes;
use crate::scenario::countries;
use crate::scenario::decision::{Decision, FilterOutcome};
use crate::scenario::{Subtype, TargetSystem};

/// Combinations of one filter's values that are tried before it is given the benefit of the doubt.
const MAX_POINTS: usize = 2000;

pub struct Filter<'a> {
    pub when: When,
    /// Its number of keys.
    pub size: usize,
    pub value: &'a Value,
    pub inapplicable: Vec<&'a str>,
    /// Keys with a value that no scenario has.
    pub unknown: Vec<(&'a str, &'a Value)>,
    /// Whether `custom`, `channel` and `type` pass, and no key is inapplicable.
    pub passes: bool,
    /// Whether `passes` may be otherwise in another scenario, or in other content that shares the theme.
    pub is_relative: bool,
}

pub struct Choice<'a> {
    pub filters: Vec<Filter<'a>>,
    pub default: &'a Value,
}

impl<'a> Choice<'a> {
    /// `run` is the scenario that the script was run in, if it looked at that.
    pub fn of(db: &dyn Db, decision: &'a Decision, run: Option<&When>) -> Self {
        let filters = decision.filters.iter().map(|outcome| Filter::of(db, outcome, run)).collect();
        Self { filters, default: &decision.default_value }
    }

    /// The filter that decides at `point`, where a key that is absent has a value that no filter names.
    pub fn winner(&self, point: &When) -> Option<usize> {
        let matching = self.filters.iter().enumerate().filter(|(_, it)| it.passes && it.when.covers(point));
        matching.max_by_key(|(index, it)| (it.size, *index)).map(|(index, _)| index)
    }

    /// A filter that beats this one, if some do wherever it matches.
    pub fn overruled_by(&self, index: usize) -> Option<usize> {
        let filter = &self.filters[index];
        if filter.when.combinations() > MAX_POINTS || filter.is_relative {
            return None;
        }
        let rival = |point| self.winner(&point).filter(|it| *it != index && !self.filters[*it].is_relative);
        filter.when.points().map(rival).collect::<Option<Vec<_>>>()?.pop()
    }

    /// Scenarios in which only their order decides between two filters.
    pub fn tie(&self, first: usize, second: usize) -> Option<When> {
        let (a, b) = (&self.filters[first], &self.filters[second]);
        if !a.passes || !b.passes || a.size != b.size || a.value == b.value {
            return None;
        }
        let both = a.when.and(&b.when);
        let is_tied = |point: &When| self.winner(point).is_some_and(|it| self.filters[it].size == a.size);
        both.points().take(MAX_POINTS).find(is_tied)
    }
}

impl<'a> Filter<'a> {
    fn of(db: &dyn Db, outcome: &'a FilterOutcome, run: Option<&When>) -> Self {
        let inapplicable: Vec<_> = outcome.inapplicable.iter().map(String::as_str).collect();
        let mut filter = Self {
            when: When::default(),
            size: outcome.filter.len(),
            value: &outcome.value,
            passes: inapplicable.is_empty(),
            inapplicable,
            unknown: Vec::new(),
            is_relative: false,
        };
        for (name, wanted) in &outcome.filter {
            let wanted = wanted.as_array().map_or(std::slice::from_ref(wanted), Vec::as_slice);
            // For keys that no scenario changes, the run has given the answer.
            let has_passed = !outcome.failed.contains(name);
            match name.as_str() {
                name if filter.inapplicable.contains(&name) => {}
                "custom" => {
                    filter.passes &= has_passed;
                    filter.is_relative |= run.is_some();
                    filter.when = filter.when.and(run.unwrap_or(&When::default()));
                }
                "channel" | "type" => {
                    filter.passes &= has_passed;
                    filter.is_relative = true;
                }
                name => filter.require(db, name, wanted),
            }
        }
        filter
    }

    fn require(&mut self, db: &dyn Db, name: &'a str, wanted: &'a [Value]) {
        let Some(key) = Key::ALL.into_iter().find(|key| letters(key.flag()) == letters(name)) else { return };
        let mut values = Vec::new();
        for value in wanted {
            match value.as_str().and_then(|text| spelling(db, key, text)) {
                Some(value) => values.push(value),
                None => self.unknown.push((name, value)),
            }
        }
        self.when = self.when.and(&When::of(key, values.iter().map(String::as_str)));
    }
}

/// The one spelling that the check uses for a value.
fn spelling(db: &dyn Db, key: Key, text: &str) -> Option<String> {
    let is_it = |name: &&str| name.to_lowercase() == text.to_lowercase();
    let own_country = || countries::named(db).iter().map(String::as_str).find(is_it).unwrap_or(text);
    let known = match key {
        Key::Country => countries::canonical(text).unwrap_or_else(own_country),
        Key::TargetSystem => TargetSystem::parse(text)?.code(),
        Key::Subtype => Subtype::parse(text)?.code(),
        Key::Theme => themes::names(db).find(is_it)?,
        Key::Locale => return Some(text.to_lowercase()),
    };
    Some(known.to_owned())
}

fn letters(text: &str) -> String {
    text.to_lowercase().replace(|it: char| !it.is_ascii_alphabetic(), "")
}
