//! A killed process runs no clean-up, and its browser would stay until the machine restarts. So a second process of
//! our binary waits for its input to close, which the system does however we end, and then closes the browser.

use std::net::{Ipv4Addr, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{self, Child, Command, Stdio};
use std::time::Duration;
use std::{env, fs, io, thread};

use tokio_tungstenite::tungstenite;

pub const PROFILE_PREFIX: &str = "wiz-browser-";
const ARGUMENT: &str = "--browser-guardian";

/// The browser may still be starting, or ending. Together these outlast its time to launch.
const PAUSE: Duration = Duration::from_millis(100);
const ATTEMPTS: u32 = 300;

/// Dismissed when dropped.
pub struct Guardian(Child);

impl Guardian {
    /// For the browser that will use this profile.
    pub fn start(profile: &Path) -> io::Result<Self> {
        let mut command = Command::new(env::current_exe()?);
        command.arg(ARGUMENT).arg(profile).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        command.spawn().map(Self)
    }
}

impl Drop for Guardian {
    fn drop(&mut self) {
        // Both fail only if it has ended already.
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

/// To be called first thing by the binary. In a guardian it never returns.
pub fn serve_if_guardian() {
    let mut arguments = env::args_os().skip(1);
    if arguments.next().is_none_or(|argument| argument != ARGUMENT) {
        return;
    }
    let profile = PathBuf::from(arguments.next().unwrap_or_default());
    if !profile.file_name().is_some_and(|name| name.to_string_lossy().starts_with(PROFILE_PREFIX)) {
        process::exit(2);
    }
    let _ = io::copy(&mut io::stdin(), &mut io::sink());
    keep_trying(|| close_browser(&profile).is_some());
    // The browser writes to its profile until its last moment.
    keep_trying(|| {
        let _ = fs::remove_dir_all(&profile);
        thread::sleep(5 * PAUSE);
        !profile.exists()
    });
    process::exit(0)
}

fn keep_trying(attempt: impl Fn() -> bool) {
    for _ in 0..ATTEMPTS {
        if attempt() {
            return;
        }
        thread::sleep(PAUSE);
    }
}

/// The browser states its port and a path that only it knows in its profile, so no other program is ever closed.
fn close_browser(profile: &Path) -> Option<()> {
    let stated = fs::read_to_string(profile.join("DevToolsActivePort")).ok()?;
    let mut lines = stated.lines();
    let (port, path) = (lines.next()?.parse::<u16>().ok()?, lines.next()?);
    let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port)).ok()?;
    stream.set_read_timeout(Some(ATTEMPTS * PAUSE)).ok()?;
    let (mut socket, _) = tungstenite::client(format!("ws://127.0.0.1:{port}{path}"), stream).ok()?;
    socket.send(r#"{"id":1,"method":"Browser.close"}"#.into()).ok()?;
    while socket.read().is_ok() {}
    Some(())
}
