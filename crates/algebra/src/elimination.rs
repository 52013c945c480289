//! Splits a system of equations into cases with fewer variables: by substitution where an equation is
//! linear, and otherwise by pseudo-division (Wu, 1978). The cases are disjoint, and hold every solution.

use crate::allowance::pay;
use crate::case::Case;
use crate::contact::{Contact, vanishes_at_zero};
use crate::fraction::{Fraction, factors};
use crate::polynomial::{Atom, Monomial, Polynomial};
use crate::signs::Bounds;
use crate::symbolic::{Failure, Symbolic, merged};
use crate::univariate::Exact;
use dashu_ratio::RBig;

/// `Err(Undefined)` where a case turns out to have no points.
pub(crate) type Step<T> = Result<T, Failure>;

fn afford<T>(result: Option<T>) -> Step<T> {
    result.ok_or(Failure::TooLarge)
}

impl Case {
    /// Cases that together have the same points, reduced as far as the limit on work allows.
    pub fn reduce(self, bounds: &Bounds) -> Vec<Self> {
        let (mut pending, mut reduced) = (vec![self], Vec::new());
        while let Some(mut case) = pending.pop() {
            match case.simplify(bounds).and_then(|()| case.split(bounds)) {
                Ok(Some(parts)) => pending.extend(parts),
                Ok(None) | Err(Failure::TooLarge) => reduced.push(case.with_contacts(bounds)),
                Err(Failure::Undefined) => {}
            }
        }
        reduced
    }

    fn with_contacts(mut self, bounds: &Bounds) -> Self {
        let contact = |equation: &Polynomial| {
            let variable = self.only_variable(equation, &self.free)?;
            let is_beside_zero = bounds.ranges[variable].contains(0.0)
                && self
                    .knowledge(bounds)
                    .is_nonzero(&Atom::Unknown(variable).into());
            (is_beside_zero && !equation.is_polynomial_in(variable))
                .then(|| Contact::new(equation, variable))?
        };
        self.contacts = self.equations.iter().filter_map(contact).collect();
        self
    }

    /// Divides the equations by what is not zero.
    fn simplify(&mut self, bounds: &Bounds) -> Step<()> {
        // The choice of a pivot looks at every term once for each variable.
        afford(pay(self.weight() * (2 + self.free.len() / 4), 0))?;
        let mut nonzero = Vec::new();
        for condition in &self.nonzero {
            nonzero.extend(
                factors(&merged(condition.clone()))
                    .ok_or(Failure::Undefined)?
                    .1
                    .into_keys(),
            );
        }
        nonzero.sort();
        nonzero.dedup();
        self.nonzero = nonzero;
        let knowledge = self.knowledge(bounds);
        let mut equations = Vec::new();
        for (_, common, mut rest) in self
            .equations
            .iter()
            .filter_map(|equation| merged(equation.clone()).factored())
        {
            for divisor in self
                .nonzero
                .iter()
                .filter(|divisor| divisor.terms().len() > 1)
            {
                while let Some(quotient) = rest.divided_by(divisor) {
                    rest = quotient;
                }
            }
            let (_, common) = common.split(|atom| knowledge.is_nonzero(&atom.clone().into()));
            let rest = if knowledge.is_nonzero(&rest) {
                RBig::ONE.into()
            } else {
                self.without_excluded_roots(rest)
            };
            let equation = afford(rest.times(&Polynomial::term(common, RBig::ONE)))?;
            if equation.as_number().is_some() {
                return Err(Failure::Undefined);
            }
            equations.push(equation);
        }
        equations.sort_by_cached_key(|equation| (equation.weight(), equation.clone()));
        equations.dedup();
        self.equations = equations;
        Ok(())
    }

    /// An equation in one variable loses the roots at which something must not be zero.
    fn without_excluded_roots(&self, equation: Polynomial) -> Polynomial {
        let reduced = |variable: usize| {
            let exact = |polynomial: &Polynomial| {
                polynomial
                    .coefficients(variable)
                    .iter()
                    .map(Polynomial::as_number)
                    .collect::<Option<_>>()
                    .map(Exact::new)
            };
            let mut conditions = self
                .nonzero
                .iter()
                .filter(|condition| condition.degree(variable) > 1)
                .filter_map(exact);
            let reduced = conditions.try_fold(exact(&equation)?, |rest, condition| {
                rest.coprime_to(&condition)
            })?;
            let mut terms = reduced
                .coefficients()
                .iter()
                .zip(0..)
                .map(|(value, power)| {
                    Polynomial::term(
                        Monomial::power(Atom::Unknown(variable), power),
                        value.clone(),
                    )
                });
            terms.try_fold(Polynomial::default(), Polynomial::plus)
        };
        self.only_variable(&equation, &self.free)
            .and_then(reduced)
            .unwrap_or(equation)
    }

    /// One step of the reduction; `None` if there is none left.
    fn split(&self, bounds: &Bounds) -> Step<Option<Vec<Self>>> {
        let parts = if let Some(variable) = self.vanishing_variable(bounds) {
            let mut apart = self.clone();
            apart.nonzero.push(Atom::Unknown(variable).into());
            vec![Ok(apart), self.substituted(variable, RBig::ZERO.into())]
        } else if let Some(case) = self.with_constant_function(bounds) {
            vec![case]
        } else if let Some((index, variable)) = self.linear_pivot(bounds) {
            self.by_leading_coefficient(index, variable, |mut case, [lower, slope]| {
                case.equations.remove(index);
                case.substituted(variable, (-Symbolic::of(lower) / Symbolic::of(slope)).0?)
            })
        } else if let Some(([divisor, dividend], variable)) = self.division() {
            self.by_leading_coefficient(divisor, variable, |mut case, [lower, leading]| {
                let excess = case.equations[dividend].degree(variable)
                    - case.equations[divisor].degree(variable);
                let [other_lower, other_leading] =
                    afford(split_leading(&case.equations[dividend], variable))?;
                let shift = Polynomial::term(
                    Monomial::power(Atom::Unknown(variable), excess),
                    RBig::NEG_ONE,
                );
                let remainder = || {
                    leading
                        .times(&other_lower)?
                        .plus(other_leading.times(&shift)?.times(&lower)?)
                };
                case.equations[dividend] = afford(remainder())?;
                Ok(case)
            })
        } else if let Some(pieces) = self.by_pieces(bounds) {
            pieces.into()
        } else {
            return Ok(None);
        };
        parts
            .into_iter()
            .filter(|part| !matches!(part, Err(Failure::Undefined)))
            .collect::<Step<_>>()
            .map(Some)
    }

    /// A variable that solves an equation by being zero, as a factor or a fractional power does.
    fn vanishing_variable(&self, bounds: &Bounds) -> Option<usize> {
        self.free.iter().copied().find(|variable| {
            let solves = |equation: &Polynomial| {
                let mut terms = equation.terms();
                terms.all(|(term, _)| term.degree(&Atom::Unknown(*variable)) > 0)
                    || (!equation.is_polynomial_in(*variable)
                        && vanishes_at_zero(equation, *variable))
            };
            !self
                .knowledge(bounds)
                .is_nonzero(&Atom::Unknown(*variable).into())
                && self.equations.iter().any(solves)
        })
    }

    /// The equation and variable whose substitution promises the least growth.
    fn linear_pivot(&self, bounds: &Bounds) -> Option<(usize, usize)> {
        let pairs = (0..self.equations.len()).flat_map(|index| {
            self.free
                .iter()
                .rev()
                .map(move |variable| (index, *variable))
        });
        let linear = pairs.filter(|(index, variable)| {
            self.equations[*index].degree(*variable) == 1
                && self.equations[*index].is_polynomial_in(*variable)
        });
        linear.min_by_key(|(index, variable)| {
            let (equation, knowledge) = (&self.equations[*index], self.knowledge(bounds));
            let slope = &equation.coefficients(*variable)[1];
            let enters_function = self
                .equations
                .iter()
                .any(|other| !other.is_polynomial_in(*variable));
            let degree = self
                .equations
                .iter()
                .map(|other| other.degree(*variable))
                .max();
            (
                !knowledge.is_nonzero(slope),
                slope.atoms().any(|atom| knowledge.varies(&atom)),
                enters_function,
                equation.weight(),
                degree,
            )
        })
    }

    /// Two polynomial equations with the same last variable, the one of lower degree first.
    fn division(&self) -> Option<([usize; 2], usize)> {
        self.free.iter().rev().find_map(|variable| {
            let leads = |index: &usize| {
                let equation = &self.equations[*index];
                equation.degree(*variable) > 0
                    && self.free.iter().all(|other| {
                        equation.is_polynomial_in(*other)
                            && (other <= variable || equation.degree(*other) == 0)
                    })
            };
            let mut led: Vec<usize> = (0..self.equations.len()).filter(leads).collect();
            led.sort_by_key(|index| self.equations[*index].degree(*variable));
            Some((*led.first_chunk()?, *variable))
        })
    }

    /// The part where an equation's leading coefficient is not zero, after `proceed`, and the rest.
    fn by_leading_coefficient(
        &self,
        index: usize,
        variable: usize,
        proceed: impl FnOnce(Self, [Polynomial; 2]) -> Step<Self>,
    ) -> Vec<Step<Self>> {
        let Some([lower, leading]) = split_leading(&self.equations[index], variable) else {
            return vec![Err(Failure::TooLarge)];
        };
        let (mut regular, mut degenerate) = (self.clone(), self.clone());
        regular.nonzero.push(leading.clone());
        degenerate
            .equations
            .splice(index..=index, [leading.clone(), lower.clone()]);
        let degenerate = leading
            .as_number()
            .is_none()
            .then_some(degenerate)
            .ok_or(Failure::Undefined);
        vec![proceed(regular, [lower, leading]), degenerate]
    }

    fn substituted(&self, variable: usize, value: Fraction) -> Step<Self> {
        let unknown = |number: usize| {
            if number == variable {
                Symbolic::of(value.clone())
            } else {
                Symbolic::unknown(number)
            }
        };
        let replace = |fraction: &Fraction| {
            let is_affected = fraction
                .parts()
                .any(|part| part.reads(&|other| other == variable));
            if is_affected {
                fraction.evaluate(&unknown).0
            } else {
                Ok(fraction.clone())
            }
        };
        let numerators = |polynomials: &[Polynomial]| {
            polynomials
                .iter()
                .map(|polynomial| Ok(replace(&polynomial.clone().into())?.numerator))
                .collect::<Step<_>>()
        };
        Ok(Self {
            nonzero: numerators(&self.nonzero)?,
            equations: numerators(&self.equations)?,
            values: self.values.iter().map(replace).collect::<Step<_>>()?,
            free: self
                .free
                .iter()
                .copied()
                .filter(|other| *other != variable)
                .collect(),
            is_loose: self.is_loose,
            contacts: Vec::new(),
        })
    }
}

/// A polynomial without its highest power of a variable, and the coefficient of that power.
fn split_leading(polynomial: &Polynomial, variable: usize) -> Option<[Polynomial; 2]> {
    let leading = polynomial.coefficients(variable).pop()?;
    let power = Polynomial::term(
        Monomial::power(Atom::Unknown(variable), polynomial.degree(variable)),
        RBig::NEG_ONE,
    );
    Some([polynomial.clone().plus(leading.times(&power)?)?, leading])
}
