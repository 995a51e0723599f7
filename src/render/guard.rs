//! The last check of an export: every token that went in has come out, whole and in order.

use crate::compile::lang::tokens::Syntax;
use crate::scenario::TargetSystem;
use crate::targets::{Place, scan};

/// The first token of `before` that `after` lacks, as far as a message needs it.
pub fn lost_token(before: &str, after: &str, system: Option<TargetSystem>) -> Option<String> {
    let (before, after) = (tokens(before, system), tokens(after, system));
    let differs = (0..before.len().max(after.len())).find(|&index| before.get(index) != after.get(index))?;
    before.get(differs).or(after.get(differs)).map(|token| scan::needle(token))
}

fn tokens(html: &str, system: Option<TargetSystem>) -> Vec<&str> {
    let pieces = scan::pieces(html);
    let counts = |token: &&scan::Token| {
        // JavaScript has braces of its own, and scripts are removed.
        let is_meant = token.place != Place::Script
            || system.is_some_and(|system| token.syntax.owners().contains(&system));
        token.closed && is_meant
    };
    let typed = scan::tokens(&pieces).filter(counts).map(|token| match token.syntax {
        // Adobe's field is an element, which gets styles like any other.
        Syntax::FieldSpan => token.expression(),
        _ => token.raw,
    });
    typed.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_may_not_go_change_move_or_double() {
        let before = "*|IF:A|*<p>*|B|*</p>*|END:IF|*";
        let lost = |after| lost_token(before, after, None);
        assert_eq!(lost("*|IF:A|*<p style=top:0>*|B|*</p>*|END:IF|*"), None);
        assert_eq!(lost("*|IF:A|*<p>*|B|*</p>").as_deref(), Some("*|END:IF|*"));
        assert_eq!(lost("*|IF:A|*<p>*|b|*</p>*|END:IF|*").as_deref(), Some("*|B|*"));
        assert_eq!(lost("*|B|**|IF:A|*<p></p>*|END:IF|*").as_deref(), Some("*|IF:A|*"));
        assert_eq!(lost("*|IF:A|*<p>*|B|*</p>*|END:IF|**|B|*").as_deref(), Some("*|B|*"));
    }

    #[test]
    fn braces_in_a_script_count_only_for_a_system_that_reads_them() {
        let script = "<script>if (a) {!b}</script>";
        assert_eq!(lost_token(script, "", Some(TargetSystem::Veeva)), None);
        assert_eq!(lost_token(script, "", Some(TargetSystem::Sfdc)).as_deref(), Some("{!b}"));
    }
}
