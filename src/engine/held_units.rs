//! The units that one page holds, and so which it lacks.

use std::collections::HashMap;
use std::sync::Arc;

use super::page_units::PageUnits;
use crate::compile::{Unit, UnitId, Units};

#[derive(Default)]
pub struct HeldUnits {
    by_id: HashMap<UnitId, Held>,
}

struct Held {
    hash: u64,
    /// `None` while we know only what the page has said.
    unit: Option<Arc<Unit>>,
}

/// A unit that a page is sent.
pub struct Delivery {
    pub unit: Arc<Unit>,
    pub replaced: Option<Arc<Unit>>,
}

pub fn units_of(deliveries: &[Delivery]) -> Units {
    deliveries.iter().map(|delivery| &delivery.unit).collect()
}

impl HeldUnits {
    /// From the hashes, by unit id, that a page says it holds. What makes no sense counts as not held.
    pub fn from_hashes(hashes: &HashMap<String, String>) -> Self {
        let mut by_id = HashMap::new();
        for (id, hash) in hashes {
            if let (Some(id), Ok(hash)) = (UnitId::parse(id), u64::from_str_radix(hash, 16)) {
                by_id.insert(id, Held { hash, unit: None });
            }
        }
        Self { by_id }
    }

    /// The units that the page lacks, which from now on count as held. It keeps the last good one of each.
    pub fn take_missing(&mut self, needed: &PageUnits) -> Vec<Delivery> {
        let mut missing = Vec::new();
        for unit in &needed.units {
            match self.by_id.get_mut(&unit.id) {
                Some(held) if held.hash == unit.hash => held.unit = Some(unit.clone()),
                Some(_) if unit.broken => {}
                _ => {
                    let held = Held { hash: unit.hash, unit: Some(unit.clone()) };
                    let replaced = self.by_id.insert(unit.id.clone(), held).and_then(|earlier| earlier.unit);
                    missing.push(Delivery { unit: unit.clone(), replaced });
                }
            }
        }
        missing
    }

    pub fn contains(&self, id: &UnitId) -> bool {
        self.by_id.contains_key(id)
    }

    pub fn units(&self) -> impl Iterator<Item = &Arc<Unit>> {
        self.by_id.values().filter_map(|held| held.unit.as_ref())
    }
}
