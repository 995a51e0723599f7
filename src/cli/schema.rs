//! `wiz schema`: the JSON Schema of one of our files, for a project that `wiz init` did not make.

use super::Failure;
use super::terminal::say;

#[derive(clap::Args)]
pub struct Options {
    /// The file of .ewizard/ that it describes
    #[arg(ignore_case = true)]
    file: Described,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Described {
    /// preview.json, the sample data
    Preview,
    /// rules.json, the business rules
    Rules,
}

pub fn run(options: Options) -> Result<(), Failure> {
    let schema = match options.file {
        Described::Preview => include_str!("scaffolds/project/.ewizard/schemas/preview.schema.json"),
        Described::Rules => include_str!("scaffolds/project/.ewizard/schemas/rules.schema.json"),
    };
    say(schema.trim_end());
    Ok(())
}
