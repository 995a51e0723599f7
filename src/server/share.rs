//! The keys and links of a shared run.

use base64::Engine as _;
use qrcode::render::{svg, unicode};
use qrcode::{EcLevel, QrCode};
use serde::Serialize;
use ts_rs::TS;

#[derive(Clone)]
pub struct Share {
    /// As it is written in a URL.
    pub host: String,
    port: u16,
    pub(super) presenter_key: String,
    pub(super) audience_key: String,
}

/// What the studio shows of a shared run.
#[derive(Serialize, TS)]
#[ts(rename = "Share")]
pub struct Invitation {
    present: String,
    audience: String,
    /// SVG text.
    qr: String,
    watching: usize,
}

impl Share {
    pub fn new(host: &str, port: u16) -> Self {
        let host = if host.contains(':') { format!("[{host}]") } else { host.to_owned() };
        Self { host, port, presenter_key: random_key(), audience_key: random_key() }
    }

    pub fn presenter_link(&self, path: &str) -> String {
        format!("http://{}:{}/{path}?key={}", self.host, self.port, self.presenter_key)
    }

    pub fn audience_link(&self) -> String {
        format!("http://{}:{}/?key={}", self.host, self.port, self.audience_key)
    }

    /// Dark modules on a light ground, which the caller must provide.
    pub fn qr_text(&self) -> String {
        self.qr().render::<unicode::Dense1x2>().build()
    }

    pub(super) fn invitation(&self, watching: usize) -> Invitation {
        let qr = self.qr().render::<svg::Color>().build();
        Invitation { present: self.presenter_link(""), audience: self.audience_link(), qr, watching }
    }

    /// Cookies ignore ports, and one machine may share several projects.
    pub(super) fn cookie_name(&self) -> String {
        format!("wiz-key-{}", self.port)
    }

    fn qr(&self) -> QrCode {
        QrCode::with_error_correction_level(self.audience_link(), EcLevel::L)
            .expect("a host name fits in a QR code")
    }
}

/// 128 bits.
pub(super) fn random_key() -> String {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).expect("the system provides random numbers");
    // A terminal would leave a final dash out of the link; the last character of 16 bytes is never one.
    base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bytes)
}
