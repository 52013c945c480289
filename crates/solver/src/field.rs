//! Evaluation of the right-hand side.

use crate::lanes::Lanes;
use crate::recall::Recall;
use crate::system::{Points, System};

/// The arguments of the right-hand side, and its values there.
#[derive(Clone)]
pub(crate) struct Batch {
    pub(crate) time: Lanes,
    /// The states, then the delayed values.
    pub(crate) inputs: Vec<Lanes>,
    pub(crate) derivative: Vec<Lanes>,
}

impl Batch {
    pub(crate) fn new(dimension: usize, lags: usize) -> Self {
        Self {
            time: Lanes::ZERO,
            inputs: vec![Lanes::ZERO; dimension + lags],
            derivative: vec![Lanes::ZERO; dimension],
        }
    }
}

/// A system, with the treatment of arguments that have slipped below zero.
pub(crate) struct Field<'a> {
    pub(crate) system: Box<dyn System + 'a>,
    /// How far below zero an argument may be raised to zero to make the derivative defined.
    slack: f64,
    /// Whether the last evaluation needed that.
    pub(crate) clamped: bool,
    pub(crate) evaluations: u64,
}

impl<'a> Field<'a> {
    pub(crate) fn new(system: Box<dyn System + 'a>, slack: f64) -> Self {
        Self {
            system,
            slack,
            clamped: false,
            evaluations: 0,
        }
    }

    /// Fills in the derivative, and says whether it is finite.
    #[inline]
    pub(crate) fn evaluate(
        &mut self,
        batch: &mut Batch,
        past: Option<&Recall<'_>>,
        only_state_changed: bool,
    ) -> bool {
        let reuse = only_state_changed && !self.clamped;
        self.clamped = false;
        self.call(
            &batch.time,
            &batch.inputs,
            past,
            reuse,
            &mut batch.derivative,
        ) || self.evaluate_clamped(batch, past)
    }

    #[cold]
    fn evaluate_clamped(&mut self, batch: &mut Batch, past: Option<&Recall<'_>>) -> bool {
        let raise = |v: f64| if v < 0.0 && v >= -self.slack { 0.0 } else { v };
        let inputs: Vec<Lanes> = batch.inputs.iter().map(|v| v.map(raise)).collect();
        self.clamped = inputs != batch.inputs;
        self.clamped && self.call(&batch.time, &inputs, past, false, &mut batch.derivative)
    }

    #[inline]
    fn call(
        &mut self,
        time: &Lanes,
        inputs: &[Lanes],
        past: Option<&Recall<'_>>,
        reuse: bool,
        out: &mut [Lanes],
    ) -> bool {
        let (state, delayed) = inputs.split_at(out.len());
        let points = Points {
            time,
            state,
            delayed,
            only_state_changed: reuse,
            past,
        };
        self.evaluations += 1;
        self.system.derivative(points, out);
        Lanes::all_finite(out)
    }
}
