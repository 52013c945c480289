//! The margins of one implication over the unit cube, and a quick look at its hypotheses.

use super::descent::{Descent, Step};
use super::property::{Implication, Property, Variable};
use super::random::Random;
use crate::engine::{Complex64, Effort, Rough};
use crate::language::{Context, Gauge, Lead, Leaf, Margin, Reach};
use lagcheck_models::{Instance, Interval, Real, Work};
use std::cell::Cell;

/// The work of drawing one value and of putting it in place.
const DRAW_COST: u64 = 25;
/// The steps of one descent into the hypotheses, for each variable.
const ENTRY_STEPS: usize = 150;
/// It ends at this margin, which rounding the values will not use up.
const WELL_INSIDE: f64 = 0.01;

pub(super) struct Landscape<'a> {
    property: &'a Property,
    implication: &'a Implication,
    instance: Instance,
    /// The parameters before the variables are put in; `None` if the engine is needed to work some out.
    unsampled: Option<Vec<Rough>>,
    /// Whether some hypotheses need the engine, and none a simulation.
    asks_engine: bool,
    /// The root that gave the last margin.
    followed: Cell<Option<Complex64>>,
}

impl<'a> Landscape<'a> {
    pub(super) fn new(property: &'a Property, implication: &'a Implication, work: &Work) -> Self {
        let is_at_hand = |leaf: usize| {
            property.variable_of[leaf].is_some()
                || matches!(property.program.leaves[leaf], Leaf::Parameter(_))
        };
        let is_plain = property.setting.derived.is_empty()
            && implication
                .solutions
                .iter()
                .all(|solution| solution.value.inputs().all(is_at_hand));
        let instance = property.loosened.metered(work);
        let unsampled = is_plain.then(|| {
            instance
                .values()
                .iter()
                .map(|value| (*value).into())
                .collect()
        });
        let is_told = is_plain && implication.given.is_arithmetic_in(&is_at_hand);
        let reach = property
            .program
            .walk()
            .condition(&implication.given)
            .finish()
            .reach;
        Self {
            property,
            implication,
            instance,
            unsampled,
            followed: Cell::default(),
            asks_engine: !is_told && reach < Reach::Solution,
        }
    }

    pub(super) fn work(&self) -> &Work {
        self.instance.work()
    }

    /// Half the draws keep to the middle of the ranges, where the terms of a model are comparable.
    pub(super) fn draw(&self, random: &mut Random) -> Vec<f64> {
        let spread = if random.uniform() < 0.5 { 1.0 } else { 0.5 };
        let coordinate = |variable: &Variable| {
            0.5 + (random.uniform() - 0.5)
                * if variable.range.is_logarithmic() {
                    spread
                } else {
                    1.0
                }
        };
        self.property.variables.iter().map(coordinate).collect()
    }

    pub(super) fn value_at(&self, variable: usize, share: f64) -> f64 {
        self.work().spend(DRAW_COST);
        self.property.variables[variable].range.float_at(share)
    }

    pub(super) fn values_at(&self, point: &[f64]) -> Vec<f64> {
        point
            .iter()
            .enumerate()
            .map(|(variable, share)| self.value_at(variable, *share))
            .collect()
    }

    /// Runs `measure` in floats, with the equalities solved, and tells it whether their solutions are in range.
    fn in_floats<T>(
        &self,
        values: &[f64],
        measure: impl FnOnce(&mut Gauge, bool) -> Option<T>,
    ) -> Option<T> {
        let (property, mut is_in_range) = (self.property, true);
        let mut values: Vec<Rough> = values.iter().map(|value| (*value).into()).collect();
        let parameters = property.complete(
            self.implication,
            (&mut values, self.unsampled.as_ref()?),
            f64::NAN.into(),
            |value, range| {
                is_in_range &=
                    range.is_none_or(|range| range.may_allow(Interval::point(value.value)));
                true
            },
        )?;
        let leaf = |leaf: usize| property.leaf(leaf, &parameters, &values);
        measure(
            &mut Gauge::Floats {
                instance: &self.instance,
                parameters: &parameters,
                leaf: &leaf,
            },
            is_in_range,
        )
    }

    fn with_engine<T>(
        &self,
        values: &[f64],
        measure: impl FnOnce(&mut Context) -> Option<T>,
    ) -> Option<T> {
        let mut values: Vec<Real> = values
            .iter()
            .map(|value| Interval::point(*value).into())
            .collect();
        self.property
            .solve(self.implication, &mut values, Effort::Quick, self.work())
            .ok()?;
        let (placed, sample) = self
            .property
            .place(&values, Effort::Quick, self.work())
            .ok()?;
        measure(&mut Context::new(&self.property.program, &placed, &sample))
    }

    /// The least margin of those hypotheses that floats can tell; NaN where they are undefined or overflow.
    pub(super) fn tightest(&self, values: &[f64]) -> Margin<'a> {
        let (program, given) = (&self.property.program, &self.implication.given);
        let room = |gauge: &mut Gauge, is_in_range| {
            if is_in_range {
                gauge.margin(program, given, true)
            } else {
                Some((f64::NAN, ""))
            }
        };
        self.in_floats(values, room).unwrap_or((1.0, ""))
    }

    pub(super) fn room(&self, values: &[f64]) -> f64 {
        self.tightest(values).0
    }

    /// The margin of the hypotheses, if floats cannot tell them all. Those that simulate are left to the last.
    pub(super) fn room_by_engine(&self, values: &[f64]) -> f64 {
        let (program, given) = (&self.property.program, &self.implication.given);
        let room = |context: &mut Context| {
            let margin = Gauge::Engine(context, None)
                .margin(program, given, true)
                .map_or(1.0, |(margin, _)| margin);
            // A test may have no margin, or one that is only a sign of its result.
            Some(
                if margin <= 0.0 || context.truth(given).is_ok_and(|truth| *truth.value()) {
                    margin
                } else {
                    -1.0
                },
            )
        };
        if self.asks_engine {
            self.with_engine(values, room).unwrap_or(f64::NAN)
        } else {
            1.0
        }
    }

    /// Whether floats are enough for a lead.
    pub(super) fn is_cheap(&self, lead: &Lead) -> bool {
        let middle = self.values_at(&vec![0.5; self.property.dimension()]);
        self.in_floats(&middle, |gauge, _| lead.margin(gauge))
            .is_some()
    }

    /// Successive calls follow one root, so they belong to one descent.
    pub(super) fn margin<'c>(
        &self,
        lead: &Lead<'c>,
        is_cheap: bool,
        values: &[f64],
    ) -> Option<Margin<'c>> {
        let margin = match is_cheap {
            true => self.in_floats(values, |gauge, _| lead.margin(gauge)),
            false => self.with_engine(values, |context| {
                lead.margin(&mut Gauge::Engine(
                    context,
                    lead.follows_root().then_some(&self.followed),
                ))
            }),
        };
        margin.filter(|(margin, _)| !margin.is_nan())
    }

    /// The margins of several leads, for which the engine is asked only once.
    pub(super) fn margins(&self, leads: &[Lead], is_cheap: bool, values: &[f64]) -> Vec<f64> {
        let all = |gauge: &mut Gauge| {
            Some(
                leads
                    .iter()
                    .map(|lead| lead.margin(gauge).map_or(f64::NAN, |(margin, _)| margin))
                    .collect(),
            )
        };
        let margins = match is_cheap {
            true => self.in_floats(values, |gauge, _| all(gauge)),
            false => self.with_engine(values, |context| all(&mut Gauge::Engine(context, None))),
        };
        margins.unwrap_or_default()
    }

    /// A point inside hypotheses that draws seldom meet, if raising their margin from a draw leads there.
    pub(super) fn enter(&self, random: &mut Random) -> Option<Vec<f64>> {
        let start = self.draw(random);
        let height = (-self.room(&self.values_at(&start))).min(1.0);
        let mut descent = Descent::new(start, height);
        for _ in 0..ENTRY_STEPS * self.property.dimension() {
            if descent.height < -WELL_INSIDE
                || descent.has_stalled()
                || self.work().stop().is_some()
            {
                break;
            }
            descent.step(random, |point, bar| {
                match -self.room(&self.values_at(point)) {
                    height if height < bar => Step::Lower(height),
                    _ => Step::NoLower,
                }
            });
        }
        (descent.height < 0.0).then_some(descent.point)
    }
}
