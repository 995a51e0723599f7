//! The languages of a project, and the order in which a page falls back through them.

pub use super::language_key::{pick, same};
use super::messages::component_languages;
use super::regions;
use crate::graph::{Db, file};
use crate::project::json::{self, document, strings};
use crate::project::structure::structure;
use crate::project::texts::{common_files, text_files};
use crate::project::{self, blocks, layout};

/// The locale that shows the original language as a longer translation would look. No text is written in it.
pub const PSEUDO: &str = "pseudo";

/// How many slides to open for a hint that is not worth reading the whole project for.
const SLIDES_FOR_A_HINT: usize = 12;

/// Every use of a language key, cheapest source first, so that a search seldom has to open a slide.
fn mentions(db: &dyn Db, slides: usize) -> impl Iterator<Item = &str> {
    let localization = &project::settings(db).value["localization"];
    let stated =
        ["current", "original", "langs", "fallbacks"].into_iter().flat_map(|key| strings(&localization[key]));
    let common = common_files(db).iter().map(|it| it.1).chain(text_files(db));
    let common =
        common.flat_map(|file| json::entries(&document(db, file).value)).map(|(key, _)| key.as_str());
    let views = structure(db).views().take(slides).map(|view| file(db, &view.template));
    let others = std::iter::once(()).flat_map(|()| {
        let library = blocks::library(db).iter().filter_map(|block| block.source);
        // A thin project has its texts in the root component of its master.
        let inherited = layout(db).lineage.candidates("App.vue").skip(1).map(|path| file(db, &path));
        library.chain(blocks::components_below(db, layout(db).local_blocks)).chain(inherited)
    });
    let components = std::iter::once(layout(db).app).chain(views).chain(others);
    stated
        .chain(common)
        .chain(components.flat_map(|it| component_languages(db, it)).map(String::as_str))
        .chain(["eng"])
        .filter(|key| !is_pseudo(key))
}

pub fn is_pseudo(locale: &str) -> bool {
    locale.eq_ignore_ascii_case(PSEUDO)
}

/// The language that the others are translated from.
pub fn original(db: &dyn Db) -> &str {
    let localization = &project::settings(db).value["localization"];
    let mut stated = ["original", "current", "langs"].into_iter().flat_map(|key| strings(&localization[key]));
    stated.find(|key| !is_pseudo(key)).unwrap_or("eng")
}

/// The language that a locale's page is in, for its code, its filters and its blocks.
pub fn language_of<'a>(db: &'a dyn Db, locale: &'a str) -> &'a str {
    if is_pseudo(locale) { original(db) } else { locale }
}

/// The project's own key for a language. Not a query, which would keep every text that a request tried.
pub fn find(db: &dyn Db, text: &str) -> Option<String> {
    if is_pseudo(text.trim()) {
        return Some(PSEUDO.to_owned());
    }
    mentions(db, usize::MAX).find(|key| same(text.trim(), key)).map(str::to_owned)
}

#[salsa::tracked(returns(deref))]
pub fn all(db: &dyn Db) -> Vec<String> {
    distinct(mentions(db, usize::MAX))
}

/// The project's key for a country's main language, if it has that language.
pub fn of_country<'db>(db: &'db dyn Db, country: &str) -> Option<&'db str> {
    let language = regions::country(country)?.languages.first()?;
    mentions(db, SLIDES_FOR_A_HINT).find(|key| same(language, key))
}

/// The locale, `original`, `fallbacks`, then English.
pub fn lookup_order(db: &dyn Db, locale: &str) -> Vec<String> {
    let localization = &project::settings(db).value["localization"];
    let stated = strings(&localization["original"]).chain(strings(&localization["fallbacks"]));
    distinct([language_of(db, locale)].into_iter().chain(stated).chain(["eng"]))
}

fn distinct<'a>(keys: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut distinct: Vec<String> = Vec::new();
    for key in keys {
        if !distinct.iter().any(|it| it == key) && !distinct.iter().any(|it| same(it, key)) {
            distinct.push(key.to_owned());
        }
    }
    distinct
}
