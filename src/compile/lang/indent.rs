//! A block's common indentation is not part of its text, as Vue 2.6 reads a `.vue` file.

/// The text without it, and its width. `None` if there is none. The first line that has any text says
/// whether spaces or tabs count.
pub fn remove(text: &str) -> Option<(String, usize)> {
    let mut written = text.lines().filter(|line| !line.trim().is_empty()).peekable();
    let unit = written.peek()?.chars().next().filter(|first| matches!(first, ' ' | '\t'))?;
    let width = written
        .map(|line| line.len() - line.trim_start_matches(unit).len())
        .min()
        .filter(|width| *width > 0)?;
    let mut kept = String::with_capacity(text.len());
    for line in text.split('\n') {
        let line = line.strip_suffix('\r').unwrap_or(line);
        kept.extend([line.get(width..).unwrap_or_default(), "\n"]);
    }
    kept.pop();
    Some((kept, width))
}

#[cfg(test)]
mod tests {
    use super::remove;

    #[test]
    fn only_what_every_line_has_goes() {
        assert_eq!(remove("\r\n    a\r\n\r\n  b\r\n     \r\n "), Some(("\n  a\n\nb\n   \n".to_owned(), 2)));
        assert_eq!(remove("\n\t\ta\n\t b\n"), Some(("\n\ta\n b\n".to_owned(), 1)));
        for text in ["", "\n  \n", "a\n  b", "\n  a\nb", "\n  a\n\tb"] {
            assert_eq!(remove(text), None, "{text:?}");
        }
    }
}
