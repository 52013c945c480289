//! The spectrum near the imaginary axis at one parameter value, and how it moves to the next.

use crate::Linearisation;
use crate::branch::Point;
use crate::error::{AnalysisError, Result};
use crate::linear::Polar;
use crate::spectrum::Root;
use lagcheck_models::{Jet, Work};
use num_complex::Complex64;

/// A root further left than this share of its frequency reaches the axis only beyond the range.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// A velocity whose real part is below this share of its size may be along the axis.
const TRANSVERSAL: f64 = 1e-6;
/// Newton's method finds one root twice to within this share of its size, or so many tolerances.
const SAME_ROOT: f64 = 1e-8;
const SAME_TOLERANCES: f64 = 1e3;
/// A tangent is followed this much further than the step, and a root may get twice as far as its velocity says.
const OVERSHOOT: f64 = 1.5;
const REACH_OF_VELOCITY: f64 = 2.0;
/// A path is straight if it misses its first tangent, and the mean of both, by these shares of its length,
/// give or take so many tolerances, and no exponential turns by more than `MAX_TURN` along it.
const TANGENT_MISS: f64 = 0.3;
const MEAN_TANGENT_MISS: f64 = 0.05;
const NOISE_TOLERANCES: f64 = 10.0;
const MAX_TURN: f64 = 2.0;
/// A real part is monotone if its slopes at both ends are within these multiples of the secant.
const MONOTONE_SLOPES: std::ops::Range<f64> = 0.3..3.0;
/// A start for Newton's method leaves the real axis by this share of its distance to the root.
const OFF_AXIS: f64 = 1e-3;

/// The work of comparing two roots.
const COMPARISON_COST: u64 = 10;

/// A root with its velocity `dλ/dp`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mover {
    pub(super) root: Root,
    pub(super) is_unstable: bool,
    velocity: Complex64,
    /// The distance from the axis within which the root counts as on it.
    tolerance: f64,
}

impl Mover {
    fn is_same(&self, other: &Self) -> bool {
        (self.root.value - other.root.value).modulus()
            <= SAME_ROOT * self.root.value.modulus() + SAME_TOLERANCES * self.tolerance
    }

    fn is_on_axis(&self) -> bool {
        self.root.value.re.abs() <= self.tolerance
    }

    /// Whether the tangent, followed half as far again as `step`, passes the axis.
    fn heads_across(&self, step: f64) -> bool {
        let reached = self.root.value.re + OVERSHOOT * step * self.velocity.re;
        (reached > self.tolerance) != self.is_unstable
    }
}

pub(super) struct Station {
    pub(super) value: f64,
    pub(super) unstable: usize,
    pub(super) on_axis: usize,
    linearisation: Linearisation,
    rates: Jet<f64>,
    movers: Vec<Mover>,
    work: Work,
}

impl Station {
    /// Roots still to the left of the axis may lie above those that are on it, so the scan goes
    /// as far as if the couplings were this much stronger.
    const REACH: f64 = 1.6;

    pub(super) fn new(point: Point) -> Result<Self> {
        let linearisation = Linearisation::new(&point.instance, &point.state)?;
        let mut samples = Vec::new();
        let stability = linearisation.scan_axis(Self::REACH, |sample| samples.push(*sample))?;
        if let (usize::MAX, Some(chain)) = (stability.unstable_roots, linearisation.barrier()) {
            return Err(AnalysisError::unresolved(format!(
                "the crossings: within the range, {chain}"
            )));
        }
        let mut station = Self {
            value: point.value,
            unstable: stability.unstable_roots,
            on_axis: stability.roots_on_axis,
            linearisation,
            rates: point.rates,
            movers: Vec::new(),
            work: point.instance.work().clone(),
        };
        // A root near the axis shows as a dip in the length of the Newton step.
        let distance = |index: usize| {
            samples
                .get(index)
                .map_or(f64::INFINITY, |sample| sample.distance_to_root())
        };
        for (index, sample) in samples.iter().enumerate() {
            if distance(index) <= distance(index + 1)
                && distance(index) < distance(index.wrapping_sub(1))
            {
                station.pay_for_comparisons()?;
                let mover =
                    station.mover_from(sample.at + Complex64::new(0.0, OFF_AXIS * distance(index)));
                station.movers.extend(
                    mover.filter(|mover| !station.movers.iter().any(|known| known.is_same(mover))),
                );
            }
        }
        Ok(station)
    }

    /// The pairs on the axis that are to its right just beyond this station, on the side `outward`. At
    /// an end of the range they are Hopf points that no passage shows.
    pub(super) fn leaving(&self, outward: f64) -> impl Iterator<Item = &Mover> {
        let leaves = move |mover: &&Mover| {
            mover.is_on_axis()
                && mover.root.value.re >= -ROUNDING * mover.root.value.im
                && mover.root.value.im > 0.0
                && outward * mover.velocity.re > TRANSVERSAL * mover.velocity.modulus()
        };
        self.movers.iter().filter(leaves)
    }

    /// Charges one root's comparison with all those here, of which long delays give very many.
    fn pay_for_comparisons(&self) -> Result<()> {
        self.work.spend(COMPARISON_COST * self.movers.len() as u64);
        AnalysisError::check_work(&self.work, super::TASK)
    }

    fn mover_from(&self, start: Complex64) -> Option<Mover> {
        let (root, velocity) = self.linearisation.moving_root(start, &self.rates)?;
        let tolerance = self.linearisation.axis_tolerance(&root);
        let velocity = if velocity.is_finite() {
            velocity
        } else {
            Complex64::ZERO
        };
        Some(Mover {
            root,
            velocity,
            tolerance,
            is_unstable: root.value.re > tolerance,
        })
    }

    /// The root here that `mover` has become after `step`, if its path was nearly straight.
    fn follow(&self, mover: &Mover, step: f64) -> Option<Mover> {
        let motion = step * mover.velocity;
        let predicted = mover.root.value + motion;
        let is_continuation = |next: &Mover| {
            let change = next.root.value - mover.root.value;
            let (size, noise) = (motion.modulus(), NOISE_TOLERANCES * mover.tolerance);
            let misfit = change - 0.5 * (motion + step * next.velocity);
            (change - motion).modulus() <= TANGENT_MISS * size + noise
                && misfit.modulus() <= MEAN_TANGENT_MISS * size + noise
                && size * self.linearisation.max_delay <= MAX_TURN
                && next.root.weight() == mover.root.weight()
        };
        self.movers
            .iter()
            .copied()
            .find(is_continuation)
            .or_else(|| self.mover_from(predicted).filter(is_continuation))
    }

    /// The roots that cross on the way to `next`, each at both ends; `None` if the interval is too
    /// long to tell. On the `least` interval a change of side is taken as it stands.
    pub(super) fn passages_to(&self, next: &Self, least: bool) -> Option<Vec<[Mover; 2]>> {
        let width = next.value - self.value;
        let mut passages: Vec<[Mover; 2]> = Vec::new();
        for (here, there, step) in [(self, next, width), (next, self, -width)] {
            let may_reach_axis = |mover: &&Mover| {
                REACH_OF_VELOCITY * width * mover.velocity.modulus() + mover.tolerance
                    >= mover.root.value.re.abs()
            };
            for mover in here.movers.iter().filter(may_reach_axis) {
                there.pay_for_comparisons().ok()?;
                let found = there
                    .follow(mover, step)
                    .or_else(|| least.then(|| there.mover_from(mover.root.value))?)?;
                let [a, b] = if step > 0.0 {
                    [*mover, found]
                } else {
                    [found, *mover]
                };
                let change = b.root.value.re - a.root.value.re;
                // Without a turning point, a root crosses once or not at all.
                let is_monotone = [a, b]
                    .iter()
                    .all(|end| MONOTONE_SLOPES.contains(&(width * end.velocity.re / change)));
                if a.is_unstable != b.is_unstable {
                    if !is_monotone && !least {
                        return None;
                    }
                    if !passages.iter().any(|[known, _]| known.is_same(&a)) {
                        passages.push([a, b]);
                    }
                } else if !(least || a.is_on_axis() && b.is_on_axis()) {
                    let misfit = (change - 0.5 * width * (a.velocity.re + b.velocity.re)).abs();
                    let clearance = a.root.value.re.abs().min(b.root.value.re.abs()) + a.tolerance;
                    if !is_monotone
                        && (a.heads_across(width) || b.heads_across(-width) || misfit > clearance)
                    {
                        return None;
                    }
                }
            }
        }
        Some(passages)
    }
}
