//! The packages of a folder as one presentation: their order, the shared ones, and which holds an address.

use std::sync::Arc;

use super::SHARED_FOLDER;
use super::contents::{Stored, composed};
use super::folder::Listing;
use super::loader::{Row, without_zip};
use super::markup::Target;
use super::package::Package;
use super::protocol::{Playlist, System};
use super::slide::{Slide, is_sequence, refusal};
use crate::graph::{Code, Diagnostic, hash, paths};
use crate::project::index_html::project_path;

pub struct Presentation {
    pub listing: Listing,
    pub name: String,
    pub system: System,
    pub slides: Vec<Slide>,
    /// Each with its row of the loader's CSV, which may be empty.
    pub shared: Vec<(Arc<Package>, Row)>,
    /// Those that belong to no slide.
    pub faults: Vec<Diagnostic>,
}

impl Presentation {
    pub fn new(listing: Listing, folder_name: String, system: Option<System>) -> Self {
        let system = system.unwrap_or_else(|| likely_system(&listing));
        let loader = listing.loader.as_ref().filter(|_| system == System::Veeva);
        let mut faults = listing.faults.clone();
        let mut unplaced: Vec<_> = listing.packages.values().cloned().collect();
        unplaced.sort_by_key(|package| package.name.to_lowercase());

        let mut placed = Vec::new();
        for (loader, row) in loader.iter().flat_map(|loader| loader.rows.iter().map(move |row| (loader, row)))
        {
            let exact = unplaced.iter().position(|package| package.name == row.package);
            if exact.is_none() && listing.packages.contains_key(&row.package) {
                continue;
            }
            let alike =
                || unplaced.iter().position(|package| package.name.eq_ignore_ascii_case(&row.package));
            if let Some(index) = exact.or_else(alike) {
                placed.push((unplaced.remove(index), row.clone()));
            }
            if exact.is_none() {
                let message = format!(
                    "{} names {}.zip, and no package has exactly that name.",
                    loader.file, row.package
                );
                faults.push(
                    Diagnostic::new(Code::LoaderCsv, message).in_file(&loader.file).at_line(row.line, 1),
                );
            }
        }
        let has_shared = placed.iter().any(|(_, row)| row.is_shared);
        let asked = shared_files(&listing);
        for package in unplaced {
            let is_shared = package.name == SHARED_FOLDER
                || (!has_shared && system == System::Veeva && looks_shared(&package, &asked));
            if let Some(loader) = loader.filter(|_| !is_shared) {
                let message = format!(
                    "{} has no row for {}, so the loader would leave it out. It plays last.",
                    loader.file,
                    package.label()
                );
                faults.push(Diagnostic::new(Code::LoaderCsv, message).in_file(&loader.file));
            }
            placed.push((package, Row { is_shared, ..Row::default() }));
        }

        let (shared, slides): (Vec<_>, Vec<_>) = placed.into_iter().partition(|(_, row)| row.is_shared);
        faults.extend(shared.iter().filter_map(|(package, _)| refusal(package)));
        let slides = slides.into_iter().map(|(package, row)| Slide::new(package, row, system)).collect();
        let name = loader.and_then(|loader| loader.presentation_name.clone()).filter(|name| !name.is_empty());
        Self { name: name.unwrap_or(folder_name), listing, system, slides, shared, faults }
    }

    pub fn slide(&self, name: &str) -> Option<&Slide> {
        self.slides.iter().find(|slide| slide.package.name == name)
    }

    pub fn first_playable(&self) -> Option<&Slide> {
        self.slides.iter().find(|slide| !slide.pages.is_empty())
    }

    pub fn has_key_message(&self, file: &str) -> bool {
        self.slide(&composed(without_zip(file))).is_some()
    }

    /// The packages that answer under `/<folder>/`, for a page of the slide `asker`.
    pub fn packages_at(&self, folder: &str, asker: Option<&Slide>) -> Vec<&Package> {
        if folder != SHARED_FOLDER || self.shared.is_empty() {
            return Vec::from_iter(self.slide(folder).map(|slide| &*slide.package));
        }
        let related = asker.map(|slide| &slide.row.shared_resource).filter(|id| !id.is_empty());
        match self.shared.iter().find(|(_, row)| Some(&row.external_id) == related) {
            Some((package, _)) => vec![package],
            None => self.shared.iter().map(|(package, _)| &**package).collect(),
        }
    }

    /// `path` is an address from the server's root.
    pub fn file(&self, path: &str, asker: Option<&Slide>) -> Option<(&Package, &Stored)> {
        let (folder, inside) = path.split_once('/')?;
        self.packages_at(folder, asker).into_iter().find_map(|package| Some((package, package.get(inside)?)))
    }

    /// Differs once a page of this slide must load again. A page of no slide does after any change.
    pub fn version_of(&self, slide: Option<&str>) -> u64 {
        let Some(slide) = slide.and_then(|name| self.slide(name)) else { return self.listing.version };
        let shared: Vec<_> = self.shared.iter().map(|(package, _)| package.version()).collect();
        hash(&(self.system, slide.package.version(), &slide.pages, shared))
    }

    pub fn playlist(&self) -> Playlist {
        Playlist {
            system: self.system,
            name: self.name.clone(),
            ids: self.listing.loader.iter().flat_map(|loader| loader.presentation_ids.clone()).collect(),
            slides: self.slides.iter().map(Slide::played).collect(),
        }
    }
}

/// The address, from the server's root, that a page at the top of a package means.
pub fn address_in(package: &Package, url: &str) -> Option<String> {
    project_path(&package.name, url).map(|path| composed(path.trim_start_matches("../")))
}

fn likely_system(listing: &Listing) -> System {
    let with_pages = listing.packages.values().filter(|package| package.top_files().any(paths::is_html));
    let (sequences, others): (Vec<_>, Vec<_>) = with_pages.partition(|package| is_sequence(package));
    if listing.loader.is_none() && sequences.len() > others.len() { System::Oce } else { System::Veeva }
}

/// What pages ask of a shared resource, each with the name of its asker.
fn shared_files(listing: &Listing) -> Vec<(&str, String)> {
    let mut asked = Vec::new();
    for package in listing.packages.values() {
        for reference in package.references.values().flatten() {
            if let Target::File { url, .. } = &reference.target
                && let Some(address) = address_in(package, url)
                && let Some((SHARED_FOLDER, inside)) = address.split_once('/')
            {
                asked.push((package.name.as_str(), inside.to_owned()));
            }
        }
    }
    asked
}

/// With no CSV to say so. The word alone is not enough: a slide may be about shared decisions.
fn looks_shared(package: &Package, asked: &[(&str, String)]) -> bool {
    let name: String =
        package.name.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    let is_named = name.ends_with(SHARED_FOLDER)
        || ["sharedresource", "sharedasset"].iter().any(|words| name.contains(words))
        || (name.contains(SHARED_FOLDER) && !package.top_files().any(paths::is_html));
    let is_asker = asked.iter().any(|(asker, _)| *asker == package.name);
    let holds = |(_, path): &&(&str, String)| package.get(path).is_some();
    !is_asker && (is_named || 2 * asked.iter().filter(holds).count() > asked.len())
}
