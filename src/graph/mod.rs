//! The salsa database, its file inputs, and diagnostics. Knows nothing of eWizard.

mod case;
mod code;
mod db;
mod diagnostic;
mod disk;
mod files;
mod frame;
mod gate;
mod inputs;
pub mod paths;
mod refresh;
mod text;
mod walk;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use case::{case_warning, ignoring_case};
pub use code::{Code, Severity};
pub use db::{AssetUrls, Database, Db, STACK_SIZE};
pub use diagnostic::{Diagnostic, nearest, position};
pub use disk::Kind;
pub use files::file;
pub use gate::{Gate, Purpose, Refusal, package_folder};
pub use inputs::File;
pub use refresh::Refreshed;
pub use text::{decode, encoding_of};
pub use walk::{Visit, walk};

/// The same in every run of one binary, so that a page can compare across a restart.
pub fn hash(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A panic costs one request, so it must not poison what later ones need.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
