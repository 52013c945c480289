//! What must survive compilation: domains, the identity of a delay, and ties between parameters.

use lagcheck_models::{Graph, Instance, Real, Scalar};

fn equation(text: &str) -> Instance {
    Instance::from_text(&[("x", text)], &[("a", "1/2"), ("b", "3")], &[]).expect(text)
}

#[test]
fn simplification_keeps_undefined_things_undefined() {
    let at = |text: &str, x: i32| {
        let instance = equation(text);
        instance
            .model()
            .field(&instance.exact_values(), &[Real::integer(x)])
            .remove(0)
    };
    for (text, value) in [
        ("sqrt(x) - sqrt(x)", 0),
        ("0*ln(x)", 0),
        ("0/(x + 1)", 0),
        ("ln(x)^0", 1),
    ] {
        assert!(!at(text, -1).is_defined(), "{text}");
        assert_eq!(at(text, 2), Real::integer(value), "{text}");
    }
    assert!(equation("0*sin(t) - x").model().is_autonomous());
}

#[test]
fn a_delay_is_one_delay_however_it_is_written() {
    let cases = [
        ("t - a - b", "t - (b + a)", 1),
        ("t - 2*a", "-a + t - a", 1),
        ("t - a*(b + 1)", "t - a*b - a", 1),
        ("t - max(a, b)", "t - max(b, a)", 1),
        ("t - 1/(2*a + 2*b)", "t - 0.5/(b + a)", 1),
        ("t - a*b/b", "t - sqrt(a + a) + sqrt(2*a) - a", 1),
        ("t - a + a", "t", 0),
        ("t - max(a, b)", "t - b", 2),
        ("t - a", "t - a*(1 + 1e-30)", 2),
        ("t - sqrt(a^2)", "t - a", 2),
    ];
    for (one, other, count) in cases {
        assert_eq!(
            equation(&format!("x({one}) + x({other})")).delays().len(),
            count,
            "{one}, {other}"
        );
    }
}

#[test]
fn a_limit_at_zero_is_taken_only_where_there_is_one() {
    let at_origin = |text: &str| {
        let instance = Instance::from_text(&[("x", text), ("y", "-y")], &[], &[]).expect(text);
        instance.field(&[0.0, 0.0])[0]
    };
    assert_eq!(at_origin("x*y/(x + y)"), 0.0);
    assert_eq!(at_origin("1e-9*(x + y)/(y + x + x*y)"), 1e-9);
    for text in [
        "1e-9*x/(x + y)",
        "(1 - cos(x))/x^2",
        "y^2/x",
        "x(t - 1)/(x + x(t - 1))",
    ] {
        assert!(at_origin(text).is_nan(), "{text}");
    }
}

#[test]
fn a_tied_parameter_follows() {
    let mut graph = Graph::default();
    let a = graph.input(0);
    let twice = graph.add(a, a);
    let tied = equation("-a*x(t - b)")
        .tied(Vec::new(), &graph, &[(1, twice)], |input| input)
        .unwrap();
    let moved = tied.with_value(0, 4.0).unwrap();
    assert_eq!((tied.delays(), moved.delays()), (&[1.0][..], &[8.0][..]));
    assert_eq!(moved.parameter_rates(moved.values(), 0), [1.0, 2.0]);
}
