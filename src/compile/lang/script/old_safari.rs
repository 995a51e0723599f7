//! What a script uses that Safari 15.0 lacks. wiz neither lowers syntax nor adds polyfills.

use swc_core::common::Span;
use swc_core::ecma::ast::{CallExpr, Callee, Expr, MemberProp, Regex, StaticBlock, UsingDecl};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::parse::offset;
use crate::compile::lang::NewerFeature;

/// Functions that eWizard's builder supplies through core-js, by the Safari that first had them.
/// A name that begins with a dot is a method of any value.
const FUNCTIONS: &[(&str, &str)] = &[
    (".at", "15.4"),
    (".findLast", "15.4"),
    (".findLastIndex", "15.4"),
    ("Object.hasOwn", "15.4"),
    ("structuredClone", "15.4"),
    (".toReversed", "16"),
    (".toSorted", "16"),
    (".toSpliced", "16"),
    ("Array.fromAsync", "16.4"),
    ("Map.groupBy", "17.4"),
    ("Object.groupBy", "17.4"),
    ("Promise.withResolvers", "17.4"),
];

/// The first use of each.
pub fn newer_features(code: &impl VisitWith<Finder>) -> Vec<NewerFeature> {
    let mut finder = Finder::default();
    code.visit_with(&mut finder);
    finder.found
}

#[derive(Default)]
pub struct Finder {
    found: Vec<NewerFeature>,
}

impl Finder {
    fn note(&mut self, name: &str, message: String, is_syntax: bool, span: Span) {
        if !self.found.iter().any(|feature| feature.name == name) {
            self.found.push(NewerFeature {
                name: name.to_owned(),
                message,
                is_syntax,
                offset: offset(span.lo),
            });
        }
    }

    fn note_syntax(&mut self, name: &str, since: &str, span: Span) {
        let message = format!(
            "Safari before {since} cannot read {name}, so none of this script runs there. \
             wiz does not lower syntax: write it another way."
        );
        self.note(name, message, true, span);
    }
}

impl Visit for Finder {
    fn visit_regex(&mut self, regex: &Regex) {
        if has_lookbehind(&regex.exp) {
            self.note_syntax("a lookbehind in a regular expression", "16.4", regex.span);
        }
        if regex.flags.contains('v') {
            self.note_syntax("the v flag of a regular expression", "17", regex.span);
        }
    }

    fn visit_static_block(&mut self, block: &StaticBlock) {
        self.note_syntax("a static block in a class", "16.4", block.span);
        block.visit_children_with(self);
    }

    fn visit_using_decl(&mut self, declaration: &UsingDecl) {
        let message = "Safari 15 cannot read a `using` declaration, so none of this script runs there. \
                       wiz does not lower syntax: use try and finally.";
        self.note("using", message.to_owned(), true, declaration.span);
        declaration.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if let Callee::Expr(callee) = &call.callee
            && let Some((name, since)) = FUNCTIONS.iter().find(|(name, _)| is_named(callee, name))
        {
            let message = format!(
                "Safari before {since} has no {name}(). wiz adds no polyfills, so on such an iPad this call \
                 fails in a shared preview and in what wiz builds. Write it another way."
            );
            self.note(name, message, false, call.span);
        }
        call.visit_children_with(self);
    }
}

fn is_named(callee: &Expr, name: &str) -> bool {
    match callee {
        Expr::Ident(function) => &*function.sym == name,
        Expr::Member(member) => {
            let MemberProp::Ident(property) = &member.prop else { return false };
            let Some((owner, method)) = name.split_once('.') else { return false };
            &*property.sym == method && (owner.is_empty() || is_named(&member.obj, owner))
        }
        _ => false,
    }
}

fn has_lookbehind(pattern: &str) -> bool {
    let mut is_in_class = false;
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '[' => is_in_class = true,
            ']' => is_in_class = false,
            '(' if !is_in_class => {
                let rest = characters.as_str();
                if rest.starts_with("?<=") || rest.starts_with("?<!") {
                    return true;
                }
            }
            _ => {}
        }
    }
    false
}
