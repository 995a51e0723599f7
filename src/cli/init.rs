//! `wiz init`: a new project from the folders in `scaffolds/`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::{fs, iter};

use clap::{Args, ValueEnum};
use include_dir::{Dir, DirEntry, include_dir};

use super::terminal::{printable, say};
use super::{Failure, official};

static SCAFFOLDS: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/cli/scaffolds");

#[derive(Args)]
pub struct Options {
    /// What to make [default: asks]
    #[arg(value_name = "TYPE", ignore_case = true)]
    kind: Option<Kind>,
    /// The project's folder, which must be new or empty [default: asks]
    name: Option<PathBuf>,
    /// Ask nothing, and take the usual answers
    #[arg(long, short)]
    default: bool,
    // The official CLI's, which fetches templates from its platform.
    #[arg(long, short, hide = true)]
    template: Option<String>,
    #[arg(long, short = 'v', hide = true)]
    template_version: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// A presentation of slides
    #[value(alias = "e-detailer")]
    Edetailer,
    /// An email, with texts by target system
    Email,
    /// Banners for Google Studio
    Banner,
    /// A landing page
    Site,
    /// Slides that collect answers
    Survey,
    /// A component for other projects, with a demo
    Component,
    /// A block for other projects, with a demo
    Block,
    /// A part that reps add to a Veeva email
    EmailFragment,
    /// Approved content for other emails to use
    Module,
    /// A page for a messenger
    #[value(name = "messenger_ad", alias = "messenger-ad")]
    MessengerAd,
}

impl Kind {
    fn name(self) -> String {
        self.to_possible_value().expect("no kind is skipped").get_name().to_owned()
    }

    /// The scaffolds that make up such a project, each with the folder that it goes into.
    fn layers(self) -> Vec<(&'static str, &'static str)> {
        let own: &[_] = match self {
            Self::Edetailer => &["presentation", "edetailer"],
            Self::Survey => &["presentation", "survey"],
            Self::Email => &["email", "rules"],
            Self::EmailFragment | Self::Module => &["part"],
            Self::Banner => &["banner"],
            Self::Site | Self::MessengerAd => &["site", "rules"],
            Self::Component | Self::Block => &["component"],
        };
        let shared = [("project", ""), ("app", if self.has_demo() { "demo" } else { "" })];
        shared.into_iter().chain(own.iter().map(|layer| (*layer, ""))).collect()
    }

    fn has_demo(self) -> bool {
        matches!(self, Self::Component | Self::Block)
    }

    /// `content.type` and `content.subtype` of the system settings.
    fn content(self) -> (String, &'static str) {
        match self {
            Self::EmailFragment => (Self::Email.name(), "fragment"),
            Self::Module => (self.name(), "email"),
            Self::Site => (self.name(), "multipage"),
            _ => (self.name(), ""),
        }
    }
}

pub fn run(options: Options) -> Result<(), Failure> {
    if options.template.is_some() || options.template_version.is_some() {
        return official::refuse(
            "init --template",
            "Without that flag, the project is made from our own scaffold.",
        );
    }
    if options.name.is_none() && !options.default && !io::stdin().is_terminal() {
        let kind = options.kind.unwrap_or(Kind::Edetailer).name();
        return Err(Failure::Usage(format!(
            "Name the type and a new folder, as in `wiz init {kind} my-project`."
        )));
    }
    let kind = match options.kind {
        Some(kind) => kind,
        None if options.default => Kind::Edetailer,
        None => ask_kind()?,
    };
    let usual_name = format!("my-{}", kind.name());
    let folder = match options.name {
        Some(name) => name,
        None if options.default => usual_name.into(),
        None => ask("Folder", &usual_name)?.into(),
    };
    let shown = folder.display();
    // A repository is often made before what goes into it.
    let is_empty =
        |mut entries: fs::ReadDir| entries.all(|read| read.is_ok_and(|entry| entry.file_name() == ".git"));
    if folder.symlink_metadata().is_ok() && !fs::read_dir(&folder).is_ok_and(is_empty) {
        return Err(Failure::Work(format!("{shown} already exists. Name a folder that is new or empty.")));
    }
    create(kind, &folder).map_err(|error| Failure::Work(format!("Cannot create {shown}: {error}.")))?;
    let quote = if shown.to_string().contains(' ') { "\"" } else { "" };
    say(&printable(&format!("Created {shown}. To see it:\n\n  wiz serve {quote}{shown}{quote} --open")));
    Ok(())
}

fn ask_kind() -> Result<Kind, Failure> {
    let kinds = Kind::value_variants();
    for (number, value) in iter::zip(1.., kinds.iter().filter_map(Kind::to_possible_value)) {
        eprintln!(
            "  {number:2}  {:15} {}",
            value.get_name(),
            value.get_help().expect("every kind has a description")
        );
    }
    loop {
        let answer = ask("Type", "1")?;
        let numbered =
            answer.parse::<usize>().ok().and_then(|number| kinds.get(number.checked_sub(1)?).copied());
        match numbered.or_else(|| Kind::from_str(&answer, true).ok()) {
            Some(kind) => return Ok(kind),
            None => eprintln!("Answer with a number from 1 to {}, or a name from the list.", kinds.len()),
        }
    }
}

fn ask(question: &str, default: &str) -> Result<String, Failure> {
    eprint!("{question} [{default}]: ");
    io::stderr().flush()?;
    let mut answer = String::new();
    if io::stdin().read_line(&mut answer)? == 0 {
        return Err(Failure::Usage("No answer was given, so nothing was created.".to_owned()));
    }
    Ok(if answer.trim().is_empty() { default } else { answer.trim() }.to_owned())
}

/// Writes the project under a temporary name first, so that a failure leaves no half of it.
fn create(kind: Kind, folder: &Path) -> io::Result<()> {
    let exists = folder.exists();
    let folder = if exists { dunce::canonicalize(folder)? } else { std::path::absolute(folder)? };
    let beside = if exists { &folder } else { folder.parent().unwrap_or(&folder) };
    fs::create_dir_all(beside)?;
    let temporary = tempfile::tempdir_in(beside)?;
    let staged = temporary.path().join("project");

    let values = Values::new(kind, &folder.file_name().unwrap_or_default().to_string_lossy())?;
    for (layer, place) in kind.layers() {
        write(SCAFFOLDS.get_dir(layer).expect("every layer is a scaffold"), &staged.join(place), &values)?;
    }
    if !exists {
        return fs::rename(staged, folder);
    }
    // The folder itself stays, since it may be the one that the user's shell is in.
    fs::read_dir(staged)?
        .try_for_each(|read| read.and_then(|entry| fs::rename(entry.path(), folder.join(entry.file_name()))))
}

fn write(scaffold: &Dir, folder: &Path, values: &Values) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for entry in scaffold.entries() {
        let name = entry.path().file_name().expect("entries have names");
        // Under its own name it would apply to this repository.
        let path = if name == "gitignore" { folder.join(".gitignore") } else { folder.join(name) };
        match entry {
            DirEntry::Dir(inner) => write(inner, &path, values)?,
            DirEntry::File(file) => {
                fs::write(path, values.fill(file.contents_utf8().expect("scaffolds are text")))?
            }
        }
    }
    Ok(())
}

/// What stands for each placeholder of the scaffolds.
struct Values([(&'static str, String); 7]);

impl Values {
    fn new(kind: Kind, name: &str) -> io::Result<Self> {
        let mut id = [0; 16];
        getrandom::fill(&mut id).map_err(|error| io::Error::other(error.to_string()))?;
        let words: Vec<&str> = name
            .split(|letter: char| !letter.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let slug =
            if words.is_empty() { format!("my-{}", kind.name()) } else { words.join("-").to_lowercase() };
        Ok(Self([
            ("__type__", kind.content().0),
            ("__subtype__", kind.content().1.to_owned()),
            ("__id__", format!("{:032x}", u128::from_ne_bytes(id))),
            ("__tag__", format!("wiz-{}", slug.trim_start_matches("wiz-"))),
            ("__slug__", slug),
            // The way from index.html to the project's root.
            ("__root__", if kind.has_demo() { ".." } else { "." }.to_owned()),
            // Last, so that a name that looks like a placeholder stays as it is.
            ("\"__name__\"", serde_json::to_string(name)?),
        ]))
    }

    fn fill(&self, text: &str) -> String {
        self.0.iter().fold(text.to_owned(), |text, (placeholder, value)| text.replace(placeholder, value))
    }
}
