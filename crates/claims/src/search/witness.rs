//! Which values of a counterexample matter, and how a reader would write them.

use super::attempt::{Attempt, Failure};
use super::property::{Implication, Property};
use super::range::Decimal;
use super::shrink::Trials;
use crate::engine::Effort;
use crate::language::{Leaf, Reading};
use crate::outcome::{Counterexample, Evidence, Setup};
use lagcheck_models::{Name, Rational, Work};

/// Where in their ranges the values that do not matter are put: all low, all high, and in turns.
const ELSEWHERE: [[f64; 2]; 3] = [[0.15, 0.2], [0.85, 0.8], [0.3, 0.7]];
const DIGITS: i32 = 2;
/// Evidence is the same if its numbers agree to the six digits that it shows at least.
const SAME_FIGURE: f64 = 1e-6;

fn is_same(one: &Failure, other: &Failure) -> bool {
    let [one, other] = [one, other].map(|failure| {
        let figures = failure.evidence.iter().flat_map(Evidence::figures);
        figures.collect::<Vec<_>>()
    });
    one.len() == other.len()
        && one
            .iter()
            .zip(other)
            .all(|(a, b)| (a - b).abs() <= SAME_FIGURE * a.abs())
}

/// The numbers of the variables that can be moved across their ranges, all together, and leave the failure as it is.
fn idle_variables(
    property: &Property,
    implication: &Implication,
    values: &[Rational],
    trials: &Trials,
) -> Vec<usize> {
    let Attempt::Fails(own) = trials.attempt(property, implication, values) else {
        return Vec::new();
    };
    let (mut moved, mut idle) = (ELSEWHERE.map(|_| values.to_vec()), Vec::new());
    for (index, variable) in property.variables.iter().enumerate() {
        let mut further = moved.clone();
        for (values, shares) in further.iter_mut().zip(ELSEWHERE) {
            values[index] = variable.range.at(shares[index % 2], DIGITS).exact();
        }
        let fails_alike = |values: &Vec<Rational>| {
            let attempt = trials.attempt(property, implication, values);
            matches!(attempt, Attempt::Fails(failure) if is_same(&own, &failure))
        };
        if property.is_drawn(implication, index) && further.iter().all(fails_alike) {
            moved = further;
            idle.push(index);
        }
    }
    idle
}

/// The same failure with the values that do not matter at 1, and such histories constant, so that a
/// report can leave them out and still be complete.
pub(super) fn abridged(
    property: &Property,
    implication: &Implication,
    (mut values, own): (Vec<Rational>, Failure),
    work: &Work,
    each: u64,
) -> Failure {
    // A quick attempt keeps no evidence.
    let [probes, trials] =
        [Effort::Standard, Effort::Thorough].map(|effort| Trials::new(work, each, effort));
    let mut idle = Vec::new();
    for index in idle_variables(property, implication, &values, &probes) {
        let variable = &property.variables[index];
        let is_swing = property
            .program
            .histories
            .iter()
            .any(|names| names.wave[1] == variable.name);
        let plain = Decimal::rounding(f64::from(!is_swing), 1);
        if variable.range.contains(plain) {
            let plain = plain.exact();
            idle.push((variable.name.to_string(), plain.to_string()));
            values[index] = plain;
        }
    }
    match (!idle.is_empty()).then(|| trials.attempt(property, implication, &values)) {
        Some(Attempt::Fails(failure)) if failure.truth.weakness() <= own.truth.weakness() => {
            Failure { idle, ..failure }
        }
        _ => own,
    }
}

impl Property {
    pub(super) fn counterexample(&self, values: Setup, idle: &Setup) -> Counterexample {
        let (states, mut histories) = (self.setting.base.model().states(), Vec::new());
        let entry = |name: &Name| values.iter().find(|(other, _)| Name::new(other) == *name);
        let (mut listed, is_abridged): (Vec<_>, _) = (
            values.iter().filter(|own| !idle.contains(own)).collect(),
            values.iter().any(|own| idle.contains(own)),
        );
        for (state, names) in states.iter().zip(&self.program.histories) {
            if let [Some(level), Some(swing), Some(rate)] = names.wave.each_ref().map(entry) {
                listed.retain(|own| ![level, swing, rate].contains(own));
                let wave =
                    format!("{}*(1 + {}*sin({}*t))", level.1, swing.1, rate.1).replace("+ -", "- ");
                let history = format!(
                    "{state}(t) = {}",
                    if swing.1 == "0" { &level.1 } else { &wave }
                );
                histories
                    .extend((!idle.contains(level) || !idle.contains(swing)).then_some(history));
            }
        }
        let equation = |(name, value): &(String, String)| {
            format!("{} = {value}", self.as_written(&Name::new(name)))
        };
        Counterexample {
            essentials: listed.into_iter().map(equation).collect(),
            is_abridged,
            histories,
            values,
        }
    }

    /// `x(t - tau)` for `x_lag1`, and any other name as it is.
    pub(crate) fn as_written(&self, name: &Name) -> String {
        let states = self.setting.base.model().states();
        let past = self.program.leaves.iter().find_map(|leaf| match leaf {
            Leaf::Reading(reading) if reading.name == *name && states[reading.state] != *name => {
                Some(format!(
                    "{}(t{})",
                    states[reading.state],
                    self.lag_terms(reading)?
                ))
            }
            _ => None,
        });
        past.unwrap_or_else(|| name.to_string())
    }

    /// ` - tau1 - 2*tau2`, if the lag is a sum of positive multiples of parameters and a constant.
    fn lag_terms(&self, reading: &Reading) -> Option<String> {
        let lag = |value: &dyn Fn(usize) -> f64| reading.lag_tape.evaluate(value)[0];
        let (constant, mut terms, mut sum) = (lag(&|_| 0.0), String::new(), 0.0);
        for input in reading.lag_tape.inputs() {
            let Leaf::Parameter(number) = self.program.leaves[input] else {
                return None;
            };
            let factor = lag(&|other| f64::from(other == input)) - constant;
            let name = &self.setting.base.model().parameters()[number];
            terms.push_str(&match factor {
                1.0 => format!(" - {name}"),
                _ if factor > 0.0 => format!(" - {factor}*{name}"),
                _ => return None,
            });
            sum += factor * (input + 2) as f64;
        }
        if constant != 0.0 {
            terms.push_str(&format!(" - {constant}"));
        }
        let is_linear = lag(&|input| (input + 2) as f64) == constant + sum;
        (is_linear && !reading.is_shifted).then_some(terms)
    }
}
