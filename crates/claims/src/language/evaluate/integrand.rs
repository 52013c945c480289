//! Evaluates an integral, and those inside it.

use super::sample::passing;
use crate::engine::{Engine, integrate};
use crate::language::program::{Integral, Leaf, Program};
use crate::outcome::{Answer, Doubt, Known};
use lagcheck_models::{Interval, Real, Tape};
use std::collections::HashMap;

/// What does not move with the variable of integration.
pub(super) struct Surroundings<'a> {
    pub(super) program: &'a Program,
    pub(super) engine: &'a Engine,
    pub(super) leaves: HashMap<usize, Interval>,
    /// For each state that is read, the values between which it moves.
    pub(super) pasts: HashMap<usize, [Interval; 2]>,
}

/// The leaves that an integral reads and that stand still, and the states that it reads.
pub(super) fn fixed_inputs(program: &Program, integral: &Integral) -> (Vec<usize>, Vec<usize>) {
    let (mut leaves, mut states) = (Vec::new(), Vec::new());
    let mut pending = vec![&integral.integrand];
    while let Some(tape) = pending.pop() {
        for leaf in tape.inputs() {
            match &program.leaves[leaf] {
                Leaf::Bound => {}
                Leaf::Passing { state, moment } => {
                    states.push(*state);
                    pending.push(moment);
                }
                Leaf::Integral(inner) => pending.extend([&inner.integrand, &inner.bounds]),
                _ => leaves.push(leaf),
            }
        }
    }
    (leaves, states)
}

impl Surroundings<'_> {
    /// `outer` holds the variables of the integrals around this one.
    pub(super) fn integrate(
        &self,
        integral: &Integral,
        ends: &[Real],
        outer: &[(usize, Interval)],
    ) -> Answer<Known<Real>> {
        let integrand = |moment| {
            Ok(self.evaluate(
                &integral.integrand,
                &[outer, &[(integral.variable, moment)]].concat(),
            )?[0])
        };
        let [from, to] = [0, 1].map(|end| ends[end].interval());
        let rough = integral
            .is_guard
            .then(|| integrand(from.hull(to)))
            .transpose()?
            .map(|values| values * (to - from));
        match rough.filter(|value| value.width().is_finite()) {
            Some(value) => Ok(Known::doubted(value.into(), Doubt::Quadrature)),
            None => integrate(
                [&ends[0], &ends[1]],
                &self.cuts(integral, ends, outer)?,
                integrand,
            ),
        }
    }

    /// Where the first cells end, so that none hides a brief event.
    fn cuts(
        &self,
        integral: &Integral,
        ends: &[Real],
        outer: &[(usize, Interval)],
    ) -> Answer<Vec<f64>> {
        let span = [0, 1].map(|end| ends[end].to_f64());
        let mut values = HashMap::new();
        if !integral.timing.is_empty() {
            let middle = (
                integral.variable,
                Interval::point(span[0].midpoint(span[1])),
            );
            let inputs = self.inputs(&integral.integrand, &[outer, &[middle]].concat())?;
            values.extend(integral.integrand.inputs().zip(inputs));
        }
        let input = |leaf: usize| values.get(&leaf).map_or(f64::NAN, |value| value.mid());
        Ok(integral
            .timing
            .cuts(span, &input, self.engine.instance().work()))
    }

    fn evaluate(&self, tape: &Tape, bound: &[(usize, Interval)]) -> Answer<Vec<Interval>> {
        self.engine.check_work("an integral")?;
        self.engine.instance().work().spend(tape.cost::<Interval>());
        let mut inputs = self.inputs(tape, bound)?.into_iter();
        Ok(tape.evaluate(|_| inputs.next().unwrap_or(Interval::UNDEFINED)))
    }

    fn inputs(&self, tape: &Tape, bound: &[(usize, Interval)]) -> Answer<Vec<Interval>> {
        let input = |leaf: usize| match &self.program.leaves[leaf] {
            Leaf::Bound => Ok(bound
                .iter()
                .rfind(|(other, _)| *other == leaf)
                .map_or(Interval::UNDEFINED, |(_, value)| *value)),
            Leaf::Passing { state, moment } => {
                Ok(passing(self.pasts[state], self.evaluate(moment, bound)?[0]))
            }
            Leaf::Integral(inner) => {
                let ends: Vec<Real> = self
                    .evaluate(&inner.bounds, bound)?
                    .into_iter()
                    .map(Real::from)
                    .collect();
                Ok(self.integrate(inner, &ends, bound)?.value().interval())
            }
            _ => Ok(self.leaves[&leaf]),
        };
        tape.inputs().map(input).collect()
    }
}
