//! The spectrum near the imaginary axis at one parameter value, and how it moves to the next.

use crate::Linearisation;
use crate::branch::Point;
use crate::error::Result;
use crate::linear::Polar;
use crate::spectrum::Root;
use lagcheck_models::Jet;
use num_complex::Complex64;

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
            <= 1e-8 * self.root.value.modulus() + 1e3 * self.tolerance
    }

    fn is_on_axis(&self) -> bool {
        self.root.value.re.abs() <= self.tolerance
    }

    /// Whether the tangent, followed half as far again as `step`, passes the axis.
    fn heads_across(&self, step: f64) -> bool {
        let reached = self.root.value.re + 1.5 * step * self.velocity.re;
        (reached > self.tolerance) != self.is_unstable
    }
}

pub(super) struct Station {
    pub(super) value: f64,
    pub(super) unstable: usize,
    linearisation: Linearisation,
    rates: Jet<f64>,
    movers: Vec<Mover>,
}

impl Station {
    /// Roots still to the left of the axis may lie above those that are on it, so the scan goes
    /// as far as if the couplings were this much stronger.
    const REACH: f64 = 1.6;

    pub(super) fn new(point: Point) -> Result<Self> {
        let linearisation = Linearisation::new(&point.instance, &point.state)?;
        let mut samples = Vec::new();
        let stability = linearisation.scan_axis(Self::REACH, |sample| samples.push(*sample))?;
        let mut station = Self {
            value: point.value,
            unstable: stability.unstable_roots,
            linearisation,
            rates: point.rates,
            movers: Vec::new(),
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
                let mover =
                    station.mover_from(sample.at + Complex64::new(0.0, 1e-3 * distance(index)));
                station.movers.extend(
                    mover.filter(|mover| !station.movers.iter().any(|known| known.is_same(mover))),
                );
            }
        }
        Ok(station)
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
            let (size, noise) = (motion.modulus(), 10.0 * mover.tolerance);
            let misfit = change - 0.5 * (motion + step * next.velocity);
            (change - motion).modulus() <= 0.3 * size + noise
                && misfit.modulus() <= 0.05 * size + noise
                && size * self.linearisation.max_delay <= 2.0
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
                2.0 * width * mover.velocity.modulus() + mover.tolerance
                    >= mover.root.value.re.abs()
            };
            for mover in here.movers.iter().filter(may_reach_axis) {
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
                    .all(|end| (0.3..3.0).contains(&(width * end.velocity.re / change)));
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
