//! The choice of step size.
//!
//! The predictive rule is Gustafsson's, as in Hairer and Wanner, *Solving Ordinary Differential
//! Equations II*, IV.8.

/// The share of the ideal step that is tried, so that few are rejected.
const SAFETY: f64 = 0.8;
/// The guess for a step is extrapolated from the last one, and is useless much farther out.
const MOST_GROWTH: f64 = 4.0;
/// An error far above the tolerance says little about the right step.
const MOST_SHRINKAGE: f64 = 0.1;
/// The first step, as a share of the time in which the state changes by its own size.
const FIRST_STEP: f64 = 0.1;
/// A state that starts from nearly zero turns over at once, which says nothing about the step.
const SHORTEST_TURNOVER: f64 = 1e-12;
/// An error below this share of the tolerance may be rounding, and shows no trend.
const INFORMATIVE_ERROR: f64 = 1e-4;
/// A step that needed more than this share of the permitted iterations would fail if longer.
const HIGH_STRAIN: f64 = 0.7;
/// The share of a failed step that later ones stay below, and its growth with each success.
const CEILING: f64 = 0.6;
const CEILING_GROWTH: f64 = 1.2;

pub(crate) struct Controller {
    /// The step to try next.
    pub(crate) proposal: f64,
    /// The step that would just have met the tolerance last time, or 0 if unknown.
    last_ideal: f64,
    /// A bound set by the last failure of the iteration, and relaxed with each success.
    ceiling: f64,
    just_rejected: bool,
}

impl Controller {
    /// Starts with a fraction of the time in which the state changes by its own size.
    pub(crate) fn new(state: &[f64], slope: &[f64], longest_delay: f64) -> Self {
        let norm = |values: &[f64]| values.iter().fold(0.0, |max, v| v.abs().max(max));
        let unit = longest_delay.max(1.0);
        let turnover = norm(state) / norm(slope);
        Self {
            proposal: FIRST_STEP
                * if turnover > 0.0 {
                    turnover.clamp(SHORTEST_TURNOVER, unit)
                } else {
                    1.0
                },
            last_ideal: 0.0,
            ceiling: f64::INFINITY,
            just_rejected: false,
        }
    }

    /// `strain` is the share of the permitted iterations that the step needed.
    pub(crate) fn accept(&mut self, step: f64, error: f64, strain: f64) {
        let ideal = step * headroom(error);
        let informative = error > INFORMATIVE_ERROR;
        let trend = if informative && ideal < self.last_ideal {
            (ideal / self.last_ideal).max(0.5)
        } else {
            1.0
        };
        let growth = if self.just_rejected || strain > HIGH_STRAIN {
            1.0
        } else {
            MOST_GROWTH
        };
        // A step cut short by a breakpoint says little against the step that was proposed.
        let longest = (growth * step).max(self.proposal);
        let wanted = if informative || step >= self.proposal {
            SAFETY * ideal * trend
        } else {
            (SAFETY * ideal).max(self.proposal)
        };
        self.ceiling *= CEILING_GROWTH;
        self.proposal = wanted.min(longest).min(self.ceiling);
        self.last_ideal = if informative { ideal } else { 0.0 };
        self.just_rejected = false;
    }

    pub(crate) fn reject(&mut self, step: f64, error: f64) {
        // A second rejection suggests a kink, where the error falls far more slowly than h⁹.
        let safety = if self.just_rejected { 0.5 } else { SAFETY };
        self.proposal = step * (safety * headroom(error)).max(MOST_SHRINKAGE);
        self.just_rejected = true;
    }

    /// After the stage equations could not be solved.
    pub(crate) fn retreat(&mut self, step: f64) {
        self.proposal = step * if self.just_rejected { 0.25 } else { 0.5 };
        self.ceiling = if self.just_rejected {
            f64::INFINITY
        } else {
            CEILING * step
        };
        self.just_rejected = true;
    }
}

/// The factor on the step that would bring `error` to 1. The error goes as h⁹; the eighth root is
/// close enough, and far cheaper than the ninth.
pub(crate) fn headroom(error: f64) -> f64 {
    1.0 / error.sqrt().sqrt().sqrt()
}
