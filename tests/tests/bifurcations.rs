//! Bifurcations and Lyapunov exponents against independent values. The Holling-Tanner, two-neuron, Duffing and
//! van der Pol models are demos of DDE-BifTool. Points on orbits are by Fourier collocation at two resolutions.

use approx::assert_abs_diff_eq;
use lagcheck_analysis::BifurcationKind::{self, *};
use lagcheck_analysis::{Bifurcation, Variation, bifurcations, lyapunov_exponents};
use lagcheck_models::Work;
use lagcheck_tests::model;

/// The first parameter varies.
fn points(keys: &str, near: &[(usize, f64)], [from, to]: [f64; 2]) -> Vec<Bifurcation> {
    bifurcations(
        &model(keys),
        near,
        Variation::new(0, from, to).expect("a range"),
    )
    .expect(keys)
    .points
}

fn values(points: &[Bifurcation], kind: BifurcationKind) -> Vec<f64> {
    points
        .iter()
        .filter(|point| point.kind == kind)
        .map(|point| point.value)
        .collect()
}

fn assert_values(points: &[Bifurcation], kind: BifurcationKind, wanted: &[f64]) {
    assert_abs_diff_eq!(values(points, kind)[..], wanted, epsilon = 1e-9);
}

#[test]
fn equilibria_are_followed_round_folds_and_through_branch_points() {
    let circle = points(
        "equations: {x: 1 - x^2 - b^2}, parameters: {b: 0}",
        &[(0, 1.0)],
        [-2.0, 2.0],
    );
    assert_values(&circle, Fold, &[-1.0, 1.0]);
    let pitchfork = points(
        "equations: {x: -x + b*tanh(x(t - 1))}, parameters: {b: 2}",
        &[(0, 2.0)],
        [0.5, 2.0],
    );
    assert_values(&pitchfork, BranchPoint, &[1.0]);
    assert_eq!(pitchfork.len(), 1);
    let holling = points(
        "equations: {x: (x + 0.02)*(0.98 - x) - x*y/(y/2 + x) - 0.098, y: 0.5409*y*(b - y(t - 0.78125)/x(t - 0.78125))}, parameters: {b: 0.45}",
        &[(0, 0.4), (1, 0.2)],
        [0.4, 0.6],
    );
    assert_values(&holling, Fold, &[0.5]);
    assert_abs_diff_eq!(
        holling.last().unwrap().state.as_ref().unwrap()[..],
        [0.28, 0.14][..],
        epsilon = 1e-9
    );
    // The fold is on the branch that crosses the origin. It is by Newton's method in 30 digits.
    let pol = points(
        "equations: {x: 0.751*y, y: 0.751*(e*(exp(x(t - 1)) - 1)/(exp(x(t - 1))/4 + 1/2) - e*(x^2 - 1)*y - x)}, parameters: {e: 1}",
        &[(0, 0.0)],
        [0.2, 2.0],
    );
    assert_values(&pol, BranchPoint, &[0.75]);
    assert_values(&pol, Fold, &[0.6864108941831811]);
}

#[test]
fn a_cascade_is_followed_through_its_doublings() {
    let found = points(
        "equations: {x: 2*x(t - tau)/(1 + x(t - tau)^10) - x}, parameters: {tau: 1}, domain: nonnegative",
        &[],
        [0.1, 1.6],
    );
    assert_values(&found, PeriodDoubling, &[1.3249215258, 1.5792961942]);
    assert_abs_diff_eq!(found[2].period.unwrap(), 9.48634557, epsilon = 1e-6);
    assert_eq!(found.len(), 3);
}

#[test]
fn folds_and_torus_points_of_orbits_are_located() {
    let duffing = points(
        "equations: {x: y, y: -0.05*y - x/2 - x^3 - 0.6*(x - x(t - tau))}, parameters: {tau: 1}",
        &[(0, 0.0)],
        [0.5, 8.0],
    );
    assert_values(&duffing, OrbitFold, &[0.9343296634]);
    assert!(
        values(&duffing, Torus)
            .iter()
            .any(|value| (value - 7.0515233633).abs() < 1e-9)
    );
    let neurons = points(
        "equations: {x: -x/2 - tanh(x(t - 1.5)) + tanh(y(t - 0.2)), y: -y/2 - tanh(y(t - 1.5)) + a*tanh(x(t - 0.2))}, parameters: {a: 1}",
        &[(0, 0.0), (1, 0.0)],
        [0.0, 3.0],
    );
    assert_values(&neurons, BranchPoint, &[2.25]);
    assert_values(&neurons, OrbitFold, &[2.3506027041]);
    assert_abs_diff_eq!(
        neurons.last().unwrap().period.unwrap(),
        57.85221,
        epsilon = 1e-5
    );
}

/// Each exponent, with the standard error of its reference.
fn assert_exponents(keys: &str, wanted: &[(f64, f64)], most_error: f64) {
    let instance = model(keys).metered(&Work::limited(Work::SECOND, None));
    let found = lyapunov_exponents(&instance, wanted.len()).expect(keys);
    assert_eq!(found.len(), wanted.len());
    for (found, (value, error)) in found.iter().zip(wanted) {
        assert!(
            (found.value - value).abs() < 2.0 * (found.error + error) && found.error < most_error,
            "{keys}: {found:?}, not {value}"
        );
    }
}

#[test]
fn exponents_at_rest_are_the_real_parts_of_the_roots() {
    // By Lambert's function.
    assert_exponents(
        "equations: {x: -x(t - 1)}, history: {x: 1}",
        &[(-0.3181315, 0.0), (-0.3181315, 0.0), (-2.0622777, 0.0)],
        1e-3,
    );
}

#[test]
fn exponents_of_cycles_and_of_chaos_agree_with_runge_kutta() {
    assert_exponents(
        "equations: {x: 0.25*x(t - 15)/(1 + x(t - 15)^10) - 0.1*x}, history: {x: 0.9}",
        &[
            (0.0, 2e-6),
            (-0.023902, 7e-6),
            (-0.036485, 6e-6),
            (-0.058009, 6e-6),
        ],
        3e-4,
    );
    assert_exponents(
        "equations: {x: 20*sin(x(t - 5) - pi/4)^2 - x}, history: {x: 0.9}",
        &[(0.206614, 5e-4), (0.194425, 5e-4)],
        2e-2,
    );
    // The two Rössler oscillators of JiTCDDE's tests (Ansmann).
    let pair = "equations: {a: -v*(b + c), b: v*(a + 0.165*b), c: v*(0.2 + c*(a - 10)), x: -w*(y + z) + 0.25*(a(t - 4.5) - x), y: w*(x + 0.165*y), z: w*(0.2 + z*(x - 10))}, parameters: {v: 0.88167179, w: 0.87768425}, history: {a: 0.9, b: 0.9, c: 0.9, x: 0.9, y: 0.9, z: 0.9}";
    assert_exponents(
        pair,
        &[
            (0.081872, 4e-4),
            (0.0, 2e-5),
            (-0.035835, 4e-4),
            (-0.118372, 1e-4),
        ],
        2e-2,
    );
}
