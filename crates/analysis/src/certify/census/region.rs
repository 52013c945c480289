//! Where a survey looks.

use lagcheck_models::{Domain, Instance, Interval, Real};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub(crate) struct Region {
    /// Equilibria beyond these ranges may be listed too, if their signs are right.
    pub(super) ranges: Vec<Interval>,
    /// States that have one given value.
    pub(super) given: Vec<Option<Real>>,
    /// The least sign that a state may have.
    least_sign: Ordering,
}

impl Region {
    fn new(instance: &Instance, least_sign: Ordering) -> Self {
        let (size, least) = (
            instance.model().dimension(),
            if least_sign.is_lt() {
                f64::NEG_INFINITY
            } else {
                0.0
            },
        );
        Self {
            ranges: vec![Interval::new(least, f64::INFINITY); size],
            given: vec![None; size],
            least_sign,
        }
    }

    /// All real states, in the domain or not.
    pub(crate) fn anywhere(instance: &Instance) -> Self {
        Self::new(instance, Ordering::Less)
    }

    pub(crate) fn domain(instance: &Instance) -> Self {
        Self::new(
            instance,
            if instance.model().domain() == Domain::Real {
                Ordering::Less
            } else {
                Ordering::Equal
            },
        )
    }

    /// Where every state is positive.
    pub(crate) fn interior(instance: &Instance) -> Self {
        Self::new(instance, Ordering::Greater)
    }

    /// The part where some states lie in ranges; `None` if there is none.
    pub(crate) fn within(
        mut self,
        ranges: impl IntoIterator<Item = (usize, Interval)>,
    ) -> Option<Self> {
        for (state, range) in ranges {
            self.ranges[state] =
                Some(self.ranges[state].intersection(range)).filter(|range| range.is_defined())?;
        }
        Some(self)
    }

    /// The part where some states have given values; `None` if there is none.
    pub(crate) fn fixing(mut self, values: &[(usize, Real)]) -> Option<Self> {
        values
            .iter()
            .for_each(|(state, value)| self.given[*state] = Some(value.clone()));
        self.within(
            values
                .iter()
                .map(|(state, value)| (*state, value.interval())),
        )
    }

    pub(super) fn excludes_zero(&self) -> bool {
        self.least_sign.is_gt()
    }

    /// Whether a state with these signs belongs, if that is certain.
    pub(super) fn admits(&self, state: &[Real], signs: &[Option<Ordering>]) -> Option<bool> {
        let by_sign = state
            .iter()
            .zip(signs)
            .map(|(value, sign)| match (sign, self.least_sign) {
                (Some(sign), least) => Some(*sign >= least),
                (None, Ordering::Less) => Some(true),
                (None, Ordering::Equal) => (value.interval().lo() >= 0.0).then_some(true),
                (None, Ordering::Greater) => (value.interval().hi() <= 0.0).then_some(false),
            });
        let is_given = |(value, given): (&Real, &Option<Real>)| {
            given.as_ref().map_or(Some(true), |given| {
                if value == given {
                    Some(true)
                } else {
                    value.compare(given).map(Ordering::is_eq)
                }
            })
        };
        all_of(by_sign.chain(state.iter().zip(&self.given).map(is_given)))
    }
}

pub(super) fn is_interior(signs: &[Option<Ordering>]) -> Option<bool> {
    all_of(signs.iter().map(|sign| sign.map(Ordering::is_gt)))
}

/// "And", where `None` is unknown.
fn all_of(truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let truths: Vec<Option<bool>> = truths.collect();
    if truths.contains(&Some(false)) {
        Some(false)
    } else {
        (!truths.contains(&None)).then_some(true)
    }
}
