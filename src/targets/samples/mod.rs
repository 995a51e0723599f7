//! Sample data: built-in records for the country, under the project's `.ewizard/preview.json`.

mod built_in;
mod culture;
mod formats;
mod preview;
mod source;

use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use serde::Serialize;
use serde_json::{Map, Value};
use ts_rs::TS;

pub use culture::{Culture, Names, PatternPart, pattern_parts, write_date};
pub use formats::{Formats, is_set, parse_date, plain, proper_case, url_encode};
pub use source::{Source, link};

use crate::scenario::regions::Country;

pub type Record = Map<String, Value>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Samples {
    #[ts(type = "JsonObject")]
    tokens: Record,
    /// Arrays of records by object name, the project's objects first.
    #[ts(type = "Record<string, JsonObject[]>")]
    records: Record,
    #[serde(skip)]
    country: Option<&'static Country>,
    #[serde(skip)]
    date: Option<Date>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SampleFault {
    /// Keys and indexes from the root of the file.
    pub path: Vec<String>,
    pub message: String,
}

/// The samples for a country. Whatever is faulty in `preview` is left out, and the rest is used.
pub fn samples(country: Option<&'static Country>, preview: Option<&Value>) -> (Samples, Vec<SampleFault>) {
    let mut samples = Samples { tokens: Map::new(), records: Map::new(), country, date: None };
    let faults = preview.map(|preview| preview::read(preview, &mut samples)).unwrap_or_default();
    built_in::fill_gaps(&mut samples.records, country);
    (samples, faults)
}

/// Other names that systems give to the built-in objects, for when the project has no records under those names.
const OBJECT_ALIASES: [(&str, &[&str]); 10] = [
    ("recipient", &["contact", "lead", "account"]),
    ("contact", &["recipient", "account"]),
    ("lead", &["account"]),
    ("profile", &["recipient", "account"]),
    ("receivinguser", &["account"]),
    ("sender", &["user"]),
    ("sendinguser", &["sender", "user"]),
    ("call", &["call2"]),
    ("presentation", &["clmpresentation"]),
    ("company", &["organization"]),
];

impl Samples {
    pub(super) fn formats(&self) -> Formats {
        Formats(self.country)
    }

    /// When the email is sent: mid-morning of the project's sample date, or of today.
    pub(super) fn now(&self) -> DateTime {
        self.date.unwrap_or_else(|| TimeZone::UTC.to_datetime(jiff::Timestamp::now()).date()).at(10, 30, 0, 0)
    }

    pub(super) fn tokens(&self) -> &Record {
        &self.tokens
    }

    pub(super) fn token(&self, name: &str) -> Option<&Value> {
        self.tokens
            .get(name)
            .or_else(|| Some(self.tokens.iter().find(|it| it.0.eq_ignore_ascii_case(name))?.1))
    }

    pub(super) fn objects(&self) -> impl Iterator<Item = &str> {
        self.records.keys().map(String::as_str)
    }

    pub(super) fn rows(&self, object: &str) -> Option<&[Value]> {
        field(&self.records, object)?.as_array().map(Vec::as_slice)
    }

    /// A field of the object's current record.
    pub(super) fn field(&self, object: &str, name: &str) -> Option<&Value> {
        let aliases = OBJECT_ALIASES.iter().find(|it| same_name(it.0, object)).map_or(&[][..], |it| it.1);
        let in_current = |object: &str| field(self.rows(object)?.first()?.as_object()?, name);
        in_current(object).or_else(|| aliases.iter().find_map(|alias| in_current(alias)))
    }

    /// The value of `Object.Field`: a token sample of that name, or the field.
    pub(super) fn dotted(&self, object: &str, name: &str) -> Option<&Value> {
        self.token(&format!("{object}.{name}")).or_else(|| self.field(object, name))
    }

    /// Those of every object.
    pub(super) fn records(&self) -> impl Iterator<Item = &Record> {
        self.records.values().filter_map(Value::as_array).flatten().filter_map(Value::as_object)
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.tokens.values().chain(self.records().flat_map(Map::values)).filter_map(Value::as_str)
    }
}

pub fn field<'a>(record: &'a Record, name: &str) -> Option<&'a Value> {
    record.get(name).or_else(|| Some(record.iter().find(|it| same_name(it.0, name))?.1))
}

/// Whether two names differ only as spellings do between systems: `FirstName`, `first_name__v`, `First Name`.
pub fn same_name(left: &str, right: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        let name = ["__c", "__v", "__sys"].iter().find_map(|it| name.strip_suffix(it)).unwrap_or(name);
        let name = name.strip_suffix("_vod").unwrap_or(name);
        name.bytes().filter(|it| !matches!(it, b'_' | b' ')).map(|it| it.to_ascii_lowercase())
    }
    letters(left).eq(letters(right))
}

/// Splits `Object.Field`, where the field may have further dots.
pub fn split_dotted(name: &str) -> Option<(&str, &str)> {
    let is_name = |part: &str| !part.is_empty() && part.chars().all(|it| it.is_alphanumeric() || it == '_');
    name.split_once('.').filter(|_| name.split('.').all(is_name))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::scenario::regions::{countries, country};

    #[test]
    fn built_in_samples_suit_the_country() {
        let german = samples(country("DE"), None).0;
        assert_eq!(german.field("Account", "Name").unwrap(), "Erika Mustermann");
        assert_eq!(german.field("Address_vod", "City_vod__c").unwrap(), "Berlin");
        assert_eq!(german.field("Account", "Phone").unwrap(), "+49 000 000 001");
        for country in countries() {
            let text = serde_json::to_string(&samples(Some(country), None).0).unwrap();
            assert!(!text.contains('$'), "a placeholder is left for {}", country.name);
        }
    }

    #[test]
    fn built_in_samples_fill_the_gaps_of_the_current_record() {
        let accounts = json!([{ "Id": "a1", "Name": "Olena Koval" }, { "Name": "Second" }]);
        let preview = json!({ "records": { "Account": accounts, "Order_vod__c": [] } });
        let merged = serde_json::to_value(samples(None, Some(&preview)).0).unwrap();
        let current = &merged["records"]["Account"][0];
        assert_eq!(
            [&current["FirstName"], &current["LastName"], &current["Salutation"]],
            ["Olena", "Koval", "Dr."]
        );
        assert_eq!(current.get("ID"), None);
        assert_eq!(merged["records"]["Account"][1], accounts[1]);
        assert_eq!(merged["records"]["Order_vod__c"], json!([]));
        assert_eq!(merged["records"]["Address_vod__c"][0]["Account_vod__c"], "a1");
    }
}
