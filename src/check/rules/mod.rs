//! The business rules: what may be edited in a block, where it may stand, and whether it may be used.

mod component;
mod edits;
mod identity;
mod ids;
mod order;
mod placements;
mod views;

use std::collections::{BTreeMap, BTreeSet};

use self::views::{Placed, View};
use super::Pass;
use super::when::{Key, When};
use crate::compile::{Draft, Language, Need};
use crate::graph::{Db, Diagnostic, File, Severity, file, lock};
use crate::project::rules::rules;
use crate::project::structure::structure;
use crate::project::{RunsAs, blocks, runs_as};
use crate::render::Ran;
use crate::scenario::catalog::catalog;
use crate::scenario::{Closure, Scenario, Selection, catalog_unit};

/// The errors that the rules have against one scenario. With any, nothing may be exported.
pub fn broken(db: &dyn Db, selection: &Selection) -> Vec<Diagnostic> {
    let mut faults = rules(db).diagnostics.clone();
    if !rules(db).blocks.is_empty() {
        let mut closure = Closure::new(db, Scenario::new(db, selection.clone()), Vec::new());
        closure.add_base();
        closure.add_default_blocks();
        for view in structure(db).views() {
            closure.add(Need::Module(file(db, &view.template)));
        }
        faults.extend(faults_of_sources(db, &closure.modules));
    }
    if rules(db).concern_placing() {
        let place = |view: View| {
            let ran = view.rendering(db, selection).map(|rendering| rendering.run());
            let placements = ran.map(|ran| view.placements(db, selection, &ran));
            (view, placements)
        };
        let placed: Vec<_> = views::views(db, selection).into_iter().map(place).collect();
        faults.extend(views::faults(db, selection, &placed));
    }
    let errors = faults.into_iter().filter(|fault| fault.severity == Severity::Error);
    errors.collect::<BTreeSet<_>>().into_iter().collect()
}

/// What holds in every scenario.
fn faults_of_sources(db: &dyn Db, modules: &[File]) -> Vec<Diagnostic> {
    let components =
        || modules.iter().copied().filter(|module| Language::of(module.path(db)) == Language::Component);
    let elements = components().flat_map(|module| component::elements(db, module));
    let mut faults = ids::faults(db, elements.filter_map(|element| element.block_id.as_deref()));
    for (copy, _) in identity::block_files(db) {
        faults.extend_from_slice(edits::in_copy(db, *copy));
    }
    for holder in components() {
        faults.extend_from_slice(edits::in_pasted_blocks(db, holder));
    }
    faults
}

/// The scenarios of a pass, by what the library offers in them.
#[derive(Default)]
pub(super) struct Groups(BTreeMap<u64, Group>);

#[derive(Default)]
struct Group {
    members: Vec<Selection>,
    rendered: Vec<(Selection, Vec<Placed>)>,
}

pub(super) fn check(pass: &mut Pass, db: &dyn Db) {
    pass.report_all(&rules(db).diagnostics, &When::default());
    if !rules(db).blocks.is_empty() {
        let faults = faults_of_sources(db, &pass.visited.modules);
        pass.report_all(&faults, &When::default());
    }
    if rules(db).concern_placing() || !blocks::library(db).is_empty() {
        pass.queue(plan_renderings);
    }
}

fn plan_renderings(pass: &mut Pass, db: &dyn Db) {
    let mut views = views::views(db, &pass.scope.usual);
    let by_hand: Vec<_> = views.iter().map(|view| view.written(db, None)).collect();
    if !rules(db).concern_placing() && by_hand.iter().all(Vec::is_empty) {
        return;
    }
    let samples = pass.scope.samples(&pass.scope.usual);
    let mut groups = BTreeMap::<u64, Group>::new();
    for selection in samples.iter().cloned().chain(pass.scope.combinations()) {
        let offer = catalog_unit(db, Scenario::new(db, selection.clone())).hash;
        let members = &mut groups.entry(offer).or_default().members;
        if !members.contains(&selection) {
            members.push(selection);
        }
    }
    if !rules(db).concern_placing() {
        let catalog_of =
            |group: &Group| catalog(db, Scenario::new(db, group.members[0].clone()), &mut Draft::default());
        let blocks = groups.values().flat_map(|group| catalog_of(group).blocks);
        let withheld: BTreeSet<_> = blocks.filter(|block| !block.offered).map(|block| block.id).collect();
        let mut by_hand = by_hand.iter();
        views.retain(|_| {
            by_hand.next().is_some_and(|all| all.iter().any(|placed| withheld.contains(&placed.id)))
        });
    }
    if views.is_empty() {
        return;
    }
    if runs_as(db).1 != RunsAs::Email {
        lock(&pass.renders).start_round();
    }
    for (offer, group) in &mut groups {
        for (position, selection) in group.members.iter().enumerate() {
            let is_due = position == 0 || (samples.contains(selection) && pass.sampling.takes(selection));
            if !is_due {
                continue;
            }
            let slot = (*offer, group.rendered.len());
            group.rendered.push((selection.clone(), Vec::new()));
            for view in views.clone() {
                let selection = selection.clone();
                pass.queue(move |pass, db| render(pass, db, view, selection, slot));
            }
        }
    }
    pass.rule_groups = Groups(groups);
}

fn render(pass: &mut Pass, db: &dyn Db, view: View, selection: Selection, (offer, index): (u64, usize)) {
    let rendering = view.rendering(db, &selection);
    let note = move |pass: &mut Pass, db: &dyn Db, ran: Option<Ran>| {
        let placements = ran.map(|ran| view.placements(db, &selection, &ran));
        if let Some(group) = pass.rule_groups.0.get_mut(&offer) {
            group.rendered[index].1.push((view, placements));
        }
    };
    match rendering {
        Some(rendering) => pass.render(db, rendering, |pass, db, ran| note(pass, db, Some(ran))),
        None => note(pass, db, None),
    }
}

/// What holds in each rendered scenario of a group is taken to hold in all of it.
pub(super) fn report(pass: &mut Pass, db: &dyn Db) {
    for Group { members, rendered } in std::mem::take(&mut pass.rule_groups).0.into_values() {
        let mut found = BTreeMap::<Diagnostic, Vec<&Selection>>::new();
        for (selection, views) in &rendered {
            for fault in BTreeSet::from_iter(views::faults(db, selection, views)) {
                found.entry(fault).or_default().push(selection);
            }
        }
        for (fault, mut holding) in found {
            pass.sampling.witnesses.entry(fault.clone()).or_insert_with(|| holding[0].clone());
            if holding.len() == rendered.len() {
                holding = members.iter().collect();
            }
            for selection in holding {
                pass.report(fault.clone(), &When::like(selection, &Key::ALL));
            }
        }
    }
}
