//! Building responses.

use bytes::Bytes;
use http_body_util::combinators::UnsyncBoxBody;
use http_body_util::{BodyExt, Full};
use hyper::StatusCode;
use hyper::header::{CACHE_CONTROL, CONTENT_TYPE, HeaderName, HeaderValue};
use serde::Serialize;

use crate::engine;

pub type Body = UnsyncBoxBody<Bytes, std::io::Error>;
pub type Response = hyper::Response<Body>;
pub type Request = hyper::Request<hyper::body::Incoming>;

/// A status and a sentence for the person who reads it.
#[derive(Debug)]
pub struct Failure(pub StatusCode, pub String);

pub type Answer = Result<Response, Failure>;

impl Failure {
    pub fn bad_request(message: impl Into<String>) -> Self {
        Self(StatusCode::BAD_REQUEST, message.into())
    }

    pub fn forbidden(message: &str) -> Self {
        Self(StatusCode::FORBIDDEN, message.to_owned())
    }

    pub fn not_found() -> Self {
        Self(StatusCode::NOT_FOUND, "Not found.".to_owned())
    }

    pub fn into_response(self) -> Response {
        with_status(self.0, content("text/plain; charset=utf-8", self.1 + "\n"))
    }
}

impl From<engine::Error> for Failure {
    fn from(error: engine::Error) -> Self {
        let status = match error {
            engine::Error::UnknownScenario(_) => StatusCode::BAD_REQUEST,
            engine::Error::Panicked => StatusCode::INTERNAL_SERVER_ERROR,
        };
        Self(status, error.to_string())
    }
}

pub fn body(bytes: impl Into<Bytes>) -> Body {
    Full::new(bytes.into()).map_err(|never| match never {}).boxed_unsync()
}

pub fn content(kind: &str, bytes: impl Into<Bytes>) -> Response {
    let mut response = Response::new(body(bytes));
    set(&mut response, CONTENT_TYPE, kind);
    set(&mut response, CACHE_CONTROL, "no-store");
    response
}

pub fn html(text: String) -> Response {
    content("text/html; charset=utf-8", text)
}

pub fn json(value: &impl Serialize) -> Response {
    content("application/json", serde_json::to_vec(value).expect("our JSON has string keys"))
}

/// The element from which a page's first script reads what it starts with.
pub fn boot_element(boot: &impl Serialize) -> String {
    let boot = serde_json::to_string(boot).expect("our JSON has string keys");
    // Neither may appear in a script element, and both can only be inside JSON strings.
    let boot = boot.replace("</", "<\\/").replace("<!--", "\\u003c!--");
    format!(r#"<script type="application/json" id="wiz-boot">{boot}</script>"#)
}

pub fn with_status(status: StatusCode, mut response: Response) -> Response {
    *response.status_mut() = status;
    response
}

/// Leaves out a value that is not fit for a header.
pub fn set(response: &mut Response, name: HeaderName, value: &str) {
    response.headers_mut().extend(HeaderValue::from_str(value).ok().map(|value| (name, value)));
}

pub fn header<B>(request: &hyper::Request<B>, name: HeaderName) -> Option<&str> {
    request.headers().get(name)?.to_str().ok()
}
