//! From the values on an axis to pixels, and its ticks.

use crate::math::number;
use crate::prose::Prose;
use lagcheck_analysis::significant;

/// The share of its span that an axis reaches beyond what is drawn.
const MARGIN: f64 = 0.05;
/// Values that differ by less than this share of their size are drawn as one.
const FLAT: f64 = 1e-9;
/// Ticks of other sizes are written with a power of ten.
const PLAIN: std::ops::Range<f64> = 1e-4..1e6;

#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub(super) range: [f64; 2],
}

impl Scale {
    pub(super) fn new(given: Option<[f64; 2]>, values: impl Iterator<Item = f64> + Clone) -> Self {
        let (lo, hi) = (
            values.clone().reduce(f64::min).unwrap_or(0.0),
            values.reduce(f64::max).unwrap_or(0.0),
        );
        // The ends are scaled first, so that their difference cannot overflow.
        let margin = match MARGIN * hi - MARGIN * lo {
            margin if margin > (FLAT * MARGIN * hi.abs()).max(f64::MIN_POSITIVE) => margin,
            _ if hi.is_normal() => 0.5 * hi.abs(),
            _ => 1.0,
        };
        Self {
            range: given.unwrap_or([(lo - margin).max(f64::MIN), (hi + margin).min(f64::MAX)]),
        }
    }

    /// Where a value lies between two pixels.
    pub(super) fn place(self, value: f64, [from, to]: [f64; 2]) -> f64 {
        let [lo, hi] = self.range.map(|end| 0.5 * end);
        from + (to - from) * ((0.5 * value - lo) / (hi - lo))
    }

    /// Round values with their labels, at most about `most` of them.
    pub(super) fn ticks(self, most: f64) -> Vec<(f64, Prose)> {
        let [lo, hi] = self.range;
        let least = hi / most - lo / most;
        let decade = libm::exp10(libm::floor(libm::log10(least)));
        let step = decade
            * [1.0, 2.0, 5.0]
                .into_iter()
                .find(|factor| factor * decade >= least)
                .unwrap_or(10.0);
        let first = libm::ceil(lo / step - FLAT);
        let values = (0..=most as u8 + 1).map(|index| (first + f64::from(index)) * step);
        let label = |value: f64| match significant(value, 12) {
            text if value == 0.0 || PLAIN.contains(&lo.abs().max(hi.abs())) => number(&text).into(),
            text => number(&format!("{:e}", text.parse().unwrap_or(value))).into(),
        };
        values
            .filter(|value| *value <= hi + FLAT * step)
            .map(|value| (value, label(value)))
            .collect()
    }
}
