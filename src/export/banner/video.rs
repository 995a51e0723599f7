//! Videos as MP4, through an installed ffmpeg.

use std::env;
use std::io::ErrorKind;
use std::path::Path;

use tokio::process::Command;

use crate::export::protocol::Size;

const PATH_SETTING: &str = "WIZ_FFMPEG";

/// H.264 and AAC, which every browser plays, with the index first so that playing starts at once.
const WEB_QUALITY: &str =
    "-c:v libx264 -crf 26 -pix_fmt yuv420p -c:a aac -b:a 96k -map_metadata -1 -movflags +faststart";

/// No larger than it takes to cover `size`, and never larger than it is.
pub async fn to_mp4(source: &Path, size: Option<Size>) -> Result<Vec<u8>, String> {
    let folder =
        tempfile::Builder::new().prefix("wiz-video-").tempdir().map_err(|error| error.to_string())?;
    let target = folder.path().join("video.mp4");
    let factor = size
        .map_or("1".to_owned(), |size| format!("max({}/iw,{}/ih)", size.width.round(), size.height.round()));
    // The codec takes even sizes only.
    let length = |side: &str| format!("'max(2,2*min(trunc({side}/2),round({side}*{factor}/2)))'");
    let mut command = Command::new(env::var_os(PATH_SETTING).unwrap_or("ffmpeg".into()));
    command.args(["-nostdin", "-loglevel", "error", "-protocol_whitelist", "file", "-i"]).arg(source);
    command.arg("-vf").arg(format!("scale={}:{}", length("iw"), length("ih")));
    command.args(WEB_QUALITY.split(' ')).arg(&target).kill_on_drop(true);
    match command.output().await {
        Ok(output) if output.status.success() => std::fs::read(target).map_err(|error| error.to_string()),
        Ok(output) => Err(format!(
            "ffmpeg failed: {}",
            String::from_utf8_lossy(&output.stderr).lines().last().unwrap_or_default()
        )),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            Err(format!("Converting videos needs ffmpeg. Install it, or set {PATH_SETTING} to its path"))
        }
        Err(error) => Err(format!("ffmpeg did not start: {error}")),
    }
}
