//! Which of the project's files go into a banner's folder.

use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// Only by addresses that the compiler wrote, this many. The file can take another name.
    Linked(usize),
    /// By its path in some text, which has to stay true.
    Named,
}

/// By project path.
pub type Files = BTreeMap<String, Use>;

pub fn add_link(files: &mut Files, path: String) {
    if let Use::Linked(count) = files.entry(path).or_insert(Use::Linked(0)) {
        *count += 1;
    }
}
