//! Nested if, else and end tokens, for the systems whose logic is no more than that.

use super::filler::Filler;
use super::scan::Token;
use crate::graph::Code;

#[derive(Default)]
pub struct Conditions<'a> {
    open: Vec<Condition<'a>>,
}

struct Condition<'a> {
    token: &'a Token<'a>,
    /// The token that ends it.
    end: &'static str,
    shows: bool,
    /// No later branch can show: one has, or the whole condition is hidden.
    is_settled: bool,
}

impl<'a> Conditions<'a> {
    pub fn shows(&self) -> bool {
        self.open.last().is_none_or(|condition| condition.shows)
    }

    pub fn open(&mut self, token: &'a Token<'a>, end: &'static str, holds: bool) {
        let outer = self.shows();
        self.open.push(Condition { token, end, shows: outer && holds, is_settled: !outer || holds });
    }

    /// Starts the next branch; a plain "else" always holds.
    pub fn branch(&mut self, token: &Token, holds: bool, filler: &mut Filler) {
        let Some(condition) = self.open.last_mut() else { return stray(token, filler) };
        condition.shows = holds && !condition.is_settled;
        condition.is_settled |= holds;
    }

    pub fn close(&mut self, token: &Token, end: &str, filler: &mut Filler) {
        match self.open.pop() {
            None => stray(token, filler),
            Some(condition) if condition.end != end => unclosed(&condition, filler),
            Some(_) => {}
        }
    }

    pub fn finish(self, filler: &mut Filler) {
        for condition in &self.open {
            unclosed(condition, filler);
        }
    }
}

fn stray(token: &Token, filler: &mut Filler) {
    filler.reject(token, Code::MalformedToken, "belongs to no condition; remove it, or open one before it");
}

fn unclosed(condition: &Condition, filler: &mut Filler) {
    let predicate = format!("is never closed; add `{}`", condition.end);
    filler.warn_at(condition.token, Code::UnclosedCondition, &predicate);
    filler.abandon();
}
