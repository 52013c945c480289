//! Passing on the width of parameters that are only enclosed, by computing again at their ends.

use crate::error::Result;
use lagcheck_models::{Instance, Interval, Real};

/// An enclosure of less than this relative width moves a result less than the tightest tolerance does.
const NARROW: f64 = 1e-13;

/// The instances to compute again with. The changes that they make add up to the error.
pub(super) struct Variants {
    /// Every narrow parameter at an end of its enclosure. It serves for a run at another tolerance.
    pub(super) rounded: Instance,
    /// Each wide parameter in turn at each of its ends.
    pub(super) wide: Vec<Instance>,
}

impl Variants {
    pub(super) fn of(instance: &Instance) -> Result<Self> {
        let values = instance.exact_values();
        // One that follows an enclosed parameter moves with that.
        let enclosed = |number: usize| match values[number] {
            Real::Enclosed(range) if range.width() > 0.0 => {
                let sources = instance.sources(number);
                sources
                    .iter()
                    .all(|source| {
                        values[*source].interval().width() == 0.0
                            || values[*source].exact().is_some()
                    })
                    .then_some((number, range))
            }
            Real::Enclosed(_) | Real::Exact(_) => None,
        };
        let is_narrow =
            |(_, range): &(usize, Interval)| range.width() <= NARROW * range.magnitude();
        let (narrow, wide): (Vec<_>, Vec<_>) =
            (0..values.len()).filter_map(enclosed).partition(is_narrow);
        let ends = wide
            .into_iter()
            .flat_map(|(number, range)| [(number, range.lo()), (number, range.hi())]);
        // A delay that is zero within its enclosure has no negative end.
        let at_end = |(number, end): (usize, f64)| {
            instance.with_value(number, end).or_else(|error| {
                if end < 0.0 && values[number].interval().contains(0.0) {
                    instance.with_value(number, 0.0)
                } else {
                    Err(error)
                }
            })
        };
        let rounded = instance.with(
            narrow
                .into_iter()
                .map(|(number, range)| (number, range.hi().into())),
        );
        Ok(Self {
            rounded: rounded.unwrap_or_else(|_| instance.clone()),
            wide: ends.map(at_end).collect::<std::result::Result<_, _>>()?,
        })
    }
}
