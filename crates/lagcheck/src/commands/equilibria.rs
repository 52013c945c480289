//! `lagcheck equilibria`.

use crate::arguments::ModelChoice;
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::status::Status;
use lagcheck_analysis::{
    AnalysisError, Effort, Linearisation, QuasiPolynomial, describe_state, equilibria,
};
use lagcheck_models::{Instance, counted};
use serde_json::{Value, json};

/// The coefficients of larger systems are too many, and too ill-conditioned, to be of use.
const MAX_EXPANDED_STATES: usize = 8;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lagcheck equilibria paper.yaml --set tau=3 --json")]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelChoice,
    /// Print JSON, with the characteristic coefficients and Hurwitz determinants
    #[arg(long)]
    json: bool,
}

/// The terms of the characteristic function, and the Hurwitz determinants.
fn coefficients(instance: &Instance, state: &[f64]) -> Option<(Value, Value)> {
    let jet = (state.len() <= MAX_EXPANDED_STATES).then(|| instance.jet(state))?;
    let function = QuasiPolynomial::new(instance.model(), &jet.partials).ok()?;
    let terms = function.terms().iter().map(|term| {
        let delay = term
            .lags
            .iter()
            .zip(&jet.delays)
            .fold(0.0, |sum, (lag, delay)| sum + f64::from(*lag) * delay);
        json!({"delay": delay, "coefficients": term.coefficients})
    });
    Some((
        terms.collect(),
        function.hurwitz_determinants().ok()?.into(),
    ))
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let subject = Subject::load(&arguments.model)?;
    let instance = &subject.instance;
    let spinner = output::progress("searching", None);
    let found = subject.explain(equilibria(instance, Effort::Thorough))?;
    let (mut entries, mut lines, mut status) = (Vec::new(), Vec::new(), Status::Passed);
    for state in &found.states {
        let mut entry = json!({"state": subject.by_state(state.iter().copied()), "stable": null, "unstable_roots": null});
        let summary =
            match Linearisation::new(instance, state).and_then(|linear| linear.stability()) {
                Ok(count) => {
                    (entry["stable"], entry["unstable_roots"]) = (
                        count.is_stable().into(),
                        output::count_json(count.unstable_roots),
                    );
                    entry["roots_on_axis"] = count.roots_on_axis.into();
                    (entry["characteristic"], entry["hurwitz"]) =
                        coefficients(instance, state).unwrap_or_default();
                    let on_axis = if count.roots_on_axis > 0 {
                        format!(", {} on the axis", count.roots_on_axis)
                    } else {
                        String::new()
                    };
                    format!(
                        "{}: {}{on_axis}",
                        output::stability_word(count.is_stable()),
                        counted(count.unstable_roots, "unstable root")
                    )
                }
                Err(error) => {
                    status = if matches!(error, AnalysisError::NoLinearisation { .. }) {
                        status
                    } else {
                        Status::Failed
                    };
                    entry["note"] = error.to_string().into();
                    error.to_string()
                }
            };
        lines.push(format!("{}  {summary}", describe_state(instance, state)));
        entries.push(entry);
    }
    drop(spinner);
    lines.extend(
        lines
            .is_empty()
            .then(|| "No equilibrium was found in the domain.".to_owned()),
    );
    if found.is_partial {
        output::message(
            "warning: the equilibria are not isolated, or too many to list; these are only some of them",
        );
    } else if !found.is_complete {
        output::message(
            "warning: the list comes from a search, and further equilibria are not ruled out",
        );
    }
    output::result(
        arguments.json,
        &json!({"equilibria": entries, "partial": found.is_partial, "complete": found.is_complete}),
        &lines,
    )?;
    Ok(status)
}
