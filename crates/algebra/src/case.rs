//! A system of equations with some variables eliminated, and what can be read from it.

use crate::contact::Contact;
use crate::fraction::Fraction;
use crate::polynomial::{Application, Atom, Polynomial};
use crate::signs::{Bounds, Knowledge};
use crate::symbolic::{Failure, Symbolic};
use dashu_ratio::RBig;
use lagcheck_models::{Function, Image, Interval, Real, Scalar};
use std::cmp::Ordering;

/// The points at which some polynomials vanish and others do not.
#[derive(Clone, Debug)]
pub struct Case {
    /// Each variable in terms of those that are free.
    pub(crate) values: Vec<Fraction>,
    pub(crate) free: Vec<usize>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
    /// Whether an equation was left out, so that not all its points need be solutions.
    pub(crate) is_loose: bool,
    /// The equations that vanish where a variable is zero, which in this case it is not.
    pub(crate) contacts: Vec<Contact>,
}

/// Adds the polynomials at whose zeros a function inside this one is singular.
fn add_singular_parts<'a>(polynomial: &'a Polynomial, parts: &mut Vec<&'a Polynomial>) {
    for application in polynomial.applications() {
        match application {
            Application::Power(_, exponent)
                if exponent
                    .as_number()
                    .is_some_and(|exponent| exponent > RBig::ZERO) => {}
            Application::Function(Function::Ln, argument) | Application::Power(argument, _) => {
                parts.push(&argument.numerator)
            }
            Application::Function(..) | Application::Maximum(..) => {}
        }
        for argument in application.arguments() {
            parts.extend(argument.denominator.keys());
            argument
                .parts()
                .for_each(|part| add_singular_parts(part, parts));
        }
    }
}

impl Case {
    /// The system `equations(variables) = 0`, where some variables have given values and some are not zero.
    /// If given zeros make a divisor zero, the case holds the points at which the equation may tend to zero.
    pub fn new(
        given: &[Option<Symbolic>],
        nonzero: &[usize],
        equations: impl Fn(&[Symbolic]) -> Vec<Symbolic>,
    ) -> Self {
        let value = |(number, given): (usize, &Option<Symbolic>)| {
            given
                .as_ref()
                .and_then(|given| given.0.clone().ok())
                .unwrap_or_else(|| Atom::Unknown(number).into())
        };
        let values: Vec<Fraction> = given.iter().enumerate().map(value).collect();
        let free = (0..values.len())
            .filter(|number| values[*number] == Atom::Unknown(*number).into())
            .collect();
        let unknown = |number: usize| {
            values.get(number).map_or_else(
                || Symbolic::unknown(number),
                |value| Symbolic::of(value.clone()),
            )
        };
        let mut rows = equations(&(0..values.len()).map(unknown).collect::<Vec<_>>());
        let is_loose = rows.iter().any(|row| row.0.is_err());
        let divisors = rows
            .iter()
            .flat_map(|row| &row.0)
            .flat_map(|fraction| fraction.denominator.keys().cloned());
        let mut nonzero: Vec<Polynomial> = nonzero
            .iter()
            .map(|number| values[*number].numerator.clone())
            .chain(divisors)
            .collect();
        nonzero.sort();
        nonzero.dedup();
        if rows.iter().any(|row| row.0 == Err(Failure::Undefined)) {
            // Where a divisor vanishes, a quotient has a finite limit only if its numerator vanishes too.
            let general = equations(&(0..values.len()).map(Symbolic::unknown).collect::<Vec<_>>());
            for (row, general) in rows
                .iter_mut()
                .zip(general)
                .filter(|(row, _)| row.0.is_err())
            {
                *row = Symbolic(
                    general
                        .0
                        .and_then(|general| general.numerator.evaluate(&unknown).0),
                );
            }
        }
        let equations = rows
            .into_iter()
            .flat_map(|row| row.0)
            .map(|fraction| fraction.numerator)
            .collect();
        Self {
            values,
            free,
            equations,
            nonzero,
            is_loose,
            contacts: Vec::new(),
        }
    }

    /// A free variable, not one of `nonzero`, of a divisor or logarithm that is singular where all such
    /// variables are zero. The case says nothing about such points.
    pub fn singular_variable(&self, nonzero: &[usize]) -> Option<usize> {
        let mut parts: Vec<&Polynomial> = self.nonzero.iter().collect();
        self.equations
            .iter()
            .chain(&self.nonzero)
            .for_each(|polynomial| add_singular_parts(polynomial, &mut parts));
        let may_be_zero: Vec<usize> = self
            .free
            .iter()
            .copied()
            .filter(|variable| !nonzero.contains(variable))
            .collect();
        parts.into_iter().find_map(|part| {
            let variable = may_be_zero
                .iter()
                .find(|variable| part.reads(&|other| other == **variable))?;
            let on_face = part.evaluate(&|number| {
                if may_be_zero.contains(&number) {
                    Symbolic::integer(0)
                } else {
                    Symbolic::unknown(number)
                }
            });
            (on_face.0.is_err() || on_face.is_identically_zero()).then_some(*variable)
        })
    }

    pub(crate) fn knowledge<'a>(&'a self, bounds: &'a Bounds) -> Knowledge<'a> {
        Knowledge {
            bounds,
            nonzero: &self.nonzero,
        }
    }

    pub(crate) fn only_variable(&self, equation: &Polynomial, among: &[usize]) -> Option<usize> {
        let mut present = among
            .iter()
            .filter(|variable| equation.reads(&|other| other == **variable));
        present.next().copied().filter(|_| present.next().is_none())
    }

    pub fn free(&self) -> &[usize] {
        &self.free
    }

    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// About how many terms one look at the case evaluates.
    pub fn weight(&self) -> usize {
        self.equations
            .iter()
            .chain(&self.nonzero)
            .chain(self.values.iter().flat_map(Fraction::parts))
            .map(Polynomial::weight)
            .sum()
    }

    /// Every variable, given the free ones and the constants.
    pub fn values<S: Scalar>(&self, unknowns: &[S]) -> Vec<S> {
        self.values
            .iter()
            .map(|value| value.evaluate(&|number| unknowns[number].clone()))
            .collect()
    }

    /// The sign that a variable has throughout the case, if it is plain and not zero.
    pub fn strict_sign(&self, variable: usize, bounds: &Bounds) -> Option<Ordering> {
        self.knowledge(bounds).strict_sign(&self.values[variable])
    }

    /// An equation that is a polynomial in just one of the `open` variables: its number, that
    /// variable, and its coefficients at the other unknowns.
    pub fn univariate(
        &self,
        open: &[usize],
        unknowns: &[Real],
    ) -> Option<(usize, usize, Vec<Real>)> {
        self.equations
            .iter()
            .enumerate()
            .find_map(|(index, equation)| {
                let variable = self
                    .only_variable(equation, open)
                    .filter(|variable| equation.is_polynomial_in(*variable))?;
                let coefficients = equation
                    .coefficients(variable)
                    .into_iter()
                    .map(|coefficient| coefficient.evaluate(&|number| unknowns[number].clone()));
                Some((index, variable, coefficients.collect()))
            })
    }

    /// Whether values that solve some of the equations are a solution of the system, if that is certain.
    pub fn is_solution(
        &self,
        solved: &[usize],
        unknowns: &[Real],
        bounds: &Bounds,
    ) -> Option<bool> {
        let sign = |polynomial: &Polynomial| {
            polynomial
                .evaluate(&|number| unknowns[number].clone())
                .sign()
        };
        let others = (0..self.equations.len()).filter(|index| !solved.contains(index));
        let vanish = others.map(|index| sign(&self.equations[index]).map(Ordering::is_eq));
        let plainly = Knowledge {
            bounds,
            nonzero: &[],
        };
        let do_not = self.nonzero.iter().map(|condition| {
            plainly
                .is_nonzero(condition)
                .then_some(true)
                .or_else(|| sign(condition).map(Ordering::is_ne))
        });
        let results: Vec<Option<bool>> = vanish.chain(do_not).collect();
        if results.contains(&Some(false)) {
            Some(false)
        } else {
            (!self.is_loose && !results.contains(&None)).then_some(true)
        }
    }

    /// Shrinks a box around the case's points in it; `None` if it has none.
    pub fn narrow(&self, mut cell: Bounds) -> Option<Bounds> {
        for equation in &self.equations {
            for variable in self
                .free
                .iter()
                .filter(|variable| equation.degree(**variable) == 1)
            {
                let parts = equation.coefficients(*variable);
                let [lower, slope] = [0, 1]
                    .map(|power| parts[power].evaluate(&|number| Image::from(cell.ranges[number])));
                if !slope.may_be_zero() {
                    let range: &mut Interval = &mut cell.ranges[*variable];
                    *range = (-lower / slope).within(*range).hull()?;
                }
            }
        }
        let is_beside_zero = |contact: &&Contact| cell.ranges[contact.variable].contains(0.0);
        if self
            .contacts
            .iter()
            .filter(is_beside_zero)
            .any(|contact| contact.is_alone_in(&cell.ranges))
        {
            return None;
        }
        let is_excluded =
            |condition: &Polynomial| condition.evaluate(&|number| cell.ranges[number]).is_zero();
        let knowledge = self.knowledge(&cell);
        (self
            .equations
            .iter()
            .all(|equation| knowledge.may_vanish(equation))
            && !self.nonzero.iter().any(is_excluded))
        .then_some(cell)
    }
}
