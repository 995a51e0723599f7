//! What every system's engine works with: the samples, the output and the findings.

use serde_json::Value;

use super::html::Place;
use super::output::{OUTPUT_LIMIT, Output};
use super::samples::Samples;
use super::scan::Token;
use super::{Filled, Finding};
use crate::graph::Code;
use crate::scenario::TargetSystem;

/// More than anyone reads, and a bound on the cost of keeping them distinct.
const FINDINGS_LIMIT: usize = 200;

pub struct Filler<'a> {
    pub samples: &'a Samples,
    pub is_fragment: bool,
    pub out: Output,
    findings: Vec<Finding>,
    abandoned: bool,
}

impl<'a> Filler<'a> {
    pub fn new(samples: &'a Samples, is_fragment: bool, capacity: usize) -> Self {
        Self { samples, is_fragment, out: Output::new(capacity), findings: Vec::new(), abandoned: false }
    }

    pub fn finish(mut self, source: &str) -> Filled {
        if self.out.is_full() && !self.abandoned {
            self.overflow();
        }
        let html = if self.abandoned { source.to_owned() } else { self.out.into_html() };
        Filled { html, findings: self.findings }
    }

    /// Writes a sample value. Dates and numbers follow the country where a reader sees them, so not in a link.
    pub fn value(&mut self, value: &Value) {
        let text = match self.out.place() {
            Place::Text | Place::Title => self.samples.formats().value(value),
            _ => super::samples::plain(value),
        };
        self.out.text(&text);
    }

    pub fn warn(&mut self, code: Code, message: String, needle: Option<String>) {
        let finding = Finding { error: false, code, message, needle };
        if self.findings.len() < FINDINGS_LIMIT && !self.findings.contains(&finding) {
            self.findings.push(finding);
        }
    }

    /// Reports a script that could not finish. The email is then shown as typed.
    pub fn fail(&mut self, code: Code, message: String, needle: Option<String>) {
        self.findings.push(Finding { error: true, code, message, needle });
        self.abandon();
    }

    pub fn overflow(&mut self) {
        self.fail(Code::ScriptLimit, format!("the filled email grew beyond {} MB", OUTPUT_LIMIT >> 20), None);
    }

    /// Shows the email as typed, because its logic cannot be followed.
    pub fn abandon(&mut self) {
        self.abandoned = true;
    }

    /// Warns about a token, with a message that continues the sentence which the token begins.
    pub fn warn_at(&mut self, token: &Token, code: Code, predicate: &str) {
        let text = token.needle();
        self.warn(code, format!("`{text}` {predicate}"), Some(text));
    }

    /// As [`Self::warn_at`], and leaves the token in the email as typed.
    pub fn reject(&mut self, token: &Token, code: Code, predicate: &str) {
        self.warn_at(token, code, predicate);
        self.out.markup(token.raw);
    }

    pub fn foreign(&mut self, token: &Token, owner: TargetSystem, system: TargetSystem) {
        let predicate = format!(
            "is a token of {}, so {} would send it as typed; replace it, or choose the text by target system",
            owner.name(),
            system.name()
        );
        self.warn_at(token, Code::ForeignToken, &predicate);
    }

    /// Writes a field of an object's current record, or a token sample that has the same dotted name.
    pub fn field(&mut self, token: &Token, object: &str, field: &str) {
        match self.samples.dotted(object, field) {
            Some(value) => self.value(value),
            None => self.no_sample(&format!("{object}.{field}"), token.needle()),
        }
    }

    pub fn no_sample(&mut self, name: &str, needle: String) {
        let message = format!(
            "`{name}` has no sample value and shows as nothing; check its spelling, or add it to .ewizard/preview.json"
        );
        self.warn(Code::MissingSample, message, Some(needle));
    }

    /// Reports something that the system demands of a whole email.
    pub fn demand(&mut self, code: Code, is_met: bool, message: &str) {
        if !is_met && !self.is_fragment {
            self.warn(code, message.to_owned(), None);
        }
    }
}
