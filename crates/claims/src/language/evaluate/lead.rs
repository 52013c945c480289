//! The ways in which a conclusion may fail.

use crate::engine::Criterion;
use crate::language::functions::{Algebra, Reach};
use crate::language::program::{Condition, Leaf, Program, Query};
use lagcheck_models::{Comparison, Instance};

/// That a condition should be `wanted`.
#[derive(Clone, Copy)]
pub(crate) struct Lead<'c> {
    pub(super) program: &'c Program,
    pub(super) condition: &'c Condition,
    pub(super) wanted: bool,
    /// In place of the condition's own margin, a sign that the point of a query is unstable.
    pub(super) criterion: Option<(Criterion, &'c Query)>,
}

/// Whether a test says that its point is stable or that it is not, if it says either.
pub(super) fn says_stable(query: &Query) -> Option<bool> {
    match query.function.algebra {
        Algebra::Stable | Algebra::StableForAll => Some(true),
        Algebra::Unstable => Some(false),
        // Hardly any solution tends to an unstable point.
        _ => (query.function.reach == Reach::Solution && query.point.is_some()).then_some(true),
    }
}

impl<'c> Lead<'c> {
    pub(crate) fn whole(program: &'c Program, condition: &'c Condition, wanted: bool) -> Self {
        Self {
            program,
            condition,
            wanted,
            criterion: None,
        }
    }

    /// The parts of a conclusion that must all hold, and the criteria of those about stability.
    pub(crate) fn all(
        program: &'c Program,
        instance: &Instance,
        condition: &'c Condition,
        wanted: bool,
    ) -> Vec<Self> {
        let own = Self::whole(program, condition, wanted);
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

    pub(crate) fn is_criterion(&self) -> bool {
        self.criterion.is_some()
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
}
