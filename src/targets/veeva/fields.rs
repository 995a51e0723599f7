//! Veeva's merge fields: `Object.Field`, also through a relationship, and with others to fall back on.

use serde_json::Value;

use crate::targets::samples::{Samples, field, plain, split_dotted};

pub struct Fields<'a> {
    /// Each as an object and what follows its dot. The first that has a value shows.
    paths: Vec<(&'a str, &'a str)>,
}

impl<'a> Fields<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        text.split(";;").map(split_dotted).collect::<Option<_>>().map(|paths| Self { paths })
    }

    /// None if no field has a sample.
    pub fn value<'s>(&self, samples: &'s Samples) -> Option<&'s Value> {
        let value = |&(object, path): &(&str, &str)| {
            samples.dotted(object, path).or_else(|| related(object, path, samples))
        };
        let mut values = self.paths.iter().filter_map(value);
        values.clone().find(|value| !plain(value).is_empty()).or_else(|| values.next())
    }
}

/// Follows `Parent__r.Name` to the record that the field holds, or whose id it holds.
fn related<'a>(object: &str, path: &str, samples: &'a Samples) -> Option<&'a Value> {
    let reference = |name: &str, read: &dyn Fn(&str) -> Option<&'a Value>| {
        let bare = name.strip_suffix("__r").or_else(|| name.strip_suffix("__vr")).unwrap_or(name);
        read(name).or_else(|| read(bare)).or_else(|| read(&format!("{bare}Id")))
    };
    let mut names = path.split('.');
    let mut value = reference(names.next()?, &|name| samples.field(object, name))?;
    for name in names {
        let record = match value {
            Value::Null => break,
            Value::Object(record) => record,
            id => samples.records().find(|record| field(record, "ID") == Some(id))?,
        };
        value = reference(name, &|name| field(record, name))?;
    }
    Some(value)
}
