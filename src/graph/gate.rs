//! The one place that says which files may be read, for queries and for HTTP alike.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::paths;

const KEY_EXTENSIONS: [&str; 10] = ["env", "pem", "key", "p8", "pk8", "p12", "pfx", "jks", "keystore", "ppk"];
const BACKUP_EXTENSIONS: [&str; 6] = ["bak", "backup", "old", "orig", "save", "tmp"];
const KEY_NAMES: [&str; 4] = ["id_rsa", "id_dsa", "id_ecdsa", "id_ed25519"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// For a query, which may also read the settings folder.
    Compile,
    Serve,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Absent,
    /// A dot-file or a private key.
    Private,
    Outside,
}

#[derive(Clone)]
pub struct Gate {
    root: Arc<Path>,
    /// The name of the one dot-folder that queries may read.
    settings_folder: &'static str,
    /// A folder of the project whose files stand in for those of the same path from the root.
    overlay: Option<Arc<str>>,
    /// How many folders above the root hold files that the project shares with others.
    shared_levels: usize,
}

impl Gate {
    pub fn new(root: &Path, settings_folder: &'static str) -> std::io::Result<Self> {
        Ok(Self { root: paths::real(root)?.into(), settings_folder, overlay: None, shared_levels: 0 })
    }

    pub fn with_overlay(self, folder: &str) -> Self {
        Self { overlay: Some(folder.into()), ..self }
    }

    pub fn with_shared_levels(self, shared_levels: usize) -> Self {
        Self { shared_levels, ..self }
    }

    pub fn overlay(&self) -> Option<&str> {
        self.overlay.as_deref()
    }

    /// The path in the overlay that would stand in for `path`.
    pub fn in_overlay(&self, path: &str) -> Option<String> {
        let overlay = self.overlay()?;
        let can_be_covered = !path.starts_with("..") && !paths::is_within(path, overlay);
        can_be_covered.then(|| paths::join(overlay, path))
    }

    /// The reverse of `in_overlay`. A folder that holds the overlay covers the root.
    pub fn under_overlay<'a>(&self, path: &'a str) -> Option<&'a str> {
        let overlay = self.overlay()?;
        if paths::is_within(path, overlay) {
            return Some(path[overlay.len()..].trim_start_matches('/'));
        }
        paths::is_within(overlay, path).then_some("")
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Where a project path would be, with no link followed and no check made.
    pub fn nominal(&self, path: &str) -> PathBuf {
        let mut location = self.root.to_path_buf();
        for part in path.split('/').filter(|part| !part.is_empty()) {
            if part == ".." {
                location.pop();
            } else {
                location.push(part);
            }
        }
        location
    }

    /// The real location of a project path, or of what stands in for it.
    pub fn admit(&self, path: &str, purpose: Purpose) -> Result<PathBuf, Refusal> {
        let own = self.admit_exactly(path, purpose);
        if matches!(own, Ok(_) | Err(Refusal::Absent))
            && let Some(cover) = self.in_overlay(path)
            && let Ok(real) = self.admit_exactly(&cover, purpose)
            && (own.is_err() || real.is_file())
        {
            return Ok(real);
        }
        own
    }

    /// Both the name asked for and the one that links lead to must pass.
    fn admit_exactly(&self, path: &str, purpose: Purpose) -> Result<PathBuf, Refusal> {
        self.vet(path, purpose)?;
        let real = paths::real_if_present(&self.nominal(path)).ok_or(Refusal::Absent)?;
        let real_path = paths::relative(&self.root, &real);
        match real_path.as_deref().map_or(Err(Refusal::Outside), |real_path| self.vet(real_path, purpose)) {
            // A linked package may live anywhere, but a link inside a package cannot lead out of it.
            Err(Refusal::Outside) => {
                let package = package_folder(path).ok_or(Refusal::Outside)?;
                let home = paths::real(self.nominal(package)).map_err(|_| Refusal::Absent)?;
                if !home.join("package.json").is_file() {
                    return Err(Refusal::Outside);
                }
                match paths::relative(&home, &real) {
                    Some(inside) if !inside.starts_with("..") => {
                        self.vet(&inside, Purpose::Serve).map(|()| real)
                    }
                    _ => Err(Refusal::Outside),
                }
            }
            verdict => verdict.map(|()| real),
        }
    }

    /// Judges the name alone.
    pub fn vet(&self, path: &str, purpose: Purpose) -> Result<(), Refusal> {
        let inside = path.trim_start_matches("../");
        let levels_up = (path.len() - inside.len()) / "../".len();
        let leaves_project = levels_up > self.shared_levels && !paths::is_within(inside, "node_modules");
        if leaves_project || path.contains(['\\', ':']) || inside.split('/').any(|part| part == "..") {
            return Err(Refusal::Outside);
        }
        let mut previous = "";
        for part in inside.split('/') {
            let is_settings = part == self.settings_folder && purpose == Purpose::Compile;
            let is_store = part == ".pnpm" && previous == "node_modules";
            if part.starts_with('.') && !is_settings && !is_store {
                return Err(Refusal::Private);
            }
            previous = part;
        }
        if is_key(&previous.to_ascii_lowercase()) { Err(Refusal::Private) } else { Ok(()) }
    }
}

/// The innermost `node_modules/<name>` that holds `path`.
pub fn package_folder(path: &str) -> Option<&str> {
    let marker =
        path.rmatch_indices("node_modules/").find(|(at, _)| *at == 0 || path[..*at].ends_with('/'))?;
    let start = marker.0 + marker.1.len();
    let rest = &path[start..];
    let length =
        rest.match_indices('/').nth(usize::from(rest.starts_with('@'))).map_or(rest.len(), |(at, _)| at);
    Some(&path[..start + length])
}

/// By its name in lower case. A backup of a key is one too.
fn is_key(name: &str) -> bool {
    let extensions = name.split('.').skip(1).map(|extension| extension.trim_end_matches('~'));
    let extension = extensions.filter(|extension| !BACKUP_EXTENSIONS.contains(extension)).last();
    extension.is_some_and(|extension| KEY_EXTENSIONS.contains(&extension))
        || KEY_NAMES.iter().any(|key| name.starts_with(key))
}
