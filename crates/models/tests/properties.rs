//! Derivatives and enclosures of random expressions.

use lagcheck_models::{Instance, Interval, Rational, Real};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// An expression in `x`, `x(t - 1)` and `a`, built with the given templates.
fn expression(templates: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaves =
        prop::sample::select(&["x", "x(t - 1)", "a", "0.3", "2/7"][..]).prop_map(String::from);
    leaves.prop_recursive(4, 16, 2, move |inner| {
        (prop::sample::select(templates), inner.clone(), inner).prop_map(|(template, a, b)| {
            template
                .replace('A', &format!("({a})"))
                .replace('B', &format!("({b})"))
        })
    })
}

const RATIONAL: &[&str] = &[
    "A + B",
    "A - B",
    "A*B",
    "A/B",
    "A^3",
    "A^-2",
    "abs(A)",
    "min(A, B)",
    "max(A, B)",
];
const SMOOTH: &[&str] = &[
    "A + B",
    "A - B",
    "A*B",
    "A/(2 + B^2)",
    "-A^2",
    "exp(sin(A))",
    "ln(2 + A^2)",
    "sqrt(1 + A^2)",
    "cos(A)",
    "tan(tanh(A))",
    "acos(cos(A)/2)",
    "atan(A)",
    "sinh(atan(A))",
    "cosh(sin(A))",
    "(2 + sin(A))^cos(B)",
    "abs(sin(A) - 2)",
    "min(sin(A), 2 + B^2)",
    "max(sin(A), 2 + B^2)",
];

fn model(equation: &str, a: &str) -> Instance {
    Instance::from_text(&[("x", equation)], &[("a", a)], &[]).expect(equation)
}

fn matches_difference(exact: f64, at: impl Fn(f64) -> f64) -> bool {
    let h = 1e-4;
    let difference = (8.0 * (at(h) - at(-h)) - (at(2.0 * h) - at(-2.0 * h))) / (12.0 * h);
    (exact - difference).abs() <= 1e-6 * (1.0 + exact.abs())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(400) })]

    #[test]
    fn derivatives_match_differences(equation in expression(SMOOTH), x in -1.0..1.0f64) {
        let instance = model(&equation, "0.7");
        let ones = vec![1.0; instance.model().slots().len()];
        let first = |h: f64| instance.jet(&[x + h]).partials.iter().sum::<f64>();
        let second = |h: f64| instance.multilinear(&[x + h], [&ones, &ones])[0];
        let third = instance.multilinear(&[x], [&ones, &ones, &ones])[0];
        let by_parameter = instance.jet_rate(&[x], 0, &[0.0]).field[0];
        let at_parameter = |h: f64| instance.with_value(0, 0.7 + h).expect("finite").field(&[x])[0];
        prop_assert!(matches_difference(first(0.0), |h| instance.field(&[x + h])[0]));
        prop_assert!(matches_difference(second(0.0), first));
        prop_assert!(matches_difference(third, second));
        prop_assert!(matches_difference(by_parameter, at_parameter));
    }

    #[test]
    fn an_interval_contains_the_exact_value(equation in expression(RATIONAL), x in -3.0..3.0f64, radius in prop_oneof![Just(0.0), 0.0..0.5]) {
        let instance = model(&equation, "1/3");
        let enclosure = instance.model().field(&instance.enclosed_values(), &[Interval::around(x, radius)])[0];
        let exactly = |value: f64| Rational::from_f64(value).map(Real::from);
        let point = [exactly(x).expect("finite")];
        let exact = &instance.model().field(&instance.exact_values(), &point)[0];
        if let (Some(lo), Some(hi)) = (exactly(enclosure.lo()), exactly(enclosure.hi())) {
            prop_assert!(lo.compare(exact).is_some_and(|order| order.is_le()));
            prop_assert!(hi.compare(exact).is_some_and(|order| order.is_ge()));
        }
    }

    #[test]
    fn a_wide_interval_contains_those_of_its_points(equation in expression(SMOOTH), lo in -8.0..8.0f64, width in 0.0..4.0f64, share in 0.0..1.0f64) {
        let instance = model(&equation, "1/3");
        let over = |x: Interval| instance.model().field(&instance.enclosed_values(), &[x])[0];
        let (wide, narrow) = (over(Interval::new(lo, lo + width)), over(Interval::point(lo + share * width)));
        prop_assert!(!wide.is_defined() || wide.intersection(narrow).is_defined());
    }
}
