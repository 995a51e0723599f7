//! One page's list of diagnostics, put together from all who find them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::page_units::PageUnits;
use super::protocol::PageDiagnostic;
use crate::graph::{Db, Diagnostic};

#[derive(Default)]
pub struct PageDiagnostics {
    /// The list stays empty. An author's typo is not for the audience, and a code frame is source.
    pub is_muted: bool,
    /// Why the page's query is no longer valid. It stays in its last scenario meanwhile.
    pub unknown_scenario: Option<Diagnostic>,
    /// What the page has reported itself.
    pub problems: Vec<PageDiagnostic>,
    /// From filling its email.
    pub token_findings: Vec<PageDiagnostic>,
    /// From the check of the whole project.
    findings: Vec<Arc<PageDiagnostic>>,
    /// What it was last sent; `None` if that is not known.
    sent: Option<Vec<PageDiagnostic>>,
}

impl PageDiagnostics {
    pub fn set_findings(&mut self, findings: &[Arc<PageDiagnostic>]) {
        self.findings = findings.to_vec();
    }

    pub fn sent(&self) -> &[PageDiagnostic] {
        self.sent.as_deref().unwrap_or_default()
    }

    /// The whole list, if it differs from the one last sent. It then counts as sent.
    pub fn take_changed(&mut self, db: &dyn Db, needed: &PageUnits) -> Option<Vec<PageDiagnostic>> {
        // What the page's own units say goes the moment that it is mended, and not with the next check.
        self.findings.retain(|finding| !needed.diagnostics.contains_key(&finding.diagnostic));
        let current = if self.is_muted { Vec::new() } else { self.current(db, needed) };
        if self.sent.as_ref() == Some(&current) {
            return None;
        }
        self.sent = Some(current.clone());
        Some(current)
    }

    fn current(&self, db: &dyn Db, needed: &PageUnits) -> Vec<PageDiagnostic> {
        let earlier: BTreeMap<_, _> =
            self.sent().iter().map(|sent| (&sent.diagnostic, &sent.frame)).collect();
        let mut list = Vec::new();
        for (diagnostic, &blocking) in &needed.diagnostics {
            // Drawing a frame on every save is worth it only for what the author is looking at.
            let frame = match earlier.get(diagnostic) {
                Some(&frame) if !blocking => frame.clone(),
                _ => diagnostic.frame(db),
            };
            list.push(PageDiagnostic { diagnostic: diagnostic.clone(), frame, blocking });
        }
        if let Some(diagnostic) = &self.unknown_scenario {
            list.push(PageDiagnostic::new(db, diagnostic.clone(), true));
        }

        let reported = self.problems.iter().chain(&self.token_findings);
        let reported: Vec<_> =
            reported.filter(|report| !needed.diagnostics.contains_key(&report.diagnostic)).collect();
        list.extend(reported.iter().copied().cloned());
        for finding in &self.findings {
            if !reported.iter().any(|report| is_same_fault(&report.diagnostic, &finding.diagnostic)) {
                list.push(PageDiagnostic::clone(finding));
            }
        }
        list
    }
}

/// The page and the check word one fault differently.
fn is_same_fault(one: &Diagnostic, other: &Diagnostic) -> bool {
    one.code == other.code && one.file == other.file && one.line == other.line
}
