//! A zip, read in place. Nothing of it is ever written to the disk.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::{MAX_PACKAGE_BYTES, MAX_PACKAGE_ENTRIES};
use crate::graph::paths;

/// Several times what the most entries need. The whole list is in memory before its entries can be counted.
const MAX_LIST_BYTES: u64 = 16 << 20;

#[derive(Clone)]
pub struct Archive(ZipArchive<ReopenedFile>);

pub struct Entry {
    pub path: String,
    pub index: usize,
    pub length: u64,
    pub checksum: u32,
}

impl Archive {
    /// With its files, but no folder or link. The error says why the zip is refused.
    pub fn open(real: &Path) -> Result<(Self, Vec<Entry>), String> {
        if real.metadata().is_ok_and(|metadata| metadata.len() > MAX_PACKAGE_BYTES) {
            return Err(too_large());
        }
        let file = ReopenedFile { path: real.into(), file: None, allowance: MAX_LIST_BYTES };
        let zip = ZipArchive::new(file).map_err(|error| match error {
            ZipError::Io(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                format!("It cannot be read: {error}.")
            }
            ZipError::Io(error) if error.kind() == io::ErrorKind::QuotaExceeded => {
                format!("It is no whole zip, or has more than {MAX_PACKAGE_ENTRIES} entries. Pack it again.")
            }
            error => format!("It is broken, cut short or no zip at all ({error}). Pack or copy it again."),
        })?;
        if zip.len() > MAX_PACKAGE_ENTRIES {
            return Err(format!("It has {} entries, and the limit is {MAX_PACKAGE_ENTRIES}.", zip.len()));
        }

        let mut entries = Vec::new();
        let mut unpacked: u64 = 0;
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index).map_err(|error| format!("It is broken ({error})."))?;
            // macOS writes UTF-8 and does not say so.
            let name = match std::str::from_utf8(entry.name_raw()) {
                Ok(name) => name.to_owned(),
                Err(_) => entry.name().map_err(|error| format!("It is broken ({error})."))?.into_owned(),
            };
            let Some(path) = inside_path(&name) else {
                return Err(format!(
                    "The name \"{name}\" leaves the archive. Pack it again from inside its folder."
                ));
            };
            unpacked = unpacked.saturating_add(entry.size());
            if unpacked > MAX_PACKAGE_BYTES {
                return Err(too_large());
            }
            if name.ends_with(['/', '\\']) || entry.is_symlink() {
                continue;
            }
            if entry.encrypted() {
                return Err("It has a password. Pack it again without one.".to_owned());
            }
            if !matches!(entry.compression(), CompressionMethod::Stored | CompressionMethod::Deflated) {
                return Err(format!("{path} is not compressed with Deflate. Pack it again as a plain zip."));
            }
            entries.push(Entry { path, index, length: entry.size(), checksum: entry.crc32() });
        }
        // The copy holds no open file.
        Ok((Self(zip.clone()), entries))
    }

    /// Writes a part of an entry. The last part fails if the entry is not what the zip's list says.
    pub fn copy(&self, index: usize, range: Range<u64>, out: &mut impl Write) -> io::Result<()> {
        let mut zip = self.0.clone();
        let listed = zip.by_index_data(index)?;
        let (length, is_stored) = (listed.size(), listed.compression() == CompressionMethod::Stored);
        let wanted = range.end - range.start;
        if is_stored && range.start > 0 {
            let mut entry = zip.by_index_seek(index)?;
            entry.seek(SeekFrom::Start(range.start))?;
            return copy_exactly(&mut entry, wanted, out);
        }
        let mut entry = zip.by_index(index)?;
        copy_exactly(&mut entry, range.start, &mut io::sink())?;
        copy_exactly(&mut entry, wanted, out)?;
        // The read at the end is the one that compares the checksum.
        if range.end == length && entry.read(&mut [0])? > 0 {
            return Err(io::Error::other("it is longer than the zip says"));
        }
        Ok(())
    }
}

fn too_large() -> String {
    format!("It is over the size limit of {} GB, packed or unpacked.", MAX_PACKAGE_BYTES >> 30)
}

fn copy_exactly(from: &mut impl Read, length: u64, out: &mut impl Write) -> io::Result<()> {
    if io::copy(&mut from.take(length), out)? < length {
        return Err(io::Error::other("it is shorter than the zip says"));
    }
    Ok(())
}

/// `None` for a name that unpacking would put outside the folder. Some Windows tools write backslashes.
fn inside_path(name: &str) -> Option<String> {
    let has_drive = matches!(name.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    let is_absolute = name != "/" && name.starts_with(['/', '\\']);
    let path = paths::join("", name);
    (!has_drive && !is_absolute && !paths::is_within(&path, "..")).then_some(path)
}

/// Each copy opens the file when it is first read. So hundreds of zips hold no descriptors, and Windows lets them
/// be replaced.
struct ReopenedFile {
    path: Arc<Path>,
    file: Option<BufReader<File>>,
    /// How many more bytes may be read. A copy has no limit.
    allowance: u64,
}

impl ReopenedFile {
    fn file(&mut self) -> io::Result<&mut BufReader<File>> {
        let file = match self.file.take() {
            Some(file) => file,
            None => BufReader::new(File::open(&self.path)?),
        };
        Ok(self.file.insert(file))
    }
}

impl Clone for ReopenedFile {
    fn clone(&self) -> Self {
        Self { path: self.path.clone(), file: None, allowance: u64::MAX }
    }
}

impl Read for ReopenedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.allowance == 0 {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        let read = self.file()?.read(buffer)?;
        self.allowance = self.allowance.saturating_sub(read as u64);
        Ok(read)
    }
}

impl Seek for ReopenedFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file()?.seek(to)
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        self.file()?.stream_position()
    }
}

#[cfg(test)]
mod tests {
    use super::inside_path;

    #[test]
    fn a_name_stays_inside_or_is_refused() {
        for (name, path) in
            [("./a/b.js", "a/b.js"), (r"css\a.css", "css/a.css"), ("a/../..b", "..b"), ("/", "")]
        {
            assert_eq!(inside_path(name).as_deref(), Some(path));
        }
        for name in ["../a", "a/../../b", r"..\a", "/etc/a", r"\a", r"C:\a", "c:a", ".."] {
            assert_eq!(inside_path(name), None, "{name}");
        }
    }
}
