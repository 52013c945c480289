//! The conditions of a program as formulas.

use super::numbers::{Frame, Reduction, Scope};
use crate::engine::formal::{Formula, Signs, Term, has_positive_roots, only_positive_root};
use crate::language::functions::Algebra;
use crate::language::program::{Condition, Leaf, Query};
use lagcheck_models::{Comparison, Scalar, Tape};
use std::cmp::Ordering;
use std::mem::take;

/// The signs of a difference at which a relation comes out as `wanted`.
fn signs(relation: Comparison, wanted: bool) -> Signs {
    let [negative, zero, positive] = [Ordering::Less, Ordering::Equal, Ordering::Greater]
        .map(|order| relation.accepts(order) == wanted);
    Signs::new(negative, zero, positive)
}

/// That all the parts come out as `wanted`, if that is what `condition` asks, or else that one does.
fn joined(condition: &Condition, wanted: bool, parts: impl Iterator<Item = Formula>) -> Formula {
    if matches!(condition, Condition::All(_)) == wanted {
        Formula::All(parts.collect())
    } else {
        Formula::Any(parts.collect())
    }
}

fn premise(term: Term, signs: Signs) -> Formula {
    if term.is_usable() {
        Formula::Sign(term, signs)
    } else {
        Formula::TRUE
    }
}

impl Reduction<'_> {
    /// What holds wherever the values give a model, and meet the hypotheses.
    pub(crate) fn hypotheses<'c>(
        &mut self,
        frame: &Frame,
        given: impl Iterator<Item = &'c Condition>,
    ) -> Formula {
        let valid = frame.validity().map(|(term, signs)| premise(term, signs));
        Formula::All(
            valid
                .chain(given.map(|condition| self.necessary(frame, condition, true)))
                .collect(),
        )
    }

    /// What holds wherever the condition comes out as `wanted`.
    fn necessary(&mut self, frame: &Frame, condition: &Condition, wanted: bool) -> Formula {
        let formula = match condition {
            Condition::Compare {
                relation, sides, ..
            } => {
                self.asks_engine = false;
                let difference = self.difference(&mut Scope::new(frame), sides);
                if self.asks_engine {
                    Formula::TRUE
                } else {
                    premise(difference, signs(*relation, wanted))
                }
            }
            Condition::All(parts) | Condition::Any(parts) => joined(
                condition,
                wanted,
                parts.iter().map(|part| self.necessary(frame, part, wanted)),
            ),
            Condition::Not(inner) => self.necessary(frame, inner, !wanted),
            Condition::Test { .. } | Condition::With(..) => Formula::TRUE,
        };
        self.needs.clear();
        formula
    }

    /// What makes the condition come out as `wanted`.
    pub(crate) fn sufficient(
        &mut self,
        frame: &Frame,
        condition: &Condition,
        wanted: bool,
    ) -> Formula {
        let scope = &mut Scope::new(frame);
        self.with_needs(|own| match condition {
            Condition::Compare {
                relation, sides, ..
            } => own.comparison(scope, sides, signs(*relation, wanted)),
            Condition::Test { query, .. } => own.test(scope, query, wanted),
            Condition::All(parts) | Condition::Any(parts) => Some(joined(
                condition,
                wanted,
                parts.iter().map(|part| own.sufficient(frame, part, wanted)),
            )),
            Condition::Not(inner) => Some(own.sufficient(frame, inner, !wanted)),
            Condition::With(changes, inner) => {
                let frame = own.changed(scope, changes)?;
                Some(own.sufficient(&frame, inner, wanted))
            }
        })
    }

    /// A conclusion together with what its expressions need; false if it has no form.
    fn with_needs(&mut self, build: impl FnOnce(&mut Self) -> Option<Formula>) -> Formula {
        let outer = take(&mut self.needs);
        let formula = build(self).unwrap_or(Formula::FALSE);
        Formula::All(std::mem::replace(&mut self.needs, outer)).and(formula)
    }

    fn difference(&mut self, scope: &mut Scope, sides: &Tape) -> Term {
        let sides = self.terms(scope, sides);
        sides[0].clone() - sides[1].clone()
    }

    /// A count has no expression, so a comparison with one is shown case by case.
    fn comparison(&mut self, scope: &mut Scope, sides: &Tape, signs: Signs) -> Option<Formula> {
        let program = self.program;
        let by_cases = sides.inputs().find_map(|leaf| match &program.leaves[leaf] {
            Leaf::Query(query) => Some((leaf, self.cases(scope, query)?)),
            _ => None,
        });
        let Some((leaf, cases)) = by_cases else {
            return Some(Formula::goal(self.difference(scope, sides), signs));
        };
        let case =
            |(value, is_the_case): (Term, Formula)| {
                let mut scope = Scope::new(scope.frame);
                scope.leaves.insert(leaf, value);
                is_the_case.and(self.with_needs(|own| {
                    Some(Formula::goal(own.difference(&mut scope, sides), signs))
                }))
            };
        Some(Formula::Any(cases.into_iter().map(case).collect()))
    }

    /// Some values of a function, each with what makes it take that one. An unknown stands for any value of its signs.
    fn cases(&mut self, scope: &mut Scope, query: &Query) -> Option<Vec<(Term, Formula)>> {
        let whole = |count: usize| Term::integer(count as i32);
        Some(match query.function.algebra {
            Algebra::PositiveRootCount => {
                let coefficients = self.terms(scope, &query.arguments);
                (0..=2)
                    .map(|count| {
                        (
                            whole(count),
                            has_positive_roots(&mut self.statement, &coefficients, count),
                        )
                    })
                    .collect()
            }
            Algebra::PositiveRoot if query.indices.iter().all(|index| *index == 1) => {
                only_positive_root(&self.terms(scope, &query.arguments))
            }
            Algebra::InteriorCount => {
                let model = scope.frame.model()?;
                let one = model
                    .only_interior(&mut self.statement)
                    .map(|(_, is_the_one)| (whole(1), is_the_one));
                one.into_iter()
                    .chain([(whole(0), model.has_no_interior(&mut self.statement))])
                    .collect()
            }
            algebra @ (Algebra::UnstableRoots | Algebra::Rightmost) => {
                let point = self.point(scope, query)?;
                let positive = self.statement.unknown(query.function.name, Signs::POSITIVE);
                let stable = if algebra == Algebra::Rightmost {
                    -positive.clone()
                } else {
                    whole(0)
                };
                vec![
                    (stable, point.is_stable(&mut self.statement)),
                    (positive, point.is_unstable(true)),
                ]
            }
            _ => return None,
        })
    }

    fn test(&mut self, scope: &mut Scope, query: &Query, wanted: bool) -> Option<Formula> {
        Some(match (query.function.algebra, wanted) {
            (Algebra::IsEquilibrium, _) => self.point(scope, query)?.is_equilibrium(wanted),
            (Algebra::Stable, true) | (Algebra::Unstable, false) => {
                self.point(scope, query)?.is_stable(&mut self.statement)
            }
            (Algebra::Stable, false) | (Algebra::Unstable, true) => {
                self.point(scope, query)?.is_unstable(wanted)
            }
            (Algebra::StableForAll, _) => self.stable_for_all(scope, query, wanted)?,
            _ => return None,
        })
    }

    /// It is stable at any value of the range, or else not at a delay of zero.
    fn stable_for_all(
        &mut self,
        scope: &mut Scope,
        query: &Query,
        wanted: bool,
    ) -> Option<Formula> {
        let (varied, ends) = (query.varies?, self.terms(scope, &query.arguments));
        let share = self
            .statement
            .unknown("any value in the range", Signs::NOT_NEGATIVE);
        let values = match ends.as_slice() {
            [from, to] => {
                let width = to.clone() - from.clone();
                self.needs
                    .push(Formula::goal(width.clone(), Signs::POSITIVE));
                let between = from.clone() + width * share.clone() / (share + Term::integer(1));
                wanted.then(|| vec![between, to.clone()])?
            }
            _ if !scope
                .frame
                .instance()
                .model()
                .delay_parameters()
                .contains(&varied) =>
            {
                return None;
            }
            _ => vec![if wanted { share } else { Term::integer(0) }],
        };
        let at = |value: Term| {
            self.with_needs(|own| {
                let frame = scope.frame.changed([(varied, value)])?;
                own.need_valid(&frame);
                let point = own.point(&mut Scope::new(&frame), query)?;
                Some(if wanted {
                    point.is_stable(&mut own.statement)
                } else {
                    point.is_unstable(false)
                })
            })
        };
        Some(Formula::All(values.into_iter().map(at).collect()))
    }
}
