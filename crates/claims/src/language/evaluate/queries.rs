//! The points of a program, and its questions to the engine.

use super::context::Context;
use crate::engine::{Effort, Equilibrium, Variation};
use crate::language::functions::{Call, Code, Located, Reply};
use crate::language::program::{Place, Query};
use crate::outcome::{Answer, Known, Obstacle};
use lagcheck_models::Real;
use std::rc::Rc;

impl Context<'_> {
    pub(super) fn locate(&mut self, point: usize) -> Answer<Rc<Located>> {
        if let Some(known) = &self.points[point] {
            return known.clone();
        }
        let (engine, place) = (&self.placed.engine, &self.program.points[point]);
        let located = match place {
            Place::Written(tape) => self.numbers(tape).map(|state| {
                let symbolic = || {
                    let parameters =
                        (engine.effort() != Effort::Quick).then(|| self.symbolic_parameters())?;
                    let state = tape.evaluate(|leaf| self.symbolic_leaf(&parameters, leaf));
                    Some((parameters, state))
                };
                Located {
                    equilibrium: engine.at_point(state.value(), symbolic),
                    state,
                }
            }),
            Place::Found { states, values } => self.numbers(values).and_then(|guess| {
                let near: Vec<_> = states
                    .iter()
                    .copied()
                    .zip(guess.value().iter().cloned())
                    .collect();
                let found = engine.select(&near, &[])?;
                let state = found.components().resting_on(&guess);
                Ok(Located {
                    equilibrium: Ok(state.map(|_| Some(found))),
                    state,
                })
            }),
        };
        self.points[point].insert(located.map(Rc::new)).clone()
    }

    /// Where a written point is an equilibrium, at the ends and in the middle of a range.
    fn landmarks(
        &mut self,
        point: usize,
        variation: Variation,
    ) -> Vec<(f64, Known<Rc<Equilibrium>>)> {
        let (range, is_written) = (
            variation.inner(),
            matches!(self.program.points[point], Place::Written(_)),
        );
        let landmark = |value: f64| {
            let there = self
                .placed
                .changed([(variation.parameter, value.into())])
                .ok()?;
            let located =
                Context::bare(self.program, &there, self.sample, self.fixed_state.clone())
                    .locate(point)
                    .ok()?;
            let found = located.equilibrium.clone().ok()?.resting_on(&located.state);
            Some((
                value,
                found
                    .try_map(|found| found.clone().ok_or(Obstacle::NoEquilibrium))
                    .ok()?,
            ))
        };
        [range.lo(), range.mid(), range.hi()]
            .into_iter()
            .filter(|_| is_written)
            .filter_map(landmark)
            .collect()
    }

    /// Calls a function, and gives the arguments that its answer rests on.
    fn call<T>(
        &mut self,
        query: &Query,
        code: fn(&mut Call) -> T,
    ) -> Answer<(T, Known<Vec<Real>>)> {
        query
            .varies
            .map_or(Ok(()), |varied| self.placed.setting.allow_scan(varied))?;
        let numbers = self.numbers(&query.arguments)?;
        let point = query.point.map(|point| self.locate(point)).transpose()?;
        let landmarks = match (query.point, query.varies, numbers.value().as_slice()) {
            (Some(point), Some(varied), [from, to]) => {
                self.landmarks(point, Variation::between(varied, [from, to])?)
            }
            _ => Vec::new(),
        };
        let answer = code(&mut Call {
            landmarks,
            engine: &self.placed.engine,
            point: point.as_deref(),
            varies: query.varies,
            indices: &query.indices,
            lags: query.lags.as_ref(),
            numbers: &numbers,
            start: self.sample.start(self.program),
            evidence: &mut self.evidence,
        });
        Ok((
            answer,
            point
                .iter()
                .fold(numbers, |premises, point| premises.resting_on(&point.state)),
        ))
    }

    pub(super) fn ask_number(&mut self, query: &Query) -> Answer<Reply> {
        let Code::Number(code) = query.function.code else {
            return Err(Obstacle::Undefined);
        };
        let (reply, premises) = self.call(query, code)?;
        Ok(reply.resting_on(&premises))
    }

    pub(super) fn ask_test(&mut self, query: &Query) -> Answer<Known<bool>> {
        let Code::Test(code) = query.function.code else {
            return Err(Obstacle::Undefined);
        };
        let (truth, premises) = self.call(query, code)?;
        Ok(truth?.resting_on(&premises))
    }
}
