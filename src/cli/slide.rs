//! `wiz slide`: new slides' files, and their entries in `structure.json`.

use std::path::{Path, PathBuf};
use std::{fs, panic, thread};

use clap::Args;
use serde_json::{Map, json};

use super::Failure;
use super::capturing::write;
use super::subject::find_root;
use super::terminal::{self, printable, say};
use crate::graph::{Database, Db, STACK_SIZE, hash, nearest, package_folder, paths};
use crate::project::structure::{Structure, structure};
use crate::project::structure_edits::{NewSlide, without_slide};
use crate::project::{self, RunsAs, json, layout};
use crate::scenario::locales;

const TEMPLATE: &str = include_str!("scaffolds/slide.vue");

/// Made for the first slide of a project that has no chapter.
const FIRST_CHAPTER: &str = "main";

#[derive(Args)]
pub struct Options {
    /// Each slide's id (Latin letters, digits and _), then the project's folder [default: the current folder, or
    /// its nearest parent that is a project]
    #[arg(required = true, value_name = "ID")]
    words: Vec<String>,
    /// The chapter that it goes at the end of [default: the last one that is not hidden]
    #[arg(long, short, value_name = "CHAPTER")]
    chapter: Option<String>,
    /// Take the slides out of structure.json instead. Their files stay
    #[arg(long, short, conflicts_with = "chapter")]
    delete: bool,
}

fn is_valid_id(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

pub fn run(options: Options) -> Result<(), Failure> {
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(|| edit(options))?;
    worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
}

fn edit(Options { words: mut ids, chapter, delete }: Options) -> Result<(), Failure> {
    let has_several = ids.len() > 1;
    let is_folder =
        |last: &mut String| last.contains(['/', '\\', '.']) || find_root(Some(Path::new(last))).is_ok();
    let dir = ids.pop_if(|last| has_several && is_folder(last)).map(PathBuf::from);
    let db = &Database::new(find_root(dir.as_deref())?.gate(None).map_err(Failure::Usage)?);
    let _turn = wait_for_turn(db.files().gate().root());
    let (kind, runs_as) = project::runs_as(db);
    if *runs_as != RunsAs::Edetailer {
        return Err(Failure::Usage(format!(
            "Only e-Detailers and surveys have slides; this project's type is {kind}."
        )));
    }
    let structure = structure(db);
    if structure.broken {
        terminal::diagnostics(db, &structure.diagnostics);
        return Err(Failure::Work("Correct structure.json first; nothing was changed.".to_owned()));
    }
    let location = db.files().gate().nominal(layout(db).structure.path(db));
    let bytes = if location.exists() { fs::read(&location)? } else { Vec::new() };
    let (bytes, done) = if delete {
        remove(structure, &ids, bytes)?
    } else {
        add(db, &ids, choose_chapter(structure, chapter.as_deref())?, bytes)?
    };
    replace(&location, &bytes)?;
    for line in done {
        say(&printable(&line));
    }
    Ok(())
}

/// Runs in one project take turns, or each would write the structure without the others' slides. The system ends the
/// lock with the process. It is on a file outside the project, since the structure's own is replaced.
fn wait_for_turn(root: &Path) -> Option<fs::File> {
    let path = std::env::temp_dir().join(format!("wiz-slide-{:x}.lock", hash(root)));
    let file = fs::File::create_new(&path).or_else(|_| fs::File::open(&path)).ok()?;
    file.lock().ok()?;
    Some(file)
}

/// Writes the slides' files. Gives the structure file with them in it, and a line to say for each.
fn add(
    db: &dyn Db,
    ids: &[String],
    chapter: &str,
    mut bytes: Vec<u8>,
) -> Result<(Vec<u8>, Vec<String>), Failure> {
    let (layout, structure) = (layout(db), structure(db));
    let slides = json::text(&layout.system["path"]["slides"]).unwrap_or("slides");
    let mut files = Vec::new();
    for (index, id) in ids.iter().enumerate() {
        if !is_valid_id(id) {
            return Err(Failure::Usage(format!(
                "\"{id}\" cannot be an id. Use only Latin letters, digits and _."
            )));
        }
        if paths::is_reserved(id) {
            return Err(Failure::Usage(format!(
                "Windows cannot have a folder named \"{id}\". Choose another id."
            )));
        }
        // Most authors' file systems take two ids that differ only in case for one folder.
        let mut earlier = structure.slides.iter().map(|slide| &slide.id).chain(&ids[..index]);
        if let Some(taken) = earlier.find(|taken| taken.eq_ignore_ascii_case(id)) {
            return Err(Failure::Work(format!("There is already a slide \"{taken}\". Choose another id.")));
        }
        let template = paths::join("", &format!("{slides}/{id}/index.vue"));
        let file = paths::join(&layout.base, &template);
        if file.starts_with("../") || package_folder(&file).is_some() {
            return Err(Failure::Work(format!(
                "{file} is outside the project. Correct path.slides in the system settings."
            )));
        }
        bytes = NewSlide { id, template: &template, chapter }
            .add_to(&bytes, structure.version)
            .map_err(Failure::Work)?;
        files.push(file);
    }
    let mut done = Vec::new();
    for (id, file) in ids.iter().zip(files) {
        let source = db.files().gate().nominal(&file);
        let is_kept = source.symlink_metadata().is_ok();
        if !is_kept {
            replace(&source, slide_source(db, id).as_bytes())?;
        }
        let verb = if is_kept { "Kept the existing" } else { "Created" };
        done.push(format!("{verb} {file}, and added it to the chapter \"{chapter}\"."));
    }
    Ok((bytes, done))
}

fn remove(
    structure: &Structure,
    ids: &[String],
    mut bytes: Vec<u8>,
) -> Result<(Vec<u8>, Vec<String>), Failure> {
    let mut done = Vec::new();
    for id in ids {
        let Some(slide) = structure.slide(id) else {
            let guess = nearest(id, structure.slides.iter().map(|slide| slide.id.as_str()));
            let advice = guess.map(|guess| format!(" Did you mean \"{guess}\"?")).unwrap_or_default();
            return Err(Failure::Usage(format!("There is no slide \"{id}\".{advice}")));
        };
        bytes = without_slide(&bytes, id).map_err(Failure::Work)?;
        done.push(format!("Took \"{id}\" out of the structure. {} is still there.", slide.template));
    }
    Ok((bytes, done))
}

fn choose_chapter<'a>(structure: &'a Structure, asked: Option<&'a str>) -> Result<&'a str, Failure> {
    let ids = || structure.chapters.iter().map(|chapter| chapter.id.as_str());
    let Some(asked) = asked else {
        let last_shown =
            structure.storyboard.iter().rfind(|entry| !entry.hidden).map(|entry| entry.chapter.as_str());
        return Ok(last_shown.or(ids().next_back()).unwrap_or(FIRST_CHAPTER));
    };
    match nearest(asked, ids()) {
        Some(guess) if structure.chapter(asked).is_none() => Err(Failure::Usage(format!(
            "There is no chapter \"{asked}\". Did you mean \"{guess}\"? To make a new one, add it to structure.json."
        ))),
        _ => Ok(asked),
    }
}

/// With a title in each of the project's languages, so that no text is missing in any.
fn slide_source(db: &dyn Db, id: &str) -> String {
    let messages: Map<_, _> =
        locales::all(db).iter().map(|locale| (locale.clone(), json!({ "title": id }))).collect();
    TEMPLATE.replace("__messages__", &format!("{:#}", json!(messages)))
}

/// A link stays a link.
fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    write(&dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned()), bytes)
}
