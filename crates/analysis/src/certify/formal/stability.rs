//! Local stability as algebra. The characteristic function is the product of those of the groups of
//! states that act on each other, and each factor is judged apart.

use super::point::{FormalPoint, sum};
use super::polynomial::is_positive;
use super::{Formula, Signs, Statement, Term};
use crate::QuasiPolynomial;
use lagcheck_models::{Model, Scalar, Work};

/// The groups of more states are not sought, as their determinants could not be expanded.
const MAX_STATES: usize = 64;

/// One factor `P(λ) + Σ Q_j(λ) exp(-λ τ_j)`, each polynomial by ascending powers.
struct Factor {
    /// The factor times a power of λ. Its Hurwitz determinants up to the factor's degree are the factor's.
    padded: QuasiPolynomial<Term>,
    degree: usize,
    present: Vec<Term>,
    delayed: Vec<Vec<Term>>,
}

/// For each state the first of those that it both acts on and is acted on by, directly or not.
fn groups(model: &Model, partials: &[Term]) -> Vec<usize> {
    let size = model.dimension();
    let mut reaches: Vec<u64> = (0..size).map(|state| 1 << state).collect();
    for (entry, _) in model
        .entries()
        .iter()
        .zip(partials)
        .filter(|(_, partial)| !partial.is_zero())
    {
        reaches[entry.row] |= 1 << model.slots()[entry.slot].state;
    }
    for through in 0..size {
        let further = reaches[through];
        reaches
            .iter_mut()
            .filter(|own| **own >> through & 1 == 1)
            .for_each(|own| *own |= further);
    }
    reaches
        .iter()
        .map(|own| reaches.iter().take_while(|other| *other != own).count())
        .collect()
}

/// `|p(iω)|²` by ascending powers of `ω²`.
fn squared_modulus(polynomial: &[Term]) -> Vec<Term> {
    let coefficient = |power: usize| {
        sum((0..=2 * power).filter_map(|first| {
            let product =
                polynomial.get(first)?.clone() * polynomial.get(2 * power - first)?.clone();
            Some(if (first + power).is_multiple_of(2) {
                product
            } else {
                -product
            })
        }))
    };
    (0..polynomial.len()).map(coefficient).collect()
}

impl Factor {
    /// The coefficients when every delay is zero.
    fn undelayed(&self) -> Vec<Term> {
        (0..=self.degree)
            .map(|power| {
                sum([&self.present]
                    .into_iter()
                    .chain(&self.delayed)
                    .map(|own| own[power].clone()))
            })
            .collect()
    }

    /// All of these are positive exactly if the factor is stable without delay (Liénard and Chipart), and
    /// none is negative unless it is unstable.
    fn criteria(&self, work: &Work) -> Vec<Term> {
        let orders = (2..self.degree).rev().step_by(2);
        let determinants = orders.map(|order| {
            self.padded
                .hurwitz_determinant(order, work)
                .unwrap_or(Term::unusable())
        });
        self.undelayed().into_iter().chain(determinants).collect()
    }

    /// It is stable without delay, and as the delays grow no root reaches the imaginary axis, where
    /// `|P|² > n Σ |Q_j|² >= (Σ |Q_j|)²`. The highest power is in `P` alone, so none comes from infinity.
    fn is_stable(&self, statement: &mut Statement, work: &Work) -> Formula {
        let mut conditions = Formula::goals(self.criteria(work), Signs::POSITIVE);
        if !self.delayed.is_empty() {
            let mut gap = squared_modulus(&self.present);
            for delayed in &self.delayed {
                for (own, other) in gap.iter_mut().zip(squared_modulus(delayed)) {
                    *own = own.clone() - Term::integer(self.delayed.len() as i32) * other;
                }
            }
            conditions.push(is_positive(statement, &gap));
        }
        Formula::All(conditions)
    }

    /// With a delay, only the value at zero tells: the factor grows without bound along the real axis.
    fn has_criterion_of(&self, signs: Signs, work: &Work) -> Formula {
        let criteria = if self.delayed.is_empty() {
            self.criteria(work)
        } else {
            self.undelayed()[..1].to_vec()
        };
        Formula::Any(Formula::goals(criteria, signs))
    }
}

impl FormalPoint<'_> {
    fn factors(&self) -> Option<Vec<Factor>> {
        let (instance, model) = (self.model.instance, self.model.instance.model());
        let groups =
            (model.dimension() <= MAX_STATES).then(|| groups(model, &self.jet.partials))?;
        let factor = |first: usize| {
            let inside = model
                .entries()
                .iter()
                .zip(&self.jet.partials)
                .map(|(entry, partial)| {
                    let is_inside = [entry.row, model.slots()[entry.slot].state]
                        .iter()
                        .all(|state| groups[*state] == first);
                    if is_inside {
                        partial.clone()
                    } else {
                        Term::integer(0)
                    }
                });
            let padded = QuasiPolynomial::expand(instance, &inside.collect::<Vec<_>>()).ok()?;
            let degree = groups.iter().filter(|own| **own == first).count();
            let is_present = |lags: &[u16]| {
                lags.iter()
                    .zip(&self.jet.delays)
                    .all(|(lag, delay)| *lag == 0 || delay.is_zero())
            };
            let (present, delayed): (Vec<_>, Vec<_>) = padded
                .terms()
                .iter()
                .partition(|term| is_present(&term.lags));
            let powers = model.dimension() - degree..=model.dimension();
            let present = powers
                .clone()
                .map(|power| sum(present.iter().map(|term| term.coefficients[power].clone())))
                .collect();
            let delayed = delayed
                .iter()
                .map(|term| term.coefficients[powers.clone()].to_vec())
                .collect();
            Some(Factor {
                padded,
                degree,
                present,
                delayed,
            })
        };
        (0..groups.len())
            .filter(|state| groups[*state] == *state)
            .map(factor)
            .collect()
    }

    /// That it is an equilibrium whose roots all have negative real parts.
    pub fn is_stable(&self, statement: &mut Statement) -> Formula {
        let work = self.model.instance.work();
        let each = |factors: Vec<Factor>| {
            Formula::All(
                factors
                    .iter()
                    .map(|factor| factor.is_stable(statement, work))
                    .collect(),
            )
        };
        self.is_regular()
            .and(self.factors().map_or(Formula::FALSE, each))
    }

    /// That it is an equilibrium with a root whose real part is positive, or unless `is_strict` not negative.
    pub fn is_unstable(&self, is_strict: bool) -> Formula {
        let (signs, work) = (
            if is_strict {
                Signs::NEGATIVE
            } else {
                Signs::NOT_POSITIVE
            },
            self.model.instance.work(),
        );
        let some = |factors: Vec<Factor>| {
            Formula::Any(
                factors
                    .iter()
                    .map(|factor| factor.has_criterion_of(signs, work))
                    .collect(),
            )
        };
        self.is_regular()
            .and(self.factors().map_or(Formula::FALSE, some))
    }
}
