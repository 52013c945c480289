//! Where roots cross the imaginary axis as a parameter varies.
//!
//! At each point of the branch the unstable roots are counted, and those near the axis are found
//! with their velocities. An interval is accepted only if every root that could reach the axis in it
//! moves almost straight and the crossings so found explain the change in the count. A window
//! between two points bends its root back, so the tangents betray it and the interval is halved.

mod frequency;
mod station;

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
            for next in stations {
                let next = next?;
                scan.between(&here, &next)?;
                here = next;
            }
            if to - here.value > 1e-9 * self.variation.span() {
                scan.found.open_window(here.value, to, None);
            }
        }
        Ok(scan.found)
    }

    /// The parameter values of each run of points in the domain, extended almost to its boundary.
    fn stretches_in_domain(&self) -> Vec<Vec<f64>> {
        let edge = |inside: f64, outside: f64| {
            let edge = crate::bisect(inside, outside, 45, |value| self.at(value).is_some());
            // On the boundary itself another equilibrium is met, and a root is zero.
            edge + (inside - edge) * 1e-7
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
    fn between(&mut self, a: &Station, b: &Station) -> Result<()> {
        let width = b.value - a.value;
        let is_least = width <= 1e-12 * (a.value.abs() + 1e-2 * self.branch.variation.span());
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
        match scan_station(self.branch, a.value + 0.4871 * width)
            .transpose()
            .filter(|_| !is_least)
            .transpose()?
        {
            Some(middle) => {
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
            crossings.chunk_by(|(a, _), (b, _)| b.value - a.value <= 1e-12 * a.value.abs())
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

    /// Newton's method on the real part of one root, with the change that it makes to the count.
    fn locate(
        &self,
        [from, to]: [f64; 2],
        [first, last]: &[Mover; 2],
    ) -> Option<(Crossing, isize)> {
        let jump = first.root.weight() as isize * if first.is_unstable { -1 } else { 1 };
        let share =
            (first.root.value.re / (first.root.value.re - last.root.value.re)).clamp(0.0, 1.0);
        let (mut value, mut guess) = (
            from + share * (to - from),
            first.root.value + share * (last.root.value - first.root.value),
        );
        for _ in 0..60 {
            let point = self.branch.point_at(value)?;
            let linearisation = crate::Linearisation::new(&point.instance, &point.state).ok()?;
            let (root, velocity) = linearisation.moving_root(guess, &point.rates)?;
            let next = (value - root.value.re / velocity.re).clamp(from, to);
            if root.value.re.abs() <= linearisation.axis_tolerance(&root)
                || (next - value).abs() <= 1e-14 * value.abs()
            {
                let last_step = if (next - value).abs() < 1e-6 * (to - from) {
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
                    velocity,
                    multiplicity: root.multiplicity,
                    unstable_after: 0,
                };
                let is_on_axis = root.value.re.abs()
                    <= 1e3 * linearisation.axis_tolerance(&root)
                        + 1e-13 * (velocity.re * value).abs();
                return is_on_axis.then_some((crossing, jump));
            }
            (value, guess) = (next, root.value + velocity * (next - value));
        }
        None
    }
}
