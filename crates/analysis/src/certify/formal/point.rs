//! Equilibria of a model whose parameters are expressions.

use super::{Formula, Signs, Statement, Term};
use crate::QuasiPolynomial;
use crate::characteristic::Lag;
use lagcheck_algebra::metered;
use lagcheck_models::{Domain, Instance, Jet, Scalar};

/// An autonomous model. The instance gives its equations and its meter, and not its values.
#[derive(Clone, Copy)]
pub struct FormalModel<'a> {
    pub(super) instance: &'a Instance,
    parameters: &'a [Term],
}

pub struct FormalPoint<'a> {
    pub(super) model: FormalModel<'a>,
    state: Vec<Term>,
    pub(super) jet: Jet<Term>,
}

fn all(terms: &[Term], signs: Signs) -> Formula {
    Formula::All(Formula::goals(terms.iter().cloned(), signs))
}

impl<'a> FormalModel<'a> {
    pub fn new(instance: &'a Instance, parameters: &'a [Term]) -> Option<Self> {
        crate::equilibrium::require_autonomous(instance)
            .is_ok()
            .then_some(Self {
                instance,
                parameters,
            })
    }

    pub fn at(self, state: Vec<Term>) -> FormalPoint<'a> {
        FormalPoint {
            jet: self.instance.jet_in(self.parameters, &state),
            model: self,
            state,
        }
    }

    /// A new unknown for each state, which is positive, and the equations there.
    fn anywhere_inside(self, statement: &mut Statement) -> [Vec<Term>; 2] {
        let states = self.instance.model().states().iter();
        let state: Vec<Term> = states
            .map(|name| statement.unknown(&format!("any {name}"), Signs::POSITIVE))
            .collect();
        [self.instance.field_in(self.parameters, &state), state]
    }

    /// That every positive equilibrium meets a condition. One where the equations are undefined would be missed.
    fn of_every_interior(field: Vec<Term>, condition: Formula) -> Formula {
        all(&field, Signs::ANY).and(Formula::each(field, Signs::ZERO).implies(condition))
    }

    pub fn has_no_interior(self, statement: &mut Statement) -> Formula {
        let [field, _] = self.anywhere_inside(statement);
        Self::of_every_interior(field, Formula::FALSE)
    }

    /// A guess at a positive equilibrium, and that it is one, and the only one.
    pub fn only_interior(self, statement: &mut Statement) -> Option<(Vec<Term>, Formula)> {
        let [field, state] = self.anywhere_inside(statement);
        let guess = metered(self.instance.work(), || {
            statement.guess_solution(&field, &state)
        })?;
        let exists = all(&guess, Signs::POSITIVE).and(all(
            &self.instance.field_in(self.parameters, &guess),
            Signs::ZERO,
        ));
        let gaps: Vec<Term> = state
            .into_iter()
            .zip(&guess)
            .map(|(any, own)| any - own.clone())
            .collect();
        Some((
            guess,
            exists.and(Self::of_every_interior(field, all(&gaps, Signs::ZERO))),
        ))
    }
}

impl FormalPoint<'_> {
    /// That it is an equilibrium in the domain, or else that the equations do not vanish there.
    pub fn is_equilibrium(&self, wanted: bool) -> Formula {
        let signs = match self.model.instance.model().domain() {
            Domain::Nonnegative if wanted => Signs::NOT_NEGATIVE,
            _ => Signs::ANY,
        };
        let field = &self.jet.field;
        all(&self.state, signs).and(match wanted {
            true => all(field, Signs::ZERO),
            false => Formula::Any(Formula::goals(field.iter().cloned(), Signs::NOT_ZERO)),
        })
    }

    /// That it is an equilibrium with a linearisation.
    pub fn is_regular(&self) -> Formula {
        let Jet {
            field,
            partials,
            delays,
            ..
        } = &self.jet;
        Formula::All(vec![
            all(&self.state, Signs::ANY),
            all(field, Signs::ZERO),
            all(partials, Signs::ANY),
            all(delays, Signs::NOT_NEGATIVE),
        ])
    }

    /// It has a meaning where [`Self::is_regular`] holds.
    pub fn characteristic(&self) -> Option<QuasiPolynomial<Term>> {
        QuasiPolynomial::expand(self.model.instance, &self.jet.partials).ok()
    }

    /// `exp(-λτ)` for each of the model's delays.
    pub fn lag_factors(&self, lambda: &Term) -> Vec<Term> {
        self.jet
            .delays
            .iter()
            .map(|delay| Lag(delay.clone()).at_real(lambda))
            .collect()
    }
}

/// The sum of some expressions.
pub(super) fn sum(terms: impl Iterator<Item = Term>) -> Term {
    terms
        .reduce(|sum, term| sum + term)
        .unwrap_or(Term::integer(0))
}
