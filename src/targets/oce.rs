//! IQVIA OCE: `{{object.field}}`. Its list of tokens is not public, so any object and field is taken.

use super::filler::Filler;
use super::samples::split_dotted;
use super::scan::Piece;
use crate::graph::Code;

pub fn fill(pieces: &[Piece], filler: &mut Filler) {
    for piece in pieces {
        let Piece::Token(token) = piece else {
            filler.out.markup(piece.raw());
            continue;
        };
        let name = token.inner.trim();
        if let Some((object, field)) = split_dotted(name) {
            filler.field(token, object, field);
        } else if let Some(value) = filler.samples.token(name) {
            filler.value(value);
        } else {
            let predicate = "is not of OCE's form `{{object.field}}`; if OCE does know it, give it a sample in \
                             .ewizard/preview.json";
            filler.reject(token, Code::UnknownToken, predicate);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::scenario::TargetSystem::Oce;
    use crate::targets::testing::{Case, json};

    #[test]
    fn fields_come_from_the_current_records() {
        let preview =
            json!({ "tokens": { "optOut": "x" }, "records": { "Account": [{ "LastName": "Koval" }] } });
        let case = Case::new(Oce).preview(preview);
        assert_eq!(case.clean("{{account.lastname}} {{ sender.name }} {{optOut}}"), "Koval Sam Sender x");
        assert_eq!(
            case.found("{{accFname}}{{account.x}}"),
            ["unknown-token {{accFname}}", "missing-sample {{account.x}}"]
        );
    }
}
