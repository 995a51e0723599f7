//! Joins style sheets into one, without comments or spacing, and follows the files that they link to.

use std::ops::Range;

use cssparser::Token;

use crate::compile::lang::css::tokens::{self, Node};
use crate::compile::lang::edits::Edits;
use crate::compile::lang::url::is_relative;
use crate::graph::paths;

/// Of a sheet that occurs several times only the last counts in the cascade, so only that is kept.
pub fn join(sheets: &[String]) -> String {
    let (mut imports, mut rules) = (Vec::new(), String::new());
    for (index, sheet) in sheets.iter().enumerate() {
        let Some(nodes) = tokens::parse(sheet).ok().filter(|_| !sheets[index + 1..].contains(sheet)) else {
            continue;
        };
        for statement in tokens::statements(&nodes) {
            let mut text = minified(statement.head, sheet);
            text +=
                &statement.block.map_or(";".to_owned(), |block| format!("{{{}}}", minified(block, sheet)));
            match statement.at_rule().map(str::to_ascii_lowercase).as_deref() {
                Some("charset") => {}
                // Browsers ignore one that follows any other rule.
                Some("import") if !imports.contains(&text) => imports.push(text),
                Some("import") => {}
                _ if !statement.head.is_empty() => rules += &text,
                _ => {}
            }
        }
    }
    imports.concat() + &rules
}

/// A `url()` that the compiler has linked to a file of the project, as it does every relative one.
pub struct FileUrl {
    pub path: String,
    /// Its query and fragment.
    suffix: String,
    range: Range<usize>,
}

pub fn file_urls(nodes: &[Node]) -> Vec<FileUrl> {
    let mut found = Vec::new();
    for node in nodes {
        let Some(url) = node.url() else {
            found.extend(file_urls(&node.children));
            continue;
        };
        let (path, suffix) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
        if let Some(path) = paths::from_url(path).filter(|_| is_relative(path)) {
            found.push(FileUrl { path, suffix: suffix.to_owned(), range: node.range.clone() });
        }
    }
    found
}

/// The project paths that a sheet links to, once for each place.
pub fn linked(sheet: &str) -> Vec<String> {
    file_urls(&tokens::parse(sheet).unwrap_or_default()).into_iter().map(|url| url.path).collect()
}

/// The sheet with each linked file at its `address`.
pub fn relocated(sheet: &str, address: impl Fn(&str) -> String) -> String {
    let mut edits = Edits::default();
    for FileUrl { path, suffix, range } in file_urls(&tokens::parse(sheet).unwrap_or_default()) {
        let mut text = String::from("url(");
        cssparser::serialize_string(&(address(&path) + &suffix), &mut text)
            .expect("writing to memory cannot fail");
        edits.replace(range, text + ")");
    }
    edits.apply(sheet, 0..sheet.len())
}

fn minified(nodes: &[Node], source: &str) -> String {
    let separates =
        |node: &Node| matches!(node.token, Token::Semicolon | Token::Comma | Token::CurlyBracketBlock);
    let mut text = String::new();
    let mut previous: Option<&Node> = None;
    let mut gap = "";
    for node in nodes {
        match node.token {
            Token::WhiteSpace(_) => gap = " ",
            // Alone, a comment still ends a name.
            Token::Comment(_) if gap.is_empty() => gap = "/**/",
            Token::Comment(_) => {}
            _ => {
                // An empty custom property keeps its space.
                let is_empty_value = node.token == Token::Semicolon && text.ends_with(':');
                let is_tight = previous
                    .is_none_or(|before| separates(before) || before.token == Token::Colon)
                    || separates(node);
                text += if is_tight && !is_empty_value { "" } else { gap };
                text += &written(node, source);
                (previous, gap) = (Some(node), "");
            }
        }
    }
    text
}

fn written(node: &Node, source: &str) -> String {
    let whole = &source[node.range.clone()];
    match node.children.first().zip(node.children.last()) {
        Some((first, last)) => {
            let (opener, closer) =
                (&source[node.range.start..first.range.start], &source[last.range.end..node.range.end]);
            [opener, &minified(&node.children, source), closer].concat()
        }
        None => whole.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_urls_of_files_are_found_and_moved() {
        let sheet = r#"a{b:url(a%20b.png?v=1),url(#i),url(//c.test/d.png);content:"url(e.png)";f:g(url("__up/h.svg#i"))}"#;
        assert_eq!(linked(sheet), ["a b.png", "../h.svg"]);
        assert_eq!(
            relocated(sheet, |path| format!("[{path}]")),
            r#"a{b:url("[a b.png]?v=1"),url(#i),url(//c.test/d.png);content:"url(e.png)";f:g(url("[../h.svg]#i"))}"#
        );
    }

    #[test]
    fn spacing_goes_and_meaning_stays() {
        let first =
            "/* note */ .a :hover ,\n.b > .c {\n  width: calc(1px + 2%) ;\n content: 'a  ; b'; --e: ; }";
        let second = "@charset 'utf-8'; @import url(https://example.com/f.css);\n@media (min-width: 1px) and (a) { .d { top: 0 } }";
        assert_eq!(
            join(&[second, first, second].map(String::from)),
            "@import url(https://example.com/f.css);.a :hover,.b > .c{width:calc(1px + 2%);content:'a  ; b';--e: ;}\
             @media (min-width:1px) and (a){.d{top:0}}"
        );
    }
}
