//! Where two lists of facts differ, and what to say about it.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::facts::{Fact, Kind, Terms};
use crate::check::rules::component::Spot;
use crate::graph::{Code, Diagnostic};
use crate::project::rules::Aspect;

pub struct Difference {
    pub kind: Kind,
    pub is_in_text: bool,
    pub in_copy: Spot,
    pub in_original: Spot,
}

/// One for each run of changed facts. The spots stand in for a side that has no facts at all.
pub fn between(
    copy: &[Fact],
    original: &[Fact],
    (copy_start, original_start): (Spot, Spot),
) -> Vec<Difference> {
    let [old, new] =
        [original, copy].map(|facts| facts.iter().map(|fact| fact.value.as_str()).collect::<Vec<_>>());
    let mut differences = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, &old, &new) {
        let (tag, removed, added) = operation.as_tag_tuple();
        if tag == DiffTag::Equal {
            continue;
        }
        // What one side lacks is placed at what comes before the gap.
        let spot = |facts: &[Fact], range: &std::ops::Range<usize>| {
            facts
                .get(if range.is_empty() { range.start.saturating_sub(1) } else { range.start })
                .map(|fact| fact.spot)
        };
        differences.push(Difference {
            kind: if added.is_empty() { original[removed.start].kind } else { copy[added.start].kind },
            is_in_text: false,
            in_copy: spot(copy, &added).unwrap_or(copy_start),
            in_original: spot(original, &removed).unwrap_or(original_start),
        });
    }
    differences
}

impl Difference {
    pub fn error(&self, Terms { db, id, editable, .. }: Terms) -> Diagnostic {
        let what = match self.kind {
            Kind::Of(Aspect::Text) | Kind::Caption => "This text",
            Kind::Of(Aspect::Image) => "This image",
            Kind::Of(Aspect::Color) => "This color",
            Kind::Of(Aspect::Background) => "This background",
            Kind::Other if self.is_in_text => "A style, link or citation of this text",
            Kind::Other => "This part",
        };
        let names: Vec<_> = editable.iter().map(|aspect| aspect.name()).collect();
        let allowed = if names.is_empty() {
            "no edit".to_owned()
        } else {
            format!("only edits of {}", names.join(", "))
        };
        let original = self.in_original.place(db, Diagnostic::new(Code::LockedEdit, ""));
        let message = format!(
            "{what} differs from the original, and \"{id}\" allows {allowed}. Restore it from {}:{}.",
            original.file.unwrap_or_default(),
            original.line.unwrap_or(1)
        );
        self.in_copy.place(db, Diagnostic::new(Code::LockedEdit, message))
    }
}
