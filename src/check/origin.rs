//! Where an author wrote what a page shows: the text in its language, the filter that chose it, and the tag.

use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;

use super::source::find_word;
use super::texts::value_at;
use crate::compile::{Part, Piece, outline, scanned_template};
use crate::graph::{Db, Diagnostic, File, file, paths, position};
use crate::js::{Clues, MessageClue, TagClue};
use crate::project::texts::{common_files, dynamic_file, text_folder};
use crate::project::{json, yaml};
use crate::scenario::decision::{Decision, of_key};
use crate::scenario::dynamic::{dynamic, traced_decisions};
use crate::scenario::{Scenario, locales};

/// How many messages in a row may be nothing but a link to the next.
const MAX_LINKS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum OriginRole {
    Text,
    Filter,
    Tag,
}

/// One of the places that something on a page comes from.
#[derive(Debug, Serialize, TS)]
pub struct Origin {
    role: OriginRole,
    /// Such as a key with its language, or a filter's conditions.
    label: String,
    file: String,
    line: u32,
    column: u32,
}

/// The nearest first: what holds the words, then what chose them, then the tags outwards.
pub fn origins(db: &dyn Db, scenario: Scenario, clues: &Clues) -> Vec<Origin> {
    let tags: Vec<_> = clues.tags.iter().filter_map(|tag| of_tag(db, tag)).collect();
    let mut found = Vec::new();
    if let Some(message) = &clues.message {
        let order = locales::lookup_order(db, &message.locale);
        found = Search { db, scenario, message, order }.follow(&message.key, MAX_LINKS);
    }
    if found.is_empty()
        && let Some(text) = &clues.text
    {
        found.extend(tags.iter().find_map(|tag| {
            let in_file = file(db, &tag.file);
            let place =
                written_at(db, in_file, text, tag.line).or_else(|| written_at(db, in_file, text, 1))?;
            Some(Origin::new(db, OriginRole::Text, "Written in the component".to_owned(), in_file, place))
        }));
    }
    found.extend(tags);
    found
}

pub fn at_origin(db: &dyn Db, scenario: Scenario, clues: &Clues, diagnostic: Diagnostic) -> Diagnostic {
    match origins(db, scenario, clues).first() {
        Some(origin) => diagnostic.in_file(&origin.file).at_line(origin.line, origin.column),
        None => diagnostic,
    }
}

impl Origin {
    fn new(db: &dyn Db, role: OriginRole, label: String, file: File, (line, column): (u32, u32)) -> Self {
        Self { role, label, file: file.path(db).to_owned(), line, column }
    }
}

/// A page may name only files that it was given.
fn known(db: &dyn Db, path: &str) -> Option<File> {
    db.files().known(path).filter(|file| file.text(db).is_ok())
}

fn of_tag(db: &dyn Db, clue: &TagClue) -> Option<Origin> {
    let component = known(db, &clue.file)?;
    if let (Some(tag), Some(line), Some(column)) = (&clue.tag, clue.line, clue.column)
        && let Some((piece, _)) = scanned_template(db, component)
    {
        let length = piece.text(db).ok()?.len() as u32 + 1;
        let place = piece.file_position(db, (line.min(length), column.min(length)));
        return Some(Origin::new(db, OriginRole::Tag, format!("<{tag}>"), piece.file, place));
    }
    let place = written_at(db, component, "render", 1).unwrap_or((1, 1));
    Some(Origin::new(db, OriginRole::Tag, "Render function".to_owned(), component, place))
}

/// The first place from that line on where the text stands, as it is or as a string of a script.
fn written_at(db: &dyn Db, file: File, text: &str, from_line: u32) -> Option<(u32, u32)> {
    let source = file.text(db).ok().filter(|_| !text.is_empty())?;
    let start: usize =
        source.split_inclusive('\n').take(from_line.saturating_sub(1) as usize).map(str::len).sum();
    let quoted = json!(text).to_string();
    let spellings = [text, &quoted[1..quoted.len() - 1], &text.replace('\'', "\\'")];
    let offset = spellings.iter().find_map(|spelling| find_word(&source[start..], spelling))?;
    Some(position(source, start + offset))
}

/// Looks for a key as the page's vue-i18n does.
struct Search<'a> {
    db: &'a dyn Db,
    scenario: Scenario<'a>,
    message: &'a MessageClue,
    order: Vec<String>,
}

/// A piece of a file that holds texts by language or, with `locale`, one language's.
struct Holder<'a> {
    piece: Piece,
    locale: Option<&'a str>,
}

impl Search<'_> {
    fn follow(&self, key: &str, links_left: usize) -> Vec<Origin> {
        let own = self.message.files.iter().filter_map(|path| known(self.db, path));
        let in_components =
            own.into_iter().find_map(|component| self.find(&blocks_of(self.db, component), key));
        let (name, rest) = key.split_once('.').unwrap_or((key, ""));
        if in_components.is_none() && name == "dynamic" && dynamic_file(self.db).is_some() {
            return self.in_dynamic(rest).unwrap_or_default();
        }
        let in_common = || {
            let (_, common) = common_files(self.db).iter().find(|(known, _)| known == name)?;
            self.find_in_file(*common, rest)
        };
        let Some((origin, text)) = in_components.or_else(in_common) else { return Vec::new() };
        let link = text.trim().strip_prefix("@:").map(|target| target.trim_matches(['(', ')']));
        let mut found = match link {
            Some(target) if links_left > 0 => self.follow(target, links_left - 1),
            _ => Vec::new(),
        };
        found.push(origin);
        found
    }

    fn find_in_file(&self, file: File, key: &str) -> Option<(Origin, String)> {
        self.find(&[Holder { piece: Piece::whole(file), locale: None }], key)
    }

    /// In the first language that has the key, with its text. Of several holders the first wins.
    fn find(&self, holders: &[Holder], key: &str) -> Option<(Origin, String)> {
        let parse = |source| json::parse_json5(source).or_else(|_| yaml::parse(source)).unwrap_or_default();
        let sources: Vec<_> =
            holders.iter().map(|holder| holder.piece.text(self.db).unwrap_or_default()).collect();
        let values: Vec<_> = sources.iter().map(|source| parse(source)).collect();
        for locale in &self.order {
            for ((holder, source), value) in holders.iter().zip(&sources).zip(&values) {
                let mut languages: Vec<_> = match holder.locale {
                    Some(language) => vec![(language, value)],
                    None => {
                        json::entries(value).map(|(language, texts)| (language.as_str(), texts)).collect()
                    }
                };
                languages.retain(|(language, _)| locales::same(locale, language));
                for (language, texts) in languages {
                    let Some(text) = value_at(texts, key) else { continue };
                    let mut path = steps(texts, key);
                    if holder.locale.is_none() {
                        path.insert(0, language);
                    }
                    let place =
                        holder.piece.file_position(self.db, position(source, offset_of(source, &path)));
                    let label = format!("\"{key}\" in {language}");
                    let origin = Origin::new(self.db, OriginRole::Text, label, holder.piece.file, place);
                    return Some((origin, text.as_str().unwrap_or_default().to_owned()));
                }
            }
        }
        None
    }

    fn in_dynamic(&self, key: &str) -> Option<Vec<Origin>> {
        let db = self.db;
        let script = dynamic_file(db)?;
        // A filter or a reference may supply a whole group of texts.
        let mut groups = key.match_indices('.').map(|(at, _)| &key[..at]).chain([key]);
        let outputs = &dynamic(db, self.scenario).outputs;
        let decisions = &traced_decisions(db, self.scenario).0;
        let is_supplied = |group: &&str| {
            of_key(decisions, group).is_some() || value_at(outputs, group).is_some_and(Value::is_string)
        };
        let group = groups.find(is_supplied)?;
        let decision = of_key(decisions, group);

        let declared = written_at(db, script, group.rsplit('.').next()?, 1).unwrap_or((1, 1));
        let filter = decision.map(|decision| of_decision(db, decision, script, declared));
        let (holder, line) =
            filter.as_ref().map_or((script, declared.0), |filter| (file(db, &filter.file), filter.line));
        let written = value_at(outputs, key).or_else(|| value_at(outputs, group))?.as_str()?;
        let text = match written.strip_prefix("#:").and_then(|reference| reference.trim().split_once('.')) {
            Some((name, inner)) => {
                let texts = known(db, &paths::join(text_folder(db).path(db), &format!("{name}.json")))?;
                self.find_in_file(texts, &format!("{inner}{}", &key[group.len()..]))?.0
            }
            None => {
                let place =
                    written_at(db, holder, written, line).or_else(|| written_at(db, holder, written, 1));
                Origin::new(
                    db,
                    OriginRole::Text,
                    format!("\"dynamic.{key}\""),
                    holder,
                    place.unwrap_or((line, 1)),
                )
            }
        };
        Some([text].into_iter().chain(filter).collect())
    }
}

fn of_decision(db: &dyn Db, decision: &Decision, script: File, declared: (u32, u32)) -> Origin {
    let Some(winner) = decision.winner.and_then(|index| decision.filters.get(index)) else {
        let place = written_at(db, script, "defaultValue", declared.0).unwrap_or(declared);
        return Origin::new(db, OriginRole::Filter, "None matches, so the default".to_owned(), script, place);
    };
    let condition = |(key, wanted): (&String, &Value)| {
        format!("{key}: {}", json::strings(wanted).collect::<Vec<_>>().join(" or "))
    };
    let label = winner.filter.iter().map(condition).collect::<Vec<_>>().join(", ");
    let source = winner.place().and_then(|(path, line)| Some((known(db, path)?, (line, 1))));
    let (holder, place) = source.unwrap_or((script, declared));
    Origin::new(db, OriginRole::Filter, label, holder, place)
}

/// A component's `<i18n>` blocks, the last first: it is laid over the others.
fn blocks_of(db: &dyn Db, component: File) -> Vec<Holder<'_>> {
    let blocks = (0..outline(db, component).messages).rev();
    let holder = |index| {
        let block = Piece { file: component, part: Part::Messages(index) };
        Some(Holder { piece: block.source(db).ok()?.0, locale: block.attr(db, "locale") })
    };
    blocks.filter_map(holder).collect()
}

/// The keys and indexes that lead to a text. One key may also have dots in it.
fn steps<'a>(texts: &Value, key: &'a str) -> Vec<&'a str> {
    if texts.get(key).is_some() {
        return vec![key];
    }
    key.split(['.', '[', ']']).filter(|step| !step.is_empty()).collect()
}

/// In YAML and JSON5, each step is the least indented key of that name after the one before.
pub(super) fn offset_of(source: &str, path: &[&str]) -> usize {
    if json::parse(source).is_ok() {
        return json::offset_of(source, path);
    }
    let indent_at = |offset: usize| {
        let line = &source[source[..offset].rfind('\n').map_or(0, |at| at + 1)..];
        line.len() - line.trim_start().len()
    };
    let mut offset = 0;
    for step in path {
        let is_key = |at: &usize| {
            let runs_on = source[..*at].ends_with(|before: char| before.is_alphanumeric() || before == '_');
            !runs_on && source[at + step.len()..].trim_start_matches(['"', '\'', ' ']).starts_with(':')
        };
        let keys = source[offset..].match_indices(step).map(|(at, _)| offset + at).filter(is_key);
        offset = keys.min_by_key(|at| indent_at(*at)).unwrap_or(offset);
    }
    offset
}
