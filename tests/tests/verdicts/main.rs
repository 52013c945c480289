//! No verdict is false: on inputs with known answers, and under rewritings that keep their meaning.

mod degenerate;
mod negation;
mod rewriting;
mod suite;

use lagcheck_claims::{CheckOptions, Outcome, Paper, Verdict};
use proptest::test_runner::{Config, RngSeed};

fn outcomes(text: &str) -> Vec<Outcome> {
    let paper = Paper::parse(text).unwrap_or_else(|errors| panic!("{text}\n{errors:#?}"));
    paper.check(&CheckOptions::default(), |_| {})
}

/// What a verdict says of its claim, if anything.
fn truth(outcome: &Outcome) -> Option<bool> {
    (outcome.verdict != Verdict::Undecided).then_some(outcome.verdict != Verdict::Refuted)
}

/// A paper with these claims, each the inside of a flow map.
fn with_claims(preamble: &str, claims: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let lines = claims
        .into_iter()
        .enumerate()
        .map(|(number, claim)| format!("  - {{id: c{number}, {claim}}}\n"));
    format!("{preamble}\nclaims:\n{}", lines.collect::<String>())
}

fn seeded(cases: u32) -> Config {
    Config {
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        max_shrink_iters: 20,
        ..Config::with_cases(cases)
    }
}
