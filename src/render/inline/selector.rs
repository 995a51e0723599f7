//! One selector, read into the tests that it makes.

use cssparser::{Parser, Token, parse_nth};

use crate::compile::lang::css::tokens::{self, Node};

/// Pseudo-classes that depend on the reader, or on text that tokens may write.
const STATES: &str = "active checked dir disabled empty enabled focus focus-visible focus-within has hover invalid \
                      lang optional placeholder-shown required target valid visited";
const PSEUDO_ELEMENTS: &str = "after before first-letter first-line marker placeholder selection";
/// Outlook.com adds such attributes to any element in dark mode.
const DARK_MODE_MARKS: [&str; 2] = ["data-ogs", "data-oga"];

const ID: u32 = 1 << 20;
const CLASS: u32 = 1 << 10;

#[derive(Clone, Default)]
pub struct Selector {
    pub compounds: Vec<Compound>,
    pub specificity: u32,
    /// It styles a part of an element, with which no `style` attribute competes.
    pub has_pseudo_element: bool,
}

#[derive(Clone, Default)]
pub struct Compound {
    /// To the compound before it.
    pub relation: Relation,
    pub tests: Vec<Test>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Relation {
    #[default]
    Descendant,
    Child,
    Next,
    Later,
}

#[derive(Clone)]
pub enum Test {
    Name(String),
    /// A class and an id too.
    Attribute {
        name: String,
        operator: Operator,
        value: String,
        ignores_case: bool,
    },
    /// At the places `step * n + offset`.
    Nth {
        step: i32,
        offset: i32,
        from_end: bool,
        of_type: bool,
    },
    Is(Vec<Selector>),
    Not(Vec<Selector>),
    /// Holds at some times, or in some mail clients.
    State,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Exists,
    Equals,
    HasWord,
    Language,
    Prefix,
    Suffix,
    Contains,
}

/// The attribute by which Vue scopes a component's styles.
pub fn is_scope(attribute: &str) -> bool {
    attribute.strip_prefix("data-v-").is_some_and(|id| id.bytes().all(|digit| digit.is_ascii_hexdigit()))
}

impl Compound {
    pub fn is_scoped(&self) -> bool {
        self.tests.iter().any(|test| matches!(test, Test::Attribute { name, .. } if is_scope(name)))
    }
}

impl Selector {
    /// None for what some or all browsers reject.
    pub fn parse(css: &str) -> Option<Self> {
        Self::read(tokens::trim(&tokens::parse(css).ok()?), css)
    }

    /// For a selector that a token writes: it may match anything, and win.
    pub fn unknown() -> Self {
        let compound = Compound { tests: vec![Test::State], ..Compound::default() };
        Self { compounds: vec![compound], specificity: u32::MAX, has_pseudo_element: false }
    }

    fn read(mut nodes: &[Node], css: &str) -> Option<Self> {
        let mut selector = Self::default();
        let mut relation = Some(Relation::Descendant);
        while let Some((node, rest)) = nodes.split_first() {
            let combinator = match node.token {
                Token::Delim('>') => Some(Relation::Child),
                Token::Delim('+') => Some(Relation::Next),
                Token::Delim('~') => Some(Relation::Later),
                _ => None,
            };
            if combinator.is_some() && selector.compounds.is_empty() {
                return None;
            } else if combinator.is_some() || matches!(node.token, Token::WhiteSpace(_)) {
                relation = combinator.or(relation).or(Some(Relation::Descendant));
                nodes = rest;
            } else if node.is_blank() {
                nodes = rest;
            } else {
                selector
                    .compounds
                    .extend(relation.take().map(|relation| Compound { relation, tests: Vec::new() }));
                nodes = selector.read_simple(nodes, css)?;
            }
        }
        relation.is_none().then_some(selector)
    }

    /// Reads a name, a class or the like, and gives what is left.
    fn read_simple<'n, 'a>(&mut self, nodes: &'n [Node<'a>], css: &str) -> Option<&'n [Node<'a>]> {
        let (first, rest) = nodes.split_first()?;
        match &first.token {
            Token::Delim('*') => {}
            Token::Ident(name) => self.add(Test::Name(name.to_ascii_lowercase()), 1),
            Token::IDHash(id) => self.add(attribute_test("id", Operator::Equals, id), ID),
            Token::SquareBracketBlock => self.add(read_attribute(&first.children)?, CLASS),
            Token::Delim('.') => {
                self.add(attribute_test("class", Operator::HasWord, rest.first()?.ident()?), CLASS);
                return rest.get(1..);
            }
            Token::Colon => {
                let at = usize::from(rest.first()?.token == Token::Colon);
                self.read_pseudo(rest.get(at)?, css)?;
                return rest.get(at + 1..);
            }
            _ => return None,
        }
        Some(rest)
    }

    fn read_pseudo(&mut self, node: &Node, css: &str) -> Option<()> {
        let (Token::Ident(name) | Token::Function(name)) = &node.token else { return None };
        let name = name.to_ascii_lowercase();
        let (from_end, of_type) = (name.contains("last"), name.ends_with("of-type"));
        let first = |from_end| Test::Nth { step: 0, offset: 1, from_end, of_type };
        match name.as_str() {
            "root" => self.add(Test::Name("html".to_owned()), CLASS),
            "link" | "any-link" => {
                self.add(Test::Name("a".to_owned()), CLASS);
                self.add(attribute_test("href", Operator::Exists, ""), 0);
            }
            "first-child" | "last-child" | "first-of-type" | "last-of-type" => {
                self.add(first(from_end), CLASS)
            }
            "only-child" | "only-of-type" => {
                self.add(first(false), CLASS);
                self.add(first(true), 0);
            }
            "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => {
                let places = Parser::new(&css[tokens::span(&node.children)])
                    .parse_entirely(|parser| parse_nth(parser).map_err(cssparser::ParseError::<()>::from));
                let nth = places.map(|(step, offset)| Test::Nth { step, offset, from_end, of_type });
                self.add(nth.unwrap_or(Test::State), CLASS);
            }
            "is" | "where" | "not" => {
                let list = read_list(&node.children, css)?;
                let highest = list.iter().map(|inner| inner.specificity).max().filter(|_| name != "where");
                self.add(if name == "not" { Test::Not(list) } else { Test::Is(list) }, highest.unwrap_or(0));
            }
            _ if PSEUDO_ELEMENTS.split(' ').any(|known| known == name) => self.has_pseudo_element = true,
            _ if STATES.split(' ').any(|known| known == name) => {
                let argument = tokens::trim(&node.children);
                let inner = read_list(argument, css).filter(|_| name == "has").unwrap_or_default();
                self.add(Test::State, inner.iter().map(|inner| inner.specificity).max().unwrap_or(CLASS));
            }
            _ => return None,
        }
        Some(())
    }

    fn add(&mut self, test: Test, specificity: u32) {
        self.specificity = self.specificity.saturating_add(specificity);
        if let Some(compound) = self.compounds.last_mut() {
            compound.tests.push(test);
        }
    }
}

fn read_list(nodes: &[Node], css: &str) -> Option<Vec<Selector>> {
    nodes.split(|node| node.token == Token::Comma).map(|one| Selector::read(tokens::trim(one), css)).collect()
}

fn attribute_test(name: &str, operator: Operator, value: &str) -> Test {
    Test::Attribute { name: name.to_owned(), operator, value: value.to_owned(), ignores_case: false }
}

fn read_attribute(nodes: &[Node]) -> Option<Test> {
    let mut nodes = nodes.iter().filter(|node| !node.is_blank());
    let name = nodes.next()?.ident()?.to_ascii_lowercase();
    if DARK_MODE_MARKS.iter().any(|mark| name.starts_with(mark)) {
        return Some(Test::State);
    }
    let operator = match nodes.next().map(|node| &node.token) {
        None => return Some(attribute_test(&name, Operator::Exists, "")),
        Some(Token::Delim('=')) => Operator::Equals,
        Some(Token::IncludeMatch) => Operator::HasWord,
        Some(Token::DashMatch) => Operator::Language,
        Some(Token::PrefixMatch) => Operator::Prefix,
        Some(Token::SuffixMatch) => Operator::Suffix,
        Some(Token::SubstringMatch) => Operator::Contains,
        Some(_) => return None,
    };
    let value = nodes.next()?;
    let value = value.ident().or(value.string())?.to_owned();
    let is_keyword = ["align", "bgcolor", "dir", "lang", "rel", "target", "type", "valign"].contains(&&*name);
    let ignores_case =
        nodes.next().and_then(Node::ident).map_or(is_keyword, |flag| flag.eq_ignore_ascii_case("i"));
    Some(Test::Attribute { name, operator, value, ignores_case })
}
