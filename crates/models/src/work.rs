//! A limit on work. It counts operations, not time, so a run ends at the same place on any machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// Why a computation has to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    OutOfWork,
    Interrupted,
}

#[derive(Debug)]
struct Meter {
    limit: u64,
    used: AtomicU64,
    interrupt: Option<Arc<AtomicBool>>,
}

/// A meter of work, which its clones share. The default has no limit.
///
/// One thread at a time may spend from a meter, or the place where it runs out would depend on
/// timing. Parallel tasks each take a [`Self::part`], and are charged afterwards.
#[derive(Clone, Debug, Default)]
pub struct Work(Option<Arc<Meter>>);

impl Work {
    /// Operations are priced so that this many units take about a second on one core.
    pub const SECOND: u64 = 1_000_000_000;

    /// A meter that runs out after `limit` units, or once `interrupt` is set.
    pub fn limited(limit: u64, interrupt: Option<Arc<AtomicBool>>) -> Self {
        Self(Some(Arc::new(Meter {
            limit,
            used: AtomicU64::new(0),
            interrupt,
        })))
    }

    #[inline]
    pub fn spend(&self, units: u64) {
        if let Some(meter) = &self.0 {
            let used = meter.used.load(Relaxed).saturating_add(units);
            meter.used.store(used, Relaxed);
        }
    }

    pub fn used(&self) -> u64 {
        self.0.as_ref().map_or(0, |meter| meter.used.load(Relaxed))
    }

    pub fn left(&self) -> u64 {
        let limit = self.0.as_ref().map_or(u64::MAX, |meter| meter.limit);
        limit.saturating_sub(self.used())
    }

    /// Why no more may be done, if that is so.
    #[inline]
    pub fn stop(&self) -> Option<Stop> {
        let interrupt = self.0.as_ref()?.interrupt.as_ref();
        if interrupt.is_some_and(|flag| flag.load(Relaxed)) {
            Some(Stop::Interrupted)
        } else {
            (self.left() == 0).then_some(Stop::OutOfWork)
        }
    }

    /// Runs `action` on at most `most` of what is left, so that it can run out alone.
    pub fn within<T>(&self, most: u64, action: impl FnOnce(&Self) -> T) -> T {
        let part = self.part(most);
        let result = action(&part);
        self.spend(part.used());
        result
    }

    /// A separate meter for at most `most` of what is left. The caller spends what it used.
    pub fn part(&self, most: u64) -> Self {
        let interrupt = self.0.as_ref().and_then(|meter| meter.interrupt.clone());
        Self::limited(most.min(self.left()), interrupt)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_runs_out_by_itself_but_shares_the_interrupt() {
        let interrupt = Arc::new(AtomicBool::new(false));
        let whole = Work::limited(100, Some(Arc::clone(&interrupt)));
        whole.spend(70);
        let part = whole.part(50);
        part.spend(30);
        assert_eq!((part.stop(), whole.stop()), (Some(Stop::OutOfWork), None));
        interrupt.store(true, Relaxed);
        assert_eq!(whole.part(1).stop(), Some(Stop::Interrupted));
    }
}
