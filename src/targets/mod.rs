//! What each target system does to an email: markup and samples in, markup and findings out.

mod adobe;
mod advice;
mod conditions;
mod filler;
mod html;
pub mod logic;
mod mailchimp;
mod oce;
mod output;
mod preview;
#[cfg(test)]
mod properties;
mod samples;
pub mod scan;
mod sfdc;
mod sfmc;
#[cfg(test)]
mod testing;
mod typed;
mod veeva;

pub use html::{Place, escape};
pub use preview::{project_samples, samples_unit};
pub use samples::{Samples, samples};
pub use typed::{as_typed, escaped};

use crate::graph::Code;
use crate::scenario::{Subtype, TargetSystem};
use filler::Filler;
use scan::{Piece, Syntax, Token};

const GMAIL_CLIPPING_BYTES: usize = 102 * 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filled {
    pub html: String,
    pub findings: Vec<Finding>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub error: bool,
    pub code: Code,
    pub message: String,
    /// Text as the author wrote it, which leads to the file and line.
    pub needle: Option<String>,
}

/// The email as a recipient gets it. Inside tokens, `<`, `>`, `&` and quotes may be written as entities.
pub fn fill(system: Option<TargetSystem>, subtype: Option<Subtype>, html: &str, samples: &Samples) -> Filled {
    let Some(system) = system else {
        return Filled { html: html.to_owned(), findings: Vec::new() };
    };
    let mut filler = Filler::new(samples, subtype == Some(Subtype::Fragment), html.len());
    let mut pieces = scan::pieces(html);
    for piece in &mut pieces {
        if let Piece::Token(token) = piece
            && !accept(system, token, &mut filler)
        {
            *piece = Piece::Markup(token.raw);
        }
    }
    match system {
        TargetSystem::Veeva => veeva::fill(&pieces, &mut filler),
        TargetSystem::Oce => oce::fill(&pieces, &mut filler),
        TargetSystem::Sfmc => sfmc::fill(&pieces, &mut filler),
        TargetSystem::Sfdc => sfdc::fill(&pieces, &mut filler),
        TargetSystem::Mailchimp => mailchimp::fill(&pieces, &mut filler),
        TargetSystem::Adobe => adobe::fill(&pieces, &mut filler),
        TargetSystem::Iqvia
        | TargetSystem::Platforce
        | TargetSystem::Viseven
        | TargetSystem::Eloqua
        | TargetSystem::Unisender
        | TargetSystem::GoogleStudio => filler.out.markup(html),
    }
    let mut filled = filler.finish(html);
    filled.findings.extend(gmail_clipping(&filled.html));
    filled
}

fn gmail_clipping(html: &str) -> Option<Finding> {
    (html.len() > GMAIL_CLIPPING_BYTES).then(|| {
        let message = format!(
            "the email is {} KB, and Gmail clips a message at about 102 KB; shorten it or remove unused styles",
            html.len().div_ceil(1024)
        );
        Finding { error: false, code: Code::GmailClipping, message, needle: None }
    })
}

/// Whether `system` can work on this token; if not, says why.
fn accept(system: TargetSystem, token: &Token, filler: &mut Filler) -> bool {
    let owners = token.syntax.owners();
    let text = token.needle();
    let is_borrowed =
        system == TargetSystem::Sfmc && owners[0] != system && names_crm_data(token, filler.samples);
    if owners.contains(&system) && !is_borrowed {
        if !token.closed {
            let message = format!("`{text}` is never closed; end it with `{}`", token.syntax.closer());
            filler.warn(Code::MalformedToken, message, Some(text));
        }
        return token.closed;
    }
    // The tokens of these two are not public, and braces are the likeliest form.
    let may_be_its_own = token.syntax == Syntax::Braces && system.has_no_known_tokens();
    if token.closed && !may_be_its_own && !token.place.is_code() {
        filler.foreign(token, owners[0], system);
    }
    false
}

/// Marketing Cloud reads braces too, but with such a name in them they were written for a CRM.
fn names_crm_data(token: &Token, samples: &Samples) -> bool {
    let field =
        samples::split_dotted(token.inner.trim()).and_then(|(object, name)| samples.field(object, name));
    field.is_some() || veeva::is_own_name(&token.inner)
}
