//! The five values that choose what is shown, resolved against a project, and those that its settings state.

use serde::{Serialize, Serializer};
use ts_rs::TS;

use super::regions::{self, GLOBAL};
use super::system::{Subtype, TargetSystem};
use crate::graph::{Code, Db, Diagnostic, nearest};
use crate::project::{self, json, themes};

/// Asks for no value at all, where a flag or the settings give one.
pub const NONE: &str = "none";

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "Scenario")]
pub struct Selection {
    /// English name, `Global`, or a name that only the project uses.
    pub country: String,
    #[ts(type = "string | null")]
    pub target_system: Option<TargetSystem>,
    pub locale: String,
    pub theme: Option<String>,
    #[ts(type = "string | null")]
    pub subtype: Option<Subtype>,
}

/// A selection as the key of a query.
#[salsa::interned(debug)]
pub struct Scenario<'db> {
    pub selection: Selection,
}

impl Serialize for TargetSystem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.code())
    }
}

impl Serialize for Subtype {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.code())
    }
}

/// What the settings choose, and warnings about values that mean nothing.
#[salsa::tracked]
pub fn stated(db: &dyn Db) -> (Selection, Vec<Diagnostic>) {
    let layout = project::layout(db);
    let settings = &project::settings(db).value;
    let first = |pointers: &[&'static str]| {
        pointers.iter().find_map(|pointer| Some((*pointer, json::text(settings.pointer(pointer)?)?)))
    };
    let mut warnings = Vec::new();
    let mut warn = |file, pointer: &str, message| {
        let path: Vec<_> = pointer.split('/').skip(1).collect();
        warnings.push(json::locate(db, file, &path, Diagnostic::new(Code::UnknownSetting, message)));
    };

    let content_type = json::text(&layout.system["content"]["type"]);
    if let Some(text) = content_type.filter(|it| project::way_to_run(db, it).is_none()) {
        let message = format!(
            "\"{text}\" is not a content type, so the project runs as an email. \
             Write edetailer, email, banner, site, survey, social, printed, module, brief, messenger_ad, journey, \
             component or block."
        );
        warn(layout.system_file, "/content/type", message);
    }
    let system = first(&["/targetCLM/code", "/targetCLM", "/targetClm/code", "/targetClm"]);
    let older_system = || TargetSystem::parse(first(&["/templateSubType"])?.1);
    let system =
        system.and_then(|(at, text)| target_system(text).map_err(|it| warn(layout.settings, at, it)).ok()?);
    let theme = first(&["/theme/current", "/theme/default", "/theme"])
        .and_then(|(at, text)| theme(db, text).map_err(|it| warn(layout.settings, at, it)).ok()?);
    let stated_subtype =
        json::text(&layout.system["content"]["subtype"]).filter(|_| !project::has_own_subtype(db));
    let stated_subtype = stated_subtype.and_then(|text| {
        subtype(text).map_err(|it| warn(layout.system_file, "/content/subtype", it)).ok()?
    });
    let subtype = stated_subtype.or_else(|| {
        let (at, text) = first(&["/templateType"])?;
        let text = if text.eq_ignore_ascii_case("RTE") { Subtype::Approved.code() } else { text };
        subtype(text).map_err(|it| warn(layout.settings, at, it)).ok()?
    });
    let country = first(&["/localization/country"])
        .map_or(GLOBAL, |(_, text)| regions::canonical(text).unwrap_or(text));
    let selection = Selection {
        country: country.to_owned(),
        target_system: system.or_else(older_system),
        locale: first(&["/localization/current"]).map_or("eng", |(_, text)| text).to_owned(),
        theme,
        subtype,
    };
    (selection, warnings)
}

pub(super) fn target_system(text: &str) -> Result<Option<TargetSystem>, String> {
    let known = || unknown("target system", text, TargetSystem::ALL.map(TargetSystem::code));
    if text.eq_ignore_ascii_case(NONE) {
        Ok(None)
    } else {
        TargetSystem::parse(text).map(Some).ok_or_else(known)
    }
}

pub(super) fn subtype(text: &str) -> Result<Option<Subtype>, String> {
    let known = || unknown("subtype", text, Subtype::ALL.map(Subtype::code));
    let is_none = [NONE, "layout"].iter().any(|it| it.eq_ignore_ascii_case(text));
    if is_none { Ok(None) } else { Subtype::parse(text).map(Some).ok_or_else(known) }
}

pub(super) fn theme(db: &dyn Db, text: &str) -> Result<Option<String>, String> {
    match themes::folders(db).find(|name| name.to_lowercase() == text.to_lowercase()) {
        None if !text.eq_ignore_ascii_case(NONE) => Err(unknown("theme", text, themes::names(db))),
        found => Ok(found.map(str::to_owned)),
    }
}

pub(super) fn unknown<'a>(what: &str, text: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let valid: Vec<_> = valid.into_iter().collect();
    match nearest(text, valid.iter().copied()) {
        Some(guess) => {
            format!("Unknown {what} \"{text}\". Did you mean \"{guess}\"? Valid: {}.", valid.join(", "))
        }
        None => format!("Unknown {what} \"{text}\". This project has none; leave it out."),
    }
}
