//! `lagcheck branch`.

use crate::arguments::Scan;
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::status::Status;
use lagcheck_analysis::{Bifurcation, bifurcations, describe_state, significant};
use serde_json::{Value, json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lagcheck branch paper.yaml --vary tau=0..5 --near x=10 --json")]
pub(crate) struct Arguments {
    #[command(flatten)]
    scan: Scan,
}

pub(crate) fn run(Arguments { scan: arguments }: &Arguments) -> Result<Status, Failure> {
    let subject = Subject::load(&arguments.model)?;
    let (variation, near) = (
        subject.variation(&arguments.vary)?,
        subject.near(&arguments.guess)?,
    );
    let found = subject.explain(output::working("following branches", || {
        bifurcations(&subject.instance, &near, variation)
    }))?;
    let describe = |Bifurcation {
                        kind,
                        value,
                        state,
                        period,
                        ..
                    }: &Bifurcation| {
        let mut text = format!(
            "{kind} at {} = {}",
            arguments.vary.name,
            significant(*value, 10)
        );
        text.extend(
            state
                .iter()
                .map(|state| format!(", equilibrium {}", describe_state(&subject.instance, state))),
        );
        text.extend(period.map(|period| format!(", period {}", significant(period, 6))));
        (
            json!({"kind": kind.to_string(), "value": value, "state": state.clone().map(|state| subject.by_state(state)), "period": period}),
            text,
        )
    };
    let (points, mut lines): (Vec<Value>, Vec<String>) = found.points.iter().map(describe).unzip();
    lines.extend(
        points
            .is_empty()
            .then(|| "No bifurcation was found.".to_owned()),
    );
    output::result(
        arguments.json,
        &json!({"points": points, "gaps": found.gaps}),
        &lines,
    )?;
    found
        .gaps
        .iter()
        .for_each(|gap| output::message(&format!("warning: {gap}")));
    Ok(if subject.instance.work().stop().is_some() {
        Status::Failed
    } else {
        Status::Passed
    })
}
