use crate::{CIRCLE, EFFORTS, model, model_in, own};
use lagcheck_analysis::evidence::motion::Ending;
use lagcheck_analysis::{Effort, Fate, long_run};
use lagcheck_models::{Domain, Instance, Interval};
use proptest::prelude::*;
use std::f64::consts::TAU;

#[track_caller]
fn assert_limit(instance: &Instance, truth: &[f64]) {
    for effort in EFFORTS {
        let ending = own(instance, effort).ending;
        let Ending::Equilibrium(limit) = &ending else {
            panic!("{effort:?}: {ending:?}")
        };
        for (found, truth) in limit.enclosure.value().iter().zip(truth) {
            let gap = found.interval() - Interval::around(*truth, 4.0 * f64::EPSILON * truth.abs());
            assert!(
                gap.contains(0.0) && gap.width() <= 1e-2 * truth.abs(),
                "{effort:?}: {limit:?}"
            );
        }
    }
}

#[track_caller]
fn assert_open(instance: &Instance) {
    let ending = own(instance, Effort::Quick).ending;
    assert!(matches!(ending, Ending::Open(_)), "{ending:?}");
}

#[track_caller]
fn cycle(instance: &Instance, effort: Effort) -> (Interval, Vec<Interval>, Vec<Interval>) {
    match own(instance, effort).ending {
        Ending::Cycle {
            period,
            least,
            greatest,
        } => (period, least, greatest),
        other => panic!("{effort:?}: {other:?}"),
    }
}

#[test]
fn a_huge_history_does_not_fake_extinction() {
    let upper = 2.0 + 3f64.sqrt();
    for history in ["x: 1e12", "x: 1e60"] {
        let bistable = model_in(Domain::Nonnegative, "x: -x + 4*x^2/(1 + x^2)", "", history);
        assert_limit(&bistable, &[upper]);
        let run = long_run(&bistable, bistable.solver_history().unwrap(), Effort::Quick).unwrap();
        assert!(matches!(run.fate, Fate::Equilibrium(limit) if limit[0] > 3.0));
    }
    assert_limit(&model("x: x^2*(1 - x)/(1 + x^2)", "", "x: 1e20"), &[1.0]);
    let beside_cycle = model(
        &format!("{CIRCLE}; z: (4*z^2/(1 + z^2) - z)/10"),
        "a: 1",
        "x: 1; y: 0; z: 1e40",
    );
    assert!(cycle(&beside_cycle, Effort::Quick).1[2].contains(upper));
}

#[test]
fn a_stay_near_a_saddle_is_no_ending() {
    assert_limit(
        &model("x: 1 - x; y: y*(1 - y)/1000", "", "x: 2; y: 1e-80"),
        &[1.0, 1.0],
    );
    assert_limit(
        &model("x: 1 - x; y: y*(1 - y)", "", "x: 2; y: 0"),
        &[1.0, 0.0],
    );
    assert_limit(&model("x: x - 1/3", "", "x: 1/3"), &[1.0 / 3.0]);
    assert_open(&model("x: x - 1/3", "", "x: 1/3 + 1e-30"));
}

#[test]
fn limits_without_a_stable_linearisation() {
    assert_limit(&model("x: -x^3", "", "x: 1"), &[0.0]);
    assert_limit(
        &model_in(Domain::Nonnegative, "x: -sqrt(x)", "", "x: 1"),
        &[0.0],
    );
    assert_limit(
        &model_in(
            Domain::Nonnegative,
            "x: -x - x*y/(x + y); y: x*y/(x + y) - 2*y",
            "",
            "x: 1; y: 1",
        ),
        &[0.0, 0.0],
    );
}

#[test]
fn a_limit_on_a_continuum_has_the_error_of_the_run() {
    // x + the integral of x over the last unit of time is conserved.
    assert_limit(&model("x: x(t - 1) - x", "", "x: 1 + t"), &[0.75]);
    // The final size of an epidemic: ln(S/0.99) = 2 (S - 1).
    let epidemic = model(
        "S: -2*S*I; I: 2*S*I - I; R: I",
        "",
        "S: 0.99; I: 0.01; R: 0",
    );
    let spared = (0..200).fold(0.2, |size, _| 0.99 * libm::exp(2.0 * (size - 1.0)));
    assert_limit(&epidemic, &[spared, 0.0, 1.0 - spared]);
}

#[test]
fn centres_spirals_and_drifts_are_no_cycles() {
    assert_open(&model("x: x*(1 - y); y: y*(x - 1)", "", "x: 2; y: 1"));
    assert_open(&model("x: -pi/2*x(t - 1)", "", "x: 1"));
    assert_open(&model("x: y - 1e-9*x; y: -x - y^3/1e9", "", "x: 1; y: 0"));
    for rate in ["1e-5", "1e-9", "1e-20"] {
        assert_open(&model(
            &format!("{CIRCLE}; z: {rate}*(2 - z)"),
            "a: 1",
            "x: 1; y: 0; z: 1",
        ));
    }
    assert_limit(&model("x: y - x/300; y: -x", "", "x: 1; y: 0"), &[0.0, 0.0]);
    assert_limit(
        &model("x: 1 - x; z: (2 - z)/1e20", "", "x: 2; z: 1"),
        &[1.0, 2.0],
    );
}

#[test]
fn a_cycle_may_conserve_a_quantity() {
    let instance = model(
        &format!("{CIRCLE}; u: x - u + v; v: u - v - x"),
        "a: 1",
        "x: 1; y: 0; u: 3; v: 1",
    );
    for effort in EFFORTS {
        let (_, least, greatest) = cycle(&instance, effort);
        assert!(
            least[2].contains(2.0 - 0.2f64.sqrt()) && greatest[3].contains(2.0 + 0.2f64.sqrt())
        );
    }
}

#[test]
fn a_state_has_died_out_only_if_it_cannot_invade() {
    let with = |rate: &str| {
        model(
            &format!("{CIRCLE}; w: -w/10; z: z*({rate} + x - z - 300*w)"),
            "a: 1",
            "x: 1; y: 0; w: 1; z: 1",
        )
    };
    let (_, least, greatest) = cycle(&with("-0.1"), Effort::Quick);
    assert_eq!([least[3], greatest[3]], [Interval::ZERO; 2]);
    // The transient takes z down to exp(-3000), and it then grows back.
    assert_open(&with("0.1"));
}

#[test]
fn only_true_growth_is_unbounded() {
    let is_unbounded = |equations: &str| {
        matches!(
            own(&model(equations, "", "x: 1; y: 1"), Effort::Quick).ending,
            Ending::Unbounded { .. }
        )
    };
    for growing in [
        "x: x^2; y: -y",
        "x: exp(x); y: 0",
        "x: x^5; y: x - y",
        "x: x*y; y: x*y",
        "x: x(t - 1); y: -y",
        "x: x - y; y: x + y",
    ] {
        assert!(is_unbounded(growing), "{growing}");
    }
    for other in [
        "x: 1; y: 0",
        "x: 900*x*(1 - x(t - 1)/2); y: 0",
        "x: -1/x; y: 0",
        "x: 1/(2 - x); y: 0",
        "x: x^2*(1 - x/1e40); y: 0",
        "x: x*y; y: -y/1000",
        "x: sqrt(y); y: -1",
    ] {
        assert!(!is_unbounded(other), "{other}");
    }
}

#[test]
fn the_width_of_a_parameter_is_passed_on() {
    let wide =
        |instance: Instance, lo, hi| instance.with([(0, Interval::new(lo, hi).into())]).unwrap();
    let turning = model(
        "x: x*(1 - x^2 - y^2) - w*y; y: y*(1 - x^2 - y^2) + w*x",
        "w: 1",
        "x: 2; y: 0",
    );
    for effort in EFFORTS {
        let (period, ..) = cycle(&wide(turning.clone(), 0.999, 1.001), effort);
        assert!(period.contains(TAU / 0.999) && period.contains(TAU / 1.001));
    }
    assert_open(&wide(
        model("x: x*(1 - x)*(x - a)", "a: 0.5", "x: 0.5"),
        0.4999,
        0.5003,
    ));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(24) })]

    #[test]
    fn a_cycle_is_within_its_intervals(a in 0.01..3.0, start in 0.01..4.0) {
        let instance = model(CIRCLE, &format!("a: {a}"), &format!("x: {start}; y: 0"));
        for (effort, width) in EFFORTS.into_iter().zip([1e-2, 1e-6]) {
            let (period, least, greatest) = cycle(&instance, effort);
            for (found, truth) in [(period, TAU), (least[0], -1.0), (greatest[1], 1.0)] {
                prop_assert!(found.contains(truth) && found.width() < width, "{effort:?}: {found:?}");
            }
        }
    }

    #[test]
    fn the_basin_is_that_of_the_history_in_any_units(unit in -30..30, threshold in 0.05..0.95, start in 0.01..3.0) {
        let parameters = format!("K: 10^({unit}); a: {threshold}");
        let instance = model("x: x*(1 - x/K)*(x/K - a)", &parameters, &format!("x: {start}*K"));
        assert_limit(&instance, &[if start > threshold { instance.values()[0] } else { 0.0 }]);
    }
}
