//! Answers the questions about what a solution does.

use super::context::{Answer, Context, estimate, truth, unanswerable};
use super::{Query, Question};
use lagcheck_analysis::{AnalysisError, Fate, LongRun, describe_state, long_run, significant};
use lagcheck_models::{Instance, Name};
use lagcheck_solver::History;

/// The variables of a sampled history, `level * (1 + swing * sin(rate * t))`.
pub(crate) fn history_variables(state: &Name) -> [Name; 3] {
    ["level", "swing", "rate"].map(|part| Name::new(&format!("{state}_{part}")))
}

pub(crate) fn describe_run(instance: &Instance, run: &LongRun) -> String {
    let time = significant(run.time, 3);
    match &run.fate {
        Fate::Equilibrium(state) => format!(
            "By t = {time} the solution has settled at {}.",
            describe_state(instance, state)
        ),
        Fate::Cycle { period } => format!(
            "By t = {time} the solution has settled on a cycle of period {}.",
            significant(*period, 6)
        ),
        _ => format!(
            "By t = {time} the solution has settled neither at an equilibrium nor on a cycle."
        ),
    }
}

impl Context<'_> {
    fn simulate(&self) -> Answer<LongRun> {
        let wave = |state: &Name| {
            history_variables(state)
                .iter()
                .map(|name| Some(self.variable(name)?.to_f64()))
                .collect::<Option<Vec<_>>>()
        };
        let history = match self
            .instance
            .model()
            .states()
            .iter()
            .map(wave)
            .collect::<Option<Vec<_>>>()
        {
            Some(waves) => History::new(move |time, state| {
                state.iter_mut().zip(&waves).for_each(|(value, wave)| {
                    *value = wave[0] * (1.0 + wave[1] * libm::sin(wave[2] * time))
                });
            }),
            None => self.instance.solver_history()?,
        };
        long_run(&self.instance, history, self.effort)
    }

    pub(super) fn ask_trajectory(&mut self, query: &Query) -> Answer<lagcheck_models::Real> {
        self.doubt("it rests on a simulation");
        let run = self.run.clone().unwrap_or_else(|| {
            let mut run = self.simulate();
            if let Ok(run) = &mut run {
                run.tail = Default::default();
                self.remark(|instance| describe_run(instance, run));
            }
            self.run.insert(run).clone()
        });
        let run = match (run, query.question) {
            (
                Err(AnalysisError::Simulation(lagcheck_solver::Error::BlowUp { .. })),
                Question::Bounded | Question::Permanent,
            ) => return Ok(truth(false)),
            (run, _) => run?,
        };
        if query.question == Question::StaysPositive {
            let dips = |(lowest, range): (&f64, &lagcheck_models::Interval)| {
                *lowest < -run.tolerance * range.magnitude() - 1e-12
            };
            return Ok(truth(!run.lowest.iter().zip(&run.ranges).any(dips)));
        } else if run.fate == Fate::Undecided {
            return unanswerable(
                "the long run: the solution had not settled when the work allowed ran out",
            );
        }
        let range = || run.ranges[query.indices[0]];
        let extreme = |value: f64| {
            estimate(
                value,
                1e-9 * value.abs()
                    + (1e-5 + run.tolerance) * range().width().min(30.0 * value.abs()),
            )
        };
        Ok(match (query.question, &run.fate, query.point) {
            (Question::Limsup, ..) => extreme(range().hi()),
            (Question::Liminf, ..) => extreme(range().lo()),
            (Question::DiesOut, ..) => truth(range().magnitude() == 0.0),
            (Question::Permanent, ..) => truth(run.ranges.iter().all(|range| range.lo() > 0.0)),
            (Question::Oscillates, fate, _) => truth(matches!(fate, Fate::Cycle { .. })),
            (Question::ConvergesTo, Fate::Equilibrium(limit), Some(point)) => {
                let is_close = |(limit, target): (&f64, lagcheck_models::Real)| {
                    (limit - target.to_f64()).abs()
                        <= 1e-7 * limit.abs() + target.interval().width()
                };
                truth(limit.iter().zip(self.state(point)?).all(is_close))
            }
            (question, ..) => truth(question == Question::Bounded),
        })
    }
}
