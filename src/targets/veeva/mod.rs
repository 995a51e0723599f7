//! Veeva Approved Email: `{{token}}`.

mod fields;
mod merge;
mod rules;
mod tags;
#[cfg(test)]
mod tests;
mod widgets;

use std::ops::Range;

use super::filler::Filler;
use super::html::Place;
use super::samples::{link, plain};
use super::scan::{Piece, Token};
use crate::graph::Code;
use merge::{Merged, merged};
use tags::{NOTES, Tag, without_format};

pub fn fill(pieces: &[Piece], filler: &mut Filler) {
    let tags: Vec<_> = pieces
        .iter()
        .map(|piece| match piece {
            Piece::Token(token) => parse(token, filler),
            Piece::Markup(_) => None,
        })
        .collect();
    rules::check(pieces, &tags, filler);
    let notes = notes(pieces, &tags, filler);
    Email { pieces, tags: &tags, notes }.write(0..pieces.len(), filler);
}

/// Whether this is one of Veeva's own names, and not just any object's field.
pub fn is_own_name(inner: &str) -> bool {
    tags::parse(inner).is_ok_and(|tag| !matches!(tag, Tag::Fields(_)))
}

fn parse<'a>(token: &'a Token, filler: &mut Filler) -> Option<Tag<'a>> {
    match tags::parse(&token.inner) {
        Ok(tag) => Some(tag),
        Err(_) if filler.samples.tokens().contains_key(token.inner.as_ref()) => Some(Tag::Nothing),
        Err(fault) => {
            filler.warn_at(token, fault.code, &fault.predicate);
            None
        }
    }
}

/// The pieces of each footnote, citation and citation summary that moves to an `Insert...` token, by kind.
type Notes = [Vec<Range<usize>>; NOTES.len()];

fn notes(pieces: &[Piece], tags: &[Option<Tag>], filler: &mut Filler) -> Notes {
    std::array::from_fn(|kind| {
        let mut ranges = Vec::new();
        let mut open = None;
        let mut unpaired = Vec::new();
        for (index, tag) in tags.iter().enumerate() {
            match tag {
                Some(Tag::NoteStart(it)) if *it == kind => unpaired.extend(open.replace(index)),
                Some(Tag::NoteEnd(it)) if *it == kind => match open.take() {
                    Some(start) => ranges.push(start + 1..index),
                    None => unpaired.push(index),
                },
                _ => {}
            }
        }
        for index in unpaired.into_iter().chain(open) {
            if let Piece::Token(token) = &pieces[index] {
                let [start, end, _] = NOTES[kind];
                let predicate =
                    format!("has no partner; `{{{{{start}}}}}` and `{{{{{end}}}}}` come in pairs");
                filler.warn_at(token, Code::MalformedToken, &predicate);
            }
        }
        let has_destination = tags.iter().any(|tag| matches!(tag, Some(Tag::InsertNotes(it)) if *it == kind));
        if has_destination { ranges } else { Vec::new() }
    })
}

struct Email<'a> {
    pieces: &'a [Piece<'a>],
    tags: &'a [Option<Tag<'a>>],
    notes: Notes,
}

impl Email<'_> {
    fn write(&self, mut range: Range<usize>, filler: &mut Filler) {
        let is_whole = range.len() == self.pieces.len();
        let mut is_inserted = [!is_whole; NOTES.len()];
        while let Some(index) = range.next() {
            match (&self.pieces[index], &self.tags[index]) {
                (_, &Some(Tag::NoteStart(kind))) => {
                    if let Ok(note) = self.notes[kind].binary_search_by_key(&(index + 1), |note| note.start) {
                        range.start = self.notes[kind][note].end;
                    }
                }
                (_, &Some(Tag::InsertNotes(kind))) if !is_inserted[kind] => {
                    is_inserted[kind] = true;
                    for note in &self.notes[kind] {
                        filler.out.markup("<div>");
                        self.write(note.clone(), filler);
                        filler.out.markup("</div>");
                    }
                }
                (Piece::Token(token), Some(tag)) => write_tag(token, tag, filler),
                (piece, _) => filler.out.markup(piece.raw()),
            }
        }
    }
}

fn write_tag(token: &Token, tag: &Tag, filler: &mut Filler) {
    let samples = filler.samples;
    let sample = samples.tokens().get(token.inner.as_ref());
    let is_text = filler.out.place() == Place::Text;
    match (tag, sample) {
        (Tag::Input(input), _) => {
            let typed = sample.or_else(|| samples.tokens().get(input.name())).map(plain);
            widgets::input(token, input, typed.as_deref(), filler);
        }
        (Tag::Photo, _) => widgets::photo(sample.map(plain).as_deref(), &mut filler.out),
        (_, Some(value)) => filler.value(value),
        (Tag::Standard(_) | Tag::Fields(_), _) => match merged(&token.inner, samples) {
            Some(Merged::Sample(value)) => filler.value(&value),
            Some(Merged::Date(text)) => filler.out.text(&text),
            None => filler.no_sample(without_format(&token.inner).0, token.needle()),
        },
        (Tag::Document(id), _) => filler.out.text(&link(&format!("documents/{id}"))),
        (Tag::Mark(number), _) => filler.out.text(number),
        (Tag::Fragments { min, max }, _) if is_text => widgets::fragments(*min, *max, &mut filler.out),
        (Tag::Generated(label), _) if is_text => widgets::placeholder(label, &mut filler.out),
        _ => {}
    }
}
