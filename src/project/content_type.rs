//! What kind of content a project is, and so how it runs.

use serde::Serialize;
use ts_rs::TS;

use super::json::{self, document};
use super::settings::layout;
use crate::graph::{Db, file};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum RunsAs {
    Edetailer,
    Email,
    Banner,
    Site,
    Component,
}

/// The content type as stated or inferred, and how such content runs.
#[salsa::tracked]
pub fn runs_as(db: &dyn Db) -> (String, RunsAs) {
    let content = &layout(db).system["content"];
    let subtype = json::text(&content["subtype"]);
    let mut name = json::text(&content["type"]).unwrap_or_else(|| inferred_type(db));
    if name == "brief"
        && let Some(subtype) = subtype.filter(|subtype| way_to_run(db, subtype).is_some())
    {
        name = subtype;
    }
    let channel = json::text(&content["channel"]).or(subtype).filter(|_| name == "module");
    let way = channel.and_then(|channel| way_to_run(db, channel)).or_else(|| way_to_run(db, name));
    (name.to_owned(), way.unwrap_or(RunsAs::Email))
}

/// eWizard itself tells only surveys from emails. Banners and sites are what is left when `.ewizard/` is not committed.
fn inferred_type(db: &dyn Db) -> &'static str {
    let layout = layout(db);
    let template_id = || json::text(&document(db, file(db, "package.json")).value["templateId"]);
    if document(db, layout.structure).value["banners"].is_array() {
        "banner"
    } else if layout.structure.is_file(db) {
        "survey"
    } else if layout.pages.is_file(db) || template_id().is_some_and(|id| id.contains("site")) {
        "site"
    } else {
        "email"
    }
}

/// `None` for a content type that we do not know.
pub fn way_to_run(db: &dyn Db, content_type: &str) -> Option<RunsAs> {
    Some(match content_type.to_lowercase().replace(['-', '_', ' '], "").as_str() {
        "edetailer" | "survey" | "social" => RunsAs::Edetailer,
        "banner" | "printed" => RunsAs::Banner,
        "site" | "messengerad" | "messenger" | "journey" => RunsAs::Site,
        "component" | "block" if layout(db).structure.is_file(db) => RunsAs::Edetailer,
        "component" | "block" => RunsAs::Component,
        "email" | "emailfragment" | "module" | "brief" => RunsAs::Email,
        _ => return None,
    })
}

/// Whether the stated subtype means something for this type of content, beside the subtypes of an email.
pub fn has_own_subtype(db: &dyn Db) -> bool {
    let content = &layout(db).system["content"];
    let Some(subtype) = json::text(&content["subtype"]) else { return false };
    // The one that `package.json` gives may be any word.
    let is_stated = !document(db, layout(db).system_file).value["content"]["subtype"].is_null();
    if !is_stated {
        return !matches!(subtype, "approved" | "broadcast" | "fragment");
    }
    let names_a_channel = matches!(json::text(&content["type"]), Some("module" | "brief"));
    (names_a_channel && way_to_run(db, subtype).is_some())
        || (runs_as(db).1 == RunsAs::Site && matches!(subtype, "landing" | "multipage" | "empty"))
}
