//! Splits a `.vue` file into its top-level blocks.

use std::ops::Range;

use super::Fault;
use super::html::{self, Lexer, Token};
use crate::graph::Code;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sfc {
    pub blocks: Vec<Block>,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub tag: String,
    /// An attribute without a value has the empty one.
    pub attrs: Vec<(String, String)>,
    /// Of the opening tag.
    pub start: usize,
    pub content: Range<usize>,
}

impl Block {
    pub fn attr(&self, name: &str) -> Option<&str> {
        self.attrs.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }
}

pub fn split(text: &str) -> Sfc {
    let mut sfc = Sfc::default();
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        let (name, start, self_closing) = match token {
            Token::Start { name, start, self_closing } => (name, start, self_closing),
            Token::Malformed { name: name @ ("template" | "script" | "style" | "i18n"), at } => {
                sfc.faults.push(html::malformed_tag(name, at));
                break;
            }
            _ => continue,
        };
        let attrs =
            lexer.attributes.iter().map(|each| (each.name.to_owned(), text[each.value.clone()].to_owned()));
        let content = lexer.position..lexer.position;
        let mut block = Block { tag: name.to_owned(), attrs: attrs.collect(), start, content };
        if !self_closing && !html::is_void(name) {
            let is_markup = name == "template" && matches!(block.attr("lang"), None | Some("" | "html"));
            let content = if is_markup { template_content(&mut lexer) } else { lexer.raw_content(name) };
            let Some(content) = content else {
                let message = format!("This <{name}> block is never closed. Add </{name}>.");
                sfc.faults.push(Fault::new(Code::UnclosedBlock, message, start));
                break;
            };
            block.content = content;
        }
        sfc.blocks.push(block);
    }
    sfc
}

/// Follows every element, not just nested templates, so that an inner `<template>` left open ends with its
/// parent and is reported where it stands.
fn template_content(lexer: &mut Lexer) -> Option<Range<usize>> {
    let content_start = lexer.position;
    let mut open: Vec<&str> = Vec::new();
    loop {
        match lexer.next()? {
            Token::Start { name, self_closing: false, .. } => {
                let is_closed =
                    html::is_void(name) || (html::is_raw_text(name) && lexer.raw_content(name).is_some());
                if !is_closed && open.len() < html::MAX_DEPTH {
                    open.push(name);
                }
            }
            Token::End { name, start } => match open.iter().rposition(|tag| tag.eq_ignore_ascii_case(name)) {
                Some(depth) => open.truncate(depth),
                None if name.eq_ignore_ascii_case("template") => return Some(content_start..start),
                None => {}
            },
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blocks(text: &str) -> Vec<String> {
        let sfc = split(text);
        assert_eq!(sfc.faults, []);
        sfc.blocks.iter().map(|block| format!("{}: {}", block.tag, &text[block.content.clone()])).collect()
    }

    #[test]
    fn a_template_ends_at_its_own_end_tag() {
        for content in [
            "<div><template v-if='a'>x</template></div>",
            "<div><!-- </template> --></div>",
            "<div title='</template>'/>",
            "<div><textarea></template></textarea></div>",
            "<div><template v-if='left-open'></div>",
            "<div><p></span>",
        ] {
            assert_eq!(blocks(&format!("<template>{content}</template>")), [format!("template: {content}")]);
        }
    }

    #[test]
    fn other_blocks_hold_no_markup() {
        let text = "<!-- <script>no</script> --><script>a = '<template>' <b</script >\n\
                    <i18n>{\"a\": \"<b><i18n-x></i18n-x><!--\"}</i18n><template lang=pug>p <template></template>";
        let expected = [
            "script: a = '<template>' <b",
            "i18n: {\"a\": \"<b><i18n-x></i18n-x><!--\"}",
            "template: p <template>",
        ];
        assert_eq!(blocks(text), expected);
    }

    #[test]
    fn attributes_and_self_closing_blocks() {
        let sfc = split("\n<style src='./a.scss' scoped lang = scss /><style></style>");
        let block = &sfc.blocks[0];
        let values = ["src", "scoped", "lang", "editor"].map(|name| block.attr(name));
        assert_eq!(values, [Some("./a.scss"), Some(""), Some("scss"), None]);
        assert_eq!((block.start, block.content.len(), sfc.blocks.len()), (1, 0, 2));
    }

    #[test]
    fn broken_blocks_are_located() {
        let fault = |text| {
            split(text).faults.iter().map(|fault| (fault.code.name(), fault.offset)).collect::<Vec<_>>()
        };
        assert_eq!(fault("<style></style><script>a"), [("unclosed-block", 15)]);
        assert_eq!(fault("<template><div></div>"), [("unclosed-block", 0)]);
        assert_eq!(fault("<style lang=\"scss></style>"), [("malformed-tag", 11)]);
    }
}
