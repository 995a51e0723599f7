//! What each address of the player gives.

use std::io;

use super::SHARED_FOLDER;
use super::contents::{Stored, composed};
use super::findings;
use super::markup::{decode_page, with_page_data};
use super::package::Package;
use super::player::Player;
use super::presentation::Presentation;
use super::protocol::{Playlist, Showing, System};
use super::slide::Slide;
use crate::engine::protocol::Role;
use crate::graph::paths;
use crate::targets::escape;

pub enum Found {
    File(Stored),
    Page(Page),
    /// With the reason that it shows.
    Notice(Page),
    /// The path, as in a URL.
    Redirect(String),
    Nothing,
}

pub struct Page {
    pub html: String,
    pub showing: Showing,
    pub playlist: Playlist,
}

/// A request, as far as the player needs it.
pub struct Asked<'a> {
    /// From the server's root, with no slash at either end.
    pub path: &'a str,
    pub ends_in_slash: bool,
    /// Whether a browser would show the answer, and not hand it to a script or an element.
    pub is_navigation: bool,
    /// The path of the page or style sheet that asks.
    pub referrer: Option<&'a str>,
    pub role: Role,
}

impl Player {
    /// Never from a package that has been replaced, whether or not the watcher has told of it yet.
    pub fn find(&self, asked: &Asked) -> Found {
        let path = composed(asked.path);
        let (folder, inside) = path.split_once('/').unwrap_or((&path, ""));
        let referrer = composed(asked.referrer.unwrap_or_default().split('/').next().unwrap_or_default());
        let known = self.presentation();
        if !asked.is_navigation
            && let Some((package, stored)) = known.file(&path, known.slide(&referrer))
            && !self.folder.has_replaced(package)
            && !stored.is_outdated()
        {
            return Found::File(stored.clone());
        }
        let holders = known.packages_at(folder, None);
        self.refresh(&|file| holders.iter().any(|package| package.file == file));

        let presentation = self.presentation();
        let (slide, asker) = (presentation.slide(folder), presentation.slide(&referrer));
        if path.is_empty() {
            return self.start(&presentation, asked.role);
        }
        if let Some(slide) = slide.filter(|_| inside.is_empty()) {
            return match slide.pages.first() {
                _ if !asked.ends_in_slash => Found::Redirect(format!("{}/", paths::to_url(folder))),
                Some(page) => self.page(&presentation, slide, page),
                None => notice(&presentation, Some(slide), &slide.faults[0].message),
            };
        }
        if path == SHARED_FOLDER && !presentation.shared.is_empty() {
            return match presentation.file(&paths::join(SHARED_FOLDER, "index.html"), None) {
                Some((_, index)) if asked.ends_in_slash => Found::File(index.clone()),
                _ => notice(
                    &presentation,
                    None,
                    "The shared resource is no slide. Its files are below /shared/.",
                ),
            };
        }
        match (presentation.file(&path, asker), slide) {
            (Some(_), Some(slide)) if asked.is_navigation && paths::is_html(inside) => {
                self.page(&presentation, slide, inside)
            }
            (Some((_, stored)), _) => Found::File(stored.clone()),
            // Links to an index.html that the older layout calls by the zip's name.
            (None, Some(slide)) if inside == "index.html" && !slide.pages.is_empty() => {
                Found::Redirect(format!("{}/", paths::to_url(folder)))
            }
            (None, _) => self.missing(&presentation, asked, &path, asker),
        }
    }

    fn start(&self, presentation: &Presentation, role: Role) -> Found {
        let presented = self.live().presented_page().filter(|_| role == Role::Audience);
        let first = presentation.first_playable().map(|slide| format!("{}/", slide.package.name));
        match presented.or(first) {
            Some(path) => Found::Redirect(paths::to_url(path.trim_start_matches('/'))),
            None => notice(presentation, None, "No package of this folder can play. Its problems say why."),
        }
    }

    fn page(&self, presentation: &Presentation, slide: &Slide, page: &str) -> Found {
        match page_html(&slide.package, page) {
            Ok(html) => {
                let html = if presentation.system == System::Oce { with_page_data(&html) } else { html };
                Found::Page(framed(presentation, Some(slide), Some(page), html))
            }
            Err(error) => {
                let message = self.note_damage(&paths::join(&slide.package.name, page), &error);
                notice(presentation, Some(slide), &message)
            }
        }
    }

    fn missing(
        &self,
        presentation: &Presentation,
        asked: &Asked,
        path: &str,
        asker: Option<&Slide>,
    ) -> Found {
        let folder = path.split('/').next().unwrap_or_default();
        let is_in_package = !presentation.packages_at(folder, asker).is_empty();
        let finding = match asker {
            Some(asker)
                if asked.is_navigation
                    && !is_in_package
                    && path.matches('/').count() < 2
                    && path != "index.html" =>
            {
                findings::dead_link(presentation, asker, folder)
            }
            _ => findings::missing_file(presentation, asker, path),
        };
        let message = finding.diagnostic.message.clone();
        let is_browsers_own = path == "favicon.ico" || paths::extension(path) == "map";
        // A page whose package has gone names itself as it loads again.
        let is_reload = asked.referrer == Some(asked.path);
        let is_by_content = !is_reload && (is_in_package || asked.referrer.is_some());
        if is_by_content && !is_browsers_own && asked.role != Role::Audience {
            let owner = asker.or(presentation.slide(folder));
            self.live().note(owner.map(|slide| slide.package.name.as_str()), finding);
        }
        if !asked.is_navigation {
            Found::Nothing
        } else if is_by_content {
            notice(presentation, presentation.slide(folder), &message)
        } else {
            notice(presentation, None, &format!("This folder has no {path}."))
        }
    }
}

/// A key message that is one picture, video or PDF gets a page around it.
fn page_html(package: &Package, page: &str) -> io::Result<String> {
    let (element, end) = match paths::extension(page).as_str() {
        "html" | "htm" => return Ok(decode_page(&package.get(page).ok_or(io::ErrorKind::NotFound)?.read()?)),
        "pdf" => ("iframe", "</iframe>"),
        "mp4" => ("video controls playsinline", "</video>"),
        _ => ("img", ""),
    };
    let style = "position: fixed; inset: 0; width: 100%; height: 100%; border: 0; object-fit: contain";
    Ok(format!(
        r#"<!DOCTYPE html><body style="background: #000"><{element} src="{}" style="{style}">{end}"#,
        paths::to_url(page)
    ))
}

fn notice(presentation: &Presentation, slide: Option<&Slide>, message: &str) -> Found {
    let style = "max-width: 36em; margin: 30vh auto; padding: 0 1em; font: 18px/1.5 system-ui, sans-serif";
    let html = format!(
        r#"<!DOCTYPE html><title>wiz play</title><p role="alert" style="{style}">{}</p>"#,
        escape(message)
    );
    Found::Notice(framed(presentation, slide, None, html))
}

fn framed(presentation: &Presentation, slide: Option<&Slide>, page: Option<&str>, html: String) -> Page {
    let slide = slide.map(|slide| slide.package.name.clone());
    let version = presentation.version_of(slide.as_deref()).to_string();
    Page {
        html,
        showing: Showing { slide, page: page.map(str::to_owned), version },
        playlist: presentation.playlist(),
    }
}
