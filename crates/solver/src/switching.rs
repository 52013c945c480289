//! The choice between fixed-point and Newton iteration.

use crate::collocation::Iteration;
use crate::jacobian::Jacobian;
use crate::options::Method;

/// Up to this many states a factorisation costs less than the iterations it saves, stiff or not.
const SMALL_SYSTEM: usize = 12;
/// How many failures of fixed-point iteration show that stiffness is limiting the step.
const PATIENCE: u32 = 4;
/// Fixed-point iteration contracts while the step times the norm of the Jacobian is below this.
const MILD_STIFFNESS: f64 = 2.0;

pub(crate) struct Switch {
    pub(crate) iteration: Iteration,
    adaptive: bool,
    failures: u32,
}

impl Switch {
    pub(crate) fn new(method: Method, dimension: usize) -> Self {
        let adaptive = method == Method::Auto && dimension > SMALL_SYSTEM;
        Self {
            iteration: if adaptive || method == Method::Explicit {
                Iteration::FixedPoint
            } else {
                Iteration::Newton
            },
            adaptive,
            failures: 0,
        }
    }

    pub(crate) fn after_failure(&mut self) {
        if self.adaptive && self.iteration == Iteration::FixedPoint {
            self.failures += 1;
            if self.failures >= PATIENCE {
                (self.iteration, self.failures) = (Iteration::Newton, 0);
            }
        }
    }

    /// Returns to fixed-point iteration when it is sure to contract over the next step.
    pub(crate) fn after_success(&mut self, jacobian: &Jacobian, next_step: f64) {
        let is_mild =
            |row: &[f64]| next_step * row.iter().map(|v| v.abs()).sum::<f64>() < MILD_STIFFNESS;
        if self.adaptive && self.iteration == Iteration::Newton && jacobian.rows().all(is_mild) {
            self.iteration = Iteration::FixedPoint;
        }
    }
}
