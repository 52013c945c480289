use crate::{LOGISTIC, check};
use lagcheck_claims::{CheckOptions, Paper, Verdict, constant};
use lagcheck_models::{Expr, Name};

fn preamble() -> String {
    format!(
        "{LOGISTIC}points: {{E: {{x: K}}, half: {{x: K/2}}}}\nranges: {{lambda: [-3, 3], z: [0.1, 10]}}\n"
    )
}

#[test]
fn a_proof_names_its_domain_and_is_still_sampled() {
    let outcome = check(
        &preamble(),
        "statement: {then: 'characteristic(E, lambda, z) == lambda + r*z'}",
    );
    assert_eq!(
        outcome.evidence[0],
        "It is proved for all positive `r`, `K`; non-negative `tau`; `lambda` from -3 to 3; `z` from 0.1 to 10."
    );
    let counts = outcome.search.expect("a search");
    assert_eq!((counts.met, counts.undecided, counts.exact), (8, 0, 8));
}

#[test]
fn hypotheses_that_contradict_each_other_are_reported() {
    let outcome = check(
        LOGISTIC,
        "statement: {given: [r > K, K > r], then: r == K + 1}",
    );
    assert_eq!(outcome.verdict, Verdict::Undecided);
    assert!(
        outcome.evidence[0].starts_with("It is proved that no values"),
        "{:?}",
        outcome.evidence
    );
}

#[test]
fn a_supported_statement_reports_its_ranges_and_closest_call() {
    // The margin (1001 - r)/(1001 + r) is least at r = 100.
    let evidence = check(LOGISTIC, "statement: {then: r < 1001}").evidence;
    assert_eq!(
        evidence[1..],
        [
            "The closest call was `r < 1001`, with a margin of 0.82. To replay it, add `--set r=100`.",
            "The search covered `r` from 0.01 to 100."
        ]
    );
}

#[test]
fn a_refuted_identity_shows_its_difference_and_the_edit_that_mends_it() {
    let paper = format!("{LOGISTIC}formulas: {{S: r + K, wrong: r^2 - 2*r*K + K^2}}\n");
    for (identity, difference, edit) in [
        (
            "S^2 == wrong",
            "4*r*K",
            "Changing the sign of `2*r*K`, in the formula `wrong`,",
        ),
        ("S^2 == r^2 + r*K + K^2", "r*K", "Multiplying `r*K` by `2`"),
        (
            "S^2 == r^2 + 2*r*K + K^3",
            "K^2*(1 - K)",
            "Writing `K^2` for `K^3`",
        ),
        (
            "S^2 == r^2 + 2*r*tau + K^2",
            "2*r*(K - tau)",
            "Writing `K` for `tau` in `2*r*tau`",
        ),
        (
            "S^3 == r^3 + 3*r^2*K + K^3",
            "3*r*K^2",
            "Adding the term `3*r*K^2` to the right side",
        ),
    ] {
        let outcome = check(&paper, &format!("statement: {{then: '{identity}'}}"));
        let shown = format!("The left side minus the right is `{difference}`.");
        assert_eq!(
            (outcome.evidence.last(), outcome.possible_cause),
            (Some(&shown), Some(format!("{edit} mends the equality.")))
        );
    }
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
            .all(|(_, value)| value.trim_matches(['0', '.']).replace('.', "").len() <= 2),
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

#[test]
fn a_proof_says_if_some_values_give_no_model() {
    let outcome = check(LOGISTIC, "set: {tau: 50 - r}, statement: {then: r <= 50}");
    assert!(
        outcome.evidence[0].ends_with("no delay is negative."),
        "{:?}",
        outcome.evidence
    );
}

#[test]
fn an_explanation_claims_no_more_than_was_shown() {
    // `W` is `r + 1` only at the written `tau`.
    let paper = format!("{LOGISTIC}formulas: {{W: r + tau}}\n");
    let outcome = check(
        &paper,
        "statement: {then: 'diff(r/(1 + r), r) == 1/(1 + r)'}",
    );
    let told = format!("{:?} {:?}", outcome.evidence, outcome.possible_cause);
    assert!(
        told.contains("`-r/(r + 1)^2`") && !told.contains("`W`"),
        "{told}"
    );
    let outcome = check(
        LOGISTIC,
        "statement: {then: abs(r - 99.9) == 99.9 - r + K - tau}",
    );
    assert!(
        outcome
            .possible_cause
            .expect("an edit")
            .ends_with("at the values tried.")
    );
}
