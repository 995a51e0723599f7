//! The pieces in which a project reaches a page. Each changes, and is sent, alone.

use std::sync::{Arc, OnceLock};

use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};
use ts_rs::TS;

use super::lang::{NewerFeature, Unportable};
use super::loaders::Loader;
use super::piece::Piece;
use super::unit_id::UnitId;
use super::unportable;
use crate::graph::{AssetUrls, Code, Db, Diagnostic, File, hash, package_folder, paths};
use crate::project::{RunsAs, index_html, runs_as};

/// Finding a place takes a search of the file, and nobody reads past this many of one kind.
pub const MAX_FINDINGS_PER_FILE: usize = 200;

#[derive(Debug)]
pub struct Unit {
    pub id: UnitId,
    pub hash: u64,
    /// Its value, serialised once for every page that it goes to.
    pub json: Box<RawValue>,
    pub needs: Vec<Need>,
    /// The project paths whose URLs its value holds.
    pub assets: Vec<String>,
    /// The value is only a fallback: a page that holds an earlier one keeps that.
    pub broken: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// Made once for a whole audience.
    pub(super) uncommented: OnceLock<Option<Arc<Unit>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    Module(File),
    Script(File),
    Template(File),
    Sheet(File, u16),
    /// A style file that a script switches on and off.
    LazySheet(File),
    /// One unit for each language of the page.
    Messages(File),
    /// The code looks beyond the page's languages, so each text is needed in all that it is written in.
    EveryLanguage,
    /// A library that we embed, but send only to pages that import it.
    Bundle(&'static str),
    /// The script that a loader makes of a file.
    Loaded(File, Loader),
}

/// The value of a unit of code that did not compile.
#[derive(Serialize, TS)]
pub struct BrokenCode {
    broken: bool,
}

impl Unit {
    /// For those who take units apart, as an export does. `None` if it is of another kind, or broken code.
    pub fn value<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_str(self.json.get()).ok()
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        (self.hash, self.broken, &self.needs, &self.diagnostics)
            == (other.hash, other.broken, &other.needs, &other.diagnostics)
    }
}

/// What goes before a project path to make its URL.
pub fn asset_base(db: &dyn Db) -> &'static str {
    match db.asset_urls() {
        AssetUrls::Served => "/",
        AssetUrls::InPlace => index_html::way_to_root(db),
        AssetUrls::Packed(_) => "",
    }
}

pub fn asset_url(db: &dyn Db, path: &str) -> String {
    match db.asset_urls() {
        AssetUrls::InPlace => format!("{}{}", asset_base(db), paths::to_relative_url(path)),
        AssetUrls::Packed(moved) if moved.urls(db).contains_key(path) => moved.urls(db)[path].clone(),
        _ => format!("{}{}", asset_base(db), paths::to_url(path)),
    }
}

/// Collects what a unit needs and what is wrong with it while its value is worked out.
#[derive(Default)]
pub struct Draft {
    pub needs: Vec<Need>,
    pub assets: Vec<String>,
    pub broken: bool,
    pub diagnostics: Vec<Diagnostic>,
}

impl Draft {
    pub fn fail(&mut self, diagnostic: Diagnostic) {
        self.broken = true;
        self.diagnostics.push(diagnostic);
    }

    /// Notes what is wrong at an offset of a piece, unless there are too many of its kind already.
    pub fn note_at(&mut self, db: &dyn Db, piece: Piece, offset: usize, diagnostic: Diagnostic) {
        let is_alike = |it: &&Diagnostic| it.code == diagnostic.code && it.severity == diagnostic.severity;
        if self.diagnostics.iter().filter(is_alike).count() < MAX_FINDINGS_PER_FILE {
            self.diagnostics.push(piece.locate(db, offset, diagnostic));
        }
    }

    pub fn note_unportable(&mut self, db: &dyn Db, piece: Piece, found: &[(Unportable, usize)]) {
        for (what, offset) in found {
            if let Some(warning) = unportable::of_source(db, piece.file, what) {
                self.note_at(db, piece, *offset, warning);
            }
        }
    }

    /// Packages test for a function before they call it, and no iPad runs an email's code.
    pub fn note_newer_feature(&mut self, db: &dyn Db, piece: Piece, offset: usize, feature: &NewerFeature) {
        let is_own = package_folder(piece.file.path(db)).is_none();
        if (is_own || feature.is_syntax) && runs_as(db).1 != RunsAs::Email {
            self.note_at(db, piece, offset, Diagnostic::new(Code::NeedsNewerSafari, feature.message.clone()));
        }
    }

    pub fn fail_at(&mut self, db: &dyn Db, piece: Piece, offset: usize, diagnostic: Diagnostic) {
        self.broken = true;
        self.note_at(db, piece, offset, diagnostic);
    }

    /// The value, or `None` after noting the failure.
    pub fn attempt<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.fail(diagnostic)).ok()
    }

    pub fn need(&mut self, need: Need) {
        self.needs.push(need);
    }

    /// The URL of a file, for the unit's value.
    pub fn asset_url(&mut self, db: &dyn Db, path: &str) -> String {
        self.assets.push(path.to_owned());
        asset_url(db, path)
    }

    /// For data, where whatever could be read serves as the fallback.
    pub fn finish(self, id: UnitId, value: &impl Serialize) -> Arc<Unit> {
        let json = to_raw_value(value).expect("units have string keys");
        let Self { needs, assets, broken, diagnostics } = self;
        Arc::new(Unit {
            id,
            hash: hash(json.get()),
            json,
            needs,
            assets,
            broken,
            diagnostics,
            uncommented: OnceLock::new(),
        })
    }

    /// For code, of which nothing may run if any of it is broken.
    pub fn finish_code(self, id: UnitId, value: Option<impl Serialize>) -> Arc<Unit> {
        match value.filter(|_| !self.broken) {
            Some(value) => self.finish(id, &value),
            None => Self { needs: Vec::new(), broken: true, ..self }.finish(id, &BrokenCode { broken: true }),
        }
    }
}

/// Units as they travel: one object, by id.
#[derive(TS)]
pub struct Units(#[ts(type = "Record<string, Unit>")] pub Vec<Arc<Unit>>);

/// One of `Units`. The kind of its id says which type its value has.
#[derive(Serialize, TS)]
#[ts(rename = "Unit")]
pub struct SentUnit<'a> {
    hash: String,
    #[ts(type = "unknown")]
    value: &'a RawValue,
}

impl<'a> FromIterator<&'a Arc<Unit>> for Units {
    fn from_iter<I: IntoIterator<Item = &'a Arc<Unit>>>(units: I) -> Self {
        Self(units.into_iter().cloned().collect())
    }
}

impl Serialize for Units {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self
            .0
            .iter()
            .map(|unit| (&unit.id, SentUnit { hash: format!("{:x}", unit.hash), value: &unit.json }));
        serializer.collect_map(entries)
    }
}

pub fn units_json<'a>(units: impl IntoIterator<Item = &'a Arc<Unit>>) -> String {
    serde_json::to_string(&Units::from_iter(units)).expect("units have string keys")
}
