//! A large bundle that many contexts run. Parsing it takes QuickJS twenty times as long as running it.

use std::sync::OnceLock;

use rquickjs::{Ctx, Module, WriteOptions};

use super::bundles::bundle;

pub struct Precompiled {
    name: &'static str,
    bytecode: OnceLock<Vec<u8>>,
}

impl Precompiled {
    pub const fn new(name: &'static str) -> Self {
        Self { name, bytecode: OnceLock::new() }
    }

    /// Only the first call parses it.
    pub fn run(&'static self, context: &Ctx<'_>) -> rquickjs::Result<()> {
        let module = match self.bytecode.get() {
            // SAFETY: this same build of QuickJS wrote these bytes, and they are never freed.
            Some(bytecode) => unsafe { Module::load(context.clone(), bytecode)? },
            None => {
                let module =
                    Module::declare(context.clone(), self.name, bundle(self.name).unwrap_or_default())?;
                let bytecode =
                    module.write(WriteOptions { strip_source: true, ..WriteOptions::default() })?;
                self.bytecode.get_or_init(|| bytecode);
                module
            }
        };
        let (_, evaluation) = module.eval()?;
        evaluation.finish()
    }
}
