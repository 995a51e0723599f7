//! JSON that we read and eWizard does not: with comments, trailing commas or line breaks in strings.

use super::Pass;
use super::when::When;
use crate::compile::{Language, Part, Piece, outline};
use crate::graph::{Code, Db, Diagnostic, File, package_folder};
use crate::project::structure::structure_file;
use crate::project::texts::{common_files, text_files};
use crate::project::{json, layout, themes};

pub fn check(pass: &mut Pass, db: &dyn Db) {
    let layout = layout(db);
    let mut files = vec![
        layout.system_file,
        layout.settings,
        structure_file(db),
        layout.triggered_email,
        layout.themes_manifest,
        layout.blocks_manifest,
        layout.blocks_themes,
        layout.modules_manifest,
    ];
    files.extend(common_files(db).iter().map(|(_, file)| *file).chain(text_files(db)));
    files.extend(themes::names(db).filter_map(|theme| themes::files(db, theme).variables.json));
    files.extend(&pass.visited.modules);
    for file in files.into_iter().filter(|file| package_folder(file.path(db)).is_none()) {
        pass.queue(move |pass, db| pass.report_all(warnings(db, file), &When::default()));
    }
}

#[salsa::tracked(returns(deref))]
fn warnings(db: &dyn Db, file: File) -> Vec<Diagnostic> {
    let mut pieces = Vec::new();
    match Language::of(file.path(db)) {
        Language::Json => pieces.push(Piece::whole(file)),
        Language::Component => {
            for index in 0..outline(db, file).messages {
                let source = Piece { file, part: Part::Messages(index) }.source(db).ok();
                let in_json = source.filter(|(_, lang)| matches!(lang.as_str(), "" | "json"));
                pieces.extend(in_json.map(|(piece, _)| piece));
            }
        }
        _ => {}
    }
    let outcome =
        if file == layout(db).system_file { "would take this file for empty" } else { "would fail here" };
    let warning = |piece: Piece| {
        let offset = json::first_leniency(piece.text(db).ok()?)?;
        let message = format!(
            "eWizard's builder reads strict JSON, and {outcome}. Remove the comment, the trailing comma or the \
             line break in a string."
        );
        Some(piece.locate(db, offset, Diagnostic::new(Code::NotInEwizard, message)))
    };
    pieces.into_iter().filter_map(warning).collect()
}
