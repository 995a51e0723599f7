//! Writes an export into its folder without harming anything else there.
//!
//! A record in the folder lists the files that wiz wrote; only those are ever replaced or removed. All are written under
//! temporary names before any is renamed, so an export that fails or is interrupted leaves the earlier one whole.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Component, Path};
use std::{fs, io};

use super::atomic::{Staged, clear_abandoned, folder_of, patiently, replace};
use super::content::{Files, Writer};

const RECORD: &str = ".wiz-export.json";

/// The files of an export, by path from its folder, with `/`.
#[derive(Default)]
pub struct Output(pub Files);

impl Output {
    /// `progress` hears of each file as it is written. An error is a sentence for the user.
    pub fn write(&self, folder: &Path, progress: &dyn Fn(&str)) -> Result<(), String> {
        let failed =
            |path: &str, error: io::Error| format!("Cannot write {}: {error}.", folder.join(path).display());
        let earlier = read_record(folder).map_err(|error| failed(RECORD, error))?;
        let is_foreign = |path: &&String| {
            leaves(folder, path) || (!earlier.contains(*path) && folder.join(path).symlink_metadata().is_ok())
        };
        if let Some(path) = self.0.keys().find(is_foreign) {
            let path = folder.join(path);
            return Err(format!(
                "{} is not from an earlier export, so nothing was written. Choose another --out folder.",
                path.display()
            ));
        }

        // A killed export has recorded its files, so its temporary ones are beside those.
        let ours = earlier.iter().map(String::as_str).chain([RECORD]).filter(|path| !leaves(folder, path));
        let folders: BTreeSet<_> = ours.map(|path| folder_of(Path::new(path))).collect();
        for inner in folders {
            clear_abandoned(&folder.join(inner));
        }

        let record = |paths: BTreeSet<&String>| {
            replace(&folder.join(RECORD), serde_json::json!({ "files": paths }).to_string().as_bytes())
                .map_err(|error| failed(RECORD, error))
        };
        record(earlier.iter().chain(self.0.keys()).collect())?;
        let (pages, rest): (Vec<_>, Vec<_>) = self.0.iter().partition(|(path, _)| path.ends_with(".html"));
        let (mut writer, mut staged) = (Writer::default(), Vec::new());
        for (path, content) in rest.into_iter().chain(pages) {
            progress(path);
            let file = Staged::write(&folder.join(path), |file| writer.write(content, file));
            staged.push((path, file.map_err(|error| failed(path, error))?));
        }
        // Pages go last, so that a host never gives one whose files are not there yet.
        for (path, file) in staged {
            file.commit().map_err(|error| failed(path, error))?;
        }
        for path in earlier.iter().filter(|path| !self.0.contains_key(*path) && !leaves(folder, path)) {
            remove(folder, path).map_err(|error| failed(path, error))?;
        }
        record(self.0.keys().collect())
    }
}

pub fn is_export(folder: &Path) -> bool {
    folder.join(RECORD).is_file()
}

fn read_record(folder: &Path) -> io::Result<BTreeSet<String>> {
    #[derive(serde::Deserialize)]
    struct Record {
        files: BTreeSet<String>,
    }
    match fs::read(folder.join(RECORD)) {
        Ok(bytes) => Ok(serde_json::from_slice::<Record>(&bytes)?.files),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(BTreeSet::new()),
        Err(error) => Err(error),
    }
}

/// Whether a path leads out of the folder, by its spelling or through a link.
fn leaves(folder: &Path, path: &str) -> bool {
    let path = Path::new(path);
    !path.components().all(|it| matches!(it, Component::Normal(_)))
        || parents(path).any(|it| folder.join(it).is_symlink())
}

fn parents(path: &Path) -> impl Iterator<Item = &Path> {
    path.ancestors().skip(1).filter(|it| !it.as_os_str().is_empty())
}

/// Removes a file, and the folders that this leaves empty.
fn remove(folder: &Path, path: &str) -> io::Result<()> {
    if folder.join(path).is_file() {
        patiently(|| fs::remove_file(folder.join(path)))?;
    }
    let _ = parents(Path::new(path)).try_for_each(|parent| fs::remove_dir(folder.join(parent)));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::Content;

    fn write(folder: &Path, paths: &[&str], text: &str) -> Result<(), String> {
        Output(paths.iter().map(|&path| (path.to_owned(), Content::of(text.to_owned()))).collect())
            .write(folder, &|_| {})
    }

    fn read(folder: &Path, path: &str) -> Option<String> {
        fs::read_to_string(folder.join(path)).ok()
    }

    #[test]
    fn a_second_export_replaces_its_own_files_and_no_others() {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path().join("new/out");
        write(&out, &["index.html", "old/a.png", "public/b.png"], "first").unwrap();
        fs::write(out.join("public/notes.txt"), "mine").unwrap();
        write(&out, &["index.html"], "second").unwrap();
        let texts = ["index.html", "public/b.png", "public/notes.txt"].map(|path| read(&out, path));
        assert_eq!(texts, [Some("second".into()), None, Some("mine".into())]);
        assert!(!out.join("old").exists());
    }

    #[test]
    fn nothing_is_replaced_until_all_is_written() {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path();
        write(out, &["a.zip", "b.zip"], "first").unwrap();
        let gone = Content::Zip([("video.mp4".to_owned(), Content::CopyOf(out.join("gone.mp4")))].into());
        let second = Output([("a.zip".to_owned(), Content::of("second")), ("b.zip".to_owned(), gone)].into());
        let is_whole =
            || assert_eq!([read(out, "a.zip").unwrap(), read(out, "b.zip").unwrap()], ["first"; 2]);
        assert!(second.write(out, &|_| is_whole()).unwrap_err().contains("b.zip"));
        is_whole();
        assert_eq!(fs::read_dir(out).unwrap().count(), 3);
    }

    #[test]
    fn an_export_clears_what_a_killed_one_left() {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path();
        fs::write(out.join(RECORD), r#"{ "files": ["index.html", "old/a.png"] }"#).unwrap();
        fs::create_dir(out.join("old")).unwrap();
        for path in [".wiz-a1B2c3", "old/.wiz-d4E5f6"] {
            fs::write(out.join(path), "half").unwrap();
        }
        write(out, &["index.html"], "new").unwrap();
        let names: BTreeSet<_> = fs::read_dir(out).unwrap().map(|entry| entry.unwrap().file_name()).collect();
        assert_eq!(Vec::from_iter(names), [RECORD, "index.html"]);
    }

    #[test]
    fn a_file_of_the_authors_stops_the_whole_export() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("index.html"), "mine").unwrap();
        assert!(write(folder.path(), &["a.png", "index.html"], "new").unwrap_err().contains("index.html"));
        assert_eq!(read(folder.path(), "index.html").unwrap(), "mine");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_record_cannot_reach_outside_its_folder() {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path().join("out");
        fs::write(folder.path().join("mine.txt"), "mine").unwrap();
        let files = serde_json::json!({ "files": ["../mine.txt", folder.path().join("mine.txt")] });
        replace(&out.join(RECORD), files.to_string().as_bytes()).unwrap();
        write(&out, &["index.html"], "new").unwrap();
        assert_eq!(read(folder.path(), "mine.txt").unwrap(), "mine");
    }
}
