//! What a script, a template or a text names, as its parser reads it. An export decides by this what to pack.

use std::collections::BTreeSet;

/// A longer run of letters is data.
const MAX_WORD_BYTES: usize = 80;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mentions {
    /// The names of variables, properties, tags and attributes, and the words of strings and texts.
    pub words: BTreeSet<String>,
    /// Strings and attribute values that are written out in full, but for those that name an import.
    pub strings: BTreeSet<String>,
    /// The known stretches of each string that is put together, as in `'step-' + number + '.png'`.
    pub sums: BTreeSet<Vec<String>>,
    /// Each variable or property that is given a string, and the string.
    pub assigned: BTreeSet<(String, String)>,
    /// The ids in its calls of Google Studio's `Enabler.exit` and `exitOverride`.
    pub exits: BTreeSet<String>,
    /// It has a component with a `template` option, or calls Vue's compiler.
    pub compiles_templates: bool,
}

impl Mentions {
    pub fn add_words(&mut self, text: &str) {
        for word in words(text) {
            if word.len() <= MAX_WORD_BYTES && !self.words.contains(word) {
                self.words.insert(word.to_owned());
            }
        }
    }

    pub fn add_string(&mut self, string: &str) {
        if !string.starts_with("data:") {
            self.add_words(string);
            self.strings.insert(string.to_owned());
        }
    }

    pub fn add(&mut self, other: Self) {
        self.words.extend(other.words);
        self.strings.extend(other.strings);
        self.sums.extend(other.sums);
        self.assigned.extend(other.assigned);
        self.exits.extend(other.exits);
        self.compiles_templates |= other.compiles_templates;
    }

    /// The strings, and the stretches of those that are put together.
    pub fn texts(&self) -> impl Iterator<Item = &String> {
        self.strings.iter().chain(self.sums.iter().flatten())
    }
}

/// `$navigator` and `wiz-text` are one word each.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let separates = |letter: char| !letter.is_alphanumeric() && !matches!(letter, '$' | '-' | '_');
    text.split(separates).filter(|word| !word.is_empty())
}
