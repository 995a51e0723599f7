//! A limit on CPU time. By the clock, a laptop that slept or a busy machine would make sound code look endless.

use std::cell::Cell;
use std::time::{Duration, Instant};

use cpu_time::{ProcessTime, ThreadTime};

pub struct Deadline {
    cpu_time: fn() -> Duration,
    end: Duration,
    /// One thread uses no more CPU time than the clock shows, and the clock is much cheaper to read.
    not_before: Cell<Instant>,
}

impl Deadline {
    /// For the work of the calling thread.
    pub fn of_thread(allowed: Duration) -> Self {
        Self::counting(|| ThreadTime::now().as_duration(), allowed)
    }

    /// For the work of another thread, in a process that does nothing else.
    pub fn of_process(allowed: Duration) -> Self {
        Self::counting(|| ProcessTime::now().as_duration(), allowed)
    }

    pub fn has_passed(&self) -> bool {
        if Instant::now() < self.not_before.get() {
            return false;
        }
        let left = self.end.saturating_sub((self.cpu_time)());
        self.not_before.set(Instant::now() + left);
        left.is_zero()
    }

    fn counting(cpu_time: fn() -> Duration, allowed: Duration) -> Self {
        Self { cpu_time, end: cpu_time() + allowed, not_before: Cell::new(Instant::now() + allowed) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    thread_local!(static USED: Cell<Duration> = const { Cell::new(Duration::ZERO) });

    #[test]
    fn time_spent_asleep_does_not_count() {
        let allowed = Duration::from_secs(3600);
        let deadline = Deadline::counting(|| USED.get(), allowed);
        let after_a_long_time = |used| {
            USED.set(used);
            deadline.not_before.set(Instant::now());
            deadline.has_passed()
        };
        assert!(!after_a_long_time(allowed / 2));
        assert!(after_a_long_time(allowed));
    }
}
