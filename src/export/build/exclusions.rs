//! `buildOptions.externalModules`: the modules that stay out of a banner.

use globset::{GlobBuilder, GlobMatcher};

use crate::graph::{Code, Db, Diagnostic};
use crate::project::{self, json, layout};

const SETTING: [&str; 2] = ["buildOptions", "externalModules"];

const DEFAULTS: [&str; 3] = [
    // A banner has no slides to go between.
    "**/node_modules/**/wiz-{indicators,menu,sitemap}/**/*",
    // Every browser that runs the banner has these built in.
    "**/node_modules/core-js/modules/{es,es6,web}.*",
    "**/node_modules/whatwg-fetch/**/*",
];

/// Each pattern, with whether it excludes. The last that matches decides.
#[derive(Default)]
pub struct Exclusions(Vec<(GlobMatcher, bool)>);

impl Exclusions {
    pub fn of_project(db: &dyn Db) -> Result<Self, Diagnostic> {
        let stated = &project::settings(db).value[SETTING[0]][SETTING[1]];
        let patterns: Option<Vec<String>> = serde_json::from_value(stated.clone())
            .map_err(|_| {
                "externalModules is a list of patterns, such as [\"**/some-module/**/*\"].".to_owned()
            })
            .map_err(|message| fault(db, message))?;
        Self::new(&patterns.unwrap_or_default())
            .map_err(|error| fault(db, format!("{error}. Correct the pattern.")))
    }

    fn new(patterns: &[String]) -> Result<Self, globset::Error> {
        let rules = DEFAULTS.into_iter().chain(patterns.iter().map(String::as_str)).map(|pattern| {
            let glob = pattern.strip_prefix('!').unwrap_or(pattern).trim_start_matches("./");
            Ok((
                GlobBuilder::new(glob).literal_separator(true).build()?.compile_matcher(),
                !pattern.starts_with('!'),
            ))
        });
        rules.collect::<Result<_, _>>().map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn excludes(&self, path: &str) -> bool {
        self.0.iter().rfind(|(glob, _)| glob.is_match(path)).is_some_and(|(_, excludes)| *excludes)
    }

    /// For a package that has no files in the project: one of ours, or one that is not installed.
    pub fn excludes_package(&self, name: &str) -> bool {
        self.excludes(&format!("node_modules/{name}/index.js"))
    }
}

fn fault(db: &dyn Db, message: String) -> Diagnostic {
    json::locate(db, layout(db).settings, &SETTING, Diagnostic::new(Code::ExternalModules, message))
}

#[cfg(test)]
mod tests {
    use super::Exclusions;

    #[test]
    fn patterns_add_to_the_defaults_and_reinstate() {
        let patterns = ["**/charts/**/*", "!**/charts/bar.js", "!**/wiz-menu/**/*", "./common/*.js"];
        let rules = Exclusions::new(&patterns.map(String::from)).unwrap();
        for path in ["node_modules/charts/pie.js", "common/a.js", "../node_modules/core-js/modules/es.map.js"]
        {
            assert!(rules.excludes(path), "{path}");
        }
        for path in ["node_modules/charts/bar.js", "common/deep/a.js", "node_modules/core-js/internals/a.js"]
        {
            assert!(!rules.excludes(path), "{path}");
        }
        let packages = ["wiz-sitemap", "@scope/wiz-sitemap", "wiz-menu", "wiz-text"];
        assert_eq!(packages.map(|name| rules.excludes_package(name)), [true, true, false, false]);
    }
}
