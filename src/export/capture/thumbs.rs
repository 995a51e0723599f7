//! The small pictures that a project keeps of itself: thumbnails, its preview, and block icons.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::Preview;
use crate::browser::{Area, Format};
use crate::graph::{Db, nearest, paths};
use crate::project::structure::{Slide, structure};
use crate::project::{self, RunsAs, blocks, json, layout};

const THUMBNAIL_WIDTH: u32 = 400;
const ICON_WIDTH: u32 = 200;
const SITE_PREVIEW: (u32, u32) = (520, 376);

enum Subject {
    Slide(String),
    Banner(String),
    /// With the icon's width.
    Block(String, u32),
    Whole,
}

pub struct Shot {
    subject: Subject,
    /// From the project's root.
    pub path: String,
}

/// What to take: everything that the project's type and settings call for, or only the slides or banners named.
pub fn plan(db: &dyn Db, only: &[String]) -> Result<Vec<Shot>, String> {
    let (structure, layout) = (structure(db), layout(db));
    let ids = || structure.views().map(|view| view.id.as_str());
    // The official CLI takes several ids in one argument, with spaces between.
    let split = |asked: &String| {
        if ids().any(|id| id == asked) {
            vec![asked.clone()]
        } else {
            asked.split_whitespace().map(str::to_owned).collect()
        }
    };
    let only: Vec<_> = only.iter().flat_map(split).collect();
    if let Some(unknown) = only.iter().find(|id| ids().all(|known| known != *id)) {
        let advice = nearest(unknown, ids())
            .map_or("This project has none.".to_owned(), |likely| format!("Did you mean \"{likely}\"?"));
        return Err(format!("There is no slide \"{unknown}\". {advice}"));
    }
    let setting =
        |pointer: &str| layout.system["path"].pointer(pointer).and_then(json::text).unwrap_or_default();
    let is_wanted = |slide: &&Slide| only.is_empty() || only.contains(&slide.id);
    let thumbnail = setting(match project::runs_as(db).1 {
        RunsAs::Site => "/page/thumbnail",
        RunsAs::Banner => "/banner/thumbnail",
        _ => "/slide/thumbnail",
    });
    let path_of = |view: &Slide, may_state: bool| match view.custom.get("thumbnail").and_then(json::text) {
        Some(stated) if may_state => paths::join(&layout.base, stated),
        _ => paths::join(paths::parent(&view.template), thumbnail),
    };
    let is_site = project::runs_as(db).1 == RunsAs::Site;

    let slides = structure.slides.iter().filter(is_wanted);
    let mut shots: Vec<_> = slides
        .map(|slide| Shot { subject: Subject::Slide(slide.id.clone()), path: path_of(slide, is_site) })
        .collect();
    shots.extend(
        structure
            .banners
            .iter()
            .map(|banner| &banner.slide)
            .filter(is_wanted)
            .map(|banner| Shot { subject: Subject::Banner(banner.id.clone()), path: path_of(banner, true) }),
    );
    if only.is_empty() && !matches!(project::runs_as(db).1, RunsAs::Edetailer | RunsAs::Banner) {
        // Each layout has a preview of its own.
        let folder = db.files().gate().overlay().unwrap_or_default();
        shots.push(Shot {
            subject: Subject::Whole,
            path: paths::join(folder, &paths::join("", setting("/preview"))),
        });
    }
    let icons = &project::settings(db).value["screenshoter"]["icons"]["blocks"];
    if only.is_empty() && icons["enabled"] == true {
        let width = icon_width(&icons["width"])?;
        shots.extend(blocks::library(db).iter().filter(|block| block.source.is_some()).map(|block| {
            let name = format!("{}.png", block.id.replace(['/', '\\', ':'], "-"));
            Shot {
                subject: Subject::Block(block.id.clone(), width),
                path: paths::join(setting("/icons/blocks"), &name),
            }
        }));
    }
    // Slides that share a template share its thumbnail.
    let mut taken = HashSet::new();
    shots.retain(|shot| taken.insert(shot.path.clone()));
    Ok(shots)
}

fn icon_width(setting: &Value) -> Result<u32, String> {
    let stated = setting.as_f64().or_else(|| setting.as_str()?.trim_end_matches("px").trim().parse().ok());
    match stated {
        Some(width) if (1.0..=4000.0).contains(&width) => Ok(width as u32),
        _ if setting.is_null() => Ok(ICON_WIDTH),
        _ => Err(format!(
            "screenshoter.icons.blocks.width is {setting}. Give it in pixels, from 1 to 4000, such as \"200px\"."
        )),
    }
}

impl Shot {
    /// Where the picture goes. Settings cannot aim it at a file of another kind, or out of the project.
    pub fn destination(&self, root: &Path) -> Result<PathBuf, String> {
        self.format()?;
        let destination = root.join(&self.path);
        let existing = destination.ancestors().skip(1).find_map(|folder| paths::real(folder).ok());
        if self.path.starts_with("../") || !existing.is_some_and(|folder| folder.starts_with(root)) {
            return Err(format!(
                "{} is outside the project. Change the path in .ewizard/settings.json.",
                self.path
            ));
        }
        Ok(destination)
    }

    pub async fn take(&self, preview: &Preview<'_>) -> Result<Vec<u8>, String> {
        let subject = match &self.subject {
            Subject::Slide(id) => format!("Slide \"{id}\""),
            Subject::Banner(id) => format!("Banner \"{id}\""),
            Subject::Block(id, _) => format!("Block \"{id}\""),
            Subject::Whole => "The preview".to_owned(),
        };
        let taken = async {
            let (area, width) = self.show(preview).await?;
            let picture = preview.tab.picture(area, width, self.format()?).await?;
            preview.check(&subject).await.map(|()| picture)
        };
        taken.await.map_err(|error| format!("{subject}: {error}"))
    }

    /// The area to take, and the picture's width.
    async fn show(&self, preview: &Preview<'_>) -> Result<(Area, u32), String> {
        match &self.subject {
            Subject::Slide(id) => preview.visit(id, None).await?,
            Subject::Banner(id) => preview.open(&[("banner", id)]).await?,
            Subject::Block(id, _) => preview.open(&[("block", id)]).await?,
            Subject::Whole => preview.open(&[]).await?,
        }
        preview.begin(false).await?;
        let area = preview.area().await?;
        let top = |(width, height): (u32, u32)| Area {
            height: area.width * f64::from(height) / f64::from(width),
            ..area
        };
        Ok(match (&self.subject, preview.runs_as) {
            (Subject::Block(_, width), _) => (preview.tab.area(Some("[data-block-id]")).await?, *width),
            (Subject::Whole, RunsAs::Site) => (top(SITE_PREVIEW), SITE_PREVIEW.0),
            (Subject::Slide(_), RunsAs::Site) => (top((4, 3)), THUMBNAIL_WIDTH),
            (Subject::Slide(_), _) => (area, THUMBNAIL_WIDTH),
            _ => (area, area.width.round() as u32),
        })
    }

    fn format(&self) -> Result<Format, String> {
        match paths::extension(&self.path).as_str() {
            "jpg" | "jpeg" => Ok(Format::Jpeg),
            "png" => Ok(Format::Png),
            "webp" => Ok(Format::Webp),
            _ => Err(format!(
                "{} is not the name of a picture. In the settings, end it with .jpg, .png or .webp.",
                self.path
            )),
        }
    }
}
