//! HTTP and sockets on tokio, in front of the one thread that owns the graph.

mod assets;
mod audience;
mod export;
mod guard;
mod network;
mod pages;
mod player;
mod response;
mod routes;
mod share;
mod shell;
mod socket;
mod studio;

use std::io::{self, Write};
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpListener;
use tokio::sync::Semaphore;

pub use network::network_addresses;
#[cfg(test)]
pub use share::Invitation;
pub use share::Share;

use crate::engine::EngineHandle;
use crate::play::Player;

/// Several for each of the 200 tablets of a large meeting.
const MAX_CONNECTIONS: usize = 2048;

/// Descriptors that connections leave free, or a crowd would make project files unreadable.
const SPARE_DESCRIPTORS: usize = 128;

const BUSY: &[u8] = b"HTTP/1.1 503 Service Unavailable\r\nconnection: close\r\ncontent-length: 22\r\n\r\nToo many connections.\n";

/// What a project's request handlers share.
struct State {
    engine: EngineHandle,
    guard: Arc<guard::Guard>,
    /// Unless a page's address says otherwise.
    separates_slides: bool,
}

#[derive(Clone)]
enum Site {
    Project(Arc<State>),
    Packages(Arc<Player>),
}

pub struct Server {
    listener: TcpListener,
    guard: Arc<guard::Guard>,
    site: Site,
}

impl Server {
    pub fn new(listener: TcpListener, engine: EngineHandle) -> Self {
        Self::for_project(listener, None, engine, false)
    }

    /// With a share, here and below, every request needs one of its keys.
    pub fn for_project(
        listener: TcpListener,
        share: Option<Share>,
        engine: EngineHandle,
        separates_slides: bool,
    ) -> Self {
        let guard = Arc::new(guard::Guard::new(share));
        let site = Site::Project(Arc::new(State { engine, guard: guard.clone(), separates_slides }));
        Self { listener, guard, site }
    }

    pub fn for_packages(listener: TcpListener, share: Option<Share>, player: Arc<Player>) -> Self {
        Self { listener, guard: Arc::new(guard::Guard::new(share)), site: Site::Packages(player) }
    }

    pub fn address(&self) -> io::Result<SocketAddr> {
        self.listener.local_addr()
    }

    /// Serves until the future is dropped.
    pub async fn run(self) {
        let slots = Arc::new(Semaphore::new(connection_limit()));
        loop {
            let Ok((stream, _)) = self.listener.accept().await else {
                // Out of descriptors, most likely. Trying again at once would spin.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let Ok(slot) = slots.clone().try_acquire_owned().map(Arc::new) else {
                let _ = stream.into_std().and_then(|mut stream| stream.write_all(BUSY));
                continue;
            };
            let _ = stream.set_nodelay(true);
            let (guard, site) = (self.guard.clone(), self.site.clone());
            let service = service_fn(move |mut request| {
                // A socket outlives its HTTP connection, and keeps the slot.
                request.extensions_mut().insert(slot.clone());
                routes::answer(guard.clone(), site.clone(), request)
            });
            let mut connection = http1::Builder::new();
            connection.timer(TokioTimer::new()).max_buf_size(64 << 10);
            tokio::spawn(connection.serve_connection(TokioIo::new(stream), service).with_upgrades());
        }
    }
}

/// A shell's limit on descriptors is often 256 or 1024, and a process may raise it. Each connection may
/// hold a file too.
fn connection_limit() -> usize {
    let wanted = 2 * MAX_CONNECTIONS + SPARE_DESCRIPTORS;
    let granted = rlimit::increase_nofile_limit(wanted as u64)
        .map_or(wanted, |limit| limit.min(wanted as u64) as usize);
    (granted.saturating_sub(SPARE_DESCRIPTORS) / 2).max(16)
}
