//! Evidence about a branch of equilibria over a range of one parameter. The scan in floating point says
//! where to look; that there is nothing else is for a proof to show.

mod absence;
mod beyond;
mod points;
mod stability;

pub use stability::Throughout;

use super::hopf;
use crate::certify::{Backed, Track, Unproved, equilibrium};
use crate::equilibrium::{in_domain, newton};
use crate::error::{AnalysisError, Result};
use crate::evidence::steady::SteadyState;
use crate::{Branch, Crossing, Crossings, Effort, Linearisation, Variation, Window, significant};
use lagcheck_models::{Instance, Interval, Real};

const SCANNED: &str = "it rests on a scan";
const LOST: &str = "the equilibrium could not be followed over the whole range";
/// A stretch without the equilibrium that is below this share of the range is an end at which the
/// model is undefined.
const SLIVER: f64 = 1e-6;

#[derive(Clone, Debug)]
pub struct Scan {
    branch: Branch,
    origin: SteadyState,
    crossings: Crossings,
    /// For each Hopf point, the number of its crossing. Points very close together share one.
    numbers: Vec<usize>,
    effort: Effort,
}

impl Scan {
    /// Scans the branch of the equilibrium that `near` means.
    pub fn near(
        instance: &Instance,
        near: &[(usize, Real)],
        variation: Variation,
        effort: Effort,
    ) -> Result<Self> {
        let (branch, origin) = Branch::chosen(instance, near, variation, effort)?;
        Self::new(branch, origin, effort)
    }

    /// Scans the branch through a given equilibrium.
    pub fn through(
        instance: &Instance,
        state: &SteadyState,
        variation: Variation,
        effort: Effort,
    ) -> Result<Self> {
        Linearisation::new(instance, &state.point)?;
        let branch =
            Branch::through(instance, &state.point, variation).ok_or_else(Branch::unreachable)?;
        Self::new(branch, state.clone(), effort)
    }

    fn new(branch: Branch, origin: SteadyState, effort: Effort) -> Result<Self> {
        let crossings = branch.crossings()?;
        let is_hopf = |(_, crossing): &(usize, &Crossing)| {
            crossing.omega > 0.0 && in_domain(&branch.origin, &crossing.state)
        };
        let mut numbers = Vec::new();
        for (number, crossing) in crossings.crossings.iter().enumerate().filter(is_hopf) {
            numbers.extend(std::iter::repeat_n(
                number,
                hopf::count_points(&branch, &origin, crossing)?,
            ));
        }
        Ok(Self {
            branch,
            origin,
            crossings,
            numbers,
            effort,
        })
    }

    /// The Hopf points as found in floating point, in increasing order.
    pub fn found(&self) -> impl Iterator<Item = &Crossing> {
        self.numbers
            .iter()
            .map(|number| &self.crossings.crossings[*number])
    }

    /// Whether an equilibrium at a value is another than the branch's, where that reaches so far.
    pub fn misses(&self, value: f64, state: &[f64]) -> bool {
        self.branch
            .unrestricted_at(value)
            .is_some_and(|(there, own)| !newton::is_same(&there, &own, state))
    }

    /// The stretches of the range on which the equilibrium is in the domain.
    pub fn stretches(&self) -> Vec<Interval> {
        let mut stretches: Vec<Interval> = Vec::new();
        for window in self
            .crossings
            .windows
            .iter()
            .filter(|window| window.unstable_roots.is_some())
        {
            let joined = stretches.pop_if(|last| last.hi() >= window.from);
            stretches.push(Interval::new(
                joined.map_or(window.from, Interval::lo),
                window.to,
            ));
        }
        stretches
    }

    /// The windows without the equilibrium.
    fn vacancies(&self) -> impl Iterator<Item = &Window> {
        let least = SLIVER * self.branch.variation.span();
        self.crossings.windows.iter().filter(move |window| {
            window.unstable_roots.is_none() && window.to - window.from > least
        })
    }

    fn prove<T>(&self, prove: impl FnOnce(&Track) -> T) -> T {
        self.branch.origin.within(Track::WORK, |instance| {
            prove(&Track::new(
                &self.branch,
                instance,
                self.origin.enclosure.value(),
            ))
        })
    }

    fn is_constant(&self) -> bool {
        self.branch.is_fixed() || self.prove(|track| track.is_constant)
    }

    /// Whether the equilibrium was lost somewhere in a range.
    fn is_lost_in(&self, range: Interval) -> bool {
        self.vacancies().any(|window| {
            window.from <= range.hi()
                && range.lo() <= window.to
                && [window.from, window.to]
                    .iter()
                    .any(|end| self.branch.is_lost_at(*end))
        })
    }

    /// That the scan's branch is the chosen one at some values, where that is not proved. It is an estimate
    /// only if the way there had no fork at which the continuation could have gone astray.
    fn followed(&self, values: Interval, why: Unproved) -> Backed<()> {
        let starts_alone =
            || equilibrium::isolated(&self.branch.origin, &self.origin.point).is_ok();
        if self.is_constant() || (self.branch.is_sure_over(values) && starts_alone()) {
            Backed::Estimated((), why)
        } else {
            Backed::Presumed(
                (),
                "the equilibrium passes a point where another branch may have been taken for it"
                    .into(),
            )
        }
    }

    fn root_on_axis(&self, value: f64) -> AnalysisError {
        let name = &self.branch.origin.model().parameters()[self.branch.variation.parameter];
        AnalysisError::unresolved(format!(
            "the crossings near {name} = {}: a root cannot be told from the imaginary axis",
            significant(value, 6)
        ))
    }
}
