//! Reads `.ewizard/preview.json`, format version 1.

use serde_json::Value;

use super::{Record, SampleFault, Samples};
use crate::targets::advice::advice;

const KEYS: [&str; 4] = ["version", "date", "tokens", "records"];

#[derive(Default)]
struct Faults(Vec<SampleFault>);

pub fn read(preview: &Value, samples: &mut Samples) -> Vec<SampleFault> {
    let mut faults = Faults::default();
    let Some(root) = preview.as_object() else {
        faults.add(&[], "sample data must be an object, as in { \"tokens\": {}, \"records\": {} }".into());
        return faults.0;
    };
    if let Some(version) = root.get("version").filter(|&version| version != 1) {
        faults.add(
            &["version"],
            format!("this wiz reads format version 1, not {version}, so the file is not used"),
        );
        return faults.0;
    }
    for (key, value) in root {
        match (key.as_str(), value) {
            ("version" | "$schema", _) => {}
            ("date", _) => {
                samples.date = value.as_str().and_then(|text| text.parse().ok());
                if samples.date.is_none() {
                    faults.add(
                        &[key],
                        "`date` must be a day written as year-month-day, as in \"2031-03-04\"".into(),
                    );
                }
            }
            ("tokens", Value::Object(tokens)) => samples.tokens = read_tokens(tokens, &mut faults),
            ("records", Value::Object(objects)) => samples.records = read_records(objects, &mut faults),
            ("tokens" | "records", _) => {
                faults.add(&[key], format!("`{key}` must be an object, keyed by name"))
            }
            _ => {
                let advice = advice(key, KEYS, "the keys are `tokens`, `records`, `date` and `version`");
                faults.add(&[key], format!("unknown key `{key}`; {advice}"));
            }
        }
    }
    faults.0
}

fn read_tokens(tokens: &Record, faults: &mut Faults) -> Record {
    let mut valid = Record::new();
    for (name, value) in tokens {
        if name.starts_with(['{', '%', '*', '<']) {
            let bare = name.trim_matches(|it: char| "{}!%*|<>= ".contains(it));
            faults.add(&["tokens", name], format!("name a token without its delimiters: \"{bare}\""));
        } else if value.is_array() || value.is_object() {
            let message = format!("the token `{name}` must be text, a number, true, false or null");
            faults.add(&["tokens", name], message);
        } else {
            valid.insert(name.clone(), value.clone());
        }
    }
    valid
}

fn read_records(objects: &Record, faults: &mut Faults) -> Record {
    let mut valid = Record::new();
    for (object, rows) in objects {
        let Some(rows) = rows.as_array() else {
            let message =
                format!("`{object}` must be an array of records, as in [{{ \"Name\": \"Sample\" }}]");
            faults.add(&["records", object], message);
            continue;
        };
        for (index, _) in rows.iter().enumerate().filter(|(_, row)| !row.is_object()) {
            let message = format!("each record of `{object}` must be an object of fields");
            faults.add(&["records", object, &index.to_string()], message);
        }
        valid.insert(object.clone(), rows.iter().filter(|row| row.is_object()).cloned().collect());
    }
    valid
}

impl Faults {
    fn add(&mut self, path: &[&str], message: String) {
        self.0.push(SampleFault { path: path.iter().map(|&it| it.to_owned()).collect(), message });
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::targets::samples::samples;

    fn paths(preview: Value) -> Vec<String> {
        samples(None, Some(&preview)).1.iter().map(|fault| fault.path.join("/")).collect()
    }

    #[test]
    fn faults_carry_their_paths_and_spare_the_rest() {
        let preview = json!({
            "version": 1,
            "token": {},
            "date": "4 March",
            "tokens": { "*|FNAME|*": "a", "LIST": [], "GOOD": "kept" },
            "records": { "Account": {}, "Offer": [{ "Code": "kept" }, 5] },
        });
        let (samples, faults) = samples(None, Some(&preview));
        assert_eq!(faults[0].message, "unknown key `token`; did you mean `tokens`?");
        assert_eq!(
            [samples.token("GOOD").unwrap(), samples.field("Offer", "Code").unwrap()],
            ["kept", "kept"]
        );
        let expected =
            ["token", "date", "tokens/*|FNAME|*", "tokens/LIST", "records/Account", "records/Offer/1"];
        assert_eq!(paths(preview), expected);
    }

    #[test]
    fn another_version_or_shape_is_refused() {
        assert_eq!(paths(json!({ "version": 2, "tokens": 1 })), ["version"]);
        assert_eq!(paths(json!([])), [""]);
        assert_eq!(paths(json!({ "tokens": [], "records": null })), ["tokens", "records"]);
    }
}
