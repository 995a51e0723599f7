//! Takes out of each style sheet what has been inlined. What stays keeps its place, and so its turn in the cascade.

use std::collections::HashSet;

use super::cascade::Fate;
use super::selector::is_scope;
use super::sheets::{Origin, Rule, Sheet, Sheets, Statement};
use crate::compile::lang::edits::Edits;
use crate::render::markup::{Masked, has_token};
use crate::render::page::{BUILT_IN_MARK, FILE_MARK};

/// The scope attributes that rules in the head still name.
#[derive(Default)]
pub struct Scopes {
    pub named: HashSet<String>,
    /// Gmail has no attribute selectors. But one more class would break a rule that compares the whole attribute.
    pub become_classes: bool,
}

pub fn scope_class(attribute: &str) -> &str {
    &attribute["data-".len()..]
}

pub fn without_scopes(css: &str) -> String {
    replace_scopes(css, |_| String::new())
}

/// Replaces each `[data-v-…]`.
fn replace_scopes(css: &str, mut replace: impl FnMut(&str) -> String) -> String {
    let mut parts = css.split('[');
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(']').filter(|(name, _)| is_scope(name)) {
            Some((scope, rest)) => result.extend([&replace(scope), rest]),
            None => result.extend(["[", part]),
        }
    }
    result
}

/// The text of one `<style>` element.
struct Run {
    start_tag: String,
    is_for_media: bool,
    css: String,
}

struct Writer<'a> {
    masked: &'a Masked<'a>,
    rules: &'a [Rule],
    fates: &'a [Vec<Fate>],
    scopes: Scopes,
    /// Of sheets that stand side by side, and may share elements.
    runs: Vec<Run>,
}

pub fn rewrite(
    masked: &Masked,
    Sheets { sheets, rules }: &Sheets,
    fates: &[Vec<Fate>],
    head_end: Option<usize>,
    edits: &mut Edits,
) -> Scopes {
    let compares_class = |(rule, fates): (&Rule, &Vec<Fate>)| {
        rule.text.contains("[class") && fates.iter().any(|fate| fate.stays_in_head)
    };
    let scopes = Scopes { become_classes: !rules.iter().zip(fates).any(compares_class), ..Scopes::default() };
    let mut writer = Writer { masked, rules, fates, scopes, runs: Vec::new() };
    // Gmail reads no sheet in the body, so one moves to the head unless it would pass another that cannot.
    let mut destination = head_end;
    let (mut place, mut last_end) = (0, 0);
    for sheet in sheets {
        let whole = sheet.tag.range.start..sheet.tag.end;
        let moves_to = destination.filter(|&head_end| head_end < whole.start);
        if sheet.is_sealed || has_token(&masked.text[whole.clone()]) {
            destination = destination.filter(|_| moves_to.is_none());
            writer.edit_in_place(sheet, edits);
            continue;
        }
        let is_untouched = |statement| writer.remainder(statement).is_none();
        if sheet.origin == Origin::Markup && moves_to.is_none() && sheet.statements.iter().all(is_untouched) {
            writer.edit_in_place(sheet, edits);
            continue;
        }
        if moves_to.map_or(whole.start != last_end, |head_end| head_end != place) {
            writer.flush(place, edits);
            place = moves_to.unwrap_or(whole.start);
        }
        writer.add_runs(sheet);
        last_end = whole.end;
        edits.remove(whole);
    }
    writer.flush(place, edits);
    writer.scopes
}

impl Writer<'_> {
    fn edit_in_place(&mut self, sheet: &Sheet, edits: &mut Edits) {
        for mark in [FILE_MARK, BUILT_IN_MARK].iter().filter_map(|name| sheet.tag.attribute(name)) {
            edits.remove(mark.range.clone());
        }
        for statement in &sheet.statements {
            edits.replace(statement.range.clone(), self.text(statement));
        }
    }

    /// Media queries get elements of their own, because Gmail drops a whole one for one rule that it does not know.
    fn add_runs(&mut self, sheet: &Sheet) {
        let is_kept = |name: &str| ![FILE_MARK, BUILT_IN_MARK].contains(&name) && !is_scope(name);
        let attributes = sheet.tag.attributes.iter().filter(|attribute| is_kept(&attribute.name));
        let attributes: String =
            attributes.map(|attribute| &self.masked.source[attribute.range.clone()]).collect();
        let start_tag = format!("<style{attributes}>");
        let mut may_import = true;
        for statement in sheet.statements.iter().filter(|statement| statement.at_rule != "charset") {
            // Anywhere but at the start of a sheet, a browser ignores an import.
            may_import &= statement.at_rule == "import";
            let css = self.text(statement);
            if css.is_empty() || (statement.at_rule == "import" && !may_import) {
                continue;
            }
            let is_for_media = statement.at_rule == "media";
            let fits = |run: &&mut Run| {
                !may_import && run.is_for_media == is_for_media && run.start_tag == start_tag
            };
            match self.runs.last_mut().filter(fits) {
                Some(run) => run.css.extend(["\n", &css]),
                None => self.runs.push(Run { start_tag: start_tag.clone(), is_for_media, css }),
            }
        }
    }

    fn flush(&mut self, place: usize, edits: &mut Edits) {
        for Run { start_tag, css, .. } in self.runs.drain(..) {
            edits.insert(place, format!("{start_tag}\n{css}\n</style>"));
        }
    }

    fn text(&mut self, statement: &Statement) -> String {
        let remainder = self.remainder(statement);
        let css = remainder.as_deref().unwrap_or(&self.masked.source[statement.range.clone()]);
        replace_scopes(css, |scope| {
            self.scopes.named.insert(scope.to_owned());
            if self.scopes.become_classes { format!(".{}", scope_class(scope)) } else { format!("[{scope}]") }
        })
    }

    /// What of a statement stays in the head; none if all of it does, as it is.
    fn remainder(&self, statement: &Statement) -> Option<String> {
        let (rules, fates) = (&self.rules[statement.rules.clone()], &self.fates[statement.rules.clone()]);
        let is_unchanged = fates.iter().flatten().all(|fate| fate.stays_in_head && !fate.gains_important);
        // Mail clients know no nesting.
        let depth = rules.iter().map(|rule| rule.queries.len() + 1).max().unwrap_or(0);
        let is_flat = brace_depth(&self.masked.text[statement.range.clone()]) == depth
            && rules.iter().all(|rule| rule.queries.is_empty() || !statement.at_rule.is_empty());
        if statement.is_sealed || (is_unchanged && is_flat) {
            return None;
        }
        let mut lines = Vec::new();
        let mut open: &[String] = &[];
        for (rule, fates) in rules.iter().zip(fates) {
            let kept = rule.declarations.iter().zip(fates).filter(|(_, fate)| fate.stays_in_head);
            let body: Vec<_> =
                kept.map(|(kept, fate)| kept.written(kept.important || fate.gains_important)).collect();
            if body.is_empty() {
                continue;
            }
            if open != rule.queries {
                lines.extend(open.iter().map(|_| "}".to_owned()));
                lines.extend(rule.queries.iter().map(|query| format!("{query} {{")));
                open = &rule.queries;
            }
            lines.push(format!("{} {{ {} }}", rule.text, body.join("; ")));
        }
        lines.extend(open.iter().map(|_| "}".to_owned()));
        Some(lines.join("\n"))
    }
}

/// How deep its blocks nest, or 0 if one is left open.
fn brace_depth(css: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for byte in css.bytes() {
        depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        deepest = deepest.max(depth);
    }
    if depth == 0 { deepest } else { 0 }
}
