//! What goes into one element's `style` attribute.

use super::declarations::{Declaration, of_attribute};
use super::element::{Element, value};
use crate::render::markup::has_token;

#[derive(Default)]
pub struct Style {
    pub before: Vec<Declaration>,
    /// What the attribute says now. With tokens, all that it may say.
    pub own: Vec<Declaration>,
    pub after: Vec<Declaration>,
    /// The attribute's text is then never touched, only added to.
    pub has_tokens: bool,
    pub is_own_changed: bool,
}

impl Style {
    pub fn of(element: &Element) -> Self {
        let mut texts: Vec<_> = element.readings.iter().map(|reading| value(reading, "style")).collect();
        texts.dedup();
        let mut style = Self { has_tokens: texts.len() > 1, ..Self::default() };
        for text in texts.into_iter().flatten() {
            let read = of_attribute(text);
            style.has_tokens |= read.is_none() || has_token(text);
            style.own.extend(read.into_iter().flatten());
        }
        if element.readings.is_empty() && element.tag.is_some() {
            style.own.push(Declaration::unknown());
        }
        style
    }

    pub fn declarations(&self) -> impl DoubleEndedIterator<Item = &Declaration> {
        self.before.iter().chain(&self.own).chain(&self.after)
    }

    pub fn last(&self, name: &str) -> Option<&str> {
        self.declarations().rfind(|declaration| declaration.name == name).map(|last| last.value.as_str())
    }

    /// Puts what `change` gives in the place of each declaration that may be touched.
    pub fn rewrite(&mut self, mut change: impl FnMut(&Declaration) -> Vec<Declaration>) {
        self.before = self.before.iter().flat_map(&mut change).collect();
        self.after = self.after.iter().flat_map(&mut change).collect();
        if !self.has_tokens {
            let own: Vec<_> = self.own.iter().flat_map(&mut change).collect();
            self.is_own_changed |= own != self.own;
            self.own = own;
        }
    }
}
