//! Verdicts on small papers whose answers are known in closed form.

mod assumptions;
mod diagnosis;
mod faults;
mod gate;
mod numbers;
mod reading;
mod schema;
mod statements;

use lagcheck_claims::{CheckOptions, Outcome, Paper};

/// The equilibrium `K` loses stability at `r * tau = pi/2`, with frequency `r`.
const LOGISTIC: &str = "
model:
  equations: {x: r*x*(1 - x(t - tau)/K)}
  parameters: {r: 1/2, K: 10, tau: 1}
  history: {x: 0.1}
  domain: nonnegative
";

fn check_all(text: &str) -> Vec<Outcome> {
    Paper::parse(text)
        .unwrap_or_else(|errors| panic!("{text}\n{errors:#?}"))
        .check(&CheckOptions::default(), |_| {})
}

/// The first fault of a file that must have one.
fn refusal(text: &str) -> String {
    Paper::parse(text).expect_err(text).remove(0).message
}

/// The outcome of one claim, written as the inside of a flow map.
fn check(preamble: &str, claim: &str) -> Outcome {
    check_all(&format!("{preamble}\nclaims:\n  - {{id: claim, {claim}}}")).remove(0)
}
