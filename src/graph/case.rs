//! Finds a file whose path was written in another case, the same way on every system.

use super::code::Code;
use super::db::Db;
use super::diagnostic::Diagnostic;
use super::disk::Kind;
use super::files::file;
use super::inputs::File;
use super::paths;

pub fn ignoring_case(db: &dyn Db, path: &str, extensions: &[&str]) -> Option<File> {
    let child = |folder: File, name: &str, kind: Kind| {
        let name = name.to_lowercase();
        let (found, _) =
            folder.children(db).iter().find(|child| child.1 == kind && child.0.to_lowercase() == name)?;
        Some(file(db, &paths::join(folder.path(db), found)))
    };
    let mut folder = file(db, "");
    for part in paths::parent(path).split('/').filter(|part| !part.is_empty()) {
        let exact = file(db, &paths::join(folder.path(db), part));
        folder = if exact.is_folder(db) { exact } else { child(folder, part, Kind::Folder)? };
    }
    let named = |extension| child(folder, &format!("{}{extension}", paths::name(path)), Kind::File);
    extensions.iter().find_map(named).map(|found| found.real(db))
}

pub fn case_warning(db: &dyn Db, written: &str, file: File) -> Diagnostic {
    let message = format!(
        "\"{written}\" differs in case from {}, so a Linux build will not find it. Match the case.",
        file.path(db)
    );
    Diagnostic::new(Code::PathCase, message)
}
