//! Which kinds of delay a model has, for the analyses that cannot take them all.

use super::{Input, Model};
use crate::memory::{Delay, Spread};
use crate::{Graph, Node, Scalar};
use std::collections::HashMap;

type Pass<'a, S> = &'a dyn Fn(S, bool) -> S;

/// A solution that is known for all the past, in an arithmetic that can shift it in time.
pub trait Signal<S> {
    /// A state, or its slope, so long ago.
    fn read(&self, state: usize, is_slope: bool, delay: S) -> S;

    /// The mean of a value over a spread of ages. `value` passes each input through its argument, with whether
    /// that input moves with the age.
    fn mean(&self, spread: Spread<S>, value: &dyn Fn(Pass<S>) -> S) -> S;
}

#[doc(hidden)]
impl Model {
    pub(crate) fn delay_of(&self, slot: usize) -> Option<&Delay> {
        self.slots[slot]
            .delay
            .map(|number| &self.delays.distinct[number])
    }

    /// Whether a slot holds a derivative, which is zero at a constant state.
    #[inline]
    pub fn reads_slope(&self, slot: usize) -> bool {
        self.has_slopes && self.delay_of(slot).is_some_and(|delay| delay.is_slope)
    }

    /// Whether the derivatives are read at a delay, by its number.
    pub fn is_neutral(&self, delay: usize) -> bool {
        self.delays.distinct[delay].is_slope
    }

    /// Whether a delay depends on time or on the solution.
    pub fn varies(&self, delay: usize) -> bool {
        self.delays.distinct[delay].varies
    }

    /// The name of a kind that does not answer `exp(λt)` with an exponential in `λ`, if there is one.
    pub fn inexponential_kind(&self) -> Option<&'static str> {
        [
            (self.has_slopes, "neutral terms"),
            (!self.means.is_empty(), "distributed delays"),
        ]
        .into_iter()
        .find_map(|(is_there, name)| is_there.then_some(name))
    }

    /// The name of a kind other than the constant delay, if there is one.
    pub fn inconstant_kind(&self) -> Option<&'static str> {
        let varying = self.delays.distinct.iter().find(|delay| delay.varies);
        self.inexponential_kind().or(varying.map(|delay| {
            match self.graph.reads(delay.node, Input::is_solution) {
                true => "state-dependent delays",
                false => "time-dependent delays",
            }
        }))
    }

    /// The name of something that the partial derivatives along a solution do not account for, if there is any.
    pub fn unlinearised_kind(&self) -> Option<&'static str> {
        self.inconstant_kind()
            .or(self.has_events().then_some("events"))
            .or(self.has_jumps().then_some("jumps in the equations"))
    }

    /// The name of something that keeps even the equations at a constant state from being known, if there is any.
    pub fn unsteady_kind(&self) -> Option<&'static str> {
        let has_spread_slope = || {
            self.delays
                .distinct
                .iter()
                .any(|delay| delay.is_slope && !delay.spread.is_point())
        };
        if self.means.is_empty() {
            None
        } else if self
            .field_tape
            .inputs()
            .chain(self.length_tape.inputs())
            .any(|input| Input::at(input) == Input::Age)
        {
            Some(
                "kernels that are not sums of whole powers times exponentials on a window, or of gamma kernels",
            )
        } else {
            has_spread_slope().then_some("derivatives within integrals")
        }
    }

    /// Whether the length or form of a window depends on the solution.
    pub fn has_moving_window(&self) -> bool {
        self.delays
            .distinct
            .iter()
            .any(|delay| delay.varies && !delay.spread.is_point())
    }

    /// Whether the equations or their delays jump at some values of the states.
    pub fn has_jumps(&self) -> bool {
        self.jump_tape.is_some()
    }

    /// The equations along a signal. They must be autonomous.
    pub fn field_along<S: Scalar>(&self, parameters: &[S], signal: &impl Signal<S>) -> Vec<S> {
        let mut known: HashMap<usize, S> = (0..)
            .map(|number| Input::Parameter(number).index())
            .zip(parameters.iter().cloned())
            .collect();
        let value = |known: &HashMap<usize, S>, node: Node| {
            self.graph
                .tape(&[node])
                .evaluate(|index| known[&index].clone())
                .swap_remove(0)
        };
        for input in (0..self.dimension())
            .map(Input::Slot)
            .chain(self.readings.iter().copied())
        {
            let own = match input {
                Input::Slot(number) => {
                    let delay = value(
                        &known,
                        self.delay_of(number)
                            .map_or(Graph::ZERO, |delay| delay.node),
                    );
                    signal.read(self.slots[number].state, self.reads_slope(number), delay)
                }
                Input::Mean(number) => {
                    let (mean, tape) = (
                        &self.means[number],
                        self.graph.tape(&[self.means[number].value]),
                    );
                    let within = |pass: &dyn Fn(S, bool) -> S| {
                        tape.evaluate(|index| {
                            pass(known[&index].clone(), self.is_passing(Input::at(index)))
                        })
                        .swap_remove(0)
                    };
                    signal.mean(mean.spread.map(|node| value(&known, *node)), &within)
                }
                _ => continue,
            };
            known.insert(input.index(), own);
        }
        self.equations
            .iter()
            .map(|equation| value(&known, *equation))
            .collect()
    }

    /// Whether an input is a slot within a mean that moves with the age.
    pub(crate) fn is_passing(&self, input: Input) -> bool {
        matches!(input, Input::Slot(slot) if self.delay_of(slot).is_some_and(|delay| !delay.spread.is_point()))
    }
}
