//! What Veeva refuses in a template or fragment, beyond the spelling of tokens.

use super::tags::Tag;
use crate::graph::Code;
use crate::targets::filler::Filler;
use crate::targets::html::{Cursor, Place, attribute, is_tag, tags};
use crate::targets::scan::{Piece, needle};

const TEMPLATE_CHARACTERS: usize = 131_072;

pub fn check(pieces: &[Piece], tags: &[Option<Tag>], filler: &mut Filler) {
    let mut has_slot = false;
    let mut cursor = Cursor::default();
    for (index, (piece, tag)) in pieces.iter().zip(tags).enumerate() {
        let Piece::Token(token) = piece else {
            external_styles(piece.raw(), &mut cursor, filler);
            continue;
        };
        let is_slot = matches!(tag, Some(Tag::Fragments { .. }));
        let is_for_templates = is_slot
            || matches!(tag, Some(Tag::Input(_) | Tag::InsertNotes(_)))
            || matches!(token.inner.as_ref(), "insertEmailBuilder" | "emailTemplateFragment");
        let fault = if token.place == Place::Comment {
            Some("stands in a comment, where Veeva allows no token; move it out")
        } else if filler.is_fragment && is_for_templates {
            Some("works in a template, not in a fragment; move it to the template")
        } else if is_slot && has_slot {
            Some("is a second fragment slot, and a template can have one; remove it")
        } else if is_slot && !is_alone_in_table(&pieces[..index], &pieces[index + 1..]) {
            Some("must stand alone inside a <table>, since Veeva replaces it with rows")
        } else {
            None
        };
        has_slot |= is_slot && token.place != Place::Comment;
        if let Some(predicate) = fault {
            filler.warn_at(token, Code::TokenPlacement, predicate);
        }
    }

    let size: usize = pieces.iter().map(|piece| piece.raw().chars().count()).sum();
    if size > TEMPLATE_CHARACTERS {
        let message = format!(
            "the email has {size} characters, and Veeva takes at most {TEMPLATE_CHARACTERS}; shorten it"
        );
        filler.warn(Code::EmailTooLarge, message, None);
    }
}

/// Moves the cursor over the markup, to pass by the links in comments.
fn external_styles(markup: &str, cursor: &mut Cursor, filler: &mut Filler) {
    let mut rest = markup;
    for tag in tags(markup, "link") {
        cursor.advance(&rest[..rest.len() - tag.len()]);
        rest = tag;
        let is_sheet = attribute(tag, "rel").is_some_and(|kind| kind.eq_ignore_ascii_case("stylesheet"));
        if is_sheet
            && cursor.place != Place::Comment
            && let Some(address) = attribute(tag, "href").map(needle)
        {
            let message =
                format!("Veeva takes no external style sheet; copy the rules of `{address}` into a <style>");
            filler.warn(Code::ExternalStylesheet, message, Some(address));
        }
    }
    cursor.advance(rest);
}

/// Whether nothing but empty wrappers lies between a token and both ends of its table.
fn is_alone_in_table(before: &[Piece], after: &[Piece]) -> bool {
    let (Some(Piece::Markup(before)), Some(Piece::Markup(after))) = (before.last(), after.first()) else {
        return false;
    };
    let starts = before.rmatch_indices('<').map(|(index, _)| &before[index..]);
    let start = starts.into_iter().find(|rest| is_tag(rest, "table"));
    let end = after.to_ascii_lowercase().find("</table").map(|index| &after[..index]);
    start.zip(end).is_some_and(|(start, end)| {
        !start.to_ascii_lowercase().contains("</table") && is_blank(start) && is_blank(end)
    })
}

fn is_blank(markup: &str) -> bool {
    let mut parts = markup.split('<');
    let first = parts.next().into_iter();
    let mut texts = first.chain(parts.map(|part| part.split_once('>').map_or("", |it| it.1)));
    texts.all(|text| text.trim().is_empty()) && tags(markup, "img").next().is_none()
}
