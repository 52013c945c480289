//! Which terms of a characteristic function a claim means, where its delays may coincide or vanish.

use crate::outcome::{Answer, Obstacle};
use lagcheck_models::{DelayIdentity, Real, Scalar};

/// The model's delays and a sum of them: as written, and with tied parameters written out.
#[derive(Clone, Debug)]
pub(crate) struct Lags {
    pub(crate) delays: [Vec<DelayIdentity>; 2],
    pub(crate) sum: [DelayIdentity; 2],
    /// How often the sum names each delay.
    pub(crate) listed: Vec<u16>,
    pub(crate) is_set_to_zero: Vec<bool>,
    /// The values of the delays, unless `set` has a part in one. That two of those are equal means nothing.
    pub(crate) incidental: Option<Vec<Real>>,
}

impl Lags {
    /// Whether a term with these lags has the sum for its total delay, so that `x(t - 2*tau)` and the square
    /// of `x(t - tau)` add up.
    pub(crate) fn counts(&self, lags: &[u16]) -> Answer<bool> {
        let rest = lags
            .iter()
            .zip(&self.is_set_to_zero)
            .map(|(lag, is_zero)| if *is_zero { 0 } else { *lag });
        let counts = self.is_the_sum(lags)?;
        (counts || !self.is_the_sum(&rest.collect::<Vec<_>>())?)
            .then_some(counts)
            .ok_or(Obstacle::CoincidingDelays)
    }

    /// Whether a reader may take two sums of the delays for one, where those have these values.
    fn coincide(&self, [one, other]: [&[u16]; 2], delays: &[Real]) -> bool {
        let apart = || {
            one.iter()
                .zip(other)
                .zip(delays)
                .filter(|((own, other), _)| own != other)
        };
        let gap = apart().fold(Real::integer(0), |gap, ((own, other), delay)| {
            gap + Real::integer(i32::from(*own) - i32::from(*other)) * delay.clone()
        });
        gap.interval().contains(0.0)
            && (self.incidental.as_deref() != Some(delays)
                || apart().all(|(_, delay)| delay.is_zero()))
    }

    /// Like [`Self::counts`] for a reader who adds up the terms whose delays coincide. Nobody names a delay
    /// to mean the term without one.
    pub(super) fn counts_by_value(&self, lags: &[u16], delays: &[Real]) -> Answer<bool> {
        Ok(self.counts(lags)?
            || lags.iter().any(|lag| *lag > 0) && self.coincide([lags, &self.listed], delays))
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

    /// Whether these can be the exponentials of the delays: 1 for one that is zero, and equal for two that coincide.
    pub(super) fn allow(&self, factors: &[Real], delays: &[Real]) -> bool {
        // The last place stands for no delay at all.
        let alone = |place: usize| {
            (0..delays.len())
                .map(|other| u16::from(other == place))
                .collect::<Vec<_>>()
        };
        let factors = [factors, &[Real::integer(1)]].concat();
        (0..factors.len()).all(|place| {
            (0..place).all(|other| {
                factors[place] == factors[other]
                    || !self.coincide([&alone(place), &alone(other)], delays)
            })
        })
    }
}
