//! `wiz serve`.

use super::port::listen;
use super::reach::Reach;
use super::terminal::{self, BOLD, DIM, LINK, printable, say};
use super::{Failure, Subject};
use crate::engine::{EngineHandle, Report};
use crate::graph::{Db, Severity};
use crate::project::{self, json};
use crate::scenario::{Selection, locales};
use crate::server::{Server, Share};
use crate::watch::Mode;

#[derive(clap::Args)]
pub struct Options {
    /// The port to listen on [default: 3000, or the next free one]
    #[arg(long, short)]
    port: Option<u16>,
    /// The address or name to listen on; any but a loopback one implies --share [default: 127.0.0.1]
    #[arg(long)]
    host: Option<String>,
    /// Let other devices on the network follow along, with a keyed link
    #[arg(long)]
    share: bool,
    /// Open the preview in the default browser
    #[arg(long)]
    open: bool,
    /// Look for changes five times a second, on disks that report none (WSL, Docker, network drives)
    #[arg(long)]
    pub(super) poll: bool,
    #[command(flatten)]
    pub(super) subject: Subject,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let gate = options.subject.open()?;
    let mode = if options.poll { Mode::Polling } else { Mode::Events };
    let engine = EngineHandle::start(gate, options.subject.choices.clone(), Some(mode), show);
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let summary =
            engine.ask(|engine| engine.select("").map(|selection| summary(&engine.db, &selection))).await;
        let summary = summary??;
        engine.tell(|engine| engine.warm_up());
        let reach = Reach::of(options.host.as_deref(), options.share)?;
        let listener = listen(reach.address, options.port)?;
        let (server, url) = match &reach.shared_as {
            None => {
                let server = Server::new(listener, engine);
                let url = format!("http://{}/", server.address()?);
                say(&format!(
                    "\n{summary}\n\n  Preview: {LINK}{url}{LINK:#}\n  Studio:  {LINK}{url}__wiz/{LINK:#}\n"
                ));
                (server, url)
            }
            Some(host) => {
                let share = Share::new(host, listener.local_addr()?.port());
                say(&format!("\n{summary}\n\n{}", reach.invitation(&share)));
                let url = share.presenter_link("");
                (Server::shared(listener, engine, share), url)
            }
        };
        if options.open && open::that_detached(&url).is_err() {
            terminal::notice("No browser could be started. Open the address above in one.");
        }
        terminal::detach();
        server.run().await;
        Ok(())
    })
}

fn summary(db: &dyn Db, selection: &Selection) -> String {
    let folder = db.files().gate().root().file_name().unwrap_or_default().to_string_lossy();
    let name = printable(json::text(&project::settings(db).value["name"]).unwrap_or(&folder));
    let values = [
        Some(selection.country.as_str()),
        selection.target_system.map(|it| it.name()),
        Some(&selection.locale),
        selection.theme.as_deref(),
        selection.subtype.map(|it| it.code()),
    ];
    let values = printable(&values.into_iter().flatten().collect::<Vec<_>>().join(" · "));
    let local = locales::of_country(db, &selection.country)
        .filter(|it| !locales::same(it, locales::language_of(db, &selection.locale)));
    let hint = local.map(|it| {
        format!("A country does not change the language. For {}'s, add --locale {it}", selection.country)
    });
    let hint = hint.map(|it| format!("\n  {DIM}{}{DIM:#}", printable(&it))).unwrap_or_default();
    let kind: Vec<_> = [project::runs_as(db).0.clone()].into_iter().chain(project::origin(db)).collect();
    format!("  {BOLD}{name}{BOLD:#} {DIM}({}){DIM:#}\n  {values}{hint}", printable(&kind.join(", ")))
}

fn show(report: Report) {
    match report {
        Report::Saved(change) => terminal::change(change),
        // A real project starts with dozens of warnings, and their frames would bury the address.
        Report::Found(diagnostic, _) if diagnostic.severity == Severity::Warning => {
            terminal::diagnostic(diagnostic, None)
        }
        Report::Found(diagnostic, frame) => terminal::diagnostic(diagnostic, frame),
        Report::Notice(text) => terminal::notice(text),
    }
}
