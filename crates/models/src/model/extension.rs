//! The continuous extension of an expression that is 0/0 where some states vanish.

use super::{Input, Instance};
use crate::number::Wide;
use crate::{Interval, Rational, Real, Scalar, Tape};

/// The distances from which the point is approached, as powers of two. So close, only the leading terms
/// are left. Fractions grow with each operation, so they keep further away.
const DISTANCES: [i32; 2] = [-500, -1_000];
const EXACT_DISTANCES: [i32; 2] = [-150, -300];
/// Where intervals look for cancellation: 1 + x is 1 already, and powers do not underflow yet.
const PROBE: f64 = 1e-20;
/// The relative spread within which values agree: rounding, with room for long expressions.
const AGREEMENT: f64 = 1e-9;
/// A value that shrinks by this from the far distance to the near one vanishes, as fast as a tenth root at least.
const VANISHING: f64 = 1e-6;
/// A state that vanishes much faster than another does so as this power of it.
const STEEP: i32 = 8;

/// A way to approach zero.
#[derive(Clone, Copy)]
enum Path {
    /// A line on which no simple combination of slots cancels.
    Skew,
    Diagonal,
    Negative,
    /// A parabola on which the slots vanish faster that have this bit of their number, or lack it.
    Slots {
        bit: usize,
        has: bool,
    },
    /// One state vanishes much faster than the others, or much more slowly.
    State {
        state: usize,
        is_fast: bool,
    },
}

impl Path {
    /// A slot of a state is this factor times this power of the distance.
    fn shape(self, slot: usize, own: usize) -> (f64, i32) {
        match self {
            Self::Skew => (
                1.0 + libm::fmod(std::f64::consts::SQRT_2 * (slot + 1) as f64, 3.0),
                1,
            ),
            Self::Diagonal => (1.0, 1),
            Self::Negative => (-1.0, 1),
            Self::Slots { bit, has } => (1.0, if (slot & bit != 0) == has { 2 } else { 1 }),
            Self::State { state, is_fast } => {
                (1.0, if (own == state) == is_fast { STEEP } else { 1 })
            }
        }
    }
}

impl Instance {
    /// Evaluates a tape of the model. An output that is undefined because some slots are zero, as
    /// `x*y/(x + y)` is at the origin, becomes its limit if approaches along several paths agree on
    /// one. Otherwise it stays NaN.
    pub(crate) fn evaluate_extended(&self, tape: &Tape, input: impl Fn(usize) -> f64) -> Vec<f64> {
        self.work().spend(tape.cost::<f64>());
        let mut values = tape.evaluate_unbounded(&input);
        let zero_slot = |index| match Input::at(index) {
            Input::Slot(slot) if input(index) == 0.0 && !self.model().reads_slope(slot) => {
                Some((slot, self.model().slots()[slot].state))
            }
            _ => None,
        };
        if !values.iter().any(|value| value.is_nan()) {
            return values;
        }
        let Some(paths) = paths(
            tape.inputs()
                .filter_map(zero_slot)
                .map(|(_, state)| state)
                .collect(),
        ) else {
            return values;
        };
        let shape = |index, path: Path| {
            zero_slot(index).map_or((input(index), 0), |(slot, state)| path.shape(slot, state))
        };
        self.work()
            .spend(2 * paths.len() as u64 * tape.cost::<Interval>());
        let rounded = approaches(tape, &paths, DISTANCES, shape, Wide::from, Wide::to_f64);
        let exact = std::cell::LazyCell::new(|| {
            self.work()
                .spend(2 * paths.len() as u64 * tape.cost::<Real>());
            let fraction =
                |value: f64| Rational::from_f64(value).map_or(Real::UNDEFINED, Real::from);
            approaches(tape, &paths, EXACT_DISTANCES, shape, fraction, |value| {
                if cancels(value.interval()) {
                    f64::NAN
                } else {
                    value.to_f64()
                }
            })
        });
        let probe = tape.evaluate(|index| {
            let (factor, power) = shape(index, Path::Skew);
            Interval::point(if power == 0 { factor } else { factor * PROBE })
        });
        for (output, value) in values
            .iter_mut()
            .enumerate()
            .filter(|(_, value)| value.is_nan())
        {
            let approaches = match (cancels(probe[output]), tape.has_functions()) {
                (false, _) => &rounded,
                (true, false) => &*exact,
                (true, true) => continue,
            };
            let mut pairs: Vec<[f64; 2]> = approaches
                .iter()
                .map(|[far, near]| [far[output], near[output]])
                .collect();
            // The negative side counts only where the expression has a meaning there.
            pairs.pop_if(|[_, near]| near.is_nan());
            *value = limit(&pairs).unwrap_or(f64::NAN);
        }
        values
    }
}

fn cancels(value: Interval) -> bool {
    value.width() > AGREEMENT * value.magnitude() + f64::MIN_POSITIVE
}

/// The paths to a point where these states are zero, if any are: the skew one first, and the negative one last.
fn paths(mut states: Vec<usize>) -> Option<Vec<Path>> {
    states.sort_unstable();
    states.dedup();
    let by_slots = [1, 2]
        .into_iter()
        .flat_map(|bit| [false, true].map(|has| Path::Slots { bit, has }));
    let by_states = states
        .iter()
        .filter(|_| states.len() > 1)
        .flat_map(|&state| [false, true].map(|is_fast| Path::State { state, is_fast }));
    let all = [Path::Skew, Path::Diagonal]
        .into_iter()
        .chain(by_slots)
        .chain(by_states)
        .chain([Path::Negative]);
    (!states.is_empty()).then(|| all.collect())
}

/// The outputs along each path, at two distances.
fn approaches<S: Scalar>(
    tape: &Tape,
    paths: &[Path],
    distances: [i32; 2],
    shape: impl Fn(usize, Path) -> (f64, i32),
    number: impl Fn(f64) -> S,
    float: impl Fn(S) -> f64,
) -> Vec<[Vec<f64>; 2]> {
    let along = |path: Path, distance: i32| {
        let distance = number(libm::scalbn(1.0, distance));
        let values = tape.evaluate(|index| {
            let (factor, power) = shape(index, path);
            number(factor) * distance.clone().pow_integer(power)
        });
        values.into_iter().map(&float).collect()
    };
    paths
        .iter()
        .map(|path| distances.map(|distance| along(*path, distance)))
        .collect()
}

/// The value that every path tends to, given each one's values far from the point and near it.
fn limit(pairs: &[[f64; 2]]) -> Option<f64> {
    let [typical, first] = pairs[0];
    let agrees = |value: &f64| (value - first).abs() <= AGREEMENT * first.abs();
    // On some path the leading terms may cancel, and leave only rounding at either distance.
    if pairs.iter().all(|[far, near]| {
        near.is_finite() && near.abs() <= VANISHING * far.abs().max(typical.abs())
    }) {
        Some(0.0)
    } else {
        pairs.iter().flatten().all(agrees).then_some(first)
    }
}
