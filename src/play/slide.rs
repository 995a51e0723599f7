//! A package as a key message or a sequence: which of its files the player shows, and what it lacks for that.

use std::sync::Arc;

use super::loader::Row;
use super::package::{Package, number_of};
use super::protocol::{PlayedSlide, System};
use crate::graph::{Code, Diagnostic, paths};

const INDEX: &str = "index.html";

/// Veeva's key messages that are one file: the media type, the file's usual name, and its extensions.
const MEDIA: [(&str, &str, &[&str]); 3] =
    [("pdf", "pdf", &["pdf"]), ("video", "video", &["mp4"]), ("image", "image", &["png", "jpg"])];

pub struct Slide {
    pub package: Arc<Package>,
    /// Empty if the loader's CSV has none for it.
    pub row: Row,
    /// In order. Only OCE's have more than one, and one that cannot play has none.
    pub pages: Vec<String>,
    /// The first says why, if it cannot play.
    pub faults: Vec<Diagnostic>,
}

impl Slide {
    pub fn new(package: Arc<Package>, row: Row, system: System) -> Self {
        let pages = match system {
            System::Veeva => key_message_page(&package, &row).into_iter().collect(),
            System::Oce => sequence_pages(&package),
        };
        let mut slide = Self { package, row, pages, faults: Vec::new() };
        let mut faults = Vec::from_iter(refusal(&slide.package));
        if faults.is_empty() {
            faults.extend(slide.page_fault(system));
            faults.extend(slide.missing_thumbnails(system));
            faults.extend(slide.layout_fault());
        }
        slide.faults = faults.into_iter().map(|fault| fault.in_file(slide.package.label())).collect();
        slide
    }

    pub fn played(&self) -> PlayedSlide {
        let Row { name, external_id, disables_swipe, .. } = self.row.clone();
        PlayedSlide {
            name: self.package.name.clone(),
            title: if name.is_empty() { self.package.name.clone() } else { name },
            external_id,
            pages: self.pages.clone(),
            swipes: !disables_swipe,
        }
    }

    fn page_fault(&self, system: System) -> Option<Diagnostic> {
        let label = self.package.label();
        let Some(page) = self.pages.first() else {
            let wanted = if system == System::Oce { "numbered page, such as 01_index.html" } else { INDEX };
            let advice = if self.package.top_files().any(|file| paths::extension(file) == "zip") {
                "It holds other zips: unpack it, and play that folder."
            } else {
                "Put one at its root."
            };
            return Some(Diagnostic::new(Code::MissingPage, format!("{label} has no {wanted}. {advice}")));
        };
        let message = match system {
            System::Veeva if page != INDEX && page.eq_ignore_ascii_case(INDEX) => {
                format!("{label} has {page}, and a device tells upper case from lower. Name it {INDEX}.")
            }
            System::Oce if number_of(page).is_none() => {
                format!("{label} has {page}, and OCE numbers its pages. Name it 01_{page}.")
            }
            _ => return None,
        };
        Some(Diagnostic::new(Code::PackageLayout, message))
    }

    fn missing_thumbnails(&self, system: System) -> Vec<Diagnostic> {
        let has = |file: &str| self.package.get(file).is_some();
        let mut wanted = Vec::new();
        match system {
            System::Veeva if has_older_thumbnail(&self.package) => {}
            System::Veeva => wanted.push("thumb.png".to_owned()),
            System::Oce => {
                let numbers = self.pages.iter().map(|page| number_of(page).unwrap_or("01"));
                wanted.extend(numbers.map(|number| format!("{number}_thumbnail.jpg")));
            }
        }
        let missing = |file: String| {
            let advice = match self.package.spelling_of(&file) {
                Some(other) => format!("Rename {other}: a device tells upper case from lower."),
                None => "Put one at its root.".to_owned(),
            };
            let message = format!("{} has no thumbnail {file}. {advice}", self.package.label());
            Diagnostic::new(Code::MissingThumbnail, message)
        };
        wanted.into_iter().filter(|file| !has(file)).map(missing).collect()
    }

    /// Veeva's older layout has a top folder of the zip's own name.
    fn layout_fault(&self) -> Option<Diagnostic> {
        let Package { name, top_folder, .. } = &*self.package;
        let message = format!(
            "All of {} lies in the folder {top_folder}/, where a device may not look. Pack that folder's files instead.",
            self.package.label()
        );
        (!top_folder.is_empty() && top_folder != name).then(|| Diagnostic::new(Code::PackageLayout, message))
    }
}

pub fn refusal(package: &Package) -> Option<Diagnostic> {
    let message = format!("{} is refused. {}", package.label(), package.contents.as_ref().err()?);
    Some(Diagnostic::new(Code::RefusedPackage, message).in_file(package.label()))
}

/// Whether its files are named as only OCE's are.
pub fn is_sequence(package: &Package) -> bool {
    let is_numbered =
        |file: &str| number_of(file).is_some() && (paths::is_html(file) || file.ends_with("_thumbnail.jpg"));
    let is_veevas =
        [INDEX, "thumb.png"].iter().any(|file| package.get(file).is_some()) || has_older_thumbnail(package);
    !is_veevas && package.top_files().any(is_numbered)
}

fn has_older_thumbnail(package: &Package) -> bool {
    ["jpg", "png"]
        .iter()
        .any(|extension| package.get(&format!("{}-thumb.{extension}", package.name)).is_some())
}

fn key_message_page(package: &Package, row: &Row) -> Option<String> {
    let named = |name: &str| package.top_files().find(|file| file.eq_ignore_ascii_case(name));
    let exact = package.top_files().find(|file| *file == INDEX);
    let page = exact.or_else(|| named(INDEX)).or_else(|| named(&format!("{}.html", package.name)));
    let is_for_html = row.media_type == "html" || package.top_files().any(paths::is_html);
    let is_medium = |file: &&str| {
        let stem = paths::stem(file);
        let is_picture_of_it = ["thumb", "poster"].iter().any(|word| stem.ends_with(word));
        MEDIA.iter().any(|(media_type, usual, extensions)| {
            let is_stated = row.media_type == *media_type && !is_picture_of_it;
            let is_named = !is_for_html && (stem == *usual || stem == package.name);
            extensions.contains(&paths::extension(file).as_str()) && (is_stated || is_named)
        })
    };
    page.or_else(|| package.top_files().find(is_medium)).map(str::to_owned)
}

fn sequence_pages(package: &Package) -> Vec<String> {
    let numbered = package.top_files().filter(|file| paths::is_html(file) && number_of(file).is_some());
    let mut pages: Vec<_> = numbered.map(str::to_owned).collect();
    if pages.is_empty() && package.get(INDEX).is_some() {
        pages.push(INDEX.to_owned());
    }
    pages
}
