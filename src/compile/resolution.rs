//! What a request turned out to name.

use crate::graph::File;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    File(File),
    /// Part of our runtime.
    Own(String),
    Bundle(&'static str),
    /// A feature of the browser, by its path in core-js.
    Native(String),
    /// A package that is not installed.
    StandIn(String),
    /// What a package does without in a browser.
    Empty,
    /// With the path that it would have.
    Missing(String),
    Refused,
}

/// A rule of ours that eWizard's builder lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leniency {
    /// We added an extension that it never tries.
    Extension,
    /// Only the package's `exports` lead to the file.
    Exports,
    /// A path from the root that does not begin with `@/`.
    FromRoot,
    /// A `^` path with no extension, which led to a file of the master template.
    InMaster,
    /// A relative path in a layout, which led to a file that only the project has.
    OutOfLayout,
    /// `node:path`.
    NodePrefix,
    /// A path below `vue` or `@vue`, each of which is an alias of one file there.
    VueAlias,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub target: Target,
    /// The file was found only by ignoring case, as Linux would not.
    pub wrong_case: bool,
    pub leniency: Option<Leniency>,
}

impl Resolution {
    pub fn file(&self) -> Option<File> {
        if let Target::File(file) = self.target { Some(file) } else { None }
    }

    pub fn is_found(&self) -> bool {
        !matches!(self.target, Target::StandIn(_) | Target::Missing(_) | Target::Refused)
    }

    pub fn through(self, leniency: Leniency) -> Self {
        Self { leniency: Some(leniency), ..self }
    }
}

impl From<Target> for Resolution {
    fn from(target: Target) -> Self {
        Self { target, wrong_case: false, leniency: None }
    }
}
