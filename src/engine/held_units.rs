//! The units that one page holds, and so which it lacks.

use std::collections::HashMap;
use std::mem;
use std::sync::Arc;

use super::page_units::PageUnits;
use super::protocol::Role;
use crate::compile::{Library, Unit, UnitId, Units, uncommented};

#[derive(Default)]
pub struct HeldUnits {
    by_id: HashMap<UnitId, Held>,
    /// Those that it needed last time, whose units need no second look. By address, which holding them keeps theirs.
    libraries: HashMap<usize, Arc<Library>>,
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

pub fn units_of(deliveries: &[Delivery], role: Role) -> Units {
    let units = deliveries.iter().map(|delivery| &delivery.unit);
    if role == Role::Audience { units.map(uncommented).collect() } else { units.collect() }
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
        Self { by_id, libraries: HashMap::new() }
    }

    /// The units that the page lacks, which from now on count as held. It keeps the last good one of each.
    pub fn take_missing(&mut self, needed: &PageUnits) -> Vec<Delivery> {
        let mut missing = Vec::new();
        let earlier = mem::take(&mut self.libraries);
        for library in &needed.libraries {
            let address = Arc::as_ptr(library).addr();
            if !earlier.contains_key(&address) {
                missing.extend(library.units.iter().filter_map(|unit| self.take(unit)));
            }
            self.libraries.insert(address, library.clone());
        }
        missing.extend(needed.units.iter().filter_map(|unit| self.take(unit)));
        missing
    }

    fn take(&mut self, unit: &Arc<Unit>) -> Option<Delivery> {
        match self.by_id.get_mut(&unit.id) {
            Some(held) if held.hash == unit.hash => {
                held.unit = Some(unit.clone());
                None
            }
            Some(_) if unit.broken => None,
            _ => {
                let earlier =
                    self.by_id.insert(unit.id.clone(), Held { hash: unit.hash, unit: Some(unit.clone()) });
                Some(Delivery { unit: unit.clone(), replaced: earlier.and_then(|held| held.unit) })
            }
        }
    }

    pub fn contains(&self, id: &UnitId) -> bool {
        self.by_id.contains_key(id)
    }

    pub fn units(&self) -> impl Iterator<Item = &Arc<Unit>> {
        self.by_id.values().filter_map(|held| held.unit.as_ref())
    }
}
