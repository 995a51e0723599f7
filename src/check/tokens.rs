//! What each target system has against an email. Conditions span components, so the email is rendered first.

use std::collections::BTreeMap;

use super::Pass;
use super::when::{Key, When};
use crate::compile::{has_doubtful_braces, scanned_template};
use crate::graph::{Code, Db, Diagnostic, Severity, lock};
use crate::project::{RunsAs, layout, runs_as};
use crate::render::{Rendered, Rendering, static_email, token_findings};
use crate::scenario::{NONE, Scenario, Selection};

/// So few scenarios of one target system are all rendered, even in a shortened pass.
const FEW_SCENARIOS: usize = 4;

#[derive(Default)]
pub struct Sampling {
    pub shortlist: Option<Vec<Selection>>,
    pub is_partial: bool,
    /// The first scenario in which each finding showed.
    pub witnesses: BTreeMap<Diagnostic, Selection>,
}

impl Sampling {
    /// Whether a scenario of the sample is to be rendered in this pass.
    pub fn takes(&mut self, selection: &Selection) -> bool {
        let is_taken = self.shortlist.as_ref().is_none_or(|shortlist| shortlist.contains(selection));
        self.is_partial |= !is_taken;
        is_taken
    }
}

pub fn check(pass: &mut Pass, db: &dyn Db) {
    if runs_as(db).1 != RunsAs::Email {
        return;
    }
    lock(&pass.renders).start_round();
    let systems = pass.scope.named.0[&Key::TargetSystem].clone();
    if systems.iter().all(|system| system == NONE) && has_doubtful_template(pass, db) {
        let usual = pass.scope.usual.clone();
        pass.queue(move |pass, db| render(pass, db, usual));
    }
    for system in systems.iter().filter(|it| *it != NONE) {
        let base = Key::TargetSystem.set(&pass.scope.usual, system);
        let mut selections = pass.scope.samples(&base);
        selections.retain(|it| it.target_system == base.target_system);
        if selections.len() > FEW_SCENARIOS {
            selections.retain(|selection| *selection == base || pass.sampling.takes(selection));
        }
        let tried = selections.iter().map(|it| When::like(it, &Key::ALL));
        pass.tally.sample(tried, When::like(&base, &[Key::TargetSystem]));
        for selection in selections {
            pass.queue(move |pass, db| render(pass, db, selection));
        }
    }
}

/// With no target system, only a token typed into braces is a reason to render.
fn has_doubtful_template(pass: &Pass, db: &dyn Db) -> bool {
    let mut templates = pass.visited.modules.iter().filter_map(|module| scanned_template(db, *module));
    templates.any(|(piece, _)| has_doubtful_braces(db, piece))
}

fn render(pass: &mut Pass, db: &dyn Db, selection: Selection) {
    // What does not compile has been reported.
    let Some(rendering) = Rendering::of(db, Scenario::new(db, selection.clone())) else { return };
    pass.render(db, rendering, move |pass, db, ran| {
        judge(pass, db, &selection, &Rendered::new(db, Scenario::new(db, selection.clone()), Some(ran)));
    });
}

fn judge(pass: &mut Pass, db: &dyn Db, selection: &Selection, rendered: &Rendered) {
    let placed = |it: Diagnostic| if it.file.is_some() { it } else { it.in_file(layout(db).app.path(db)) };
    let email = static_email(db, selection, rendered, &mut |file| Ok(file.path(db).to_owned()));
    let is_refusal =
        |found: &&Diagnostic| matches!(found.code, Code::SpoiledToken | Code::LostToken | Code::StrayCell);
    let refusals: Vec<_> = email.diagnostics.iter().filter(is_refusal).collect();
    for refusal in &refusals {
        report(pass, placed((*refusal).clone()), selection);
    }
    if rendered.html.is_some() {
        for finding in token_findings(db, selection, rendered, &email.html) {
            report(pass, placed(finding), selection);
        }
    } else if let Some(error) = rendered.diagnostics.iter().rfind(|it| it.severity == Severity::Error)
        && refusals.is_empty()
    {
        // A browser may well run what the server's renderer cannot, so this is no error of the project.
        let message =
            format!("The email could not be rendered, so its tokens were not checked. {}", error.message);
        let Diagnostic { file, line, column, .. } = error.clone();
        let warning = Diagnostic { file, line, column, ..Diagnostic::new(Code::UncheckedTokens, message) };
        pass.sampling.witnesses.insert(warning.clone(), selection.clone());
        pass.report(placed(warning), &When::default());
        // An endless loop would otherwise be waited for in every scenario.
        pass.jobs.clear();
    }
}

fn report(pass: &mut Pass, finding: Diagnostic, selection: &Selection) {
    pass.sampling.witnesses.entry(finding.clone()).or_insert_with(|| selection.clone());
    pass.report(finding, &When::like(selection, &Key::ALL));
}
