//! The addresses of `wiz play`: each package at `/<name>/`, its pages with the player's script ahead of their own.

use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::sync::Arc;

use bytes::Bytes;
use futures_util::stream;
use http_body_util::{BodyExt, StreamBody};
use hyper::body::Frame;
use hyper::header::{
    ACCEPT, CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY_REPORT_ONLY, HOST, LOCATION, REFERER,
};
use hyper::{Method, StatusCode};
use tokio::sync::mpsc;
use tokio::task::spawn_blocking;
use url::Url;

use super::assets::{self, CHUNK_BYTES};
use super::guard::Guard;
use super::response::{self, Answer, Body, Failure, Request, header, set, with_status};
use crate::engine::{self, protocol::Role};
use crate::graph::paths;
use crate::play::protocol::PlayerBoot;
use crate::play::{Asked, Found, Page, Player, Stored};
use crate::project::index_html;

/// Up to here a body is read before it is sent, so that a damaged file gets an error and not half an answer.
const MAX_WHOLE_BYTES: u64 = 4 << 20;

pub async fn answer(
    guard: &Guard,
    player: Arc<Player>,
    request: &Request,
    path: String,
    role: Role,
) -> Answer {
    if role == Role::Audience && paths::extension(&path) == "map" {
        return Err(Failure::forbidden("An audience link shows the presentation only."));
    }
    let ends_in_slash = request.uri().path().ends_with('/');
    // A script that asks for a piece of HTML does not name this type, and every browser's navigation does.
    let is_navigation = header(request, ACCEPT).is_some_and(|types| types.contains("application/xhtml+xml"));
    let referrer = referrer(request);
    let (finder, wanted) = (player.clone(), path.clone());
    let found = blocking(move || {
        finder.find(&Asked {
            path: &wanted,
            ends_in_slash,
            is_navigation,
            referrer: referrer.as_deref(),
            role,
        })
    });
    match found.await? {
        Found::File(stored) => file(player, request, path, stored).await,
        Found::Page(found) => page(guard, player, request, found, role).await,
        Found::Notice(found) => {
            Ok(with_status(StatusCode::NOT_FOUND, page(guard, player, request, found, role).await?))
        }
        Found::Redirect(path) => {
            let mut response = with_status(StatusCode::FOUND, response::html(String::new()));
            set(&mut response, LOCATION, &format!("/{path}"));
            Ok(response)
        }
        Found::Nothing => Err(Failure::not_found()),
    }
}

/// The path of our own page or style sheet that asks.
fn referrer(request: &Request) -> Option<String> {
    let url = Url::parse(header(request, REFERER)?).ok()?;
    let is_ours = Some(url.authority()) == header(request, HOST);
    paths::from_url(url.path()).filter(|_| is_ours)
}

async fn page(guard: &Guard, player: Arc<Player>, request: &Request, page: Page, role: Role) -> Answer {
    let Page { html, showing, playlist } = page;
    let online = player.settings.online;
    let samples = blocking(move || player.samples()).await?;
    let boot = PlayerBoot { token: guard.token.clone(), role, online, showing, playlist, samples };
    let mirror = if role == Role::Author { "" } else { r#"<script src="/__wiz/mirror.js"></script>"# };
    let scripts =
        format!(r#"{}{mirror}<script src="/__wiz/player.js"></script>"#, response::boot_element(&boot));
    let mut response = response::html(index_html::prepend(&html, &scripts));

    // The page hears of each request that breaks this. Safari 15 does not count our socket as 'self'.
    let host = header(request, HOST).unwrap_or_default();
    let policy = format!("default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob: ws://{host}");
    set(
        &mut response,
        if online { CONTENT_SECURITY_POLICY_REPORT_ONLY } else { CONTENT_SECURITY_POLICY },
        &policy,
    );
    Ok(response)
}

async fn file(player: Arc<Player>, request: &Request, path: String, stored: Stored) -> Answer {
    let kind = assets::content_type(&path);
    let (mut response, range) =
        assets::head(request, &kind, stored.fingerprint, stored.modified, stored.length);
    let Some(range) = range.filter(|_| request.method() != Method::HEAD) else { return Ok(response) };
    *response.body_mut() = if range.end - range.start > MAX_WHOLE_BYTES {
        streamed(player, path, stored, range)
    } else {
        let read = blocking(move || {
            let mut bytes = Vec::new();
            stored.copy(range, &mut bytes).map(|()| bytes).map_err(|error| player.note_damage(&path, &error))
        });
        response::body(read.await?.map_err(|message| Failure(StatusCode::UNPROCESSABLE_ENTITY, message))?)
    };
    Ok(response)
}

/// On a thread of its own: a paused video holds it for long, and tokio's pool is for short work.
fn streamed(player: Arc<Player>, path: String, stored: Stored, range: Range<u64>) -> Body {
    let (sender, mut chunks) = mpsc::channel(2);
    std::thread::spawn(move || {
        let mut out = BufWriter::with_capacity(CHUNK_BYTES, Chunks(sender.clone()));
        if let Err(error) = stored.copy(range, &mut out).and_then(|()| out.flush())
            && !sender.is_closed()
        {
            player.note_damage(&path, &error);
            let _ = sender.blocking_send(Err(error));
        }
    });
    StreamBody::new(stream::poll_fn(move |context| chunks.poll_recv(context))).boxed_unsync()
}

struct Chunks(mpsc::Sender<io::Result<Frame<Bytes>>>);

impl Write for Chunks {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let sent = self.0.blocking_send(Ok(Frame::data(Bytes::copy_from_slice(bytes))));
        sent.map(|()| bytes.len()).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, Failure> {
    spawn_blocking(work).await.map_err(|_| engine::Error::Panicked.into())
}
