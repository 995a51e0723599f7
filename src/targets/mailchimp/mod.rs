//! Mailchimp: `*|TAG|*`, modifiers and nested conditions.

mod date;

use std::cmp::Ordering;
use std::collections::HashSet;

use serde_json::Value;

use super::advice::advice;
use super::conditions::Conditions;
use super::filler::Filler;
use super::html::Place;
use super::samples::{Samples, Source, is_set, plain, proper_case, url_encode};
use super::scan::{Piece, Token, tokens};
use crate::graph::Code;

const END_IF: &str = "*|END:IF|*";
const END_INTERESTED: &str = "*|END:INTERESTED|*";
const ADDRESS_TAGS: [&str; 4] =
    ["LIST:ADDRESS", "LIST:ADDRESSLINE", "HTML:LIST_ADDRESS_HTML", "LIST_ADDRESS_HTML"];

const TAGS: &[(&str, Source)] = &[
    ("FNAME", Source::Field("Account", "FirstName")),
    ("LNAME", Source::Field("Account", "LastName")),
    ("EMAIL", Source::Field("Account", "PersonEmail")),
    ("PHONE", Source::Field("Account", "Phone")),
    ("ADDRESS", Source::Field("Address_vod__c", "Name")),
    ("MC:SUBJECT", Source::Text("Sample subject")),
    ("MC_PREVIEW_TEXT", Source::Text("Sample preview text")),
    ("CAMPAIGN_UID", Source::Text("sample-campaign")),
    ("UNIQID", Source::Text("sample-contact")),
    ("MC:DATE", Source::ShortDate),
    ("DATE", Source::ShortDate),
    ("CURRENT_YEAR", Source::Date("yyyy")),
    ("MC:TOC", Source::Text("Sample table of contents")),
    ("UNSUB", Source::Link("unsubscribe")),
    ("ARCHIVE", Source::Link("view-in-browser")),
    ("ARCHIVE_PAGE", Source::Text("")),
    ("UPDATE_PROFILE", Source::Link("profile")),
    ("FORWARD", Source::Link("forward")),
    ("ABOUT_LIST", Source::Link("about")),
    ("LIST:URL", Source::Link("")),
    ("LIST:SUBSCRIBE", Source::Link("subscribe")),
    ("LIST:NAME", Source::Text("Sample audience")),
    ("LIST:DESCRIPTION", Source::Text("You get this email because you are in the sample audience.")),
    ("LIST:COMPANY", Source::Field("Organization", "Name")),
    ("USER:COMPANY", Source::Field("Organization", "Name")),
    ("LIST:PHONE", Source::Field("Organization", "Phone")),
    ("LIST:ADDRESS", Source::PostalAddress),
    ("LIST:ADDRESSLINE", Source::PostalAddress),
    ("LIST:ADDRESS_VCARD", Source::Text("Add us to your address book")),
    ("LIST:ADDRESS_VCARD_HREF", Source::Link("vcard")),
    ("LIST_ADDRESS_HTML", Source::PostalAddress),
    ("REWARDS", Source::Text("")),
];

pub fn fill(pieces: &[Piece], filler: &mut Filler) {
    let mut conditions = Conditions::default();
    let mut tested = HashSet::new();
    for piece in pieces {
        match piece {
            Piece::Token(token) => tag(token, &mut conditions, &mut tested, filler),
            Piece::Markup(markup) if conditions.shows() => filler.out.markup(markup),
            Piece::Markup(_) => {}
        }
    }
    conditions.finish(filler);

    let has = |names: &[&str]| {
        let mut visible = tokens(pieces).filter(|token| token.place != Place::Comment);
        visible.any(|token| names.iter().any(|name| name.eq_ignore_ascii_case(token.inner.trim())))
    };
    let unsubscribe =
        "Mailchimp demands its own unsubscribe link; add a link to `*|UNSUB|*`, outside any comment";
    filler.demand(Code::MissingUnsubscribe, has(&["UNSUB"]), unsubscribe);
    let address = "Mailchimp demands the sender's postal address; add `*|LIST:ADDRESSLINE|*`";
    filler.demand(Code::MissingAddress, has(&ADDRESS_TAGS), address);
}

/// `tested` gathers the tags that conditions ask about, in upper case.
fn tag<'a>(
    token: &'a Token<'a>,
    conditions: &mut Conditions<'a>,
    tested: &mut HashSet<String>,
    filler: &mut Filler,
) {
    let name = token.inner.trim();
    let (keyword, rest) = name.split_once(':').unwrap_or((name, ""));
    let samples = filler.samples;
    match keyword.to_ascii_uppercase().as_str() {
        keyword @ ("IF" | "IFNOT" | "ELSEIF") => {
            tested.extend(rest.split(is_operator).next().map(|name| name.trim().to_uppercase()));
            let holds = test(rest, samples).unwrap_or_else(|| {
                filler.warn_at(token, Code::MalformedToken, "needs a tag to test, as in `*|IF:FNAME|*`");
                false
            });
            match keyword {
                "ELSEIF" => conditions.branch(token, holds, filler),
                _ => conditions.open(token, END_IF, holds == (keyword == "IF")),
            }
        }
        "INTERESTED" => conditions.open(token, END_INTERESTED, is_interested(rest, samples)),
        "ELSE" if !name.contains(':') => {
            filler.reject(token, Code::MalformedToken, "needs its colon: `*|ELSE:|*`")
        }
        "ELSE" => conditions.branch(token, true, filler),
        "END" if rest.eq_ignore_ascii_case("IF") => conditions.close(token, END_IF, filler),
        "END" if rest.eq_ignore_ascii_case("INTERESTED") => conditions.close(token, END_INTERESTED, filler),
        "DATE" if !rest.is_empty() => {
            if conditions.shows() {
                filler.out.text(&date::format(samples.now(), rest, samples.formats()));
            }
        }
        _ => match value(name, samples) {
            Some(value) if conditions.shows() => filler.value(&value),
            Some(_) => {}
            // A condition guards this tag, and is false because it has no sample.
            None if !conditions.shows() && name.split(':').any(|it| tested.contains(&it.to_uppercase())) => {}
            None => {
                let known = TAGS.iter().map(|it| it.0).chain(["END:IF"]);
                let otherwise =
                    "if it is a field of your audience, give it a sample in .ewizard/preview.json";
                let predicate = format!("is not a standard merge tag; {}", advice(name, known, otherwise));
                filler.warn_at(token, Code::UnknownToken, &predicate);
                filler.out.markup(if conditions.shows() { token.raw } else { "" });
            }
        },
    }
}

fn unmodified(name: &str, samples: &Samples) -> Option<Value> {
    let standard = || TAGS.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1.value(samples));
    samples.token(name).cloned().or_else(standard)
}

fn value(name: &str, samples: &Samples) -> Option<Value> {
    unmodified(name, samples).or_else(|| {
        let (modifier, rest) = name.split_once(':')?;
        let text = || unmodified(rest, samples).map(|value| plain(&value).into_owned());
        Some(Value::String(match modifier.to_ascii_uppercase().as_str() {
            "UPPER" => text()?.to_uppercase(),
            "LOWER" => text()?.to_lowercase(),
            "TITLE" => proper_case(&text()?),
            "URL" => url_encode(&text()?),
            "HTML" => text()?,
            _ => return None,
        }))
    })
}

fn is_operator(character: char) -> bool {
    matches!(character, '=' | '!' | '<' | '>')
}

/// Reads `TAG` or `TAG <operator> value`.
fn test(condition: &str, samples: &Samples) -> Option<bool> {
    let (name, rest) = condition.split_at(condition.find(is_operator).unwrap_or(condition.len()));
    let (operator, wanted) = rest.split_at(rest.find(|it| !is_operator(it)).unwrap_or(rest.len()));
    let (name, wanted) = (name.trim(), wanted.trim());
    if name.is_empty() {
        return None;
    }
    let value = unmodified(name, samples).unwrap_or_default();
    let text = plain(&value);
    let order = match (text.parse::<f64>(), wanted.parse::<f64>()) {
        (Ok(left), Ok(right)) => left.partial_cmp(&right),
        _ if text.is_empty() => None,
        _ => Some(text.as_ref().cmp(wanted)),
    };
    Some(match operator {
        "" => is_set(&value),
        "=" | "==" => order == Some(Ordering::Equal),
        "!=" => order != Some(Ordering::Equal),
        "<" => order.is_some_and(Ordering::is_lt),
        ">" => order.is_some_and(Ordering::is_gt),
        "<=" => order.is_some_and(Ordering::is_le),
        ">=" => order.is_some_and(Ordering::is_ge),
        _ => return None,
    })
}

/// Reads `Group:Name,Other`, against the token sample named after the group.
fn is_interested(condition: &str, samples: &Samples) -> bool {
    let (group, wanted) = condition.split_once(':').unwrap_or((condition, ""));
    let chosen = samples.token(group.trim()).map(plain).unwrap_or_default();
    let mut wanted = wanted.split(',').map(str::trim).filter(|name| !name.is_empty());
    wanted.any(|name| chosen.split(',').any(|it| it.trim() == name))
}

#[cfg(test)]
mod tests {
    use crate::scenario::TargetSystem::Mailchimp;
    use crate::targets::testing::{Case, json};

    fn case() -> Case {
        let tokens =
            json!({ "FNAME": "olena maria", "AGE": 9, "TIER": "gold", "EMPTY": "", "Topics": "Heart, Lung" });
        Case::new(Mailchimp).preview(json!({ "date": "2031-03-04", "tokens": tokens })).fragment()
    }

    #[test]
    fn tags_and_modifiers() {
        let html = "*|fname|*|*|UPPER:FNAME|*|*|TITLE:FNAME|*|*|URL:FNAME|*|*|LNAME|*|*|DATE:l, j F Y \\d|*";
        assert_eq!(
            case().clean(html),
            "olena maria|OLENA MARIA|Olena Maria|olena%20maria|Example|Tuesday, 4 March 2031 d"
        );
    }

    #[test]
    fn date_letters() {
        let html = "*|DATE:jS, g:i a A|*; *|DATE:N w z W t L o|*; *|DATE:c \\U U T|*";
        let expected = "4th, 10:30 am AM; 2 2 62 10 31 0 2031; 2031-03-04T10:30:00+00:00 U 1930386600 UTC";
        assert_eq!(case().clean(html), expected);
        for (day, expected) in [("01", "1st"), ("12", "12th"), ("22", "22nd"), ("23", "23rd")] {
            let case = case().preview(json!({ "date": format!("2031-07-{day}") }));
            assert_eq!(case.clean("*|DATE:jS|*"), expected);
        }
    }

    #[test]
    fn conditions() {
        for (condition, holds) in [
            ("IF:FNAME", true),
            ("IF:EMPTY", false),
            ("IF:UNSET", false),
            ("IFNOT:ARCHIVE_PAGE", true),
            ("IF:TIER=gold", true),
            ("IF:TIER != gold", false),
            ("IF:UNSET=", false),
            ("IF:AGE &lt;= 10", true),
            ("IF:AGE > 10", false),
        ] {
            assert_eq!(
                case().clean(&format!("*|{condition}|*true*|ELSE:|*false*|END:IF|*")),
                holds.to_string()
            );
        }
        let nested = "*|IF:EMPTY|*a*|IF:FNAME|*b*|ELSE:|*c*|END:IF|**|ELSEIF:TIER=gold|*d\
                      *|INTERESTED:Topics:Skin,Lung|*e*|END:INTERESTED|**|ELSEIF:FNAME|*f*|ELSE:|*g*|END:IF|*";
        assert_eq!(case().clean(nested), "de");
    }

    #[test]
    fn faults_are_found() {
        for (html, finding) in [
            ("*|IF:FNAME|* *|IF:LNAME|* *|END:IF|*", "unclosed-condition *|IF:FNAME|*"),
            ("*|IF:FNAME|* *|ELSE|* *|END:IF|*", "malformed-token *|ELSE|*"),
            ("*|END:IF|*", "malformed-token *|END:IF|*"),
            ("*|IF:|**|END:IF|*", "malformed-token *|IF:|*"),
            ("*|FNAME| and", "malformed-token *|FNAME"),
            ("*|FNAM|*", "unknown-token *|FNAM|*"),
            ("*|IF:UNSET|* *|UPPER:UNSET|* *|FNAM|* *|END:IF|*", "unknown-token *|FNAM|*"),
            ("%%emailaddr%%", "foreign-token %%emailaddr%%"),
        ] {
            assert_eq!(case().found(html), [finding]);
        }
    }

    #[test]
    fn a_whole_email_needs_the_link_and_the_address() {
        let case = Case::new(Mailchimp);
        assert_eq!(case.found("<!-- *|UNSUB|* -->"), ["missing-unsubscribe", "missing-address"]);
        assert!(case.clean("<a href=\"*|UNSUB|*\">*|HTML:LIST_ADDRESS_HTML|*</a>").contains("Sample City"));
    }
}
