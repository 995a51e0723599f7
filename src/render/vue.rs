//! Runs an email through Vue, in QuickJS.

use std::time::Duration;

use rquickjs::{Function, Promise};
use serde::Deserialize;
use serde_json::Value;
use ts_rs::TS;

use super::markup::decode_entities;
use super::page::{Content, EmailHtml, Heading, Sheet};
use crate::compile::{Need, UnitId, locate_in_stack, scanned_template, token_in_braces, units_json};
use crate::graph::{Code, Db, Diagnostic, File, Severity, file, hash};
use crate::js::sandbox::{self, Limits, evaluate_named};
use crate::js::{Precompiled, Problem, intl};
use crate::project::layout;
use crate::project::structure::structure;
use crate::scenario::{Closure, Scenario, Selection, manifest_unit};

/// Elements nest hundreds deep, and a query's thread has the stack for it.
const LIMITS: Limits = Limits { time: Duration::from_secs(10), stack: 12 << 20 };

static RENDERER: Precompiled = Precompiled::new("render.js");

#[derive(PartialEq)]
pub struct Rendered {
    /// The whole page, with its tokens as typed. None after a failure.
    pub html: Option<String>,
    pub modules: Vec<File>,
    pub diagnostics: Vec<Diagnostic>,
}

/// What `client-overlay/entries/render.ts` returns.
#[derive(Clone, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "RenderOutcome")]
pub struct Outcome {
    markup: String,
    built_in_styles: String,
    sheets: Vec<Sheet>,
    linked_sheets: Vec<Vec<Sheet>>,
    problems: Vec<Problem>,
    reads_system: bool,
    blocks: Vec<RenderedBlock>,
}

/// A block, with those inside it. One with neither a file nor an id only holds others.
#[derive(Clone, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(optional_fields)]
pub struct RenderedBlock {
    pub file: Option<String>,
    /// From a loader, or from the mark on pasted markup.
    pub id: Option<String>,
    /// The component whose template has its tag. A loader's blocks have none.
    pub written_in: Option<String>,
    pub tag: Option<String>,
    pub is_functional: Option<bool>,
    pub is_hidden: Option<bool>,
    pub inside: Vec<RenderedBlock>,
}

/// The slow part of rendering. It needs no database, so it can run on any thread with a query's stack.
pub struct Rendering {
    units: String,
    linked_sheets: Vec<String>,
    view: Option<String>,
    input: Input,
}

/// Hashes of all that a rendering is given.
#[derive(Clone, Copy)]
pub struct Input {
    pub(super) whole: u64,
    /// Without the target system that the manifest names.
    pub(super) but_for_system: u64,
}

#[derive(Clone)]
pub struct Ran(Result<Outcome, Box<Problem>>);

impl Ran {
    /// `None` after a failure.
    pub fn blocks(&self) -> Option<&[RenderedBlock]> {
        let outcome = self.0.as_ref().ok()?;
        outcome.problems.iter().all(|problem| problem.severity != Severity::Error).then_some(&outcome.blocks)
    }

    /// Whether the email's code looked at the target system; `None` after a failure.
    pub(super) fn reads_system(&self) -> Option<bool> {
        self.0.as_ref().ok().map(|outcome| outcome.reads_system)
    }
}

impl Rendering {
    /// None if a part of the email does not compile.
    pub fn of<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Option<Self> {
        Self::of_view(db, scenario, None)
    }

    /// The same for other content, with this page, slide or banner in its viewer.
    pub fn of_view<'db>(db: &'db dyn Db, scenario: Scenario<'db>, view: Option<&str>) -> Option<Self> {
        let (page, mut closure) = parts(db, scenario);
        if let Some(shown) = view.and_then(|id| structure(db).views().find(|shown| shown.id == id)) {
            closure.add(Need::Module(file(db, &shown.template)));
        }
        if closure.units.iter().any(|unit| unit.broken) {
            return None;
        }
        let linked_sheets: Vec<_> = page.linked_sheets().map(|sheet| sheet.path(db).to_owned()).collect();
        let others = closure.units.iter().filter(|unit| unit.id != UnitId::Manifest);
        let others: Vec<_> = others.map(|unit| (&unit.id, unit.hash)).collect();
        let with_manifest =
            |scenario| hash(&(&others, &linked_sheets, view, manifest_unit(db, scenario).hash));
        let no_system = Selection { target_system: None, ..scenario.selection(db).clone() };
        let but_for_system = with_manifest(Scenario::new(db, no_system));
        let input = Input { whole: with_manifest(scenario), but_for_system };
        Some(Self { units: units_json(closure.units), linked_sheets, view: view.map(str::to_owned), input })
    }

    pub fn input(&self) -> Input {
        self.input
    }

    pub fn run(self) -> Ran {
        Ran(run(self.units, self.linked_sheets, self.view))
    }
}

#[salsa::tracked]
pub fn rendered<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> Rendered {
    Rendered::new(db, scenario, Rendering::of(db, scenario).map(Rendering::run))
}

impl Rendered {
    pub fn new<'db>(db: &'db dyn Db, scenario: Scenario<'db>, ran: Option<Ran>) -> Self {
        let (page, closure) = parts(db, scenario);
        let mut diagnostics: Vec<_> = closure.units.iter().flat_map(|it| it.diagnostics.clone()).collect();
        let modules: Vec<_> = closure.modules.into_iter().chain([layout(db).index_html]).collect();
        let (outcome, problems) = match ran {
            None => (None, Vec::new()),
            Some(Ran(Err(problem))) => (None, vec![*problem]),
            Some(Ran(Ok(mut outcome))) => {
                let problems = std::mem::take(&mut outcome.problems);
                (Some(outcome), problems)
            }
        };
        let problems: Vec<_> = problems.into_iter().map(|problem| locate(db, &modules, problem)).collect();
        let is_sound = problems.iter().all(|problem| problem.severity != Severity::Error);
        diagnostics.extend(problems);
        let html = outcome.filter(|_| is_sound).map(|outcome| {
            let manifest: Value = manifest_unit(db, scenario).value().unwrap_or_default();
            let texts = [&manifest["settings"]["name"], &manifest["lang"], &manifest["dir"]];
            let [title, lang, dir] = texts.map(|text| text.as_str().unwrap_or_default());
            let Outcome { markup, built_in_styles, sheets, linked_sheets, .. } = &outcome;
            page.finish(
                &Content { markup, built_in_styles, sheets, linked_sheets },
                &Heading { title, lang, dir },
            )
        });
        Self { html, modules, diagnostics }
    }
}

fn parts<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> (EmailHtml, Closure<'db>) {
    let mut closure = Closure::for_page(db, scenario, &[]);
    closure.add_base();
    closure.add_default_blocks();
    let page = EmailHtml::new(db);
    for sheet in page.linked_sheets() {
        closure.add(Need::Module(sheet));
    }
    (page, closure)
}

fn run(units: String, linked_sheets: Vec<String>, view: Option<String>) -> Result<Outcome, Box<Problem>> {
    let json = sandbox::limited_to(LIMITS, |context| {
        let globals = context.globals();
        globals.set("evaluateNamed", Function::new(context.clone(), evaluate_named)?)?;
        globals.set(
            "decodeEntities",
            Function::new(context.clone(), |text: String| decode_entities(&text).into_owned())?,
        )?;
        intl::lend(&context)?;
        RENDERER.run(&context)?;
        globals
            .get::<_, Function>("renderEmail")?
            .call::<_, Promise>((units, linked_sheets, view))?
            .finish::<String>()
    });
    let failure = |message, stack| {
        Box::new(Problem {
            severity: Severity::Error,
            code: Code::RuntimeError,
            message,
            file: None,
            needle: None,
            stack,
            clues: None,
        })
    };
    let json = json.map_err(|error| failure(error.message, Some(error.stack)))?;
    crate::js::from_json(&json)
        .map_err(|error| failure(format!("The email's text is not valid: {error}"), None))
}

fn locate(db: &dyn Db, modules: &[File], mut problem: Problem) -> Diagnostic {
    const BROWSER_GLOBALS: [&str; 5] = ["window", "document", "location", "navigator", "localStorage"];
    if BROWSER_GLOBALS.iter().any(|name| problem.message.contains(&format!("{name} is not defined"))) {
        problem.message += ". An email is sent as rendered without a browser: check `this.$isServer` first.";
    }
    let named = modules.iter().find(|module| Some(module.path(db)) == problem.file.as_deref());
    let template = named.and_then(|module| scanned_template(db, *module));
    if let Some(error) = template.and_then(|(piece, _)| token_in_braces(db, piece, &problem.message)) {
        return error;
    }
    let bare = problem.diagnostic();
    locate_in_stack(db, problem.stack.as_deref().unwrap_or_default(), &bare).unwrap_or_else(|| {
        let modules: Vec<_> = named.into_iter().chain(modules).copied().collect();
        super::traced(db, &modules, problem.needle.as_deref(), problem.in_its_file())
    })
}
