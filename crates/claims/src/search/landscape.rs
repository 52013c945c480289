//! The margins of one implication over the unit cube, and a quick look at its hypotheses.

use super::property::{Implication, Property, Variable};
use super::random::Random;
use super::range::Range;
use crate::engine::{Complex64, Effort};
use crate::language::{Context, Explicit, Gauge, Lead, Leaf, Margin, Reach};
use lagcheck_models::{Graph, Interval, Node, Rational, Real, Tape, Work};
use std::cell::Cell;
use std::rc::Rc;

/// The work of drawing one value and of putting it in place.
const DRAW_COST: u64 = 25;
/// A question to the engine may take this share of the work that is left, so that a slow one does not end a descent.
const EVALUATION_SHARE: u64 = 8;

/// What is compiled once for an implication.
struct Relief<'a> {
    /// `None` if the engine is needed to work out some parameters or solve an equality.
    explicit: Option<Explicit>,
    /// The values that equalities give, and the ranges that those must lie in.
    solved: Option<(Tape, Vec<&'a Range>)>,
    /// For the hypotheses that floats can tell.
    plain: Option<Gauge<'a>>,
    /// Whether others need the engine, and none a simulation.
    asks_engine: bool,
    by_engine: Option<Gauge<'a>>,
}

/// A lead, with the means to measure it.
pub(super) struct Course<'a> {
    pub(super) lead: Lead<'a>,
    /// Whether floats are enough.
    pub(super) is_cheap: bool,
    gauge: Gauge<'a>,
}

impl Course<'_> {
    pub(super) fn reads(&self, variable: usize) -> bool {
        !self.is_cheap || self.gauge.reads(variable)
    }
}

pub(super) struct Landscape<'a> {
    pub(super) property: &'a Property,
    pub(super) implication: &'a Implication,
    relief: Rc<Relief<'a>>,
    work: Work,
    /// The root that gave the last margin.
    followed: Cell<Option<Complex64>>,
}

impl Property {
    /// With the node of each variable, in which the equalities are solved.
    fn explicit(&self, implication: &Implication) -> Option<(Explicit, Vec<Node>)> {
        self.setting.derived.is_empty().then_some(())?;
        let mut graph = Graph::default();
        let number = |value: &f64| Some(graph.number(Rational::from_f64(*value)?));
        let mut parameters: Vec<Node> = self
            .loosened
            .values()
            .iter()
            .map(number)
            .collect::<Option<_>>()?;
        let mut variables: Vec<Node> = (0..self.dimension())
            .map(|variable| graph.input(variable))
            .collect();
        let mut solutions = implication.solutions.iter();
        loop {
            for (variable, node) in self.variables.iter().zip(&variables) {
                variable
                    .parameter
                    .into_iter()
                    .for_each(|number| parameters[number] = *node);
            }
            self.loosened.write_out_ties(&mut graph, &mut parameters);
            let is_guard = |leaf: usize| matches!(&self.program.leaves[leaf], Leaf::Integral(integral) if integral.is_guard);
            let leaf = |leaf: usize| {
                self.leaf(leaf, &parameters, &variables)
                    .or(is_guard(leaf).then_some(Graph::ONE))
            };
            let Some(solution) = solutions.next() else {
                let leaves = (0..self.program.leaves.len()).map(leaf).collect();
                return Some((
                    Explicit {
                        graph,
                        parameters,
                        leaves,
                    },
                    variables,
                ));
            };
            let value = graph.import_tape(&solution.value, |_, input| leaf(input))?[0];
            variables[self.variable_of[solution.leaf]?] = value;
        }
    }
}

impl<'a> Relief<'a> {
    fn new(property: &'a Property, implication: &'a Implication) -> Self {
        let (explicit, variables) = property.explicit(implication).unzip();
        let (given, model) = (
            Lead::whole(&property.program, &implication.given, true),
            property.loosened.model(),
        );
        let plain = explicit
            .as_ref()
            .and_then(|explicit| Gauge::new(&given, model, Some(explicit)));
        let reach = property
            .program
            .walk()
            .condition(&implication.given)
            .finish()
            .reach;
        let asks_engine =
            reach < Reach::Solution && !plain.as_ref().is_some_and(|gauge| gauge.is_whole);
        let solved = explicit
            .as_ref()
            .zip(variables)
            .and_then(|(explicit, variables)| {
                let free = implication
                    .solutions
                    .iter()
                    .filter(|solution| !solution.is_stated);
                let numbers = free.filter_map(|solution| property.variable_of[solution.leaf]);
                let (nodes, ranges): (Vec<_>, Vec<_>) = numbers
                    .map(|number| (variables[number], &property.variables[number].range))
                    .unzip();
                (!nodes.is_empty()).then(|| (explicit.graph.tape(&nodes), ranges))
            });
        Self {
            explicit,
            solved,
            plain,
            asks_engine,
            by_engine: asks_engine
                .then(|| Gauge::new(&given, model, None))
                .flatten(),
        }
    }
}

impl<'a> Landscape<'a> {
    pub(super) fn new(property: &'a Property, implication: &'a Implication, work: &Work) -> Self {
        Self {
            property,
            implication,
            relief: Relief::new(property, implication).into(),
            work: work.clone(),
            followed: Cell::default(),
        }
    }

    pub(super) fn work(&self) -> &Work {
        &self.work
    }

    /// Runs `action` on at most `most` of the work, and with no root to follow yet.
    pub(super) fn within<T>(&self, most: u64, action: impl FnOnce(&Self) -> T) -> T {
        self.work.within(most, |part| {
            action(&Self {
                relief: self.relief.clone(),
                work: part.clone(),
                followed: Cell::default(),
                ..*self
            })
        })
    }

    /// `None` if the lead has no margin.
    pub(super) fn course(&self, lead: Lead<'a>) -> Option<Course<'a>> {
        let gauge = |explicit| Gauge::new(&lead, self.property.loosened.model(), explicit);
        let cheap = self
            .relief
            .explicit
            .as_ref()
            .and_then(|explicit| gauge(Some(explicit)));
        Some(Course {
            lead,
            is_cheap: cheap.is_some(),
            gauge: cheap.or_else(|| gauge(None))?,
        })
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

    fn with_engine<T>(
        &self,
        values: &[f64],
        measure: impl FnOnce(&mut Context) -> Option<T>,
    ) -> Option<T> {
        let mut values: Vec<Real> = values
            .iter()
            .map(|value| Interval::point(*value).into())
            .collect();
        self.work
            .within(self.work.left() / EVALUATION_SHARE, |work| {
                self.property
                    .solve(self.implication, &mut values, Effort::Quick, work)
                    .ok()?;
                let (placed, sample) = self.property.place(&values, Effort::Quick, work).ok()?;
                measure(&mut Context::new(&self.property.program, &placed, &sample))
            })
    }

    fn is_in_range(&self, values: &[f64]) -> bool {
        self.relief.solved.as_ref().is_none_or(|(tape, ranges)| {
            self.work.spend(tape.cost::<f64>());
            let solved = tape.evaluate(|input| values[input]).into_iter();
            solved
                .zip(ranges)
                .all(|(value, range)| range.may_allow(Interval::point(value)))
        })
    }

    /// The least margin of those hypotheses that floats can tell; NaN where they are undefined or overflow.
    pub(super) fn room(&self, values: &[f64]) -> f64 {
        match &self.relief.plain {
            _ if !self.is_in_range(values) => f64::NAN,
            Some(gauge) => gauge.at(values, &self.work).0,
            None => 1.0,
        }
    }

    /// Whether the room is above or below zero, if that is by more than `least`.
    pub(super) fn is_clearly_inside(&self, values: &[f64], least: f64) -> Option<bool> {
        let room = self.relief.plain.as_ref().map(|_| self.room(values))?;
        (room.abs() > least).then_some(room > 0.0)
    }

    /// Like [`Self::room`], for each of them.
    pub(super) fn rooms(&self, values: &[f64]) -> Vec<f64> {
        let mut rooms = self
            .relief
            .plain
            .as_ref()
            .map_or_else(Vec::new, |gauge| gauge.each_at(values, &self.work));
        rooms.extend(self.relief.solved.as_ref().map(|_| {
            if self.is_in_range(values) {
                1.0
            } else {
                f64::NAN
            }
        }));
        rooms
    }

    pub(super) fn rooms_read(&self, variable: usize) -> bool {
        self.relief.solved.is_some()
            || self
                .relief
                .plain
                .as_ref()
                .is_some_and(|gauge| gauge.reads(variable))
    }

    /// The margin of the hypotheses, if floats cannot tell them all. Those that simulate are left to the last.
    pub(super) fn room_by_engine(&self, values: &[f64]) -> f64 {
        let (gauge, given) = (self.relief.by_engine.as_ref(), &self.implication.given);
        let room = |context: &mut Context| {
            let margin = gauge.map_or(1.0, |gauge| gauge.ask(context, None).0);
            // A test may have no margin, or one that is only a sign of its result.
            Some(
                if margin <= 0.0 || context.truth(given).is_ok_and(|truth| *truth.value()) {
                    margin
                } else {
                    -1.0
                },
            )
        };
        if self.relief.asks_engine {
            self.with_engine(values, room).unwrap_or(f64::NAN)
        } else {
            1.0
        }
    }

    /// Successive calls follow one root, so they belong to one descent.
    pub(super) fn margin(&self, course: &Course<'a>, values: &[f64]) -> Option<Margin<'a>> {
        let followed = course.lead.follows_root().then_some(&self.followed);
        let margin = match course.is_cheap {
            true => course.gauge.at(values, &self.work),
            false => {
                self.with_engine(values, |context| Some(course.gauge.ask(context, followed)))?
            }
        };
        (!margin.0.is_nan()).then_some(margin)
    }

    /// The margins of several leads of one cost, for which the engine is asked only once.
    pub(super) fn margins(&self, courses: &[&Course], values: &[f64]) -> Vec<f64> {
        let gauges = courses.iter().map(|course| &course.gauge);
        if courses.iter().all(|course| course.is_cheap) {
            return gauges.map(|gauge| gauge.at(values, &self.work).0).collect();
        }
        let all =
            |context: &mut Context| Some(gauges.map(|gauge| gauge.ask(context, None).0).collect());
        self.with_engine(values, all).unwrap_or_default()
    }
}
