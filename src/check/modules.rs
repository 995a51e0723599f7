//! Compiles everything that can end up on a page, in each theme, and collects what the units say.

use std::collections::HashSet;
use std::sync::Arc;

use super::Pass;
use super::when::{Key, When};
use crate::compile::{Need, Unit, script_usage, unit_for};
use crate::graph::{Code, Db, File, file, package_folder};
use crate::project::json::{self, document};
use crate::project::structure::{missing_template, structure};
use crate::project::texts::{common_files, dynamic_file, text_files};
use crate::project::themes::Variables;
use crate::project::{blocks, layout, runs_as};
use crate::scenario::messages::parsed_messages;
use crate::scenario::{NONE, Scenario, Selection, catalog_unit, manifest_unit, theme_files};
use crate::targets::samples_unit;

#[derive(Default)]
pub struct Visited {
    /// The project's own, without those of packages.
    pub modules: Vec<File>,
    known: HashSet<File>,
    /// With the index of the theme.
    needs: HashSet<(Need, usize)>,
}

impl Visited {
    /// Every script and template, those of packages too.
    pub fn code(&self) -> HashSet<Need> {
        let needs = self.needs.iter().map(|(need, _)| *need);
        needs.filter(|need| matches!(need, Need::Script(_) | Need::Template(_) | Need::Bundle(_))).collect()
    }

    pub fn contains(&self, module: File) -> bool {
        self.known.contains(&module)
    }
}

struct Theme {
    index: usize,
    variables: Variables,
    when: When,
}

pub fn check(pass: &mut Pass, db: &dyn Db) {
    let (layout, always) = (layout(db), When::default());
    let texts = common_files(db).iter().map(|it| it.1).chain(text_files(db));
    for data in texts.chain([layout.themes_manifest]) {
        pass.queue(move |pass, db| pass.report_all(&document(db, data).diagnostics, &When::default()));
    }
    pass.report_all(&structure(db).diagnostics, &always);
    pass.report_all(&samples_unit(db, &pass.scope.usual.country).diagnostics, &always);
    pass.report_all(layout.index_html.encoding_warning(db).as_slice(), &always);
    for (index, selection) in pass.scope.in_each_theme().enumerate().collect::<Vec<_>>() {
        pass.queue(move |pass, db| check_theme(pass, db, index, selection));
    }
}

fn check_theme(pass: &mut Pass, db: &dyn Db, index: usize, selection: Selection) {
    let (layout, when) = (layout(db), When::like(&selection, &[Key::Theme]));
    let name = Key::Theme.value_in(&selection).to_owned();
    let scenario = Scenario::new(db, selection);
    let theme = Arc::new(Theme { index, variables: theme_files(db, scenario).variables, when });
    for unit in [manifest_unit(db, scenario), catalog_unit(db, scenario)] {
        take(pass, unit, &theme);
    }
    // What nothing uses yet is there for the Editor to place, in a theme if the project has any.
    let is_for_editor = name != NONE || pass.scope.named.0[&Key::Theme].len() == 1;
    let library = blocks::library(db).iter().filter(|block| is_offered(db, &block.id, &name));
    let mut for_editor = blocks::components_below(db, layout.local_components);
    if runs_as(db).0 == "social" {
        for_editor.extend(blocks::components_below(db, layout.templates));
    }
    let unplaced =
        library.filter_map(|block| block.source_in(Some(&name))).chain(for_editor).filter(|_| is_for_editor);
    unplaced.chain(dynamic_file(db)).for_each(|module| queue(pass, Need::Module(module), &theme));

    for template in structure(db).views().map(|view| view.template.clone()) {
        let theme = theme.clone();
        pass.queue(move |pass, db| match file(db, &template) {
            view if view.is_file(db) => queue(pass, Need::Module(view), &theme),
            _ => pass.report_all(missing_template(db, &template).as_slice(), &When::default()),
        });
    }
}

/// A block that only other themes list may use Sass variables that this one lacks.
fn is_offered(db: &dyn Db, block: &str, theme: &str) -> bool {
    let themes = json::entries(&document(db, layout(db).blocks_themes).value["themes"]);
    let lists = |lists| blocks::entries_of_theme(lists).any(|entry| blocks::id_of(entry) == Some(block));
    let mut listing = themes.filter(|(_, entry)| lists(entry)).peekable();
    listing.peek().is_none() || listing.any(|(name, _)| name.to_lowercase() == theme.to_lowercase())
}

fn queue(pass: &mut Pass, need: Need, theme: &Arc<Theme>) {
    if pass.visited.needs.insert((need, theme.index)) {
        let theme = theme.clone();
        pass.queue(move |pass, db| visit(pass, db, need, &theme));
    }
}

fn visit(pass: &mut Pass, db: &dyn Db, need: Need, theme: &Arc<Theme>) {
    let is_own = |file: File| package_folder(file.path(db)).is_none();
    match need {
        Need::Module(module) if is_own(module) && pass.visited.known.insert(module) => {
            pass.visited.modules.push(module);
        }
        Need::Messages(component) => {
            let error = parsed_messages(db, component).as_ref().err().cloned();
            pass.report_all(error.as_slice(), &theme.when);
        }
        _ => {}
    }
    let Some(unit) = unit_for(db, need, theme.variables) else { return };
    if let Need::Script(script) = need
        && is_own(script)
    {
        let usage = script_usage(db, script);
        if usage.supplies_footnotes {
            pass.tally.waive(&[Code::UnknownFootnote]);
        }
        if usage.supplies_texts {
            pass.tally.waive(&[Code::MissingMessage, Code::DanglingLink]);
        }
    }
    take(pass, unit, theme);
}

fn take(pass: &mut Pass, unit: &Unit, theme: &Arc<Theme>) {
    pass.report_all(&unit.diagnostics, &theme.when);
    unit.needs.iter().for_each(|need| queue(pass, *need, theme));
}
