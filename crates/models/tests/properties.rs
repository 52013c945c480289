//! Derivatives and enclosures of random expressions.

use lagcheck_models::{Image, Instance, Interval, Rational, Real};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cmp::Ordering;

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
const PARTIAL: &[&str] = &[
    "A + B",
    "A - B",
    "A*B",
    "A/B",
    "A^-2",
    "A^B",
    "ln(A)",
    "sqrt(A)",
    "acos(A)",
    "tan(A)",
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

/// The ends of an interval, at every scale and at the values that are treated apart.
fn ends() -> impl Strategy<Value = [f64; 2]> {
    let special = prop::sample::select(&[0.0, 1.0, -1.0, f64::MAX, f64::MIN_POSITIVE, -5e-324][..]);
    prop::array::uniform2(prop_oneof![
        special,
        -4.0..4.0f64,
        prop::num::f64::NORMAL | prop::num::f64::NEGATIVE | prop::num::f64::POSITIVE
    ])
}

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
        // Both are rounded outwards, and not always by the same few ulps.
        let slack = Interval::around(0.0, narrow.width());
        prop_assert!(!wide.is_defined() || narrow.is_within(wide + slack));
    }

    #[test]
    fn each_operation_contains_its_exact_results(a in ends(), b in ends()) {
        let [x, y] = [a, b].map(|[lo, hi]| Interval::new(lo.min(hi), lo.max(hi)));
        let exact = |value: f64| Real::from(Rational::from_f64(value).expect("finite"));
        let holds = |range: Interval, value: Real| {
            let passes = |end: f64, side| end.is_infinite() || exact(end).compare(&value) != Some(side);
            !range.is_defined() || (passes(range.lo(), Ordering::Greater) && passes(range.hi(), Ordering::Less))
        };
        for (p, q) in [0, 1, 2, 3].map(|corner| (exact(a[corner / 2]), exact(b[corner % 2]))) {
            prop_assert!((x * y).is_defined() && holds(x * y, p.clone() * q.clone()) && holds(x / y, p.clone() / q.clone()));
            prop_assert!(holds(x + y, p.clone() + q.clone()) && holds(x - y, p - q));
        }
    }

    #[test]
    fn an_image_contains_every_value_that_exists(equation in expression(PARTIAL), lo in -3..3i32, width in 0..4i32, eighths in 0..=8i32) {
        let instance = model(&equation, "-1/3");
        let (lo, width) = (f64::from(lo), f64::from(width));
        let parameters: Vec<Image> = instance.enclosed_values().into_iter().map(Image::from).collect();
        let image = instance.model().field(&parameters, &[Interval::new(lo, lo + width).into()])[0];
        let value = instance.model().field(&instance.enclosed_values(), &[Interval::point(lo + width * f64::from(eighths) / 8.0)])[0];
        let slack = Interval::around(0.0, value.width());
        prop_assert!(!value.width().is_finite() || image.hull().is_some_and(|image| value.is_within(image + slack)));
    }
}
