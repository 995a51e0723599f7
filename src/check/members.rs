//! What code wants of eWizard's engine and our runtime lacks: a `$name` on a component, or an export of `ewizardjs`.

use std::collections::{BTreeSet, HashSet};
use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::Value;

use super::when::When;
use super::{Pass, source};
use crate::compile::{Language, Need, unit_for};
use crate::graph::{Code, Db, Diagnostic, File, package_folder, paths};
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

/// What stands before a member that is read from a component.
const INSTANCES: [&str; 6] = ["this.", "this?.", "vm.", "self.", "$root.", "$parent."];

#[derive(Default, PartialEq)]
struct Mentions {
    /// Members that the runtime lacks, and that the code reads from a component.
    read: BTreeSet<String>,
    /// Those that it names in any other way, so perhaps defines.
    given: BTreeSet<String>,
    /// It adds members whose names are put together.
    gives_any: bool,
    lacking_exports: BTreeSet<String>,
}

/// Any plugin may add a member, so one is lacking only if no script of the project could.
#[derive(Default)]
pub struct Members {
    given: HashSet<String>,
    gives_any: bool,
    read: Vec<(File, String)>,
}

pub fn collect(pass: &mut Pass, _: &dyn Db) {
    for need in pass.visited.code() {
        pass.queue(move |pass, db| {
            let (mentions, file) = match need {
                Need::Script(file) => (script_mentions(db, file), Some(file)),
                Need::Template(file) => (template_mentions(db, file), Some(file)),
                _ => (&in_script(&code_of(db, need, "code")), None),
            };
            pass.members.given.extend(mentions.given.iter().cloned());
            pass.members.gives_any |= mentions.gives_any;
            let Some(file) = file else { return };
            if is_written_for_ewizard(file.path(db)) {
                pass.members.read.extend(mentions.read.iter().map(|name| (file, name.clone())));
            }
            for name in &mentions.lacking_exports {
                pass.report(lacking(db, file, name, &format!("{name} from \"ewizardjs\"")), &When::default());
            }
        });
    }
}

pub fn report(pass: &mut Pass, db: &dyn Db) {
    let Members { given, gives_any, read } = std::mem::take(&mut pass.members);
    for (file, name) in read.iter().filter(|(_, name)| !gives_any && !given.contains(name)) {
        pass.report(lacking(db, *file, name, name), &When::default());
    }
}

/// Other libraries probe for the members of plugins that a project may not have.
fn is_written_for_ewizard(path: &str) -> bool {
    let is_ours = |package: &str| paths::name(package).starts_with("wiz-");
    Language::of(path) == Language::Component || package_folder(path).is_none_or(is_ours)
}

fn lacking(db: &dyn Db, file: File, name: &str, description: &str) -> Diagnostic {
    let package = package_folder(file.path(db)).and_then(|folder| folder.rsplit("node_modules/").next());
    let user = package.map_or("This code".to_owned(), |package| format!("The package \"{package}\""));
    let message =
        format!("{user} uses {description}, which wiz's runtime lacks. Check this in eWizard's own build.");
    source::locate(db, &[file], name, name, Diagnostic::new(Code::UnknownEngineMember, message))
}

fn code_of(db: &dyn Db, need: Need, field: &str) -> String {
    let value = unit_for(db, need, Variables::default()).and_then(|unit| unit.value::<Value>());
    value.and_then(|value| value[field].as_str().map(str::to_owned)).unwrap_or_default()
}

#[salsa::tracked]
fn script_mentions(db: &dyn Db, file: File) -> Mentions {
    in_script(&code_of(db, Need::Script(file), "code"))
}

/// A name that nothing follows may be prose, such as a currency.
#[salsa::tracked]
fn template_mentions(db: &dyn Db, file: File) -> Mentions {
    let markup = code_of(db, Need::Template(file), "source");
    let markup = source::uncommented(&markup);
    let is_read = |(before, _, after): &(&str, &str, &str)| {
        let goes_on = after.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        (goes_on || after.starts_with(['(', '['])) && (!before.ends_with('.') || is_from_instance(before))
    };
    let read = unknown_names(&markup).filter(is_read).map(|(_, name, _)| name.to_owned());
    Mentions { read: read.collect(), ..Mentions::default() }
}

fn in_script(code: &str) -> Mentions {
    let computed = ["prototype['$' +", "prototype[\"$\" +", "prototype[\"$\"+", "prototype[`$$"];
    let mut mentions = Mentions {
        gives_any: computed.iter().any(|spelling| code.contains(spelling)),
        lacking_exports: engine_imports(code)
            .filter(|name| !PROVIDED.exports.contains(*name))
            .map(str::to_owned)
            .collect(),
        ..Mentions::default()
    };
    for (before, name, after) in unknown_names(code) {
        let is_assigned = after.trim_start().strip_prefix('=').is_some_and(|rest| !rest.starts_with('='));
        let names =
            if is_from_instance(before) && !is_assigned { &mut mentions.read } else { &mut mentions.given };
        names.insert(name.to_owned());
    }
    mentions
}

fn is_from_instance(before: &str) -> bool {
    INSTANCES.iter().any(|instance| before.ends_with(instance))
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}

fn name_at(code: &str) -> &str {
    code.split(|letter| !is_in_name(letter)).next().unwrap_or_default()
}

/// Each `$name` that the runtime does not have, with the code before and after it.
fn unknown_names(code: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    code.match_indices('$').filter_map(|(at, _)| {
        let (before, name) = (&code[..at], name_at(&code[at..]));
        let is_member = name[1..].starts_with(|letter: char| letter.is_ascii_lowercase())
            && !before.ends_with(is_in_name);
        (is_member && !PROVIDED.members.contains(name)).then(|| (before, name, &code[at + name.len()..]))
    })
}

/// The names that compiled code takes from `ewizardjs` and its subpaths.
fn engine_imports(code: &str) -> impl Iterator<Item = &str> {
    let requests = code.match_indices("require(").filter(|(at, call)| {
        let specifier = code[at + call.len()..].trim_start_matches(['"', '\'']);
        specifier.strip_prefix("ewizardjs").is_some_and(|rest| rest.starts_with(['"', '\'', '/']))
    });
    requests.flat_map(|(at, _)| {
        let statement = code[..at].rsplit(';').next().unwrap_or_default();
        let target = statement.rsplit_once('=').map_or("", |(target, _)| target.trim_end());
        if let Some((_, pattern)) = target.strip_suffix('}').and_then(|target| target.rsplit_once('{')) {
            return pattern
                .split(',')
                .map(|part| name_at(part.trim_start()))
                .filter(|name| !name.is_empty())
                .collect();
        }
        let variable = target.rsplit(|letter| !is_in_name(letter)).next().unwrap_or_default();
        let uses = code
            .match_indices(variable)
            .filter(|(at, _)| !variable.is_empty() && !code[..*at].ends_with(is_in_name));
        let names = uses.filter_map(|(at, _)| code[at + variable.len()..].strip_prefix('.').map(name_at));
        names.filter(|name| !name.is_empty() && *name != "default").collect::<Vec<_>>()
    })
}
