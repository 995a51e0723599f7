//! The code of the app and of each slide, as chunks.

use std::collections::{BTreeSet, HashMap};

use serde_json::json;

use crate::compile::lang::mentions::Mentions;
use crate::compile::{Draft, UnitId};
use crate::export::build::{Chunk, Chunker, Collector, Exclusions, add_strings};
use crate::export::protocol::View;
use crate::graph::{Db, Diagnostic, file, paths};
use crate::project::structure::structure;
use crate::project::{self, blocks, json, layout, themes};
use crate::scenario::Scenario;
use crate::scenario::manifest::manifest;

pub struct Code {
    /// What every view needs.
    pub app: Chunk,
    /// For each view, all that it needs beyond that.
    pub views: Vec<Chunk>,
    pub diagnostics: BTreeSet<Diagnostic>,
}

impl Code {
    /// `asset_base` is for the URLs that the runtime puts together itself.
    pub fn compile<'db>(
        db: &'db dyn Db,
        scenario: Scenario<'db>,
        views: &[View],
        asset_base: &str,
        chunker: &mut Chunker,
    ) -> Self {
        let nothing = Exclusions::default();
        let mut collector = Collector::new(db, scenario, &[], &nothing);
        for template in views.iter().flat_map(|view| &view.template) {
            collector.prepare(template);
        }
        let mut manifest = manifest(db, scenario, &mut Draft::default());
        asset_base.clone_into(&mut manifest.asset_base);
        let mut modules = collector.default_blocks();
        loop {
            let mut app = collector.app(&[]);
            collector.extend(&modules, &mut app);
            app.replace(UnitId::Manifest, &manifest);
            app.replace(UnitId::Catalog, &collector.catalog_without_icons());
            let mut code = Self {
                app: chunker.chunk(db, &app.units),
                views: Vec::new(),
                diagnostics: app.export_diagnostics().collect(),
            };
            for view in views {
                let own = collector.collect(view.template.as_slice(), &app);
                code.diagnostics.extend(own.export_diagnostics());
                code.views.push(chunker.chunk(db, &own.units));
            }
            let mut more = code.loaded_by_id(db, scenario);
            more.retain(|module| !modules.contains(module));
            if more.is_empty() {
                return code;
            }
            modules.append(&mut more);
        }
    }

    /// The app with all that several views need, and what is left of each view.
    pub fn divided(&self) -> (Chunk, Vec<Chunk>) {
        let mut users: HashMap<&UnitId, usize> = HashMap::new();
        let mut common = self.app.clone();
        for packed in self.views.iter().flat_map(|view| &view.0) {
            let count = users.entry(&packed.unit.id).or_default();
            *count += 1;
            if *count == 2 {
                common.0.push(packed.clone());
            }
        }
        let mut own = self.views.clone();
        for view in &mut own {
            view.0.retain(|packed| users[&packed.unit.id] == 1);
        }
        (common, own)
    }

    pub fn chunks(&self) -> impl Iterator<Item = &Chunk> + Clone {
        [&self.app].into_iter().chain(&self.views)
    }

    /// The other themes, and the blocks of the library, that its code can ask the runtime for.
    fn loaded_by_id(&self, db: &dyn Db, scenario: Scenario) -> Vec<String> {
        let has_word = |word| self.chunks().any(|chunk| chunk.has_word(word));
        let mut modules = Vec::new();
        if has_word("setCurrentTheme") || has_word("$setCurrentTheme") {
            modules.extend(themes::entry_modules(db));
        }
        if has_word("DynamicBlocksLoader") {
            // The library's own lists name every block, so only code counts.
            let is_code = |id: &UnitId| matches!(id, UnitId::Script(_) | UnitId::Template(_));
            let code = self.chunks().flat_map(|chunk| &chunk.0).filter(|packed| is_code(&packed.unit.id));
            let named = blocks::library(db)
                .iter()
                .filter(|block| code.clone().any(|packed| packed.mentions.strings.contains(&block.id)));
            modules
                .extend(named.filter_map(|block| block.source_in(scenario.selection(db).theme.as_deref())));
        }
        modules.iter().map(|module| module.path(db).to_owned()).collect()
    }
}

/// Any code may read the settings and the structure, and find there the name of a file or a component.
pub fn mentions_of_settings(db: &dyn Db) -> Mentions {
    let structure = structure(db);
    let of_slides = structure.slides.iter().map(|slide| &slide.custom);
    let custom: Vec<_> = of_slides.chain(structure.chapters.iter().map(|chapter| &chapter.custom)).collect();
    let mut mentions = Mentions::default();
    add_strings(&json!([project::settings(db).value, custom]), &mut mentions);
    mentions
}

/// The slides' pictures that this code can reach through `$structure`, as a project's own menu does.
pub fn pictures_in_structure(db: &dyn Db, app: &Chunk, view: &Chunk) -> BTreeSet<String> {
    let has_word = |word: &str| app.has_word(word) || view.has_word(word);
    if !has_word("$structure") && !has_word("structure") {
        return BTreeSet::new();
    }
    let kinds = ["thumbnail", "screenshot"].into_iter().filter(|kind| has_word(kind));
    kinds.flat_map(|kind| slide_pictures(db, kind)).collect()
}

/// Those of one kind that the project keeps.
pub fn slide_pictures(db: &dyn Db, kind: &str) -> BTreeSet<String> {
    let name = json::text(&layout(db).system["path"]["slide"][kind]).unwrap_or_default();
    let paths = structure(db).slides.iter().map(|slide| paths::join(paths::parent(&slide.template), name));
    paths.filter(|path| file(db, path).is_file(db)).collect()
}
