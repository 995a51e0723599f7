//! `build/dev/`: the whole project in two scripts, which a page runs straight from the disk.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use super::{addresses, atomic};
use crate::compile::{Draft, Need, script_usage, units_json};
use crate::graph::{Db, Diagnostic, Gate, file, paths};
use crate::js::bundle;
use crate::project::structure::{explained, structure};
use crate::project::{blocks, index_html, layout, themes};
use crate::scenario::{Closure, Scenario, Selection, locales, manifest};

const PROJECT: &str = "build/dev/app.js";
const RUNTIME: &str = "build/dev/index.js";
const OWN_PAGE: &str = "build/dev/index.html";
const GENERATOR: &str = r#"<meta name="generator" content="wiz dev">"#;

pub struct DevBuild {
    /// The project path of the page to open.
    pub page: String,
    pub diagnostics: BTreeSet<Diagnostic>,
    /// Some of the project could not be compiled, so this must not replace an earlier build.
    pub broken: bool,
    files: Vec<(String, String)>,
}

impl DevBuild {
    /// `starting` hears of each slide or banner.
    pub fn new<'db>(db: &'db dyn Db, scenario: Scenario<'db>, starting: &dyn Fn(&str)) -> Self {
        // A page may switch to any language, and there is no server to fetch one from.
        let mut closure = Closure::for_page(db, scenario, locales::all(db));
        closure.add_base();
        closure.add_default_blocks();
        for view in structure(db).views() {
            starting(&view.id);
            closure.add(Need::Module(file(db, &view.template)));
        }
        let broken = closure.units.iter().any(|unit| unit.broken);
        let diagnostics = closure.units.iter().flat_map(|unit| &unit.diagnostics).map(|it| explained(db, it));
        let diagnostics = diagnostics.collect();
        let loads_blocks =
            |need: &Need| matches!(need, Need::Script(script) if script_usage(db, *script).loads_blocks);
        if closure.units.iter().flat_map(|unit| &unit.needs).any(loads_blocks) {
            blocks::library(db)
                .iter()
                .filter_map(|block| block.source_in(scenario.selection(db).theme.as_deref()))
                .for_each(|it| closure.add(Need::Module(it)));
        }
        // The address, or a script, may ask for another theme.
        for module in themes::entry_modules(db) {
            closure.add(Need::Module(module));
        }

        let (html, index) = (index_html::source(db), layout(db).index_html);
        let scripts: Vec<_> =
            index_html::elements(html).iter().filter_map(|it| it.target(index.folder(db))).collect();
        let loads_from = |folder: &&str| {
            [PROJECT, RUNTIME].iter().all(|path| scripts.contains(&paths::join(folder, path)))
        };
        // A component's demo loads a build of its own, or the one at the root.
        let folder = [index.folder(db), ""].into_iter().find(loads_from);
        let loads_build = folder.is_some();
        let in_build = |path| paths::join(folder.unwrap_or_default(), path);
        let to_root = if loads_build && !index.folder(db).is_empty() { "../" } else { "./" };
        let units = addresses::relocate(&units_json(closure.units), |path| {
            let inside = path.trim_start_matches("../");
            [to_root, &path[..path.len() - inside.len()], &paths::to_url(inside)].concat()
        });
        let runtime = bundle("standalone.js").expect("the build makes this bundle");
        let project = format!("var wizUnits = {units};\nvar wizLanguages = {};\n", languages(db, scenario));
        // Escapes keep the text right whatever encoding the page states.
        let mut files = vec![(in_build(RUNTIME), runtime.to_owned()), (in_build(PROJECT), ascii(&project))];
        if !loads_build {
            let head = format!(
                r#"<meta charset="utf-8">{GENERATOR}<base href="../../"><script src="{PROJECT}"></script><script src="{RUNTIME}"></script>"#
            );
            files.push((OWN_PAGE.to_owned(), index_html::inject(html, &head)));
        }
        let page = if loads_build { index.path(db) } else { OWN_PAGE };
        Self { page: page.to_owned(), diagnostics, broken, files }
    }

    /// Returns whether any file changed. Other files in the folder are left alone.
    pub fn write(&self, gate: &Gate) -> Result<bool, String> {
        let earlier_page = fs::read(gate.nominal(OWN_PAGE)).ok().filter(|_| self.page == OWN_PAGE);
        if earlier_page.is_some_and(|it| !String::from_utf8_lossy(&it).contains(GENERATOR)) {
            return Err(format!(
                "{OWN_PAGE} is not from an earlier build, so nothing was written. Move it away."
            ));
        }
        let mut changed = false;
        for (path, text) in &self.files {
            let location = gate.nominal(path);
            if fs::read(&location).ok().is_none_or(|earlier| earlier != text.as_bytes()) {
                atomic::clear_abandoned(atomic::folder_of(&location));
                atomic::replace(&location, text.as_bytes())
                    .map_err(|it| format!("Cannot write {path}: {it}."))?;
                changed = true;
            }
        }
        Ok(changed)
    }
}

/// What differs in the manifest for each language that `?lang=` may name.
fn languages(db: &dyn Db, scenario: Scenario) -> Value {
    let describe = |locale: &String| {
        let selection = Selection { locale: locale.clone(), ..scenario.selection(db).clone() };
        let manifest = manifest(db, Scenario::new(db, selection), &mut Draft::default());
        (locale.clone(), json!({ "locales": manifest.locales, "lang": manifest.lang, "dir": manifest.dir }))
    };
    locales::all(db).iter().map(describe).collect()
}

fn ascii(script: &str) -> String {
    let mut escaped = String::with_capacity(script.len());
    for unit in script.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => escaped.push(byte.into()),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}
