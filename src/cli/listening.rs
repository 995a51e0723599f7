//! What `wiz serve` and `wiz play` share: the flags that say where to listen, and the links that they print.

use tokio::net::TcpListener;

use super::Failure;
use super::port::listen;
use super::reach::Reach;
use super::terminal::{self, LINK, say};
use crate::server::{Server, Share};

#[derive(clap::Args)]
pub struct Listening {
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
}

impl Listening {
    /// Runs until the process ends. `pages` are the names and paths of the links, with `/` first.
    pub async fn serve(
        &self,
        summary: &str,
        pages: &[(&str, &str)],
        server: impl FnOnce(TcpListener, Option<Share>) -> Server,
    ) -> Result<(), Failure> {
        let reach = Reach::of(self.host.as_deref(), self.share)?;
        let listener = listen(reach.address, self.port)?;
        let port = listener.local_addr()?.port();
        let share = reach.shared_as.as_ref().map(|host| Share::new(host, port));
        let server = server(listener, share.clone());
        let (url, links) = match &share {
            Some(share) => (share.presenter_link(""), reach.invitation(share, &pages[1..])),
            None => {
                let url = format!("http://{}/", server.address()?);
                let width = pages.iter().map(|(name, _)| name.len() + 1).max().unwrap_or_default();
                let line = |(name, path): &(&str, &str)| {
                    format!("  {:width$} {LINK}{url}{path}{LINK:#}\n", format!("{name}:"))
                };
                let links = pages.iter().map(line).collect();
                (url, links)
            }
        };
        say(&format!("\n{summary}\n\n{links}"));
        if self.open && open::that_detached(&url).is_err() {
            terminal::notice("No browser could be started. Open the address above in one.");
        }
        terminal::detach();
        server.run().await;
        Ok(())
    }
}
