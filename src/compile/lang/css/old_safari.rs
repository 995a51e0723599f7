//! Declarations that Safari 15.0 knows only with a prefix. eWizard's builder adds it, and wiz does not.

use super::tokens::{self, Node};
use crate::compile::lang::NewerFeature;

const PREFIXED_PROPERTIES: &[&str] = &[
    "appearance",
    "backdrop-filter",
    "backface-visibility",
    "box-decoration-break",
    "hyphens",
    "mask",
    "mask-clip",
    "mask-image",
    "mask-origin",
    "mask-position",
    "mask-repeat",
    "mask-size",
    "print-color-adjust",
    "text-size-adjust",
    "user-select",
];

const SIZES: &[&str] = &["width", "min-width", "max-width", "height", "min-height", "max-height"];
const FILLING_SIZES: &[&str] = &["fill-available", "stretch"];
const PREFIXED_FILLING_SIZE: &str = "-webkit-fill-available";

struct Declaration {
    property: String,
    /// Empty unless the value begins with a keyword.
    keyword: String,
    offset: usize,
}

/// Adds the first of each kind whose rule lacks the prefixed form.
pub fn find_unprefixed(block: &[Node], found: &mut Vec<NewerFeature>) {
    let mut declarations = Vec::new();
    for statement in tokens::statements(block) {
        if let Some(inner) = statement.block {
            find_unprefixed(inner, found);
        } else if let Some(([name], value)) = statement.declaration()
            && let Some(property) = name.ident()
            && is_of_interest(property)
        {
            declarations.push(Declaration {
                property: property.to_ascii_lowercase(),
                keyword: value.first().and_then(Node::ident).unwrap_or_default().to_ascii_lowercase(),
                offset: name.range.start,
            });
        }
    }
    for declaration in &declarations {
        let Some((name, prefixed)) = missing_form(declaration, &declarations) else { continue };
        if !found.iter().any(|feature| feature.name == name) {
            let message = format!(
                "Safari 15 needs `{prefixed}` beside `{name}`. eWizard's builder adds it, but a shared preview \
                 and what wiz builds lack it. Add it wherever this sheet has `{name}`."
            );
            found.push(NewerFeature {
                name: name.to_owned(),
                message,
                is_syntax: false,
                offset: declaration.offset,
            });
        }
    }
}

fn is_of_interest(property: &str) -> bool {
    let plain = property.strip_prefix("-webkit-").unwrap_or(property);
    PREFIXED_PROPERTIES.iter().chain(SIZES).any(|known| known.eq_ignore_ascii_case(plain))
}

/// The word that needs a prefix and its prefixed form, unless the rule has that too.
fn missing_form<'a>(declaration: &'a Declaration, rule: &[Declaration]) -> Option<(&'a str, String)> {
    let Declaration { property, keyword, .. } = declaration;
    if PREFIXED_PROPERTIES.contains(&property.as_str()) {
        let prefixed = format!("-webkit-{property}");
        let is_there = rule.iter().any(|other| other.property == prefixed);
        return if is_there { None } else { Some((property.as_str(), prefixed)) };
    }
    if SIZES.contains(&property.as_str())
        && FILLING_SIZES.contains(&keyword.as_str())
        && !rule.iter().any(|other| other.property == *property && other.keyword == PREFIXED_FILLING_SIZE)
    {
        return Some((keyword.as_str(), PREFIXED_FILLING_SIZE.to_owned()));
    }
    None
}
