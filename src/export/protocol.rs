//! What an export and its browser code say to each other. `client-overlay/protocol/export.ts` is generated from this.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use ts_rs::TS;

use crate::browser::Area;
use crate::js::Problem;
use crate::play::System;

/// What the pages of an exported presentation or site are told.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ExportSettings {
    /// In a zip.
    Player(PlayerSettings),
    /// In the static folder: by a slide's template, the script that brings it.
    Chunks(BTreeMap<String, String>),
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PlayerSettings {
    pub system: System,
    /// By slide, the name of its zip without `.zip`.
    pub packages: BTreeMap<String, String>,
    /// The content answers swipes, and the player must not.
    pub custom_swipe: bool,
    /// Next and previous follow the player's order.
    pub player_order: bool,
}

/// A slide or page of an export.
#[derive(Clone, Serialize, TS)]
#[ts(rename = "ExportedView")]
pub struct View {
    pub id: String,
    pub name: String,
    /// The first that has it.
    pub chapter: Option<String>,
    #[serde(skip)]
    pub template: Option<String>,
}

/// What the placeholders of `clms` are filled in from.
#[derive(Serialize, TS)]
pub struct NamesInput<'a> {
    #[ts(type = "Manifest")]
    pub manifest: &'a RawValue,
    #[ts(type = "Structure")]
    pub structure: &'a RawValue,
    pub views: &'a [View],
    /// A key of `clms`.
    pub clm: &'a str,
}

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Names {
    /// The project's id or, without one, its name in plain letters.
    pub id: String,
    /// One for each view.
    pub slides: Vec<Document>,
    pub shared: Option<Document>,
    pub presentation: Fields,
    /// The content answers swipes, and the player must not.
    pub custom_swipe: bool,
    /// Next and previous follow the player's order.
    pub player_order: bool,
}

/// Vault's fields, in the order of the settings.
pub type Fields = Vec<(String, String)>;

#[derive(Deserialize, TS)]
#[ts(rename = "VaultDocument")]
pub struct Document {
    /// Of its zip, without `.zip`.
    pub name: String,
    pub fields: Fields,
}

/// What opening a slide in a draft of its package has shown.
#[derive(Deserialize, TS)]
pub struct SlideReport {
    pub problems: Vec<Problem>,
    /// Of the slide.
    pub area: Area,
}

/// What playing a draft of a banner has shown.
#[derive(Deserialize, TS)]
pub struct BannerReport {
    pub problems: Vec<Problem>,
    pub exits: Vec<String>,
    pub media: Vec<Sighting>,
}

/// A picture or video on the page.
#[derive(Deserialize, TS)]
pub struct Sighting {
    pub url: String,
    /// How many elements show it.
    pub places: usize,
    /// The largest that the whole of it is drawn, in CSS pixels. Null where a smaller file could look different.
    pub size: Option<Size>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, TS)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// What differs in the manifest for a language that `?lang=` may name in a `wiz dev` build.
#[derive(Serialize, TS)]
pub struct BuiltLanguage {
    pub key: String,
    pub locales: Vec<String>,
    pub lang: String,
    #[ts(type = "Manifest['dir']")]
    pub dir: &'static str,
}
