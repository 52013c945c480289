//! A stiff problem, one of each kind of delay, and many delays at once.

use crate::{Integrator, best, peer};
use differential_equations::prelude::DDE;
use lagcheck_analysis::evidence::motion::Stepper;
use lagcheck_models::Instance;
use lagcheck_solver::Options;
use lagcheck_tests::{OREGONATOR, load, model, read, run_to};
use std::f64::consts::FRAC_1_SQRT_2;

/// The relative error to reach in the first state.
const TARGET: f64 = 1e-6;

/// A system for the peer: its derivative from the time, the state and the delayed state, and its delay.
struct Native<const N: usize>(fn(f64, [f64; N], [f64; N]) -> [f64; N], fn(f64, f64) -> f64);

impl<const N: usize> DDE<1, f64, [f64; N]> for Native<N> {
    fn diff(&self, time: f64, state: &[f64; N], [past]: &[[f64; N]; 1], rate: &mut [f64; N]) {
        *rate = self.0(time, *state, *past);
    }

    fn lags(&self, time: f64, state: &[f64; N], lags: &mut [f64; 1]) {
        *lags = [self.1(time, state[0])];
    }
}

/// The model of the published problem that has this claim.
fn published(claim: &str) -> Instance {
    let papers = read("tests/verdicts/published.yaml");
    load(
        papers
            .split("\n---\n")
            .find(|paper| paper.contains(claim))
            .expect(claim),
    )
}

/// The time at the loosest tolerance from which on the target is met, down to `1e-11`.
fn time_to_target(run: Integrator, truth: f64) -> String {
    let tolerances = (8..=22)
        .rev()
        .map(|half| libm::exp10(-0.5 * f64::from(half)));
    let loosest = tolerances
        .take_while(|tolerance| (run(*tolerance)[0] / truth - 1.0).abs() <= TARGET)
        .last();
    loosest.map_or("not reached".to_owned(), |tolerance| {
        format!("{:.3} ms", best(5, || run(tolerance)))
    })
}

fn compare(name: &str, instance: &Instance, [end, truth]: [f64; 2], theirs: Option<Integrator>) {
    let span = end - instance.start().to_f64();
    let ours = |tolerance: f64| {
        run_to(instance, span, &Options::default().with_rtol(tolerance))
            .state()
            .to_vec()
    };
    let theirs = theirs.map_or("cannot state it".to_owned(), |run| {
        time_to_target(run, truth)
    });
    println!(
        "=> {name}: lagcheck {}, peer {theirs}",
        time_to_target(&ours, truth)
    );
}

pub(crate) fn problems() {
    let oregonator = Native(
        |_, [x, y], [_, past]| {
            [
                0.0804 * y - 1.6e9 * x * past + 480.0 * x - 8e7 * x * x,
                -0.0804 * y - 1.6e9 * x * past + 480.0 * x,
            ]
        },
        |_, _| 0.15,
    );
    let theirs = |rtol| {
        peer(
            &oregonator,
            |_| [1e-10, 1e-5],
            [0.0, 100.5, 0.15],
            [rtol, 1e-11 * rtol],
        )
    };
    compare(
        "Oregonator",
        &model(OREGONATOR),
        [100.5, 2.749_853_017e-10],
        Some(&theirs),
    );

    let vanishing = Native(
        |_, _, [past]| [1.0 - past],
        |t, _| t - libm::exp(1.0 - 1.0 / t),
    );
    let theirs = |tolerance| {
        peer(
            &vanishing,
            |t| [libm::log(t)],
            [0.1, 10.0, 10.0],
            [tolerance; 2],
        )
    };
    compare(
        "time-dependent",
        &published("ddetst-b1"),
        [10.0, std::f64::consts::LN_10],
        Some(&theirs),
    );

    let paul = Native(
        |t, [y], [past]| [y * past / (t + 1.0)],
        |t, y| t + 1.0 - libm::log(y),
    );
    let theirs = |tolerance| peer(&paul, |_| [1.0], [0.0, 10.0, 10.0], [tolerance; 2]);
    compare(
        "state-dependent",
        &published("paul-1992"),
        [10.0, 60.179_461_422_528_17],
        Some(&theirs),
    );

    let pieces = Native(
        |t, [y], [past]| {
            let late = if t <= 2.0 - FRAC_1_SQRT_2 {
                10.0 - libm::exp(0.05) * y
            } else {
                libm::exp(0.05) * (past - y)
            };
            [-0.5
                * y
                * (0.4 * (1.0 - t).max(0.0) + if t <= 1.0 - FRAC_1_SQRT_2 { 0.0 } else { late })]
        },
        |_, _| 1.0,
    );
    let theirs = |tolerance| peer(&pieces, |_| [10.0], [0.0, 10.0, 1.0], [tolerance; 2]);
    compare(
        "piecewise",
        &published("hoppensteadt-waltman"),
        [10.0, 0.063_020_898_689_047_63],
        Some(&theirs),
    );

    compare(
        "neutral",
        &published("ddetst-e1"),
        [40.0, 0.804_413_836_200_748_7],
        None,
    );
    compare(
        "window",
        &published("uniform-linear"),
        [10.0, 0.111_921_323_993_181_51],
        None,
    );
    compare(
        "gamma kernel",
        &published("gamma-weak"),
        [10.0, libm::exp(-7.5)],
        None,
    );
    let doses = model("equations: {x: -x}, history: {x: 0}, events: [{every: 1, set: {x: x + 1}}]");
    compare(
        "events",
        &doses,
        [100.5, libm::exp(0.5) / libm::expm1(1.0)],
        None,
    );
}

/// Kuramoto's model with a delay of its own for each pair, read and simulated as the command does.
pub(crate) fn oscillators() {
    let scatter = |index: usize| 0.5 + 0.5 * libm::sin(1e3 * (index * index) as f64);
    for count in [30, 66] {
        let term = |own: usize, other: usize| {
            format!(
                " + sin(p{other}(t - {:.4}) - p{own})/{count}",
                0.05 + 0.95 * libm::fmod(1e3 * scatter(own * count + other), 1.0)
            )
        };
        let equation = |own: usize| {
            format!(
                "p{own}: {:.2}{}, ",
                0.8 + 0.4 * scatter(own),
                (0..count)
                    .filter(|other| *other != own)
                    .map(|other| term(own, other))
                    .collect::<String>()
            )
        };
        let history: String = (0..count)
            .map(|own| format!("p{own}: {:.3}, ", 6.0 * scatter(own + count)))
            .collect();
        let text = format!(
            "equations: {{{}}}, history: {{{history}}}",
            (0..count).map(equation).collect::<String>()
        );
        let simulate = || {
            let instance = model(&text);
            let mut stepper = Stepper::with_options(
                &instance,
                instance.solver_history().expect("a history"),
                &Options::default().with_rtol(1e-10),
            )
            .expect("a start");
            stepper.pass(5.0, 5.0).expect("a solution");
        };
        println!("=> {count} oscillators: {:.0} ms", best(2, simulate));
    }
}
