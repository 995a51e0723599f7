//! One page's websocket: messages in go to the engine or the player, and its outbox goes out.

use std::sync::Arc;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use hyper::StatusCode;
use hyper::header::{CONNECTION, SEC_WEBSOCKET_ACCEPT, SEC_WEBSOCKET_KEY, SEC_WEBSOCKET_VERSION, UPGRADE};
use hyper::upgrade::Upgraded;
use hyper_util::rt::TokioIo;
use serde::de::DeserializeOwned;
use tokio::sync::OwnedSemaphorePermit;
use tokio::time::{sleep, timeout};
use tokio_tungstenite::WebSocketStream;
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::tungstenite::handshake::derive_accept_key;
use tokio_tungstenite::tungstenite::protocol::{self as websocket, WebSocketConfig};

use super::guard::Guard;
use super::response::{self, Answer, Failure, Request, Response, header, set, with_status};
use crate::engine::protocol::{PageId, PageMessage, Role, ServerMessage};
use crate::engine::query::query_value;
use crate::engine::{EngineHandle, Inbox, Outbox, outbox};
use crate::js::from_json;
use crate::play::Player;
use crate::play::protocol::Incoming;

/// The largest real message is an email's markup, or the hashes of a page that has seen thousands of slides.
const MAX_MESSAGE_BYTES: usize = 8 << 20;

/// Over Wi-Fi a connection can die with no word to either end. `client-overlay/hot/connection.ts` expects this beat.
const HEARTBEAT: Duration = Duration::from_secs(3);
const SILENCE: Duration = Duration::from_secs(20);

/// The one of RFC 6455.
const VERSION: &str = "13";

type Socket = WebSocketStream<TokioIo<Upgraded>>;

/// Whoever keeps the open pages.
pub trait Hub: Send + Sync + 'static {
    type Message: DeserializeOwned + Send;
    fn connect(&self, outbox: Outbox, role: Role) -> impl Future<Output = Option<PageId>> + Send;
    fn receive(&self, page: PageId, message: Self::Message) -> impl Future<Output = ()> + Send;
    fn disconnect(&self, page: PageId);
}

impl Hub for EngineHandle {
    type Message = PageMessage;

    async fn connect(&self, outbox: Outbox, role: Role) -> Option<PageId> {
        self.ask(move |engine| engine.connect(outbox, role)).await.ok()
    }

    async fn receive(&self, page: PageId, message: PageMessage) {
        let _ = self.ask(move |engine| engine.receive(page, message)).await;
    }

    fn disconnect(&self, page: PageId) {
        self.tell(move |engine| engine.disconnect(page));
    }
}

impl Hub for Arc<Player> {
    type Message = Incoming;

    async fn connect(&self, outbox: Outbox, role: Role) -> Option<PageId> {
        Some(self.live().connect(outbox, role))
    }

    async fn receive(&self, page: PageId, message: Incoming) {
        self.live().receive(page, message);
    }

    fn disconnect(&self, page: PageId) {
        self.live().disconnect(page);
    }
}

pub fn upgrade(guard: &Guard, hub: impl Hub, mut request: Request, role: Role) -> Answer {
    if !guard.is_token(&query_value(request.uri().query().unwrap_or_default(), "token").unwrap_or_default()) {
        return Err(Failure::forbidden("This socket is for pages of this run of wiz."));
    }
    let lists = |name, token: &str| {
        header(&request, name)
            .is_some_and(|list| list.split(',').any(|item| item.trim().eq_ignore_ascii_case(token)))
    };
    let key = header(&request, SEC_WEBSOCKET_KEY)
        .filter(|_| lists(UPGRADE, "websocket") && lists(CONNECTION, "upgrade"))
        .ok_or_else(|| Failure::bad_request("This address is a websocket."))?;
    let mut response = Response::new(response::body(""));
    set(&mut response, CONNECTION, "upgrade");
    set(&mut response, UPGRADE, "websocket");
    if header(&request, SEC_WEBSOCKET_VERSION) != Some(VERSION) {
        set(&mut response, SEC_WEBSOCKET_VERSION, VERSION);
        return Ok(with_status(StatusCode::UPGRADE_REQUIRED, response));
    }
    set(&mut response, SEC_WEBSOCKET_ACCEPT, &derive_accept_key(key.as_bytes()));
    tokio::spawn(async move {
        let _slot = request.extensions_mut().remove::<Arc<OwnedSemaphorePermit>>();
        let Ok(upgraded) = hyper::upgrade::on(request).await else { return };
        let config = (WebSocketConfig::default().read_buffer_size(4 << 10).write_buffer_size(0))
            .max_message_size(Some(MAX_MESSAGE_BYTES))
            .max_frame_size(Some(MAX_MESSAGE_BYTES));
        let socket =
            Socket::from_raw_socket(TokioIo::new(upgraded), websocket::Role::Server, Some(config)).await;
        converse(&hub, socket, role).await;
    });
    Ok(with_status(StatusCode::SWITCHING_PROTOCOLS, response))
}

async fn converse(hub: &impl Hub, socket: Socket, role: Role) {
    let (mut sink, mut stream) = socket.split();
    let (outbox, Inbox { mut messages, dropped }) = outbox();
    let Some(page) = hub.connect(outbox, role).await else { return };
    let (heartbeat, silence) =
        if role == Role::Author { (Duration::MAX, Duration::MAX) } else { (HEARTBEAT, SILENCE) };
    let reading = async {
        while let Ok(Some(Ok(message))) = timeout(silence, stream.next()).await {
            let Message::Text(text) = message else { continue };
            let Ok(message) = from_json(&text) else { return };
            // Waiting for each one keeps a talkative page from queueing work without bound.
            hub.receive(page, message).await;
        }
    };
    let writing = async {
        let mut beat = std::pin::pin!(sleep(heartbeat));
        loop {
            let sent = tokio::select! {
                Some((text, _room)) = messages.recv() => sink.send(Message::Text(text.into())).await,
                () = &mut beat => {
                    beat.set(sleep(heartbeat));
                    // A browser answers a ping unseen, so the page's script gets a beat of its own.
                    let ping = sink.feed(Message::Ping(Default::default())).await;
                    ping.and(sink.send(Message::text(ServerMessage::Beat.to_json())).await)
                }
            };
            if sent.is_err() {
                return;
            }
        }
    };
    tokio::select! { biased; () = writing => {} () = reading => {} _ = dropped => {} }
    hub.disconnect(page);
}
