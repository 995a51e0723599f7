//! What `wiz play` and a played page say to each other, beside the room's messages.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::engine::protocol::{PageMessage, Role};
use crate::graph::Diagnostic;
use crate::js::Problem;
use crate::targets::Samples;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, TS, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[ts(rename = "PlayedSystem")]
pub enum System {
    #[value(alias = "irep")]
    Veeva,
    #[value(alias = "oce-sales")]
    Oce,
}

/// A key message or a sequence.
#[derive(Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PlayedSlide {
    /// Its zip's, without `.zip`.
    pub name: String,
    pub title: String,
    /// Empty if the loader's CSV gives none.
    pub external_id: String,
    /// Empty if it cannot play.
    pub pages: Vec<String>,
    /// Whether the player's own swipe leaves it.
    pub swipes: bool,
}

#[derive(Clone, PartialEq, Serialize, TS)]
pub struct Playlist {
    pub system: System,
    pub name: String,
    /// All that a link may call the presentation by, if the loader's CSV says.
    pub ids: Vec<String>,
    pub slides: Vec<PlayedSlide>,
}

/// Which page a browser shows.
#[derive(Clone, Serialize, Deserialize, TS)]
pub struct Showing {
    pub slide: Option<String>,
    /// Its path in the package.
    pub page: Option<String>,
    /// Of the files that it was loaded from.
    pub version: String,
}

/// Written into each page.
#[derive(Serialize, TS)]
pub struct PlayerBoot {
    pub token: String,
    pub role: Role,
    /// Whether requests to the internet go through.
    pub online: bool,
    pub showing: Showing,
    pub playlist: Playlist,
    pub samples: Samples,
}

#[derive(Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum PlayerMessage {
    Playlist { playlist: Playlist },
    Findings { findings: Vec<Diagnostic> },
}

#[derive(Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum PlayedMessage {
    /// First on every connection.
    Opened { showing: Showing },
    /// The `needle` of a dead link or an internet request is its target, and `file` is an address's path.
    Found { problem: Problem, line: Option<u32> },
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Incoming {
    Played(PlayedMessage),
    Room(PageMessage),
}
