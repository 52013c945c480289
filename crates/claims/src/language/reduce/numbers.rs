//! The numbers of a program as expressions. What has no such form is unusable.

use crate::engine::formal::{FormalModel, FormalPoint, Formula, Signs, Statement, Term};
use crate::language::functions::Algebra;
use crate::language::program::{Changes, Integral, Leaf, Place, Program, Query, Reading};
use crate::language::setting::Setting;
use lagcheck_models::{Instance, Name, Real, Scalar, Tape};
use std::collections::HashMap;

/// The parameters as expressions.
#[derive(Clone)]
pub(crate) struct Frame {
    /// Each parameter that was given an expression is pinned in it, so that it follows no other.
    instance: Instance,
    given: Vec<(usize, Term)>,
    pub(super) parameters: Vec<Term>,
    /// Whether it is that of the statement, and not of a `with`.
    is_outermost: bool,
    /// Whether an equality or a `with` gives a delay its value, which may be zero or that of another.
    pub(crate) binds_delay: bool,
}

impl Frame {
    pub(crate) fn new(base: &Instance, given: Vec<(usize, Term)>) -> Option<Self> {
        let own = base.exact_values();
        let instance = base
            .with(
                given
                    .iter()
                    .map(|(number, _)| (*number, own[*number].clone())),
            )
            .ok()?;
        let parameters = instance.values_in(|number, value| {
            given
                .iter()
                .rfind(|(other, _)| *other == number)
                .map_or(value.into(), |(_, term)| term.clone())
        });
        Some(Self {
            instance,
            given,
            parameters,
            is_outermost: true,
            binds_delay: false,
        })
    }

    pub(super) fn changed(&self, changes: impl IntoIterator<Item = (usize, Term)>) -> Option<Self> {
        let given: Vec<_> = self.given.iter().cloned().chain(changes).collect();
        let delays = Setting::new(self.instance.clone()).delay_sources();
        Some(Self {
            binds_delay: self.binds_delay
                || given[self.given.len()..]
                    .iter()
                    .any(|(number, _)| delays.contains(number)),
            is_outermost: false,
            ..Self::new(&self.instance, given)?
        })
    }

    pub(super) fn instance(&self) -> &Instance {
        &self.instance
    }

    pub(super) fn model(&self) -> Option<FormalModel<'_>> {
        FormalModel::new(&self.instance, &self.parameters)
    }

    /// What values must meet to give a model at all: each parameter is defined, and no delay or extent negative.
    pub(crate) fn validity(&self) -> impl Iterator<Item = (Term, Signs)> {
        let defined = self
            .parameters
            .iter()
            .map(|value| (value.clone(), Signs::ANY));
        let delays = self.instance.model().delays_in(&self.parameters);
        let limits = self
            .instance
            .model()
            .signed_limits(&self.parameters)
            .into_iter();
        let limits = limits.map(|(value, is_strict)| {
            (
                value,
                if is_strict {
                    Signs::POSITIVE
                } else {
                    Signs::NOT_NEGATIVE
                },
            )
        });
        defined
            .chain(delays.into_iter().map(|delay| (delay, Signs::NOT_NEGATIVE)))
            .chain(limits)
    }
}

/// The leaves of one comparison in one frame.
pub(super) struct Scope<'f> {
    pub(super) frame: &'f Frame,
    pub(super) leaves: HashMap<usize, Term>,
}

impl<'f> Scope<'f> {
    pub(super) fn new(frame: &'f Frame) -> Self {
        Self {
            frame,
            leaves: HashMap::new(),
        }
    }
}

pub(crate) struct Reduction<'a> {
    pub(super) program: &'a Program,
    pub(crate) statement: Statement,
    /// The variables that are no parameters.
    pub(crate) variables: Vec<(Name, Term)>,
    /// The signs of each state inside an integral.
    pub(crate) pasts: Vec<Signs>,
    /// The states that were read: which, how long ago, and the value.
    moments: Vec<(usize, Term, Term)>,
    integrals: HashMap<usize, Term>,
    /// What must hold for the expressions of the present comparison to be its numbers.
    pub(super) needs: Vec<Formula>,
    /// Whether one of them is the engine's, which may have a value where the expression has none.
    pub(super) asks_engine: bool,
}

impl<'a> Reduction<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Self {
            program,
            statement: Statement::default(),
            variables: Vec::new(),
            pasts: vec![Signs::ANY; program.histories.len()],
            moments: Vec::new(),
            integrals: HashMap::new(),
            needs: Vec::new(),
            asks_engine: false,
        }
    }

    pub(super) fn terms(&mut self, scope: &mut Scope, tape: &Tape) -> Vec<Term> {
        let work = scope.frame.instance.work();
        work.spend(tape.cost::<Term>());
        if work.stop().is_some() {
            return tape.evaluate(|_| Term::unusable());
        }
        tape.evaluate(|leaf| self.leaf(scope, leaf))
    }

    /// The outputs of a tape, wherever they have a meaning. It may be of another program with the same variables.
    pub(crate) fn expressions(
        &mut self,
        frame: &Frame,
        program: &'a Program,
        tape: &Tape,
    ) -> Vec<Term> {
        if !std::ptr::eq(self.program, program) {
            self.program = program;
            self.integrals.clear();
        }
        self.terms(&mut Scope::new(frame), tape)
    }

    fn need_defined(&mut self, terms: &[Term]) {
        self.needs
            .extend(Formula::goals(terms.iter().cloned(), Signs::ANY));
    }

    fn leaf(&mut self, scope: &mut Scope, number: usize) -> Term {
        if let Some(known) = scope.leaves.get(&number) {
            return known.clone();
        }
        let term = self.compute(scope, number).unwrap_or_else(Term::unusable);
        scope.leaves.insert(number, term.clone());
        term
    }

    fn variable(&self, name: &Name) -> Option<Term> {
        self.variables
            .iter()
            .find(|(other, _)| other == name)
            .map(|(_, term)| term.clone())
    }

    fn compute(&mut self, scope: &mut Scope, number: usize) -> Option<Term> {
        match &self.program.leaves[number] {
            Leaf::Parameter(parameter) => Some(scope.frame.parameters[*parameter].clone()),
            Leaf::Free(name) | Leaf::Time(name) => self.variable(name),
            Leaf::Reading(reading) => self.reading(scope, reading),
            // Only an integrand reads one.
            Leaf::Passing { state, moment } => {
                let moment = self.terms(scope, moment);
                self.need_defined(&moment);
                Some(self.statement.unknown("any past value", self.pasts[*state]))
            }
            Leaf::Integral(integral) => self.integral(scope, number, integral),
            Leaf::Component { point, state } => Some(self.state(scope, *point)?[*state].clone()),
            Leaf::Query(query) => self.query(scope, query),
            Leaf::With(changes, inner) => {
                let frame = self.changed(scope, changes)?;
                self.terms(&mut Scope::new(&frame), inner).pop()
            }
            Leaf::Bound | Leaf::Term { .. } | Leaf::At(..) | Leaf::Refused(_) | Leaf::Caveat(_) => {
                None
            }
        }
    }

    /// The frame inside a `with`.
    pub(super) fn changed(&mut self, scope: &mut Scope, changes: &Changes) -> Option<Frame> {
        let values = self.terms(scope, &changes.values);
        let frame = scope
            .frame
            .changed(changes.parameters.iter().copied().zip(values))?;
        self.need_valid(&frame);
        Some(frame)
    }

    pub(super) fn need_valid(&mut self, frame: &Frame) {
        let has_integrals = self.has_integrals(frame);
        self.needs.push(has_integrals);
        self.needs.extend(
            frame
                .validity()
                .map(|(term, signs)| Formula::goal(term, signs)),
        );
    }

    /// Readings are one unknown where their lags are plainly the same. Others are independent, which
    /// includes the case that they are equal.
    fn reading(&mut self, scope: &mut Scope, reading: &Reading) -> Option<Term> {
        let lag = self.terms(scope, &reading.lag_tape).pop()?;
        self.need_defined(std::slice::from_ref(&lag));
        let own = self
            .variable(&reading.name)
            .filter(|_| scope.frame.is_outermost)?;
        let same = self
            .moments
            .iter()
            .find(|(state, other, _)| *state == reading.state && other.is_same(&lag));
        if let Some((.., value)) = same {
            return Some(value.clone());
        }
        if self.moments.iter().all(|(.., value)| !value.is_same(&own)) {
            self.moments.push((reading.state, lag, own.clone()));
        }
        Some(own)
    }

    /// An integral is an unknown of its own. One inside a `with` would be another.
    fn integral(&mut self, scope: &Scope, number: usize, integral: &Integral) -> Option<Term> {
        scope.frame.is_outermost.then_some(())?;
        self.variable(&integral.name).or_else(|| {
            let value = self
                .integrals
                .entry(number)
                .or_insert_with(|| self.statement.unknown(integral.name.as_str(), Signs::ANY));
            Some(value.clone())
        })
    }

    /// That every integrand is defined at every moment, also where only the integral's rate is used.
    pub(crate) fn has_integrals(&mut self, frame: &Frame) -> Formula {
        let (leaves, outer, mut scope) = (
            &self.program.leaves,
            std::mem::take(&mut self.needs),
            Scope::new(frame),
        );
        let integrals = leaves.iter().filter_map(|leaf| {
            if let Leaf::Integral(integral) = leaf {
                Some(integral)
            } else {
                None
            }
        });
        for (number, leaf) in leaves.iter().enumerate() {
            if matches!(leaf, Leaf::Integral(_) | Leaf::Time(_))
                || integrals
                    .clone()
                    .any(|integral| integral.variable == number)
            {
                scope.leaves.insert(
                    number,
                    self.statement.unknown("any moment or integral", Signs::ANY),
                );
            }
        }
        for tape in integrals.flat_map(|integral| [&integral.bounds, &integral.integrand]) {
            let parts = self.terms(&mut scope, tape);
            self.need_defined(&parts);
        }
        Formula::All(std::mem::replace(&mut self.needs, outer))
    }

    fn state(&mut self, scope: &mut Scope, point: usize) -> Option<Vec<Term>> {
        match &self.program.points[point] {
            Place::Written(tape) => Some(self.terms(scope, tape)),
            Place::Found { states, .. } if states.is_empty() => {
                let (state, is_the_one) =
                    scope.frame.model()?.only_interior(&mut self.statement)?;
                self.asks_engine = true;
                self.needs.push(is_the_one);
                Some(state)
            }
            Place::Found { .. } => None,
        }
    }

    pub(super) fn point<'f>(
        &mut self,
        scope: &mut Scope<'f>,
        query: &Query,
    ) -> Option<FormalPoint<'f>> {
        let state = self.state(scope, query.point?)?;
        Some(scope.frame.model()?.at(state))
    }

    fn query(&mut self, scope: &mut Scope, query: &Query) -> Option<Term> {
        let algebra = query.function.algebra;
        matches!(
            algebra,
            Algebra::Characteristic | Algebra::Coefficient | Algebra::Hurwitz
        )
        .then_some(())?;
        let (point, arguments) = (
            self.point(scope, query)?,
            self.terms(scope, &query.arguments),
        );
        self.asks_engine = true;
        self.needs.push(point.is_regular());
        self.need_defined(&arguments);
        let (function, instance) = (point.characteristic()?, &scope.frame.instance);
        match (algebra, arguments.as_slice()) {
            (Algebra::Characteristic, [lambda]) => {
                Some(function.evaluate(lambda, &point.lag_factors(lambda)))
            }
            (Algebra::Characteristic | Algebra::Coefficient, _)
                if instance.model().inconstant_kind().is_some() =>
            {
                None
            }
            (Algebra::Characteristic, [lambda, factors @ ..]) => (factors.len()
                == instance.model().delay_terms().len())
            .then(|| function.evaluate(lambda, factors)),
            (Algebra::Coefficient, _) if scope.frame.binds_delay => None,
            (Algebra::Coefficient, _) => {
                let delays = instance.model().delays_in(&scope.frame.parameters);
                let delays: Vec<Real> = delays
                    .iter()
                    .map(|delay| delay.as_number().map_or(Real::UNDEFINED, Real::from))
                    .collect();
                function
                    .terms()
                    .iter()
                    .try_fold(Term::integer(0), |sum, term| {
                        let own = &term.coefficients[query.indices[0]];
                        let counts = !own.is_zero()
                            && query
                                .lags
                                .as_ref()?
                                .counts_either_way(&term.lags, &delays)?;
                        Some(if counts { sum + own.clone() } else { sum })
                    })
            }
            _ => function
                .hurwitz_determinant(query.indices[0], instance.work())
                .ok(),
        }
    }
}
