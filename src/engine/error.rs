//! Why the engine could not do what it was asked.

use std::fmt;

#[derive(Debug, PartialEq)]
pub enum Error {
    /// A flag or an address names a value that the project lacks. The text names the nearest valid one.
    UnknownScenario(String),
    /// The work panicked, and the panic hook has printed why.
    Panicked,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::UnknownScenario(message) => message,
            Self::Panicked => {
                "wiz failed on this request. This is a fault of wiz; its terminal has the details."
            }
        })
    }
}
