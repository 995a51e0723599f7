//! Ties each `require` of a script or template to a module id.

use super::assets::{case_warning, missing_asset};
use super::lang::script::FILE_PROPS;
use super::lang::{ContextRequest, Request};
use super::language::{Language, has_url_in_ewizard};
use super::loaders::{self, Loader, Prefix, Reading};
use super::module_id::ModuleId;
use super::piece::Piece;
use super::resolution::Target;
use super::resolve::resolve;
use super::unit::{Draft, Need};
use super::values::Imports;
use super::{context, polyfills, unportable};
use crate::graph::{Code, Db, Diagnostic, File, Severity, file};
use crate::project::layout;

pub fn link(
    db: &dyn Db,
    piece: Piece,
    requests: &[Request],
    contexts: &[ContextRequest],
    draft: &mut Draft,
) -> Imports {
    let mut linked = Imports::default();
    for request in requests {
        if !linked.imports.contains_key(&request.specifier)
            && let Some(id) = (Linker { db, piece, offset: request.offset, draft }).request(request)
        {
            linked.imports.insert(request.specifier.clone(), id);
        }
    }
    for context in contexts {
        let members = Linker { db, piece, offset: context.offset, draft }.context(context);
        linked.contexts.entry(context.directory.clone()).or_default().extend(members);
    }
    linked
}

/// Links what is asked for at one place.
struct Linker<'a> {
    db: &'a dyn Db,
    piece: Piece,
    offset: usize,
    draft: &'a mut Draft,
}

impl Linker<'_> {
    fn request(&mut self, request: &Request) -> Option<ModuleId> {
        let (db, importer) = (self.db, self.piece.file);
        if request.specifier == FILE_PROPS {
            return Some(self.loaded(file(db, ""), Loader::FileProps));
        }
        let (prefix, written) = self.split(&request.specifier);
        let resolution = resolve(db, importer, written, request.syntax);
        if let Some(leniency) = resolution.leniency.filter(|_| resolution.is_found()) {
            let target = resolution.file().map(|file| file.path(db));
            self.note(unportable::of_request(db, importer, written, target, leniency));
        }
        match resolution.target {
            Target::File(file) => {
                self.note(resolution.wrong_case.then(|| case_warning(db, written, file)));
                if prefix.is_empty() {
                    self.note(unportable::of_file_kind(db, importer, file.path(db)));
                }
                Some(self.module_id(file, &prefix, written))
            }
            Target::Own(name) => Some(ModuleId::Own(name)),
            Target::Native(feature) => Some(ModuleId::Native(feature)),
            Target::Bundle(name) => {
                self.draft.need(Need::Bundle(name));
                Some(ModuleId::Bundle(name.to_owned()))
            }
            Target::Empty => Some(ModuleId::Empty),
            // The constant of a manifest that is missing is empty.
            Target::Missing(_) if request.optional && written.is_empty() => None,
            Target::Missing(_) | Target::StandIn(_) if request.optional => {
                self.note(throws_into_catch(written));
                None
            }
            Target::StandIn(name) => {
                self.note(stand_in(&name));
                Some(ModuleId::StandIn(name))
            }
            Target::Missing(path) if is_media(&path) => {
                self.note(missing_asset(written));
                Some(ModuleId::Url(self.draft.asset_url(db, &path)))
            }
            Target::Missing(_) => {
                let message = match layout(db).lineage.master().filter(|_| written.starts_with('^')) {
                    Some(master) => format!(
                        "Cannot find \"{written}\" in the project or in {master}. Install that master template, or correct the path."
                    ),
                    None => format!("Cannot find \"{written}\". Create the file, or correct the path."),
                };
                self.fail(Diagnostic::new(Code::MissingImport, message));
                None
            }
            Target::Refused => {
                let message = format!(
                    "\"{written}\" is a dot-file, a key, or outside the project, so it cannot be imported."
                );
                self.fail(Diagnostic::new(Code::RefusedFile, message));
                None
            }
        }
    }

    fn context(&mut self, request: &ContextRequest) -> Vec<(String, ModuleId)> {
        let (prefix, written) = self.split(&request.directory);
        match context::folder(self.db, self.piece.file, written) {
            Target::File(folder) => match context::files(self.db, folder, request) {
                Ok(files) => {
                    let query = &request.query;
                    return files
                        .iter()
                        .map(|(key, file)| (format!("{key}{query}"), self.module_id(*file, &prefix, query)))
                        .collect();
                }
                Err(error) => self.fail(error.clone()),
            },
            Target::Empty => {}
            _ if request.optional => self.note(throws_into_catch(written)),
            Target::StandIn(name) => {
                let message =
                    format!("The package \"{name}\" is not installed, so this call throws. Install it.");
                self.note(Diagnostic::new(Code::StandIn, message).about(&name));
            }
            _ => {
                let message =
                    format!("Cannot find the folder \"{written}\". Create it, or correct the path.");
                self.fail(Diagnostic::new(Code::MissingImport, message));
            }
        }
        Vec::new()
    }

    fn split<'s>(&mut self, specifier: &'s str) -> (Prefix<'s>, &'s str) {
        let (prefix, written) = loaders::split(specifier);
        for name in prefix.unknown() {
            let message = format!(
                "wiz does not run the loader \"{name}\", so this may give another value than a build would. \
                 Remove it, or use raw-loader, file-loader, url-loader or worker-loader."
            );
            self.note(Diagnostic::new(Code::UnknownLoader, message));
        }
        (prefix, written)
    }

    /// Of `written`, only the query counts.
    fn module_id(&mut self, file: File, prefix: &Prefix, written: &str) -> ModuleId {
        let path = file.path(self.db);
        if prefix.is_empty() && loaders::asks_for_lazy_sheet(written, path) {
            self.draft.need(Need::LazySheet(file));
            return ModuleId::File(loaders::lazy_sheet_id(path));
        }
        match prefix.reading(self.db, self.piece.file, path) {
            Reading::Url => ModuleId::Url(self.draft.asset_url(self.db, path)),
            Reading::Module => {
                self.draft.need(Need::Module(file));
                ModuleId::File(path.to_owned())
            }
            Reading::Through(loader) => self.loaded(file, loader),
        }
    }

    fn loaded(&mut self, file: File, loader: Loader) -> ModuleId {
        self.draft.need(Need::Loaded(file, loader));
        ModuleId::Loaded(loader.subject(file.path(self.db)))
    }

    fn note(&mut self, diagnostic: impl Into<Option<Diagnostic>>) {
        if let Some(diagnostic) = diagnostic.into() {
            self.draft.note_at(self.db, self.piece, self.offset, diagnostic);
        }
    }

    fn fail(&mut self, diagnostic: Diagnostic) {
        self.draft.fail_at(self.db, self.piece, self.offset, diagnostic);
    }
}

fn throws_into_catch(written: &str) -> Diagnostic {
    let message = format!("Cannot find \"{written}\", so this call throws into its catch block.");
    Diagnostic::new(Code::MissingImport, message).with_severity(Severity::Warning)
}

fn stand_in(name: &str) -> Diagnostic {
    let message = if polyfills::is_node_only(name) {
        format!(
            "Node's module \"{name}\" has no browser version, so a stand-in takes its place, and eWizard's builder \
             would fail. Remove the import."
        )
    } else {
        format!(
            "The package \"{name}\" is not installed, so a stand-in takes its place. Install it to see the real one."
        )
    };
    Diagnostic::new(Code::StandIn, message).about(name)
}

fn is_media(path: &str) -> bool {
    let is_known = has_url_in_ewizard(path) || mime_guess::from_path(path).first().is_some();
    is_known && Language::of(path) == Language::Asset
}
