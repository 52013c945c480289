//! Tasks that share a meter and run in parallel. Where one stops does not depend on the threads.

use lagcheck_models::{Stop, Work};
use rayon::prelude::*;

/// The results of `count` tasks, each with whether it ran out of work. All get equal shares, and what
/// the easy ones leave goes to another try of those that ran out. `progress` is called once for each.
pub(crate) fn in_shares<T: Send>(
    work: &Work,
    count: usize,
    task: impl Fn(usize, &Work) -> T + Sync,
    progress: &(dyn Fn() + Sync),
) -> Vec<(T, bool)> {
    let run = |indices: &[usize], share: u64, progress: &(dyn Fn() + Sync)| {
        let one = |index: &usize| {
            let part = work.part(share);
            let result = task(*index, &part);
            progress();
            (result, part)
        };
        let done: Vec<(T, Work)> = indices.par_iter().with_max_len(1).map(one).collect();
        let charge = |(result, part): (T, Work)| {
            work.spend(part.used());
            (result, part.stop() == Some(Stop::OutOfWork))
        };
        done.into_iter().map(charge).collect::<Vec<_>>()
    };
    let mut share = work.left() / count.max(1) as u64;
    let mut results = run(&(0..count).collect::<Vec<_>>(), share, progress);
    loop {
        let unfinished: Vec<usize> = (0..count).filter(|index| results[*index].1).collect();
        match work.left().checked_div(unfinished.len() as u64) {
            Some(larger) if larger / 2 > share => share = larger,
            _ => return results,
        }
        for (index, result) in unfinished.iter().zip(run(&unfinished, share, &|| {})) {
            results[*index] = result;
        }
    }
}
