//! What is wrong with a whole project, in every scenario that it names.
//!
//! A pass is a queue of small jobs, so that a server can leave it between any two. The work itself is in
//! queries, so the pass after a save repeats only what that save changed.

mod countries;
mod exits;
mod filters;
mod layout;
mod members;
mod modules;
mod navigation;
mod origin;
pub mod rules;
mod scope;
pub mod source;
mod strict_json;
mod structure;
mod switches;
mod tally;
pub mod texts;
mod tokens;
mod when;

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

pub use self::layout::{LayoutFault, LayoutTally, Sighting};
use self::modules::Visited;
#[cfg(test)]
pub use self::origin::{Origin, OriginRole};
pub use self::origin::{at_origin, origins};
use self::scope::Scope;
use self::tally::Tally;
pub use self::tally::{Finding, FindingList, ListedFinding};
use self::when::When;
use crate::graph::{Code, Db, Diagnostic, STACK_SIZE, lock};
use crate::render::{Ran, RenderCache, Rendering};
use crate::scenario::{Choices, Selection};

/// In order. A stage may do a little itself and queues the rest, all of which is done before the next starts.
const STAGES: &[fn(&mut Pass, &dyn Db)] = &[
    modules::check,
    structure::check,
    strict_json::check,
    filters::discover,
    Pass::widen_scope,
    filters::check,
    countries::check,
    texts::check,
    navigation::check_links,
    navigation::check_reach,
    navigation::report_unreachable,
    switches::check,
    members::collect,
    members::report,
    exits::check,
    tokens::check,
    rules::check,
    rules::report,
];

type Job = Box<dyn FnOnce(&mut Pass, &dyn Db) + Send>;

/// Good for one state of one database: after a change, start another.
pub struct Pass {
    scope: Scope,
    visited: Visited,
    tally: Tally,
    reach: navigation::ReachableSlides,
    /// The scenarios in which `dynamic.js` was run.
    dynamic_runs: Vec<Selection>,
    members: members::Members,
    sampling: tokens::Sampling,
    rule_groups: rules::Groups,
    /// A server gives each pass the same, so that the next starts with what this one rendered.
    pub renders: Arc<Mutex<RenderCache>>,
    stage: usize,
    jobs: VecDeque<Job>,
    /// Work that is too slow for the database's thread. It gives the next job.
    aside: Option<JoinHandle<Job>>,
}

/// A diagnostic and the scenarios in which it holds.
type Found = (Diagnostic, When);

pub struct Outcome {
    /// Errors first, then by place.
    pub findings: Vec<Finding>,
    /// Ids of the slides that no swipe and no link leads to.
    pub unreachable: Vec<String>,
    pub files: usize,
    /// For each finding about an email's tokens, a scenario that has it.
    pub witnesses: Vec<Selection>,
    /// Whether `Pass::shorten` left any scenario out.
    pub is_partial: bool,
}

impl Pass {
    /// Each of `choices` narrows the pass to that value. The error names the nearest valid one.
    pub fn new(db: &dyn Db, choices: &Choices) -> Result<Self, String> {
        Ok(Self {
            scope: Scope::new(db, choices)?,
            visited: Visited::default(),
            tally: Tally::default(),
            reach: navigation::ReachableSlides::default(),
            dynamic_runs: Vec::new(),
            members: members::Members::default(),
            sampling: tokens::Sampling::default(),
            rule_groups: rules::Groups::default(),
            renders: Arc::default(),
            stage: 0,
            jobs: VecDeque::new(),
            aside: None,
        })
    }

    /// An email with many scenarios is then rendered only in each target system's usual one, and in these.
    pub fn shorten(&mut self, witnesses: Vec<Selection>) {
        self.sampling.shortlist = Some(witnesses);
    }

    /// Does one job, which compiles one block or runs one script at most. False once none is left.
    pub fn step(&mut self, db: &dyn Db) -> bool {
        let joined = |thread: JoinHandle<Job>| -> Job {
            thread.join().unwrap_or_else(|panic| Box::new(|_, _| resume_unwind(panic)))
        };
        let job = self.aside.take().map(joined).or_else(|| self.jobs.pop_front()).or_else(|| {
            self.stage += 1;
            STAGES.get(self.stage - 1).map(|stage| Box::new(*stage) as Job)
        });
        let Some(job) = job else { return false };
        if catch_unwind(AssertUnwindSafe(|| job(self, db))).is_err() {
            let message = "wiz failed on a part of the check, so there may be more to find. \
                           This is a fault of wiz; its terminal has the details.";
            self.report(Diagnostic::new(Code::InternalError, message), &When::default());
        }
        true
    }

    /// Whether the next step would wait for another thread.
    pub fn is_waiting(&self) -> bool {
        self.aside.as_ref().is_some_and(|thread| !thread.is_finished())
    }

    pub fn finish(self) -> Outcome {
        Outcome {
            findings: self.tally.finish(&self.scope),
            unreachable: self.reach.unreachable,
            files: self.visited.modules.len(),
            witnesses: self.sampling.witnesses.into_values().collect(),
            is_partial: self.sampling.is_partial,
        }
    }

    fn queue(&mut self, job: impl FnOnce(&mut Self, &dyn Db) + Send + 'static) {
        self.jobs.push_back(Box::new(job));
    }

    /// Goes on with what an earlier rendering of the same input gave, or else once another thread has rendered it.
    fn render(
        &mut self,
        db: &dyn Db,
        rendering: Rendering,
        then: impl FnOnce(&mut Self, &dyn Db, Ran) + Send + 'static,
    ) {
        let input = rendering.input();
        let known = lock(&self.renders).get(input);
        if let Some(ran) = known {
            return then(self, db, ran);
        }
        let work = move || -> Job {
            let ran = rendering.run();
            Box::new(move |pass, db| {
                lock(&pass.renders).insert(input, &ran);
                then(pass, db, ran);
            })
        };
        let thread = thread::Builder::new().stack_size(STACK_SIZE).spawn(work);
        self.aside = Some(thread.expect("the system can start a thread"));
    }

    fn report(&mut self, diagnostic: Diagnostic, when: &When) {
        if self.scope.admits(when) {
            self.tally.add(diagnostic, when);
        }
    }

    fn report_all(&mut self, diagnostics: &[Diagnostic], when: &When) {
        diagnostics.iter().for_each(|it| self.report(it.clone(), when));
    }

    fn report_found(&mut self, found: &[Found]) {
        found.iter().for_each(|(diagnostic, when)| self.report(diagnostic.clone(), when));
    }

    fn widen_scope(&mut self, db: &dyn Db) {
        self.scope.add_named(db);
    }
}
