//! One table of cases for both who match filters: `DynamicFilter`, which decides, and `Choice`, which foresees it.

use std::fs;

use serde_json::{Value, json};

use super::Script::{self, Messages, Theme};
use crate::check::when::{Key, When};
use crate::graph::{Database, STACK_SIZE};
use crate::scenario::{Choices, Scenario};

/// The content type, the scenario, who asks, the filters, and the index of the one that wins.
const CASES: &[(&str, &str, Script, &str, Option<usize>)] = &[
    ("email", "country=DE", Messages, r#"[{ "country": "France" }, { "country": "germany" }]"#, Some(1)),
    ("email", "country=Germany", Messages, r#"[{ "country": ["FR", "DEU"] }]"#, Some(0)),
    ("email", "country=DE", Messages, r#"[{ "country": "Global" }, { "country": [] }]"#, None),
    ("email", "", Messages, r#"[{ "country": "global" }]"#, Some(0)),
    ("email", "country=emea", Messages, r#"[{ "country": "EMEA" }]"#, Some(0)),
    (
        "email",
        "target-system=veeva",
        Messages,
        r#"[{ "targetSystem": "IREP" }, { "targetSystem": "oce" }]"#,
        Some(0),
    ),
    ("email", "target-system=oce", Messages, r#"[{ "targetSystem": "oce-sales" }]"#, Some(0)),
    ("email", "", Messages, r#"[{ "targetSystem": "none" }, { "subtype": "none" }, { "country": 1 }]"#, None),
    (
        "email",
        "subtype=approved",
        Messages,
        r#"[{ "subtype": "Approved" }, { "subtype": "fragment" }]"#,
        Some(0),
    ),
    (
        "email",
        "country=DE",
        Messages,
        r#"[{ "country": "DE", "theme": "Day" }, { "country": "DE" }]"#,
        Some(0),
    ),
    ("email", "country=DE", Messages, r#"[{ "theme": "day" }, { "country": "DE" }]"#, Some(1)),
    ("email", "", Messages, r#"[{ "custom": [0, "yes"] }, { "custom": false }, { "custom": "" }]"#, Some(0)),
    ("email", "", Messages, r#"[{ "locale": "eng" }, { "channel": "email" }]"#, None),
    ("email", "", Theme, r#"[{ "locale": "ENG" }, { "locale": "ukr" }, { "theme": "day" }]"#, Some(0)),
    ("messenger_ad", "", Theme, r#"[{ "channel": "messenger_ad" }, { "channel": "site" }]"#, Some(0)),
    ("messenger-ad", "", Theme, r#"[{ "type": "messenger_ad" }, { "type": "site" }]"#, Some(0)),
    ("survey", "", Theme, r#"[{ "channel": "edetailer" }, { "type": "edetailer" }]"#, Some(0)),
    ("module", "", Theme, r#"[{ "channel": "email", "type": "module" }, { "channel": "site" }]"#, Some(0)),
];

/// The winner by `DynamicFilter`, then by `Choice`.
fn winners(content_type: &str, query: &str, script: Script, filters: &str) -> [Option<usize>; 2] {
    let filters: Vec<Value> = serde_json::from_str(filters).unwrap();
    let options: Vec<_> = filters.iter().map(|filter| json!({ "filter": filter, "value": "" })).collect();
    let value = json!({ "defaultValue": "", "dynamic": options });
    let theme = format!(
        "import {{ DynamicFilter }} from 'ewizardjs';
         export default (given) => ({{ a: new DynamicFilter(given.settings, given.systemSettings).resolve({value}) }});"
    );
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in [
        (".ewizard/settings.json", json!({ "content": { "type": content_type } }).to_string()),
        ("settings.json", json!({ "theme": "day" }).to_string()),
        ("common/i18n/dynamic.js", format!("export default () => ({{ a: {value} }});")),
        ("themes/day/index.js", theme),
    ] {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    let db = &Database::new(crate::project::open(folder.path()).unwrap());
    let selection = Choices::default().with_query(query).select(db).unwrap();
    let point = When::like(&selection, &Key::ALL);
    let scenario = Scenario::new(db, selection);
    let decided = script.run(db, scenario).decisions[0].decision.winner;
    [decided, script.choices(db, scenario)[0].1.winner(&point)]
}

#[test]
fn the_check_foresees_what_the_filter_decides() {
    let test = || {
        for &(content_type, query, script, filters, expected) in CASES {
            assert_eq!(
                winners(content_type, query, script, filters),
                [expected; 2],
                "{content_type} {query} {filters}"
            );
        }
    };
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(test).unwrap().join().unwrap();
}
