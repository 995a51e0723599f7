//! An element of the email, as far as that can be known before its tokens are filled.

use crate::render::markup::{Item, Masked, Tag, decode_entities, items};

/// An index into the tree's elements.
pub type Id = usize;

/// Whether something holds for every recipient, for some, or for none. "And" is the lesser, "or" the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    Maybe,
    Yes,
}

impl Fit {
    pub fn of(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::No => Self::Yes,
            Self::Maybe => Self::Maybe,
            Self::Yes => Self::No,
        }
    }

    /// Of alternatives, any one of which may be the real one.
    pub fn agreed(alternatives: impl Iterator<Item = Self>) -> Self {
        alternatives.reduce(|one, other| if one == other { one } else { Self::Maybe }).unwrap_or(Self::No)
    }
}

/// A start tag's names and values on one way through the conditions inside it.
pub type Attributes = Vec<(String, String)>;

pub fn value<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    attributes.iter().find(|(written, _)| written == name).map(|(_, value)| value.as_str())
}

/// Among its parent's children, from 1.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub from_start: usize,
    pub from_end: usize,
}

#[derive(Default)]
pub struct Element {
    pub name: String,
    /// None where there is nothing to edit: a parser implies the element, or it stands in a comment or a token.
    pub tag: Option<Tag>,
    /// Empty if tokens can make anything of the tag.
    pub readings: Vec<Attributes>,
    /// Several where the branches of a condition leave different elements open.
    pub parents: Vec<Id>,
    pub children: Vec<Id>,
    pub position: Position,
    pub position_in_type: Position,
    /// Nothing is sure about what stands around it.
    pub is_adrift: bool,
    /// Not every recipient gets the same children.
    pub has_varying_children: bool,
    /// Not in the head.
    pub is_shown: bool,
    /// Names the branch of a condition in which it starts.
    pub branch: usize,
    pub depth: usize,
}

impl Element {
    pub fn implied(name: &str) -> Self {
        Self { name: name.to_owned(), readings: vec![Vec::new()], ..Self::default() }
    }

    pub fn written(tag: Tag, masked: &Masked) -> Self {
        let readings = readings(&tag, masked).unwrap_or_default();
        Self { name: tag.name.clone(), tag: Some(tag), readings, ..Self::default() }
    }

    /// A tag in a string of `code`, whose class or id the script may put together from parts.
    pub fn in_script(tag: &Tag, code: &str) -> Self {
        let attributes = attributes(tag, code);
        let is_plain = |value: &str| {
            !value.trim().is_empty()
                && value.chars().all(|sign| sign.is_alphanumeric() || "-_ ".contains(sign))
        };
        let is_known = ["class", "id"].iter().all(|name| value(&attributes, name).is_none_or(is_plain));
        Self {
            name: tag.name.clone(),
            readings: Vec::from_iter(is_known.then_some(attributes)),
            ..Self::default()
        }
    }

    /// The start tag, if an attribute of this name can be set there for every recipient.
    pub fn tag_to_set(&self, name: &str) -> Option<&Tag> {
        let tag = self.tag.as_ref().filter(|_| !self.readings.is_empty())?;
        let written = tag.attributes.iter().filter(|attribute| attribute.name == name).count();
        let is_settled =
            written == 0 || (written == 1 && self.readings.iter().all(|all| value(all, name).is_some()));
        // After `title=`, a new attribute would be read as its value.
        let awaits_value = tag.attributes.last().is_some_and(|last| {
            last.quote.is_none() && last.value.is_empty() && last.range.len() > last.name.len() + 1
        });
        (is_settled && !awaits_value).then_some(tag)
    }

    /// An attribute's value, if every recipient gets the same.
    pub fn settled_value(&self, name: &str) -> Option<&str> {
        let (first, others) = self.readings.split_first()?;
        value(first, name).filter(|first| others.iter().all(|other| value(other, name) == Some(first)))
    }
}

fn readings(tag: &Tag, masked: &Masked) -> Option<Vec<Attributes>> {
    if masked.tokens_in(&tag.range).is_empty() {
        return Some(vec![attributes(tag, &masked.text)]);
    }
    let read = |text: String| match items(&text, 0..text.len()).next()? {
        Item::Start(read) if !read.is_open && read.range.end == text.len() => Some(attributes(&read, &text)),
        _ => None,
    };
    masked.readings(&tag.range)?.into_iter().map(read).collect()
}

fn attributes(tag: &Tag, text: &str) -> Attributes {
    let attributes = tag.attributes.iter();
    attributes
        .map(|written| (written.name.clone(), decode_entities(&text[written.value.clone()]).into()))
        .collect()
}
