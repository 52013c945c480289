//! Newton's method from many starts, on each face of the orthant that the equations leave invariant.

use super::newton::{correction, steady_jacobian};
use super::{Collector, Effort};
use crate::linear::{advance, max_norm, scatter};
use lagcheck_models::{Domain, Instance};

/// Up to this many states every face is visited; beyond it, a sample.
const ALL_FACES_UP_TO: usize = 10;
const SAMPLED_FACES: usize = 64;
/// The starts on each face: at least, for one of many samples, and otherwise. Large models get as many as
/// `OPERATIONS` allow, where a Newton step takes the cube of the size and `STEP_OVERHEAD`.
const FEWEST_STARTS: usize = 4;
const QUICK_STARTS: usize = 16;
const MOST_STARTS: usize = 200;
const OPERATIONS: usize = 20_000_000;
const STEP_OVERHEAD: usize = 200;
/// Saddles are sought between so many equilibria, and between fewer in a large model.
const PAIRED: usize = 16;
const PAIRED_IF_LARGE: usize = 4;
/// The logarithms of the starts spread by these in turn.
const SPREADS: [f64; 5] = [1.0, 2.5, 6.0, 2.5, 12.0];
/// A descent only has to come near enough for plain Newton steps: within these shares, in so many steps.
const POSITIVE_ARRIVAL: f64 = 1e-5;
const POSITIVE_STEPS: usize = 50;
const DAMPED_ARRIVAL: f64 = 1e-4;
const DAMPED_STEPS: usize = 30;
/// A positive component changes by a factor in this range at each step, and is lost outside `PLAUSIBLE`.
const FACTORS: [f64; 2] = [0.1, 100.0];
const PLAUSIBLE: std::ops::Range<f64> = 1e-30..1e30;
const DAMPINGS: [f64; 5] = [1.0, 0.4, 0.1, 1e-2, 1e-3];

pub(super) fn search(collector: &mut Collector, effort: Effort) {
    let instance = collector.instance;
    let size = instance.model().dimension();
    let faces = invariant_faces(instance);
    let most = if effort == Effort::Quick {
        QUICK_STARTS
    } else {
        MOST_STARTS
    };
    let affordable = OPERATIONS / (faces.len() * (size * size * size + STEP_OVERHEAD));
    let starts = affordable.clamp(FEWEST_STARTS, most);
    let is_signed = instance.model().domain() == Domain::Real;

    collector.try_from(&vec![0.0; size]);
    for face in &faces {
        for index in (0..starts).take_while(|_| instance.work().stop().is_none()) {
            let guess = start(face, index, false);
            if let Some(near) = descend_positive(instance, guess.clone(), index % 3 != 2) {
                collector.try_from(&near);
            }
            if is_signed {
                collector.try_from(&descend_damped(instance, start(face, index, true)));
            } else if effort != Effort::Quick {
                collector.try_from(&descend_damped(instance, guess));
            }
        }
    }
    // Between two attractors lies a saddle, whose basin under Newton's method may be narrow.
    let known: Vec<Vec<f64>> = collector
        .found
        .states
        .iter()
        .take(if size > ALL_FACES_UP_TO {
            PAIRED_IF_LARGE
        } else {
            PAIRED
        })
        .cloned()
        .collect();
    for (index, a) in known.iter().enumerate().filter(|_| effort != Effort::Quick) {
        for b in &known[..index] {
            collector.try_from(&descend_damped(
                instance,
                advance(a, 0.5, &advance(b, -1.0, a)),
            ));
        }
    }
}

/// The sets of non-zero states outside which the equations vanish identically.
fn invariant_faces(instance: &Instance) -> Vec<Vec<bool>> {
    let size = instance.model().dimension();
    let candidates: Vec<Vec<bool>> = if size <= ALL_FACES_UP_TO {
        (1..1usize << size)
            .map(|bits| (0..size).map(|state| bits >> state & 1 == 1).collect())
            .collect()
    } else {
        (0..SAMPLED_FACES)
            .map(|index| {
                (0..size)
                    .map(|state| scatter(index, state) >= index as f64 / SAMPLED_FACES as f64)
                    .collect()
            })
            .collect()
    };
    let is_invariant = |face: &Vec<bool>| {
        let field = instance.field(&start(face, 1, false));
        face.iter()
            .zip(field)
            .all(|(present, rate)| *present || rate == 0.0)
    };
    candidates.into_iter().filter(is_invariant).collect()
}

/// Starts near 1 at first, then over ever more orders of magnitude. Every fourth has equal
/// components, for symmetric systems.
fn start(face: &[bool], index: usize, is_signed: bool) -> Vec<f64> {
    let spread = SPREADS[index % SPREADS.len()];
    let level = if index < SPREADS.len() {
        0.0
    } else {
        spread * (4.0 * scatter(index, face.len()) - 2.0)
    };
    let component = |(state, present): (usize, &bool)| {
        let axis = if index.is_multiple_of(4) { 0 } else { state };
        let sign = if is_signed && scatter(index, axis + face.len() + 1) < 0.5 {
            -1.0
        } else {
            1.0
        };
        if *present {
            sign * libm::exp(level + spread * (2.0 * scatter(index, axis) - 1.0))
        } else {
            0.0
        }
    };
    face.iter().enumerate().map(component).collect()
}

/// Newton steps that keep positive components positive. Dividing each equation by its own state
/// (`per_capita`) removes the pull of the boundary equilibria.
fn descend_positive(
    instance: &Instance,
    mut state: Vec<f64>,
    per_capita: bool,
) -> Option<Vec<f64>> {
    let size = state.len();
    for _ in 0..POSITIVE_STEPS {
        let jet = instance.jet(&state);
        let mut matrix = steady_jacobian(instance.model(), &jet.partials);
        for row in (0..size).filter(|row| per_capita && state[*row] > 0.0) {
            matrix[row * size + row] -= jet.field[row] / state[row];
        }
        let mut largest: f64 = 0.0;
        for (value, step) in state
            .iter_mut()
            .zip(correction(&matrix, &jet.field)?)
            .filter(|(value, _)| **value > 0.0)
        {
            largest = largest.max((step / *value).abs());
            *value *= (1.0 + step / *value).clamp(FACTORS[0], FACTORS[1]);
            if !PLAUSIBLE.contains(value) {
                return None;
            }
        }
        if largest < POSITIVE_ARRIVAL {
            return Some(state);
        }
    }
    None
}

/// Newton steps, each halved until it shortens the next one (Deuflhard's monotonicity test).
fn descend_damped(instance: &Instance, mut state: Vec<f64>) -> Vec<f64> {
    for _ in 0..DAMPED_STEPS {
        let jet = instance.jet(&state);
        let matrix = steady_jacobian(instance.model(), &jet.partials);
        let Some(step) = correction(&matrix, &jet.field)
            .filter(|step| max_norm(step) > DAMPED_ARRIVAL * max_norm(&state))
        else {
            break;
        };
        let improves = |next: &Vec<f64>| {
            correction(&matrix, &instance.field(next))
                .is_some_and(|next| max_norm(&next) < max_norm(&step))
        };
        let mut trials = DAMPINGS
            .into_iter()
            .map(|length| advance(&state, length, &step));
        let Some(next) = trials.find(improves) else {
            break;
        };
        state = next;
    }
    state
}
