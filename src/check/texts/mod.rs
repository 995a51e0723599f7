//! Every text of a project: its links, its footnotes and references, and its translations.

mod links;
mod lookup;
mod notes;
mod syntax;
mod table;
mod translations;
mod uses;

use serde_json::Value;

use self::links::Expansion;
use self::lookup::Lookup;
pub use self::table::{Table, value_at};
pub use self::translations::languages;
use super::filters::Script;
use super::when::{Key, When};
use super::{Found, Pass, source};
use crate::compile::MAX_FINDINGS_PER_FILE;
use crate::compile::{Draft, Language};
use crate::graph::{Db, Diagnostic, File};
use crate::project::texts::{common_files, dynamic_file, text_files};
use crate::scenario::dynamic::{dangling_reference, dynamic, referenced_text};
use crate::scenario::{Scenario, stated};

pub(super) fn check(pass: &mut Pass, db: &dyn Db) {
    let components =
        pass.visited.modules.iter().filter(|it| Language::of(it.path(db)) == Language::Component);
    let files = components.copied().chain(common_files(db).iter().map(|it| it.1)).chain(text_files(db));
    for file in files.collect::<Vec<_>>() {
        pass.queue(move |pass, db| pass.report_found(faults_in(db, file)));
    }
    pass.report_found(notes::invalid_types(db));
    for selection in std::mem::take(&mut pass.dynamic_runs) {
        check_dynamic(pass, db, Scenario::new(db, selection));
    }
}

fn check_dynamic(pass: &mut Pass, db: &dyn Db, scenario: Scenario) {
    let selection = scenario.selection(db);
    let own = dynamic(db, scenario).reads_scenario.then(|| vec![selection.locale.clone()]);
    for locale in own.unwrap_or_else(|| pass.scope.named.0[&Key::Locale].iter().cloned().collect()) {
        let selection = selection.clone();
        pass.queue(move |pass, db| {
            pass.report_found(dynamic_faults(db, Scenario::new(db, selection), locale))
        });
    }
}

/// Of a component, a common file or a file of dynamic texts.
#[salsa::tracked(returns(deref))]
fn faults_in(db: &dyn Db, file: File) -> Vec<Found> {
    let Some(table) = Table::of(db, file) else { return Vec::new() };
    let usual = Scenario::new(db, stated(db).0.clone());
    let is_component = Language::of(file.path(db)) == Language::Component;
    let common_name = common_files(db).iter().find(|it| it.1 == file).map(|it| format!("{}.", it.0));
    let key_prefix = if is_component { Some(String::new()) } else { common_name };
    let translations = table.by_language();
    let mut found = translations::gaps(db, &table, &translations);
    found.extend(
        table.holders.iter().filter_map(|it| it.encoding_warning(db)).map(|it| (it, When::default())),
    );
    found.extend(table.repeated_keys(db).into_iter().map(|warning| (warning, When::default())));
    for (locale, texts) in &translations {
        let lookup = Lookup::new(db, usual, locale, is_component.then_some(&table));
        let mut expansion = Expansion::new(&lookup, &table.holders);
        for (key, text) in texts.iter().filter(|(_, text)| text.contains('@') || text.contains("<sup")) {
            if found.len() >= MAX_FINDINGS_PER_FILE {
                break;
            }
            let mut faults: Vec<_> =
                of_text(&lookup, &table.holders, text).map(|it| (it, When::default())).collect();
            faults.extend(key_prefix.iter().flat_map(|prefix| expansion.faults(&format!("{prefix}{key}"))));
            let shown = || translations::shown_in(db, &translations, locale, key);
            found.extend(faults.into_iter().map(|(it, when)| (it, when.and(&shown()))));
        }
    }
    if is_component {
        found.extend(uses::faults(db, usual, file, &table).into_iter().map(|it| (it, When::default())));
    }
    found
}

/// Of every value that `dynamic.js` can give, and not only those that it gave in this scenario.
#[salsa::tracked(returns(deref))]
fn dynamic_faults<'db>(db: &'db dyn Db, scenario: Scenario<'db>, locale: String) -> Vec<Found> {
    let Some(entry) = dynamic_file(db) else { return Vec::new() };
    let modules = source::with_imports(db, scenario, entry);
    let run = Script::Messages.stands_for(db, scenario).and(&When::of(Key::Locale, [locale.as_str()]));
    let lookup = Lookup::new(db, scenario, &locale, None);
    let mut expansion = Expansion::new(&lookup, &modules);

    let outputs = table::leaves(&dynamic(db, scenario).outputs);
    let choices = Script::Messages.choices(db, scenario);
    let is_chosen = |key: &str| choices.iter().any(|it| it.0 == Some(key));
    let fixed = outputs.iter().filter(|(key, _)| !is_chosen(key));
    let mut values: Vec<_> = fixed.map(|(_, text)| (*text, When::default())).collect();
    for (_, choice) in &choices {
        let texts = |value: &'db Value| table::leaves(value).into_iter().map(|it| it.1);
        values.extend(texts(choice.default).map(|it| (it, When::default())));
        for filter in &choice.filters {
            let when = if filter.when.is_never() { When::default() } else { filter.when.clone() };
            values.extend(texts(filter.value).map(|it| (it, when.clone())));
        }
    }

    let mut found = Vec::new();
    for (text, when) in values {
        let mut draft = Draft::default();
        if !text.starts_with("#:") {
            found.extend(of_text(&lookup, &modules, text).map(|it| (it, when.clone())));
        } else if referenced_text(db, text, &lookup.order, &mut draft).is_none() && !draft.broken {
            found.push((dangling_reference(db, scenario, text), when));
        }
    }
    let keys = outputs.iter().map(|it| it.0.as_str()).chain(choices.iter().filter_map(|it| it.0));
    found.extend(keys.flat_map(|key| expansion.faults(&format!("dynamic.{key}"))));
    found.into_iter().map(|(it, when)| (it, when.and(&run))).filter(|(_, when)| !when.is_never()).collect()
}

/// What a text refers to in vain, placed in the first of `files` that holds it.
fn of_text(lookup: &Lookup, files: &[File], text: &str) -> impl Iterator<Item = Diagnostic> {
    let faults = links::dangling(lookup, text).chain(notes::unknown(lookup.db, &lookup.order, text));
    faults.map(move |(it, needle)| source::locate(lookup.db, files, text, needle, it))
}
