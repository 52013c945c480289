//! Work in parallel whose limits do not depend on the number of threads.

use lagcheck_models::Work;
use rayon::prelude::*;

/// How many tasks share what is left of a meter at one time.
pub(crate) const BATCH: usize = 8;

/// Runs each task with its own meter of `each` units, and then charges them all to `work`.
pub(crate) fn in_parallel<T: Sync, R: Send>(
    work: &Work,
    each: u64,
    tasks: &[T],
    run: impl Fn(&T, &Work) -> R + Sync,
) -> Vec<R> {
    let metered = |task: &T| {
        let part = work.part(each);
        (run(task, &part), part.used())
    };
    let (results, used): (Vec<R>, Vec<u64>) = tasks.par_iter().map(metered).unzip();
    used.into_iter().for_each(|units| work.spend(units));
    results
}
