//! What is wrong, and where. Broken input gives a value plus these.

use serde::Serialize;
use ts_rs::TS;

use super::code::{Code, Severity};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, TS)]
pub struct Diagnostic {
    pub severity: Severity,
    pub file: Option<String>,
    /// From 1.
    pub line: Option<u32>,
    /// From 1, in characters.
    pub column: Option<u32>,
    pub code: Code,
    /// Says what to do.
    pub message: String,
    /// What it concerns, such as a package, for code that has to know.
    #[serde(skip)]
    pub subject: Option<Box<str>>,
}

impl Diagnostic {
    /// With the code's usual severity.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            severity: code.severity(),
            code,
            message: message.into(),
            subject: None,
            file: None,
            line: None,
            column: None,
        }
    }

    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn about(self, subject: &str) -> Self {
        Self { subject: Some(subject.into()), ..self }
    }

    pub fn in_file(self, path: &str) -> Self {
        Self { file: Some(path.to_owned()), ..self }
    }

    pub fn at_line(self, line: u32, column: u32) -> Self {
        Self { line: Some(line), column: Some(column), ..self }
    }

    /// At a byte offset of the file's text.
    pub fn at_offset(self, text: &str, offset: usize) -> Self {
        let (line, column) = position(text, offset);
        self.at_line(line, column)
    }

    /// Without its line and column, to tell one that an edit has only moved.
    pub fn unplaced(&self) -> Self {
        Self { line: None, column: None, ..self.clone() }
    }
}

/// Line and column, from 1, of a byte offset.
pub fn position(text: &str, offset: usize) -> (u32, u32) {
    let before = &text[..text.floor_char_boundary(offset)];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    (before.matches('\n').count() as u32 + 1, before[line_start..].chars().count() as u32 + 1)
}

/// The candidate that a misspelling most likely meant.
pub fn nearest<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let text = text.to_lowercase();
    let likeness = |candidate: &str| strsim::jaro_winkler(&text, &candidate.to_lowercase());
    let rated = candidates.into_iter().map(|candidate| (likeness(candidate), candidate));
    rated.max_by(|(one, _), (other, _)| one.total_cmp(other)).map(|(_, candidate)| candidate)
}
