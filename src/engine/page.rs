//! One open page: what it holds, and so what it must be sent.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;
use std::time::Instant;

use serde_json::{Value, json};

use super::outbox::Outbox;
use super::protocol::{Role, Shown};
use super::survey::{Survey, View};
use crate::compile::{Unit, asset_url, units_json};
use crate::graph::{Code, Db, Diagnostic};
use crate::scenario::{Choices, Scenario, manifest_unit};

pub enum Link {
    /// Its HTML was sent then, and its socket has yet to say hello.
    Opening(Instant),
    Connected(Outbox),
    Lost,
}

pub struct Page {
    pub link: Link,
    pub role: Role,
    pub choices: Choices,
    /// `None` until its socket has said hello.
    pub view: Option<View>,
    /// Why the page's query is no longer valid. It stays in its last scenario meanwhile.
    refusal: Option<Diagnostic>,
    /// Each unit's hash and, unless the page got it from an earlier run, the unit.
    pub held: HashMap<Arc<str>, (u64, Option<Arc<Unit>>)>,
    /// Project paths that the browser has fetched.
    pub assets: HashSet<String>,
    pub problems: Vec<Shown>,
    pub token_findings: Vec<Shown>,
    /// From the check of the whole project.
    pub findings: Vec<Arc<Shown>>,
    /// What it was last told; `None` if that is not known.
    pub shown: Option<Vec<Shown>>,
}

/// A unit that a page needs, and the version that it replaces.
pub type Delivery = (Arc<Unit>, Option<Arc<Unit>>);

impl Page {
    pub fn new(link: Link, role: Role, choices: Choices, view: Option<View>) -> Self {
        Self {
            link,
            role,
            choices,
            view,
            refusal: None,
            held: HashMap::new(),
            assets: HashSet::new(),
            problems: Vec::new(),
            token_findings: Vec::new(),
            findings: Vec::new(),
            shown: None,
        }
    }

    pub fn send(&mut self, text: String) {
        if matches!(&self.link, Link::Connected(outbox) if !outbox.send(text)) {
            self.link = Link::Lost;
        }
    }

    /// Follows the settings into another scenario, unless they are broken.
    pub fn reselect(&mut self, db: &dyn Db) {
        let Some(view) = &mut self.view else { return };
        let selected = self.choices.select(db);
        self.refusal = selected.as_ref().err().map(|message| Diagnostic::new(Code::UnknownScenario, message));
        if let Ok(selection) = selected
            && selection != view.selection
            && !manifest_unit(db, Scenario::new(db, selection.clone())).broken
        {
            view.selection = selection;
        }
    }

    /// The units that the page lacks, which from now on count as held. It keeps the last good one of each.
    pub fn take_missing(&mut self, survey: &Survey) -> Vec<Delivery> {
        let mut missing = Vec::new();
        for unit in &survey.units {
            match self.held.get_mut(&unit.id) {
                Some((hash, held)) if *hash == unit.hash => drop(held.get_or_insert_with(|| unit.clone())),
                Some(_) if unit.broken => {}
                _ => {
                    let before = self.held.insert(unit.id.clone(), (unit.hash, Some(unit.clone())));
                    missing.push((unit.clone(), before.and_then(|(_, it)| it)));
                }
            }
        }
        missing
    }

    /// All its diagnostics, if they differ from what it was last told.
    pub fn take_diagnostics(&mut self, db: &dyn Db, survey: &Survey) -> Option<&[Shown]> {
        // What the page's own units say goes the moment that it is mended, and not with the next check.
        self.findings.retain(|it| !survey.diagnostics.contains_key(&it.diagnostic));
        // An author's typo is not for the room, and a code frame is source.
        if self.role == Role::Audience {
            return self.shown.replace(Vec::new()).is_none().then_some(&[]);
        }
        let refusal = self.refusal.iter().map(|it| (it, &true));
        let reported = || {
            self.problems
                .iter()
                .chain(&self.token_findings)
                .filter(|it| !survey.diagnostics.contains_key(&it.diagnostic))
        };
        let before = self.shown.as_deref().unwrap_or_default();
        let frames: BTreeMap<_, _> = before.iter().map(|it| (&it.diagnostic, &it.frame)).collect();
        let compiled = survey.diagnostics.iter().chain(refusal).map(|(diagnostic, &blocking)| {
            // Drawing a frame on every save is worth it only for what the author is looking at.
            let kept = frames.get(diagnostic).filter(|_| !blocking).map(|frame| (*frame).clone());
            Shown {
                diagnostic: diagnostic.clone(),
                frame: kept.unwrap_or_else(|| diagnostic.frame(db)),
                blocking,
            }
        });
        let is_reported = |Diagnostic { code, file, line, .. }: &Diagnostic| {
            reported().map(|it| &it.diagnostic).any(|it| (&it.code, &it.file, &it.line) == (code, file, line))
        };
        let found = self.findings.iter().map(|it| &**it).filter(|it| !is_reported(&it.diagnostic));
        let now = Some(compiled.chain(reported().chain(found).cloned()).collect());
        (now != self.shown).then(|| {
            self.shown = now;
            self.shown.as_deref().unwrap_or_default()
        })
    }

    fn uses_asset(&self, path: &str, url: &str) -> bool {
        self.assets.contains(path)
            || self.held.values().flat_map(|it| &it.1).any(|unit| unit.json.contains(url))
    }

    /// Sends whatever differs, and nothing if nothing does and no reply is due.
    pub fn update(
        &mut self,
        db: &dyn Db,
        survey: &Survey,
        assets: &[String],
        reply: Option<u64>,
    ) -> Vec<Delivery> {
        let missing = self.take_missing(survey);
        let assets = assets.iter().map(|path| (path, asset_url(db, path)));
        let assets: Vec<_> =
            assets.filter(|(path, url)| self.uses_asset(path, url)).map(|(_, url)| url).collect();
        let diagnostics = self.take_diagnostics(db, survey).map(|it| json!(it));
        if !missing.is_empty() || !assets.is_empty() || diagnostics.is_some() || reply.is_some() {
            self.send_update(&missing, &assets, diagnostics, reply);
        }
        missing
    }

    /// For a survey of only a part of the page, whose diagnostics would be too few.
    pub fn update_units(&mut self, survey: &Survey) -> Vec<Delivery> {
        let missing = self.take_missing(survey);
        if !missing.is_empty() {
            self.send_update(&missing, &[], None, None);
        }
        missing
    }

    fn send_update(
        &mut self,
        units: &[Delivery],
        assets: &[String],
        diagnostics: Option<Value>,
        reply: Option<u64>,
    ) {
        let units = units_json(units.iter().map(|(unit, _)| unit));
        let rest = json!({ "assets": assets, "diagnostics": diagnostics, "reply": reply }).to_string();
        self.send(format!(r#"{{"type":"update","units":{units},{}"#, &rest[1..]));
    }
}
