//! The texts of one file, by language.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::Value;

use crate::compile::{Language, MAX_FINDINGS_PER_FILE, Part, Piece, outline};
use crate::graph::{Db, Diagnostic, File};
use crate::project::json::{self, document};
use crate::project::repeated_keys;
use crate::scenario::messages::parsed_messages;

pub struct Table<'db> {
    pub value: Cow<'db, Value>,
    /// Where the texts are written, which for an `<i18n src>` is not the component.
    pub holders: Vec<File>,
    pieces: Vec<Piece>,
}

/// For each language that has any, the texts that are not blank, by dotted key.
pub type Translations<'a> = Vec<(&'a str, BTreeMap<String, &'a str>)>;

impl<'db> Table<'db> {
    /// Of a component or a JSON file; `None` if they cannot be read.
    pub fn of(db: &'db dyn Db, file: File) -> Option<Self> {
        if Language::of(file.path(db)) != Language::Component {
            let document = Some(document(db, file)).filter(|it| !it.broken)?;
            return Some(Self {
                value: Cow::Borrowed(&document.value),
                holders: vec![file],
                pieces: vec![Piece::whole(file)],
            });
        }
        let parse = |texts: &Value| serde_json::from_str::<Value>(texts.as_str()?).ok();
        let languages = json::entries(parsed_messages(db, file).as_ref().ok()?);
        let value = languages.filter_map(|(locale, texts)| Some((locale.clone(), parse(texts)?))).collect();
        let blocks = (0..outline(db, file).messages).map(|index| Piece { file, part: Part::Messages(index) });
        let pieces: Vec<_> = blocks.filter_map(|block| Some(block.source(db).ok()?.0)).collect();
        let holders = pieces.iter().map(|piece| piece.file).collect();
        Some(Self { value: Cow::Owned(value), holders, pieces })
    }

    pub fn repeated_keys(&self, db: &dyn Db) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for piece in &self.pieces {
            let found = repeated_keys::find(piece.text(db).unwrap_or_default())
                .into_iter()
                .take(MAX_FINDINGS_PER_FILE);
            warnings.extend(found.map(|(warning, offset)| piece.locate(db, offset, warning)));
        }
        warnings
    }

    pub fn by_language(&self) -> Translations<'_> {
        let written = |texts| leaves(texts).into_iter().filter(|(_, text)| !text.trim().is_empty()).collect();
        let languages = json::entries(&self.value).filter(|(_, texts)| texts.is_object());
        let mut all: Translations =
            languages.map(|(locale, texts)| (locale.as_str(), written(texts))).collect();
        all.retain(|(_, texts)| !texts.is_empty());
        all
    }
}

/// Every string in a value, with its dotted key.
pub fn leaves(value: &Value) -> Vec<(String, &str)> {
    let mut leaves = Vec::new();
    let mut pending = vec![(String::new(), value)];
    while let Some((path, value)) = pending.pop() {
        let below = |key: &str| if path.is_empty() { key.to_owned() } else { format!("{path}.{key}") };
        pending.extend(json::entries(value).map(|(key, it)| (below(key), it)));
        pending
            .extend(json::items(value).iter().enumerate().map(|(index, it)| (below(&index.to_string()), it)));
        leaves.extend(value.as_str().map(|text| (path, text)));
    }
    leaves
}

/// The value at a key such as `a.b`, `list[0]` or `list.0`, or at that very key.
pub fn value_at<'a>(texts: &'a Value, key: &str) -> Option<&'a Value> {
    let step =
        |value: &'a Value, step: &str| value.get(step).or_else(|| value.get(step.parse::<usize>().ok()?));
    let nested = key.replace('[', ".").replace(']', "").split('.').try_fold(texts, step);
    nested.or_else(|| texts.get(key)).filter(|it| !it.is_null())
}
