use crate::{model, own};
use lagcheck_analysis::evidence::motion::{Ending, Positivity, orbit, state_at};
use lagcheck_analysis::{AnalysisError, Effort, Variation, sweep};
use lagcheck_models::{Instance, Work};

fn chaos(limit: u64) -> Instance {
    let instance = model(
        "x: 2*x(t - tau)/(1 + x(t - tau)^9.65) - x",
        "tau: 2",
        "x: 0.5",
    );
    instance.metered(&Work::limited(limit, None))
}

#[test]
fn running_out_of_work_says_so() {
    let limit = Work::SECOND / 200;
    let found = own(&chaos(limit), Effort::Thorough);
    assert!(matches!(
        found.ending,
        Ending::Open(AnalysisError::OutOfWork { .. })
    ));
    assert!(matches!(found.positivity, Positivity::Kept));
    assert!(matches!(
        state_at(&chaos(limit), &1e9.into()),
        Err(AnalysisError::OutOfWork { .. })
    ));
    assert!(matches!(
        orbit(&chaos(limit), &[], None),
        Err(AnalysisError::OutOfWork { .. })
    ));
}

#[test]
fn a_sweep_goes_on_past_an_undefined_point() {
    let instance = model("x: -c*x", "a: 1; c: 1/a^2", "x: 1");
    let found = sweep(
        &instance,
        &[],
        Variation::new(0, -1.0, 1.0).unwrap(),
        5,
        || {},
    )
    .unwrap();
    let failed: Vec<bool> = found
        .points
        .iter()
        .map(|point| point.run.is_err())
        .collect();
    assert_eq!(failed, [false, false, true, false, false]);
}

#[test]
fn a_sweep_shares_its_work_alike_on_any_number_of_threads() {
    let outcome = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let instance = chaos(Work::SECOND / 40);
        let found = pool
            .install(|| {
                sweep(
                    &instance,
                    &[],
                    Variation::new(0, 0.1, 2.5).unwrap(),
                    12,
                    || {},
                )
            })
            .unwrap();
        let finished: Vec<bool> = found.points.iter().map(|point| point.run.is_ok()).collect();
        (finished, instance.work().used())
    };
    let (finished, used) = outcome(1);
    assert!(finished[0] && finished.contains(&false), "{finished:?}");
    assert_eq!(outcome(3), (finished, used));
}
