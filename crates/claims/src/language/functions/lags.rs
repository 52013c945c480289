//! Which terms of a characteristic function a claim means, where its delays may coincide or vanish.

use lagcheck_models::{DelayIdentity, Real, Scalar};
use std::cmp::Ordering;

/// A paper writes no higher power of one exponential for another.
const MOST_MULTIPLE: usize = 4;
/// Far above the rounding of a sum of delays.
const NEAR: f64 = 1e-9;

/// The model's delays and a sum of them: as written, and with tied parameters written out.
#[derive(Clone, Debug)]
pub(crate) struct Lags {
    pub(crate) delays: [Vec<DelayIdentity>; 2],
    pub(crate) sum: [DelayIdentity; 2],
    /// How often the sum names each delay.
    pub(crate) listed: Vec<u16>,
    pub(crate) is_set_to_zero: Vec<bool>,
    /// Whether the claim leaves the delays at the file's values. That two of those are equal means nothing.
    pub(crate) are_as_written: bool,
}

impl Lags {
    /// Whether a term with these lags has the sum for its total delay, so that `x(t - 2*tau)` and the square
    /// of `x(t - tau)` add up. The view is 0 as written, and 1 as tied.
    fn is_the_sum(&self, lags: &[u16], view: usize) -> bool {
        let mut terms = lags.iter().zip(&self.delays[view]);
        let total = terms.try_fold(DelayIdentity::default(), |total, (lag, delay)| {
            total.plus((*lag).into(), delay)
        });
        total.is_some_and(|total| total == self.sum[view])
    }

    /// For a reader who keeps the terms of different delays apart.
    pub(super) fn counts(&self, lags: &[u16]) -> bool {
        self.is_the_sum(lags, 0)
    }

    /// Whether `set` has made the term one that counts, by a tie or a zero. That is hardly by the way.
    pub(super) fn is_set_to_count(&self, lags: &[u16]) -> bool {
        let rest = lags
            .iter()
            .zip(&self.is_set_to_zero)
            .map(|(lag, is_zero)| if *is_zero { 0 } else { *lag });
        !self.counts(lags) && self.is_the_sum(&rest.collect::<Vec<_>>(), 1)
    }

    /// `None` if the readers differ. A delay may be left undefined where it can take any value.
    pub(crate) fn counts_either_way(&self, lags: &[u16], delays: &[Real]) -> Option<bool> {
        Some(self.counts(lags)).filter(|counts| {
            !self.is_set_to_count(lags) && *counts == self.counts_by_value(lags, delays)
        })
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
            && (!self.are_as_written || apart().all(|(_, delay)| delay.is_zero()))
    }

    /// Like [`Self::counts`] for a reader who adds up the terms whose delays coincide. Nobody names a delay
    /// to mean the term without one.
    pub(super) fn counts_by_value(&self, lags: &[u16], delays: &[Real]) -> bool {
        self.counts(lags)
            || lags.iter().any(|lag| *lag > 0) && self.coincide([lags, &self.listed], delays)
    }

    /// Whether these can be the exponentials of the delays: where short sums of those coincide, so must the products.
    pub(super) fn allow(&self, factors: &[Real], delays: &[Real]) -> bool {
        let (count, mut sums) = (delays.len(), vec![vec![0; delays.len()]]);
        let pairs = (0..count).flat_map(|first| (0..first).map(move |second| vec![first, second]));
        let multiples =
            (0..count).flat_map(|own| (1..=MOST_MULTIPLE).map(move |times| vec![own; times]));
        sums.extend(multiples.chain(pairs).map(|parts| {
            (0..count)
                .map(|delay| parts.iter().filter(|own| **own == delay).count() as u16)
                .collect()
        }));
        let product = |lags: &[u16]| {
            let powers = factors
                .iter()
                .zip(lags)
                .map(|(factor, lag)| factor.clone().pow_integer((*lag).into()));
            powers.fold(Real::integer(1), |product, power| product * power)
        };
        // Floats pick out the few sums that may coincide.
        let size = |lags: &[u16]| {
            lags.iter()
                .zip(delays)
                .map(|(lag, delay)| f64::from(*lag) * delay.to_f64())
                .sum::<f64>()
        };
        let mut sums: Vec<_> = sums.into_iter().map(|lags| (size(&lags), lags)).collect();
        sums.sort_by(|a, b| a.0.total_cmp(&b.0));
        sums.chunk_by(|a, b| b.0 - a.0 <= NEAR * b.0).all(|near| {
            let mut pairs = (0..near.len()).flat_map(|first| {
                (0..first).map(move |second| [&near[first].1[..], &near[second].1[..]])
            });
            pairs.all(|lags| {
                !self.coincide(lags, delays)
                    || product(lags[0])
                        .compare(&product(lags[1]))
                        .is_none_or(Ordering::is_eq)
            })
        })
    }
}
