//! What a message key stands for, in one language and from one component.

use serde_json::Value;

use super::table::{Table, leaves, value_at};
use super::translations::languages;
use crate::check::filters::Choice;
use crate::compile::Draft;
use crate::graph::Db;
use crate::project::json::{self, document};
use crate::project::texts::{common_files, dynamic_file};
use crate::scenario::Scenario;
use crate::scenario::decision::of_key;
use crate::scenario::dynamic::{dynamic, referenced_text};
use crate::scenario::locales::{self, pick};

pub struct Lookup<'a> {
    pub db: &'a dyn Db,
    scenario: Scenario<'a>,
    pub order: Vec<String>,
    /// A component's texts, in which vue-i18n looks for a link's target in one language only.
    own: Option<&'a Value>,
}

#[derive(Default)]
pub struct Message<'a> {
    pub is_own: bool,
    /// Each text that it can have, with the index of the filter that chooses it. Empty for a group of
    /// texts, and when a broken file hides the answer.
    pub texts: Vec<(Option<usize>, &'a str)>,
    pub choice: Option<Choice<'a>>,
}

impl<'a> Lookup<'a> {
    pub fn new(db: &'a dyn Db, scenario: Scenario<'a>, locale: &str, own: Option<&'a Table>) -> Self {
        let locale = locales::language_of(db, locale);
        let mut order = locales::lookup_order(db, locale);
        // A text in a language that the project does not show is a fallback for those that it does.
        if !languages(db).iter().any(|it| locales::same(it, locale)) {
            order.extend(languages(db).iter().cloned());
        }
        Self { db, scenario, order, own: own.and_then(|table| pick(&table.value, locale)) }
    }

    /// `with_own` is false inside a common text, which cannot see a component's.
    pub fn find(&self, key: &str, with_own: bool) -> Option<Message<'a>> {
        let plain = |value: &'a Value| value.as_str().map(|text| (None, text)).into_iter().collect();
        if let Some(value) = self.own.filter(|_| with_own).and_then(|own| value_at(own, key)) {
            return Some(Message { is_own: true, texts: plain(value), choice: None });
        }
        let (name, rest) = key.split_once('.').map_or((key, None), |(name, rest)| (name, Some(rest)));
        if name == "dynamic" && dynamic_file(self.db).is_some() {
            return rest.map_or(Some(Message::default()), |key| self.find_dynamic(key));
        }
        let common = document(self.db, common_files(self.db).iter().find(|it| it.0 == name)?.1);
        let Some(rest) = rest.filter(|_| !common.broken) else { return Some(Message::default()) };
        let value = self.order.iter().find_map(|locale| value_at(pick(&common.value, locale)?, rest))?;
        Some(Message { texts: plain(value), ..Message::default() })
    }

    fn find_dynamic(&self, key: &str) -> Option<Message<'a>> {
        let evaluated = dynamic(self.db, self.scenario);
        let choice = of_key(&evaluated.decisions, key).map(|decision| Choice::of(self.db, decision, None));
        let values = match &choice {
            _ if evaluated.broken => Vec::new(),
            Some(choice) => {
                let filtered = choice.filters.iter().enumerate().map(|(index, it)| (Some(index), it.value));
                filtered.chain([(None, choice.default)]).collect()
            }
            None => match value_at(&evaluated.outputs, key) {
                Some(value) => vec![(None, value)],
                // Inside a group of texts that a filter or a `#:` reference supplies.
                None => return self.is_inside_group(key).then(Message::default),
            },
        };
        let texts = values.into_iter().filter_map(|(index, it)| Some((index, self.resolved(it)?.as_str()?)));
        Some(Message { is_own: false, texts: texts.collect(), choice })
    }

    fn resolved(&self, value: &'a Value) -> Option<&'a Value> {
        match value.as_str().filter(|it| it.starts_with("#:")) {
            Some(reference) => referenced_text(self.db, reference, &self.order, &mut Draft::default()),
            None => Some(value),
        }
    }

    fn is_inside_group(&self, key: &str) -> bool {
        let outputs = &dynamic(self.db, self.scenario).outputs;
        key.match_indices('.').any(|(at, _)| {
            let group = value_at(outputs, &key[..at]).and_then(|it| self.resolved(it));
            group.is_some_and(|group| value_at(group, &key[at + 1..]).is_some())
        })
    }

    /// The keys that a misspelt one may have meant.
    pub fn keys(&self) -> Vec<String> {
        let db = self.db;
        let common = common_files(db).iter().flat_map(|(name, file)| {
            json::entries(&document(db, *file).value)
                .take(1)
                .map(move |(_, texts)| (format!("{name}."), texts))
        });
        let own = self.own.map(|texts| (String::new(), texts));
        let groups = common.chain(own).chain([("dynamic.".to_owned(), &dynamic(db, self.scenario).outputs)]);
        groups
            .flat_map(|(prefix, it)| leaves(it).into_iter().map(move |(key, _)| format!("{prefix}{key}")))
            .collect()
    }
}
