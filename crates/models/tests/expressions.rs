//! The expression language: what is read, how, and what is refused.

use lagcheck_models::{Expr, Instance, Real};

fn value(text: &str) -> Real {
    let parameters = [("value", text), ("tau1", "3"), ("x", "2")];
    let instance = Instance::from_text(&[("u", "0")], &parameters, &[]).expect(text);
    instance.exact_values().swap_remove(0)
}

/// The message and help of the first error in an equation for `x`.
fn refusal(equation: &str) -> String {
    let parameters = [("a", "1"), ("tau", "1"), ("rate", "1")];
    let errors = Instance::from_text(&[("x", equation)], &parameters, &[]).expect_err(equation);
    format!(
        "{} / {}",
        errors[0].message,
        errors[0].help.clone().unwrap_or_default()
    )
}

#[test]
fn operators_bind_as_in_mathematics() {
    let cases = [
        ("-x^2", "-4"),
        ("2^3^2", "512"),
        ("2**-1*4", "2"),
        ("1 - 2 - 3", "-4"),
        ("12/2/3", "2"),
        ("0.1 + 0.2", "0.3"),
        ("1/3 + 1/7", "10/21"),
        ("sqrt(9/16) + exp(0) + ln(1) + abs(-1)", "2.75"),
        ("min(3, x, 7) + max(1, -1)", "3"),
        ("[1 + x]*1.5e-3", "0.0045"),
    ];
    for (text, expected) in cases {
        assert_eq!(
            value(text).exact().map(ToString::to_string).as_deref(),
            Some(expected),
            "{text}"
        );
    }
}

#[test]
fn pasted_text_reads_like_typed_text() {
    let cases = [
        ("−x² × τ₁", "-x^2*tau1"),
        ("1.2×10⁻³ · 𝜏1", "0.0012*tau1"),
        ("1.2×10^-3\u{a0}+\u{202f}π", "1.2e−3 + pi"),
    ];
    for (pasted, typed) in cases {
        assert_eq!(value(pasted), value(typed), "{pasted}");
    }
}

#[test]
fn ambiguous_and_unsupported_input_is_refused_by_name() {
    let deep = format!("{}x{}", "(".repeat(5000), ")".repeat(5000));
    let long = "x + ".repeat(5000) + "x";
    let cases = [
        ("2x", "write `2*x`"),
        ("a(x + 1)", "write `a*(x + 1)`"),
        ("a*x(1 - x)", "write `x*(1 - x)`"),
        ("ax", "write `a*x`"),
        ("0,5*x", "write `0.5`"),
        ("rat*x", "did you mean `rate`"),
        ("x(t + tau)", "advanced"),
        ("x'(t)", "present time"),
        ("integral(x(s), s, t, t + 1)", "advanced"),
        ("integral(x(t - s)/(1 + s^2), s, 0, inf)", "gamma kernels"),
        (
            "integral(integral(x(u), u, s - 1, s), s, t - 1, t)",
            "within an integral",
        ),
        ("caputo(x, 0.5)", "fractional"),
        ("laplacian(x)", "diffusion"),
        ("x*dW", "noise"),
        ("(x + 1", "never closed"),
        ("1e99999999", "too large"),
        (&deep, "limit"),
        (&long, "limit"),
    ];
    for (equation, expected) in cases {
        assert!(
            refusal(equation).contains(expected),
            "{expected}: {}",
            refusal(equation)
        );
    }
}

#[test]
fn a_tower_of_powers_does_not_exhaust_memory() {
    assert!(value("1.0000001^(9^7)").exact().is_none());
    assert!(Instance::from_text(&[("x", "a")], &[("a", "9^9^9^9")], &[]).is_err());
}

#[test]
fn display_parses_back_to_the_same_text() {
    for text in [
        "-(a + b)^2/(c*d) - (e - f)",
        "(a^b)^c + a^b^c",
        "not (a < b or c >= d) and f(x, 0.25) == 1",
    ] {
        assert_eq!(Expr::parse(text).expect(text).to_string(), text);
    }
}

#[test]
fn a_derived_parameter_follows_its_source_until_it_is_set() {
    let instance =
        Instance::from_text(&[("x", "b")], &[("b", "a^2"), ("a", "3")], &[]).expect("valid");
    let moved = instance.with_value(1, 4.0).expect("finite");
    assert_eq!(moved.values(), [16.0, 4.0]);
    assert_eq!(moved.parameter_rates(moved.values(), 1), [8.0, 1.0]);
    let pinned = moved
        .with_value(0, 1.0)
        .and_then(|pinned| pinned.with_value(1, 5.0));
    assert_eq!(pinned.expect("finite").values(), [1.0, 5.0]);
}

#[test]
fn a_removable_singularity_takes_its_limit() {
    let equations = [
        ("x", "x*y/(x + 2*y)"),
        ("y", "sin(x)/x"),
        ("z", "x/(x + y)"),
    ];
    let jet = Instance::from_text(&equations, &[], &[])
        .expect("valid")
        .jet(&[0.0; 3]);
    assert_eq!(jet.field[..2], [0.0, 1.0]);
    assert!(jet.field[2].is_nan(), "this limit depends on the direction");
    assert!(
        jet.partials[0].is_nan(),
        "the ratio has no derivative at the origin"
    );
}

#[test]
fn a_steep_sigmoid_does_not_overflow() {
    let equations = [("x", "x^2000/(1 + x^2000)"), ("y", "1/(1 + exp(-5000*y))")];
    let jet = Instance::from_text(&equations, &[], &[])
        .expect("valid")
        .jet(&[3.0, -1.0]);
    assert_eq!((jet.field, jet.partials), (vec![1.0, 0.0], vec![0.0, 0.0]));
}
