//! The messages, footnotes and references that a component's template asks for.

use super::lookup::Lookup;
use super::syntax::{offset_in, translated_keys};
use super::table::{Table, value_at};
use super::{MAX_FINDINGS_PER_FILE, notes};
use crate::check::source;
use crate::compile::{Part, Piece, scanned_template};
use crate::graph::{Code, Db, Diagnostic, File};
use crate::project::json;
use crate::scenario::{Scenario, locales};

/// With one of these options, a component may have messages that are not in its own file.
const INHERITING: [&str; 3] = ["i18n", "mixins", "extends"];

pub fn faults<'db>(
    db: &'db dyn Db,
    scenario: Scenario<'db>,
    component: File,
    table: &Table,
) -> Vec<Diagnostic> {
    let Some((piece, _)) = scanned_template(db, component) else { return Vec::new() };
    let markup = source::uncommented(piece.text(db).unwrap_or_default());
    // A gap in one language is a finding of its own, so any language will do here.
    let mut lookup = Lookup::new(db, scenario, &scenario.selection(db).locale, Some(table));
    lookup.order = locales::all(db).to_vec();

    let is_own = |key: &str| json::entries(&table.value).any(|(_, texts)| value_at(texts, key).is_some());
    let may_inherit = || {
        let script = Piece { file: component, part: Part::Script }.source(db).and_then(|it| it.0.text(db));
        script.is_ok_and(|code| INHERITING.iter().any(|option| source::find_word(code, option).is_some()))
    };
    let is_missing = |key: &&str| !is_own(key) && lookup.find(key, false).is_none() && !may_inherit();
    let missing = translated_keys(&markup).filter(is_missing).map(|key| {
        let guess = source::suggestion(key, lookup.keys().iter().map(String::as_str));
        let message =
            format!("No language has a text \"{key}\", so the page shows the key. Add the text.{guess}");
        (Diagnostic::new(Code::MissingMessage, message), key)
    });
    let faults = missing.chain(notes::unknown(db, &lookup.order, &markup)).take(MAX_FINDINGS_PER_FILE);
    faults.map(|(it, written)| piece.locate(db, offset_in(&markup, written), it)).collect()
}
