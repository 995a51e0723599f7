//! What the browser does best: Vue's own template compiler, and pictures of any format, orientation and profile.

use std::collections::HashMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::chunk::Chunk;
use crate::browser::{Browser, Tab};
use crate::export::protocol::Size;
use crate::js::own_bundle;

/// What a component finds that source under.
const EDITOR_DATA: [&str; 2] = ["staticDataProps", "staticDataDirectives"];

/// `client-overlay/entries/workshop.ts` is the other half.
pub struct Workshop {
    tab: Tab,
    /// By the hash of its unit.
    templates: HashMap<u64, String>,
    /// Whether templates keep the source of their attributes, as under eWizard's builder.
    keeps_editor_data: bool,
}

impl Workshop {
    /// For these chunks, and any that differ from them only in their URLs.
    pub async fn open(browser: &Browser, chunks: &[&Chunk]) -> Result<Self, String> {
        let tab = browser.tab(1, 1).await?;
        tab.evaluate::<Value>(own_bundle("workshop.js")).await?;
        let keeps_editor_data =
            chunks.iter().any(|chunk| EDITOR_DATA.iter().any(|name| chunk.has_word(name)));
        Ok(Self { tab, templates: HashMap::new(), keeps_editor_data })
    }

    /// The chunk as a script, with its templates compiled.
    pub async fn script(&mut self, chunk: &Chunk) -> Result<String, String> {
        for packed in &chunk.0 {
            if let Some(template) = &packed.template
                && !self.templates.contains_key(&packed.unit.hash)
            {
                let compiled =
                    self.tab.invoke("wizWorkshop.compile", json!([template, self.keeps_editor_data]));
                self.templates.insert(packed.unit.hash, compiled.await?);
            }
        }
        Ok(chunk.script(&self.templates))
    }

    /// The picture at web quality, and no larger than it takes to cover `size`.
    pub async fn shrink(
        &self,
        picture: &[u8],
        media_type: &str,
        size: Option<Size>,
    ) -> Result<Vec<u8>, String> {
        let arguments = json!([BASE64_STANDARD.encode(picture), media_type, size]);
        let shrunk: String = self.tab.invoke("wizWorkshop.shrink", arguments).await?;
        BASE64_STANDARD.decode(shrunk).map_err(|error| error.to_string())
    }
}
