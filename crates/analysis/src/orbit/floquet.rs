//! Floquet multipliers: Arnoldi's method on the linearised flow over one period.

use super::flow::{Flow, look_back};
use super::profile::{DEGREE, Profile};
use crate::error::{AnalysisError, Result};
use crate::krylov::{self, orthonormalise};
use crate::linear::{Polar, advance, dot, scatter};
use lagcheck_models::{Forcing, Instance};
use num_complex::Complex64;

/// Multipliers below this are lost among the rounding errors of the larger ones.
pub(super) const SMALLEST: f64 = 1e-9;
/// A vector that orthogonalisation shrinks by this factor has only rounding errors left.
const BREAKDOWN: f64 = 1e-13;
/// The largest Krylov space, whose eigenvalues take about a second.
const MAX_ORDER: f64 = 400.0;

/// The share by which rounding of the time may change a partial derivative.
const SAME_PARTIAL: f64 = 1e-9;

/// A forcing term may vanish on an orbit, and not beside it.
fn linearisation_repeats(instance: &Instance, profile: &Profile) -> bool {
    let Forcing::Periodic(longest) = instance.forcing() else {
        return true;
    };
    let turns = libm::ceil(longest / profile.period) as u32;
    let samples = |turn: u32| {
        let at = |ends: &[f64]| {
            let phase = ends[0].midpoint(ends[1]);
            let (_, slots) = look_back(instance, profile, &profile.stencil(phase), phase);
            instance
                .jet_at_time(profile.time(phase + f64::from(turn)).unwrap_or(0.0), &slots)
                .partials
        };
        profile
            .mesh()
            .windows(2)
            .filter(|ends| ends[1] - ends[0] > SAME_PARTIAL)
            .map(at)
            .collect::<Vec<_>>()
    };
    let first = samples(0);
    let size = |entry: usize| {
        first
            .iter()
            .map(|partials| partials[entry].abs())
            .fold(0.0, f64::max)
    };
    let sizes: Vec<f64> = (0..instance.model().entries().len()).map(size).collect();
    let differs = |(own, other): (&Vec<f64>, Vec<f64>)| {
        (0..own.len()).any(|entry| (own[entry] - other[entry]).abs() > SAME_PARTIAL * sizes[entry])
    };
    !(1..=turns).any(|turn| first.iter().zip(samples(turn)).any(differs))
}

/// An orbit with a multiplier of -1 taken twice round, and the same less a little of the mode that doubles it.
pub(super) fn doubled(instance: &Instance, profile: &Profile) -> Option<[Profile; 2]> {
    /// Inverse iteration beside the multiplier leaves this share of other modes.
    const BESIDE: f64 = 1e-5;
    const SHARE_OF_SWING: f64 = 0.01;
    let flow = Flow::new(instance, profile, None)?;
    let (size, sizes) = (flow.history_size(), profile.sizes());
    let shifted = |history: &[f64]| {
        advance(
            &flow.march(history.to_vec(), None)[flow.residuals.len()..],
            1.0 + BESIDE,
            history,
        )
    };
    let start = (0..size)
        .map(|index| {
            sizes[index % sizes.len()]
                * (0.5 + scatter(index / sizes.len() / DEGREE, index % sizes.len()))
        })
        .collect();
    let history = krylov::solve(
        shifted,
        start,
        BESIDE * BESIDE,
        MAX_ORDER as usize,
        instance.work(),
    )?;
    let mode = &flow.march(history, None)[size - profile.dimension..][..profile.values.len()];
    let factor = SHARE_OF_SWING
        / mode
            .iter()
            .zip(sizes.iter().cycle())
            .map(|(value, size)| (value / size).abs())
            .fold(0.0, f64::max);
    Some([factor, 0.0].map(|factor| {
        profile.twice(
            [-factor, factor]
                .map(|factor| advance(&profile.values, factor, mode))
                .concat(),
        )
    }))
}

/// The leading multipliers, largest first, from `breadth` times the usual number of vectors.
pub(super) fn multipliers(
    instance: &Instance,
    profile: &Profile,
    breadth: f64,
) -> Result<Vec<Complex64>> {
    let failure = || AnalysisError::unresolved("the Floquet multipliers");
    let flow = Flow::new(instance, profile, None).ok_or_else(failure)?;
    if flow.on_kinks >= DEGREE {
        return Err(AnalysisError::unresolved(
            "the Floquet multipliers: the equations are not differentiable along the orbit",
        ));
    } else if !linearisation_repeats(instance, profile) {
        return Err(AnalysisError::unresolved(
            "the Floquet multipliers: the orbit repeats sooner than the forcing of its neighbours",
        ));
    }
    let (size, sizes, work) = (flow.history_size(), profile.sizes(), instance.work());
    let apply = |history: &[f64]| {
        let values = flow.march(
            history
                .iter()
                .zip(sizes.iter().cycle())
                .map(|(value, size)| value * size)
                .collect(),
            None,
        );
        values[values.len() - size..]
            .iter()
            .zip(sizes.iter().cycle())
            .map(|(value, size)| value / size)
            .collect::<Vec<f64>>()
    };
    // The longer the delay against the period, the more multipliers crowd near the unit circle.
    let wanted =
        40.0 + 2.0 * profile.dimension as f64 + 30.0 * instance.max_delay() / profile.period;
    let order = size.min((breadth * wanted).min(MAX_ORDER) as usize);
    let (mut hessenberg, mut basis) = (Vec::new(), Vec::<Vec<f64>>::new());
    for column in 0..=order {
        let mut vector = basis
            .last()
            .map_or_else(|| vec![0.0; size], |last| apply(last));
        let before = dot(&vector, &vector).sqrt();
        let mut overlaps = orthonormalise(&mut vector, &basis, work);
        if overlaps[column] <= BREAKDOWN * before.max(1.0) {
            // The space so far is invariant. A fresh direction finds repeated multipliers too.
            overlaps[column] = 0.0;
            vector = (0..size)
                .map(|index| scatter(index * index * (column + 1) + 1, column) - 0.5)
                .collect();
            orthonormalise(&mut vector, &basis, work);
        }
        hessenberg.extend((column > 0).then_some(overlaps));
        basis.push(vector);
    }
    work.spend(10 * (order * order * order) as u64);
    AnalysisError::check_work(work, super::TASK)?;

    let mut found = crate::hessenberg::eigenvalues(&hessenberg).ok_or_else(failure)?;
    found.retain(|multiplier| multiplier.modulus() > SMALLEST);
    found.sort_by(|a, b| {
        b.modulus()
            .total_cmp(&a.modulus())
            .then(b.im.total_cmp(&a.im))
    });
    Ok(found)
}
