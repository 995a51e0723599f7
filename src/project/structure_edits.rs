//! Adding slides to `structure.json` and taking them out, while every other byte stays as the author wrote it.

use encoding_rs::{UTF_16BE, UTF_16LE};
use jsonc_parser::cst::{CstInputValue, CstNode, CstObject, CstRootNode};
use jsonc_parser::{ParseOptions, json};

use crate::graph::encoding_of;

const BYTE_ORDER_MARK: char = '\u{feff}';

pub struct NewSlide<'a> {
    pub id: &'a str,
    pub template: &'a str,
    /// Added to the chapters and the storyboard if it is new.
    pub chapter: &'a str,
}

impl NewSlide<'_> {
    /// The bytes of a structure file of that version with this slide in it.
    pub fn add_to(&self, bytes: &[u8], version: u64) -> Result<Vec<u8>, String> {
        edited(bytes, |root| self.insert(root, version))
    }

    fn insert(&self, root: &CstRootNode, version: u64) -> Result<(), String> {
        let Self { id, template, chapter } = *self;
        let entry = |key: &str, id: &str| match version {
            ..=1 => id.into(),
            _ => CstInputValue::Object(vec![(key.to_owned(), id.into())]),
        };
        let root = root.object_value_or_create().ok_or("the whole must be an object")?;
        written_once(&root, &["slides", "chapters", "storyboard"])?;
        let slides = root.object_value_or_create("slides").ok_or("\"slides\" must be an object")?;
        slides.append(id, json!({ "name": id, "template": template }));

        let chapters = root.object_value_or_create("chapters").ok_or("\"chapters\" must be an object")?;
        written_once(&chapters, &[chapter])?;
        if chapters.get(chapter).is_none() {
            chapters.append(chapter, json!({ "name": chapter }));
            let storyboard =
                root.array_value_or_create("storyboard").ok_or("\"storyboard\" must be a list")?;
            storyboard.append(entry("chapter", chapter));
        }
        let chapter = chapters.object_value(chapter).ok_or("a chapter must be an object")?;
        written_once(&chapter, &["content"])?;
        let content =
            chapter.array_value_or_create("content").ok_or("a chapter's \"content\" must be a list")?;
        content.append(entry("slide", id));
        Ok(())
    }
}

/// The bytes of a structure file with no entry for this slide.
pub fn without_slide(bytes: &[u8], id: &str) -> Result<Vec<u8>, String> {
    edited(bytes, |root| {
        let root = root.object_value().ok_or("the whole must be an object")?;
        written_once(&root, &["slides", "chapters"])?;
        remove_entries(&root, id);
        if let Some(start) =
            root.get("start").filter(|start| start.value().is_some_and(|value| names(&value, id)))
        {
            start.remove();
        }
        Ok(())
    })
}

/// From every list and map of slides in `object`, at any depth.
fn remove_entries(object: &CstObject, id: &str) {
    for key in ["slides", "chapters", "content", "subslides", "archivedSlides"] {
        let holds_slides = key != "chapters";
        for element in object.array_value(key).map(|list| list.elements()).unwrap_or_default() {
            if holds_slides && names(&element, id) {
                element.remove();
            } else if let Some(inner) = element.as_object() {
                remove_entries(&inner, id);
            }
        }
        for member in object.object_value(key).map(|map| map.properties()).unwrap_or_default() {
            let name = member.name().and_then(|name| name.decoded_value().ok()).unwrap_or_default();
            if holds_slides && name.trim_start_matches('!') == id {
                member.remove();
            } else if let Some(inner) = member.object_value() {
                remove_entries(&inner, id);
            }
        }
    }
}

/// Whether an entry is the id, hidden or not, or an object that has it.
fn names(entry: &CstNode, id: &str) -> bool {
    let entry = entry.to_serde_value().unwrap_or_default();
    let stated = [&entry, &entry["slide"], &entry["id"]].into_iter().find_map(|value| value.as_str());
    stated.is_some_and(|stated| stated.trim_start_matches('!') == id)
}

/// Runs an edit on the file's syntax tree, and gives the result in the file's encoding. An edit's error says
/// what shape it expected.
fn edited(bytes: &[u8], edit: impl FnOnce(&CstRootNode) -> Result<(), String>) -> Result<Vec<u8>, String> {
    let unreadable = "structure.json cannot be read as JSON. Save it as UTF-8 and try again.";
    let encoding = encoding_of(bytes);
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or(unreadable)?;
    let json = text.trim_start_matches(BYTE_ORDER_MARK);
    let mark = &text[..text.len() - json.len()];
    let root = CstRootNode::parse(json, &ParseOptions::default()).map_err(|_| unreadable)?;
    edit(&root).map_err(|shape| format!("In structure.json, {shape}. Nothing was changed."))?;

    let text = format!("{mark}{root}");
    Ok(match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding.encode(&text).0.into_owned(),
    })
}

/// Of a key that is written twice, as a merge can leave it, readers take the last and an edit would find the first.
fn written_once(object: &CstObject, keys: &[&str]) -> Result<(), String> {
    let names: Vec<_> = object.properties().iter().filter_map(|it| it.name()?.decoded_value().ok()).collect();
    let repeated = keys.iter().find(|key| names.iter().filter(|name| name == *key).count() > 1);
    repeated.map_or(Ok(()), |key| Err(format!("\"{key}\" must be written only once")))
}

#[cfg(test)]
mod tests {
    use encoding_rs::WINDOWS_1251;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::decode;

    const SLIDE: NewSlide = NewSlide { id: "b", template: "slides/b/index.vue", chapter: "one" };

    const BEFORE: &str = "{\n\t\"storyboard\": [\"one\"], // Вступна частина\n\t\"slides\": {\n\t\t\"a\":{\"name\":\"A\"}\n\t},\n\t\
                          \"chapters\": {\"one\": {\"content\": [\"!a\"]}}\n}";
    const AFTER: &str = "{\n\t\"storyboard\": [\"one\"], // Вступна частина\n\t\"slides\": {\n\t\t\"a\":{\"name\":\"A\"},\n\t\t\
                         \"b\": {\n\t\t\t\"name\": \"b\",\n\t\t\t\"template\": \"slides/b/index.vue\"\n\t\t}\n\t},\n\t\
                         \"chapters\": {\"one\": {\"content\": [\"!a\", \"b\"]}}\n}";

    #[test]
    fn keeps_layout_comments_line_ends_and_encoding() {
        let ways_to_save: [fn(&str) -> Vec<u8>; 6] = [
            |text| text.into(),
            |text| text.replace('\n', "\r\n").into(),
            |text| format!("\u{feff}{text}").into(),
            |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            |text| WINDOWS_1251.encode(text).0.into(),
        ];
        for (index, save) in ways_to_save.into_iter().enumerate() {
            assert_eq!(SLIDE.add_to(&save(BEFORE), 1), Ok(save(AFTER)), "way {index}");
        }
    }

    #[test]
    fn starts_an_empty_structure_in_its_version() {
        let added = |text: &str, version| {
            let value: serde_json::Value =
                serde_json::from_slice(&SLIDE.add_to(text.as_bytes(), version).unwrap()).unwrap();
            format!("{} {}", value["storyboard"], value["chapters"]["one"]["content"])
        };
        assert_eq!(added("", 1), r#"["one"] ["b"]"#);
        assert_eq!(added(r#"{"structureFileVersion": 2}"#, 2), r#"[{"chapter":"one"}] [{"slide":"b"}]"#);
    }

    #[test]
    fn a_file_that_is_blank_in_both_byte_orders_is_written_in_the_one_that_is_read() {
        assert!(decode(&SLIDE.add_to(b"\0 ", 1).unwrap()).text.contains(SLIDE.template));
    }

    #[test]
    fn refuses_a_shape_that_it_would_have_to_replace() {
        for text in ["[]", r#"{"slides": []}"#, r#"{"chapters": {"one": {"content": "a"}}}"#] {
            assert!(SLIDE.add_to(text.as_bytes(), 1).unwrap_err().contains("must be"), "{text}");
        }
    }

    #[test]
    fn refuses_a_repeated_key_whose_first_value_nobody_reads() {
        for text in [
            r#"{"slides": {}, "slides": {}}"#,
            r#"{"chapters": {"one": {}, "one": {}}}"#,
            r#"{"chapters": {"one": {"content": [], "content": []}}}"#,
        ] {
            assert!(SLIDE.add_to(text.as_bytes(), 1).unwrap_err().contains("only once"), "{text}");
        }
    }

    proptest! {
        #[test]
        fn only_the_slide_is_added_however_the_file_is_laid_out(
            gaps in prop::collection::vec(r"( |\t|\n|\r\n|/\* é \*/|// é\n){0,2}", 12),
            comma in ",?",
        ) {
            let parts = r#"{|"slides":|{|"a":{}~|},|"chapters":{|"one":{"content":|[|"a"~|]}|}~|}"#.replace('~', &comma);
            let before: String = parts.split('|').zip(&gaps).flat_map(|(part, gap)| [part, gap]).collect();
            let after = decode(&SLIDE.add_to(before.as_bytes(), 1).unwrap()).text;
            let expected = serde_json::json!({
                "slides": { "a": {}, "b": { "name": "b", "template": SLIDE.template } },
                "chapters": { "one": { "content": ["a", "b"] } },
            });
            prop_assert_eq!(crate::project::json::parse(&after), Ok(expected));
            prop_assert_eq!(after.matches('é').count(), before.matches('é').count());
        }
    }

    #[test]
    fn fuzz_new_slide() {
        crate::fuzz::bytes(
            r#"{"slides":{"a":{}},"chapters":{"one":{"content":["a"]}}}¦"storyboard":¦/*¦*/¦//"#,
            |bytes| {
                if let Ok(after) = SLIDE.add_to(bytes, 1) {
                    let structure = crate::project::json::parse(&decode(&after).text).unwrap();
                    assert!(structure["slides"]["b"].is_object(), "{structure}");
                }
            },
        );
    }
}
