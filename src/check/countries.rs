//! Country names that are nearly, but not quite, a real one. Any other name is the project's own, like `EMEA`.

use super::when::When;
use super::{Pass, source};
use crate::graph::{Code, Db, Diagnostic};
use crate::project::layout;
use crate::scenario::{GLOBAL, countries, regions};

pub fn check(pass: &mut Pass, db: &dyn Db) {
    let layout = layout(db);
    let lists = [layout.settings, layout.blocks_themes, layout.blocks_manifest, layout.modules_manifest];
    for name in countries::named(db).iter().filter(|it| countries::canonical(it).is_none()) {
        let Some(meant) = meant(name) else { continue };
        let message =
            format!("\"{name}\" is not a country, so this never applies to {meant}. Write \"{meant}\".");
        let warning = Diagnostic::new(Code::MisspeltCountry, message);
        let spellings = [format!("'{name}'"), format!("\"{name}\""), format!("`{name}`")];
        let mut warnings = Vec::new();
        for file in lists.iter().chain(&pass.visited.modules) {
            let Ok(text) = file.text(db) else { continue };
            let uses = spellings.iter().flat_map(|it| text.match_indices(it));
            warnings.extend(uses.map(|(at, _)| warning.clone().in_file(file.path(db)).at_offset(text, at)));
        }
        if warnings.is_empty() {
            warnings.push(source::locate(db, &pass.visited.modules, name, name, warning));
        }
        pass.report_all(&warnings, &When::default());
    }
}

fn meant(name: &str) -> Option<&'static str> {
    let is_acronym = name.len() <= 5 && !name.contains(char::is_lowercase);
    let name = name.to_lowercase();
    let slips = if name.len() <= 6 { 1 } else { 2 };
    let real = regions::countries().iter().map(|it| it.name.as_str()).chain([GLOBAL]);
    let alike =
        real.map(|it| (it.to_lowercase(), it)).filter(|(it, _)| it.chars().next() == name.chars().next());
    let nearest = alike.map(|(lower, it)| (strsim::damerau_levenshtein(&name, &lower), it)).min()?;
    (nearest.0 <= slips && !is_acronym).then_some(nearest.1)
}

#[cfg(test)]
mod tests {
    use super::meant;

    #[test]
    fn slips_are_told_from_regions() {
        for (slip, country) in
            [("Ukrain", "Ukraine"), ("germnay", "Germany"), ("United Kingdon", "United Kingdom")]
        {
            assert_eq!(meant(slip), Some(country));
        }
        for region in ["EMEA", "DACH", "MENA", "Iberia", "Nordics", "Benelux", "Europe", "Asia", "Baltics"] {
            assert_eq!(meant(region), None, "{region}");
        }
    }
}
