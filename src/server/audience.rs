//! Which project files an audience key opens: none that could be source, but for those that `index.html` loads.

use super::State;
use super::assets::{is_media, is_sheet};
use super::response::Failure;
use crate::compile::lang::css;
use crate::graph::{Db, Purpose, file, paths};
use crate::project::index_html;

pub async fn may_read(state: &State, path: &str) -> Result<bool, Failure> {
    let (gate, path) = (state.engine.gate().clone(), path.to_owned());
    if !is_media(&path) {
        return Ok(state.engine.ask(move |engine| linked_files(&engine.db).contains(&path)).await?);
    }
    // A link may give any file a picture's name.
    let real = tokio::task::spawn_blocking(move || gate.admit(&path, Purpose::Serve).ok());
    let real = real.await.ok().flatten().ok_or_else(Failure::not_found)?;
    Ok(is_media(&real.file_name().unwrap_or_default().to_string_lossy()))
}

/// What `index.html` loads with script and link elements, and all that its style sheets import.
#[salsa::tracked(returns(deref))]
fn linked_files(db: &dyn Db) -> Vec<String> {
    let html = index_html::source(db);
    let mut pending = Vec::new();
    for element in index_html::elements(html) {
        match element.name.as_str() {
            "script" | "link" => pending.extend(element.target("")),
            "style" => pending.extend(imported_sheets(&html[element.start_tag.end..element.range().end], "")),
            _ => {}
        }
    }
    let mut linked = Vec::new();
    while let Some(path) = pending.pop() {
        if linked.contains(&path) {
            continue;
        }
        if is_sheet(&path)
            && let Ok(text) = file(db, &path).text(db)
        {
            pending.extend(imported_sheets(text, paths::parent(&path)));
        }
        linked.push(path);
    }
    linked
}

fn imported_sheets(sheet: &str, folder: &str) -> Vec<String> {
    let imports = css::process(sheet, None, &mut |_, _| None).imports;
    let targets = imports.iter().filter_map(|import| index_html::project_path(folder, &import.url));
    targets.filter(|path| is_sheet(path)).collect()
}
