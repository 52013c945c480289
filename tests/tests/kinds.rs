//! Each kind of delay against the constant-delay code, where the two must agree.

use approx::assert_relative_eq;
use lagcheck_analysis::{Branch, Linearisation, NormalForm, Variation};
use lagcheck_models::Instance;
use lagcheck_solver::{Error, Options};
use lagcheck_tests::{model, run_to};

/// The logistic equation, with this in place of the delayed state, and further states that start as `x` does.
fn logistic(delayed: &str, further: &[(&str, &str)]) -> Instance {
    let equations: String = further
        .iter()
        .map(|(name, rate)| format!(", {name}: {rate}"))
        .collect();
    let history: String = further
        .iter()
        .map(|(name, _)| format!(", {name}: 0.3"))
        .collect();
    model(&format!(
        r#"equations: {{x: "r*x*(1 - ({delayed}))"{equations}}}, parameters: {{r: 2, c: 0}}, history: {{x: 0.3{history}}}"#
    ))
}

fn value(instance: &Instance) -> f64 {
    run_to(instance, 20.0, &Options::default().with_rtol(1e-12)).state()[0]
}

/// The rightmost root, and the first Hopf point with the period's change, which no scaling of the eigenvector
/// affects once it is divided by `mu2`.
fn analysed(instance: &Instance) -> [f64; 5] {
    let state = vec![1.0; instance.model().dimension()];
    let root = Linearisation::new(instance, &state)
        .and_then(|linear| linear.rightmost_roots(1))
        .expect("roots")[0];
    let range = Variation::new(0, 0.5, 6.0).expect("a range");
    let scan = Branch::through(instance, &state, range)
        .expect("a branch")
        .crossings()
        .expect("a scan");
    let hopf = &scan.crossings[0];
    let form = NormalForm::new(&instance.with_value(0, hopf.value).expect("a rate"), hopf)
        .expect("a normal form");
    [
        root.re,
        root.im,
        hopf.value,
        hopf.omega,
        form.t2() / form.mu2(),
    ]
}

fn assert_alike(own: &Instance, constant: &Instance, tolerance: f64) {
    assert_relative_eq!(value(own), value(constant), max_relative = tolerance);
    assert_relative_eq!(
        analysed(own)[..],
        analysed(constant)[..],
        max_relative = tolerance
    );
}

#[test]
fn a_delay_written_as_a_function_is_that_delay() {
    let constant = logistic("x(t - 1)", &[]);
    assert_alike(&logistic("x(t - 1 - c*x)", &[]), &constant, 1e-9);
    assert_relative_eq!(
        value(&logistic("x(t - sin(t)^2 - cos(t)^2)", &[])),
        value(&constant),
        max_relative = 1e-9
    );
}

#[test]
fn a_window_shrinks_to_its_middle() {
    let constant = logistic("x(t - 1)", &[]);
    for (half, tolerance) in [("1e-2", 1e-2), ("1e-6", 1e-9)] {
        let window = format!("integral(x(t - s), s, 1 - {half}, 1 + {half})/(2*{half})");
        assert_alike(&logistic(&window, &[]), &constant, tolerance);
    }
}

#[test]
fn a_whole_gamma_kernel_is_its_chain() {
    let chain = logistic(
        "w",
        &[("u", "3*(x - u)"), ("v", "3*(u - v)"), ("w", "3*(v - w)")],
    );
    for shape in ["3", "(3 + 1e-12)"] {
        let kernel = format!(
            "integral(3^{shape}*s^({shape} - 1)*exp(-3*s)/Gamma({shape})*x(t - s), s, 0, inf)"
        );
        assert_alike(&logistic(&kernel, &[]), &chain, 1e-9);
    }
}

#[test]
fn a_neutral_term_of_zero_changes_nothing() {
    assert_alike(
        &logistic("x(t - 1) + c*x'(t - 1)", &[]),
        &logistic("x(t - 1)", &[]),
        1e-9,
    );
}

#[test]
fn the_distant_past_is_let_go() {
    for delayed in [
        "x(t - 1 - x/100)",
        "x(t - 1) + x'(t - 1)/100",
        "integral(x(s), s, t - 3, t)/3",
        "integral(s^1.5*exp(-s)*x(t - s), s, 0, inf)",
    ] {
        let instance = logistic(delayed, &[]);
        let solver = run_to(
            &instance,
            2e3,
            &Options::default().with_rtol(1e-4).with_max_step(0.1),
        );
        assert!(
            matches!(
                solver.evaluate(10.0, &mut [0.0]),
                Err(Error::Unavailable { .. })
            ),
            "{delayed}"
        );
    }
}
