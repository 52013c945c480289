//! `lagcheck orbit`.

use crate::arguments::{Guess, ModelChoice, Span, span};
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::status::Status;
use lagcheck_analysis::{Branch, Orbit, OrbitSource, significant};
use serde_json::{Value, json};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lagcheck orbit paper.yaml --set tau=3 --json
  lagcheck orbit paper.yaml --set tau=1.2 --from-hopf tau=0..5")]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    guess: Guess,
    /// Continue the orbit from a Hopf point in this range, which finds unstable orbits too
    #[arg(long, visible_alias = "vary", value_name = "NAME=FROM..TO", value_parser = span)]
    from_hopf: Option<Span>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let subject = Subject::load(&arguments.model)?;
    let (instance, near) = (&subject.instance, subject.near(&arguments.guess)?);
    let variation = arguments
        .from_hopf
        .as_ref()
        .map(|span| subject.variation(span))
        .transpose()?;
    let orbit = subject.explain(output::working(
        "solving for the orbit",
        || match variation {
            Some(variation) => {
                Orbit::from_branch(instance, &Branch::near(instance, &near, variation)?)
            }
            None => Orbit::find(instance, &near),
        },
    ))?;
    let multipliers: Vec<String> = orbit
        .multipliers
        .iter()
        .take(6)
        .map(|multiplier| output::complex_text(multiplier, 6))
        .collect();
    let (found_by, source) = match orbit.source {
        OrbitSource::Hopf {
            parameter, value, ..
        } => {
            let name = &instance.model().parameters()[parameter];
            let subject = if variation.is_none() {
                "No simulation led to an orbit. This one"
            } else {
                "It"
            };
            (
                json!({"method": "hopf", "parameter": name.as_str(), "value": value}),
                format!(
                    "{subject} was continued from the Hopf point at {name} = {}.",
                    significant(value, 10)
                ),
            )
        }
        OrbitSource::History => (
            json!({"method": "history"}),
            "The solution from the history approaches it.".to_owned(),
        ),
        _ => (
            json!({"method": "beside-equilibrium"}),
            "A solution from beside the equilibrium approaches it.".to_owned(),
        ),
    };
    let mut lines = vec![
        format!(
            "Period {}, {}",
            significant(orbit.period, 10),
            output::stability_word(orbit.is_stable)
        ),
        format!("Leading multipliers: {}", multipliers.join(", ")),
    ];
    let ranges = instance.model().states().iter().zip(&orbit.ranges);
    lines.extend(ranges.map(|(name, range)| {
        format!(
            "{name} from {} to {}",
            significant(range.lo(), 7),
            significant(range.hi(), 7)
        )
    }));
    lines.push(source);
    let result = json!({ "found_by": found_by,
        "period": orbit.period,
        "multipliers": orbit.multipliers.iter().map(output::complex_json).collect::<Value>(),
        "stable": orbit.is_stable,
        "min": subject.by_state(orbit.ranges.iter().map(|range| range.lo())),
        "max": subject.by_state(orbit.ranges.iter().map(|range| range.hi())),
        "period_error": orbit.error * orbit.period,
    });
    output::result(arguments.json, &result, &lines)?;
    Ok(Status::Passed)
}
