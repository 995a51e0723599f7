//! What names a unit. Files are given by their project paths, so an id outlives the graph that made it.

use std::fmt;

use super::module_id::ModuleId;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum UnitId {
    Manifest,
    Structure,
    Catalog,
    Samples,
    Shell,
    Module(String),
    Script(String),
    /// The script of a library that we embed.
    Bundle(String),
    /// What a loader makes of a file, by `<loader>:<file>`.
    Loaded(String),
    Template(String),
    Sheet(String, u16),
    Messages {
        file: String,
        locale: String,
    },
    /// Those that a component is written in; for `None`, the common files.
    Languages(Option<String>),
    /// One language of a common file, or of what `dynamic.js` gives.
    Common {
        name: String,
        locale: String,
    },
}

impl UnitId {
    /// The module whose script or template it is.
    pub fn module(&self) -> Option<ModuleId> {
        match self {
            Self::Script(file) | Self::Template(file) => Some(ModuleId::File(file.clone())),
            Self::Bundle(name) => Some(ModuleId::Bundle(name.clone())),
            Self::Loaded(subject) => Some(ModuleId::Loaded(subject.clone())),
            _ => None,
        }
    }

    /// The file that it is compiled from, where its id names one.
    pub fn file(&self) -> Option<&str> {
        match self {
            Self::Module(file) | Self::Script(file) | Self::Template(file) | Self::Sheet(file, _) => {
                Some(file)
            }
            Self::Messages { file, .. } => Some(file),
            _ => None,
        }
    }

    /// The reverse of `Display`. No readable file has a colon in its path.
    pub fn parse(text: &str) -> Option<Self> {
        let parts: Vec<_> = text.splitn(3, ':').collect();
        Some(match parts[..] {
            ["manifest"] => Self::Manifest,
            ["structure"] => Self::Structure,
            ["catalog"] => Self::Catalog,
            ["samples"] => Self::Samples,
            ["shell"] => Self::Shell,
            ["module", file] => Self::Module(file.into()),
            ["script", file] => Self::Script(file.into()),
            ["script", "bundle", name] => Self::Bundle(name.into()),
            ["script", "loaded", subject] => Self::Loaded(subject.into()),
            ["template", file] => Self::Template(file.into()),
            ["sheet", file, index] => Self::Sheet(file.into(), index.parse().ok()?),
            ["messages", file, locale] => Self::Messages { file: file.into(), locale: locale.into() },
            ["languages", ""] => Self::Languages(None),
            ["languages", file] => Self::Languages(Some(file.into())),
            ["common", name, locale] => Self::Common { name: name.into(), locale: locale.into() },
            _ => return None,
        })
    }
}

/// As a page knows it.
impl fmt::Display for UnitId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Manifest => write!(formatter, "manifest"),
            Self::Structure => write!(formatter, "structure"),
            Self::Catalog => write!(formatter, "catalog"),
            Self::Samples => write!(formatter, "samples"),
            Self::Shell => write!(formatter, "shell"),
            Self::Module(file) => write!(formatter, "module:{file}"),
            Self::Script(file) => write!(formatter, "script:{file}"),
            Self::Bundle(name) => write!(formatter, "script:bundle:{name}"),
            Self::Loaded(subject) => write!(formatter, "script:loaded:{subject}"),
            Self::Template(file) => write!(formatter, "template:{file}"),
            Self::Sheet(file, index) => write!(formatter, "sheet:{file}:{index}"),
            Self::Messages { file, locale } => write!(formatter, "messages:{file}:{locale}"),
            Self::Languages(file) => write!(formatter, "languages:{}", file.as_deref().unwrap_or_default()),
            Self::Common { name, locale } => write!(formatter, "common:{name}:{locale}"),
        }
    }
}

impl serde::Serialize for UnitId {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> serde::Deserialize<'de> for UnitId {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(deserializer)?)
            .ok_or_else(|| serde::de::Error::custom("not a unit id"))
    }
}

#[cfg(test)]
mod tests {
    use super::UnitId;

    #[test]
    fn an_id_survives_the_way_to_a_page_and_back() {
        let ids = "manifest structure catalog samples shell module:a/b.vue script:bundle script:bundle:vuex \
                   script:loaded:raw:a.svg template:a.vue sheet:a.vue:12 messages:a.vue:pt-BR languages: languages:a.vue common:dynamic:x:y";
        for id in ids.split(' ') {
            assert_eq!(UnitId::parse(id).unwrap().to_string(), id);
        }
        for nonsense in ["", "module", "manifest:a", "sheet:a.vue", "sheet:a.vue:x", "other:a"] {
            assert_eq!(UnitId::parse(nonsense), None, "{nonsense}");
        }
    }
}
