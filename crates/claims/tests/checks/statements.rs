use crate::{LOGISTIC, check};
use lagcheck_claims::{CheckOptions, Paper, Verdict, constant};
use lagcheck_models::{Expr, Name};

fn preamble() -> String {
    format!(
        "{LOGISTIC}points: {{E: {{x: K}}, half: {{x: K/2}}}}\nranges: {{lambda: [-3, 3], z: [0.1, 10]}}\n"
    )
}

#[test]
fn a_rational_identity_is_compared_exactly() {
    let counts = check(
        &preamble(),
        "statement: {then: 'characteristic(E, lambda, z) == lambda + r*z'}",
    )
    .search
    .expect("a search");
    assert_eq!((counts.met, counts.undecided, counts.exact), (200, 0, 200));
}

#[test]
fn undecided_samples_are_counted_and_one_can_be_replayed() {
    let outcome = check(
        LOGISTIC,
        "statement: {given: tanh(r) < 1, then: r < 30, ranges: {r: [15, 1000]}}",
    );
    assert!(outcome.search.expect("a search").unexamined > 100);
    assert!(
        outcome
            .evidence
            .iter()
            .any(|line| line.contains("too close to tell apart") && line.contains("--set r="))
    );
}

#[test]
fn a_loss_of_positivity_names_its_state_and_time() {
    // x = 1 - t on the first interval.
    let outcome = check(
        "model: {equations: {x: -x(t - 2)}, history: {x: 1}}",
        "holds: stays_positive()",
    );
    assert!(
        outcome.evidence[0].starts_with("`x` turns negative near `t = 1`,"),
        "{:?}",
        outcome.evidence
    );
}

#[test]
fn slow_convergence_is_no_counterexample() {
    let model = "model: {equations: {x: -a*x^3}, parameters: {a: 1}}\npoints: {O: {x: 0}}";
    assert_ne!(
        check(model, "statement: {then: converges_to(O), samples: 20}").verdict,
        Verdict::Refuted
    );
}

#[test]
fn a_counterexample_is_simple_and_replays() {
    let text = format!(
        "{}claims:\n  - {{id: false, statement: {{given: r*tau < 3, then: converges_to(E)}}}}",
        preamble()
    );
    let found = crate::check_all(&text)
        .remove(0)
        .counterexample
        .expect("a counterexample")
        .values;
    assert!(
        found
            .iter()
            .all(|(_, value)| value.trim_matches(['0', '.']).len() <= 2),
        "{found:?}"
    );
    let settings: Vec<_> = found
        .iter()
        .map(|(name, value)| {
            (
                Name::new(name),
                constant(&Expr::parse(value).unwrap()).unwrap(),
            )
        })
        .collect();
    let replay = Paper::parse_with(&text, &settings)
        .unwrap()
        .check(&CheckOptions::default(), |_| {})
        .remove(0);
    assert_eq!((replay.verdict, replay.search), (Verdict::Refuted, None));
}
