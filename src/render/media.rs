//! Finds the project's files that an email refers to, in attributes, styles and Outlook's comments alike.

use std::ops::Range;

use super::markup::{Item, LOGIC, Masked, Tag, VALUE, decode_entities, items};
use crate::compile::lang::edits::Edits;
use crate::compile::missing_asset;
use crate::graph::{Code, Db, Diagnostic, File, Severity, file, paths};

/// Gives the address for a file, or says why there is none.
pub type Address<'a> = dyn FnMut(File) -> Result<String, String> + 'a;

/// The markup with new addresses, and each reference that leads nowhere with what to say about it.
pub fn relink(db: &dyn Db, html: &str, address: &mut Address) -> (String, Vec<(String, Diagnostic)>) {
    let masked = Masked::new(html);
    let mut references = Vec::new();
    find(&masked.text, 0..html.len(), false, &mut references);
    let mut edits = Edits::default();
    let mut missing = Vec::new();
    for reference in references {
        for range in alternatives(&masked.text, reference.range.clone()) {
            let written = &masked.text[range.clone()];
            let range = range.start..range.start + written.find(['?', '#']).unwrap_or(written.len());
            let path = decode_entities(&masked.text[range.clone()]);
            let Some(target) = project_file(db, &path).filter(|_| !path.starts_with([VALUE, LOGIC])) else {
                continue;
            };
            let typed = decode_entities(&html[range.clone()]);
            let cannot_use = |reason: &str| {
                Diagnostic::new(Code::MissingAsset, format!("Cannot use \"{typed}\": {reason}."))
            };
            let problem = match target.is_file(db).then(|| address(target)) {
                Some(Ok(address)) => {
                    edits.replace(range, address);
                    continue;
                }
                Some(Err(reason)) => cannot_use(&reason),
                // Markup that was commented out may name what is long gone.
                None if reference.is_in_comment => missing_asset(&typed).with_severity(Severity::Warning),
                None if reference.is_link => {
                    let message =
                        format!("The link \"{typed}\" leads nowhere from a mailbox. Start it with https://.");
                    Diagnostic::new(Code::RelativeLink, message)
                }
                None if typed != path => cannot_use(
                    "a token makes a part of its name. Put each whole path in a branch of a condition, or use a full address",
                ),
                None => missing_asset(&path),
            };
            missing.push((typed.into_owned(), problem));
        }
    }
    (edits.apply(html, 0..html.len()), missing)
}

struct Reference {
    range: Range<usize>,
    is_link: bool,
    is_in_comment: bool,
}

fn find(text: &str, range: Range<usize>, is_in_comment: bool, references: &mut Vec<Reference>) {
    for item in items(text, range) {
        match item {
            Item::Comment(comment) if !is_in_comment => {
                find(text, comment.start + 2..comment.end, true, references)
            }
            Item::Start(tag) => {
                let found = in_tag(text, &tag).into_iter();
                references.extend(found.map(|(range, is_link)| Reference { range, is_link, is_in_comment }));
            }
            _ => {}
        }
    }
}

/// Each address, and whether it is a link's.
fn in_tag(text: &str, tag: &Tag) -> Vec<(Range<usize>, bool)> {
    let mut found = Vec::new();
    let in_css = |range: &Range<usize>| urls(text, range.clone()).map(|url| (url, false));
    for attribute in &tag.attributes {
        let value = attribute.value.clone();
        match attribute.name.as_str() {
            "src" | "background" | "poster" | "href" => found.push((value, attribute.name == "href")),
            "style" => found.extend(in_css(&value)),
            "srcset" if !text[value.clone()].contains("data:") => {
                let mut start = value.start;
                for candidate in text[value].split(',') {
                    let url = trimmed(text, start..start + candidate.len());
                    found.push((
                        url.start..url.start + text[url.clone()].find(' ').unwrap_or(url.len()),
                        false,
                    ));
                    start += candidate.len() + 1;
                }
            }
            _ => {}
        }
    }
    if tag.name == "style" {
        found.extend(in_css(&tag.content));
    }
    found
}

/// What stands in each `url()`, without its quotes.
fn urls(text: &str, css: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    text[css.clone()].match_indices('(').filter_map(move |(at, _)| {
        let open = css.start + at;
        let name = text[..open].get(open.checked_sub(3)?..)?;
        let rest = trimmed(text, open + 1..css.end);
        let quote =
            ["\"", "'", "&quot;", "&#39;"].into_iter().find(|quote| text[rest.clone()].starts_with(quote));
        let start = rest.start + quote.map_or(0, str::len);
        name.eq_ignore_ascii_case("url")
            .then(|| Some(start..start + text[start..css.end].find(quote.unwrap_or(")"))?))?
    })
}

/// The address, or each of those between which a condition chooses.
fn alternatives(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let range = trimmed(text, range);
    let written = &text[range.clone()];
    if !written.starts_with(LOGIC) || !written.ends_with(LOGIC) {
        return vec![range];
    }
    let mut start = range.start;
    let mut all = Vec::new();
    for part in written.split(LOGIC) {
        all.extend((!part.is_empty()).then(|| trimmed(text, start..start + part.len())));
        start += part.len() + 1;
    }
    all
}

fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let start = range.end - text[range.clone()].trim_start().len();
    start..start + text[range].trim().len()
}

/// The file that an address names, as seen from the page at the project's root. None for one elsewhere.
pub fn project_file(db: &dyn Db, url: &str) -> Option<File> {
    let path = url.split(['?', '#']).next()?;
    if path.is_empty() || path.starts_with("//") || path.contains(':') {
        return None;
    }
    let rooted = paths::join("", path);
    Some(file(db, &paths::from_url(&rooted).unwrap_or(rooted)))
}
