//! The parts of our runtime, and the libraries, that an export needs. `client-overlay/tools/runtime-parts.mjs` makes them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{LazyLock, OnceLock};

use serde::Deserialize;
use serde_json::json;

use super::exclusions::Exclusions;
use crate::compile::lang::mentions::Mentions;
use crate::compile::lang::script::{Dialect, mentions};
use crate::js::bundle;

#[derive(Clone, Copy)]
pub enum Channel {
    Banner,
    /// An e-Detailer, a survey or a site.
    Presentation,
}

#[derive(Deserialize)]
struct Catalog {
    libraries: BTreeMap<String, Library>,
    banner: Split,
    presentation: Split,
}

#[derive(Deserialize)]
pub struct Library {
    pub code: String,
    /// Its address among npm's packages: `vue@2.7.15/dist/…`.
    pub published: String,
}

/// One channel's runtime.
#[derive(Deserialize)]
struct Split {
    parts: BTreeMap<String, String>,
    sheets: Vec<String>,
    core: Feature,
    services: Vec<Feature>,
    components: Vec<Feature>,
}

#[derive(Deserialize)]
struct Feature {
    /// A project that uses it mentions one of these. A component's first is its tag.
    words: Vec<String>,
    parts: Vec<String>,
    sheets: Vec<usize>,
    #[serde(skip)]
    mentions: OnceLock<Mentions>,
}

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
    bundle("runtime-parts.json")
        .and_then(|text| serde_json::from_str(text).ok())
        .expect("the build makes this file")
});

pub struct Runtime {
    pub script: String,
    /// Of the standard components, where the channel keeps it out of the script.
    pub css: String,
    /// The standard components that it has.
    pub tags: BTreeSet<&'static str>,
    /// By name, in the order to load them.
    pub libraries: Vec<(&'static str, &'static Library)>,
}

impl Runtime {
    /// For code with these `mentions`, which imports these `bundles` of ours.
    pub fn new<'a>(
        channel: Channel,
        mentions: impl Iterator<Item = &'a Mentions> + Clone,
        bundles: &BTreeSet<&str>,
        exclusions: &Exclusions,
    ) -> Self {
        let split = match channel {
            Channel::Banner => &CATALOG.banner,
            Channel::Presentation => &CATALOG.presentation,
        };
        let is_mentioned = |feature: &Feature| mentions.clone().any(|found| feature.is_named_in(found));
        // As in `:is="'wiz-' + kind"`.
        let starts: Vec<_> = mentions.clone().flat_map(|found| &found.sums).map(|parts| &parts[0]).collect();
        let is_spelled =
            |tag: &String| starts.iter().any(|start| start.len() >= "wiz".len() && tag.starts_with(*start));
        let components: Vec<_> = (split.components.iter())
            .filter(|component| !exclusions.excludes_package(&component.words[0]))
            .filter(|component| is_mentioned(component) || component.words.iter().any(is_spelled))
            .collect();
        let services = split.services.iter().filter(|service| {
            is_mentioned(service)
                || components.iter().any(|user| service.is_named_in(split.mentions_of(user)))
        });
        let features: Vec<_> = services.chain(components.iter().copied()).chain([&split.core]).collect();
        let parts: BTreeSet<_> = features.iter().flat_map(|feature| &feature.parts).collect();
        let sheets: BTreeSet<_> = features.iter().flat_map(|feature| &feature.sheets).collect();
        let parts: Vec<_> = parts
            .into_iter()
            .map(|name| format!("{}(module,require){{{}}}", json!(name), split.parts[name]))
            .collect();

        let vue =
            if mentions.clone().any(|found| found.compiles_templates) { "vue-with-compiler" } else { "vue" };
        let names = [vue, "vue-i18n"].into_iter().chain(bundles.iter().copied());
        let libraries = names.filter_map(|name| CATALOG.libraries.get_key_value(name));
        Self {
            script: format!("var wizParts={{{}}};", parts.join(",")),
            css: sheets.into_iter().map(|index| split.sheets[*index].trim()).collect(),
            tags: components.iter().map(|component| component.words[0].as_str()).collect(),
            libraries: libraries.map(|(name, library)| (name.as_str(), library)).collect(),
        }
    }

    /// Only the running banner knows which of our rules would fall on an installed component.
    pub fn leave_styles_to_the_script(&mut self) {
        self.script += &format!("var wizStyles={};", json!(std::mem::take(&mut self.css)));
    }
}

impl Split {
    /// Of the code that a component adds to the core.
    fn mentions_of<'a>(&self, component: &'a Feature) -> &'a Mentions {
        component.mentions.get_or_init(|| {
            let mut found = Mentions::default();
            for name in component.parts.iter().filter(|name| !self.core.parts.contains(name)) {
                found.add(mentions(&self.parts[name], Dialect::Js));
            }
            found
        })
    }
}

impl Feature {
    fn is_named_in(&self, mentions: &Mentions) -> bool {
        self.words.iter().any(|word| mentions.words.contains(word))
    }
}

/// For a library that a page loads as a file of its own, the module that importing it gives.
pub fn library_module(name: &str) -> Option<String> {
    let global = match name {
        "vuex" => "Vuex",
        "vue-router" => "VueRouter",
        _ => return None,
    };
    Some(format!("(e,t)=>Object.assign(t,{global},{{__esModule:!0,default:{global}}})"))
}
