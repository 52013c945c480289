//! By how much a condition holds: between -1 and 1, and negative where it fails. Margins are floats that
//! steer a search, and decide nothing.

use super::context::Context;
use crate::engine::{Complex64, Criterion, Rough, root_margin};
use crate::language::functions::{Algebra, Reach};
use crate::language::program::{Condition, Leaf, Place, Program, Query};
use crate::outcome::Known;
use lagcheck_models::{Comparison, Instance, Real, Tape};
use std::cell::Cell;

/// The sides of a true identity can differ by this much, where a function has hidden what cancelled.
const IDENTITY_NOISE: f64 = 1e-9;

/// A margin, with the comparison or test that it is of.
pub(crate) type Margin<'c> = (f64, &'c str);

/// Where the numbers come from.
pub(crate) enum Gauge<'g, 'a> {
    /// Floats for the parameters and variables, which is quick and leaves out the engine.
    Floats {
        instance: &'g Instance,
        parameters: &'g [Rough],
        leaf: &'g dyn Fn(usize) -> Option<Rough>,
    },
    /// With a root to follow in place of a search, if the condition asks only that no root is unstable.
    Engine(&'g mut Context<'a>, Option<&'g Cell<Option<Complex64>>>),
}

/// One way in which a conclusion may fail.
#[derive(Clone, Copy)]
pub(crate) struct Lead<'c> {
    program: &'c Program,
    condition: &'c Condition,
    wanted: bool,
    /// In place of the condition's own margin, a sign that the point of a query is unstable.
    criterion: Option<(Criterion, &'c Query)>,
}

/// Whether a test says that its point is stable or that it is not, if it says either.
fn says_stable(query: &Query) -> Option<bool> {
    match query.function.algebra {
        Algebra::Stable | Algebra::StableForAll => Some(true),
        Algebra::Unstable => Some(false),
        // Hardly any solution tends to an unstable point.
        _ => (query.function.reach == Reach::Solution && query.point.is_some()).then_some(true),
    }
}

impl Gauge<'_, '_> {
    fn values(&mut self, tape: &Tape) -> Option<Vec<Rough>> {
        match self {
            Self::Floats { instance, leaf, .. } => {
                instance.work().spend(tape.cost::<Rough>());
                let mut is_at_hand = true;
                let values = tape.evaluate(|input| {
                    leaf(input).unwrap_or_else(|| {
                        is_at_hand = false;
                        f64::NAN.into()
                    })
                });
                is_at_hand.then_some(values)
            }
            Self::Engine(context, _) => Some(tape.evaluate(|input| {
                context
                    .leaf(input)
                    .map_or(f64::NAN, |value| value.value().to_f64())
                    .into()
            })),
        }
    }

    /// `None` if the numbers are not at hand, or if the condition has no margin; NaN if floats give them no value.
    pub(crate) fn margin<'c>(
        &mut self,
        program: &Program,
        condition: &'c Condition,
        wanted: bool,
    ) -> Option<Margin<'c>> {
        match condition {
            Condition::Compare {
                relation,
                sides,
                text,
                ..
            } => {
                let sides = self.values(sides)?;
                let above = (sides[0] - sides[1]).margin();
                let margin = match relation {
                    Comparison::Greater | Comparison::AtLeast => above,
                    Comparison::Less | Comparison::AtMost => -above,
                    _ if (*relation == Comparison::NotEqual) == wanted => {
                        return Some((above.abs(), text));
                    }
                    _ => {
                        return Some((
                            if above.abs() <= IDENTITY_NOISE {
                                1.0
                            } else {
                                -above.abs()
                            },
                            text,
                        ));
                    }
                };
                Some((if wanted { margin } else { -margin }, text))
            }
            Condition::Test { query, text } => {
                let sign = if says_stable(query)? == wanted {
                    1.0
                } else {
                    -1.0
                };
                let state = self.state(program, query)?;
                let Self::Engine(context, followed) = self else {
                    return None;
                };
                let state: Vec<f64> = state.iter().map(|own| own.value).collect();
                Some((
                    sign * root_margin(
                        context.placed.engine.instance(),
                        &state,
                        followed.unwrap_or(&Cell::default()),
                    )
                    .unwrap_or(f64::NAN),
                    text,
                ))
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let is_all = matches!(condition, Condition::All(_)) == wanted;
                let mut deciding = (if is_all { 1.0 } else { -1.0 }, "");
                let mut is_defined = true;
                for part in parts {
                    match self.margin(program, part, wanted) {
                        Some(own)
                            if (is_all && own.0 < deciding.0)
                                || (!is_all && own.0 > deciding.0) =>
                        {
                            deciding = own
                        }
                        Some(own) => is_defined &= !own.0.is_nan(),
                        None if is_all => {}
                        None => return None,
                    }
                }
                let is_decisive = (deciding.0 < 0.0) == is_all;
                Some(if is_defined || is_decisive {
                    deciding
                } else {
                    (f64::NAN, "")
                })
            }
            Condition::Not(inner) => self.margin(program, inner, !wanted),
            Condition::With(changes, inner) => {
                let Self::Engine(context, _) = self else {
                    return None;
                };
                let margin = context.with(changes, |changed| {
                    let margin = Gauge::Engine(changed, None).margin(program, inner, wanted);
                    Ok(changed.placed.derived.map(|_| margin))
                });
                margin.ok().and_then(Known::into_value)
            }
        }
    }

    fn state(&mut self, program: &Program, query: &Query) -> Option<Vec<Rough>> {
        match (&program.points[query.point?], self) {
            (Place::Written(tape), own) => own.values(tape),
            (Place::Found { .. }, Self::Engine(context, _)) => {
                let found = context.locate(query.point?).ok()?;
                Some(
                    found
                        .state
                        .value()
                        .iter()
                        .map(|own| Real::to_f64(own).into())
                        .collect(),
                )
            }
            (Place::Found { .. }, Self::Floats { .. }) => None,
        }
    }
}

impl<'c> Lead<'c> {
    /// The parts of a conclusion that must all hold, and the criteria of those about stability.
    pub(crate) fn all(
        program: &'c Program,
        instance: &Instance,
        condition: &'c Condition,
        wanted: bool,
    ) -> Vec<Self> {
        let own = Self {
            program,
            condition,
            wanted,
            criterion: None,
        };
        let with_criteria = |query: &'c Query| {
            let criteria = Criterion::ALL
                .into_iter()
                .filter(|criterion| criterion.applies_to(instance.model()));
            criteria
                .map(|criterion| Self {
                    criterion: Some((criterion, query)),
                    ..own
                })
                .chain([own])
                .collect()
        };
        let crossing = |leaf: usize| match &program.leaves[leaf] {
            Leaf::Query(query) if query.varies.is_some() => Some(query),
            _ => None,
        };
        match condition {
            Condition::All(parts) | Condition::Any(parts)
                if parts.len() == 1 || matches!(condition, Condition::All(_)) == wanted =>
            {
                parts
                    .iter()
                    .flat_map(|part| Self::all(program, instance, part, wanted))
                    .collect()
            }
            Condition::Not(inner) => Self::all(program, instance, inner, !wanted),
            Condition::Test { query, .. } if says_stable(query) == Some(wanted) => {
                with_criteria(query)
            }
            Condition::Test { query, .. }
                if says_stable(query).is_none() || query.function.reach == Reach::Solution =>
            {
                Vec::new()
            }
            // A formula for a crossing tends to take for granted that the point starts out stable.
            Condition::Compare { sides, .. }
                if let Some(query) = sides.inputs().find_map(crossing) =>
            {
                with_criteria(query)
            }
            _ => vec![own],
        }
    }

    /// Whether it is an identity, which has no margin to lessen until it fails.
    pub(crate) fn is_identity(&self) -> bool {
        self.criterion.is_none()
            && matches!(self.condition, Condition::Compare { relation, .. } if *relation == if self.wanted { Comparison::Equal } else { Comparison::NotEqual })
    }

    /// Whether its margin is that of the condition itself.
    pub(crate) fn is_direct(&self) -> bool {
        self.criterion.is_none()
            && !self.is_identity()
            && !matches!(self.condition, Condition::Test { query, .. } if query.function.reach == Reach::Solution)
    }

    /// Whether it fails as soon as any one root is unstable, so that one can be followed.
    pub(crate) fn follows_root(&self) -> bool {
        self.criterion.is_none()
            && matches!(self.condition, Condition::Test { query, .. } if says_stable(query) == Some(self.wanted))
    }

    /// Whether both have the same margin everywhere.
    pub(crate) fn repeats(&self, other: &Self) -> bool {
        self.criterion
            .zip(other.criterion)
            .is_some_and(|((own, query), (criterion, other))| {
                own == criterion && query.point == other.point
            })
    }

    pub(crate) fn simulates(&self) -> bool {
        self.criterion.is_none()
            && !matches!(self.condition, Condition::Test { .. })
            && self.program.walk().condition(self.condition).finish().reach == Reach::Solution
    }

    pub(crate) fn margin(&self, gauge: &mut Gauge) -> Option<Margin<'c>> {
        let Some((criterion, query)) = self.criterion else {
            return gauge.margin(self.program, self.condition, self.wanted);
        };
        let state = gauge.state(self.program, query)?;
        let (instance, partials) = match gauge {
            Gauge::Floats {
                instance,
                parameters,
                ..
            } => (*instance, instance.jet_in(parameters, &state).partials),
            Gauge::Engine(context, _) => {
                let instance = context.placed.engine.instance();
                let parameters: Vec<Rough> = instance
                    .values()
                    .iter()
                    .map(|value| (*value).into())
                    .collect();
                (instance, instance.jet_in(&parameters, &state).partials)
            }
        };
        Some((
            criterion.margin(instance.model(), &partials, instance.work()),
            "",
        ))
    }
}
