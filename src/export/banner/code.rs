//! One banner's code as a chunk, and its styles apart from that, in the order of the cascade.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::css;
use crate::compile::UnitId;
use crate::compile::values::SheetUnit;
use crate::export::build::{Chunk, Chunker, Collector, Exclusions};
use crate::graph::{Code, Db, Diagnostic};
use crate::project::structure::{Banner, structure};
use crate::scenario::{Scenario, Selection};

/// What to compile.
#[derive(Clone)]
pub struct Source {
    pub selection: Selection,
    pub banner: Banner,
    /// Style sheets that `index.html` links to.
    pub page_sheets: Vec<String>,
    pub exclusions: Arc<Exclusions>,
}

pub struct Compiled {
    pub chunk: Chunk,
    /// The app's styles, then the banner's own.
    pub css: [String; 2],
    pub excluded: BTreeSet<String>,
    pub diagnostics: BTreeSet<Diagnostic>,
}

impl Source {
    pub fn compile<'db>(&self, db: &'db dyn Db, scenario: Scenario<'db>, chunker: &mut Chunker) -> Compiled {
        let template = &self.banner.slide.template;
        let mut collector = Collector::new(db, scenario, &[], &self.exclusions);
        collector.prepare(template);
        let mut contents = collector.app(&self.page_sheets);
        let of_app = std::mem::take(&mut contents.sheets);
        collector.extend(&[vec![template.clone()], collector.default_blocks()].concat(), &mut contents);

        let mut structure = structure(db).clone();
        structure.banners = vec![self.banner.clone()];
        contents.replace(UnitId::Structure, &structure);
        contents.replace(UnitId::Catalog, &collector.catalog_without_icons());

        let mut sheets = HashMap::new();
        for unit in contents.units.extract_if(.., |unit| matches!(unit.id, UnitId::Sheet(..))) {
            sheets.insert(unit.id.clone(), unit.value::<SheetUnit>().unwrap_or_default());
        }
        let css = [&of_app, &contents.sheets].map(|applied| {
            css::join(&applied.iter().flat_map(|id| with_imports(&sheets, id, &[])).collect::<Vec<_>>())
        });
        // Scripts can still import what a sheet exports.
        for id in [of_app, contents.sheets.clone()].concat() {
            if let Some(SheetUnit { exports, .. }) =
                sheets.remove(&id).filter(|sheet| !sheet.exports.is_empty())
            {
                contents.replace(id, &SheetUnit { exports, ..SheetUnit::default() });
            }
        }

        let mut diagnostics: BTreeSet<_> = contents.export_diagnostics().collect();
        for path in &contents.lazy_sheets {
            let message = "A banner's styles are one fixed file, so ?dynamicTheme cannot switch this sheet. \
                           Import it without that.";
            diagnostics.insert(Diagnostic::new(Code::UnsupportedSyntax, message).in_file(path));
        }
        Compiled { chunk: chunker.chunk(db, &contents.units), css, excluded: contents.excluded, diagnostics }
    }
}

/// What a sheet imports, then its own CSS.
fn with_imports(sheets: &HashMap<UnitId, SheetUnit>, id: &UnitId, trail: &[&UnitId]) -> Vec<String> {
    let Some(sheet) = sheets.get(id).filter(|_| !trail.contains(&id)) else { return Vec::new() };
    let mut texts = Vec::new();
    for import in &sheet.imports {
        let media = import.media.trim();
        for css in with_imports(sheets, &import.sheet, &[trail, &[id]].concat()) {
            texts.push(if media.is_empty() { css } else { format!("@media {media} {{{css}}}") });
        }
    }
    texts.push(sheet.css.clone());
    texts
}
