//! Settings of an integration.

use crate::error::Error;
use crate::tolerance::SMALLEST_ATOL;

/// Tighter than any printed result needs, and cheap at this order.
const DEFAULT_RTOL: f64 = 1e-9;

/// How the equations of each step are solved. The choice affects the cost, not the accuracy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Whichever of the others is expected to be cheaper, decided as the integration goes.
    #[default]
    Auto,
    /// Fixed-point iteration: only evaluations of the right-hand side. Stiffness limits its step.
    Explicit,
    /// Newton's method. Stiffness does not limit its step.
    Stiff,
}

/// Settings of an integration. Start from `Options::default()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The error allowed anywhere within a step, relative to each state's own size. The default is
    /// 1e-9. Values below 1e-14 act as 1e-14.
    pub rtol: f64,
    /// The absolute error allowed on top of that. The default, 1e-300, keeps the smallest
    /// populations accurate.
    pub atol: f64,
    /// How the equations of each step are solved.
    pub method: Method,
    /// The longest step. Set it for a brief forcing that the system does not
    /// [announce](crate::System::interruption).
    pub max_step: f64,
    /// How many steps, rejected ones included, are tried before giving up. The default is 10⁷.
    pub step_limit: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            rtol: DEFAULT_RTOL,
            atol: SMALLEST_ATOL,
            method: Method::Auto,
            max_step: f64::INFINITY,
            step_limit: 10_000_000,
        }
    }
}

impl Options {
    /// Sets [`rtol`](Self::rtol).
    #[must_use]
    pub fn with_rtol(self, rtol: f64) -> Self {
        Self { rtol, ..self }
    }

    /// Sets [`atol`](Self::atol).
    #[must_use]
    pub fn with_atol(self, atol: f64) -> Self {
        Self { atol, ..self }
    }

    /// Sets [`method`](Self::method).
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets [`max_step`](Self::max_step).
    #[must_use]
    pub fn with_max_step(self, max_step: f64) -> Self {
        Self { max_step, ..self }
    }

    /// Sets [`step_limit`](Self::step_limit).
    #[must_use]
    pub fn with_step_limit(self, step_limit: u64) -> Self {
        Self { step_limit, ..self }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        Error::check_nonnegative("rtol", self.rtol)?;
        Error::check_nonnegative("atol", self.atol)?;
        if self.max_step > 0.0 {
            return Ok(());
        }
        Err(Error::OutOfRange {
            name: "the longest step",
            expected: "above 0",
            value: self.max_step,
        })
    }
}
