//! The grammar of what stands between Veeva's braces.

use super::fields::Fields;
use crate::graph::Code;
use crate::targets::advice::advice;
use crate::targets::samples::Source;

pub enum Tag<'a> {
    Standard(Source),
    Fields(Fields<'a>),
    Photo,
    Input(Input<'a>),
    /// A maximum of 0 means any number.
    Fragments {
        min: u32,
        max: u32,
    },
    /// Content that Veeva puts together when sending, by its description.
    Generated(&'static str),
    Document(&'a str),
    /// The number of a footnote or citation.
    Mark(&'a str),
    /// These three hold an index of [`NOTES`].
    NoteStart(usize),
    NoteEnd(usize),
    InsertNotes(usize),
    Nothing,
}

pub enum Input<'a> {
    Text { required: bool, length: Option<u32>, default: &'a str },
    RichText,
    Choice(Vec<&'a str>),
}

impl Input<'_> {
    pub fn name(&self) -> &'static str {
        if matches!(self, Self::RichText) { "customRichText" } else { "customText" }
    }
}

pub struct Fault {
    pub code: Code,
    pub predicate: String,
}

/// The tokens that start, end and place each kind of note.
pub const NOTES: [[&str; 3]; 3] = [
    ["FootnoteStart", "FootnoteEnd", "InsertFootnotes"],
    ["CitationStart", "CitationEnd", "InsertCitations"],
    ["CitationSummaryStart", "CitationSummaryEnd", "InsertCitationSummaries"],
];

const CALL_TIME: &str = "parentCallDatetime";

const STANDARD: &[(&str, Source)] = &[
    ("accTitle", Source::Field("Account", "Salutation")),
    ("accFname", Source::Field("Account", "FirstName")),
    ("accLname", Source::Field("Account", "LastName")),
    ("accCredentials", Source::Field("Account", "Credentials_vod__c")),
    ("userName", Source::Field("User", "Name")),
    ("userEmailAddress", Source::Field("User", "Email")),
    (CALL_TIME, Source::Field("Call2_vod__c", "Call_Datetime_vod__c")),
    ("timeZone", Source::Field("User", "TimeZoneSidKey")),
    ("PieceLink", Source::Link("piece")),
    ("PILink", Source::Link("prescribing-information")),
    ("ISILink", Source::Link("safety-information")),
    ("surveyLink", Source::Link("survey")),
    ("engageLink", Source::Link("engage")),
    ("DynamicContentLink", Source::Link("dynamic-content")),
    ("schedulerLink", Source::Link("scheduler")),
    ("addToCalendar", Source::Link("calendar")),
    ("approvedEmailAction", Source::Link("action")),
    ("insertEngageAndZoomJoinURL", Source::Link("meeting")),
    ("unsubscribe_product_link", Source::Link("unsubscribe")),
    ("EmailId", Source::Text("sent-email-1")),
    ("OrgId", Source::Field("Organization", "ID")),
    ("AppDocId", Source::Field("Approved_Document_vod__c", "ID")),
];

const GENERATED: &[(&str, &str)] = &[
    ("insertEmailBuilder", "Email Builder content"),
    ("customContent", "Queried content"),
    ("EventSession", "Event sessions"),
    ("EventSpeaker", "Event speakers"),
    ("insertZoomDialInNumbers", "Dial-in numbers"),
    ("insertConsentLines", "Consent lines"),
    ("insertMCConsentLines", "Consent lines"),
    ("insertSignature", "Signature"),
    ("insertOrderLine", "Order lines"),
    ("insertCallSample", "Call samples"),
    ("insertMedicalInquiry", "Medical inquiry"),
];

const OTHERS: [&str; 8] = [
    "customText",
    "customRichText",
    "insertEmailFragments",
    "emailTemplateFragment",
    "requiresReview",
    "userPhoto",
    "FootnoteSymbol",
    "CitationNumber",
];

const WITH_ARGUMENTS: [&str; 3] = ["addToCalendar", "approvedEmailAction", "schedulerLink"];

fn malformed<T>(predicate: &str) -> Result<T, Fault> {
    Err(Fault { code: Code::MalformedToken, predicate: predicate.to_owned() })
}

/// Takes the date format off a token that can have one.
pub fn without_format(inner: &str) -> (&str, Option<&str>) {
    let parts = inner.strip_suffix(')').and_then(|rest| rest.split_once('('));
    match parts {
        Some((name, format))
            if !format.is_empty() && (name == CALL_TIME || Fields::parse(name).is_some()) =>
        {
            (name, Some(format))
        }
        _ => (inner, None),
    }
}

pub fn parse(inner: &str) -> Result<Tag<'_>, Fault> {
    let inner = without_format(inner).0;
    if inner.trim() != inner {
        return malformed("has a space inside its braces, which Veeva does not accept");
    }
    if let Some(id) = inner.strip_prefix('$') {
        return if number(id).is_some() {
            Ok(Tag::Document(id))
        } else {
            malformed("needs a document's number")
        };
    }
    let (name, rest) = inner.split_at(inner.find(['[', '(', ':']).unwrap_or(inner.len()));
    let list = rest.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    match name {
        "customText" => return custom_text(rest, list).map(Tag::Input),
        "insertEmailFragments" => return fragments(rest, list),
        "FootnoteSymbol" | "CitationNumber" => {
            let mark = list.filter(|it| number(it).is_some()).map(Tag::Mark);
            return mark.map_or_else(|| malformed("needs a number in square brackets"), Ok);
        }
        _ => {}
    }
    let tag = named(name)?;
    let takes_arguments = match name {
        "unsubscribe_product_link" => list.is_some_and(|list| list.contains(',')),
        _ => matches!(tag, Tag::Generated(_)) || WITH_ARGUMENTS.contains(&name),
    };
    if rest.is_empty() || takes_arguments { Ok(tag) } else { malformed(&format!("does not take `{rest}`")) }
}

fn named(name: &str) -> Result<Tag<'_>, Fault> {
    let note = |part: usize| NOTES.iter().position(|names| names[part] == name);
    let tag = match name {
        "customRichText" => Some(Tag::Input(Input::RichText)),
        "userPhoto" => Some(Tag::Photo),
        "emailTemplateFragment" | "requiresReview" => Some(Tag::Nothing),
        _ => (STANDARD.iter().find(|it| it.0 == name).map(|it| Tag::Standard(it.1)))
            .or_else(|| GENERATED.iter().find(|it| it.0 == name).map(|it| Tag::Generated(it.1)))
            .or_else(|| note(0).map(Tag::NoteStart))
            .or_else(|| note(1).map(Tag::NoteEnd))
            .or_else(|| note(2).map(Tag::InsertNotes)),
    };
    match tag.or_else(|| Fields::parse(name).map(Tag::Fields)) {
        Some(tag) => Ok(tag),
        _ if name.contains(";;") => malformed("must have a field such as `User.Phone` on each side of `;;`"),
        _ if name.contains('<') => malformed("has markup inside it; format the whole token instead"),
        _ => {
            let tables = STANDARD.iter().map(|it| it.0).chain(GENERATED.iter().map(|it| it.0));
            let known = tables.chain(OTHERS).chain(NOTES.into_iter().flatten());
            let advice = advice(name, known, "a field is written `{{Object.Field}}`");
            Err(Fault { code: Code::UnknownToken, predicate: format!("is not a Veeva token; {advice}") })
        }
    }
}

fn number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

fn custom_text<'a>(rest: &'a str, list: Option<&'a str>) -> Result<Input<'a>, Fault> {
    if let Some(list) = list {
        let options: Vec<_> = list.split('|').collect();
        if options.contains(&"") {
            return malformed("has an empty option; a space serves as a blank one");
        }
        let has_tag = list
            .split('<')
            .skip(1)
            .any(|it| it.starts_with(|it: char| it == '/' || it.is_ascii_alphabetic()));
        if has_tag || list.contains(['{', '}']) || list.contains("://") {
            return malformed(
                "has HTML, a URL or braces in an option; write a field there as `##Object.Field##`",
            );
        }
        return Ok(Input::Choice(options));
    }
    if rest.is_empty() || rest == ":Required" {
        return Ok(Input::Text { required: !rest.is_empty(), length: None, default: "" });
    }
    let Some(arguments) = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return malformed(
            "must be `customText`, alone or with `:Required`, `(length|default)` or `[one|two]`",
        );
    };
    let (length, default) = arguments.split_once('|').unwrap_or((arguments, ""));
    match number(length) {
        None | Some(0) => malformed("needs a length above 0, as in `customText(50|Hello)`"),
        Some(length) if default.chars().count() > length as usize => {
            malformed("has a default beyond its length")
        }
        length => Ok(Input::Text { required: false, length, default }),
    }
}

fn fragments(rest: &str, list: Option<&str>) -> Result<Tag<'static>, Fault> {
    let bounds = match list.map(|list| list.split_once(',').unwrap_or(("0", list))) {
        Some((min, max)) => number(min).zip(number(max)),
        None => rest.is_empty().then_some((0, 0)),
    };
    match bounds {
        Some((min, max)) if max != 0 && min > max => malformed("has a minimum above its maximum"),
        Some((min, max)) => Ok(Tag::Fragments { min, max }),
        None => malformed("takes `[max]` or `[min,max]`, with no spaces"),
    }
}
