//! `wiz thumbs`.

use std::time::Duration;

use super::capturing::{Capturing, write};
use super::terminal::{printable, say};
use super::{Failure, Subject};
use crate::export::capture::thumbs;

#[derive(clap::Args)]
pub struct Options {
    /// Only this slide, page or banner; may be repeated
    #[arg(long, short, alias = "slides", value_name = "ID")]
    slide: Vec<String>,
    /// The same, for several at once
    #[arg(long, short, value_name = "ID", num_args = 1..)]
    id: Vec<String>,
    /// Wait this long before each picture [default: screenshoter.delay of the settings]
    #[arg(long, short, value_name = "MS")]
    delay: Option<u64>,
    #[command(flatten)]
    subject: Subject,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let mut capturing = Capturing::open(&options.subject)?;
    capturing.delay = options.delay.map(Duration::from_millis);
    let only = [options.slide, options.id].concat();
    let shots = capturing.plan(move |db| thumbs::plan(db, &only))?;
    if shots.is_empty() {
        return Err(Failure::Work("structure.json lists nothing to take a picture of.".to_owned()));
    }
    let destinations = shots.iter().map(|shot| shot.destination(capturing.engine.gate().root()));
    let destinations = destinations.collect::<Result<Vec<_>, _>>().map_err(Failure::Work)?;
    // All are taken before any is written, so that a failure leaves the earlier set whole.
    let pictures = capturing.run(shots.len(), async |preview, starting| {
        let mut pictures = Vec::new();
        for shot in &shots {
            starting(&shot.path);
            pictures.push(shot.take(preview).await?);
        }
        Ok(pictures)
    })?;
    for ((shot, destination), picture) in shots.iter().zip(destinations).zip(pictures) {
        write(&destination, &picture)?;
        say(&format!("Wrote {}", printable(&shot.path)));
    }
    Ok(())
}
