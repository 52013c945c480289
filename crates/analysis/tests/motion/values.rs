use crate::model;
use lagcheck_analysis::evidence::motion::state_at;
use lagcheck_models::{Interval, Real};

#[test]
fn values_hold_the_closed_form() {
    let cases = [
        ("x: -x(t - 1)", 0.0, 1.0),
        ("x: -x(t - 1)", 1.0, 0.0),
        ("x: -x(t - 1)", 3.0, -1.0 / 6.0),
        ("x: -x", 300.0, libm::exp(-300.0)),
        ("x: -x", 2000.0, 0.0),
        ("x: x^2", 0.9375, 16.0),
        ("x: x*cos(t)", 50.0, libm::exp(libm::sin(50.0))),
    ];
    for (equation, time, truth) in cases {
        let found = state_at(&model(equation, "", "x: 1"), &time.into()).unwrap()[0]
            .expect(equation)
            .range;
        assert!(
            found.contains(truth) && found.width() < 1e-8 * truth.abs().max(1e-3),
            "{equation}: {found:?}"
        );
    }
}

#[test]
fn the_widths_of_the_time_and_of_parameters_are_passed_on() {
    let wide = Real::from(Interval::new(1.0 - 1e-6, 1.0 + 1e-6));
    let decay = model("x: -a*x", "a: 1", "x: 1")
        .with([(0, wide.clone())])
        .unwrap();
    let found = state_at(&decay, &wide).unwrap()[0].unwrap().range;
    assert!(found.contains(libm::exp(-1.0 - 2e-6)) && found.contains(libm::exp(-1.0 + 2e-6)));
}

#[test]
fn chaos_and_underflow_give_no_value() {
    let chaos = model("x: 2*x(t - 2)/(1 + x(t - 2)^9.65) - x", "", "x: 0.5");
    assert!(state_at(&chaos, &2000.0.into()).unwrap()[0].is_none());
    // exp(t^2/2 - 50 t) is back at 1.
    assert!(state_at(&model("x: (t - 50)*x", "", "x: 1"), &100.0.into()).is_err());
}
