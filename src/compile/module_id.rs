//! What an import is tied to.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModuleId {
    /// By its project path.
    File(String),
    /// Part of our runtime.
    Own(String),
    /// A feature of the browser, by its path in core-js.
    Native(String),
    /// A library that we embed.
    Bundle(String),
    /// What a loader makes of a file, by `<loader>:<file>`.
    Loaded(String),
    /// A package that is not installed.
    StandIn(String),
    /// Importing it gives this URL.
    Url(String),
    Empty,
}

impl ModuleId {
    /// The reverse of `Display`. No readable file has a colon in its path.
    fn parse(text: &str) -> Self {
        match text.split_once(':') {
            Some(("own", name)) => Self::Own(name.into()),
            Some(("native", feature)) => Self::Native(feature.into()),
            Some(("bundle", name)) => Self::Bundle(name.into()),
            Some(("loaded", subject)) => Self::Loaded(subject.into()),
            Some(("stand-in", name)) => Self::StandIn(name.into()),
            Some(("url", url)) => Self::Url(url.into()),
            Some(("empty", _)) => Self::Empty,
            _ => Self::File(text.into()),
        }
    }
}

/// As a page knows it.
impl fmt::Display for ModuleId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File(path) => write!(formatter, "{path}"),
            Self::Own(name) => write!(formatter, "own:{name}"),
            Self::Native(feature) => write!(formatter, "native:{feature}"),
            Self::Bundle(name) => write!(formatter, "bundle:{name}"),
            Self::Loaded(subject) => write!(formatter, "loaded:{subject}"),
            Self::StandIn(name) => write!(formatter, "stand-in:{name}"),
            Self::Url(url) => write!(formatter, "url:{url}"),
            Self::Empty => write!(formatter, "empty:"),
        }
    }
}

impl serde::Serialize for ModuleId {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> serde::Deserialize<'de> for ModuleId {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self::parse(&String::deserialize(deserializer)?))
    }
}

#[cfg(test)]
mod tests {
    use super::ModuleId::{self, *};

    #[test]
    fn an_id_survives_its_way_through_a_unit() {
        let kinds: [fn(String) -> ModuleId; 6] = [Own, Native, Bundle, Loaded, StandIn, Url];
        for id in kinds.map(|kind| kind("a:b/c".into())).into_iter().chain([File("url/a.js".into()), Empty]) {
            assert_eq!(ModuleId::parse(&id.to_string()), id);
        }
    }
}
