//! Runs AMPscript within limits.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::time::Duration;

use super::functions::{self, Body, Call, Failure, TEXT_LIMIT};
use super::syntax::{Expression, Located, Statement};
use super::value::Value;
use super::{Fault, lexer, parser, strings};
use crate::graph::Code;
use crate::js::Deadline;
use crate::targets::advice::advice;
use crate::targets::filler::Filler;
use crate::targets::html::Place;
use crate::targets::output::Origins;
use crate::targets::scan::{self, Token, needle};

const TIME_LIMIT: Duration = Duration::from_millis(500);
/// A script this short is never out of time, however busy the machine.
const FREE_STEPS: usize = 2_000;
/// A function may search a whole text or compile a pattern.
const CALL_STEPS: usize = 4;
/// All the text that functions may build, which bounds the memory in use.
const BUILT_LIMIT: usize = 64 << 20;
/// `TreatAsContent` within `TreatAsContent`.
const CONTENT_DEPTH_LIMIT: usize = 3;

pub struct Interpreter<'a, 'b> {
    filler: &'a mut Filler<'b>,
    origins: &'a Origins<'a>,
    variables: HashMap<String, Value>,
    /// The output of each `TreatAsContent` that is running.
    captures: Vec<String>,
    deadline: Deadline,
    steps: usize,
    calls: usize,
    built: usize,
}

impl<'a, 'b> Interpreter<'a, 'b> {
    pub fn new(filler: &'a mut Filler<'b>, origins: &'a Origins<'a>) -> Self {
        let deadline = Deadline::of_thread(TIME_LIMIT);
        Self {
            filler,
            origins,
            variables: HashMap::new(),
            captures: Vec::new(),
            deadline,
            steps: 0,
            calls: 0,
            built: 0,
        }
    }

    pub fn block(&mut self, statements: &[Statement]) -> Result<(), Fault> {
        statements.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Result<(), Fault> {
        self.steps += 1;
        match statement {
            Statement::Markup(markup) => self.markup(markup),
            Statement::Personalization(token) => self.personalize(token),
            Statement::OtherScript(token) => {
                self.filler.warn_at(
                    token,
                    Code::UnknownToken,
                    "is server-side JavaScript, which is not simulated",
                );
            }
            Statement::UnknownTag(token) => {
                let predicate = "is Guide Template Language that is not simulated, and shows as typed";
                self.filler.warn_at(token, Code::UnknownToken, predicate);
                self.markup(token.raw);
            }
            Statement::Idle(source) => {
                let fault =
                    Fault::new(Code::MalformedToken, "this does nothing; write `set` before it", source);
                self.filler.warn(fault.code, fault.message, Some(fault.needle));
            }
            Statement::Output(value) => self.located(value).map(|value| self.write(&value))?,
            Statement::Call(call) => self.located(call).map(drop)?,
            Statement::Declare(names) => self.variables.retain(|name, _| !names.contains(name)),
            Statement::Set(name, value) => {
                let value = self.located(value)?;
                self.variables.insert(name.clone(), value);
            }
            Statement::If(branches) => {
                for (test, body) in branches {
                    if test.as_ref().map(|test| self.located(test)).transpose()?.is_none_or(|it| it.is_true())
                    {
                        return self.block(body);
                    }
                }
            }
            Statement::For { variable, from, to, step, body } => {
                let mut counter = self.bound(from)?;
                while (self.bound(to)? - counter) * step >= 0.0 {
                    self.variables.insert(variable.clone(), Value::Number(counter));
                    self.block(body).map_err(|fault| match fault.code {
                        Code::ScriptLimit => runaway(to.source),
                        _ => fault,
                    })?;
                    counter = self.variables.get(variable).and_then(Value::number).unwrap_or(counter) + step;
                }
            }
        }
        Ok(())
    }

    fn bound(&mut self, bound: &Located) -> Result<f64, Fault> {
        let number = self.located(bound)?.number();
        number.ok_or_else(|| Fault::new(Code::ScriptError, "a loop runs between two numbers", bound.source))
    }

    fn located(&mut self, located: &Located) -> Result<Value, Fault> {
        self.evaluate(&located.expression, located.source)
    }

    fn evaluate(&mut self, expression: &Expression, source: &str) -> Result<Value, Fault> {
        let is_late = self.steps > FREE_STEPS && self.deadline.has_passed();
        if is_late || self.built > BUILT_LIMIT || self.filler.out.is_full() {
            return Err(runaway(source));
        }
        let value = match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Variable(name) => self.variables.get(name).cloned().unwrap_or(Value::Unset),
            Expression::Attribute(name) => strings::attribute(name, self.filler.samples).map_or_else(
                || {
                    self.filler.no_sample(name, needle(source));
                    Value::Null
                },
                |value| Value::from(&value),
            ),
            Expression::IsSet(inner) => {
                let value = self.evaluate(inner, source)?;
                let is_false = value.text().eq_ignore_ascii_case("false") || value.number() == Some(0.0);
                Value::Bool(!value.is_empty() && !is_false)
            }
            Expression::Not(inner) => Value::Bool(!self.evaluate(inner, source)?.is_true()),
            Expression::All(parts) => Value::Bool(!self.any_is(false, parts, source)?),
            Expression::Any(parts) => Value::Bool(self.any_is(true, parts, source)?),
            Expression::Compare(operator, sides) => {
                let order = self.evaluate(&sides[0], source)?.compare(&self.evaluate(&sides[1], source)?);
                // Values that have no order are both less and greater than each other in Marketing Cloud.
                Value::Bool(match *operator {
                    "==" => order.is_some_and(Ordering::is_eq),
                    "!=" => order.is_none_or(Ordering::is_ne),
                    "<" => order.is_none_or(Ordering::is_lt),
                    ">" => order.is_none_or(Ordering::is_gt),
                    "<=" => order.is_some_and(Ordering::is_le),
                    _ => order.is_some_and(Ordering::is_ge),
                })
            }
            Expression::Call(name, arguments) => self.call(name, arguments, source)?,
        };
        self.steps += 1 + size(&value) / 64;
        Ok(value)
    }

    fn any_is(&mut self, wanted: bool, parts: &[Expression], source: &str) -> Result<bool, Fault> {
        for part in parts {
            if self.evaluate(part, source)?.is_true() == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn call(&mut self, name: &str, arguments: &[Expression], source: &str) -> Result<Value, Fault> {
        let Some((name, counts, body)) = functions::find(name) else {
            let advice = advice(name, functions::names(), "it gives nothing here");
            let message =
                format!("`{name}` is not among the AMPscript functions that are simulated; {advice}");
            self.filler.warn(Code::UnknownToken, message, Some(needle(source)));
            return Ok(Value::Null);
        };
        if !counts.contains(&arguments.len()) {
            let message = format!("`{name}` does not take {} arguments", arguments.len());
            return Err(Fault::new(Code::MalformedToken, &message, source));
        }
        let result = match *body {
            Body::IIf => {
                let chosen = if self.evaluate(&arguments[0], source)?.is_true() { 1 } else { 2 };
                return self.evaluate(&arguments[chosen], source);
            }
            Body::Output(end) => {
                // Marketing Cloud writes only what a function gives.
                for call in arguments.iter().filter(|argument| matches!(argument, Expression::Call(..))) {
                    let value = self.evaluate(call, source)?;
                    self.write(&value);
                }
                self.markup(end);
                Ok(Value::default())
            }
            Body::Content(index) => {
                let text = self.evaluate(&arguments[index], source)?;
                Ok(self.content(&text.text(), source)?)
            }
            Body::Compute(run) | Body::OnText(run) => {
                let mut values = Vec::new();
                for argument in arguments {
                    let is_swallowed =
                        matches!((body, argument), (Body::OnText(_), Expression::Constant(Value::Bool(_))));
                    values.push(if is_swallowed {
                        Value::default()
                    } else {
                        self.evaluate(argument, source)?
                    });
                }
                self.calls += 1;
                self.steps += CALL_STEPS;
                run(&Call { name, arguments: &values, samples: self.filler.samples, serial: self.calls })
            }
        };
        match result {
            Ok(value) if size(&value) > TEXT_LIMIT => Err(runaway(source)),
            Ok(value) => {
                self.built += size(&value);
                Ok(value)
            }
            Err(Failure::TooLarge) => Err(runaway(source)),
            Err(Failure::Error(message)) => Err(Fault::new(Code::ScriptError, &message, source)),
            Err(Failure::NoSample(name, instead)) => {
                self.filler.no_sample(&name, needle(source));
                Ok(instead)
            }
            Err(Failure::NotSimulated(what, instead)) => {
                let fault = Fault::new(
                    Code::UnknownToken,
                    &format!("{what} is not simulated, and gives nothing here"),
                    source,
                );
                self.filler.warn(fault.code, fault.message, Some(fault.needle));
                Ok(instead)
            }
        }
    }

    fn content(&mut self, text: &str, source: &str) -> Result<Value, Fault> {
        if self.captures.len() == CONTENT_DEPTH_LIMIT {
            return Err(runaway(source));
        }
        let pieces = scan::pieces(text);
        let lexemes = lexer::lex(&pieces)?;
        let program = parser::parse(&lexemes)?;
        self.captures.push(String::new());
        self.block(&program)?;
        Ok(self.captures.pop().unwrap_or_default().into())
    }

    fn personalize(&mut self, token: &Token) {
        let name = token.inner.trim();
        if let Some(value) = strings::attribute(name, self.filler.samples) {
            let value = Value::from(&value);
            return self.write(&value);
        }
        if name.contains('(') {
            self.filler.warn_at(
                token,
                Code::MalformedToken,
                "calls a function, which is written `%%=Name(...)=%%`",
            );
        } else {
            let known = strings::STANDARD.iter().map(|it| it.0).chain(["FirstName", "LastName"]);
            let otherwise =
                "if it is an attribute of your subscribers, give it a sample in .ewizard/preview.json";
            let predicate =
                format!("is not a standard personalization string; {}", advice(name, known, otherwise));
            self.filler.warn_at(token, Code::UnknownToken, &predicate);
        }
        self.markup(token.raw);
    }

    fn markup(&mut self, markup: &str) {
        let Some(capture) = self.captures.last_mut() else { return self.filler.out.markup(markup) };
        self.built += markup.len();
        if self.built <= BUILT_LIMIT {
            capture.push_str(markup);
        }
    }

    fn write(&mut self, value: &Value) {
        let is_read = matches!(self.filler.out.place(), Place::Text | Place::Title);
        let text = if is_read { value.shown(self.filler.samples.formats()) } else { value.text() };
        if self.captures.is_empty() {
            self.filler.out.computed(&text, self.origins)
        } else {
            self.markup(&text)
        }
    }
}

/// About how many bytes a value holds.
fn size(value: &Value) -> usize {
    match value {
        Value::Text(text) => text.len(),
        Value::Rows(rows) => rows.len() * 64,
        _ => 0,
    }
}

fn runaway(source: &str) -> Fault {
    Fault::new(Code::ScriptLimit, "the script was stopped here, as it runs or grows without end", source)
}
