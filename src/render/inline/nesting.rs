//! Where HTML's parser puts each element. A condition can leave several elements open, one for each of its
//! branches, so every step is taken from all of them, and an element can have several parents.

use std::collections::HashSet;

use super::element::{Element, Id};
use crate::compile::lang::html::{MAX_DEPTH, is_void};

/// The document itself, which is no element.
pub const ROOT: Id = 0;
/// Beyond this many open at once, what follows is adrift.
const MAX_OPEN: usize = 16;

const IN_HEAD: &str = "base link meta noscript script style template title";
const SECTIONS: &str = "tbody tfoot thead";
const TABLE_PARTS: &str = "caption col colgroup tbody td tfoot th thead tr";
/// An end tag outside a table's own does not reach past these.
const SCOPES: &str = "body caption html object table td th";
const BLOCKS: &str = "address article aside blockquote center dd details div dl dt fieldset figcaption figure footer \
                      form h1 h2 h3 h4 h5 h6 header hr li main menu nav ol p pre section summary table ul";
const HEADINGS: &str = "h1 h2 h3 h4 h5 h6";
/// When another tag closes one of these, the parser opens a copy of it.
const FORMATTING: &str = "a b big code em font i nobr s small strike strong tt u";

fn is_in(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

pub struct Nesting {
    pub elements: Vec<Element>,
    /// The innermost open element, on each way through the conditions so far.
    pub open: Vec<Id>,
    pub branch: usize,
    /// Without a modern doctype, a table may stand inside a paragraph.
    pub is_quirky: bool,
    /// Where the rows and cells stand that no table holds. A parser drops their tags.
    pub stray_cells: Vec<usize>,
    /// Until its cell ends.
    is_misnested: bool,
    has_lost_track: bool,
}

impl Nesting {
    pub fn new() -> Self {
        Self {
            elements: vec![Element::default()],
            open: vec![ROOT],
            branch: 0,
            is_quirky: true,
            stray_cells: Vec::new(),
            is_misnested: false,
            has_lost_track: false,
        }
    }

    pub fn set_open(&mut self, mut open: Vec<Id>) {
        open.sort_unstable();
        open.dedup();
        self.has_lost_track |= open.len() > MAX_OPEN;
        open.truncate(MAX_OPEN);
        self.open = open;
    }

    pub fn start(&mut self, mut element: Element) {
        let name = element.name.clone();
        if name == "body" && self.complete_body(&mut element) {
            return;
        }
        self.close_implied_by(&name);
        let mut parents = Vec::new();
        for open in self.open.clone() {
            parents.extend(self.parents_for(&name, open));
        }
        if parents.is_empty() {
            let stray = element.tag.filter(|_| is_in("td th tr", &name));
            return self.stray_cells.extend(stray.map(|tag| tag.range.start));
        }
        self.set_open(parents);
        let is_empty = is_void(&name) || element.tag.as_ref().is_some_and(|tag| tag.end > tag.range.end);
        let is_self_closing = element.tag.as_ref().is_some_and(|tag| tag.is_self_closing);
        let is_closed = is_empty || (is_self_closing && (name == "svg" || self.is_inside("svg")));
        element.branch = self.branch;
        let id = self.add(element, self.open.clone());
        if self.elements[id].depth >= MAX_DEPTH {
            self.has_lost_track = true;
        } else if !is_closed {
            self.open = vec![id];
        }
    }

    pub fn end(&mut self, name: &str) {
        match name {
            "html" | "body" => {}
            "table" => self.close("table", "html"),
            _ if is_in(TABLE_PARTS, name) => self.close(name, "table"),
            _ if is_in(HEADINGS, name) => self.close(HEADINGS, SCOPES),
            "p" if self.open.iter().all(|&open| self.nearest(open, "p", SCOPES).0.is_empty()) => {
                self.start(Element::implied("p"));
                self.close("p", SCOPES);
            }
            _ if is_in(BLOCKS, name) => self.close(name, SCOPES),
            _ => {
                let before = self.open.clone();
                self.close(name, &format!("{SCOPES} {BLOCKS}"));
                self.is_misnested |= self.open == before && is_in(FORMATTING, name) && self.is_inside(name);
            }
        }
    }

    /// Something in the head made the parser open the body early. Its tag still gives it its attributes.
    fn complete_body(&mut self, written: &mut Element) -> bool {
        let (bodies, _) = self.nearest(self.open[0], "body", "");
        let Some(&body) = bodies.first().filter(|&&body| self.elements[body].tag.is_none()) else {
            return false;
        };
        self.elements[body].tag = written.tag.take();
        self.elements[body].readings = std::mem::take(&mut written.readings);
        true
    }

    fn close_implied_by(&mut self, name: &str) {
        match name {
            "li" => self.close("li", &format!("{SCOPES} ol ul")),
            "dd" | "dt" => self.close("dd dt", &format!("{SCOPES} dl")),
            "a" | "option" => self.close(name, SCOPES),
            "table" => self.close("table", "caption td th"),
            _ => {}
        }
        if is_in(BLOCKS, name) && !(name == "table" && self.is_quirky) {
            self.close("p", SCOPES);
        }
    }

    /// None if the parser ignores the tag there.
    fn parents_for(&mut self, name: &str, open: Id) -> Vec<Id> {
        let outer = self.elements[open].name.clone();
        match (outer.as_str(), name) {
            ("", "html") | ("html", "head" | "body") => vec![open],
            ("html" | "head", _) if is_in(IN_HEAD, name) => vec![open],
            ("" | "html", _) => {
                let implied = self.implied(if open == ROOT { "html" } else { "body" }, open);
                self.parents_for(name, implied)
            }
            ("head", _) => self.parents_for(name, self.elements[open].parents[0]),
            (_, "html" | "head" | "body") => Vec::new(),
            (_, "td" | "th") => self.holders(open, &["table", SECTIONS, "tr"]),
            (_, "tr") => self.holders(open, &["table", SECTIONS]),
            (_, "col") => self.holders(open, &["table", "colgroup"]),
            _ if is_in(TABLE_PARTS, name) => self.holders(open, &["table"]),
            _ => vec![open],
        }
    }

    /// The nearest of a table's `levels`, with those below it implied.
    fn holders(&mut self, open: Id, levels: &[&str]) -> Vec<Id> {
        self.is_misnested = false;
        let (mut holders, _) = self.nearest(open, &levels.join(" "), "");
        for holder in &mut holders {
            let name = self.elements[*holder].name.clone();
            for level in levels.iter().skip_while(|level| !is_in(level, &name)).skip(1) {
                *holder = self.implied(level.split(' ').next().unwrap_or_default(), *holder);
            }
        }
        holders
    }

    /// The branches of a condition share one, as only one of them is taken.
    fn implied(&mut self, name: &str, parent: Id) -> Id {
        let Element { children, branch, .. } = &self.elements[parent];
        let is_shared = self.open.len() > 1 || self.branch != *branch;
        let is_same = |&last: &Id| self.elements[last].tag.is_none() && self.elements[last].name == name;
        match children.last().copied().filter(|last| is_shared && is_same(last)) {
            Some(last) => last,
            None => self.add(Element { branch: *branch, ..Element::implied(name) }, vec![parent]),
        }
    }

    fn add(&mut self, mut element: Element, parents: Vec<Id>) -> Id {
        let id = self.elements.len();
        element.is_adrift = self.is_misnested || self.has_lost_track;
        element.is_shown = is_in("html body", &element.name);
        for &parent in &parents {
            let holder = &self.elements[parent];
            element.is_shown |= holder.is_shown && holder.name != "html";
            element.depth = element.depth.max(holder.depth + 1);
            // The parser moves what a table cannot hold to before the table.
            if is_in("table tbody tfoot thead tr", &holder.name)
                && !is_in(TABLE_PARTS, &element.name)
                && !is_in("script style template", &element.name)
            {
                element.is_adrift = true;
                for table in self.nearest(parent, "table", "").0 {
                    for around in self.elements[table].parents.clone() {
                        self.elements[around].has_varying_children = true;
                    }
                }
                continue;
            }
            let holder = &mut self.elements[parent];
            holder.has_varying_children |= parents.len() > 1 || holder.branch != element.branch;
            holder.children.push(id);
        }
        element.is_shown &= !is_in("base link meta script style template title", &element.name);
        self.elements.push(Element { parents, ..element });
        id
    }

    /// Closes the nearest element that has one of `names`, unless one of `limits` is nearer.
    fn close(&mut self, names: &str, limits: &str) {
        let mut after = Vec::new();
        for open in self.open.clone() {
            let (closed, may_miss) = self.nearest(open, names, limits);
            after.extend(may_miss.then_some(open));
            for id in closed {
                let Element { name, parents, .. } = &self.elements[id];
                after.extend(parents);
                if is_in(SCOPES, name) || is_in(TABLE_PARTS, name) {
                    self.is_misnested = false;
                } else if id != open {
                    let (copied, _) = self.nearest(open, FORMATTING, names);
                    self.is_misnested |= copied.iter().any(|&formatting| formatting != id);
                }
            }
        }
        self.set_open(after);
    }

    fn is_inside(&self, name: &str) -> bool {
        self.open.iter().any(|&open| !self.nearest(open, name, SCOPES).0.is_empty())
    }

    /// The first with one of `names` on each way up from `start`, and whether some way ends without one.
    fn nearest(&self, start: Id, names: &str, limits: &str) -> (Vec<Id>, bool) {
        let (mut found, mut may_miss) = (Vec::new(), false);
        let mut seen = HashSet::new();
        let mut others = Vec::new();
        let mut next = Some(start);
        while let Some(id) = next.take().or_else(|| others.pop()) {
            let Element { name, parents, .. } = &self.elements[id];
            if id != ROOT && is_in(names, name) {
                found.push(id);
            } else if id == ROOT || is_in(limits, name) {
                may_miss = true;
            } else if let [only] = parents[..] {
                next = Some(only);
            } else if seen.insert(id) {
                others.extend(parents);
            }
        }
        (found, may_miss)
    }
}
