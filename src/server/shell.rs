//! The page at `/`: the project's `index.html`, or a plain one, with everything that the first view needs inside.

use serde_json::json;

use super::State;
use super::response::{self, Answer};
use crate::engine::protocol::{Place, Role};
use crate::engine::stage;
use crate::js::build;
use crate::project::index_html::inject;

pub async fn page(state: &State, query: String, role: Role) -> Answer {
    let opening = state.engine.ask(move |engine| engine.open_page(query, role)).await??;
    let header = json!({
        "page": opening.page,
        "build": build(),
        "token": state.guard.token,
        "role": role,
    "query": opening.query,
    "stage": stage(&opening.query),
    "place": Place::of(&opening.query),
        "wanted": opening.wanted,
        "diagnostics": opening.diagnostics,
    });
    let boot = format!(r#"{{"units":{},{}"#, opening.units, &header.to_string()[1..]);
    // Neither may appear in a script element, and both can only be inside JSON strings.
    let boot = boot.replace("</", "<\\/").replace("<!--", "\\u003c!--");
    let scripts = format!(
        r#"<script type="application/json" id="wiz-boot">{boot}</script><script src="/__wiz/page.js?build={}"></script>"#,
        build()
    );
    Ok(response::html(inject(&opening.index_html, &scripts)))
}
