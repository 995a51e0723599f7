//! `wiz pdf`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::capturing::{Capturing, write};
use super::terminal::{self, BOLD, printable, say};
use super::{Failure, Subject};
use crate::export::capture::pdf::Plan;

#[derive(clap::Args)]
pub struct Options {
    /// The PDF to write
    #[arg(long, short, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    subject: Subject,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let out = options.out.display();
    if !is_free_or_pdf(&options.out) {
        return Err(Failure::Usage(format!("{out} exists and is not a PDF. Name another file with -o.")));
    }
    let capturing = Capturing::open(&options.subject)?;
    let plan = capturing.plan(Plan::of)?;
    capturing.obey_rules()?;
    if let Some(warning) = &plan.warning {
        terminal::notice(warning);
    }
    let pdf = capturing.run(plan.steps(), async |preview, starting| plan.print(preview, starting).await)?;
    write(&options.out, &pdf.bytes)?;
    let pages = if pdf.pages == 1 { "1 page".to_owned() } else { format!("{} pages", pdf.pages) };
    let size = indicatif::DecimalBytes(pdf.bytes.len() as u64);
    say(&format!("Wrote {BOLD}{}{BOLD:#}: {pages}, {size}", printable(&out.to_string())));
    Ok(())
}

fn is_free_or_pdf(path: &Path) -> bool {
    let mut start = Vec::new();
    let mut read = || File::open(path).and_then(|file| file.take(5).read_to_end(&mut start)).is_ok();
    !path.exists() || (path.is_file() && read() && (start.is_empty() || start == b"%PDF-"))
}
