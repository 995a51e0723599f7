//! Finds the project's files that an email refers to, in attributes, styles and Outlook's comments alike.

use std::sync::LazyLock;

use crate::compile::missing_asset;
use crate::graph::{Code, Db, Diagnostic, File, Severity, file, paths};
use crate::targets::{Cursor, Place, Shielded};

/// Gives the address for a file, or says why there is none.
pub type Address<'a> = dyn FnMut(File) -> Result<String, String> + 'a;

/// The name of what refers, then the reference in one of four kinds of quotes.
static REFERENCE: LazyLock<regress::Regex> = LazyLock::new(|| {
    let name = r"(\s(?:src|srcset|href|background|poster)=|\burl\(\s*)";
    let pattern =
        format!(r#"{name}(?:"([^"<>]*)"|'([^'<>]*)'|&quot;([^"<>]*?)&quot;|(?<=[(\s])([^\s"'()<>]+))"#);
    regress::Regex::with_flags(&pattern, "i").expect("the pattern is well formed")
});

/// The markup with new addresses, and each reference that leads nowhere with what to say about it.
pub fn relink(
    db: &dyn Db,
    html: &str,
    shielded: &Shielded,
    address: &mut Address,
) -> (String, Vec<(String, Diagnostic)>) {
    let mut missing = Vec::new();
    let mut relinked = |written: &str, name: &str, place: Place| {
        let url = written.trim().replace("&amp;", "&");
        let (path, suffix) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
        let target = project_file(db, path).filter(|_| !shielded.holds_token(path))?;
        let problem = match target.is_file(db).then(|| address(target)) {
            Some(Ok(address)) => return Some(address + &suffix.replace('&', "&amp;")),
            Some(Err(reason)) => {
                Diagnostic::new(Code::MissingAsset, format!("Cannot use \"{path}\": {reason}."))
            }
            // Markup that was commented out may name what is long gone.
            None if place == Place::Comment => missing_asset(path).with_severity(Severity::Warning),
            None if name.contains("href") => {
                let message =
                    format!("The link \"{path}\" leads nowhere from a mailbox. Start it with https://.");
                Diagnostic::new(Code::RelativeLink, message)
            }
            None => missing_asset(path),
        };
        missing.push((path.to_owned(), problem));
        None
    };

    let mut result = String::new();
    let (mut cursor, mut followed, mut copied) = (Cursor::default(), 0, 0);
    for found in REFERENCE.find_iter(html) {
        let mut groups = found.captures.into_iter().flatten();
        let (Some(name), Some(value)) = (groups.next(), groups.next()) else { continue };
        cursor.advance(&html[followed..name.start]);
        followed = name.start;
        let place = cursor.place;
        if matches!(place, Place::Text | Place::Title) {
            continue;
        }
        let (name, written) = (html[name].to_ascii_lowercase(), &html[value.clone()]);
        let new = if name.contains("srcset") && !written.contains("data:") {
            let candidates = written.split(',').map(str::trim).map(|candidate| {
                let (url, size) = candidate.split_at(candidate.find(' ').unwrap_or(candidate.len()));
                relinked(url, &name, place).map_or_else(|| candidate.to_owned(), |url| url + size)
            });
            Some(candidates.collect::<Vec<_>>().join(", "))
        } else {
            relinked(written, &name, place)
        };
        result.extend([&html[copied..value.start], new.as_deref().unwrap_or(written)]);
        copied = value.end;
    }
    (result + &html[copied..], missing)
}

/// The file that an address names, as seen from the page at the project's root. None for one elsewhere.
pub fn project_file(db: &dyn Db, url: &str) -> Option<File> {
    let path = url.split(['?', '#']).next()?;
    if path.is_empty() || path.starts_with("//") || path.contains(':') {
        return None;
    }
    let rooted = paths::join("", path.strip_prefix(db.asset_base()).unwrap_or(path));
    Some(file(db, &paths::from_url(&rooted).unwrap_or(rooted)))
}
