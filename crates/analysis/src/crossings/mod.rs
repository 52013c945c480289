//! Where roots cross the imaginary axis as a parameter varies.
//!
//! At each point of the branch the unstable roots are counted, and those near the axis are found
//! with their velocities. An interval is accepted only if every root that could reach the axis in it
//! moves almost straight and the crossings so found explain the change in the count. A window
//! between two points bends its root back, so the tangents betray it and the interval is halved.

mod frequency;
mod station;

pub(crate) use frequency::require_constant_delays;
pub use frequency::{DelayCrossing, delay_crossings};

use crate::Branch;
use crate::error::{AnalysisError, Result};
use num_complex::Complex64;
use station::{Mover, Station};

/// A root, or a conjugate pair, on the imaginary axis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Crossing {
    /// The parameter's value.
    pub value: f64,
    /// The frequency; zero for a real root.
    pub omega: f64,
    pub state: Vec<f64>,
    /// `dλ/dp` along the branch. Its real part is positive where stability is lost.
    pub velocity: Complex64,
    pub multiplicity: usize,
    /// The number of roots with positive real part just above `value`.
    pub unstable_after: usize,
}

/// A stretch of the range with a constant number of unstable roots.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Window {
    pub from: f64,
    pub to: f64,
    /// `None` where the equilibrium is outside the domain or has ceased to exist.
    pub unstable_roots: Option<usize>,
}

/// All that happens to an equilibrium's stability over a range.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Crossings {
    /// In increasing order.
    pub crossings: Vec<Crossing>,
    /// They cover the range.
    pub windows: Vec<Window>,
    /// Values at which the count changes with no crossing resolved, as at a kink in the equations.
    pub unresolved: Vec<f64>,
    /// Values at which a root was seen on the axis, whether it crosses or not.
    pub(crate) on_axis: Vec<f64>,
}

impl Crossings {
    /// The crossings of complex pairs.
    pub fn hopf_points(&self) -> impl Iterator<Item = &Crossing> {
        self.crossings
            .iter()
            .filter(|crossing| crossing.omega > 0.0)
    }

    fn open_window(&mut self, from: f64, to: f64, unstable_roots: Option<usize>) {
        self.windows.pop_if(|last| last.from >= from);
        match self.windows.last_mut() {
            Some(last) if last.unstable_roots == unstable_roots => last.to = to,
            last => {
                last.into_iter().for_each(|last| last.to = from);
                self.windows.push(Window {
                    from,
                    to,
                    unstable_roots,
                });
            }
        }
    }
}

/// The most points at which one scan may examine the spectrum.
const MAX_STATIONS: usize = 200_000;
const TASK: &str = "the scan for crossings";
/// A branch that ends within this share of the range from its end has reached it.
const REACHED: f64 = 1e-9;
/// The edge of the domain is bisected to rounding. On it another equilibrium is met and a root is zero,
/// so the scan keeps this share of a step away.
const EDGE_BISECTIONS: usize = 45;
const EDGE_MARGIN: f64 = 1e-7;
/// Values within this share of their size are one; near zero, within it of `NEAR_ZERO` of the range.
const SAME_VALUE: f64 = 1e-12;
const NEAR_ZERO: f64 = 1e-2;
/// Off the middle, which for round values may be the crossing itself.
const CUT: f64 = 0.4871;
/// Newton's method on a real part ends at a step of this share of the value. It may then take a last
/// step below `LAST_STEP` of the interval, and must be within so many tolerances of the axis.
const NEWTON_STEPS: usize = 60;
const CONVERGED: f64 = 1e-14;
const LAST_STEP: f64 = 1e-6;
const AXIS_TOLERANCES: f64 = 1e3;

impl Branch {
    /// Every crossing on the part of the branch that lies in the domain.
    pub fn crossings(&self) -> Result<Crossings> {
        let (from, to) = (self.variation.from, self.variation.to);
        let mut scan = Scan {
            branch: self,
            found: Crossings::default(),
            stations: 0,
        };
        scan.found.open_window(from, to, None);
        for stretch in self.stretches_in_domain() {
            let mut stations = stretch
                .into_iter()
                .filter_map(|value| scan_station(self, value).transpose());
            let Some(mut here) = stations.next().transpose()? else {
                continue;
            };
            scan.found.open_window(here.value, to, Some(here.unstable));
            scan.note(&here);
            for next in stations {
                let next = next?;
                scan.note(&next);
                scan.at_end(&here, &next, from);
                scan.between(&here, &next)?;
                scan.at_end(&next, &here, to);
                here = next;
            }
            if to - here.value > REACHED * self.variation.span() {
                scan.found.open_window(here.value, to, None);
            }
        }
        AnalysisError::check_work(self.origin.work(), TASK)?;
        Ok(scan.found)
    }

    /// The parameter values of each run of points in the domain, extended almost to its boundary.
    fn stretches_in_domain(&self) -> Vec<Vec<f64>> {
        let edge = |inside: f64, outside: f64| {
            let edge = crate::bisect(inside, outside, EDGE_BISECTIONS, |value| {
                self.at(value).is_some()
            });
            edge + (inside - edge) * EDGE_MARGIN
        };
        let mut stretches = vec![Vec::new()];
        for (index, point) in self
            .points
            .iter()
            .enumerate()
            .filter(|(_, point)| point.in_domain())
        {
            let outside = |neighbour: Option<usize>| {
                self.points
                    .get(neighbour?)
                    .filter(|other| !other.in_domain())
            };
            let entry = outside(index.checked_sub(1)).map(|other| edge(point.value, other.value));
            let exit = outside(Some(index + 1)).map(|other| edge(point.value, other.value));
            if let Some(stretch) = stretches.last_mut() {
                stretch.extend([entry, Some(point.value), exit].into_iter().flatten());
            }
            stretches.extend(exit.map(|_| Vec::new()));
        }
        stretches
    }
}

/// The station at a value; `None` at a singular point that the scan can do without.
fn scan_station(branch: &Branch, value: f64) -> Result<Option<Station>> {
    AnalysisError::check_work(branch.origin.work(), TASK)?;
    let Some(point) = branch.point_at(value) else {
        return Ok(None);
    };
    match Station::new(point) {
        Err(AnalysisError::NoLinearisation { .. })
            if branch.points.len() > 1 && branch.extent().contains(&value) =>
        {
            Ok(None)
        }
        station => station.map(Some),
    }
}

struct Scan<'a> {
    branch: &'a Branch,
    found: Crossings,
    stations: usize,
}

impl Scan<'_> {
    fn note(&mut self, station: &Station) {
        self.found
            .on_axis
            .extend((station.on_axis > 0).then_some(station.value));
    }

    /// Adds the pairs that are on the axis at an end of the range, and to its left inside the range.
    fn at_end(&mut self, station: &Station, inner: &Station, end: f64) {
        if station.value != end || station.on_axis <= inner.on_axis {
            return;
        }
        let outward = (end - inner.value).signum();
        let gained: usize = station
            .leaving(outward)
            .map(|mover| mover.root.weight())
            .sum();
        for mover in station.leaving(outward) {
            let located = self.polish(
                [end.min(inner.value), end.max(inner.value)],
                end,
                mover.root.value,
            );
            let unstable_after = station.unstable + if outward > 0.0 { gained } else { 0 };
            self.found
                .crossings
                .extend(located.map(|crossing| Crossing {
                    unstable_after,
                    ..crossing
                }));
        }
    }

    fn between(&mut self, a: &Station, b: &Station) -> Result<()> {
        let width = b.value - a.value;
        let is_least =
            width <= SAME_VALUE * (a.value.abs() + NEAR_ZERO * self.branch.variation.span());
        let passages = a.passages_to(b, is_least);
        let located = passages.and_then(|passages| {
            passages
                .iter()
                .map(|ends| self.locate([a.value, b.value], ends))
                .collect()
        });
        if let Some(crossings) = located.filter(|crossings: &Vec<_>| {
            a.unstable
                .checked_add_signed(crossings.iter().map(|(_, jump)| jump).sum())
                == Some(b.unstable)
        }) {
            self.record(a.unstable, crossings);
            return Ok(());
        }
        self.stations += 1;
        if self.stations > MAX_STATIONS {
            return Err(AnalysisError::unresolved(
                "the crossings: there are too many, so narrow the range",
            ));
        }
        match scan_station(self.branch, a.value + CUT * width)
            .transpose()
            .filter(|_| !is_least)
            .transpose()?
        {
            Some(middle) => {
                self.note(&middle);
                self.between(a, &middle)?;
                self.between(&middle, b)
            }
            None => {
                if a.unstable != b.unstable {
                    self.found.unresolved.push(b.value);
                    self.found
                        .open_window(b.value, self.branch.variation.to, Some(b.unstable));
                }
                Ok(())
            }
        }
    }

    fn record(&mut self, mut unstable: usize, mut crossings: Vec<(Crossing, isize)>) {
        crossings.sort_by(|(a, _), (b, _)| {
            a.value
                .total_cmp(&b.value)
                .then(a.omega.total_cmp(&b.omega))
        });
        for together in
            crossings.chunk_by(|(a, _), (b, _)| b.value - a.value <= SAME_VALUE * a.value.abs())
        {
            unstable = unstable.saturating_add_signed(together.iter().map(|(_, jump)| jump).sum());
            self.found.open_window(
                together[0].0.value,
                self.branch.variation.to,
                Some(unstable),
            );
            self.found
                .crossings
                .extend(together.iter().map(|(crossing, _)| Crossing {
                    unstable_after: unstable,
                    ..crossing.clone()
                }));
        }
    }

    /// The crossing of a root that changes side, with the change that it makes to the count.
    fn locate(
        &self,
        [from, to]: [f64; 2],
        [first, last]: &[Mover; 2],
    ) -> Option<(Crossing, isize)> {
        let jump = first.root.weight() as isize * if first.is_unstable { -1 } else { 1 };
        let share =
            (first.root.value.re / (first.root.value.re - last.root.value.re)).clamp(0.0, 1.0);
        let guess = first.root.value + share * (last.root.value - first.root.value);
        Some((
            self.polish([from, to], from + share * (to - from), guess)?,
            jump,
        ))
    }

    /// Newton's method on the real part of one root.
    fn polish(
        &self,
        [from, to]: [f64; 2],
        mut value: f64,
        mut guess: Complex64,
    ) -> Option<Crossing> {
        for _ in 0..NEWTON_STEPS {
            let point = self.branch.point_at(value)?;
            let linearisation = crate::Linearisation::new(&point.instance, &point.state).ok()?;
            let (root, velocity) = linearisation.moving_root(guess, &point.rates)?;
            let next = (value - root.value.re / velocity.re).clamp(from, to);
            if root.value.re.abs() <= linearisation.axis_tolerance(&root)
                || (next - value).abs() <= CONVERGED * value.abs()
            {
                let last_step = if (next - value).abs() < LAST_STEP * (to - from) {
                    next - value
                } else {
                    0.0
                };
                let omega = if root.value.im == 0.0 {
                    0.0
                } else {
                    root.value.im + velocity.im * last_step
                };
                let state = self
                    .branch
                    .at(value + last_step)
                    .map_or(point.state, |(_, state)| state);
                let crossing = Crossing {
                    value: value + last_step,
                    omega,
                    state,
                    velocity: linearisation
                        .velocity(&root, &point.rates)
                        .map_or(velocity, |(sharper, _)| sharper),
                    multiplicity: root.multiplicity,
                    unstable_after: 0,
                };
                let is_on_axis = root.value.re.abs()
                    <= AXIS_TOLERANCES * linearisation.axis_tolerance(&root)
                        + 10.0 * CONVERGED * (velocity.re * value).abs();
                return is_on_axis.then_some(crossing);
            }
            (value, guess) = (next, root.value + velocity * (next - value));
        }
        None
    }
}
