//! A scenario as flags or a page's address ask for it.

use super::regions::{self, GLOBAL};
use super::selection::{Selection, stated, subtype, target_system, theme, unknown};
use super::{countries, locales};
use crate::graph::{Db, nearest};

/// As written in flags or a page's query. What is missing comes from the settings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, clap::Args)]
pub struct Choices {
    /// English name or ISO code (Ukraine, UA, UKR), or Global
    #[arg(long, help_heading = "Scenario")]
    pub country: Option<String>,
    /// veeva, oce, iqvia, sfmc, sfdc, mailchimp, adobe, platforce, viseven, eloqua, unisender,
    /// google-studio, or none
    #[arg(long, value_name = "SYSTEM", help_heading = "Scenario")]
    pub target_system: Option<String>,
    /// A language of the project (ukr, uk), or pseudo: the original, accented and a third longer
    #[arg(long, help_heading = "Scenario")]
    pub locale: Option<String>,
    /// A folder of themes/, or none
    #[arg(long, help_heading = "Scenario")]
    pub theme: Option<String>,
    /// approved, broadcast, fragment, or none
    #[arg(long, help_heading = "Scenario")]
    pub subtype: Option<String>,
}

impl Choices {
    /// These choices, with those of a page's query over them.
    pub fn with_query(&self, query: &str) -> Self {
        let mut choices = self.clone();
        let mut pairs: Vec<_> =
            form_urlencoded::parse(query.as_bytes()).filter(|(_, value)| !value.is_empty()).collect();
        // The studio changes our own names, so they win over eWizard's.
        pairs.sort_by_key(|(name, _)| !matches!(&**name, "lang" | "clm"));
        for (name, value) in pairs {
            let slot = match &*name {
                "country" => &mut choices.country,
                "target-system" | "clm" => &mut choices.target_system,
                "locale" | "lang" => &mut choices.locale,
                "theme" => &mut choices.theme,
                "subtype" => &mut choices.subtype,
                _ => continue,
            };
            *slot = Some(value.into_owned());
        }
        choices
    }

    /// The error names the nearest valid value.
    pub fn select(&self, db: &dyn Db) -> Result<Selection, String> {
        let mut selection = stated(db).0.clone();
        if let Some(text) = &self.country {
            selection.country = country(db, text)?;
        }
        if let Some(text) = &self.locale {
            let valid = || locales::all(db).iter().map(String::as_str).chain([locales::PSEUDO]);
            let known = || unknown("locale", text, valid());
            selection.locale = locales::find(db, text).ok_or_else(known)?;
        }
        if let Some(text) = &self.target_system {
            selection.target_system = target_system(text)?;
        }
        if let Some(text) = &self.theme {
            selection.theme = theme(db, text)?;
        }
        if let Some(text) = &self.subtype {
            selection.subtype = subtype(text)?;
        }
        Ok(selection)
    }
}

fn country(db: &dyn Db, text: &str) -> Result<String, String> {
    if let Some(name) = countries::canonical(text) {
        return Ok(name.to_owned());
    }
    let named = countries::named(db);
    named.iter().find(|it| it.to_lowercase() == text.to_lowercase()).cloned().ok_or_else(|| {
        let iso = regions::countries().iter().map(|it| it.name.as_str());
        let guess = nearest(text, iso.chain([GLOBAL]).chain(named.iter().map(String::as_str))).unwrap_or(GLOBAL);
        format!("Unknown country \"{text}\". Did you mean \"{guess}\"? Give an English name, an ISO code, or {GLOBAL}.")
    })
}
