//! The pieces in which a project reaches a page. Each changes, and is sent, alone.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::piece::Piece;
use crate::graph::{Db, Diagnostic, File, hash};

/// Finding a place takes a search of the file, and nobody reads past this many of one kind.
pub const MAX_FINDINGS_PER_FILE: usize = 200;

/// `client-overlay/modules/units.ts` gives the shape of each kind's value.
#[derive(Debug)]
pub struct Unit {
    /// `<kind>:<subject>`.
    pub id: Arc<str>,
    pub hash: u64,
    pub json: Box<str>,
    pub needs: Vec<Need>,
    /// The value is only a fallback: a page that holds an earlier one keeps that.
    pub broken: bool,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    Module(File),
    Script(File),
    Template(File),
    Sheet(File, u16),
    /// One unit for each language of the page.
    Messages(File),
    /// The code looks beyond the page's languages, so each text is needed in all that it is written in.
    EveryLanguage,
    /// A library that we embed, but send only to pages that import it.
    Bundle(&'static str),
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        (self.hash, self.broken, &self.needs, &self.diagnostics)
            == (other.hash, other.broken, &other.needs, &other.diagnostics)
    }
}

/// Collects what a unit needs and what is wrong with it while its value is worked out.
#[derive(Default)]
pub struct Draft {
    pub needs: Vec<Need>,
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

    /// For data, where whatever could be read serves as the fallback.
    pub fn finish(self, id: String, value: &impl Serialize) -> Arc<Unit> {
        let json = serde_json::to_string(value).expect("units have string keys").into_boxed_str();
        let Self { needs, broken, diagnostics } = self;
        Arc::new(Unit { id: id.into(), hash: hash(&json), json, needs, broken, diagnostics })
    }

    /// For code, of which nothing may run if any of it is broken.
    pub fn finish_code(self, id: String, value: Option<impl Serialize>) -> Arc<Unit> {
        match value.filter(|_| !self.broken) {
            Some(value) => self.finish(id, &value),
            None => Self { needs: Vec::new(), broken: true, ..self }.finish(id, &json!({ "broken": true })),
        }
    }
}

/// The units as one JSON object, which is how they travel.
pub fn units_json<'a>(units: impl IntoIterator<Item = &'a Arc<Unit>>) -> String {
    let entry = |unit: &Arc<Unit>| {
        format!(r#"{}:{{"hash":"{:x}","value":{}}}"#, json!(&*unit.id), unit.hash, unit.json)
    };
    format!("{{{}}}", units.into_iter().map(entry).collect::<Vec<_>>().join(","))
}
