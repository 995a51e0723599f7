//! Reads an email's style sheets into flat rules, of one selector each.

use std::ops::Range;

use cssparser::Token;

use super::declarations::{Declaration, declaration, without_logic};
use super::selector::Selector;
use super::tree::StyleTag;
use crate::compile::lang::css::tokens::{self, Node};
use crate::render::markup::{Masked, Tag, has_token};
use crate::render::page::{BUILT_IN_MARK, FILE_MARK};
use crate::targets::logic::Step;

/// Nested lists of selectors multiply.
const MAX_NESTED_SELECTORS: usize = 256;

#[derive(Clone, PartialEq)]
pub enum Origin {
    /// The styles of our standard components.
    BuiltIn,
    File(String),
    Markup,
}

pub struct Sheet {
    pub tag: Tag,
    pub origin: Origin,
    /// Only some recipients or mail clients get it, or it cannot be read.
    pub is_sealed: bool,
    pub statements: Vec<Statement>,
}

/// A rule or at-rule at the top of a sheet.
pub struct Statement {
    pub range: Range<usize>,
    /// In lower case; empty for a plain rule.
    pub at_rule: String,
    /// Indices of the rules that it gives.
    pub rules: Range<usize>,
    /// It stays as it is written.
    pub is_sealed: bool,
}

pub struct Rule {
    /// The index of its sheet.
    pub sheet: usize,
    pub text: String,
    pub selector: Selector,
    /// The heads of the `@media` rules and the like around it, outermost first.
    pub queries: Vec<String>,
    /// It has such a head, or its sheet has a `media` attribute.
    pub is_queried: bool,
    pub is_sealed: bool,
    pub declarations: Vec<Declaration>,
}

#[derive(Default)]
pub struct Sheets {
    pub sheets: Vec<Sheet>,
    /// In the order of the cascade.
    pub rules: Vec<Rule>,
}

impl Sheets {
    pub fn read(masked: &Masked, tags: &[StyleTag]) -> Self {
        let mut all = Self::default();
        for StyleTag { tag, is_conditional } in tags {
            let origin = match tag.value(FILE_MARK, &masked.text) {
                Some(path) => Origin::File(path.into_owned()),
                None if tag.attribute(BUILT_IN_MARK).is_some() => Origin::BuiltIn,
                None => Origin::Markup,
            };
            let is_sealed = *is_conditional || has_token(&masked.text[tag.range.clone()]);
            let mut sheet = Sheet { tag: tag.clone(), origin, is_sealed, statements: Vec::new() };
            let kind = tag.value("type", &masked.text).unwrap_or_default();
            if kind.is_empty() || kind.eq_ignore_ascii_case("text/css") {
                all.read_statements(masked, &mut sheet);
            } else {
                sheet.is_sealed = true;
            }
            all.sheets.push(sheet);
        }
        all
    }

    fn read_statements(&mut self, masked: &Masked, sheet: &mut Sheet) {
        let content = sheet.tag.content.clone();
        let written = &masked.text[content.clone()];
        // A browser closes what is still open at the end of a sheet.
        let completions = ["", "}", "}}", "*/"].map(|end| [written, end].concat());
        let parsed = completions.iter().find_map(|css| Some((css.as_str(), tokens::parse(css).ok()?)));
        let Some((css, nodes)) = parsed else { return sheet.is_sealed = true };
        let has_media =
            sheet.tag.value("media", &masked.text).is_some_and(|media| !matches!(media.trim(), "" | "all"));
        let (mut open_conditions, mut followed) = (0_usize, content.start);
        for statement in tokens::statements(&nodes) {
            let head = without_logic(statement.head);
            if head.is_empty() && statement.block.is_none() {
                continue;
            }
            let start = content.start + head.first().map_or(statement.range.start, |node| node.range.start);
            let range = start..content.end.min(content.start + statement.range.end);
            for step in masked.tokens_in(&(followed..start)).iter().flat_map(|token| &token.effect.steps) {
                match step {
                    Step::If | Step::Loop => open_conditions += 1,
                    Step::End => open_conditions = open_conditions.saturating_sub(1),
                    Step::ElseIf | Step::Else => {}
                }
            }
            followed = start;

            let first = self.rules.len();
            let mut reader =
                Reader { css, sheet: self.sheets.len(), rules: &mut self.rules, is_understood: true };
            reader.statement(head, statement.block, &[], &[]);
            let is_sealed = sheet.is_sealed
                || !reader.is_understood
                || open_conditions > 0
                || has_token(&masked.text[range.clone()]);
            for rule in &mut self.rules[first..] {
                rule.is_sealed = is_sealed;
                rule.is_queried |= has_media;
            }
            let at_rule = at_rule(head).unwrap_or_default();
            sheet.statements.push(Statement { range, at_rule, rules: first..self.rules.len(), is_sealed });
        }
    }
}

fn at_rule(head: &[Node]) -> Option<String> {
    if let Token::AtKeyword(name) = &head.first()?.token { Some(name.to_ascii_lowercase()) } else { None }
}

struct Reader<'a> {
    css: &'a str,
    sheet: usize,
    rules: &'a mut Vec<Rule>,
    /// Whether the rules say all that the statement says.
    is_understood: bool,
}

impl Reader<'_> {
    /// `outer` are the selectors of the rule in which it is nested.
    fn statement(&mut self, head: &[Node], block: Option<&[Node]>, outer: &[String], queries: &[String]) {
        match (at_rule(head).as_deref(), block) {
            (Some("media" | "supports" | "container"), Some(block)) => {
                let queries = [queries, &[self.css[tokens::span(head)].to_owned()]].concat();
                self.block(block, outer, &queries);
            }
            (None, Some(block)) => {
                let list = head.split(|node| node.token == Token::Comma).map(tokens::trim);
                let selectors: Vec<_> = list.flat_map(|one| self.nested_in(outer, one)).collect();
                if selectors.len() > MAX_NESTED_SELECTORS && !outer.is_empty() {
                    return self.is_understood = false;
                }
                self.block(block, &selectors, queries);
            }
            _ => self.is_understood = false,
        }
    }

    fn block(&mut self, block: &[Node], selectors: &[String], queries: &[String]) {
        let mut declarations = Vec::new();
        for statement in tokens::statements(block) {
            let head = without_logic(statement.head);
            if statement.block.is_none() && !selectors.is_empty() {
                declarations.extend(declaration(head, self.css));
            } else if statement.block.is_some() || !head.is_empty() {
                self.add(selectors, queries, &std::mem::take(&mut declarations));
                self.statement(head, statement.block, selectors, queries);
            }
        }
        self.add(selectors, queries, &declarations);
    }

    fn add(&mut self, selectors: &[String], queries: &[String], declarations: &[Declaration]) {
        for text in selectors.iter().filter(|_| !declarations.is_empty()) {
            let selector = if has_token(text) { Some(Selector::unknown()) } else { Selector::parse(text) };
            // A browser that rejects one selector drops its whole list, and hacks rely on that.
            self.is_understood &= selector.is_some();
            self.rules.extend(selector.map(|selector| Rule {
                sheet: self.sheet,
                text: text.clone(),
                selector,
                queries: queries.to_vec(),
                is_queried: !queries.is_empty(),
                is_sealed: false,
                declarations: declarations.to_vec(),
            }));
        }
    }

    /// A nested selector written out. Mail clients have no `:is()`, so it serves only where nothing else is exact.
    fn nested_in(&self, outer: &[String], selector: &[Node]) -> Vec<String> {
        let text = &self.css[tokens::span(selector)];
        if outer.is_empty() {
            return vec![text.to_owned()];
        }
        let marks = nesting_marks(selector, tokens::span(selector).start);
        let read: Vec<_> = outer.iter().map(|one| Selector::parse(one).unwrap_or_default()).collect();
        let are_alike = read.iter().all(|one| one.specificity == read[0].specificity);
        let starts_compound = |at: &usize| *at == 0 || text[..*at].ends_with([' ', '>', '+', '~']);
        let is_simple =
            matches!(&read[..], [only] if only.compounds.len() == 1) && marks.iter().all(starts_compound);
        let whole_list = [format!(":is({})", outer.join(", "))];
        let is_exact = is_simple || (are_alike && matches!(marks[..], [] | [0]));
        let write = |parent: &String| {
            let mut written = if marks.is_empty() { format!("{parent} {text}") } else { text.to_owned() };
            for &at in marks.iter().rev() {
                written.replace_range(at..=at, parent);
            }
            written
        };
        if is_exact { outer } else { &whole_list }.iter().map(write).collect()
    }
}

/// Where each `&` stands, from `start`.
fn nesting_marks(nodes: &[Node], start: usize) -> Vec<usize> {
    let mut marks = Vec::new();
    for node in nodes {
        marks.extend((node.token == Token::Delim('&')).then(|| node.range.start - start));
        marks.extend(nesting_marks(&node.children, start));
    }
    marks
}
