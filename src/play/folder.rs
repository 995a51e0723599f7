//! The played folder: which packages it holds now.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::Arc;

use super::contents::{Contents, composed, is_litter, stamp_of};
use super::loader::{Loader, without_zip};
use super::package::{Package, number_of};
use super::{LOADER_FILE, MAX_TEXT_BYTES};
use crate::graph::{Code, Diagnostic, Gate, Purpose, Refusal, decode, hash, paths};
use crate::project::{self, Root};

pub struct Folder {
    pub(super) gate: Gate,
}

/// What the folder held at one time.
#[derive(Default)]
pub struct Listing {
    /// By name.
    pub packages: BTreeMap<String, Arc<Package>>,
    pub loader: Option<Loader>,
    pub faults: Vec<Diagnostic>,
    /// Differs when anything above does.
    pub version: u64,
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self, String> {
        let shown = path.display();
        if path.is_file() {
            return Err(format!("{shown} is a file. Name the folder that holds the zips."));
        }
        let gate = project::open(path).map_err(|error| format!("Cannot open {shown}: {error}."))?;
        if Root::find(path, false).is_ok() && path.join("App.vue").is_file() {
            return Err(format!(
                "{shown} is a project, not its packages. Use `wiz serve --separate-slides`, or `wiz export` it first."
            ));
        }
        Ok(Self { gate: gate.with_shared_levels(0) })
    }

    pub(super) fn name(&self) -> String {
        composed(&self.gate.root().file_name().unwrap_or_default().to_string_lossy())
    }

    /// Whether a zip has been replaced since it was read.
    pub(super) fn has_replaced(&self, package: &Package) -> bool {
        package.is_zip && stamp_of(&self.gate.nominal(&package.file)) != package.stamp
    }

    /// Reads again the zips that have changed, and those unpacked folders that `is_touched` picks.
    pub(super) fn list(&self, earlier: &Listing, is_touched: &dyn Fn(&str) -> bool) -> Listing {
        let (mut files, mut folders) = (Vec::new(), Vec::new());
        for entry in fs::read_dir(self.gate.root()).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if self.gate.vet(&name, Purpose::Serve) != Err(Refusal::Private)
                && !is_litter(&name)
                && name != "node_modules"
            {
                if entry.path().is_dir() { folders.push(name) } else { files.push(name) }
            }
        }
        files.sort();

        let mut places = BTreeMap::new();
        if self.is_one_package(&files, &folders) {
            places.insert(self.name(), (String::new(), false));
        } else {
            places.extend(folders.into_iter().map(|folder| (composed(&folder), (folder, false))));
            // A zip takes the place of its unpacked copy, as it is the one that gets uploaded.
            let zips = files.iter().filter(|file| paths::extension(file) == "zip");
            places.extend(zips.map(|zip| (composed(without_zip(zip)), (zip.clone(), true))));
        }

        let mut listing = Listing::default();
        for (name, (file, is_zip)) in places {
            let known = earlier.packages.get(&name).filter(|known| known.file == file);
            let is_current =
                |known: &&Arc<Package>| if is_zip { !self.has_replaced(known) } else { !is_touched(&file) };
            let package = known.filter(is_current).cloned().unwrap_or_else(|| self.read(&name, file, is_zip));
            let is_empty =
                package.contents.as_ref().is_ok_and(|contents| contents.below("").next().is_none());
            if is_zip || !is_empty {
                listing.packages.insert(name, package);
            }
        }
        let loader_text = self.read_loader(&files, &mut listing);
        let versions =
            listing.packages.values().map(|package| (&package.file, package.stamp, package.version()));
        listing.version = hash(&(versions.collect::<Vec<_>>(), loader_text, &listing.faults));
        listing
    }

    /// A folder of packages may have an `index.html` that lists them, but no thumbnail.
    fn is_one_package(&self, files: &[String], folders: &[String]) -> bool {
        let has = |name: &str| files.iter().any(|file| file.eq_ignore_ascii_case(name));
        let is_page = |file: &String| paths::is_html(file) && number_of(file).is_some();
        let holds_package = |folder: &String| {
            let names = ["index.html".to_owned(), format!("{folder}.html")];
            names.iter().any(|page| self.gate.nominal(folder).join(page).is_file())
        };
        let has_others =
            files.iter().any(|file| paths::extension(file) == "zip") || folders.iter().any(holds_package);
        let has_page = has("index.html") || files.iter().any(is_page);
        has_page && (has("thumb.png") || has("01_thumbnail.jpg") || !has_others)
    }

    fn read(&self, name: &str, file: String, is_zip: bool) -> Arc<Package> {
        // Before the reading, so that a zip which changes meanwhile is read again.
        let stamp = is_zip.then(|| stamp_of(&self.gate.nominal(&file)).unwrap_or_default());
        let contents = match self.gate.admit(&file, Purpose::Serve) {
            _ if name == "__wiz" => {
                Err("The player's own addresses begin with its name. Rename it.".to_owned())
            }
            _ if name.contains([':', '\\']) => {
                Err("Its name has a colon or a backslash. Rename it.".to_owned())
            }
            Ok(real) if is_zip && real.is_file() => Contents::of_zip(&self.gate, &real),
            Ok(_) if !is_zip => Contents::of_folder(&self.gate, &file),
            Ok(_) | Err(Refusal::Absent) => Err("It cannot be opened.".to_owned()),
            Err(_) => Err("It is a link to a private place, or out of the folder. Copy it in.".to_owned()),
        };
        Arc::new(Package::new(name.to_owned(), file, stamp, contents))
    }

    /// `vault.csv`, or else the first CSV with the loader's columns. Returns its text.
    fn read_loader(&self, files: &[String], listing: &mut Listing) -> Option<Arc<str>> {
        let mut tables: Vec<_> = files.iter().filter(|file| paths::extension(file) == "csv").collect();
        tables.sort_by_key(|file| !file.eq_ignore_ascii_case(LOADER_FILE));
        for file in tables {
            let real = self.gate.admit(file, Purpose::Serve).ok();
            let real = real.filter(|real| {
                real.metadata().is_ok_and(|data| data.is_file() && data.len() <= MAX_TEXT_BYTES)
            });
            let text = decode(&real.and_then(|real| fs::read(real).ok()).unwrap_or_default()).text;
            listing.loader = Loader::parse(file, &text);
            if listing.loader.is_some() {
                return Some(text);
            }
            if file.eq_ignore_ascii_case(LOADER_FILE) {
                let message = "No column slide.filename can be read here, so the slides play in the order of their names.";
                listing.faults.push(Diagnostic::new(Code::LoaderCsv, message).in_file(file));
            }
        }
        None
    }
}
