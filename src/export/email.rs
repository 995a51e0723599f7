//! An email as `index.html`, with its media in `public/`.

use std::collections::BTreeSet;
use std::fs;

use super::{Content, Output};
use crate::graph::{Code, Db, Diagnostic, File, Purpose, Severity, hash, paths};
use crate::render::{StaticEmail, rendered, static_email, token_findings};
use crate::scenario::Scenario;

/// The files, unless the diagnostics hold an error.
pub fn email<'db>(db: &'db dyn Db, scenario: Scenario<'db>) -> (Option<Output>, BTreeSet<Diagnostic>) {
    let mut output = Output::default();
    let mut copy = |file: File| {
        let path = file.path(db);
        let location = db.files().gate().admit(path, Purpose::Serve);
        let location = location.map_err(|_| "it is private, or outside the project".to_owned())?;
        let bytes = fs::read(location).map_err(|error| error.to_string())?;
        let name = media_name(path, &bytes);
        output.0.insert(name.clone(), Content::of(bytes));
        Ok(name)
    };
    let (selection, rendered) = (scenario.selection(db), rendered(db, scenario));
    let StaticEmail { html, diagnostics } = static_email(db, selection, rendered, &mut copy);
    // A stand-in shows where a component is missing, which no recipient should see.
    let refuse = |found: Diagnostic| {
        if found.code == Code::StandIn { found.with_severity(Severity::Error) } else { found }
    };
    let mut diagnostics: BTreeSet<_> = diagnostics.into_iter().map(refuse).collect();
    if diagnostics.iter().any(|found| found.severity == Severity::Error) {
        return (None, diagnostics);
    }
    diagnostics.extend(token_findings(db, selection, rendered, &html));
    output.0.insert("index.html".to_owned(), Content::of(html));
    (Some(output), diagnostics)
}

/// Plain ASCII, which every system's upload takes, and different for different content.
fn media_name(path: &str, bytes: &[u8]) -> String {
    let plain = |text: &str| {
        text.chars()
            .filter(|letter| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_'))
            .take(60)
            .collect()
    };
    let parts: [String; 3] =
        [plain(paths::stem(path)), format!("{:08x}", hash(bytes) as u32), plain(&paths::extension(path))];
    format!("public/{}", parts.join(".").trim_matches('.'))
}
