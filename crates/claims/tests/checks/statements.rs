use crate::{LOGISTIC, check, expect};
use lagcheck_claims::{CheckOptions, Paper, Verdict, constant};
use lagcheck_models::{Expr, Name};

fn preamble() -> String {
    format!(
        "{LOGISTIC}points: {{E: {{x: K}}, half: {{x: K/2}}}}\nranges: {{lambda: [-3, 3], z: [0.1, 10]}}\n"
    )
}

#[test]
fn formulas_are_compared_with_the_engine() {
    let statement = |then: &str| format!("statement: {{then: '{then}'}}");
    let cases = [
        ("is_equilibrium(E) and at(interior, x) == K", "supported"),
        ("is_equilibrium(half)", "refuted"),
        ("characteristic(E, lambda, z) == lambda + r*z", "supported"),
        (
            "characteristic(E, lambda) == lambda + r*exp(-lambda*tau)",
            "supported",
        ),
        (
            "characteristic(E, lambda, z) == lambda + r*z*(1 + 1e-30)",
            "refuted",
        ),
        (
            "coefficient(E, 0, tau) == r and hurwitz(E, 1) == r",
            "supported",
        ),
        ("at(E, diff(rate(x), x(t - tau))) == -r", "supported"),
        (
            "first_crossing(E, tau) == pi/(2*r) and crossing_frequency(E, tau) == positive_root(w^2 - r^2, w)",
            "supported",
        ),
        ("crossing_speed(E, tau) == r^2/(1 + pi^2/4)", "supported"),
        ("crossing_speed(E, tau) == r/(1 + pi^2/4)", "refuted"),
        ("with(stable(E), tau = 0)", "supported"),
        (
            "rate(ln(x) - r/K*integral(x(s), s, t - tau, t)) == r*(1 - x/K)",
            "supported",
        ),
        (
            "rate(ln(x) + r/K*integral(x(s), s, t - tau, t)) == r*(1 - x/K)",
            "refuted",
        ),
        (
            "rate(x(t - tau)) == r*x(t - tau)*(1 - x(t - 2*tau)/K)",
            "supported",
        ),
    ];
    for (then, verdict) in cases {
        expect(&preamble(), &[(&statement(then), verdict)]);
    }
    let counts = check(&preamble(), &statement(cases[2].0))
        .search
        .expect("a search");
    assert_eq!((counts.met, counts.undecided, counts.exact), (200, 0, 200));
}

#[test]
fn theorems_are_searched_in_both_directions() {
    expect(
        &preamble(),
        &[
            (
                "statement: {then: stable(E), iff: r*tau < pi/2}",
                "supported",
            ),
            ("statement: {then: stable(E), iff: r*tau < 1}", "refuted"),
            // False only in a sliver at the edge of the hypothesis.
            (
                "statement: {given: r*tau < 1.572, then: stable(E)}",
                "refuted",
            ),
            // Wright's theorem.
            (
                "statement: {given: r*tau < 3/2, then: [converges_to(E), permanent(), stays_positive()]}",
                "supported",
            ),
            (
                "statement: {given: r*tau < 2.5, then: converges_to(E)}",
                "refuted",
            ),
            (
                "statement: {given: r*tau < 2.5, then: limsup(x) <= K*exp(r*tau)}",
                "supported",
            ),
            ("statement: {given: r < 0, then: r > 1}", "undecided"),
            ("statement: {then: sqrt(-r) > 0}", "undecided"),
        ],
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

#[test]
fn an_iteration_must_be_monotone_enclosing_and_convergent() {
    let iteration = |given: &str, gain: &str| {
        format!(
            "iteration: {{given: '{given}', first: {{M: 2*K, N: K - {gain}*(M - K)}}, next: {{M: K + {gain}*(K - N), N: K - {gain}*(previous(M) - K)}}, upper: {{x: M}}, lower: {{x: N}}, limit: E}}"
        )
    };
    expect(
        &preamble(),
        &[
            (&iteration("r < 1", "r"), "supported"),
            (&iteration("r < 2", "r"), "refuted"),
            (&iteration("r < 1", "(-r)"), "refuted"),
            (&iteration("always", "1"), "refuted"),
        ],
    );
}
