//! A block of a `.vue` file, or a whole file, as the input of a compiler.
//!
//! A block's text and its position are separate queries, and only a diagnostic asks for the position.
//! So an edit to one block reruns nothing for the others, even when it moves them.

use std::ops::Range;
use std::sync::Arc;

use super::lang::{Fault, Syntax, Unportable, indent, sfc};
use super::resolve::{resolve, resolve_url_like};
use super::unportable;
use crate::graph::{Code, Db, Diagnostic, File, paths, position};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Whole,
    Template,
    Script,
    Style(u16),
    Messages(u16),
    Animation(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Piece {
    pub file: File,
    pub part: Part,
}

/// Which blocks a component has.
#[derive(Debug, Default, PartialEq)]
pub struct Outline {
    pub template: bool,
    pub script: bool,
    pub styles: u16,
    pub messages: u16,
    pub animations: u16,
    pub scoped: bool,
    /// The name that each `<style module>` gets on the instance.
    pub style_modules: Vec<String>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

struct Block {
    source: Arc<str>,
    content: Range<usize>,
    /// The width of the indentation that the text has lost.
    indent: usize,
    attrs: Vec<(String, String)>,
}

impl Block {
    fn text(&self) -> &str {
        &self.source[self.content.clone()]
    }
}

impl PartialEq for Block {
    fn eq(&self, other: &Self) -> bool {
        (&self.attrs, self.indent) == (&other.attrs, other.indent) && self.text() == other.text()
    }
}

/// The text comes along so that an edit which moves nothing still reaches `block`.
#[salsa::tracked]
fn split(db: &dyn Db, file: File) -> Result<(Arc<str>, sfc::Sfc), Diagnostic> {
    file.text(db).map(|text| (text.clone(), sfc::split(text)))
}

fn find(db: &dyn Db, file: File, part: Part) -> Option<(&Arc<str>, &sfc::Block)> {
    let (text, sfc) = split(db, file).as_ref().ok()?;
    let (tag, index) = match part {
        Part::Whole => return None,
        Part::Template => ("template", 0),
        Part::Script => ("script", 0),
        Part::Style(index) => ("style", index),
        Part::Messages(index) => ("i18n", index),
        Part::Animation(index) => ("animation", index),
    };
    Some((text, sfc.blocks.iter().filter(|block| block.tag == tag).nth(index.into())?))
}

#[salsa::tracked]
fn block(db: &dyn Db, file: File, part: Part) -> Option<Block> {
    let (source, block) = find(db, file, part)?;
    let attrs = block.attrs.clone();
    Some(match indent::remove(&source[block.content.clone()]) {
        Some((text, indent)) => Block { content: 0..text.len(), source: text.into(), indent, attrs },
        None => Block { source: source.clone(), content: block.content.clone(), indent: 0, attrs },
    })
}

#[salsa::tracked(returns(copy))]
fn block_start(db: &dyn Db, file: File, part: Part) -> (u32, u32) {
    find(db, file, part).map_or((1, 1), |(text, block)| position(text, block.content.start))
}

#[salsa::tracked]
pub fn outline(db: &dyn Db, file: File) -> Outline {
    let (text, sfc) = match split(db, file) {
        Ok(split) => split,
        Err(error) => return Outline { errors: vec![error.clone()], ..Outline::default() },
    };
    let tagged = |tag: &'static str| sfc.blocks.iter().filter(move |block| block.tag == tag);
    let count = |tag| u16::try_from(tagged(tag).count()).unwrap_or(u16::MAX);
    let error = |code, message: &str, offset| {
        Diagnostic::new(code, message).in_file(file.path(db)).at_offset(text, offset)
    };
    let faults = sfc.faults.iter().map(|fault| error(fault.code, &fault.message, fault.offset));
    let repeated = tagged("template").skip(1).chain(tagged("script").skip(1)).map(|block| {
        error(
            Code::RepeatedBlock,
            &format!("A component has one <{}> block. Merge the two.", block.tag),
            block.start,
        )
    });
    let setup = tagged("script").filter(|block| block.attr("setup").is_some()).map(|block| {
        error(
            Code::UnsupportedLang,
            "eWizard's Vue has no <script setup>. Export an options object.",
            block.start,
        )
    });
    let modules = tagged("style").filter_map(|block| block.attr("module"));
    let warnings = sfc.blocks.iter().filter_map(|block| {
        let warning = unportable::of_source(db, file, &unportable_block(block)?)?;
        Some(warning.in_file(file.path(db)).at_offset(text, block.start))
    });
    Outline {
        template: count("template") > 0,
        script: count("script") > 0,
        styles: count("style"),
        messages: count("i18n"),
        animations: count("animation"),
        style_modules: modules.map(|name| if name.is_empty() { "$style" } else { name }.to_owned()).collect(),
        scoped: tagged("style").any(|block| block.attr("scoped").is_some()),
        errors: faults.chain(repeated).chain(setup).collect(),
        warnings: warnings.collect(),
    }
}

fn unportable_block(block: &sfc::Block) -> Option<Unportable> {
    let of_file = block.attr("src").map(paths::extension);
    let lang = block.attr("lang").map(str::to_ascii_lowercase).or(of_file.clone()).unwrap_or_default();
    match block.tag.as_str() {
        "style" if matches!(lang.as_str(), "sass" | "postcss" | "pcss") => {
            Some(Unportable::StyleLanguage(lang))
        }
        "i18n" if of_file.as_deref() == Some("json") => Some(Unportable::MessagesFile),
        "template" if of_file.as_deref() == Some("html") => Some(Unportable::TemplateFile),
        _ => None,
    }
}

impl Piece {
    pub fn whole(file: File) -> Self {
        Self { file, part: Part::Whole }
    }

    /// That block of a component, or all of any other file.
    pub fn of(db: &dyn Db, file: File, part: Part) -> Self {
        if paths::extension(file.path(db)) == "vue" { Self { file, part } } else { Self::whole(file) }
    }

    pub fn text(self, db: &dyn Db) -> Result<&str, Diagnostic> {
        match self.part {
            Part::Whole => self.file.text(db).map(|text| &**text),
            part => Ok(block(db, self.file, part).as_ref().map_or("", Block::text)),
        }
    }

    pub fn attr<'db>(self, db: &'db dyn Db, name: &str) -> Option<&'db str> {
        let block = (self.part != Part::Whole).then(|| block(db, self.file, self.part).as_ref())??;
        block.attrs.iter().find(|(it, _)| it == name).map(|(_, value)| value.as_str())
    }

    /// The piece that holds the text, which a `src` attribute may put in another file, and its language.
    pub fn source(self, db: &dyn Db) -> Result<(Self, String), Diagnostic> {
        let holder = match self.attr(db, "src") {
            None => self,
            Some(src) => {
                let as_import = || resolve(db, self.file, src, Syntax::Import).file();
                let found = resolve_url_like(db, self.file, src).file().or_else(as_import);
                Self::whole(found.ok_or_else(|| {
                    let message =
                        format!("Cannot find \"{src}\". Create the file, or correct the src attribute.");
                    self.locate(db, 0, Diagnostic::new(Code::MissingImport, message))
                })?)
            }
        };
        let by_name = || {
            if holder.part == Part::Whole { paths::extension(holder.file.path(db)) } else { String::new() }
        };
        Ok((holder, self.attr(db, "lang").map_or_else(by_name, str::to_ascii_lowercase)))
    }

    /// Line and column in the file, from 1, of a line and column of the piece.
    pub fn file_position(self, db: &dyn Db, (line, column): (u32, u32)) -> (u32, u32) {
        let start = if self.part == Part::Whole { (1, 1) } else { block_start(db, self.file, self.part) };
        let block = (self.part != Part::Whole).then(|| block(db, self.file, self.part).as_ref()).flatten();
        let column = column + block.map_or(0, |block| block.indent as u32);
        (start.0 + line.max(1) - 1, if line <= 1 { start.1 + column.max(1) - 1 } else { column })
    }

    pub fn locate(self, db: &dyn Db, offset: usize, diagnostic: Diagnostic) -> Diagnostic {
        let (line, column) = self.file_position(db, position(self.text(db).unwrap_or_default(), offset));
        diagnostic.in_file(self.file.path(db)).at_line(line, column)
    }

    /// For a whole file, such as the one that a `src` attribute names. A component's own comes with its module.
    pub fn encoding_warning(self, db: &dyn Db) -> Option<Diagnostic> {
        (self.part == Part::Whole).then(|| self.file.encoding_warning(db))?
    }

    pub fn unsupported(self, db: &dyn Db, lang: &str, supported: &str) -> Diagnostic {
        let message = format!("The language \"{lang}\" is not supported here. Use {supported}.");
        self.locate(db, 0, Diagnostic::new(Code::UnsupportedLang, message))
    }
}

impl From<&Fault> for Diagnostic {
    fn from(fault: &Fault) -> Self {
        Self::new(fault.code, &fault.message)
    }
}
