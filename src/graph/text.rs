//! Bytes into text, however an editor saved them.

use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Without a byte-order mark, and with `\n` ending every line.
    pub text: Arc<str>,
    /// The encoding that was guessed because the bytes are not sound Unicode, and the first line that is not.
    pub guess: Option<(&'static str, u32)>,
}

/// How a file was saved, as far as its bytes tell.
pub fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) if encoding != UTF_8 => encoding,
        (_, [0, second, ..]) if *second != 0 => UTF_16BE,
        (_, [first, 0, ..]) if *first != 0 => UTF_16LE,
        _ if Encoding::utf8_valid_up_to(bytes) == bytes.len() => UTF_8,
        _ => legacy_encoding(without_mark(bytes)),
    }
}

fn without_mark(bytes: &[u8]) -> &[u8] {
    &bytes[Encoding::for_bom(bytes).map_or(0, |(_, length)| length)..]
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let (encoding, bytes) = (encoding_of(bytes), without_mark(bytes));
    let (text, is_unsound) = encoding.decode_without_bom_handling(bytes);
    let line_after = |before: &[u8]| before.iter().filter(|byte| **byte == b'\n').count() as u32 + 1;
    let flawed_line = if encoding == UTF_16LE || encoding == UTF_16BE {
        // UTF-32 reads as UTF-16 with a NUL beside each character.
        let flaw = text
            .find(|character| character == '\0' || (is_unsound && character == char::REPLACEMENT_CHARACTER));
        flaw.map(|at| line_after(text[..at].as_bytes()))
    } else {
        (is_unsound || encoding != UTF_8).then(|| line_after(&bytes[..Encoding::utf8_valid_up_to(bytes)]))
    };
    let guess = flawed_line.map(|line| (encoding.name(), line));
    // A tool that took the first mark for text has written a second.
    let text = text.trim_start_matches('\u{feff}');
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() };
    Decoded { text, guess }
}

/// Cyrillic words are runs of high bytes; Western accents stand alone among ASCII letters.
fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    // A legacy character pasted into UTF-8 must not spoil the rest.
    let sound: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|character| !character.is_ascii()).count())
        .sum();
    if sound > bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
        return UTF_8;
    }
    let high = bytes.iter().filter(|byte| **byte >= 0xC0).count();
    let paired = bytes.windows(2).filter(|pair| pair.iter().all(|byte| *byte >= 0xC0)).count();
    if paired * 2 > high { WINDOWS_1251 } else { WINDOWS_1252 }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn unicode_forms_agree() {
        let text = "{\r\n\"Привіт\"}";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked = |mark: &[u8], rest: &[u8]| [mark, rest].concat();
        for bytes in [
            marked(b"\xEF\xBB\xBF", text.as_bytes()),
            marked(b"\xEF\xBB\xBF\xEF\xBB\xBF", text.as_bytes()),
            marked(b"\xFF\xFE\xFF\xFE", &little),
            marked(b"\xFF\xFE", &little),
            marked(b"\xFE\xFF", &big),
            little,
            big,
        ] {
            assert_eq!(decode(&bytes), Decoded { text: "{\n\"Привіт\"}".into(), guess: None });
        }
    }

    #[test]
    fn legacy_text_is_decoded_and_flagged() {
        for (encoding, text) in [(WINDOWS_1251, "a\nДоброго дня"), (WINDOWS_1252, "a\nGröße für Ärzte")]
        {
            let decoded = decode(&encoding.encode(text).0);
            assert_eq!(decoded, Decoded { text: text.into(), guess: Some((encoding.name(), 2)) });
        }
    }

    #[test]
    fn one_stray_byte_does_not_spoil_utf8() {
        let decoded = decode(&["Привіт\n".as_bytes(), b"\xA9"].concat());
        assert_eq!(decoded, Decoded { text: "Привіт\n\u{FFFD}".into(), guess: Some(("UTF-8", 2)) });
    }

    #[test]
    fn broken_utf16_and_utf32_are_flagged() {
        assert_eq!(decode(b"\xFF\xFEa\0\n\0\0\xD8b\0").guess, Some(("UTF-16LE", 2)));
        assert_eq!(decode(b"\xFF\xFE\0\0a\0\0\0").guess, Some(("UTF-16LE", 1)));
    }

    proptest! {
        #[test]
        fn any_bytes_give_text_with_plain_line_ends(bytes: Vec<u8>) {
            let Decoded { text, guess } = decode(&bytes);
            prop_assert!(!text.contains('\r'));
            prop_assert!(guess.is_none_or(|(_, line)| line as usize <= text.split('\n').count()));
        }

        #[test]
        fn every_unicode_form_of_a_text_gives_that_text(text in "[ -~]{2}[^\0\r\u{FEFF}]*", ending in "\n|\r\n|\r") {
            let saved = text.replace('\n', &ending);
            for saved in [format!("\u{FEFF}{saved}"), saved] {
                let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [saved.into_bytes(), little, big] {
                    prop_assert_eq!(decode(&bytes), Decoded { text: text.as_str().into(), guess: None });
                }
            }
        }
    }

    #[test]
    fn fuzz_decoding() {
        crate::fuzz::bytes("\u{FEFF}¦\r\n¦a\0¦Привіт", |bytes| {
            let Decoded { text, guess } = decode(bytes);
            assert!(!text.contains('\r'));
            assert!(guess.is_none_or(|(_, line)| line as usize <= text.split('\n').count()));
        });
    }
}
