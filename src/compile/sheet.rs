//! One style block or style file: Sass, then scoping and URLs.

use std::sync::Arc;

use serde_json::Map;

use super::assets::{self, Reference, absent_package, case_warning};
use super::lang::{Unportable, css};
use super::loaders::lazy_sheet_id;
use super::module::scope_of;
use super::piece::{Part, Piece};
use super::resolution::Target;
use super::resolve::resolve_url_like;
use super::sass;
use super::spoiled;
use super::unit::{Draft, Need, Unit};
use super::unit_id::UnitId;
use super::values::{SheetImport, SheetUnit};
use crate::graph::{Code, Db, Diagnostic, File};
use crate::project::themes::Variables;

/// Only Sass depends on the theme's variables; other sheets serve every theme.
pub fn sheet_unit(db: &dyn Db, file: File, index: u16, variables: Variables) -> &Arc<Unit> {
    let takes_theme =
        Piece::of(db, file, Part::Style(index)).source(db).is_ok_and(|(_, lang)| is_sass(&lang));
    sheet(db, file, index, if takes_theme { variables } else { Variables::default() })
}

/// The sheet of the module `<path>?dynamicTheme`, which gets no variables.
#[salsa::tracked]
pub fn lazy_sheet_unit(db: &dyn Db, file: File) -> Arc<Unit> {
    let mut draft = Draft::default();
    let value = compile(db, Piece::whole(file), Variables::default(), &mut draft);
    draft.finish_code(UnitId::Sheet(lazy_sheet_id(file.path(db)), 0), value)
}

fn is_sass(lang: &str) -> bool {
    matches!(lang, "scss" | "sass")
}

fn sheet_id(db: &dyn Db, file: File, index: u16) -> UnitId {
    UnitId::Sheet(file.path(db).to_owned(), index)
}

#[salsa::tracked]
fn sheet(db: &dyn Db, file: File, index: u16, variables: Variables) -> Arc<Unit> {
    let mut draft = Draft::default();
    let value = compile(db, Piece::of(db, file, Part::Style(index)), variables, &mut draft);
    draft.finish_code(sheet_id(db, file, index), value)
}

fn compile(db: &dyn Db, block: Piece, variables: Variables, draft: &mut Draft) -> Option<SheetUnit> {
    let (piece, lang) = draft.attempt(block.source(db))?;
    let source = draft.attempt(piece.text(db))?;
    let (compiled, partials) = match lang.as_str() {
        "" | "css" | "postcss" | "pcss" => (None, Vec::new()),
        lang if is_sass(lang) => {
            let job = sass::Job {
                piece,
                indented: lang == "sass",
                exports_variables: block.attr(db, "theme").is_some(),
            };
            let (css, partials) = sass::compile(db, &job, variables, draft)?;
            (Some(css), partials)
        }
        other => return draft.attempt(Err(block.unsupported(db, other, "CSS or Sass"))),
    };
    let read = partials.iter().map(|it| Piece::whole(*it)).chain([piece]);
    draft.diagnostics.extend(read.filter_map(|it| it.encoding_warning(db)));
    // Sass output has no positions, so a reference is looked up by its text, in the source and then its partials.
    let place = |written: &str, offset: usize| match compiled {
        None => (piece, offset),
        Some(_) => std::iter::once(piece)
            .chain(partials.iter().map(|it| Piece::whole(*it)))
            .find_map(|it| Some((it, it.text(db).ok()?.find(written)?)))
            .unwrap_or((piece, 0)),
    };
    let importers = |written_in: Piece| [piece.file, written_in.file];

    let scope = block.attr(db, "scoped").map(|_| scope_of(block.file.path(db)));
    let processed =
        css::process(compiled.as_deref().unwrap_or(source), scope.as_deref(), &mut |url, offset| {
            let (piece, offset) = place(url, offset);
            // The Editor writes a slide's paths from the root, and eWizard reads them from the slides' folder.
            let in_slides =
                url.trim_start_matches("./").strip_prefix("slides/").map(|rest| format!("../{rest}"));
            let is_there = |path: &String| resolve_url_like(db, piece.file, path).file().is_some();
            let in_slides = in_slides.filter(|path| block.attr(db, "editor").is_some() && is_there(path));
            let reference =
                Reference { url: in_slides.as_deref().unwrap_or(url), piece, offset, required: true };
            Some(assets::link(db, &importers(piece), &reference, draft)?.url)
        });
    let is_scoped_as_written = scope.is_some() && compiled.is_none();
    let spoiled = is_scoped_as_written.then(|| spoiled::sheet_fault(db, source, &processed.text)).flatten();
    for fault in processed.faults.iter().chain(&spoiled) {
        let offset = if compiled.is_some() { 0 } else { fault.offset };
        draft.fail_at(db, piece, offset, fault.into());
    }
    for (name, offset) in processed.scope_functions {
        let (piece, offset) = place(&format!("{name}("), offset);
        draft.note_unportable(db, piece, &[(Unportable::ScopeFunction(name), offset)]);
    }
    if let Some((piece, offset)) = processed.binding.map(|offset| place("v-bind(", offset)) {
        draft.note_unportable(db, piece, &[(Unportable::StyleBinding, offset)]);
    }
    let mut imports = Vec::new();
    for import in &processed.imports {
        let (piece, offset) = place(&import.url, import.offset);
        let imported =
            link_import(db, &importers(piece), &import.url, draft, |it| piece.locate(db, offset, it));
        imports.extend(
            imported.map(|file| SheetImport { sheet: sheet_id(db, file, 0), media: import.media.clone() }),
        );
    }
    // Those of a component's block become its `$options.theme`.
    let is_exported = block.part == Part::Whole || block.attr(db, "theme").is_some();
    let exports: Map<_, _> = processed
        .exports
        .into_iter()
        .filter(|_| is_exported)
        .map(|(key, value)| (key, value.into()))
        .collect();
    Some(SheetUnit { css: processed.text, imports, exports })
}

fn link_import(
    db: &dyn Db,
    importers: &[File],
    url: &str,
    draft: &mut Draft,
    located: impl Fn(Diagnostic) -> Diagnostic,
) -> Option<File> {
    let requests = [url.to_owned(), format!("{url}.css"), format!("~{url}")];
    let tried =
        requests.iter().flat_map(|it| importers.iter().map(|importer| resolve_url_like(db, *importer, it)));
    let mut in_absent_package = false;
    for (index, resolution) in tried.enumerate() {
        match resolution.target {
            Target::File(file) => {
                draft.diagnostics.extend(resolution.wrong_case.then(|| located(case_warning(db, url, file))));
                draft.need(Need::Sheet(file, 0));
                return Some(file);
            }
            Target::StandIn(_) | Target::Own(_) => in_absent_package |= index == 0,
            _ => {}
        }
    }
    if in_absent_package {
        draft.diagnostics.push(located(absent_package(url)));
    } else {
        let message = format!("Cannot find \"{url}\". Create the file, or correct the path.");
        draft.fail(located(Diagnostic::new(Code::MissingImport, message)));
    }
    None
}
