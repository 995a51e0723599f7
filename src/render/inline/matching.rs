//! Which elements a selector matches: for every recipient, or only for some.

use std::collections::HashMap;

use super::element::{Attributes, Element, Fit, Id, value};
use super::nesting::ROOT;
use super::selector::{Compound, Operator, Relation, Selector, Test, is_scope};
use crate::render::markup::{VALUE, has_token};

/// The elements by what a selector may ask for, so that a rule tries only a few.
pub struct Index<'a> {
    elements: &'a [Element],
    by_key: HashMap<Key<'a>, Vec<Id>>,
    /// Those whose class, id or attributes a token writes.
    unforeseen: Vec<Id>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Name(&'a str),
    Class(&'a str),
    Id(&'a str),
    Scope(&'a str),
}

impl<'a> Index<'a> {
    pub fn new(elements: &'a [Element]) -> Self {
        let mut index = Self { elements, by_key: HashMap::new(), unforeseen: Vec::new() };
        for (id, element) in elements.iter().enumerate().filter(|(_, element)| element.is_shown) {
            let mut keys = vec![Key::Name(&element.name)];
            let mut is_foreseen = !element.readings.is_empty();
            for (name, value) in element.readings.iter().flatten() {
                match name.as_str() {
                    "class" | "id" if has_token(value) => is_foreseen = false,
                    "class" => keys.extend(value.split_ascii_whitespace().map(Key::Class)),
                    "id" => keys.push(Key::Id(value)),
                    _ => keys.extend(is_scope(name).then_some(Key::Scope(name))),
                }
            }
            if !is_foreseen {
                index.unforeseen.push(id);
                continue;
            }
            for key in keys {
                let ids = index.by_key.entry(key).or_default();
                if ids.last() != Some(&id) {
                    ids.push(id);
                }
            }
        }
        index
    }

    /// Each element that may match.
    pub fn matches(&self, compounds: &[Compound]) -> Vec<(Id, Fit)> {
        let Some(last) = compounds.last() else { return Vec::new() };
        let lists =
            last.tests.iter().filter_map(key).map(|key| self.by_key.get(&key).map_or(&[][..], Vec::as_slice));
        let tried: Vec<Id> = match lists.min_by_key(|ids| ids.len()) {
            Some(ids) => [ids, &self.unforeseen].concat(),
            None => (0..self.elements.len()).filter(|&id| self.elements[id].is_shown).collect(),
        };
        let mut matcher = Matcher { elements: self.elements, known: HashMap::new() };
        let fits = tried.into_iter().map(|id| (id, matcher.selector(compounds, id)));
        fits.filter(|(_, fit)| *fit != Fit::No).collect()
    }
}

fn key(test: &Test) -> Option<Key<'_>> {
    match test {
        Test::Name(name) => Some(Key::Name(name)),
        Test::Attribute { name, operator, value, ignores_case: false } => match (name.as_str(), operator) {
            ("class", Operator::HasWord) => Some(Key::Class(value)),
            ("id", Operator::Equals) => Some(Key::Id(value)),
            _ => is_scope(name).then_some(Key::Scope(name)),
        },
        _ => None,
    }
}

struct Matcher<'a> {
    elements: &'a [Element],
    /// The answers of [`Self::related`], by the compound's address.
    known: HashMap<(*const Compound, Id), Fit>,
}

impl Matcher<'_> {
    fn selector(&mut self, compounds: &[Compound], id: Id) -> Fit {
        let Some((last, before)) = compounds.split_last().filter(|_| id != ROOT) else { return Fit::No };
        let mut fit = Fit::Yes;
        for test in &last.tests {
            fit = fit.min(self.test(test, id));
            if fit == Fit::No {
                return fit;
            }
        }
        if before.is_empty() { fit } else { fit.min(self.related(last, before, id)) }
    }

    /// Whether `before` matches an element that has the relation which `compound` asks for.
    fn related(&mut self, compound: &Compound, before: &[Compound], id: Id) -> Fit {
        let element = &self.elements[id];
        if element.is_adrift {
            return Fit::Maybe;
        }
        if let Some(fit) = self.known.get(&(std::ptr::from_ref(compound), id)) {
            return *fit;
        }
        let parents = element.parents.iter().copied();
        let fit = match compound.relation {
            Relation::Child => Fit::agreed(parents.map(|parent| self.selector(before, parent))),
            Relation::Descendant => Fit::agreed(parents.map(|parent| match self.selector(before, parent) {
                Fit::Yes => Fit::Yes,
                fit => fit.max(self.related(compound, before, parent)),
            })),
            _ if !self.has_settled_place(element) => Fit::Maybe,
            _ => self.after_sibling(compound, before, element),
        };
        self.known.insert((std::ptr::from_ref(compound), id), fit);
        fit
    }

    fn after_sibling(&mut self, compound: &Compound, before: &[Compound], element: &Element) -> Fit {
        let siblings = &self.elements[element.parents[0]].children;
        let mut fit = Fit::No;
        for &sibling in siblings[..element.position.from_start - 1].iter().rev() {
            fit = fit.max(self.selector(before, sibling));
            if compound.relation == Relation::Next {
                break;
            }
            if let Some(earlier) = self.known.get(&(std::ptr::from_ref(compound), sibling)) {
                return fit.max(*earlier);
            }
        }
        fit
    }

    fn has_settled_place(&self, element: &Element) -> bool {
        !element.is_adrift
            && element.parents.iter().all(|&parent| !self.elements[parent].has_varying_children)
    }

    fn test(&mut self, test: &Test, id: Id) -> Fit {
        let element = &self.elements[id];
        match test {
            Test::State => Fit::Maybe,
            Test::Name(name) => Fit::of(element.name == *name),
            Test::Attribute { name, .. } if element.readings.is_empty() => {
                // No token writes one of Vue's.
                Fit::of(!is_scope(name)).min(Fit::Maybe)
            }
            Test::Attribute { name, operator, value, ignores_case } => {
                let readings = element.readings.iter();
                Fit::agreed(readings.map(|reading| attribute(reading, name, *operator, value, *ignores_case)))
            }
            Test::Nth { .. } if !self.has_settled_place(element) => Fit::Maybe,
            Test::Nth { step, offset, from_end, of_type } => {
                let position = if *of_type { element.position_in_type } else { element.position };
                let place = if *from_end { position.from_end } else { position.from_start };
                let (distance, step) = (place as i64 - i64::from(*offset), i64::from(*step));
                Fit::of(distance == 0 || (step != 0 && distance % step == 0 && distance / step > 0))
            }
            Test::Is(list) => self.any(list, id),
            Test::Not(list) => self.any(list, id).opposite(),
        }
    }

    fn any(&mut self, list: &[Selector], id: Id) -> Fit {
        list.iter().map(|selector| self.selector(&selector.compounds, id)).max().unwrap_or(Fit::No)
    }
}

fn attribute(
    attributes: &Attributes,
    name: &str,
    operator: Operator,
    wanted: &str,
    ignores_case: bool,
) -> Fit {
    let Some(written) = value(attributes, name) else { return Fit::No };
    let holds = if ignores_case {
        compare(&written.to_ascii_lowercase(), operator, &wanted.to_ascii_lowercase())
    } else {
        compare(written, operator, wanted)
    };
    Fit::of(holds).max(if written.contains(VALUE) { Fit::Maybe } else { Fit::No })
}

fn compare(written: &str, operator: Operator, wanted: &str) -> bool {
    match operator {
        Operator::Exists => true,
        Operator::Equals => written == wanted,
        Operator::HasWord => written.split_ascii_whitespace().any(|word| word == wanted),
        Operator::Language => {
            written.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        }
        _ if wanted.is_empty() => false,
        Operator::Prefix => written.starts_with(wanted),
        Operator::Suffix => written.ends_with(wanted),
        Operator::Contains => written.contains(wanted),
    }
}
