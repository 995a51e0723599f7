//! The open elements of a template, kept by Vue 2's rules.

use crate::compile::lang::Fault;
use crate::compile::lang::html::{self, Attribute, MAX_DEPTH};
use crate::graph::Code;

/// A second one of these closes the first.
const CLOSED_BY_SIBLING: [&str; 11] =
    ["colgroup", "dd", "dt", "li", "options", "p", "td", "tfoot", "th", "thead", "tr"];

const CLOSES_PARAGRAPH: &[&str] = &[
    "address",
    "article",
    "aside",
    "base",
    "blockquote",
    "body",
    "caption",
    "col",
    "colgroup",
    "dd",
    "details",
    "dialog",
    "div",
    "dl",
    "dt",
    "fieldset",
    "figcaption",
    "figure",
    "footer",
    "form",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "head",
    "header",
    "hgroup",
    "hr",
    "html",
    "legend",
    "li",
    "menuitem",
    "meta",
    "optgroup",
    "option",
    "param",
    "rp",
    "rt",
    "source",
    "style",
    "summary",
    "tbody",
    "td",
    "tfoot",
    "th",
    "thead",
    "title",
    "tr",
    "track",
];

struct Element<'a> {
    name: &'a str,
    start: usize,
    /// Under `v-pre`.
    verbatim: bool,
}

#[derive(Default)]
pub struct Tree<'a> {
    open: Vec<Element<'a>>,
    /// Whether the first root has `v-if`, once there is a root.
    root_is_conditional: Option<bool>,
    extra_root: Option<usize>,
    unclosed: Vec<Fault>,
    malformed: Option<Fault>,
}

impl<'a> Tree<'a> {
    pub fn open(&mut self, name: &'a str, start: usize, attributes: &[Attribute]) -> Result<(), Fault> {
        let has = |wanted: &str| attributes.iter().any(|attribute| attribute.name == wanted);
        self.open.pop_if(|parent| parent.name == "p" && CLOSES_PARAGRAPH.contains(&name));
        self.open.pop_if(|parent| parent.name == name && CLOSED_BY_SIBLING.contains(&name));
        if self.open.len() == MAX_DEPTH {
            return Err(Fault::too_deep("Elements", MAX_DEPTH, start));
        }
        if self.open.is_empty() {
            match self.root_is_conditional {
                None => self.root_is_conditional = Some(has("v-if")),
                Some(true) if has("v-else") || has("v-else-if") => {}
                Some(_) => self.extra_root = self.extra_root.or(Some(start)),
            }
        }
        self.open.push(Element { name, start, verbatim: self.is_verbatim() || has("v-pre") });
        Ok(())
    }

    pub fn close(&mut self, name: &str) {
        if let Some(depth) = self.open.iter().rposition(|element| element.name.eq_ignore_ascii_case(name)) {
            self.unclosed.extend(self.open.drain(depth..).skip(1).map(unclosed));
        }
    }

    pub fn is_verbatim(&self) -> bool {
        self.open.last().is_some_and(|element| element.verbatim)
    }

    /// Whether `{{ }}` in text is an expression here.
    pub fn interpolates(&self) -> bool {
        self.open.last().is_some_and(|element| !element.verbatim)
    }

    pub fn note_malformed(&mut self, name: &str, at: usize) {
        self.malformed.get_or_insert_with(|| html::malformed_tag(name, at));
    }

    pub fn finish(self) -> Vec<Fault> {
        let mut faults = self.unclosed;
        faults.extend(self.open.into_iter().map(unclosed));
        faults.extend(self.extra_root.map(|start| {
            let message =
                "A template has exactly one root element, and this is a second. Wrap both in one element.";
            Fault::new(Code::SeveralRoots, message, start)
        }));
        // Vue lets a malformed tag pass, but when the tree then breaks, that tag is the thing to mend.
        match self.malformed {
            Some(cause) if !faults.is_empty() => vec![cause],
            _ => faults,
        }
    }
}

fn unclosed(Element { name, start, .. }: Element) -> Fault {
    Fault::new(Code::UnclosedTag, format!("The tag <{name}> has no matching end tag. Add </{name}>."), start)
}
