//! Runs sasso. It knows each file as `sheet-<index>`, as its errors would shorten or rewrite a real path. Each is in a
//! folder of its own, since sasso takes one request from one folder for one file.

use std::cell::RefCell;
use std::rc::Rc;

use sasso::{CanonicalUrl, CanonicalizeContext, Importer, ImporterError, ImporterResult, Options, Syntax};

use super::protocol::Job;
use super::{Load, SassError, lexical};

const PREFIX: &str = "sheet-";
/// By this name the prelude imports the source, which so keeps its lines and may begin with `@use`.
const SOURCE: &str = "wiz:source";
/// sasso sees a circle in any two nested imports that are written alike. This, and a number, tells the inner one apart.
const MARK: &str = "?wiz-";

struct Sheet {
    file: String,
    text: String,
    syntax: Syntax,
    /// The requests that first led to it, as written.
    trail: Vec<String>,
}

struct Sheets<'a> {
    /// The first is the source.
    known: RefCell<Vec<Sheet>>,
    load: &'a Load<'a>,
    /// The request that found no file, which ends the run.
    missing: RefCell<Option<String>>,
}

pub fn compile(job: &Job, load: &Load) -> Result<String, SassError> {
    let run = |source: &str| run(job, source, load);
    run(&job.source).map_err(|error| {
        if error.line > 0 {
            return error;
        }
        // sasso gives some errors no position. The shortest start of the source that has the error ends with it.
        let stops = lexical::statement_ends(&job.source);
        let culprit = stops.partition_point(|&(end, depth)| {
            !run(&(job.source[..end].to_owned() + &"}".repeat(depth))).is_err_and(|other| other == error)
        });
        let after = stops[..culprit].last().map_or(0, |&(end, _)| end);
        SassError::at(&job.file, &job.source, lexical::next_code(&job.source, after), error.message)
    })
}

/// The line of an error is 0 if it is not known.
fn run(Job { file, indented, prelude, .. }: &Job, source: &str, load: &Load) -> Result<String, SassError> {
    let syntax = if *indented { Syntax::Sass } else { Syntax::Scss };
    let text = normalized(source.to_owned(), syntax);
    let (entry, entry_name, entry_syntax) = match prelude.as_str() {
        "" => (text.clone(), name(0), syntax),
        _ => (format!("{prelude}\n@import \"{SOURCE}\";"), "prelude".to_owned(), Syntax::Scss),
    };
    let known = RefCell::new(vec![Sheet { file: file.clone(), text, syntax, trail: Vec::new() }]);
    let sheets = Sheets { known, load, missing: RefCell::default() };
    let options = Options::new()
        .with_syntax(entry_syntax)
        .with_url(&entry_name)
        .with_cwd("/")
        .with_importer(&sheets)
        .with_charset(false)
        .with_silenced_deprecations(["import", "global-builtin", "color-functions", "slash-div"])
        .with_warn_handler(Rc::new(|_| {}));
    sasso::compile(&entry, &options).map_err(|error| sheets.locate(error))
}

fn normalized(text: String, syntax: Syntax) -> String {
    let text = lexical::normalize_deep(text);
    if matches!(syntax, Syntax::Sass) { lexical::bracket_last_values(&text) } else { text }
}

fn name(index: usize) -> String {
    format!("{index}/{PREFIX}{index}")
}

fn index(name: &str) -> Option<usize> {
    name.rsplit_once(PREFIX)?.1.parse().ok()
}

/// A line of a stack trace: `  sheet-1 12:3  mixin()`.
fn frame(line: &str) -> Option<(usize, u32, u32)> {
    let mut words = line.split_whitespace();
    let sheet = index(words.next()?)?;
    let (line, column) = words.next()?.split_once(':')?;
    Some((sheet, line.parse().ok()?, column.parse().ok()?))
}

impl Sheets<'_> {
    /// sasso names the file of an error only in its printed form.
    fn locate(&self, error: sasso::Error) -> SassError {
        let known = self.known.borrow();
        let innermost = error.to_string().lines().filter_map(frame).find(|&(sheet, ..)| sheet < known.len());
        let (sheet, line, column) = innermost.unwrap_or_default();
        let message = self.missing.take().map_or(error.message, |request| {
            format!("Cannot find the style sheet \"{request}\". Create the file, or correct the path.")
        });
        SassError { file: known[sheet].file.clone(), line, column, message }
    }
}

impl Importer for Sheets<'_> {
    fn canonicalize(
        &self,
        url: &str,
        context: &CanonicalizeContext,
    ) -> Result<Option<CanonicalUrl>, ImporterError> {
        if url == SOURCE {
            return Ok(Some(CanonicalUrl::new(name(0))));
        }
        let url = url.split_once(MARK).map_or(url, |(written, _)| written);
        let mut known = self.known.borrow_mut();
        let importer = context.containing_url.and_then(|url| index(url.as_str())).unwrap_or(0);
        let Some((file, text)) = (self.load)(url, &known[importer].file) else {
            // An error of ours would come back without a position.
            self.missing.replace(Some(url.to_owned()));
            return Ok(None);
        };
        let position = known.iter().position(|sheet| sheet.file == file).unwrap_or_else(|| {
            let syntax = match file.rsplit_once('.').map(|(_, extension)| extension) {
                Some("sass") => Syntax::Sass,
                Some("css") => Syntax::Css,
                _ => Syntax::Scss,
            };
            let trail = [known[importer].trail.as_slice(), &[url.to_owned()]].concat();
            let mark = format!("{MARK}{}", known.len());
            let text = lexical::mark_imports(normalized(text, syntax), &trail, &mark);
            known.push(Sheet { file, text, syntax, trail });
            known.len() - 1
        });
        Ok(Some(CanonicalUrl::new(name(position))))
    }

    fn load(&self, canonical: &CanonicalUrl) -> Result<Option<ImporterResult>, ImporterError> {
        let known = self.known.borrow();
        let sheet = index(canonical.as_str()).and_then(|index| known.get(index));
        Ok(sheet.map(|sheet| ImporterResult {
            contents: sheet.text.clone(),
            syntax: sheet.syntax,
            source_map_url: None,
        }))
    }
}
