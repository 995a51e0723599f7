//! What has happened inside the presenter's slide, as named parts whose values only pages understand.

use std::collections::BTreeMap;

pub type Parts = BTreeMap<String, String>;

/// The new value of each part that differs; `None` for one that is gone.
pub type ChangedParts = BTreeMap<String, Option<String>>;

/// Of all names and values together. `client-overlay/mirror/presenter.ts` keeps within it, and says what it leaves out.
const MAX_BYTES: usize = 256 << 10;

#[derive(Default)]
pub struct Mirror {
    parts: Parts,
}

impl Mirror {
    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    /// A state that is too large changes nothing.
    pub fn replace(&mut self, parts: Parts) -> ChangedParts {
        let mut changed = ChangedParts::new();
        if parts.iter().map(|(name, value)| name.len() + value.len()).sum::<usize>() > MAX_BYTES {
            return changed;
        }
        for (name, value) in &parts {
            if self.parts.remove(name).as_ref() != Some(value) {
                changed.insert(name.clone(), Some(value.clone()));
            }
        }
        let gone = std::mem::replace(&mut self.parts, parts);
        changed.extend(gone.into_keys().map(|name| (name, None)));
        changed
    }
}
