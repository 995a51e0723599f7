//! One page of the browser: opening an address, and pictures and prints of it.

use chromiumoxide::Page;
use chromiumoxide::cdp::browser_protocol::emulation::{
    SetDeviceMetricsOverrideParams, SetEmulatedMediaParams,
};
use chromiumoxide::cdp::browser_protocol::page::{CaptureScreenshotFormat, PrintToPdfParams, Viewport};
use chromiumoxide::error::CdpError;
use chromiumoxide::page::ScreenshotParams;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use ts_rs::TS;

use crate::js::own_bundle;

const PIXELS_PER_INCH: f64 = 96.0;
const QUALITY: i64 = 88;

/// A part of the document, in CSS pixels.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, TS)]
pub struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Jpeg,
    Png,
    /// Somewhat larger, and several times faster to encode.
    QuickPng,
    Webp,
}

pub struct Tab(pub(super) Page);

impl Tab {
    pub(super) async fn new(page: Page, width: u32, height: u32) -> Result<Self, String> {
        let script = own_bundle("screenshoter.js");
        page.evaluate_on_new_document(script).await.map_err(explain)?;
        page.execute(SetEmulatedMediaParams::builder().media("screen").build()).await.map_err(explain)?;
        let tab = Self(page);
        tab.resize(width, height).await?;
        Ok(tab)
    }

    pub async fn resize(&self, width: u32, height: u32) -> Result<(), String> {
        self.0
            .execute(SetDeviceMetricsOverrideParams::new(width, height, 1.0, false))
            .await
            .map_err(explain)?;
        Ok(())
    }

    /// Opens any address, `file:` too, and waits for its `load` event.
    pub async fn open(&self, url: &str) -> Result<(), String> {
        self.0.goto(url).await.map_err(explain)?;
        Ok(())
    }

    /// The value of an expression, or of the promise that it gives.
    pub async fn evaluate<T: DeserializeOwned>(&self, expression: &str) -> Result<T, String> {
        let result = self.0.evaluate_expression(expression).await.map_err(explain)?;
        let value = result.value().cloned().unwrap_or_default();
        serde_json::from_value(value).map_err(|error| format!("The page gave an unexpected answer: {error}."))
    }

    /// Calls one of the page's functions with an array of arguments.
    pub async fn invoke<T: DeserializeOwned>(&self, function: &str, arguments: Value) -> Result<T, String> {
        self.evaluate(&format!("{function}(...{arguments})")).await
    }

    /// The same for a function of `client-overlay/entries/screenshoter.ts`.
    pub async fn call<T: DeserializeOwned>(&self, function: &str, arguments: Value) -> Result<T, String> {
        self.invoke(&format!("wizScreenshoter.{function}"), arguments).await
    }

    /// Waits for pictures and fonts, and takes every animation that has an end to it.
    pub async fn settle(&self) -> Result<(), String> {
        self.call("settle", json!([])).await
    }

    /// Where the first visible element that matches is; without one, the whole document.
    pub async fn area(&self, selector: Option<&str>) -> Result<Area, String> {
        self.call("areaOf", json!([selector])).await
    }

    /// A picture of the area, scaled to `width` pixels.
    pub async fn picture(&self, area: Area, width: u32, format: Format) -> Result<Vec<u8>, String> {
        let (window_width, window_height): (f64, f64) = self.evaluate("[innerWidth, innerHeight]").await?;
        let Area { x, y, height, .. } = area;
        let (area_width, height) = (area.width.round(), height.round());
        let params = ScreenshotParams::builder()
            .clip(Viewport { x, y, width: area_width, height, scale: f64::from(width) / area_width })
            .capture_beyond_viewport(x + area_width > window_width || y + height > window_height);
        let params = match format {
            Format::Jpeg => params.format(CaptureScreenshotFormat::Jpeg).quality(QUALITY),
            Format::Webp => params.format(CaptureScreenshotFormat::Webp).quality(QUALITY),
            Format::Png | Format::QuickPng => params.format(CaptureScreenshotFormat::Png),
        };
        let mut params = params.build();
        params.cdp_params.optimize_for_speed = Some(format == Format::QuickPng);
        self.0.screenshot(params).await.map_err(explain)
    }

    /// The top of the document as a PDF of one page, this many CSS pixels wide and high.
    pub async fn print(&self, width: f64, height: f64) -> Result<Vec<u8>, String> {
        let params = PrintToPdfParams::builder()
            .paper_width(width.ceil() / PIXELS_PER_INCH)
            .paper_height(height.ceil() / PIXELS_PER_INCH)
            .margin_top(0)
            .margin_right(0)
            .margin_bottom(0)
            .margin_left(0)
            .print_background(true)
            .generate_tagged_pdf(false)
            .page_ranges("1");
        self.0.pdf(params.build()).await.map_err(explain)
    }
}

pub(super) fn explain(error: CdpError) -> String {
    match error {
        CdpError::Timeout => "The page stopped answering. Look for a script that never ends.".to_owned(),
        CdpError::JavascriptException(details) => {
            let description = details.exception.and_then(|thrown| thrown.description).unwrap_or(details.text);
            let message = description.split("\n    at ").next().unwrap_or_default();
            message.trim_start_matches("Error: ").to_owned()
        }
        error => format!("The browser failed: {error}"),
    }
}
