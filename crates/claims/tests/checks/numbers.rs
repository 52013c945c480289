use crate::{LOGISTIC, check, expect};
use lagcheck_claims::Agreement;

#[test]
fn printed_digits_are_a_rounding_interval() {
    use Agreement::*;
    let cases = [
        ("0.50998", "0.5100", Agrees),
        ("0.5104", "0.510", Agrees),
        ("0.5104", "0.5100", Differs),
        ("0.5104", "'0.5100'", Differs),
        ("41/32", "1.2813", Tie),
        ("41/32", "1.2812", Tie),
        ("2/3", "0.666", Truncated),
        ("-2/3", "-0.666", Truncated),
        ("2/3", "0.668", Differs),
        ("0.667", "0.666", Differs),
        ("2.0001", "2", Differs),
        ("2.4", "≈ 2", Agrees),
        ("2.4", "2, approximate: true", Agrees),
        ("11/48", "11/48", Agrees),
        ("0.2292", "11/48", Differs),
        ("0.001234", "1.2×10^-3", Agrees),
        ("-0.001234", "≈ −1.23 × 10⁻³", Agrees),
        ("0.00131", "1.2e-3", Differs),
        ("-0.00001", "0.000", Agrees),
        ("1 - pi", "negative", Agrees),
        ("1 - pi", "'> 0'", Differs),
    ];
    for (value, printed, expected) in cases {
        let outcome = check(LOGISTIC, &format!("value: {value}, printed: {printed}"));
        assert_eq!(
            (outcome.comparisons[0].agreement, outcome.certified),
            (expected, true),
            "{value} as {printed}"
        );
    }
}

#[test]
fn each_kind_confirms_the_truth_and_refutes_an_error() {
    let hopf = "set: {r: 1}, hopf: {vary: tau, range: [0, 9]";
    expect(
        LOGISTIC,
        &[
            ("equilibrium: {}, printed: {x: 10}", "confirmed certified"),
            (
                "equilibrium: {near: {x: 1}}, printed: {x: 0}",
                "confirmed certified",
            ),
            ("equilibrium: {}, printed: 10.01", "refuted certified"),
            ("stability: {}, printed: stable", "confirmed certified"),
            (
                "set: {tau: 4}, stability: {}, printed: stable",
                "refuted certified",
            ),
            (
                "set: {tau: 16}, stability: {}, printed: {unstable_roots: 4}",
                "confirmed certified",
            ),
            // The principal branch of Lambert's function at -1.
            (
                "set: {r: 1}, roots: {}, printed: {re: -0.3181315052, im: 1.3372357014}",
                "confirmed",
            ),
            (
                &format!("{hopf}}}, printed: {{tau: 1.5707963268, omega: 1.0000000000}}"),
                "confirmed certified",
            ),
            (
                &format!("{hopf}, index: 2}}, printed: 7.853982"),
                "confirmed certified",
            ),
            (&format!("{hopf}}}, printed: 1.5709"), "refuted certified"),
            (
                &format!("{hopf}}}, printed: {{criticality: subcritical}}"),
                "refuted",
            ),
            ("hopf: {vary: tau, range: [0, 3]}, printed: 2.5", "refuted"),
            // The method of steps: x = 0.1 exp(0.495 t) on the first interval.
            ("simulation: {at: 1}, printed: 0.1640498239", "confirmed"),
            ("simulation: {at: 1}, printed: 0.16405982", "refuted"),
            (
                "long_run: {}, printed: {fate: equilibrium, x: 10}",
                "confirmed",
            ),
            (
                "set: {tau: 4}, long_run: {}, printed: equilibrium",
                "refuted",
            ),
            (
                "set: {tau: 4}, orbit: {}, printed: {stability: stable}",
                "confirmed",
            ),
            (
                "holds: [r*tau < pi/2, stable(interior)]",
                "confirmed certified",
            ),
            (
                "holds: 'stable_for_all(interior, tau)'",
                "refuted certified",
            ),
            (
                "switches: {vary: tau, range: [0, 20], zeros_of: [r*tau - pi/2, r*tau - 5*pi/2]}",
                "confirmed",
            ),
            (
                "switches: {vary: tau, range: [0, 20], zeros_of: r*tau - pi/2}",
                "refuted",
            ),
            (
                "sweep: {vary: tau, range: [1, 5], points: 5, settles_if: tau < 3, oscillates_if: tau > 3.5}",
                "supported",
            ),
            (
                "sweep: {vary: tau, range: [1, 5], points: 5, settles_if: always}",
                "refuted",
            ),
        ],
    );
    let chart = "chart: {x: {vary: r, range: [0.2, 2]}, y: {vary: tau, range: [0, 4]}, points: 20";
    expect(
        LOGISTIC,
        &[
            (
                &format!("{chart}, stable_if: r*tau < pi/2, unstable_if: r*tau > pi/2}}"),
                "supported",
            ),
            (&format!("{chart}, stable_if: r*tau < 1.7}}"), "refuted"),
            (&format!("{chart}, stable_if: r > 5}}"), "undecided"),
        ],
    );
}

#[test]
fn the_normal_form_follows_the_named_scaling() {
    // Wright's equation with the delay as parameter: Re c1 = (2 - 3 pi)/(5 (4 + pi^2)) * 2 at K = 1.
    let model = "
model:
  equations: {x: x*(1 - x(t - tau)), y: 2*x - y}
  parameters: {tau: 1}";
    let claim = |scaling: &str, value: &str| {
        format!(
            "hopf: {{vary: tau, range: [0, 3], scaling: {{{scaling}}}}}, printed: {{c1_re: {value}}}"
        )
    };
    expect(
        model,
        &[
            (&claim("eigenvector: first", "-0.2141309224"), "confirmed"),
            (
                &claim("eigenvector: first, time: tau", "-0.3363560664"),
                "confirmed",
            ),
            // |y|^2 = 2 |x|^2 on the eigenvector.
            (&claim("eigenvector: y", "-0.1070654612"), "confirmed"),
            (&claim("eigenvector: unit", "-0.0713769741"), "confirmed"),
        ],
    );
}

#[test]
fn what_cannot_be_settled_is_undecided_and_never_certified() {
    expect(
        LOGISTIC,
        &[
            (
                "set: {tau: pi}, stability: {}, printed: stable",
                "undecided",
            ),
            ("value: sqrt(-r), printed: 1.0", "undecided"),
            ("value: pi, printed: 3.14159265358979323846", "undecided"),
            (
                "hopf: {vary: tau, range: [0, 2]}, printed: 3.1416",
                "undecided",
            ),
            ("value: sqrt(2)^2, printed: 2", "confirmed"),
        ],
    );
    let degenerate = "model: {equations: {x: -(x - 1)^3}}";
    expect(
        degenerate,
        &[
            ("equilibrium: {near: {x: 1}}, printed: 1.000", "confirmed"),
            ("stability: {near: {x: 1}}, printed: stable", "undecided"),
        ],
    );
    expect(
        "model: {equations: {x: x^2}, history: {x: 1}}",
        &[("simulation: {at: 2}, printed: -1.0", "undecided")],
    );
    let chaos = "model: {equations: {x: 2*x(t - 2)/(1 + x(t - 2)^9.65) - x}, history: {x: 0.5}}";
    expect(
        chaos,
        &[("simulation: {at: 2000}, printed: 0.9", "undecided")],
    );
}

#[test]
fn a_wrong_formula_refutes_a_right_number() {
    let claim = |formula: &str| {
        format!("hopf: {{vary: tau, range: [0, 5]}}, formula: {formula}, printed: 3.1416")
    };
    expect(
        LOGISTIC,
        &[
            (&claim("pi/(2*r)"), "confirmed certified"),
            (&claim("pi/r"), "refuted"),
        ],
    );
}

#[test]
fn an_ambiguous_equilibrium_is_an_input_error_that_lists_the_candidates() {
    let outcome = check(
        "model: {equations: {x: (x - 1)*(x - 2)}}",
        "equilibrium: {}, printed: 1",
    );
    assert!(
        outcome
            .input_error
            .expect("an input error")
            .message
            .contains("(x = 1), (x = 2)")
    );
}
