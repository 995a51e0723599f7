//! `wiz play`.

use std::path::PathBuf;
use std::sync::Arc;

use super::Failure;
use super::listening::Listening;
use super::terminal::{self, BOLD, DIM, printable};
use crate::play::{Folder, Player, Report, Settings, System};
use crate::scenario::TargetSystem;
use crate::scenario::regions::{GLOBAL, canonical};
use crate::server::Server;
use crate::watch::Mode;

#[derive(clap::Args)]
pub struct Options {
    /// The folder of zips, or of their unpacked folders
    #[arg(default_value = ".")]
    dir: PathBuf,
    /// The player to simulate [default: the one that the packages' files suit]
    #[arg(long, value_name = "SYSTEM", ignore_case = true)]
    target_system: Option<System>,
    /// The country of the built-in sample records: an English name or ISO code
    #[arg(long, default_value = GLOBAL, value_parser = country)]
    country: String,
    /// Let requests to the internet through. They are still reported
    #[arg(long)]
    online: bool,
    #[command(flatten)]
    listening: Listening,
    /// Look for changes five times a second, on disks that report none (WSL, Docker, network drives)
    #[arg(long)]
    poll: bool,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let folder = Folder::open(&options.dir).map_err(Failure::Usage)?;
    let settings =
        Settings { system: options.target_system, country: options.country, online: options.online };
    let player = Arc::new(Player::open(folder, settings, show));
    if player.presentation().slides.is_empty() {
        return Err(Failure::Usage(format!(
            "{} holds no slide. Name a folder of Veeva or OCE zips, or of their unpacked folders; `wiz export` makes one.",
            options.dir.display()
        )));
    }
    let _watcher = player.watch(if options.poll { Mode::Polling } else { Mode::Events });
    let summary = summary(&player);
    let server = |listener, share| Server::for_packages(listener, share, player);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(options.listening.serve(&summary, &[("Play", "")], server))
}

fn country(text: &str) -> Result<String, &'static str> {
    canonical(text).map(str::to_owned).ok_or("give a country's English name, its ISO code, or Global")
}

fn summary(player: &Player) -> String {
    let presentation = player.presentation();
    let (system, slides) = match presentation.system {
        System::Veeva => (TargetSystem::Veeva, "key messages"),
        System::Oce => (TargetSystem::Oce, "sequences"),
    };
    let playing = presentation.slides.iter().filter(|slide| !slide.pages.is_empty()).count();
    let mut contents = format!("{playing} of {} {slides} can play", presentation.slides.len());
    for (package, _) in &presentation.shared {
        contents += &format!(" · shared: {}", printable(package.label()));
    }
    format!("  {BOLD}{}{BOLD:#} {DIM}({}){DIM:#}\n  {contents}", printable(&presentation.name), system.name())
}

fn show(report: Report) {
    match report {
        Report::Found(diagnostic) => terminal::diagnostic(diagnostic, None),
        Report::Changed(packages) => terminal::packages_changed(packages),
        Report::Notice(text) => terminal::notice(text),
    }
}
