//! Rules that name a block in vain, and so would never be enforced.

use super::identity::{block_files, originals};
use crate::check::source::suggestion;
use crate::graph::{Code, Db, Diagnostic, Severity};
use crate::project::json::{self, document};
use crate::project::rules::{rules, rules_file};
use crate::project::{blocks, layout};

/// `pasted` are the ids that only templates may know.
pub fn faults<'db>(db: &'db dyn Db, pasted: impl Iterator<Item = &'db str>) -> Vec<Diagnostic> {
    let library = blocks::library(db);
    let themes = json::entries(&document(db, layout(db).blocks_themes).value["themes"]);
    let mut known: Vec<_> = block_files(db).iter().map(|(_, id)| id.as_str()).chain(pasted).collect();
    known.extend(library.iter().map(|block| block.id.as_str()));
    known.extend(themes.flat_map(|(_, lists)| blocks::entries_of_theme(lists)).filter_map(blocks::id_of));
    let unknown = |id: &str| {
        let guess = suggestion(id, known.iter().copied());
        let message = format!("There is no block \"{id}\". Give the library's id, also for a copy.{guess}");
        (!known.contains(&id)).then(|| Diagnostic::new(Code::InvalidRules, message))
    };

    let file = rules_file(db);
    let mut faults = Vec::new();
    for (id, rule) in &rules(db).blocks {
        let mut report = |path: &[&str], fault| {
            faults.push(json::locate(db, file, &[&["blocks", id.as_str()], path].concat(), fault));
        };
        let has_original = library.iter().any(|block| block.id == *id && originals(block).next().is_some());
        if let Some(fault) = unknown(id) {
            // A block that lost its approval may well have left the library.
            report(&[], if rule.approved { fault } else { fault.with_severity(Severity::Warning) });
        } else if rule.editable.is_some() && !has_original {
            let message = format!(
                "The library has no source of \"{id}\" to compare with, so no edit is found. Add it there."
            );
            report(
                &["editable"],
                Diagnostic::new(Code::InvalidRules, message).with_severity(Severity::Warning),
            );
        }
        for (key, others) in [("after", &rule.after), ("needs", &rule.needs)] {
            let written = json::items(&document(db, file).value["blocks"][id][key]);
            for other in others {
                let index = written.iter().position(|entry| entry == other).unwrap_or_default();
                if let Some(fault) = unknown(other) {
                    report(&[key, &index.to_string()], fault);
                }
            }
        }
    }
    faults
}
