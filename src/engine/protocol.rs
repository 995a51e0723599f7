//! What the server and a page say to each other. `client-overlay/protocol/messages.ts` is generated from this.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::query::query_value;
use crate::compile::Units;
use crate::graph::{Db, Diagnostic};
use crate::js::Problem;
use crate::render::LiveEmail;

pub type PageId = u64;

/// Everyone is an author unless the server shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Author,
    Presenter,
    Audience,
}

/// Written into the page, so that the first view needs no further request.
#[derive(Serialize, TS)]
pub struct Boot {
    pub page: PageId,
    pub build: String,
    pub token: String,
    pub role: Role,
    /// Where the project is on the disk, for links into an editor. The audience is not told.
    pub folder: Option<String>,
    /// The query that the page was made for: for the audience, the presenter's.
    pub query: String,
    /// The part of it that only a page load can change.
    pub stage: String,
    pub place: Place,
    pub wanted: Vec<String>,
    pub units: Units,
    pub diagnostics: Vec<PageDiagnostic>,
}

#[derive(Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum ServerMessage {
    Update {
        units: Units,
        /// URLs of files whose bytes have changed.
        assets: Vec<String>,
        /// All of them; null if they are as before.
        diagnostics: Option<Vec<PageDiagnostic>>,
        /// The `want` that this answers.
        reply: Option<u64>,
    },
    Filled {
        reply: u64,
        html: String,
    },
    Reload,
    Beat,
    Follow {
        stage: String,
        slide: Option<String>,
        chapter: Option<String>,
        /// All that has happened inside the slide so far.
        parts: BTreeMap<String, String>,
    },
    Mirrored {
        /// Those that have changed; null for one that is gone.
        parts: BTreeMap<String, Option<String>>,
    },
    Pointer {
        at: Option<Point>,
        scroll: Option<f32>,
    },
    Watching {
        count: usize,
    },
}

#[derive(Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum PageMessage {
    Hello(Hello),
    Want {
        request: u64,
        wanted: Vec<String>,
        locales: Vec<String>,
    },
    Showing {
        modules: Vec<String>,
    },
    Assets {
        urls: Vec<String>,
    },
    Problems {
        problems: Vec<Problem>,
    },
    Fill {
        request: u64,
        email: LiveEmail,
    },
    Present {
        query: String,
    },
    Mirror {
        query: String,
        /// The whole state inside the slide.
        parts: BTreeMap<String, String>,
        /// The presenter's own action caused it, so this page takes the lead from any other.
        acted: bool,
    },
    Point {
        /// Null when the pointer is not over the content.
        at: Option<Point>,
        /// How far through a long page the presenter is, from 0 to 1.
        scroll: Option<f32>,
    },
}

/// What a page says first on every connection.
#[derive(Deserialize, TS)]
pub struct Hello {
    pub page: PageId,
    pub build: String,
    pub query: String,
    pub wanted: Vec<String>,
    pub showing: Vec<String>,
    pub locales: Vec<String>,
    /// Hashes by unit id.
    pub held: HashMap<String, String>,
}

/// Fractions of the content's width and height.
#[derive(Serialize, Deserialize, TS)]
pub struct Point(f32, f32);

/// A diagnostic as a page or the terminal shows it.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct PageDiagnostic {
    #[serde(flatten)]
    pub diagnostic: Diagnostic,
    /// The lines around the place, as plain text.
    pub frame: Option<String>,
    /// Whether it stops something on this page from running. Only these open the overlay.
    pub blocking: bool,
}

/// What a page's address asks for.
#[derive(Serialize, TS)]
#[ts(optional_fields)]
pub struct Place {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slide: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chapter: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub banner: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block: Option<String>,
}

impl Role {
    pub(super) fn may_send(self, message: &PageMessage) -> bool {
        match message {
            PageMessage::Present { .. } | PageMessage::Mirror { .. } | PageMessage::Point { .. } => {
                self == Self::Presenter
            }
            PageMessage::Problems { .. } | PageMessage::Showing { .. } => self != Self::Audience,
            _ => true,
        }
    }
}

impl ServerMessage {
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("our JSON has string keys")
    }
}

impl PageDiagnostic {
    pub(super) fn new(db: &dyn Db, diagnostic: Diagnostic, blocking: bool) -> Self {
        Self { frame: diagnostic.frame(db), diagnostic, blocking }
    }
}

impl Place {
    pub fn of(query: &str) -> Self {
        Self {
            slide: query_value(query, "slide"),
            chapter: query_value(query, "chapter"),
            banner: query_value(query, "banner"),
            block: query_value(query, "block"),
        }
    }
}
