//! Evidence about spectra, against closed forms.

use lagcheck_analysis::Effort;
use lagcheck_analysis::certify::Backed;
use lagcheck_analysis::evidence::{spectral, steady::SteadyState};
use lagcheck_models::{Instance, Interval, Real, Scalar};
use std::f64::consts::{E, FRAC_PI_2};

fn at_origin(equation: &str, delay: &str) -> (Instance, SteadyState) {
    let instance = Instance::from_text(&[("x", equation)], &[("tau", delay)], &[]);
    let state = SteadyState {
        point: vec![0.0],
        enclosure: Backed::Presumed(vec![Real::integer(0)], "it is given".into()),
    };
    (instance.expect("a valid model"), state)
}

#[test]
fn a_pair_crosses_at_a_quarter_turn() {
    for (delay, unstable) in [("1.57", 0), ("1.58", 2)] {
        let (instance, state) = at_origin("-x(t - tau)", delay);
        let count = spectral::count_roots(&instance, &state, Effort::Thorough).unwrap();
        assert!(matches!(count, Backed::Presumed(..)));
        assert_eq!(count.value().unstable, unstable);
        let all = spectral::all_delays(&instance, &state, 0).unwrap();
        assert!(all.value()[0].delay.contains(FRAC_PI_2));
    }
}

#[test]
fn stability_for_all_delays_needs_a_dominant_undelayed_decay() {
    for (equation, expected) in [
        ("-2*x + x(t - tau)", Some(true)),
        ("-x - 2*x(t - tau)", Some(false)),
        ("2*x + x(t - tau)", Some(false)),
        ("-x + x(t - tau)", None),
        ("-2*x + sqrt(x(t - tau))", None),
        ("-(2 + t)*x + x(t - tau)", None),
    ] {
        let (instance, state) = at_origin(equation, "1");
        let found = spectral::stable_for_all_delays(&instance, &state, 0);
        assert_eq!(
            found.ok().map(|found| *found.value()),
            expected,
            "{equation}"
        );
    }
}

#[test]
fn a_lag_factor_encloses_the_exponential() {
    let (instance, state) = at_origin("-x(t - tau)", "1/2");
    let factors = spectral::lag_factors(&instance, &state, &Real::integer(-2));
    assert!(factors[0].interval().contains(E));
}

#[test]
fn a_root_passes_on_the_doubt_of_its_equilibrium() {
    let (instance, mut state) = at_origin("(x - 1e-6)*x", "1");
    let placed = |state: &SteadyState| {
        spectral::count_roots(&instance, state, Effort::Thorough)
            .unwrap()
            .value()
            .unplaced
    };
    assert_eq!(placed(&state), 0);
    state.enclosure = Backed::Estimated(
        vec![Interval::around(0.0, 1e-5).into()],
        "it is rough".into(),
    );
    assert_eq!(placed(&state), 1);
    let root = spectral::root(&instance, &state, 1).unwrap();
    let re = root.value().as_ref().unwrap().re.interval();
    assert!(re.contains(-2.1e-5) && re.contains(1.9e-5));
}

#[test]
fn the_error_of_a_root_follows_its_conditioning() {
    // With r = u exp(-u), one real root is -u, and it is double at u = 1.
    let widths = ["0.5", "0.999", "0.99999"].map(|u| {
        let (instance, state) = at_origin(&format!("-{u}*exp(-{u})*x(t - tau)"), "1");
        let root = spectral::root(&instance, &state, 1).unwrap();
        let re = root.value().as_ref().unwrap().re.interval();
        assert!(re.contains(-u.parse::<f64>().unwrap()));
        re.width()
    });
    assert!(
        widths[0] < 1e-13 && 10.0 * widths[0] < widths[1] && 10.0 * widths[1] < widths[2],
        "{widths:?}"
    );
}
