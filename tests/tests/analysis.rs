//! Published cases, hard input, and properties of the analysis.

use approx::assert_relative_eq;
use lagcheck_analysis::*;
use lagcheck_models::{Instance, Real};
use lagcheck_tests::model;
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, PI};

/// Scans the model's first parameter.
fn scan(instance: &Instance, near: &[(usize, f64)], from: f64, to: f64) -> Crossings {
    Branch::near(
        instance,
        near,
        Variation::new(0, from, to).expect("a range"),
    )
    .and_then(|branch| branch.crossings())
    .expect("a scan")
}

fn form(instance: &Instance, point: &Crossing) -> NormalForm {
    NormalForm::new(&instance.with_value(0, point.value).expect("finite"), point)
        .expect("a simple Hopf point")
}

const WRIGHT: &str = "equations: {x: -a*x(t - 1)*(1 + x)}, parameters: {a: 1.6}";

#[test]
fn published_hopf_points() {
    // Each with the value, omega, l1, mu2 and t2 of every Hopf point in its range.
    type Rows = &'static [[f64; 5]];
    let cases: [(&str, f64, [f64; 2], Rows); 4] = [
        // DDE-BifTool's Mackey-Glass demo.
        (
            "equations: {x: 2*x(t - tau)/(1 + x(t - tau)^10) - x}, parameters: {tau: 0.4}",
            1.0,
            [0.0, 1.0],
            &[[
                0.4708196289,
                3.872983346,
                -13.34251655,
                18.90758555,
                35.5625,
            ]],
        ),
        // DDE-BifTool's neuron demo, after Shayer and Campbell.
        (
            "equations: {x: -x/2 - tanh(x(t - 1.5)) + tanh(y(t - 0.2)), y: -y/2 - tanh(y(t - 1.5)) + a*tanh(x(t - 0.2))}, parameters: {a: 2.34}",
            0.0,
            [0.1, 2.5],
            &[[
                0.807123225,
                0.7819651621,
                -0.3961571215,
                3.226444589,
                1.438239034,
            ]],
        ),
        // DDEBifurcationKit.jl's test of Wright's equation, after Faria (2006).
        (
            WRIGHT,
            0.0,
            [1.0, 9.0],
            &[
                [
                    FRAC_PI_2,
                    FRAC_PI_2,
                    -0.2141309224,
                    0.7424777961,
                    0.1273239545,
                ],
                [
                    7.853981634,
                    7.853981634,
                    -0.07198511606,
                    4.51238898,
                    0.02546479089,
                ],
            ],
        ),
        // Cooke, van den Driessche and Zou (1999), as in Arino and van den Driessche (2006).
        (
            "equations: {I: 20*(N - I)*I/N - 11.5*I, N: 80*exp(-N(t - T))*N(t - T)*exp(-T) - N - 10*I}, parameters: {T: 0.2}",
            1.07,
            [0.05, 2.6],
            &[
                [
                    0.2028792623,
                    9.559095447,
                    -0.08165412365,
                    0.07855250755,
                    0.3017078988,
                ],
                [
                    0.7621151145,
                    3.572356983,
                    -0.1371127253,
                    -0.4331738421,
                    -0.4806837403,
                ],
            ],
        ),
    ];
    for (keys, near, [from, to], expected) in cases {
        let instance = model(keys);
        let near = if near == 0.0 {
            (0..instance.model().dimension())
                .map(|state| (state, 0.0))
                .collect()
        } else {
            vec![(0, near)]
        };
        let row = |point: &Crossing| {
            [
                point.value,
                point.omega,
                form(&instance, point).l1(),
                form(&instance, point).mu2(),
                form(&instance, point).t2(),
            ]
        };
        let found: Vec<f64> = scan(&instance, &near, from, to)
            .hopf_points()
            .flat_map(row)
            .collect();
        assert_relative_eq!(
            found.as_slice(),
            expected.concat().as_slice(),
            max_relative = 1e-7
        );
    }
}

/// The `time_delay` problem of the NLEVP collection, after Jarlebring and Michiels.
#[test]
fn a_double_root_on_the_axis_is_found_and_never_certified() {
    let instance = model(
        "equations: {x: y, y: z, z: -531.6456315848648*x - 107.5599003052427*y - 3.9852182967174152*z - 1363.6589391578684*x(t - 1) - 18.733460695438477*y(t - 1) - 13.351948644436654*z(t - 1)}",
    );
    let roots = Linearisation::new(&instance, &[0.0; 3])
        .unwrap()
        .rightmost_roots(6)
        .unwrap();
    let found = [
        roots[0].re,
        roots[0].im,
        roots[2].re,
        roots[2].im,
        roots[4].im,
    ];
    assert_relative_eq!(
        found.as_slice(),
        [0.7052441091, 2.741466762, 0.0, 3.0 * PI, 3.0 * PI].as_slice(),
        epsilon = 1e-7
    );
    assert!(certify::count_unstable_roots(&instance, &vec![Real::from(0.0); 3]).is_err());
    assert!(
        certify::count_unstable_roots(&model("equations: {x: -pi/2*x(t - 1)}"), &[0.0.into()])
            .is_err()
    );
    assert!(certify::enclose_equilibrium(&model("equations: {x: (x - 1)^2}"), &[1.0]).is_err());
}

#[test]
fn narrow_windows_do_not_slip_through() {
    for (gain, half_width) in [
        ("pi/2 + 1e-8 - (p - 0.6123)^2", 1e-4),
        ("pi/4 + pi/4*exp(1 - ((p - 0.6123)/1e-5)^2)", 1e-5),
    ] {
        let found = scan(
            &model(&format!(
                "equations: {{x: -({gain})*x(t - 1)}}, parameters: {{p: 0}}"
            )),
            &[(0, 0.0)],
            0.0,
            1.0,
        );
        let values: Vec<f64> = found.crossings.iter().map(|point| point.value).collect();
        assert_relative_eq!(
            values.as_slice(),
            [0.6123 - half_width, 0.6123 + half_width].as_slice(),
            epsilon = 1e-9
        );
    }
}

#[test]
fn a_subcritical_orbit_is_unstable_and_has_the_predicted_size() {
    let instance = model("equations: {x: -a*x(t - 1)*(1 + x(t - 1)^2)}, parameters: {a: 1.565}");
    let hopf = &scan(&instance, &[(0, 0.0)], 1.0, 2.0).crossings[0];
    let orbit = Orbit::from_hopf(&instance, 0, hopf).unwrap();
    assert_eq!(
        (orbit.is_stable, form(&instance, hopf).is_supercritical()),
        (Some(false), Some(false))
    );
    assert_relative_eq!(
        orbit.ranges[0].hi(),
        2.0 * ((1.565 - hopf.value) / form(&instance, hopf).mu2()).sqrt(),
        max_relative = 1e-2
    );
}

#[test]
fn the_normal_form_predicts_a_simulated_cycle() {
    let instance = model(WRIGHT);
    let form = form(
        &instance,
        &scan(&instance, &[(0, 0.0)], 1.0, 2.0).crossings[0],
    );
    let square = (1.6 - FRAC_PI_2) / form.mu2();
    let run = long_run(&instance, disturbed(&[0.0]), Effort::Standard).unwrap();
    let Fate::Cycle { period } = run.fate else {
        panic!("{:?}", run.fate)
    };
    assert_relative_eq!(
        run.ranges[0].width(),
        4.0 * square.sqrt(),
        max_relative = 2e-2
    );
    assert_relative_eq!(period / 4.0 - 1.0, form.t2() * square, max_relative = 5e-2);
    assert_relative_eq!(
        Orbit::find(&instance, &[(0, 0.0)]).unwrap().period,
        period,
        max_relative = 1e-5
    );
}

#[test]
fn a_chart_refines_its_boundary() {
    let instance = model("equations: {x: 1 - r*x(t - tau)}, parameters: {r: 1, tau: 1}");
    let chart = chart(
        &instance,
        &[],
        [
            Variation::new(0, 0.5, 2.0).unwrap(),
            Variation::new(1, 0.0, 3.0).unwrap(),
        ],
        [15; 2],
        || {},
    )
    .unwrap();
    assert!(
        chart.borders.len() > 15
            && chart
                .borders
                .iter()
                .flat_map(|border| border.ends)
                .all(|[r, tau]| (r * tau - FRAC_PI_2).abs() < 1e-6)
    );
}

#[test]
fn a_point_of_a_sweep_does_not_depend_on_the_others() {
    let instance =
        model("equations: {x: x*(1 - x(t - tau))}, parameters: {tau: 1}, history: {x: 0.1}");
    let last = |from, count| {
        sweep(
            &instance,
            &[],
            Variation::new(0, from, 2.0).unwrap(),
            count,
            || {},
        )
        .unwrap()
        .points
        .pop()
        .unwrap()
        .run
        .unwrap()
        .ranges
    };
    assert_eq!(last(0.0, 5), last(1.0, 2));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(64) })]

    #[test]
    fn equilibria_have_zero_residual(a in 0.1..9.0, b in 0.1..9.0, c in 0.1..9.0) {
        let instance = model(&format!("domain: nonnegative, equations: {{x: x*({a} - x - y/(1 + x)), y: {b}*x*y/(1 + x) - {c}*y}}"));
        let found = equilibria(&instance, Effort::Standard).unwrap().states;
        prop_assert_eq!(found.len(), 2 + usize::from(b > c && c / (b - c) < a));
        prop_assert!(found.iter().flat_map(|state| instance.field(state)).all(|rate| rate.abs() < 1e-11));
    }

    #[test]
    fn routh_hurwitz_and_the_proof_agree_with_the_roots(a in -1.0..4.0, b in -1.0..4.0, c in -1.0..4.0) {
        let instance = model(&format!("equations: {{x: y, y: z, z: -{a}*x - {b}*y - {c}*z}}"));
        let roots = Linearisation::new(&instance, &[0.0; 3]).unwrap().rightmost_roots(3).unwrap();
        let determinants = QuasiPolynomial::new(instance.model(), &instance.jet(&[0.0; 3]).partials).unwrap().hurwitz_determinants().unwrap();
        prop_assert_eq!(determinants.iter().all(|value| *value > 0.0), roots[0].re < 0.0);
        prop_assert_eq!(certify::count_unstable_roots(&instance, &vec![Real::from(0.0); 3]), Ok(roots.iter().filter(|root| root.re > 0.0).count()));
    }

    #[test]
    fn the_count_changes_by_two_at_each_crossing(a in 0.05..1.0, b in 0.5..4.0, c in 0.1..3.0) {
        let instance = model(&format!("equations: {{x: y, y: -{a}*y - {b}*x - {c}*x(t - tau)}}, parameters: {{tau: 1}}"));
        let count = |tau: f64| Linearisation::new(&instance.with_value(0, tau).unwrap(), &[0.0; 2]).unwrap().stability().unwrap().unstable_roots;
        let found = scan(&instance, &[(0, 0.0), (1, 0.0)], 0.0, 20.0).crossings;
        for point in &found {
            prop_assert_eq!((count(point.value + 1e-6), count(point.value - 1e-6).abs_diff(point.unstable_after)), (point.unstable_after, 2));
        }
        // The frequency polynomial is an independent route to the same crossings.
        let exact = QuasiPolynomial::new(instance.model(), &instance.model().jet(&instance.exact_values(), &vec![Real::from(0.0); 2]).partials).unwrap();
        let turns = |first: &DelayCrossing| (((20.0 - first.delay.mid()) * first.omega.mid() / (2.0 * PI)) + 1.0) as usize;
        prop_assert_eq!(found.len(), delay_crossings(&instance, &exact, 0).unwrap().iter().map(turns).sum::<usize>());
    }
}

/// Independently computed values for Example 2 of Wang and Feng (2014).
#[test]
fn floquet_multipliers_of_a_predator_prey_cycle() {
    let orbit = Orbit::find(
        &lagcheck_tests::load(&lagcheck_tests::read("papers/wang-feng-2014.yaml")),
        &[],
    )
    .unwrap();
    assert_relative_eq!(
        [orbit.multipliers[0].re, orbit.multipliers[1].re].as_slice(),
        [1.0, 0.630936581].as_slice(),
        epsilon = 1e-8
    );
}

#[test]
fn infinitely_many_equilibria_are_a_partial_list_of_true_ones() {
    let found = equilibria(&model("equations: {x: sin(x)}"), Effort::Standard).unwrap();
    assert!(
        found.is_partial
            && found
                .states
                .iter()
                .all(|state| libm::sin(state[0]).abs() <= 1e-6)
    );
}

#[test]
fn a_recovery_from_underflow_is_unresolved_and_no_blow_up() {
    let instance = model(
        "domain: nonnegative, equations: {x: 0.59*x(t - 0.53) - x^2/50 - x*y/(x^2 + 10*x + 0.08), y: 100*x*y/(x^2 + 10*x + 0.08) - y/10}, history: {x: 1, y: 1}",
    );
    let run = long_run(
        &instance,
        instance.solver_history().unwrap(),
        Effort::Thorough,
    );
    assert!(
        matches!(run, Err(AnalysisError::Unresolved(_))),
        "{:?}",
        run.map(|run| run.fate)
    );
}
