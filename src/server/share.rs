//! The keys and links of a shared run.

use std::net::IpAddr;

use base64::Engine as _;
use qrcode::render::{svg, unicode};
use qrcode::{EcLevel, QrCode};
use serde::Serialize;
use ts_rs::TS;

/// Containers, virtual machines and tunnels have addresses too, but no tablet can reach them.
const VIRTUAL_INTERFACES: [&str; 10] =
    ["docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "bridge", "tun", "utun", "tailscale"];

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

/// This machine's addresses that another device might reach, the likeliest first.
pub fn network_addresses() -> Vec<IpAddr> {
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    rank(interfaces.iter().filter(|it| it.is_oper_up()).map(|it| (it.name.as_str(), it.ip())))
}

fn rank<'a>(interfaces: impl Iterator<Item = (&'a str, IpAddr)>) -> Vec<IpAddr> {
    let mut usable: Vec<_> = interfaces
        .filter_map(|(name, address)| {
            let IpAddr::V4(v4) = address else { return None };
            let is_virtual = VIRTUAL_INTERFACES.iter().any(|it| name.to_ascii_lowercase().starts_with(it));
            (!v4.is_loopback() && !v4.is_link_local()).then_some(((is_virtual, !v4.is_private()), address))
        })
        .collect();
    usable.sort_by_key(|(order, _)| *order);
    usable.into_iter().map(|(_, address)| address).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_office_network_comes_first() {
        let interfaces = [
            ("lo", "127.0.0.1"),
            ("docker0", "172.17.0.1"),
            ("en1", "169.254.3.3"),
            ("en2", "203.0.113.9"),
            ("en0", "fe80::1"),
            ("en0", "192.168.1.20"),
        ];
        let ranked = rank(interfaces.into_iter().map(|(name, address)| (name, address.parse().unwrap())));
        assert_eq!(
            ranked.iter().map(IpAddr::to_string).collect::<Vec<_>>(),
            ["192.168.1.20", "203.0.113.9", "172.17.0.1"]
        );
    }
}
