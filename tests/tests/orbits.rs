//! Orbits that are hard to find or to resolve. The references are by Fourier collocation, or by the method of steps
//! where a test says so. The Duffing and two-neuron models are demos of DDE-BifTool.

use approx::assert_relative_eq;
use lagcheck_analysis::{Branch, Orbit, OrbitSource, Variation};
use lagcheck_models::Instance;
use lagcheck_tests::model;

fn from_hopf(
    instance: &Instance,
    value: f64,
    [from, to]: [f64; 2],
) -> Result<Orbit, lagcheck_analysis::AnalysisError> {
    let instance = instance.with_value(0, value)?;
    Orbit::from_branch(
        &instance,
        &Branch::near(
            &instance,
            &[(0, 0.0), (1, 0.0)],
            Variation::new(0, from, to)?,
        )?,
    )
}

fn attractor(keys: &str) -> Orbit {
    let orbit = Orbit::find(&model(keys), &[]).expect(keys);
    assert_eq!(
        (orbit.source, orbit.is_stable),
        (OrbitSource::History, Some(true))
    );
    orbit
}

#[test]
fn a_family_is_followed_round_its_folds() {
    let duffing = model(
        "equations: {x: y, y: -0.05*y - x/2 - x^3 - 0.6*(x - x(t - tau))}, parameters: {tau: 1}",
    );
    let (first, second) = ([6.82, 7.82], [11.64, 12.64]);
    for (tau, range, period) in [
        (9.0, first, 4.541766638),
        (10.0, first, 5.041746744),
        (14.0, first, 7.04170586),
        (13.0, second, 4.361183735),
        (16.0, second, 5.361157939),
        (19.0, second, 6.361143581),
    ] {
        assert_relative_eq!(
            from_hopf(&duffing, tau, range).unwrap().period,
            period,
            max_relative = 1e-9
        );
    }
}

#[test]
fn the_orbit_before_a_fold_comes_first() {
    let neurons = model(
        "equations: {x: -x/2 - tanh(x(t - 1.5)) + tanh(y(t - 0.2)), y: -y/2 - tanh(y(t - 1.5)) + a*tanh(x(t - 0.2))}, parameters: {a: 1}",
    );
    for (value, period, multiplier) in [(2.34, 40.4228046, 0.052871), (2.35, 52.0051088, 0.325865)]
    {
        let orbit = from_hopf(&neurons, value, [0.0, 3.0]).unwrap();
        assert_relative_eq!(orbit.period, period, epsilon = 1e-7);
        assert_relative_eq!(orbit.multipliers[1].re, multiplier, epsilon = 1e-6);
    }
    // The fold is at 2.3506027.
    assert!(
        from_hopf(&neurons, 2.355, [0.0, 3.0])
            .unwrap_err()
            .to_string()
            .contains("a = 2.35060,")
    );
}

#[test]
fn a_weak_attractor_is_not_passed_over() {
    let orbit =
        attractor("equations: {x: 2*x(t - 1.58)/(1 + x(t - 1.58)^10) - x}, history: {x: 0.5}");
    assert_relative_eq!(orbit.period, 18.9792313, epsilon = 1e-7);
    assert_relative_eq!(orbit.multipliers[1].re, 0.973034, epsilon = 1e-6);
}

#[test]
fn relaxation_oscillations_are_resolved() {
    // All by the method of steps, the first in the logarithm.
    let logistic = attractor("equations: {x: 5*x*(1 - x(t - 1))}, history: {x: 1.1}");
    assert_relative_eq!(logistic.period, 29.885373, epsilon = 1e-6);
    assert_relative_eq!(libm::log(logistic.ranges[0].lo()), -137.31, epsilon = 1e-2);
    let pair = attractor(
        "equations: {u: 100*(u - u^3/3 - v + (p(t - 3) - u)/2), v: u + 1.3, p: 100*(p - p^3/3 - q + (u(t - 3) - p)/2), q: p + 1.3}, history: {u: 1, v: 0, p: 0, q: 0}",
    );
    assert_relative_eq!(pair.period, 6.0238, epsilon = 1e-4);
}

#[test]
fn a_forced_orbit_has_no_trivial_multiplier() {
    // x = (cos t + sin t)/2, and a deviation decays as exp(-t).
    let linear = attractor("equations: {x: cos(t) - x}, history: {x: 0}");
    assert_relative_eq!(
        linear.ranges[0].hi(),
        std::f64::consts::FRAC_1_SQRT_2,
        epsilon = 1e-9
    );
    assert_relative_eq!(
        linear.multipliers[0].re,
        libm::exp(-std::f64::consts::TAU),
        max_relative = 1e-8
    );
    // By the method of steps.
    let seasonal =
        attractor("equations: {x: x*(1 + 0.2*sin(2*pi*t/10) - x(t - 1))}, history: {x: 0.5}");
    assert_relative_eq!(
        [
            seasonal.period,
            seasonal.ranges[0].lo(),
            seasonal.ranges[0].hi()
        ][..],
        [10.0, 0.77501, 1.29032][..],
        epsilon = 1e-5
    );
}

#[test]
fn an_orbit_with_kinks_agrees_with_its_simulation() {
    let instance = model("equations: {x: '-x + max(-1, min(1, -3*x(t - 2)))'}, history: {x: 0.3}");
    let run = lagcheck_analysis::long_run(
        &instance,
        instance.solver_history().unwrap(),
        lagcheck_analysis::Effort::Thorough,
    )
    .unwrap();
    let lagcheck_analysis::Fate::Cycle { period } = run.fate else {
        panic!("{:?}", run.fate)
    };
    assert_relative_eq!(
        Orbit::find(&instance, &[]).unwrap().period,
        period,
        max_relative = 1e-8
    );
}
