//! A diagnostic's place, drawn in its source.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::db::Db;
use super::diagnostic::Diagnostic;
use super::files::file;

const CONTEXT_LINES: usize = 2;

impl Diagnostic {
    /// The lines around the place, with a mark under it, as plain text.
    pub fn frame(&self, db: &dyn Db) -> Option<String> {
        let text = file(db, self.file.as_ref()?).text(db).ok()?;
        let line = (self.line? as usize).checked_sub(1)?;
        let first = line.saturating_sub(CONTEXT_LINES);
        let lines: Vec<&str> = text.split('\n').skip(first).take(line - first + 1 + CONTEXT_LINES).collect();
        let marked = lines.get(line - first)?;
        let span = match marked.char_indices().nth(self.column.unwrap_or(1).saturating_sub(1) as usize) {
            Some((offset, character)) => offset..offset + character.len_utf8(),
            None => marked.len()..marked.len(),
        };
        let before: usize = lines[..line - first].iter().map(|line| line.len() + 1).sum();
        let snippet = Snippet::source(lines.join("\n"))
            .line_start(first + 1)
            .fold(false)
            .annotation(AnnotationKind::Primary.span(before + span.start..before + span.end));
        let frame =
            Renderer::plain().term_width(110).render(&[Group::with_level(Level::ERROR).element(snippet)]);
        Some(frame.lines().filter(|line| line.trim() != "|").collect::<Vec<_>>().join("\n"))
    }
}
