//! References to pictures, fonts and other media, as URLs that work from the page.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::piece::Piece;
use super::resolution::{Resolution, Target};
use super::resolve::resolve_url_like;
use super::unit::Draft;
use super::unportable;
pub(super) use crate::graph::case_warning;
use crate::graph::{Code, Db, Diagnostic, File};

/// A reference as written, and where.
pub struct Reference<'a> {
    pub url: &'a str,
    pub piece: Piece,
    pub offset: usize,
    /// Whether it surely names a file. If not, and there is no such file, it is left alone.
    pub required: bool,
}

pub struct Linked {
    pub url: String,
    /// `None` if it is missing.
    pub file: Option<File>,
    pub wrong_case: bool,
}

/// The paths that a URL may stand for, each with the query or fragment that then follows it.
pub fn spellings(url: &str) -> [(Cow<'_, str>, &str); 2] {
    let (path, suffix) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
    [(percent_decode_str(path).decode_utf8_lossy(), suffix), (url.into(), "")]
}

/// The URL for a reference, looked for from each of `importers`. A missing file still gets the URL that it
/// would have, so that the page shows it once it is there.
pub fn link(db: &dyn Db, importers: &[File], reference: &Reference, draft: &mut Draft) -> Option<Linked> {
    let url = reference.url;
    let spellings = spellings(url);
    let tried = importers
        .iter()
        .flat_map(|importer| spellings.iter().map(|(path, suffix)| (*importer, path, *suffix)));
    let mut tried =
        tried.map(|(importer, path, suffix)| (resolve_url_like(db, importer, path), suffix)).peekable();
    let first = tried.peek()?.clone();
    let (resolution, suffix) = tried.find(|(it, _)| matches!(it.target, Target::File(_))).unwrap_or(first);

    let report =
        |draft: &mut Draft, diagnostic| draft.note_at(db, reference.piece, reference.offset, diagnostic);
    match resolution {
        Resolution { target: Target::File(file), wrong_case, .. } => {
            if wrong_case {
                report(draft, case_warning(db, url, file));
            }
            let unportable = unportable::of_file_kind(db, reference.piece.file, file.path(db));
            if let Some(warning) = unportable.filter(|_| reference.required) {
                report(draft, warning);
            }
            Some(Linked { url: draft.asset_url(db, file.path(db)) + suffix, file: Some(file), wrong_case })
        }
        _ if !reference.required => None,
        Resolution { target: Target::Missing(path), .. } => {
            report(draft, missing_asset(url));
            Some(Linked { url: draft.asset_url(db, &path) + suffix, file: None, wrong_case: false })
        }
        Resolution { target: Target::Refused, .. } => {
            report(draft, missing_asset(url));
            None
        }
        _ => {
            report(draft, absent_package(url));
            None
        }
    }
}

pub fn missing_asset(written: &str) -> Diagnostic {
    Diagnostic::new(
        Code::MissingAsset,
        format!("Cannot find \"{written}\". Add the file, or correct the path."),
    )
}

pub fn absent_package(written: &str) -> Diagnostic {
    let message =
        format!("\"{written}\" is in a package that is not installed. Install it to get this file.");
    Diagnostic::new(Code::StandIn, message).about(written)
}
