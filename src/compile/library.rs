//! An imported package as one query, so that a save in the project does not walk its modules again.

use std::sync::Arc;

use super::unit::{Need, Unit};
use super::walk::Walk;
use crate::graph::{Db, File};
use crate::project::themes::Variables;

/// All that one module of a package needs.
#[derive(Default, PartialEq)]
pub struct Library {
    pub units: Vec<Arc<Unit>>,
    /// Those of them that are broken, or have diagnostics.
    pub troubled: Vec<Arc<Unit>>,
    /// Its needs for texts, whose units depend on the page's languages.
    pub texts: Vec<Need>,
}

#[salsa::tracked]
pub fn library_of(db: &dyn Db, entry: File, variables: Variables) -> Arc<Library> {
    let mut library = Library::default();
    Walk::new(db, variables).visit(Need::Module(entry), |need, unit| match unit {
        None => library.texts.push(need),
        Some(unit) => {
            library.units.push(unit.clone());
            if unit.broken || !unit.diagnostics.is_empty() {
                library.troubled.push(unit.clone());
            }
        }
    });
    Arc::new(library)
}
