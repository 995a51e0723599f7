//! The countries that a project names, which may include its own regions, such as `EMEA`.

use std::collections::BTreeSet;

use super::decision::filtered_by;
use super::dynamic::{dynamic, theme_decisions};
pub use super::regions::canonical;
use super::selection::{Scenario, Selection, stated};
use crate::graph::Db;
use crate::project::json::{self, document, strings};
use crate::project::{blocks, layout, themes};

#[salsa::tracked]
pub fn named(db: &dyn Db) -> BTreeSet<String> {
    let usual = &stated(db).0;
    let in_theme =
        |theme: &str| Scenario::new(db, Selection { theme: Some(theme.to_owned()), ..usual.clone() });
    let of_messages = &dynamic(db, Scenario::new(db, usual.clone())).decisions;
    let of_themes = themes::names(db).map(|theme| &theme_decisions(db, in_theme(theme)).decisions);
    let filtered = [of_messages].into_iter().chain(of_themes).flat_map(|all| filtered_by(all, "country"));

    let lists = json::entries(&document(db, layout(db).blocks_themes).value["themes"]);
    let listed = lists.flat_map(|(_, lists)| blocks::entries_of_theme(lists));
    let rules =
        listed.chain(blocks::library(db).iter().map(|block| &block.entry)).map(|entry| &entry["countries"]);
    let ruled = rules
        .flat_map(|rule| strings(rule).chain(strings(&rule["include"])).chain(strings(&rule["exclude"])));

    let all = filtered.chain(ruled).chain([usual.country.as_str()]);
    all.map(|name| canonical(name).unwrap_or(name).to_owned()).collect()
}
