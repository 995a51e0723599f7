//! The CSV of Veeva's Multichannel Loader: the order of the slides, and what it says of each.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::contents::composed;
use crate::graph::paths;

const FILE_COLUMN: &str = "slide.filename";

#[derive(Default)]
pub struct Loader {
    pub file: String,
    pub presentation_name: Option<String>,
    /// All that a link may call the presentation by.
    pub presentation_ids: Vec<String>,
    /// Those that name a zip.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub line: u32,
    /// Without `.zip`.
    pub package: String,
    pub is_shared: bool,
    pub name: String,
    pub external_id: String,
    /// The external id of its shared resource.
    pub shared_resource: String,
    pub media_type: String,
    pub disables_swipe: bool,
}

impl Loader {
    /// `None` for a CSV of another kind.
    pub fn parse(file: &str, text: &str) -> Option<Self> {
        // A spreadsheet saves with the separator of its language.
        let (header, records) = [b',', b';', b'\t'].into_iter().find_map(|separator| {
            let mut records = records(text, separator).into_iter();
            let header: Vec<_> = records.next()?.1.iter().map(|name| name.to_lowercase()).collect();
            header.iter().any(|name| name == FILE_COLUMN).then_some((header, records))
        })?;

        let mut loader = Self { file: file.to_owned(), ..Self::default() };
        for (line, fields) in records {
            let field = |column: &str| {
                let index = header.iter().position(|name| name == column);
                index.and_then(|index| fields.get(index)).map_or("", String::as_str)
            };
            let is = |column: &str, value: &str| field(column).eq_ignore_ascii_case(value);
            if is("type", "presentation") {
                let ids =
                    ["pres.crm_presentation_id__v", "pres.presentation_id__v", "external_id__v"].map(field);
                loader
                    .presentation_ids
                    .extend(ids.into_iter().filter(|id| !id.is_empty()).map(str::to_owned));
                loader.presentation_name.get_or_insert_with(|| field("name__v").to_owned());
            } else if !field(FILE_COLUMN).is_empty() {
                let flag = "slide.crm_shared_resource__v";
                loader.rows.push(Row {
                    line,
                    package: composed(without_zip(paths::name(field(FILE_COLUMN)))),
                    is_shared: is("type", "shared") || is(flag, "yes") || is(flag, "true"),
                    name: field("name__v").to_owned(),
                    external_id: field("external_id__v").to_owned(),
                    shared_resource: field("slide.related_shared_resource__v").to_owned(),
                    media_type: field("slide.crm_media_type__v").to_lowercase(),
                    disables_swipe: field("slide.crm_disable_actions__v").to_lowercase().contains("swipe"),
                });
            }
        }
        Some(loader)
    }
}

pub fn without_zip(file: &str) -> &str {
    match file.rsplit_once('.') {
        Some((name, extension)) if extension.eq_ignore_ascii_case("zip") => name,
        _ => file,
    }
}

/// Each with the line that it starts on, and its fields trimmed.
fn records(text: &str, separator: u8) -> Vec<(u32, Vec<String>)> {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut field, mut filled) = (text.as_bytes(), vec![0; text.len() + 1], 0);
    let (mut records, mut fields, mut line) = (Vec::new(), Vec::new(), 1);
    loop {
        let (outcome, read, written) = reader.read_field(rest, &mut field[filled..]);
        rest = &rest[read..];
        filled += written;
        match outcome {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::End | ReadFieldResult::OutputFull => return records,
            ReadFieldResult::Field { record_end } => {
                fields.push(String::from_utf8_lossy(&field[..filled]).trim().to_owned());
                filled = 0;
                if record_end {
                    records.push((line, std::mem::take(&mut fields)));
                    line = reader.line() as u32;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_read_however_a_spreadsheet_saved_them() {
        let text = "name__v,Type,Slide.Filename,slide.crm_disable_actions__v,external_id__v\n\
                    \"Dose,\n\"\"daily\"\"\",Slide,dose.ZIP,\"Zoom, Swipe\"\n\
                    Deck,Presentation,,,deck-1\n\
                    Kit,Shared, kit.zip";
        let loader = Loader::parse("vault.csv", text).unwrap();
        let dose = Row { line: 2, package: "dose".into(), name: "Dose,\n\"daily\"".into(), ..Row::default() };
        let kit =
            Row { line: 5, package: "kit".into(), name: "Kit".into(), is_shared: true, ..Row::default() };
        assert_eq!(loader.rows, [Row { disables_swipe: true, ..dose }, kit]);
        assert_eq!(loader.presentation_ids, ["deck-1"]);
        assert_eq!(
            Loader::parse("vault.csv", "Type;slide.filename\nSlide;a.zip\n").unwrap().rows[0].package,
            "a"
        );
        assert!(Loader::parse("prices.csv", "name,price\na,1").is_none());
    }
}
