//! Google Studio refuses a banner that nobody can click through.

use super::when::When;
use super::{Pass, source};
use crate::compile::Language;
use crate::graph::{Code, Db, Diagnostic, File, file};
use crate::project::runs_as;
use crate::project::structure::structure;
use crate::project::texts::common_files;
use crate::scenario::Scenario;

/// An export makes an exit of each of these.
const EXITS: [&str; 5] = ["v-open", "href=", "Enabler.exit", "Enabler.dynamicExit", "openPdf("];

pub fn check(pass: &mut Pass, db: &dyn Db) {
    let banners = &structure(db).banners;
    let usual = Scenario::new(db, pass.scope.usual.clone());
    let common = common_files(db).iter().map(|it| it.1);
    if banners.is_empty()
        || runs_as(db).0 == "printed"
        || source::base_modules(db, usual).into_iter().chain(common).any(|it| has_exit(db, it))
    {
        return;
    }
    for banner in banners {
        let (id, template) = (banner.slide.id.clone(), file(db, &banner.slide.template));
        pass.queue(move |pass, db| {
            let modules = source::with_imports(db, Scenario::new(db, pass.scope.usual.clone()), template);
            if template.is_file(db) && !modules.into_iter().any(|it| has_exit(db, it)) {
                let message = format!(
                    "The banner \"{id}\" has no exit, and Google Studio needs one. Add v-open.link or an <a href>."
                );
                let warning = Diagnostic::new(Code::NoExit, message);
                pass.report(source::locate(db, &[template], "<template", "<", warning), &When::default());
            }
        });
    }
}

#[salsa::tracked(returns(copy))]
fn has_exit(db: &dyn Db, file: File) -> bool {
    let is_text = !matches!(Language::of(file.path(db)), Language::Asset | Language::Style);
    is_text && file.text(db).is_ok_and(|text| EXITS.iter().any(|it| source::uncommented(text).contains(it)))
}
