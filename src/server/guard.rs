//! Who may connect, and as what. Every request passes here first.

use std::net::IpAddr;

use hyper::StatusCode;
use hyper::header::{COOKIE, HOST, ORIGIN};
use hyper::http::uri::Authority;
use subtle::ConstantTimeEq;

use super::response::{Failure, Request, header};
use super::share::{Share, random_key};
use crate::engine::protocol::Role;
use crate::engine::query::query_value;

pub struct Guard {
    /// Known only to pages that we served. A socket must bring it.
    pub token: String,
    pub share: Option<Share>,
}

impl Guard {
    pub fn new(share: Option<Share>) -> Self {
        Self { token: random_key(), share }
    }

    pub fn admit(&self, request: &Request) -> Result<Role, Failure> {
        let host = header(request, HOST).unwrap_or_default();
        // Any other name could be a stranger's, pointed at this machine to read the project from their page.
        if !host
            .parse::<Authority>()
            .is_ok_and(|authority| !host.contains('@') && self.is_our_name(authority.host()))
        {
            return Err(Failure::forbidden(
                "This host name is not served. Use localhost or an IP address, or name it with --host.",
            ));
        }
        let is_ours =
            |origin: &str| origin.split_once("://").is_some_and(|(_, rest)| rest.eq_ignore_ascii_case(host));
        if request.headers().get(ORIGIN).is_some_and(|origin| !origin.to_str().is_ok_and(is_ours)) {
            return Err(Failure::forbidden("Requests from other sites are refused."));
        }
        let Some(share) = &self.share else { return Ok(Role::Author) };
        // A project's own addresses may have a `key` too.
        let keys = [key_in_address(request), cookie(request, &share.cookie_name())];
        keys.into_iter().flatten().find_map(|key| role_of(share, &key)).ok_or_else(|| {
            let message = "This preview needs a link with a key. Ask its presenter for one: each run of wiz has new links.";
            Failure(StatusCode::UNAUTHORIZED, message.to_owned())
        })
    }

    pub fn is_token(&self, token: &str) -> bool {
        is_same(&self.token, token)
    }

    /// The `Set-Cookie` for an admitted request that opened a link.
    pub fn cookie_for(&self, request: &Request) -> Option<String> {
        let share = self.share.as_ref()?;
        let key = key_in_address(request).filter(|key| role_of(share, key).is_some())?;
        Some(format!("{}={key}; Path=/; HttpOnly; SameSite=Lax", share.cookie_name()))
    }

    fn is_our_name(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        let is_address = name.trim_matches(['[', ']']).parse::<IpAddr>().is_ok();
        let is_named = self.share.as_ref().is_some_and(|share| share.host.eq_ignore_ascii_case(&name));
        is_address || is_named || name == "localhost" || name.ends_with(".localhost")
    }
}

fn role_of(share: &Share, key: &str) -> Option<Role> {
    let keys = [(&share.presenter_key, Role::Presenter), (&share.audience_key, Role::Audience)];
    keys.into_iter().find(|(known, _)| is_same(known, key)).map(|(_, role)| role)
}

fn is_same(known: &str, given: &str) -> bool {
    known.as_bytes().ct_eq(given.as_bytes()).into()
}

fn key_in_address(request: &Request) -> Option<String> {
    query_value(request.uri().query()?, "key")
}

fn cookie(request: &Request, name: &str) -> Option<String> {
    let lines =
        request.headers().get_all(COOKIE).into_iter().map(|line| String::from_utf8_lossy(line.as_bytes()));
    lines.into_iter().find_map(|line| {
        line.split(';').find_map(|pair| Some(pair.trim().strip_prefix(name)?.strip_prefix('=')?.to_owned()))
    })
}
