//! What a token does to the markup around it, whoever the recipient is: no sample is read and no script runs.

use super::scan::Syntax;

/// A token's part in a condition or loop. One script can take several steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    If,
    Loop,
    ElseIf,
    Else,
    End,
}

/// What takes a token's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Writes {
    Nothing,
    Text,
    /// Markup that is kept elsewhere, such as a fragment or a content block.
    Markup,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Effect {
    pub steps: Vec<Step>,
    pub writes: Writes,
}

/// Words that bring in markup, in lower case.
const INCLUDES: [&str; 11] = [
    "contentblock",
    "contentarea",
    "treatascontent",
    "httpget",
    "@ include",
    "@include",
    "insert",
    "emailtemplatefragment",
    "customrichtext",
    "customcontent",
    "userphoto",
];

/// `whole` is the token as typed, and `inner` what stands between its delimiters.
pub fn effect(syntax: Syntax, whole: &str, inner: &str) -> Effect {
    let code = inner.trim().to_ascii_lowercase();
    let script_writes = |word| code.contains(word);
    let (steps, writes) = match syntax {
        Syntax::MergeTag => alone(merge_tag(&code)),
        Syntax::Braces | Syntax::Helper => alone(helper(&code)),
        Syntax::AmpBlock => (ampscript(&code), script_writes("output")),
        Syntax::ServerScript if whole.to_ascii_lowercase().contains("ampscript") => {
            (ampscript(&code), script_writes("output"))
        }
        Syntax::ServerScript => (javascript(&code), script_writes("write")),
        Syntax::Scriptlet if !code.starts_with(['=', '@']) => (javascript(&code), script_writes("write")),
        _ => (Vec::new(), true),
    };
    let includes = code.starts_with("html:") || INCLUDES.iter().any(|word| code.contains(word));
    let writes = match (includes, writes) {
        (true, _) if steps.is_empty() || writes => Writes::Markup,
        (_, true) => Writes::Text,
        (_, false) => Writes::Nothing,
    };
    Effect { steps, writes }
}

/// A token that is either one step or a value.
fn alone(step: Option<Step>) -> (Vec<Step>, bool) {
    (Vec::from_iter(step), step.is_none())
}

fn merge_tag(code: &str) -> Option<Step> {
    match code.split(':').next()?.trim() {
        "if" | "ifnot" | "interested" => Some(Step::If),
        "feedblock" | "feeditems" | "rssitems" => Some(Step::Loop),
        "elseif" => Some(Step::ElseIf),
        "else" => Some(Step::Else),
        "end" => Some(Step::End),
        _ => None,
    }
}

/// Handlebars, and Marketing Cloud's Guide Template Language.
fn helper(code: &str) -> Option<Step> {
    let mut words = code.split_whitespace();
    match words.next()? {
        "#if" | "#unless" | "#with" | ".data" => Some(Step::If),
        "else" | ".else" if words.next().is_none() => Some(Step::Else),
        "else" | ".else" | ".elseif" => Some(Step::ElseIf),
        ".datasource" | ".dataobject" => Some(Step::Loop),
        word if word.starts_with(['#', '^']) => Some(Step::Loop),
        word if word.starts_with('/') => Some(Step::End),
        _ => None,
    }
}

fn ampscript(code: &str) -> Vec<Step> {
    let code = without_literals(code, &[("\"", "\""), ("'", "'"), ("/*", "*/"), ("[", "]")], None);
    let words = code.split(|sign: char| !sign.is_alphanumeric() && !matches!(sign, '_' | '@'));
    let steps = words.filter_map(|word| match word {
        "if" => Some(Step::If),
        "for" => Some(Step::Loop),
        "elseif" => Some(Step::ElseIf),
        "else" => Some(Step::Else),
        "endif" | "next" => Some(Step::End),
        _ => None,
    });
    steps.collect()
}

/// Each brace is a step. A block that no `if` opens may run any number of times.
fn javascript(code: &str) -> Vec<Step> {
    let literals = [("\"", "\""), ("'", "'"), ("`", "`"), ("/*", "*/"), ("//", "\n")];
    let mut steps = Vec::new();
    for statement in without_literals(code, &literals, Some('\\')).split_inclusive(['{', '}']) {
        if statement.ends_with('}') {
            steps.push(Step::End);
        } else if statement.ends_with('{') {
            let words: Vec<_> = statement.split(|sign: char| !sign.is_alphanumeric()).collect();
            let is_if = words.contains(&"if") && !words.contains(&"for") && !words.contains(&"while");
            if statement.trim_start().starts_with("else") && steps.last() == Some(&Step::End) {
                steps.pop();
                steps.push(if is_if { Step::ElseIf } else { Step::Else });
            } else {
                steps.push(if is_if { Step::If } else { Step::Loop });
            }
        }
    }
    steps
}

/// The code with a space for each string and comment.
fn without_literals(code: &str, literals: &[(&str, &str)], escape: Option<char>) -> String {
    let mut bare = String::new();
    let mut awaited: Option<&str> = None;
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match awaited {
            Some(_) if Some(first) == escape => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            Some(closer) if rest.starts_with(closer) => (awaited, length) = (None, closer.len()),
            Some(_) => {}
            None => match literals.iter().find(|(opener, _)| rest.starts_with(opener)) {
                Some((opener, closer)) => {
                    (awaited, length) = (Some(*closer), opener.len());
                    bare.push(' ');
                }
                None => bare.push(first),
            },
        }
        rest = &rest[length..];
    }
    bare
}

#[cfg(test)]
mod tests {
    use super::Step::*;
    use super::*;
    use crate::compile::lang::tokens;

    #[test]
    fn each_system_has_its_steps() {
        for (typed, steps, writes) in [
            ("*|IFNOT:A|*", &[If][..], Writes::Nothing),
            ("*|FNAME|*", &[], Writes::Text),
            ("*|HTML:A|*", &[], Writes::Markup),
            ("{{else if a}}", &[ElseIf], Writes::Nothing),
            ("{{.else}}", &[Else], Writes::Nothing),
            ("{{insertEmailFragments[2]}}", &[], Writes::Markup),
            (
                "%%[ ENDIF /* if */ FOR @if = 1 TO [Next] DO SET @a = 'else' ]%%",
                &[End, Loop],
                Writes::Nothing,
            ),
            ("%%[ ELSE Output(v(@a)) ]%%", &[Else], Writes::Text),
            ("<% } else if (a == '{\\'') { // } %>", &[ElseIf], Writes::Nothing),
            ("<% } } for (;;) { %>", &[End, End, Loop], Writes::Nothing),
            ("<%= f({}) %>", &[], Writes::Text),
            ("<script runat=server>if (a) {</script>", &[If], Writes::Nothing),
        ] {
            let token = tokens::closed(typed).next().unwrap();
            let expected = Effect { steps: steps.to_vec(), writes };
            assert_eq!(effect(token.syntax, typed, &typed[token.inner]), expected, "{typed}");
        }
    }
}
