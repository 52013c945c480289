//! Searches for the slip that produces a wrong number.
//!
//! Among thousands of slips, some fit a few digits by chance. So a slip is offered only if the values
//! that all the slips give are too sparse around the printed one for chance to explain the fit.

mod crossing;
mod slips;

use crate::paper::{Expectation, Key, Kind, Subject};
use crate::printed::Printed;
use crate::{Agreement, Claim, Outcome, Paper};
use lagcheck_analysis::{equilibrium, equilibrium_from};
use lagcheck_models::{Expr, Instance};
use slips::{Slip, Tier};

/// With fewer significant digits than this, nearly anything fits.
const FEWEST_DIGITS: usize = 3;
/// The most slips that may be expected to fit by chance.
const CHANCE: f64 = 0.01;

/// A printed number, and the way to it that a slip can be applied to.
struct Suspect<'a> {
    printed: &'a Printed,
    claim: &'a Claim,
    route: Route<'a>,
}

enum Route<'a> {
    Formula(&'a Expr),
    /// A component of the equilibrium at this state.
    Component(Vec<f64>, usize),
    /// The engine alone, which no slip is applied to.
    Engine,
}

impl<'a> Suspect<'a> {
    fn new(claim: &'a Claim, subject: &'a Subject, expectation: &'a Expectation) -> Option<Self> {
        let route = match (&expectation.formula, subject, expectation.key) {
            (Some((expr, _)), ..) | (_, Subject::Value(expr, _), _) => Route::Formula(expr),
            (_, Subject::Equilibrium(near), Key::State(index)) => {
                Route::Component(equilibrium(&claim.instance, near).ok()?, index)
            }
            _ => Route::Engine,
        };
        Some(Self {
            printed: &expectation.printed,
            claim,
            route,
        })
    }

    /// The value that a slip gives, or that none does.
    fn value(&self, paper: &Paper, slip: Option<&Slip>) -> f64 {
        let instance: Option<Instance> = slip.map_or(Some(self.claim.instance.clone()), |slip| {
            slip.instance(&self.claim.instance)
        });
        let value = instance.and_then(|instance| match &self.route {
            Route::Formula(expr) => slips::evaluate(&paper.vocabulary, &instance, expr, slip),
            Route::Component(state, index) => Some(equilibrium_from(&instance, state)?[*index]),
            Route::Engine => None,
        });
        value.unwrap_or(f64::NAN)
    }

    fn fits(&self, value: f64) -> bool {
        let (centre, unit) = (
            self.printed.number().unwrap_or(f64::NAN),
            self.printed.rounded().map_or(0.0, |[_, unit]| unit),
        );
        (value - centre).abs() <= 0.5 * unit + 1e-12 * centre.abs()
    }

    /// How many of these values would fit by chance: their density around the printed one, times the
    /// width of its last digit. The least density assumed is that of one value within the number's size.
    fn chance(&self, values: &[f64]) -> f64 {
        let Some([printed, unit]) = self.printed.rounded() else {
            return 1.0;
        };
        let mut distances: Vec<f64> = values
            .iter()
            .map(|value| (value - printed).abs())
            .filter(|distance| *distance > 0.5 * unit)
            .collect();
        distances.sort_by(f64::total_cmp);
        distances.dedup_by(|a, b| (*a - *b).abs() < 1e-9 * *b);
        let nearest = distances
            .iter()
            .zip(1..)
            .take(12)
            .map(|(distance, rank)| f64::from(rank) / (2.0 * distance).max(100.0 * unit));
        unit * nearest.fold(1.0 / printed.abs(), f64::max)
    }
}

/// The numbers printed for the same model at the same parameter values.
fn relatives<'a>(paper: &'a Paper, claim: &Claim) -> Vec<Suspect<'a>> {
    let same = paper.claims.iter().filter(|other| {
        other.model == claim.model && other.instance.values() == claim.instance.values()
    });
    let quantities = same.filter_map(|other| {
        if let Kind::Quantities(quantities) = &other.kind {
            Some((other, quantities))
        } else {
            None
        }
    });
    let suspects = quantities.flat_map(|(other, quantities)| {
        quantities
            .expectations
            .iter()
            .filter_map(move |expectation| Suspect::new(other, &quantities.subject, expectation))
    });
    suspects
        .filter(|suspect| suspect.printed.number().is_some())
        .take(60)
        .collect()
}

pub(crate) fn possible_cause(paper: &Paper, claim: &Claim, outcome: &Outcome) -> Option<String> {
    let Kind::Quantities(quantities) = &claim.kind else {
        return None;
    };
    let wrong = quantities
        .expectations
        .iter()
        .zip(&outcome.comparisons)
        .filter(|(_, comparison)| comparison.agreement == Agreement::Differs);
    let mut rounded = wrong
        .filter(|(expectation, _)| expectation.printed.rounded().is_some())
        .take(4);
    rounded.find_map(|(expectation, comparison)| {
        let crate::Computed::Number(truth) = comparison.computed else {
            return None;
        };
        let suspect = Suspect::new(claim, &quantities.subject, expectation)?;
        explain(
            paper,
            &suspect,
            truth,
            crossing::slips(&claim.instance, &quantities.subject, expectation.key),
        )
    })
}

/// `ready` are slips whose values are known already, which count among the likeliest.
fn explain(
    paper: &Paper,
    suspect: &Suspect,
    truth: f64,
    ready: Vec<(String, f64)>,
) -> Option<String> {
    let error = (suspect.printed.number()? - truth).abs();
    let all = relatives(paper, suspect.claim);
    let others = all
        .iter()
        .filter(|other| !std::ptr::eq(other.printed, suspect.printed))
        .map(|other| (other, other.value(paper, None)));
    let (right, wrong): (Vec<_>, Vec<_>) = others
        .filter(|(_, value)| value.is_finite())
        .partition(|(other, value)| other.fits(*value));
    let is_informative = suspect.printed.digits() >= FEWEST_DIGITS;
    if !is_informative
        && wrong
            .iter()
            .all(|(other, _)| other.printed.digits() < FEWEST_DIGITS)
    {
        return None;
    }
    let expr = if let Route::Formula(expr) = suspect.route {
        Some(expr)
    } else {
        None
    };
    let mut values: Vec<f64> = ready.iter().map(|(_, value)| *value).collect();
    let mut ready = ready.into_iter().find(|(_, value)| suspect.fits(*value));
    // Each candidate: how many other numbers it explains, and its sentence.
    let mut best: Option<(usize, String)> = None;
    let decimals = -libm::round(libm::log10(suspect.printed.rounded()?[1])) as i32;
    for tier in [Tier::RoundingTo(decimals)].into_iter().chain(Tier::LATER) {
        let slips = slips::of_tier(tier, &paper.vocabulary, &suspect.claim.instance, expr);
        let results: Vec<f64> = slips
            .iter()
            .map(|slip| suspect.value(paper, Some(slip)))
            .collect();
        values.extend(&results);
        // Slips that barely move the value crowd round the truth, not round the printed number.
        values.retain(|value| (value - truth).abs() > 0.5 * error);
        let chance = suspect.chance(&values);
        for (slip, _) in slips
            .iter()
            .zip(results)
            .filter(|(_, value)| suspect.fits(*value))
            .take(200)
        {
            // A misprinted parameter would have spoiled the other numbers too.
            if tier == Tier::Parameter
                && right
                    .iter()
                    .any(|(other, _)| !other.fits(other.value(paper, Some(slip))))
            {
                continue;
            }
            let also: Vec<_> = wrong
                .iter()
                .filter(|(other, _)| other.fits(other.value(paper, Some(slip))))
                .collect();
            let luck = |(other, truth): &&(&Suspect, f64)| {
                other.printed.rounded().map_or(0.1, |[printed, unit]| {
                    (3.0 * unit / (printed - truth).abs().min(printed.abs())).min(1.0)
                })
            };
            let is_significant = (is_informative || !also.is_empty())
                && chance * also.iter().map(luck).product::<f64>() <= CHANCE;
            if is_significant && best.as_ref().is_none_or(|(count, _)| also.len() > *count) {
                let numbers: Vec<&str> = [suspect]
                    .into_iter()
                    .chain(also.iter().map(|(other, _)| *other))
                    .map(|explained| explained.printed.text.as_str())
                    .collect();
                best = Some((
                    also.len(),
                    format!("{} reproduces {}.", slip.describe(), numbers.join(" and ")),
                ));
            }
        }
        let by_engine = ready.take().filter(|_| is_informative && chance <= CHANCE);
        best = best
            .or(by_engine
                .map(|(slip, _)| (0, format!("{slip} reproduces {}.", suspect.printed.text))));
        if best
            .as_ref()
            .is_some_and(|(count, _)| *count == wrong.len())
        {
            break;
        }
    }
    best.map(|(_, sentence)| sentence)
}
