//! Project files over HTTP, with validators and ranges.

use std::io::{self, SeekFrom};
use std::ops::Range;
use std::path::PathBuf;
use std::time::SystemTime;

use bytes::Bytes;
use futures_util::stream;
use http_body_util::{BodyExt, StreamBody};
use httpdate::HttpDate;
use hyper::StatusCode;
use hyper::body::Frame;
use hyper::header::{
    ACCEPT_RANGES, CACHE_CONTROL, CONTENT_LENGTH, CONTENT_RANGE, ETAG, IF_MATCH, IF_MODIFIED_SINCE,
    IF_NONE_MATCH, IF_RANGE, IF_UNMODIFIED_SINCE, LAST_MODIFIED, RANGE,
};
use tokio::io::{AsyncReadExt, AsyncSeekExt};

use super::State;
use super::response::{self, Answer, Body, Failure, Request, Response, header, set, with_status};
use crate::compile::lang::comments;
use crate::engine::Snapshot;
use crate::engine::protocol::Role;
use crate::graph::{Db, Purpose, decode, hash, paths};

pub const CHUNK_BYTES: usize = 256 << 10;

pub async fn serve(state: &State, request: &Request, path: String, role: Role) -> Answer {
    if path.starts_with("../") {
        let package_file = path.clone();
        let resolved =
            state.engine.ask(move |engine| engine.db.files().known(&package_file).is_some()).await?;
        resolved.then_some(()).ok_or_else(Failure::not_found)?;
    }
    let kind = content_type(&path);
    let engine = state.engine.clone();
    let read = tokio::task::spawn_blocking(move || {
        let real = engine.gate().admit(&path, Purpose::Serve).ok()?;
        let mut snapshot = Snapshot::take(&real)?;
        let hides_comments = role == Role::Audience && is_sheet(&path);
        engine.note_served(path, snapshot.fingerprint);
        if hides_comments {
            let bytes = snapshot.bytes.or_else(|| std::fs::read(&real).ok())?;
            let css = comments::empty_in_css(&decode(&bytes).text).into_bytes();
            snapshot =
                Snapshot { fingerprint: hash(&css), length: css.len() as u64, bytes: Some(css), ..snapshot };
        }
        Some((real, snapshot))
    });
    let (real, snapshot) = read.await.ok().flatten().ok_or_else(Failure::not_found)?;

    let (mut response, range) =
        head(request, &kind, snapshot.fingerprint, snapshot.modified, snapshot.length);
    if let Some(range) = range {
        *response.body_mut() = match snapshot.bytes {
            Some(bytes) => response::body(Bytes::from(bytes).slice(range.start as usize..range.end as usize)),
            None => streamed(real, range).await.map_err(|_| Failure::not_found())?,
        };
    }
    Ok(response)
}

/// The answer to a request for a file, and the bytes that its body is to get, if any.
pub fn head(
    request: &Request,
    kind: &str,
    fingerprint: u64,
    time: SystemTime,
    length: u64,
) -> (Response, Option<Range<u64>>) {
    let etag = format!("\"{fingerprint:x}\"");
    let modified = httpdate::fmt_http_date(time);
    let is_replaced = match header(request, IF_MATCH) {
        Some(tags) => !tags.split(',').any(|tag| tag.trim() == "*" || tag.trim() == etag),
        None => header(request, IF_UNMODIFIED_SINCE)
            .and_then(|date| date.parse::<HttpDate>().ok())
            .is_some_and(|date| HttpDate::from(time) > date),
    };
    let is_fresh = match header(request, IF_NONE_MATCH) {
        Some(tags) => {
            tags.split(',').any(|tag| tag.trim() == "*" || tag.trim().trim_start_matches("W/") == etag)
        }
        None => header(request, IF_MODIFIED_SINCE) == Some(&modified),
    };
    let is_same_version =
        header(request, IF_RANGE).is_none_or(|version| version == etag || version == modified);
    let range = header(request, RANGE).filter(|_| is_same_version).and_then(|text| parse_range(text, length));

    let mut response = response::content(kind, "");
    set(&mut response, ETAG, &etag);
    set(&mut response, LAST_MODIFIED, &modified);
    set(&mut response, CACHE_CONTROL, "no-cache");
    set(&mut response, ACCEPT_RANGES, "bytes");
    let (status, range) = match range {
        _ if is_replaced => return (with_status(StatusCode::PRECONDITION_FAILED, response), None),
        _ if is_fresh => return (with_status(StatusCode::NOT_MODIFIED, response), None),
        Some(range) if range.is_empty() => {
            set(&mut response, CONTENT_RANGE, &format!("bytes */{length}"));
            return (with_status(StatusCode::RANGE_NOT_SATISFIABLE, response), None);
        }
        Some(range) => {
            set(&mut response, CONTENT_RANGE, &format!("bytes {}-{}/{length}", range.start, range.end - 1));
            (StatusCode::PARTIAL_CONTENT, range)
        }
        None => (StatusCode::OK, 0..length),
    };
    set(&mut response, CONTENT_LENGTH, &(range.end - range.start).to_string());
    (with_status(status, response), Some(range))
}

pub fn is_media(path: &str) -> bool {
    let extension = paths::extension(path);
    let kind = mime_guess::from_ext(&extension).first_or_octet_stream();
    // TypeScript shares its extensions with MPEG streams.
    let is_script = matches!(extension.as_str(), "ts" | "mts" | "tsx");
    let by_kind = matches!(kind.type_().as_str(), "image" | "audio" | "video" | "font") && !is_script;
    by_kind || matches!(extension.as_str(), "pdf" | "woff" | "woff2" | "ttf" | "otf" | "eot" | "vtt")
}

pub fn is_sheet(path: &str) -> bool {
    paths::extension(path) == "css"
}

pub fn content_type(path: &str) -> String {
    let kind = mime_guess::from_path(path).first_or_octet_stream();
    if kind.type_() == "text" { format!("{kind}; charset=utf-8") } else { kind.to_string() }
}

/// Empty if it lies past the end. `None` for several ranges or a malformed one, which get the whole file.
fn parse_range(header: &str, length: u64) -> Option<Range<u64>> {
    match header.strip_prefix("bytes=")?.trim().split_once('-')? {
        ("", suffix) => Some(length.saturating_sub(suffix.parse().ok()?)..length),
        (first, "") => Some(first.parse().ok()?..length),
        (first, last) => {
            let (first, last) = (first.parse::<u64>().ok()?, last.parse::<u64>().ok()?);
            (first <= last).then(|| first..last.saturating_add(1).min(length))
        }
    }
}

async fn streamed(path: PathBuf, range: Range<u64>) -> io::Result<Body> {
    let mut file = tokio::fs::File::open(path).await?;
    file.seek(SeekFrom::Start(range.start)).await?;
    let chunks = stream::try_unfold(file.take(range.end - range.start), |mut rest| async {
        let mut chunk = Vec::with_capacity(CHUNK_BYTES);
        let read = rest.read_buf(&mut chunk).await?;
        Ok((read > 0).then(|| (Frame::data(Bytes::from(chunk)), rest)))
    });
    Ok(StreamBody::new(chunks).boxed_unsync())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::parse_range;

    proptest! {
        #[test]
        fn no_range_reaches_past_the_file(spec in "[0-9]{0,21}[-, +]{0,2}[0-9]{0,21}", length in 0..2000u64) {
            let range = parse_range(&format!("bytes={spec}"), length);
            prop_assert!(range.is_none_or(|range| range.is_empty() || range.end <= length));
        }

        #[test]
        fn a_range_is_the_bytes_that_it_names(first in 0..40u64, more in 0..40u64, length in 0..40u64) {
            let bytes = |spec: String| parse_range(&format!("bytes={spec}"), length).unwrap().collect::<Vec<_>>();
            let named = |wanted: &dyn Fn(u64) -> bool| (0..length).filter(|at| wanted(*at)).collect::<Vec<_>>();
            prop_assert_eq!(bytes(format!("{first}-{}", first + more)), named(&|at| (first..=first + more).contains(&at)));
            prop_assert_eq!(bytes(format!("{first}-")), named(&|at| at >= first));
            prop_assert_eq!(bytes(format!("-{more}")), named(&|at| at + more >= length));
        }
    }

    #[test]
    fn fuzz_range() {
        crate::fuzz::text("bytes=¦0-¦-1¦18446744073709551615", |header| {
            assert!(parse_range(header, 1000).is_none_or(|range| range.is_empty() || range.end <= 1000));
        });
    }
}
