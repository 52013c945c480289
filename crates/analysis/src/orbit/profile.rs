//! A continuous periodic piecewise polynomial on `[0, 1)`.

use crate::Trace;
use crate::long_run::peak;
use lagcheck_models::Interval;
use std::sync::LazyLock;

pub(super) const DEGREE: usize = 7;
/// A swing below this share of a state's size is the error of a rough orbit.
const NEGLIGIBLE_SWING: f64 = 1e-6;
/// A state that hardly swings is measured against this share of its size.
const LEAST_SWING: f64 = 1e-3;
/// For a state that is zero: its square is still a float.
const SMALLEST_SIZE: f64 = 1e-150;
/// A first mesh has an interval for so many samples of a simulation, and at least so many.
const SAMPLES_PER_INTERVAL: usize = 32;
const FEWEST_INTERVALS: usize = 10;
/// An interval whose error vanishes must still count when a mesh is spread.
const LEAST_ERROR: f64 = 1e-16;
/// A coefficient can vanish by chance, so the neighbours have a say in the density of a mesh, and so has the mean.
const NEIGHBOUR_SHARE: f64 = 0.8;
const MEAN_SHARE: f64 = 0.1;

/// Zero and the Radau points of `[0, 1]`. Collocation at them damps stiff modes, which Gauss points
/// would show as false multipliers on the unit circle.
pub(super) static NODES: LazyLock<[f64; DEGREE + 1]> = LazyLock::new(|| {
    let radau = |at: f64| {
        let legendre = (1..DEGREE).fold([1.0, 2.0 * at - 1.0], |[older, old], order| {
            let order = order as f64;
            [
                old,
                ((2.0 * order + 1.0) * (2.0 * at - 1.0) * old - order * older) / (order + 1.0),
            ]
        });
        legendre[1] > legendre[0]
    };
    let cells = (0..199).map(|cell| [cell, cell + 1].map(|end| f64::from(end) / 200.0));
    let mut roots = cells
        .filter(|[a, b]| radau(*a) != radau(*b))
        .map(|[a, b]| crate::bisect(a, b, 60, |at| radau(at) == radau(a)));
    std::array::from_fn(|index| {
        if index == 0 {
            0.0
        } else {
            roots.next().unwrap_or(1.0)
        }
    })
});

/// The leading coefficient of each Lagrange polynomial.
static LEADING: LazyLock<[f64; DEGREE + 1]> = LazyLock::new(|| {
    NODES.map(|node| {
        1.0 / NODES
            .iter()
            .filter(|other| **other != node)
            .map(|other| node - other)
            .product::<f64>()
    })
});

/// How the value and the slope at a point follow from the nodes of its interval.
#[derive(Clone)]
pub(super) struct Stencil {
    /// The first node, numbered on through earlier and later periods.
    pub(super) first: isize,
    pub(super) weights: [f64; DEGREE + 1],
    pub(super) slopes: [f64; DEGREE + 1],
}

#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub(super) period: f64,
    pub(super) dimension: usize,
    mesh: Vec<f64>,
    /// Under a forcing, the time at phase 0.
    origin: Option<f64>,
    logarithms: Vec<bool>,
    /// The states, or their logarithms, at each node in turn.
    pub(super) values: Vec<f64>,
}

impl Profile {
    pub(super) fn from_fn(period: f64, mesh: Vec<f64>, state_at: impl Fn(f64) -> Vec<f64>) -> Self {
        let phases = mesh.windows(2).flat_map(|ends| {
            NODES[..DEGREE]
                .iter()
                .map(|node| ends[0] + node * (ends[1] - ends[0]))
        });
        let values: Vec<f64> = phases.flat_map(state_at).collect();
        let dimension = values.len() / (DEGREE * (mesh.len() - 1));
        Self {
            period,
            dimension,
            mesh,
            origin: None,
            logarithms: vec![false; dimension],
            values,
        }
    }

    /// One simulated period, on a mesh that is as uneven as the solver's steps were. `origin` is when it began
    /// under a forcing.
    pub(super) fn from_trace(trace: &Trace, period: f64, origin: Option<f64>) -> Self {
        let (start, last) = (trace.times[0], trace.times.len() - 1);
        let intervals = (last / SAMPLES_PER_INTERVAL).max(FEWEST_INTERVALS);
        let mut mesh: Vec<f64> = (0..intervals)
            .map(|index| (trace.times[index * last / intervals] - start) / period)
            .collect();
        mesh.push(1.0);
        Self {
            origin,
            ..Self::from_fn(period, mesh, |phase| trace.at(start + phase * period))
        }
    }

    /// The same with these states as logarithms too.
    pub(super) fn with_logarithms(mut self, states: &[bool]) -> Self {
        for state in (0..self.dimension).filter(|state| states[*state]) {
            if !std::mem::replace(&mut self.logarithms[state], true) {
                self.values[state..]
                    .iter_mut()
                    .step_by(self.dimension)
                    .for_each(|value| *value = libm::log(*value));
            }
        }
        self
    }

    pub(super) fn is_logarithmic(&self, state: usize) -> bool {
        self.logarithms[state]
    }

    /// The change of a state with this value, for a change of 1 in its unknown.
    pub(super) fn unit(&self, state: usize, value: f64) -> f64 {
        if self.logarithms[state] { value } else { 1.0 }
    }

    fn state_from(&self, state: usize, unknown: f64) -> f64 {
        if self.logarithms[state] {
            libm::exp(unknown)
        } else {
            unknown
        }
    }

    pub(super) fn value(&self, stencil: &Stencil, state: usize) -> f64 {
        self.state_from(state, self.combine(stencil.first, &stencil.weights, state))
    }

    pub(super) fn is_forced(&self) -> bool {
        self.origin.is_some()
    }

    /// The time at a phase, if the equations depend on it.
    pub(super) fn time(&self, phase: f64) -> Option<f64> {
        self.origin.map(|origin| origin + phase * self.period)
    }

    /// What a change of each state's unknown is measured against.
    pub(super) fn sizes(&self) -> Vec<f64> {
        self.node_ranges()
            .iter()
            .map(|range| {
                range
                    .width()
                    .max(LEAST_SWING * range.magnitude())
                    .max(SMALLEST_SIZE)
            })
            .collect()
    }

    pub(super) fn mesh(&self) -> &[f64] {
        &self.mesh
    }

    pub(super) fn intervals(&self) -> usize {
        self.mesh.len() - 1
    }

    pub(super) fn width(&self, interval: usize) -> f64 {
        self.mesh[interval + 1] - self.mesh[interval]
    }

    pub(super) fn phase(&self, interval: usize, node: usize) -> f64 {
        self.mesh[interval] + NODES[node] * self.width(interval)
    }

    /// The place in `values` of a state at a node of any period.
    pub(super) fn place(&self, node: isize, state: usize) -> usize {
        node.rem_euclid((DEGREE * self.intervals()) as isize) as usize * self.dimension + state
    }

    pub(super) fn stencil_in(&self, interval: usize, local: f64) -> Stencil {
        let (mut weights, mut slopes) = (*LEADING, [0.0; DEGREE + 1]);
        for (index, (weight, slope)) in weights.iter_mut().zip(&mut slopes).enumerate() {
            for (_, node) in NODES
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != index)
            {
                *slope = *slope * (local - node) + *weight;
                *weight *= local - node;
            }
            *slope /= self.width(interval);
        }
        Stencil {
            first: (interval * DEGREE) as isize,
            weights,
            slopes,
        }
    }

    /// A point on the mesh belongs to the interval that ends there.
    pub(super) fn stencil(&self, phase: f64) -> Stencil {
        let turns = libm::ceil(phase) - 1.0;
        let interval = self
            .mesh
            .partition_point(|end| *end < phase - turns)
            .clamp(1, self.intervals())
            - 1;
        let mut stencil = self.stencil_in(
            interval,
            (phase - turns - self.mesh[interval]) / self.width(interval),
        );
        stencil.first += turns as isize * (DEGREE * self.intervals()) as isize;
        stencil
    }

    /// `first` begins an interval.
    pub(super) fn combine(&self, first: isize, weights: &[f64], state: usize) -> f64 {
        let first = self.place(first, state);
        let wrapped = |place: usize| {
            self.values
                .get(place)
                .unwrap_or_else(|| &self.values[state])
        };
        weights
            .iter()
            .enumerate()
            .map(|(node, weight)| weight * wrapped(first + node * self.dimension))
            .sum()
    }

    /// The unknowns at a phase.
    pub(super) fn at(&self, phase: f64) -> Vec<f64> {
        let stencil = self.stencil(phase);
        (0..self.dimension)
            .map(|state| self.combine(stencil.first, &stencil.weights, state))
            .collect()
    }

    /// The range of each unknown over the nodes.
    pub(super) fn node_ranges(&self) -> Vec<Interval> {
        let range = |state: usize| {
            self.values[state..]
                .iter()
                .step_by(self.dimension)
                .map(|value| Interval::point(*value))
                .reduce(Interval::hull)
        };
        (0..self.dimension).filter_map(range).collect()
    }

    pub(super) fn ranges(&self) -> Vec<Interval> {
        let extreme = |state: usize, sign: f64| {
            let height = |interval: usize| {
                let value_at = |local: f64| {
                    let stencil = self.stencil_in(interval, local);
                    sign * self.combine(stencil.first, &stencil.weights, state)
                };
                peak(0.0, 1.0, value_at).1
            };
            self.state_from(
                state,
                sign * (0..self.intervals())
                    .map(height)
                    .fold(f64::NEG_INFINITY, f64::max),
            )
        };
        (0..self.dimension)
            .map(|state| Interval::new(extreme(state, -1.0), extreme(state, 1.0)))
            .collect()
    }

    /// An interval's highest Chebyshev coefficient.
    fn highest_coefficient(&self, interval: usize, state: usize) -> f64 {
        let leading = self.combine((interval * DEGREE) as isize, &*LEADING, state);
        libm::scalbn(leading.abs(), 1 - 2 * DEGREE as i32)
    }

    /// The first Chebyshev coefficient that is left out where a state comes nearest to `value`,
    /// supposing that they fall geometrically from the state's swing.
    pub(crate) fn truncation_near(&self, state: usize, value: f64) -> f64 {
        let distance = |node: &usize| {
            (self.state_from(state, self.values[self.place(*node as isize, state)]) - value).abs()
        };
        let nodes = 0..DEGREE * self.intervals();
        let nearest = nodes
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(0);
        let highest = self.highest_coefficient(nearest / DEGREE, state);
        let swing = self.node_ranges()[state].width().max(f64::MIN_POSITIVE);
        self.unit(state, value) * highest * libm::pow(highest / swing, 1.0 / DEGREE as f64)
    }

    /// Each interval's highest Chebyshev coefficient, relative to the swing or to the value of a scarce state.
    pub(super) fn errors(&self) -> Vec<f64> {
        let size = |(range, is_logarithm): (&Interval, &bool)| {
            range
                .width()
                .max(NEGLIGIBLE_SWING * range.magnitude())
                .min(if *is_logarithm { 1.0 } else { f64::INFINITY })
        };
        let sizes: Vec<f64> = self
            .node_ranges()
            .iter()
            .zip(&self.logarithms)
            .map(size)
            .collect();
        let error = |interval: usize| {
            (0..self.dimension)
                .map(|state| self.highest_coefficient(interval, state) / sizes[state])
                .fold(0.0, f64::max)
        };
        (0..self.intervals()).map(error).collect()
    }

    /// A mesh over which the error is spread evenly (de Boor, 1973).
    pub(super) fn adapted_mesh(&self, intervals: usize) -> Vec<f64> {
        let count = self.intervals();
        let densities: Vec<f64> = self
            .errors()
            .iter()
            .enumerate()
            .map(|(index, error)| {
                libm::pow(error + LEAST_ERROR, 1.0 / DEGREE as f64) / self.width(index)
            })
            .collect();
        let mean: f64 = (0..count)
            .map(|index| densities[index] * self.width(index))
            .sum();
        let share = |index: usize| {
            let neighbours =
                densities[(index + 1) % count].min(densities[(index + count - 1) % count]);
            self.width(index)
                * (densities[index].max(NEIGHBOUR_SHARE * neighbours) + MEAN_SHARE * mean)
        };
        let mut totals = vec![0.0];
        (0..count).for_each(|index| totals.push(totals[index] + share(index)));
        let cut = |index: usize| {
            let level = totals[count] * index as f64 / intervals as f64;
            let old = totals
                .partition_point(|total| *total <= level)
                .clamp(1, count)
                - 1;
            self.mesh[old] + self.width(old) * (level - totals[old]) / share(old)
        };
        (0..intervals).map(cut).chain([1.0]).collect()
    }

    pub(super) fn on_mesh(&self, mesh: Vec<f64>) -> Self {
        Self {
            origin: self.origin,
            logarithms: self.logarithms.clone(),
            ..Self::from_fn(self.period, mesh, |phase| self.at(phase))
        }
    }

    /// One with twice the period, and these values on the mesh taken twice.
    pub(super) fn twice(&self, values: Vec<f64>) -> Self {
        let mesh = self
            .mesh
            .iter()
            .map(|end| 0.5 * end)
            .chain(self.mesh[1..].iter().map(|end| 0.5 + 0.5 * end))
            .collect();
        Self {
            period: 2.0 * self.period,
            mesh,
            values,
            ..self.clone()
        }
    }

    pub(super) fn remeshed(&self, intervals: usize) -> Self {
        self.on_mesh(self.adapted_mesh(intervals))
    }
}
