//! Speed beside the `differential-equations` crate at equal achieved error, and of the analysis.
//! docs/performance.md holds the figures and the method.

mod kinds;

use criterion::Criterion;
use differential_equations::prelude::{DDE, ExplicitRungeKutta, IVP};
use lagcheck_analysis::{
    Branch, Linearisation, NormalForm, Orbit, Variation, bifurcations, chart, equilibrium,
};
use lagcheck_solver::Options;
use lagcheck_tests::{load, model, numbers, read, reference_cases, run_to};
use std::hint::black_box;
use std::time::{Duration, Instant};

struct Predators;
struct MackeyGlass;

impl DDE<1, f64, [f64; 4]> for Predators {
    fn diff(
        &self,
        _: f64,
        &[x1, x2, y1, y2]: &[f64; 4],
        &[past]: &[[f64; 4]; 1],
        rate: &mut [f64; 4],
    ) {
        let (eaten, born) = (
            16.0 * x1 * y2 / (1.0 + 0.1 * x1),
            3.0 * past[0] * past[3] / (1.0 + 0.1 * past[0]),
        );
        *rate = [
            5.0 * x2 - 1.125 * x1 - 16.0 * x1 * x1 - eaten,
            x1 - 0.5 * x2,
            born - 1.125 * y1,
            y1 - 0.125 * y2,
        ];
    }

    fn lags(&self, _: f64, _: &[f64; 4], lags: &mut [f64; 1]) {
        *lags = [3.0];
    }
}

impl DDE<1, f64, [f64; 1]> for MackeyGlass {
    fn diff(&self, _: f64, &[x]: &[f64; 1], &[[past]]: &[[f64; 1]; 1], rate: &mut [f64; 1]) {
        let fifth = past * past * past * past * past;
        *rate = [0.2 * past / (1.0 + fifth * fifth) - 0.1 * x];
    }

    fn lags(&self, _: f64, _: &[f64; 1], lags: &mut [f64; 1]) {
        *lags = [17.0];
    }
}

/// The peer's state at the end of a span; infinite if it fails. The tolerances are relative and absolute.
fn peer<const N: usize>(
    system: &impl DDE<1, f64, [f64; N]>,
    history: impl Fn(f64) -> [f64; N] + Clone,
    [start, end, longest_delay]: [f64; 3],
    [rtol, atol]: [f64; 2],
) -> Vec<f64> {
    let method = ExplicitRungeKutta::rkf45()
        .rtol(rtol)
        .atol(atol)
        .max_delay(longest_delay)
        .max_steps(10_000_000);
    let solution = IVP::dde(system, start, end, history(start), history)
        .method(method)
        .solve();
    solution
        .ok()
        .and_then(|solution| solution.y.last().copied())
        .unwrap_or([f64::INFINITY; N])
        .to_vec()
}

/// The best of several runs, in milliseconds.
fn best<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

type Integrator<'a> = &'a dyn Fn(f64) -> Vec<f64>;

fn solvers(criterion: &mut Criterion) {
    let peers: [(&str, Integrator); 2] = [
        ("w1", &|tolerance| {
            peer(&Predators, |_| [0.1; 4], [0.0, 1e3, 3.0], [tolerance; 2])
        }),
        ("w2", &|tolerance| {
            peer(&MackeyGlass, |_| [1.2], [0.0, 500.0, 17.0], [tolerance; 2])
        }),
    ];
    let mut lines = Vec::new();
    for (name, theirs) in peers {
        let (case, instance) = reference_cases()
            .into_iter()
            .find(|(case, _)| case["id"] == name)
            .expect(name);
        let (end, truth) = (
            numbers(&case["trajectory"]["t"])[0],
            numbers(&case["trajectory"]["state"]),
        );
        let ours = |tolerance: f64| {
            run_to(&instance, end, &Options::default().with_rtol(tolerance))
                .state()
                .to_vec()
        };
        let [ours, theirs] =
            [("lagcheck", &ours as Integrator), ("peer", theirs)].map(|(label, run)| {
                // Each tolerance, tightest first, with its achieved error and time.
                let measure = |tolerance: f64| {
                    [
                        tolerance,
                        run(tolerance)
                            .iter()
                            .zip(&truth)
                            .map(|(a, b)| (a - b).abs())
                            .fold(0.0, f64::max),
                        best(9, || run(tolerance)),
                    ]
                };
                let curve: Vec<[f64; 3]> = (8..=27)
                    .rev()
                    .map(|half| measure(libm::exp10(-0.5 * f64::from(half))))
                    .collect();
                let points = curve
                    .iter()
                    .map(|[_, error, time]| [libm::log10(*error), libm::log10(*time)]);
                lines.push((
                    format!("{name}, {label}"),
                    points.filter(|point| point[0].is_finite()).collect(),
                ));
                [1e-6, 1e-9, 1e-12].map(|target| {
                    let [tolerance, _, time] = *curve
                        .iter()
                        .take_while(|[_, error, _]| *error <= target)
                        .last()?;
                    criterion.bench_function(&format!("{name}/{target:e}/{label}"), |bencher| {
                        bencher.iter(|| run(tolerance))
                    });
                    Some(time)
                })
            });
        for ((target, ours), theirs) in ["1e-6", "1e-9", "1e-12"].iter().zip(ours).zip(theirs) {
            let [ours, theirs] = [ours, theirs].map(|time| time.unwrap_or(f64::NAN));
            println!(
                "=> {name} to {target}: lagcheck {ours:.3} ms, peer {theirs:.3} ms, ratio {:.1}",
                theirs / ours
            );
        }
        let [short, long] = [end, 10.0 * end]
            .map(|end| best(9, || run_to(&instance, end, &Options::default()).time()));
        println!(
            "=> {name}, ten times the span: {:.1} times the time",
            long / short
        );
    }
    let plot = lagcheck_report::line_plot_svg(
        [
            "log10 of the error at the end time",
            "log10 of milliseconds",
        ],
        lines,
    );
    lagcheck_report::write_atomically(
        concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/work-precision.svg").as_ref(),
        plot.as_bytes(),
    )
    .expect("docs/ is writable");
}

fn analysis() {
    let instance = load(&read("papers/wang-feng-2014.yaml"));
    let parameter = |instance: &lagcheck_models::Instance, name: &str, to: f64| {
        Variation::new(
            instance
                .model()
                .parameter_index(&lagcheck_models::Name::new(name))
                .expect(name),
            0.0,
            to,
        )
        .expect("a range")
    };
    let (state, tau) = (
        equilibrium(&instance, &[]).expect("E*"),
        parameter(&instance, "tau", 5.0),
    );
    let roots = |instance, state: &[f64]| {
        Linearisation::new(instance, state)
            .and_then(|linear| linear.rightmost_roots(6))
            .expect("roots")
    };
    let hopf = || {
        let scan = Branch::through(&instance, &state, tau)
            .expect("a branch")
            .crossings()?;
        NormalForm::new(
            &instance.with_value(tau.parameter, scan.crossings[0].value)?,
            &scan.crossings[0],
        )
    };
    println!(
        "=> w3, finding the equilibrium: {:.2} ms",
        best(9, || equilibrium(&instance, &[]))
    );
    println!(
        "=> w3, six roots: {:.2} ms",
        best(9, || roots(&instance, &state))
    );
    println!(
        "=> w3, crossings and normal form: {:.2} ms",
        best(9, || hopf().expect("a Hopf point"))
    );
    println!(
        "=> w3, orbit and multipliers: {:.1} ms",
        best(3, || Orbit::find(&instance, &[]).expect("an orbit"))
    );
    let glass = model(
        "equations: {x: 2*x(t - tau)/(1 + x(t - tau)^10) - x}, parameters: {tau: 1}, domain: nonnegative",
    );
    println!(
        "=> Mackey-Glass, the branch with its first doubling: {:.0} ms",
        best(3, || bifurcations(
            &glass,
            &[],
            parameter(&glass, "tau", 1.4)
        )
        .expect("a branch"))
    );
    let coupling = |row: usize| {
        (0..50)
            .map(|column| {
                format!(
                    " + {:.3}*x{column}(t - 1)",
                    0.1 * libm::sin((row * row * 50 + column * column * row) as f64)
                )
            })
            .collect::<String>()
    };
    let network = model(&format!(
        "equations: {{{}}}",
        (0..50)
            .map(|row| format!("x{row}: -x{row}{}, ", coupling(row)))
            .collect::<String>()
    ));
    println!(
        "=> six roots of 50 fully coupled states: {:.0} ms",
        best(1, || roots(&network, &[0.0; 50]))
    );
    let plane = load(&read("papers/xue-duan-2011.yaml"));
    let axes = [
        parameter(&plane, "tau1", 3.0),
        parameter(&plane, "tau2", 5.0),
    ];
    for threads in [1, 2] {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .expect("threads");
        println!(
            "=> 200 by 200 chart, {threads} thread(s): {:.0} ms",
            best(5, || pool.install(|| chart(
                &plane,
                &[(0, 0.14)],
                axes,
                [200; 2],
                || {}
            )
            .expect("a chart")))
        );
    }
}

fn main() {
    let brief = Duration::from_millis(400);
    solvers(
        &mut Criterion::default()
            .sample_size(10)
            .warm_up_time(brief / 4)
            .measurement_time(brief)
            .configure_from_args(),
    );
    kinds::problems();
    kinds::oscillators();
    analysis();
}
