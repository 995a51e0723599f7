//! The files of one package, zipped or unpacked, as far as the gate admits them.

use std::collections::BTreeMap;
use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use unicode_normalization::UnicodeNormalization;

use super::archive::Archive;
use super::{MAX_PACKAGE_ENTRIES, MAX_TEXT_BYTES};
use crate::graph::{Gate, Purpose, hash, paths};

pub struct Contents {
    /// By path. Like a device's disk, it tells upper case from lower, and not the two ways to write an accent.
    files: BTreeMap<String, Stored>,
    /// Differs when any file does.
    pub version: u64,
}

/// One file of a package.
#[derive(Clone)]
pub struct Stored {
    pub length: u64,
    pub fingerprint: u64,
    pub modified: SystemTime,
    source: Source,
}

#[derive(Clone)]
enum Source {
    Zip(Archive, usize),
    Disk(PathBuf),
}

impl Contents {
    /// The errors of both say why the package is refused.
    pub fn of_zip(gate: &Gate, real: &Path) -> Result<Self, String> {
        let (archive, entries) = Archive::open(real)?;
        let modified = real.metadata().map_or(SystemTime::UNIX_EPOCH, |metadata| modified(&metadata));
        let mut files = BTreeMap::new();
        for entry in entries {
            if !entry.path.is_empty()
                && !is_litter(&entry.path)
                && gate.vet(&entry.path, Purpose::Serve).is_ok()
            {
                let (length, source) = (entry.length, Source::Zip(archive.clone(), entry.index));
                let fingerprint = hash(&(length, entry.checksum));
                files.insert(composed(&entry.path), Stored { length, fingerprint, modified, source });
            }
        }
        Ok(Self::new(files))
    }

    pub fn of_folder(gate: &Gate, top: &str) -> Result<Self, String> {
        let mut files = BTreeMap::new();
        // Each with the real places of the folders on the way to it. Two links to one folder both count, as in a zip.
        let mut pending = vec![(String::new(), Vec::from_iter(gate.admit(top, Purpose::Serve)))];
        let mut entries = 0;
        while let Some((folder, way)) = pending.pop() {
            let listing = fs::read_dir(gate.nominal(&paths::join(top, &folder)))
                .map_err(|error| format!("It cannot be read: {error}."))?;
            for entry in listing.flatten() {
                entries += 1;
                if entries > MAX_PACKAGE_ENTRIES {
                    return Err(format!("It has more entries than the limit of {MAX_PACKAGE_ENTRIES}."));
                }
                let path = paths::join(&folder, &entry.file_name().to_string_lossy());
                let Ok(real) = gate.admit(&paths::join(top, &path), Purpose::Serve) else { continue };
                match real.metadata() {
                    _ if is_litter(&path) || way.contains(&real) => {}
                    Ok(metadata) if metadata.is_dir() => pending.push((path, [&way[..], &[real]].concat())),
                    Ok(metadata) if metadata.is_file() => {
                        let stored = Stored {
                            length: metadata.len(),
                            fingerprint: stamp(&metadata),
                            modified: modified(&metadata),
                            source: Source::Disk(real),
                        };
                        files.insert(composed(&path), stored);
                    }
                    _ => {}
                }
            }
        }
        Ok(Self::new(files))
    }

    fn new(files: BTreeMap<String, Stored>) -> Self {
        let fingerprints: Vec<_> = files.iter().map(|(path, stored)| (path, stored.fingerprint)).collect();
        Self { version: hash(&fingerprints), files }
    }

    pub fn get(&self, path: &str) -> Option<&Stored> {
        self.files.get(path)
    }

    /// The files below a folder, as seen from it.
    pub fn below<'a>(&'a self, folder: &'a str) -> impl Iterator<Item = &'a str> {
        paths::entries_within(&self.files, folder)
            .map(|(path, _)| path[folder.len()..].trim_start_matches('/'))
    }
}

impl Stored {
    pub fn copy(&self, range: Range<u64>, out: &mut impl Write) -> io::Result<()> {
        match &self.source {
            Source::Zip(archive, index) => archive.copy(*index, range, out),
            Source::Disk(real) => {
                let mut file = File::open(real)?;
                file.seek(SeekFrom::Start(range.start))?;
                io::copy(&mut file.take(range.end - range.start), out).map(drop)
            }
        }
    }

    /// For a page or a script.
    pub fn read(&self) -> io::Result<Vec<u8>> {
        if self.length > MAX_TEXT_BYTES {
            return Err(io::Error::other(format!("it is over the limit of {} MB", MAX_TEXT_BYTES >> 20)));
        }
        let mut bytes = Vec::new();
        self.copy(0..self.length, &mut bytes)?;
        Ok(bytes)
    }

    /// Whether an unpacked file has changed since it was listed.
    pub fn is_outdated(&self) -> bool {
        matches!(&self.source, Source::Disk(real) if stamp_of(real) != Some(self.fingerprint))
    }
}

pub fn composed(name: &str) -> String {
    name.nfc().collect()
}

/// What systems add to a folder, and Veeva's control files, which hold a password. The gate refuses dot-files.
pub fn is_litter(path: &str) -> bool {
    let is_added = |part: &str| {
        ["__MACOSX", "Thumbs.db", "desktop.ini", "ctlfile"].iter().any(|name| name.eq_ignore_ascii_case(part))
    };
    path.split('/').any(is_added) || paths::extension(path) == "ctl"
}

/// Differs once the file has been written or replaced.
pub fn stamp_of(real: &Path) -> Option<u64> {
    real.metadata().ok().map(|metadata| stamp(&metadata))
}

fn stamp(metadata: &Metadata) -> u64 {
    // A copy may keep the time of its original.
    #[cfg(unix)]
    let identity = {
        use std::os::unix::fs::MetadataExt;
        (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
    };
    #[cfg(not(unix))]
    let identity = metadata.created().ok();
    hash(&(metadata.len(), modified(metadata), identity))
}

fn modified(metadata: &Metadata) -> SystemTime {
    metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH).max(SystemTime::UNIX_EPOCH)
}
