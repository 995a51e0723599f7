//! Serves the packages to the export's own browser, and notes what a page asks for that its package lacks.

use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex};
use std::{fs, io};

use bytes::Bytes;
use http_body_util::Full;
use hyper::header::{CACHE_CONTROL, CONTENT_TYPE, REFERER};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Response, StatusCode};
use hyper_util::rt::TokioIo;
use tokio::net::TcpListener;
use tokio::task::JoinHandle;

use super::Package;
use crate::export::Content;
use crate::export::build::files::place;
use crate::graph::{Gate, Purpose, lock, paths};
use crate::js::bundle;
use crate::play::SHARED_FOLDER;
use crate::project::index_html::inject;

const INSPECTOR: &str = "wiz-inspector.js";
const BLANK: &str = "wiz-blank.html";

pub enum Lack {
    /// A file of the project, which the package of this index has to hold too.
    File { package: usize, path: String },
    /// The project has no such file either.
    Missing(String),
    /// Asked for from outside the package, as a path with a leading slash is.
    FromRoot(String),
}

pub struct Draft {
    /// With a secret, since the project's files can be read through it. The packages' folders are below it.
    address: String,
    site: Arc<Site>,
    server: JoinHandle<()>,
}

struct Site {
    secret: String,
    packages: Vec<Package>,
    /// The name of each package's own page.
    page: &'static str,
    gate: Gate,
    lacks: Mutex<Vec<Lack>>,
}

impl Drop for Draft {
    fn drop(&mut self) {
        self.server.abort();
    }
}

impl Draft {
    /// A shared package is the last.
    pub async fn serve(packages: Vec<Package>, page: &'static str, gate: Gate) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
        let secret =
            format!("{:016x}", getrandom::u64().map_err(|error| io::Error::other(error.to_string()))?);
        let address = format!("http://{}/{secret}", listener.local_addr()?);
        let site = Arc::new(Site { secret, packages, page, gate, lacks: Mutex::default() });
        let served = site.clone();
        let server = tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                let _ = stream.set_nodelay(true);
                let site = served.clone();
                let service =
                    service_fn(move |request| std::future::ready(Ok::<_, Infallible>(site.answer(&request))));
                tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
            }
        });
        Ok(Self { address, site, server })
    }

    /// A page of the same origin, to hold the others in a frame.
    pub fn blank_page(&self) -> String {
        format!("{}/{BLANK}", self.address)
    }

    pub fn page_of(&self, package: usize) -> String {
        format!("{}/{package}/{}", self.address, self.site.page)
    }

    /// Since the last call.
    pub fn take_lacks(&self) -> Vec<Lack> {
        std::mem::take(&mut lock(&self.site.lacks))
    }
}

impl Site {
    fn answer<B>(&self, request: &hyper::Request<B>) -> Response<Full<Bytes>> {
        let path = request.uri().path();
        let referrer =
            request.headers().get(REFERER).and_then(|value| value.to_str().ok()).unwrap_or_default();
        let found = match path[1..].strip_prefix(&self.secret) {
            Some(inside) => self.read(inside.trim_start_matches('/')),
            None => {
                // The browser asks for the icon by itself.
                let is_from_page = referrer.contains(&self.secret) && path != "/favicon.ico";
                lock(&self.lacks).extend(paths::from_url(path).filter(|_| is_from_page).map(Lack::FromRoot));
                None
            }
        };
        let response = match found {
            Some(bytes) => Response::builder()
                .header(CONTENT_TYPE, mime_guess::from_path(path).first_or_octet_stream().as_ref())
                .header(CACHE_CONTROL, "max-age=3600")
                .body(Full::new(bytes)),
            None => Response::builder().status(StatusCode::NOT_FOUND).body(Full::default()),
        };
        response.expect("the headers are valid")
    }

    fn read(&self, url: &str) -> Option<Bytes> {
        if url == BLANK {
            return Some(Bytes::from(r#"<!DOCTYPE html><link rel="icon" href="data:,"><body>"#));
        }
        if url == INSPECTOR {
            return bundle("presentation-inspector.js").map(Bytes::from);
        }
        let (folder, rest) = url.split_once('/').unwrap_or(("", url));
        let index = if folder == SHARED_FOLDER { Some(self.packages.len() - 1) } else { folder.parse().ok() };
        let Some((index, package)) = index.and_then(|index| Some((index, self.packages.get(index)?))) else {
            // It began with `../`, which in the preview ends at the root.
            lock(&self.lacks).extend(paths::from_url(url).map(Lack::FromRoot));
            return None;
        };
        let path = paths::from_url(rest)?;
        match package.files.get(&place(&path)) {
            Some(Content::Bytes(html)) if path == self.page => {
                let tag =
                    format!(r#"<meta charset="utf-8"><script src="/{}/{INSPECTOR}"></script>"#, self.secret);
                return Some(inject(&String::from_utf8_lossy(html), &tag).into());
            }
            Some(Content::Bytes(bytes)) => return Some(bytes.clone()),
            Some(Content::CopyOf(source)) => return fs::read(source).ok().map(Bytes::from),
            _ => {}
        }
        let bytes = self.gate.admit(&path, Purpose::Serve).ok().and_then(|source| fs::read(source).ok());
        let lack = if bytes.is_some() { Lack::File { package: index, path } } else { Lack::Missing(path) };
        lock(&self.lacks).push(lack);
        bytes.map(Bytes::from)
    }
}
