//! What is wrong with the filters that one run of a script gave.

use serde_json::Value;

use super::Script;
use super::choice::{Choice, Filter};
use crate::check::when::When;
use crate::check::{Found, source};
use crate::graph::{Code, Db, Diagnostic, File, file};
use crate::project::texts::dynamic_file;
use crate::project::themes;
use crate::scenario::dynamic::traced_decisions;
use crate::scenario::{Scenario, Subtype, TargetSystem, theme_files};

#[salsa::tracked(returns(deref))]
pub fn faults<'db>(db: &'db dyn Db, scenario: Scenario<'db>, script: Script) -> Vec<Found> {
    let entry = if script == Script::Messages { dynamic_file(db) } else { theme_files(db, scenario).script };
    let Some(entry) = entry else { return Vec::new() };
    let run = script.stands_for(db, scenario);
    let choices = script.choices(db, scenario).into_iter().enumerate();
    let mut found = Vec::new();
    for (position, (key, choice)) in choices {
        let judge = Judge { db, scenario, script, entry, position, key, choice };
        let alone = (0..judge.choice.filters.len()).flat_map(|index| judge.faults_of(index));
        let always = judge.missing_default().into_iter().chain(alone).map(|it| (it, run.clone()));
        found.extend(always.chain(judge.ties().map(|(it, when)| (it, when.and(&run)))));
    }
    found.retain(|(_, when)| !when.is_never());
    found
}

struct Judge<'db> {
    db: &'db dyn Db,
    scenario: Scenario<'db>,
    script: Script,
    entry: File,
    /// Among the script's dynamic values.
    position: usize,
    key: Option<&'db str>,
    choice: Choice<'db>,
}

impl Judge<'_> {
    fn missing_default(&self) -> Option<Diagnostic> {
        if self.script.run(self.db, self.scenario).decisions.get(self.position)?.decision.has_default {
            return None;
        }
        let message = format!("{} has no defaultValue. Add one, for when no filter matches.", self.subject());
        let error = Diagnostic::new(Code::MissingDefault, message);
        // The key stands before its filters, unless a helper builds those elsewhere.
        let name = self.key.and_then(|key| key.rsplit('.').next());
        let (holder, line) = self.source(0).unwrap_or((self.entry, usize::MAX));
        let text = holder.text(self.db).map_or("", |text| text);
        let key_offset = name.and_then(|name| {
            let mut earlier = lines_of(text).take(line).collect::<Vec<_>>().into_iter().rev();
            earlier.find_map(|(start, line)| {
                let offset = source::find_word(line, name)?;
                let is_key =
                    line[offset + name.len()..].trim_start_matches(['\'', '"', ' ']).starts_with(':');
                is_key.then_some(start + offset)
            })
        });
        Some(match key_offset {
            Some(offset) => error.in_file(holder.path(self.db)).at_offset(text, offset),
            None => self.place(0, error),
        })
    }

    fn faults_of(&self, index: usize) -> Vec<Diagnostic> {
        let filter = &self.choice.filters[index];
        let this = format!("Filter {} of {}", index + 1, self.subject());
        let mut faults: Vec<_> = (filter.inapplicable.iter())
            .map(|key| {
                let message = format!("{this} never matches: {}", self.why_inapplicable(key));
                Diagnostic::new(Code::InapplicableFilterKey, message)
            })
            .collect();
        faults.extend(filter.unknown.iter().map(|(key, value)| {
            let effect =
                if filter.when.is_never() { "can never win" } else { "has a value that never matches" };
            let message = format!("{this} {effect}: {}", self.why_unknown(key, value));
            Diagnostic::new(Code::UnknownFilterValue, message)
        }));
        if faults.is_empty() {
            let message = self.why_dead(index, filter).map(|why| format!("{this} can never win: {why}"));
            faults.extend(message.map(|it| Diagnostic::new(Code::DeadFilter, it)));
        }
        faults.into_iter().map(|it| self.place(index, it)).collect()
    }

    fn why_inapplicable(&self, key: &str) -> String {
        let (user, keys) = match self.script {
            Script::Messages => ("dynamic.js", "subtype, country, theme, targetSystem and custom"),
            Script::Theme => ("a theme", "channel, type, subtype, country, locale, targetSystem and custom"),
        };
        let key =
            if key == "undefined" { "a misspelt DynamicFilterKey".to_owned() } else { format!("\"{key}\"") };
        format!("{key} does not apply in {user}, whose keys are {keys}. Remove it.")
    }

    fn why_unknown(&self, key: &str, value: &Value) -> String {
        let valid: Vec<_> = match key {
            "targetSystem" => TargetSystem::ALL.map(TargetSystem::code).into(),
            "subtype" => Subtype::ALL.map(Subtype::code).into(),
            "theme" => themes::names(self.db).collect(),
            _ => Vec::new(),
        };
        match value.as_str() {
            Some(text) if valid.is_empty() => format!("there is no {key} \"{text}\". Remove it."),
            Some(text) => format!("there is no {key} \"{text}\". Use one of {}.", valid.join(", ")),
            None => format!("its {key} is not a text. Look for a misspelt constant."),
        }
    }

    fn why_dead(&self, index: usize, filter: &Filter) -> Option<String> {
        if filter.is_relative {
            return None;
        }
        if !filter.passes {
            return Some(
                "its custom key is always false. Correct the condition, or remove the filter.".into(),
            );
        }
        if filter.when.is_never() {
            return Some("one of its lists is empty. Fill the list, or remove the filter.".into());
        }
        let rival = self.choice.overruled_by(index)?;
        let reason =
            if self.choice.filters[rival].size > filter.size { "has more keys" } else { "comes later" };
        Some(format!("wherever it matches, so does {}, which {reason}. Remove one.", self.name(rival)))
    }

    fn ties(&self) -> impl Iterator<Item = Found> {
        let pairs = (0..self.choice.filters.len()).flat_map(|second| (0..second).map(move |it| (it, second)));
        pairs.filter_map(|(first, second)| {
            let example = self.choice.tie(first, second)?;
            let message = format!(
                "In {}, {} and {} have as many keys and both match {example}. The later one wins; \
                 add a key to the one that should, or a filter for that case.",
                self.subject(),
                self.name(first),
                self.name(second)
            );
            let both = self.choice.filters[first].when.and(&self.choice.filters[second].when);
            Some((self.place(second, Diagnostic::new(Code::AmbiguousFilters, message)), both))
        })
    }

    fn subject(&self) -> String {
        self.key.map_or("this theme value".to_owned(), |key| format!("\"{key}\""))
    }

    fn name(&self, index: usize) -> String {
        let line = self.source(index).map(|(_, line)| format!(", line {line}")).unwrap_or_default();
        let when: &When = &self.choice.filters[index].when;
        format!("filter {} ({when}{line})", index + 1)
    }

    /// The file and line of a filter. This runs the script again, so only a finding asks.
    fn source(&self, index: usize) -> Option<(File, usize)> {
        let (messages, theme) = traced_decisions(self.db, self.scenario);
        let traced = if self.script == Script::Messages { messages } else { theme };
        let (path, line) = traced.get(self.position)?.decision.filters.get(index)?.place()?;
        Some((file(self.db, path), line as usize))
    }

    fn place(&self, index: usize, diagnostic: Diagnostic) -> Diagnostic {
        let Some((holder, line)) = self.source(index) else {
            let name = self.key.and_then(|key| key.rsplit('.').next()).unwrap_or("resolve");
            let modules = source::with_imports(self.db, self.scenario, self.entry);
            return source::locate(self.db, &modules, &format!("{name}:"), name, diagnostic);
        };
        let text = holder.text(self.db).map_or("", |text| text);
        let (start, line) = lines_of(text).nth(line - 1).unwrap_or_default();
        diagnostic.in_file(holder.path(self.db)).at_offset(text, start + line.find("filter").unwrap_or(0))
    }
}

/// Each with the offset at which it starts.
fn lines_of(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines().map(|line| (line.as_ptr().addr() - text.as_ptr().addr(), line))
}
