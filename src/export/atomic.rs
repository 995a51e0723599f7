//! Writes a file whole or not at all, on disks where scanners hold files and in runs that may be killed.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

const TEMPORARY_PREFIX: &str = ".wiz-";
const RANDOM_LETTERS: usize = 6;

/// Windows' codes for a file that another program has open: access denied, sharing violation, lock violation.
const HELD_CODES: &[i32] = if cfg!(windows) { &[5, 32, 33] } else { &[] };

/// Each wait is twice the last, from 1 ms: four seconds in all.
const WAITS: u32 = 12;

/// Writes under a temporary name, then renames, so that the file is never seen half-written.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Staged::write(path, |file| file.write_all(bytes))?.commit()
}

/// A whole file under a temporary name, beside the one that it is to replace. Dropping it removes it.
pub struct Staged {
    temporary: TempPath,
    path: PathBuf,
}

impl Staged {
    /// An existing file keeps its permissions.
    pub fn write(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<Self> {
        let folder = folder_of(path);
        fs::create_dir_all(folder)?;
        let mut file = temporary_in(folder)?;
        // Tells `clear_abandoned` that its writer is alive. Some network disks have no locks.
        let _ = file.as_file().try_lock();
        fill(file.as_file_mut())?;
        if let Ok(existing) = fs::metadata(path) {
            file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self { temporary: file.into_temp_path(), path: path.to_owned() })
    }

    /// Takes a file away from its name, to which `commit` brings it back.
    pub fn set_aside(path: &Path) -> io::Result<Self> {
        let temporary = temporary_in(folder_of(path))?.into_temp_path();
        patiently(|| fs::rename(path, &temporary))?;
        Ok(Self { temporary, path: path.to_owned() })
    }

    pub fn commit(mut self) -> io::Result<()> {
        patiently(|| fs::rename(&self.temporary, &self.path))?;
        self.temporary.disable_cleanup(true);
        Ok(())
    }
}

fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    // The default would be a file that only its owner can read.
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(TEMPORARY_PREFIX).rand_bytes(RANDOM_LETTERS).make_in(folder, create)
}

/// Removes the temporary files that a killed run left in a folder.
pub fn clear_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_ours = entry.file_name().to_str().is_some_and(is_temporary)
            && entry.file_type().is_ok_and(|kind| kind.is_file());
        let is_in_use = |file: File| matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock));
        if is_ours && !File::open(entry.path()).is_ok_and(is_in_use) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Tries again while a virus scanner, an indexer or a sync client holds the file.
pub fn patiently(operation: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    retry(HELD_CODES, std::thread::sleep, operation)
}

fn retry(codes: &[i32], wait: fn(Duration), mut operation: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    for waited in 0..WAITS {
        match operation() {
            Err(error) if error.raw_os_error().is_some_and(|code| codes.contains(&code)) => {
                wait(Duration::from_millis(1 << waited));
            }
            outcome => return outcome,
        }
    }
    operation()
}

fn is_temporary(name: &str) -> bool {
    name.strip_prefix(TEMPORARY_PREFIX).is_some_and(|rest| {
        rest.len() == RANDOM_LETTERS && rest.bytes().all(|letter| letter.is_ascii_alphanumeric())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_held_file_is_tried_again_and_not_for_ever() {
        let attempts = |code, failures| {
            let mut count = 0;
            let operation = || {
                count += 1;
                if count <= failures { Err(io::Error::from_raw_os_error(code)) } else { Ok(()) }
            };
            let succeeded = retry(&[32], |_| {}, operation).is_ok();
            (succeeded, count)
        };
        assert_eq!(
            [attempts(32, 3), attempts(2, 3), attempts(32, 99)],
            [(true, 4), (false, 1), (false, WAITS + 1)]
        );
    }

    #[test]
    fn only_temporary_files_that_nobody_writes_are_cleared() {
        let folder = tempfile::tempdir().unwrap();
        let names = [".wiz-a1B2c3", ".wiz-inUse1", ".wiz-export.json", ".wiz-notes"];
        let files = names.map(|name| File::create(folder.path().join(name)).unwrap());
        let [abandoned, in_use, ..] = files;
        drop(abandoned);
        in_use.lock().unwrap();
        clear_abandoned(folder.path());
        assert_eq!(names.map(|name| folder.path().join(name).exists()), [false, true, true, true]);
    }
}
