//! The salsa database. One thread owns it; queries read the disk only through `Files`.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use salsa::{Database as _, EventKind, IngredientIndex, Setter, Storage};

use super::inputs::Files;
use super::{Gate, lock};

/// The stack of any thread that runs queries. The parsers' nesting limits assume it; unused pages cost nothing.
pub const STACK_SIZE: usize = 256 << 20;

/// How the compilers write the URL of a file.
#[derive(Clone, Copy)]
pub enum AssetUrls {
    /// From the server's root.
    Served,
    /// From a page on the disk to where the file lies.
    InPlace,
    /// From the page of an export, which holds a copy.
    Packed(Moved),
}

#[salsa::input]
pub struct Moved {
    /// By project path, for the files whose copies are not at that path.
    pub urls: BTreeMap<String, String>,
}

#[salsa::db]
pub trait Db: salsa::Database {
    fn files(&self) -> &Files;
    fn asset_urls(&self) -> AssetUrls;
    /// What scripts get as `process.env.NODE_ENV`.
    fn node_env(&self) -> &'static str;
    /// The name of the system that an export is for. `None` outside one.
    fn export_target(&self) -> Option<&'static str>;
}

#[salsa::db]
pub struct Database {
    storage: Storage<Self>,
    files: Files,
    asset_urls: AssetUrls,
    node_env: &'static str,
    export_target: Option<&'static str>,
    executions: Arc<Mutex<BTreeMap<IngredientIndex, usize>>>,
}

impl Database {
    pub fn new(gate: Gate) -> Self {
        let executions = Arc::<Mutex<BTreeMap<_, _>>>::default();
        let counted = executions.clone();
        let storage = Storage::new(Some(Box::new(move |event| {
            if let EventKind::WillExecute { database_key } = event.kind {
                *lock(&counted).entry(database_key.ingredient_index()).or_default() += 1;
            }
        })));
        Self {
            storage,
            files: Files::new(gate),
            asset_urls: AssetUrls::Served,
            node_env: "development",
            export_target: None,
            executions,
        }
    }

    /// Calls back with each folder whose changes would matter to a query.
    pub fn on_folder(mut self, listener: impl Fn(&Path) + Send + Sync + 'static) -> Self {
        self.files.disk.watch_folder = Box::new(listener);
        self
    }

    /// No query follows this, so it is set before any unit is compiled.
    pub fn link_assets_in_place(&mut self) {
        self.asset_urls = AssetUrls::InPlace;
    }

    /// The first call comes before any unit is compiled. After a later one, the units that hold URLs are linked again.
    pub fn pack_assets(&mut self, urls: BTreeMap<String, String>) {
        match self.asset_urls {
            AssetUrls::Packed(moved) => drop(moved.set_urls(self).to(urls)),
            _ => self.asset_urls = AssetUrls::Packed(Moved::new(self, urls)),
        }
    }

    /// This too is set before any unit is compiled.
    pub fn set_production(&mut self) {
        self.node_env = "production";
    }

    /// This too is set before any unit is compiled.
    pub fn set_export_target(&mut self, name: &'static str) {
        self.export_target = Some(name);
    }

    /// How often each query ran since the last call, by salsa's own events.
    pub fn take_executions(&self) -> BTreeMap<String, usize> {
        let mut by_name = BTreeMap::new();
        for (index, count) in std::mem::take(&mut *lock(&self.executions)) {
            *by_name.entry(self.ingredient_debug_name(index).into_owned()).or_default() += count;
        }
        by_name
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn files(&self) -> &Files {
        &self.files
    }

    fn asset_urls(&self) -> AssetUrls {
        self.asset_urls
    }

    fn node_env(&self) -> &'static str {
        self.node_env
    }

    fn export_target(&self) -> Option<&'static str> {
        self.export_target
    }
}
