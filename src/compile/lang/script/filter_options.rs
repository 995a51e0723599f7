//! Finds the `{ filter, value }` objects of a script, so that the studio can say on which line a filter is.

use swc_core::common::{GLOBALS, Globals, Spanned};
use swc_core::ecma::ast::ObjectLit;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{Dialect, build, parse};

/// The offset of each one's `filter` property, in ascending order.
pub fn filter_offsets(source: &str, dialect: Dialect) -> Vec<usize> {
    let mut finder = Finder(Vec::new());
    GLOBALS
        .set(&Globals::new(), || parse::program(source, dialect).map(|it| it.visit_with(&mut finder)).ok());
    finder.0.sort_unstable();
    finder.0
}

struct Finder(Vec<usize>);

impl Visit for Finder {
    fn visit_object_lit(&mut self, object: &ObjectLit) {
        let find = |wanted| {
            object.props.iter().filter_map(|it| it.as_prop()).find(|it| build::name_of(it) == Some(wanted))
        };
        if let (Some(filter), Some(_)) = (find("filter"), find("value")) {
            self.0.push(parse::offset(filter.span_lo()));
        }
        object.visit_children_with(self);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_objects_with_a_filter_and_a_value_count() {
        let source =
            "a = [{ value: { filter, value }, 'filter': {} }, { filter: 'blur' }] // { filter: 1, value: 2 }";
        assert_eq!(
            filter_offsets(source, Dialect::Js),
            [source.find("filter,").unwrap(), source.find("'filter'").unwrap()]
        );
    }
}
