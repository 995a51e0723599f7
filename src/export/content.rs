//! What an exported file holds. Media stays on the disk until it is written, and the same content gives the same bytes.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::fs::{self, File};
use std::io::{self, BufWriter, Cursor, Write};
use std::path::PathBuf;

use bytes::Bytes;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use crate::graph::paths;

/// Formats that deflating would not make smaller.
const COMPRESSED: [&str; 17] = [
    "png", "jpg", "jpeg", "jfif", "gif", "webp", "avif", "woff", "woff2", "mp4", "m4v", "mov", "webm", "mp3",
    "m4a", "aac", "ogg",
];

/// By path, with `/`.
pub type Files = BTreeMap<String, Content>;

#[derive(Clone)]
pub enum Content {
    Bytes(Bytes),
    CopyOf(PathBuf),
    Zip(Files),
}

impl Content {
    pub fn of(bytes: impl Into<Bytes>) -> Self {
        Self::Bytes(bytes.into())
    }

    /// In bytes, before any compression.
    pub fn size(&self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::CopyOf(source) => fs::metadata(source).map_or(0, |file| file.len() as usize),
            Self::Zip(files) => files.values().map(Self::size).sum(),
        }
    }

    fn copy_to(&self, target: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Bytes(bytes) => target.write_all(bytes),
            Self::CopyOf(source) => io::copy(&mut File::open(source)?, target).map(drop),
            Self::Zip(_) => Err(io::Error::other("a zip cannot hold another")),
        }
    }
}

/// Remembers what it has deflated, since every package may hold the same runtime.
#[derive(Default)]
pub struct Writer {
    /// An archive of that one entry.
    deflated: HashMap<(String, Bytes), Vec<u8>>,
}

impl Writer {
    pub fn write(&mut self, content: &Content, target: &mut File) -> io::Result<()> {
        let Content::Zip(files) = content else { return content.copy_to(target) };
        let mut zip = ZipWriter::new(BufWriter::new(target));
        for (path, content) in files {
            let is_compressed = COMPRESSED.contains(&paths::extension(path).as_str());
            let method = if is_compressed { CompressionMethod::Stored } else { CompressionMethod::Deflated };
            let options = SimpleFileOptions::default()
                .compression_method(method)
                .last_modified_time(DateTime::DEFAULT)
                .system(System::Unix)
                .unix_permissions(0o644)
                .large_file(u32::try_from(content.size()).is_err());
            if let (Content::Bytes(bytes), CompressionMethod::Deflated) = (content, method) {
                zip.merge_archive(ZipArchive::new(Cursor::new(self.deflate(path, bytes, options)?))?)?;
            } else {
                zip.start_file(path, options)?;
                content.copy_to(&mut zip)?;
            }
        }
        zip.finish()?.flush()
    }

    fn deflate(&mut self, path: &str, bytes: &Bytes, options: SimpleFileOptions) -> io::Result<&[u8]> {
        match self.deflated.entry((path.to_owned(), bytes.clone())) {
            Entry::Occupied(known) => Ok(known.into_mut()),
            Entry::Vacant(place) => {
                let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
                zip.start_file(path, options)?;
                zip.write_all(bytes)?;
                Ok(place.insert(zip.finish()?.into_inner()))
            }
        }
    }
}
