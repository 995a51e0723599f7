//! Project paths: relative to the root, with `/`, and no `.` or inner `..`. The root itself is `""`.

use std::collections::BTreeMap;
use std::io;
use std::ops::Bound;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Leaves nothing that ends a URL inside an attribute, a string literal or a CSS `url()`.
const UNSAFE_IN_URL: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'@');

/// Stands for `../` in the URL of a package that is installed above the project.
const UP: &str = "__up/";

/// `relative` as seen from `folder`. Backslashes count as slashes; a leading one means the root.
pub fn join(folder: &str, relative: &str) -> String {
    let start = if relative.starts_with(['/', '\\']) { "" } else { folder };
    let mut parts: Vec<&str> = Vec::new();
    for part in start.split('/').chain(relative.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

pub fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub fn name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// In lower case, without the dot.
pub fn extension(path: &str) -> String {
    name(path).rsplit_once('.').map_or_else(String::new, |(_, extension)| extension.to_ascii_lowercase())
}

pub fn stem(path: &str) -> &str {
    name(path).rsplit_once('.').map_or(name(path), |(stem, _)| stem)
}

pub fn is_html(path: &str) -> bool {
    matches!(extension(path).as_str(), "html" | "htm")
}

/// Whether `path` is `folder` or lies below it.
pub fn is_within(path: &str, folder: &str) -> bool {
    folder.is_empty()
        || path.strip_prefix(folder).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// The entries of a map by path that are at `top` or below it.
pub fn entries_within<'a, T>(
    by_path: &'a BTreeMap<String, T>,
    top: &'a str,
) -> impl Iterator<Item = (&'a String, &'a T)> {
    let from_top = by_path.range::<str, _>((Bound::Included(top), Bound::Unbounded));
    from_top.take_while(move |(path, _)| path.starts_with(top)).filter(move |(path, _)| is_within(path, top))
}

/// The project path of an absolute one; `None` if it is on another drive or not Unicode.
pub fn relative(root: &Path, path: &Path) -> Option<String> {
    let (ups, rest) =
        root.ancestors().enumerate().find_map(|(ups, above)| Some((ups, path.strip_prefix(above).ok()?)))?;
    let mut parts = vec![".."; ups];
    for component in rest.components() {
        if let Component::Normal(part) = component {
            parts.push(part.to_str()?);
        }
    }
    Some(parts.join("/"))
}

/// Where a path really is, in a spelling that can be compared with any other that this function gives.
pub fn real(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let real = std::fs::canonicalize(path)?;
    let plain = real.to_str().and_then(without_verbatim_prefix).map(PathBuf::from);
    Ok(plain.unwrap_or(real))
}

/// Most paths that queries try do not exist, and `real` would find that out one part at a time.
pub fn real_if_present(path: &Path) -> Option<PathBuf> {
    if path.exists() { real(path).ok() } else { None }
}

/// Windows gives real paths as `\\?\C:\deck`. The prefix goes from long paths too, or they would not start with the
/// root; the standard library puts it back for each call that needs it.
fn without_verbatim_prefix(path: &str) -> Option<&str> {
    let plain = path.strip_prefix(r"\\?\")?;
    let (drive, rest) = plain.split_once(r":\")?;
    (drive.len() == 1 && !rest.split('\\').any(is_reserved)).then_some(plain)
}

/// Whether Windows takes this name for a device, or would cut its end off.
pub fn is_reserved(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    port.is_some_and(|number| number.parse().is_ok_and(|digit: char| "0123456789¹²³".contains(digit)))
        || ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&stem.as_str())
        || name.ends_with(['.', ' '])
}

/// Whether some system allows no such character in a file's name.
pub fn is_forbidden(character: char) -> bool {
    character.is_control() || r#"/\:*?"<>|"#.contains(character)
}

/// The path as part of a URL, without a leading slash.
pub fn to_url(path: &str) -> String {
    let inside = path.trim_start_matches("../");
    let ups = UP.repeat((path.len() - inside.len()) / "../".len());
    format!("{ups}{}", utf8_percent_encode(inside, UNSAFE_IN_URL))
}

/// As `to_url`, for a reader who can follow `../` on the disk.
pub fn to_relative_url(path: &str) -> String {
    utf8_percent_encode(path, UNSAFE_IN_URL).to_string()
}

/// The reverse of `to_url`. Decodes once, and refuses every spelling that some file system reads differently.
pub fn from_url(url: &str) -> Option<String> {
    let is_escape =
        |rest: &str| rest.as_bytes().get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
    if url.contains('#') || !url.split('%').skip(1).all(is_escape) {
        return None;
    }
    let decoded = percent_decode_str(url).decode_utf8().ok()?;
    if decoded.contains(['\\', ':', '\0']) || decoded.split('/').any(|part| part == "..") {
        return None;
    }
    let path = join("", &decoded);
    let inside = path.trim_start_matches(UP);
    Some("../".repeat((path.len() - inside.len()) / UP.len()) + inside)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn joins() {
        assert_eq!(join("slides/a", "../b/./x.png"), "slides/b/x.png");
        assert_eq!(join("slides", "..\\..\\..\\node_modules"), "../../node_modules");
        assert_eq!(join("slides", "/common/x.css"), "common/x.css");
    }

    #[test]
    fn a_long_windows_path_is_spelt_as_a_short_one_is() {
        for plain in [r"C:\deck".to_owned(), format!(r"C:\deck{}\a.js", r"\node_modules\package".repeat(20))]
        {
            assert_eq!(without_verbatim_prefix(&format!(r"\\?\{plain}")), Some(plain.as_str()));
        }
        for kept in [r"\\?\UNC\server\deck", r"\\?\C:\deck\aux\a.js", r"\\?\C:\deck\site.pem.", "/home/deck"]
        {
            assert_eq!(without_verbatim_prefix(kept), None);
        }
    }

    #[test]
    fn knows_the_names_that_windows_reserves() {
        assert!(
            ["aux", "Con", "nul.tar.gz", "COM1", "lpt²", "prn .txt", "end.", "end "]
                .into_iter()
                .all(is_reserved)
        );
        assert!(!["auxiliary", "com", "com10", "my.con", ""].into_iter().any(is_reserved));
    }

    #[test]
    fn urls_round_trip() {
        for path in ["größe 1.png", "C#/100%/it's (1).png", "../../node_modules/@a/b/c.svg"] {
            assert!(!to_url(path).contains(['\'', '(', ' ', '#']));
            assert_eq!(from_url(&to_url(path)).as_deref(), Some(path));
        }
    }

    #[test]
    fn refuses_ambiguous_urls() {
        for url in ["%", "a%2", "%ff", "%2e%2e%2fx", "..%5cx", "a::$DATA", "a%00", "a#b"] {
            assert_eq!(from_url(url), None, "{url}");
        }
    }

    proptest! {
        #[test]
        fn no_url_climbs_but_through_its_leading_marks(url in r"(/|\.|%2[eEfF5]|%5c|%00|%|\\|__up|:|a|é){0,16}") {
            if let Some(path) = from_url(&url) {
                let inside = path.trim_start_matches("../");
                prop_assert!(!inside.contains(['\\', ':', '\0']) && !inside.starts_with('/'));
                prop_assert!(inside.split('/').all(|part| part != ".." && part != "."));
                prop_assert!(inside == path || url.contains("__up"));
            }
        }

        #[test]
        fn any_name_survives_its_url(path in r"(\.\./){0,2}[^./\\:\x00_][^/\\:\x00]{0,8}(/[^./\\:\x00][^/\\:\x00]{0,8}){0,2}") {
            prop_assert_eq!(from_url(&to_url(&path)), Some(path));
        }

        #[test]
        fn a_joined_path_is_in_its_one_form(relative in r"(/|\\|\.|\.\.|a|b){0,12}") {
            let path = join("slides/a", &relative);
            prop_assert_eq!(&join("", &path), &path);
            let mut below = path.split('/').skip_while(|part| *part == "..");
            prop_assert!(path.is_empty() || below.all(|part| !["", ".", ".."].contains(&part)));
        }
    }

    #[test]
    fn fuzz_url() {
        crate::fuzz::text("/¦..¦%2e¦%2F¦%5c¦%00¦__up/", |url| {
            let Some(path) = from_url(url) else { return };
            let inside = path.trim_start_matches("../");
            assert!(!inside.contains(['\\', ':', '\0']) && !inside.starts_with('/'));
            assert!(inside.split('/').all(|part| part != ".." && part != "."));
        });
    }
}
