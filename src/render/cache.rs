//! Renderings by their input, so that scenarios and saves which change nothing in an email share one.

use std::collections::HashMap;
use std::mem;

use super::vue::{Input, Ran};

/// It keeps what this round and the one before have used.
#[derive(Default)]
pub struct RenderCache {
    current: HashMap<Key, Ran>,
    earlier: HashMap<Key, Ran>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Exactly(u64),
    UnderAnySystem(u64),
}

impl RenderCache {
    pub fn get(&mut self, input: Input) -> Option<Ran> {
        for key in [Key::UnderAnySystem(input.but_for_system), Key::Exactly(input.whole)] {
            if let Some(ran) = self.earlier.remove(&key) {
                self.current.insert(key, ran);
            }
            if let Some(ran) = self.current.get(&key) {
                return Some(ran.clone());
            }
        }
        None
    }

    pub fn insert(&mut self, input: Input, ran: &Ran) {
        let key = match ran.reads_system() {
            Some(true) => Key::Exactly(input.whole),
            Some(false) => Key::UnderAnySystem(input.but_for_system),
            // A stalled machine may have caused it.
            None => return,
        };
        self.current.insert(key, ran.clone());
    }

    pub fn start_round(&mut self) {
        self.earlier = mem::take(&mut self.current);
    }
}
