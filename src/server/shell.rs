//! The page at `/`: the project's `index.html`, or a plain one, with everything that the first view needs inside.

use super::State;
use super::response::{self, Answer};
use crate::compile::lang::comments;
use crate::engine::protocol::{Boot, Place, Role};
use crate::engine::query::stage;
use crate::js::build;
use crate::project::index_html::inject;

pub async fn page(state: &State, query: String, role: Role) -> Answer {
    let opening = state.engine.ask(move |engine| engine.open_page(query, role)).await??;
    let boot = Boot {
        page: opening.page,
        build: build().to_owned(),
        token: state.guard.token.clone(),
        role,
        stage: stage(&opening.query),
        place: Place::of(&opening.query),
        query: opening.query,
        wanted: opening.wanted,
        units: opening.units,
        diagnostics: opening.diagnostics,
    };
    let boot = serde_json::to_string(&boot).expect("our JSON has string keys");
    // Neither may appear in a script element, and both can only be inside JSON strings.
    let boot = boot.replace("</", "<\\/").replace("<!--", "\\u003c!--");
    let mirror = if role == Role::Author { "" } else { r#"<script src="/__wiz/mirror.js"></script>"# };
    let scripts = format!(
        r#"<script type="application/json" id="wiz-boot">{boot}</script>{mirror}<script src="/__wiz/page.js?build={}"></script>"#,
        build()
    );
    let html = if role == Role::Audience {
        comments::empty_in_markup(&opening.index_html)
    } else {
        opening.index_html
    };
    Ok(response::html(inject(&html, &scripts)))
}
