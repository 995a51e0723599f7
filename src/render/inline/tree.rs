//! Reads an email into its elements and style sheets, following every branch of its conditions at once.

use std::collections::HashMap;
use std::ops::Range;

use super::element::{Element, Id, Position};
use super::nesting::Nesting;
use crate::render::markup::{Item, Masked, Tag, Token, items};
use crate::targets::logic::{Step, Writes};

pub struct Tree {
    /// Parents come before their children.
    pub elements: Vec<Element>,
    pub sheets: Vec<StyleTag>,
    /// Just before `</head>`.
    pub head_end: Option<usize>,
    pub stray_cells: Vec<usize>,
    /// A token brings in markup that is kept elsewhere, and the head's rules reach that too.
    pub includes_markup: bool,
}

pub struct StyleTag {
    pub tag: Tag,
    /// Only some recipients or mail clients get it.
    pub is_conditional: bool,
}

struct Condition {
    is_loop: bool,
    has_else: bool,
    open_before: Vec<Id>,
    /// What its finished branches left open.
    open_after: Vec<Id>,
    outer_branch: usize,
    first_element: Id,
}

struct Reader<'a> {
    masked: &'a Masked<'a>,
    nesting: Nesting,
    tree: Tree,
    conditions: Vec<Condition>,
    branches: usize,
    /// Inside `<!--[if !mso]><!-->` or the like.
    is_revealed: bool,
    /// Elements that only Outlook reads, or that a script writes.
    unseen: Vec<Element>,
}

impl Tree {
    pub fn new(masked: &Masked) -> Self {
        let tree = Self {
            elements: Vec::new(),
            sheets: Vec::new(),
            head_end: None,
            stray_cells: Vec::new(),
            includes_markup: false,
        };
        let mut reader = Reader {
            masked,
            nesting: Nesting::new(),
            tree,
            conditions: Vec::new(),
            branches: 0,
            is_revealed: false,
            unseen: Vec::new(),
        };
        for item in items(&masked.text, 0..masked.text.len()) {
            reader.read(item);
        }
        let Reader { nesting, mut tree, unseen, .. } = reader;
        tree.elements = nesting.elements;
        tree.elements.extend(unseen);
        tree.stray_cells = nesting.stray_cells;
        tree.number_children();
        tree
    }

    fn number_children(&mut self) {
        for parent in 0..self.elements.len() {
            let children = self.elements[parent].children.clone();
            let mut counts: HashMap<String, usize> = HashMap::new();
            for &child in &children {
                let count = counts.entry(self.elements[child].name.clone()).or_default();
                *count += 1;
                self.elements[child].position_in_type.from_start = *count;
            }
            for (index, &child) in children.iter().enumerate() {
                let child = &mut self.elements[child];
                child.position = Position { from_start: index + 1, from_end: children.len() - index };
                child.position_in_type.from_end = counts[&child.name] + 1 - child.position_in_type.from_start;
            }
        }
    }
}

impl Reader<'_> {
    fn read(&mut self, item: Item) {
        let masked = self.masked;
        let tokens = masked.tokens_in(&item.range());
        let is_text = matches!(item, Item::Text(_));
        match item {
            Item::Start(tag) if tag.is_program(&masked.text) => {}
            Item::Start(tag) => {
                if tag.name == "style" {
                    let is_conditional = self.is_revealed || !self.conditions.is_empty();
                    self.tree.sheets.push(StyleTag { tag: tag.clone(), is_conditional });
                }
                self.nesting.start(Element::written(tag, masked));
            }
            Item::End { name, range } => {
                if name == "head" && self.conditions.is_empty() && !self.is_revealed {
                    self.tree.head_end.get_or_insert(range.start);
                }
                self.nesting.end(&name);
            }
            Item::Comment(range) => self.comment(range),
            Item::Text(_) => {}
        }
        for token in tokens {
            if is_text {
                self.written_by(token);
            }
            for step in &token.effect.steps {
                self.step(*step);
            }
        }
    }

    fn comment(&mut self, range: Range<usize>) {
        let masked = self.masked;
        let comment = masked.text[range.clone()].to_ascii_lowercase();
        if comment.starts_with("<!doctype") && self.nesting.elements.len() == 1 {
            self.nesting.is_quirky = comment.contains("html 4.0") && !comment.contains("http");
        }
        let words = comment.trim_start_matches(['<', '!', '-', ' ']);
        if words.starts_with("[if") {
            self.is_revealed = comment.rfind("[if") > comment.rfind("[endif");
            for item in items(&masked.text, range.start + 2..range.end) {
                let Item::Start(tag) = item else { continue };
                if tag.name == "style" {
                    self.tree.sheets.push(StyleTag { tag, is_conditional: true });
                } else if !tag.name.contains(':') && tag.name != "xml" {
                    self.add_unseen(Element::written(tag, masked));
                }
            }
        } else if comment.contains("[endif") {
            self.is_revealed = false;
        }
    }

    /// A script's own strings can hold markup, which it may write anywhere.
    fn written_by(&mut self, token: &Token) {
        let typed = &self.masked.source[token.inner.clone()];
        let known = self.unseen.len();
        if typed.contains('<') {
            // Quotes inside a string are doubled or follow a backslash.
            let code =
                typed.replace("\\\"", "\"").replace("\\'", "'").replace("\"\"", "\"").replace("''", "'");
            for (at, _) in code.match_indices('<') {
                if let Some(Item::Start(tag)) = items(&code, at..code.len()).next() {
                    self.add_unseen(Element::in_script(&tag, &code));
                }
            }
        }
        let includes = token.effect.writes == Writes::Markup;
        self.tree.includes_markup |= includes;
        if includes || self.unseen.len() > known {
            for &open in &self.nesting.open {
                self.nesting.elements[open].has_varying_children = true;
            }
        }
    }

    fn add_unseen(&mut self, element: Element) {
        self.unseen.push(Element { tag: None, is_adrift: true, is_shown: true, ..element });
    }

    fn step(&mut self, step: Step) {
        let nesting = &mut self.nesting;
        match step {
            Step::If | Step::Loop => self.conditions.push(Condition {
                is_loop: step == Step::Loop,
                has_else: false,
                open_before: nesting.open.clone(),
                open_after: Vec::new(),
                outer_branch: nesting.branch,
                first_element: nesting.elements.len(),
            }),
            Step::ElseIf | Step::Else => {
                let Some(condition) = self.conditions.last_mut() else { return };
                condition.has_else |= step == Step::Else;
                condition.open_after.append(&mut nesting.open);
                nesting.open.clone_from(&condition.open_before);
            }
            Step::End => return self.end_condition(),
        }
        self.branches += 1;
        nesting.branch = self.branches;
    }

    fn end_condition(&mut self) {
        let Some(condition) = self.conditions.pop() else { return };
        let nesting = &mut self.nesting;
        let mut open = [condition.open_after, nesting.open.clone()].concat();
        let has_moved = |id: &Id| !condition.open_before.contains(id) && nesting.elements[*id].tag.is_some();
        // The loop's next round starts somewhere else than its first.
        if condition.is_loop && open.iter().any(has_moved) {
            for element in &mut nesting.elements[condition.first_element..] {
                element.is_adrift = true;
            }
        }
        if !condition.has_else {
            open.extend(condition.open_before);
        }
        nesting.set_open(open);
        nesting.branch = condition.outer_branch;
    }
}
