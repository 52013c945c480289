//! The number of unstable roots, and single roots.

use crate::certify::equilibrium::simplest;
use crate::certify::{Backed, spectrum};
use crate::characteristic::Lag;
use crate::error::{AnalysisError, Result};
use crate::evidence::steady::SteadyState;
use crate::linear::Polar;
use crate::spectrum::{Cluster, Root};
use crate::{Effort, Linearisation};
use lagcheck_models::{Instance, Interval, Real, Scalar};
use spectrum::RootCount;

pub(super) const EXTENDED: &str = "the partial derivatives exist there only by continuity";
const UNPROVED: &str = "single roots are computed in floating point";
/// How many roots beyond the wanted one may turn out to be needed, where pairs cannot be told from real roots.
const SPARE: usize = 4;

#[derive(Clone, Debug)]
pub struct RootEstimate {
    pub re: Real,
    /// Exactly zero only if the root is shown to be real.
    pub im: Real,
}

/// Where the roots lie. At [`Effort::Quick`] a proof is sought only if the estimate leaves a root unplaced.
pub fn count_roots(
    instance: &Instance,
    state: &SteadyState,
    effort: Effort,
) -> Result<Backed<RootCount>> {
    let estimate = || {
        let [fewest, most] = Linearisation::enclosing(instance, &state.point, &state.ranges())?
            .count_within_error()?;
        Ok(RootCount {
            unstable: fewest,
            at_zero: 0,
            unplaced: most - fewest,
        })
    };
    let first: Option<Result<RootCount>> = (effort == Effort::Quick).then(estimate);
    let count = match first {
        Some(Ok(count)) if count.unplaced == 0 => {
            Backed::Estimated(count, "no proof was sought".into())
        }
        _ => match spectrum::root_count(instance, state.enclosure.value()) {
            Ok(proved) => Backed::Proved(proved),
            Err(why) => Backed::Estimated(first.unwrap_or_else(estimate)?, why),
        },
    };
    Ok(count.resting_on(&state.enclosure))
}

/// That some root is unstable, if that shows without a count.
pub fn sight_instability(instance: &Instance, state: &SteadyState) -> Option<Backed<()>> {
    let linear = Linearisation::enclosing(instance, &state.point, &state.ranges()).ok()?;
    linear
        .shows_unstable_root()
        .then(|| Backed::Estimated((), UNPROVED.into()).resting_on(&state.enclosure))
}

/// A listed root with its error.
struct Placed {
    estimate: RootEstimate,
    /// How many pairs it may hold that the list takes for real roots, or the other way round.
    doubtful_pairs: usize,
}

fn place(
    instance: &Instance,
    state: &SteadyState,
    linear: &Linearisation,
    all: &[Root],
    root: &Root,
) -> Result<Placed> {
    let listed_in = |disc: &Cluster| {
        let inside = |value| usize::from(Polar::modulus(value - disc.centre) < 0.5 * disc.radius);
        all.iter()
            .map(|other| {
                other.multiplicity
                    * (inside(other.value)
                        + if other.value.im > 0.0 {
                            inside(other.value.conj())
                        } else {
                            0
                        })
            })
            .sum::<usize>()
    };
    let disc = linear.cluster(root.value, |disc| {
        disc.count > 0 && disc.count == listed_in(disc)
    });
    let Cluster {
        centre,
        radius,
        count,
    } = disc.map(|disc| linear.sharpened(disc)).ok_or_else(|| {
        AnalysisError::unresolved("the root: it is too ill-conditioned to have an error estimate")
    })?;
    let (re, is_on_axis) = (Interval::around(centre.re, radius), centre.im == 0.0);
    let is_all_of_them = |value: &Real| {
        spectrum::terms(instance, state.enclosure.value())
            .is_ok_and(|terms| terms.exact_multiplicity(value, count) == count)
    };
    let exact = simplest(re)
        .filter(|_| is_on_axis && (count > 1 || re.contains(0.0)))
        .filter(is_all_of_them);
    let is_real = is_on_axis && (count == 1 || exact.is_some());
    let im = if is_real {
        Real::integer(0)
    } else {
        Interval::around(centre.im, radius)
            .maximum(Interval::ZERO)
            .into()
    };
    Ok(Placed {
        estimate: RootEstimate {
            re: exact.unwrap_or_else(|| re.into()),
            im,
        },
        doubtful_pairs: if is_on_axis && !is_real { count / 2 } else { 0 },
    })
}

/// The root number `index` from the right, from 1; `None` if the spectrum is finite and has no such
/// root. A conjugate pair counts once. Where the order is in doubt, the error covers every candidate.
pub fn root(
    instance: &Instance,
    state: &SteadyState,
    index: usize,
) -> Result<Backed<Option<RootEstimate>>> {
    let linear = Linearisation::enclosing(instance, &state.point, &state.ranges())?;
    let estimate = |wanted: usize| -> Result<Option<Option<RootEstimate>>> {
        let all = linear.rightmost(wanted)?;
        let order: Vec<usize> = (0..all.roots.len())
            .flat_map(|number| std::iter::repeat_n(number, all.roots[number].multiplicity))
            .collect();
        let Some(own) = order.get(index - 1) else {
            let is_delayed = |(lag, polynomial): &(Lag<Real>, Vec<Real>)| {
                !lag.0.is_zero() && !polynomial.iter().all(Real::is_zero)
            };
            let is_finite = || {
                spectrum::terms(instance, state.enclosure.value())
                    .is_ok_and(|terms| terms.1.is_empty() && !terms.0.iter().any(is_delayed))
            };
            let mut placed = all
                .roots
                .iter()
                .map(|root| place(instance, state, &linear, &all.roots, root));
            return Ok((linear.max_delay == 0.0
                && linear.barrier().is_none()
                && is_finite()
                && placed.all(|root| root.is_ok_and(|root| root.doubtful_pairs == 0)))
            .then_some(None));
        };
        // No error may bring a root from further left to the right of a line, and those there have their own.
        let needed = own + 1 + if wanted > 2 * index { SPARE } else { 0 };
        let Some(sure) = linear.sure_prefix(&all, needed.min(all.roots.len()))? else {
            return Ok(None);
        };
        let placed = all.roots[..sure]
            .iter()
            .map(|root| place(instance, state, &linear, &all.roots, root))
            .collect::<Result<Vec<_>>>()?;
        let slack: usize = order[..index - 1]
            .iter()
            .map(|number| placed[*number].doubtful_pairs)
            .sum();
        let Some(candidates) = order
            .get((index - 1).saturating_sub(slack)..=index - 1 + slack)
            .filter(|numbers| numbers.iter().all(|number| *number < sure))
        else {
            return Ok(None);
        };
        let reach = candidates
            .iter()
            .map(|number| placed[*number].estimate.re.interval())
            .reduce(Interval::hull)
            .unwrap_or(Interval::UNDEFINED);
        let rivals = placed
            .into_iter()
            .map(|root| root.estimate)
            .filter(|root| root.re.interval().intersection(reach).is_defined());
        let hull = |a: Real, b: Real| {
            if a == b {
                a
            } else {
                a.interval().hull(b.interval()).into()
            }
        };
        Ok(Some(rivals.reduce(|a, b| RootEstimate {
            re: hull(a.re, b.re),
            im: hull(a.im, b.im),
        })))
    };
    let found = match estimate(2 * index)? {
        None => estimate(2 * (index + SPARE))?,
        found => found,
    };
    let found = found.ok_or_else(|| {
        let beyond = linear
            .barrier()
            .map_or(String::new(), |barrier| format!("; {barrier}"));
        AnalysisError::unresolved(format!(
            "the root: too few were found, or their order is in doubt{beyond}"
        ))
    })?;
    Ok(Backed::Estimated(found, UNPROVED.into()).resting_on(&state.enclosure))
}
