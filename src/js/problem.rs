//! What running code reports, whether it runs in a page, in QuickJS or in an exported banner.

use serde::{Deserialize, Deserializer};
use ts_rs::TS;

use crate::graph::{Code, Diagnostic, Severity};

const MAX_MESSAGE_BYTES: usize = 4 << 10;

/// Something that went wrong, with clues to its place.
#[derive(Clone, Debug, PartialEq, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Problem {
    /// An error stops something on the page from running, and opens the overlay.
    pub severity: Severity,
    #[serde(deserialize_with = "known_code")]
    pub code: Code,
    pub message: String,
    /// Module id of the file at fault.
    pub file: Option<String>,
    /// Text to find in that file (or, without one, in the page's files) to give the problem a line.
    pub needle: Option<String>,
    pub stack: Option<String>,
    pub clues: Option<Clues>,
}

/// What a page knows of where one of its nodes comes from.
#[derive(Clone, Debug, PartialEq, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Clues {
    /// The tag that rendered it, then those that use that tag's component.
    pub tags: Vec<TagClue>,
    pub message: Option<MessageClue>,
    /// The beginning of a text node.
    pub text: Option<String>,
}

/// A component with a render function of its own gives the file alone.
#[derive(Clone, Debug, PartialEq, Deserialize, TS)]
#[ts(optional_fields)]
pub struct TagClue {
    pub file: String,
    pub tag: Option<String>,
    /// Within the template, from 1.
    pub line: Option<u32>,
    pub column: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, TS)]
pub struct MessageClue {
    pub key: String,
    /// The language that was asked for.
    pub locale: String,
    /// The components whose own texts come before the common ones.
    pub files: Vec<String>,
}

impl Problem {
    /// With no place yet.
    pub fn diagnostic(&self) -> Diagnostic {
        let message = &self.message[..self.message.floor_char_boundary(MAX_MESSAGE_BYTES)];
        Diagnostic::new(self.code, message).with_severity(self.severity)
    }

    /// With the file that it names, and no line.
    pub fn in_its_file(&self) -> Diagnostic {
        Diagnostic { file: self.file.clone(), ..self.diagnostic() }
    }
}

/// To refuse an unknown code would lose this problem, and all that were sent with it.
fn known_code<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Code, D::Error> {
    let name = serde_json::Value::deserialize(deserializer)?;
    Ok(Code::deserialize(name).unwrap_or(Code::RuntimeError))
}
