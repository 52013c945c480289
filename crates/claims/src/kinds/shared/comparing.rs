//! Compares printed values with the engine's, and with the paper's own formulas.

use super::kind::{Check, Job};
use super::subject::{Inquiry, Measured, Subject};
use crate::diagnosis::{Route, Suspect};
use crate::language::{Formula, Meaning, Placed, Printed, is_narrow};
use crate::outcome::{
    Agreement, Answer, Comparison, Computed, Doubt, Evidence, Finding, GateFailure, Known,
    Obstacle, Slip,
};
use lagcheck_models::{Expr, Name, Rational, Real};

#[derive(Debug)]
pub(super) struct Expectation<Q> {
    /// The key as written; `None` where `printed` is a single value.
    pub(super) label: Option<String>,
    pub(super) quantity: Q,
    /// Another quantity of the same name.
    pub(super) rival: Option<Q>,
    pub(super) printed: Printed,
    /// What the discrepancy gives as correct.
    pub(super) correct: Option<Printed>,
    /// The paper's own formula.
    pub(super) formula: Option<(Expr, Formula)>,
}

/// A claim that prints values.
#[derive(Debug)]
pub(super) struct Printing<S: Subject> {
    pub(super) key: &'static str,
    pub(super) subject: S,
    pub(super) expectations: Vec<Expectation<S::Quantity>>,
}

impl Measured {
    fn as_number(&self) -> Option<Real> {
        match self {
            Self::Number(value) => Some(value.clone()),
            Self::Count(count) => Some(Rational::scientific(*count as i64, 0).into()),
            Self::Word(_) | Self::Absent => None,
        }
    }

    fn describe(&self, printed: &Printed) -> (Computed, String) {
        match self {
            Self::Number(value) => (Computed::Number(value.to_f64()), printed.show(value)),
            Self::Count(count) => (Computed::Count(*count), count.to_string()),
            Self::Word(word) => (Computed::Word((*word).to_owned()), (*word).to_owned()),
            Self::Absent => (Computed::Missing, "none".to_owned()),
        }
    }
}

fn number(measured: &Known<Measured>) -> Option<Known<Real>> {
    measured
        .value()
        .as_number()
        .map(|value| measured.map(|_| value))
}

/// How a printed value compares, unless the measurement is too rough to tell.
fn agreement(measured: &Known<Measured>, printed: &Printed) -> Option<Known<Agreement>> {
    match (number(measured), &printed.meaning) {
        (Some(value), _) => printed.judge(&value),
        (None, Meaning::Word(word)) => {
            Some(measured.map(|measured| Agreement::of(measured.describe(printed).1 == *word)))
        }
        (None, _) => Some(measured.map(|_| Agreement::Differs)),
    }
}

/// Whether something is right; `None` if the evidence says why that is not known.
type Truth = Option<Known<bool>>;

/// False if any is, by the surest such; true if all are.
fn all_true(truths: Vec<Truth>) -> Truth {
    let wrong = truths
        .iter()
        .flatten()
        .filter(|truth| !truth.value())
        .min_by_key(|truth| truth.weakness())
        .cloned();
    wrong
        .or_else(|| Some(Known::all(truths.into_iter().collect::<Option<Vec<_>>>()?).map(|_| true)))
}

/// Whether the paper's formula gives what the equations do.
fn formula_truth(
    (expr, by_formula, is_arithmetic): (&Expr, &Answer<Known<Real>>, bool),
    engine: &Known<Real>,
    printed: &Printed,
    evidence: &mut Vec<Evidence>,
) -> Truth {
    let formula = expr.to_string();
    let obstacle = match by_formula {
        Ok(by_formula) => {
            let (value, is_narrow) = (
                by_formula.value(),
                is_narrow(by_formula.value(), engine.value()),
            );
            let is_apart = value
                .compare(engine.value())
                .is_some_and(|order| order.is_ne());
            let both = engine.map(|_| ()).resting_on(by_formula);
            // Estimates that part only beyond the sixth digit are not trusted to tell two routes apart.
            if is_apart && (both.doubt().is_none() || !is_narrow) {
                evidence.push(Evidence::FormulaDiffers {
                    formula,
                    gives: printed.show(value),
                    shown: printed.show(engine.value()),
                });
                return Some(both.map(|()| false));
            } else if let Some(digits) = printed.judge(by_formula) {
                // What is proved of the formula is how it compares with the printed digits.
                return Some(both.map(|()| true).resting_on(&digits));
            } else if is_narrow {
                return Some(both.map(|()| true).with_doubt(Doubt::Equality));
            }
            Obstacle::TooClose
        }
        // An absence carries no basis, so it counts only where arithmetic alone has shown it.
        Err(obstacle) if obstacle.is_absence() && is_arithmetic => {
            evidence.push(Evidence::FormulaUndefined { formula });
            return Some(engine.map(|_| false));
        }
        Err(obstacle) => obstacle.clone(),
    };
    evidence.push(Evidence::FormulaUnchecked { formula, obstacle });
    None
}

/// One expectation, judged.
struct Judged {
    comparison: Comparison,
    truth: Truth,
    wrong_correction: Option<GateFailure>,
}

impl<Q> Expectation<Q> {
    fn judge(
        &self,
        measured: Option<&Known<Measured>>,
        placed: &Placed,
        evidence: &mut Vec<Evidence>,
    ) -> Judged {
        let Self {
            label,
            printed,
            correct,
            formula,
            ..
        } = self;
        let found = measured.and_then(|measured| agreement(measured, printed));
        let (computed, shown) = measured
            .map_or((Computed::Missing, "unknown".to_owned()), |measured| {
                measured.value().describe(printed)
            });
        let (text, value) = (printed.text.clone(), measured.and_then(number));
        evidence.extend(match found.as_ref().map(Known::value) {
            Some(Agreement::Tie) => Some(Evidence::Tie {
                printed: text,
                shown: shown.clone(),
            }),
            Some(Agreement::Truncated) => Some(Evidence::Truncated {
                printed: text,
                shown: shown.clone(),
            }),
            Some(Agreement::Agrees | Agreement::Differs | Agreement::Unresolved) => None,
            None => measured.map(|_| Evidence::TooRough {
                label: label.clone(),
                printed: text,
            }),
        });
        let by_formula = formula
            .as_ref()
            .map(|(expr, formula)| (expr, formula.value(placed)));
        let mut truths = vec![
            found
                .as_ref()
                .map(|found| found.map(|agreement| agreement.is_agreement())),
        ];
        if let (Some((expr, by_formula)), Some(engine)) = (&by_formula, &value) {
            let is_arithmetic = formula
                .as_ref()
                .is_some_and(|(_, formula)| formula.is_arithmetic());
            truths.push(formula_truth(
                (expr, by_formula, is_arithmetic),
                engine,
                printed,
                evidence,
            ));
        }
        let truth = all_true(truths);
        let is_mended = match correct {
            Some(correct) => measured
                .and_then(|measured| agreement(measured, correct))
                .is_some_and(|found| found.value().is_agreement()),
            None => truth.as_ref().is_none_or(|truth| *truth.value()),
        };
        let given = correct.as_ref().map(|correct| correct.text.clone());
        let wrong_correction = (!is_mended).then(|| GateFailure::WrongCorrection {
            label: label.clone(),
            given,
            shown: shown.clone(),
        });
        let enclosure =
            value
                .filter(|value| value.doubt().is_none())
                .map(|value| match value.into_value() {
                    Real::Exact(value) => [value.to_f64(); 2],
                    Real::Enclosed(bounds) => [bounds.lo(), bounds.hi()],
                });
        let comparison = Comparison {
            key: label.clone(),
            printed: printed.text.clone(),
            computed,
            shown,
            agreement: found.map_or(Agreement::Unresolved, Known::into_value),
            enclosure,
            formula: by_formula
                .and_then(|(_, value)| Some(value.ok()?.value().to_f64()))
                .filter(|value| value.is_finite()),
        };
        Judged {
            comparison,
            truth,
            wrong_correction,
        }
    }
}

impl<S: Subject> Printing<S> {
    /// Where a label has two meanings, they must lead to the same verdict.
    fn measure(
        &self,
        expectation: &Expectation<S::Quantity>,
        inquiry: &mut Inquiry<S::Quantity>,
    ) -> Answer<Known<Measured>> {
        let measured = self
            .subject
            .measure(expectation.quantity, inquiry)?
            .resting_on(&inquiry.placed.derived);
        let (Some(rival), Some(label)) = (expectation.rival, &expectation.label) else {
            return Ok(measured);
        };
        let other = self.subject.measure(rival, inquiry)?;
        let agrees = |measured| {
            agreement(measured, &expectation.printed).map(|found| found.value().is_agreement())
        };
        if agrees(&measured) == agrees(&other) {
            Ok(measured.resting_on(&other))
        } else {
            Err(Obstacle::AmbiguousLabel {
                label: Name::new(label),
                kind: self.key,
            })
        }
    }

    fn compare(&self, placed: &Placed) -> Finding {
        let printed = self
            .expectations
            .iter()
            .map(|expectation| (expectation.quantity, &expectation.printed));
        let mut inquiry = Inquiry {
            placed,
            printed: printed.collect(),
            evidence: Vec::new(),
        };
        let measured: Vec<_> = self
            .expectations
            .iter()
            .map(|expectation| self.measure(expectation, &mut inquiry))
            .collect();
        let mut evidence = inquiry.evidence;
        // A failed computation still lists what was printed.
        let judge = |(expectation, measured): (&Expectation<_>, &Answer<_>)| {
            expectation.judge(measured.as_ref().ok(), placed, &mut evidence)
        };
        let judged: Vec<Judged> = self.expectations.iter().zip(&measured).map(judge).collect();
        let mut obstacles = measured.into_iter().filter_map(Result::err);
        let mut finding = match all_true(judged.iter().map(|judged| judged.truth.clone()).collect())
        {
            Some(truth) => Finding::of(Ok(truth), evidence),
            None if let Some(obstacle) = obstacles.next() => Finding::of(Err(obstacle), evidence),
            None => Finding::undecided(evidence),
        };
        finding.evidence.extend(obstacles.map(Evidence::Obstacle));
        finding.wrong_correction = judged
            .iter()
            .find_map(|judged| judged.wrong_correction.clone());
        finding.comparisons = judged.into_iter().map(|judged| judged.comparison).collect();
        finding
    }
}

impl<S: Subject> Check for Printing<S> {
    fn check(&self, job: &Job) -> Answer<Finding> {
        job.at_written_values(|placed| Ok(self.compare(placed)))
    }

    fn printed_value(&self) -> Option<&Printed> {
        let found = self
            .expectations
            .iter()
            .find(|expectation| Some(expectation.quantity) == S::MARKED);
        found.map(|expectation| &expectation.printed)
    }

    fn suspects(&self, placed: &Placed) -> Vec<Suspect<'_>> {
        let suspects = self.expectations.iter().map(|expectation| Suspect {
            printed: &expectation.printed,
            route: match &expectation.formula {
                Some((expr, _)) => Route::Formula(expr),
                None => self.subject.route(expectation.quantity, placed),
            },
        });
        suspects.collect()
    }

    fn known_slips(&self, placed: &Placed, position: usize) -> Vec<(Slip, f64)> {
        self.subject
            .known_slips(self.expectations[position].quantity, placed)
    }
}
