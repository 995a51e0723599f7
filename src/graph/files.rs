//! How a query reads the disk: through inputs, each of which is read when it is first asked for.

use std::sync::Arc;

use super::code::Code;
use super::db::Db;
use super::diagnostic::Diagnostic;
use super::disk::Kind;
use super::gate::Refusal;
use super::inputs::File;
use super::paths;

pub fn file(db: &dyn Db, path: &str) -> File {
    db.files().file(db, path)
}

impl File {
    pub fn is_file(self, db: &dyn Db) -> bool {
        self.kind(db) == Kind::File
    }

    pub fn is_folder(self, db: &dyn Db) -> bool {
        self.kind(db) == Kind::Folder
    }

    pub fn folder(self, db: &dyn Db) -> &str {
        paths::parent(self.path(db))
    }

    /// The one identity of a file that links give several names.
    pub fn real(self, db: &dyn Db) -> File {
        match self.target(db) {
            Some(target) => file(db, target),
            None => self,
        }
    }

    pub fn text(self, db: &dyn Db) -> Result<&Arc<str>, Diagnostic> {
        let path = self.path(db);
        let failure = |code, message: String| Err(Diagnostic::new(code, message).in_file(path));
        match self.kind(db) {
            Kind::File => match db.files().contents(db, path).value(db) {
                Ok(decoded) => Ok(&decoded.text),
                Err(reason) => failure(Code::UnreadableFile, format!("{path} {reason}")),
            },
            Kind::Folder => failure(Code::MissingFile, format!("{path} is a folder. Name a file inside it.")),
            Kind::Refused(Refusal::Absent) => failure(
                Code::MissingFile,
                format!("{path} does not exist. Create it, or correct what names it."),
            ),
            Kind::Refused(_) => failure(
                Code::RefusedFile,
                format!("{path} is a dot-file, a key, or outside the project, so it is never read."),
            ),
        }
    }

    /// Undecoded. They are not kept, but `text` makes the query depend on them.
    pub fn bytes(self, db: &dyn Db) -> Result<Vec<u8>, Diagnostic> {
        let path = self.path(db);
        self.text(db)?;
        let unreadable =
            |reason| Diagnostic::new(Code::UnreadableFile, format!("{path} {reason}")).in_file(path);
        db.files().disk.read(path).map_err(unreadable)
    }

    pub fn encoding_warning(self, db: &dyn Db) -> Option<Diagnostic> {
        if !self.is_file(db) {
            return None;
        }
        let decoded = db.files().contents(db, self.path(db)).value(db).as_ref().ok()?;
        let (encoding, line) = decoded.guess?;
        let message = match encoding {
            "UTF-8" => {
                "This line has bytes that are not UTF-8, which show as \u{FFFD}. Type them again.".to_owned()
            }
            "UTF-16LE" | "UTF-16BE" => {
                "This line is not sound UTF-16. Save the file as UTF-8, and check its text.".to_owned()
            }
            _ => format!("This file is not UTF-8, and was read as {encoding}. Save it as UTF-8."),
        };
        Some(Diagnostic::new(Code::LegacyEncoding, message).in_file(self.path(db)).at_line(line, 1))
    }

    /// The names in a folder, sorted, without those that the gate refuses.
    pub fn children(self, db: &dyn Db) -> &[(String, Kind)] {
        if !self.is_folder(db) {
            return &[];
        }
        db.files().listing(db, self.path(db)).entries(db)
    }

    /// The files directly in a folder that have one of these extensions.
    pub fn files_with(self, db: &dyn Db, extensions: &[&str]) -> Vec<File> {
        let mut files = Vec::new();
        for (name, kind) in self.children(db) {
            if *kind == Kind::File && extensions.contains(&paths::extension(name).as_str()) {
                files.push(file(db, &paths::join(self.path(db), name)));
            }
        }
        files
    }
}
