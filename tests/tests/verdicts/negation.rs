//! A condition and its negation never get the same verdict.

use crate::{outcomes, seeded, truth, with_claims};
use proptest::prelude::*;

/// Many of these are equal, nearly so, or undefined at some of the parameters.
const NUMBERS: [&str; 22] = [
    "0",
    "1",
    "a",
    "a*tau",
    "pi/2",
    "tanh(20*a)",
    "sqrt(a)^2",
    "exp(-800*a)",
    "1 + exp(-40)",
    "ln(a)",
    "a/a",
    "sin(a)^2 + cos(a)^2",
    "at(interior, x)",
    "rightmost(E)",
    "unstable_roots(E)",
    "interior_count()",
    "first_crossing(E, tau)",
    "first_crossing(E, tau, 0, 2)",
    "crossing_count(E, tau, 0, pi/2)",
    "limsup(x)",
    "liminf(x)",
    "integral(1/a, s, 0, a)",
];
const TESTS: [&str; 7] = [
    "stable(E)",
    "unstable(E)",
    "is_equilibrium(E)",
    "stable_for_all(E, tau, 0, 1)",
    "converges_to(E)",
    "dies_out(x)",
    "permanent()",
];

fn conditions() -> impl Strategy<Value = String> {
    let number = || prop::sample::select(&NUMBERS[..]);
    let comparison = (
        number(),
        prop::sample::select(&["<", "<=", "==", "!=", ">=", ">"][..]),
        number(),
    )
        .prop_map(|(a, relation, b)| format!("{a} {relation} {b}"));
    let leaves =
        prop_oneof![3 => comparison, 1 => prop::sample::select(&TESTS[..]).prop_map(String::from)];
    leaves.prop_recursive(2, 4, 2, |inner| {
        (
            inner.clone(),
            prop::sample::select(&["and", "or", "and not"][..]),
            inner,
        )
            .prop_map(|(a, joint, b)| format!("({a}) {joint} ({b})"))
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_condition_and_its_negation_disagree(
        condition in conditions(),
        a in prop::sample::select(&["1", "0", "-1", "pi/2", "1/3"][..]),
        tau in prop::sample::select(&["0", "1", "pi/2", "2"][..]),
    ) {
        let preamble = format!("model: {{equations: {{x: x*(a - x(t - tau))}}, parameters: {{a: {a}, tau: {tau}}}, history: {{x: 1/2}}, domain: nonnegative}}\npoints: {{E: {{x: a}}}}");
        let both = outcomes(&with_claims(&preamble, [format!("holds: '{condition}'"), format!("holds: 'not ({condition})'")]));
        prop_assert!(truth(&both[0]).is_none() || truth(&both[0]) != truth(&both[1]), "{both:#?}");
    }
}
