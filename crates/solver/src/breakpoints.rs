//! The times at which a derivative of the solution may jump.
//!
//! A jump at t = 0 reappears one derivative higher after each delay (Bellen and Zennaro,
//! *Numerical Methods for Delay Differential Equations*, 2.1 and 4.1).

use crate::clock::has_reached;
use crate::lanes::LANES;

/// With many delays the sums are too many to visit. The smoothest are then left to error control.
const BUDGET: usize = 500;

/// The breakpoints still ahead, the nearest last.
pub(crate) struct Breakpoints(Vec<f64>);

impl Breakpoints {
    pub(crate) fn new(delays: impl Iterator<Item = f64>, state_jumps: bool) -> Self {
        let delays = merged(delays.filter(|&delay| delay > 0.0).collect());
        let mut all = delays.clone();
        let mut sums = delays.clone();
        // A jump in a derivative beyond the degree of a step costs no order.
        let most_terms = if state_jumps { LANES } else { LANES - 1 };
        for _ in 1..most_terms {
            if sums.len() * delays.len() > BUDGET * BUDGET {
                break;
            }
            let longer = sums.iter().flat_map(|s| delays.iter().map(move |d| s + d));
            sums = merged(longer.collect());
            let extended = merged([all.as_slice(), &sums].concat());
            if extended.len() > BUDGET {
                break;
            }
            all = extended;
        }
        all.reverse();
        Self(all)
    }

    /// The nearest breakpoint ahead, or infinity.
    pub(crate) fn next(&self) -> f64 {
        self.0.last().copied().unwrap_or(f64::INFINITY)
    }

    /// Drops the breakpoints up to `time`, and says whether there were any.
    pub(crate) fn pass(&mut self, time: f64) -> bool {
        let before = self.0.len();
        while self.0.pop_if(|next| has_reached(time, *next)).is_some() {}
        self.0.len() < before
    }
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
        let Breakpoints(times) = Breakpoints::new([0.1, 0.2, 0.3, 0.0].into_iter(), true);
        assert_eq!(times.len(), 24, "the multiples of 0.1 up to 8 * 0.3");
    }

    #[test]
    fn many_delays_stay_within_the_budget_and_are_all_kept() {
        let delays: Vec<f64> = (2..42).map(|k| f64::from(k).sqrt()).collect();
        let Breakpoints(times) = Breakpoints::new(delays.iter().copied(), true);
        assert!(times.len() <= BUDGET);
        assert!(delays.iter().all(|delay| times.contains(delay)));
    }
}
