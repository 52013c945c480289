//! The engine at one set of parameters.

use super::equilibrium::Equilibrium;
use super::memo::{Memo, ask};
use super::run::Run;
use super::scan::Scan;
use crate::outcome::{Answer, Doubt, Known, Obstacle};
use lagcheck_analysis::certify::Backed;
use lagcheck_analysis::evidence::motion::{self, OrbitEstimate, Start, Value};
use lagcheck_analysis::evidence::steady::{self, Census, Part, Written};
use lagcheck_analysis::evidence::{Symbolic, spectral};
use lagcheck_analysis::{AnalysisError, Effort, OrbitSource, Variation, equilibrium_from};
use lagcheck_models::{Instance, Name, Real};
use std::rc::Rc;

/// Values for some states, by number.
type Guess = Vec<(usize, Real)>;
type RoughGuess = Vec<(usize, f64)>;

pub(crate) struct Engine {
    instance: Instance,
    effort: Effort,
    parameters: Known<Vec<Real>>,
    selected: Memo<Guess, Equilibrium>,
    censuses: Memo<Part, Census>,
    scans: Memo<(Guess, Variation), Scan>,
    runs: Memo<Start, Run>,
    states: Memo<(Real, Option<Name>), Vec<Option<Value>>>,
    orbits: Memo<(RoughGuess, Option<Variation>), Known<OrbitEstimate>>,
}

impl Engine {
    /// At [`Effort::Quick`] the costly proofs are left out.
    pub(crate) fn new(instance: Instance, effort: Effort) -> Self {
        Self {
            parameters: Known::parameters(&instance),
            instance,
            effort,
            selected: Memo::default(),
            censuses: Memo::default(),
            scans: Memo::default(),
            runs: Memo::default(),
            states: Memo::default(),
            orbits: Memo::default(),
        }
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.instance
    }

    pub(crate) fn effort(&self) -> Effort {
        self.effort
    }

    pub(crate) fn parameter(&self, number: usize) -> Known<Real> {
        self.parameters.map(|values| values[number].clone())
    }

    /// The equilibrium nearest to `near`; without it, the one positive equilibrium. The search also
    /// looks at `hints`, the values that a paper prints.
    pub(crate) fn select(
        &self,
        near: &[(usize, Real)],
        hints: &[Vec<(usize, f64)>],
    ) -> Answer<Rc<Equilibrium>> {
        self.selected.get(near.to_vec(), || {
            let select = || steady::select(&self.instance, near, hints, self.effort);
            let state = ask(&self.instance, "the search for equilibria", select)?;
            Ok(Equilibrium::new(&self.instance, self.effort, state))
        })
    }

    /// The equilibrium at a written point, if it is one.
    pub(crate) fn at_point(
        &self,
        state: &[Real],
        symbolic: impl FnOnce() -> Option<(Vec<Symbolic>, Vec<Symbolic>)>,
    ) -> Answer<Known<Option<Rc<Equilibrium>>>> {
        let test = || steady::at_point(&self.instance, state, symbolic);
        let mut found = match ask(&self.instance, "the test of a point", test)? {
            Written::Equilibrium(found) => found,
            Written::NoEquilibrium(proof) => return Ok(Known::from(proof).map(|()| None)),
            Written::Undefined => return Err(Obstacle::UndefinedAtPoint),
            Written::TooClose => return Err(Obstacle::TooClose),
        };
        let basis = Known::from(found.enclosure.clone());
        // A claim about the spectrum at a point takes it for an equilibrium, and fails if it is none.
        if let Backed::Presumed(state, why) = found.enclosure {
            found.enclosure = Backed::Estimated(state, why);
        }
        Ok(basis.map(|_| {
            Some(Rc::new(Equilibrium::new(
                &self.instance,
                self.effort,
                found,
            )))
        }))
    }

    pub(crate) fn census(&self, part: Part) -> Answer<Rc<Census>> {
        let census = || steady::census(&self.instance, part, self.effort);
        self.censuses.get(part, || {
            ask(&self.instance, "the count of equilibria", census)
        })
    }

    /// The branch of the equilibrium that `near` means.
    pub(crate) fn scan(&self, near: &[(usize, Real)], variation: Variation) -> Answer<Rc<Scan>> {
        self.scans.get((near.to_vec(), variation), || {
            Scan::new(&self.instance, variation, || {
                spectral::Scan::near(&self.instance, near, variation, self.effort)
            })
        })
    }

    pub(crate) fn run(&self, start: &Start) -> Answer<Rc<Run>> {
        self.runs.get(start.clone(), || {
            let behaviour = ask(&self.instance, "the long run", || {
                motion::behaviour(&self.instance, start, self.effort)
            })?;
            Ok(Run {
                states: self.instance.model().states().to_vec(),
                behaviour,
            })
        })
    }

    /// A state by its number, or with a formula's name that one, at a time.
    pub(crate) fn solution_at(
        &self,
        time: &Real,
        state: usize,
        formula: Option<&Name>,
    ) -> Answer<Known<Real>> {
        let simulate = || {
            let observed = formula
                .map(|name| self.instance.with_formulas(std::slice::from_ref(name)))
                .transpose()
                .map_err(|_| Obstacle::Undefined)?;
            ask(&self.instance, "the simulation", || {
                motion::state_at(observed.as_ref().unwrap_or(&self.instance), time)
            })
        };
        let value = self
            .states
            .get((time.clone(), formula.cloned()), simulate)?[state]
            .ok_or(Obstacle::Unrepeatable)?;
        let known = Known::doubted(value.range.into(), Doubt::Simulation);
        Ok(if value.is_at_jump {
            known.with_doubt(Doubt::AtJump)
        } else {
            known
        })
    }

    pub(crate) fn orbit(
        &self,
        near: &[(usize, f64)],
        from_hopf: Option<Variation>,
    ) -> Answer<Rc<Known<OrbitEstimate>>> {
        self.orbits.get((near.to_vec(), from_hopf), || {
            let orbit = ask(&self.instance, "the periodic orbit", || {
                motion::orbit(&self.instance, near, from_hopf)
            })?;
            let is_fallback =
                from_hopf.is_none() && matches!(orbit.source, OrbitSource::Hopf { .. });
            let known = Known::doubted(orbit, Doubt::Collocation);
            Ok(if is_fallback {
                known.with_doubt(Doubt::OtherOrbit)
            } else {
                known
            })
        })
    }

    /// The equilibrium that Newton's method reaches from a point. It may suggest a cause, not a verdict.
    pub(crate) fn follow(instance: &Instance, point: &[f64]) -> Option<Vec<f64>> {
        equilibrium_from(instance, point)
    }

    /// Fails once the work has run out.
    pub(crate) fn check_work(&self, task: &'static str) -> Answer<()> {
        Ok(AnalysisError::check_work(self.instance.work(), task)?)
    }
}
