//! The languages of a project, text in and text out: nothing here reads the disk or knows the graph.
//! Offsets count bytes of the text given.

use crate::graph::Code;

pub mod comments;
pub mod css;
pub mod edits;
pub mod html;
pub mod indent;
pub mod links;
pub mod locales;
pub mod mentions;
#[cfg(test)]
mod properties;
pub mod pseudo;
pub mod sass;
pub mod script;
pub mod sfc;
pub mod template;
pub mod tokens;
pub mod url;

/// An error in the text given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub code: Code,
    pub message: String,
    pub offset: usize,
}

impl Fault {
    fn new(code: Code, message: impl Into<String>, offset: usize) -> Self {
        Self { code, message: message.into(), offset }
    }

    fn too_deep(what: &str, limit: usize, offset: usize) -> Self {
        Self::new(Code::TooDeep, format!("{what} nest more than {limit} deep here. Flatten them."), offset)
    }
}

/// What a text uses that works here, and not in eWizard's builder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unportable {
    Jsx,
    /// A named export of `vue`.
    VueExport(String),
    /// The `setup` option. An object that is only known to be the default export may be no component.
    Setup {
        is_export: bool,
    },
    /// `:deep()`, `:global()` or `:slotted()`.
    ScopeFunction(String),
    /// `v-bind()` in a style sheet.
    StyleBinding,
    /// `/deep/` or `>>>` in Sass.
    DeepCombinator,
    /// `@use` or `@forward` in a source that a theme's variables come before.
    SassModule,
    MarkupAsTemplate,
    BaseUrl,
    StyleLanguage(String),
    /// `<i18n src="a.json">`.
    MessagesFile,
    /// `<template src="a.html">`.
    TemplateFile,
    /// Syntax that the template compiler does not read, and what to write instead.
    TemplateSyntax(&'static str, &'static str),
}

/// Something in the text that the oldest Safari we support lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewerFeature {
    pub name: String,
    pub message: String,
    /// It stops the whole text from being read, whether or not it is ever reached.
    pub is_syntax: bool,
    pub offset: usize,
}

/// How a module is asked for, which a package's `exports` may tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Import,
    Require,
}

/// A module that the text asks for by a literal name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub specifier: String,
    pub syntax: Syntax,
    /// Inside a `try`, so the code expects that it may be missing.
    pub optional: bool,
    pub offset: usize,
}

/// A set of modules from which the text picks at run time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ContextRequest {
    /// As written, such as `./media`, `moment/locale/` or `raw-loader!./icons`.
    pub directory: String,
    pub recursive: bool,
    /// The source of a JavaScript regular expression, tested against `./relative/path`.
    pub pattern: String,
    pub flags: String,
    /// What follows each path, with its `?`; or empty.
    pub query: String,
    /// Inside a `try`.
    pub optional: bool,
    pub offset: usize,
}
