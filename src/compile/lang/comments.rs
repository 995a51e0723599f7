//! Markup and style sheets with their comments emptied. An empty comment stays, since it can part two words.

use cssparser::{ParseError, Parser, Token as CssToken};

use super::html::{self, Lexer, Token};

/// Those of its `<style>` elements too.
pub fn empty_in_markup(markup: &str) -> String {
    let mut kept = String::with_capacity(markup.len());
    let mut copied = 0;
    let mut lexer = Lexer::new(markup);
    loop {
        let start = lexer.position;
        let rest = &markup[start..];
        let past = |end: &str| rest.find(end).map_or(markup.len(), |at| start + at + end.len());
        // The lexer would pass over both of these.
        if rest.starts_with("<!--") {
            lexer.position = past("-->");
            kept.extend([&markup[copied..start], "<!---->"]);
            copied = lexer.position;
            continue;
        }
        if rest.starts_with("<!") {
            lexer.position = past(">");
            continue;
        }
        let Some(token) = lexer.next() else { return kept + &markup[copied..] };
        if let Token::Start { name, self_closing: false, .. } = token
            && html::is_raw_text(name)
            && let Some(content) = lexer.raw_content(name)
            && name.eq_ignore_ascii_case("style")
        {
            kept += &markup[copied..content.start];
            copied = content.end;
            kept += &empty_in_css(&markup[content]);
        }
    }
}

/// Also for a sheet with faults, which a browser would use as far as it can.
pub fn empty_in_css(css: &str) -> String {
    let mut comments = Vec::new();
    find_css_comments(&mut Parser::new(css), &mut comments);
    let mut kept = String::with_capacity(css.len());
    let mut copied = 0;
    for (start, end) in comments {
        kept.extend([&css[copied..start], "/**/"]);
        copied = end;
    }
    kept + &css[copied..]
}

fn find_css_comments(parser: &mut Parser<'_>, comments: &mut Vec<(usize, usize)>) {
    loop {
        let start = parser.position().byte_index();
        match parser.next_including_whitespace_and_comments().cloned() {
            Ok(CssToken::Comment(_)) => comments.push((start, parser.position().byte_index())),
            Ok(
                CssToken::CurlyBracketBlock
                | CssToken::SquareBracketBlock
                | CssToken::ParenthesisBlock
                | CssToken::Function(_),
            ) => {
                let _: Result<(), ParseError<()>> = parser.parse_nested_block(|inner| {
                    find_css_comments(inner, comments);
                    Ok(())
                });
            }
            Ok(_) => {}
            Err(_) => return,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_a_comment_is_emptied() {
        assert_eq!(
            empty_in_css(
                r#"/* a */p { top: calc(1px /* é */); content: "/* b */"; x: url(/*c*/) } q { /* open"#
            ),
            r#"/**/p { top: calc(1px /**/); content: "/* b */"; x: url(/*c*/) } q { /**/"#
        );
        assert_eq!(
            empty_in_markup(
                r#"<!doctype html><!-- a --><p title="<!-- b -->">é<!-- <c> --></p><textarea><!-- d --></textarea><style>/* e */</style><!-- open"#
            ),
            r#"<!doctype html><!----><p title="<!-- b -->">é<!----></p><textarea><!-- d --></textarea><style>/**/</style><!---->"#
        );
    }
}
