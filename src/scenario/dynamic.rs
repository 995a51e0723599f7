//! `dynamic.js` and theme filters, run in QuickJS for one scenario.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Value, json};
use ts_rs::TS;

use super::decision::KeyedDecision;
use super::locales::{lookup_order, pick};
use super::manifest::{manifest_unit, theme_files};
use super::selection::Scenario;
use crate::compile::{Draft, Need, Unit, UnitId, Units, Walk, locate_in_stack, with_filter_sources};
use crate::graph::{Code, Db, Diagnostic, File, file, paths};
use crate::js::{from_json, intl, own_bundle, sandbox};
use crate::project::json::{self, document};
use crate::project::texts::{dynamic_file, text_folder};
use crate::project::{RunsAs, runs_as};

#[derive(Debug, Default, PartialEq)]
pub struct Evaluated {
    /// By key, with `#:` references still as written.
    pub outputs: Value,
    pub decisions: Vec<KeyedDecision>,
    /// Whether it may differ in another scenario: it looked at the settings or the theme, or it failed.
    pub reads_scenario: bool,
    /// By the limit on time or memory.
    pub was_stopped: bool,
    pub broken: bool,
    pub diagnostics: Vec<Diagnostic>,
}

#[salsa::tracked]
pub fn dynamic<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Evaluated {
    let Some(entry) = dynamic_file(db) else { return Evaluated::default() };
    // The theme is compiled and run only for a script that reads it, so that other edits to it cost nothing here.
    let mut evaluated =
        evaluate(db, scenario, "dynamic", entry, &[], &Arc::clone).unwrap_or_else(|NeedsTheme| {
            let theme = theme_files(db, scenario).script;
            evaluate(db, scenario, "dynamic", entry, theme.as_slice(), &Arc::clone).unwrap_or_default()
        });
    if runs_as(db).1 != RunsAs::Email {
        let message = "eWizard runs dynamic.js in emails only. Elsewhere, use a DynamicFilter in the theme.";
        evaluated
            .diagnostics
            .push(Diagnostic::new(Code::DynamicOutsideEmail, message).in_file(entry.path(db)).at_line(1, 1));
    }
    evaluated
}

/// Every choice that the scenario's theme makes with a `DynamicFilter`.
#[salsa::tracked]
pub fn theme_decisions<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Evaluated {
    let script = theme_files(db, scenario).script;
    script
        .and_then(|script| evaluate(db, scenario, "theme", script, &[], &Arc::clone).ok())
        .unwrap_or_default()
}

/// The decisions of `dynamic.js` and of the theme, with each filter's `source`. Apart from the queries above,
/// whose results must not change when a filter only moves to another line.
#[salsa::tracked]
pub fn traced_decisions<'db>(
    db: &'db dyn Db,
    scenario: Scenario<'db>,
) -> (Vec<KeyedDecision>, Vec<KeyedDecision>) {
    let theme = theme_files(db, scenario).script;
    let trace = |unit: &Arc<Unit>| with_filter_sources(db, unit).unwrap_or_else(|| unit.clone());
    let decisions = |function, entry: Option<File>| {
        let evaluated = evaluate(db, scenario, function, entry?, theme.as_slice(), &trace).ok()?;
        (!evaluated.broken).then_some(evaluated.decisions)
    };
    // A theme that does not compile matters to `dynamic.js` only if it reads the theme.
    let of_messages = decisions("dynamic", dynamic_file(db));
    let of_messages = of_messages.unwrap_or_else(|| dynamic(db, scenario).decisions.clone());
    (of_messages, decisions("theme", theme).unwrap_or_default())
}

struct NeedsTheme;

/// What the functions of `client-overlay/entries/sandbox.ts` take.
#[derive(Serialize, TS)]
pub struct SandboxInput<'a> {
    entry: &'a str,
    #[ts(type = "Manifest")]
    manifest: &'a RawValue,
    units: Units,
}

/// What they give.
#[derive(Default, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct SandboxAnswer {
    /// The script read the theme, whose units it was not given.
    needs_theme: bool,
    #[ts(type = "unknown")]
    outputs: Value,
    decisions: Vec<KeyedDecision>,
    reads_scenario: bool,
}

/// Scripts with all that they import, but for texts.
#[derive(Default)]
struct Imported<'db> {
    units: Vec<&'db Arc<Unit>>,
    modules: Vec<File>,
}

impl<'db> Imported<'db> {
    fn by(db: &'db dyn Db, scenario: Scenario, scripts: &[File]) -> Self {
        let mut imported = Self::default();
        let mut walk = Walk::new(db, theme_files(db, scenario).variables);
        for script in scripts {
            walk.visit(Need::Module(*script), |need, unit| {
                if let Need::Module(module) = need {
                    imported.modules.push(module);
                }
                imported.units.extend(unit);
            });
        }
        imported
    }
}

/// Calls a function of `client-overlay/entries/sandbox.ts`.
fn evaluate(
    db: &dyn Db,
    scenario: Scenario,
    function: &str,
    entry: File,
    also: &[File],
    prepare: &dyn Fn(&Arc<Unit>) -> Arc<Unit>,
) -> Result<Evaluated, NeedsTheme> {
    let units = Imported::by(db, scenario, &[&[entry], also].concat()).units;
    let mut diagnostics: Vec<_> = units.iter().flat_map(|unit| unit.diagnostics.clone()).collect();
    if units.iter().any(|unit| unit.broken) {
        return Ok(Evaluated { broken: true, diagnostics, ..Evaluated::default() });
    }
    let units = Units(units.into_iter().map(prepare).collect());
    let input = SandboxInput { entry: entry.path(db), manifest: &manifest_unit(db, scenario).json, units };
    let input = serde_json::to_string(&input).expect("units have string keys");
    let outcome = sandbox::limited(|context| {
        context
            .globals()
            .set("evaluateNamed", rquickjs::Function::new(context.clone(), sandbox::evaluate_named)?)?;
        intl::lend(&context)?;
        context.eval::<(), _>(own_bundle("sandbox.js"))?;
        let functions: rquickjs::Object = context.globals().get("sandbox")?;
        functions.get::<_, rquickjs::Function>(function)?.call::<_, String>((input,))
    });
    match outcome.map(|text| from_json(&text).unwrap_or_default()) {
        Ok(SandboxAnswer { needs_theme: true, .. }) => Err(NeedsTheme),
        Ok(SandboxAnswer { outputs, decisions, reads_scenario, .. }) => {
            Ok(Evaluated { outputs, decisions, reads_scenario, diagnostics, ..Evaluated::default() })
        }
        Err(error) => {
            let was_stopped = error.is_limit();
            let failure =
                Diagnostic::new(Code::ScriptError, error.message).in_file(entry.path(db)).at_line(1, 1);
            diagnostics.push(locate_in_stack(db, &error.stack, &failure).unwrap_or(failure));
            Ok(Evaluated {
                broken: true,
                reads_scenario: true,
                was_stopped,
                diagnostics,
                ..Evaluated::default()
            })
        }
    }
}

/// The outputs in one language, with each `#:file.key` replaced by its text.
#[salsa::tracked]
pub fn dynamic_unit<'db>(db: &'db dyn Db, scenario: Scenario<'db>, locale: String) -> Arc<Unit> {
    let evaluated = dynamic(db, scenario);
    let mut draft =
        Draft { broken: evaluated.broken, diagnostics: evaluated.diagnostics.clone(), ..Draft::default() };
    let order = lookup_order(db, &locale);
    let mut outputs = if evaluated.outputs.is_object() { evaluated.outputs.clone() } else { json!({}) };
    let mut pending = vec![&mut outputs];
    while let Some(value) = pending.pop() {
        match value {
            Value::Object(group) => pending.extend(group.values_mut()),
            Value::Array(list) => pending.extend(list),
            Value::String(text) if text.starts_with("#:") => {
                match referenced_text(db, text, &order, &mut draft) {
                    Some(found) => *value = found.clone(),
                    None if draft.broken => {}
                    None => draft.diagnostics.push(dangling_reference(db, scenario, text)),
                }
            }
            _ => {}
        }
    }
    draft.finish(UnitId::Common { name: "dynamic".to_owned(), locale }, &outputs)
}

/// The text that `#:file.key` stands for, in the first of `locales` that has it.
pub fn referenced_text<'db>(
    db: &'db dyn Db,
    reference: &str,
    locales: &[String],
    draft: &mut Draft,
) -> Option<&'db Value> {
    let (name, key) = reference
        .strip_prefix("#:")?
        .trim()
        .split_once('.')
        .filter(|(name, _)| !name.contains(['/', '\\']))?;
    let texts = document(db, file(db, &paths::join(text_folder(db).path(db), &format!("{name}.json"))));
    draft.broken |= texts.broken;
    draft.diagnostics.extend(texts.diagnostics.iter().cloned());
    let mut languages = locales.iter().filter_map(|locale| pick(&texts.value, locale));
    languages
        .find_map(|it| it.get(key).or_else(|| key.split('.').try_fold(it, |group, step| group.get(step))))
}

pub fn dangling_reference(db: &dyn Db, scenario: Scenario, reference: &str) -> Diagnostic {
    let folder = text_folder(db).path(db);
    let message =
        format!("\"{reference}\" names no text. Write #:file.key, for a key of {folder}/<file>.json.");
    let diagnostic = Diagnostic::new(Code::DanglingReference, message);
    let modules = Imported::by(db, scenario, dynamic_file(db).as_slice()).modules;
    let in_module = |module: &File| {
        let text = module.text(db).ok()?;
        let is_whole = |at: &usize| text[at + reference.len()..].starts_with(['\'', '"', '`']);
        let offset = text.match_indices(reference).map(|(at, _)| at).find(is_whole)?;
        Some(diagnostic.clone().in_file(module.path(db)).at_offset(text, offset))
    };
    let on_entry = || modules.first().map(|it| diagnostic.clone().in_file(it.path(db)).at_line(1, 1));
    modules.iter().find_map(in_module).or_else(on_entry).unwrap_or(diagnostic)
}

/// The keys whose values differ between two versions of a `common:dynamic` unit.
pub fn changed_keys(before: Option<&Unit>, after: &Unit) -> Vec<String> {
    let parsed = |unit: &Unit| unit.value::<Value>().unwrap_or_default();
    let (before, after) = (before.map(parsed).unwrap_or_default(), parsed(after));
    let keys = json::entries(&after).chain(json::entries(&before)).map(|(key, _)| key);
    keys.filter(|key| before.get(key) != after.get(key)).cloned().collect()
}
