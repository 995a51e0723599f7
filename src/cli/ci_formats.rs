//! Findings as SARIF, and as the annotations of GitHub Actions.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use url::Url;

use super::terminal::printable;
use crate::check::ListedFinding;
use crate::graph::{Code, Diagnostic, Severity, paths};

const SOURCE_ROOT: &str = "%SRCROOT%";

/// The folder that paths start from. Both formats are matched against a repository, of which a project may be a part.
pub struct Base {
    folder: PathBuf,
    /// The way from there to the project.
    project: String,
}

impl Base {
    /// The project's repository; else the current folder, if the project is in it; else the project.
    pub fn of(project: &Path) -> Self {
        let repository = project.ancestors().find(|folder| folder.join(".git").exists()).map(Path::to_owned);
        let current = || paths::real(".").ok().filter(|current| project.starts_with(current));
        let folder = repository.or_else(current).unwrap_or_else(|| project.to_owned());
        Self { project: paths::relative(&folder, project).unwrap_or_default(), folder }
    }

    /// The path, line and column. A finding about a whole file is placed at its start.
    fn place(&self, Diagnostic { file, line, column, .. }: &Diagnostic) -> Option<(String, u32, u32)> {
        Some((paths::join(&self.project, file.as_ref()?), line.unwrap_or(1), column.unwrap_or(1)))
    }
}

/// Version 2.1.0.
pub fn sarif(findings: &[ListedFinding], base: &Base) -> Value {
    let codes: BTreeSet<Code> = findings.iter().map(|finding| finding.diagnostic.code).collect();
    let rule = |code: &Code| {
        json!({
            "id": code,
            "shortDescription": { "text": literal(code.summary()) },
            "defaultConfiguration": { "level": code.severity() },
        })
    };
    let result = |finding: &ListedFinding| {
        let Diagnostic { code, severity, .. } = finding.diagnostic;
        let location = base.place(&finding.diagnostic).map(|(path, line, column)| {
            json!({ "physicalLocation": {
                "artifactLocation": { "uri": paths::to_relative_url(&path), "uriBaseId": SOURCE_ROOT },
                "region": { "startLine": line, "startColumn": column },
            } })
        });
        json!({
            "ruleId": code,
            "ruleIndex": codes.iter().position(|listed| *listed == code),
            "level": severity,
            "message": { "text": literal(&message(finding)) },
            "locations": Vec::from_iter(location),
            "properties": { "scenarios": finding.scenarios },
        })
    };
    let root = Url::from_directory_path(&base.folder).map_or(json!({}), |url| json!({ "uri": url.as_str() }));
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "wiz",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": codes.iter().map(rule).collect::<Vec<_>>(),
            } },
            "originalUriBaseIds": { SOURCE_ROOT: root },
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Vec<_>>(),
        }],
    })
}

/// In SARIF a single brace begins or ends a placeholder.
fn literal(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

/// One line, whatever the project's text holds: another would be another command to the runner.
pub fn annotation(finding: &ListedFinding, base: &Base) -> String {
    let escaped = |text: &str| printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"));
    let place = base.place(&finding.diagnostic).map(|(path, line, column)| {
        format!("file={},line={line},col={column},", escaped(&path).replace(':', "%3A").replace(',', "%2C"))
    });
    let Diagnostic { code, severity, .. } = finding.diagnostic;
    let level = if severity == Severity::Error { "error" } else { "warning" };
    format!("::{level} {}title={code}::{}", place.unwrap_or_default(), escaped(&message(finding)))
}

fn message(ListedFinding { diagnostic, scenarios, .. }: &ListedFinding) -> String {
    let lines = scenarios.iter().map(|scenario| format!("\nin: {scenario}"));
    diagnostic.message.clone() + &lines.collect::<String>()
}
