//! Salesforce CRM: Classic merge fields, `{!Contact.LastName}`, and Handlebars ones, `{{{Recipient.LastName}}}`.

use serde_json::Value;

use super::conditions::Conditions;
use super::filler::Filler;
use super::samples::{Source, is_set, split_dotted};
use super::scan::{Piece, Syntax, Token, tokens};
use crate::graph::Code;

pub fn fill(pieces: &[Piece], filler: &mut Filler) {
    let mut conditions = Conditions::default();
    for piece in pieces {
        match piece {
            Piece::Token(token) if token.syntax == Syntax::Helper => helper(token, &mut conditions, filler),
            Piece::Token(token) => field(token, conditions.shows(), filler),
            Piece::Markup(markup) if conditions.shows() => filler.out.markup(markup),
            Piece::Markup(_) => {}
        }
    }
    conditions.finish(filler);

    if tokens(pieces).any(|token| token.syntax == Syntax::TripleBraces)
        && let Some(classic) = tokens(pieces).find(|token| token.syntax == Syntax::MergeField)
    {
        let predicate = "is a Classic merge field in an email that also has `{{{...}}}` fields; a template is \
                         written in one of the two languages";
        filler.warn_at(classic, Code::ForeignToken, predicate);
    }
}

fn field(token: &Token, shows: bool, filler: &mut Filler) {
    let (name, fallback) = match token.syntax {
        Syntax::MergeField => with_fallback(token.inner.trim()),
        _ => (token.inner.trim(), None),
    };
    let value = lookup(name, filler);
    if value.is_none() && token.syntax == Syntax::MergeField {
        if name.eq_ignore_ascii_case("Today") {
            let today = Source::ShortDate.value(filler.samples);
            if shows {
                filler.value(&today);
            }
            return;
        }
        if token.inner.contains('(') && split_dotted(name).is_none() {
            let predicate = "is a formula, and only `BLANKVALUE` and `NULLVALUE` are simulated";
            filler.warn_at(token, Code::UnknownToken, predicate);
            return filler.out.markup(if shows { token.raw } else { "" });
        }
    }
    if value.is_none() && split_dotted(name).is_none() {
        filler.warn_at(token, Code::MalformedToken, "is not a merge field; write it as `Object.Field`");
        return filler.out.markup(if shows { token.raw } else { "" });
    }
    match (value, fallback) {
        (None, None) => filler.no_sample(name, token.needle()),
        _ if !shows => {}
        (_, Some(fallback)) if value.is_none_or(|it| it.is_null() || it == "") => filler.out.text(fallback),
        _ => filler.value(value.unwrap_or(&Value::Null)),
    }
}

/// Reads `Contact.LastName, Doctor` and the form in which it is stored, `BLANKVALUE(Contact.LastName, "Doctor")`.
fn with_fallback(inner: &str) -> (&str, Option<&str>) {
    let arguments = inner.split_once('(').and_then(|(function, rest)| {
        let is_known = ["BLANKVALUE", "NULLVALUE"].iter().any(|it| it.eq_ignore_ascii_case(function.trim()));
        rest.strip_suffix(')').filter(|_| is_known)
    });
    let Some((name, fallback)) = arguments.unwrap_or(inner).split_once(',') else { return (inner, None) };
    let fallback = fallback.trim();
    let unquoted = ['"', '\''].iter().find_map(|&quote| fallback.strip_prefix(quote)?.strip_suffix(quote));
    (name.trim(), Some(unquoted.unwrap_or(fallback)))
}

fn lookup<'a>(name: &str, filler: &Filler<'a>) -> Option<&'a Value> {
    match split_dotted(name) {
        Some((object, field)) => filler.samples.dotted(object, field),
        None => filler.samples.token(name),
    }
}

fn helper<'a>(token: &'a Token<'a>, conditions: &mut Conditions<'a>, filler: &mut Filler) {
    let holds = |name| lookup(name, filler).is_some_and(is_set);
    match token.inner.split_whitespace().collect::<Vec<_>>()[..] {
        ["#if", name] => conditions.open(token, "{{/if}}", holds(name)),
        ["#unless", name] => conditions.open(token, "{{/unless}}", !holds(name)),
        ["else", "if", name] => conditions.branch(token, holds(name), filler),
        ["else"] => conditions.branch(token, true, filler),
        ["/if"] => conditions.close(token, "{{/if}}", filler),
        ["/unless"] => conditions.close(token, "{{/unless}}", filler),
        _ => filler.reject(
            token,
            Code::UnknownToken,
            "is not simulated; `#if` and `#unless` are, with one field",
        ),
    }
}

#[cfg(test)]
mod tests {
    use crate::scenario::TargetSystem::Sfdc;
    use crate::targets::testing::{Case, json};

    fn case() -> Case {
        Case::new(Sfdc).preview(json!({ "records": { "Contact": [{ "LastName": "Koval", "Title": "" }] } }))
    }

    #[test]
    fn classic_fields_fall_back_when_blank() {
        let html = "{!Contact.LastName, Doctor}|{!Contact.Title, Doctor}|{!BLANKVALUE(Lead.X, &quot;A, B&quot;)}|\
                    {!Contact.Title}|{!Sending_User.FirstName}";
        assert_eq!(case().clean(html), "Koval|Doctor|A, B||Sam");
    }

    #[test]
    fn today_is_the_day_of_sending() {
        assert!(Case::new(Sfdc).preview(json!({ "date": "2031-03-04" })).clean("{!Today}").contains("2031"));
    }

    #[test]
    fn handlebars_fields_and_conditions() {
        let html = "{{#if Recipient.Title}}a{{else if Recipient.LastName}}{{{Recipient.LastName}}}{{else}}c{{/if}}\
                    {{#unless Recipient.Title}} {{{Sender.Name}}}{{/unless}}";
        assert_eq!(case().clean(html), "Koval Sam Sender");
    }

    #[test]
    fn faults_are_found() {
        for (html, finding) in [
            ("{!LastName}", "malformed-token {!LastName}"),
            ("{{{Recipient.LastName}}", "malformed-token {{{Recipient.LastName"),
            ("{{{Recipient.Nickname}}}", "missing-sample {{{Recipient.Nickname}}}"),
            ("{{#if Recipient.Title}}", "unclosed-condition {{#if Recipient.Title}}"),
            ("{!UPPER(Contact.Title)}", "unknown-token {!UPPER(Contact.Title)}"),
            ("{{#each list}}", "unknown-token {{#each list}}"),
            ("{{accFname}}", "foreign-token {{accFname}}"),
            ("{!Contact.Title}{{{Sender.Name}}}", "foreign-token {!Contact.Title}"),
        ] {
            assert_eq!(case().found(html), [finding]);
        }
    }
}
