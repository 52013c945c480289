//! The roots of the characteristic equation `det Δ(λ) = 0`, for any number of delays.
//!
//! Nothing is discretised. The argument principle counts the roots in a region, Newton's method
//! finds them, and the region is subdivided until the two agree (after Delves and Lyness, 1967).

mod bound;
mod chain;
mod contour;
mod error;
mod locate;
mod matrix;
mod neutral;
mod polish;

pub(crate) use contour::Sample;
pub(crate) use error::Cluster;
pub use matrix::Linearisation;
pub(crate) use matrix::{EXTENSION_ERROR, ages, enclose_partials};
pub use neutral::Barrier;

use crate::error::{AnalysisError, Result};
use num_complex::Complex64;

/// A root with non-negative imaginary part; its conjugate is a root too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Root {
    pub(crate) value: Complex64,
    pub(crate) multiplicity: usize,
}

impl Root {
    /// How many roots this stands for.
    pub(crate) fn weight(&self) -> usize {
        self.multiplicity * if self.value.im == 0.0 { 1 } else { 2 }
    }
}

/// How many roots lie to the right of the imaginary axis, and how many too close to it to tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stability {
    /// `usize::MAX` if a neutral equation has infinitely many.
    pub unstable_roots: usize,
    pub roots_on_axis: usize,
}

impl Stability {
    /// Whether the linearisation decays; `None` if roots on the axis leave the question open.
    pub fn is_stable(&self) -> Option<bool> {
        (self.unstable_roots > 0 || self.roots_on_axis == 0).then_some(self.unstable_roots == 0)
    }
}

/// The most roots that one request may ask for.
const MAX_ROOTS: usize = 2_000;
/// A root within these shares of its frequency and of the typical rate from the axis is located before it
/// is counted. Within `ON_AXIS` it has no side, or within `MULTIPLE_BLUR` times that if it is multiple.
const NEAR_AXIS: [f64; 2] = [1e-6, 1e-9];
const ON_AXIS: [f64; 2] = [1e-13, 1e-14];
const MULTIPLE_BLUR: f64 = 1e3;
/// The strip in which it is located is this many times as wide, at least as for `LEAST_DOUBT` of the rate,
/// and so thin against the delay that it holds few others.
const STRIP_MARGIN: f64 = 30.0;
const LEAST_DOUBT: f64 = 1e-7;
const WIDEST_STRIP: f64 = 0.01;
/// The search for roots goes left in strides that start at this share of the natural size, off round values.
const FIRST_STRIDE: f64 = 0.37;
/// It ends at so many radians of the exponentials for each wanted root and `HEADROOM` more, besides `HEADROOM`
/// times those at the axis. One stride may multiply them by `STRIDE_FACTOR` and add `STRIDE_TURNS`.
const TURNS_PER_ROOT: f64 = 1e4;
const HEADROOM: f64 = 10.0;
const STRIDE_FACTOR: f64 = 3.0;
const STRIDE_TURNS: f64 = 30.0;
/// It comes no nearer to a barrier than this share of the reciprocal delay.
const BARRIER_MARGIN: f64 = 2e-3;
/// A strip is narrowed so often while it holds more roots than are wanted and `SURPLUS`.
const NARROWINGS: usize = 16;
const SURPLUS: usize = 4;
/// A line with a root on it moves by these shares of its slack.
const SHIFTS: [f64; 4] = [0.0, 0.0731, -0.1593, 0.2371];

/// All roots to the right of a line, rightmost first.
pub(crate) struct Rightmost {
    pub(crate) roots: Vec<Root>,
    line: f64,
}

impl Linearisation {
    /// Counts the unstable roots by the argument principle.
    pub fn stability(&self) -> Result<Stability> {
        self.scan_axis(1.0, |_| {})
    }

    /// Counts the unstable roots, showing `observe` the samples taken up the imaginary axis as far
    /// as roots could lie if the couplings were `reach` times as strong.
    pub(crate) fn scan_axis(
        &self,
        reach: f64,
        mut observe: impl FnMut(&Sample),
    ) -> Result<Stability> {
        if self.has_unstable_chain() {
            return Ok(Stability {
                unstable_roots: usize::MAX,
                roots_on_axis: 0,
            });
        }
        let mut doubt: f64 = 0.0;
        let mut watch = |sample: &Sample| {
            let margin = NEAR_AXIS[0] * sample.at.im + NEAR_AXIS[1] * self.scale;
            if sample.distance_to_root() < margin {
                doubt = doubt.max(margin);
            }
            observe(sample);
        };
        let count = self.count_right_of(0.0, reach, &mut watch)?;
        if let Some(unstable_roots) = count.filter(|_| doubt == 0.0) {
            return Ok(Stability {
                unstable_roots,
                roots_on_axis: 0,
            });
        }
        // A root is so close that rounding may decide its side. Locate those in a thin strip.
        let width =
            (STRIP_MARGIN * doubt.max(LEAST_DOUBT * self.scale)).min(WIDEST_STRIP / self.max_delay);
        let (right, beyond) = self.count_near(width, width, reach, &mut observe)?;
        let (left, total) = self.count_near(-width, width, reach, |_| {})?;
        let strip = self.roots_between(left, right, total.saturating_sub(beyond))?;
        let weigh = |test: &dyn Fn(&Root) -> bool| {
            strip
                .iter()
                .filter(|root| test(root))
                .map(Root::weight)
                .sum::<usize>()
        };
        Ok(Stability {
            unstable_roots: beyond + weigh(&|root| root.value.re > self.axis_tolerance(root)),
            roots_on_axis: weigh(&|root| root.value.re.abs() <= self.axis_tolerance(root)),
        })
    }

    /// The real part below which a root cannot be told from one on the axis.
    pub(crate) fn axis_tolerance(&self, root: &Root) -> f64 {
        let blur = if root.multiplicity > 1 {
            MULTIPLE_BLUR
        } else {
            1.0
        };
        blur * (ON_AXIS[0] * root.value.im + ON_AXIS[1] * self.scale)
    }

    /// The `count` rightmost roots, rightmost first, each repeated by its multiplicity. A conjugate
    /// pair is never split, so one more may come. Fewer come if there are no more: without a delay
    /// in any feedback loop the spectrum is finite, and none is sought beyond a [`Self::barrier`].
    pub fn rightmost_roots(&self, count: usize) -> Result<Vec<Complex64>> {
        let mut roots = Vec::new();
        for root in self
            .rightmost(count)?
            .roots
            .iter()
            .flat_map(|root| std::iter::repeat_n(root.value, root.multiplicity))
        {
            if roots.len() < count {
                roots.push(root);
                roots.extend((root.im > 0.0).then(|| root.conj()));
            }
        }
        Ok(roots)
    }

    /// The rightmost root, if its real part is above about `real`, which is positive.
    pub(crate) fn root_beyond(&self, real: f64) -> Result<Option<Complex64>> {
        if self.has_no_roots_beyond(real) || self.count_near(real, real, 1.0, |_| {})?.1 == 0 {
            return Ok(None);
        }
        Ok(self.rightmost_roots(1)?.first().copied())
    }

    /// At least `count` roots, if there are so many.
    pub(crate) fn rightmost(&self, count: usize) -> Result<Rightmost> {
        if count > MAX_ROOTS {
            return Err(AnalysisError::InvalidRequest(format!(
                "{count} roots pass the limit of {MAX_ROOTS}"
            )));
        }
        let right =
            Some(self.real_part_bound()).filter(|bound| bound.is_finite() || !self.is_neutral());
        let right = right.ok_or_else(|| {
            AnalysisError::unresolved("the spectrum: its neutral terms are too large")
        })?;
        let (left, total) = self.strip_holding(count, right)?;
        let mut found = self.roots_between(left, right, total)?;
        found.sort_by(|a, b| {
            b.value
                .re
                .total_cmp(&a.value.re)
                .then(a.value.im.total_cmp(&b.value.im))
        });
        Ok(Rightmost {
            roots: found,
            line: left,
        })
    }

    /// A real part to the right of which lie at least `wanted` roots but not many more, with their
    /// number.
    fn strip_holding(&self, wanted: usize, bound: f64) -> Result<(f64, usize)> {
        let turns = |left: f64| self.frequency_bound(left, 1.0) * self.max_delay;
        let barrier = self.barrier().map_or(f64::NEG_INFINITY, Barrier::real_part);
        let is_clear =
            |left: f64| left - barrier > BARRIER_MARGIN / self.max_delay || barrier.is_infinite();
        let start = if is_clear(0.0) { bound.min(0.0) } else { bound };
        let farthest = TURNS_PER_ROOT * (wanted as f64 + HEADROOM) + HEADROOM * turns(start);
        let (mut right, mut left, mut total) = (bound, start, 0);
        let mut stride = FIRST_STRIDE * self.natural_size(self.scale);
        while total
            < wanted.min(if self.max_delay > 0.0 {
                usize::MAX
            } else {
                self.size
            })
            && turns(left) < farthest
            && is_clear(left)
        {
            stride = stride.min(0.5 * (left - barrier));
            // Roots multiply exponentially to the left, so a stride must not overshoot.
            while turns(left - stride) > STRIDE_FACTOR * turns(left) + STRIDE_TURNS {
                stride *= 0.5;
            }
            right = if total == 0 && left == start {
                bound
            } else {
                left
            };
            (left, total) = self.count_near(left - stride, stride, 1.0, |_| {})?;
            stride *= 2.0;
            if !stride.is_finite() {
                return Err(AnalysisError::unresolved(
                    "the rightmost roots, which lie beyond the range of floats",
                ));
            }
        }
        for _ in 0..NARROWINGS {
            if total <= wanted + SURPLUS {
                break;
            }
            match self.count_near(0.5 * (left + right), right - left, 1.0, |_| {}) {
                Ok((middle, count)) if count >= wanted => (left, total) = (middle, count),
                Ok((middle, _)) => right = middle,
                Err(_) => break,
            }
        }
        Ok((left, total))
    }

    /// Counts the roots to the right of `real`, or of a line within `slack` if a root is on that one.
    fn count_near(
        &self,
        real: f64,
        slack: f64,
        reach: f64,
        mut observe: impl FnMut(&Sample),
    ) -> Result<(f64, usize)> {
        for shift in SHIFTS {
            let line = real - shift * slack;
            if let Some(count) = self.count_right_of(line, reach, &mut observe)? {
                return Ok((line, count));
            }
        }
        Err(AnalysisError::unresolved(
            "the number of roots: rounding error swamps the characteristic function",
        ))
    }
}
