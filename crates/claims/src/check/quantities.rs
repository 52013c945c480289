//! Compares printed values with the engine's, and with the paper's own formulas.

use super::measure::{self, Measured, Quantity, Result};
use super::{hopf, simulated};
use crate::language::Context;
use crate::paper::{Expectation, Key, Quantities, Subject};
use crate::printed::{Meaning, Printed, is_narrow, settled};
use crate::{Agreement, Claim, Comparison, Computed, Formula, Outcome, Verdict};
use lagcheck_analysis::{AnalysisError, Effort};
use lagcheck_models::{Instance, Real, Scalar};

fn value(instance: &Instance, formula: &Formula) -> Result<Measured> {
    let evaluate = |effort| {
        let mut context = Context::new(&formula.program, instance, &[], effort);
        (context.number(&formula.tape), context)
    };
    let (mut value, context) = evaluate(Effort::Thorough);
    if formula.program.needs([&formula.tape]).trajectory {
        value = value
            .interval()
            .hull(evaluate(Effort::Standard).0.interval())
            .into();
    }
    if !value.is_defined() || !value.to_f64().is_finite() {
        return Err(context.failure.unwrap_or_else(|| {
            AnalysisError::Unresolved(
                "the value: the expression is undefined or overflows here".to_owned(),
            )
        }));
    }
    Ok(Measured {
        values: vec![(Key::Value, Quantity::Number(value), context.doubt)],
        evidence: context
            .evidence
            .into_iter()
            .map(|(_, sentence)| sentence)
            .collect(),
    })
}

impl Quantity {
    fn number(&self) -> Option<Real> {
        match self {
            Self::Number(value) => Some(value.clone()),
            Self::Count(count) => Some(Real::integer(*count as i32)),
            _ => None,
        }
    }

    /// How a printed value compares, and whether the enclosure alone settles that.
    fn judge(&self, printed: &Printed) -> (Agreement, bool) {
        match (self, &printed.meaning, self.number()) {
            (Self::Unknown, ..) => (Agreement::Unresolved, false),
            (Self::Word(found), Meaning::Word(word), _) => settled(found == word),
            (Self::Absent, Meaning::Word(word), _) => settled(word == "none"),
            (_, Meaning::Word(_), _) | (.., None) => settled(false),
            (.., Some(value)) => printed.judge(&value),
        }
    }

    fn describe(&self, printed: &Printed) -> (Computed, String) {
        match self {
            Self::Number(value) => (Computed::Number(value.to_f64()), printed.show(value)),
            Self::Count(count) => (Computed::Count(*count), count.to_string()),
            Self::Word(word) => (Computed::Word((*word).to_owned()), (*word).to_owned()),
            Self::Absent => (Computed::Missing, "none".to_owned()),
            Self::Unknown => (Computed::Missing, "unknown".to_owned()),
        }
    }
}

/// One expectation, judged.
struct Judged {
    comparison: Comparison,
    /// The printed value, or the paper's formula for it, disagrees with the engine.
    is_wrong: bool,
    doubt: Option<String>,
    evidence: Vec<String>,
    /// Why the discrepancy's `correct` does not do.
    fault: Option<String>,
}

fn judge(instance: &Instance, expectation: &Expectation, measured: &Measured) -> Judged {
    let Expectation {
        label,
        key,
        printed,
        correct,
        formula,
    } = expectation;
    let found = measured.values.iter().find(|(other, ..)| other == key);
    let (quantity, doubt) = found.map_or((&Quantity::Unknown, None), |(_, quantity, doubt)| {
        (quantity, doubt.clone())
    });
    let (agreement, is_settled) = quantity.judge(printed);
    let (computed, shown) = quantity.describe(printed);
    let name = label
        .as_ref()
        .map_or("the value".to_owned(), |label| format!("`{label}`"));
    let mut evidence = match (agreement, quantity) {
        (Agreement::Tie, _) => vec![format!(
            "The exact {shown} lies half-way between two roundings; {} is one of them.",
            printed.text
        )],
        (Agreement::Truncated, _) => {
            vec![format!("{} is {shown} cut off, not rounded.", printed.text)]
        }
        (Agreement::Unresolved, Quantity::Number(_)) => vec![super::sentence(&format!(
            "{name} is not known well enough to judge {}",
            printed.text
        ))],
        _ => Vec::new(),
    };
    let by_formula = formula
        .as_ref()
        .map(|(expr, formula)| (expr, formula.evaluate(instance)));
    let mut is_wrong = agreement == Agreement::Differs;
    let mut doubt_of_verdict = doubt.clone().or((!is_settled).then(|| {
        "an exact printed value lies within the enclosure, but is not proved equal".to_owned()
    }));
    if let (Some((expr, by_formula)), Some(engine)) = (&by_formula, quantity.number()) {
        let differs = by_formula
            .compare(&engine)
            .is_some_and(|order| order.is_ne())
            && !(doubt.is_some() && is_narrow(by_formula, &engine));
        if !by_formula.is_defined() {
            evidence.push(format!("The paper's formula `{expr}` is undefined here."));
        } else if differs {
            evidence.push(format!(
                "The paper's formula `{expr}` gives {}, but the equations give {shown}.",
                printed.show(by_formula)
            ));
            doubt_of_verdict = if is_wrong {
                doubt_of_verdict
            } else {
                Some("the paper's formula is not enclosed with a proof".to_owned())
            };
            is_wrong = true;
        }
    }
    let fault = match correct {
        Some(correct) if !quantity.judge(correct).0.is_agreement() => Some(format!(
            "The discrepancy gives {} as correct for {name}, but that is {shown}.",
            correct.text
        )),
        None if is_wrong => Some(format!(
            "The discrepancy gives nothing as correct for {name}, which is {shown}."
        )),
        _ => None,
    };
    let enclosure = quantity.number().filter(|_| doubt.is_none()).map(|value| {
        if value.exact().is_some() {
            [value.to_f64(); 2]
        } else {
            [value.interval().lo(), value.interval().hi()]
        }
    });
    let formula = by_formula
        .map(|(_, value)| value.to_f64())
        .filter(|value| value.is_finite());
    let comparison = Comparison {
        key: label.clone(),
        printed: printed.text.clone(),
        computed,
        shown,
        agreement,
        enclosure,
        formula,
    };
    Judged {
        comparison,
        is_wrong,
        doubt: doubt_of_verdict,
        evidence,
        fault,
    }
}

pub(super) fn check(claim: &Claim, quantities: &Quantities) -> Outcome {
    let instance = &claim.instance;
    let measured = match &quantities.subject {
        Subject::Value(_, formula) => value(instance, formula),
        Subject::Equilibrium(near) => measure::components(instance, near),
        Subject::Stability(near) => measure::stability(instance, near),
        Subject::Root { near, index } => measure::root(instance, near, *index),
        Subject::Hopf { .. } => hopf::measure(instance, quantities),
        Subject::Orbit { near, from_hopf } => measure::orbit(instance, near, *from_hopf),
        Subject::Simulation(time) => simulated::state_at(instance, *time),
        Subject::LongRun => simulated::fate(instance),
    };
    // A failed computation still lists what was printed.
    let (measured, mut outcome) = match measured {
        Ok(measured) => (
            measured,
            Outcome::new(&claim.description, Verdict::Undecided),
        ),
        Err(error) => (Measured::default(), super::failed(claim, &error)),
    };
    let judged: Vec<Judged> = quantities
        .expectations
        .iter()
        .map(|expectation| judge(instance, expectation, &measured))
        .collect();
    let mut wrong = judged.iter().filter(|judged| judged.is_wrong).peekable();
    if let Some(first) = wrong.peek() {
        // One value proved wrong refutes the claim.
        let doubt = first
            .doubt
            .clone()
            .filter(|_| wrong.all(|judged| judged.doubt.is_some()));
        (
            outcome.verdict,
            outcome.certified,
            outcome.uncertified_because,
        ) = (Verdict::Refuted, doubt.is_none(), doubt);
        outcome.failure = judged.iter().find_map(|judged| judged.fault.clone());
    } else if judged
        .iter()
        .all(|judged| judged.comparison.agreement.is_agreement())
    {
        let doubt = judged.iter().find_map(|judged| judged.doubt.clone());
        (
            outcome.verdict,
            outcome.certified,
            outcome.uncertified_because,
        ) = (Verdict::Confirmed, doubt.is_none(), doubt);
    }
    outcome.evidence.extend(
        measured
            .evidence
            .into_iter()
            .chain(judged.iter().flat_map(|judged| judged.evidence.clone())),
    );
    outcome.comparisons = judged.into_iter().map(|judged| judged.comparison).collect();
    outcome
}
