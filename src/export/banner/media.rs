//! Makes a banner's pictures, fonts and videos smaller.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::PathBuf;

use super::files::Use;
use super::plan::Plan;
use super::{fonts, video};
use crate::export::build::files::place;
use crate::export::build::{Kind, Workshop};
use crate::export::protocol::Size;
use crate::graph::{Code, Diagnostic, Gate, Purpose, paths};

/// Pictures stay sharp on a screen with this many pixels to a CSS pixel.
const DENSITY: f64 = 2.0;

#[derive(Default)]
pub struct Media {
    /// By path in the banner's folder.
    pub files: BTreeMap<String, Vec<u8>>,
    /// The new project paths of those that changed their format.
    pub renamed: BTreeMap<String, String>,
    pub warnings: Vec<Diagnostic>,
}

/// Remembers its results, since banners share their files.
#[derive(Default)]
pub struct Optimizer(HashMap<String, Result<Vec<u8>, String>>);

impl Optimizer {
    pub async fn run(
        &mut self,
        workshop: &Workshop,
        gate: &Gate,
        plan: &Plan,
        sizes: &BTreeMap<String, Size>,
        doing: &dyn Fn(&str),
    ) -> Result<Media, String> {
        let mut media = Media::default();
        // Of one font or video in several formats, the best source goes first, and the others become that.
        let mut files: Vec<_> = plan.files.iter().collect();
        let sources = fonts::FORMATS.iter().chain(&["mp4"]);
        files.sort_by_key(|(path, _)| {
            sources.clone().take_while(|extension| **extension != paths::extension(path)).count()
        });
        for (path, used) in files {
            let target = optimized_path(plan, path).filter(|target| target == path || *used != Use::Named);
            let Some(target) = target else {
                media.files.insert(place(path), read(gate, path)?);
                continue;
            };
            if !media.files.contains_key(&place(&target)) {
                doing(path);
                let size = sizes.get(path).copied();
                let key = format!("{path} {size:?}");
                if !self.0.contains_key(&key) {
                    self.0.insert(key.clone(), optimize(workshop, gate, path, size).await);
                }
                let original = read(gate, path)?;
                match &self.0[&key] {
                    Ok(bytes) if target != *path || bytes.len() < original.len() => {
                        media.files.insert(place(&target), bytes.clone());
                    }
                    outcome => {
                        media.warnings.extend(outcome.as_ref().err().map(|reason| unoptimized(path, reason)));
                        media.files.insert(place(path), original);
                        continue;
                    }
                }
            }
            if target != *path {
                media.renamed.insert(path.clone(), target);
            }
        }
        Ok(media)
    }
}

/// None for a file that is packed as it is.
fn optimized_path(plan: &Plan, path: &str) -> Option<String> {
    let extension = paths::extension(path);
    let as_format = |format: &str| format!("{}{format}", &path[..path.len() - extension.len()]);
    match Kind::of(path) {
        Kind::Image if plan.optimize.images => picture_type(path).map(|_| path.to_owned()),
        Kind::Font if plan.optimize.fonts && fonts::FORMATS.contains(&&*extension) => {
            Some(as_format("woff2"))
        }
        Kind::Video if plan.optimize.videos => Some(as_format("mp4")),
        _ => None,
    }
}

/// For the formats that a browser can write.
fn picture_type(path: &str) -> Option<&'static str> {
    match paths::extension(path).as_str() {
        "jpg" | "jpeg" | "jfif" => Some("image/jpeg"),
        "png" => Some("image/png"),
        "webp" => Some("image/webp"),
        _ => None,
    }
}

async fn optimize(
    workshop: &Workshop,
    gate: &Gate,
    path: &str,
    size: Option<Size>,
) -> Result<Vec<u8>, String> {
    if Kind::of(path) == Kind::Video {
        return video::to_mp4(&locate(gate, path)?, size).await;
    }
    let bytes = read(gate, path)?;
    match picture_type(path) {
        None => fonts::to_woff2(&bytes),
        Some(media_type) if !is_still(&bytes, media_type) => Ok(bytes),
        Some(media_type) => {
            let size = size.map(|size| Size { width: size.width * DENSITY, height: size.height * DENSITY });
            workshop.shrink(&bytes, media_type, size).await
        }
    }
}

/// Whether it is one frame, in the format that its name says. Writing any other would lose frames or transparency.
fn is_still(picture: &[u8], media_type: &str) -> bool {
    let position = |name: &[u8]| picture.windows(name.len()).position(|window| window == name);
    match media_type {
        "image/png" => {
            picture.starts_with(b"\x89PNG") && position(b"acTL").is_none_or(|at| Some(at) > position(b"IDAT"))
        }
        "image/webp" => picture.starts_with(b"RIFF") && position(b"ANMF").is_none(),
        _ => picture.starts_with(b"\xff\xd8"),
    }
}

fn unoptimized(path: &str, reason: &str) -> Diagnostic {
    let message = format!("This file is packed as it is. {}.", reason.trim_end_matches('.'));
    Diagnostic::new(Code::NotOptimized, message).in_file(path)
}

fn locate(gate: &Gate, path: &str) -> Result<PathBuf, String> {
    gate.admit(path, Purpose::Serve).map_err(|_| format!("{path} is gone, private or outside the project."))
}

pub fn read(gate: &Gate, path: &str) -> Result<Vec<u8>, String> {
    fs::read(locate(gate, path)?).map_err(|error| format!("Cannot read {path}: {error}."))
}
