//! Runs an email's program in the sandbox, and learns from it what to write.

use std::cell::RefCell;
use std::rc::Rc;

use rquickjs::context::EvalOptions;
use rquickjs::{Ctx, Function, Object};
use serde_json::Value;

use super::program::Program;
use crate::graph::Code;
use crate::js::sandbox::{Limits, ScriptError, limited_to};
use crate::targets::filler::Filler;
use crate::targets::output::OUTPUT_LIMIT;
use crate::targets::samples::{Samples, parse_date};
use crate::targets::scan::{Piece, needle};

const LIMITS: Limits = Limits::of_millis(500);
const FILE_NAME: &str = "adobe-email";
const ROOTS: [&str; 6] = ["recipient", "profile", "message", "delivery", "rtEvent", "targetData"];

pub enum Step {
    Piece(usize),
    /// A field, number or date, which is written as in the country.
    Value(Value),
    Text(String),
}

/// What the email consists of, in order; none if its program fails.
pub fn run(program: &Program, pieces: &[Piece], filler: &mut Filler) -> Option<Vec<Step>> {
    if program.scriptlets.is_empty() {
        return Some((0..pieces.len()).map(Step::Piece).collect());
    }
    let missing = Rc::new(RefCell::new(Vec::new()));
    let result = limited_to(LIMITS, |ctx| {
        let prelude: Function = ctx.eval(include_str!("prelude.js"))?;
        let finish: Function = prelude.call((host(&ctx, filler.samples, missing.clone())?,))?;
        let mut options = EvalOptions::default();
        (options.strict, options.filename) = (false, Some(FILE_NAME.into()));
        ctx.eval_with_options::<(), _>(program.source.replace('\0', " "), options)?;
        finish.call::<_, String>(())
    });
    for path in missing.take() {
        let last = path.rsplit('.').next().unwrap_or_default();
        let holder = [&path[..], last]
            .into_iter()
            .find_map(|it| program.scriptlets.iter().find(|s| s.1.inner.contains(it)));
        filler.no_sample(&path, holder.map_or_else(|| needle(&path), |it| it.1.needle()));
    }
    let steps = result.map_err(|error| report(&error, program, filler)).ok()?;
    if steps.len() > OUTPUT_LIMIT {
        filler.overflow();
        return None;
    }
    let step = |step: Value| match step {
        Value::Array(mut value) => value.pop().map(Step::Value),
        Value::String(text) => Some(Step::Text(text)),
        index => {
            index.as_u64().map(|index| index as usize).filter(|&index| index < pieces.len()).map(Step::Piece)
        }
    };
    Some(
        crate::js::from_json::<Vec<Value>>(&steps).unwrap_or_default().into_iter().filter_map(step).collect(),
    )
}

/// What `prelude.js` needs from outside.
fn host<'js>(
    ctx: &Ctx<'js>,
    samples: &Samples,
    missing: Rc<RefCell<Vec<String>>>,
) -> rquickjs::Result<Object<'js>> {
    const MISSING_LIMIT: usize = 50;
    let (formats, now, samples) = (samples.formats(), samples.now(), samples.clone());
    let host = Object::new(ctx.clone())?;
    let objects = samples.objects().filter(|name| name.starts_with(char::is_lowercase));
    let tokens = samples.tokens().keys().filter_map(|name| Some(name.split_once('.')?.0));
    host.set("roots", ROOTS.into_iter().chain(objects).chain(tokens).collect::<Vec<_>>())?;
    host.set("now", now.to_string())?;
    let lookup = move |path: String| match super::field(&path, &samples) {
        Some(value) if !value.is_object() => Some(value.to_string()),
        None if !super::has_fields(&path, &samples) => None,
        _ => Some("{}".into()),
    };
    host.set("lookup", Function::new(ctx.clone(), lookup)?)?;
    let note_missing = move |path: String| {
        let mut missing = missing.borrow_mut();
        if missing.len() < MISSING_LIMIT && !missing.contains(&path) {
            missing.push(path);
        }
    };
    host.set("noteMissing", Function::new(ctx.clone(), note_missing)?)?;
    let format_date = move |date: String, pattern: String| {
        parse_date(&date).map(|date| formats.date(date, &date_pattern(&pattern))).unwrap_or_default()
    };
    host.set("formatDate", Function::new(ctx.clone(), format_date)?)?;
    Ok(host)
}

/// Translates a pattern such as `%2D/%2M/%4Y`.
fn date_pattern(pattern: &str) -> String {
    const FIELDS: [(&str, &str); 14] = [
        ("4Y", "yyyy"),
        ("2Y", "yy"),
        ("2M", "MM"),
        ("M", "M"),
        ("2D", "dd"),
        ("D", "d"),
        ("2H", "HH"),
        ("H", "H"),
        ("2N", "mm"),
        ("2S", "ss"),
        ("Bl", "MMMM"),
        ("B", "MMM"),
        ("Al", "dddd"),
        ("A", "ddd"),
    ];
    let mut translated = String::new();
    for (index, part) in pattern.split('%').enumerate() {
        let known = FIELDS.iter().find_map(|(code, field)| Some((*field, part.strip_prefix(code)?)));
        let (field, text) = known.filter(|_| index > 0).unwrap_or(("", part));
        translated.extend([field, "''"]);
        translated.extend(text.chars().flat_map(|it| ['\\', it]));
    }
    translated
}

fn report(error: &ScriptError, program: &Program, filler: &mut Filler) {
    let line = error
        .stack
        .split(FILE_NAME)
        .nth(1)
        .and_then(|rest| rest.split([':', ')', '\n']).nth(1)?.parse().ok());
    let at_line = line.and_then(|line| program.scriptlet_at(line));
    let is_syntax = error.message.starts_with("SyntaxError");
    match (program.open_blocks.last(), at_line) {
        (Some(token), _) if is_syntax => {
            filler.warn_at(
                token,
                Code::UnclosedCondition,
                "opens a block that is never closed; add `<% } %>`",
            );
            filler.abandon();
        }
        (_, Some(token)) if is_syntax => {
            filler.warn_at(token, Code::MalformedToken, &format!("is not JavaScript: {}", error.message));
            filler.abandon();
        }
        _ if error.is_limit() => {
            let is_loop = |code: &str| {
                code.split(|it: char| !it.is_alphanumeric()).any(|it| matches!(it, "for" | "while"))
            };
            let loops = || program.scriptlets.iter().filter(|it| is_loop(&it.1.inner));
            let nearest =
                loops().rfind(|it| line.is_some_and(|line| it.0 <= line)).or_else(|| loops().next());
            let token = nearest.map(|it| it.1).or(at_line);
            filler.fail(Code::ScriptLimit, error.message.clone(), token.map(|it| it.needle()));
        }
        _ => {
            let message = format!("the email's script failed: {}", error.message);
            filler.fail(Code::ScriptError, message, at_line.map(|it| it.needle()));
        }
    }
}
