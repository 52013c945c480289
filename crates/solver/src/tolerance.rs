//! How much error each state may have.

use crate::lanes::{Lanes, larger};
use crate::options::Options;

/// Below this, the error estimate is rounding noise.
const SMALLEST_RTOL: f64 = 1e-14;
/// Below this, numbers start to lose digits to underflow.
pub(crate) const SMALLEST_ATOL: f64 = 1e-300;
/// The error of a step is only estimated, and can be this many times the tolerance.
const UNDERSHOOT: f64 = 10.0;

pub(crate) struct Tolerance {
    pub(crate) rtol: f64,
    atol: f64,
}

impl Tolerance {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            rtol: options.rtol.max(SMALLEST_RTOL),
            atol: options.atol.max(SMALLEST_ATOL),
        }
    }

    /// The error allowed in a value of this size.
    #[inline]
    pub(crate) fn at_size(&self, size: f64) -> f64 {
        self.atol + self.rtol * size
    }

    /// The error allowed over a step, of which time resolves no less than the fraction `blur`.
    ///
    /// The size is taken over the whole step, so passing through zero is harmless. No state is
    /// asked to be more exact than its change within one rounding of the time; without that, one
    /// that leaves zero at a kink could never meet a relative tolerance.
    #[inline]
    pub(crate) fn over_step(&self, start: f64, increments: &Lanes, blur: f64) -> f64 {
        let change = increments.last();
        let size = larger(start.abs(), (start + change).abs());
        let size = larger(size, (start + increments.0[3]).abs());
        self.at_size(size) + blur * change.abs()
    }

    /// How far below zero a value of this size can be through error alone.
    pub(crate) fn undershoot(&self, size: f64) -> f64 {
        UNDERSHOOT * self.at_size(size)
    }
}
