//! A statement about sampled values.

use super::iteration::Iteration;
use super::range::{Decimal, Range};
use crate::language::{
    Condition, Dependencies, Leaf, Part, Program, Reach, Setting, Solution, screen,
};
use crate::outcome::{Direction, Doubt, Setup};
use lagcheck_models::{Image, Instance, Interval, Name, Rational, Real, Work};

/// The significant digits of a sampled value: few, so that exact arithmetic stays quick.
const DIGITS: i32 = 3;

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
    Holds(Condition),
    Converges(Iteration),
}

#[derive(Clone, Debug)]
pub(crate) struct Implication {
    pub(crate) direction: Option<Direction>,
    /// The equalities among the hypotheses, solved.
    pub(crate) solutions: Vec<Solution>,
    /// The other hypotheses.
    pub(crate) given: Condition,
    pub(crate) then: Consequence,
    pub(crate) part: Part,
    /// Why a failure would not be a counterexample.
    pub(crate) caveat: Option<Doubt>,
}

impl Implication {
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
    pub(super) samples: usize,
    pub(super) simulates: bool,
    /// For the screen: the model with every sampled or derived parameter cut from what it followed,
    /// what each parameter may be before a sample narrows it, and the variable of each leaf.
    loosened: Instance,
    unsampled: Vec<Image>,
    pub(super) variable_of: Vec<Option<usize>>,
}

impl Property {
    pub(crate) fn new(
        program: Program,
        setting: &Setting,
        (variables, fixed): (Vec<Variable>, Vec<(Name, Real)>),
        implications: Vec<Implication>,
        samples: usize,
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
        Self {
            loosened: loosened.unwrap_or_else(|_| setting.base.clone()),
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

    /// A quick test that the hypotheses may hold at a point of the unit cube.
    pub fn admits(&self, coordinates: &[f64]) -> bool {
        let (sample, work) = (self.sample_at(coordinates), Work::default());
        self.main_parts()
            .any(|implication| self.screen(implication, &sample, &work))
    }

    pub(super) fn main_parts(&self) -> impl Iterator<Item = &Implication> {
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

    pub(crate) fn given_names(&self) -> impl Iterator<Item = &Name> {
        self.fixed.iter().map(|(name, _)| name)
    }

    pub(super) fn sample_at(&self, coordinates: &[f64]) -> Vec<Decimal> {
        self.variables
            .iter()
            .zip(coordinates)
            .map(|(variable, unit)| variable.range.at(*unit, DIGITS))
            .collect()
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
        let mut solutions = implication.solutions.iter();
        loop {
            let mut pinned = self.unsampled.clone();
            for (variable, value) in self.variables.iter().zip(&values) {
                variable
                    .parameter
                    .into_iter()
                    .for_each(|number| pinned[number] = *value);
            }
            let parameters = self.loosened.values_in(|number, _| pinned[number]);
            let leaf = |leaf: usize| match self.program.leaves[leaf] {
                Leaf::Parameter(number) => Some(parameters[number]),
                _ => self.variable_of[leaf].map(|variable| values[variable]),
            };
            let Some(solution) = solutions.next() else {
                return screen(&implication.given, true, &leaf, work);
            };
            let value = solution
                .value
                .evaluate(|input| leaf(input).unwrap_or(Interval::UNDEFINED.into()))[0];
            let Some(variable) = self.variable_of[solution.leaf] else {
                continue;
            };
            if !value.hull().is_some_and(|value| {
                solution.is_stated || self.variables[variable].range.may_allow(value)
            }) {
                return false;
            }
            values[variable] = value;
        }
    }
}
