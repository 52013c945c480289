//! Growing modes that long implicit steps damp.
//!
//! While such a mode is below the tolerance nothing shortens the step, and a step that spans many of its
//! periods or e-folds shrinks it. The roots of the equations, frozen within the step, show it.

use super::Step;
use crate::error::Result;

/// A step multiplies a mode by `exp(λh)` to a few parts in a thousand while `|λh|` is below this.
const RESOLVED: f64 = 8.0;

/// How much work may go into the roots. They are found in any case while a mode is being damped.
#[derive(Clone, Copy)]
pub(crate) struct Vigilance {
    /// Units at the start, and for each hundred that the steps cost.
    allowance: i64,
    percent: i64,
    /// The most for one set of roots.
    pub(super) most: u64,
    /// They are also found whenever the time has grown by this factor.
    interval: f64,
    /// Whether unstable balances are watched too. They delay a solution, and do not change its long run.
    pub(super) sees_balances: bool,
}

impl Vigilance {
    /// For a value, which any lapse would change.
    pub(crate) const CLOSE: Self = Self {
        allowance: 50_000_000,
        percent: 50,
        most: 100_000_000,
        interval: 2.0,
        sees_balances: true,
    };
    /// For the long run, of which there are thousands in a sampled statement.
    pub(crate) const LIGHT: Self = Self {
        allowance: 0,
        percent: 2,
        most: 2_000_000,
        interval: 10.0,
        sees_balances: false,
    };
}

#[derive(Clone, Copy)]
pub(super) struct Damped {
    pub(super) since: f64,
    pub(super) rate: f64,
    /// In e-folds.
    pub(super) growth: f64,
}

pub(super) struct Modes {
    pub(super) vigilance: Vigilance,
    credit: i64,
    factorizations: u64,
    /// When the roots were last found.
    examined_at: f64,
    damped: Option<Damped>,
}

impl Modes {
    pub(super) fn new(vigilance: Vigilance) -> Self {
        Self {
            vigilance,
            credit: vigilance.allowance,
            factorizations: 0,
            examined_at: 0.0,
            damped: None,
        }
    }

    /// The mode that steps are damping, if one was found in this step, which cost `work`.
    pub(super) fn watch(&mut self, step: &Step, work: u64) -> Result<Option<Damped>> {
        self.credit += work as i64 * self.vigilance.percent / 100;
        let factorizations = step.solver.statistics().factorizations;
        // Fixed-point iteration converges only on steps that resolve every mode.
        if std::mem::replace(&mut self.factorizations, factorizations) == factorizations {
            return Ok(None);
        }
        let time = step.solver.time();
        if self.damped.is_none()
            && self.credit < 0
            && time < self.vigilance.interval * self.examined_at
        {
            return Ok(None);
        }
        let used = step.instance.work().used();
        let rate = self.damped_rate(step)?;
        self.credit -= step.instance.work().used().saturating_sub(used) as i64;
        self.examined_at = time;
        self.damped = rate.map(|rate| match self.damped {
            Some(earlier) => Damped {
                rate,
                growth: earlier.growth + rate * step.length(),
                ..earlier
            },
            None => Damped {
                since: step.solver.previous_time(),
                rate,
                growth: rate * step.length(),
            },
        });
        Ok(self.damped)
    }

    fn damped_rate(&self, step: &Step) -> Result<Option<f64>> {
        let (slots, jet) = step.jet(0.5)?;
        // A state that is exactly zero has no error to grow.
        let is_free = |state: usize| slots[state] != 0.0 && !step.is_unmoved[state];
        let model = step.instance.model();
        let free = model
            .entries()
            .iter()
            .zip(&jet.partials)
            .filter(|(entry, _)| is_free(entry.row) && is_free(model.slots()[entry.slot].state));
        // No root on the right is larger than this.
        let reach: f64 = free.map(|(_, partial)| partial.abs()).sum();
        if !reach.is_finite() || reach * step.length() < RESOLVED {
            return Ok(None);
        }
        // A faster mode that is resolved carries the solution along, and with it the scale of its errors.
        let rightmost = step.growing_root(&jet, is_free, self.vigilance.most);
        Ok(rightmost
            .filter(|root| root.norm() * step.length() > RESOLVED)
            .map(|root| root.re))
    }
}
