//! A counterexample meets the standing assumptions, and lists what matters.

use crate::{LOGISTIC, check, check_all, refusal};
use lagcheck_claims::Verdict::{Confirmed, Refuted, Supported, Undecided};

#[test]
fn assumptions_hold_throughout_or_in_a_section_unless_waived() {
    let outcomes = check_all(&format!(
        "{LOGISTIC}
assumptions: [r*tau < 1]
claims:
  - {{id: a, statement: {{then: stable(interior)}}}}
  - {{id: b, waives: r * tau<1, statement: {{then: stable(interior)}}}}
  - {{section: Two, assumptions: K > 2, waives: r*tau < 1}}
  - {{id: c, statement: {{then: K > 1}}}}
  - {{id: d, statement: {{then: stable(interior)}}}}
  - section: Three
  - {{id: e, statement: {{then: K > 1}}}}
  - {{id: f, statement: {{then: r*tau < 2, iff: r*tau < 3}}}}"
    ));
    let verdicts: Vec<_> = outcomes.iter().map(|outcome| outcome.verdict).collect();
    assert_eq!(
        verdicts[..5],
        [Supported, Refuted, Confirmed, Refuted, Refuted]
    );
    // No draw meets the hypotheses of its "only if".
    assert_ne!(verdicts[5], Refuted);
    assert_eq!(outcomes[3].claim.section.as_deref(), Some("Two"));
}

#[test]
fn an_assumption_on_a_further_model_leaves_the_others_alone() {
    let preamble = format!(
        "{LOGISTIC}models: {{other: {{equations: {{u: c - u}}, parameters: {{c: 1}}}}}}\nassumptions: c > 1"
    );
    assert_eq!(
        check(&preamble, "model: other, statement: {then: c > 1/2}").verdict,
        Confirmed
    );
    assert_eq!(
        check(&preamble, "statement: {then: r > 1/2}").verdict,
        Refuted
    );
}

#[test]
fn an_assumption_on_two_models_keeps_its_part_about_each() {
    let two = format!(
        "{LOGISTIC}models: {{other: {{equations: {{u: c - u}}, parameters: {{c: 1}}}}}}\nhypotheses: {{H: r < 1 and c < 1}}"
    );
    for assumption in ["r < 1 and c < 1", "H"] {
        assert_eq!(
            check(
                &format!("{two}\nassumptions: {assumption}"),
                "statement: {then: r < 2}"
            )
            .verdict,
            Confirmed
        );
    }
    assert!(
        refusal(&format!(
            "{two}\nassumptions: r < c < 1\nclaims: [{{id: a, statement: {{then: r < 2}}}}]"
        ))
        .contains("ties parameters")
    );
}

#[test]
fn what_varies_a_parameter_refutes_nothing_beyond_the_assumptions() {
    let preamble = format!("{LOGISTIC}assumptions: [r < 1, tau > 0]");
    for (claim, verdict) in [
        (
            "chart: {x: {vary: r, range: [0.1, 3]}, y: {vary: tau, range: [0.5, 1.5]}, points: 8, stable_if: always}",
            Supported,
        ),
        (
            "sweep: {vary: r, range: [0.5, 2.5], points: 11, settles_if: always}",
            Supported,
        ),
        (
            "statement: {then: 'with(stable(interior), r = 5)'}",
            Undecided,
        ),
        (
            "holds: 'stable_for_all(interior, r, 0.1, 5)', discrepancy: {kind: false-statement}",
            Undecided,
        ),
        (
            "statement: {then: 'with(unstable(interior), tau = 0)'}",
            Undecided,
        ),
        (
            "statement: {then: 'with(stable(interior), r = 5)'}, waives: r < 1",
            Refuted,
        ),
        (
            "statement: {then: 'stable_for_all(interior, tau)'}, waives: r < 1",
            Refuted,
        ),
    ] {
        assert_eq!(check(&preamble, claim).verdict, verdict, "{claim}");
    }
}

#[test]
fn the_values_that_a_counterexample_leaves_out_are_1() {
    let found = check(LOGISTIC, "statement: {given: K != 10, then: r < 50}")
        .counterexample
        .unwrap();
    assert!(found.essentials.len() == 1 && found.values.contains(&("K".into(), "1".into())));
    let found = check(
        LOGISTIC,
        "statement: {ranges: {K: [20, 30]}, given: K > 2, then: r < 50}",
    )
    .counterexample
    .unwrap();
    assert_eq!(found.essentials.len(), 2);
}

#[test]
fn chosen_values_that_break_an_assumption_show_no_statement_false() {
    let failure = |tau: u8| {
        let claim = format!(
            "set: {{tau: {tau}}}, holds: r > tau + 1, discrepancy: {{kind: false-statement}}"
        );
        check(&format!("{LOGISTIC}assumptions: tau > 0"), &claim).failure
    };
    assert!(failure(1).is_none() && failure(0).is_some_and(|why| why.contains("`tau > 0`")));
}

#[test]
fn a_faulty_assumption_is_refused() {
    for (text, message) in [
        ("assumptions: q > 0", "unknown name `q`"),
        ("assumptions: x > 0", "about parameters alone"),
        (
            "assumptions: r > 0\nclaims: [{section: A, waives: r >= 0}]",
            "unknown standing assumption",
        ),
    ] {
        assert!(
            refusal(&format!("{LOGISTIC}{text}")).contains(message),
            "{text}"
        );
    }
}

#[test]
fn a_counterexample_lists_only_what_its_evidence_depends_on() {
    let model = "model: {equations: {x: a - b*x(t - tau), y: c - d*y}, parameters: {a: 1, b: 1, c: 1, d: 1, tau: 1}}";
    let names = |statement: &str| {
        let found = check(model, &format!("statement: {statement}"))
            .counterexample
            .unwrap();
        let names = found
            .essentials
            .iter()
            .map(|equation| equation.split(" =").next().unwrap());
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        names("{then: rate(x) == a + b*x(t - tau)}"),
        "a b x(t - tau)"
    );
    assert_eq!(names("{then: a*c/c + d - d < 3}"), "a");
    assert_eq!(names("{given: c > 30*d, then: a < 3}"), "a c d");
}
