use crate::Instance;
use approx::assert_relative_eq;
use lagcheck_solver::{History, Options, solve};

/// The kernel's value of `expression` at x = 0.7, y = 1.3, as the growth of a third state, and the tape's.
fn through_kernel(expression: &str) -> (f64, f64) {
    let equations = [("x", "0"), ("y", "0"), ("z", expression)];
    let parameters = [("a", "3/2"), ("n", "5"), ("k", "0")];
    let instance = Instance::from_text(&equations, &parameters, &[]).unwrap();
    let start = [0.7, 1.3, 0.0];
    let history = History::constant(&start);
    let states = solve(instance.system(), history, &[1.0], &Options::default()).unwrap();
    (states[0][2], instance.field(&start)[2])
}

#[test]
fn the_kernel_agrees_with_the_tape() {
    for expression in [
        "1",
        "x",
        "-a*x",
        "a*exp(-a)*x*y*x(t - 1)*y(t - 2)",
        "(a*x)^n - y^-3 + (x*y)^2 + x^k + y^a + a^x + x^100",
        "a*x(t - 1)/(1 + x(t - 1)^10) - x/a",
        "min(x, y) - 2*max(a*x, y(t - a)) + abs(x - y)",
        "sqrt(x*y)*sin(-x) + ln(y)/tanh(x + a)",
        "k*x*y + (x - y)*(x + y)",
    ] {
        let (kernel, tape) = through_kernel(expression);
        assert_relative_eq!(kernel, tape, max_relative = 1e-13);
    }
}

#[test]
fn a_field_that_is_zero_over_zero_is_extended() {
    let equations = [("x", "x - x*y/(x + y)"), ("y", "x*y/(x + y) - y")];
    let instance = Instance::from_text(&equations, &[], &[]).unwrap();
    let origin = History::constant(&[0.0, 0.0]);
    let states = solve(instance.system(), origin, &[10.0], &Options::default()).unwrap();
    assert_eq!(states, [[0.0, 0.0]]);
}

#[test]
fn a_missing_history_names_the_states() {
    let instance = Instance::from_text(&[("x", "y"), ("y", "-x")], &[], &[]).unwrap();
    let message = instance.solver_history().err().unwrap().to_string();
    assert_eq!(message, "a simulation needs a history for `x`, `y`");
}
