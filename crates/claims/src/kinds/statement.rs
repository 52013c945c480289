//! `statement`: that hypotheses imply conclusions, or that two conditions are equivalent under them.

use super::shared::{Check, Draft, Kind, ReadKeys, Sampling};
use crate::file::{OneOrMany, sections};
use crate::language::{ClaimScope, Compiler, Condition, condition_of_all};
use crate::outcome::{Direction, Wording};
use crate::search::Consequence;
use lagcheck_models::Name;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>(
    "statement",
    "a formula or theorem, for all values of its parameters.",
);

sections! {
    struct Keys {
        /// The hypotheses.
        #[serde(default)] given: OneOrMany,
        /// The conclusions.
        then: OneOrMany,
        /// With this, `then` is claimed to hold if and only if these do.
        iff: Option<OneOrMany>,
        #[serde(flatten)] sampling: Sampling,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let iff = self
            .iff
            .as_ref()
            .map_or(Some(Vec::new()), |iff| draft.conclusions(iff));
        let (given, then) = draft
            .reader
            .exprs(self.given.items())
            .zip(draft.conclusions(&self.then))?;
        (draft.wording.given, draft.wording.then, draft.wording.iff) = (given, then, iff?);
        let vocabulary = draft.vocabulary_with(&self.sampling);
        let mut compiler = Compiler::new(
            &vocabulary.definitions,
            ClaimScope::new(&vocabulary, draft.instance),
        );
        let Wording { then, iff, .. } = &draft.wording;
        let [given, then, iff] =
            [&draft.hypotheses(), then, iff].map(|exprs| condition_of_all(&mut compiler, exprs));
        let implication = |direction, side, then| {
            (
                direction,
                Condition::All(vec![given.clone(), side]),
                Consequence::Holds(Box::new(then)),
            )
        };
        let implications = match self.iff {
            None => vec![implication(None, iff, then)],
            Some(_) => vec![
                implication(Some(Direction::If), iff.clone(), then.clone()),
                implication(
                    Some(Direction::OnlyIf),
                    iff.complement(),
                    Condition::Not(then.into()),
                ),
            ],
        };
        draft.sampled(compiler, &self.sampling, implications)
    }

    fn declared(&self) -> Vec<Name> {
        self.sampling.ranges.names().collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn formulas_are_compared_with_the_engine() {
        expect(
            LOGISTIC,
            "
            confirmed certified: statement: {then: 'is_equilibrium(E) and at(interior, x) == K'}
            refuted certified: statement: {then: is_equilibrium(half)}
            confirmed certified: statement: {then: 'characteristic(E, lambda, z) == lambda + r*z'}
            confirmed certified: statement: {then: 'characteristic(E, lambda) == lambda + r*exp(-lambda*tau)'}
            refuted certified: statement: {then: 'characteristic(E, lambda, z) == lambda + r*z*(1 + 1e-30)'}
            confirmed certified: statement: {then: ['coefficient(E, 0, tau) == r', 'hurwitz(E, 1) == r']}
            confirmed certified: statement: {then: 'at(E, diff(rate(x), x(t - tau))) == -r'}
            supported: statement: {then: 'first_crossing(E, tau) == pi/(2*r)'}
            supported: statement: {then: 'crossing_frequency(E, tau) == positive_root(w^2 - r^2, w)'}
            supported: statement: {then: 'crossing_speed(E, tau) == r^2/(1 + pi^2/4)'}
            refuted certified: statement: {then: 'crossing_speed(E, tau) == r/(1 + pi^2/4)'}
            confirmed certified: statement: {then: 'with(stable(E), tau = 0)'}
            confirmed certified: statement: {then: 'rate(ln(x) - r/K*integral(x(s), s, t - tau, t)) == r*(1 - x/K)'}
            refuted certified: statement: {then: 'rate(ln(x) + r/K*integral(x(s), s, t - tau, t)) == r*(1 - x/K)'}
            confirmed certified: statement: {then: rate(x(t - tau)) == r*x(t - tau)*(1 - x(t - 2*tau)/K)}",
        );
    }

    #[test]
    fn theorems_are_searched_in_both_directions() {
        // The third is false only in a sliver at the edge of its hypothesis. The fourth is Wright's theorem.
        expect(
            LOGISTIC,
            "
            supported: statement: {then: stable(E), iff: r*tau < pi/2}
            refuted certified: statement: {then: stable(E), iff: r*tau < 1}
            refuted certified: statement: {given: r*tau < 1.572, then: stable(E)}
            supported: statement: {given: r*tau < 3/2, then: [converges_to(E), permanent(), stays_positive()]}
            refuted: statement: {given: r*tau < 2.5, then: converges_to(E)}
            supported: statement: {given: r*tau < 2.5, then: limsup(x) <= K*exp(r*tau)}
            undecided: statement: {given: r < 0, then: r > 1}
            undecided: statement: {then: sqrt(-r) > 0}",
        );
    }
}
