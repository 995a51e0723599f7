//! `vault.csv`, which tells Vault's Multichannel Loader what each zip is.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::names::{at_setting, has_placeholder};
use crate::export::protocol::{Document, Fields, Names, View};
use crate::graph::{Code, Db, Diagnostic, Severity};
use crate::play::LOADER_FILE;

const EXTERNAL_ID: &str = "external_id__v";

/// The columns that all kinds of rows share. The others have a prefix.
const GENERAL: [&str; 8] = [
    "document_id__v",
    EXTERNAL_ID,
    "name__v",
    "Type",
    "lifecycle__v",
    "Presentation Link",
    "Create Presentation",
    "Fields Only",
];

struct Row {
    /// Its key below `clms.irep.vault`.
    setting: &'static str,
    /// For a message.
    owner: String,
    /// By column.
    cells: Fields,
}

impl Row {
    fn new(setting: &'static str, owner: String, usual: &[(&str, &str)], stated: &Fields) -> Self {
        let mut row = Self { setting, owner, cells: Vec::new() };
        for (field, value) in [("Create Presentation", "FALSE"), ("Fields Only", "FALSE")].iter().chain(usual)
        {
            row.set(field, value);
        }
        for (field, value) in stated {
            // Without these the loader could not tie the rows together.
            if !value.is_empty() || field != EXTERNAL_ID {
                row.set(field, value);
            }
        }
        row
    }

    fn of_zip(setting: &'static str, owner: String, usual: &[(&str, &str)], document: &Document) -> Self {
        let common = [
            (EXTERNAL_ID, document.name.as_str()),
            ("name__v", &document.name),
            ("lifecycle__v", "CRM Content Lifecycle"),
            ("filename", ""),
            ("crm_media_type__v", "HTML"),
            ("clm_content__v", "Yes"),
        ];
        let mut row = Self::new(setting, owner, &[&common, usual].concat(), &document.fields);
        row.set("filename", &format!("{}.zip", document.name));
        row
    }

    fn set(&mut self, field: &str, value: &str) {
        let is_column = GENERAL.contains(&field) || field.starts_with("pres.") || field.starts_with("slide.");
        let prefix = if self.setting == "presentation" { "pres." } else { "slide." };
        let column = if is_column { field.to_owned() } else { format!("{prefix}{field}") };
        match self.cells.iter_mut().find(|(known, _)| *known == column) {
            Some((_, cell)) => value.clone_into(cell),
            None => self.cells.push((column, value.to_owned())),
        }
    }

    fn get(&self, column: &str) -> &str {
        self.cells.iter().find(|(known, _)| known == column).map_or("", |(_, value)| value)
    }
}

pub fn csv(db: &dyn Db, names: &Names, views: &[View], diagnostics: &mut BTreeSet<Diagnostic>) -> String {
    let rows = rows(names, views);
    diagnostics.extend(faults(db, &rows));
    let mut columns = GENERAL.to_vec();
    for (column, _) in rows.iter().flat_map(|row| &row.cells) {
        if !columns.contains(&column.as_str()) {
            columns.push(column);
        }
    }
    let lines = rows.iter().map(|row| line(columns.iter().map(|column| row.get(column))));
    [line(columns.iter().copied())].into_iter().chain(lines).collect()
}

/// The presentation, the shared resource, then the slides in their order.
fn rows(names: &Names, views: &[View]) -> Vec<Row> {
    let id = format!("{}_presentation", names.id);
    let usual = [
        (EXTERNAL_ID, id.as_str()),
        ("Type", "Presentation"),
        ("lifecycle__v", "Binder Lifecycle"),
        ("crm_presentation_id__v", &id),
        ("clm_content__v", "Yes"),
    ];
    let presentation = Row::new("presentation", "the presentation".to_owned(), &usual, &names.presentation);
    let shared = names.shared.as_ref().map(|shared| {
        let usual = [("Type", "Shared"), ("crm_shared_resource__v", "Yes")];
        Row::of_zip("sharedResource", "the shared resource".to_owned(), &usual, shared)
    });
    let mut usual = vec![("Type", "Slide"), ("Presentation Link", presentation.get(EXTERNAL_ID))];
    if let Some(shared) = &shared {
        usual.push(("related_shared_resource__v", shared.get(EXTERNAL_ID)));
    }
    if names.custom_swipe {
        usual.push(("crm_disable_actions__v", "Swipe"));
    }
    let slide = |(view, document): (&View, _)| {
        Row::of_zip("keyMessage", format!("the slide \"{}\"", view.id), &usual, document)
    };
    let slides: Vec<_> = views.iter().zip(&names.slides).map(slide).collect();
    [presentation].into_iter().chain(shared).chain(slides).collect()
}

fn faults(db: &dyn Db, rows: &[Row]) -> Vec<Diagnostic> {
    let (mut faults, mut told, mut owners) = (Vec::new(), HashSet::new(), HashMap::new());
    for row in rows {
        for (column, value) in &row.cells {
            let field = column.trim_start_matches("pres.").trim_start_matches("slide.");
            let mut report = |severity, rest: &str| {
                let (setting, owner) = (row.setting, &row.owner);
                let message = format!(
                    "In {LOADER_FILE}, clms.irep.vault.{setting}.{field} is {value:?} for {owner}{rest}"
                );
                let diagnostic = Diagnostic::new(Code::PackageField, message).with_severity(severity);
                faults.push(at_setting(db, &["irep", "vault", setting, field], diagnostic));
            };
            if is_formula(value) && told.insert((row.setting, field, value.as_str())) {
                let rest = ", which a spreadsheet would run as a formula. Begin it with another character, or do not \
                            open the file in one.";
                report(Severity::Warning, rest);
            }
            if has_placeholder(value) && told.insert((row.setting, field, "")) {
                report(Severity::Warning, ": a placeholder has no value. Give it one, or take it out.");
            }
            if column == EXTERNAL_ID
                && let Some(earlier) = owners.insert(value, &row.owner)
                && told.insert((row.setting, "", ""))
            {
                report(
                    Severity::Error,
                    &format!(" and for {earlier}, so Vault would take them for one. Give each its own."),
                );
            }
        }
    }
    faults
}

fn is_formula(value: &str) -> bool {
    let value = value.trim_start();
    value.starts_with(['=', '+', '-', '@'])
        && value.len() > 1
        && !value.parse::<f64>().is_ok_and(f64::is_finite)
}

/// As RFC 4180 has it.
fn line<'a>(cells: impl Iterator<Item = &'a str>) -> String {
    let quoted = |cell: &str| {
        if cell.contains([',', '"', '\r', '\n']) || cell.trim() != cell {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.to_owned()
        }
    };
    cells.map(quoted).collect::<Vec<_>>().join(",") + "\r\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_survives_whatever_it_holds() {
        let cells = ["plain", "a, b", "say \"c\"", "d\ne", " f", ""];
        assert_eq!(line(cells.into_iter()), "plain,\"a, b\",\"say \"\"c\"\"\",\"d\ne\",\" f\",\r\n");
    }

    #[test]
    fn a_number_is_no_formula() {
        assert!(["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "-inf"].into_iter().all(is_formula));
        assert!(!["-5", "+1.5", "-", "a=b", ""].into_iter().any(is_formula));
    }
}
