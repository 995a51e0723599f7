//! What the rules need to know of a component's source: its blocks, its elements and its names.

use std::ops::Range;

use crate::compile::lang::html::{self, Lexer, MAX_DEPTH, Token};
use crate::compile::lang::script::{Dialect, leaves};
use crate::compile::lang::{Syntax, sfc};
use crate::compile::{resolve, resolve_url_like};
use crate::graph::{Db, Diagnostic, File, paths};

/// The Editor puts it on the root of a block's markup, as it pastes that into a template.
pub const BLOCK_ID: &str = "data-block-id";

/// A byte of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub file: File,
    pub offset: usize,
}

impl Spot {
    pub fn place(self, db: &dyn Db, diagnostic: Diagnostic) -> Diagnostic {
        let text = self.file.text(db).map_or("", |text| text);
        diagnostic.in_file(self.file.path(db)).at_offset(text, self.offset)
    }
}

/// A stretch of a file.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    pub start: Spot,
}

impl<'a> Source<'a> {
    pub fn whole(db: &'a dyn Db, file: File) -> Self {
        Self { text: file.text(db).map_or("", |text| text), start: Spot { file, offset: 0 } }
    }

    pub fn at(self, offset: usize) -> Spot {
        Spot { offset: self.start.offset + offset, ..self.start }
    }

    pub fn slice(self, range: Range<usize>) -> Self {
        Self { start: self.at(range.start), text: &self.text[range] }
    }

    /// `part` is a slice of its text.
    pub fn part(self, part: &'a str) -> Self {
        Self { start: self.at(part.as_ptr().addr() - self.text.as_ptr().addr()), text: part }
    }
}

/// A block of a `.vue` file, wherever its `src` has its text.
pub struct Section<'a> {
    pub source: Source<'a>,
    pub lang: String,
    pub is_scoped: bool,
}

pub fn sections<'db>(db: &'db dyn Db, component: File, tag: &str) -> Vec<Section<'db>> {
    let whole = Source::whole(db, component);
    let blocks = sfc::split(whole.text).blocks.into_iter().filter(|block| block.tag == tag);
    let section = |block: sfc::Block| {
        let holder = block.attr("src").and_then(|src| resolve_url_like(db, component, src).file());
        let by_name = holder.map(|file| paths::extension(file.path(db)));
        Section {
            source: holder.map_or(whole.slice(block.content.clone()), |file| Source::whole(db, file)),
            lang: block.attr("lang").map(str::to_ascii_lowercase).or(by_name).unwrap_or_default(),
            is_scoped: block.attr("scoped").is_some(),
        }
    };
    blocks.map(section).collect()
}

pub fn dialect(lang: &str) -> Dialect {
    match lang {
        "ts" => Dialect::Ts,
        "tsx" => Dialect::Tsx,
        _ => Dialect::Js,
    }
}

#[derive(Debug, PartialEq)]
pub struct Element {
    /// As [`comparable`] gives it.
    pub tag: String,
    pub start: Spot,
    pub end: usize,
    /// The block that it is the pasted markup of.
    pub block_id: Option<String>,
    /// It has `is`, so only running it tells which component it stands for.
    pub is_dynamic: bool,
}

/// Vue finds a component under each of `key-claim`, `keyClaim` and `KeyClaim`.
pub fn comparable(tag: &str) -> String {
    tag.replace('-', "").to_lowercase()
}

/// Those of its template, in the order of their start tags.
#[salsa::tracked(returns(deref))]
pub fn elements(db: &dyn Db, component: File) -> Vec<Element> {
    let Some(Section { source, .. }) = sections(db, component, "template").pop() else { return Vec::new() };
    let (mut elements, mut open) = (Vec::<Element>::new(), Vec::<usize>::new());
    let mut lexer = Lexer::new(source.text);
    while let Some(token) = lexer.next() {
        match token {
            Token::Start { name, start, self_closing } => {
                let block_id = lexer.attributes.iter().find(|attribute| attribute.name == BLOCK_ID);
                let block_id = block_id.map(|attribute| source.text[attribute.value.clone()].to_owned());
                let is_dynamic = lexer
                    .attributes
                    .iter()
                    .any(|attribute| matches!(attribute.name, "is" | ":is" | "v-bind:is"));
                let is_closed = self_closing
                    || html::is_void(name)
                    || (html::is_raw_text(name) && lexer.raw_content(name).is_some());
                if !is_closed && open.len() < MAX_DEPTH {
                    open.push(elements.len());
                }
                let end = source.at(lexer.position).offset;
                elements.push(Element {
                    tag: comparable(name),
                    start: source.at(start),
                    end,
                    block_id,
                    is_dynamic,
                });
            }
            Token::End { name, .. } => {
                let tag = comparable(name);
                if let Some(depth) = open.iter().rposition(|index| elements[*index].tag == tag) {
                    for index in open.drain(depth..) {
                        elements[index].end = source.at(lexer.position).offset;
                    }
                }
            }
            _ => {}
        }
    }
    elements
}

#[derive(Debug, Default, PartialEq)]
pub struct Names {
    /// The tags that may stand for it anywhere: its `name`, and its folder's or its file's.
    pub own: Vec<String>,
    /// The components that it imports, each under its variable and its key in `components`.
    pub imported: Vec<(String, File)>,
}

/// All as [`comparable`] gives them.
#[salsa::tracked]
pub fn names(db: &dyn Db, component: File) -> Names {
    let script = sections(db, component, "script").pop();
    let script = script.and_then(|script| leaves::of_script(script.source.text, dialect(&script.lang)));
    let script = script.unwrap_or_default();
    let stem = paths::stem(component.path(db));
    let by_path = if stem == "index" { paths::name(component.folder(db)) } else { stem };
    let component_at = |specifier: &str| {
        let file = resolve(db, component, specifier, Syntax::Import).file();
        file.filter(|file| paths::extension(file.path(db)) == "vue")
    };
    let mut imported = Vec::new();
    for (variable, specifier) in &script.imports {
        let Some(file) = component_at(specifier) else { continue };
        let uses = script.all.iter().filter(|leaf| leaf.text == *variable);
        let aliases = uses.filter_map(|leaf| leaf.names.get(1).filter(|_| leaf.names[0] == "components"));
        imported.extend(aliases.chain([variable]).map(|tag| (comparable(tag), file)));
    }
    // As in `late: () => import('./late.vue')`. The leaves inside a function have no names of their own.
    let mut key = None;
    for leaf in &script.all {
        match &leaf.names[..] {
            [] => {}
            [option, name] if option == "components" => key = Some(name),
            _ => key = None,
        }
        if let Some(key) = key.filter(|_| leaf.is_string) {
            imported.extend(component_at(&leaf.text).map(|file| (comparable(key), file)));
        }
    }
    Names {
        own: script.component_name.as_deref().into_iter().chain([by_path]).map(comparable).collect(),
        imported,
    }
}
