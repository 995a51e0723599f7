//! A style sheet as a tree of tokens, and as the statements that they form.

use std::ops::Range;

use cssparser::{ParseError, Parser, Token};

use crate::compile::lang::Fault;
use crate::graph::Code;

const MAX_DEPTH: u8 = 128;

pub struct Node<'a> {
    pub token: Token<'a>,
    /// For a block or function, up to and with its closing bracket.
    pub range: Range<usize>,
    pub children: Vec<Node<'a>>,
}

impl Node<'_> {
    pub fn is_blank(&self) -> bool {
        matches!(self.token, Token::WhiteSpace(_) | Token::Comment(_) | Token::CDO | Token::CDC)
    }

    pub fn is_function(&self, wanted: &str) -> bool {
        matches!(&self.token, Token::Function(name) if name.eq_ignore_ascii_case(wanted))
    }

    /// The address in a `url()`, quoted or not.
    pub fn url(&self) -> Option<&str> {
        match (&self.token, trim(&self.children)) {
            (Token::UnquotedUrl(url), _) => Some(url),
            (_, [only]) if self.is_function("url") => only.string(),
            _ => None,
        }
    }

    pub fn string(&self) -> Option<&str> {
        if let Token::QuotedString(text) = &self.token { Some(text) } else { None }
    }

    pub fn ident(&self) -> Option<&str> {
        if let Token::Ident(name) = &self.token { Some(name) } else { None }
    }
}

/// A rule, an at-rule or a declaration.
pub struct Statement<'n, 'a> {
    /// What stands before the block or semicolon, trimmed.
    pub head: &'n [Node<'a>],
    pub block: Option<&'n [Node<'a>]>,
    pub range: Range<usize>,
}

impl<'n, 'a> Statement<'n, 'a> {
    pub fn at_rule(&self) -> Option<&'n str> {
        if let Token::AtKeyword(name) = &self.head.first()?.token { Some(name) } else { None }
    }

    /// The name and the value, both trimmed.
    pub fn declaration(&self) -> Option<(&'n [Node<'a>], &'n [Node<'a>])> {
        let colon =
            self.head.iter().position(|node| node.token == Token::Colon).filter(|_| self.block.is_none())?;
        Some((trim(&self.head[..colon]), trim(&self.head[colon + 1..])))
    }
}

pub fn statements<'n, 'a>(nodes: &'n [Node<'a>]) -> impl Iterator<Item = Statement<'n, 'a>> {
    nodes
        .split_inclusive(|node| matches!(node.token, Token::Semicolon | Token::CurlyBracketBlock))
        .filter_map(|nodes| {
            let nodes = trim(nodes);
            let (last, before) = nodes.split_last()?;
            let (head, block) = match last.token {
                Token::CurlyBracketBlock => (trim(before), Some(last.children.as_slice())),
                Token::Semicolon => (trim(before), None),
                _ => (nodes, None),
            };
            Some(Statement { head, block, range: span(nodes) })
        })
}

pub fn trim<'n, 'a>(nodes: &'n [Node<'a>]) -> &'n [Node<'a>] {
    let start = nodes.iter().take_while(|node| node.is_blank()).count();
    let blank_end = nodes[start..].iter().rev().take_while(|node| node.is_blank()).count();
    &nodes[start..nodes.len() - blank_end]
}

pub fn span(nodes: &[Node]) -> Range<usize> {
    nodes.first().zip(nodes.last()).map_or(0..0, |(first, last)| first.range.start..last.range.end)
}

pub fn parse(css: &str) -> Result<Vec<Node<'_>>, Fault> {
    let mut parser = Parser::new(css);
    parser.set_nested_block_limit(MAX_DEPTH);
    read(&mut parser)
}

fn read<'a>(parser: &mut Parser<'a>) -> Result<Vec<Node<'a>>, Fault> {
    let mut nodes = Vec::new();
    loop {
        let position = parser.position();
        let start = position.byte_index();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else { return Ok(nodes) };
        let children = match token {
            Token::CurlyBracketBlock => read_block(parser, start, "}")?,
            Token::SquareBracketBlock => read_block(parser, start, "]")?,
            Token::ParenthesisBlock | Token::Function(_) => read_block(parser, start, ")")?,
            Token::Comment(_) if !parser.slice_from(position)[2..].ends_with("*/") => {
                return Err(unclosed("comment", "*/", start));
            }
            _ => Vec::new(),
        };
        nodes.push(Node { token, range: start..parser.position().byte_index(), children });
    }
}

fn read_block<'a>(parser: &mut Parser<'a>, start: usize, closer: &str) -> Result<Vec<Node<'a>>, Fault> {
    let mut content = None;
    let entered: Result<_, ParseError<()>> = parser.parse_nested_block(|inner| {
        content = Some(read(inner));
        Ok(inner.position())
    });
    match (entered, content) {
        (_, None) => Err(Fault::too_deep("Brackets", MAX_DEPTH.into(), start)),
        (Ok(end), Some(Ok(_))) if end == parser.position() => Err(unclosed("bracket", closer, start)),
        (_, Some(content)) => content,
    }
}

fn unclosed(what: &str, closer: &str, start: usize) -> Fault {
    Fault::new(Code::CssSyntax, format!("This {what} is never closed. Add `{closer}`."), start)
}
