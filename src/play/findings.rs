//! What is wrong with a presentation. Reading its pages and playing them find the same things, in the same words.

use std::collections::HashSet;

use super::SHARED_FOLDER;
use super::loader::without_zip;
use super::markup::{Reference, Target};
use super::presentation::{Presentation, address_in};
use super::slide::Slide;
use crate::graph::{Code, Diagnostic, paths};

#[derive(Clone)]
pub struct Finding {
    /// Two findings with one code and subject are the same.
    subject: String,
    pub diagnostic: Diagnostic,
}

impl Finding {
    pub fn new(diagnostic: Diagnostic) -> Self {
        Self { subject: format!("{:?} {}", diagnostic.file, diagnostic.message), diagnostic }
    }

    pub fn key(&self) -> (Code, String) {
        (self.diagnostic.code, self.subject.clone())
    }

    pub fn placed(self, place: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        Self { diagnostic: place(self.diagnostic), ..self }
    }
}

/// All that can be told with no browser: from the packages' files, their pages and the scripts that those load.
pub fn inspect(presentation: &Presentation) -> Vec<Finding> {
    let faults = presentation.faults.iter().chain(presentation.slides.iter().flat_map(|slide| &slide.faults));
    let mut findings: Vec<_> = faults.cloned().map(Finding::new).collect();
    let mut read_scripts = HashSet::new();
    for slide in &presentation.slides {
        let package = &slide.package;
        for (page, references) in package.references.iter().filter(|(page, _)| slide.pages.contains(page)) {
            for reference in references {
                findings.extend(judge(presentation, slide, reference, &package.place(page)));
                if let Target::File { url, is_script: true } = &reference.target
                    && let Some(address) = address_in(package, url)
                    && let Some((holder, _)) = presentation.file(&address, Some(slide))
                    && let Some((_, script)) = address.split_once('/')
                    && read_scripts.insert(holder.place(script))
                {
                    for link in holder.references_in_script(script).iter() {
                        findings.extend(judge(presentation, slide, link, &holder.place(script)));
                    }
                }
            }
        }
    }
    findings
}

fn judge(presentation: &Presentation, slide: &Slide, reference: &Reference, file: &str) -> Option<Finding> {
    let finding = match &reference.target {
        Target::Internet(url) => internet_request(slide, url),
        Target::KeyMessage(name) if presentation.has_key_message(name) => return None,
        Target::KeyMessage(name) => dead_link(presentation, slide, name),
        Target::File { url, .. } => {
            let address = address_in(&slide.package, url)?;
            if presentation.file(&address, Some(slide)).is_some() || presentation.slide(&address).is_some() {
                return None;
            }
            missing_file(presentation, Some(slide), &address)
        }
    };
    Some(finding.placed(|diagnostic| diagnostic.in_file(file).at_line(reference.line, reference.column)))
}

pub fn internet_request(slide: &Slide, url: &str) -> Finding {
    let address = url.split(['?', '#']).next().unwrap_or(url);
    let message = format!(
        "{} asks the internet for {address}, which fails on an offline iPad. Put it in the package.",
        slide.package.label()
    );
    let without_scheme = address.split_once("//").map_or(address, |(_, rest)| rest.trim_end_matches('/'));
    let subject = format!("{}/{without_scheme}", slide.package.name);
    Finding {
        subject,
        diagnostic: Diagnostic::new(Code::InternetRequest, message).in_file(slide.package.label()),
    }
}

pub fn dead_link(presentation: &Presentation, slide: &Slide, name: &str) -> Finding {
    let wanted = without_zip(name).to_lowercase();
    let packages = presentation.slides.iter().map(|slide| &slide.package);
    let distances =
        packages.map(|package| (strsim::levenshtein(&wanted, &package.name.to_lowercase()), package.label()));
    let advice = match distances.min() {
        Some((distance, label)) if distance <= 2.min(wanted.len() / 3) => format!("Did you mean {label}?"),
        _ => "Correct the link, unless it leads to another presentation.".to_owned(),
    };
    let message = format!("{} links to {name}, which is not in this folder. {advice}", slide.package.label());
    let subject = format!("{}/{}", slide.package.name, without_zip(name));
    Finding {
        subject,
        diagnostic: Diagnostic::new(Code::UnknownKeyMessage, message).in_file(slide.package.label()),
    }
}

/// `address` is from the server's root.
pub fn missing_file(presentation: &Presentation, asker: Option<&Slide>, address: &str) -> Finding {
    let (folder, inside) = address.split_once('/').unwrap_or((address, ""));
    let packages = presentation.packages_at(folder, asker);
    let message = match packages.first() {
        Some(package) => {
            let advice = match packages.iter().find_map(|package| package.spelling_of(inside)) {
                Some(spelling) => format!("It has {spelling}, and a device tells upper case from lower."),
                None if package.contents.is_err() => "That package is refused.".to_owned(),
                None if inside.split('/').any(|part| part.starts_with('.')) => {
                    "Dot-files are never served.".to_owned()
                }
                None => "Add the file, or correct its address.".to_owned(),
            };
            format!("A page asks for {inside}, which is missing from {}. {advice}", package.label())
        }
        None if paths::is_within(address, SHARED_FOLDER) => {
            format!(
                "A page asks for ../{address}, and the shared resource is missing. Add its zip to the folder."
            )
        }
        None => format!(
            "A page asks for /{address}, which is outside its package. Give an address relative to the page."
        ),
    };
    let mut diagnostic = Diagnostic::new(Code::NotInPackage, message);
    diagnostic.file = asker
        .map(|slide| &*slide.package)
        .or(packages.first().copied())
        .map(|package| package.label().to_owned());
    Finding { subject: address.to_owned(), diagnostic }
}
