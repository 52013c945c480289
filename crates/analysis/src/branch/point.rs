//! One point of a branch.

use crate::equilibrium::in_domain;
use crate::equilibrium::newton::{self, correction, steady_jacobian};
use crate::linear::{Lu, advance};
use lagcheck_models::{Instance, Interval, Jet};

/// A step whose correction takes longer than this was too long.
const NEWTON_STEPS: usize = 12;

/// An equilibrium on a branch, with how fast it and its linearisation move.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub(crate) value: f64,
    pub(crate) instance: Instance,
    pub(crate) state: Vec<f64>,
    pub(crate) tangent: Vec<f64>,
    pub(super) partials: Vec<f64>,
    pub(crate) rates: Jet<f64>,
    /// Whether every fork between the start of the branch and here is known to be a true crossing.
    pub(super) is_sure: bool,
}

impl Point {
    pub(super) fn solve(
        instance: &Instance,
        parameter: usize,
        value: f64,
        guess: &[f64],
    ) -> Option<Self> {
        let instance = instance.with_value(parameter, value).ok()?;
        let state = newton::solve_within(&instance, guess, NEWTON_STEPS)?;
        let partials = instance.jet(&state).partials;
        let drift = instance
            .jet_rate(&state, parameter, &vec![0.0; state.len()])
            .field;
        let tangent = correction(&steady_jacobian(instance.model(), &partials), &drift)?;
        let rates = instance.jet_rate(&state, parameter, &tangent);
        Some(Self {
            value,
            instance,
            state,
            tangent,
            partials,
            rates,
            is_sure: true,
        })
    }

    pub(crate) fn step_to(&self, parameter: usize, value: f64) -> Option<Self> {
        Self::solve(
            &self.instance,
            parameter,
            value,
            &advance(&self.state, value - self.value, &self.tangent),
        )
    }

    /// Whether the Jacobian's determinant is positive. Its sign changes where branches meet.
    pub(super) fn orientation(&self) -> Option<bool> {
        self.orientation_within(&(0..self.state.len()).collect::<Vec<_>>())
    }

    fn orientation_within(&self, states: &[usize]) -> Option<bool> {
        let jacobian = &steady_jacobian(self.instance.model(), &self.partials);
        let cells = states.iter().flat_map(|row| {
            states
                .iter()
                .map(move |column| jacobian[row * self.state.len() + column])
        });
        Lu::new(states.len(), cells.collect()).map(|factors| factors.has_positive_determinant())
    }

    /// Whether any meeting of branches on the way to `next` is forced by an invariant face, on which one of
    /// them lies and is regular. Any other may be a near miss that is too narrow for floats.
    pub(super) fn surely_leads_to(&self, parameter: usize, next: &Self) -> bool {
        if self.orientation() == next.orientation() {
            return true;
        }
        let range = |a: f64, b: f64| Interval::point(a).hull(Interval::point(b));
        let ranges: Vec<Interval> = self
            .state
            .iter()
            .zip(&next.state)
            .map(|(a, b)| {
                Some(range(*a, *b))
                    .filter(|range| range.excludes_zero())
                    .unwrap_or(Interval::ZERO)
            })
            .collect();
        let (face, vanishing): (Vec<usize>, Vec<usize>) =
            (0..ranges.len()).partition(|state| ranges[*state].excludes_zero());
        let field = self.instance.field_in(
            &self
                .instance
                .enclosed_values_over(parameter, range(self.value, next.value)),
            &ranges,
        );
        vanishing
            .iter()
            .all(|state| field[*state] == Interval::ZERO)
            && self.orientation_within(&face) == next.orientation_within(&face)
    }

    pub(crate) fn in_domain(&self) -> bool {
        in_domain(&self.instance, &self.state)
    }
}
