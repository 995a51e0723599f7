//! What importing a file gives, by its kind.

use std::sync::Arc;

use serde_json::{Value, json};

use super::animation;
use super::data_paths::{Holder, link_paths};
use super::language::Language;
use super::piece::{Piece, outline};
use super::template::{linked_markup, scanned_template};
use super::unit::{Draft, Need, Unit};
use super::unit_id::UnitId;
use super::values::{ComponentUnit, EditorConfig, ModuleUnit};
use crate::graph::{Db, File, file, hash, paths};
use crate::project::json::document;

/// The attribute that ties a component's elements to its scoped styles.
pub fn scope_of(path: &str) -> String {
    format!("data-v-{:08x}", hash(path) as u32)
}

#[salsa::tracked]
pub fn module_unit(db: &dyn Db, file: File) -> Arc<Unit> {
    let path = file.path(db);
    let mut draft = Draft::default();
    let value = match Language::of(path) {
        _ if !file.is_file(db) => draft.attempt(file.text(db)).and(None),
        Language::Component => Some(component(db, file, &mut draft)),
        Language::Script => {
            draft.need(Need::Script(file));
            Some(ModuleUnit::Script)
        }
        Language::Style => {
            draft.need(Need::Sheet(file, 0));
            Some(ModuleUnit::Style)
        }
        Language::Json => {
            let document = document(db, file);
            draft = Draft { broken: document.broken, diagnostics: document.diagnostics.clone(), ..draft };
            let mut value = document.value.clone();
            link_paths(db, file, Holder::JsonFile, &mut value, &mut draft);
            Some(ModuleUnit::Value { json: value.to_string() })
        }
        Language::Markup => linked_markup(db, Piece::whole(file), &mut draft)
            .map(|(markup, _)| ModuleUnit::Value { json: Value::from(markup).to_string() }),
        Language::Asset => Some(ModuleUnit::Value { json: json!(draft.asset_url(db, path)).to_string() }),
    };
    if Language::of(path) != Language::Asset {
        draft.diagnostics.extend(encoding_warning(db, file).clone());
    }
    draft.finish_code(UnitId::Module(path.to_owned()), value)
}

/// A query of its own, so that an edit to the text does not rerun `module_unit`.
#[salsa::tracked]
fn encoding_warning(db: &dyn Db, file: File) -> Option<crate::graph::Diagnostic> {
    file.encoding_warning(db)
}

fn component(db: &dyn Db, file: File, draft: &mut Draft) -> ModuleUnit {
    let outline = outline(db, file);
    outline.errors.iter().for_each(|error| draft.fail(error.clone()));
    draft.diagnostics.extend(outline.warnings.iter().cloned());
    draft.needs.extend(outline.script.then_some(Need::Script(file)));
    draft.needs.extend(outline.template.then_some(Need::Template(file)));
    draft.needs.extend((0..outline.styles).map(|index| Need::Sheet(file, index)));
    draft.needs.extend((outline.messages > 0).then_some(Need::Messages(file)));
    ModuleUnit::Component(ComponentUnit {
        script: outline.script,
        template: outline.template,
        sheets: outline.styles,
        messages: outline.messages > 0,
        scope: outline.scoped.then(|| scope_of(file.path(db))),
        config: editor_config(db, file, draft),
        style_modules: outline.style_modules.clone(),
        animations: animation::states(db, file, outline.animations, draft),
    })
}

/// The `ewizard.config.js` beside an `index.vue` or `App.vue`, with the markup of the Editor's template for it.
fn editor_config(db: &dyn Db, component: File, draft: &mut Draft) -> Option<EditorConfig> {
    if !["index.vue", "App.vue"].contains(&paths::name(component.path(db))) {
        return None;
    }
    let beside =
        |name| Some(file(db, &paths::join(component.folder(db), name))).filter(|file| file.is_file(db));
    let script = beside("ewizard.config.js")?;
    draft.need(Need::Module(script));
    // Only the Editor renders it, so what is wrong with it stops nothing.
    let markup = beside("ewizard.template.vue")
        .and_then(|template| linked_markup(db, scanned_template(db, template)?.0, &mut Draft::default()));
    Some(EditorConfig { script: script.path(db).to_owned(), template: markup.map(|(markup, _)| markup) })
}
