//! The numbers of a program at one set of values.

use super::integrand::{Surroundings, fixed_inputs};
use super::sample::Sample;
use crate::engine::{Effort, Engine, Symbolic, sign_by_algebra};
use crate::language::functions::{Located, Reply};
use crate::language::program::{Changes, Integral, Leaf, Program};
use crate::language::setting::Setting;
use crate::outcome::{Answer, Evidence, Known, Obstacle, Refusal};
use lagcheck_models::{Graph, Image, Interval, Real, Scalar, Tape, Work};
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

/// A setting with some parameters changed, and its derived values worked out.
pub(crate) struct Placed<'a> {
    pub(crate) setting: &'a Setting,
    changes: Vec<(usize, Real)>,
    pub(crate) engine: Engine,
    /// The derived values, on which every result rests.
    pub(crate) derived: Known<Vec<Real>>,
}

impl<'a> Placed<'a> {
    pub(crate) fn new(
        setting: &'a Setting,
        changes: Vec<(usize, Real)>,
        work: &Work,
        effort: Effort,
    ) -> Answer<Self> {
        let instance = setting.base.metered(work).with(changes.iter().cloned())?;
        let mut placed = Self {
            setting,
            changes,
            engine: Engine::new(instance, effort),
            derived: Known::all([]),
        };
        let (sample, mut values) = (Sample::default(), Vec::new());
        for derived in &setting.derived {
            if placed
                .changes
                .iter()
                .all(|(changed, _)| *changed != derived.parameter)
            {
                let value =
                    Context::new(&derived.program, &placed, &sample).number(&derived.tape)?;
                let instance = placed
                    .engine
                    .instance()
                    .with([(derived.parameter, value.value().clone())])?;
                values.push(value);
                (placed.engine, placed.derived) =
                    (Engine::new(instance, effort), Known::all(values.clone()));
            }
        }
        Ok(placed)
    }

    /// The same with further changes.
    pub(crate) fn changed(&self, changes: impl IntoIterator<Item = (usize, Real)>) -> Answer<Self> {
        let changes = self.changes.iter().cloned().chain(changes).collect();
        Self::new(
            self.setting,
            changes,
            self.engine.instance().work(),
            self.engine.effort(),
        )
    }
}

pub(crate) struct Context<'a> {
    pub(crate) program: &'a Program,
    pub(crate) placed: &'a Placed<'a>,
    pub(super) sample: &'a Sample,
    /// The values of all states, inside an `at`.
    pub(super) fixed_state: Option<Known<Vec<Real>>>,
    replies: Vec<Option<Reply>>,
    pub(super) points: Vec<Option<Answer<Rc<Located>>>>,
    /// Each comparison and test with its result, and what the engine found on the way.
    pub(crate) evidence: Vec<Evidence>,
    /// Whether every comparison so far was between exact fractions.
    pub(crate) is_exact: bool,
}

impl<'a> Context<'a> {
    pub(crate) fn new(program: &'a Program, placed: &'a Placed<'a>, sample: &'a Sample) -> Self {
        let mut context = Self::bare(program, placed, sample, None);
        // The present is read first, so that a past which falls on it takes its value.
        for wants_present in [true, false] {
            for (number, leaf) in program.leaves.iter().enumerate() {
                if let Leaf::Reading(reading) = leaf
                    && !reading.is_shifted
                    && (reading.lag == Graph::ZERO) == wants_present
                    && sample.get(&reading.name).is_ok()
                {
                    context.reply(number);
                }
            }
        }
        context
    }

    pub(super) fn bare(
        program: &'a Program,
        placed: &'a Placed<'a>,
        sample: &'a Sample,
        fixed_state: Option<Known<Vec<Real>>>,
    ) -> Self {
        Self {
            program,
            placed,
            sample,
            fixed_state,
            replies: vec![None; program.leaves.len()],
            points: vec![None; program.points.len()],
            evidence: Vec::new(),
            is_exact: true,
        }
    }

    fn work(&self) -> &Work {
        self.placed.engine.instance().work()
    }

    /// Adds evidence, except for one of thousands of samples.
    pub(crate) fn note(&mut self, evidence: impl FnOnce() -> Evidence) {
        if self.placed.engine.effort() != Effort::Quick {
            self.evidence.push(evidence());
        }
    }

    /// The outputs of a tape, all defined.
    pub(crate) fn numbers(&mut self, tape: &Tape) -> Answer<Known<Vec<Real>>> {
        self.placed
            .engine
            .check_work("the evaluation of a formula")?;
        self.work().spend(tape.cost::<Real>());
        let numbers = Known::evaluate(tape, |leaf| self.leaf(leaf))?;
        if numbers.value().iter().all(Real::is_defined) {
            Ok(numbers.resting_on(&self.placed.derived))
        } else if self.images(tape).iter().any(|image| image.hull().is_none()) {
            Err(Obstacle::Undefined)
        } else {
            Err(Obstacle::OutOfRange)
        }
    }

    pub(crate) fn number(&mut self, tape: &Tape) -> Answer<Known<Real>> {
        Ok(self.numbers(tape)?.map(|numbers| numbers[0].clone()))
    }

    /// Enclosures of the outputs that rest on no presumption, if some input has such bounds.
    pub(crate) fn bounds(&mut self, tape: &Tape) -> Option<Known<Vec<Real>>> {
        tape.inputs()
            .any(|leaf| self.reply(leaf).bounds.is_some())
            .then_some(())?;
        let input = |leaf| {
            let Reply { best, bounds } = self.reply(leaf);
            bounds.map_or(best, Ok)
        };
        Some(
            Known::evaluate(tape, input)
                .ok()?
                .resting_on(&self.placed.derived),
        )
    }

    /// What the outputs can be wherever they are defined.
    pub(crate) fn images(&mut self, tape: &Tape) -> Vec<Image> {
        self.work().spend(tape.cost::<Image>());
        tape.evaluate(|leaf| match self.leaf(leaf) {
            Ok(value) => value.value().interval().into(),
            Err(obstacle) if obstacle.is_absence() => Image::EMPTY,
            Err(_) => Interval::UNDEFINED.into(),
        })
    }

    pub(super) fn symbolic_parameters(&self) -> Vec<Symbolic> {
        self.placed
            .engine
            .instance()
            .values_in(|number, value| Symbolic::number_or_unknown(value, number))
    }

    pub(super) fn symbolic_leaf(&mut self, parameters: &[Symbolic], leaf: usize) -> Symbolic {
        match self.program.leaves[leaf] {
            Leaf::Parameter(number) => parameters[number].clone(),
            _ => Symbolic::number_or_unknown(
                &self.leaf(leaf).map_or(Real::UNDEFINED, Known::into_value),
                parameters.len() + leaf,
            ),
        }
    }

    /// The signs that exact algebra leaves a difference.
    pub(super) fn sign_by_algebra(&mut self, difference: &Tape) -> Option<Known<[Ordering; 2]>> {
        let (parameters, engine) = (self.symbolic_parameters(), &self.placed.engine);
        let (mut inputs, mut ranges) = (
            vec![Symbolic::integer(0); self.program.leaves.len()],
            engine.instance().enclosed_values(),
        );
        ranges.resize(parameters.len() + inputs.len(), Interval::UNDEFINED);
        for leaf in difference.inputs() {
            inputs[leaf] = self.symbolic_leaf(&parameters, leaf);
            ranges[parameters.len() + leaf] = self.leaf(leaf).ok()?.value().interval();
        }
        sign_by_algebra(difference, (&inputs, ranges), engine.effort(), self.work())
    }

    /// Runs `action` in another context, and keeps what it saw.
    fn inside<T>(
        &mut self,
        placed: &Placed,
        state: Option<Known<Vec<Real>>>,
        action: impl FnOnce(&mut Context) -> T,
    ) -> T {
        let mut inner = Context::bare(self.program, placed, self.sample, state);
        let result = action(&mut inner);
        self.evidence.append(&mut inner.evidence);
        self.is_exact &= inner.is_exact;
        result
    }

    /// Runs `action` with some parameters changed.
    pub(super) fn with<T>(
        &mut self,
        changes: &Changes,
        action: impl FnOnce(&mut Context) -> Answer<Known<T>>,
    ) -> Answer<Known<T>> {
        let values = self.numbers(&changes.values)?;
        let placed = self.placed.changed(
            changes
                .parameters
                .iter()
                .copied()
                .zip(values.value().iter().cloned()),
        )?;
        Ok(self
            .inside(&placed, self.fixed_state.clone(), action)?
            .resting_on(&values))
    }

    fn number_with(&mut self, changes: &Changes, inner: &Tape) -> Answer<Reply> {
        let both = self.with(changes, |changed| {
            let bounds = changed
                .bounds(inner)
                .map(|bounds| bounds.map(|bounds| bounds[0].clone()));
            let best = changed.number(inner);
            Ok(changed.placed.derived.map(|_| Reply { best, bounds }))
        })?;
        Ok(both.value().clone().resting_on(&both))
    }

    pub(crate) fn leaf(&mut self, number: usize) -> Answer<Known<Real>> {
        match self.program.leaves[number] {
            Leaf::Parameter(parameter) => Ok(self.placed.engine.parameter(parameter)),
            _ => self.reply(number).best,
        }
    }

    fn reply(&mut self, number: usize) -> Reply {
        if let Some(known) = &self.replies[number] {
            return known.clone();
        }
        let reply = self
            .compute(number)
            .unwrap_or_else(|obstacle| Err(obstacle).into());
        self.replies[number].insert(reply).clone()
    }

    /// A sampled value, which is as exact as the parameters.
    fn given(&self, value: &Real) -> Known<Real> {
        self.placed.derived.map(|_| value.clone())
    }

    fn compute(&mut self, number: usize) -> Answer<Reply> {
        let value = match &self.program.leaves[number] {
            Leaf::Parameter(parameter) => self.placed.engine.parameter(*parameter),
            Leaf::Free(name) | Leaf::Time(name) => self.given(self.sample.get(name)?),
            Leaf::Reading(reading) => match &self.fixed_state {
                Some(state) => state.map(|state| state[reading.state].clone()),
                None => self
                    .number(&reading.lag_tape)?
                    .try_map(|lag| self.sample.read(reading, lag))?,
            },
            Leaf::Integral(integral) => match self.sample.get(&integral.name) {
                Ok(value) => self.given(value),
                Err(_) => self.integral(integral)?,
            },
            Leaf::Bound | Leaf::Passing { .. } | Leaf::Term { .. } => {
                return Err(Obstacle::Refused(Refusal::VariableOutOfReach));
            }
            Leaf::Component { point, state } => self
                .locate(*point)?
                .state
                .map(|values| values[*state].clone()),
            Leaf::Query(query) => return self.ask_number(query),
            Leaf::With(changes, inner) => return self.number_with(changes, inner),
            Leaf::At(state, inner) => {
                let state = self.numbers(state)?;
                self.inside(self.placed, Some(state), |fixed| fixed.leaf(*inner))?
            }
            Leaf::Caveat(doubt) => Known::doubted(Real::integer(0), doubt.clone()),
            Leaf::Refused(refusal) => return Err(Obstacle::Refused(refusal.clone())),
        };
        Ok(Ok(value).into())
    }

    fn integral(&mut self, integral: &Integral) -> Answer<Known<Real>> {
        let (ends, (leaves, states)) = (
            self.numbers(&integral.bounds)?,
            fixed_inputs(self.program, integral),
        );
        let values = Known::all(
            leaves
                .iter()
                .map(|leaf| self.leaf(*leaf))
                .collect::<Answer<Vec<_>>>()?,
        );
        let past = |state: usize| match &self.fixed_state {
            Some(fixed) => Ok((state, [fixed.value()[state].interval(); 2])),
            None => Ok((state, self.sample.past(self.program, state)?)),
        };
        let surroundings = Surroundings {
            program: self.program,
            engine: &self.placed.engine,
            leaves: leaves
                .into_iter()
                .zip(values.value().iter().map(Real::interval))
                .collect(),
            pasts: states
                .into_iter()
                .map(past)
                .collect::<Answer<HashMap<_, _>>>()?,
        };
        let value = surroundings
            .integrate(integral, ends.value(), &[])?
            .resting_on(&ends)
            .resting_on(&values);
        Ok(self.fixed_state.iter().fold(value, Known::resting_on))
    }
}
