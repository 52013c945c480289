//! The range of a parameter.

use crate::error::{AnalysisError, Result};
use lagcheck_models::{Interval, Real};

/// An end that is known to this share of its size is taken at its nearest float.
const TIGHT: f64 = 1e-12;

/// A parameter, by number, and the range over which it varies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variation {
    pub parameter: usize,
    pub from: f64,
    pub to: f64,
    /// How far the true ends may be from these.
    slack: [f64; 2],
}

impl Variation {
    pub fn new(parameter: usize, from: f64, to: f64) -> Result<Self> {
        if from < to && (to - from).is_finite() {
            Ok(Self {
                parameter,
                from,
                to,
                // A float such as 0.1 stands for the decimal.
                slack: [from, to].map(|end| {
                    if end == libm::trunc(end) {
                        0.0
                    } else {
                        f64::EPSILON * end.abs()
                    }
                }),
            })
        } else {
            Err(AnalysisError::InvalidRequest(format!(
                "the range {from}..{to} must be finite and increasing"
            )))
        }
    }

    pub(crate) fn span(&self) -> f64 {
        self.to - self.from
    }

    /// The range between two numbers that may be only enclosed.
    #[doc(hidden)]
    pub fn between(parameter: usize, [from, to]: [&Real; 2]) -> Result<Self> {
        let slack = [from, to].map(|end| end.interval().width());
        let float = |end: &Real, inner: f64| {
            if end.interval().width() <= TIGHT * inner.abs() {
                end.to_f64()
            } else {
                inner
            }
        };
        Ok(Self {
            slack,
            ..Self::new(
                parameter,
                float(from, from.interval().hi()),
                float(to, to.interval().lo()),
            )?
        })
    }

    /// All values that may be in the range.
    #[doc(hidden)]
    pub fn outer(&self) -> Interval {
        Interval::new(
            Interval::around(self.from, self.slack[0]).lo(),
            Interval::around(self.to, self.slack[1]).hi(),
        )
    }

    /// The values that surely are. A wide end is at its inner edge already.
    #[doc(hidden)]
    pub fn inner(&self) -> Interval {
        let tight = |end: f64, slack: f64| Interval::around(end, slack.min(TIGHT * end.abs()));
        Interval::new(
            tight(self.from, self.slack[0]).hi(),
            tight(self.to, self.slack[1]).lo(),
        )
    }

    /// `count` evenly spaced values, both ends included.
    pub fn grid(&self, count: usize) -> Vec<f64> {
        let last = count.max(2) - 1;
        (0..=last)
            .map(|index| {
                if index == last {
                    self.to
                } else {
                    self.from + self.span() * index as f64 / last as f64
                }
            })
            .collect()
    }
}
