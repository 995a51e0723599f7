//! What a banner weighs, and what Google says to that.

use std::collections::BTreeMap;

use crate::export::build::kilobytes;
use crate::graph::{Code, Diagnostic, Severity};

const ADVISED: usize = 600 << 10;
const LIMIT: usize = 4 << 20;
const FILES_TO_NAME: usize = 3;

pub fn verdict(id: &str, files: &BTreeMap<String, Vec<u8>>) -> Option<Diagnostic> {
    let total: usize = files.values().map(Vec::len).sum();
    let mut largest: Vec<_> = files.iter().collect();
    largest.sort_by_key(|(_, bytes)| std::cmp::Reverse(bytes.len()));
    let largest = largest
        .iter()
        .take(FILES_TO_NAME)
        .map(|(path, bytes)| format!("{path} ({})", kilobytes(bytes.len())));
    let advice = format!("Its largest files are {}.", largest.collect::<Vec<_>>().join(", "));
    let weighs = format!("Banner \"{id}\" weighs {}", kilobytes(total));
    if total > LIMIT {
        let message = format!("{weighs}, and browsers block an ad over 4 MB. {advice}");
        Some(Diagnostic::new(Code::BannerWeight, message).with_severity(Severity::Error))
    } else {
        let message = format!("{weighs}, over the 600 KB that Google advises. {advice}");
        (total > ADVISED).then(|| Diagnostic::new(Code::BannerWeight, message))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Severity::{Error, Warning};

    #[test]
    fn warns_over_600_kb_and_fails_over_4_mb() {
        let severity = |bytes: usize| {
            let files = [("a".to_owned(), vec![0; bytes - 1]), ("b".to_owned(), vec![0])];
            verdict("box", &files.into()).map(|found| found.severity)
        };
        let severities = [614_400, 614_401, 4_194_304, 4_194_305].map(severity);
        assert_eq!(severities, [None, Some(Warning), Some(Warning), Some(Error)]);
    }
}
