//! Runs `dynamic.js` and the themes, and judges their filters.
//!
//! A script that never looks at the settings gives the same filters in every scenario, so it is run once.

mod choice;
mod judge;
#[cfg(test)]
mod tests;

pub use self::choice::Choice;
use super::when::{Key, When};
use super::{Pass, source};
use crate::graph::{Code, Db, Diagnostic, Kind, file, paths};
use crate::project::texts::{dynamic_file, text_folder};
use crate::scenario::dynamic::{Evaluated, dynamic, theme_decisions};
use crate::scenario::{Scenario, Selection, Subtype, TargetSystem, countries, regions};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Script {
    Messages,
    Theme,
}

impl Script {
    fn run<'db>(self, db: &'db dyn Db, scenario: Scenario<'db>) -> &'db Evaluated {
        if self == Self::Messages { dynamic(db, scenario) } else { theme_decisions(db, scenario) }
    }

    /// The scenarios that a run in this one stands for.
    pub fn stands_for(self, db: &dyn Db, scenario: Scenario) -> When {
        let keys: &[Key] = match self {
            _ if self.run(db, scenario).reads_scenario => &Key::ALL,
            Self::Theme => &[Key::Theme],
            Self::Messages => &[],
        };
        When::like(scenario.selection(db), keys)
    }

    /// Each dynamic value, with its key in `dynamic.js`.
    pub fn choices<'db>(
        self,
        db: &'db dyn Db,
        scenario: Scenario<'db>,
    ) -> Vec<(Option<&'db str>, Choice<'db>)> {
        let evaluated = self.run(db, scenario);
        let run = evaluated.reads_scenario.then(|| self.stands_for(db, scenario));
        let decisions = evaluated.decisions.iter();
        decisions.map(|keyed| (keyed.key.as_deref(), Choice::of(db, &keyed.decision, run.as_ref()))).collect()
    }
}

/// Runs each script once, which tells what countries and target systems the project names.
pub fn discover(pass: &mut Pass, _: &dyn Db) {
    for (script, selection) in first_runs(pass) {
        pass.queue(move |_, db| {
            script.run(db, Scenario::new(db, selection));
        });
    }
}

fn first_runs(pass: &Pass) -> Vec<(Script, Selection)> {
    let themes = pass.scope.in_each_theme().map(|it| (Script::Theme, it));
    themes.chain([(Script::Messages, pass.scope.usual.clone())]).collect()
}

/// When each filter of a script matches.
pub fn conditions(db: &dyn Db, script: Script, selection: &Selection) -> Vec<When> {
    let decisions = &script.run(db, Scenario::new(db, selection.clone())).decisions;
    let filters = decisions.iter().flat_map(|keyed| Choice::of(db, &keyed.decision, None).filters);
    filters.map(|filter| filter.when).collect()
}

/// The values that a `dynamic.js` which looks at the settings may be comparing them with.
pub fn spelled_out(db: &dyn Db, selection: &Selection) -> Vec<When> {
    let scenario = Scenario::new(db, selection.clone());
    let entry = dynamic_file(db).filter(|_| dynamic(db, scenario).reads_scenario);
    let modules = entry.into_iter().flat_map(|entry| source::with_imports(db, scenario, entry));
    let mut named = Vec::new();
    for text in modules.filter_map(|module| module.text(db).ok()) {
        let is_name = |it: &&str| it.len() > 3 && it.starts_with(char::is_uppercase);
        let countries = source::quoted(text).filter(is_name).filter(|it| regions::country(it).is_some());
        named.push(When::of(Key::Country, countries.filter_map(countries::canonical)));
        let text = text.to_lowercase();
        let is_used = |code: &&str| source::find_word(&text, code).is_some();
        named.push(When::of(
            Key::TargetSystem,
            TargetSystem::ALL.map(TargetSystem::code).into_iter().filter(is_used),
        ));
        named.push(When::of(Key::Subtype, Subtype::ALL.map(Subtype::code).into_iter().filter(is_used)));
    }
    named
}

pub fn check(pass: &mut Pass, db: &dyn Db) {
    pass.report_all(&nested_folders(db), &When::default());
    for (script, first) in first_runs(pass) {
        let mut runs = vec![first.clone()];
        if script.run(db, Scenario::new(db, first.clone())).reads_scenario {
            let others = match script {
                Script::Messages => pass.scope.combinations(),
                Script::Theme => pass.scope.samples(&first),
            };
            let is_due =
                |it: &Selection| *it != first && (script == Script::Messages || it.theme == first.theme);
            runs.extend(others.into_iter().filter(is_due));
            let whole = When::like(&first, if script == Script::Theme { &[Key::Theme] } else { &[] });
            pass.tally.sample(runs.iter().map(|it| When::like(it, &Key::ALL)), whole);
        }
        check_runs(pass, script, runs.into_iter());
    }
}

fn check_runs(pass: &mut Pass, script: Script, mut runs: std::vec::IntoIter<Selection>) {
    let Some(selection) = runs.next() else { return };
    pass.queue(move |pass, db| {
        let scenario = Scenario::new(db, selection);
        let evaluated = script.run(db, scenario);
        pass.report_all(&evaluated.diagnostics, &script.stands_for(db, scenario));
        pass.report_found(judge::faults(db, scenario, script));
        if script == Script::Messages {
            pass.dynamic_runs.push(scenario.selection(db).clone());
        }
        // Each further run of an endless loop would hold up the server for the whole time limit.
        if !evaluated.was_stopped {
            check_runs(pass, script, runs);
        }
    });
}

fn nested_folders(db: &dyn Db) -> Vec<Diagnostic> {
    let folder = text_folder(db);
    let nested = folder.children(db).iter().filter(|(_, kind)| *kind == Kind::Folder);
    let warning = |(name, _): &(String, Kind)| {
        let nested = file(db, &paths::join(folder.path(db), name));
        let place = nested.files_with(db, &["json"]).first().copied().unwrap_or(nested);
        let message = format!(
            "eWizard reads no texts from the nested folder \"{name}\". Move its files up into {}/.",
            folder.path(db)
        );
        Diagnostic::new(Code::NestedDynamicFolder, message).in_file(place.path(db)).at_line(1, 1)
    };
    nested.map(warning).collect()
}
