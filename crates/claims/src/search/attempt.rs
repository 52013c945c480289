//! What one sample shows about one implication.

use super::property::{Consequence, Implication, Property};
use super::range::Decimal;
use crate::engine::Effort;
use crate::language::{Context, Placed, Sample, Solution};
use crate::outcome::{Answer, Doubt, Evidence, Known, Obstacle, Setup, Values};
use lagcheck_models::{Name, Rational, Real, Scalar, Work};

/// The work that one call of [`Property::trial`] may take.
const TRIAL_WORK: u64 = 10 * Work::SECOND;

/// What one sample shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trial {
    /// The hypotheses are not met.
    Outside,
    Holds {
        exactly: bool,
    },
    /// With the reason.
    Undecided(String),
    /// With the evidence.
    Fails(Vec<String>),
}

/// A sample at which the statement is false.
pub(super) struct Failure {
    /// False, and resting on the hypotheses too.
    pub(super) truth: Known<bool>,
    pub(super) evidence: Vec<Evidence>,
    pub(super) setup: Setup,
    /// The values that were seen not to matter.
    pub(super) idle: Setup,
}

pub(super) enum Attempt {
    Outside,
    Holds {
        truth: Known<bool>,
        is_exact: bool,
    },
    /// The hypotheses are met, and the conclusion is not decided.
    Undecided(Obstacle),
    /// The hypotheses are not decided. With whether the conclusion holds, if that is known.
    Unexamined(Obstacle, Option<bool>),
    Fails(Failure),
}

impl Attempt {
    /// Whether a more careful look may find a counterexample here.
    pub(super) fn is_suspect(&self) -> bool {
        matches!(
            self,
            Self::Fails(_)
                | Self::Unexamined(_, Some(false))
                | Self::Undecided(Obstacle::Presumed(_))
        ) || matches!(self, Self::Undecided(obstacle) if obstacle.is_escape())
    }
}

impl Property {
    /// Tries the statement at the values that a point of the unit cube stands for.
    pub fn trial(&self, coordinates: &[f64]) -> Trial {
        let values: Vec<Rational> = self
            .sample_at(coordinates)
            .into_iter()
            .map(Decimal::exact)
            .collect();
        let work = Work::limited(TRIAL_WORK, None);
        let trial = |implication| {
            let mut attempt = self.attempt(implication, &values, Effort::Quick, &work);
            if attempt.is_suspect() {
                attempt = self.attempt(implication, &values, Effort::Thorough, &work);
            }
            match attempt {
                Attempt::Outside => None,
                Attempt::Holds { is_exact, .. } => Some(Trial::Holds { exactly: is_exact }),
                Attempt::Undecided(Obstacle::BoundAttained) => {
                    Some(Trial::Holds { exactly: false })
                }
                Attempt::Undecided(obstacle) | Attempt::Unexamined(obstacle, _) => {
                    Some(Trial::Undecided(obstacle.to_string()))
                }
                Attempt::Fails(failure) => Some(Trial::Fails(
                    failure.evidence.iter().map(Evidence::to_string).collect(),
                )),
            }
        };
        self.main_parts().find_map(trial).unwrap_or(Trial::Outside)
    }

    /// The model at these values, and the variables that are no parameters.
    pub(super) fn place(
        &self,
        values: &[Real],
        effort: Effort,
        work: &Work,
    ) -> Answer<(Placed<'_>, Sample)> {
        let (mut parameters, mut others) = (Vec::new(), self.fixed.clone());
        for (variable, value) in self.variables.iter().zip(values) {
            match variable.parameter {
                Some(number) => parameters.push((number, value.clone())),
                None => others.push((variable.name.clone(), value.clone())),
            }
        }
        Ok((
            Placed::new(&self.setting, parameters, work, effort)?,
            Sample::new(others),
        ))
    }

    /// Puts the solutions of the equalities among the values, and gives them.
    pub(super) fn solve(
        &self,
        implication: &Implication,
        values: &mut [Real],
        effort: Effort,
        work: &Work,
    ) -> Answer<Known<Vec<(Name, f64)>>> {
        let mut solved = Vec::new();
        for solution in &implication.solutions {
            let (placed, sample) = self.place(values, effort, work)?;
            let value = Context::new(&self.program, &placed, &sample).number(&solution.value)?;
            let index = self.variable_of[solution.leaf].ok_or(Obstacle::HypothesesUnmet)?;
            let variable = &self.variables[index];
            if !solution.is_stated && !variable.range.allows(value.value().interval()) {
                return Err(Obstacle::HypothesesUnmet);
            }
            values[index] = value.value().clone();
            solved.push(value.map(|value| (variable.name.clone(), value.to_f64())));
        }
        Ok(Known::all(solved))
    }

    /// A quick attempt that spares the exact arithmetic where intervals show that all is well.
    pub(super) fn glance(
        &self,
        implication: &Implication,
        drawn: &[Rational],
        work: &Work,
    ) -> Attempt {
        let enclosed = drawn
            .iter()
            .map(|value| Real::from(value.clone()))
            .map(|value| {
                if value.is_zero() {
                    value
                } else {
                    value.interval().into()
                }
            });
        match self.attempt_at(
            implication,
            (drawn, enclosed.collect()),
            Effort::Quick,
            work,
        ) {
            settled @ (Attempt::Outside | Attempt::Holds { .. }) => settled,
            _ => self.attempt(implication, drawn, Effort::Quick, work),
        }
    }

    pub(super) fn attempt(
        &self,
        implication: &Implication,
        drawn: &[Rational],
        effort: Effort,
        work: &Work,
    ) -> Attempt {
        self.attempt_at(
            implication,
            (drawn, drawn.iter().cloned().map(Real::from).collect()),
            effort,
            work,
        )
    }

    fn attempt_at(
        &self,
        implication: &Implication,
        (drawn, mut values): (&[Rational], Vec<Real>),
        effort: Effort,
        work: &Work,
    ) -> Attempt {
        let unmet = |obstacle: Obstacle, conclusion: &mut dyn FnMut() -> Option<bool>| {
            if obstacle.is_absence() {
                Attempt::Outside
            } else {
                Attempt::Unexamined(obstacle, conclusion())
            }
        };
        let solved = self.solve(implication, &mut values, effort, work);
        let (solved, (placed, sample)) =
            match solved.and_then(|solved| Ok((solved, self.place(&values, effort, work)?))) {
                Ok(ready) => ready,
                Err(obstacle) => return unmet(obstacle, &mut || None),
            };
        let mut context = Context::new(&self.program, &placed, &sample);
        let conclude = |context: &mut Context| match &implication.then {
            Consequence::Holds(condition) => context.truth(condition),
            Consequence::Converges(iteration) => iteration.converges(context),
        };
        // A solved equality holds by construction, unless the reading that it gives falls on another.
        let is_broken = |solution: &Solution| {
            context
                .truth(&solution.equality)
                .is_ok_and(|truth| !truth.value())
        };
        if implication.solutions.iter().any(is_broken) {
            return Attempt::Outside;
        }
        let given = match context.truth(&implication.given) {
            Ok(given) if *given.value() => given.resting_on(&solved),
            Ok(_) => return Attempt::Outside,
            Err(obstacle) => {
                return unmet(obstacle, &mut || {
                    conclude(&mut context).ok().map(Known::into_value)
                });
            }
        };
        context
            .evidence
            .retain(|seen| !matches!(seen, Evidence::Condition { .. }));
        context.is_exact = true;
        let truth = match conclude(&mut context) {
            Ok(truth) if *truth.value() => {
                return Attempt::Holds {
                    is_exact: context.is_exact && truth.doubt().is_none(),
                    truth: truth.resting_on(&given),
                };
            }
            Ok(truth) => implication
                .caveat
                .iter()
                .cloned()
                .fold(truth.resting_on(&given), Known::with_doubt),
            Err(obstacle) => return Attempt::Undecided(obstacle),
        };
        let instance = placed.engine.instance();
        if sample.start(&self.program).is_at_rest(instance) {
            return Attempt::Outside;
        }
        let delays = instance.delays();
        let has_twins = self.program.holds_readings_apart
            && (self.binds_delay(implication)
                || (0..delays.len())
                    .any(|own| delays[own] == 0.0 || delays[..own].contains(&delays[own])));
        let truth = if has_twins {
            truth.with_doubt(Doubt::TwinReading)
        } else {
            truth
        };
        if let Some(doubt) = truth.presumption() {
            return Attempt::Undecided(Obstacle::Presumed(doubt.clone()));
        }
        let Some(witness) = self.with_aliases(drawn, &sample) else {
            return Attempt::Outside;
        };
        // What held on the way is beside the point, unless its holding is the fault.
        let mut evidence = context.evidence;
        let has_failed = evidence.iter().any(|seen| seen.truth() == Some(false));
        evidence.retain(|seen| !has_failed || seen.truth() != Some(true));
        evidence.splice(
            ..0,
            (!solved.value().is_empty()).then(|| Evidence::Solved(Values(solved.into_value()))),
        );
        Attempt::Fails(Failure {
            truth,
            evidence,
            setup: self.setup(implication, &witness),
            idle: Vec::new(),
        })
    }

    /// The values with each reading that fell on another at that one's value, if its range allows that.
    fn with_aliases(&self, drawn: &[Rational], sample: &Sample) -> Option<Vec<Rational>> {
        let mut values = drawn.to_vec();
        for (name, value) in sample.aliases() {
            if let Some(index) = self
                .variables
                .iter()
                .position(|variable| variable.parameter.is_none() && variable.name == name)
            {
                self.variables[index]
                    .range
                    .allows(value.interval())
                    .then_some(())?;
                values[index] = value.exact().unwrap_or(&drawn[index]).clone();
            }
        }
        Some(values)
    }
}
