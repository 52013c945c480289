//! Answers the questions about equilibria and their characteristic roots.

use super::context::{Answer, Context, estimate, truth, unanswerable};
use super::{Point, Query, Question};
use lagcheck_analysis::{
    Branch, Crossings, Effort, Linearisation, QuasiPolynomial, Stability, Variation,
    delay_crossings, describe_state, equilibria, equilibrium, equilibrium_from, significant,
};
use lagcheck_models::{Function, Real, Scalar};

/// What is known about one point.
#[derive(Default)]
pub(super) struct Site {
    state: Option<Vec<Real>>,
    characteristic: Option<QuasiPolynomial<Real>>,
    /// The last scan for crossings.
    scan: Option<(Variation, Crossings)>,
}

fn floats(state: &[Real]) -> Vec<f64> {
    state.iter().map(Real::to_f64).collect()
}

impl Context<'_> {
    pub(super) fn ask_spectrum(&mut self, query: &Query, arguments: &[Real]) -> Answer<Real> {
        let count = |count: usize| Real::integer(count as i32);
        let Some(point) = query.point else {
            return self.count_equilibria(query.question).map(count);
        };
        match query.question {
            Question::Component => Ok(self.state(point)?.swap_remove(query.indices[0])),
            Question::IsEquilibrium => self.is_equilibrium(point).map(truth),
            Question::Characteristic => {
                let state = self.state(point)?;
                let delays = self.instance.model().jet(&self.parameters, &state).delays;
                let exponentials: Vec<Real> = delays
                    .into_iter()
                    .map(|delay| (-arguments[0].clone() * delay).apply(Function::Exp))
                    .collect();
                Ok(self.characteristic(point)?.evaluate(
                    &arguments[0],
                    if arguments.len() > 1 {
                        &arguments[1..]
                    } else {
                        &exponentials
                    },
                ))
            }
            Question::Coefficient => {
                let mut lags = vec![0; self.instance.delays().len()];
                query.indices[1..]
                    .iter()
                    .for_each(|delay| lags[*delay] += 1);
                Ok(self
                    .characteristic(point)?
                    .coefficient(query.indices[0], &lags))
            }
            Question::Hurwitz => Ok(self
                .characteristic(point)?
                .hurwitz_determinants()?
                .swap_remove(query.indices[0] - 1)),
            Question::Rightmost => {
                self.doubt("a root is computed in floating point");
                let root = self.linearisation(point)?.rightmost_roots(1)?[0];
                Ok(estimate(root.re, 1e-10 * root.l1_norm() + 1e-14))
            }
            Question::UnstableRoots => self
                .stability(point)
                .map(|stability| count(stability.unstable_roots)),
            Question::Stable => self.is_stable(point).map(truth),
            Question::Unstable => self.is_stable(point).map(|stable| truth(!stable)),
            _ => match arguments {
                [from, to] => self.ask_scan(
                    query,
                    point,
                    Variation::new(query.indices[0], from.to_f64(), to.to_f64())?,
                ),
                _ => self.ask_all_delays(query, point),
            },
        }
    }

    fn count_equilibria(&mut self, question: Question) -> Answer<usize> {
        self.doubt("equilibria are counted by a search");
        let found = equilibria(&self.instance, self.effort)?;
        if found.is_partial {
            return unanswerable("the number of equilibria, which may be infinite");
        }
        let states: Vec<_> = if question == Question::InteriorCount {
            found.interior().collect()
        } else {
            found.states.iter().collect()
        };
        self.remark(|instance| {
            match states
                .iter()
                .map(|state| describe_state(instance, state))
                .collect::<Vec<_>>()
                .join(", ")
            {
                list if list.is_empty() => "The search finds no such equilibrium.".to_owned(),
                list => format!("The search finds {list}."),
            }
        });
        Ok(states.len())
    }

    pub(super) fn state(&mut self, point: usize) -> Answer<Vec<Real>> {
        if let Some(known) = &self.sites[point].state {
            return Ok(known.clone());
        }
        let state = match &self.program.points[point] {
            Point::Written(tape) => self.numbers(tape),
            Point::Found { states, values } => {
                let near: Vec<(usize, f64)> = states
                    .iter()
                    .copied()
                    .zip(floats(&self.numbers(values)))
                    .collect();
                let quick = (self.effort == Effort::Quick && near.is_empty())
                    .then(|| equilibria(&self.instance, Effort::Quick))
                    .transpose()?;
                let found = match quick
                    .iter()
                    .flat_map(|found| found.interior())
                    .collect::<Vec<_>>()
                    .as_slice()
                {
                    [only] => (*only).clone(),
                    _ => equilibrium(&self.instance, &near)?,
                };
                let (state, doubt) = crate::check::enclose_state(&self.instance, &found);
                doubt.into_iter().for_each(|reason| self.doubt(&reason));
                state
            }
        };
        if !state.iter().all(Real::is_defined) {
            return unanswerable("a point, whose formula is undefined here");
        }
        Ok(self.sites[point].state.insert(state).clone())
    }

    fn is_equilibrium(&mut self, point: usize) -> Answer<bool> {
        let state = self.state(point)?;
        let field = self.instance.model().field(&self.parameters, &state);
        let guess = floats(&state);
        if matches!(self.program.points[point], Point::Found { .. })
            || field.iter().all(Real::is_zero)
        {
            return Ok(true);
        } else if field.iter().any(|rate| rate.interval().excludes_zero()) {
            self.remark(|instance| {
                format!(
                    "The equations do not vanish at {}.",
                    describe_state(instance, &guess)
                )
            });
            return Ok(false);
        }
        self.is_exact = false;
        self.doubt("the equations vanish at a point only within the width of an enclosure");
        match equilibrium_from(&self.instance, &guess) {
            Some(found)
                if found
                    .iter()
                    .zip(&guess)
                    .all(|(found, guess)| (found - guess).abs() <= 1e-8 * guess.abs()) =>
            {
                Ok(true)
            }
            _ => unanswerable("whether a point is an equilibrium"),
        }
    }

    /// The point, which must be an equilibrium for its linearisation to mean anything.
    fn steady_state(&mut self, point: usize) -> Answer<Vec<Real>> {
        if self.is_equilibrium(point)? {
            self.state(point)
        } else {
            unanswerable("the spectrum at a point that is no equilibrium")
        }
    }

    fn linearisation(&mut self, point: usize) -> Answer<Linearisation> {
        let state = floats(&self.steady_state(point)?);
        Linearisation::new(&self.instance, &state)
    }

    fn characteristic(&mut self, point: usize) -> Answer<&QuasiPolynomial<Real>> {
        let function = match self.sites[point].characteristic.take() {
            Some(known) => known,
            None => {
                let state = self.steady_state(point)?;
                QuasiPolynomial::new(
                    self.instance.model(),
                    &self.instance.model().jet(&self.parameters, &state).partials,
                )?
            }
        };
        Ok(self.sites[point].characteristic.insert(function))
    }

    fn stability(&mut self, point: usize) -> Answer<Stability> {
        let linearisation = self.linearisation(point)?;
        let stability = linearisation.stability()?;
        if self.effort != Effort::Quick {
            let state = self.state(point)?;
            let doubt = crate::check::prove_count(&self.instance, &state, stability)?;
            doubt.into_iter().for_each(|reason| self.doubt(&reason));
            self.remark(|instance| {
                crate::check::describe_spectrum(instance, &floats(&state), stability)
            });
        }
        self.is_exact = false;
        Ok(stability)
    }

    fn is_stable(&mut self, point: usize) -> Answer<bool> {
        self.stability(point)?.is_stable().map_or_else(
            || unanswerable("the stability: a root lies on the imaginary axis"),
            Ok,
        )
    }

    /// Crossings over all values of a delay, from the polynomial for their frequencies.
    fn ask_all_delays(&mut self, query: &Query, point: usize) -> Answer<Real> {
        let (instance, parameter) = (self.instance.clone(), query.indices[0]);
        self.is_exact = false;
        let crossings = delay_crossings(&instance, self.characteristic(point)?, parameter)?;
        let name = &instance.model().parameters()[parameter];
        if let Some(first) = crossings.first() {
            self.remark(|_| {
                format!(
                    "Roots first reach the imaginary axis at {name} = {}.",
                    significant(first.delay.mid(), 9)
                )
            });
        }
        Ok(match (query.question, crossings.first()) {
            (Question::CrossingCount, _) => Real::integer(crossings.len() as i32),
            (Question::StableForAll, Some(_)) => truth(false),
            (Question::StableForAll, None) => {
                let signs: Option<Vec<_>> = self
                    .characteristic(point)?
                    .hurwitz_determinants()?
                    .iter()
                    .map(Real::sign)
                    .collect();
                let Some(signs) = signs else {
                    return unanswerable("the signs of the Hurwitz determinants");
                };
                truth(signs.iter().all(|sign| sign.is_gt()))
            }
            (_, None) => return unanswerable("a crossing: there is none for any delay"),
            (Question::FirstCrossing, Some(first)) => first.delay.into(),
            (Question::CrossingFrequency, Some(first)) => first.omega.into(),
            (Question::CrossingSpeed, Some(first)) => first.velocity[0].into(),
            (_, Some(first)) => first.velocity[1].into(),
        })
    }

    /// Crossings over a range of any parameter, from a scan.
    fn ask_scan(&mut self, query: &Query, point: usize, variation: Variation) -> Answer<Real> {
        self.doubt("crossings are found by a scan");
        let scan = match self.sites[point]
            .scan
            .take()
            .filter(|(earlier, _)| *earlier == variation)
        {
            Some((_, scan)) => scan,
            None => {
                let state = floats(&self.steady_state(point)?);
                let Some(branch) = Branch::through(&self.instance, &state, variation) else {
                    return unanswerable("the branch over the range");
                };
                branch.crossings()?
            }
        };
        let (_, scan) = self.sites[point].scan.insert((variation, scan));
        if !scan.unresolved.is_empty() {
            return unanswerable("every crossing in the range");
        }
        let rough = |value: f64, size: f64| estimate(value, 1e-7 * size);
        Ok(match (query.question, scan.hopf_points().next()) {
            (Question::CrossingCount, _) => Real::integer(scan.hopf_points().count() as i32),
            (Question::StableForAll, _) => truth(
                scan.windows
                    .iter()
                    .all(|window| window.unstable_roots.is_none_or(|count| count == 0)),
            ),
            (_, None) => return unanswerable("a crossing: there is none in the range"),
            (Question::FirstCrossing, Some(first)) => estimate(
                first.value,
                1e-10 * first.value.abs() + 1e-13 * (variation.to - variation.from),
            ),
            (Question::CrossingFrequency, Some(first)) => {
                estimate(first.omega, 1e-10 * first.omega)
            }
            (Question::CrossingSpeed, Some(first)) => {
                rough(first.velocity.re, first.velocity.l1_norm())
            }
            (_, Some(first)) => rough(first.velocity.im, first.velocity.l1_norm()),
        })
    }
}
