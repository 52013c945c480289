//! The collocation equations `u'(s) = T f(u(s), u(s - τ/T), ...)`, linearised.
//!
//! Each mesh interval reads only itself and earlier ones, so given a history they are solved one after another.
//! That is the linearised flow over a period. Its cost is in proportion to the mesh.

use super::profile::{DEGREE, NODES, Profile, Stencil};
use crate::linear::{Lu, dot};
use lagcheck_models::{Instance, Work};

/// The work of making one derivative of one equation.
const DERIVATIVE_COST: u64 = 8;

/// How one equation reads one state in one earlier interval.
struct Read {
    row: usize,
    first: isize,
    state: usize,
    weights: [f64; DEGREE + 1],
}

struct Block {
    factors: Lu<f64>,
    reads: Vec<Read>,
}

/// The equations are in the order of their nodes, from node 1.
pub(super) struct Flow {
    blocks: Vec<Block>,
    pub(super) residuals: Vec<f64>,
    pub(super) by_period: Vec<f64>,
    pub(super) by_parameter: Vec<f64>,
    /// `u'` times the interval's width, for the phase condition.
    pub(super) tangent: Vec<f64>,
    /// The earliest node that the equations read; it is not positive.
    pub(super) earliest: isize,
    /// The number of points at which a partial derivative does not exist.
    pub(super) on_kinks: usize,
    dimension: usize,
    cost: u64,
    work: Work,
}

/// Where each delay reads at one point, and the slots there.
pub(super) fn look_back(
    instance: &Instance,
    profile: &Profile,
    own: &Stencil,
    phase: f64,
) -> (Vec<Stencil>, Vec<f64>) {
    let stencil = |delay: &f64| {
        if *delay > 0.0 {
            profile.stencil(phase - delay / profile.period)
        } else {
            own.clone()
        }
    };
    let past: Vec<Stencil> = instance.delays().iter().map(stencil).collect();
    let slots = instance
        .model()
        .slots()
        .iter()
        .map(|slot| profile.value(slot.delay.map_or(own, |number| &past[number]), slot.state));
    let slots = slots.collect();
    (past, slots)
}

impl Flow {
    /// `None` if the equations of an interval are singular or undefined.
    pub(super) fn new(
        instance: &Instance,
        profile: &Profile,
        parameter: Option<usize>,
    ) -> Option<Self> {
        let size = DEGREE * profile.dimension;
        let mut flow = Self {
            blocks: Vec::new(),
            residuals: Vec::new(),
            by_period: Vec::new(),
            by_parameter: Vec::new(),
            tangent: Vec::new(),
            earliest: 0,
            on_kinks: 0,
            dimension: profile.dimension,
            cost: 0,
            work: instance.work().clone(),
        };
        for interval in 0..profile.intervals() {
            let (mut matrix, mut reads) = (vec![0.0; size * size], Vec::new());
            for node in 1..=DEGREE {
                flow.add_point(
                    instance,
                    profile,
                    parameter,
                    [interval, node],
                    &mut |mut read| {
                        // What lies within the interval is an unknown of its block.
                        for (weight, node) in read
                            .weights
                            .iter_mut()
                            .zip(read.first - (interval * DEGREE) as isize..)
                        {
                            if (1..=DEGREE as isize).contains(&node) {
                                matrix[read.row * size
                                    + (node as usize - 1) * profile.dimension
                                    + read.state] += std::mem::take(weight);
                            }
                        }
                        reads.extend(
                            read.weights
                                .iter()
                                .any(|weight| *weight != 0.0)
                                .then_some(read),
                        );
                    },
                );
            }
            flow.earliest = reads
                .iter()
                .map(|read| read.first)
                .fold(flow.earliest, isize::min);
            flow.cost += (size * size + 2 * DEGREE * reads.len()) as u64;
            flow.blocks.push(Block {
                factors: Lu::metered(size, matrix, instance.work())?,
                reads,
            });
        }
        Some(flow)
    }

    fn add_point(
        &mut self,
        instance: &Instance,
        profile: &Profile,
        parameter: Option<usize>,
        [interval, node]: [usize; 2],
        read: &mut impl FnMut(Read),
    ) {
        let (model, period, phase) = (
            instance.model(),
            profile.period,
            profile.phase(interval, node),
        );
        let own = profile.stencil_in(interval, NODES[node]);
        let (past, slots) = look_back(instance, profile, &own, phase);
        let jet = match profile.time(phase) {
            Some(time) => instance.jet_at_time(time, &slots),
            None => instance.jet_at_slots(&slots),
        };
        let rates = parameter.map(|parameter| instance.jet_rate_at_slots(&slots, parameter));
        instance.work().spend(
            DERIVATIVE_COST
                * (DEGREE * (slots.len() + jet.partials.len() + 10 * past.len() + 10)) as u64,
        );
        self.on_kinks += usize::from(jet.partials.iter().any(|partial| !partial.is_finite()));
        // The change of each slot for one of its unknown.
        let unit = |slot: usize| profile.unit(model.slots()[slot].state, slots[slot]);
        let (first_row, first_local) = (self.residuals.len(), (node - 1) * profile.dimension);
        for (state, rate) in jet.field.iter().enumerate() {
            let (rate, slope) = (
                rate / unit(state),
                profile.combine(own.first, &own.slopes, state),
            );
            self.residuals.push(slope - period * rate);
            self.by_period.push(-rate);
            self.by_parameter.push(
                rates
                    .as_ref()
                    .map_or(0.0, |rates| -period * rates.field[state] / unit(state)),
            );
            self.tangent.push(slope * profile.width(interval));
            let mut weights = own.slopes;
            weights[node] += if profile.is_logarithmic(state) {
                period * rate
            } else {
                0.0
            };
            read(Read {
                row: first_local + state,
                first: own.first,
                state,
                weights,
            });
        }
        for (entry, partial) in model
            .entries()
            .iter()
            .zip(&jet.partials)
            .filter(|(_, partial)| partial.is_finite())
        {
            let (slot, partial) = (
                model.slots()[entry.slot],
                partial * (unit(entry.slot) / unit(entry.row)),
            );
            let stencil = slot.delay.map_or(&own, |number| &past[number]);
            read(Read {
                row: first_local + entry.row,
                first: stencil.first,
                state: slot.state,
                weights: stencil.weights.map(|weight| -period * partial * weight),
            });
            if let Some(number) = slot.delay {
                let pull = partial * profile.combine(stencil.first, &stencil.slopes, slot.state);
                self.by_period[first_row + entry.row] -= pull * jet.delays[number] / period;
                self.by_parameter[first_row + entry.row] += rates
                    .as_ref()
                    .map_or(0.0, |rates| pull * rates.delays[number]);
            }
        }
    }

    /// The number of values from the earliest node to node 0.
    pub(super) fn history_size(&self) -> usize {
        (1 - self.earliest) as usize * self.dimension
    }

    /// A history, followed by the values over one period at which the linearised equations equal `sides`, or 0.
    pub(super) fn march(&self, mut values: Vec<f64>, sides: Option<&[f64]>) -> Vec<f64> {
        self.work.spend(self.cost);
        let (size, history) = (DEGREE * self.dimension, values.len());
        values.resize(history + self.residuals.len(), 0.0);
        for (interval, block) in self.blocks.iter().enumerate() {
            let mut own = sides.map_or_else(
                || vec![0.0; size],
                |sides| sides[interval * size..][..size].to_vec(),
            );
            for read in &block.reads {
                let first = (read.first - self.earliest) as usize * self.dimension + read.state;
                let known: [f64; DEGREE + 1] = std::array::from_fn(|node| {
                    values
                        .get(first + node * self.dimension)
                        .copied()
                        .unwrap_or(0.0)
                });
                own[read.row] -= dot(&read.weights, &known);
            }
            values[history + interval * size..][..size].copy_from_slice(&block.factors.solve(own));
        }
        values
    }
}
