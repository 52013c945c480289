//! A statement about sampled values.

use super::iteration::Iteration;
use super::range::{Decimal, Range};
use crate::language::{
    Condition, Dependencies, Leaf, Part, Program, Reach, Setting, Solution, screen,
};
use crate::outcome::{Direction, Doubt, Extent, Extents, Setup};
use lagcheck_models::{Image, Instance, Interval, Name, Rational, Real, Scalar, Tape, Work};

/// The significant digits of a sampled value: few, so that exact arithmetic stays quick.
pub(super) const DIGITS: i32 = 3;
const FEW_VARIABLES: usize = 6;
const SAMPLES: usize = 200;
const SIMULATED_SAMPLES: usize = 48;

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    /// Its number, if it is a parameter of the model.
    pub(crate) parameter: Option<usize>,
    pub(crate) range: Range,
}

impl Variable {
    fn is(&self, leaf: &Leaf) -> bool {
        match (leaf, self.parameter) {
            (Leaf::Parameter(number), parameter) => parameter == Some(*number),
            (_, parameter) => parameter.is_none() && leaf.name() == Some(&self.name),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Consequence {
    Holds(Box<Condition>),
    Converges(Iteration),
}

#[derive(Clone, Debug)]
pub(crate) struct Implication {
    pub(crate) direction: Option<Direction>,
    /// The equalities among the hypotheses, solved.
    pub(crate) solutions: Vec<Solution>,
    /// The other hypotheses, as far as a counterexample must meet them.
    pub(crate) given: Condition,
    /// The same as they are written, if that is weaker, with the rounded numbers that make it so.
    pub(crate) written: Option<(Condition, Vec<Rational>)>,
    pub(crate) then: Consequence,
    pub(crate) part: Part,
    /// Why a failure would not be a counterexample.
    pub(crate) caveat: Option<Doubt>,
}

impl Implication {
    /// Whether the conclusion has one.
    pub(super) fn has_equality(&self) -> bool {
        matches!(&self.then, Consequence::Holds(then) if then.has_equality())
    }

    /// Leaves out the values that meet a hypothesis only by the rounding of a threshold in it.
    pub(crate) fn allow_for_rounding(&mut self, varies: &impl Fn(&Tape) -> bool) {
        let mut numbers = Vec::new();
        let firm = self.given.beyond_rounding(true, varies, &mut numbers);
        if !numbers.is_empty() {
            self.written = Some((std::mem::replace(&mut self.given, firm), numbers));
        }
    }

    pub(crate) fn dependencies(implications: &[Self], program: &Program) -> Dependencies {
        let mut walk = program.walk();
        for Self {
            solutions,
            given,
            then,
            ..
        } in implications
        {
            walk = solutions
                .iter()
                .fold(walk.condition(given), |walk, solution| {
                    walk.condition(&solution.equality).leaf(solution.leaf)
                });
            walk = match then {
                Consequence::Holds(condition) => walk.condition(condition),
                Consequence::Converges(iteration) => {
                    iteration.tapes().fold(walk, |walk, tape| walk.tape(tape))
                }
            };
        }
        walk.finish()
    }
}

/// A statement about sampled values, which a property-testing library can drive too.
#[derive(Clone, Debug)]
pub struct Property {
    pub(super) program: Program,
    pub(super) setting: Setting,
    pub(super) variables: Vec<Variable>,
    /// Variables that were given a value from outside.
    pub(super) fixed: Vec<(Name, Real)>,
    pub(super) implications: Vec<Implication>,
    /// How many the file asks for.
    samples: Option<usize>,
    pub(super) simulates: bool,
    /// For the screen: the model with every sampled or derived parameter cut from what it followed,
    /// what each parameter may be before a sample narrows it, and the variable of each leaf.
    pub(super) loosened: Instance,
    /// Whether a parameter still follows another there.
    has_ties: bool,
    unsampled: Vec<Image>,
    pub(super) variable_of: Vec<Option<usize>>,
}

impl Property {
    pub(crate) fn new(
        program: Program,
        setting: &Setting,
        (variables, fixed): (Vec<Variable>, Vec<(Name, Real)>),
        implications: Vec<Implication>,
        samples: Option<usize>,
    ) -> Self {
        let own = setting.base.exact_values();
        let mut unsampled: Vec<Image> = own.iter().map(|value| value.interval().into()).collect();
        let derived = setting.derived.iter().map(|derived| derived.parameter);
        let loose: Vec<usize> = variables
            .iter()
            .filter_map(|variable| variable.parameter)
            .chain(derived)
            .collect();
        loose
            .iter()
            .for_each(|number| unsampled[*number] = Interval::UNDEFINED.into());
        let loosened = setting.base.with(
            loose
                .into_iter()
                .map(|number| (number, own[number].clone())),
        );
        let loosened = loosened.unwrap_or_else(|_| setting.base.clone());
        Self {
            has_ties: (0..own.len()).any(|number| !loosened.sources(number).is_empty()),
            loosened,
            unsampled,
            variable_of: program
                .leaves
                .iter()
                .map(|leaf| variables.iter().position(|variable| variable.is(leaf)))
                .collect(),
            simulates: Implication::dependencies(&implications, &program).reach == Reach::Solution,
            setting: setting.clone(),
            program,
            variables,
            fixed,
            implications,
            samples,
        }
    }

    /// How many values a sample has.
    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// Whether it has so few variables that proofs and descents are cheap, and get more work.
    pub(super) fn is_small(&self) -> bool {
        self.dimension() <= FEW_VARIABLES
    }

    pub(super) fn usual_samples(&self) -> usize {
        if self.simulates {
            SIMULATED_SAMPLES
        } else {
            SAMPLES
        }
    }

    /// How many samples must meet the hypotheses, unless more are asked for.
    pub(crate) fn samples(&self) -> usize {
        self.samples.unwrap_or(self.usual_samples())
    }

    /// A quick test that the hypotheses may hold at a point of the unit cube.
    pub fn admits(&self, coordinates: &[f64]) -> bool {
        let (sample, work) = (self.sample_at(coordinates), Work::default());
        self.main_parts()
            .any(|implication| self.screen(implication, &sample, &work))
    }

    pub(crate) fn main_parts(&self) -> impl Iterator<Item = &Implication> {
        self.implications
            .iter()
            .filter(|implication| implication.part == Part::Main)
    }

    /// The names that the equalities give values.
    pub(super) fn solved_names(&self, implication: &Implication) -> Vec<Name> {
        (0..self.dimension())
            .filter(|variable| !self.is_drawn(implication, *variable))
            .map(|variable| self.variables[variable].name.clone())
            .collect()
    }

    /// Whether each parameter is sampled, is fixed by the claim, or follows such ones. Any other has
    /// its written value only by the way.
    pub(crate) fn accounts_for(&self, parameters: impl IntoIterator<Item = usize>) -> bool {
        self.setting
            .with_sources(parameters)
            .into_iter()
            .all(|number| {
                let is_sampled = self
                    .variables
                    .iter()
                    .any(|variable| variable.parameter == Some(number));
                is_sampled
                    || self.setting.fixed.contains(&number)
                    || !self.setting.base.sources(number).is_empty()
            })
    }

    pub(crate) fn variable_names(&self) -> impl Iterator<Item = &Name> {
        self.variables.iter().map(|variable| &variable.name)
    }

    pub(crate) fn given_names(&self) -> impl Iterator<Item = &Name> {
        self.fixed.iter().map(|(name, _)| name)
    }

    pub(super) fn sample_at(&self, coordinates: &[f64]) -> Vec<Decimal> {
        self.sample_to(coordinates, DIGITS)
    }

    pub(super) fn sample_to(&self, coordinates: &[f64], digits: i32) -> Vec<Decimal> {
        self.variables
            .iter()
            .zip(coordinates)
            .map(|(variable, unit)| variable.range.at(*unit, digits))
            .collect()
    }

    /// Whether an equality gives a delay its value, which may be zero or that of another.
    pub(super) fn binds_delay(&self, implication: &Implication) -> bool {
        let is_delay = |leaf: usize| matches!(self.program.leaves[leaf], Leaf::Parameter(number) if self.setting.delay_sources().contains(&number));
        implication
            .solutions
            .iter()
            .any(|solution| is_delay(solution.leaf))
    }

    /// Whether a variable is drawn, and not given by an equality.
    pub(super) fn is_drawn(&self, implication: &Implication, variable: usize) -> bool {
        implication
            .solutions
            .iter()
            .all(|solution| self.variable_of[solution.leaf] != Some(variable))
    }

    /// The values as `--set` takes them.
    pub(super) fn setup(&self, implication: &Implication, values: &[Rational]) -> Setup {
        let fixed = self
            .fixed
            .iter()
            .map(|(name, value)| (name.to_string(), value.to_string()));
        let drawn = (0..values.len()).filter(|index| self.is_drawn(implication, *index));
        fixed
            .chain(drawn.map(|index| {
                (
                    self.variables[index].name.to_string(),
                    values[index].to_string(),
                )
            }))
            .collect()
    }

    /// The value of a leaf that is a parameter or a variable.
    pub(super) fn leaf<S: Copy>(&self, leaf: usize, parameters: &[S], values: &[S]) -> Option<S> {
        match self.program.leaves[leaf] {
            Leaf::Parameter(number) => Some(parameters[number]),
            _ => self.variable_of[leaf].map(|variable| values[variable]),
        }
    }

    /// Solves the equalities without the engine, and gives the parameters. `is_allowed` is shown each
    /// solution, with the range that it must lie in.
    pub(super) fn complete<S: Scalar + Copy>(
        &self,
        implication: &Implication,
        (values, unsampled): (&mut [S], &[S]),
        unknown: S,
        mut is_allowed: impl FnMut(S, Option<&Range>) -> bool,
    ) -> Option<Vec<S>> {
        let mut solutions = implication.solutions.iter();
        loop {
            let mut pinned = unsampled.to_vec();
            for (variable, value) in self.variables.iter().zip(&*values) {
                variable
                    .parameter
                    .into_iter()
                    .for_each(|number| pinned[number] = *value);
            }
            let parameters = if self.has_ties {
                self.loosened.values_in(|number, _| pinned[number])
            } else {
                pinned
            };
            let Some(solution) = solutions.next() else {
                return Some(parameters);
            };
            let value = solution
                .value
                .evaluate(|input| self.leaf(input, &parameters, values).unwrap_or(unknown))[0];
            if let Some(variable) = self.variable_of[solution.leaf] {
                let range = Some(&self.variables[variable].range).filter(|_| !solution.is_stated);
                values[variable] = is_allowed(value, range).then_some(value)?;
            }
        }
    }

    /// Whether the hypotheses may hold at a sample, as far as intervals tell without the engine.
    pub(super) fn screen(
        &self,
        implication: &Implication,
        sample: &[Decimal],
        work: &Work,
    ) -> bool {
        let mut values: Vec<Image> = sample
            .iter()
            .map(|value| value.enclosure().into())
            .collect();
        let is_allowed = |value: Image, range: Option<&Range>| {
            value
                .hull()
                .is_some_and(|value| range.is_none_or(|range| range.may_allow(value)))
        };
        let parameters = self.complete(
            implication,
            (&mut values, &self.unsampled),
            Interval::UNDEFINED.into(),
            is_allowed,
        );
        parameters.is_some_and(|parameters| {
            screen(
                &implication.given,
                true,
                &|leaf| self.leaf(leaf, &parameters, &values),
                work,
            )
        })
    }

    /// The variables that `is_listed`, grouped by the values that they take.
    pub(super) fn extents(
        &self,
        is_listed: impl Fn(usize) -> bool,
        extent: impl Fn(&Range) -> Extent,
    ) -> Extents {
        let mut groups = Extents::new();
        for (_, variable) in self
            .variables
            .iter()
            .enumerate()
            .filter(|(index, _)| is_listed(*index))
        {
            let (own, name) = (extent(&variable.range), self.as_written(&variable.name));
            match groups.iter_mut().find(|(other, _)| *other == own) {
                Some((_, names)) => names.push(name),
                None => groups.push((own, vec![name])),
            }
        }
        groups
    }
}
