//! Models built around a degenerate answer never get the opposite one.

use crate::{outcomes, seeded, truth, with_claims};
use proptest::prelude::*;

/// Checks claims against their truths, and gives how many were decided.
fn decided(preamble: &str, claims: &[(&str, bool)]) -> Result<usize, TestCaseError> {
    let text = with_claims(preamble, claims.iter().map(|(claim, _)| claim));
    let all = outcomes(&text);
    for (outcome, (_, expected)) in all.iter().zip(claims) {
        prop_assert_ne!(truth(outcome), Some(!expected), "{}\n{:#?}", text, outcome);
    }
    Ok(all.iter().filter_map(truth).count())
}

/// A positive number, and whether it is a fraction.
fn numbers() -> impl Strategy<Value = (String, bool)> {
    (1..30u32, 1..12u32, 0..4usize).prop_map(|(a, b, form)| {
        (
            [
                format!("({a}/{b})"),
                format!("({a}e-{b})"),
                format!("(sqrt({a} + 1/3))"),
                format!("(exp(-{a}/{b}))"),
            ][form]
                .clone(),
            form < 2,
        )
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_multiple_equilibrium((c, is_exact) in numbers(), multiplicity in 2..5i32, gap in 1..14i32) {
        let preamble = format!("model: {{equations: {{x: -(x - c)^{multiplicity}*(x - c*(1 + 1e-{gap}))}}, parameters: {{c: {c}}}}}\npoints: {{C: {{x: c}}}}");
        let claims = [("holds: interior_count() == 2", true), ("holds: interior_count() == 1", false), ("holds: 'at(near(x = 0), x) > c'", false), ("holds: unstable_roots(C) == 0", true), ("holds: 'rightmost(near(x = 0)) < 0'", false)];
        let count = decided(&preamble, &claims)?;
        prop_assert!(!is_exact || count == claims.len());
    }

    #[test]
    fn a_multiple_root((c, _) in numbers(), delay in 1..30u32) {
        // The root -c is double, since a tau exp(c tau) = 1/e with c = 1/tau.
        let preamble = format!("model: {{equations: {{x: -x(t - tau)/(tau*exp(1)), y: z, z: -c^2*y - 2*c*z}}, parameters: {{c: {c}, tau: {delay}/10}}}}\npoints: {{O: {{x: 0, y: 0, z: 0}}}}");
        let claims = [("holds: stable(O)", true), ("holds: 'rightmost(O) > -min(c, 1/tau)'", false), ("holds: 'rightmost(O) < -min(c, 1/tau)'", false), ("roots: {near: {x: 0}}, printed: {im: positive}", false)];
        prop_assert!(decided(&preamble, &claims)? > 0);
    }

    #[test]
    fn a_centre((a, _) in numbers(), (b, _) in numbers()) {
        let preamble = format!("model: {{equations: {{x: x*(a - y), y: y*(x - b)}}, parameters: {{a: {a}, b: {b}}}, domain: nonnegative}}");
        let claims = [("holds: interior_count() == 1", true), ("holds: stable(interior)", false), ("holds: unstable(interior)", false), ("holds: rightmost(interior) > 0", false), ("holds: 'stable_for_all(interior, a, a/2, 2*a)'", false)];
        prop_assert!(decided(&preamble, &claims)? > 0);
    }

    #[test]
    fn an_equilibrium_at_the_edge_of_the_domain((k, is_exact) in numbers(), (d, is_fraction) in numbers(), side in -1..=1i32, gap in 5..25i32) {
        let preamble = format!("model: {{equations: {{x: x*(K - x - y), y: y*(d*x(t - 1)/K*(1 + {side}e-{gap}) - d - y)}}, parameters: {{K: {k}, d: {d}}}, domain: nonnegative}}\npoints: {{B: {{x: K, y: 0}}}}");
        let claims = [("holds: interior_count() == 1", side > 0), ("holds: equilibrium_count() == 2", side <= 0), ("holds: unstable_roots(B) == 1", side > 0)];
        let count = decided(&preamble, &claims)?;
        prop_assert!(!(is_exact && is_fraction) || count == claims.len());
    }

    #[test]
    fn a_hopf_point_at_the_end_of_a_range((r, _) in numbers(), side in -1..=1i32, gap in 3..13i32) {
        let preamble = format!("model: {{equations: {{x: -r*x(t - tau)}}, parameters: {{r: {r}, tau: 1/r}}}}\npoints: {{O: {{x: 0}}}}\nformulas: {{end: pi/(2*r)*(1 + {side}e-{gap})}}");
        let claims = [
            ("holds: 'crossing_count(O, tau, 0, end) == 1'", side >= 0),
            ("holds: 'crossing_count(O, tau, end, 2*end) == 0'", side > 0),
            ("holds: 'stable_for_all(O, tau, 0, end)'", side < 0),
        ];
        let count = decided(&preamble, &claims)?;
        prop_assert!(side == 0 || gap > 6 || count == claims.len());
    }
}
