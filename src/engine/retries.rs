//! Paths that could not be read. A scanner's lock or a lack of descriptors ends with no event, so only asking again tells.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

const FIRST_DELAY: Duration = Duration::from_millis(200);
const LONGEST_DELAY: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Retries {
    paths: BTreeSet<String>,
    pub due: Option<Instant>,
    /// Grows while reads keep failing.
    delay: Duration,
}

impl Retries {
    /// To be called after each piece of work, with what it could not read.
    pub fn schedule(&mut self, failed: BTreeSet<String>) {
        self.paths.extend(failed);
        if self.paths.is_empty() {
            self.delay = Duration::ZERO;
        } else if self.due.is_none() {
            self.delay = (2 * self.delay).clamp(FIRST_DELAY, LONGEST_DELAY);
            self.due = Some(Instant::now() + self.delay);
        }
    }

    pub fn take_due(&mut self, now: Instant) -> BTreeSet<String> {
        match self.due.take_if(|due| *due <= now) {
            Some(_) => std::mem::take(&mut self.paths),
            None => BTreeSet::new(),
        }
    }
}
