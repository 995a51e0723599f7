//! Loaders that a request names before its path, as in `!!raw-loader!./art.svg`.

use super::lang::script::MARKUP_LOADER;
use super::language::Language;
use super::packages;
use crate::graph::{Db, File, paths};
use crate::project::json;

pub const KNOWN: [&str; 5] = ["raw-loader", "file-loader", "url-loader", "worker-loader", MARKUP_LOADER];

/// A loader that makes a script of a file. With `as_default`, the value is the script's default export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Loader {
    Raw {
        as_default: bool,
    },
    /// A file over `limit` bytes gets its ordinary URL.
    DataUrl {
        as_default: bool,
        limit: Option<usize>,
    },
    Worker,
    /// `process.env.COMPONENT_FILE_PROPS`, of the project's folder.
    FileProps,
}

/// How an imported file is read.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Module,
    Url,
    Through(Loader),
}

pub struct Prefix<'a> {
    /// Each name with its options, the last to run first.
    loaders: Vec<(&'a str, &'a str)>,
}

/// The loaders, and the rest of the request.
pub fn split(specifier: &str) -> (Prefix<'_>, &str) {
    let (prefix, request) = specifier.rsplit_once('!').unwrap_or(("", specifier));
    let named = prefix.split('!').filter(|loader| !matches!(*loader, "" | "-"));
    (
        Prefix { loaders: named.map(|loader| loader.split_once('?').unwrap_or((loader, ""))).collect() },
        request,
    )
}

impl<'a> Prefix<'a> {
    pub fn is_empty(&self) -> bool {
        self.loaders.is_empty()
    }

    pub fn unknown(&self) -> impl Iterator<Item = &'a str> {
        self.loaders.iter().map(|(name, _)| *name).filter(|name| !KNOWN.contains(name))
    }

    pub fn reading(&self, db: &dyn Db, importer: File, path: &str) -> Reading {
        for (name, options) in &self.loaders {
            // The version with which the loader began to write ES modules.
            let as_default = |since: u32| match option(options, "esModule") {
                Some(stated) => stated != "false",
                None => installed_major(db, importer, name).is_some_and(|major| major >= since),
            };
            match *name {
                "file-loader" => return Reading::Url,
                "worker-loader" => return Reading::Through(Loader::Worker),
                "raw-loader" => return Reading::Through(Loader::Raw { as_default: as_default(2) }),
                "url-loader" => {
                    let limit = option(options, "limit")
                        .and_then(|limit| if limit == "false" { Some(0) } else { limit.parse().ok() });
                    return Reading::Through(Loader::DataUrl { as_default: as_default(3), limit });
                }
                _ => {}
            }
        }
        match Language::of(path) {
            Language::Asset => Reading::Url,
            Language::Markup if self.is_empty() => Reading::Url,
            _ => Reading::Module,
        }
    }
}

impl Loader {
    /// Tells its result from the other readings of the same file.
    fn label(self) -> String {
        let form = |as_default| if as_default { "-default" } else { "" };
        match self {
            Self::Raw { as_default } => format!("raw{}", form(as_default)),
            Self::DataUrl { as_default, limit: None } => format!("url{}", form(as_default)),
            Self::DataUrl { as_default, limit: Some(limit) } => format!("url-{limit}{}", form(as_default)),
            Self::Worker => "worker".to_owned(),
            Self::FileProps => "file-props".to_owned(),
        }
    }

    /// What the ids of the module and the unit that it makes hold.
    pub fn subject(self, path: &str) -> String {
        format!("{}:{path}", self.label())
    }
}

const LAZY_SHEET_QUERY: &str = "dynamicTheme";

/// Whether a request for this file asks for a sheet that waits for `use()`.
pub fn asks_for_lazy_sheet(request: &str, path: &str) -> bool {
    let has_query = request.split_once('?').is_some_and(|(_, query)| query.contains(LAZY_SHEET_QUERY));
    has_query && matches!(paths::extension(path).as_str(), "scss" | "sass")
}

/// The module id of such a sheet.
pub fn lazy_sheet_id(path: &str) -> String {
    format!("{path}?{LAZY_SHEET_QUERY}")
}

fn option<'a>(options: &'a str, name: &str) -> Option<&'a str> {
    options.split(['&', ',']).find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

fn installed_major(db: &dyn Db, importer: File, name: &str) -> Option<u32> {
    let home = packages::installed(db, importer.folder(db), name).next()?;
    json::text(&packages::manifest(db, home.path(db))["version"])?.split('.').next()?.parse().ok()
}
