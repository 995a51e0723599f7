//! Sass to CSS, with every file read through the caller.

mod engine;
mod lexical;
mod pool;
mod protocol;
#[cfg(test)]
mod tests;
pub mod variables;
mod worker;

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

pub use self::lexical::{first_deep, first_module_rule, without_line_comments};
pub use self::pool::serve_if_worker;
use self::protocol::{Job, Outcome};
use crate::graph::position;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SassError {
    pub file: String,
    /// From 1, like the column.
    pub line: u32,
    pub column: u32,
    pub message: String,
}

impl SassError {
    fn at(file: &str, source: &str, offset: usize, message: String) -> Self {
        let (line, column) = position(source, offset);
        Self { file: file.to_owned(), line, column, message }
    }
}

/// From a request as written and the file that makes it, to the id and the text of the file meant.
type Load<'a> = dyn Fn(&str, &str) -> Option<(String, String)> + 'a;

/// `prelude` is SCSS that runs first, or empty. `load` is called on this thread only.
pub fn compile(
    source: &str,
    file: &str,
    indented: bool,
    prelude: &str,
    load: &Load,
) -> Result<String, SassError> {
    lexical::check_depth(file, source)?;
    let loaded = RefCell::new(Vec::new());
    let too_deep = RefCell::new(None);
    let checked_load = |request: &str, importer: &str| {
        let (id, text) = load(request, importer)?;
        lexical::check_depth(&id, &text).map_err(|error| too_deep.replace(Some(error))).ok()?;
        loaded.borrow_mut().push((id.clone(), text.clone()));
        Some((id, text))
    };
    let job = Job { source: source.to_owned(), file: file.to_owned(), indented, prelude: prelude.to_owned() };
    let outcome = pool::run(&job, &checked_load);
    match (too_deep.take(), outcome) {
        (Some(error), _) => Err(error),
        (None, Outcome::Finished(result)) => result,
        (None, Outcome::Stopped(reason)) => {
            let message =
                format!("Sass {reason} and was stopped. Look for a loop or a recursion that never ends.");
            let loaded = loaded.take();
            let (file, text, offset) = std::iter::once((file, source))
                .chain(loaded.iter().rev().map(|(id, text)| (id.as_str(), text.as_str())))
                .find_map(|(file, text)| Some((file, text, lexical::runaway(text)?)))
                .unwrap_or((file, source, 0));
            Err(SassError::at(file, text, offset, message))
        }
    }
}
