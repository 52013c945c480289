//! The solver on models loaded as a user's are, against exact or independent values.

use approx::assert_relative_eq;
use lagcheck_solver::{Options, solve};
use lagcheck_tests::{OREGONATOR, load, model, numbers, read, reference_cases, run_to};
use proptest::prelude::*;

#[test]
fn hard_input_meets_exact_values_at_default_tolerances() {
    let exp = libm::exp;
    let cases = [
        // A delay of zero, and one far below the step, for which the rate is 1 + 1e-9 + ...
        (
            "equations: {x: -x(t - tau)}, parameters: {tau: 0}, history: {x: 1}",
            5.0,
            exp(-5.0),
        ),
        (
            "equations: {x: -x(t - 1e-9)}, history: {x: 1}",
            5.0,
            exp(-5.0 - 5e-9),
        ),
        // Steps longer than the delay, on the solution exp(-t).
        (
            "equations: {x: -exp(-0.01)*x(t - 0.01)}, history: {x: exp(-t)}",
            20.0,
            exp(-20.0),
        ),
        // The delayed logistic equation, by the method of steps.
        (
            "equations: {x: x*(1 - x(t - 1))}, history: {x: 1.2}",
            2.0,
            1.2 * exp(0.8 - 6.0 * (1.0 - exp(-0.2))),
        ),
        // A history that jumps, from SciML's DDEProblemLibrary.jl.
        (
            "equations: {u: -u(t - 1/3) - u(t - 1/5)}, history: {u: 0}, initial: {u: 1}",
            1.0,
            -0.034_596_707_818_9,
        ),
        // An immature stage whose initial value breaks its constraint keeps the offset.
        (
            "equations: {j: x - x(t - 1), x: -x}, history: {x: 1}, initial: {j: 3}",
            60.0,
            2.0,
        ),
        // Tiny and stiff.
        (
            "equations: {x: 1e6*(1e-10*y - x) - 1e-10*y, y: -y}, history: {x: 1e-10, y: 1}",
            10.0,
            1e-10 * exp(-10.0),
        ),
        // A square root of a quantity that reaches zero.
        ("equations: {x: -sqrt(x)}, history: {x: 1}", 3.0, 0.0),
        (
            "domain: nonnegative, equations: {y: sqrt(x), x: -sqrt(x)}, history: {x: 1, y: 0}",
            5.0,
            1.0,
        ),
    ];
    for (keys, time, expected) in cases {
        assert_relative_eq!(
            run_to(&model(keys), time, &Options::default()).state()[0],
            expected,
            max_relative = 1e-8,
            epsilon = 0.0
        );
    }
}

#[test]
fn output_at_breakpoints_does_not_change_the_solution() {
    for (delay, step) in [(0.3, 0.04), (40.0, 0.1)] {
        let instance = model(&format!(
            "equations: {{x: -x(t - {delay})/{delay}}}, history: {{x: 1}}"
        ));
        let at = |times: &[f64]| {
            solve(
                instance.system(),
                instance.solver_history().unwrap(),
                times,
                &Options::default(),
            )
            .unwrap()
            .concat()
        };
        let times: Vec<f64> = (0..)
            .map(|index| f64::from(index) * step)
            .take_while(|time| *time <= 2.0 * delay)
            .collect();
        for (time, value) in times.iter().zip(at(&times)) {
            let late = (time / delay - 1.0).max(0.0);
            assert_relative_eq!(
                value,
                1.0 - time / delay + late * late / 2.0,
                epsilon = 1e-12
            );
        }
        assert_eq!(at(&times)[3], at(&times[3..4])[0]);
    }
}

/// Cooke, van den Driessche and Zou (1999), where a fixed step once showed false oscillations.
#[test]
fn a_weakly_stable_equilibrium_is_reached() {
    let instance = model(
        "equations: {I: 20*(N - I)*I/N - 11.5*I, N: 80*exp(-N(t - 0.2) - 0.2)*N(t - 0.2) - N - 10*I}, history: {I: 1, N: 2.5}",
    );
    assert_relative_eq!(
        run_to(&instance, 800.0, &Options::default()).state(),
        [1.072614387, 2.523798558].as_slice(),
        max_relative = 1e-7
    );
}

/// Counts notice a slow-down without timing anything; the values beside them show that it is right.
#[test]
fn work_on_the_benchmarks_and_stiff_problems() {
    let mut lines = Vec::new();
    for (case, instance) in reference_cases()
        .iter()
        .filter(|(case, _)| case["id"] == "w1" || case["id"] == "w2")
    {
        let solver = run_to(
            instance,
            numbers(&case["trajectory"]["t"])[0],
            &Options::default().with_rtol(1e-13),
        );
        assert_relative_eq!(
            solver.state(),
            numbers(&case["trajectory"]["state"]).as_slice(),
            epsilon = 1e-12
        );
        lines.push(format!("{}: {:?}", case["id"], solver.statistics()));
    }
    // Recomputed with LSODA by steps.
    let oregonator = model(OREGONATOR);
    let solver = run_to(&oregonator, 100.5, &Options::default());
    assert_relative_eq!(
        solver.state(),
        [2.749853017e-10, 3.559048987e-7].as_slice(),
        max_relative = 1e-6,
        epsilon = 0.0
    );
    lines.push(format!("Oregonator: {:?}", solver.statistics()));
    let paper = lagcheck_claims::Paper::parse(&read("papers/wang-feng-2014.yaml")).unwrap();
    let solver = run_to(&paper.examples[1].instances[0], 1e5, &Options::default());
    assert_relative_eq!(solver.state()[3], 0.0280672007965, max_relative = 1e-8);
    lines.push(format!("Example 10: {:?}", solver.statistics()));
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn work_is_linear_in_the_span_and_old_history_is_dropped() {
    let instance = load(&read("papers/wang-feng-2014.yaml"));
    let [short, long] = [2e3, 2e4].map(|time| run_to(&instance, time, &Options::default()));
    assert!(long.statistics().steps <= 11 * short.statistics().steps);
    assert!(
        long.evaluate(1.99e4, &mut [0.0; 4]).is_err()
            && long.evaluate(2e4 - 3.0, &mut [0.0; 4]).is_ok()
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(32) })]

    /// Each pulse has area 1, wherever it lies and however narrow it is. A fast state hands it to a delay.
    #[test]
    fn no_pulse_is_passed_over(centre in 1.0..90.0, digits in 1.0..5.0, delay in 0.1..100.0) {
        let width = 1.0 / libm::exp10(digits);
        for shape in ["exp(-u^2)/sqrt(pi)", "max(0, 1 - abs(u))", "1/cosh(u)^2/2", "tanh(u)/2 - tanh(u - 1)/2", "(abs(u)/u - abs(u - 1)/(u - 1))/2"] {
            let pulse = |time: &str| format!("({})/{width}", shape.replace('u', &format!("(({time} - {centre})/{width})")));
            let forced = format!("equations: {{x: y(t - {delay}) - 1, y: '100*(1 + {} - y)'}}, history: {{x: 1, y: 1}}", pulse("t"));
            let remembered = format!("equations: {{x: y(t - 100), y: 0}}, history: {{x: 1, y: '{}'}}, initial: {{y: 0}}", pulse("t + 100"));
            for keys in [forced, remembered] {
                let end = run_to(&model(&keys), 300.0, &Options::default()).state()[0];
                prop_assert!((end - 2.0).abs() < 1e-7, "{keys}: {end}");
            }
        }
    }

    /// The solution is `2 + sin(t)`. Dense output has order 9, so halving the step gains about 2^9.
    #[test]
    fn dense_output_converges_at_its_order(delay in 5.0..9.0, gain in 0.05..0.3) {
        let instance = model(&format!("equations: {{x: cos(t) - {gain}*(x(t - {delay}) - 2 - sin(t - {delay}))}}, history: {{x: 2 + sin(t)}}"));
        let times: Vec<f64> = (1..1000).map(|index| f64::from(index) / 10.0).collect();
        let error = |step: f64| {
            let states = solve(instance.system(), instance.solver_history().unwrap(), &times, &Options::default().with_rtol(1e-3).with_max_step(step)).unwrap();
            times.iter().zip(states).map(|(time, state)| (state[0] - 2.0 - libm::sin(*time)).abs()).fold(0.0, f64::max)
        };
        let order = libm::log2(error(2.0) / error(1.0));
        prop_assert!(order > 8.0, "{order}");
    }
}
