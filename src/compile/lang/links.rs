//! The `@:key` links of a text, read as vue-i18n reads them.

use super::tokens;

#[derive(Debug, PartialEq)]
pub struct Link<'a> {
    pub written: &'a str,
    pub key: &'a str,
}

/// Each `@:key`, `@:(key)` and `@.modifier:key`, but for those inside a target system's token.
pub fn links(text: &str) -> Vec<Link<'_>> {
    let mut links = Vec::new();
    let mut tokens = tokens::closed(text).peekable();
    for (at, _) in text.match_indices('@') {
        while tokens.next_if(|token| token.range.end <= at).is_some() {}
        if tokens.peek().is_none_or(|token| token.range.start > at) {
            links.extend(link_at(&text[at..]));
        }
    }
    links
}

fn link_at(text: &str) -> Option<Link<'_>> {
    let is_in_key = |it: char| it.is_ascii_alphanumeric() || "-_|./".contains(it);
    let mut rest = text.strip_prefix('@')?;
    if let Some(modifier) =
        rest.strip_prefix('.').filter(|it| it.starts_with(|it: char| it.is_ascii_alphabetic()))
    {
        rest = modifier.trim_start_matches(|it: char| it.is_ascii_alphabetic());
    }
    rest = rest.strip_prefix(':')?;
    let (key, after) = match rest.strip_prefix('(') {
        Some(inner) => {
            let (key, after) = split_while(inner, |it| is_in_key(it) || it == ':');
            (key, after.strip_prefix(')')?)
        }
        None => split_while(rest, is_in_key),
    };
    (!key.is_empty()).then(|| Link { written: &text[..text.len() - after.len()], key })
}

fn split_while(text: &str, is_part: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|it| !is_part(it)).unwrap_or(text.len()))
}
