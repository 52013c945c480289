//! Where within a step a quantity that must not be negative turns so.

use crate::lanes::Lanes;
use crate::polynomial::Polynomial;
use crate::spot_check::{add_zeros, extrapolated_start, slopes, zero_between};
use crate::tableau::NODES;

/// The polynomial through its values shows all that it does if it is this many times as far from zero as it errs.
const CLEARANCE: f64 = 10.0;
/// Or, where it does not turn near zero, if it errs by less than this share of its range.
const RESOLVED: f64 = 1e-3;

/// A quantity at the start of a step and at its stages.
pub(crate) struct Guard {
    pub(crate) start: f64,
    pub(crate) values: Lanes,
}

pub(crate) enum Sight {
    Clear,
    /// The stages are too far apart to show.
    Unresolved,
    /// It passes zero at this share of the step. At 0 it was never clearly positive.
    Crossing(f64),
}

impl Guard {
    fn error(&self) -> f64 {
        (extrapolated_start(&self.values) - self.start).abs()
    }

    fn range(&self) -> f64 {
        (self.values - self.start).max_abs()
    }

    /// Whether it is far from zero throughout, or undefined.
    pub(crate) fn is_idle(&self) -> bool {
        !(self.start.is_finite() && Lanes::all_finite(&[self.values]))
            || self.start > 2.0 * self.range() + CLEARANCE * self.error()
    }

    pub(crate) fn rests_within(&self, noise: f64) -> bool {
        self.start.abs().max(self.values.max_abs()) <= noise
    }

    /// Whether it turns back within `noise` of zero, and is clear of that at both ends.
    pub(crate) fn touches(&self, noise: f64) -> bool {
        self.start.min(self.values.last()) > noise
            && self.turns().iter().any(|(_, value)| value.abs() <= noise)
    }

    /// The shares of the step at which it turns, with its values there.
    fn turns(&self) -> Vec<(f64, f64)> {
        let increments = self.values - self.start;
        let (polynomial, (slope, slopes), mut turns) = (
            Polynomial::new(self.start, &increments),
            slopes(&increments),
            Vec::new(),
        );
        add_zeros(slope, &slopes, &mut turns);
        turns
            .into_iter()
            .map(|share| (share, polynomial.at(2.0 * share - 1.0)))
            .collect()
    }

    pub(crate) fn is_resolved(&self, noise: f64) -> bool {
        self.error() <= noise.max(RESOLVED * self.range())
    }

    /// Its slope at the end, per unit of the step.
    pub(crate) fn last_slope(&self) -> f64 {
        slopes(&(self.values - self.start)).1.last()
    }

    /// Within `noise` of zero it has no sign.
    pub(crate) fn examine(&self, noise: f64) -> Sight {
        let (polynomial, turns) = (
            Polynomial::new(self.start, &(self.values - self.start)),
            self.turns().into_iter(),
        );
        let nearest_turn = turns
            .clone()
            .map(|(_, value)| value.abs())
            .fold(f64::INFINITY, f64::min);
        let mut samples: Vec<(f64, f64)> = [(0.0, self.start)]
            .into_iter()
            .chain(NODES.0.into_iter().zip(self.values.0))
            .chain(turns)
            .collect();
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let Some(first) = samples.iter().position(|(_, value)| *value < -noise) {
            let clear = samples[..first]
                .iter()
                .rposition(|(_, value)| *value > noise);
            return Sight::Crossing(clear.map_or(0.0, |clear| {
                zero_between(&polynomial, samples[clear].0, samples[first].0, true)
            }));
        }
        let (error, least) = (
            self.error(),
            samples
                .iter()
                .map(|(_, value)| *value)
                .fold(f64::INFINITY, f64::min),
        );
        if error <= noise
            || CLEARANCE * error < least
            || self.is_resolved(noise) && CLEARANCE * error < nearest_turn
        {
            Sight::Clear
        } else {
            Sight::Unresolved
        }
    }
}
