//! A served file's identity: its ETag, and how a save that changed nothing is told.

use std::path::Path;
use std::time::SystemTime;

use crate::graph::hash;

/// Larger files are videos, which are streamed, and known by their length and time.
const MAX_HASHED_BYTES: u64 = 4 << 20;

pub struct Snapshot {
    pub fingerprint: u64,
    pub length: u64,
    pub modified: SystemTime,
    /// The bytes that were hashed.
    pub bytes: Option<Vec<u8>>,
}

impl Snapshot {
    pub fn take(real: &Path) -> Option<Self> {
        let metadata = real.metadata().ok().filter(|metadata| metadata.is_file())?;
        let modified = metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH).max(SystemTime::UNIX_EPOCH);
        let length = metadata.len();
        if length > MAX_HASHED_BYTES {
            return Some(Self { fingerprint: hash(&(length, modified)), length, modified, bytes: None });
        }
        let bytes = std::fs::read(real).ok()?;
        Some(Self { fingerprint: hash(&bytes), length: bytes.len() as u64, modified, bytes: Some(bytes) })
    }
}
