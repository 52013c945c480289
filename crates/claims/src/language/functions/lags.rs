//! Which terms of a characteristic function a claim means, where its delays may coincide or vanish.

use crate::outcome::{Answer, Obstacle};
use lagcheck_models::{DelayIdentity, Real, Scalar};

/// The model's delays and a sum of them: as written, and with tied parameters written out.
#[derive(Clone, Debug)]
pub(crate) struct Lags {
    pub(crate) delays: [Vec<DelayIdentity>; 2],
    pub(crate) sum: [DelayIdentity; 2],
    pub(crate) is_set_to_zero: Vec<bool>,
}

impl Lags {
    /// Whether a term with these lags has the sum for its total delay, so that `x(t - 2*tau)` and the square
    /// of `x(t - tau)` add up.
    pub(crate) fn counts(&self, lags: &[u16]) -> Answer<bool> {
        let counts = self.is_the_sum(lags)?;
        (counts == self.counts_without(lags, &self.is_set_to_zero)?)
            .then_some(counts)
            .ok_or(Obstacle::CoincidingDelays)
    }

    /// Like [`Self::counts`] for a reader who drops the exponentials of some delays, unless the sum names them.
    pub(super) fn counts_without(&self, lags: &[u16], is_dropped: &[bool]) -> Answer<bool> {
        let rest = lags
            .iter()
            .zip(is_dropped)
            .map(|(lag, is_dropped)| if *is_dropped { 0 } else { *lag });
        Ok(self.is_the_sum(lags)? || self.is_the_sum(&rest.collect::<Vec<_>>())?)
    }

    fn is_the_sum(&self, lags: &[u16]) -> Answer<bool> {
        let [as_written, as_tied] = [0, 1].map(|view| {
            let mut terms = lags.iter().zip(&self.delays[view]);
            let total = terms.try_fold(DelayIdentity::default(), |total, (lag, delay)| {
                total.plus((*lag).into(), delay)
            });
            total.map(|total| total == self.sum[view])
        });
        as_written
            .filter(|_| as_written == as_tied)
            .ok_or(Obstacle::CoincidingDelays)
    }

    /// Whether these can be the exponentials of the delays: 1 for one that is zero, and equal for tied ones.
    pub(super) fn allow(&self, factors: &[Real], is_zero: &[bool]) -> bool {
        let (one, delays) = (Real::integer(1), &self.delays[1]);
        factors
            .iter()
            .zip(delays)
            .zip(is_zero)
            .all(|((factor, delay), is_zero)| {
                let mut tied = factors
                    .iter()
                    .zip(delays)
                    .filter(|(_, other)| *other == delay);
                (!is_zero || *factor == one) && tied.all(|(other, _)| other == factor)
            })
    }
}
