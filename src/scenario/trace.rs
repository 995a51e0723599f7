//! Finds where an author wrote a text that turned up on the page.

use serde_json::json;

use crate::graph::{Db, Diagnostic, File};
use crate::project::texts::{common_files, dynamic_file, text_files};

/// Places a diagnostic on the first use of `needle` in `modules`, the common texts or `dynamic.js`.
pub fn trace_text(
    db: &dyn Db,
    modules: impl Iterator<Item = File>,
    needle: &str,
    diagnostic: &Diagnostic,
) -> Option<Diagnostic> {
    let quoted = json!(needle).to_string();
    let spellings = [needle, &quoted[1..quoted.len() - 1], &needle.replace('\'', "\\'")];
    let common = common_files(db).iter().map(|(_, file)| *file);
    modules.chain(dynamic_file(db)).chain(common).chain(text_files(db)).find_map(|file| {
        let text = file.text(db).ok()?;
        let offset = spellings.iter().find_map(|spelling| text.find(spelling))?;
        Some(diagnostic.clone().in_file(file.path(db)).at_offset(text, offset))
    })
}
