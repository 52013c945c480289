//! The times at which a derivative of the solution may jump.
//!
//! A jump at t = 0 reappears one derivative higher after each delay (Bellen and Zennaro,
//! *Numerical Methods for Delay Differential Equations*, 2.1 and 4.1).

use crate::clock::has_reached;
use crate::lanes::LANES;
use crate::system::Interruption;

/// With many delays the sums are too many to visit. The smoothest are then left to error control.
const BUDGET: usize = 500;
/// The same for each kink of a forcing or a history, of which there may be thousands.
const BUDGET_PER_KINK: usize = 24;

pub(crate) struct Breakpoints {
    /// Those still ahead, the nearest last.
    ahead: Vec<f64>,
    delays: Vec<f64>,
    /// How long after a kink it reappears; computed for the first one.
    echoes: Option<Vec<f64>>,
}

impl Breakpoints {
    pub(crate) fn new(delays: impl Iterator<Item = f64>, state_jumps: bool) -> Self {
        let delays = merged(delays.filter(|&delay| delay > 0.0).collect());
        // A jump in a derivative beyond the degree of a step costs no order.
        let most_terms = if state_jumps { LANES } else { LANES - 1 };
        let mut ahead = sums(&delays, most_terms, BUDGET);
        ahead.reverse();
        Self {
            ahead,
            delays,
            echoes: None,
        }
    }

    /// Adds the times after `now` at which the delays repeat these interruptions.
    pub(crate) fn propagate(&mut self, interruptions: &[Interruption], now: f64) {
        for interruption in interruptions {
            let offsets = match interruption {
                Interruption::Kink(_) => self
                    .echoes
                    .get_or_insert_with(|| sums(&self.delays, LANES - 1, BUDGET_PER_KINK)),
                Interruption::Stop(_) => &self.delays,
            };
            let times = offsets.iter().map(|offset| interruption.time() + offset);
            self.ahead
                .extend(times.filter(|time| !has_reached(now, *time)));
        }
        self.ahead.sort_by(|a, b| b.total_cmp(a));
        self.ahead
            .dedup_by(|earlier, kept| has_reached(*earlier, *kept));
    }

    /// The nearest breakpoint ahead, or infinity.
    pub(crate) fn next(&self) -> f64 {
        self.ahead.last().copied().unwrap_or(f64::INFINITY)
    }

    /// Drops the breakpoints up to `time`, and says whether there were any.
    pub(crate) fn pass(&mut self, time: f64) -> bool {
        let before = self.ahead.len();
        while self.ahead.pop_if(|next| has_reached(time, *next)).is_some() {}
        self.ahead.len() < before
    }
}

/// The delays, and their sums of up to `most_terms` terms as far as the budget goes, in increasing order.
fn sums(delays: &[f64], most_terms: usize, budget: usize) -> Vec<f64> {
    let (mut all, mut sums) = (delays.to_vec(), delays.to_vec());
    for _ in 1..most_terms {
        if sums.len() * delays.len() > budget * budget {
            break;
        }
        let longer = sums.iter().flat_map(|s| delays.iter().map(move |d| s + d));
        sums = merged(longer.collect());
        let extended = merged([all.as_slice(), &sums].concat());
        if extended.len() > budget {
            break;
        }
        all = extended;
    }
    all
}

fn merged(mut times: Vec<f64>) -> Vec<f64> {
    times.sort_by(f64::total_cmp);
    times.dedup_by(|later, kept| has_reached(*kept, *later));
    times
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_that_differ_by_rounding_are_one_breakpoint() {
        let times = Breakpoints::new([0.1, 0.2, 0.3, 0.0].into_iter(), true).ahead;
        assert_eq!(times.len(), 24, "the multiples of 0.1 up to 8 * 0.3");
    }

    #[test]
    fn many_delays_stay_within_the_budget_and_are_all_kept() {
        let delays: Vec<f64> = (2..42).map(|k| f64::from(k).sqrt()).collect();
        let times = Breakpoints::new(delays.iter().copied(), true).ahead;
        assert!(times.len() <= BUDGET);
        assert!(delays.iter().all(|delay| times.contains(delay)));
    }
}
