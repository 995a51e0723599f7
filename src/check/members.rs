//! What code wants of eWizard's engine and our runtime lacks: a `$name` on a component, or an export of `ewizardjs`.

use std::collections::{BTreeSet, HashSet};
use std::sync::LazyLock;

use serde::Deserialize;

use super::when::When;
use super::{Pass, source};
use crate::compile::lang::script::{self, Dialect, Usage};
use crate::compile::values::ScriptUnit;
use crate::compile::{Language, Need, outline, scanned_template, script_usage, unit_for};
use crate::graph::{Code, Db, Diagnostic, File, file, package_folder, paths};
use crate::project::json::document;
use crate::project::layout;
use crate::project::themes::Variables;

#[derive(Deserialize)]
struct Provided {
    members: HashSet<String>,
    exports: HashSet<String>,
}

static PROVIDED: LazyLock<Provided> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../client-overlay/runtime/engine/names.json"))
        .expect("names.json lists members and exports")
});

/// Any plugin may add a member, so one is lacking only if no script of the project could.
#[derive(Default)]
pub struct Members {
    given: HashSet<String>,
    gives_any: bool,
    read: Vec<(File, String)>,
}

pub fn collect(pass: &mut Pass, _: &dyn Db) {
    for need in pass.visited.code() {
        pass.queue(move |pass, db| match need {
            Need::Script(file) => {
                let usage = script_usage(db, file);
                pass.members.note_given(usage);
                pass.members.note_read(db, file, &usage.read_members);
                for name in usage.engine_exports.iter().filter(|name| !PROVIDED.exports.contains(*name)) {
                    pass.report(
                        lacking(db, file, name, &format!("{name} from \"ewizardjs\"")),
                        &When::default(),
                    );
                }
            }
            Need::Template(file) => {
                pass.members.given.extend(outline(db, file).style_modules.iter().cloned());
                pass.members.note_read(db, file, template_members(db, file));
            }
            Need::Bundle(name) => pass.members.note_given(bundle_usage(db, name, ())),
            _ => {}
        });
    }
}

impl Members {
    fn note_given(&mut self, usage: &Usage) {
        self.given.extend(usage.named_members.iter().cloned());
        self.gives_any |= usage.computes_members;
    }

    fn note_read(&mut self, db: &dyn Db, file: File, names: &BTreeSet<String>) {
        if is_written_for_ewizard(db, file) {
            let unknown = names.iter().filter(|name| !PROVIDED.members.contains(*name));
            self.read.extend(unknown.map(|name| (file, name.clone())));
        }
    }
}

pub fn report(pass: &mut Pass, db: &dyn Db) {
    let Members { given, gives_any, read } = std::mem::take(&mut pass.members);
    for (file, name) in read.iter().filter(|(_, name)| !gives_any && !given.contains(name)) {
        pass.report(lacking(db, *file, name, name), &When::default());
    }
}

/// Other libraries probe for the members of plugins that a project may not have.
fn is_written_for_ewizard(db: &dyn Db, module: File) -> bool {
    let Some(package) = package_folder(module.path(db)) else { return true };
    if paths::name(package).starts_with("wiz-") || layout(db).lineage.master() == Some(package) {
        return true;
    }
    // eWizard's components ship as source, and a general library leads to its build.
    let main = &document(db, file(db, &paths::join(package, "package.json"))).value["main"];
    let is_built =
        main.as_str().is_some_and(|main| main.contains('/') && main.ends_with(".js") && main != "./index.js");
    let has_config = file(db, &paths::join(module.folder(db), "ewizard.config.js")).is_file(db);
    Language::of(module.path(db)) == Language::Component && (has_config || !is_built)
}

fn lacking(db: &dyn Db, file: File, name: &str, description: &str) -> Diagnostic {
    let package = package_folder(file.path(db)).and_then(|folder| folder.rsplit("node_modules/").next());
    let user = package.map_or("This code".to_owned(), |package| format!("The package \"{package}\""));
    let message =
        format!("{user} uses {description}, which wiz's runtime lacks. Check this in eWizard's own build.");
    source::locate(db, &[file], name, name, Diagnostic::new(Code::UnknownEngineMember, message))
}

#[salsa::tracked]
fn bundle_usage(db: &dyn Db, name: &'static str, (): ()) -> Usage {
    let bundle =
        unit_for(db, Need::Bundle(name), Variables::default()).and_then(|unit| unit.value::<ScriptUnit>());
    script::usage(&bundle.unwrap_or_default().code, Dialect::Js)
}

/// Each `$name` that a template reads from a component. One that nothing follows may be prose, such as a currency.
#[salsa::tracked]
fn template_members(db: &dyn Db, file: File) -> BTreeSet<String> {
    let template = scanned_template(db, file).and_then(|(piece, _)| piece.text(db).ok());
    let markup = source::uncommented(template.unwrap_or_default());
    let mut names = BTreeSet::new();
    for (start, _) in markup.match_indices('$') {
        let name = markup[start..].split(|letter| !is_in_name(letter)).next().unwrap_or_default();
        let (before, after) = (&markup[..start], &markup[start + name.len()..]);
        let is_member = name[1..].starts_with(|letter: char| letter.is_ascii_lowercase())
            && !before.ends_with(is_in_name);
        let is_of_component = !before.ends_with('.')
            || ["this.", "$root.", "$parent."].iter().any(|owner| before.ends_with(owner));
        let has_property = after.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if is_member && is_of_component && (has_property || after.starts_with(['(', '['])) {
            names.insert(name.to_owned());
        }
    }
    names
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}
