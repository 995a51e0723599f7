//! Hides tokens from the readers of HTML and CSS, behind signs that mean nothing to either.

use std::ops::Range;

use crate::compile::lang::tokens;
use crate::targets::logic::{Effect, Step, Writes, effect};

/// Stands for each byte of a token that writes something.
pub const VALUE: char = '\u{1}';
/// Stands for each byte of a token that writes nothing.
pub const LOGIC: char = '\u{2}';

/// Six independent conditions, which is more than one tag has.
const MAX_READINGS: usize = 64;

pub fn has_token(masked: &str) -> bool {
    masked.bytes().any(|byte| byte == VALUE as u8 || byte == LOGIC as u8)
}

pub struct Token {
    pub range: Range<usize>,
    /// What stands between its delimiters.
    pub inner: Range<usize>,
    pub effect: Effect,
}

pub struct Masked<'a> {
    /// With its tokens as typed.
    pub source: &'a str,
    /// As long as the source, so that an offset holds in both.
    pub text: String,
    pub tokens: Vec<Token>,
}

impl<'a> Masked<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut text = String::with_capacity(source.len());
        let mut found = Vec::new();
        for token in tokens::closed(source) {
            let effect = effect(token.syntax, &source[token.range.clone()], &source[token.inner.clone()]);
            let mask = if effect.writes == Writes::Nothing { LOGIC } else { VALUE };
            text += &source[text.len()..token.range.start];
            text.extend(std::iter::repeat_n(mask, token.range.len()));
            found.push(Token { range: token.range, inner: token.inner, effect });
        }
        text += &source[text.len()..];
        Self { source, text, tokens: found }
    }

    /// The tokens that start in `range`.
    pub fn tokens_in(&self, range: &Range<usize>) -> &[Token] {
        let first = self.tokens.partition_point(|token| token.range.start < range.start);
        let count = self.tokens[first..].partition_point(|token| token.range.start < range.end);
        &self.tokens[first..first + count]
    }

    /// What `range` becomes on each way through its conditions, with one [`VALUE`] for whatever is written.
    /// None if a condition reaches out of the range, or the ways are too many.
    pub fn readings(&self, range: &Range<usize>) -> Option<Vec<String>> {
        struct Condition {
            before: Vec<String>,
            finished: Vec<String>,
            has_else: bool,
        }
        let mut readings = vec![String::new()];
        let mut open: Vec<Condition> = Vec::new();
        let mut copied = range.start;
        for token in self.tokens_in(range) {
            for reading in &mut readings {
                reading.push_str(&self.text[copied..token.range.start]);
                reading.extend((token.effect.writes != Writes::Nothing).then_some(VALUE));
            }
            copied = token.range.end;
            for step in &token.effect.steps {
                match step {
                    Step::Loop => return None,
                    Step::If => {
                        open.push(Condition {
                            before: readings.clone(),
                            finished: Vec::new(),
                            has_else: false,
                        });
                    }
                    Step::ElseIf | Step::Else => {
                        let condition = open.last_mut()?;
                        condition.finished.append(&mut readings);
                        condition.has_else |= *step == Step::Else;
                        readings.clone_from(&condition.before);
                    }
                    Step::End => {
                        let condition = open.pop()?;
                        readings.extend(condition.finished);
                        readings.extend(condition.before.into_iter().filter(|_| !condition.has_else));
                        readings.sort_unstable();
                        readings.dedup();
                    }
                }
                if readings.len() > MAX_READINGS {
                    return None;
                }
            }
        }
        let rest = &self.text[copied..range.end];
        open.is_empty().then(|| readings.into_iter().map(|reading| reading + rest).collect())
    }
}
