//! The scenarios that a pass looks at: those that the project names, narrowed by flags.

use std::collections::HashSet;

use super::filters::{self, Script};
use super::texts;
use super::when::{Key, When};
use crate::graph::Db;
use crate::project::themes;
use crate::project::{self, json};
use crate::scenario::{Choices, Selection, TargetSystem, countries, locales};

/// How often one script may be run. With more combinations than this, the keys are varied one at a time.
const MAX_COMBINATIONS: usize = 128;

pub struct Scope {
    /// What the settings and flags choose.
    pub usual: Selection,
    /// Every value to try, for each key.
    pub named: When,
    narrowed: When,
    /// The language of the usual scenario. What is wrong in it is wrong in `pseudo` too.
    language: String,
    /// When each filter of `dynamic.js` matches.
    filtered: Vec<When>,
}

impl Scope {
    /// Knows the themes. The other values take work to find; see `add_named`.
    pub fn new(db: &dyn Db, choices: &Choices) -> Result<Self, String> {
        let usual = choices.select(db)?;
        let Choices { country, target_system, locale, theme, subtype } = choices;
        let flags = Key::ALL.into_iter().zip([country, target_system, locale, theme, subtype]);
        let flagged: Vec<_> = flags.filter(|(_, flag)| flag.is_some()).map(|(key, _)| key).collect();
        let (named, narrowed) = (When::like(&usual, &Key::ALL), When::like(&usual, &flagged));
        let language = locales::language_of(db, &usual.locale).to_owned();
        let mut scope = Self { usual, named, narrowed, language, filtered: Vec::new() };
        let is_theme = |name: &&str| !themes::files(db, name).is_empty();
        scope.add(&When::of(Key::Theme, themes::names(db).filter(is_theme)));
        Ok(scope)
    }

    pub fn add_named(&mut self, db: &dyn Db) {
        self.add(&When::of(Key::Country, countries::named(db).iter().map(String::as_str)));
        self.add(&When::of(Key::Locale, texts::languages(db).iter().map(String::as_str)));
        let systems = json::entries(&project::settings(db).value["clms"]);
        let systems = systems.filter_map(|(name, _)| TargetSystem::parse(name));
        self.add(&When::of(Key::TargetSystem, systems.map(TargetSystem::code)));
        self.filtered = filters::conditions(db, Script::Messages, &self.usual);
        let in_themes = self.in_each_theme().flat_map(|it| filters::conditions(db, Script::Theme, &it));
        let all: Vec<_> =
            in_themes.chain(self.filtered.clone()).chain(filters::spelled_out(db, &self.usual)).collect();
        all.iter().for_each(|when| self.add(when));
    }

    fn add(&mut self, when: &When) {
        for (key, values) in when.0.iter().filter(|(key, _)| !self.narrowed.0.contains_key(key)) {
            self.named.0.entry(*key).or_default().extend(values.iter().cloned());
        }
    }

    pub fn admits(&self, when: &When) -> bool {
        self.narrowed.0.iter().all(|(key, flagged)| {
            let is_flagged = |value: &String| {
                flagged.contains(value) || (*key == Key::Locale && locales::same(&self.language, value))
            };
            when.0.get(key).is_none_or(|values| values.iter().any(is_flagged))
        })
    }

    pub fn in_each_theme(&self) -> impl Iterator<Item = Selection> {
        self.named.0[&Key::Theme].iter().map(|theme| Key::Theme.set(&self.usual, theme))
    }

    /// Few scenarios, each close to `base`, that between them have every named value and match every filter of `dynamic.js`.
    pub fn samples(&self, base: &Selection) -> Vec<Selection> {
        let alone = self.named.0.iter().flat_map(|(key, all)| all.iter().map(|it| key.set(base, it)));
        let filtered = self.filtered.iter().map(|it| it.and(&self.narrowed)).filter(|it| !it.is_never());
        let mut seen = HashSet::new();
        alone.chain(filtered.map(|it| it.nearest_to(base))).filter(|it| seen.insert(it.clone())).collect()
    }

    /// Every combination of the named values, or samples if those are too many.
    pub fn combinations(&self) -> Vec<Selection> {
        if self.named.combinations() > MAX_COMBINATIONS {
            return self.samples(&self.usual);
        }
        self.named.points().map(|it| it.nearest_to(&self.usual)).collect()
    }
}
