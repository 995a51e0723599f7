//! Where a server listens, and what it tells others to open.

use std::net::{IpAddr, Ipv4Addr, ToSocketAddrs};

use clap::builder::styling::{AnsiColor, Color, Style};

use super::Failure;
use super::terminal::{DIM, LINK};
use crate::server::{Share, network_addresses};

/// A camera needs dark on light, whatever the terminal's own colours.
const PAPER: Style = AnsiColor::Black.on_default().bg_color(Some(Color::Ansi(AnsiColor::BrightWhite)));

pub struct Reach {
    pub address: IpAddr,
    /// The host that goes into the links; `None` when nothing is shared.
    pub shared_as: Option<String>,
    alternatives: Vec<IpAddr>,
}

impl Reach {
    pub fn of(host: Option<&str>, share: bool) -> Result<Self, Failure> {
        let address = match host {
            Some(host) => resolve(host)?,
            None if share => Ipv4Addr::UNSPECIFIED.into(),
            None => Ipv4Addr::LOCALHOST.into(),
        };
        if !address.is_unspecified() {
            let shared_as = host
                .filter(|_| share || !address.is_loopback())
                .map(|host| host.trim_matches(['[', ']']).to_owned());
            return Ok(Self { address, shared_as, alternatives: Vec::new() });
        }
        let mut addresses = network_addresses().into_iter();
        let first = addresses.next().ok_or_else(|| {
            let message = "This machine has no network address that another device could reach. Join a network, \
                           or give an address with --host (127.0.0.1 tries sharing on this machine alone).";
            Failure::Work(message.to_owned())
        })?;
        Ok(Self { address, shared_as: Some(first.to_string()), alternatives: addresses.collect() })
    }

    /// `pages` are the names and paths of further links for the presenter.
    pub fn invitation(&self, share: &Share, pages: &[(&str, &str)]) -> String {
        let mut links = vec![("Present", share.presenter_link("")), ("Audience", share.audience_link())];
        links.extend(pages.iter().map(|(name, path)| (*name, share.presenter_link(path))));
        let mut text: String =
            links.iter().map(|(name, link)| format!("{name}: {LINK}{link}{LINK:#}\n")).collect();
        text += "\n";
        text.extend(share.qr_text().lines().map(|line| format!("  {PAPER}{line}{PAPER:#}\n")));
        text += &format!(
            "\n{DIM}The code opens the audience link. Traffic is not encrypted: share on a network you trust.{DIM:#}\n"
        );
        if !self.alternatives.is_empty() {
            let others = self.alternatives.iter().map(IpAddr::to_string).collect::<Vec<_>>().join(", ");
            text += &format!(
                "{DIM}If devices cannot connect, give --host one of this machine's other addresses: {others}{DIM:#}\n"
            );
        }
        text
    }
}

fn resolve(host: &str) -> Result<IpAddr, Failure> {
    let addresses = (host.trim_matches(['[', ']']), 0).to_socket_addrs().into_iter().flatten();
    addresses.map(|address| address.ip()).min_by_key(IpAddr::is_ipv6).ok_or_else(|| {
        Failure::Usage(format!(
            "--host \"{host}\" is neither an IP address nor a name that this machine can look up."
        ))
    })
}
