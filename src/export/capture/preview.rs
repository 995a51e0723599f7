//! The project's own preview, served inside this process and open in a tab.

use std::net::Ipv4Addr;
use std::time::Duration;

use serde_json::json;
use tokio::net::TcpListener;
use tokio::task::JoinHandle;

use crate::browser::{Area, Browser, Tab};
use crate::engine::EngineHandle;
use crate::graph::Db;
use crate::project::{self, RunsAs};
use crate::server::Server;

const WINDOW: (u32, u32) = (1024, 768);
/// The usual width of an email, which keeps its narrow-screen rules off.
const EMAIL_WINDOW: (u32, u32) = (700, 300);

/// Leaves the slide or banner alone in the window, at its corner.
const STAGE_STYLES: &str = "html, body { margin: 0 !important; padding: 0 !important; overflow: clip !important } \
                            #app { margin: 0 !important }";

/// `screenshoter.delay`.
pub fn delay(db: &dyn Db) -> Duration {
    let stated = &project::settings(db).value["screenshoter"]["delay"];
    let milliseconds = stated.as_f64().or_else(|| stated.as_str()?.parse().ok());
    Duration::from_millis(milliseconds.unwrap_or_default() as u64)
}

pub struct Preview<'a> {
    pub tab: Tab,
    pub origin: String,
    pub runs_as: RunsAs,
    /// `screenshoter.delay`.
    pub delay: Duration,
    /// In place of the usual size for the project's type.
    pub(super) window: Option<(u32, u32)>,
    /// They change no layout, and finding them is slow.
    pub(super) waits_for_backgrounds: bool,
    engine: EngineHandle,
    server: JoinHandle<()>,
    warn: &'a dyn Fn(&str),
}

impl Drop for Preview<'_> {
    fn drop(&mut self) {
        self.server.abort();
    }
}

impl<'a> Preview<'a> {
    pub async fn start(
        browser: &Browser,
        engine: &EngineHandle,
        warn: &'a dyn Fn(&str),
    ) -> Result<Self, String> {
        let facts = engine.ask(|engine| (project::runs_as(&engine.db).1, delay(&engine.db)));
        let (runs_as, delay) = facts.await.map_err(|error| error.to_string())?;
        let cannot_listen = |error| format!("Cannot serve the project to the browser: {error}.");
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.map_err(cannot_listen)?;
        let server = Server::new(listener, engine.clone());
        Ok(Self {
            tab: browser.tab(WINDOW.0, WINDOW.1).await?,
            origin: format!("http://{}/", server.address().map_err(cannot_listen)?),
            runs_as,
            window: None,
            waits_for_backgrounds: true,
            delay,
            engine: engine.clone(),
            server: tokio::spawn(server.run()),
            warn,
        })
    }

    /// Loads the page with a query such as `[("banner", "box")]`. The window takes the size of a slide or banner.
    pub async fn open(&self, query: &[(&str, &str)]) -> Result<(), String> {
        let usual = if self.runs_as == RunsAs::Email { EMAIL_WINDOW } else { WINDOW };
        let (width, height) = self.window.unwrap_or(usual);
        self.tab.resize(width, height).await?;
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(query).finish();
        self.tab.open(&format!("{}?{query}", self.origin)).await?;
        self.tab.call::<()>("ready", json!([])).await?;
        if self.has_stage() {
            self.tab.call::<()>("addStyles", json!([STAGE_STYLES])).await?;
            let stage = self.area().await?;
            self.tab.resize(stage.width.ceil() as u32, stage.height.ceil() as u32).await?;
        } else if self.runs_as == RunsAs::Email {
            self.tab.call::<()>("addStyles", json!(["body { margin: 0 }"])).await?;
        }
        Ok(())
    }

    /// Leaves a page that hangs or is in disorder for a blank one.
    pub(super) async fn renew_tab(&mut self, browser: &Browser) -> Result<(), String> {
        let fresh = browser.tab(WINDOW.0, WINDOW.1).await?;
        browser.close(std::mem::replace(&mut self.tab, fresh)).await;
        Ok(())
    }

    /// Shows a slide or page: the first by loading it, later ones as the presenter would.
    pub(super) async fn visit(&self, slide: &str, chapter: Option<&str>) -> Result<(), String> {
        if self.tab.evaluate::<bool>("location.protocol === 'about:'").await? {
            let query: Vec<_> =
                [("slide", slide)].into_iter().chain(chapter.map(|id| ("chapter", id))).collect();
            return self.open(&query).await;
        }
        self.tab.call("goTo", json!([slide, chapter])).await
    }

    /// Runs the `beforeScreenshot` hooks and waits until the page is fit for a picture.
    pub async fn begin(&self, with_common_layout: bool) -> Result<(), String> {
        self.tab.call::<()>("begin", json!([with_common_layout])).await?;
        self.settle().await
    }

    /// After `begin`, shows the next state of the page's components; false when there is none.
    pub(super) async fn next_state(&self) -> Result<bool, String> {
        let more = self.tab.call("nextState", json!([])).await?;
        if more {
            self.settle().await?;
        }
        Ok(more)
    }

    /// The slide or banner; otherwise the whole document.
    pub async fn area(&self) -> Result<Area, String> {
        self.tab.area(self.has_stage().then_some("#app")).await
    }

    /// Passes on the page's warnings about `subject`, and fails if the preview would show its error overlay.
    pub async fn check(&self, subject: &str) -> Result<(), String> {
        // The server places each problem before the page shows it; this waits for those under way.
        self.engine.ask(|_| ()).await.map_err(|error| error.to_string())?;
        for warning in self.tab.call::<Vec<String>>("takeWarnings", json!([])).await? {
            (self.warn)(&format!("{subject}: {warning}"));
        }
        if self.tab.call("hasErrors", json!([])).await? {
            return Err("An error stops it from running. Fix what is reported above.".to_owned());
        }
        Ok(())
    }

    fn has_stage(&self) -> bool {
        matches!(self.runs_as, RunsAs::Edetailer | RunsAs::Banner)
    }

    async fn settle(&self) -> Result<(), String> {
        tokio::time::sleep(self.delay).await;
        self.tab.call("settle", json!([self.waits_for_backgrounds])).await
    }
}
