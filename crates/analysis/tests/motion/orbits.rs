use crate::{CIRCLE, model};
use lagcheck_analysis::Variation;
use lagcheck_analysis::evidence::motion::orbit;
use std::f64::consts::{PI, TAU};

#[test]
fn an_orbit_is_within_its_intervals() {
    for a in [0.02, 0.1, 0.7, 3.0] {
        let found = orbit(
            &model(CIRCLE, &format!("a: {a}"), "x: 0.5; y: 0"),
            &[],
            None,
        )
        .unwrap();
        let multiplier = found.multiplier.unwrap();
        for (range, truth) in [
            (found.period, TAU),
            (multiplier, libm::exp(-4.0 * PI * a)),
            (found.least[0], -1.0),
            (found.greatest[1], 1.0),
        ] {
            assert!(
                range.contains(truth) && range.width() < 1e-6,
                "{a}: {range:?}"
            );
        }
        assert_eq!(found.is_stable, Some(true));
    }
}

#[test]
fn an_unstable_orbit_is_found_around_a_stable_equilibrium() {
    let instance = model(
        "x: x*(x^2 + y^2 - a) - y; y: y*(x^2 + y^2 - a) + x",
        "a: 1/16",
        "x: 0.1; y: 0",
    );
    let found = orbit(
        &instance,
        &[(0, 0.0), (1, 0.0)],
        Variation::new(0, -1.0, 1.0).ok(),
    )
    .unwrap();
    assert!(
        found.greatest[0].contains(0.25) && found.multiplier.unwrap().contains(libm::exp(PI / 4.0))
    );
    assert_eq!(found.is_stable, Some(false));
}

#[test]
fn a_solution_that_comes_to_rest_is_named() {
    let error = orbit(
        &model("x: x*(1 - x(t - tau))", "tau: 1", "x: 0.5"),
        &[],
        None,
    )
    .unwrap_err();
    assert!(
        error.to_string().contains("settles at the equilibrium"),
        "{error}"
    );
}
