//! Changes to a text, which leave the rest of it as it was.

use std::ops::Range;

#[derive(Default)]
pub struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.0.push((range, text.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    pub fn remove(&mut self, range: Range<usize>) {
        self.replace(range, "");
    }

    /// As [`Self::apply`], and every line stays where it was.
    pub fn apply_keeping_lines(mut self, source: &str, within: Range<usize>) -> String {
        for (range, new) in &mut self.0 {
            new.extend(source[range.clone()].matches('\n'));
        }
        self.apply(source, within)
    }

    /// Gives `within` of `source`, changed. An edit inside an earlier one's range is dropped.
    pub fn apply(mut self, source: &str, within: Range<usize>) -> String {
        self.0.sort_by_key(|(range, _)| (range.start, !range.is_empty()));
        let mut text =
            String::with_capacity(within.len() + self.0.iter().map(|(_, new)| new.len()).sum::<usize>());
        let mut copied = within.start;
        for (range, new) in self.0 {
            if range.start >= copied {
                text.push_str(&source[copied..range.start]);
                text.push_str(&new);
                copied = range.end;
            }
        }
        text + &source[copied..within.end]
    }
}
