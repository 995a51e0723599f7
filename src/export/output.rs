//! Writes an export into its folder without harming anything else there.
//!
//! A record in the folder lists the files that wiz wrote; only those are ever replaced or removed. All are written under
//! temporary names before any is renamed, so an export that fails or is interrupted leaves the earlier one whole.
//! Zips are uploaded as a set, so the earlier ones all go before the first new one comes: not even a kill mixes the two.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Component, Path};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::atomic::{Staged, clear_abandoned, folder_of, patiently, replace};
use super::content::{Content, Files, Writer};

const RECORD: &str = ".wiz-export.json";

/// The files of an export, by path from its folder, with `/`.
#[derive(Default)]
pub struct Output(pub Files);

/// What `RECORD` holds.
#[derive(Serialize, Deserialize)]
struct Record {
    files: BTreeSet<String>,
}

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

        let record = |paths: Vec<&String>| {
            let record = Record { files: paths.into_iter().cloned().collect() };
            let bytes = serde_json::to_vec(&record).expect("a list of strings is JSON");
            replace(&folder.join(RECORD), &bytes).map_err(|error| failed(RECORD, error))
        };
        record(earlier.iter().chain(self.0.keys()).collect())?;
        let mut files: Vec<_> = self.0.iter().collect();
        files.sort_by_key(|(path, _)| refers_to_others(path));
        let (mut writer, mut staged) = (Writer::default(), Vec::new());
        for (path, content) in files {
            progress(path);
            let file = Staged::write(&folder.join(path), |file| writer.write(content, file));
            staged.push((path.as_str(), file.map_err(|error| failed(path, error))?));
        }
        let earlier: Vec<_> =
            earlier.iter().map(String::as_str).filter(|path| !leaves(folder, path)).collect();
        if self.0.values().any(|content| matches!(content, Content::Zip(_))) {
            exchange(folder, earlier.clone(), staged).map_err(|(path, error)| failed(path, error))?;
        } else {
            for (path, file) in staged {
                file.commit().map_err(|error| failed(path, error))?;
            }
        }
        for path in earlier.into_iter().filter(|path| !self.0.contains_key(*path)) {
            remove(folder, path).map_err(|error| failed(path, error))?;
        }
        record(self.0.keys().collect())
    }
}

/// A page or the loader's CSV. It comes last and goes first, so that it is never there without its files.
fn refers_to_others(path: &str) -> bool {
    path.ends_with(".html") || path.ends_with(".csv")
}

/// Puts the staged files in place of all the earlier ones, or else changes nothing. An error comes with its path.
fn exchange<'a>(
    folder: &Path,
    mut earlier: Vec<&'a str>,
    staged: Vec<(&'a str, Staged)>,
) -> Result<(), (&'a str, io::Error)> {
    earlier.retain(|path| folder.join(path).is_file());
    earlier.sort_by_key(|path| !refers_to_others(path));
    let (mut set_aside, mut committed) = (Vec::new(), Vec::new());
    let attempt = || {
        for path in earlier {
            set_aside.push(Staged::set_aside(&folder.join(path)).map_err(|error| (path, error))?);
        }
        for (path, file) in staged {
            file.commit().map_err(|error| (path, error))?;
            committed.push(path);
        }
        Ok(())
    };
    let outcome = attempt();
    // As when a spreadsheet holds the CSV open on Windows.
    if outcome.is_err() {
        for path in committed {
            let _ = remove(folder, path);
        }
        for file in set_aside.into_iter().rev() {
            let _ = file.commit();
        }
    }
    outcome
}

pub fn is_export(folder: &Path) -> bool {
    folder.join(RECORD).is_file()
}

fn read_record(folder: &Path) -> io::Result<BTreeSet<String>> {
    match fs::read(folder.join(RECORD)) {
        Ok(bytes) => Ok(serde_json::from_slice::<Record>(&bytes)?.files),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(BTreeSet::new()),
        Err(error) => Err(error),
    }
}

/// Whether a path leads out of the folder, by its spelling or through a link.
fn leaves(folder: &Path, path: &str) -> bool {
    let path = Path::new(path);
    !path.components().all(|part| matches!(part, Component::Normal(_)))
        || parents(path).any(|parent| folder.join(parent).is_symlink())
}

fn parents(path: &Path) -> impl Iterator<Item = &Path> {
    path.ancestors().skip(1).filter(|parent| !parent.as_os_str().is_empty())
}

/// Removes a file, and the folders that this leaves empty.
fn remove(folder: &Path, path: &str) -> io::Result<()> {
    if folder.join(path).is_file() {
        patiently(|| fs::remove_file(folder.join(path)))?;
    }
    for parent in parents(Path::new(path)) {
        if fs::remove_dir(folder.join(parent)).is_err() {
            break;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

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
    fn zips_of_two_exports_are_never_mixed() {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path();
        write(out, &["a.zip", "c.zip", "gone.zip", "vault.csv"], "first").unwrap();
        // No file can be renamed over a folder.
        fs::remove_file(out.join("c.zip")).unwrap();
        fs::create_dir_all(out.join("c.zip/held")).unwrap();
        let second =
            Output(["a.zip", "b.zip", "c.zip"].map(|name| (name.into(), Content::Zip([].into()))).into());
        let names =
            || BTreeSet::from_iter(fs::read_dir(out).unwrap().map(|entry| entry.unwrap().file_name()));
        let before = names();
        assert!(second.write(out, &|_| {}).unwrap_err().contains("c.zip"));
        assert_eq!(names(), before);
        assert_eq!(["a.zip", "gone.zip", "vault.csv"].map(|path| read(out, path).unwrap()), ["first"; 3]);

        fs::remove_dir_all(out.join("c.zip")).unwrap();
        second.write(out, &|_| {}).unwrap();
        assert_eq!(Vec::from_iter(names()), [RECORD, "a.zip", "b.zip", "c.zip"]);
        assert!(fs::read(out.join("a.zip")).unwrap().starts_with(b"PK"));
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
