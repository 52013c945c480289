//! `lagcheck hopf`.

use crate::arguments::Scan;
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::status::Status;
use lagcheck_analysis::{Branch, Crossing, NormalForm, Window, describe_state, significant};
use lagcheck_models::counted;
use serde_json::{Value, json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lagcheck hopf paper.yaml --vary tau=0..5 --near x=10 --json")]
pub(crate) struct Arguments {
    #[command(flatten)]
    scan: Scan,
}

/// A crossing as JSON, and as text.
fn describe(subject: &Subject, parameter: usize, crossing: &Crossing) -> (Value, String) {
    let mut entry = json!({
        "value": crossing.value,
        "omega": crossing.omega,
        "state": subject.by_state(crossing.state.iter().copied()),
        "unstable_after": crossing.unstable_after,
        "speed": crossing.velocity.re,
        "multiplicity": crossing.multiplicity,
    });
    let mut text = format!(
        "{} at {} = {}, crossing to the {}\n  omega = {}, equilibrium {}",
        if crossing.omega > 0.0 {
            "Hopf point"
        } else {
            "Real root"
        },
        subject.instance.model().parameters()[parameter],
        significant(crossing.value, 11),
        if crossing.velocity.re > 0.0 {
            "right"
        } else {
            "left"
        },
        significant(crossing.omega, 11),
        describe_state(&subject.instance, &crossing.state)
    );
    if crossing.omega == 0.0 {
        return (entry, text);
    }
    let form = subject
        .instance
        .with_value(parameter, crossing.value)
        .map_err(Into::into)
        .and_then(|there| NormalForm::new(&there, crossing));
    let coefficients = form
        .as_ref()
        .ok()
        .map(|form| [form.l1(), form.mu2(), form.beta2(), form.t2()]);
    let names = ["l1", "mu2", "beta2", "t2"];
    names
        .iter()
        .enumerate()
        .for_each(|(index, name)| entry[name] = coefficients.map(|values| values[index]).into());
    match form {
        Ok(form) => {
            let criticality = form.is_supercritical().map_or("degenerate", |attracts| {
                if attracts {
                    "supercritical"
                } else {
                    "subcritical"
                }
            });
            (entry["c1"], entry["criticality"]) =
                (output::complex_json(&form.c1), criticality.into());
            let listed: Vec<String> = names
                .iter()
                .zip(coefficients.iter().flatten())
                .map(|(name, value)| format!("{name} = {}", significant(*value, 8)))
                .collect();
            text += &format!("\n  {criticality}: {}", listed.join(", "));
        }
        Err(error) => {
            (entry["c1"], entry["criticality"]) = (Value::Null, Value::Null);
            entry["note"] = error.to_string().into();
            text += &format!("\n  {error}");
        }
    }
    (entry, text)
}

fn describe_window(branch: &Branch, window: &Window) -> String {
    let state = match window.unstable_roots {
        None if branch.is_lost_at(window.from) || branch.is_lost_at(window.to) => {
            "the equilibrium could not be followed here".to_owned()
        }
        None => "the equilibrium does not exist in the domain".to_owned(),
        Some(count) => counted(count, "unstable root"),
    };
    format!(
        "From {} to {}: {state}",
        significant(window.from, 8),
        significant(window.to, 8)
    )
}

pub(crate) fn run(Arguments { scan: arguments }: &Arguments) -> Result<Status, Failure> {
    let subject = Subject::load(&arguments.model)?;
    let (variation, near) = (
        subject.variation(&arguments.vary)?,
        subject.near(&arguments.guess)?,
    );
    let (scan, branch) = subject.explain(output::working("scanning", || {
        Branch::near(&subject.instance, &near, variation)
            .and_then(|branch| Ok((branch.crossings()?, branch)))
    }))?;
    let (entries, mut lines): (Vec<Value>, Vec<String>) = scan
        .crossings
        .iter()
        .map(|crossing| describe(&subject, variation.parameter, crossing))
        .unzip();
    lines.extend(
        scan.windows
            .iter()
            .map(|window| describe_window(&branch, window)),
    );
    let (steady, hopf): (Vec<Value>, Vec<Value>) =
        entries.into_iter().partition(|entry| entry["omega"] == 0.0);
    let windows: Value = scan.windows.iter().map(|window| json!({"from": window.from, "to": window.to, "unstable_roots": window.unstable_roots})).collect();
    output::result(
        arguments.json,
        &json!({"hopf": hopf, "steady": steady, "windows": windows, "unresolved": scan.unresolved}),
        &lines,
    )?;
    for value in &scan.unresolved {
        output::message(&format!(
            "warning: stability changes at {} = {value}, but no crossing could be resolved there",
            arguments.vary.name
        ));
    }
    Ok(if scan.unresolved.is_empty() {
        Status::Passed
    } else {
        Status::Failed
    })
}
