//! What the server and a page say to each other. `client-overlay/hot/protocol.ts` is the other half.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::query::query_value;
use crate::graph::Diagnostic;
use crate::js::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Anyone on this machine, when nothing is shared.
    Author,
    Presenter,
    Audience,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum PageMessage {
    Hello(Hello),
    Want { request: u64, wanted: Vec<String>, locales: Vec<String> },
    Showing { modules: Vec<String> },
    Assets { urls: Vec<String> },
    Problems { problems: Vec<Problem> },
    Fill { request: u64, html: String },
    Present { query: String },
    Point { at: Option<[f32; 2]>, scroll: Option<f32> },
}

#[derive(Deserialize)]
pub struct Hello {
    pub page: u64,
    pub build: String,
    pub query: String,
    pub wanted: Vec<String>,
    pub showing: Vec<String>,
    pub locales: Vec<String>,
    /// Hashes by unit id.
    pub held: HashMap<String, String>,
}

/// A diagnostic as a page or the terminal shows it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Shown {
    #[serde(flatten)]
    pub diagnostic: Diagnostic,
    pub frame: Option<String>,
    pub blocking: bool,
}

/// What a page's address asks for.
#[derive(Serialize)]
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

impl Place {
    pub fn of(query: &str) -> Self {
        let [slide, chapter, banner, block] =
            ["slide", "chapter", "banner", "block"].map(|it| query_value(query, it));
        Self { slide, chapter, banner, block }
    }
}
