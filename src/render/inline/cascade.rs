//! Decides where each declaration goes, so that the one that won in the preview wins in the export.
//!
//! A rule that matches for every recipient goes onto the element. Any other stays in the head, where the inlined
//! ones would beat it. So each pair that would change places gets the lightest cure that works: the rule in the head
//! gains `!important`, the inlined one loses it, or both stay in the head.

use super::declarations::{Declaration, is_surely_valid, overlap};
use super::element::{Fit, Id};
use super::matching::Index;
use super::selector::{Compound, Relation, Test};
use super::sheets::{Origin, Rule, Sheets};
use super::style::Style;
use super::tree::Tree;

/// States for which a rule is always made to win, since mail clients add styles of their own to links.
const STATES: [&str; 4] = [":hover", ":focus", ":active", ":visited"];

/// What becomes of one declaration of a rule.
#[derive(Clone, Copy, Default)]
pub struct Fate {
    pub stays_in_head: bool,
    pub gains_important: bool,
    /// With `!important` it would beat something that it has to lose to.
    pub is_barred: bool,
    /// It is in a media query that applies to something, and was written without `!important`.
    pub lacks_important: bool,
}

/// A declaration that may apply to an element.
#[derive(Clone, Copy)]
struct Claim {
    /// None for one of the element's own style.
    rule: Option<usize>,
    declaration: usize,
    fit: Fit,
    /// The rule applies only if a mail client adds what it names.
    is_guess: bool,
    is_inlined: bool,
    loses_important: bool,
}

/// As the cascade compares: importance, being in an attribute, specificity, then order.
type Strength = (bool, bool, u32, usize, usize);

struct Cascade<'a> {
    rules: &'a [Rule],
    fates: Vec<Vec<Fate>>,
    styles: Vec<Style>,
    /// For each element, the weakest first.
    claims: Vec<Vec<Claim>>,
}

/// Each element's style, and the fates of each rule's declarations.
pub fn place(tree: &Tree, sheets: &Sheets) -> (Vec<Style>, Vec<Vec<Fate>>) {
    let styles: Vec<_> = tree.elements.iter().map(Style::of).collect();
    let own =
        |style: &Style| (0..style.own.len()).map(|index| Claim::new(None, index, Fit::Yes, true)).collect();
    let claims = styles.iter().map(own).collect();
    let mut cascade = Cascade { rules: &sheets.rules, fates: Vec::new(), styles, claims };
    let index = Index::new(&tree.elements);
    for rule in &sheets.rules {
        cascade.add(rule, &sheets.sheets[rule.sheet].origin, tree, &index);
    }
    let elements = 0..tree.elements.len();
    for id in elements.clone() {
        let mut claims = std::mem::take(&mut cascade.claims[id]);
        claims.sort_by_key(|claim| cascade.strength_before(id, claim));
        cascade.claims[id] = claims;
    }
    // A cure on one element can call for one on another.
    while elements.clone().filter(|&id| cascade.settle(id)).count() > 0 {}
    elements.for_each(|id| cascade.write(id));
    (cascade.styles, cascade.fates)
}

impl Claim {
    fn new(rule: Option<usize>, declaration: usize, fit: Fit, is_inlined: bool) -> Self {
        Self { rule, declaration, fit, is_guess: false, is_inlined, loses_important: false }
    }
}

/// What a rule would match inside the wrapper that a mail client puts around an email, such as `.ExternalClass`.
fn inside_wrapper(compounds: &[Compound], index: &Index) -> Vec<(Id, Fit)> {
    let [first, second, ..] = compounds else { return Vec::new() };
    // Gmail turns the doctype into a `<u>`.
    let is_gmail = matches!(&first.tests[..], [Test::Name(name)] if name == "u")
        && matches!(second.relation, Relation::Next | Relation::Later);
    if first.is_scoped() || (!is_gmail && !index.matches(&compounds[..1]).is_empty()) {
        return Vec::new();
    }
    let mut inner = (1..compounds.len()).map(|start| index.matches(&compounds[start..]));
    inner.find(|matches| !matches.is_empty()).unwrap_or_default()
}

impl Cascade<'_> {
    fn add(&mut self, rule: &Rule, origin: &Origin, tree: &Tree, index: &Index) {
        let compounds = &rule.selector.compounds;
        let mut matches = index.matches(compounds);
        // A fragment may well hold a class that its template does not.
        let is_guess = matches.is_empty() && !(tree.includes_markup && rule.text.starts_with('.'));
        if is_guess && *origin != Origin::BuiltIn {
            matches = inside_wrapper(compounds, index);
        }
        let is_own = |compound: &Compound| *origin == Origin::BuiltIn || compound.is_scoped();
        let is_for_others = (matches.is_empty() && !compounds.iter().any(is_own))
            || (tree.includes_markup && !compounds.last().is_some_and(is_own));
        let mut stays_in_head = rule.is_sealed || is_for_others;
        if rule.selector.has_pseudo_element {
            stays_in_head |= !std::mem::take(&mut matches).is_empty();
        }
        let is_settled = !rule.is_sealed && !rule.is_queried && !is_guess;
        for &(id, fit) in &matches {
            let fit = if is_settled { fit } else { Fit::Maybe };
            let is_inlined = fit == Fit::Yes && tree.elements[id].tag_to_set("style").is_some();
            stays_in_head |= !is_inlined;
            let claim =
                |index| Claim { is_guess, ..Claim::new(Some(self.fates.len()), index, fit, is_inlined) };
            self.claims[id].extend((0..rule.declarations.len()).map(claim));
        }
        let has_state = STATES.iter().any(|state| rule.text.contains(state));
        let must_win = !rule.is_sealed && !is_guess && !matches.is_empty() && (rule.is_queried || has_state);
        let fate = |declaration: &Declaration| Fate {
            stays_in_head,
            gains_important: must_win && !declaration.important,
            is_barred: rule.is_sealed,
            lacks_important: must_win && !has_state && !declaration.important,
        };
        self.fates.push(rule.declarations.iter().map(fate).collect());
    }

    fn declaration(&self, id: Id, claim: &Claim) -> &Declaration {
        &claim.rule.map_or(&self.styles[id].own, |rule| &self.rules[rule].declarations)[claim.declaration]
    }

    fn fate(&self, claim: &Claim) -> Fate {
        claim.rule.map(|rule| self.fates[rule][claim.declaration]).unwrap_or_default()
    }

    fn change_fate(&mut self, claim: &Claim, change: impl FnOnce(&mut Fate)) {
        if let Some(rule) = claim.rule {
            change(&mut self.fates[rule][claim.declaration]);
        }
    }

    fn strength_before(&self, id: Id, claim: &Claim) -> Strength {
        let specificity = claim.rule.map_or(0, |rule| self.rules[rule].selector.specificity);
        let important = self.declaration(id, claim).important;
        (important, claim.rule.is_none(), specificity, claim.rule.unwrap_or(0), claim.declaration)
    }

    /// Of the element's claim at `rank`, which may stand both in the head and on the element.
    fn strength_after(&self, id: Id, rank: usize) -> Strength {
        let claim = &self.claims[id][rank];
        let fate = self.fate(claim);
        let (important, _, specificity, rule, declaration) = self.strength_before(id, claim);
        let in_head = (important || fate.gains_important, false, specificity, rule, declaration);
        let inlined = (important && !claim.loses_important, true, 0, 0, rank);
        match (claim.is_inlined, fate.stays_in_head) {
            (true, true) => inlined.max(in_head),
            (true, false) => inlined,
            (false, _) => in_head,
        }
    }

    /// Whether anything had to change.
    fn settle(&mut self, id: Id) -> bool {
        if !self.claims[id].iter().any(|claim| self.fate(claim).stays_in_head) {
            return false;
        }
        let mut has_changed = false;
        for winner in 1..self.claims[id].len() {
            for loser in 0..winner {
                let name = |rank: usize| &self.declaration(id, &self.claims[id][rank]).name;
                if self.strength_after(id, loser) > self.strength_after(id, winner)
                    && overlap(name(winner), name(loser))
                {
                    has_changed |= self.cure(id, winner, loser);
                }
            }
        }
        has_changed
    }

    /// False if it is left as it is: a guess is no reason to stop inlining.
    fn cure(&mut self, id: Id, winner_rank: usize, loser_rank: usize) -> bool {
        let (winner, loser) = (self.claims[id][winner_rank], self.claims[id][loser_rank]);
        let (is_important, is_inlined, ..) = self.strength_after(id, loser_rank);
        let Fate { gains_important, is_barred, .. } = self.fate(&winner);
        let is_winner_important = self.declaration(id, &winner).important;
        if winner.fit == Fit::Maybe && !is_winner_important && !gains_important && !is_barred {
            self.change_fate(&winner, |fate| fate.gains_important = true);
        } else if is_inlined && is_important {
            self.claims[id][loser_rank].loses_important = true;
        } else if winner.is_guess {
            return false;
        } else if !is_inlined && self.fate(&loser).gains_important {
            self.change_fate(&loser, |fate| (fate.gains_important, fate.is_barred) = (false, true));
        } else {
            let rank = if is_inlined { loser_rank } else { winner_rank };
            let held = self.claims[id][rank];
            if held.rule.is_none() || !held.is_inlined {
                return false;
            }
            self.claims[id][rank].is_inlined = false;
            self.change_fate(&held, |fate| fate.stays_in_head = true);
        }
        true
    }

    /// Fills the element's style with its inlined claims, in the order that lets the right one win.
    fn write(&mut self, id: Id) {
        let has_tokens = self.styles[id].has_tokens;
        let inlined: Vec<_> = self.claims[id].iter().filter(|claim| claim.is_inlined).collect();
        if inlined.iter().all(|claim| claim.rule.is_none()) {
            return;
        }
        let mut style = Style { has_tokens, ..Style::default() };
        for (rank, claim) in inlined.iter().enumerate() {
            let declaration = self.declaration(id, claim);
            let is_fixed = |claim: &Claim| has_tokens && claim.rule.is_none();
            // Repeats within one rule stay: they are fallbacks for older clients.
            let is_beaten = inlined[rank + 1..].iter().any(|later| {
                let other = self.declaration(id, later);
                other.name == declaration.name
                    && later.rule != claim.rule
                    && !is_fixed(later)
                    && is_surely_valid(other)
            });
            if is_beaten && !is_fixed(claim) {
                style.is_own_changed |= claim.rule.is_none();
                continue;
            }
            let written = Declaration {
                important: declaration.important && !claim.loses_important,
                ..declaration.clone()
            };
            // Among important ones the element's own has to come last.
            let own_is_important =
                || self.styles[id].own.iter().any(|own| own.important && overlap(&own.name, &written.name));
            match claim.rule {
                None => style.own.push(written),
                Some(_) if !declaration.important || (written.important && own_is_important()) => {
                    style.before.push(written)
                }
                Some(_) => style.after.push(written),
            }
        }
        if !style.is_own_changed {
            style.own = std::mem::take(&mut self.styles[id].own);
        }
        self.styles[id] = style;
    }
}
