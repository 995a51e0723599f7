//! The command line: one file for each command, and the terminal's output.

mod banners;
mod capturing;
mod check;
mod ci_formats;
mod completions;
mod dev;
mod export;
mod exporting;
mod init;
mod layout;
mod listening;
mod official;
mod pdf;
mod play;
mod port;
mod presentations;
mod progress;
mod reach;
mod schema;
mod serve;
mod slide;
mod subject;
mod terminal;
mod thumbs;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::official::refuse;
use self::subject::Subject;
use crate::engine;

const OVERVIEW: &str = "Start with `wiz serve --open` in a project's folder, or with `wiz init`.\n\
                        Exit status: 0 done, 1 the project has errors or the work failed, 2 wrong usage.";

const NEEDS_BROWSER: &str =
    "Needs Chrome, Chromium or Edge. If wiz does not find it, set WIZ_CHROME to its path.";

#[derive(Parser)]
#[command(name = "wiz", version, about, after_help = OVERVIEW)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Preview a project, with every save on the page at once
    Serve(serve::Options),
    /// Find what is wrong in any country, target system, language or theme, without a browser
    #[command(
        after_help = "Without scenario flags, it checks every value that the project names. A flag narrows that."
    )]
    Check(check::Options),
    /// Build into build/dev, for index.html to open from the disk
    Dev(dev::Options),
    /// Print an e-Detailer or site: a page for each slide and each state of its components
    #[command(after_help = NEEDS_BROWSER)]
    Pdf(pdf::Options),
    /// Write slide thumbnails, preview.jpg and block icons into the project
    #[command(after_help = NEEDS_BROWSER)]
    Thumbs(thumbs::Options),
    /// Write an email, site or presentation as static files, zips for Veeva or OCE, or banners for Google Studio
    #[command(
        after_help = "All but emails need Chrome, Chromium or Edge (WIZ_CHROME), and banners' videos ffmpeg (WIZ_FFMPEG)."
    )]
    Export(export::Options),
    /// Play a folder of Veeva or OCE packages, whoever made them, in the simulated player
    Play(play::Options),
    /// Make a new project
    Init(init::Options),
    /// Add slides to an e-Detailer or a survey, or take them out
    Slide(slide::Options),
    /// Print the JSON Schema of preview.json or rules.json, for an editor
    Schema(schema::Options),
    /// Print a script that lets a shell complete wiz's commands and flags
    #[command(after_help = "For bash, add this line to ~/.bashrc: source <(wiz completions bash)")]
    Completions(completions::Options),
    /// Not here: use the official eWizard CLI
    #[command(alias = "i")]
    Install(official::Options),
    /// Not here: use the official eWizard CLI
    Archive(official::Options),
    /// Not here: use the official eWizard CLI
    Login(official::Options),
    #[command(hide = true)]
    Uninstall(official::Options),
    #[command(hide = true)]
    Update(official::Options),
    #[command(hide = true)]
    Chapter(official::Options),
    #[command(hide = true)]
    Screen(official::Options),
    #[command(hide = true)]
    Subslide(official::Options),
    #[command(hide = true)]
    Create(official::Options),
}

/// Why a command did not finish, as a sentence that says what to do.
enum Failure {
    /// Exit status 2.
    Usage(String),
    /// Exit status 1.
    Work(String),
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Work(error.to_string())
    }
}

impl From<engine::Error> for Failure {
    fn from(error: engine::Error) -> Self {
        match error {
            engine::Error::UnknownScenario(message) => Self::Usage(message),
            engine::Error::Panicked => Self::Work(error.to_string()),
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    crate::compile::lang::sass::serve_if_worker();
    crate::browser::serve_if_guardian();
    let outcome = match Arguments::parse().command {
        Command::Serve(options) => serve::run(options),
        Command::Check(options) => check::run(options),
        Command::Dev(options) => dev::run(options),
        Command::Pdf(options) => pdf::run(options),
        Command::Thumbs(options) => thumbs::run(options),
        Command::Export(options) => export::run(options),
        Command::Play(options) => play::run(options),
        Command::Init(options) => init::run(options),
        Command::Slide(options) => slide::run(options),
        Command::Schema(options) => schema::run(options),
        Command::Completions(options) => completions::run(options),
        Command::Install(_) => refuse("install", official::PACKAGES),
        Command::Uninstall(_) => refuse("uninstall", official::PACKAGES),
        Command::Archive(_) => {
            refuse("archive", "For files that need no platform, see `wiz export` and `wiz pdf`.")
        }
        Command::Login(_) => refuse("login", "Nothing here needs an account."),
        Command::Update(_) => refuse("update", "Both versions of structure.json work here as they are."),
        Command::Chapter(_) => {
            refuse("chapter", "Add the chapter to structure.json, then use `wiz slide ID --chapter CHAPTER`.")
        }
        Command::Subslide(_) => {
            refuse("subslide", "Use `wiz slide ID`, then move its entry in structure.json.")
        }
        Command::Create(_) => {
            refuse("create", "To preview or export a layout, give any command --from NAME.")
        }
        Command::Screen(_) => refuse("screen", "Here, `wiz thumbs` takes preview.jpg and the block icons."),
    };
    let (status, message) = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Work(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    terminal::failure(&message);
    ExitCode::from(status)
}
