//! Chooses among the slips that fit a wrong number.
//!
//! Among thousands of slips, some fit a few digits by chance. So a slip is offered only if the values
//! that all the slips give are too sparse around the printed one for chance to explain the fit.

use super::slips::{self, Candidate, Tier};
use crate::engine::Engine;
use crate::language::{Printed, Vocabulary};
use crate::outcome::{Cause, Slip};
use lagcheck_models::{Expr, Instance};

/// With fewer significant digits than this, nearly anything fits.
const FEWEST_DIGITS: usize = 3;
/// The most slips that may be expected to fit by chance.
const CHANCE: f64 = 0.01;

/// The relative rounding of a value that is computed in floats.
const ROUNDING: f64 = 1e-12;
/// Slips whose distances from the printed number agree this well are counted once.
const SAME_VALUE: f64 = 1e-9;
/// The chance that a slip also fits a value without digits, and the last places within which it fits one with them.
const SIGN_LUCK: f64 = 0.1;
const FITTING_UNITS: f64 = 3.0;

/// A printed number, and the way to it that a slip can be applied to.
pub(crate) struct Suspect<'a> {
    pub(crate) printed: &'a Printed,
    pub(crate) route: Route<'a>,
}

pub(crate) enum Route<'a> {
    Formula(&'a Expr),
    /// A component of the equilibrium at this state.
    Component(Vec<f64>, usize),
    /// The engine alone, which no slip is applied to.
    Engine,
}

impl Suspect<'_> {
    /// The value that a slip gives, or that none does.
    fn value(&self, vocabulary: &Vocabulary, instance: &Instance, slip: Option<&Candidate>) -> f64 {
        let instance = slip.map_or(Some(instance.clone()), |slip| slip.instance(instance));
        let value = instance
            .filter(|instance| instance.work().stop().is_none())
            .and_then(|instance| match &self.route {
                Route::Formula(expr) => slips::evaluate(vocabulary, &instance, expr, slip),
                Route::Component(state, index) => Some(Engine::follow(&instance, state)?[*index]),
                Route::Engine => None,
            });
        value.unwrap_or(f64::NAN)
    }

    fn fits(&self, value: f64) -> bool {
        let (centre, unit) = (
            self.printed.number().unwrap_or(f64::NAN),
            self.printed.rounded().map_or(0.0, |[_, unit]| unit),
        );
        (value - centre).abs() <= 0.5 * unit + ROUNDING * centre.abs()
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
        distances.dedup_by(|a, b| (*a - *b).abs() < SAME_VALUE * *b);
        let nearest = distances
            .iter()
            .zip(1..)
            .take(12)
            .map(|(distance, rank)| f64::from(rank) / (2.0 * distance).max(100.0 * unit));
        unit * nearest.fold(1.0 / printed.abs(), f64::max)
    }
}

/// The slip behind a number whose right value is `truth`. `all` are the numbers printed for the same
/// model and values; `ready` are slips whose values are known already, which count among the likeliest.
pub(crate) fn explain(
    vocabulary: &Vocabulary,
    instance: &Instance,
    (suspect, truth): (&Suspect, f64),
    all: &[Suspect],
    ready: Vec<(Slip, f64)>,
) -> Option<Cause> {
    let value =
        |suspect: &Suspect, slip: Option<&Candidate>| suspect.value(vocabulary, instance, slip);
    let error = (suspect.printed.number()? - truth).abs();
    let others = all
        .iter()
        .filter(|other| !std::ptr::eq(other.printed, suspect.printed))
        .map(|other| (other, value(other, None)));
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
    // Each candidate: how many other numbers it explains, and its cause.
    let mut best: Option<(usize, Cause)> = None;
    let decimals = -libm::round(libm::log10(suspect.printed.rounded()?[1])) as i32;
    for tier in [Tier::RoundingTo(decimals)].into_iter().chain(Tier::LATER) {
        let slips = slips::of_tier(tier, vocabulary, instance, expr);
        let results: Vec<f64> = slips
            .iter()
            .map(|slip| value(suspect, Some(slip)))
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
                    .any(|(other, _)| !other.fits(value(other, Some(slip))))
            {
                continue;
            }
            let also: Vec<_> = wrong
                .iter()
                .filter(|(other, _)| other.fits(value(other, Some(slip))))
                .collect();
            let luck = |(other, truth): &&(&Suspect, f64)| {
                other
                    .printed
                    .rounded()
                    .map_or(SIGN_LUCK, |[printed, unit]| {
                        (FITTING_UNITS * unit / (printed - truth).abs().min(printed.abs())).min(1.0)
                    })
            };
            let is_significant = (is_informative || !also.is_empty())
                && chance * also.iter().map(luck).product::<f64>() <= CHANCE;
            if is_significant && best.as_ref().is_none_or(|(count, _)| also.len() > *count) {
                let explained = [suspect]
                    .into_iter()
                    .chain(also.iter().map(|(other, _)| *other));
                let reproduces = explained
                    .map(|explained| explained.printed.text.clone())
                    .collect();
                best = Some((also.len(), slip.cause(reproduces)));
            }
        }
        let by_engine = ready.take().filter(|_| is_informative && chance <= CHANCE);
        let reproduces = vec![suspect.printed.text.clone()];
        best = best.or(by_engine.map(|(slip, _)| {
            (
                0,
                Cause::Slip {
                    slip,
                    within: None,
                    reproduces,
                },
            )
        }));
        if best
            .as_ref()
            .is_some_and(|(count, _)| *count == wrong.len())
        {
            break;
        }
    }
    // With slips left untried, the chance of a fit is not known.
    best.map(|(_, cause)| cause)
        .filter(|_| instance.work().stop().is_none())
}
