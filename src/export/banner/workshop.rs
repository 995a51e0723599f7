//! What the browser does best: Vue's own template compiler, and pictures of any format, orientation and profile.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::browser::{Browser, Tab};
use crate::compile::values::TemplateUnit;
use crate::js::bundle;

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// `client-overlay/entries/banner-workshop.ts` is the other half.
pub struct Workshop(Tab);

impl Workshop {
    pub async fn open(browser: &Browser) -> Result<Self, String> {
        let tab = browser.tab(1, 1).await?;
        tab.evaluate::<Value>(bundle("banner-workshop.js").expect("the build makes this bundle")).await?;
        Ok(Self(tab))
    }

    pub async fn compile(&self, template: &TemplateUnit) -> Result<String, String> {
        self.0.evaluate(&format!("wizWorkshop.compile({})", json!(template))).await
    }

    /// The picture at web quality, and no larger than it takes to cover `size`.
    pub async fn shrink(
        &self,
        picture: &[u8],
        media_type: &str,
        size: Option<Size>,
    ) -> Result<Vec<u8>, String> {
        let (bytes, size) = (BASE64_STANDARD.encode(picture), json!(size));
        let shrunk: String =
            self.0.evaluate(&format!("wizWorkshop.shrink('{bytes}', '{media_type}', {size})")).await?;
        BASE64_STANDARD.decode(shrunk).map_err(|error| error.to_string())
    }
}
