//! The parts of our runtime, and the libraries, that a banner needs. `client-overlay/tools/banner-runtime.mjs` makes them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::json;

use super::exclusions::Exclusions;
use super::pattern;
use crate::js::bundle;

/// A component with a `template` option, or a call of the compiler.
const NEEDS_COMPILER: &str = r#"\btemplate\s*:\s*(['"`]\s*[<#]|[A-Za-z_$])|[vV]ue\w*(\.default)?\.compile\("#;

#[derive(Deserialize)]
struct Catalog {
    libraries: BTreeMap<String, Library>,
    parts: BTreeMap<String, String>,
    sheets: Vec<String>,
    features: Vec<Feature>,
}

#[derive(Deserialize)]
pub struct Library {
    pub code: String,
    /// Its address among npm's packages: `vue@2.7.16/dist/…`.
    pub published: String,
}

#[derive(Deserialize)]
struct Feature {
    tag: Option<String>,
    /// Matches the code of a project that uses it.
    pattern: String,
    parts: Vec<String>,
    sheets: Vec<usize>,
}

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
    bundle("banner-runtime.json")
        .and_then(|it| serde_json::from_str(it).ok())
        .expect("the build makes this file")
});

pub struct Runtime {
    pub script: String,
    /// Of the standard components.
    pub css: String,
    /// By name, in the order to load them.
    pub libraries: Vec<(&'static str, &'static Library)>,
}

impl Runtime {
    /// `text` is all that the banner holds, and `scripts` its code alone.
    pub fn new(
        text: &str,
        scripts: &str,
        imported: &BTreeSet<&'static str>,
        exclusions: &Exclusions,
    ) -> Self {
        let is_used = |feature: &&Feature| {
            !feature.tag.as_ref().is_some_and(|tag| exclusions.excludes_package(tag))
                && pattern(&feature.pattern).find(text).is_some()
        };
        let features: Vec<_> = CATALOG.features.iter().filter(is_used).collect();
        let parts: BTreeSet<_> = features.iter().flat_map(|it| &it.parts).collect();
        let sheets: BTreeSet<_> = features.iter().flat_map(|it| &it.sheets).collect();
        let part = |name: &String| format!("{}(module,require){{{}}}", json!(name), CATALOG.parts[name]);

        let vue = if pattern(NEEDS_COMPILER).find(scripts).is_some() { "vue-with-compiler" } else { "vue" };
        let libraries = [vue, "vue-i18n"].into_iter().chain(imported.iter().copied());
        Self {
            script: format!(
                "var wizParts={{{}}};",
                parts.into_iter().map(part).collect::<Vec<_>>().join(",")
            ),
            css: sheets.into_iter().map(|index| CATALOG.sheets[*index].trim()).collect(),
            libraries: libraries.map(|name| (name, &CATALOG.libraries[name])).collect(),
        }
    }

    /// Only the running banner knows which of our rules would fall on an installed component.
    pub fn leave_styles_to_the_script(&mut self) {
        self.script += &format!("var wizStyles={};", json!(std::mem::take(&mut self.css)));
    }
}

/// Whether a page loads it as a file of its own.
pub fn is_library(name: &str) -> bool {
    CATALOG.libraries.contains_key(name)
}

/// The module that importing one of the libraries gives, as a factory for the registry.
pub fn library_module(name: &str) -> String {
    let global = if name == "vuex" { "Vuex" } else { "VueRouter" };
    format!("(e,t)=>Object.assign(t,{global},{{__esModule:!0,default:{global}}})")
}
