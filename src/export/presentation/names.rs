//! What `clms` in the settings says of each package. `client-overlay/entries/clms.ts` fills in its placeholders.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::Format;
use crate::export::protocol::{Names, NamesInput, View};
use crate::graph::{Code, Db, Diagnostic, Severity, paths};
use crate::js::sandbox::{Limits, limited_to};
use crate::js::{from_json, own_bundle};
use crate::play::SHARED_FOLDER;
use crate::project::{RunsAs, json, layout, runs_as};
use crate::scenario::Scenario;
use crate::scenario::manifest::{manifest_unit, structure_unit};

const SLIDE_SETTING: &str = "assetFileNameTemplate";
const SHARED_SETTING: &str = "sharedResourceName";

/// File systems allow 255, and the number and the extension take some.
const MAX_NAME_LENGTH: usize = 240;

/// Every field of every slide is an expression.
const TIME_LIMIT_MS: u64 = 20_000;

impl Names {
    pub fn of<'db>(
        db: &'db dyn Db,
        scenario: Scenario<'db>,
        views: &[View],
        format: Format,
        diagnostics: &mut BTreeSet<Diagnostic>,
    ) -> Option<Self> {
        let clm = if format == Format::Oce { "iqvia" } else { "irep" };
        let mut names = match evaluate(db, scenario, views, clm) {
            Ok(names) => names,
            Err(reason) => {
                let message = format!("The placeholders of clms.{clm} cannot be filled in: {reason}.");
                diagnostics.insert(at_setting(db, &[clm], Diagnostic::new(Code::PackageName, message)));
                return None;
            }
        };
        names.custom_swipe &= runs_as(db).1 == RunsAs::Edetailer;
        names.shared.take_if(|shared| shared.name.is_empty() || format != Format::Veeva { shared: true });
        for (setting, diagnostic) in names.faults(views, clm, format) {
            diagnostics.insert(at_setting(db, &[clm, setting], diagnostic));
        }
        if format == Format::Oce {
            // OCE sorts by name.
            let digits = (views.len() - 1).to_string().len().max(3);
            for (index, slide) in names.slides.iter_mut().enumerate() {
                slide.name = format!("{index:0digits$}_{}", slide.name);
            }
        }
        Some(names)
    }

    /// Each with its setting. A fault that many slides share is told once.
    fn faults(&self, views: &[View], clm: &str, format: Format) -> Vec<(&'static str, Diagnostic)> {
        let slides = views.iter().zip(&self.slides);
        let slides =
            slides.map(|(view, slide)| (SLIDE_SETTING, format!("the slide \"{}\"", view.id), &slide.name));
        let shared =
            self.shared.iter().map(|shared| (SHARED_SETTING, "the shared resource".to_owned(), &shared.name));
        let (mut faults, mut told, mut owners) = (Vec::new(), HashSet::new(), HashMap::new());
        for (setting, owner, name) in slides.chain(shared) {
            let mut report = |kind: &'static str, severity, rest: &str| {
                if told.insert((setting, kind)) {
                    let message = format!("clms.{clm}.{setting} gives {owner} the name \"{name}\", {rest}");
                    faults
                        .push((setting, Diagnostic::new(Code::PackageName, message).with_severity(severity)));
                }
            };
            if let Some(reason) = unfit(name, format) {
                report(
                    reason,
                    Severity::Error,
                    &format!("{reason}. Change that setting, or what it refers to."),
                );
            } else if format == Format::Oce {
                if name.len() < 2 {
                    report("short", Severity::Warning, "and OCE asks for two characters or more. Add to it.");
                }
            // Windows and macOS do not tell cases apart.
            } else if let Some(earlier) = owners.insert(name.to_ascii_lowercase(), owner.clone()) {
                let rest =
                    format!("which {earlier} has too. Give each its own, as {{structure.slide.id}} does.");
                report("taken", Severity::Error, &rest);
            }
        }
        faults
    }
}

/// Places a diagnostic at a key below `clms`, or as near as the file has one.
pub fn at_setting(db: &dyn Db, keys: &[&str], diagnostic: Diagnostic) -> Diagnostic {
    json::locate(db, layout(db).settings, &[&["clms"], keys].concat(), diagnostic)
}

/// A placeholder that has no value stays as it is written.
pub fn has_placeholder(text: &str) -> bool {
    let mut insides = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    insides.any(|inside| inside.contains("settings.") || inside.contains("structure."))
}

fn evaluate<'db>(
    db: &'db dyn Db,
    scenario: Scenario<'db>,
    views: &[View],
    clm: &str,
) -> Result<Names, String> {
    let (manifest, structure) = (&manifest_unit(db, scenario).json, &structure_unit(db).json);
    let input = serde_json::to_string(&NamesInput { manifest, structure, views, clm })
        .expect("units have string keys");
    let answer = limited_to(Limits::of_millis(TIME_LIMIT_MS), |context| {
        context.eval::<(), _>(own_bundle("clms.js"))?;
        context.globals().get::<_, rquickjs::Function>("describePackages")?.call::<_, String>((input,))
    });
    from_json(&answer.map_err(|error| error.message)?).map_err(|error| error.to_string())
}

fn unfit(name: &str, format: Format) -> Option<&'static str> {
    let is_veeva = format != Format::Oce;
    if has_placeholder(name) {
        Some("in which a placeholder has no value")
    } else if !name.is_ascii() {
        Some("which is not ASCII, as the player asks")
    } else if name.contains(paths::is_forbidden) {
        Some("but a file's name cannot hold a line break or any of / \\ : * ? \" < > |")
    } else if name.is_empty()
        || name.len() > MAX_NAME_LENGTH
        || name.starts_with('.')
        || paths::is_reserved(name)
    {
        Some("which not every system can give to a folder")
    } else if is_veeva && name.contains(',') {
        Some("but a comma would end the name in Veeva's gotoSlide")
    } else if is_veeva && name.eq_ignore_ascii_case(SHARED_FOLDER) {
        Some("which Veeva keeps for the folder of the shared files")
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_must_suit_the_disk_and_the_player() {
        let veeva = Format::Veeva { shared: true };
        for name in ["Deck 2 (DE)_intro", "a.b-c", "shared-resources_1"] {
            assert_eq!(unfit(name, veeva), None, "{name}");
        }
        let long = "a".repeat(241);
        for name in ["größe", "a/b", "..", "", "a\nb", "nul", "end.", "{settings.id}_a", &long] {
            assert!(unfit(name, veeva).is_some() && unfit(name, Format::Oce).is_some(), "{name}");
        }
        for name in ["a,b", "Shared"] {
            assert!(unfit(name, veeva).is_some() && unfit(name, Format::Oce).is_none(), "{name}");
        }
    }
}
