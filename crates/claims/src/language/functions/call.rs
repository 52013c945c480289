//! What a function is, what it is given, and what it answers.

use super::lags::Lags;
use crate::engine::{Effort, Engine, Equilibrium, Start};
use crate::outcome::{Answer, Evidence, Known, Obstacle, Values};
use lagcheck_models::{Interval, Model, Rational, Real};
use std::rc::Rc;

/// How an argument is read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Argument {
    Point,
    State,
    /// The parameter that the function moves.
    Parameter,
    Delay,
    /// An expression, which the next argument makes a polynomial.
    Polynomial,
    Variable,
    Digits,
    /// Which root, from 1.
    Index,
    /// From 0 to the number of states.
    Power,
    /// From 1 to the number of states.
    Order,
    /// What stands for one delay's exponential. There is one for each delay, or none.
    Exponential,
    Number(&'static str),
}

impl Argument {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::State => "state",
            Self::Parameter => "parameter",
            Self::Delay => "delay",
            Self::Polynomial => "polynomial",
            Self::Variable => "variable",
            Self::Digits => "digits",
            Self::Index | Self::Order => "index",
            Self::Power => "power",
            Self::Exponential => "exponential",
            Self::Number(name) => name,
        }
    }

    fn repeats(self) -> bool {
        matches!(self, Self::Delay | Self::Exponential)
    }
}

/// How much a function asks of the engine. Each level may depend on all that those before it do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    #[default]
    Arithmetic,
    /// The parameters of the equations, but not the delays.
    Equilibria,
    Spectrum,
    /// The history as well.
    Solution,
}

impl Reach {
    /// The parameters that an answer may depend on without naming them.
    pub(crate) fn parameters(self, model: &Model) -> Vec<usize> {
        match self {
            Self::Arithmetic => Vec::new(),
            Self::Equilibria => model.coefficient_parameters(),
            Self::Spectrum => [model.coefficient_parameters(), model.delay_parameters()].concat(),
            Self::Solution => [Self::Spectrum.parameters(model), model.event_parameters()].concat(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Code {
    Number(fn(&mut Call) -> Reply),
    Test(fn(&mut Call) -> Answer<Known<bool>>),
}

/// What a function means where the parameters are unknowns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Algebra {
    /// No proof can use it.
    Opaque,
    IsEquilibrium,
    InteriorCount,
    PositiveRoot,
    PositiveRootCount,
    Characteristic,
    Coefficient,
    Hurwitz,
    UnstableRoots,
    Rightmost,
    Stable,
    Unstable,
    StableForAll,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    pub(crate) required: &'static [Argument],
    /// These are given or left out together.
    pub(crate) optional: &'static [Argument],
    pub(crate) gives: &'static str,
    pub(crate) reach: Reach,
    pub(crate) code: Code,
    pub(crate) algebra: Algebra,
}

impl Function {
    pub(crate) fn usage(&self) -> String {
        let list = |arguments: &[Argument]| {
            let name = |argument: &Argument| {
                argument.name().to_owned() + if argument.repeats() { "..." } else { "" }
            };
            arguments.iter().map(name).collect::<Vec<_>>().join(", ")
        };
        match self.optional {
            [] => format!("{}({})", self.name, list(self.required)),
            optional => format!(
                "{}({}[, {}])",
                self.name,
                list(self.required),
                list(optional)
            ),
        }
    }

    /// How each of so many arguments is read, if their number fits.
    pub(crate) fn arguments(&self, count: usize) -> Option<Vec<Argument>> {
        let mut arguments = self.required.to_vec();
        match self.optional {
            _ if count <= arguments.len() => {}
            [repeated] if repeated.repeats() => arguments.resize(count, *repeated),
            optional => arguments.extend(optional),
        }
        (arguments.len() == count).then_some(arguments)
    }
}

/// A point at one set of parameters.
pub(crate) struct Located {
    pub(crate) state: Known<Vec<Real>>,
    /// The equilibrium there, if it is one.
    pub(crate) equilibrium: Answer<Known<Option<Rc<Equilibrium>>>>,
}

/// The arguments of a function, evaluated. What it answers rests on them.
pub(crate) struct Call<'a> {
    pub(crate) engine: &'a Engine,
    pub(crate) point: Option<&'a Located>,
    pub(crate) varies: Option<usize>,
    /// For a written point and a range: the equilibria that its formula gives at some values in the range.
    pub(crate) landmarks: Vec<(f64, Known<Rc<Equilibrium>>)>,
    pub(crate) indices: &'a [usize],
    pub(crate) lags: Option<&'a Lags>,
    pub(crate) numbers: &'a Known<Vec<Real>>,
    pub(crate) start: Start,
    pub(crate) evidence: &'a mut Vec<Evidence>,
}

impl Call<'_> {
    pub(super) fn located(&self) -> Answer<&Located> {
        self.point.ok_or(Obstacle::NoEquilibrium)
    }

    /// The point, which must be an equilibrium for its linearisation to mean anything.
    pub(super) fn equilibrium(&mut self) -> Answer<Rc<Equilibrium>> {
        let found = self.located()?.equilibrium.clone()?.into_value();
        found.ok_or_else(|| {
            self.note_no_equilibrium();
            Obstacle::NoEquilibrium
        })
    }

    pub(super) fn note_no_equilibrium(&mut self) {
        let state: Vec<f64> = self
            .point
            .iter()
            .flat_map(|point| point.state.value())
            .map(Real::to_f64)
            .collect();
        self.note(|engine| {
            Some(Evidence::NotAnEquilibrium(Values::new(
                engine.instance().model().states(),
                &state,
            )))
        });
    }

    /// Adds evidence, except for one of thousands of samples.
    pub(super) fn note(&mut self, evidence: impl FnOnce(&Engine) -> Option<Evidence>) {
        if self.engine.effort() != Effort::Quick {
            self.evidence.extend(evidence(self.engine));
        }
    }
}

/// A function's number.
#[derive(Clone, Debug)]
pub(crate) struct Reply {
    pub(crate) best: Answer<Known<Real>>,
    /// Where `best` is a presumption or missing: bounds that hold all the same.
    pub(crate) bounds: Option<Known<Real>>,
}

impl Reply {
    pub(crate) fn resting_on<T>(self, premise: &Known<T>) -> Self {
        let rest = |value: Known<Real>| value.resting_on(premise);
        Self {
            best: self.best.map(rest),
            bounds: self.bounds.map(rest),
        }
    }
}

impl From<Answer<Known<Real>>> for Reply {
    fn from(best: Answer<Known<Real>>) -> Self {
        Self { best, bounds: None }
    }
}

pub(super) fn whole(count: usize) -> Real {
    Rational::scientific(count as i64, 0).into()
}

/// The numbers from `least` to `most`, or all above `least`.
pub(super) fn between(least: usize, most: Option<usize>) -> Real {
    Interval::new(least as f64, most.map_or(f64::INFINITY, |most| most as f64)).into()
}
