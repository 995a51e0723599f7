//! The project and scenario that a command works on.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::graph::Gate;
use crate::project::Root;
use crate::scenario::Choices;

#[derive(clap::Args)]
pub struct Subject {
    /// The project's folder [default: the current folder, or its nearest parent that is a project]
    dir: Option<PathBuf>,
    /// An email layout (a folder of layouts/) or a workspace (of emails/)
    #[arg(long, value_name = "NAME", help_heading = "Scenario")]
    pub from: Vec<String>,
    #[command(flatten)]
    pub choices: Choices,
}

impl Subject {
    pub fn root(&self) -> Result<Root, Failure> {
        find_root(self.dir.as_deref())
    }

    pub fn open(&self) -> Result<Gate, Failure> {
        if self.from.len() > 1 {
            return Err(Failure::Usage(
                "This works on one layout or workspace. Give --from one name.".to_owned(),
            ));
        }
        self.root()?.gate(self.from.first().map(String::as_str)).map_err(Failure::Usage)
    }
}

pub fn find_root(dir: Option<&Path>) -> Result<Root, Failure> {
    Root::find(dir.unwrap_or(Path::new(".")), dir.is_none()).map_err(Failure::Usage)
}
