//! Finding, starting and ending a headless Chrome, Chromium or Edge.

use std::env;
use std::path::{Path, PathBuf};

use chromiumoxide::BrowserConfig;
use chromiumoxide::cdp::browser_protocol::target::{CloseTargetParams, CreateTargetParams};
use chromiumoxide::detection::{DetectionOptions, default_executable};
use chromiumoxide::error::CdpError;
use futures_util::StreamExt;

use super::guardian::{Guardian, PROFILE_PREFIX};
use super::tab::{Tab, explain};

const PATH_SETTING: &str = "WIZ_CHROME";
const FLAGS_SETTING: &str = "WIZ_CHROME_FLAGS";

/// Beyond the library's own. Hinting would space letters for a screen, which shows in a zoomed PDF.
const FLAGS: [&str; 7] = [
    "disable-component-update",
    "disable-domain-reliability",
    "disable-gpu",
    "disable-lcd-text",
    "font-render-hinting=none",
    "no-default-browser-check",
    "no-pings",
];

pub struct Browser(chromiumoxide::Browser);

impl Browser {
    /// Runs `work` with a browser, which is gone afterwards with its profile, however this process ends.
    pub async fn run<T>(work: impl AsyncFnOnce(&Browser) -> Result<T, String>) -> Result<T, String> {
        let executable = find()?;
        let profile = tempfile::Builder::new().prefix(PROFILE_PREFIX).tempdir();
        let profile = profile.map_err(|error| format!("Cannot make a folder for the browser: {error}."))?;
        // A capture works without one.
        let _guardian = Guardian::start(profile.path());
        let mut browser = None;
        let result = tokio::select! {
            biased;
            () = interruption() => Err("Interrupted.".to_owned()),
            result = async { work(browser.insert(Self::launch(&executable, profile.path()).await?)).await } => result,
        };
        if let Some(Self(mut process)) = browser {
            let ending = async { (process.close().await, process.wait().await) };
            if tokio::time::timeout(std::time::Duration::from_secs(5), ending).await.is_err() {
                process.kill().await;
            }
        }
        result
    }

    /// A blank tab whose window is this many CSS pixels wide and high.
    pub async fn tab(&self, width: u32, height: u32) -> Result<Tab, String> {
        // A tab behind another gets no animation frames.
        let target = CreateTargetParams { new_window: Some(true), ..CreateTargetParams::new("about:blank") };
        let page = self.0.new_page(target).await.map_err(explain)?;
        Tab::new(page, width, height).await
    }

    /// Ends a page, even one whose script never does.
    pub async fn close(&self, tab: Tab) {
        let _ = self.0.execute(CloseTargetParams::new(tab.0.target_id().clone())).await;
    }

    async fn launch(executable: &Path, profile: &Path) -> Result<Self, String> {
        let own_flags = format!(" {}", env::var(FLAGS_SETTING).unwrap_or_default());
        let config = BrowserConfig::builder()
            .chrome_executable(executable)
            .user_data_dir(profile)
            .respect_https_errors()
            .viewport(None)
            .args(FLAGS)
            .args(own_flags.split(" --").map(str::trim).filter(|flag| !flag.is_empty()));
        let mut launched = chromiumoxide::Browser::launch(config.clone().build()?).await;
        // Chromium has no sandbox for root, nor in most containers, and then exits at once. Its last words
        // cannot tell that from other failures, as the library may see the exit before it has read them.
        if matches!(launched, Err(CdpError::LaunchExit(..) | CdpError::LaunchIo(..))) {
            launched = chromiumoxide::Browser::launch(config.no_sandbox().build()?).await;
        }
        let (browser, mut events) = launched.map_err(|error| {
            let output = output_of(&error);
            let reason = if output.is_empty() { error.to_string() } else { output };
            format!(
                "{} did not start. Set {PATH_SETTING} to the path of Chrome, Chromium or Edge.\n{reason}",
                executable.display()
            )
        })?;
        tokio::spawn(async move { while let Some(Ok(())) = events.next().await {} });
        Ok(Self(browser))
    }
}

fn find() -> Result<PathBuf, String> {
    if let Some(path) = env::var_os(PATH_SETTING).filter(|path| !path.is_empty()).map(PathBuf::from) {
        let missing = || {
            format!(
                "{PATH_SETTING} names {}, which is not a file. Set it to the path of Chrome, Chromium or Edge.",
                path.display()
            )
        };
        return if path.is_file() { Ok(path) } else { Err(missing()) };
    }
    let on_path = || {
        env::split_paths(&env::var_os("PATH")?)
            .map(|folder| folder.join("google-chrome"))
            .find(|path| path.is_file())
    };
    default_executable(DetectionOptions::default()).ok().filter(|path| path.is_file()).or_else(on_path).ok_or_else(|| {
        format!(
            "This needs a browser, and none was found. Install Google Chrome, Chromium or Microsoft Edge, \
             or set {PATH_SETTING} to the path of one."
        )
    })
}

fn output_of(error: &CdpError) -> String {
    match error {
        CdpError::LaunchExit(_, output) | CdpError::LaunchIo(_, output) | CdpError::LaunchTimeout(output) => {
            String::from_utf8_lossy(output.as_slice()).trim().to_owned()
        }
        _ => String::new(),
    }
}

async fn interruption() {
    #[cfg(unix)]
    if let Ok(mut terminate) = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate()) {
        return tokio::select! {
            Ok(()) = tokio::signal::ctrl_c() => (),
            _ = terminate.recv() => (),
        };
    }
    if tokio::signal::ctrl_c().await.is_err() {
        std::future::pending().await
    }
}
