//! Replaces `var()` in inlined styles, since few mail clients have custom properties.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use cssparser::Token;

use super::declarations::Declaration;
use super::element::Element;
use super::style::Style;
use crate::compile::lang::css::tokens::{self, Node};

/// Stops variables that refer to each other from growing without end.
const VARIABLE_BYTES: usize = 10_000;

/// The variables that hold on an element.
#[derive(Clone, Default)]
struct Scope {
    values: HashMap<String, String>,
    /// Those that the head or a token may set otherwise.
    varying: HashSet<String>,
    /// Its ancestors are not the same for every recipient.
    is_unsure: bool,
}

/// `in_head` are the declarations that stay in style sheets.
pub fn resolve<'a>(
    elements: &[Element],
    styles: &mut [Style],
    in_head: impl Iterator<Item = &'a Declaration>,
) {
    let mut outermost = Scope::default();
    let mut are_needed = false;
    for declaration in in_head {
        are_needed |= uses_variable(declaration);
        outermost.varying.extend(is_variable(declaration).then(|| declaration.name.clone()));
    }
    let outermost = Rc::new(outermost);
    let mut scopes: Vec<Rc<Scope>> = Vec::new();
    for (element, style) in elements.iter().zip(styles.iter_mut()) {
        let mut scope = element.parents.first().map_or(&outermost, |&parent| &scopes[parent]).clone();
        if !scope.is_unsure && (element.parents.len() > 1 || element.is_adrift) {
            Rc::make_mut(&mut scope).is_unsure = true;
        }
        if style.declarations().any(is_variable) {
            Rc::make_mut(&mut scope).declare(style);
        }
        are_needed |= style.has_tokens && style.own.iter().any(uses_variable);
        if style.declarations().any(uses_variable) {
            style.rewrite(|declaration| {
                let (value, may_vary) = scope.resolved(&declaration.value);
                let fixed = value.filter(|value| *value != declaration.value);
                // The value then serves the clients that have no variables.
                let stays = may_vary || fixed.is_none();
                are_needed |= stays && uses_variable(declaration);
                let fixed = fixed.map(|value| Declaration { value, ..declaration.clone() });
                fixed.into_iter().chain(stays.then(|| declaration.clone())).collect()
            });
        }
        scopes.push(scope);
    }
    if !are_needed {
        for style in styles {
            style.before.retain(|declaration| !is_variable(declaration));
            style.after.retain(|declaration| !is_variable(declaration));
        }
    }
}

fn is_variable(declaration: &Declaration) -> bool {
    declaration.name.starts_with("--")
}

fn uses_variable(declaration: &Declaration) -> bool {
    declaration.value.contains("var(")
}

impl Scope {
    fn declare(&mut self, style: &Style) {
        let variables = || style.declarations().filter(|declaration| is_variable(declaration));
        // Twice, for a variable that uses one declared after it.
        for Declaration { name, value, .. } in variables().chain(variables()) {
            let (value, may_vary) = self.resolved(value);
            if may_vary || style.has_tokens {
                self.varying.insert(name.clone());
            }
            match value.filter(|value| value.len() <= VARIABLE_BYTES && !style.has_tokens) {
                Some(value) => self.values.insert(name.clone(), value),
                None => self.values.remove(name),
            };
        }
    }

    /// The value without variables, and whether it may be another for some recipient.
    fn resolved(&self, value: &str) -> (Option<String>, bool) {
        let may_vary = Cell::new(false);
        let value = without_variables(value, &|name| {
            may_vary.set(may_vary.get() || self.is_unsure || self.varying.contains(name));
            self.values.get(name).cloned()
        });
        (value, may_vary.get())
    }
}

/// The value with each `var()` replaced; none if one has neither a value nor a fallback.
fn without_variables(value: &str, variable: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    fn resolve(nodes: &[Node], css: &str, variable: &dyn Fn(&str) -> Option<String>) -> Option<String> {
        let mut text = String::new();
        for node in nodes {
            if node.is_function("var") {
                let mut arguments =
                    node.children.splitn(2, |part| part.token == Token::Comma).map(tokens::trim);
                let name = &css[tokens::span(arguments.next()?)];
                text += &variable(name).or_else(|| resolve(arguments.next()?, css, variable))?;
            } else if node.children.is_empty() {
                text += &css[node.range.clone()];
            } else {
                let inner = tokens::span(&node.children);
                let resolved = resolve(&node.children, css, variable)?;
                text.extend([
                    &css[node.range.start..inner.start],
                    &resolved,
                    &css[inner.end..node.range.end],
                ]);
            }
        }
        Some(text)
    }
    if !value.contains("var(") {
        return Some(value.to_owned());
    }
    resolve(&tokens::parse(value).ok()?, value, variable)
}
