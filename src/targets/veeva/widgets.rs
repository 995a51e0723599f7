//! The tokens that become more than text: what a representative fills in, and places for generated content.

use super::merge::{Merged, merged};
use super::tags::Input;
use crate::targets::filler::Filler;
use crate::targets::html::{Place, unescape};
use crate::targets::output::Output;
use crate::targets::scan::Token;

const FIELD_STYLE: &str = "font:inherit;color:#1f2937;background:#fffbe6;border:1px dashed #b58900;\
                           border-radius:3px;padding:0 4px;box-sizing:border-box;max-width:100%";
const PLACEHOLDER_STYLE: &str = "display:block;padding:16px;border:1px dashed #8a94a3;background:#f4f6f9;\
                                 color:#4b5563;font:13px/1.4 Arial,sans-serif;text-align:center";
const SILHOUETTE: &str = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8' width='80' \
                          height='80' fill='%239aa5b4'%3E%3Cpath d='M0 0h8v8H0z' fill='%23e5e9ef'/%3E%3Ccircle \
                          cx='4' cy='3' r='1.5'/%3E%3Ccircle cx='4' cy='8' r='3'/%3E%3C/svg%3E";

/// A control where one can stand, and elsewhere the text that it starts with. `typed` is the project's sample.
pub fn input(token: &Token, input: &Input, typed: Option<&str>, filler: &mut Filler) {
    let options: Vec<_> = match input {
        Input::Choice(options) => {
            options.iter().map(|option| with_fields(token, &unescape(option), filler)).collect()
        }
        _ => Vec::new(),
    };
    let value = match input {
        Input::Text { default, .. } if !default.is_empty() => *default,
        Input::Choice(_) => {
            options.iter().find(|&option| Some(option.as_str()) == typed).unwrap_or(&options[0])
        }
        _ => typed.unwrap_or_default(),
    };
    let out = &mut filler.out;
    if out.place() != Place::Text {
        return out.text(value);
    }
    let common = format!("aria-label=\"Custom text\" style=\"{FIELD_STYLE}");
    match input {
        Input::Choice(_) => {
            out.markup(&format!("<select {common}\">"));
            for option in &options {
                let is_chosen = option == value && *option != options[0];
                out.markup(if is_chosen { "<option selected>" } else { "<option>" });
                out.text(option);
                out.markup("</option>");
            }
            out.markup("</select>");
        }
        Input::RichText => {
            out.markup(&format!("<textarea {common};width:100%\" rows=\"3\" placeholder=\"Custom text\">"));
            out.text(value);
            out.markup("</textarea>");
        }
        Input::Text { required, length, .. } => {
            let size = value.chars().count().max(20);
            out.markup(&format!(
                "<input type=\"text\" {common}\" size=\"{size}\" placeholder=\"Custom text\""
            ));
            out.markup(&length.map(|length| format!(" maxlength=\"{length}\"")).unwrap_or_default());
            out.markup(if *required { " required value=\"" } else { " value=\"" });
            out.text(value);
            out.markup("\">");
        }
    }
}

/// Fills each `##Object.Field##` or `##token##` of an option.
fn with_fields(token: &Token, option: &str, filler: &mut Filler) -> String {
    let samples = filler.samples;
    let mut text = String::new();
    let mut rest = option;
    while let Some((before, after)) = rest.split_once("##")
        && let Some((name, after)) = after.split_once("##")
    {
        text += before;
        match merged(name, samples) {
            Some(Merged::Sample(value)) => text += &samples.formats().value(&value),
            Some(Merged::Date(date)) => text += &date,
            None => filler.no_sample(name, token.needle()),
        }
        rest = after;
    }
    text + rest
}

pub fn photo(address: Option<&str>, out: &mut Output) {
    let is_text = out.place() == Place::Text;
    out.markup(if is_text { "<img alt=\"The sender\" src=\"" } else { "" });
    out.text(address.unwrap_or(SILHOUETTE));
    out.markup(if is_text { "\">" } else { "" });
}

pub fn fragments(min: u32, max: u32, out: &mut Output) {
    let count = match (min, max) {
        (0, 0) => "any number".to_owned(),
        (0, _) => format!("up to {max}"),
        (_, 0) => format!("at least {min}"),
        _ if min == max => min.to_string(),
        _ => format!("{min} to {max}"),
    };
    placeholder(&format!("Email fragments ({count})"), out);
}

pub fn placeholder(label: &str, out: &mut Output) {
    let block = format!("<span style=\"{PLACEHOLDER_STYLE}\">{label}</span>");
    let markup = if out.is_between_rows() { format!("<tr><td>{block}</td></tr>") } else { block };
    out.markup(&markup);
}
